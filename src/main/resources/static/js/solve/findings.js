/** A solution's figures, warnings and stability flags, in plain words. */

import { byId, make } from "../common/dom.js";
import { counted, shown } from "../common/numbers.js";
import { schemeName, unknownOf } from "./problem.js";

/** @import { Curves } from "./requests.js" */
/** @import { Solution } from "../types.js" */
/** @typedef {["good" | "warn" | "note", string, string]} Finding a tone, a headline and its explanation */

/**
 * @param {Curves} curves
 * @param {boolean} withReference
 */
export function showFindings({ problem, solutions: [solution], refused, reference }, withReference) {
  byId("figures").replaceChildren(
    ...figures(solution, unknownOf(problem)).map(([name, value]) =>
      make("div", {}, make("dt", {}, name), make("dd", {}, value)),
    ),
  );
  const warnings = [
    ...solution.warnings.map(({ message }) => message),
    ...refused.map(({ scheme, refusal }) => `${schemeName(scheme)} is not drawn. ${refusal.message}`),
  ];
  if (withReference && !reference && !solution.exact) {
    warnings.push(
      "The reference is not drawn, as no adaptive solution was found. Choose the scheme Adaptive to see why.",
    );
  }
  byId("warnings").replaceChildren(...warnings.map((message) => make("li", { "data-tone": "warn" }, message)));
  byId("stability-title").textContent =
    `Stability of the ${solution.scheme === "ilin" ? "Il’in" : solution.scheme} scheme`;
  byId("stability").replaceChildren(
    ...[...meshFindings(solution), ...matrixFindings(solution)].map(([tone, headline, text]) =>
      make("li", { "data-tone": tone }, make("strong", {}, headline), make("p", { class: "hint" }, text)),
    ),
  );
}

/**
 * @param {Solution} solution
 * @param {string} u the name of the unknown
 */
function figures({ n, error, summary }, u) {
  /** @type {[string, number | undefined, number][]} */
  const all = [
    error?.actual === undefined ? ["Estimated error", error?.estimate, 2] : ["Largest error", error.actual, 3],
    [`Least ${u}`, summary?.min, 5],
    [`Greatest ${u}`, summary?.max, 5],
    [`Integral of ${u}`, summary?.integral, 5],
    [`${u}′ at left`, summary?.leftDerivative, 5],
    [`${u}′ at right`, summary?.rightDerivative, 5],
  ];
  return [
    ["Intervals", counted(n)],
    ...all.flatMap(([name, value, digits]) => (value === undefined ? [] : [[name, shown(value, digits)]])),
  ];
}

/**
 * @param {Solution} solution
 * @returns {Generator<Finding>}
 */
function* meshFindings({ scheme, stability, newton }) {
  if (!stability) return;
  yield stability.oscillating
    ? [
        "warn",
        "The values wiggle from node to node",
        "The scheme does this, not the equation. Raise n, or use upwind or Il’in.",
      ]
    : ["good", "No false wiggles", "Any waves that you see belong to the solution."];
  if (stability.maxPeclet !== undefined) {
    const peclet = `The mesh Péclet number reaches ${shown(stability.maxPeclet, 3)}`;
    const enough = stability.intervalsForPeclet
      ? ` A uniform mesh needs n ≥ ${counted(stability.intervalsForPeclet)} to bring it down to 1.`
      : "";
    if (stability.pecletCondition)
      yield ["good", "The mesh is fine enough for the flow", `${peclet}, and up to 1 is safe.`];
    else if (scheme === "central") yield ["warn", "The mesh is too coarse for the flow", `${peclet}.${enough}`];
    else yield ["note", "Flow outweighs diffusion within a cell", `${peclet}.${enough}`];
  }
  if (newton) {
    const steps = `${newton.iterations} Newton ${newton.iterations === 1 ? "step" : "steps"}`;
    yield ["note", `Nonlinear, solved in ${steps}`, "These findings describe the last linearised problem."];
  }
}

/**
 * @param {Solution} solution
 * @returns {Generator<Finding>}
 */
function* matrixFindings({ stability, error }) {
  if (!stability) return;
  yield stability.maximumPrinciple
    ? ["good", "The maximum principle holds", "Without a source, no false peak or dip can appear inside."]
    : ["warn", "No maximum principle", "The values can overshoot those at the ends, even without a source."];
  const dominance = `It is ${stability.diagonallyDominant ? "" : "not "}diagonally dominant${stability.pivoted ? ", and rows had to be exchanged to solve it" : ""}.`;
  yield stability.mMatrix
    ? ["good", "More source never lowers the solution", `The matrix is an M-matrix. ${dominance}`]
    : ["note", "More source may lower the solution", `The matrix is not an M-matrix. ${dominance}`];
  if (stability.constant !== undefined) {
    const bound =
      error?.bound === undefined || error.bound < error.estimate ? "" : ` That makes ${shown(error.bound, 3)}.`;
    yield [
      "note",
      `The stability constant is ${shown(stability.constant, 3)}`,
      `Round-off aside, the error cannot exceed τ times this.${bound}`,
    ];
  }
}
