/** The form that states the problem: its equation or coefficients, its ends and its tables. */

import { button, byId, make, onClick } from "../common/dom.js";
import { ExpressionField } from "../common/expression-field.js";
import { counted, parseNumber, shown, typed } from "../common/numbers.js";
import { COEFFICIENTS, NAME, without } from "./problem.js";

/** @import { Fault, Problem } from "../types.js" */

/**
 * @typedef {object} Host
 * @property {() => Problem} problem
 * @property {(problem: Problem, field: string) => void} onType the person typed in a field
 * @property {(problem: Problem) => void} onReplace the problem changed in a way that the fields have yet to show
 * @property {(notation: string) => void} onNotation
 */

/** Each field's place in the request, its label, its container and its placeholder. */
const FIELDS = [
  ["equation", "Equation", "equation-fields", "-u'' = 1"],
  ["diffusion", "Diffusion a", "coefficient-fields", "1"],
  ["advection", "Advection b", "coefficient-fields", "0"],
  ["reaction", "Reaction c", "coefficient-fields", "0"],
  ["source", "Source f", "coefficient-fields", "0"],
  ["domain/0", "From", "end-fields", "0"],
  ["domain/1", "To", "end-fields", "1"],
  ["left", "Left end", "end-fields"],
  ["right", "Right end", "end-fields"],
  ["exact", "Exact solution, to compare with", "more-fields"],
  ["guess", "First guess, for a nonlinear problem", "more-fields"],
  ["variable", "Variable", "more-fields", "x"],
  ["upwindFunction", "Upwind function κ(Pe)", "method-fields"],
];

const ALWAYS_TEXT = ["equation", "exact", "variable", "upwindFunction"];
const SHOWN_ELSEWHERE = ["domain", "form", "parameters", "tables", "scheme", "n", "mesh", "tolerance"];

/** A condition longer than this gets a row to itself. */
const HALF_ROW = 17;

export class Editor {
  /** @type {Map<string, ExpressionField>} */
  #fields = new Map();
  #conservative = byId("conservative", HTMLInputElement);
  #host;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    for (const [path, label, container, placeholder] of FIELDS) {
      const field = new ExpressionField({ id: path.replace("/", "-"), label, placeholder }, (text) =>
        this.#type(path, text),
      );
      this.#fields.set(path, field);
      byId(container).append(field.element);
    }
    byId("equation-fields").classList.add("large");
    onClick("statement", () => {
      byId("notation").scrollIntoView({ block: "center" });
      this.#fields.get(host.problem().equation === undefined ? "diffusion" : "equation")?.focus();
    });
    byId("notation").addEventListener("change", (event) =>
      host.onNotation(/** @type {HTMLInputElement} */ (event.target).value),
    );
    this.#conservative.addEventListener("change", () =>
      host.onReplace(without({ ...host.problem(), form: this.#conservative.checked ? "conservative" : undefined })),
    );
  }

  /** @param {Problem} problem */
  show(problem) {
    const byEquation = problem.equation !== undefined;
    for (const [path, field] of this.#fields) {
      const [name, index] = path.split("/");
      const value = index ? (problem.domain ?? [0, 1])[Number(index)] : Object(problem)[name];
      field.text = typeof value === "number" ? typed(value) : typeof value === "string" ? value : "";
      field.element.hidden = typeof value === "object" || (name === "upwindFunction" && problem.scheme !== "fitted");
    }
    byId("notation").querySelectorAll("input")[byEquation ? 0 : 1].checked = true;
    byId("equation-fields").hidden = !byEquation;
    byId("coefficient-form").hidden = byEquation;
    this.#conservative.checked = problem.form === "conservative";
    byId("template").textContent = `${this.#conservative.checked ? "−(a u′)′" : "−a u″"} + b u′ + c u = f`;
    byId("attachments").replaceChildren(...this.#attachments(problem));
    this.#refresh();
  }

  /** @param {string} name */
  clear(name) {
    const field = this.#fields.get(name);
    if (field) field.text = "";
  }

  /** @param {Fault[]} faults */
  mark(faults) {
    for (const [path, field] of this.#fields) {
      const fault = faults.find(
        ({ pointer }) => pointer === `/${path}` || (pointer === "/domain" && path === "domain/1"),
      );
      field.mark(fault, (token, rest) =>
        fault?.detail.startsWith("Unknown name") ? this.#offerParameter(token, rest, field) : undefined,
      );
    }
    this.#refresh();
  }

  /**
   * @param {string} path
   * @param {string} text sent as it stands, so that the position of a mistake fits it
   */
  #type(path, text) {
    const problem = this.#host.problem();
    const [name, index] = path.split("/");
    const blank = text.trim() === "" && name !== "equation";
    const value = blank ? undefined : ALWAYS_TEXT.includes(name) ? text : (parseNumber(text) ?? text);
    const ends = [0, 1].map((end) => (String(end) === index ? value : problem.domain?.[end]) ?? end);
    this.#host.onType(without({ ...problem, [name]: index ? ends : value }), name);
    this.#refresh();
  }

  /** Keeps what depends on the texts in step with them. */
  #refresh() {
    byId("statement-text").textContent = this.#host.problem().equation ?? byId("template").textContent;
    for (const names of [["left", "right"], COEFFICIENTS]) {
      const fields = names.flatMap((name) => this.#fields.get(name) ?? []);
      const long = fields.some((field) => field.text.length > HALF_ROW);
      for (const field of fields) field.element.classList.toggle("full", long);
    }
  }

  /**
   * @param {string} name
   * @param {string} rest the text after it
   * @param {ExpressionField} field
   */
  #offerParameter(name, rest, field) {
    if (name.match(NAME)?.[0] !== name || /^\s*\(/.test(rest)) return undefined;
    return button(`Make ${name} a parameter`, () => {
      const problem = this.#host.problem();
      this.#host.onReplace({ ...problem, parameters: { ...problem.parameters, [name]: 1 } });
      field.focus();
    });
  }

  /**
   * Whatever the request holds that no field can show, so that nothing acts unseen.
   * @param {Problem} problem
   */
  #attachments(problem) {
    const item = (
      /** @type {string} */ name,
      /** @type {unknown} */ value,
      /** @type {(now: Problem) => Problem} */ removed,
    ) =>
      make(
        "li",
        {},
        make("code", {}, name),
        make("span", { class: "hint" }, summary(value)),
        button("×", () => this.#host.onReplace(removed(this.#host.problem())), {
          class: "icon quiet",
          "aria-label": `Remove ${name}`,
        }),
      );
    const tables = Object.entries(problem.tables ?? {}).map(([name, table]) =>
      item(`${name}(…)`, table, (now) => {
        const rest = Object.entries(now.tables ?? {}).filter(([other]) => other !== name);
        return without({ ...now, tables: rest.length > 0 ? Object.fromEntries(rest) : undefined });
      }),
    );
    const others = Object.entries(without(problem, ...SHOWN_ELSEWHERE))
      .filter(([name, value]) => typeof value === "object" || !this.#fields.has(name))
      .map(([name, value]) => item(name, value, (now) => without(now, name)));
    return [...tables, ...others];
  }
}

/** @param {any} value */
function summary(value) {
  if (Array.isArray(value.x) && value.x.every(Number.isFinite) && value.x.length > 0) {
    return `${counted(value.x.length)} rows, from ${shown(value.x[0])} to ${shown(value.x.at(-1))}`;
  }
  return Array.isArray(value) && value.length > 4
    ? `${counted(value.length)} values`
    : JSON.stringify(value).slice(0, 80);
}
