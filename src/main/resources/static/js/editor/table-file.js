/** Has the service read two columns of a file, and finds options that would let it read a file that it refuses. */

import { call, orRefusal, Refusal } from "../common/api.js";

/** @import { Table } from "../types.js" */

/**
 * @typedef {object} Columns
 * @property {Table} table
 * @property {number[]} read the numbers of the columns of x and of the values, from 1
 * @property {string[]} names of all columns, as the file's header has them
 */

/** @type {[string, Record<string, string>][]} */
const REMEDIES = [
  ["Read commas as decimal marks", { decimal: "comma" }],
  ["Read points as decimal marks", { decimal: "point" }],
  ["Sort the rows by x", { sort: "true" }],
  ["Sort the rows, and average those with the same x", { sort: "true", repeated: "mean" }],
];

/**
 * @param {Blob} file
 * @param {Record<string, string>} options
 * @param {AbortSignal} signal
 * @returns {Promise<Columns>}
 */
export function readColumns(file, options, signal) {
  return call(`tables?${new URLSearchParams(options)}`, { body: file, signal }, async (response) => ({
    table: await response.json(),
    read: (response.headers.get("Bvp-Columns")?.match(/\d+/g) ?? []).map(Number),
    names: (response.headers.get("Bvp-Column-Names") ?? "").split(",").map(decodeURIComponent),
  }));
}

/**
 * Tries each remedy, and returns those that work.
 * @param {Blob} file
 * @param {Record<string, string>} options
 * @param {AbortSignal} signal
 */
export async function remediesFor(file, options, signal) {
  const working = [];
  for (const remedy of REMEDIES) {
    const result = await orRefusal(readColumns(file, { ...options, ...remedy[1] }, signal));
    if (!(result instanceof Refusal)) working.push(remedy);
  }
  return working;
}
