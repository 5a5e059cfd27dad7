/** A fit of parameters to readings: the model through the readings, the residuals, and the values with their standard errors. */

import { button, byId, make } from "../common/dom.js";
import { counted, extent, shown, significant } from "../common/numbers.js";
import { seriesTone } from "../plot/layout.js";
import { columnsOf, valuesOf } from "../solve/figures.js";

/** @import { Figure } from "../plot/layout.js" */
/** @import { Solution, Warning } from "../types.js" */
/** @import { Control } from "./settings-form.js" */
/** @import { Study } from "./view.js" */

/**
 * @typedef {object} Fit
 * @property {Record<string, number>} values
 * @property {Record<string, number>} [standardErrors]
 * @property {Record<string, Record<string, number>>} correlation
 * @property {number} [chiSquared]
 * @property {number} degreesOfFreedom
 * @property {number} rms
 * @property {number[][]} residuals for each series
 * @property {Solution} solution
 * @property {Warning[]} warnings
 */

/** @type {Control} */
const parameterBoxes = (_, onChange) => {
  const boxes = make("div", { class: "chips" });
  const chosen = () => [...boxes.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
  boxes.addEventListener("change", () => onChange({ fit: chosen() }));
  return {
    element: make("fieldset", { class: "field choices" }, make("legend", {}, "Parameters to find"), boxes),
    show({ fit: names = [] }, { parameters }) {
      if (boxes.dataset.names !== JSON.stringify(parameters)) {
        boxes.dataset.names = JSON.stringify(parameters);
        const chip = (/** @type {string} */ name) =>
          make(
            "label",
            { class: "chip", "data-tone": "adaptive" },
            make("input", { type: "checkbox", value: name, "aria-label": `Find ${name}` }),
            name,
          );
        boxes.replaceChildren(...parameters.map(chip));
      }
      for (const box of boxes.querySelectorAll("input")) box.checked = names.includes(box.value);
    },
  };
};

/** @type {Control} */
const readingsList = (_, onChange) => {
  const list = make("ul", { class: "attachments", "aria-label": "Readings" });
  return {
    element: make(
      "div",
      { class: "readings" },
      list,
      button("Open readings", () => byId("file").click()),
    ),
    show({ data = [] }) {
      const remove = (/** @type {number} */ i) =>
        button("×", () => onChange({ data: data.toSpliced(i, 1) }), {
          class: "icon quiet",
          "aria-label": `Remove the readings of ${data[i].of}`,
        });
      list.replaceChildren(
        ...data.map(({ of, x, sigma }, i) =>
          make(
            "li",
            {},
            make("code", {}, of),
            make("span", { class: "hint" }, `${counted(x.length)} readings${sigma ? ", weighted" : ""}`),
            remove(i),
          ),
        ),
      );
    },
  };
};

/** @type {Study} */
export const fit = {
  stage: "Fitting",
  controls: [parameterBoxes, readingsList],

  complete: (settings, { parameters }) => ({
    ...settings,
    fit: settings.fit?.filter((name) => parameters.includes(name)) ?? (parameters.length === 1 ? parameters : []),
  }),

  lack({ data, fit: names }, { parameters }) {
    if (parameters.length === 0)
      return "A fit finds parameters. Put a name such as k in the problem, and give it a slider.";
    if (!data?.length) return "Drop a CSV file of readings on the page: a column of places, and one of values.";
    return names?.length ? undefined : "Choose the parameters to find, above.";
  },

  request({ fit: names, data = [] }, problem) {
    const outputs = { ...problem.outputs, ...Object.fromEntries(data.map(({ of }, i) => [modelName(i), of])) };
    return { problem: { ...problem, outputs }, fit: names, data };
  },

  started: ({ fit: names = [] }) => names,

  /** @param {Fit} reply */
  report(
    { values, standardErrors = {}, correlation, chiSquared, degreesOfFreedom, rms, residuals, solution, warnings },
    { settings, subject, advise },
  ) {
    const { data = [] } = settings;
    const names = Object.keys(correlation);
    const models = new Map(columnsOf(solution, subject.unknown).map(({ name, real }) => [name, real]));
    const errors = new Map(Object.entries(standardErrors));
    /** @type {Figure[]} */
    const figures = data.flatMap(({ of, x, values: readings }, i) => {
      const marks = { label: "Readings", tone: seriesTone(1), x, y: readings, marks: 3.5 };
      const model = {
        label: "Fitted model",
        tone: seriesTone(0),
        x: solution.x,
        y: models.get(modelName(i)) ?? solution.x.map(() => NaN),
      };
      const zero = { label: "Zero", tone: "reference", x: extent(solution.x), y: [0, 0], dashed: true };
      return [
        { curves: [marks, model], xTitle: subject.variable, yTitle: of, legend: true },
        {
          curves: [{ ...marks, label: "Residuals", y: residuals[i] }, zero],
          xTitle: subject.variable,
          yTitle: `residual of ${of}`,
          legend: true,
        },
      ];
    });
    return {
      figures,
      facts: [
        ...Object.entries(values).map(([name, value]) => ({
          name: errors.has(name) ? `${name} ± standard error` : `${name}, not fixed by the readings`,
          text: significant(value, errors.get(name), 6),
          error: errors.get(name),
        })),
        { name: "RMS residual", text: shown(rms, 3) },
        ...(chiSquared === undefined
          ? []
          : [{ name: `χ², on ${counted(degreesOfFreedom)} degrees of freedom`, text: shown(chiSquared, 3) }]),
        ...valuesOf(solution).map(({ name, text }) => ({ name: `${name}, at the fit`, text })),
      ],
      warnings: [...warnings, ...solution.warnings].map(advise),
      listing:
        names.length > 1
          ? {
              caption: "Correlation",
              head: ["Parameter", ...names],
              rows: names.map((row) => [row, ...names.map((column) => shown(correlation[row][column], 3))]),
            }
          : undefined,
      table: [
        ["of", subject.variable, "reading", "residual"],
        ...data.flatMap(({ of, x, values: readings }, i) =>
          x.map((place, j) => [of, place, readings[j], residuals[i][j]]),
        ),
      ],
    };
  },
};

/**
 * The output that draws the model of a series.
 * @param {number} index
 */
function modelName(index) {
  return `model_${index + 1}`;
}
