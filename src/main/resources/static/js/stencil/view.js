/** The view of difference formulas. */

import { orRefusal, post, Refusal } from "../common/api.js";
import { byId, onClick } from "../common/dom.js";
import { copyCurl } from "../common/export.js";
import { ExpressionField, TYPING_MS } from "../common/expression-field.js";
import { parseNumber } from "../common/numbers.js";
import { messageOf, notify, outcomeOf } from "../common/outcome.js";
import { Runner } from "../common/runner.js";
import { showFormula } from "./formula.js";
import { showMatrix } from "./matrix.js";
import { StepPlot, STEPS } from "./step-plot.js";

/** @import { Run } from "../common/runner.js" */
/** @import { Fault } from "../types.js" */

const PRESETS = [
  ["Central difference, fourth order", "1", "-2, -1, 0, 1, 2"],
  ["Central difference", "1", "-1, 0, 1"],
  ["Forward difference", "1", "0, 1"],
  ["Backward difference", "1", "-1, 0"],
  ["One-sided, second order", "1", "0, 1, 2"],
  ["Staggered, fourth order", "1", "-3/2, -1/2, 1/2, 3/2"],
  ["Second derivative", "2", "-1, 0, 1"],
  ["Second derivative, uneven steps", "2", "-1, 0, 2"],
  ["Second derivative, fourth order", "2", "-2, -1, 0, 1, 2"],
  ["Fourth derivative", "4", "-2, -1, 0, 1, 2"],
];

/** Each field's name in the request, its label, its container and its first text. */
const FIELDS = [
  ["derivative", "Which derivative", "stencil-fields", PRESETS[0][1]],
  ["offsets", "Points, in steps h from x", "stencil-fields", PRESETS[0][2]],
  ["function", "Try it on f(x)", "trial-fields", "exp(x)*(1 + sin(x))"],
  ["x", "At x", "trial-fields", "0"],
];

export class StencilView {
  /** @type {Record<string, ExpressionField>} */
  #fields = {};
  #preset = byId("preset", HTMLSelectElement);
  #steps = new StepPlot();
  #runner = new Runner(
    outcomeOf(
      "stencil",
      (faults) => this.#mark(faults),
      () => this.#update(),
    ),
  );
  #started = false;

  /** @param {() => void} onChange */
  constructor(onChange) {
    for (const [name, label, container, text] of FIELDS) {
      const field = new ExpressionField({ id: `stencil-${name}`, label }, () => {
        this.#update(TYPING_MS);
        onChange();
      });
      field.text = text;
      this.#fields[name] = field;
      byId(container).append(field.element);
    }
    const own = new Option("Your own formula");
    own.hidden = true;
    this.#preset.append(...PRESETS.map(([title]) => new Option(title)), own);
    this.#preset.addEventListener("change", () => {
      [, this.#fields.derivative.text, this.#fields.offsets.text] = PRESETS[this.#preset.selectedIndex];
      this.#update();
      onChange();
    });
    onClick("stencil-curl", async () => {
      try {
        await copyCurl("stencil", { ...this.#formula(), ...this.#trial() });
      } catch (error) {
        notify(messageOf(error));
      }
    });
  }

  start() {
    if (!this.#started) this.#update();
  }

  state() {
    return Object.fromEntries(Object.entries(this.#fields).map(([name, field]) => [name, field.text]));
  }

  /** @param {Record<string, unknown>} saved */
  restore(saved) {
    for (const [name, field] of Object.entries(this.#fields))
      field.text = typeof saved[name] === "string" ? saved[name] : "";
    this.#update();
  }

  /** @param {number} [delay] */
  #update(delay) {
    const { derivative, offsets } = this.state();
    const preset = PRESETS.findIndex((candidate) => candidate[1] === derivative && candidate[2] === offsets);
    this.#preset.selectedIndex = preset < 0 ? PRESETS.length : preset;
    this.#started = true;
    this.#runner.run((run) => this.#draw(run), delay);
  }

  /** @param {Run} run */
  async #draw({ signal }) {
    const formula = this.#formula();
    const trial = this.#trial();
    showFormula(formula.derivative, formula.offsets, await post("stencil", formula, signal));
    await showMatrix(formula.derivative, formula.offsets, signal);
    if (!trial.function) return this.#steps.showEmpty("Enter a function to see the error.");
    const tried = await orRefusal(post("stencil", { ...formula, ...trial, steps: STEPS }, signal));
    if (!(tried instanceof Refusal)) return this.#steps.show(tried);
    if (tried.faults.length > 0) throw tried;
    this.#steps.showEmpty(tried.message);
  }

  #formula() {
    const { derivative, offsets } = this.#fields;
    const list = [...offsets.text.matchAll(/[^\s,;[\]]+/g)];
    return {
      derivative: numberIn(derivative.text, "derivative", 0),
      offsets: list.map((match) => numberIn(match[0], "offsets", match.index)),
    };
  }

  #trial() {
    const { function: f, x } = this.state();
    return f.trim() === "" ? {} : { function: f, x: numberIn(x.trim() || "0", "x", 0) };
  }

  /** @param {Fault[]} faults */
  #mark(faults) {
    for (const [name, field] of Object.entries(this.#fields))
      field.mark(faults.find(({ pointer }) => pointer.split("/")[1] === name));
  }
}

/**
 * A number or a fraction. Anything else is refused as the service would refuse it.
 * @param {string} text
 * @param {string} field
 * @param {number} position of the text in the field
 */
function numberIn(text, field, position) {
  const [top, bottom = "1", ...more] = text.split("/");
  const value = (parseNumber(top) ?? NaN) / (parseNumber(bottom) ?? NaN);
  if (Number.isFinite(value) && more.length === 0) return value;
  const detail = `Expected a number such as 2, -0.5 or 1/3, but found ${text.trim() ? `"${text}"` : "nothing"}.`;
  throw new Refusal("INVALID_REQUEST", detail, [{ pointer: `/${field}`, detail, position }]);
}
