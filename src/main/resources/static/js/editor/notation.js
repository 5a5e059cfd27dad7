/** Restates a problem by putting its texts together in another way. Taking a text apart is left to the service. */

import { parseNumber, typed } from "../common/numbers.js";
import { COEFFICIENTS, without } from "../common/problem.js";

/** @import { Problem, Scalar, Table } from "../types.js" */

/**
 * @param {Problem} problem one that is stated by coefficients
 * @returns {Problem | undefined} none if a coefficient is a bare array, which has no name in an equation
 */
export function asEquation(problem) {
  if (COEFFICIENTS.some((name) => Array.isArray(problem[name]))) return undefined;
  const tables = { ...problem.tables };
  const [a, b, c, f] = COEFFICIENTS.map((name, i) => {
    const value = problem[name] ?? (i === 0 ? 1 : 0);
    if (typeof value !== "object") return textOf(value).trim();
    tables[name] = /** @type {Table} */ (value);
    return `${name}(${problem.variable ?? "x"})`;
  });
  const second = problem.form === "conservative" ? `-(${term(a, "u'")})'` : `-${term(a, "u''")}`.replace(/^--/, "");
  const left = [second, b === "0" ? "" : term(b, "u'"), c === "0" ? "" : term(c, "u")].filter(Boolean).join(" + ");
  return without(
    {
      equation: `${left.replaceAll("+ -", "- ")} = ${f}`,
      ...problem,
      tables: Object.keys(tables).length > 0 ? tables : undefined,
    },
    ...COEFFICIENTS,
    "form",
  );
}

/**
 * The problem with a list of conditions in place of its two ends. A relation is copied, and still needs its point.
 * @param {Problem} problem
 * @param {string} unknown
 * @returns {Problem}
 */
export function withConditionList(problem, unknown) {
  const conditions = [problem.left, problem.right].flatMap((value, end) => {
    if (value === undefined) return [];
    const text = textOf(value);
    return text.includes("=") ? text : `${unknown}(${textOf(problem.domain?.[end] ?? end)}) = ${text}`;
  });
  return without({ ...problem, conditions: [...(problem.conditions ?? []), ...conditions] }, "left", "right");
}

/** @param {Scalar} value */
export function textOf(value) {
  return typeof value === "number" ? typed(value) : String(value);
}

/**
 * @param {string} coefficient
 * @param {string} derivative
 */
function term(coefficient, derivative) {
  if (coefficient === "1" || coefficient === "-1") return coefficient.replace("1", derivative);
  const single = parseNumber(coefficient) !== undefined || /^[\p{L}\d_]+$/u.test(coefficient);
  return single ? `${coefficient}*${derivative}` : `(${coefficient})*${derivative}`;
}
