/** A list of expressions that can grow and shrink, such as the equations. Its rows may have names, as outputs do. */

import { button, make } from "../common/dom.js";
import { ExpressionField } from "../common/expression-field.js";

/** @import { Fault } from "../types.js" */

/**
 * @typedef {object} Look
 * @property {string} noun what a row is called, with a capital
 * @property {string} [placeholder]
 * @property {string} [namePlaceholder] given if the rows have names
 * @property {number} [fewest] how many rows there are even if they are blank
 * @typedef {{element: HTMLElement, name?: ExpressionField, value: ExpressionField, remove: HTMLElement}} Row
 */

export class FieldList {
  /** @type {Row[]} */
  #rows = [];
  #list = make("div", { class: "rows" });
  #message = make("p", { class: "fault", hidden: "" });
  #look;
  #onInput;

  /**
   * @param {HTMLElement} container
   * @param {Look} look
   * @param {() => void} onInput
   */
  constructor(container, look, onInput) {
    this.#look = look;
    this.#onInput = onInput;
    const add = button("+ Add", () => this.focus(this.#add()), {
      class: "link",
      "aria-label": `Add ${look.noun.toLowerCase()}`,
    });
    container.querySelector("header")?.append(add);
    container.append(this.#list, this.#message);
  }

  /** @returns {[string, string][]} the name and the text of each row that is filled in */
  get entries() {
    return this.#filled().map(({ name, value }) => [name?.text.trim() ?? "", value.text]);
  }

  get texts() {
    return this.entries.map(([, text]) => text);
  }

  /** @param {[string, string][]} entries */
  show(entries) {
    const unchanged = JSON.stringify(entries) === JSON.stringify(this.entries);
    if (!unchanged || this.#rows.length === 0) this.#fill(entries);
  }

  /**
   * Adds or removes blank rows at the end, to come near a count.
   * @param {number} count
   * @param {(index: number) => string} placeholder
   */
  pad(count, placeholder) {
    while (this.#rows.length < count) this.#add();
    for (let last; this.#rows.length > Math.max(count, 1) && (last = this.#rows.at(-1)); this.#rows.pop()) {
      if (last.value.text.trim() || last.element.contains(document.activeElement)) break;
      last.element.remove();
    }
    this.#rows.forEach((row, i) => (row.value.placeholder = placeholder(i)));
  }

  /** Puts the cursor in a row: the first blank one, if none is given. */
  focus(row = this.#rows.find(({ value }) => !value.text.trim()) ?? this.#rows[0] ?? this.#add()) {
    row.element.closest("details")?.setAttribute("open", "");
    (row.name ?? row.value).focus();
  }

  /**
   * @param {Fault[]} faults
   * @param {(name: string, index: number) => string} pointerOf a row that is filled in
   * @param {string} [whole] the pointer of the list itself
   */
  mark(faults, pointerOf, whole) {
    const filled = this.#filled();
    for (const row of this.#rows) {
      const name = (row.name?.text.trim() ?? "").replaceAll("~", "~0").replaceAll("/", "~1");
      const pointer = filled.includes(row) ? pointerOf(name, filled.indexOf(row)) : undefined;
      row.value.mark(faults.find((fault) => fault.pointer === pointer));
      const repeated = name !== "" && filled.some((other) => other !== row && other.name?.text.trim() === name);
      const lacking = !name && row.value.text.trim() !== "";
      const detail = repeated ? "Used twice." : lacking ? "Give a name." : "";
      row.name?.mark(detail ? { pointer: "", detail } : undefined);
    }
    this.#message.textContent = faults.find(({ pointer }) => pointer === whole)?.detail ?? "";
    this.#message.hidden = !this.#message.textContent;
  }

  #filled() {
    return this.#rows.filter(({ name, value }) => value.text.trim() !== "" && name?.text.trim() !== "");
  }

  /** @param {[string, string][]} entries */
  #fill(entries) {
    this.#rows = [];
    this.#list.replaceChildren();
    for (const [name, text] of entries) {
      const row = this.#add();
      row.value.text = text;
      if (row.name) row.name.text = name;
    }
    while (this.#rows.length < (this.#look.fewest ?? 0)) this.#add();
  }

  #add() {
    const { noun, placeholder, namePlaceholder, fewest = 0 } = this.#look;
    const number = this.#rows.length + 1;
    const label = noun === "Equation" && number === 1 ? noun : `${noun} ${number}`;
    const id = label.toLowerCase().replace(" ", "-");
    const value = new ExpressionField({ id, label, placeholder, unlabelled: true }, this.#onInput);
    const name = namePlaceholder
      ? new ExpressionField(
          { id: `${id}-name`, label: `Name of ${label.toLowerCase()}`, placeholder: namePlaceholder, unlabelled: true },
          this.#onInput,
        )
      : undefined;
    const remove = button("×", () => this.#remove(row), {
      class: "icon quiet remove",
      "aria-label": `Remove ${label.toLowerCase()}`,
    });
    const lead = name ? [name.element, make("span", { class: "equals", "aria-hidden": "true" }, "=")] : [];
    const element = make(
      "div",
      { class: `row ${name ? "named" : ""} ${fewest ? "needed" : ""}` },
      ...lead,
      value.element,
      remove,
    );
    /** @type {Row} */
    const row = { element, name, value, remove };
    this.#rows.push(row);
    this.#list.append(element);
    return row;
  }

  /** @param {Row} row */
  #remove(row) {
    const others = this.#rows.filter((other) => other !== row);
    this.#fill(others.map(({ name, value }) => [name?.text ?? "", value.text]));
    this.#list.parentElement?.querySelector("button")?.focus();
    this.#onInput();
  }
}
