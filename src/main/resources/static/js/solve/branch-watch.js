/**
 * Notices when a slider takes a nonlinear problem to another branch of solutions. Each position is solved afresh, so
 * Newton's method may end anywhere. A sweep from the position before does follow the branch, and the two are compared.
 */

import { orRefusal, post, Refusal } from "../common/api.js";
import { extent } from "../common/numbers.js";
import { intervalsOf, statementOf, without } from "../common/problem.js";
import { valueAt } from "../plot/curve.js";
import { columnsOf } from "./figures.js";
import { MAX_NODES } from "./requests.js";

/** @import { Problem, Solution } from "../types.js" */

/** @typedef {{parameter: string, from: number, to: number, ends: boolean}} Jump `ends` if the branch does not reach `to` */

/** Curves that differ by this share of their size are different solutions. It is well above the error of joining points by lines. */
const APART = 0.02;

export class BranchWatch {
  /** @type {Problem | undefined} */
  #before;
  /** @type {Jump | undefined} */
  #jump;

  reset() {
    this.#before = this.#jump = undefined;
  }

  /**
   * The latest jump. It is reported until the problem is restated, since a dragged slider is past it in a moment.
   * @param {Problem} problem
   * @param {Solution} solution
   * @param {AbortSignal} signal
   */
  async check(problem, solution, signal) {
    const before = this.#before;
    if (!before || statementOf(before) !== statementOf(problem)) this.#jump = undefined;
    else {
      const moved = Object.entries(problem.parameters ?? {}).filter(
        ([name, value]) => value !== before.parameters?.[name],
      );
      // Where several have moved, the first is followed with the others at their new values.
      for (const [parameter, to] of moved.slice(0, 1)) {
        this.#jump =
          (await findJump(problem, solution, parameter, before.parameters?.[parameter] ?? to, signal)) ?? this.#jump;
      }
    }
    this.#before = problem;
    return this.#jump;
  }
}

/**
 * @param {Problem} problem
 * @param {Solution} solution
 * @param {string} parameter
 * @param {number} from
 * @param {AbortSignal} signal
 * @returns {Promise<Jump | undefined>}
 */
async function findJump(problem, solution, parameter, from, signal) {
  const to = problem.parameters?.[parameter] ?? from;
  const at = (intervalsOf(problem) ?? 0) > MAX_NODES ? solution.x : undefined;
  const swept = { ...without(problem, "include", "exact", "outputs"), at, diagnostics: false };
  const sweep = await orRefusal(post("sweep", { problem: swept, parameter, values: [from, to] }, signal));
  if (sweep instanceof Refusal || !sweep.results[0].solution) return undefined;
  /** @type {[Solution, Solution | undefined]} */
  const [start, followed] = sweep.results.map((/** @type {{solution?: Solution}} */ result) => result.solution);
  const ends = !followed || followed.warnings.some(({ code }) => code === "BRANCH_LOST");
  return ends || differ(followed, solution, start) ? { parameter, from, to, ends } : undefined;
}

/**
 * @param {Solution} followed
 * @param {Solution} shown
 * @param {Solution} start which gives the scale where the other two are zero
 */
function differ(followed, shown, start) {
  const [own, earlier] = [shown, start].map(
    (solution) => new Map(columnsOf(solution, "").map(({ name, real }) => [name, real])),
  );
  const noise = 10 * (shown.error?.estimate ?? 0) + Number.EPSILON;
  return columnsOf(followed, "").some(({ name, real }) => {
    const y = own.get(name) ?? [];
    const [low, high] = extent([...real, ...y, ...(earlier.get(name) ?? [])]);
    const curve = { label: name, tone: "", x: followed.x, y: real };
    return shown.x.some(
      (x, i) => Math.abs(valueAt(curve, x) - y[i]) > APART * (high - low) + 1e-9 * Math.abs(high) + noise,
    );
  });
}
