/** Outputs against a parameter, and some of the solutions on the way. */

import { counted, extent, shown } from "../common/numbers.js";
import { seriesTone } from "../plot/layout.js";
import { columnsOf } from "../solve/figures.js";
import { trimmed } from "../solve/tails.js";
import { cellsOf, fact } from "../workbench/results.js";
import {
  flagControl,
  nameControl,
  numberControl,
  rangeControls,
  textControl,
  withVariedParameter,
} from "./settings-form.js";

/** @import { Figure } from "../plot/layout.js" */
/** @import { Settings, Solution } from "../types.js" */
/** @import { Context, Study } from "./view.js" */

/** @typedef {{value: number, solution?: Solution, error?: {detail: string}}} Result */

const DEFAULT_COUNT = 21;
const MAX_VALUES = 500;
const DRAWN_SOLUTIONS = 5;

/** The name under which the expression typed above the plot joins the problem's own outputs. */
const TYPED = "swept_output";

/** The values that came with a request hold until their range or number is changed. */
const RESPACED = { values: undefined };

/** @type {Study} */
export const sweep = {
  stage: "Sweeping",
  controls: [
    textControl("Output to plot", "measure", ({ unknown }) => `max(${unknown})`, `/outputs/${TYPED}`),
    nameControl("Against", "parameter", ({ parameters }) => parameters, { ...RESPACED, range: undefined }),
    ...rangeControls(RESPACED),
    numberControl(
      "Points",
      ({ count }) => count,
      (count) => ({ ...RESPACED, count }),
    ),
    flagControl("Log scale", "log", RESPACED),
  ],

  complete(given, subject) {
    const listed = given.values?.length ? { range: extent(given.values), count: given.values.length } : {};
    const settings = withVariedParameter({ ...given, ...listed }, subject);
    const { outputs, solveFor } = subject.problem;
    const measure = "measure" in settings || outputs || solveFor ? settings.measure : `max(${subject.unknown})`;
    return { ...settings, measure, count: settings.count ?? DEFAULT_COUNT };
  },

  lack({ parameter, range = [], count = 0, log, values }) {
    if (!parameter) return "A sweep varies a parameter. Put a name such as k in the problem, and give it a slider.";
    if (values) return undefined;
    if (!Number.isInteger(count) || count < 2 || count > MAX_VALUES) return `Ask for 2 to ${MAX_VALUES} points.`;
    if (range[0] === range[1]) return "The lowest and the highest value have to differ.";
    return log && !(range[0] > 0 && range[1] > 0) ? "A log scale needs values above 0." : undefined;
  },

  request(settings, problem) {
    const outputs = settings.measure ? { ...problem.outputs, [TYPED]: settings.measure } : problem.outputs;
    return {
      problem: { ...problem, outputs },
      parameter: settings.parameter,
      values: settings.values ?? spaced(settings),
    };
  },

  varied: ({ parameter }) => [parameter],

  /** @param {{results: Result[]}} reply */
  report(reply, context) {
    const { settings, advise } = context;
    const { parameter = "", log, measure } = settings;
    const results = reply.results.toSorted((a, b) => a.value - b.value);
    const names = [...new Set(results.flatMap(({ solution }) => Object.keys(solution?.values ?? {})))];
    const titleOf = (/** @type {string} */ name) => (name === TYPED ? (measure ?? name) : name);
    const isComplex = (/** @type {string} */ name) =>
      results.some(({ solution }) => solution?.imaginary?.values?.[name]);
    const x = results.map(({ value }) => value);
    const figures = names.map((name) => {
      const real = {
        label: titleOf(name),
        tone: "adaptive",
        x,
        nodes: true,
        y: results.map(({ solution }) => solution?.values?.[name] ?? NaN),
      };
      const y = results.map(({ solution }) => (solution ? (solution.imaginary?.values?.[name] ?? 0) : NaN));
      const curves = isComplex(name)
        ? [
            { ...real, label: "Real part" },
            { ...real, label: "Imaginary part", y, dashed: true },
          ]
        : [real];
      return { curves, xTitle: parameter, yTitle: titleOf(name), logX: log, legend: curves.length > 1 };
    });
    const failed = results.filter(({ solution }) => !solution);
    const warned = results.flatMap(
      ({ value, solution }) => solution?.warnings.map((warning) => ({ value, warning })) ?? [],
    );
    const firstOfEach = warned.filter(
      ({ warning }, i) => warned.findIndex((other) => other.warning.code === warning.code) === i,
    );
    return {
      figures: [...figures, familyOf(results, context)],
      facts: [],
      warnings: [
        ...failed.slice(0, 1).map(({ value, error }) => ({
          text: `${counted(failed.length)} of the ${counted(results.length)} values gave no solution. At ${parameter} = ${shown(value)}: ${error?.detail}`,
        })),
        ...firstOfEach.map(({ value, warning }) => ({
          ...advise(warning),
          text: `At ${parameter} = ${shown(value)}: ${warning.message}`,
        })),
        ...(names.length > 0
          ? []
          : [
              {
                text: "No output is a single number. Type one above, such as the greatest value or a slope at an end.",
              },
            ]),
      ],
      listing: {
        caption: "The values",
        head: [parameter, ...names.flatMap((name) => [titleOf(name), "Error"])],
        rows: results.map(({ value, solution }) => [
          shown(value, 8),
          ...names.flatMap((name) => {
            const [real, error] = [solution?.values?.[name], solution?.error?.of?.[name]];
            return real === undefined
              ? ["none", ""]
              : cellsOf(fact(name, real, error, solution?.imaginary?.values?.[name]));
          }),
        ]),
      },
      table: [
        [
          parameter,
          ...names.flatMap((name) => [
            titleOf(name),
            ...(isComplex(name) ? [`${titleOf(name)}.im`] : []),
            `${titleOf(name)}.error`,
          ]),
        ],
        ...results.map(({ value, solution }) => [
          value,
          ...names.flatMap((name) => [
            solution?.values?.[name],
            ...(isComplex(name) ? [solution?.imaginary?.values?.[name]] : []),
            solution?.error?.of?.[name],
          ]),
        ]),
      ],
    };
  },
};

/** @param {Settings} settings */
function spaced({ range: [low, high] = [0, 1], count = DEFAULT_COUNT, log }) {
  return Array.from({ length: Math.min(count, MAX_VALUES) }, (_, i) => {
    const share = i / (count - 1);
    return Number((log ? low * (high / low) ** share : low * (1 - share) + high * share).toPrecision(12));
  });
}

/**
 * The first unknown at a few of the values.
 * @param {Result[]} results
 * @param {Context} context
 * @returns {Figure}
 */
function familyOf(results, { settings, subject }) {
  const solved = results.flatMap(({ value, solution }) => (solution ? { value, solution } : []));
  const picks = new Set(
    Array.from({ length: DRAWN_SOLUTIONS }, (_, i) => Math.round((i * (solved.length - 1)) / (DRAWN_SOLUTIONS - 1))),
  );
  const curves = solved
    .filter((_, i) => picks.has(i))
    .map(({ value, solution }, i) => ({
      label: `${settings.parameter} = ${shown(value)}`,
      tone: seriesTone(i),
      x: solution.x,
      y: columnsOf(solution, subject.unknown)[0].real,
    }));
  const part = solved.some(({ solution }) => solution.imaginary) ? ", real part" : "";
  return {
    curves: trimmed(curves, subject.problem),
    xTitle: subject.variable,
    yTitle: subject.unknown + part,
    legend: true,
  };
}
