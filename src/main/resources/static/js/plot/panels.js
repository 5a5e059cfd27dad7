/** A grid of plots, each on its own scale. */

import { make } from "../common/dom.js";
import { namedCurves } from "./layout.js";
import { Plot } from "./plot.js";

/** @import { Figure } from "./layout.js" */
/** @import { Span } from "../types.js" */

export class Panels {
  #element;
  #onZoom;
  /** @type {{panel: HTMLElement, legend: HTMLElement, plot: Plot}[]} */
  #panels = [];

  /**
   * @param {HTMLElement} element
   * @param {(range: Span | undefined) => void} onZoom
   */
  constructor(element, onZoom) {
    this.#element = element;
    this.#onZoom = onZoom;
  }

  /** @param {Figure[]} figures */
  show(figures) {
    while (this.#panels.length < figures.length) this.#add();
    this.#element.dataset.count = figures.length > 4 ? "many" : String(figures.length);
    this.#panels.forEach(({ panel }, i) => (panel.hidden = i >= figures.length));
    figures.forEach((figure, i) => {
      const keys = (figure.legend ? namedCurves(figure) : []).map(({ label, tone, marks, hollow, dashed }) => {
        const shape = marks ? (hollow ? "ring" : "dot") : dashed ? "dashed" : "line";
        return make("li", { class: `keyed ${shape}`, "data-tone": tone }, label);
      });
      this.#panels[i].legend.replaceChildren(...keys);
      this.#panels[i].plot.show(figure);
    });
  }

  #add() {
    const index = this.#panels.length;
    const area = make("div", { id: index === 0 ? "solution-plot" : `panel-${index}-plot`, class: "plot" });
    const legend = make("ul", { class: "legend" });
    const panel = make("div", { class: "panel" }, area, legend);
    this.#element.append(panel);
    this.#panels.push({ panel, legend, plot: new Plot(area, this.#onZoom) });
  }
}
