/** The solves behind the plots. However large n is, each asks for no more points than a screen can show. */

import { orRefusal, post, Refusal } from "../common/api.js";
import { COMPARABLE, intervalsOf, isAdaptive, without, withoutReplyFields, withScheme } from "../common/problem.js";
import { columnsOf } from "./figures.js";
import { worthShowing } from "./tails.js";
import { within } from "./zoom.js";

/** @import { Scene } from "../workbench/scene.js" */
/** @import { ConvergenceSeries, Problem, Reading, Solution, Span } from "../types.js" */

/**
 * @typedef {object} Curves
 * @property {Problem} problem as it was solved
 * @property {Span} domain
 * @property {Span} range the part of it that is shown
 * @property {Solution[]} solutions the problem's own scheme, then the overlays
 * @property {{scheme: string, refusal: Refusal}[]} refused the overlays that failed
 * @property {Solution} outline the best picture of the whole solution
 * @property {Solution} [reference] an adaptive solution over the range, with the exact one if that is given
 * @property {number} [tolerance] of the reference
 */

/** On a finer mesh, a solve reports at the points of the plot only. */
export const MAX_NODES = 2000;
const PLOT_POINTS = 600;

/** The second is for a problem that is too ill-conditioned for the first. */
const REFERENCE_TOLERANCES = [1e-11, 1e-7];
const STUDY_INTERVALS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

/**
 * @param {Scene} scene
 * @param {AbortSignal} signal
 * @param {(curves: Curves) => void} onFirst takes the problem's own curve, if that is ready before the others
 * @returns {Promise<Curves>}
 */
export async function solveCurves(scene, signal, onFirst) {
  const problem = withoutReplyFields(scene.problem);
  const adaptive = isAdaptive(problem);
  const include = problem.exact === undefined ? ["truncation"] : ["truncation", "exact"];
  /** @type {(request: Problem) => Promise<Solution>} */
  const solve = (request) => post("solve", { ...request, include }, signal);
  const isSmall = (/** @type {Problem} */ request) => (intervalsOf(request) ?? tableRows(request)) <= MAX_NODES;

  // The problem itself goes first where that is cheap, since its faults are the ones to report.
  const whole = isSmall(problem) ? await solve(problem) : undefined;
  const domain = whole ? endsOf(whole) : await findDomain(problem, signal);
  const range = within(scene.zoom, domain);
  if (whole) onFirst({ problem, domain, range, solutions: [whole], refused: [], outline: whole });
  const found = adaptive && whole ? undefined : await findReference(problem, domain, signal);
  const sketch = found?.solution ?? whole;
  const points = plotPoints(range, sketch);

  const solveInRange = (/** @type {Problem} */ request) => {
    if (isAdaptive(request)) return whole && range === domain ? whole : solve({ ...request, at: points });
    if (isSmall(request)) return request === problem && whole ? whole : solve(request);
    return solve({ ...request, at: atNodes(points, request, domain) });
  };
  const solutions = [await solveInRange(problem)];
  const refused = [];
  for (const scheme of COMPARABLE.filter((name) => scene.overlays.includes(name) && name !== solutions[0].scheme)) {
    const overlay = await orRefusal(
      Promise.resolve(solveInRange(withScheme(without(problem, "outputs"), scheme, scene.n))),
    );
    if (overlay instanceof Refusal) refused.push({ scheme, refusal: overlay });
    else solutions.push(overlay);
  }

  let reference = adaptive ? solutions[0] : found?.solution;
  if (!adaptive && found && range !== domain) {
    const zoomed = await orRefusal(solveReference(problem, found.tolerance, points, signal));
    reference = zoomed instanceof Refusal ? undefined : zoomed;
  }
  // The exact curve needs no adaptive solution: any solve reports it at the points asked for.
  if (!reference && whole?.exact) reference = await solve({ ...problem, at: points });
  return {
    problem,
    domain,
    range,
    solutions,
    refused,
    outline: sketch ?? solutions[0],
    reference,
    tolerance: found?.tolerance,
  };
}

/**
 * Any other problem: from end to end, and over the range that is shown.
 * @param {Scene} scene
 * @param {Reading} reading
 * @param {AbortSignal} signal
 */
export async function solveGeneral(scene, { unknowns }, signal) {
  const problem = withoutReplyFields(scene.problem);
  const include = problem.exact === undefined ? [] : ["exact"];
  const derivatives = scene.switches.includes("derivatives");
  /** @type {Problem} */
  const request = { ...problem, include: derivatives && problem.equations ? [...include, "derivative"] : include };
  // For a single equation the service includes the first derivative only, so all are asked for as outputs.
  const primed = derivatives && !problem.equations ? lowerDerivatives(unknowns[0]) : [];
  if (primed.length > 0)
    request.outputs = { ...Object.fromEntries(primed.map((name, i) => [`derivative_${i}`, name])), ...problem.outputs };
  const solve = async (/** @type {number[] | undefined} */ at) => {
    /** @type {Solution} */
    const solution = await post("solve", { ...request, at }, signal);
    const renamed = (/** @type {Record<string, number[]>} */ curves = {}) =>
      Object.fromEntries(
        Object.entries(curves).map(([name, y]) => [primed.find((_, i) => name === `derivative_${i}`) ?? name, y]),
      );
    const imaginary = solution.imaginary && { ...solution.imaginary, curves: renamed(solution.imaginary.curves) };
    return { ...solution, curves: renamed(solution.curves), imaginary };
  };
  const whole = await solve(undefined);
  const domain = worthShowing(
    columnsOf(whole, "").map(({ real }) => ({ x: whole.x, y: real })),
    problem,
  );
  const range = within(scene.zoom, domain);
  return { whole, domain, range, shown: range === domain ? whole : await solve(plotPoints(range, whole)) };
}

/** @param {Reading["unknowns"][number] | undefined} unknown */
function lowerDerivatives({ name, order = 0 } = { name: "" }) {
  return Array.from({ length: Math.max(0, order - 1) }, (_, i) => name + "'".repeat(i + 1));
}

/**
 * The true values at each solution's points: the exact ones if given, else those of a tighter adaptive solution.
 * @param {Curves} curves
 * @param {AbortSignal} signal
 * @returns {Promise<{values: number[][], tolerance?: number} | undefined>} none if no better solution can be had
 */
export async function solveTruth({ problem, solutions, tolerance: known }, signal) {
  if (solutions.every((solution) => solution.exact))
    return { values: solutions.map((solution) => solution.exact ?? []) };
  const tolerance = isAdaptive(problem)
    ? Math.max(1e-13, Math.min((problem.tolerance ?? 1) / 100, REFERENCE_TOLERANCES[0]))
    : known;
  if (tolerance === undefined || tolerance === problem.tolerance) return undefined;
  const values = [];
  for (const { x } of solutions) {
    const truth = await orRefusal(solveReference(problem, tolerance, x, signal));
    if (truth instanceof Refusal) return undefined;
    values.push(truth.u);
  }
  return { values, tolerance };
}

/**
 * Refines the mesh under the schemes that are shown, or under the usual three if none has a fixed mesh.
 * @param {Curves} curves
 * @param {AbortSignal} signal
 * @returns {Promise<{series: ConvergenceSeries[], warnings: {message: string}[]}>}
 */
export function studyConvergence({ problem, solutions }, signal) {
  const fixed = solutions.map(({ scheme }) => scheme).filter((scheme) => scheme !== "adaptive");
  const studied = without(problem, "scheme", "n", "tolerance", "outputs", Array.isArray(problem.mesh) ? "mesh" : "");
  return post(
    "convergence",
    { problem: studied, schemes: fixed.length > 0 ? fixed : COMPARABLE, intervals: STUDY_INTERVALS },
    signal,
  );
}

/**
 * @param {Problem} problem
 * @param {number} tolerance
 * @param {number[] | undefined} at
 * @param {AbortSignal} signal
 * @returns {Promise<Solution>}
 */
function solveReference(problem, tolerance, at, signal) {
  const include = problem.exact === undefined ? undefined : ["exact"];
  return post(
    "solve",
    { ...withScheme(without(problem, "outputs"), "adaptive", 0), tolerance, at, include, diagnostics: false },
    signal,
  );
}

/**
 * @param {Problem} problem
 * @param {Span} domain
 * @param {AbortSignal} signal
 */
async function findReference(problem, domain, signal) {
  const at = tableRows(problem) > MAX_NODES ? plotPoints(domain) : undefined;
  for (const tolerance of REFERENCE_TOLERANCES) {
    const solution = await orRefusal(solveReference(problem, tolerance, at, signal));
    if (!(solution instanceof Refusal)) return { solution, tolerance };
    if (solution.code !== "TOLERANCE_NOT_MET") break;
  }
  return undefined;
}

/**
 * The ends may be expressions, which only the service can evaluate: the simplest problem on them tells their values.
 * @param {Problem} problem
 * @param {AbortSignal} signal
 */
async function findDomain({ domain, parameters, definitions = {}, tables = {} }, signal) {
  // Any other definition might hold a name of the real problem, such as its unknown.
  const names = new Set(namesIn(String(domain ?? "")));
  const texts = new Map(Object.entries(definitions));
  for (const name of names) namesIn(texts.get(name) ?? "").forEach((each) => names.add(each));
  const needed = (/** @type {object} */ named) =>
    Object.fromEntries(Object.entries(named).filter(([name]) => names.has(name)));
  const simplest = { domain, parameters, definitions: needed(definitions), tables: needed(tables), left: 0, right: 0 };
  return endsOf(await post("solve", { ...simplest, n: 2, diagnostics: false }, signal));
}

/** @param {string} text */
function namesIn(text) {
  return [...text.matchAll(/[\p{L}_][\p{L}\p{N}_]*/gu)].map(([name]) => name);
}

/**
 * @param {Solution} solution
 * @returns {Span}
 */
function endsOf({ x }) {
  return [x[0], x[x.length - 1]];
}

/**
 * An adaptive solution has points in proportion to its tables.
 * @param {Problem} problem
 */
function tableRows({ tables, diffusion, advection, reaction, source }) {
  const rows = (/** @type {any} */ table) => (Array.isArray(table) ? table.length : (table?.x?.length ?? 0));
  return Math.max(...[...Object.values(tables ?? {}), diffusion, advection, reaction, source].map(rows));
}

/**
 * Even steps across a range, and some of a sketch's points, which crowd where the solution changes fast.
 * @param {Span} range
 * @param {Solution} [sketch]
 */
function plotPoints([low, high], sketch) {
  const even = Array.from({ length: PLOT_POINTS }, (_, i) => low + ((high - low) * i) / PLOT_POINTS);
  const inside = sketch?.x.filter((x) => x > low && x < high) ?? [];
  const stride = Math.ceil(inside.length / PLOT_POINTS);
  return sortedSet([...even, high, ...inside.filter((_, i) => i % stride === 0)]);
}

/**
 * Moves points to the nodes of a uniform mesh, so that the error of interpolation does not pass for the scheme's.
 * @param {number[]} points
 * @param {Problem} problem
 * @param {Span} domain
 */
function atNodes(points, { n = 1, mesh = "uniform" }, [start, end]) {
  if (mesh !== "uniform") return points;
  const indices = points.map((x) => ((x - start) / (end - start)) * n);
  const nodes = [Math.floor(indices[0]), ...indices.map(Math.round), Math.ceil(indices[indices.length - 1])];
  return sortedSet(nodes.map((i) => (i >= n ? end : start + ((end - start) * i) / n)));
}

/** @param {number[]} numbers */
function sortedSet(numbers) {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
