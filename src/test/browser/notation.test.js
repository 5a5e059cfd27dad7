import assert from "node:assert/strict";
import { test } from "node:test";

const { asCoefficients, asEquation } = await import("../../main/resources/static/js/solve/notation.js");

test("reads the coefficients of a plain sum, whichever side its terms are on", () => {
  for (const [equation, expected] of [
    ["-eps*u'' + u' = 1", ["eps", 1, 0, 1]],
    ["u'' + 2*u' = 0", [-1, 2, 0, 0]],
    ["1e-3*y'' - (1 - x)*y' + x^-2 = 4*y - sin(x)", [-0.001, "-(1 - x)", -4, "-x^-2 - sin(x)"]],
    ["x*u'' + u'' - -u = if(x <= 1, 1, 2)", ["-x - 1", 0, 1, "if(x <= 1, 1, 2)"]],
  ]) {
    const { diffusion, advection, reaction, source } = asCoefficients({ equation });
    assert.deepEqual([diffusion, advection, reaction, source], expected, equation);
  }
});

test("does not restate what is not a plain sum", () => {
  for (const equation of [
    "u'' = exp(u)",
    "u'' = u*u",
    "u'' = 1/u",
    "(k*u')' = 0",
    "u'' = x**u",
    "u'' = 2 − x*u",
    "u''",
  ]) {
    assert.equal(asCoefficients({ equation }), undefined, equation);
  }
});

test("brackets a sum that becomes a factor", () => {
  const { equation } = asEquation({ diffusion: "1 + x", advection: -1, reaction: "-x - 1", form: "conservative" });
  assert.equal(equation, "-((1 + x)*u')' - u' + (-x - 1)*u = 0");
  for (const minus of "−–‐‑") {
    assert.equal(asEquation({ advection: `1 ${minus} x` }).equation, `-u'' + (1 ${minus} x)*u' = 0`);
  }
});
