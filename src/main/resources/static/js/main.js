/** Starts the page: two views, and the history that holds the state of the one in front. */

import { byId, onClick } from "./common/dom.js";
import { copyLink } from "./common/export.js";
import { History } from "./common/history.js";
import { fromFragment } from "./common/link.js";
import { messageOf, notify } from "./common/outcome.js";
import { startTheme } from "./common/theme.js";
import { onFile } from "./editor/files.js";
import { StencilView } from "./stencil/view.js";
import { Workbench } from "./workbench/view.js";

/** @type {"solve" | "stencil"} */
let current = "solve";

const past = new History(restore);
const views = {
  solve: new Workbench({
    edited: () => past.edited(state()),
    leapt: () => past.leapt(state()),
    arrived: () => past.arrived(state()),
  }),
  stencil: new StencilView(() => past.edited(state())),
};

/** @returns {Record<string, unknown>} */
function state() {
  return { view: current, ...views[current].state() };
}

/** @param {Record<string, unknown>} saved */
function restore(saved) {
  const view = saved.view === "stencil" ? "stencil" : "solve";
  views[view].restore(saved);
  show(view);
}

/** @param {"solve" | "stencil"} view */
function show(view) {
  current = view;
  for (const name of Object.keys(views)) {
    byId(`${name}-view`).hidden = name !== view;
    byId(`show-${name}`).ariaCurrent = name === view ? "page" : null;
  }
  views[view].start();
}

async function openAddress() {
  past.leaving();
  try {
    notify("");
    restore(history.state ?? (location.hash.length > 1 ? await fromFragment(location.hash) : {}));
  } catch (error) {
    notify(messageOf(error));
    show(current);
  }
  if (current === "stencil" || state().problem) past.arrived(state());
}

startTheme();
for (const view of /** @type {const} */ (["solve", "stencil"])) {
  onClick(`show-${view}`, () => {
    if (view === current) return;
    show(view);
    past.leapt(state());
  });
}
onClick("share", () => copyLink(state()));
onClick("stencil-share", () => copyLink(state()));
onClick("notice-close", () => notify(""));
onFile((file) => {
  show("solve");
  return views.solve.open(file);
});
addEventListener("popstate", openAddress);
await openAddress();
