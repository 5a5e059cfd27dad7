/** Eigenvalues: the shapes of the modes, and the spectrum. */

import { button, make } from "../common/dom.js";
import { shown } from "../common/numbers.js";
import { withoutParameters } from "../common/problem.js";
import { seriesTone } from "../plot/layout.js";
import { columnsOf, partsOf, valuesOf } from "../solve/figures.js";
import { trimmed } from "../solve/tails.js";
import { cellsOf, fact } from "../workbench/results.js";
import { nameControl, numberControl, textControl } from "./settings-form.js";

/** @import { Figure } from "../plot/layout.js" */
/** @import { Solution, Warning } from "../types.js" */
/** @import { Context, Study } from "./view.js" */

/** @typedef {{value: number, imaginary?: number, error: number, index?: number, solution: Solution}} Mode */

const DEFAULT_COUNT = 4;

/** More shapes than this in one plot cannot be told apart. Complex ones are shown singly. */
const DRAWN_SHAPES = 6;

/** @type {Study} */
export const modes = {
  stage: "Finding the modes",
  controls: [
    nameControl("Eigenvalue", "eigenvalue", ({ missing, parameters }) => [...missing, ...parameters], {
      chosen: undefined,
    }),
    numberControl(
      "How many",
      ({ count }) => count,
      (count) => ({ count, chosen: undefined }),
    ),
    numberControl(
      "First index",
      ({ first }) => first,
      (first) => ({ first, chosen: undefined }),
      { first: undefined },
    ),
    textControl("Nearest to", "near", () => "0"),
  ],

  complete(settings, { missing, parameters }) {
    const named = settings.eigenvalue;
    const stale =
      named === undefined || (missing.length > 0 && !missing.includes(named) && !parameters.includes(named));
    const likely = [...missing, ...parameters].find((name) => /^(lambda|λ|omega|ω|E)$/.test(name));
    return {
      ...settings,
      eigenvalue: stale ? (likely ?? missing[0] ?? parameters[0]) : named,
      count: settings.count ?? DEFAULT_COUNT,
    };
  },

  lack: ({ eigenvalue }) =>
    eigenvalue ? undefined : "Put a name for the eigenvalue in the equation, as in -u'' = lambda*u.",

  request: ({ eigenvalue = "", count, first, near }, problem) => ({
    problem: withoutParameters(problem, [eigenvalue]),
    eigenvalue,
    count,
    first,
    near,
  }),

  varied: ({ eigenvalue }) => [eigenvalue],

  /** @param {{modes: Mode[], warnings: Warning[]}} reply */
  report({ modes: found, warnings }, context) {
    const { settings, set, advise } = context;
    const name = settings.eigenvalue ?? "";
    const isComplex = found.some(({ imaginary }) => imaginary !== undefined);
    const chosen = found[settings.chosen ?? (isComplex ? 0 : -1)];
    const drawn = chosen ? [chosen] : found.slice(0, DRAWN_SHAPES);
    const numberOf = (/** @type {Mode} */ mode) => mode.index ?? found.indexOf(mode) + 1;
    const counter = found[0]?.index === undefined ? "Mode" : "Index";
    const outputs = Object.keys(found[0]?.solution.values ?? {});
    const toggle = (/** @type {number} */ i) => set({ chosen: settings.chosen === i ? undefined : i });
    const places = found.map((mode) => (isComplex ? [mode.value, mode.imaginary ?? 0] : [numberOf(mode), mode.value]));
    /** @type {Figure} */
    const spectrum = {
      curves: found.map((mode, i) => ({
        label: `${counter} ${numberOf(mode)}`,
        tone: drawn.includes(mode) ? seriesTone(i) : "reference",
        x: [places[i][0]],
        y: [places[i][1]],
        marks: drawn.includes(mode) ? 5 : 3,
      })),
      xTitle: isComplex ? `real part of ${name}` : counter.toLowerCase(),
      yTitle: isComplex ? `imaginary part of ${name}` : name,
      wholeX: !isComplex,
      onPick: (_x, _y, curve) => toggle(spectrum.curves.findIndex(({ label }) => label === curve.label)),
    };
    return {
      figures: [...shapesOf(drawn, found, context), spectrum],
      facts: [],
      warnings: [...warnings, ...drawn.flatMap(({ solution }) => solution.warnings)].map(advise),
      listing: {
        caption: counter === "Index" ? "The modes. The index counts the zeros inside the interval." : "The modes",
        head: [counter, name, "Error", ...outputs, "Shape"],
        rows: found.map((mode, i) => [
          make("span", { class: "keyed", "data-tone": spectrum.curves[i].tone }, String(numberOf(mode))),
          ...cellsOf(fact(name, mode.value, mode.error, mode.imaginary)),
          ...valuesOf(mode.solution).map(({ text }) => text),
          button("Show alone", () => toggle(i), {
            class: "link",
            "aria-pressed": String(mode === chosen),
            "aria-label": `Show alone: ${counter.toLowerCase()} ${numberOf(mode)}`,
          }),
        ]),
      },
      table: [
        [counter.toLowerCase(), name, ...(isComplex ? [`${name}.im`] : []), "error", ...outputs],
        ...found.map((mode) => [
          numberOf(mode),
          mode.value,
          ...(isComplex ? [mode.imaginary] : []),
          mode.error,
          ...outputs.map((output) => mode.solution.values?.[output]),
        ]),
      ],
    };
  },
};

/**
 * A plot for each unknown, with a curve for each mode.
 * @param {Mode[]} drawn
 * @param {Mode[]} all
 * @param {Context} context
 * @returns {Figure[]}
 */
function shapesOf(drawn, all, { settings, subject }) {
  const columns = drawn.map(({ solution }) => columnsOf(solution, subject.unknown));
  return (columns[0] ?? []).map(({ name }, k) => ({
    curves: trimmed(
      drawn.flatMap((mode, i) => {
        const label =
          mode.imaginary === undefined
            ? `${settings.eigenvalue} = ${shown(mode.value, 5)}`
            : `Mode ${all.indexOf(mode) + 1}`;
        return partsOf(mode.solution.x, columns[i][k], label, seriesTone(all.indexOf(mode)));
      }),
      subject.problem,
    ),
    xTitle: subject.variable,
    yTitle: name,
    legend: true,
  }));
}
