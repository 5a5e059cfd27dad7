/** Ways out of the page: files, links and commands. */

import { address } from "./api.js";
import { apiKey } from "./api-key.js";
import { byId, make } from "./dom.js";
import { toFragment } from "./link.js";
import { pythonFor } from "./python.js";
import { notify } from "./outcome.js";

/** Many chat and mail programs cut a longer link; browsers do at about the second length. */
const SAFE_LINK = 8000;
export const MAX_LINK_LENGTH = 1_000_000;

/** Linux refuses a longer argument, so a longer body goes to curl's standard input. */
const MAX_ARGUMENT_LENGTH = 100_000;

/**
 * @param {string} name
 * @param {Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {object} state */
export async function copyLink(state) {
  const link = new URL(await toFragment(state), location.href).href;
  if (link.length > MAX_LINK_LENGTH) {
    notify("The tables make this problem too large for a link. Use Save, and send the file.");
  } else {
    const advice =
      link.length > SAFE_LINK ? "It is long: if it gets cut, send a saved file." : "It holds the whole problem.";
    await copy("Link to this page", link, advice);
  }
}

/**
 * @param {string} route
 * @param {object} request
 */
export function copyCurl(route, request) {
  const json = JSON.stringify(request);
  const lines = [`curl ${quoted(address(route))}`, "-H 'Content-Type: application/json'"];
  if (apiKey()) lines.push('-H "Authorization: Bearer $TWOPOINT_KEY"');
  lines.push(json.length > MAX_ARGUMENT_LENGTH ? `--data-binary @- <<'JSON'\n${json}\nJSON` : `-d ${quoted(json)}`);
  return copy(
    "The request, for a POSIX shell",
    lines.join(" \\\n  "),
    apiKey() ? "Set TWOPOINT_KEY to your key first." : "",
  );
}

/**
 * @param {import("../types.js").Route} route
 * @param {object} request
 */
export function copyPython(route, request) {
  const code = pythonFor(route, request, new URL(".", document.baseURI).href, apiKey() !== "");
  return copy(
    "The request, in Python",
    code,
    `It needs the package in clients/python${apiKey() ? ", and your key in TWOPOINT_KEY" : ""}.`,
  );
}

/**
 * Nothing can be escaped inside single quotes, so each prime closes them, is escaped, and opens them again.
 * @param {string} text
 */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * The text is also shown, since a page served over plain HTTP has no clipboard.
 * @param {string} title
 * @param {string} text
 * @param {string} advice
 */
async function copy(title, text, advice) {
  const area = byId("copy-text", HTMLTextAreaElement);
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = false;
  }
  byId("copy-title").textContent = title;
  byId("copy-status").textContent = `${copied ? "Copied." : "Copy the selected text."} ${advice}`;
  area.value = text;
  byId("copy-dialog", HTMLDialogElement).showModal();
  area.setSelectionRange(0, copied ? 0 : text.length);
  area.scrollTop = 0;
}
