/** Lists whatever a problem holds that no field can show, so that nothing acts unseen. */

import { button, byId, make } from "../common/dom.js";
import { counted, shown } from "../common/numbers.js";
import { isScalar, without } from "../common/problem.js";

/** @import { Problem } from "../types.js" */

/**
 * @param {Problem} problem
 * @param {string[]} shownElsewhere the names of fields
 * @param {(change: (now: Problem) => Problem) => void} onRemove
 */
export function showAttachments(problem, shownElsewhere, onRemove) {
  /** @type {(name: string, value: unknown, change: (now: Problem) => Problem) => HTMLElement} */
  const item = (name, value, change) =>
    make(
      "li",
      {},
      make("code", {}, name),
      make("span", { class: "hint" }, summary(value)),
      button("×", () => onRemove(change), { class: "icon quiet", "aria-label": `Remove ${name}` }),
    );
  /** @type {(field: "tables" | "guesses", label: (name: string) => string) => HTMLElement[]} */
  const entries = (field, label) =>
    Object.entries(problem[field] ?? {})
      .filter(([, value]) => !isScalar(value))
      .map(([name, value]) =>
        item(label(name), value, (now) => {
          const rest = Object.entries(now[field] ?? {}).filter(([other]) => other !== name);
          return without({ ...now, [field]: rest.length > 0 ? Object.fromEntries(rest) : undefined });
        }),
      );
  byId("attachments").replaceChildren(
    ...entries("tables", (name) => `${name}(…)`),
    ...entries("guesses", (name) => `guess for ${name}`),
    ...Object.entries(without(problem, "tables", "guesses", ...shownElsewhere)).map(([name, value]) =>
      item(name, value, (now) => without(now, name)),
    ),
  );
}

/** @param {any} value */
function summary(value) {
  if (Array.isArray(value?.x) && value.x.every(Number.isFinite) && value.x.length > 0) {
    return `${counted(value.x.length)} rows, from ${shown(value.x[0])} to ${shown(value.x.at(-1))}`;
  }
  return Array.isArray(value) && value.length > 4
    ? `${counted(value.length)} values`
    : JSON.stringify(value).slice(0, 80);
}
