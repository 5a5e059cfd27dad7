/** A labelled field for an expression, which grows with its text and marks a mistake where it is. */

import { button, make } from "./dom.js";

/** @import { Fault } from "../types.js" */

/** How long typing has to pause before the text is tried. */
export const TYPING_MS = 220;

const TOKEN = /^(?:[\p{L}_][\p{L}\d_₀-₉]*|[\d.]+|.)/su;

export class ExpressionField {
  #input;
  #mirror = make("div", { "aria-hidden": "true" });
  #message;
  #onInput;

  /**
   * @param {{id: string, label: string, placeholder?: string, unlabelled?: boolean}} look the label of an
   *   unlabelled field is for screen readers only
   * @param {(text: string) => void} onInput
   */
  constructor({ id, label, placeholder = "", unlabelled }, onInput) {
    this.#onInput = onInput;
    this.#message = make("div", { id: `${id}-fault`, class: "fault", hidden: "" });
    this.#input = make("textarea", {
      id,
      placeholder,
      rows: "1",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
      "aria-describedby": this.#message.id,
    });
    const box = make("div", { class: "expression" }, this.#mirror, this.#input);
    this.element = make(
      "div",
      { class: "field" },
      make("label", { for: id, class: unlabelled ? "unseen" : "" }, label),
      box,
      this.#message,
    );
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") event.preventDefault();
    });
    this.#input.addEventListener("input", () => {
      this.#mirrorText();
      this.#message.querySelector("button")?.remove(); // Its correction was for the earlier text.
      onInput(this.text);
    });
  }

  get text() {
    return this.#input.value;
  }

  set text(text) {
    this.#input.value = text;
    this.#mirrorText();
  }

  focus() {
    this.#input.focus();
  }

  /** @param {string} text */
  set placeholder(text) {
    this.#input.placeholder = text;
  }

  /**
   * Shows a text that was not typed here, unless the field says the same already and may be in use.
   * @param {string} text
   */
  show(text) {
    if (text !== this.text) this.text = text;
  }

  /** @param {Fault | undefined} fault */
  mark(fault) {
    this.#input.ariaInvalid = String(fault !== undefined);
    this.#message.hidden = !fault;
    this.#message.textContent = fault?.detail ?? "";
    this.#mirrorText();
    if (!fault) return;
    this.element.closest("details")?.setAttribute("open", "");
    const { position, replacement } = fault;
    if (position !== undefined) {
      const text = `${this.text} `;
      const start = Math.min(position, this.text.length);
      const token = TOKEN.exec(text.slice(start))?.[0] ?? " ";
      this.#mirror.replaceChildren(text.slice(0, start), make("mark", {}, token), text.slice(start + token.length));
      this.#message.append(make("span", { class: "unseen" }, ` At character ${start + 1}.`));
    }
    if (replacement !== undefined)
      this.#message.append(button(`Change to ${replacement}`, () => this.#accept(replacement)));
  }

  /** @param {string} text */
  #accept(text) {
    this.text = text;
    this.mark(undefined);
    this.focus();
    this.#onInput(text);
  }

  #mirrorText() {
    this.#mirror.textContent = `${this.text} `;
  }
}
