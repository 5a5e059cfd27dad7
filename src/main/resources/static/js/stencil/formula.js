/** A difference formula, typeset, with its order and a chart of its weights. */

import { byId, make } from "../common/dom.js";
import { shown } from "../common/numbers.js";
import { commonDenominator, fraction } from "./fractions.js";

/** @import { Stencil } from "../types.js" */

/**
 * @param {number} derivative
 * @param {number[]} offsets
 * @param {Stencil} stencil
 */
export function showFormula(derivative, offsets, { weights, order, leadingError = 0 }) {
  const denominator = commonDenominator(weights);
  const terms = weights
    .map((weight, i) => ({ factor: denominator ? Math.round(weight * denominator) : weight, offset: offsets[i] }))
    .filter(({ factor }) => factor !== 0)
    .flatMap(({ factor, offset }, i) => {
      const sign = i === 0 ? (factor < 0 ? "−" : "") : factor < 0 ? "− " : "+ ";
      const size = denominator ? String(Math.abs(factor)) : shown(Math.abs(factor), 6);
      return [
        i === 0 ? "" : " ",
        make(
          "span",
          { class: "term" },
          sign,
          size === "1" ? "" : `${size}\u2009`,
          italic("f"),
          "\u200a(",
          ...place(offset),
          ")",
        ),
      ];
    });
  const below = [...(denominator && denominator > 1 ? [String(denominator)] : []), ...stepTo(derivative)];
  const sum = make("span", {}, ...terms);
  byId("formula").replaceChildren(
    make("span", {}, ...derivativeOf(derivative), " ≈"),
    below.length > 0
      ? make(
          "span",
          { class: "quotient" },
          sum,
          make("span", {}, make("span", { class: "unseen" }, " over "), ...below),
        )
      : sum,
  );
  byId("order").replaceChildren(
    ...(order === undefined
      ? ["Exact for every function."]
      : [
          make("strong", {}, `Order ${order}.`),
          ` The error is about ${fraction(leadingError)} `,
          ...stepTo(order),
          " ",
          ...derivativeOf(derivative + order),
          ".",
        ]),
  );
  showWeights(offsets, weights);
}

/**
 * Colours an element by a weight's sign, and tells the style sheet its size.
 * @param {HTMLElement} element
 * @param {number} share the weight over the largest one
 */
export function weighted(element, share) {
  element.dataset.tone = share < 0 ? "upwind" : "central";
  element.style.setProperty("--size", String(Math.abs(share)));
  return element;
}

/**
 * @param {number[]} offsets
 * @param {number[]} weights
 */
function showWeights(offsets, weights) {
  const largest = Math.max(...weights.map(Math.abs));
  const stem = (/** @type {number} */ weight) =>
    weighted(make("span", { class: weight < 0 ? "stem negative" : "stem" }), weight / largest);
  byId("weights").replaceChildren(
    make(
      "tr",
      {},
      make("th", { scope: "row" }, "Offset"),
      ...offsets.map((offset) => make("th", { scope: "col" }, fraction(offset))),
    ),
    make(
      "tr",
      { class: "stems", "aria-hidden": "true" },
      make("th"),
      ...weights.map((weight) => make("td", {}, stem(weight))),
    ),
    make(
      "tr",
      {},
      make("th", { scope: "row" }, "Weight"),
      ...weights.map((weight) => make("td", { title: String(weight) }, fraction(weight))),
    ),
  );
}

/** @param {string} letter */
function italic(letter) {
  return make("i", {}, letter);
}

/** @param {number} offset */
function place(offset) {
  if (offset === 0) return [italic("x")];
  const [top, bottom] = fraction(Math.abs(offset)).split("/");
  return [italic("x"), offset < 0 ? " − " : " + ", top === "1" ? "" : top, italic("h"), bottom ? `/${bottom}` : ""];
}

/** @param {number} power */
function stepTo(power) {
  return power === 0 ? [] : [italic("h"), power === 1 ? "" : make("sup", {}, String(power))];
}

/** @param {number} order */
function derivativeOf(order) {
  return [
    italic("f"),
    "\u2009",
    order < 4 ? ["", "′", "″", "‴"][order] : make("sup", {}, `(${order})`),
    "(",
    italic("x"),
    ")",
  ];
}
