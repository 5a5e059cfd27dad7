/** Runs one job at a time. A newer job abandons the one before it, and a slow one shows progress and can be cancelled. */

import { button, byId, make } from "./dom.js";

/**
 * @typedef {object} Run
 * @property {AbortSignal} signal
 * @property {(stage: string, done?: number) => void} report what is under way, and the share of the job that is done
 * @property {() => void} giveWay says that the job has shown what matters most, so a newer one need not wait
 * @typedef {"working" | "done" | "failed" | "cancelled"} State
 */

/** How long a job may hold up a newer one. Without this, a slider that never rests would abandon every solve. */
const GRACE_MS = 500;
const QUIET_MS = 400;

export class Runner {
  /** @type {AbortController | undefined} */
  #current;
  #started = 0;
  #graceEnds = 0;
  /** @type {((run: Run) => Promise<void>) | undefined} */
  #next;
  #waiting = 0;
  #ticking = 0;
  #stage = make("span");
  #clock = make("span", { class: "hint", "aria-hidden": "true" });
  #bar = make("progress", { "aria-label": "Progress" });
  #panel = make(
    "div",
    { class: "progress" },
    this.#bar,
    this.#stage,
    this.#clock,
    button("Cancel", () => this.cancel()),
  );
  #onState;

  /** @param {(state: State, error?: unknown) => void} onState */
  constructor(onState) {
    this.#onState = onState;
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && this.#panel.isConnected) this.cancel();
    });
  }

  /**
   * @param {(run: Run) => Promise<void>} job
   * @param {number} delay how long to wait for a newer job, in milliseconds
   */
  run(job, delay = 0) {
    clearTimeout(this.#waiting);
    if (delay > 0) this.#abandon();
    const grace = this.#current ? this.#graceEnds - performance.now() : 0;
    this.#next = job;
    this.#waiting = setTimeout(() => this.#start(job), Math.max(delay, grace));
    this.#onState("working");
  }

  cancel() {
    this.stop();
    this.#onState("cancelled");
  }

  /** Ends all work without a word. */
  stop() {
    clearTimeout(this.#waiting);
    this.#next = undefined;
    this.#abandon();
  }

  #abandon() {
    this.#current?.abort();
    this.#current = undefined;
    clearInterval(this.#ticking);
    this.#panel.remove();
  }

  /** @param {(run: Run) => Promise<void>} job */
  async #start(job) {
    this.stop();
    const current = (this.#current = new AbortController());
    this.#started = performance.now();
    this.#graceEnds = this.#started + GRACE_MS;
    this.#ticking = setInterval(() => this.#tick(), 100);
    this.#report("Working");
    /** @type {[State, unknown?]} */
    let outcome = ["done"];
    try {
      await job({
        signal: current.signal,
        report: (stage, done) => this.#report(stage, done),
        giveWay: () => current === this.#current && this.#giveWay(),
      });
    } catch (error) {
      outcome = ["failed", error];
    }
    if (current !== this.#current) return;
    this.#abandon();
    if (this.#next) this.#giveWay();
    else this.#onState(...outcome);
  }

  #giveWay() {
    this.#graceEnds = 0;
    if (this.#next) this.run(this.#next);
  }

  /**
   * @param {string} stage
   * @param {number} [done]
   */
  #report(stage, done) {
    this.#stage.textContent = stage;
    if (done) this.#bar.value = done;
    else this.#bar.removeAttribute("value");
  }

  #tick() {
    const elapsed = performance.now() - this.#started;
    this.#clock.textContent = `${(elapsed / 1000).toFixed(1)} s`;
    if (elapsed >= QUIET_MS && !this.#panel.isConnected) byId("progress").append(this.#panel);
  }
}
