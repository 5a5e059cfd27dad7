/** The plots and the figures of one solution, of any problem. */

import { counted, shown } from "../common/numbers.js";
import { schemeName } from "../common/problem.js";
import { seriesTone } from "../plot/layout.js";
import { fact } from "../workbench/results.js";

/** @import { Curve } from "../plot/curve.js" */
/** @import { Figure } from "../plot/layout.js" */
/** @import { Solution, Span, SummaryName } from "../types.js" */
/** @import { Fact } from "../workbench/results.js" */

/**
 * A curve in the colour of its scheme.
 * @param {Solution} solution
 * @param {number[]} y a value for each of its points
 * @returns {Curve}
 */
export function curveOf({ scheme, n, x }, y) {
  return { label: schemeName(scheme), tone: scheme, x, y, nodes: scheme !== "adaptive" && x.length <= n + 1 };
}

/**
 * Each unknown and each output that is a curve.
 * @param {Solution} solution
 * @param {string} unknown the name of `u`
 * @returns {{name: string, real: number[], imaginary?: number[]}[]}
 */
export function columnsOf({ u, curves = {}, imaginary }, unknown) {
  const parts = new Map(Object.entries(imaginary?.curves ?? {}));
  return [
    ...(u ? [{ name: unknown, real: u, imaginary: imaginary?.u }] : []),
    ...Object.entries(curves).map(([name, real]) => ({ name, real, imaginary: parts.get(name) })),
  ];
}

/**
 * A column's curve, or its two if it is complex.
 * @param {number[]} x
 * @param {{real: number[], imaginary?: number[]}} column
 * @param {string} label
 * @param {string} tone
 * @returns {Curve[]}
 */
export function partsOf(x, { real, imaginary }, label, tone) {
  if (!imaginary?.some((value) => value !== 0)) return [{ label, tone, x, y: real }];
  return [
    { label: `${label}, real part`, tone, x, y: real },
    { label: `${label}, imaginary part`, tone, x, y: imaginary, dashed: true },
  ];
}

/**
 * A plot for each curve, on its own scale.
 * @param {Solution} solution
 * @param {string} unknown
 * @param {string} xTitle
 * @param {Span} [range]
 * @returns {Figure[]}
 */
export function figuresOf(solution, unknown, xTitle, range) {
  return columnsOf(solution, unknown).map((column, i) => {
    const curves = partsOf(solution.x, column, column.name, seriesTone(i));
    return { curves, xTitle, yTitle: column.name, range, legend: curves.length > 1 };
  });
}

/**
 * The constants that were found, and the outputs that are numbers.
 * @param {Solution} solution
 */
export function valuesOf({ values = {}, imaginary, error }) {
  const [errors, parts] = [error?.of, imaginary?.values].map((byName) => new Map(Object.entries(byName ?? {})));
  return Object.entries(values).map(([name, value]) => fact(name, value, errors.get(name), parts.get(name)));
}

/**
 * @param {Solution} solution
 * @param {string} u the name of the unknown
 * @returns {Fact[]}
 */
export function factsOf(solution, u) {
  const { n, error, summary } = solution;
  /** @type {[SummaryName, string][]} */
  const names = [
    ["min", `Least ${u}`],
    ["max", `Greatest ${u}`],
    ["integral", `Integral of ${u}`],
    ["leftDerivative", `${u}′ at left`],
    ["rightDerivative", `${u}′ at right`],
  ];
  const curveErrors = Object.entries(error?.of ?? {}).filter(([name]) => !solution.u && solution.curves?.[name]);
  return [
    ...valuesOf(solution),
    ...names.flatMap(([key, name]) =>
      summary?.[key] === undefined ? [] : fact(name, summary[key], summary.errors?.[key]),
    ),
    ...curveErrors.map(([name, size]) => ({ name: `Error of ${name}`, text: shown(size, 2) })),
    ...(error?.actual === undefined ? [] : [{ name: "Largest error", text: shown(error.actual, 3) }]),
    ...(solution.u && error?.estimate !== undefined && error.actual === undefined
      ? [{ name: "Estimated error", text: shown(error.estimate, 2) }]
      : []),
    { name: "Intervals", text: counted(n) },
  ];
}
