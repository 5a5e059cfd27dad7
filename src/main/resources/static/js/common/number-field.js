/** A field for a number, which says so when its text is not one. */

import { make } from "./dom.js";
import { numberAdvice, parseNumber, typed } from "./numbers.js";

let made = 0;

export class NumberField {
  /** Stands wherever the owner puts it, and is hidden while all is well. */
  message = make("p", { id: `number-fault-${made++}`, class: "fault", role: "alert", hidden: "" });

  /**
   * @param {Record<string, string>} attributes of the input
   * @param {(value: number) => void} onNumber
   * @param {() => void} [onBlank] without it, the field may not be left empty
   */
  constructor(attributes, onNumber, onBlank) {
    const plain = { type: "text", class: "number", autocomplete: "off", spellcheck: "false" };
    this.input = make("input", { ...plain, "aria-describedby": this.message.id, ...attributes });
    this.input.addEventListener("input", () => {
      const text = this.input.value;
      const blank = onBlank !== undefined && text.trim() === "";
      const { value } = this;
      this.complain(value === undefined && !blank ? numberAdvice(text) : "");
      if (value !== undefined) onNumber(value);
      else if (blank) onBlank();
    });
  }

  get value() {
    return parseNumber(this.input.value);
  }

  /**
   * Leaves the text alone while it is being typed.
   * @param {number | undefined} value
   */
  show(value) {
    if (document.activeElement === this.input && (this.value === undefined || this.value === value)) return;
    this.input.value = value === undefined ? "" : typed(value);
    this.complain("");
  }

  /** @param {string} text none takes the complaint away */
  complain(text) {
    this.input.ariaInvalid = text ? "true" : null;
    this.message.hidden = !text;
    this.message.textContent = text;
  }

  /** @param {string} label */
  labelled(label) {
    return make("div", { class: "field" }, make("label", { for: this.input.id }, label), this.input, this.message);
  }
}
