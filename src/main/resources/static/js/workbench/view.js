/** The workbench: holds the scene, and asks the service again whenever a control changes it. */

import { Refusal } from "../common/api.js";
import { byId, onClick } from "../common/dom.js";
import { TYPING_MS } from "../common/expression-field.js";
import { messageOf, notify, outcomeOf } from "../common/outcome.js";
import { COEFFICIENTS, unknownOf, without, withoutParameters, withParameters } from "../common/problem.js";
import { Runner } from "../common/runner.js";
import { Editor } from "../editor/editor.js";
import { jsonIn } from "../editor/files.js";
import { Gallery } from "../editor/gallery.js";
import { asEquation } from "../editor/notation.js";
import { read, showReading } from "../editor/reading.js";
import { TableDialog } from "../editor/table-dialog.js";
import { WallDialog } from "../editor/wall-dialog.js";
import { SolveView } from "../solve/view.js";
import { StudyView } from "../study/view.js";
import { Adviser, buttonsOf } from "./advice.js";
import { startExports } from "./exports.js";
import { showPane, startPanes } from "./panes.js";
import { Results } from "./results.js";
import { asScene, blankScene, disowned, ROUTES, sceneOfRequest } from "./scene.js";
import { Tuning } from "./tuning.js";

/** @import { Run } from "../common/runner.js" */
/** @import { Example, Fault, Problem, Reading, Route } from "../types.js" */
/** @import { Scene } from "./scene.js" */

/**
 * What the views of the results may use of the workbench.
 * @typedef {object} Bench
 * @property {() => Scene} scene
 * @property {(change: Partial<Scene>, delay?: number) => void} change
 * @property {(problem: Problem) => void} replace
 * @property {Results} results
 * @property {Adviser} adviser
 */

/** Typing in one of these makes it another problem. */
const DEFINING = [
  "equation",
  ...COEFFICIENTS,
  "domain",
  "left",
  "right",
  "conditions",
  "definitions",
  "variable",
  "solveFor",
  "outputs",
];

export class Workbench {
  #scene = blankScene();
  /** @type {Reading | undefined} */
  #reading;
  #started = false;
  /** Whether there is nothing yet but the empty form, which the first example is to replace. */
  #untouched = true;
  /** An exact solution that came with the problem, and so goes when the problem is changed. */
  #inheritedExact = "";
  /**
   * The problem before and after the last change of notation, so that changing back loses nothing.
   * @type {Problem[]}
   */
  #restated = [];
  #history;

  #gallery = new Gallery((example) => this.#leap(sceneOfExample(example)));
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
  /** @type {Bench} */
  #bench = {
    scene: () => this.#scene,
    change: (change, delay) => this.#change(change, delay),
    replace: (problem) => this.#replace(problem),
    results: new Results((zoom) => this.#change({ zoom })),
    adviser: new Adviser({
      problem: () => this.#scene.problem,
      replace: (problem) => this.#replace(problem),
      focus: (control) => this.#focus(control),
      ask: (route) => this.#ask(route),
      listConditions: () => {
        showPane("problem");
        this.#editor.listConditions();
      },
    }),
  };
  #solving = new SolveView(this.#bench, (scheme) => this.#tuning.showChips(scheme));
  #studies = new StudyView(this.#bench);
  #wall = new WallDialog((problem) => this.#leap(asScene({ problem }), "results"));
  #tables = new TableDialog({
    onProblem: (problem) => this.#redefine(problem),
    onWall: (problem) => this.#leap(asScene({ problem }), "results"),
    onReadings: (series, replace) => {
      const { settings } = this.#scene;
      const data = [...(replace ? [] : (settings.fit?.data ?? [])), series];
      this.#leap(
        { ...this.#scene, route: "fit", settings: { ...settings, fit: { ...settings.fit, data } } },
        "results",
      );
    },
  });
  #runner = new Runner(
    outcomeOf(
      "solve",
      (faults) => this.#mark(faults),
      () => this.#solve(),
      (refusal) => this.#bench.adviser.onRefusal(refusal, this.#scene.route),
    ),
  );

  /** @param {Record<"edited" | "leapt" | "arrived", () => void>} history is told of each new state */
  constructor(history) {
    this.#history = history;
    startPanes();
    startExports(
      () => this.#request(),
      () => (byId("solve-outputs").classList.contains("unsolved") ? undefined : this.#bench.results.report),
    );
    for (const route of ROUTES) onClick(`ask-${route}`, () => this.#ask(route));
    onClick("new", () => {
      this.#bench.results.show();
      this.#leap(blankScene());
      this.#focus("equations");
    });
    onClick("statement", () => this.#focus("equations"));
    onClick("open-wall", () => this.#wall.open(this.#scene.problem));
    this.#showControls();
  }

  start() {
    if (!this.#started) this.#solve();
  }

  state() {
    return this.#untouched ? {} : this.#scene;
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
      const saved = await jsonIn(file);
      if (saved !== undefined) return this.#leap(sceneOfRequest(saved), "results");
      const { problem, route, settings } = this.#scene;
      const context = {
        unknown: unknownOf(this.#reading),
        fitting: route === "fit",
        hasReadings: Boolean(settings.fit?.data?.length),
      };
      this.#tables.open(file, problem, context);
    } catch (error) {
      notify(`${file.name} cannot be opened. ${messageOf(error)}`);
    }
  }

  /**
   * The scene without the parameters that no text uses. They are kept in the page, so that one which is deleted and
   * typed again keeps its value.
   * @returns {Scene}
   */
  #pruned() {
    return { ...this.#scene, problem: withoutParameters(this.#scene.problem, this.#reading?.unused ?? []) };
  }

  #request() {
    const scene = this.#pruned();
    return {
      route: scene.route,
      body: scene.route === "solve" ? scene.problem : this.#studies.request(scene, this.#reading),
    };
  }

  /** @param {Scene} scene */
  #load(scene) {
    if (scene.route !== this.#scene.route) this.#bench.results.show();
    this.#scene = scene;
    this.#reading = undefined;
    this.#untouched = false;
    this.#inheritedExact = scene.problem.exact ?? "";
    this.#solving.reset();
    this.#tuning.reset();
    this.#mark([]);
    this.#showControls();
    this.#runner.stop();
    this.#solve();
  }

  /**
   * @param {Scene} scene
   * @param {"results"} [pane]
   */
  #leap(scene, pane) {
    if (scene.problem !== this.#scene.problem) this.#editor.reset();
    this.#load(scene);
    this.#history.leapt();
    if (pane) showPane(pane);
  }

  /** @param {Route} route */
  #ask(route) {
    if (route !== this.#scene.route) this.#leap({ ...this.#scene, route });
  }

  /** @param {Parameters<Editor["focus"]>[0]} control */
  #focus(control) {
    showPane("problem");
    this.#editor.focus(control);
  }

  #showControls() {
    byId("solve-view").dataset.route = this.#scene.route;
    for (const route of ROUTES) byId(`ask-${route}`).ariaCurrent = route === this.#scene.route ? "true" : null;
    this.#editor.show(this.#scene.problem);
    this.#solving.showControls();
    this.#showDependents();
  }

  /** Shows what follows from the problem, and is never typed in at the same time. */
  #showDependents() {
    const scene = this.#pruned();
    const origin = this.#gallery.find(scene.example);
    const gist = (/** @type {Scene} */ { problem, route, settings }) =>
      JSON.stringify([problem, route, settings.fit?.data]);
    this.#gallery.show(origin, origin !== undefined && gist(sceneOfExample(origin)) === gist(this.#scene));
    this.#studies.showControls(scene, this.#reading);
    const started = [...(scene.problem.solveFor ?? []), ...this.#studies.started(scene, this.#reading)];
    this.#tuning.show(scene, this.#reading, this.#studies.sought(scene, this.#reading), started);
  }

  /**
   * @param {Partial<Scene>} change
   * @param {number} [delay]
   */
  #change(change, delay) {
    this.#scene = { ...this.#scene, ...change };
    this.#untouched = false;
    this.#showDependents();
    this.#solve(delay);
    this.#history.edited();
  }

  /**
   * @param {Problem} problem
   * @param {string} field
   */
  #type(problem, field) {
    const changed = DEFINING.includes(field) ? this.#asOwn(problem, field !== "outputs") : { problem };
    this.#change({ ...changed, ...(field === "domain" ? { zoom: undefined } : {}) }, TYPING_MS);
  }

  /** @param {Problem} problem */
  #redefine(problem) {
    this.#change(this.#asOwn(problem, true));
    this.#showControls();
  }

  /** @param {Problem} problem the same problem, to be solved in another way */
  #replace(problem) {
    this.#change({ problem: without(problem) });
    this.#showControls();
  }

  /**
   * The scene with a changed problem, less what belonged to the problem as it was opened.
   * @param {Problem} problem
   * @param {boolean} solutionChanges
   */
  #asOwn(problem, solutionChanges) {
    if (!solutionChanges || problem.exact !== this.#inheritedExact) return disowned({ ...this.#scene, problem });
    this.#inheritedExact = "";
    this.#editor.clear("exact");
    return disowned({ ...this.#scene, problem: without(problem, "exact") });
  }

  /** @param {string} notation */
  #restate(notation) {
    const { problem } = this.#scene;
    const [before, after] = this.#restated;
    const toEquation = notation === "equation";
    let restated = after === problem ? before : toEquation ? asEquation(problem) : undefined;
    notify(restated ? "" : "Here is a new problem in that form. Switch back to return to yours.");
    restated ??= { ...(toEquation ? { equation: "-u'' = 1" } : { diffusion: 1, source: 1 }), left: 0, right: 0 };
    this.#restated = [problem, restated];
    this.#inheritedExact = restated.exact ?? "";
    this.#change({ problem: restated });
    this.#showControls();
  }

  /** @param {Fault[]} faults of a request to any of the routes */
  #mark(faults) {
    const missing = this.#reading?.missing ?? [];
    const own = faults.map((fault) => ({
      ...fault,
      pointer: fault.pointer.replace(/^\/problem\//, "/"),
      detail:
        fault.name !== undefined && missing.includes(fault.name) && !fault.replacement
          ? `${fault.name} has no value yet.`
          : fault.detail,
    }));
    this.#editor.mark(own);
    this.#studies.mark(own);
  }

  /** @param {number} [delay] */
  #solve(delay) {
    this.#started = true;
    byId("solve-outputs").classList.add("unsolved");
    this.#runner.run((run) => this.#draw(run), delay);
  }

  /** @param {Run} run */
  async #draw(run) {
    const first = await this.#gallery.load();
    run.signal.throwIfAborted();
    if (this.#untouched) {
      this.#load({ ...sceneOfExample(first), overlays: ["upwind", "ilin", "reference"] });
      return this.#history.arrived();
    }
    const { asked, reading } = await this.#read(this.#scene, run.signal);
    this.#showReading(reading);
    this.#mark([]);
    // A solve gets the unused parameters too, so that it can warn of one that was taken for a function.
    if (asked.route === "solve") await this.#solving.draw(asked, reading, run);
    else
      await this.#studies.draw({ ...asked, problem: withoutParameters(asked.problem, reading.unused) }, reading, run);
  }

  /**
   * Reads a scene's problem. An eigenvalue needs no value, so a name without one is settled on as the eigenvalue.
   * @param {Scene} scene
   * @param {AbortSignal} signal
   * @returns {Promise<{asked: Scene, reading: Reading}>}
   */
  async #read(scene, signal) {
    const { problem, route, settings } = scene;
    const plain = await read(problem, signal);
    const [name] = route === "eigenvalues" ? this.#studies.sought(scene, plain) : [];
    if (!plain.missing.includes(name)) return { asked: scene, reading: plain };
    const reading = await read(withParameters(problem, { [name]: 1 }), signal);
    const asked = { ...scene, settings: { ...settings, eigenvalues: { ...settings.eigenvalues, eigenvalue: name } } };
    if (this.#scene === scene) this.#scene = asked;
    return { asked, reading };
  }

  /**
   * Shows how the problem is read, and refuses to go on while it has gaps.
   * @param {Reading} reading
   */
  #showReading(reading) {
    this.#reading = reading;
    const gaps = this.#bench.adviser.onGaps(reading);
    const mistakes = reading.faults.filter(
      ({ pointer, name, position }) =>
        name !== undefined || position !== undefined || !/^\/(conditions|left|right)$/.test(pointer),
    );
    this.#editor.adapt(reading);
    showReading(reading, reading.unknowns.length + reading.missing.length > 0 ? buttonsOf(gaps?.offers) : []);
    this.#showDependents();
    if (!gaps) return;
    const wrong = mistakes.filter(
      ({ name, position }) => position !== undefined && !reading.missing.includes(name ?? ""),
    );
    throw wrong.length > 0
      ? new Refusal("INVALID_REQUEST", "", wrong)
      : new Refusal("INCOMPLETE", gaps.text, mistakes, gaps.offers);
  }
}

/**
 * @param {Example} example
 * @returns {Scene}
 */
function sceneOfExample(example) {
  return { ...sceneOfRequest(example.request), example: example.id, borrowed: true };
}
