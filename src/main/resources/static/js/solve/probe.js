/** The values, slopes and flux at a point that is typed, each with its error. They are the service's outputs there. */

import { orRefusal, post, Refusal } from "../common/api.js";
import { byId } from "../common/dom.js";
import { NumberField } from "../common/number-field.js";
import { shown } from "../common/numbers.js";
import { bare, equationsOf, isAdaptive } from "../common/problem.js";
import { asEquation } from "../editor/notation.js";
import { read } from "../editor/reading.js";
import { factElements } from "../workbench/results.js";
import { valuesOf } from "./figures.js";

/** @import { Problem, Reading, Solution, Span } from "../types.js" */

export class Probe {
  #field;

  /** @param {(point: number | undefined) => void} onChange */
  constructor(onChange) {
    this.#field = new NumberField({ id: "probe", placeholder: "a point" }, onChange, () => onChange(undefined));
    byId("probe-label").after(this.#field.input);
    byId("probe-figures").before(this.#field.message);
  }

  /** @param {number | undefined} point */
  showPoint(point) {
    this.#field.show(point);
  }

  /**
   * @param {Problem} stated
   * @param {Reading} reading
   * @param {number | undefined} point
   * @param {Span} domain as far as it is drawn
   * @param {AbortSignal} signal
   */
  async show(stated, reading, point, domain, signal) {
    byId("probe-label").textContent = `Read off at ${stated.variable ?? "x"} =`;
    if (point === undefined) return this.#put([], "Type a point for the value, slope and flux there.");
    // A coefficient that is a table has no name for the flux to use, until the problem is restated as an equation.
    const problem = (!reading.flux && equationsOf(stated).length === 0 && asEquation(stated)) || stated;
    const { unknowns, flux } = problem === stated ? reading : await read(problem, signal);
    const values = unknowns.map(({ name }) => [name, `${name}(${point})`]);
    const slopes = unknowns
      .filter(({ order }) => order !== 0)
      .map(({ name }) => [`Slope ${name}′`, `${name}'(${point})`]);
    const all = [...values, ...slopes, ...(flux ? [[`Flux ${flux}`, `(${flux})(${point})`]] : [])];

    // A slope may be infinite where the value is not, as at a singular end.
    let wanted = all;
    let reply = await ask(problem, wanted, signal);
    if (reply instanceof Refusal && reply.faults.length === 0) reply = await ask(problem, (wanted = values), signal);
    if (reply instanceof Refusal) {
      const outside = point < domain[0] || point > domain[1];
      return this.#put(
        [],
        outside
          ? `That point is outside the interval, from ${shown(domain[0], 6)} to ${shown(domain[1], 6)}.`
          : reply.message,
      );
    }
    const facts = new Map(valuesOf(reply).map((fact) => [fact.name, fact]));
    this.#put(
      wanted.map(([name], i) => ({ text: "not finite", ...facts.get(outputName(i)), name })),
      wanted !== all
        ? "The slopes could not be found there."
        : isAdaptive(problem)
          ? ""
          : "These come from an adaptive solution, not from the fixed mesh.",
    );
  }

  /**
   * @param {import("../workbench/results.js").Fact[]} facts
   * @param {string} note
   */
  #put(facts, note) {
    byId("probe-figures").replaceChildren(...factElements(facts));
    byId("probe-note").textContent = note;
  }
}

/**
 * @param {Problem} problem
 * @param {string[][]} wanted labels and expressions
 * @param {AbortSignal} signal
 * @returns {Promise<Solution | Refusal>}
 */
function ask(problem, wanted, signal) {
  const outputs = Object.fromEntries(wanted.map(([, expression], i) => [outputName(i), expression]));
  return orRefusal(post("solve", { ...bare(problem), outputs }, signal));
}

/** @param {number} index */
function outputName(index) {
  return `read_off_${index}`;
}
