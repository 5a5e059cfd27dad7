/** The list of examples. */

import { call } from "../common/api.js";
import { byId } from "../common/dom.js";

/** @import { Example } from "../types.js" */

export class Gallery {
  #select = byId("example", HTMLSelectElement);
  /** @type {Example[]} */
  #examples = [];

  /** @param {(example: Example) => void} onChoose */
  constructor(onChoose) {
    const own = new Option("Your own problem", "");
    own.hidden = true;
    this.#select.append(own);
    this.#select.addEventListener("change", () => {
      const example = this.#examples.find(({ id }) => id === this.#select.value);
      if (example) onChoose(example);
    });
  }

  /** Fetches the examples, unless it has them already, and returns the first. */
  async load() {
    if (this.#examples.length === 0) {
      this.#examples = await call("examples", {}, (response) => response.json());
      this.#select.replaceChildren(
        this.#select.options[0],
        ...this.#examples.map(({ id, title }) => new Option(title, id)),
      );
      this.#select.value = "";
    }
    return this.#examples[0];
  }

  /** @param {Example | undefined} example none for a problem of the person's own */
  show(example) {
    this.#select.value = example?.id ?? "";
    // The old text keeps its room while someone types, so that their field does not move.
    const description = byId("description");
    const typing = document.activeElement instanceof HTMLTextAreaElement;
    description.style.minHeight = typing && !example ? `${description.getBoundingClientRect().height}px` : "";
    description.textContent =
      example?.description ?? "Any equation of second order will do, linear or not. The plot follows as you type.";
  }
}
