/** The Solve view: holds the scene, and solves it again whenever a control changes it. */

import { call, orRefusal } from "../common/api.js";
import { byId, onClick } from "../common/dom.js";
import { copyCurl, saveFile } from "../common/export.js";
import { TYPING_MS } from "../common/expression-field.js";
import { counted } from "../common/numbers.js";
import { messageOf, notify, outcomeOf } from "../common/outcome.js";
import { Runner } from "../common/runner.js";
import { ConvergencePlot } from "./convergence.js";
import { Editor } from "./editor.js";
import { ErrorPlots } from "./error-plots.js";
import { problemIn } from "./files.js";
import { showFindings } from "./findings.js";
import { Gallery } from "./gallery.js";
import { asCoefficients, asEquation } from "./notation.js";
import { COEFFICIENTS, intervalsOf, pruned, without } from "./problem.js";
import { solveCurves, solveTruth, studyConvergence } from "./requests.js";
import { asScene } from "./scene.js";
import { SolutionPlot } from "./solution-plot.js";
import { TableDialog } from "./table-dialog.js";
import { Tuning } from "./tuning.js";

/** @import { Run } from "../common/runner.js" */
/** @import { Curves } from "./requests.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Example, Problem, Span } from "../types.js" */

/** Typing in one of these makes it another problem. */
const DEFINING = ["equation", ...COEFFICIENTS, "domain", "left", "right", "variable"];

/** The convergence study is many solves, so it waits for a slider to come to rest. */
const SETTLE_MS = 150;

/** If the other curves take longer than this, the problem's own is drawn without them. */
const EARLY_MS = 700;

export class SolveView {
  #scene = asScene({ problem: { equation: "", left: 0, right: 0 } });
  #started = false;
  /** Whether there is nothing yet but the empty form, which the first example is to replace. */
  #blank = true;
  /** An exact solution that came with the problem, and so goes when the problem is changed. */
  #inheritedExact = "";
  /**
   * The problem before and after the last change of notation, so that changing back loses nothing.
   * @type {Problem[]}
   */
  #restated = [];
  #onChange;

  #gallery = new Gallery((example) => {
    this.#load(asScene({ problem: example.problem }), example);
    this.#onChange();
  });
  #editor = new Editor({
    problem: () => this.#scene.problem,
    onType: (problem, field) => this.#type(problem, field),
    onReplace: (problem) => this.#redefine(problem),
    onNotation: (notation) => this.#restate(notation),
  });
  #tuning = new Tuning(
    () => this.#scene,
    (change, delay) => {
      this.#change(change, delay);
      if (delay === undefined) this.#showControls();
    },
  );
  #zoom = (/** @type {Span | undefined} */ zoom) => this.#change({ zoom });
  #solution = new SolutionPlot(() => this.#scene.zoom, this.#zoom);
  #errors = new ErrorPlots(this.#zoom);
  #convergence = new ConvergencePlot();
  #tableDialog = new TableDialog();
  #runner = new Runner(
    outcomeOf(
      "solve",
      (faults) => this.#editor.mark(faults),
      () => this.#solve(),
    ),
  );
  #downloads = new Runner(
    (state, error) => state === "failed" && notify(`There is no CSV to download. ${messageOf(error)}`),
  );

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    onClick("curl", () => copyCurl("solve", this.#request()));
    onClick("save", () => saveFile("problem.json", new Blob([`${JSON.stringify(this.#request(), null, 2)}\n`])));
    onClick("download", () => this.#download());
    this.#showControls();
  }

  start() {
    if (!this.#started) this.#solve();
  }

  state() {
    return this.#blank ? {} : { ...this.#scene, problem: this.#request() };
  }

  /** @param {Record<string, unknown>} saved */
  restore(saved) {
    if (saved.problem === undefined) return;
    try {
      this.#load(asScene(saved));
    } catch (error) {
      throw new Error(`This link cannot be opened. ${messageOf(error)}`, { cause: error });
    }
  }

  /** @param {File} file a saved problem, or a table */
  async open(file) {
    notify("");
    try {
      const problem = await problemIn(file);
      if (problem) {
        this.#load(asScene({ problem }));
        this.#onChange();
      } else {
        this.#tableDialog.open(file, this.#scene.problem, (changed) => this.#redefine(changed));
      }
    } catch (error) {
      notify(`${file.name} cannot be opened. ${messageOf(error)}`);
    }
  }

  #request() {
    return pruned(this.#scene.problem);
  }

  /**
   * @param {Scene} scene
   * @param {Example} [example]
   */
  #load(scene, example) {
    this.#scene = scene;
    this.#blank = false;
    this.#inheritedExact = scene.problem.exact ?? "";
    this.#gallery.show(example);
    this.#tuning.reset();
    this.#editor.mark([]);
    this.#showControls();
    this.#runner.stop();
    this.#solve();
  }

  #showControls() {
    this.#editor.show(this.#scene.problem);
    this.#tuning.show(this.#scene);
  }

  /**
   * @param {Partial<Scene>} change
   * @param {number} [delay]
   */
  #change(change, delay) {
    this.#scene = { ...this.#scene, ...change };
    this.#blank = false;
    this.#solve(delay);
    this.#onChange();
  }

  /**
   * @param {Problem} problem
   * @param {string} field
   */
  #type(problem, field) {
    const defining = DEFINING.includes(field);
    this.#change(
      {
        problem: defining ? this.#disowned(problem) : problem,
        zoom: field === "domain" ? undefined : this.#scene.zoom,
      },
      TYPING_MS,
    );
    this.#tuning.show(this.#scene);
  }

  /** @param {Problem} problem */
  #redefine(problem) {
    this.#change({ problem: this.#disowned(problem) });
    this.#showControls();
  }

  /**
   * Drops what belonged to the problem as it was opened: its title and its exact solution.
   * @param {Problem} problem
   */
  #disowned(problem) {
    this.#gallery.show(undefined);
    if (problem.exact !== this.#inheritedExact) return problem;
    this.#inheritedExact = "";
    this.#editor.clear("exact");
    return without(problem, "exact");
  }

  /** @param {string} notation */
  #restate(notation) {
    const { problem } = this.#scene;
    const [before, after] = this.#restated;
    const toEquation = notation === "equation";
    let restated = after === problem ? before : (toEquation ? asEquation : asCoefficients)(problem);
    notify(
      restated ? "" : "This problem cannot be restated that way, so here is a new one. Switch back to return to it.",
    );
    restated ??= { ...(toEquation ? { equation: "-u'' = 1" } : { diffusion: 1, source: 1 }), left: 0, right: 0 };
    this.#restated = [problem, restated];
    this.#change({ problem: restated });
    this.#showControls();
  }

  /** @param {number} [delay] */
  #solve(delay) {
    this.#started = true;
    byId("solve-outputs").classList.add("unsolved");
    this.#runner.run((run) => this.#draw(run), delay);
  }

  /** @param {Run} run */
  async #draw({ signal, report, giveWay }) {
    const first = await this.#gallery.load();
    signal.throwIfAborted();
    if (this.#blank)
      return this.#load(asScene({ problem: first.problem, overlays: ["upwind", "ilin", "reference"] }), first);

    const scene = this.#scene;
    const n = intervalsOf(scene.problem);
    report(n ? `Solving on ${counted(n)} intervals` : "Solving");
    let early = 0;
    const curves = await solveCurves(scene, signal, (own) => {
      early = setTimeout(() => {
        if (signal.aborted) return;
        this.#showCurves(own, false);
        report("Solving the other curves", 0.3);
      }, EARLY_MS);
    }).finally(() => clearTimeout(early));
    this.#showCurves(curves, scene.overlays.includes("reference"));

    report("Measuring the error", 0.6);
    this.#errors.showError(curves, await solveTruth(curves, signal));
    giveWay();

    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    signal.throwIfAborted();
    report("Refining the mesh", 0.8);
    this.#convergence.show(await orRefusal(studyConvergence(curves, signal)));
  }

  /**
   * @param {Curves} curves
   * @param {boolean} withReference
   */
  #showCurves(curves, withReference) {
    byId("solve-outputs").classList.remove("unsolved");
    this.#editor.mark([]);
    this.#solution.show(curves, withReference);
    this.#tuning.showChips(curves.solutions[0].scheme);
    this.#errors.showTruncation(curves);
    this.#convergence.expire();
    showFindings(curves, withReference);
  }

  #download() {
    const problem = this.#request();
    const columns = problem.exact === undefined ? ["derivative"] : ["derivative", "exact"];
    const body = JSON.stringify({ ...without(problem, "at"), include: columns, diagnostics: false });
    this.#downloads.run(async ({ signal, report }) => {
      report("Preparing the CSV");
      saveFile("solution.csv", await call("solve.csv", { body, signal }, (response) => response.blob()));
    });
  }
}
