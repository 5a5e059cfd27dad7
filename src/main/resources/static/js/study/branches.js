/** The branch diagram, with folds and stability, beside the solutions at one value of the parameter. */

import { extent, shown, significant } from "../common/numbers.js";
import { seriesTone } from "../plot/layout.js";
import { columnsOf } from "../solve/figures.js";
import { trimmed } from "../solve/tails.js";
import {
  flagControl,
  nameControl,
  numberControl,
  rangeControls,
  textControl,
  withVariedParameter,
} from "./settings-form.js";

/** @import { Curve } from "../plot/curve.js" */
/** @import { Figure } from "../plot/layout.js" */
/** @import { Solution, Warning } from "../types.js" */
/** @import { Study } from "./view.js" */

/**
 * @typedef {{value: number, measure: number, error?: number, measureError?: number}} Point
 * @typedef {{value: number, measure: number, solution?: Solution, error?: {detail: string}}} Sample
 * @typedef {{values: number[], measures: number[], unstableModes?: number[], ends: string[]}} Branch
 * @typedef {{branches: Branch[], folds: Point[], crossings?: Point[], solutions?: Sample[], warnings?: Warning[]}} Diagram
 */

/** What to say of a branch that stops short of the range. */
const ENDS = new Map([
  ["ASYMPTOTE", "A branch grows without bound near"],
  ["STALLED", "A branch could not be followed beyond"],
  ["STEP_LIMIT", "A branch is too long to follow further than"],
  ["TIME_LIMIT", "Time ran out when a branch had reached"],
]);

/** @type {Study} */
export const branches = {
  stage: "Following the branches",
  controls: [
    textControl("Measure", "measure", ({ unknown }) => `max(${unknown})`),
    nameControl("Against", "parameter", ({ parameters }) => parameters, {
      range: undefined,
      solutionsAt: undefined,
      chosen: undefined,
    }),
    ...rangeControls(),
    numberControl(
      "Solutions at",
      ({ solutionsAt }) => solutionsAt?.[0],
      (value) => ({ solutionsAt: [value], chosen: undefined }),
      { solutionsAt: [] },
    ),
    flagControl("Follow crossings", "followCrossings"),
  ],

  complete(given, subject) {
    const settings = withVariedParameter(given, subject);
    const own = subject.problem.parameters?.[settings.parameter ?? ""];
    const measure = "measure" in settings ? settings.measure : `max(${subject.unknown})`;
    return { ...settings, measure, solutionsAt: settings.solutionsAt ?? (own === undefined ? [] : [own]) };
  },

  lack({ parameter, measure }) {
    if (!parameter)
      return "Branches follow a parameter. Put a name such as lambda in the problem, and give it a slider.";
    return measure ? undefined : "Type a measure: one number that tells the solutions apart.";
  },

  request: ({ parameter, range, measure, measureRange, solutionsAt, followCrossings }, problem) => ({
    problem,
    parameter,
    range,
    measure,
    measureRange,
    solutionsAt: solutionsAt?.length ? solutionsAt : undefined,
    followCrossings,
  }),

  started: ({ parameter }) => [parameter],

  /** @param {Diagram} diagram */
  report(
    { branches: all, folds, crossings = [], solutions: samples = [], warnings = [] },
    { settings, subject, set, advise },
  ) {
    const { parameter = "", measure = "", chosen } = settings;
    const solutions = samples.flatMap(({ value, measure, solution }) => (solution ? { value, measure, solution } : []));
    const distance = (/** @type {Point} */ point) => Math.abs(point.measure - (chosen ?? 0));
    const drawn =
      chosen === undefined ? solutions : solutions.toSorted((a, b) => distance(a) - distance(b)).slice(0, 1);
    const labelOf = (/** @type {Point} */ point) =>
      `${measure} = ${shown(point.measure)} at ${parameter} = ${shown(point.value)}`;
    const [low, high] = extent(all.flatMap(({ values }) => values));
    /** @type {Figure} */
    const diagram = {
      curves: [
        ...drawn
          .flatMap((point, i) => marksAt([point], labelOf(point), seriesTone(i + 1), false))
          .map((curve) => ({ ...curve, unnamed: true })),
        ...marksAt(folds, "Fold", "warn", true),
        ...marksAt(crossings, "Crossing", "good", true),
        ...all.flatMap(piecesOf),
      ],
      xTitle: parameter,
      yTitle: measure,
      legend: true,
      onPick: (value, picked) =>
        set({ solutionsAt: [Math.max(low, Math.min(high, Number(value.toPrecision(5))))], chosen: picked }),
    };
    const profiles = drawn.map((point, i) => ({
      label: labelOf(point),
      tone: seriesTone(i + 1),
      x: point.solution.x,
      y: columnsOf(point.solution, subject.unknown)[0].real,
    }));
    const rows = (/** @type {string} */ kind, /** @type {Point[]} */ points) =>
      points.map((point) => [
        kind,
        significant(point.value, point.error),
        significant(point.measure, point.measureError, 6),
      ]);
    return {
      figures: [
        diagram,
        ...(drawn.length > 0
          ? [
              {
                curves: trimmed(profiles, subject.problem),
                xTitle: subject.variable,
                yTitle: subject.unknown,
                legend: true,
              },
            ]
          : []),
      ],
      facts: [],
      warnings: [
        ...[...warnings, ...drawn.flatMap(({ solution }) => solution.warnings)].map(advise),
        ...samples.flatMap(({ value, error }) =>
          error ? { text: `A solution at ${parameter} = ${shown(value, 6)} cannot be shown. ${error.detail}` } : [],
        ),
        ...all.flatMap(({ values, ends }) =>
          ends.flatMap((code, end) =>
            ENDS.has(code) ? { text: `${ENDS.get(code)} ${parameter} = ${shown(values.at(-end) ?? 0, 6)}.` } : [],
          ),
        ),
      ],
      listing: {
        caption: "Click on a branch to see the solution there.",
        head: ["Point", parameter, measure],
        rows: [...rows("Fold", folds), ...rows("Crossing", crossings), ...rows("Solution", solutions)],
      },
      table: [
        ["branch", parameter, measure, "unstable modes"],
        ...all.flatMap(({ values, measures, unstableModes }, k) =>
          values.map((value, i) => [k + 1, value, measures[i], unstableModes?.[i]]),
        ),
      ],
    };
  },
};

/**
 * @param {Point[]} points
 * @param {string} label
 * @param {string} tone
 * @param {boolean} hollow
 * @returns {Curve[]}
 */
function marksAt(points, label, tone, hollow) {
  const curve = {
    label,
    tone,
    hollow,
    marks: 5,
    x: points.map(({ value }) => value),
    y: points.map(({ measure }) => measure),
  };
  return points.length > 0 ? [curve] : [];
}

/**
 * A branch, cut where it gains or loses stability. A step between the two counts as unstable.
 * @param {Branch} branch
 * @returns {Curve[]}
 */
function piecesOf({ values, measures, unstableModes }) {
  /** @type {Curve[]} */
  const pieces = [];
  for (let i = 1; i < values.length; i++) {
    const dashed = unstableModes !== undefined && unstableModes[i - 1] + unstableModes[i] > 0;
    if (pieces.at(-1)?.dashed !== dashed) {
      const label = !unstableModes ? "Solutions" : dashed ? "Unstable" : "Stable";
      pieces.push({ label, tone: "central", dashed, free: true, x: [values[i - 1]], y: [measures[i - 1]] });
    }
    pieces.at(-1)?.x.push(values[i]);
    pieces.at(-1)?.y.push(measures[i]);
  }
  return pieces;
}
