/** The form that states the problem: its equations or coefficients, its conditions, and what is wanted of it. */

import { byId, onClick } from "../common/dom.js";
import { ExpressionField } from "../common/expression-field.js";
import { parseNumber } from "../common/numbers.js";
import { COEFFICIENTS, equationsOf, isScalar, unknownOf, without } from "../common/problem.js";
import { showAttachments } from "./attachments.js";
import { ContinuationFields } from "./continuation.js";
import { FieldList } from "./field-list.js";
import { textOf, withConditionList } from "./notation.js";
import { conditionsLacking } from "./reading.js";

/** @import { Fault, Problem, Reading } from "../types.js" */

/**
 * @typedef {object} Host
 * @property {() => Problem} problem
 * @property {(problem: Problem, field: string) => void} onType the person typed in a field
 * @property {(problem: Problem) => void} onReplace the problem changed in a way that the fields have yet to show
 * @property {(notation: string) => void} onNotation
 */

/** Each single field's place in the request, its label, its container and its placeholder. */
const FIELDS = [
  ["diffusion", "Diffusion a", "coefficient-fields", "1"],
  ["advection", "Advection b", "coefficient-fields", "0"],
  ["reaction", "Reaction c", "coefficient-fields", "0"],
  ["source", "Source f", "coefficient-fields", "0"],
  ["variable", "Variable", "domain-fields", "x"],
  ["domain/0", "From", "domain-fields", "0"],
  ["domain/1", "To", "domain-fields", "1"],
  ["left", "Left end", "end-fields", "0, or u' = 0"],
  ["right", "Right end", "end-fields", "0, or u' = 0"],
  ["guess", "First guess", "guess-fields"],
  ["solveFor", "Constants to find, each by one more condition", "more-fields", "L, omega"],
  ["unknowns", "Unknowns that carry no prime", "more-fields"],
  ["exact", "Exact solution, to compare with", "more-fields"],
  ["upwindFunction", "Upwind function κ(Pe)", "method-fields"],
];

const NAMED_LISTS = /** @type {const} */ (["outputs", "definitions", "guesses"]);
const NAME_FIELDS = ["solveFor", "unknowns"];
const ALWAYS_TEXT = ["exact", "variable", "upwindFunction"];
const WITH_CONTROLS = [
  ...[
    "equation",
    "equations",
    "conditions",
    "outputs",
    "definitions",
    "continuation",
    "domain",
    "form",
    ...NAME_FIELDS,
  ],
  ...["parameters", "scheme", "n", "mesh", "tolerance"],
];

/** A condition longer than this gets a row to itself. */
const HALF_ROW = 17;

export class Editor {
  /** @type {Map<string, ExpressionField>} */
  #fields = new Map();
  #conservative = byId("conservative", HTMLInputElement);
  #unknown = "u";
  #lists = {
    equations: new FieldList(byId("equations"), { noun: "Equation", placeholder: "-u'' = 1", fewest: 1 }, () =>
      this.#typeEquations(),
    ),
    conditions: new FieldList(byId("conditions"), { noun: "Condition", placeholder: "u(0) = 0", fewest: 1 }, () =>
      this.#typed("conditions", this.#lists.conditions.texts),
    ),
    outputs: this.#namedList("outputs", "Output", "mean", "integral(u)"),
    definitions: this.#namedList("definitions", "Definition", "q", "-k*u'"),
    guesses: this.#namedList("guesses", "Guess", "u", "1 - x"),
  };
  #continuation = new ContinuationFields((continuation) => this.#typed("continuation", continuation));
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
    onClick("list-conditions", () => this.listConditions());
    byId("notation").addEventListener("change", (event) =>
      host.onNotation(/** @type {HTMLInputElement} */ (event.target).value),
    );
    this.#conservative.addEventListener("change", () =>
      host.onReplace(without({ ...host.problem(), form: this.#conservative.checked ? "conservative" : undefined })),
    );
  }

  /** Folds away the parts that the problem before had opened. */
  reset() {
    for (const id of ["start", "more"]) byId(id, HTMLDetailsElement).open = false;
  }

  /** @param {Problem} problem */
  show(problem) {
    for (const [path, field] of this.#fields) {
      const [name, index] = path.split("/");
      const given = index ? (problem.domain ?? [0, 1])[Number(index)] : Object(problem)[name];
      const value = NAME_FIELDS.includes(name) ? given?.join(", ") : given;
      field.show(isScalar(value) ? textOf(value) : "");
      field.element.hidden = typeof value === "object" || (name === "upwindFunction" && problem.scheme !== "fitted");
    }
    const equations = equationsOf(problem);
    this.#lists.equations.show(equations.filter((text) => text.trim()).map((text) => ["", text]));
    this.#lists.conditions.show((problem.conditions ?? []).map((text) => ["", text]));
    for (const name of NAMED_LISTS) {
      const entries = Object.entries(problem[name] ?? {});
      this.#lists[name].show(entries.flatMap(([key, value]) => (isScalar(value) ? [[key, textOf(value)]] : [])));
    }
    this.#continuation.show(problem);
    byId("notation").querySelectorAll("input")[equations.length > 0 ? 0 : 1].checked = true;
    byId("equations").hidden = equations.length === 0;
    byId("coefficient-form").hidden = equations.length > 0;
    byId("conditions").hidden = !problem.conditions;
    byId("ends").hidden = problem.conditions !== undefined && problem.left === undefined && problem.right === undefined;
    // What is in use is never folded away.
    if (problem.guess !== undefined || problem.guesses || problem.continuation)
      byId("start", HTMLDetailsElement).open = true;
    if (problem.solveFor || problem.unknowns) byId("more", HTMLDetailsElement).open = true;
    this.#conservative.checked = problem.form === "conservative";
    byId("template").textContent = `${this.#conservative.checked ? "−(a u′)′" : "−a u″"} + b u′ + c u = f`;
    const inFields = Object.keys(problem).filter((name) => this.#fields.has(name) && isScalar(Object(problem)[name]));
    showAttachments(problem, [...WITH_CONTROLS, ...inFields], (change) =>
      this.#host.onReplace(change(this.#host.problem())),
    );
    this.#refresh();
  }

  /**
   * Suits the form to the unknowns, and makes room for the conditions that they need.
   * @param {Reading} reading
   */
  adapt(reading) {
    const problem = this.#host.problem();
    const u = (this.#unknown = unknownOf(reading));
    const rows = (problem.conditions?.length ?? 0) + conditionsLacking(reading);
    const ends = [0, 1].map((end) => textOf(problem.domain?.[end] ?? end));
    this.#lists.conditions.pad(rows || 2, (i) => `${u}${"'".repeat(i >> 1)}(${ends[i % 2]}) = 0`);
    for (const end of ["left", "right"]) Object.assign(this.#fields.get(end) ?? {}, { placeholder: `0, or ${u}' = 0` });
    byId("guesses").hidden = reading.unknowns.length < 2 && !problem.guesses;
    byId("guess-fields").hidden = reading.unknowns.length > 1 && problem.guess === undefined;
    this.#continuation.show(problem);
  }

  listConditions() {
    this.#host.onReplace(withConditionList(this.#host.problem(), this.#unknown));
    this.#lists.conditions.focus();
  }

  /** @param {string} name */
  clear(name) {
    this.#fields.get(name)?.show("");
  }

  /** @param {"equations" | "conditions" | "guess" | "continuation" | "exact" | "solveFor"} control */
  focus(control) {
    if (control === "continuation") return this.#continuation.focus();
    if (control === "guess" && !byId("guesses").hidden) return this.#lists.guesses.focus();
    if ((control === "equations" || control === "conditions") && !byId(control).hidden)
      return this.#lists[control].focus();
    const end = this.#host.problem().left === undefined ? "left" : "right";
    const field = this.#fields.get(control === "equations" ? "diffusion" : control === "conditions" ? end : control);
    field?.element.closest("details")?.setAttribute("open", "");
    field?.focus();
  }

  /** @param {Fault[]} faults */
  mark(faults) {
    for (const [path, field] of this.#fields) {
      const isHere = (/** @type {Fault} */ { pointer }) =>
        `${pointer}/`.startsWith(`/${path}/`) || (pointer === "/domain" && path === "domain/1");
      field.mark(faults.find(isHere));
    }
    const several = this.#host.problem().equations !== undefined;
    this.#lists.equations.mark(faults, (_, i) => (several ? `/equations/${i}` : "/equation"), "/equations");
    this.#lists.conditions.mark(faults, (_, i) => `/conditions/${i}`, "/conditions");
    for (const list of NAMED_LISTS) this.#lists[list].mark(faults, (name) => `/${list}/${name}`, `/${list}`);
    this.#refresh();
  }

  /**
   * @param {(typeof NAMED_LISTS)[number]} field
   * @param {string} noun
   * @param {string} namePlaceholder
   * @param {string} placeholder
   * @returns {FieldList}
   */
  #namedList(field, noun, namePlaceholder, placeholder) {
    const list = new FieldList(byId(field), { noun, namePlaceholder, placeholder }, () => {
      const tables = Object.entries(this.#host.problem()[field] ?? {}).filter(([, value]) => !isScalar(value));
      const entries = [...tables, ...list.entries];
      this.#typed(field, entries.length > 0 ? Object.fromEntries(entries) : undefined);
    });
    return list;
  }

  #typeEquations() {
    const { texts } = this.#lists.equations;
    const rest = without(this.#host.problem(), "equation", "equations");
    if (texts.length < 2) {
      this.#host.onType({ equation: texts[0] ?? "", ...rest }, "equation");
      this.#refresh();
    } else if (rest.conditions) {
      this.#host.onType({ equations: texts, ...rest }, "equation");
      this.#refresh();
    } else {
      this.#host.onType(withConditionList({ equations: texts, ...rest }, this.#unknown), "equation");
      this.show(this.#host.problem());
    }
  }

  /**
   * @param {string} path
   * @param {string} text sent as it stands, so that the position of a mistake fits it
   */
  #type(path, text) {
    const [name, index] = path.split("/");
    const { domain } = this.#host.problem();
    const value = text.trim() === "" ? undefined : ALWAYS_TEXT.includes(name) ? text : (parseNumber(text) ?? text);
    if (NAME_FIELDS.includes(name)) this.#typed(name, text.match(/[^\s,;]+/g) ?? undefined);
    else if (index)
      this.#typed(
        name,
        [0, 1].map((end) => (String(end) === index ? value : domain?.[end]) ?? end),
      );
    else this.#typed(name, value);
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  #typed(name, value) {
    this.#host.onType(without({ ...this.#host.problem(), [name]: value }), name);
    this.#refresh();
  }

  /** Keeps what depends on the texts in step with them. */
  #refresh() {
    const equations = equationsOf(this.#host.problem());
    byId("statement-text").textContent = equations.length > 0 ? equations.join(",  ") : byId("template").textContent;
    for (const names of [["left", "right"], COEFFICIENTS]) {
      const fields = names.flatMap((name) => this.#fields.get(name) ?? []);
      const long = fields.some((field) => field.text.length > HALF_ROW);
      for (const field of fields) field.element.classList.toggle("full", long);
    }
    byId("conditions").classList.toggle(
      "paired",
      this.#lists.conditions.texts.every((text) => text.length < HALF_ROW - 1),
    );
  }
}
