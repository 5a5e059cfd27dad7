/** Questions about a problem, and the requests that are made from it. Nothing here changes its argument. */

/** @import { Problem, Reading } from "../types.js" */

export const COEFFICIENTS = /** @type {const} */ (["diffusion", "advection", "reaction", "source"]);

/** The service uses this tolerance if a problem names none. */
export const DEFAULT_TOLERANCE = 1e-8;

export const SCHEMES = new Map([
  ["central", "Central"],
  ["upwind", "Upwind"],
  ["ilin", "Il’in"],
  ["fitted", "Fitted"],
  ["adaptive", "Adaptive"],
]);

/** The schemes that need nothing but n, and so can be laid over any other. */
export const COMPARABLE = ["central", "upwind", "ilin"];

/** @param {string} scheme */
export function schemeName(scheme) {
  return SCHEMES.get(scheme) ?? scheme;
}

/** @param {unknown} value */
export function isMap(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param {unknown} value */
export function isTexts(value) {
  return Array.isArray(value) && value.every((entry) => typeof entry === "string");
}

/**
 * @param {unknown} value
 * @returns {value is string | number}
 */
export function isScalar(value) {
  return typeof value === "string" || Number.isFinite(value);
}

/**
 * Takes a problem from a file or a link. Only what the page relies on is checked; the service checks the rest.
 * @param {unknown} value
 * @returns {Problem}
 */
export function asProblem(value) {
  const fields = Object.entries(isMap(value) ? Object(value) : {});
  const problem = Object.fromEntries(
    fields.filter(([, field]) => field !== null && !(typeof field === "object" && Object.keys(field).length === 0)),
  );
  /** @type {Record<string, (field: any) => boolean>} */
  const checks = {
    domain: Array.isArray,
    equations: isTexts,
    conditions: isTexts,
    unknowns: isTexts,
    solveFor: isTexts,
    definitions: (field) => isMap(field) && Object.values(field).every(isScalar),
    outputs: (field) => isMap(field) && Object.values(field).every(isScalar),
    guesses: isMap,
    continuation: isMap,
    include: Array.isArray,
    n: Number.isFinite,
    tolerance: Number.isFinite,
    parameters: (field) => isMap(field) && Object.values(field).every(Number.isFinite),
    tables: (field) => isMap(field) && Object.values(field).every(isMap),
    equation: (field) => typeof field === "string",
    variable: (field) => typeof field === "string",
  };
  if (!["equation", "equations", "conditions", "left", "right", ...COEFFICIENTS].some((name) => name in problem)) {
    throw new Error(
      "There is no problem in it: expected a request to /api/v1/solve, with an equation and its conditions.",
    );
  }
  const wrong = Object.keys(checks).find((name) => name in problem && !checks[name](problem[name]));
  if (wrong) throw new Error(`The problem in it cannot be opened: its field ${wrong} has the wrong type.`);
  return problem;
}

/**
 * @param {Problem} problem
 * @param {...string} names
 * @returns {Problem}
 */
export function without(problem, ...names) {
  return Object.fromEntries(
    Object.entries(problem).filter(([name, value]) => value !== undefined && !names.includes(name)),
  );
}

/** @param {Problem} problem */
export function isAdaptive({ scheme, n, mesh }) {
  return scheme === "adaptive" || (scheme === undefined && n === undefined && mesh === undefined);
}

/** @param {Problem} problem */
export function intervalsOf({ n, mesh }) {
  return Array.isArray(mesh) ? mesh.length - 1 : n;
}

/**
 * The texts of the equations; none if the problem is stated by coefficients.
 * @param {Problem} problem
 */
export function equationsOf({ equation, equations }) {
  return equations ?? (equation === undefined ? [] : [equation]);
}

/**
 * The name of the first unknown.
 * @param {Reading | undefined} reading
 */
export function unknownOf(reading) {
  return reading?.unknowns[0]?.name ?? "u";
}

/**
 * @param {Problem} problem
 * @param {string[]} names
 * @returns {Problem}
 */
export function withoutParameters(problem, names) {
  const kept = Object.entries(problem.parameters ?? {}).filter(([name]) => !names.includes(name));
  return without({ ...problem, parameters: kept.length > 0 ? Object.fromEntries(kept) : undefined });
}

/**
 * @param {Problem} problem
 * @param {Record<string, number>} values
 * @returns {Problem}
 */
export function withParameters(problem, values) {
  return { ...problem, parameters: { ...problem.parameters, ...values } };
}

/**
 * The problem without the fields that shape the reply, since each plot and export asks for its own.
 * @param {Problem} problem
 */
export function withoutReplyFields(problem) {
  return without(problem, "at", "include", "diagnostics", "sensitivities");
}

/**
 * The problem alone, solved adaptively, with no exact solution to compare with.
 * @param {Problem} problem
 */
export function bare(problem) {
  return without(withoutReplyFields(withScheme(problem, "adaptive", 0)), "exact");
}

/**
 * The text of all but the values of the parameters, by which to tell that only a slider has moved.
 * @param {Problem} problem
 */
export function statementOf(problem) {
  return JSON.stringify({ ...without(problem, "n", "tolerance"), parameters: Object.keys(problem.parameters ?? {}) });
}

/**
 * The same problem under another scheme, without the fields that this scheme would refuse.
 * @param {Problem} problem
 * @param {string | undefined} scheme none lets the service choose between central and Il'in
 * @param {number} n used if the problem has no mesh yet
 * @returns {Problem}
 */
export function withScheme(problem, scheme, n) {
  if (scheme === "adaptive") return without(problem, "scheme", "n", "mesh", "upwindFunction");
  return without(
    {
      ...problem,
      scheme,
      n: Array.isArray(problem.mesh) ? problem.n : (problem.n ?? n),
      upwindFunction: scheme === "fitted" ? (problem.upwindFunction ?? "Pe + 1/(1 + Pe)") : undefined,
    },
    "tolerance",
  );
}
