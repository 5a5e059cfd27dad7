/** The row of controls above a study's plots, and the kinds of control that it can hold. */

import { byId, make } from "../common/dom.js";
import { ExpressionField, TYPING_MS } from "../common/expression-field.js";
import { NumberField } from "../common/number-field.js";

/** @import { Fault, Settings } from "../types.js" */
/** @import { Subject } from "./view.js" */

/**
 * @typedef {(change: Settings, delay?: number) => void} OnChange
 * @typedef {object} Widget
 * @property {HTMLElement} element
 * @property {(settings: Settings, subject: Subject) => void} show
 * @property {(faults: Fault[]) => void} [mark]
 * @typedef {(id: string, onChange: OnChange) => Widget} Control
 */

export class SettingsForm {
  element = make("div", { class: "settings" });
  #widgets;

  /**
   * @param {string} route
   * @param {Control[]} controls
   * @param {OnChange} onChange
   */
  constructor(route, controls, onChange) {
    this.#widgets = controls.map((control, i) => control(`${route}-setting-${i}`, onChange));
    this.element.append(...this.#widgets.map(({ element }) => element));
    byId("settings").append(this.element);
  }

  /**
   * @param {Settings} settings
   * @param {Subject} subject
   */
  show(settings, subject) {
    for (const widget of this.#widgets) widget.show(settings, subject);
  }

  /** @param {Fault[]} faults */
  mark(faults) {
    for (const widget of this.#widgets) widget.mark?.(faults);
  }
}

/**
 * @param {string} label
 * @param {(settings: Settings) => number | undefined} get
 * @param {(value: number, settings: Settings) => Settings} set
 * @param {Settings} [blank] what an empty field means, if it may be empty
 * @returns {Control}
 */
export function numberControl(label, get, set, blank) {
  return (id, onChange) => {
    /** @type {Settings} */
    let current = {};
    const field = new NumberField(
      { id },
      (value) => onChange(set(value, current), TYPING_MS),
      blank && (() => onChange(blank, TYPING_MS)),
    );
    return { element: field.labelled(label), show: (settings) => field.show(get((current = settings))) };
  };
}

/**
 * @param {string} label
 * @param {"measure" | "near"} name
 * @param {(subject: Subject) => string} placeholder
 * @param {string} [pointer] where a fault in it is reported, if not under its name
 * @returns {Control}
 */
export function textControl(label, name, placeholder, pointer = `/${name}`) {
  return (id, onChange) => {
    const field = new ExpressionField({ id, label }, (text) => onChange({ [name]: text || undefined }, TYPING_MS));
    field.element.classList.add("formula-field");
    return {
      element: field.element,
      show(settings, subject) {
        field.show(String(settings[name] ?? ""));
        field.placeholder = placeholder(subject);
      },
      mark: (faults) => field.mark(faults.find((fault) => fault.pointer === pointer)),
    };
  };
}

/**
 * @param {string} label
 * @param {"parameter" | "eigenvalue"} name
 * @param {(subject: Subject) => string[]} choices
 * @param {Settings} [reset] what no longer holds once another is chosen
 * @returns {Control}
 */
export function nameControl(label, name, choices, reset = {}) {
  return (id, onChange) => {
    const select = make("select", { id });
    select.addEventListener("change", () => onChange({ ...reset, [name]: select.value }));
    return {
      element: make("div", { class: "field" }, make("label", { for: id }, label), select),
      show(settings, subject) {
        const names = new Set([...choices(subject), ...(settings[name] ? [settings[name]] : [])]);
        select.replaceChildren(...[...names].map((choice) => new Option(choice, choice)));
        select.value = settings[name] ?? "";
      },
    };
  };
}

/**
 * @param {string} label
 * @param {"log" | "followCrossings"} name
 * @param {Settings} [reset]
 * @returns {Control}
 */
export function flagControl(label, name, reset = {}) {
  return (id, onChange) => {
    const box = make("input", { type: "checkbox", id });
    box.addEventListener("change", () => onChange({ ...reset, [name]: box.checked || undefined }));
    return {
      element: make("label", { class: "check" }, box, label),
      show: (settings) => void (box.checked = settings[name] === true),
    };
  };
}

/**
 * The two ends of a range.
 * @param {Settings} [reset]
 */
export function rangeControls(reset = {}) {
  return ["Lowest", "Highest"].map((label, end) =>
    numberControl(
      label,
      ({ range }) => range?.[end],
      (value, { range = [0, 1] }) => ({ ...reset, range: range.with(end, value) }),
    ),
  );
}

/**
 * The parameter to vary and its range: those that were chosen, or else the first parameter and a range around its value.
 * @param {Settings} settings
 * @param {Subject} subject
 * @returns {Settings}
 */
export function withVariedParameter(settings, { parameters, problem }) {
  const kept = settings.parameter !== undefined && parameters.includes(settings.parameter);
  const parameter = kept ? settings.parameter : parameters[0];
  const value = problem.parameters?.[parameter ?? ""] ?? 0;
  const around =
    value === 0 ? [-1, 1] : [value / 5, value * 5].map((end) => Number(end.toPrecision(12))).sort((a, b) => a - b);
  const others = kept ? settings : { ...settings, range: undefined, values: undefined, solutionsAt: undefined };
  return { ...others, parameter, range: others.range ?? around };
}
