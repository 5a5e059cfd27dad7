/** Restates a problem from coefficients to an equation, and back where the equation is a plain sum of terms. */

import { typed } from "../common/numbers.js";
import { COEFFICIENTS, NAME, unknownOf, without } from "./problem.js";

/** @import { Coefficient, Problem, Scalar, Table } from "../types.js" */

/**
 * @param {Problem} problem
 * @returns {Problem | undefined} none if a coefficient is a bare array, which has no name in an equation
 */
export function asEquation(problem) {
  if (COEFFICIENTS.some((name) => Array.isArray(problem[name]))) return undefined;
  const tables = { ...problem.tables };
  const [a, b, c, f] = COEFFICIENTS.map((name, i) => {
    const value = problem[name] ?? (i === 0 ? 1 : 0);
    if (typeof value !== "object") return typeof value === "number" ? typed(value) : value.trim();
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
 * @param {Problem} problem
 * @returns {Problem | undefined} none unless each term is a coefficient times u'', u' or u, or has no u
 */
export function asCoefficients(problem) {
  const renamed = (/** @type {string} */ text) => text.replace(NAME, (name) => (name === unknown ? "u" : name));
  const unknown = unknownOf(problem);
  if (unknown !== "u" && "u" in (problem.parameters ?? {})) return undefined;
  const sides = renamed(problem.equation ?? "").split(/(?<![<>])=/);
  if (sides.length !== 2 || /[^\w\s.,+\-*/^()<>='\p{L}]/u.test(sides.join(""))) return undefined;
  /** @type {Record<string, string[]>} */
  const sums = { "u''": [], "u'": [], u: [], "": [] };
  for (const [side, text] of sides.entries()) {
    for (const { negative, product } of terms(text)) {
      const [, factor = "1", derivative = ""] = /^(?:(.*[^*\s])\s*\*\s*)?(u'{0,2})$/.exec(product) ?? [
        undefined,
        product,
      ];
      if (factor.includes("'") || factor.match(NAME)?.includes("u")) return undefined;
      // In -a u'' + b u' + c u = f, a and f count as on the other side.
      const flips = Number(negative) + side + Number(derivative === "u''" || derivative === "");
      if (factor !== "0") sums[derivative].push(flips % 2 ? `-${factor}` : factor);
    }
  }
  const [diffusion, advection, reaction, source] = Object.values(sums).map(sum);
  const end = (/** @type {Scalar | undefined} */ value) => (typeof value === "string" ? renamed(value) : value);
  return without(
    { diffusion, advection, reaction, source, ...problem, left: end(problem.left), right: end(problem.right) },
    "equation",
  );
}

/**
 * @param {string} coefficient
 * @param {string} derivative
 */
function term(coefficient, derivative) {
  if (coefficient === "1" || coefficient === "-1") return coefficient.replace("1", derivative);
  const single = terms(coefficient).length === 1 && !/[−–‐‑]/.test(coefficient);
  return single ? `${coefficient}*${derivative}` : `(${coefficient})*${derivative}`;
}

/**
 * Cuts a sum at the signs that stand outside brackets and follow an operand.
 * @param {string} text
 */
function terms(text) {
  const found = [{ negative: false, product: "" }];
  let depth = 0;
  for (const character of text) {
    const last = found[found.length - 1];
    depth += Number(character === "(") - Number(character === ")");
    if (depth > 0 || !"+-".includes(character) || /([*/^]\s*|(?<![\p{L}\d_.])[\d.]+[eE])$/u.test(last.product)) {
      last.product += character;
    } else if (last.product.trim() === "") {
      last.negative = last.negative !== (character === "-");
    } else {
      found.push({ negative: character === "-", product: "" });
    }
  }
  return found.map(({ negative, product }) => ({ negative, product: product.trim() }));
}

/**
 * @param {string[]} parts
 * @returns {Coefficient}
 */
function sum(parts) {
  const text = parts.join(" + ").replaceAll("+ -", "- ");
  return Number.isFinite(Number(text)) ? Number(text) : text;
}
