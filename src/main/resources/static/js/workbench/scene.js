/** All that the workbench shows, which is also all that its link holds. */

import { asProblem, COMPARABLE, isMap, isScalar, isTexts, without } from "../common/problem.js";

/** @import { Problem, Route, Settings, Span } from "../types.js" */

/**
 * @typedef {object} Scene
 * @property {Problem} problem
 * @property {Route} route what is asked of the problem
 * @property {Partial<Record<Route, Settings>>} settings for each route that has been used
 * @property {string[]} overlays other schemes to draw, and "reference" for the exact or the adaptive solution
 * @property {string[]} switches those that are on, of SWITCHES
 * @property {number} n the intervals of the overlays, while the problem itself is solved adaptively
 * @property {Span} [zoom] the range of x that is shown
 * @property {number} [probe] the point at which values are read off
 * @property {string} [example] the id of the example that the problem began as
 * @property {boolean} [borrowed] whether the scheme and mesh are the example's choice, not the person's
 */

/** @type {Route[]} */
export const ROUTES = ["solve", "sweep", "branches", "eigenvalues", "fit"];

/** Each is also the id of its checkbox. */
export const SWITCHES = ["error-log", "truncation-log", "derivatives", "one-scale"];

const DEFAULT_INTERVALS = 20;

const isText = (/** @type {unknown} */ value) => typeof value === "string";
const isNumbers = (/** @type {unknown} */ value) => Array.isArray(value) && value.every(Number.isFinite);
const isSeries = (/** @type {any} */ value) => isText(value?.of) && isNumbers(value.x) && isNumbers(value.values);
const isFlag = (/** @type {unknown} */ value) => typeof value === "boolean";

/** @type {Record<keyof Settings, (value: any) => boolean>} */
const SETTING_CHECKS = {
  parameter: isText,
  range: isNumbers,
  values: isNumbers,
  log: isFlag,
  measure: isText,
  measureRange: isNumbers,
  solutionsAt: isNumbers,
  chosen: Number.isFinite,
  followCrossings: isFlag,
  eigenvalue: isText,
  count: Number.isFinite,
  first: Number.isFinite,
  near: isScalar,
  fit: isTexts,
  data: (value) => Array.isArray(value) && value.every(isSeries),
};

/** @returns {Scene} */
export function blankScene() {
  const scene = asScene({ problem: { equation: "" } });
  return { ...scene, problem: { equation: "", conditions: [] } };
}

/**
 * @param {Record<string, any>} saved a problem, and any of the other fields
 * @returns {Scene}
 */
export function asScene({ problem: given, route, settings, overlays, switches, n, zoom, probe, example, borrowed }) {
  // A list of conditions that is still empty is what makes the form show a list.
  const problem = {
    ...asProblem(given),
    ...(given.conditions?.length === 0 && !("left" in given) ? { conditions: [] } : {}),
  };
  const zoomed = isNumbers(zoom) && zoom.length === 2 && zoom[0] < zoom[1];
  return {
    problem,
    route: ROUTES.includes(route) ? route : "solve",
    settings: Object.fromEntries(
      ROUTES.filter((name) => isMap(settings?.[name])).map((name) => [name, asSettings(settings[name])]),
    ),
    overlays: Array.isArray(overlays)
      ? [...COMPARABLE, "reference"].filter((name) => overlays.includes(name))
      : ["reference"],
    switches: Array.isArray(switches) ? SWITCHES.filter((name) => switches.includes(name)) : [],
    n: problem.n ?? (typeof n === "number" ? n : DEFAULT_INTERVALS),
    zoom: zoomed ? [zoom[0], zoom[1]] : undefined,
    probe: Number.isFinite(probe) ? probe : undefined,
    example: isText(example) ? example : undefined,
    borrowed: borrowed === true || undefined,
  };
}

/**
 * The scene for the body of a request to any of the routes, which is told from its fields, or for a gallery's entry.
 * @param {any} body
 * @returns {Scene}
 */
export function sceneOfRequest(body) {
  if (isMap(body?.request)) return sceneOfRequest(body.request);
  if (!isMap(body?.problem)) return asScene({ problem: body });
  const route = body.eigenvalue
    ? "eigenvalues"
    : body.fit
      ? "fit"
      : body.range
        ? "branches"
        : body.values && !body.schemes
          ? "sweep"
          : "solve";
  return asScene({ problem: body.problem, route, settings: route === "solve" ? {} : { [route]: body } });
}

/**
 * Drops the scheme, mesh and overlays that came with an example. They were chosen to show something on that problem,
 * often a fault, and one's own problem starts adaptive.
 * @param {Scene} scene
 * @returns {Scene}
 */
export function disowned(scene) {
  if (!scene.borrowed) return scene;
  const problem = without(scene.problem, "scheme", "n", "mesh", "upwindFunction", "tolerance");
  return { ...scene, problem, overlays: ["reference"], borrowed: undefined };
}

/**
 * @param {Record<string, unknown>} saved
 * @returns {Settings}
 */
function asSettings(saved) {
  const given = Object.entries(SETTING_CHECKS).filter(([name]) => saved[name] !== undefined && saved[name] !== null);
  const wrong = given.find(([name, check]) => !check(saved[name]));
  if (wrong) throw new Error(`Its field ${wrong[0]} has the wrong type.`);
  return Object.fromEntries(given.map(([name]) => [name, saved[name]]));
}
