/** A formula's error against its step: truncation on one side, round-off on the other. */

import { byId } from "../common/dom.js";
import { shown } from "../common/numbers.js";
import { Plot } from "../plot/plot.js";

/** @import { Stencil } from "../types.js" */

export const STEPS = Array.from({ length: 34 }, (_, i) => Number(`${[1, 2, 5][i % 3]}e${Math.floor(i / 3) - 12}`));

export class StepPlot {
  #plot = new Plot(byId("step-plot"));

  /** @param {string} message */
  showEmpty(message) {
    this.#plot.showEmpty(message);
    byId("step-caption").textContent = "";
  }

  /** @param {Stencil} stencil */
  show({ order, rows = [] }) {
    const measured = rows.filter((row) => row.error > 0);
    if (measured.length === 0) return this.showEmpty("The formula is exact for this function at every step.");
    const best = measured.reduce((least, row) => (row.error < least.error ? row : least));
    const curves = [
      {
        label: "Error",
        tone: "central",
        x: rows.map((row) => row.step),
        y: rows.map((row) => row.error),
        nodes: true,
        dashed: false,
      },
    ];
    const anchor = measured[Math.max(0, measured.length - 3)];
    const guided = order !== undefined && best.step < anchor.step;
    if (guided) {
      const x = STEPS.filter((step) => step >= best.step / 2);
      const y = x.map((step) => anchor.error * (step / anchor.step) ** order);
      curves.push({ label: `Slope ${order}`, tone: "reference", x, y, nodes: false, dashed: true });
    }
    this.#plot.show({ curves, xTitle: "h", yTitle: "error", logX: true, logY: true });
    byId("step-caption").textContent =
      `${guided ? `The dashed line has slope ${order}. ` : ""}The least error is ${shown(best.error, 2)}, at h = ${shown(best.step)}; with smaller steps, round-off takes over.`;
  }
}
