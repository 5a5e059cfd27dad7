/** Questions about a problem, and the requests that are made from it. Nothing here changes its argument. */

/** @import { Problem } from "../types.js" */

export const COEFFICIENTS = /** @type {const} */ (["diffusion", "advection", "reaction", "source"]);

export const SCHEMES = new Map([
  ["central", "Central"],
  ["upwind", "Upwind"],
  ["ilin", "Il’in"],
  ["fitted", "Fitted"],
  ["adaptive", "Adaptive"],
]);

/** The schemes that need nothing but n, and so can be laid over any other. */
export const COMPARABLE = ["central", "upwind", "ilin"];

export const NAME = /(?<![\d.])[\p{L}_][\p{L}\d_₀-₉]*/gu;

/** @param {string} scheme */
export function schemeName(scheme) {
  return SCHEMES.get(scheme) ?? scheme;
}

/**
 * Takes a problem from a file or a link. Only what the page relies on is checked; the service checks the rest.
 * @param {unknown} value
 * @returns {Problem}
 */
export function asProblem(value) {
  const isMap = (/** @type {unknown} */ field) => typeof field === "object" && field !== null && !Array.isArray(field);
  const fields = Object.entries(isMap(value) ? Object(value) : {});
  const problem = Object.fromEntries(
    fields.filter(([, field]) => field !== null && !(typeof field === "object" && Object.keys(field).length === 0)),
  );
  /** @type {Record<string, (field: any) => boolean>} */
  const checks = {
    domain: Array.isArray,
    include: Array.isArray,
    n: Number.isFinite,
    tolerance: Number.isFinite,
    parameters: (field) => isMap(field) && Object.values(field).every(Number.isFinite),
    tables: (field) => isMap(field) && Object.values(field).every(isMap),
    equation: (field) => typeof field === "string",
    variable: (field) => typeof field === "string",
  };
  if (!["equation", "left", "right", ...COEFFICIENTS].some((name) => name in problem)) {
    throw new Error("There is no problem in it: expected a request to /api/v1/solve, with left and right.");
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

/** @param {Problem} problem */
export function unknownOf({ equation }) {
  return /([\p{L}_][\p{L}\d_₀-₉]*)\s*['′″’]/u.exec(equation ?? "")?.[1] ?? "u";
}

/**
 * Leaves out the parameters that no expression uses any more. They are kept in the page, so that one which is deleted
 * and typed again keeps its value.
 * @param {Problem} problem
 * @returns {Problem}
 */
export function pruned(problem) {
  const all = Object.entries(problem.parameters ?? {});
  const text = [...Object.values(without(problem, "scheme", "mesh", "form")), ...(problem.domain ?? [])]
    .filter((field) => typeof field === "string")
    .join(" ");
  const names = new Set([...(text.match(NAME) ?? []), problem.continuation?.parameter]);
  // The service reads ε as eps or epsilon, so beyond ASCII a name may be in use under another spelling.
  const respelled = [...names, ...all.map(([name]) => name)].some((name) => /[^\w]/.test(name ?? ""));
  const used = all.filter(([name]) => respelled || names.has(name));
  return without({ ...problem, parameters: used.length > 0 ? Object.fromEntries(used) : undefined });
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
