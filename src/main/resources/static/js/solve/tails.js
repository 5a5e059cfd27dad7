/**
 * On an infinite interval, the service's points run on until the solution has settled to the tolerance. To the eye it
 * is straight long before, so the plots leave that tail out.
 */

import { extent } from "../common/numbers.js";

/** @import { Curve } from "../plot/curve.js" */
/** @import { Problem, Span } from "../types.js" */

/** A bend of less than this share of a curve's height is about a pixel. */
const VISIBLE = 0.003;

/** How much of the straight part is kept, as a share of the rest. */
const MARGIN = 0.25;

const INFINITE = /^\s*[-+−]?\s*(inf|∞)\s*$/;

/**
 * The range of x in which some curve bends, or reaches a finite end of the domain.
 * @param {{x: number[], y: number[]}[]} curves
 * @param {Problem} problem
 * @returns {Span}
 */
export function worthShowing(curves, { domain = [] }) {
  const whole = extent(curves.flatMap(({ x }) => [x[0], x[x.length - 1]]));
  const open = [0, 1].map((end) => INFINITE.test(String(domain[end])));
  const low = open[0]
    ? Math.min(...curves.map(({ x, y }) => lastBend(x.toReversed(), y.toReversed()) ?? Infinity))
    : whole[0];
  const high = open[1] ? Math.max(...curves.map(({ x, y }) => lastBend(x, y) ?? -Infinity)) : whole[1];
  if (!(low < high)) return whole;
  const margin = MARGIN * (high - low);
  return [Math.max(whole[0], low - margin), Math.min(whole[1], high + margin)];
}

/**
 * @param {Curve[]} curves
 * @param {Problem} problem
 * @returns {Curve[]}
 */
export function trimmed(curves, problem) {
  const [low, high] = worthShowing(curves, problem);
  return curves.map((curve) => {
    const kept = (/** @type {number} */ _, /** @type {number} */ i) => curve.x[i] >= low && curve.x[i] <= high;
    return { ...curve, x: curve.x.filter(kept), y: curve.y.filter(kept) };
  });
}

/**
 * The place after the last at which a curve is off the line that it ends on.
 * @param {number[]} x
 * @param {number[]} y
 */
function lastBend(x, y) {
  const last = x.length - 1;
  const slope = (y[last] - y[last - 1]) / (x[last] - x[last - 1]);
  const off = y.map((value, i) => Math.abs(value - y[last] - slope * (x[i] - x[last])));
  const least = VISIBLE * extent(off)[1];
  const bend = off.findLastIndex((distance) => distance > least);
  return bend < 0 ? undefined : x[bend + 1];
}
