import assert from "node:assert/strict";
import { test } from "node:test";

const { asEquation, withConditionList } = await import("../../main/resources/static/js/editor/notation.js");

test("puts the ends' values at their points, and copies a relation", () => {
  const problem = { domain: [0, "L"], left: "w' = 0", right: 2 };
  assert.deepEqual(withConditionList(problem, "w"), { domain: [0, "L"], conditions: ["w' = 0", "w(L) = 2"] });
});

test("brackets a sum that becomes a factor", () => {
  const { equation } = asEquation({ diffusion: "1 + x", advection: -1, reaction: "-x - 1", form: "conservative" });
  assert.equal(equation, "-((1 + x)*u')' - u' + (-x - 1)*u = 0");
  for (const minus of "−–‐‑") {
    assert.equal(asEquation({ advection: `1 ${minus} x` }).equation, `-u'' + (1 ${minus} x)*u' = 0`);
  }
});
