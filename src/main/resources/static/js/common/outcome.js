/** Shows how a view's last job ended: faults at their fields, and anything else over the results. */

import { Refusal } from "./api.js";
import { button, byId, make } from "./dom.js";

/** @import { Fault } from "../types.js" */
/** @import { State } from "./runner.js" */

const HEADINGS = new Map([
  ["INCOMPLETE", "Not complete yet"],
  ["INVALID_REQUEST", "Something needs correcting"],
  ["NOT_FINITE", "A value is not finite"],
  ["DEGENERATE_DIFFUSION", "The second derivative drops out"],
  ["NO_UNIQUE_SOLUTION", "There is no unique solution"],
  ["TOLERANCE_NOT_MET", "The tolerance is out of reach"],
  ["NOT_CONVERGED", "No solution was found"],
  ["OUTSIDE_TABLE", "The solution leaves a table"],
  ["TIME_LIMIT", "This takes too long"],
  ["TOO_LARGE", "This is too large"],
  ["UNAUTHORIZED", "An API key is needed"],
  ["BUSY", "The service is busy"],
  ["UNREACHABLE", "The service did not answer"],
]);

const WORTH_RETRYING = ["UNAUTHORIZED", "BUSY", "UNREACHABLE"];

/**
 * @param {string} view the prefix of the view's ids
 * @param {(faults: Fault[]) => void} mark puts faults at their fields, and clears the others
 * @param {() => void} retry
 * @param {(refusal: Refusal) => Node[]} [explain] says what went wrong, and offers remedies
 * @returns {(state: State, error?: unknown) => void}
 */
export function outcomeOf(view, mark, retry, explain = ({ message }) => [make("p", {}, message)]) {
  const outputs = byId(`${view}-outputs`);
  const panel = byId(`${view}-failure`);
  return (state, error) => {
    outputs.dataset.state = state;
    outputs.ariaBusy = String(state === "working");
    panel.role = error instanceof Refusal && error.code === "INCOMPLETE" ? "status" : "alert";
    panel.hidden = state === "working" || state === "done";
    if (state === "working") return;
    mark(error instanceof Refusal ? error.faults : []);
    if (state === "cancelled") {
      const text = make("p", { class: "hint" }, "What is shown may belong to an earlier problem.");
      panel.replaceChildren(make("strong", {}, "Cancelled"), text, button("Solve again", retry));
    } else if (error instanceof Refusal) {
      panel.replaceChildren(make("strong", {}, HEADINGS.get(error.code) ?? "The service refused"), ...explain(error));
      if (WORTH_RETRYING.includes(error.code)) panel.append(button("Try again", retry));
    } else if (state === "failed") {
      panel.replaceChildren(make("strong", {}, "The page could not show this"), make("p", {}, messageOf(error)));
      reportError(error);
    }
  };
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * A message at the top of the page; an empty one takes it away.
 * @param {string} text
 */
export function notify(text) {
  byId("notice-text").textContent = text;
  byId("notice").hidden = !text;
  if (text) byId("notice").scrollIntoView({ block: "nearest" });
}
