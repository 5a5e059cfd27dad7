/** A labelled field for an expression, which grows with its text and marks a mistake where it is. */

import { make } from "./dom.js";

/** @import { Fault } from "../types.js" */

/** How long typing has to pause before the text is tried. */
export const TYPING_MS = 220;

const TOKEN = /^(?:[\p{L}_][\p{L}\d_₀-₉]*|[\d.]+|.)/su;

export class ExpressionField {
  #input;
  #mirror = make("div", { "aria-hidden": "true" });
  #message;

  /**
   * @param {{id: string, label: string, placeholder?: string}} look
   * @param {(text: string) => void} onInput
   */
  constructor({ id, label, placeholder = "" }, onInput) {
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
    this.element = make("div", { class: "field" }, make("label", { for: id }, label), box, this.#message);
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") event.preventDefault();
    });
    this.#input.addEventListener("input", () => {
      this.#mirrorText();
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

  /**
   * @param {Fault | undefined} fault
   * @param {(token: string, rest: string) => Node | undefined} [remedy] offers to mend the text at the mark
   */
  mark(fault, remedy) {
    this.#input.ariaInvalid = String(fault !== undefined);
    this.#message.hidden = !fault;
    this.#message.textContent = fault?.detail ?? "";
    this.#mirrorText();
    if (fault) this.element.closest("details")?.setAttribute("open", "");
    if (fault?.position === undefined) return;
    const text = `${this.text} `;
    const start = Math.min(fault.position, this.text.length);
    const token = TOKEN.exec(text.slice(start))?.[0] ?? " ";
    const rest = text.slice(start + token.length);
    this.#mirror.replaceChildren(text.slice(0, start), make("mark", {}, token), rest);
    this.#message.append(make("span", { class: "unseen" }, ` At character ${start + 1}.`), remedy?.(token, rest) ?? "");
  }

  #mirrorText() {
    this.#mirror.textContent = `${this.text} `;
  }
}
