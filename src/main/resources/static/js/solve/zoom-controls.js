/** The buttons and keys that zoom the plots of a solution. */

import { byId, onClick } from "../common/dom.js";
import { layerOf, scaled, shifted, within } from "./zoom.js";

/** @import { Span } from "../types.js" */
/** @typedef {{domain: Span, outline: {x: number[], u: number[]}}} Whole the solution from end to end */

/** @type {[string, string[], (range: Span, whole: Whole) => Span | undefined][]} */
const MOVES = [
  ["zoom-layer", ["l"], (_, { outline, domain }) => layerOf(outline, domain)],
  ["zoom-in", ["+", "="], (range, { domain }) => scaled(range, domain, 1 / 2)],
  ["zoom-out", ["-"], (range, { domain }) => scaled(range, domain, 4)],
  ["pan-left", ["ArrowLeft"], (range) => shifted(range, -1 / 4)],
  ["pan-right", ["ArrowRight"], (range) => shifted(range, 1 / 4)],
  ["zoom-reset", ["0"], () => undefined],
];

export class ZoomControls {
  /** @type {Whole | undefined} */
  #whole;

  /**
   * @param {() => Span | undefined} zoom the range that was last asked for
   * @param {(range: Span | undefined) => void} onZoom
   */
  constructor(zoom, onZoom) {
    for (const [id, keys, move] of MOVES) {
      const act = () => {
        if (!this.#whole) return;
        const { domain } = this.#whole;
        const range = within(move(within(zoom(), domain), this.#whole), domain);
        onZoom(range === domain ? undefined : range);
      };
      onClick(id, act);
      byId("plots").addEventListener("keydown", (event) => {
        if (!keys.includes(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        act();
      });
    }
  }

  reset() {
    this.#whole = undefined;
  }

  /**
   * @param {Whole} whole
   * @param {Span} range
   */
  show(whole, range) {
    const { domain } = (this.#whole = whole);
    byId("pan-left").ariaDisabled = String(range[0] === domain[0]);
    byId("pan-right").ariaDisabled = String(range[1] === domain[1]);
    byId("zoom-out").ariaDisabled = byId("zoom-reset").ariaDisabled = String(range === domain);
  }
}
