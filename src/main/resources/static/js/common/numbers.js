/** Numbers to text and back. */

/**
 * The number that a text spells, if it spells one and nothing else.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replaceAll("−", "-");
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/**
 * Every digit, as a person would type it.
 * @param {number} value
 */
export function typed(value) {
  const size = Math.abs(value);
  const exponential = value.toExponential().replace("e+", "e");
  const extreme = size !== 0 && (size < 1e-3 || size >= 1e6);
  return extreme && exponential.length < String(value).length ? exponential : String(value);
}

/**
 * For reading: rounded, with a true minus sign.
 * @param {number} value
 */
export function shown(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** @param {number} count */
export function counted(count) {
  return count.toLocaleString("en-US");
}

/**
 * The least and the greatest; infinities, crossed over, if there are none.
 * @param {Iterable<number>} values
 * @returns {[number, number]}
 */
export function extent(values) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}
