/**
 * Axes that stay readable at any scale. Each maps its values to [0, 1], so the canvas never sees a range such as
 * 1 - 1e-8 to 1, and chooses its own ticks.
 */

import { shown } from "../common/numbers.js";

/**
 * @typedef {object} Axis
 * @property {(value: number) => number} toUnit
 * @property {(unit: number) => number} fromUnit
 * @property {{value: number, label: string}[]} ticks
 * @property {string} title
 */

/** Past this ratio of distance from 0 to width, labels would differ only in their last digits. */
const OFFSET_RATIO = 2000;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * A narrow range far from 0 is labelled by the distance from a round number, which the title then names: "x − 1".
 * @param {[number, number]} range
 * @param {string} title
 * @param {number} room about how many ticks fit
 * @returns {Axis}
 */
export function linearAxis([low, high], title, room) {
  const width = high - low;
  const origin =
    Math.max(Math.abs(low), Math.abs(high)) > OFFSET_RATIO * width ? roundest(low - width, high + width) : 0;
  const step = roundStep(width / room);
  const first = Math.ceil((low - origin) / step - 1e-6);
  const last = Math.floor((high - origin) / step + 1e-6);
  const tiny = step * Math.max(-first, last) < 0.01;
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => {
    const distance = Number(((first + i) * step).toPrecision(8));
    const label = tiny && distance !== 0 ? distance.toExponential().replaceAll("-", "−") : shown(distance, 8);
    return { value: origin + distance, label };
  });
  return {
    toUnit: (value) => (value - low) / width,
    fromUnit: (unit) => low + unit * width,
    ticks,
    title: origin === 0 ? title : `${title} ${origin > 0 ? "−" : "+"} ${shown(Math.abs(origin), 16)}`,
  };
}

/**
 * @param {[number, number]} range of positive values
 * @param {string} title
 * @param {number} room about how many ticks fit
 * @returns {Axis}
 */
export function logAxis([low, high], title, room) {
  const decades = Math.log10(high) - Math.log10(low);
  const margin = Math.max(0.04 * decades, 1 - decades / 2); // Room for two ticks at least.
  const start = Math.log10(low) - margin;
  const end = Math.log10(high) + margin;
  const stride = Math.ceil((end - start) / room);
  const powers = Array.from({ length: Math.floor(end) - Math.ceil(start) + 1 }, (_, i) => Math.ceil(start) + i).filter(
    (power) => power % stride === 0,
  );
  return {
    toUnit: (value) => (Math.log10(value) - start) / (end - start),
    fromUnit: (unit) => 10 ** (start + unit * (end - start)),
    ticks: powers.map((power) => ({ value: 10 ** power, label: powerOfTen(power) })),
    title,
  };
}

/**
 * Leaves a margin around a range of values, and opens up one that is constant to round-off.
 * @param {[number, number]} range
 * @returns {[number, number]}
 */
export function padded([low, high]) {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-14 * size && size > 1e-300 ? 0.05 * (high - low) : size > 1e-300 ? 0.1 * size : 1;
  return [low - margin, high + margin];
}

/** @param {number} power */
function powerOfTen(power) {
  if (power >= 0 && power <= 3) return String(10 ** power);
  return `10${String(power)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

/**
 * The nearest of 1, 2 and 5 times a power of ten.
 * @param {number} rough
 */
function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  const mantissa = rough / power;
  return power * (mantissa < 1.5 ? 1 : mantissa < 3.2 ? 2 : mantissa < 7 ? 5 : 10);
}

/**
 * The number with the fewest digits in a range.
 * @param {number} low
 * @param {number} high
 */
function roundest(low, high) {
  const middle = (low + high) / 2;
  for (let digits = 1; digits < 17; digits++) {
    const candidate = Number(middle.toPrecision(digits));
    if (candidate >= low && candidate <= high) return candidate;
  }
  return middle;
}
