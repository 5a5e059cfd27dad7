/** A request as a program for the Python client. */

import { equationsOf, without } from "./problem.js";

/** @import { Problem, Route } from "../types.js" */

/** @type {Record<Route, string>} */
const RESULTS = { solve: "solution", sweep: "sweep", branches: "diagram", eigenvalues: "modes", fit: "fit" };

/**
 * @param {Route} route
 * @param {{problem?: Problem}} request
 * @param {string} address of the service
 * @param {boolean} withKey
 */
export function pythonFor(route, request, address, withKey) {
  const { problem = /** @type {Problem} */ (request), ...settings } = request;
  const stated = equationsOf(problem).length > 0 ? [literal(problem.equations ?? problem.equation)] : [];
  const fields = { ...without(problem, "equation", "equations"), ...(route === "solve" ? {} : settings) };
  const named = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    // A link can hold any name, and must not be able to write code.
    .map(([name, value]) =>
      /^[a-z]+$/i.test(name) ? `${snakeCase(name)}=${literal(value)}` : `**${literal({ [name]: value })}`,
    );
  return [
    ...(withKey ? ["import os", ""] : []),
    "from twopoint import Client",
    "",
    `client = Client(${literal(address)}${withKey ? ', api_key=os.environ["TWOPOINT_KEY"]' : ""})`,
    `${RESULTS[route]} = client.${route}(`,
    ...[...stated, ...named].map((argument) => `    ${argument},`),
    ")",
    `print(${RESULTS[route]})`,
    "",
  ].join("\n");
}

/** @param {string} name */
function snakeCase(name) {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/**
 * JSON's texts and numbers are Python's too.
 * @param {unknown} value
 * @returns {string}
 */
function literal(value) {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([name, entry]) => `${literal(name)}: ${literal(entry)}`)
    .join(", ")}}`;
}
