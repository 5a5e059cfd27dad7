/** The error and the truncation error along the interval. */

import { byId } from "../common/dom.js";
import { extent, shown } from "../common/numbers.js";
import { Plot } from "../plot/plot.js";
import { curveOf } from "./figures.js";

/** @import { Curve } from "../plot/curve.js" */
/** @import { Curves } from "./requests.js" */
/** @import { Span } from "../types.js" */

/** A value of τ that is this many times the largest inside the cells is a spike. */
const SPIKE = 100;

/** A plot over the same range as the solution, on a linear or a log scale. */
class AlongPlot {
  #plot;
  #log;
  #caption;

  /**
   * @param {string} name the prefix of its ids
   * @param {(range: Span | undefined) => void} onZoom
   */
  constructor(name, onZoom) {
    this.#plot = new Plot(byId(`${name}-plot`), onZoom);
    this.#log = byId(`${name}-log`, HTMLInputElement);
    this.#caption = byId(`${name}-caption`);
  }

  /**
   * @param {Curves} solved
   * @param {Curve[]} curves if there are none, the caption says why
   * @param {string} title
   * @param {string} caption
   */
  show({ range, problem }, curves, title, caption) {
    this.#caption.textContent = curves.length > 0 ? caption : "";
    const logY = this.#log.checked;
    if (curves.length === 0) this.#plot.showEmpty(caption);
    else if (curves.every(isZero)) this.#plot.showEmpty("Zero at every point.");
    else this.#plot.show({ curves, range, logY, xTitle: problem.variable ?? "x", yTitle: logY ? `|${title}|` : title });
  }

  expire() {
    this.#plot.expire();
  }
}

export class ErrorPlots {
  #error;
  #truncation;

  /** @param {(range: Span | undefined) => void} onZoom */
  constructor(onZoom) {
    this.#error = new AlongPlot("error", onZoom);
    this.#truncation = new AlongPlot("truncation", onZoom);
  }

  /** @param {Curves} solved */
  showTruncation(solved) {
    const curves = solved.solutions.flatMap((solution) =>
      solution.truncation?.values ? [curveOf(solution, solution.truncation.values)] : [],
    );
    const { scheme, truncation } = solved.solutions[0];
    const caption =
      curves.length === 0
        ? "The service gave no τ for this problem."
        : scheme === "adaptive"
          ? `What is left of the equation when the adaptive solution is put into it.${spikes(curves[0], truncation?.max ?? 0)}`
          : `What is left when the ${truncation?.basis === "exact" ? "exact" : "estimated true"} solution is put into the scheme.`;
    this.#truncation.show(solved, curves, "τ", caption);
    this.#error.expire();
  }

  /**
   * @param {Curves} solved
   * @param {{values: number[][], tolerance?: number} | undefined} truth
   */
  showError(solved, truth) {
    if (!truth) {
      this.#error.show(
        solved,
        [],
        "",
        "There is no more accurate solution to compare with. If you know the exact one, enter it.",
      );
      return;
    }
    const curves = solved.solutions.map((solution, k) =>
      curveOf(
        solution,
        solution.u.map((u, i) => u - truth.values[k][i]),
      ),
    );
    if (truth.tolerance && solved.solutions[0].scheme === "adaptive" && curves.every(isZero)) {
      this.#error.show(solved, [], "", `Tightening the tolerance to ${shown(truth.tolerance)} changes no digit.`);
      return;
    }
    const against = truth.tolerance ? `an adaptive one with tolerance ${shown(truth.tolerance)}` : "the exact one";
    const between =
      solved.solutions.some(({ x, n, scheme }) => scheme !== "adaptive" && x.length !== n + 1) &&
      solved.problem.mesh !== undefined;
    this.#error.show(
      solved,
      curves,
      "error",
      `The computed solution minus ${against}${between ? ", interpolated between nodes" : ""}.`,
    );
  }
}

/** @param {Curve} curve */
function isZero({ y }) {
  return y.every((value) => value === 0);
}

/**
 * The service's largest τ is taken inside the cells. The plot also has their ends, where the equation may have a kink.
 * @param {Curve} curve
 * @param {number} largest
 */
function spikes({ y }, largest) {
  const [low, high] = extent(y);
  const peak = Math.max(-low, high);
  return peak > SPIKE * largest && largest > 0
    ? ` It reaches ${shown(peak, 2)} at single points, where the equation is not smooth, as at the rows of a table. Such spikes have next to no area, and so add next to nothing to the error.`
    : "";
}
