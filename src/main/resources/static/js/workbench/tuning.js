/** The controls around the plot: the scheme and mesh, the sliders, and which curves to overlay. */

import { byId, make } from "../common/dom.js";
import {
  COMPARABLE,
  DEFAULT_TOLERANCE,
  isAdaptive,
  schemeName,
  SCHEMES,
  without,
  withParameters,
  withScheme,
} from "../common/problem.js";
import { decades, Slider, stopsAround } from "./slider.js";

/** @import { Reading } from "../types.js" */
/** @import { Scene } from "./scene.js" */

const INTERVALS = [...new Set(decades(0, 7).map(Math.round))].filter((n) => n >= 2);
const TOLERANCES = decades(-13, -2, [1]);
const AUTOMATIC = "automatic";

export class Tuning {
  #scheme = byId("scheme", HTMLSelectElement);
  #mesh = byId("mesh", HTMLSelectElement);
  /** @type {Map<string, Slider>} */
  #parameters = new Map();
  /** @type {Map<string, {label: HTMLElement, box: HTMLInputElement, text: HTMLElement}>} */
  #chips = new Map();
  #intervals;
  #tolerance;
  #scene;
  #onChange;

  /**
   * @param {() => Scene} scene
   * @param {(change: Partial<Scene>, delay?: number) => void} onChange a delay, even of 0, comes from a slider
   */
  constructor(scene, onChange) {
    this.#scene = scene;
    this.#onChange = onChange;
    this.#scheme.append(
      ...[...SCHEMES].map(([value, name]) => new Option(name, value)),
      new Option("Central or Il’in", AUTOMATIC),
    );
    this.#scheme.addEventListener("change", () => {
      const { problem, n } = scene();
      onChange({
        problem: withScheme(problem, this.#scheme.value === AUTOMATIC ? undefined : this.#scheme.value, n),
        borrowed: undefined,
      });
    });
    this.#mesh.addEventListener("change", () => {
      const { problem, n } = scene();
      onChange({
        borrowed: undefined,
        problem: without({
          ...problem,
          n: problem.n ?? n,
          mesh: this.#mesh.value === "uniform" ? undefined : this.#mesh.value,
        }),
      });
    });
    this.#intervals = new Slider(
      "n",
      () => INTERVALS,
      (n, delay) => {
        const { problem } = scene();
        onChange({ n, problem: isAdaptive(problem) ? problem : { ...problem, n } }, delay);
      },
    );
    this.#tolerance = new Slider(
      "tolerance",
      () => TOLERANCES,
      (tolerance, delay) => onChange({ problem: { ...scene().problem, tolerance } }, delay),
    );
    for (const tone of [...SCHEMES.keys(), "reference"]) this.#addChip(tone);
  }

  /** Forgets the ranges of the sliders, which suited another problem. */
  reset() {
    this.#parameters.clear();
  }

  /**
   * @param {Scene} scene
   * @param {Reading | undefined} reading
   * @param {string[]} varied the parameters that a study varies, which have no use for a slider
   * @param {string[]} started the parameters whose sliders give only a starting value
   */
  show({ problem, route, n, overlays }, reading, varied, started) {
    const adaptive = isAdaptive(problem) || route !== "solve";
    // Only one second-order equation has other schemes, but a scheme that is set has to be seen.
    const secondOrder =
      !problem.equations &&
      !problem.solveFor &&
      !reading?.complex &&
      (reading?.unknowns ?? []).every(({ order = 2 }) => order === 2);
    const hasSchemes = route === "solve" && (secondOrder || !adaptive);
    byId("method").hidden = !hasSchemes;
    const ownNodes = Array.isArray(problem.mesh);
    this.#scheme.value = adaptive ? "adaptive" : (problem.scheme ?? AUTOMATIC);
    this.#mesh.value = ownNodes ? "nodes" : String(problem.mesh ?? "uniform");
    for (const element of document.querySelectorAll(".for-mesh")) element.toggleAttribute("hidden", adaptive);

    const sliders = Object.entries(problem.parameters ?? {})
      .filter(([name]) => !varied.includes(name))
      .map(([name, value]) => this.#parameter(name, value));
    for (const [name, slider] of this.#parameters) slider.markAsStart(started.includes(name));
    this.#intervals.show(problem.n ?? n);
    this.#tolerance.show(problem.tolerance ?? DEFAULT_TOLERANCE);
    if (hasSchemes && (adaptive ? overlays.some((name) => COMPARABLE.includes(name)) : !ownNodes))
      sliders.push(this.#intervals);
    if (adaptive) sliders.push(this.#tolerance);
    // Putting a slider in again would take it from under the pointer.
    const { children } = byId("sliders");
    if (sliders.length !== children.length || sliders.some(({ element }, i) => element !== children[i])) {
      byId("sliders").replaceChildren(...sliders.map(({ element }) => element));
    }
    this.showChips(this.#scheme.value);
  }

  /** @param {string} main the scheme whose figures are shown, which cannot be switched off */
  showChips(main) {
    const { problem, overlays } = this.#scene();
    for (const [tone, { label, box, text }] of this.#chips) {
      const isReference = tone === "reference";
      box.disabled = tone === main;
      box.checked = tone === main || overlays.includes(tone);
      label.hidden = isReference ? main === "adaptive" && !problem.exact : tone !== main && !COMPARABLE.includes(tone);
      text.textContent = isReference ? (problem.exact ? "Exact" : "Reference") : schemeName(tone);
    }
  }

  /** @param {string} tone */
  #addChip(tone) {
    const box = make("input", { type: "checkbox" });
    const text = make("span");
    const label = make("label", { class: "chip", "data-tone": tone }, box, text);
    box.addEventListener("change", () => {
      const others = this.#scene().overlays.filter((name) => name !== tone);
      this.#onChange({ overlays: box.checked ? [...others, tone] : others });
    });
    this.#chips.set(tone, { label, box, text });
    byId("overlays").append(label);
  }

  /**
   * @param {string} name
   * @param {number} value
   */
  #parameter(name, value) {
    // The plain names n and tolerance belong to the method's sliders.
    const label = ["n", "tolerance"].includes(name) ? `(${name})` : name;
    const slider =
      this.#parameters.get(name) ??
      new Slider(label, stopsAround, (moved, delay) => {
        const { problem } = this.#scene();
        this.#onChange({ problem: withParameters(problem, { [name]: moved }) }, delay);
      });
    this.#parameters.set(name, slider);
    slider.show(value);
    return slider;
  }
}
