/** A slider with a field beside it, for a value that the slider cannot reach. */

import { make } from "../common/dom.js";
import { TYPING_MS } from "../common/expression-field.js";
import { NumberField } from "../common/number-field.js";
import { typed } from "../common/numbers.js";

const MANTISSAS = [1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9];

/**
 * Round numbers from one power of ten to another.
 * @param {number} from
 * @param {number} to
 */
export function decades(from, to, mantissas = MANTISSAS) {
  const powers = Array.from({ length: to - from }, (_, i) => from + i);
  return [...powers.flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`))), Number(`1e${to}`)];
}

/**
 * The stops for a parameter: a few decades around a small one, as that is usually a layer's width, and even steps for
 * one that is zero or negative.
 * @param {number} value
 */
export function stopsAround(value) {
  const power = Math.max(-300, Math.min(300, Math.floor(Math.log10(Math.abs(value) || 10))));
  if (value <= 0) return Array.from({ length: 201 }, (_, i) => Number(`${i - 100}e${power - 1}`));
  return power < -1 ? decades(power - 2, Math.min(power + 6, 0)) : decades(power - 1, power + 2);
}

export class Slider {
  #range;
  #field;
  #role = make("span", { class: "hint" });
  /** @type {number[]} */
  #stops = [];
  #stopsFor;

  /**
   * @param {string} name
   * @param {(value: number) => number[]} stopsFor
   * @param {(value: number, delay: number) => void} onChange
   */
  constructor(name, stopsFor, onChange) {
    this.#stopsFor = stopsFor;
    this.#range = make("input", { type: "range", min: "0", id: `slider-${name}` });
    this.#field = new NumberField({ "aria-label": `Value of ${name}` }, (value) => {
      this.#place(value);
      onChange(value, TYPING_MS);
    });
    this.element = make(
      "div",
      { class: "slider" },
      make("label", { for: this.#range.id, title: name }, name, this.#role),
      this.#range,
      this.#field.input,
      this.#field.message,
    );
    this.#range.addEventListener("input", () => {
      const value = this.#stops[this.#range.valueAsNumber];
      this.show(value);
      onChange(value, 0);
    });
  }

  /** @param {number} value */
  show(value) {
    this.#place(value);
    this.#field.show(value);
  }

  /** @param {boolean} starting whether the value is only where a search for it starts */
  markAsStart(starting) {
    this.#role.textContent = starting ? " start" : "";
  }

  /** @param {number} value */
  #place(value) {
    if (!(value >= this.#stops[0] && value <= this.#stops[this.#stops.length - 1])) this.#stops = this.#stopsFor(value);
    const stop = this.#stops.findIndex((candidate) => candidate >= value);
    this.#range.max = String(this.#stops.length - 1);
    this.#range.value = stop < 0 ? this.#range.max : String(stop);
    this.#range.ariaValueText = typed(value);
  }
}
