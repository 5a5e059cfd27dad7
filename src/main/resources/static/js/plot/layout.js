/** Where a figure's lines, marks and ticks go. The canvas and the exported picture both draw from this. */

import { extent, shown } from "../common/numbers.js";
import { linearAxis, logAxis, padded } from "./axis.js";
import { clipped } from "./curve.js";

/** @import { Axis } from "./axis.js" */
/** @import { Curve } from "./curve.js" */
/** @import { Span } from "../types.js" */

/**
 * @typedef {object} Figure
 * @property {Curve[]} curves the first is drawn on top, and leads the readout
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {Span} [range] of x, which can then be zoomed; that of the curves if absent
 * @property {boolean} [logX]
 * @property {boolean} [logY] plots the size of y, and leaves out zeros
 * @property {boolean} [wholeX] whether x counts something, and so has ticks at whole numbers only
 * @property {boolean} [legend] whether the curves need naming beside the plot
 * @property {(x: number, y: number, curve: Curve) => void} [onPick] takes the point of a curve that is nearest to a click
 */

/**
 * @typedef {{curve: Curve, points: Span[], radius: number}} Layer a line, or dots if it has a radius, in the unit square
 * @typedef {{x: Axis, y: Axis, layers: Layer[], description: string}} Layout
 */

const PIXELS_PER_DOT = 7;
const NODE_RADIUS = 2.4;

/** How many tones the style sheet has for curves that are told apart by colour alone. */
const SERIES_TONES = 8;

/** @param {number} index */
export function seriesTone(index) {
  return `series-${index % SERIES_TONES}`;
}

/**
 * @param {Figure} figure
 * @param {number} width
 * @param {number} height
 * @returns {Layout | undefined} none if there is nothing to draw
 */
export function layOut(figure, width, height) {
  const sized = (/** @type {Curve} */ curve) => ({ ...curve, y: curve.y.map((y) => Math.abs(y) || NaN) });
  const curves = figure.logY ? figure.curves.map(sized) : figure.curves;
  const covered = extent(curves.flatMap((curve) => curve.x));
  const range = figure.range ?? (!figure.logX && curves.some((curve) => curve.marks) ? padded(covered) : covered);
  const parts = curves.map((curve) => ({ curve, ...clipped(curve, range) })).reverse();
  const values = extent(parts.flatMap((part) => part.line.map(([, y]) => y)));
  if (!Number.isFinite(values[1] - values[0]) || !(range[0] < range[1])) return undefined;

  const x = (figure.logX ? logAxis : linearAxis)(range, figure.xTitle, Math.max(3, width / (figure.logX ? 70 : 120)));
  if (figure.wholeX) x.ticks = x.ticks.filter(({ value }) => Number.isInteger(value));
  const y = figure.logY
    ? logAxis(values, figure.yTitle, height / 42)
    : linearAxis(padded(values), figure.yTitle, height / 55);
  /** @type {(curve: Curve, points: Span[], radius: number) => Layer} */
  const layer = (curve, points, radius) => ({
    curve,
    radius,
    points: points.map((point) => [x.toUnit(point[0]), y.toUnit(point[1])]),
  });
  const layers = parts.flatMap(({ curve, line, points }) => [
    layer(curve, line, curve.marks ?? 0),
    ...(curve.nodes && points.length * PIXELS_PER_DOT < width ? [layer(curve, points, NODE_RADIUS)] : []),
  ]);
  const description =
    `Plot of ${figure.yTitle} from ${shown(values[0])} to ${shown(values[1])}, against ${x.title} with ticks at ` +
    `${x.ticks.map((tick) => tick.label).join(", ")}. Curves: ${namedCurves(figure)
      .map((curve) => curve.label)
      .join(", ")}.`;
  return { x, y, layers, description };
}

/**
 * One curve for each label, since a branch comes in several pieces.
 * @param {Figure} figure
 */
export function namedCurves({ curves }) {
  return [...new Map(curves.filter((curve) => !curve.unnamed).map((curve) => [curve.label, curve])).values()];
}

/**
 * The point of a line or the mark that is nearest to a place in the unit square.
 * @param {Layout} layout
 * @param {Span} place
 */
export function closest({ x, y, layers }, [px, py]) {
  let least = Infinity;
  let found;
  for (const { curve, points, radius } of layers) {
    for (const [i, [ax, ay]] of points.entries()) {
      const [bx, by] = radius ? [ax, ay] : (points[i + 1] ?? [ax, ay]);
      const along = ((px - ax) * (bx - ax) + (py - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0;
      const share = Math.max(0, Math.min(1, along));
      const [cx, cy] = [ax + share * (bx - ax), ay + share * (by - ay)];
      const distance = Math.hypot(cx - px, cy - py);
      if (distance < least) {
        least = distance;
        found = { curve, x: x.fromUnit(cx), y: y.fromUnit(cy) };
      }
    }
  }
  return found;
}
