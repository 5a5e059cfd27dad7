/** The main plot, and the ways to zoom it: by dragging, by buttons and by keys. */

import { byId, onClick } from "../common/dom.js";
import { Plot } from "../plot/plot.js";
import { schemeName, unknownOf } from "./problem.js";
import { layerOf, scaled, shifted, within } from "./zoom.js";

/** @import { Curve } from "../plot/curve.js" */
/** @import { Curves } from "./requests.js" */
/** @import { Solution, Span } from "../types.js" */

/** @type {[string, string[], (range: Span, curves: Curves) => Span | undefined][]} */
const MOVES = [
  ["zoom-layer", ["l"], (_, { outline, domain }) => layerOf(outline, domain)],
  ["zoom-in", ["+", "="], (range, { domain }) => scaled(range, domain, 1 / 2)],
  ["zoom-out", ["-"], (range, { domain }) => scaled(range, domain, 4)],
  ["pan-left", ["ArrowLeft"], (range) => shifted(range, -1 / 4)],
  ["pan-right", ["ArrowRight"], (range) => shifted(range, 1 / 4)],
  ["zoom-reset", ["0"], () => undefined],
];

/**
 * @param {Solution} solution
 * @param {number[]} y a value for each of its points
 * @returns {Curve}
 */
export function curveOf({ scheme, n, x }, y) {
  return { label: schemeName(scheme), tone: scheme, x, y, nodes: scheme !== "adaptive" && x.length <= n + 1 };
}

export class SolutionPlot {
  #plot;
  /** @type {Curves | undefined} */
  #curves;

  /**
   * @param {() => Span | undefined} zoom the range that was last asked for
   * @param {(range: Span | undefined) => void} onZoom
   */
  constructor(zoom, onZoom) {
    const element = byId("solution-plot");
    this.#plot = new Plot(element, onZoom);
    for (const [id, keys, move] of MOVES) {
      const act = () => {
        if (!this.#curves) return;
        const { domain } = this.#curves;
        const range = within(move(within(zoom(), domain), this.#curves), domain);
        onZoom(range === domain ? undefined : range);
      };
      onClick(id, act);
      element.addEventListener("keydown", (event) => {
        if (!keys.includes(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        act();
      });
    }
  }

  /**
   * @param {Curves} curves
   * @param {boolean} withReference
   */
  show(curves, withReference) {
    const { problem, solutions, reference, range, domain } = (this.#curves = curves);
    const drawn = solutions.map((solution) => curveOf(solution, solution.u));
    const { x, u, exact } = reference ?? solutions[0];
    if (withReference && (exact || (reference && reference !== solutions[0]))) {
      drawn.push({ label: exact ? "Exact" : "Reference", tone: "reference", x, y: exact ?? u, dashed: true });
    }
    this.#plot.show({ curves: drawn, range, xTitle: problem.variable ?? "x", yTitle: unknownOf(problem) });
    byId("pan-left").ariaDisabled = String(range[0] === domain[0]);
    byId("pan-right").ariaDisabled = String(range[1] === domain[1]);
    byId("zoom-out").ariaDisabled = byId("zoom-reset").ariaDisabled = String(range === domain);
  }
}
