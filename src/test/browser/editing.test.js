import assert from "node:assert/strict";
import {
  BRATU,
  choose,
  described,
  drop,
  field,
  figure,
  near,
  open,
  pageTest,
  PARABOLA,
  press,
  settled,
  text,
} from "./playground.js";

const READ_OFF = { list: "#probe-figures" };

pageTest("leads from a blank problem to a solved beam", async (page) => {
  await open(page, PARABOLA);
  await press(page, "New problem");
  await page.keyboard.type("EI*w'''' = 2q");
  await press(page, "Change to EI*w'''' = 2*q");
  await page.getByText("Linear in w (fourth order). It needs 4 conditions: 4 still to give.").waitFor();
  assert.match(await text(page, "#typeset li"), /^EI.w.+=2.q$/);
  await press(page, "Give EI and q sliders");
  for (const [i, condition] of ["w(0) = 0", "w'(0) = 0", "w(1) = 0"].entries())
    await field(page, `Condition ${i + 1}`).fill(condition);
  await page.locator("#solve-failure", { hasText: "1 more condition is needed" }).waitFor();
  await field(page, "Condition 4").fill("w'(1) = 0");
  await field(page, "Value of q").fill("192");
  await press(page, "Add output");
  await field(page, "Name of output 1").fill("moment");
  await field(page, "Output 1").fill("-EI*w''(0)");
  await settled(page);
  near(await figure(page, "Greatest w"), 1, 1e-7);
  near(await figure(page, "moment"), -32, 1e-7);

  await page.getByLabel("Derivatives").check();
  await settled(page);
  assert.match(await described(page, "panel-3"), /^Plot of w''' from −192 to 192/);
});

pageTest("grows one equation into a system, whose curves have their own scales", async (page) => {
  await open(page, PARABOLA);
  await press(page, "Add equation");
  await field(page, "Equation 2").fill("v' = 6000*u");
  await page.getByText("It needs 3 conditions: 1 still to give.").waitFor();
  await field(page, "Condition 3").fill("v(0) = 0");
  await field(page, "Read off at x =").fill("0.5");
  await settled(page);
  assert.match(await described(page, "solution"), /^Plot of u from \S+ to 1,/);
  assert.match(await described(page, "panel-1"), /^Plot of v from \S+ to 4000,/);
  near(await figure(page, /^v$/, READ_OFF), 2000, 1e-7);
  assert.ok(!(await page.locator("#convergence-plot").isVisible()));

  await page.getByLabel("One scale").check();
  await press(page, "Zoom in");
  await settled(page);
  assert.match(await described(page, "solution"), /^Plot of u, v from 0\.75 to 3375,/);

  await press(page, "Remove equation 2");
  await press(page, "Remove condition 3");
  await settled(page);
  near(await figure(page, "Greatest u"), 1);
});

pageTest("solves a problem typed over the opening example adaptively, and drops its caption", async (page) => {
  await open(page);
  await page.reload();
  await settled(page);
  await field(page, "Equation").fill("T'' = 900*T");
  await field(page, "Left end").fill("1");
  await field(page, "Read off at x =").fill("0");
  await settled(page);
  assert.equal(await field(page, "Scheme").inputValue(), "adaptive");
  near(await figure(page, "T′ at left"), -30, 1e-7);
  near(await figure(page, "Flux", READ_OFF), 30, 1e-7);
  assert.doesNotMatch(await text(page, "#description"), /layer/);
  assert.equal(await page.getByRole("slider", { name: "eps" }).count(), 0);
});

pageTest("drops a caption after any edit, and keeps a scheme that the person chose", async (page) => {
  await open(page, PARABOLA);
  await choose(page, "bratu-upper");
  await field(page, "First guess").fill("");
  assert.doesNotMatch(await text(page, "#description"), /unstable/);
  assert.equal(await field(page, "Example").inputValue(), "");
  await press(page, "Restore it");
  assert.match(await text(page, "#description"), /unstable/);
  await field(page, "Scheme").selectOption("upwind");
  assert.doesNotMatch(await text(page, "#description"), /unstable/);
  await field(page, "Right end").fill("0.1");
  await settled(page);
  assert.equal(await figure(page, "Intervals"), 20);
});

pageTest("builds a layered wall, and reads off its value, slope and flux with their errors", async (page) => {
  await open(page, PARABOLA);
  await press(page, "Layered wall");
  await press(page, "Remove layer 1");
  await press(page, "+ Add a layer");
  await field(page, "Material of layer 3").fill("lime render");
  await field(page, "Thickness of layer 3").fill("0,05");
  await press(page, "Solve this wall");
  await page.locator("#wall-dialog").getByText("The decimal mark is a point, as in 0.05").waitFor();
  await field(page, "Thickness of layer 3").fill("0.05");
  await page.getByLabel("Film coefficient, right").fill("");
  await press(page, "Solve this wall");
  await field(page, "Read off at x =").fill("0.04");
  await settled(page);
  const flux = 25 / (1 / 8 + 0.08 / 0.04 + 0.1 / 0.7 + 0.05);
  near(await figure(page, "flux"), flux, 1e-7);
  near(await figure(page, /^U$/), flux / 25, 1e-7);
  near(await figure(page, "T_brick_lime_render"), -5 + 0.05 * flux, 1e-7);
  for (const [name, truth] of [
    [/^T$/, 20 - flux * (1 / 8 + 1)],
    ["Slope", -flux / 0.04],
    ["Flux", flux],
  ]) {
    const [value, error] = [await figure(page, name, READ_OFF), await figure(page, name, { ...READ_OFF, part: 1 })];
    assert.ok(
      Math.abs(value - truth) <= 1.1 * error && error < 1e-7 * Math.abs(truth),
      `${value} ± ${error} is not ${truth}`,
    );
  }

  await field(page, "Read off at x =").fill("3");
  await page.getByText("outside the interval, from 0 to 0.23").waitFor();
  await press(page, "Layered wall");
  assert.equal(await field(page, "Conductivity of layer 2").inputValue(), "0.7");
});

pageTest("puts a conductivity from a file inside the derivative, and shows the file's names", async (page) => {
  const file = "depth (m),λ (W/mK),moisture\n0,1.0,3\n0.2,1.0,3\n0.2,0.05,4\n0.3,0.05,4\n";
  for (const problem of [undefined, { source: 0, left: 20, right: 0 }]) {
    await open(page, problem);
    await drop(page, "wall.csv", file);
    await page
      .getByText("x from column 1 (“depth (m)”) and values from column 2 (“λ (W/mK)”). The file also has “moisture”.")
      .waitFor();
    await press(page, "Use this table");
    await field(page, "Read off at x =").fill("0.25");
    await settled(page);
    near(await figure(page, /^[Tu]$/, READ_OFF), 20 / 2.2, 1e-7);
    near(await figure(page, "Flux", READ_OFF), 20 / 2.2, 1e-7);
  }
});

pageTest("says when a slider jumps to another branch, and only then", async (page) => {
  await open(page, { ...BRATU, guess: "10*x*(1 - x)", parameters: { lambda: 3 } });
  await field(page, "Value of lambda").fill("2");
  await settled(page);
  near(await figure(page, "Greatest"), 2.89553);
  assert.equal(await text(page, "#warnings"), "");

  await field(page, "Value of lambda").fill("0.5");
  await settled(page);
  assert.ok((await figure(page, "Greatest")) < 0.1);
  assert.match(await text(page, "#warnings"), /Between lambda = 2 and 0\.5, the solution jumped to another branch/);
  await press(page, "Stay on the branch before");
  await settled(page);
  // The peak is 2 log cosh(θ/4), where θ is the larger root of θ = √(2λ) cosh(θ/4).
  let theta = 13;
  for (let i = 0; i < 50; i++) theta = 4 * Math.acosh(theta);
  near(await figure(page, "Greatest"), 2 * Math.log(theta));
  assert.equal(await text(page, "#warnings"), "");
});

pageTest("offers controls where the service's advice names fields of a request", async (page) => {
  await open(page);
  assert.doesNotMatch(await text(page, "#warnings"), /ilin|leave n/i);
  await press(page, "Raise n to 50");
  await settled(page);
  assert.equal(await figure(page, "Intervals"), 50);

  await open(page, { equation: "0.001*u'' + u - u^3 = 0", left: 0, right: 0 });
  assert.doesNotMatch(await text(page, "#warnings"), /"guess"/);
  await press(page, "Show the other solution");
  await settled(page);
  near(await figure(page, "Greatest"), 1);

  await open(page, BRATU);
  await field(page, "Value of lambda").fill("4");
  await settled(page, "failed");
  await press(page, "Step a parameter");
  assert.equal(await page.evaluate(() => document.activeElement.id), "continuation-parameter");
  await press(page, "Give a first guess");
  assert.equal(await page.evaluate(() => document.activeElement.id), "guess");
});

pageTest("explains a decimal comma, and the spikes of τ in the furnace lining", async (page) => {
  await open(page, PARABOLA);
  await field(page, "Value of k").fill("0,05");
  assert.match(await text(page, "#sliders .fault:visible"), /decimal mark is a point, as in 0\.05/);
  await field(page, "Left end").fill("0,05");
  await settled(page, "failed");
  assert.match(await text(page, "#left-fault"), /decimal|0\.05/);

  await choose(page, "furnace-lining");
  const sizes = /from (\S+) to (\S+),/
    .exec((await described(page, "truncation")).replaceAll("−", "-"))
    .slice(1)
    .map(Math.abs);
  near(
    Number(/It reaches (\S+) at single points/.exec(await text(page, "#truncation-caption"))[1]),
    Math.max(...sizes),
    0.05,
  );
  assert.doesNotMatch(await text(page, "#stability"), /τ/);
});

pageTest("undoes and redoes changes, and goes Back and Forward between problems", async (page) => {
  const shows = async (equation, greatest) => {
    await page.waitForFunction((equation) => document.getElementById("equation").value === equation, equation);
    await settled(page);
    near(await figure(page, "Greatest"), greatest);
  };
  await open(page, PARABOLA);
  await field(page, "Equation").fill("-u'' = 2*k");
  await page.keyboard.press("Control+z");
  await shows("-u'' = k", 1);
  await press(page, "Redo");
  await shows("-u'' = 2*k", 2);
  await choose(page, "fin");
  await press(page, "Undo");
  await shows("-u'' = 2*k", 2);

  await choose(page, "pellet");
  await page.goBack();
  await shows("-u'' = 2*k", 2);
  await page.goForward();
  await shows("c'' + 2/r*c' = phi^2*c", 1);
  assert.equal(await field(page, "Example").inputValue(), "pellet");
});
