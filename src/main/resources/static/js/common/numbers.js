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

/**
 * A value to the digits that its error leaves, but no more than are easy to read.
 * @param {number} value
 * @param {number} [error]
 */
export function significant(value, error, most = 8) {
  if (!error) return shown(value, most);
  if (Math.abs(value) < error / 10) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  return shown(value, Math.max(1, Math.min(most, digits)));
}

/**
 * How far a value as it is shown may be from the truth: its own error, and what rounding has added.
 * @param {number} value
 * @param {number} error
 */
export function errorAsShown(value, error) {
  return error + Math.abs((parseNumber(significant(value, error)) ?? value) - value);
}

/**
 * @param {number} real
 * @param {number | undefined} imaginary
 * @param {number} [error]
 */
export function complex(real, imaginary, error) {
  const size = imaginary ? significant(Math.abs(imaginary), error) : "0";
  const rest = size === "0" ? "" : ` ${Number(imaginary) < 0 ? "−" : "+"} ${size}i`;
  return significant(real, error) + rest;
}

/**
 * What to tell a person whose text is not a number.
 * @param {string} text
 */
export function numberAdvice(text) {
  const pointed = text.trim().replace(",", ".");
  return parseNumber(pointed) === undefined
    ? "Type a number, such as 0.05 or 2e-3."
    : `The decimal mark is a point, as in ${pointed}, and thousands are not separated.`;
}
