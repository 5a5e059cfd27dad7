/**
 * Keeps the page's states for Undo and for the browser's Back button, and the latest one in the address, so that a
 * reload loses nothing. Undo goes back by one change. Back goes to before the last leap, such as to another example.
 */

import { byId, onClick } from "./dom.js";
import { MAX_LINK_LENGTH } from "./export.js";
import { toFragment } from "./link.js";

/** @typedef {Record<string, unknown>} State */

/** Changes without such a pause between them are one step. Browsers also limit how often the address may change. */
const PAUSE_MS = 500;
const MAX_STEPS = 200;

export class History {
  /** @type {State[]} */
  #steps = [];
  #place = -1;
  /** @type {State | undefined} a change that is not a step yet */
  #pending;
  #timer = 0;
  /** Whether the browser's entry still holds what a leap led to. The first edit leaves that for Back to return to. */
  #pristine = true;
  /** @type {State | undefined} */
  #addressed;
  #restore;

  /** @param {(state: State) => void} restore */
  constructor(restore) {
    this.#restore = restore;
    onClick("undo", () => this.#move(-1));
    onClick("redo", () => this.#move(1));
    document.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
      if (document.querySelector("dialog[open]")) return;
      event.preventDefault();
      this.#move(key === "y" || event.shiftKey ? 1 : -1);
    });
  }

  /**
   * The page came to this state by its address: on loading, or by Back or Forward.
   * @param {State} state
   */
  arrived(state) {
    if (this.#pending) this.#record(this.#pending);
    this.#record(state);
    this.#pristine = true;
    history.replaceState(state, "");
  }

  /** @param {State} state */
  edited(state) {
    clearTimeout(this.#timer);
    this.#pending = state;
    this.#timer = setTimeout(() => this.#settle(), PAUSE_MS);
    this.#showButtons();
  }

  /** @param {State} state */
  leapt(state) {
    this.#settle();
    this.#record(state);
    this.#address(state, true);
    this.#pristine = true;
  }

  /** Forgets a change of address that is under way, since the browser has moved to another entry. */
  leaving() {
    clearTimeout(this.#timer);
    this.#addressed = undefined;
  }

  #settle() {
    const state = this.#pending;
    if (!state) return;
    this.#record(state);
    this.#address(state, this.#pristine);
    this.#pristine = false;
  }

  /** @param {State} state */
  #record(state) {
    clearTimeout(this.#timer);
    this.#pending = undefined;
    if (JSON.stringify(state) !== JSON.stringify(this.#steps[this.#place])) {
      this.#steps = [...this.#steps.slice(0, this.#place + 1), state].slice(-MAX_STEPS);
      this.#place = this.#steps.length - 1;
    }
    this.#showButtons();
  }

  /** @param {1 | -1} by */
  #move(by) {
    this.#settle();
    const state = this.#steps[this.#place + by];
    if (!state) return;
    this.#place += by;
    this.#showButtons();
    this.#restore(state);
    this.#address(state, this.#pristine);
    this.#pristine = false;
  }

  /**
   * The entry holds the state itself as well, which may be too large for a link.
   * @param {State} state
   * @param {boolean} asNewEntry
   */
  async #address(state, asNewEntry) {
    this.#addressed = state;
    if (asNewEntry) history.pushState(state, "");
    else history.replaceState(state, "");
    const fragment = await toFragment(state);
    if (this.#addressed === state) history.replaceState(state, "", fragment.length < MAX_LINK_LENGTH ? fragment : "#");
  }

  #showButtons() {
    byId("undo").ariaDisabled = String(this.#place < 1 && !this.#pending);
    byId("redo").ariaDisabled = String(this.#place === this.#steps.length - 1 || this.#pending !== undefined);
  }
}
