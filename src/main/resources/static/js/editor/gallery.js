/** The list of examples, and the caption of the one that is open. */

import { call } from "../common/api.js";
import { button, byId, make } from "../common/dom.js";

/** @import { Example } from "../types.js" */

const GROUPS = [
  "Difference schemes",
  "One equation",
  "Systems, higher orders and more",
  "Sweeps, modes, branches and fits",
];

export class Gallery {
  #select = byId("example", HTMLSelectElement);
  #own = new Option("Your own problem", "");
  /** @type {Example[]} */
  #examples = [];
  #onChoose;

  /** @param {(example: Example) => void} onChoose */
  constructor(onChoose) {
    this.#onChoose = onChoose;
    this.#own.hidden = true;
    this.#select.append(this.#own);
    this.#select.addEventListener("change", () => {
      const example = this.find(this.#select.value);
      if (example) onChoose(example);
    });
  }

  /** Fetches the examples, unless it has them already, and returns the first. */
  async load() {
    if (this.#examples.length === 0) {
      this.#examples = await call("examples?all=true", {}, (response) => response.json());
      const groups = GROUPS.map((label, group) => {
        const members = this.#examples.filter((example) => groupOf(example) === group);
        return make("optgroup", { label }, ...members.map(({ id, title }) => new Option(title, id)));
      });
      this.#select.replaceChildren(this.#own, ...groups);
      this.#select.value = "";
    }
    return this.#examples[0];
  }

  /** @param {string | undefined} id */
  find(id) {
    return this.#examples.find((example) => example.id === id);
  }

  /**
   * A caption describes its example and nothing else, so any change takes it away.
   * @param {Example | undefined} origin the example that the problem began as
   * @param {boolean} unchanged
   */
  show(origin, unchanged) {
    this.#select.value = origin && unchanged ? origin.id : "";
    // The old text keeps its room while someone types, so that their field does not move.
    const description = byId("description");
    const typing = document.activeElement instanceof HTMLTextAreaElement;
    description.style.minHeight = typing && !unchanged ? `${description.getBoundingClientRect().height}px` : "";
    if (!origin)
      description.replaceChildren(
        "Type one equation or several, as a book prints them. The results follow as you type. For measured data, drop a CSV file on the page.",
      );
    else if (unchanged) description.replaceChildren(origin.description);
    else
      description.replaceChildren(
        "You have changed the example. ",
        button("Restore it", () => this.#onChoose(origin), { class: "link" }),
      );
  }
}

/** @param {Example} example */
function groupOf({ route, request }) {
  if (!route.endsWith("/solve")) return 3;
  return "n" in request ? 0 : "conditions" in request ? 2 : 1;
}
