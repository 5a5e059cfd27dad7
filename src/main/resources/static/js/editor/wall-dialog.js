/** The editor for a layered wall: a row for each layer, and the air on either side. */

import { button, byId, make, onClick } from "../common/dom.js";
import { NumberField } from "../common/number-field.js";
import { numberAdvice } from "../common/numbers.js";
import { seriesTone } from "../plot/layout.js";
import { problemOf, wallOf } from "./wall.js";

/** @import { Problem } from "../types.js" */
/** @import { Layer } from "./wall.js" */

/** @typedef {{name: HTMLInputElement, thickness: NumberField, conductivity: NumberField}} Row */

export class WallDialog {
  #dialog = byId("wall-dialog", HTMLDialogElement);
  /** @type {Row[]} */
  #rows = [];
  #sides = ["left", "right"].map((side) => {
    const temperature = new NumberField({ id: `wall-${side}` }, () => {});
    const film = new NumberField(
      { id: `wall-${side}-film`, placeholder: "none" },
      () => {},
      () => {},
    );
    byId("wall-sides").append(
      temperature.labelled(`Temperature, ${side} (°C)`),
      film.labelled(`Film coefficient, ${side} (W/m²K)`),
    );
    return { temperature, film };
  });

  /** @param {(problem: Problem) => void} onUse */
  constructor(onUse) {
    onClick("wall-cancel", () => this.#dialog.close());
    onClick("wall-add", () => {
      this.#showLayers([...this.#layers(), { name: "", thickness: 0.05, conductivity: 1 }]);
      this.#rows.at(-1)?.name.focus();
    });
    byId("wall-form").addEventListener("input", () => this.#sketch());
    byId("wall-form").addEventListener("submit", (event) => {
      if (!this.#check()) return event.preventDefault();
      const [left, right] = this.#sides.map(({ temperature, film }) => ({
        temperature: temperature.value ?? 0,
        film: film.value,
      }));
      onUse(problemOf({ layers: withPlainNames(this.#layers()), left, right }));
    });
  }

  /** @param {Problem} problem */
  open(problem) {
    const { layers, left, right } = wallOf(problem);
    this.#showLayers(layers);
    [left, right].forEach(({ temperature, film }, i) => {
      this.#sides[i].temperature.show(temperature);
      this.#sides[i].film.show(film);
    });
    this.#dialog.showModal();
  }

  /** @returns {Layer[]} */
  #layers() {
    return this.#rows.map(({ name, thickness, conductivity }) => ({
      name: name.value,
      thickness: thickness.value ?? 0,
      conductivity: conductivity.value ?? 0,
    }));
  }

  /** @param {Layer[]} layers */
  #showLayers(layers) {
    const list = byId("wall-layers");
    list.replaceChildren();
    this.#rows = layers.map((layer, i) => {
      const name = make("input", { "aria-label": `Material of layer ${i + 1}`, maxlength: "24", value: layer.name });
      const thickness = new NumberField({ "aria-label": `Thickness of layer ${i + 1}` }, () => {});
      const conductivity = new NumberField({ "aria-label": `Conductivity of layer ${i + 1}` }, () => {});
      thickness.show(layer.thickness);
      conductivity.show(layer.conductivity);
      const remove = button(
        "×",
        () => {
          this.#showLayers(this.#layers().filter((_, other) => other !== i));
          byId("wall-add").focus();
        },
        { class: "icon quiet", "aria-label": `Remove layer ${i + 1}` },
      );
      remove.disabled = layers.length === 1;
      list.append(name, thickness.input, conductivity.input, remove, thickness.message, conductivity.message);
      return { name, thickness, conductivity };
    });
    this.#sketch();
  }

  /** Draws the layers to scale. */
  #sketch() {
    const layers = this.#layers();
    const total = layers.reduce((sum, { thickness }) => sum + Math.max(0, thickness), 0);
    byId("wall-sketch").replaceChildren(
      ...layers.map(({ name, thickness }, i) => {
        const band = make("span", { "data-tone": seriesTone(i) }, name);
        band.style.flexGrow = String((100 * Math.max(0, thickness)) / total);
        return band;
      }),
    );
  }

  /** Marks what is not fit to use, and says whether all is. */
  #check() {
    const films = this.#sides.map(({ film }) => film).filter(({ input }) => input.value.trim() !== "");
    const positive = [...this.#rows.flatMap(({ thickness, conductivity }) => [thickness, conductivity]), ...films];
    const wrong = [...positive, ...this.#sides.map(({ temperature }) => temperature)].filter(
      (field) => field.value === undefined || (field.value <= 0 && positive.includes(field)),
    );
    for (const field of wrong)
      field.complain(field.value === undefined ? numberAdvice(field.input.value) : "This has to be more than 0.");
    wrong[0]?.input.focus();
    return wrong.length === 0;
  }
}

/**
 * The materials' names become parts of the parameters' names, so they have to be plain and to differ.
 * @param {Layer[]} layers
 */
function withPlainNames(layers) {
  const taken = new Set();
  return layers.map((layer, i) => {
    let name = layer.name.match(/[\p{L}\d]+/gu)?.join("_") ?? String(i + 1);
    while (taken.has(name)) name += `_${i + 1}`;
    taken.add(name);
    return { ...layer, name };
  });
}
