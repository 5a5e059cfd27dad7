/** The controls around the plot: the scheme and mesh, the sliders, and which curves to overlay. */

import { byId, make } from "../common/dom.js";
import { COMPARABLE, isAdaptive, pruned, SCHEMES, schemeName, without, withScheme } from "./problem.js";
import { decades, Slider, stopsAround } from "./slider.js";

/** @import { Scene } from "./scene.js" */

const INTERVALS = [...new Set(decades(0, 7).map(Math.round))].filter((n) => n >= 2);
const TOLERANCES = decades(-13, -2, [1]);
const DEFAULT_TOLERANCE = 1e-8;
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
      onChange({ problem: withScheme(problem, this.#scheme.value === AUTOMATIC ? undefined : this.#scheme.value, n) });
    });
    this.#mesh.addEventListener("change", () => {
      const { problem, n } = scene();
      onChange({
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

  /** @param {Scene} scene */
  show({ problem, n, overlays }) {
    const adaptive = isAdaptive(problem);
    const ownNodes = Array.isArray(problem.mesh);
    this.#scheme.value = adaptive ? "adaptive" : (problem.scheme ?? AUTOMATIC);
    this.#mesh.value = ownNodes ? "nodes" : String(problem.mesh ?? "uniform");
    for (const element of document.querySelectorAll(".for-mesh")) element.toggleAttribute("hidden", adaptive);

    const sliders = Object.entries(pruned(problem).parameters ?? {}).map(([name, value]) =>
      this.#parameter(name, value),
    );
    this.#intervals.show(problem.n ?? n);
    this.#tolerance.show(problem.tolerance ?? DEFAULT_TOLERANCE);
    if (adaptive ? overlays.some((name) => COMPARABLE.includes(name)) : !ownNodes) sliders.push(this.#intervals);
    if (adaptive) sliders.push(this.#tolerance);
    byId("sliders").replaceChildren(...sliders.map((slider) => slider.element));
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
        this.#onChange({ problem: { ...problem, parameters: { ...problem.parameters, [name]: moved } } }, delay);
      });
    this.#parameters.set(name, slider);
    slider.show(value);
    return slider;
  }
}
