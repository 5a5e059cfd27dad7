/**
 * Turns the service's warnings and refusals into advice for the page: where a remedy is a field of a request, a button
 * sets it or leads to its control. All goes by codes and fields, never by the wording.
 */

import { button, make } from "../common/dom.js";
import { counted, shown } from "../common/numbers.js";
import {
  DEFAULT_TOLERANCE,
  intervalsOf,
  isAdaptive,
  withoutParameters,
  withParameters,
  withScheme,
} from "../common/problem.js";
import { conditionsLacking, isBlank } from "../editor/reading.js";

/** @import { Refusal } from "../common/api.js" */
/** @import { Fault, Problem, Reading, Route, Solution, Warning } from "../types.js" */

/**
 * @typedef {[string, () => void]} Offer a button's label and its action
 * @typedef {{text: string, offers?: Offer[]}} Advice
 * @typedef {object} Controls
 * @property {() => Problem} problem
 * @property {(problem: Problem) => void} replace
 * @property {(control: "equations" | "conditions" | "guess" | "continuation" | "exact" | "solveFor") => void} focus
 * @property {(route: Route) => void} ask
 * @property {() => void} listConditions
 */

const LIKELY_VARIABLES = ["t", "r", "s", "y", "z", "eta"];
const LOOSEST_TOLERANCE = 1e-2;

/** @param {Offer[]} offers */
export function buttonsOf(offers = []) {
  return offers.map(([label, action]) => button(label, action));
}

export class Adviser {
  #controls;

  /** @param {Controls} controls */
  constructor(controls) {
    this.#controls = controls;
  }

  /**
   * @param {Warning} warning
   * @param {Solution} [solution] given if the warning is of the one solution that is shown
   * @returns {Advice}
   */
  onWarning({ code, message, guess }, solution) {
    const problem = this.#controls.problem();
    const { maxPeclet = 0, intervalsForPeclet: enough } = solution?.stability ?? {};
    const fixed = solution !== undefined && !isAdaptive(problem);
    const canRaise = enough && !problem.mesh && enough > (intervalsOf(problem) ?? 0);
    const finer = canRaise ? [this.#change(`Raise n to ${counted(enough)}`, { n: enough })] : [];
    if (fixed && code === "PECLET_EXCEEDED") {
      const ilin = this.#offer("Use Il’in’s scheme", (now) => withScheme(now, "ilin", 0));
      return {
        text: `The mesh is too coarse for this scheme: its Péclet number reaches ${shown(maxPeclet, 3)}.`,
        offers: [...finer, ilin],
      };
    }
    const text = fixed && MESH_WARNINGS.get(code);
    if (text) return { text, offers: [this.#adaptively()] };
    if (solution && code === "OTHER_SOLUTIONS") {
      return guess
        ? {
            text: "This solves the problem, but it is unstable, and there is another solution.",
            offers: [this.#change("Show the other solution", { guess }), ...this.branches()],
          }
        : { text: message, offers: [this.#lead("Give a first guess", "guess"), ...this.branches()] };
    }
    if (code === "BRANCH_LOST")
      return { text: message, offers: [this.#lead("Give a first guess", "guess"), ...this.branches()] };
    if (code === "EXACT_MISMATCH") return { text: message, offers: [this.#lead("Edit the exact solution", "exact")] };
    return { text: message };
  }

  /**
   * What keeps a problem from being solved although nothing in it is wrong; nothing if it is complete.
   * @param {Reading} reading
   * @returns {Advice | undefined}
   */
  onGaps(reading) {
    const problem = this.#controls.problem();
    const { missing, conditionsNeeded = 2 } = reading;
    if (isBlank(problem))
      return {
        text: "Type an equation, such as -u'' = 1, or choose an example.",
        offers: [this.#lead("Type an equation", "equations")],
      };
    const lacking = conditionsLacking(reading);
    const needsList = !problem.conditions && conditionsNeeded !== 2;
    const texts = [];
    /** @type {Offer[]} */
    const offers = [];
    if (missing.length > 0) {
      const names = new Intl.ListFormat("en-GB").format(missing);
      texts.push(`${names} ${missing.length > 1 ? "have" : "has"} no value yet.`);
      const ones = Object.fromEntries(missing.map((name) => [name, 1]));
      offers.push(
        this.#offer(missing.length > 1 ? `Give ${names} sliders` : `Give ${names} a slider`, (now) =>
          withParameters(now, ones),
        ),
      );
      const variable = problem.variable === undefined && missing.find((name) => LIKELY_VARIABLES.includes(name));
      if (variable) offers.push(this.#change(`Make ${variable} the variable`, { variable }));
    }
    if (needsList) {
      texts.push(
        `This takes ${conditionsNeeded} ${conditionsNeeded === 1 ? "condition" : "conditions"}, not one at each end.`,
      );
      offers.push(["List the conditions", this.#controls.listConditions]);
    } else if (lacking > 0) {
      texts.push(`${lacking} more ${lacking > 1 ? "conditions are" : "condition is"} needed.`);
      offers.push(this.#lead("Give a condition", "conditions"));
    }
    return texts.length > 0 ? { text: texts.join(" "), offers } : undefined;
  }

  /**
   * @param {Refusal} refusal
   * @param {Route} route
   * @returns {Node[]}
   */
  onRefusal({ code, message, faults, offers: own }, route) {
    const problem = this.#controls.problem();
    const hasParameters = Object.keys(problem.parameters ?? {}).length > 0;
    const tolerance = Math.min(
      LOOSEST_TOLERANCE,
      Number((100 * (problem.tolerance ?? DEFAULT_TOLERANCE)).toPrecision(3)),
    );
    const offers = [...own, ...faults.flatMap((fault) => this.#onFault(fault))];
    if (code === "NOT_CONVERGED") {
      offers.push(this.#lead("Give a first guess", "guess"));
      if (hasParameters) offers.push(this.#lead("Step a parameter", "continuation"));
    }
    if (["TOLERANCE_NOT_MET", "TIME_LIMIT"].includes(code) && isAdaptive(problem) && tolerance !== problem.tolerance) {
      offers.push(this.#change(`Loosen the tolerance to ${shown(tolerance)}`, { tolerance }));
    }
    const inTexts = code === "INCOMPLETE" || faults.some(({ position }) => position !== undefined);
    const ofProblem =
      faults.length > 0 || ["NOT_FINITE", "NOT_CONVERGED", "NO_UNIQUE_SOLUTION", "TIME_LIMIT"].includes(code);
    if (route === "solve" && !isAdaptive(problem) && ofProblem && !inTexts) offers.push(this.#adaptively());
    const texts =
      faults.length > 0 && code !== "INCOMPLETE"
        ? [...new Set(faults.map(({ detail }) => detail))].slice(0, 3)
        : [message];
    return [...texts.map((text) => make("p", {}, text)), make("div", { class: "offers" }, ...buttonsOf(offers))];
  }

  /**
   * @param {Fault} fault
   * @returns {Offer[]}
   */
  #onFault({ pointer }) {
    const [, field, name] = pointer.split("/");
    const { parameters = {}, conditions } = this.#controls.problem();
    if (field === "parameters" && name in parameters)
      return [this.#offer(`Remove the parameter ${name}`, (now) => withoutParameters(now, [name]))];
    if (field === "guess") return [this.#change("Remove the first guess", { guess: undefined })];
    if (field === "continuation") return [this.#change("Stop stepping the parameter", { continuation: undefined })];
    if (pointer === "/conditions" && conditions) return [this.#lead("Name a constant to find", "solveFor")];
    return [];
  }

  /** @returns {Offer[]} */
  branches() {
    return this.#controls.problem().parameters ? [["Show the branches", () => this.#controls.ask("branches")]] : [];
  }

  #adaptively() {
    return this.#offer("Solve adaptively", (now) => withScheme(now, "adaptive", 0));
  }

  /**
   * @param {string} label
   * @param {Partial<Problem>} fields
   */
  #change(label, fields) {
    return this.#offer(label, (now) => ({ ...now, ...fields }));
  }

  /**
   * @param {string} label
   * @param {(now: Problem) => Problem} change
   * @returns {Offer}
   */
  #offer(label, change) {
    return [label, () => this.#controls.replace(change(this.#controls.problem()))];
  }

  /**
   * @param {string} label
   * @param {Parameters<Controls["focus"]>[0]} control
   * @returns {Offer}
   */
  #lead(label, control) {
    return [label, () => this.#controls.focus(control)];
  }
}

/** The service's own words for these name the fields of a request. */
const MESH_WARNINGS = new Map([
  ["OSCILLATING", "The values wiggle from node to node. That comes from the scheme, not from the problem."],
  [
    "LAYER_UNRESOLVED",
    "The solution has a layer that is thinner than the mesh, so slopes and fluxes there may be far off.",
  ],
  [
    "ESTIMATE_UNRELIABLE",
    "The error estimate could not be confirmed. The mesh may miss a narrow source, a layer or a wave.",
  ],
]);
