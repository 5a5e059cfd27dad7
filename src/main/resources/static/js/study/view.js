/** Asks the routes beyond /solve, each of which is described by a Study. */

import { post, Refusal } from "../common/api.js";
import { bare, unknownOf } from "../common/problem.js";
import { branches } from "./branches.js";
import { fit } from "./fit.js";
import { modes } from "./modes.js";
import { SettingsForm } from "./settings-form.js";
import { sweep } from "./sweep.js";

/** @import { Run } from "../common/runner.js" */
/** @import { Fault, Problem, Reading, Route, Settings, Warning } from "../types.js" */
/** @import { Advice } from "../workbench/advice.js" */
/** @import { Report } from "../workbench/results.js" */
/** @import { Scene } from "../workbench/scene.js" */
/** @import { Bench } from "../workbench/view.js" */
/** @import { Control } from "./settings-form.js" */

/**
 * @typedef {object} Subject the problem that is studied
 * @property {Problem} problem
 * @property {string[]} parameters those that are given, not found
 * @property {string[]} missing the names without a value
 * @property {string} unknown the first
 * @property {string} variable
 */

/**
 * @typedef {object} Context
 * @property {Settings} settings
 * @property {Subject} subject
 * @property {(change: Settings) => void} set
 * @property {(warning: Warning) => Advice} advise
 */

/**
 * @typedef {object} Study
 * @property {string} stage what to say while it runs
 * @property {Control[]} controls
 * @property {(settings: Settings, subject: Subject) => Settings} complete fills in what has not been chosen
 * @property {(settings: Settings, subject: Subject) => string | undefined} lack what is needed before it can run
 * @property {(settings: Settings, problem: Problem) => object} request
 * @property {(reply: any, context: Context) => Report} report
 * @property {(settings: Settings) => (string | undefined)[]} [varied] the parameters that have no use for a slider
 * @property {(settings: Settings) => (string | undefined)[]} [started] those whose sliders give only a starting value
 */

/** @type {Partial<Record<Route, Study>>} */
const STUDIES = { sweep, branches, eigenvalues: modes, fit };

export class StudyView {
  #bench;
  /** @type {Map<string, SettingsForm>} */
  #forms = new Map();
  /** @type {Settings} as they are shown, with the page's own choices filled in */
  #shown = {};

  /** @param {Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    for (const [route, study] of Object.entries(STUDIES)) {
      this.#forms.set(route, new SettingsForm(route, study.controls, (change, delay) => this.#set(change, delay)));
    }
  }

  /**
   * @param {Scene} scene
   * @param {Reading | undefined} reading
   */
  showControls(scene, reading) {
    const { settings, subject } = prepare(scene, reading);
    this.#shown = settings;
    for (const [route, form] of this.#forms) {
      form.element.hidden = route !== scene.route;
      if (route === scene.route) form.show(settings, subject);
    }
  }

  /**
   * The names that the study varies or finds.
   * @param {Scene} scene
   * @param {Reading | undefined} reading
   */
  sought(scene, reading) {
    const { study, settings } = prepare(scene, reading);
    return (study?.varied?.(settings) ?? []).flatMap((name) => name ?? []);
  }

  /**
   * The parameters whose values are only where the study starts.
   * @param {Scene} scene
   * @param {Reading | undefined} reading
   */
  started(scene, reading) {
    const { study, settings } = prepare(scene, reading);
    return (study?.started?.(settings) ?? []).flatMap((name) => name ?? []);
  }

  /**
   * @param {Scene} scene
   * @param {Reading | undefined} reading
   */
  request(scene, reading) {
    const { study, settings } = prepare(scene, reading);
    return study?.request(settings, bare(scene.problem)) ?? scene.problem;
  }

  /** @param {Fault[]} faults */
  mark(faults) {
    for (const form of this.#forms.values()) form.mark(faults);
  }

  /**
   * @param {Scene} scene
   * @param {Reading} reading
   * @param {Run} run
   */
  async draw(scene, reading, { signal, report }) {
    const { study, settings, subject } = prepare(scene, reading);
    if (!study) return;
    const lack = study.lack(settings, subject);
    if (lack) throw new Refusal("INCOMPLETE", lack);
    report(study.stage);
    const reply = await post(scene.route, this.request(scene, reading), signal);
    const { results, adviser } = this.#bench;
    results.show(
      study.report(reply, {
        settings,
        subject,
        set: (change) => this.#set(change),
        advise: (warning) => adviser.onWarning(warning),
      }),
    );
  }

  /**
   * @param {Settings} change
   * @param {number} [delay]
   */
  #set(change, delay) {
    const { route, settings } = this.#bench.scene();
    this.#bench.change({ settings: { ...settings, [route]: { ...this.#shown, ...change } } }, delay);
  }
}

/**
 * @param {Scene} scene
 * @param {Reading | undefined} reading
 */
function prepare({ problem, route, settings }, reading) {
  const study = STUDIES[route];
  /** @type {Subject} */
  const subject = {
    problem,
    parameters: Object.keys(problem.parameters ?? {}).filter((name) => !problem.solveFor?.includes(name)),
    missing: reading?.missing ?? [],
    unknown: unknownOf(reading),
    variable: problem.variable ?? "x",
  };
  return { study, subject, settings: study?.complete(settings[route] ?? {}, subject) ?? {} };
}
