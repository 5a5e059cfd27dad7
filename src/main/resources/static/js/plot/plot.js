/** A plot that fills its element, and redraws when that changes size or the theme changes. */

import { make } from "../common/dom.js";
import { shown } from "../common/numbers.js";
import { colourOf } from "../common/theme.js";
import { nearest, valueAt } from "./curve.js";
import { closest, layOut } from "./layout.js";
import { uPlot } from "./uplot.js";

/** @import { Axis } from "./axis.js" */
/** @import { Figure, Layer, Layout } from "./layout.js" */
/** @import { Span } from "../types.js" */

const FONT = "12px Inter, system-ui, sans-serif";
const MIN_DRAG = 8;

export class Plot {
  #element;
  #onZoom;
  /** @type {Figure | undefined} */
  #figure;
  /** @type {import("uplot") | undefined} */
  #chart;

  /**
   * @param {HTMLElement} element
   * @param {(range: Span | undefined) => void} [onZoom] takes a range that was dragged over, or none on a double click
   */
  constructor(element, onZoom) {
    this.#element = element;
    this.#onZoom = onZoom;
    new ResizeObserver(() => this.#draw()).observe(element);
    document.addEventListener("themechange", () => this.#draw());
    element.addEventListener("dblclick", () => this.#figure?.range && onZoom?.(undefined));
  }

  /** @param {Figure} figure */
  show(figure) {
    this.#figure = figure;
    this.#element.classList.remove("pending");
    this.#draw();
  }

  /** @param {string} message why there is nothing to plot */
  showEmpty(message) {
    this.#figure = undefined;
    this.#element.classList.remove("pending");
    this.#replace(message);
  }

  /** Marks what is shown as about to be replaced. */
  expire() {
    this.#element.classList.add("pending");
  }

  /** @param {string} [message] */
  #replace(message) {
    this.#chart?.destroy();
    this.#chart = undefined;
    this.#element.role = message ? null : "img";
    this.#element.ariaLabel = null;
    this.#element.replaceChildren(message ? make("p", { class: "empty" }, message) : "");
  }

  #draw() {
    const figure = this.#figure;
    const { clientWidth: width, clientHeight: height } = this.#element;
    if (!figure || width === 0) return;
    const layout = layOut(figure, width, height);
    if (!layout) {
      this.#replace(
        figure.logY ? "All values are zero, which a log scale cannot show." : "There is nothing to show here.",
      );
      return;
    }
    const { x, y, layers } = layout;
    const data = layers.map(({ points }) => [
      points.map((point) => point[0]),
      points.map((point) => (Number.isNaN(point[1]) ? null : point[1])),
    ]);

    this.#replace();
    this.#element.ariaLabel = layout.description;
    const readout = make("div", { class: "readout" });
    this.#chart = new uPlot(
      {
        width,
        height,
        mode: 2, // Each series has x values of its own.
        padding: [10, 20, 0, 0],
        legend: { show: false },
        scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } },
        axes: [axisStyle(x, 26), axisStyle(y, 14 + 7 * Math.max(3, ...y.ticks.map((tick) => tick.label.length)))],
        series: [{}, ...layers.map((layer) => (layer.radius ? dotStyle(layer) : lineStyle(layer)))],
        cursor: {
          y: false,
          points: { show: false },
          dataIdx: () => null,
          drag: { x: this.#onZoom !== undefined && figure.range !== undefined, y: false, setScale: false },
        },
        hooks: {
          setCursor: [
            ({ cursor, over }) => fillReadout(readout, figure, layout, unitsOf(over, cursor.left, cursor.top)),
          ],
          setSelect: [(chart) => this.#select(chart, x)],
        },
      },
      /** @type {any} */ ([null, ...data]),
      this.#element,
    );
    const { over } = this.#chart;
    over.append(readout);
    over.classList.toggle("pickable", figure.onPick !== undefined);
    over.addEventListener("click", (event) => {
      const corner = over.getBoundingClientRect();
      const found = closest(layout, unitsOf(over, event.clientX - corner.left, event.clientY - corner.top));
      if (found) figure.onPick?.(found.x, found.y, found.curve);
    });
  }

  /**
   * @param {import("uplot")} chart
   * @param {Axis} axis
   */
  #select(chart, axis) {
    const { left, width } = chart.select;
    const at = (/** @type {number} */ pixel) => axis.fromUnit(pixel / chart.over.clientWidth);
    if (width >= MIN_DRAG) this.#onZoom?.([at(left), at(left + width)]);
  }
}

/**
 * @param {Axis} axis
 * @param {number} size
 * @returns {import("uplot").Axis}
 */
function axisStyle(axis, size) {
  return {
    size,
    gap: 6,
    font: FONT,
    label: axis.title,
    labelFont: `500 ${FONT}`,
    labelSize: 18,
    stroke: colourOf("reference"),
    grid: { stroke: colourOf("grid"), width: 1 },
    ticks: { show: false },
    splits: () => axis.ticks.map((tick) => Math.min(1, Math.max(0, axis.toUnit(tick.value)))),
    values: () => axis.ticks.map((tick) => tick.label),
  };
}

/**
 * uPlot's own paths want one list of x for all series, so these are made here.
 * @param {import("uplot").Series} style
 * @param {(path: Path2D, x: number, y: number, joined: boolean) => void} add
 * @returns {import("uplot").Series}
 */
function traced(style, add) {
  return {
    ...style,
    facets: [{ scale: "x" }, { scale: "y" }],
    points: { show: false },
    paths(chart, index) {
      const [x, y] = /** @type {(number | null)[][]} */ (/** @type {unknown} */ (chart.data[index]));
      const { left, top, width, height } = chart.bbox;
      const path = new Path2D();
      y.forEach((value, i) => {
        if (value !== null)
          add(path, left + (x[i] ?? 0) * width, top + (1 - value) * height, typeof y[i - 1] === "number");
      });
      return { stroke: path, fill: style.fill ? path : null, flags: 0 };
    },
  };
}

/** @param {Layer} layer */
function lineStyle({ curve: { tone, dashed } }) {
  const dash = dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [];
  return traced({ stroke: colourOf(tone), width: dashed ? 1.5 : 2, dash }, (path, x, y, joined) =>
    joined ? path.lineTo(x, y) : path.moveTo(x, y),
  );
}

/** @param {Layer} layer */
function dotStyle({ curve: { tone, hollow }, radius: size }) {
  const radius = size * devicePixelRatio;
  const fill = hollow ? undefined : colourOf(tone);
  return traced({ stroke: colourOf(tone), fill, width: hollow ? 2 : 1 }, (path, x, y) => {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  });
}

/**
 * A place in the plot's area, from 0 to 1 rightwards and upwards.
 * @param {HTMLElement} area
 * @returns {Span}
 */
function unitsOf(area, left = -1, top = -1) {
  return [left / area.clientWidth, 1 - top / area.clientHeight];
}

/**
 * @param {HTMLElement} readout
 * @param {Figure} figure
 * @param {Layout} layout
 * @param {Span} pointer where the pointer is; negative if it has left
 */
function fillReadout(readout, { curves, xTitle, yTitle, logX }, layout, pointer) {
  const [unit] = pointer;
  if (!(unit >= 0)) return readout.replaceChildren();
  readout.classList.toggle("flipped", unit > 0.5);
  readout.style.left = `${100 * unit}%`;
  if (curves.some((curve) => curve.free || curve.marks)) {
    const found = closest(layout, pointer);
    if (!found) return;
    const key = make("div", { class: "keyed", "data-tone": found.curve.tone }, found.curve.label);
    return readout.replaceChildren(key, `${xTitle} = ${shown(found.x, 5)}, ${yTitle} = ${shown(found.y, 5)}`);
  }
  const axis = layout.x;
  const node = nearest(curves[0], axis.fromUnit(unit));
  const place = logX || Math.abs(axis.toUnit(node) - unit) < 0.04 ? node : axis.fromUnit(unit);
  const magnification = logX ? 1 : Math.abs(place) / (axis.fromUnit(1) - axis.fromUnit(0));
  const digits = Math.min(16, 4 + Math.max(0, Math.round(Math.log10(magnification))));
  readout.replaceChildren(
    `${xTitle} = ${shown(place, digits)}`,
    ...curves
      .map((curve) => ({ curve, value: valueAt(curve, place) }))
      .filter(({ value }) => Number.isFinite(value))
      .map(({ curve, value }) =>
        make("div", { class: "keyed", "data-tone": curve.tone }, `${curve.label} ${shown(value, 6)}`),
      ),
  );
}
