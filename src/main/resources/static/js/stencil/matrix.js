/** The matrix that applies a difference formula at every node of a small mesh. */

import { post } from "../common/api.js";
import { byId, make } from "../common/dom.js";
import { extent } from "../common/numbers.js";
import { weighted } from "./formula.js";
import { fraction } from "./fractions.js";

/** @import { Stencil } from "../types.js" */

const FEWEST_NODES = 8;
const WIDEST_FORMULA = 12;

/**
 * Whole offsets slide along a uniform mesh. Others fit no such mesh, so they are taken as the mesh itself.
 * @param {number} derivative
 * @param {number[]} offsets
 * @param {AbortSignal} signal
 */
export async function showMatrix(derivative, offsets, signal) {
  const [low, high] = extent(offsets);
  const uniform = offsets.every(Number.isInteger) && Math.max(high, 0) - Math.min(low, 0) <= WIDEST_FORMULA;
  const size = Math.max(FEWEST_NODES, Math.max(high, 0) - Math.min(low, 0) + 2);
  const nodes = uniform ? Array.from({ length: size }, (_, i) => i) : offsets.toSorted((a, b) => a - b);
  const rows = [];
  for (const node of nodes) {
    const centre = Math.min(Math.max(node, -low), size - 1 - high);
    const used = uniform ? offsets.map((offset) => centre + offset) : nodes;
    /** @type {Stencil} */
    const { weights } = await post("stencil", { derivative, offsets: used.map((other) => other - node) }, signal);
    rows.push(nodes.map((other) => weights[used.indexOf(other)] ?? 0));
  }

  const largest = Math.max(...rows.flat().map(Math.abs));
  const cell = (/** @type {number} */ weight) =>
    weight === 0 ? make("td", {}, "·") : weighted(make("td", {}, fraction(weight)), weight / largest);
  byId("matrix").replaceChildren(...rows.map((row) => make("tr", {}, ...row.map(cell))));
  const scale = derivative === 0 ? "" : ` Divide by ${["h", "h²", "h³", "h⁴"][derivative - 1] ?? `h^${derivative}`}.`;
  byId("matrix-caption").textContent = uniform
    ? `Row i gives the derivative at node i of ${size} evenly spaced ones. Near an end the points shift inwards, which may lower the order.${scale}`
    : `These points fit no small uniform mesh, so they are the mesh: row i gives the derivative at the i-th of them.${scale}`;
}
