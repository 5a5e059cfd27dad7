/** The Export menu: the results as a table or a picture, and the request as a file, a command or a program. */

import { call } from "../common/api.js";
import { csvOf } from "../common/csv.js";
import { byId, onClick } from "../common/dom.js";
import { copyCurl, copyPython, saveFile } from "../common/export.js";
import { messageOf, notify } from "../common/outcome.js";
import { withoutReplyFields } from "../common/problem.js";
import { Runner } from "../common/runner.js";
import { pngOf, svgOf } from "../plot/picture.js";

/** @import { Problem, Route } from "../types.js" */
/** @import { Report } from "./results.js" */

/**
 * @param {() => {route: Route, body: object}} request
 * @param {() => Report | undefined} report none while what is shown does not answer the request
 */
export function startExports(request, report) {
  const menu = byId("export", HTMLDetailsElement);
  const runner = new Runner(
    (state, error) => state === "failed" && notify(`Nothing was exported. ${messageOf(error)}`),
  );
  const current = () => {
    const shown = report();
    if (!shown) throw new Error("There is no result for the problem as it stands.");
    return shown;
  };
  const fileName = (/** @type {string} */ type) =>
    `${request().route === "solve" ? "solution" : request().route}.${type}`;

  /** @type {Record<string, (signal: AbortSignal) => unknown>} */
  const actions = {
    download: async (signal) => {
      const { route, body } = request();
      saveFile(fileName("csv"), route === "solve" ? await everyNode(body, signal) : csvOf(current().table ?? []));
    },
    png: async () => saveFile(fileName("png"), await pngOf(current().figures)),
    svg: () => saveFile(fileName("svg"), svgOf(current().figures)),
    save: () => saveFile("problem.json", new Blob([`${JSON.stringify(request().body, null, 2)}\n`])),
    python: () => copyPython(request().route, request().body),
    curl: () => copyCurl(request().route, request().body),
  };
  const close = () => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  for (const [id, action] of Object.entries(actions)) {
    onClick(id, () => {
      close();
      runner.run(async ({ signal, report: progress }) => {
        progress("Preparing the export");
        await action(signal);
      });
    });
  }
  menu.addEventListener("keydown", (event) => event.key === "Escape" && close());
  document.addEventListener("pointerdown", (event) => {
    if (!event.composedPath().includes(menu)) menu.open = false;
  });
}

/**
 * The plots may hold a sample only, so the service writes this file.
 * @param {Problem} problem
 * @param {AbortSignal} signal
 */
function everyNode(problem, signal) {
  const include = problem.exact === undefined ? ["derivative"] : ["derivative", "exact"];
  const body = JSON.stringify({ ...withoutReplyFields(problem), include, diagnostics: false });
  return call("solve.csv", { body, signal }, (response) => response.blob());
}
