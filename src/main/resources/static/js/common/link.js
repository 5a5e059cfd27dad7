/** A view's state as the fragment of a link: "#v2." and then JSON, compressed by zlib, in base64url. */

/** Format 2 adds fields to format 1 that an older page would ignore, and so show another result than was meant. */
const VERSION = "2";
const MAX_BYTES = 16 << 20;

/** @param {object} state */
export async function toFragment(state) {
  const packed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * @param {string} fragment
 * @returns {Promise<Record<string, unknown>>}
 */
export async function fromFragment(fragment) {
  const [, version, data] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > Number(VERSION)) {
    throw new Error("This link was made by a newer version of Twopoint. Open it there, or update this service.");
  }
  try {
    const text = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return { ...JSON.parse(await new Response(unpacked.pipeThrough(limited())).text()) };
  } catch {
    throw new Error("This link is damaged, perhaps cut short when it was copied. Ask for it again.");
  }
}

/** A short link can unpack to more than a page can hold. */
function limited() {
  let size = 0;
  return new TransformStream({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError("too large");
      output.enqueue(chunk);
    },
  });
}
