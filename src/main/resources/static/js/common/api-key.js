/** The API key, which is asked for when the service wants one and kept for this tab alone. */

import { byId, onClick } from "./dom.js";
import { recall, remember } from "./storage.js";

const NAME = "twopoint-key";

let key = recall("sessionStorage", NAME);

/** @type {Promise<boolean> | undefined} */
let asking;

export function apiKey() {
  return key;
}

/** Resolves to whether a key was given. Requests that are refused together share one question. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    const dialog = byId("key-dialog", HTMLDialogElement);
    const input = byId("key", HTMLInputElement);
    byId("key-refused").hidden = !key;
    input.value = dialog.returnValue = "";
    dialog.onclose = () => {
      const given = dialog.returnValue === "use";
      if (given) remember("sessionStorage", NAME, (key = input.value.trim()));
      asking = undefined;
      resolve(given);
    };
    dialog.showModal();
  });
  return asking;
}

onClick("key-cancel", () => byId("key-dialog", HTMLDialogElement).close());
