/** Asks how to use a file of measured values, showing what the service reads from it. */

import { orRefusal, Refusal } from "../common/api.js";
import { button, byId, make, onClick } from "../common/dom.js";
import { TYPING_MS } from "../common/expression-field.js";
import { counted } from "../common/numbers.js";
import { messageOf } from "../common/outcome.js";
import { COEFFICIENTS, equationsOf } from "../common/problem.js";
import { Runner } from "../common/runner.js";
import { Plot } from "../plot/plot.js";
import { readColumns, remediesFor } from "./table-file.js";

/** @import { Problem, Series, Table } from "../types.js" */
/** @import { Columns } from "./table-file.js" */

/**
 * @typedef {object} Host
 * @property {(problem: Problem) => void} onProblem takes the problem with the table in it
 * @property {(problem: Problem) => void} onWall takes a new problem
 * @property {(series: Series, replace: boolean) => void} onReadings
 */

const PREVIEW_POINTS = 2000;

/** The temperatures at a new wall's faces, unless the problem before it had two of its own. */
const FACES = { left: 20, right: 0 };

export class TableDialog {
  #dialog = byId("table-dialog", HTMLDialogElement);
  #form = byId("table-form", HTMLFormElement);
  #name = byId("table-name", HTMLInputElement);
  #of = byId("table-of", HTMLInputElement);
  #sigmaColumn = byId("table-sigma", HTMLInputElement);
  #target = byId("table-target", HTMLSelectElement);
  #domain = byId("table-domain", HTMLInputElement);
  #plot = new Plot(byId("table-plot"));
  #runner = new Runner((state, error) => {
    byId("table-use", HTMLButtonElement).disabled = state !== "done";
    if (state === "working") byId("table-status").textContent = "Reading…";
    else if (state !== "done") this.#showFault(state === "failed" ? messageOf(error) : "Cancelled.");
  });
  #file = new Blob();
  /** @type {Table} */
  #table = { x: [], values: [] };
  /** @type {number[] | undefined} */
  #sigma;
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#target.addEventListener("change", () => this.#showTarget());
    onClick("table-cancel", () => this.#dialog.close());
    this.#dialog.addEventListener("close", () => this.#dialog.open || this.#runner.stop());
    for (const id of ["table-columns", "table-options", "table-sigma"])
      byId(id).addEventListener("input", () => this.#read(TYPING_MS));
  }

  /**
   * @param {File} file
   * @param {Problem} problem
   * @param {{unknown: string, fitting: boolean, hasReadings: boolean}} context
   */
  open(file, problem, { unknown, fitting, hasReadings }) {
    const byEquation = equationsOf(problem).length > 0;
    this.#file = file;
    this.#form.reset();
    this.#form.onsubmit = () => this.#use(problem);
    byId("table-title").textContent = file.name;
    for (const option of this.#target.options)
      option.hidden = option.disabled = byEquation && COEFFICIENTS.some((name) => name === option.value);
    this.#target.value = fitting ? "readings" : problem.tables ? "function" : byEquation ? "wall" : "diffusion";
    this.#name.value = Object.keys(problem.tables ?? {})[0] ?? ("k" in (problem.parameters ?? {}) ? "data" : "k");
    this.#of.value = unknown;
    byId("table-keep-field").hidden = !hasReadings;
    byId("table-names").replaceChildren();
    this.#plot.showEmpty("Reading…");
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#showTarget();
  }

  #showTarget() {
    const target = this.#target.value;
    for (const element of this.#form.querySelectorAll("[data-for]")) {
      element.toggleAttribute("hidden", !element.getAttribute("data-for")?.split(" ").includes(target));
    }
    this.#name.disabled = target !== "function";
    this.#of.disabled = target !== "readings";
    // A function may be one of u, as a conductivity is of temperature; a coefficient is always one of x.
    this.#domain.checked = target !== "function";
    this.#read(0);
  }

  /** @param {number} delay */
  #read(delay) {
    const given = [...new FormData(this.#form)].map(([name, value]) => [name, String(value).trim()]);
    const options = Object.fromEntries(given.filter(([, value]) => value !== ""));
    const sigma = this.#target.value === "readings" ? this.#sigmaColumn.value.trim() : "";
    this.#runner.run(async ({ signal, report }) => {
      report("Reading the file");
      const columns = await orRefusal(readColumns(this.#file, options, signal));
      const remedies = columns instanceof Refusal ? await remediesFor(this.#file, options, signal) : [];
      byId("table-remedies").replaceChildren(...remedies.map(([label, set]) => button(label, () => this.#set(set))));
      if (columns instanceof Refusal) throw columns;
      const spread =
        sigma && (await readColumns(this.#file, { ...options, x: String(columns.read[0]), values: sigma }, signal));
      this.#table = columns.table;
      this.#sigma = spread ? spread.table.values : undefined;
      this.#preview(columns);
    }, delay);
  }

  /** @param {Record<string, string>} options */
  #set(options) {
    for (const [name, value] of Object.entries(options))
      Object.assign(this.#form.elements.namedItem(name) ?? {}, { value });
    byId("table-title").focus();
    this.#read(0);
  }

  /** @param {Columns} columns */
  #preview({ table: { x, values }, read, names }) {
    const stride = Math.ceil(x.length / PREVIEW_POINTS);
    const thinned = (/** @type {number[]} */ all) => all.filter((_, i) => i % stride === 0 || i === all.length - 1);
    const [xTitle, yTitle] = read.map((column) => names[column - 1] || `column ${column}`);
    const look = this.#target.value === "readings" ? { marks: 3 } : { nodes: true };
    this.#plot.show({
      curves: [{ label: yTitle, tone: "central", x: thinned(x), y: thinned(values), ...look }],
      xTitle,
      yTitle,
    });
    const [from, to] = read.map((column) => `column ${column}${names[column - 1] ? ` (“${names[column - 1]}”)` : ""}`);
    const others = names.filter((name, i) => name && !read.includes(i + 1)).map((name) => `“${name}”`);
    byId("table-status").textContent =
      `${counted(x.length)} rows, with x from ${from} and values from ${to}.` +
      (others.length > 0 ? ` The file also has ${others.join(", ")}.` : "");
    byId("table-names").replaceChildren(
      ...names.flatMap((name, i) => (name ? make("option", { value: String(i + 1) }, name) : [])),
    );
  }

  /** @param {string} message */
  #showFault(message) {
    this.#plot.showEmpty(message);
    byId("table-status").textContent = "The file was not read. Mend it, or say more about it below.";
    byId("table-options", HTMLDetailsElement).open = true;
  }

  /** @param {Problem} problem */
  #use(problem) {
    const target = this.#target.value;
    const { x, values } = this.#table;
    const table = { x, values, interpolation: byId("table-interpolation", HTMLSelectElement).value };
    const range = { domain: [x[0], x[x.length - 1]] };
    if (target === "readings") {
      const keep = byId("table-keep", HTMLInputElement).checked;
      return this.#host.onReadings({ of: this.#of.value, x, values, sigma: this.#sigma }, !keep);
    }
    if (target === "wall") {
      const { left, right } = problem;
      const faces = typeof left === "number" && typeof right === "number" && left !== right ? { left, right } : FACES;
      return this.#host.onWall({
        equation: "(k(x)*T')' = 0",
        tables: { k: table },
        ...range,
        ...faces,
        outputs: { flux: `(-k(x)*T')(${x[0]})` },
      });
    }
    // A measured conductivity belongs inside the derivative: only then is the flux continuous.
    const form = target === "diffusion" ? { form: "conservative" } : {};
    const place =
      target === "function"
        ? { tables: { ...problem.tables, [this.#name.value]: table } }
        : { [target]: table, ...form };
    this.#host.onProblem({ ...problem, ...place, ...(this.#domain.checked ? range : {}) });
  }
}
