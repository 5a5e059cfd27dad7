/** Starts the page: two views, and the link in the address bar that holds the state of the one in front. */

import { byId, onClick } from "./common/dom.js";
import { copyLink, LONGEST_LINK } from "./common/export.js";
import { fromFragment, toFragment } from "./common/link.js";
import { messageOf, notify } from "./common/outcome.js";
import { startTheme } from "./common/theme.js";
import { onFile } from "./solve/files.js";
import { SolveView } from "./solve/view.js";
import { StencilView } from "./stencil/view.js";

/** Browsers limit how often the address may change. */
const ADDRESS_PAUSE_MS = 500;

/** @type {"solve" | "stencil"} */
let current = "solve";
let addressTimer = 0;

const views = { solve: new SolveView(changed), stencil: new StencilView(changed) };

function state() {
  return { view: current, ...views[current].state() };
}

/** Keeps the address up to date, so that a reload loses nothing. */
function changed() {
  clearTimeout(addressTimer);
  const timer = (addressTimer = setTimeout(async () => {
    const fragment = await toFragment(state());
    if (timer === addressTimer) history.replaceState(null, "", fragment.length < LONGEST_LINK ? fragment : "#");
  }, ADDRESS_PAUSE_MS));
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
  clearTimeout(addressTimer);
  addressTimer = 0;
  let view = current;
  try {
    notify("");
    if (location.hash.length > 1) {
      const saved = await fromFragment(location.hash);
      const named = saved.view === "stencil" ? "stencil" : "solve";
      views[named].restore(saved);
      view = named;
    }
  } catch (error) {
    notify(messageOf(error));
  }
  show(view);
}

startTheme();
for (const view of /** @type {const} */ (["solve", "stencil"])) {
  onClick(`show-${view}`, () => {
    show(view);
    changed();
  });
}
onClick("share", () => copyLink(state()));
onClick("stencil-share", () => copyLink(state()));
onClick("notice-close", () => notify(""));
onFile((file) => {
  show("solve");
  return views.solve.open(file);
});
addEventListener("hashchange", openAddress);
await openAddress();
