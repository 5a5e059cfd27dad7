#!/bin/sh
# Runs the installed Maven if it is recent enough, else the release pinned in .mvn/maven.properties.
# MVNW_ARCHIVE names a mirror of Apache's release archive.
set -eu

oldest=3.8.7
root=$(CDPATH='' cd "$(dirname "$0")" && pwd)

pinned() { sed -n "s/^$1=//p" "$root/.mvn/maven.properties"; }

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

installed_is_recent() {
  has mvn || return 1
  found=$(mvn --batch-mode --version 2>/dev/null | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p')
  [ "$(printf '%s\n' "$oldest" "$found" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$oldest" ]
}

download() {
  if has curl; then
    curl --fail --silent --show-error --location --output "$2" "$1"
  elif has wget; then
    wget --quiet --output-document "$2" "$1"
  else
    fail "install Maven $oldest or later, or curl or wget to download it with"
  fi
}

sha512() {
  if has sha512sum; then sha512sum "$1"; else shasum -a 512 "$1"; fi | cut -d ' ' -f 1
}

if installed_is_recent; then
  exec mvn "$@"
fi

version=$(pinned version)
release=apache-maven-$version
cache=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper
if [ ! -x "$cache/$release/bin/mvn" ]; then
  url=${MVNW_ARCHIVE:-https://archive.apache.org/dist}/maven/maven-3/$version/binaries/$release-bin.tar.gz
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  echo "mvnw: downloading Maven $version" >&2
  download "$url" "$work/maven.tar.gz" || fail "could not download $url; install Maven $oldest or later"
  [ "$(sha512 "$work/maven.tar.gz")" = "$(pinned sha512)" ] || fail "$url does not have the pinned SHA-512"
  tar -xzf "$work/maven.tar.gz" -C "$work"
  mv "$work/$release" "$cache/"
  rm -rf "$work"
fi
exec "$cache/$release/bin/mvn" "$@"
