/** Curves as polylines, with x rising unless they are free. */

/**
 * @typedef {object} Curve
 * @property {string} label
 * @property {string} tone a tone of the style sheet
 * @property {number[]} x
 * @property {number[]} y
 * @property {boolean} [nodes] whether the points mean something, and so get dots when there are few
 * @property {boolean} [dashed]
 * @property {boolean} [free] whether x may run both ways, as it does round a fold
 * @property {number} [marks] the radius of marks at the points, which are then not joined; such a curve is free
 * @property {boolean} [unnamed] whether a legend leaves it out
 * @property {boolean} [hollow] whether the marks are rings
 */

/**
 * The index of the first point at or after a place.
 * @param {number[]} x
 * @param {number} place
 */
function indexAt(x, place) {
  let low = 0;
  let high = x.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (x[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * NaN outside the curve.
 * @param {Curve} curve
 * @param {number} place
 */
export function valueAt({ x, y }, place) {
  const i = indexAt(x, place);
  if (x[i] === place) return y[i];
  return y[i - 1] + ((y[i] - y[i - 1]) * (place - x[i - 1])) / (x[i] - x[i - 1]);
}

/**
 * The point nearest to a place.
 * @param {Curve} curve
 * @param {number} place
 */
export function nearest({ x }, place) {
  const i = Math.min(indexAt(x, place), x.length - 1);
  return i > 0 && place - x[i - 1] < x[i] - place ? x[i - 1] : x[i];
}

/**
 * The points within a range, and the line through them, which goes on to the range's edges.
 * @param {Curve} curve
 * @param {[number, number]} range
 */
export function clipped(curve, [low, high]) {
  /** @type {[number, number][]} */
  const points = [];
  if (curve.free || curve.marks) {
    curve.x.forEach((x, i) => points.push([x, curve.y[i]]));
    return { points, line: points };
  }
  for (let i = indexAt(curve.x, low); curve.x[i] <= high; i++) points.push([curve.x[i], curve.y[i]]);
  const edge = (/** @type {number} */ place) =>
    curve.x[0] < place && place < curve.x[curve.x.length - 1]
      ? [/** @type {[number, number]} */ ([place, valueAt(curve, place)])]
      : [];
  return { points, line: [...edge(low), ...points, ...edge(high)] };
}
