/** Light or dark: as the system says, until the person chooses. */

import { byId, make, onClick } from "./dom.js";
import { recall, remember } from "./storage.js";

const NAME = "twopoint-theme";
const root = document.documentElement;
const system = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<string, string>} */
const colours = new Map();

/**
 * A tone of the style sheet, as a colour that a canvas understands.
 * @param {string} tone
 */
export function colourOf(tone) {
  if (!colours.has(tone)) colours.set(tone, measure(tone, "inherit"));
  return colours.get(tone);
}

/**
 * A tone as it is in the light theme, whichever theme is on.
 * @param {string} tone
 */
export function lightColourOf(tone) {
  return measure(tone, "light");
}

/**
 * @param {string} tone
 * @param {string} scheme
 */
function measure(tone, scheme) {
  const probe = document.body.appendChild(make("span", { class: "probe", "data-tone": tone }));
  probe.style.colorScheme = scheme;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

export function startTheme() {
  const apply = (/** @type {string} */ choice) => {
    root.dataset.theme = choice || (system.matches ? "dark" : "light");
    byId("theme").ariaPressed = String(root.dataset.theme === "dark");
    colours.clear();
    document.dispatchEvent(new Event("themechange"));
  };
  apply(recall("localStorage", NAME));
  system.addEventListener("change", () => apply(recall("localStorage", NAME)));
  onClick("theme", () => {
    const choice = root.dataset.theme === "dark" ? "light" : "dark";
    remember("localStorage", NAME, choice);
    apply(choice);
  });
}
