/** A plot that fills its element, and redraws when that changes size or the theme changes. */

import { make } from "../common/dom.js";
import { extent, shown } from "../common/numbers.js";
import { colourOf } from "../common/theme.js";
import { linearAxis, logAxis, padded } from "./axis.js";
import { clipped, nearest, valueAt } from "./curve.js";
import { uPlot } from "./uplot.js";

/** @import { Axis } from "./axis.js" */
/** @import { Curve } from "./curve.js" */
/** @import { Span } from "../types.js" */

/**
 * @typedef {object} Figure
 * @property {Curve[]} curves the first is drawn on top, and leads the readout
 * @property {string} xTitle
 * @property {string} yTitle
 * @property {Span} [range] of x; that of the curves if absent
 * @property {boolean} [logX]
 * @property {boolean} [logY] plots the size of y, and leaves out zeros
 */

const FONT = "12px Inter, system-ui, sans-serif";
const PIXELS_PER_DOT = 7;
const LEAST_DRAG = 8;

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
    element.addEventListener("dblclick", () => onZoom?.(undefined));
  }

  /** @param {Figure} figure */
  show(figure) {
    const sized = (/** @type {Curve} */ curve) => ({ ...curve, y: curve.y.map((y) => Math.abs(y) || NaN) });
    this.#figure = figure.logY ? { ...figure, curves: figure.curves.map(sized) } : figure;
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
    const range = figure.range ?? extent(figure.curves.flatMap((curve) => curve.x));
    const parts = figure.curves.map((curve) => ({ curve, ...clipped(curve, range) })).reverse();
    const values = extent(parts.flatMap((part) => part.line.map(([, y]) => y)));
    if (!Number.isFinite(values[1] - values[0]) || !(range[0] < range[1])) {
      this.#replace(
        figure.logY ? "All values are zero, which a log scale cannot show." : "There is nothing to show here.",
      );
      return;
    }
    const x = (figure.logX ? logAxis : linearAxis)(range, figure.xTitle, Math.max(3, width / (figure.logX ? 70 : 120)));
    const y = figure.logY
      ? logAxis(values, figure.yTitle, height / 42)
      : linearAxis(padded(values), figure.yTitle, height / 55);
    const layers = parts.flatMap(({ curve, line, points }) => [
      { points: line, style: lineStyle(curve) },
      ...(curve.nodes && points.length * PIXELS_PER_DOT < width ? [{ points, style: dotStyle(curve) }] : []),
    ]);
    const data = layers.map(({ points }) => [
      points.map((point) => x.toUnit(point[0])),
      points.map((point) => (Number.isNaN(point[1]) ? null : y.toUnit(point[1]))),
    ]);

    this.#replace();
    this.#element.ariaLabel =
      `Plot of ${figure.yTitle} from ${shown(values[0])} to ${shown(values[1])}, against ${x.title} with ticks at ` +
      `${x.ticks.map((tick) => tick.label).join(", ")}. Curves: ${figure.curves.map((curve) => curve.label).join(", ")}.`;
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
        series: [{}, ...layers.map((layer) => layer.style)],
        cursor: {
          y: false,
          points: { show: false },
          dataIdx: () => null,
          drag: { x: this.#onZoom !== undefined, y: false, setScale: false },
        },
        hooks: {
          setCursor: [(chart) => fillReadout(readout, figure, x, (chart.cursor.left ?? -1) / chart.over.clientWidth)],
          setSelect: [(chart) => this.#select(chart, x)],
        },
      },
      /** @type {any} */ ([null, ...data]),
      this.#element,
    );
    this.#chart.over.append(readout);
  }

  /**
   * @param {import("uplot")} chart
   * @param {Axis} axis
   */
  #select(chart, axis) {
    const { left, width } = chart.select;
    const at = (/** @type {number} */ pixel) => axis.fromUnit(pixel / chart.over.clientWidth);
    if (width >= LEAST_DRAG) this.#onZoom?.([at(left), at(left + width)]);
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

/** @param {Curve} curve */
function lineStyle({ tone, dashed }) {
  const dash = dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [];
  return traced({ stroke: colourOf(tone), width: dashed ? 1.5 : 2, dash }, (path, x, y, joined) =>
    joined ? path.lineTo(x, y) : path.moveTo(x, y),
  );
}

/** @param {Curve} curve */
function dotStyle({ tone }) {
  const radius = 2.4 * devicePixelRatio;
  return traced({ stroke: colourOf(tone), fill: colourOf(tone), width: 1 }, (path, x, y) => {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  });
}

/**
 * @param {HTMLElement} readout
 * @param {Figure} figure
 * @param {Axis} axis
 * @param {number} unit where the pointer is; negative if it has left
 */
function fillReadout(readout, { curves, xTitle, logX }, axis, unit) {
  if (!(unit >= 0)) return readout.replaceChildren();
  const node = nearest(curves[0], axis.fromUnit(unit));
  const place = logX || Math.abs(axis.toUnit(node) - unit) < 0.04 ? node : axis.fromUnit(unit);
  const magnification = logX ? 1 : Math.abs(place) / (axis.fromUnit(1) - axis.fromUnit(0));
  const digits = Math.min(16, 4 + Math.max(0, Math.round(Math.log10(magnification))));
  readout.classList.toggle("flipped", unit > 0.5);
  readout.style.left = `${100 * unit}%`;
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
