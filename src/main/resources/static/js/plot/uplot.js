/** uPlot, from its webjar, with the types of its npm package. */

// @ts-expect-error The webjar is there only when the service runs.
import untyped from "../../webjars/uplot/1.6.30/dist/uPlot.esm.js";

/** @type {typeof import("uplot")} */
export const uPlot = untyped;
