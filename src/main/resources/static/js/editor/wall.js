/** Steady conduction through a wall of layers, as a problem, and back from the parameters of such a problem. */

/** @import { Problem } from "../types.js" */

/**
 * @typedef {{name: string, thickness: number, conductivity: number}} Layer
 * @typedef {{temperature: number, film?: number}} Side without a film coefficient, the surface has that temperature
 * @typedef {{layers: Layer[], left: Side, right: Side}} Wall
 */

/** @type {Wall} */
const FIRST_WALL = {
  layers: [
    { name: "plaster", thickness: 0.02, conductivity: 0.5 },
    { name: "wool", thickness: 0.08, conductivity: 0.04 },
    { name: "brick", thickness: 0.1, conductivity: 0.7 },
  ],
  left: { temperature: 20, film: 8 },
  right: { temperature: -5, film: 25 },
};

/**
 * Every number becomes a parameter, and so gets a slider.
 * @param {Wall} wall
 * @returns {Problem}
 */
export function problemOf({ layers, left, right }) {
  const depths = layers.map((_, i) =>
    layers
      .slice(0, i + 1)
      .map(({ name }) => `d_${name}`)
      .join(" + "),
  );
  const inner = layers.slice(0, -1);
  const k = inner.reduceRight(
    (rest, { name }, i) => `if(x < ${depths[i]}, k_${name}, ${rest})`,
    `k_${layers[inner.length].name}`,
  );
  const resistances = [left.film && "1/h_left", "integral(1/k)", right.film && "1/h_right"].filter(Boolean);
  const parameters = [
    ...layers.flatMap(({ name, thickness, conductivity }) => [
      [`d_${name}`, thickness],
      [`k_${name}`, conductivity],
    ]),
    ["T_left", left.temperature],
    ["h_left", left.film],
    ["T_right", right.temperature],
    ["h_right", right.film],
  ];
  return {
    equation: "(k*T')' = 0",
    domain: [0, depths[inner.length]],
    left: left.film ? "q = h_left*(T_left - T)" : "T_left",
    right: right.film ? "q = h_right*(T - T_right)" : "T_right",
    definitions: { k, q: "-k*T'" },
    parameters: Object.fromEntries(parameters.filter(([, value]) => value !== undefined)),
    outputs: {
      flux: "q(0)",
      U: `1/(${resistances.join(" + ")})`,
      ...Object.fromEntries(inner.map(({ name }, i) => [`T_${name}_${layers[i + 1].name}`, `T(${depths[i]})`])),
    },
  };
}

/**
 * The wall that a problem was made from, or a first one to start with.
 * @param {Problem} problem
 * @returns {Wall}
 */
export function wallOf({ parameters: given = {} }) {
  const layers = Object.keys(given)
    .filter((key) => key.startsWith("d_") && `k_${key.slice(2)}` in given)
    .map((key) => ({ name: key.slice(2), thickness: given[key], conductivity: given[`k_${key.slice(2)}`] }));
  if (layers.length === 0 || !("T_left" in given && "T_right" in given)) return FIRST_WALL;
  return {
    layers,
    left: { temperature: given.T_left, film: given.h_left },
    right: { temperature: given.T_right, film: given.h_right },
  };
}
