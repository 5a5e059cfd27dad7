/** The fields for continuation: solve with a parameter at an easy value, and step it to the one that is wanted. */

import { byId } from "../common/dom.js";
import { NumberField } from "../common/number-field.js";

/** @import { Problem } from "../types.js" */

export class ContinuationFields {
  #parameter = byId("continuation-parameter", HTMLSelectElement);
  #from;

  /** @param {(continuation: Problem["continuation"]) => void} onChange */
  constructor(onChange) {
    const changed = () => {
      const parameter = this.#parameter.value;
      this.#from.input.disabled = !parameter;
      if (parameter && this.#from.value === undefined) this.#from.show(0);
      onChange(parameter ? { parameter, from: this.#from.value ?? 0 } : undefined);
    };
    this.#from = new NumberField({ id: "continuation-from" }, changed);
    this.#parameter.addEventListener("change", changed);
    byId("continuation-fields").append(this.#from.labelled("Starting at"));
  }

  /** @param {Problem} problem */
  show({ parameters = {}, continuation }) {
    const names = new Set([...Object.keys(parameters), ...(continuation ? [String(continuation.parameter)] : [])]);
    this.#parameter.replaceChildren(new Option("None", ""), ...[...names].map((name) => new Option(name, name)));
    this.#parameter.value = continuation?.parameter ?? "";
    this.#from.show(Number.isFinite(continuation?.from) ? continuation?.from : undefined);
    this.#from.input.disabled = !continuation;
  }

  focus() {
    byId("start", HTMLDetailsElement).open = true;
    this.#parameter.focus();
  }
}
