/** On a phone the problem and its results take turns on the screen. On a wide screen this changes nothing. */

import { byId, onClick } from "../common/dom.js";

/** @param {"problem" | "results"} pane */
export function showPane(pane) {
  const view = byId("solve-view");
  if (view.dataset.pane === pane) return;
  view.dataset.pane = pane;
  for (const name of ["problem", "results"]) byId(`pane-${name}`).ariaPressed = String(name === pane);
  if (byId("panes").offsetHeight > 0) scrollTo(0, 0);
}

export function startPanes() {
  onClick("pane-problem", () => showPane("problem"));
  onClick("pane-results", () => showPane("results"));
}
