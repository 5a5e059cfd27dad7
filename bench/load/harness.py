"""Starts the packaged service on loopback, and talks to it."""

import http.client
import json
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
HOST = "127.0.0.1"
SOLVE = "/api/v1/solve"
MB = 1 << 20

_failures: list[str] = []


@dataclass(frozen=True)
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes
    seconds: float

    def json(self) -> Any:
        return json.loads(self.body)

    def outcome(self) -> str:
        return "200" if self.status == 200 else f"{self.status} {self.json()['code']}"


def call(port: int, path: str, body: object = None) -> Reply:
    """GETs, or POSTs the body: bytes as they are, anything else as JSON."""
    payload = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
    connection = http.client.HTTPConnection(HOST, port, timeout=120)
    start = time.perf_counter()
    try:
        connection.request("GET" if body is None else "POST", path, payload, {"Content-Type": "application/json"})
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read(), time.perf_counter() - start)
    finally:
        connection.close()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


def wait_until(ready: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        try:
            if ready():
                return
        except OSError:
            pass
        time.sleep(0.05)
    raise TimeoutError(f"Gave up waiting for {what}")


def require(holds: bool, claim: str) -> None:
    print("ok  " if holds else "FAIL", claim, flush=True)
    if not holds:
        _failures.append(claim)


def run(checks: Callable[[], None]) -> None:
    """Goes through all the checks, and exits with an error if any of them failed."""
    checks()
    sys.exit(f"{len(_failures)} failed" if _failures else 0)


class Service:
    """target/twopoint.jar with a heap of 1 GB, for the length of a with block."""

    def __init__(self, *settings: str, jar: Path = ROOT / "target" / "twopoint.jar", flags: Path | None = None) -> None:
        self.port = free_port()
        self._log = tempfile.NamedTemporaryFile()
        java = ["java", "-Xmx1g", *([f"-XX:Flags={flags}"] if flags else []), "-jar", jar.name]
        command = [*java, f"--server.port={self.port}", *(f"--{s}" for s in settings)]
        self.process = subprocess.Popen(command, cwd=jar.parent, stdout=self._log, stderr=subprocess.STDOUT)

    def __enter__(self) -> "Service":
        try:
            wait_until(lambda: call(self.port, "/actuator/health/readiness").status == 200, "the service")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        if not self.log_is_clean():
            print(Path(self._log.name).read_text()[:20_000], file=sys.stderr)
        self._log.close()

    def log_is_clean(self) -> bool:
        log = Path(self._log.name).read_text()
        return " ERROR " not in log and "OutOfMemoryError" not in log

    def metric(self, name: str, label: str = "") -> float:
        """The sum of the metric's series that have this label."""
        lines = call(self.port, "/actuator/prometheus").body.decode().splitlines()
        values = [line.split()[-1] for line in lines if line.startswith((name + " ", name + "{")) and label in line]
        if not values:
            raise LookupError(f"There is no metric {name}")
        return sum(map(float, values))

    def live_heap_mb(self) -> float:
        subprocess.run(["jcmd", str(self.process.pid), "GC.run"], check=True, capture_output=True)
        return self.metric("jvm_memory_used_bytes", "Old Gen") / MB

    def require_unharmed(self) -> None:
        wait_until(lambda: self.metric("bvp_memory_held_bytes") == 0, "all memory to be given back")
        require(self.log_is_clean(), "nothing is still held, and the log has no error and no OutOfMemoryError")
