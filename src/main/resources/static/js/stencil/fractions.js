/** Weights as the fractions that textbooks print. */

import { shown } from "../common/numbers.js";

const LARGEST_DENOMINATOR = 100_000;

/**
 * The least whole number that makes all the values whole, to round-off; none if there is no small one.
 * @param {number[]} values
 */
export function commonDenominator(values) {
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
    const fits = (/** @type {number} */ value) =>
      Math.abs(value * denominator - Math.round(value * denominator)) <= 1e-14 * Math.abs(value * denominator) &&
      Math.abs(value) < 1e6;
    if (values.every(fits)) return denominator;
  }
  return undefined;
}

/** @param {number} value */
export function fraction(value) {
  const denominator = commonDenominator([value]);
  if (denominator === undefined) return shown(value);
  const numerator = String(Math.round(value * denominator)).replace("-", "−");
  return denominator === 1 ? numerator : `${numerator}/${denominator}`;
}
