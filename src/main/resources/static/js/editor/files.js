/** Files that are chosen, or dropped anywhere on the page. */

import { byId, onClick } from "../common/dom.js";

/** @param {(file: File) => unknown} open */
export function onFile(open) {
  const input = byId("file", HTMLInputElement);
  onClick("open-file", () => input.click());
  input.addEventListener("change", () => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = "";
  });
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dragging");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}

/**
 * What a JSON file holds; nothing if the file is not JSON.
 * @param {File} file
 */
export async function jsonIn(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const decoder = new TextDecoder(
    first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8",
  );
  const head = decoder.decode(await file.slice(0, 256).arrayBuffer());
  if (!/\.json$/i.test(file.name) && !/^\s*\{\s*"/.test(head)) return undefined;
  return JSON.parse(decoder.decode(await file.arrayBuffer()));
}
