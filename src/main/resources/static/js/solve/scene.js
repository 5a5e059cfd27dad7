/** All that the Solve view shows, which is also all that its link holds. */

import { asProblem, COMPARABLE } from "./problem.js";

/** @import { Problem, Span } from "../types.js" */

/**
 * @typedef {object} Scene
 * @property {Problem} problem
 * @property {string[]} overlays other schemes to draw, and "reference" for the exact or the adaptive solution
 * @property {number} n the intervals of the overlays, while the problem itself is solved adaptively
 * @property {Span} [zoom] the range of x that is shown
 */

const DEFAULT_INTERVALS = 20;

/**
 * @param {Record<string, unknown>} saved a problem, and any of the other fields
 * @returns {Scene}
 */
export function asScene({ problem: given, overlays, n, zoom }) {
  const problem = asProblem(given);
  const known = [...COMPARABLE, "reference"];
  const zoomed = Array.isArray(zoom) && zoom.length === 2 && zoom.every(Number.isFinite) && zoom[0] < zoom[1];
  return {
    problem,
    overlays: Array.isArray(overlays) ? known.filter((name) => overlays.includes(name)) : ["reference"],
    n: problem.n ?? (typeof n === "number" ? n : DEFAULT_INTERVALS),
    zoom: zoomed ? [zoom[0], zoom[1]] : undefined,
  };
}
