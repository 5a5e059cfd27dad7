/** The main card: the plots, figures, list and warnings of whatever was asked. */

import { byId, make } from "../common/dom.js";
import { complex, errorAsShown, shown } from "../common/numbers.js";
import { Panels } from "../plot/panels.js";
import { buttonsOf } from "./advice.js";

/** @import { Figure } from "../plot/layout.js" */
/** @import { Span } from "../types.js" */
/** @import { Advice } from "./advice.js" */

/**
 * @typedef {{name: string, text: string, error?: number}} Fact a figure, with its absolute error
 * @typedef {{caption: string, head: string[], rows: (string | Node)[][]}} Listing
 * @typedef {object} Report
 * @property {Figure[]} figures
 * @property {Fact[]} facts
 * @property {Advice[]} warnings
 * @property {Listing} [listing]
 * @property {(string | number | undefined)[][]} [table] for export, with its header
 */

/**
 * @param {string} name
 * @param {number} value
 * @param {number | undefined} error
 * @param {number} [imaginary]
 * @returns {Fact}
 */
export function fact(name, value, error, imaginary) {
  const errors = error === undefined ? [] : [value, imaginary ?? 0].map((part) => errorAsShown(part, error));
  return { name, text: complex(value, imaginary, error), error: error === undefined ? undefined : Math.max(...errors) };
}

/**
 * A value and its error, for two columns of a listing.
 * @param {Fact} fact
 */
export function cellsOf({ text, error }) {
  return [text, error === undefined ? "" : shown(error, 2)];
}

/** @param {Fact[]} facts */
export function factElements(facts) {
  return facts.map(({ name, text, error }) =>
    make(
      "div",
      {},
      make("dt", {}, name),
      make("dd", {}, text),
      error === undefined ? "" : make("dd", { class: "error" }, `± ${shown(error, 2)}`),
    ),
  );
}

export class Results {
  #panels;
  /** @type {Report | undefined} */
  report;

  /** @param {(range: Span | undefined) => void} onZoom */
  constructor(onZoom) {
    this.#panels = new Panels(byId("plots"), onZoom);
  }

  /** @param {Report} [report] none clears the card */
  show(report) {
    this.report = report;
    if (report) byId("solve-outputs").classList.remove("unsolved");
    this.#panels.show(report?.figures ?? []);
    byId("figures").replaceChildren(...factElements(report?.facts ?? []));
    byId("warnings").replaceChildren();
    for (const advice of new Map(report?.warnings.map((advice) => [advice.text, advice])).values()) this.warn(advice);
    this.#list(report?.listing);
  }

  /** @param {Advice} advice */
  warn({ text, offers }) {
    const buttons = offers?.length ? make("span", { class: "offers" }, ...buttonsOf(offers)) : "";
    byId("warnings").append(make("li", { "data-tone": "warn" }, make("span", {}, text), buttons));
  }

  /** @param {Listing | undefined} listing */
  #list(listing) {
    byId("listing-box").hidden = !listing;
    if (!listing) return;
    byId("listing").replaceChildren(
      make("caption", {}, listing.caption),
      make("thead", {}, make("tr", {}, ...listing.head.map((title) => make("th", { scope: "col" }, title)))),
      make("tbody", {}, ...listing.rows.map((row) => make("tr", {}, ...row.map((cell) => make("td", {}, cell))))),
    );
  }
}
