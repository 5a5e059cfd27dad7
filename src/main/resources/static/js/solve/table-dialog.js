/** Asks how to use a file of measured values, showing what the service reads from it. */

import { call } from "../common/api.js";
import { byId, onClick } from "../common/dom.js";
import { TYPING_MS } from "../common/expression-field.js";
import { counted } from "../common/numbers.js";
import { messageOf } from "../common/outcome.js";
import { Runner } from "../common/runner.js";
import { Plot } from "../plot/plot.js";
import { asCoefficients } from "./notation.js";

/** @import { Problem, Table } from "../types.js" */

const PREVIEW_POINTS = 2000;

export class TableDialog {
  #dialog = byId("table-dialog", HTMLDialogElement);
  #form = byId("table-form", HTMLFormElement);
  #use = byId("table-use", HTMLButtonElement);
  #name = byId("table-name", HTMLInputElement);
  #target = byId("table-target", HTMLSelectElement);
  #domain = byId("table-domain", HTMLInputElement);
  #plot = new Plot(byId("table-plot"));
  #runner = new Runner((state, error) => {
    this.#use.disabled = state !== "done";
    if (state === "working") byId("table-status").textContent = "Reading…";
    else if (state !== "done") this.#showFault(state === "failed" ? messageOf(error) : "Cancelled.");
  });
  #file = new Blob();
  /** @type {Table} */
  #table = { x: [], values: [] };

  constructor() {
    this.#target.addEventListener("change", () => this.#showTarget());
    onClick("table-cancel", () => this.#dialog.close());
    this.#dialog.addEventListener("close", () => this.#dialog.open || this.#runner.stop());
    for (const id of ["table-columns", "table-options"])
      byId(id).addEventListener("input", () => this.#read(TYPING_MS));
  }

  /**
   * @param {File} file
   * @param {Problem} problem
   * @param {(problem: Problem) => void} onUse takes the problem with the table in it
   */
  open(file, problem, onUse) {
    const byEquation = problem.equation !== undefined;
    const forCoefficient = byEquation ? asCoefficients(problem) : problem;
    this.#file = file;
    this.#form.reset();
    this.#form.onsubmit = () => onUse(this.#into(this.#name.disabled && forCoefficient ? forCoefficient : problem));
    byId("table-title").textContent = file.name;
    for (const option of this.#target.options) option.disabled = !forCoefficient && option.value !== "function";
    if (!forCoefficient || problem.tables) this.#target.value = "function";
    this.#showTarget();
    this.#name.value = Object.keys(problem.tables ?? {})[0] ?? ("k" in (problem.parameters ?? {}) ? "data" : "k");
    this.#plot.showEmpty("Reading…");
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#read(0);
  }

  #showTarget() {
    const isCoefficient = this.#target.value !== "function";
    byId("table-name-field").hidden = this.#name.disabled = isCoefficient;
    // A function may be one of u, as a conductivity is of temperature; a coefficient is always one of x.
    this.#domain.checked = isCoefficient;
  }

  /** @param {number} delay */
  #read(delay) {
    const options = [...new FormData(this.#form)].map(([name, value]) => [name, String(value).trim()]);
    const query = new URLSearchParams(options.filter(([, value]) => value !== ""));
    this.#runner.run(async ({ signal, report }) => {
      report("Reading the file");
      const { table, columns } = await call(`tables?${query}`, { body: this.#file, signal }, async (response) => ({
        table: await response.json(),
        columns: response.headers.get("Bvp-Columns")?.match(/\d+/g) ?? [],
      }));
      this.#table = table;
      this.#preview(columns);
    }, delay);
  }

  /** @param {string[]} columns */
  #preview([xColumn, valuesColumn]) {
    const { x, values } = this.#table;
    const stride = Math.ceil(x.length / PREVIEW_POINTS);
    const thinned = (/** @type {number[]} */ all) => all.filter((_, i) => i % stride === 0 || i === all.length - 1);
    const curve = { label: "Value", tone: "central", x: thinned(x), y: thinned(values), nodes: true };
    this.#plot.show({ curves: [curve], xTitle: "x", yTitle: "values" });
    byId("table-status").textContent =
      `${counted(x.length)} rows, with x from column ${xColumn} and values from column ${valuesColumn}.`;
  }

  /** @param {string} message */
  #showFault(message) {
    this.#plot.showEmpty(message);
    byId("table-status").textContent = "The file was not read. Mend it, or say more about it below.";
    if (/(decimal|delimiter|skip|encoding|sort|repeated)=/.test(message))
      byId("table-options", HTMLDetailsElement).open = true;
  }

  /**
   * @param {Problem} problem
   * @returns {Problem}
   */
  #into(problem) {
    const table = { ...this.#table, interpolation: byId("table-interpolation", HTMLSelectElement).value };
    const place = this.#name.disabled
      ? { [this.#target.value]: table }
      : { tables: { ...problem.tables, [this.#name.value]: table } };
    const domain = this.#domain.checked ? { domain: [table.x[0], table.x[table.x.length - 1]] } : {};
    return { ...problem, ...place, ...domain };
  }
}
