/** The largest error against n on log-log axes, with the slope of each scheme. */

import { Refusal } from "../common/api.js";
import { byId, make } from "../common/dom.js";
import { Plot } from "../plot/plot.js";
import { schemeName } from "../common/problem.js";

/** @import { ConvergenceSeries } from "../types.js" */

export class ConvergencePlot {
  #plot = new Plot(byId("convergence-plot"));

  expire() {
    this.#plot.expire();
  }

  /** @param {{series: ConvergenceSeries[], warnings: {message: string}[]} | Refusal} study */
  show(study) {
    if (study instanceof Refusal) {
      this.#plot.showEmpty(study.message);
      byId("slopes").replaceChildren();
      return;
    }
    // Round-off would squeeze the slopes of the other schemes into a corner.
    const sloping = study.series.filter(({ rows }) => rows.some((row) => row.order !== undefined));
    const curves = (sloping.length > 0 ? sloping : study.series).map(({ scheme, rows }) => ({
      label: schemeName(scheme),
      tone: scheme,
      x: rows.map((row) => row.n),
      y: rows.map((row) => row.error ?? NaN),
      nodes: true,
    }));
    if (curves.some((curve) => curve.y.some(Number.isFinite))) {
      this.#plot.show({ curves, xTitle: "n", yTitle: "largest error", logX: true, logY: true });
    } else {
      this.#plot.showEmpty("None of the fixed meshes gave a solution.");
    }
    byId("slopes").replaceChildren(
      ...study.series.map(({ scheme, rows }) =>
        make(
          "li",
          { class: "keyed", "data-tone": scheme },
          `${schemeName(scheme)}: `,
          make("strong", {}, slopeOf(rows)),
        ),
      ),
      ...study.warnings.map(({ message }) => make("li", { class: "hint" }, message)),
    );
  }
}

/**
 * The slope between the two finest meshes whose errors are more than round-off.
 * @param {ConvergenceSeries["rows"]} rows
 */
function slopeOf(rows) {
  const order = rows.findLast((row) => row.order !== undefined)?.order;
  if (order === undefined) return rows.every((row) => row.error !== undefined) ? "exact to round-off" : "no slope";
  return `slope ${order > 0 ? "−" : "+"}${Math.abs(order).toFixed(2)}${order < 0.1 ? ", not converging yet" : ""}`;
}
