/** Asks the service how it reads a problem, and shows the answer. The page itself never parses a formula. */

import { post } from "../common/api.js";
import { byId, make } from "../common/dom.js";
import { inTerms, typeset } from "../common/mathml.js";
import { bare, equationsOf, statementOf } from "../common/problem.js";

/** @import { Problem, Reading } from "../types.js" */

const ORDINALS = ["algebraic", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
const PARTS = ["equation", "equations", "left", "right", "conditions", "definitions", "outputs"];

/** @type {{statement: string, reading: Reading} | undefined} */
let last;

/**
 * A sound reading is used again while only the values of the parameters change.
 * @param {Problem} problem
 * @param {AbortSignal} signal
 * @returns {Promise<Reading>}
 */
export async function read(problem, signal) {
  const statement = statementOf(problem);
  if (last?.statement === statement && last.reading.faults.length === 0) return last.reading;
  // The service gives no count of conditions that it cannot read, or if there are none.
  const conditionsGiven =
    problem.conditions?.length ?? [problem.left, problem.right].filter((end) => end !== undefined).length;
  const empty = { unknowns: [], missing: [], unused: [], mathml: {}, faults: [], conditionsGiven };
  const reading = {
    ...empty,
    ...(isBlank(problem) ? {} : await post("inspect", { ...bare(problem), exact: problem.exact }, signal)),
  };
  last = { statement, reading };
  return reading;
}

/** @param {Problem} problem */
export function isBlank(problem) {
  return equationsOf(problem).length === 1 && equationsOf(problem)[0].trim() === "";
}

/**
 * How many conditions have yet to be typed. The service counts them, since one text may stand for several.
 * @param {Reading} reading
 */
export function conditionsLacking({ conditionsNeeded = 0, conditionsGiven = 0 }) {
  return Math.max(0, conditionsNeeded - conditionsGiven);
}

/**
 * @param {Reading} reading
 * @param {Node[]} offers buttons that would complete the problem
 */
export function showReading(reading, offers) {
  const formulas = PARTS.flatMap((part) =>
    Object.entries(reading.mathml)
      .filter(([pointer]) => pointer.split("/")[1] === part)
      .map(([pointer, markup]) => make("li", { "data-part": part }, leadOf(pointer), ...inTerms(typeset(markup)))),
  );
  byId("typeset").replaceChildren(...formulas);
  byId("reading-summary").textContent = summaryOf(reading);
  byId("reading-offers").replaceChildren(...offers);
  byId("reading").hidden = formulas.length + offers.length + reading.unknowns.length === 0;
}

/** @param {string} pointer */
function leadOf(pointer) {
  const [, part, name] = pointer.split("/");
  const lead =
    part === "left" || part === "right" ? `${part} end` : ["definitions", "outputs"].includes(part) ? name : "";
  return lead && make("span", { class: "hint" }, `${lead}:`);
}

/** @param {Reading} reading */
function summaryOf(reading) {
  const { unknowns, linear, conditionsNeeded } = reading;
  if (unknowns.length === 0) return "";
  const named = unknowns.map(({ name, order }) =>
    order === undefined ? name : `${name} (${ORDINALS[order] ?? order}${order > 0 ? " order" : ""})`,
  );
  const kind = linear === undefined ? "Solves for" : linear ? "Linear in" : "Nonlinear in";
  const lacking = conditionsLacking(reading);
  const count = `${conditionsNeeded} ${conditionsNeeded === 1 ? "condition" : "conditions"}`;
  const conditions =
    conditionsNeeded === undefined
      ? ""
      : lacking > 0
        ? ` It needs ${count}: ${lacking} still to give.`
        : ` It takes ${count}.`;
  return `${kind} ${new Intl.ListFormat("en-GB").format(named)}.${conditions}`;
}
