/** Figures as a picture to keep: SVG, or PNG drawn from that. It is always dark on white, for print. */

import { lightColourOf } from "../common/theme.js";
import { layOut, namedCurves } from "./layout.js";

/** @import { Figure, Layer } from "./layout.js" */
/** @import { Span } from "../types.js" */

const WIDTH = 760;
const AREA = { left: 88, top: 18, width: 648, height: 300 };
const LEGEND_TOP = AREA.top + AREA.height + 68;
const LEGEND_COLUMNS = 3;
const LINE = 20;

/** Pixels of a PNG for each unit of the SVG, unless it would be taller than browsers allow a canvas to be. */
const PNG_SCALE = 2;
const TALLEST_PNG = 16_000;

/** @param {Figure[]} figures */
export function svgOf(figures) {
  return new Blob([new XMLSerializer().serializeToString(draw(figures))], { type: "image/svg+xml" });
}

/**
 * @param {Figure[]} figures
 * @returns {Promise<Blob>}
 */
export async function pngOf(figures) {
  const image = new Image();
  image.src = URL.createObjectURL(svgOf(figures));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, TALLEST_PNG / image.height);
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** @param {Figure[]} figures */
function draw(figures) {
  let height = 0;
  const groups = figures.map((figure) => {
    const legend = legendOf(figure);
    const group = shape("g", { transform: `translate(0 ${height})` }, ...plotOf(figure), ...legend);
    height += LEGEND_TOP - 10 + LINE * Math.ceil(legend.length / LEGEND_COLUMNS);
    return group;
  });
  const look = { "font-family": "Inter, Helvetica, Arial, sans-serif", "font-size": 13, fill: "#171b26" };
  const size = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  return shape("svg", { ...size, ...look }, shape("rect", { width: WIDTH, height, fill: "#fff" }), ...groups);
}

/** @param {Figure} figure */
function plotOf(figure) {
  const layout = layOut(figure, WIDTH, AREA.height);
  if (!layout) return [];
  const { x, y } = layout;
  const { left, top, width, height } = AREA;
  const grid = (/** @type {string} */ d) => shape("path", { d, stroke: lightColourOf("grid") });
  const middle = { "text-anchor": "middle" };
  return [
    shape("title", {}, layout.description),
    ...x.ticks.flatMap(({ value, label }) => {
      const [at] = pixel([x.toUnit(value), 0]);
      return [grid(`M${at} ${top}v${height}`), shape("text", { x: at, y: top + height + 20, ...middle }, label)];
    }),
    ...y.ticks.flatMap(({ value, label }) => {
      const [, at] = pixel([0, y.toUnit(value)]);
      return [grid(`M${left} ${at}h${width}`), shape("text", { x: left - 8, y: at + 4, "text-anchor": "end" }, label)];
    }),
    shape("text", { x: left + width / 2, y: top + height + 42, ...middle }, x.title),
    shape("text", { transform: `translate(20 ${top + height / 2}) rotate(-90)`, ...middle }, y.title),
    ...layout.layers.map((layer) => traceOf(layer, layer.points.map(pixel))),
  ];
}

/** @param {Figure} figure */
function legendOf(figure) {
  const curves = namedCurves(figure);
  return (curves.length > 1 ? curves : []).map((curve, i) => {
    const x = AREA.left + (AREA.width / LEGEND_COLUMNS) * (i % LEGEND_COLUMNS);
    const y = LEGEND_TOP + LINE * Math.floor(i / LEGEND_COLUMNS);
    const places = curve.marks ? [x + 10] : [x, x + 20];
    const key = traceOf(
      { curve, radius: curve.marks ?? 0 },
      places.map((at) => [at, y - 4]),
    );
    return shape("g", {}, key, shape("text", { x: x + 28, y }, curve.label));
  });
}

/**
 * @param {Omit<Layer, "points">} layer
 * @param {Span[]} pixels
 */
function traceOf({ curve, radius }, pixels) {
  const colour = lightColourOf(curve.tone);
  const steps = pixels.map(([x, y], i) => {
    if (Number.isNaN(y)) return "";
    if (radius)
      return `M${x} ${y}m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
    return `${Number.isFinite(pixels[i - 1]?.[1]) ? "L" : "M"}${x} ${y}`;
  });
  return shape("path", {
    d: steps.join(""),
    stroke: colour,
    fill: radius && !curve.hollow ? colour : "none",
    "stroke-width": radius && !curve.hollow ? 1 : 2,
    "stroke-linejoin": "round",
    "stroke-dasharray": curve.dashed && !radius ? "5 4" : "none",
  });
}

/**
 * @param {Span} point in the unit square
 * @returns {Span}
 */
function pixel([x, y]) {
  const rounded = (/** @type {number} */ value) => Math.round(100 * value) / 100;
  return [rounded(AREA.left + x * AREA.width), rounded(AREA.top + (1 - y) * AREA.height)];
}

/**
 * Text goes in as text nodes, less the characters that XML cannot hold.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Element | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(
    ...children.map((child) =>
      typeof child === "string" ? child.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ") : child,
    ),
  );
  return element;
}
