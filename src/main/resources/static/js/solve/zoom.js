/** Ranges of x: moving them, and finding the one that holds a layer. */

/** @import { Span } from "../types.js" */

/** A narrower range, relative to its distance from 0, has too few doubles in it to plot. */
const NARROWEST = 1e-13;

/** A layer ends where its slope has fallen to this share of the steepest. */
const LAYER_SLOPE = 0.01;

/**
 * A range moved and cut to lie in the domain; the domain itself if there is none, or if it covers that.
 * @param {Span | undefined} range
 * @param {Span} domain
 * @returns {Span}
 */
export function within(range, domain) {
  if (!range) return domain;
  const [start, end] = domain;
  const least = NARROWEST * Math.max(Math.abs(range[0]), Math.abs(range[1]), NARROWEST * (end - start));
  const width = Math.max(range[1] - range[0], least);
  if (width >= (end - start) * (1 - 1e-9)) return domain;
  if (range[0] <= start) return [start, start + width];
  return range[0] + width >= end ? [end - width, end] : [range[0], range[0] + width];
}

/**
 * Scales a range about its middle, or about the one end of the domain that it touches, as layers lie there.
 * @param {Span} range
 * @param {Span} domain
 * @param {number} factor
 * @returns {Span}
 */
export function scaled([low, high], [start, end], factor) {
  const pivot = low === start && high < end ? low : high === end && low > start ? high : (low + high) / 2;
  return [pivot + (low - pivot) * factor, pivot + (high - pivot) * factor];
}

/**
 * @param {Span} range
 * @param {number} share of its width
 * @returns {Span}
 */
export function shifted([low, high], share) {
  return [low + (high - low) * share, high + (high - low) * share];
}

/**
 * The range around the steepest part of a solution, at most a quarter of the domain.
 * @param {{x: number[], u: number[]}} solution
 * @param {Span} domain
 * @returns {Span}
 */
export function layerOf({ x, u }, [start, end]) {
  const slopes = x.slice(1).map((next, i) => Math.abs((u[i + 1] - u[i]) / (next - x[i])) || 0);
  const steepest = slopes.reduce((best, slope, i) => (slope > slopes[best] ? i : best), 0);
  let first = steepest;
  let last = steepest;
  while (slopes[first - 1] > LAYER_SLOPE * slopes[steepest]) first--;
  while (slopes[last + 1] > LAYER_SLOPE * slopes[steepest]) last++;
  const width = 2 * (x[last + 1] - x[first]);
  const widest = (end - start) / 4;
  const middle = width < widest ? (x[first] + x[last + 1]) / 2 : (x[steepest] + x[steepest + 1]) / 2;
  return [middle - Math.min(width, widest) / 2, middle + Math.min(width, widest) / 2];
}
