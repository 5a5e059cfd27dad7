/** Shows a problem's solution. One second-order equation also gets overlays, and the cards on its error and stability. */

import { orRefusal, Refusal } from "../common/api.js";
import { byId } from "../common/dom.js";
import { TYPING_MS } from "../common/expression-field.js";
import { counted, typed } from "../common/numbers.js";
import { intervalsOf, schemeName, unknownOf } from "../common/problem.js";
import { SWITCHES } from "../workbench/scene.js";
import { BranchWatch } from "./branch-watch.js";
import { ConvergencePlot } from "./convergence.js";
import { ErrorPlots } from "./error-plots.js";
import { columnsOf, curveOf, factsOf, figuresOf } from "./figures.js";
import { showStability } from "./findings.js";
import { Probe } from "./probe.js";
import { solveCurves, solveGeneral, solveTruth, studyConvergence } from "./requests.js";
import { ZoomControls } from "./zoom-controls.js";

/** @import { Run } from "../common/runner.js" */
/** @import { Figure } from "../plot/layout.js" */
/** @import { Reading, Solution, Span } from "../types.js" */
/** @import { Advice } from "../workbench/advice.js" */
/** @import { Scene } from "../workbench/scene.js" */
/** @import { Bench } from "../workbench/view.js" */
/** @import { Jump } from "./branch-watch.js" */
/** @import { Curves } from "./requests.js" */

/** The convergence study is many solves, so it waits for a slider to come to rest. */
const SETTLE_MS = 150;

/** If the other curves take longer than this, the problem's own is drawn without them. */
const EARLY_MS = 700;

export class SolveView {
  #bench;
  #onScheme;
  #zoom;
  #errors;
  #probe;
  #convergence = new ConvergencePlot();
  #watch = new BranchWatch();

  /**
   * @param {Bench} bench
   * @param {(scheme: string) => void} onScheme takes the scheme that the service chose
   */
  constructor(bench, onScheme) {
    this.#bench = bench;
    this.#onScheme = onScheme;
    const onZoom = (/** @type {Span | undefined} */ zoom) => bench.change({ zoom });
    this.#zoom = new ZoomControls(() => bench.scene().zoom, onZoom);
    this.#errors = new ErrorPlots(onZoom);
    this.#probe = new Probe((probe) => bench.change({ probe }, TYPING_MS));
    for (const id of SWITCHES) {
      byId(id).addEventListener("change", () =>
        bench.change({ switches: SWITCHES.filter((name) => byId(name, HTMLInputElement).checked) }),
      );
    }
  }

  /** Forgets the problem before. */
  reset() {
    this.#watch.reset();
    this.#zoom.reset();
  }

  showControls() {
    const { switches, probe } = this.#bench.scene();
    for (const id of SWITCHES) byId(id, HTMLInputElement).checked = switches.includes(id);
    this.#probe.showPoint(probe);
  }

  /**
   * @param {Scene} scene
   * @param {Reading} reading
   * @param {Run} run
   */
  async draw(scene, reading, run) {
    const { problem } = scene;
    const { signal, report, giveWay } = run;
    const n = intervalsOf(problem);
    report(n ? `Solving on ${counted(n)} intervals` : "Solving");
    const second = isSecondOrder(scene, reading) ? await this.#drawSecondOrder(scene, reading, run) : undefined;
    const { solutions, domain } = second ?? (await this.#drawGeneral(scene, reading, signal));

    const jump = reading.linear === false ? await this.#watch.check(problem, solutions[0], signal) : undefined;
    if (jump) this.#bench.results.warn(this.#adviceOn(jump));
    await this.#probe.show(problem, reading, scene.probe, domain, signal);
    if (!second) return;

    report("Measuring the error", 0.6);
    this.#errors.showError(second, await solveTruth(second, signal));
    giveWay();

    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    signal.throwIfAborted();
    report("Refining the mesh", 0.8);
    this.#convergence.show(await orRefusal(studyConvergence(second, signal)));
  }

  /**
   * @param {Scene} scene
   * @param {Reading} reading
   * @param {Run} run
   * @returns {Promise<Curves | undefined>} none if the service has no diagnostics for this problem after all
   */
  async #drawSecondOrder(scene, reading, { signal, report }) {
    let early = 0;
    const curves = await orRefusal(
      solveCurves(scene, signal, (own) => {
        early = setTimeout(() => {
          if (signal.aborted) return;
          this.#showSecondOrder(own, unknownOf(reading), false);
          report("Solving the other curves", 0.3);
        }, EARLY_MS);
      }).finally(() => clearTimeout(early)),
    );
    if (curves instanceof Refusal) {
      if (curves.faults.some(({ pointer }) => pointer.startsWith("/include"))) return undefined;
      throw curves;
    }
    this.#showSecondOrder(curves, unknownOf(reading), scene.overlays.includes("reference"));
    return curves;
  }

  /**
   * @param {Curves} curves
   * @param {string} unknown
   * @param {boolean} withReference
   */
  #showSecondOrder(curves, unknown, withReference) {
    const { problem, solutions, reference, refused, range } = curves;
    const [own] = solutions;
    const drawn = solutions.map((solution) => curveOf(solution, solution.u));
    const { x, u, exact } = reference ?? own;
    if (withReference && (exact || (reference && reference !== own))) {
      drawn.push({ label: exact ? "Exact" : "Reference", tone: "reference", x, y: exact ?? u, dashed: true });
    }
    const [main, ...outputs] = figuresOf(own, unknown, problem.variable ?? "x", range);
    const doubts = refused.map(({ scheme, refusal }) => `${schemeName(scheme)} is not drawn. ${refusal.message}`);
    if (withReference && !reference && !own.exact) {
      doubts.push(
        "The reference is not drawn, as no adaptive solution was found. Choose the scheme Adaptive to see why.",
      );
    }
    this.#show("second-order", own, unknown, [{ ...main, curves: drawn }, ...outputs], doubts);
    this.#zoom.show(curves, range);
    this.#onScheme(own.scheme);
    this.#errors.showTruncation(curves);
    this.#convergence.expire();
    showStability(own);
  }

  /**
   * @param {Scene} scene
   * @param {Reading} reading
   * @param {AbortSignal} signal
   */
  async #drawGeneral(scene, reading, signal) {
    const unknown = unknownOf(reading);
    const { whole, shown, domain, range } = await solveGeneral(scene, reading, signal);
    let figures = figuresOf(shown, unknown, scene.problem.variable ?? "x", range);
    if (shown.exact)
      figures[0].curves.push({ label: "Exact", tone: "reference", x: shown.x, y: shown.exact, dashed: true });
    if (scene.switches.includes("one-scale") && figures.length > 1) {
      const yTitle = figures.map((figure) => figure.yTitle).join(", ");
      figures = [{ ...figures[0], curves: figures.flatMap(({ curves }) => curves), yTitle }];
    }
    this.#show(
      "general",
      whole,
      unknown,
      figures.map((figure) => ({ ...figure, legend: figure.curves.length > 1 })),
    );
    this.#zoom.show({ domain, outline: { x: whole.x, u: columnsOf(whole, unknown)[0].real } }, range);
    return { solutions: [whole], domain };
  }

  /**
   * @param {"second-order" | "general"} kind
   * @param {Solution} solution
   * @param {string} unknown
   * @param {Figure[]} figures
   * @param {string[]} doubts
   */
  #show(kind, solution, unknown, figures, doubts = []) {
    const { results, adviser } = this.#bench;
    byId("solve-view").dataset.kind = kind;
    const warnings = [
      ...solution.warnings.map((warning) => adviser.onWarning(warning, solution)),
      ...doubts.map((text) => ({ text })),
    ];
    results.show({ figures, facts: factsOf(solution, unknown), warnings });
  }

  /**
   * @param {Jump} jump
   * @returns {Advice}
   */
  #adviceOn({ parameter, from, to, ends }) {
    const { scene, replace, adviser } = this.#bench;
    const text = `Between ${parameter} = ${typed(from)} and ${typed(to)}, the solution jumped to another branch.`;
    const stay = () => replace({ ...scene().problem, continuation: { parameter, from } });
    return ends
      ? { text: `${text} The one before turns back or ends there.`, offers: adviser.branches() }
      : { text, offers: [["Stay on the branch before", stay], ...adviser.branches()] };
  }
}

/**
 * @param {Scene} scene
 * @param {Reading} reading
 */
function isSecondOrder({ problem }, { unknowns, complex }) {
  return !complex && !problem.equations && !problem.solveFor && unknowns.every(({ order }) => order === 2);
}
