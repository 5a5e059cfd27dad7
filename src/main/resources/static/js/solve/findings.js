/** A solution's stability flags, in plain words. */

import { byId, make } from "../common/dom.js";
import { counted, shown } from "../common/numbers.js";

/** @import { Solution } from "../types.js" */
/** @typedef {["good" | "warn" | "note", string, string]} Finding a tone, a headline and its explanation */

/** @param {Solution} solution */
export function showStability(solution) {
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
function* matrixFindings({ scheme, stability, error }) {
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
      scheme === "adaptive"
        ? "A change in the source changes the solution by at most this many times as much."
        : `Round-off aside, the error cannot exceed τ times this.${bound}`,
    ];
  }
}
