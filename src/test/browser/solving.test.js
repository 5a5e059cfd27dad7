import assert from "node:assert/strict";
import {
  choose,
  described,
  figure,
  LAYER,
  link,
  near,
  open,
  pageTest,
  PARABOLA,
  press,
  settled,
  text,
} from "./playground.js";

pageTest("opens on a solved example, with overlays, errors, slopes and plain words", async (page) => {
  await open(page);
  for (const plot of ["error", "truncation"]) {
    assert.match(await described(page, plot), /Curves: Central, Upwind, Il’in\./);
  }
  assert.match(await described(page, "solution"), /Curves: Central, Upwind, Il’in, Exact\./);
  assert.match(await described(page, "convergence"), /against n .*Curves: Central, Upwind\./);
  assert.match(await text(page, "#slopes"), /Central: slope −2\.0.*Upwind: slope −0\.9.*Il’in: exact to round-off/);
  assert.match(await text(page, "#stability"), /wiggle from node to node.*reaches 2\.5.*n ≥ 50/);

  await page.getByRole("checkbox", { name: "Upwind" }).uncheck();
  await page.getByLabel("Value of n").fill("50");
  await settled(page);
  assert.match(await described(page, "solution"), /Curves: Central, Il’in, Exact\./);
  assert.match(await text(page, "#stability"), /No false wiggles.*fine enough.*maximum principle holds/);
});

pageTest("draws every example, under its own caption", async (page) => {
  await open(page);
  const examples = await (await page.request.get("/api/v1/examples?all=true")).json();
  assert.ok(examples.length >= 34);
  // The first is open already, and the routes beyond /solve have tests of their own.
  for (const { id, description } of examples.slice(1).filter(({ route }) => route.endsWith("/solve"))) {
    await choose(page, id);
    assert.equal(await text(page, "#description"), description);
    const shown = await page
      .locator("#solve-outputs .plot:visible")
      .evaluateAll((all) => all.map((plot) => plot.ariaLabel ?? plot.textContent));
    assert.match(shown[0], /^Plot of/, id);
    for (const plot of shown) assert.match(plot, /^Plot of|^Zero at every point|changes no digit/, id);
  }
});

pageTest("marks a mistake where it is, and turns a new name into a slider", async (page) => {
  await open(page);
  const equation = page.getByLabel("Equation", { exact: true });
  await equation.fill("  −u″ = 8*𝑥^0*load");
  await settled(page, "failed");
  assert.equal(await text(page, "mark"), "load");
  assert.equal(await equation.getAttribute("aria-invalid"), "true");

  await press(page, "Give load a slider");
  await settled(page);
  assert.equal(await page.locator("mark").count(), 0);
  assert.equal(await page.locator("#exact").inputValue(), "", "the example's exact solution is gone");
  near(await figure(page, "Greatest"), 1);

  await page.getByLabel("Scheme", { exact: true }).selectOption("central");
  await page.getByRole("slider", { name: "load" }).press("ArrowRight");
  await page.getByRole("slider", { name: "n", exact: true }).press("ArrowLeft");
  await settled(page);
  assert.equal(await figure(page, "Intervals"), 15);
  near(await figure(page, "Greatest"), 1.2 * 4 * (7 / 15) * (8 / 15));
});

pageTest("restates coefficients as an equation, and loses nothing on the way back", async (page) => {
  await open(page, { diffusion: "eps", advection: 1, source: 1, parameters: { eps: 0.5 }, left: 0, right: 0 });
  assert.equal(await page.getByLabel("Diffusion a", { exact: true }).inputValue(), "eps");
  await page.getByLabel("Advection b", { exact: true }).fill("");
  await page.getByLabel("Right end").fill("u' = 0");
  await page.getByLabel("To", { exact: true }).fill("pi");
  await settled(page);
  near(await figure(page, "Greatest"), Math.PI ** 2);
  await page.getByLabel("As an equation").check();
  assert.equal(await page.getByLabel("Equation", { exact: true }).inputValue(), "-eps*u'' = 1");
  await page.getByLabel("By coefficients").check();
  assert.equal(await page.getByLabel("Diffusion a", { exact: true }).inputValue(), "eps");
});

pageTest("says why a problem has no solution", async (page) => {
  await open(page, PARABOLA);
  await page.getByLabel("Left end").fill("u' = 0");
  await page.getByLabel("Right end").fill("u' = 0");
  await settled(page, "failed");
  assert.match(await text(page, "#solve-failure"), /no unique solution/);
});

pageTest("zooms into a layer 1e-8 wide, by button, by dragging and by key", async (page) => {
  await open(page, LAYER);
  const asked = page.waitForRequest((request) => request.postDataJSON()?.at?.[0] > 1 - 1e-6);
  await press(page, "Zoom to layer");
  assert.ok((await asked).postDataJSON().at.length >= 500);
  await settled(page);
  const zoomed = await described(page, "solution");
  assert.match(zoomed, /against x − 1 with ticks at .*−\de−8, .*0\./);

  const { x, y, width } = await page.locator("#solution-plot .u-over").boundingBox();
  await page.mouse.move(x + 0.9 * width, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 0.98 * width, y + 50, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  assert.match(await described(page, "solution"), /against x − 1 with ticks at .*e−9/);

  await page.locator("#plots").press("0");
  await settled(page);
  assert.match(await described(page, "solution"), /against x with ticks at 0, .*1\./);
});

pageTest("fetches only a screenful of points at n = 1e6", async (page) => {
  await open(page, {
    source: "100*pi^2*sin(10*pi*x)",
    left: 0,
    right: 0,
    exact: "sin(10*pi*x)",
    scheme: "central",
    n: 10,
  });
  const replies = [];
  page.on("response", (response) => response.url().endsWith("/solve") && replies.push(response.json()));
  await page.getByLabel("Value of n").fill("1e6");
  await settled(page);
  assert.equal(await figure(page, "Intervals"), 1e6);
  const { x } = (await Promise.all(replies)).find(({ n }) => n === 1e6);
  assert.ok(x.length > 500 && x.length < 2000);
  assert.ok(
    x.every((point) => Math.abs(point * 1e6 - Math.round(point * 1e6)) < 1e-6),
    "each point is a node",
  );
  // On sin kx, central differences err by (kh)²/12.
  const [, greatest] = /to (\S+),/.exec((await described(page, "error")).replaceAll("−", "-"));
  near(Number(greatest), (10 * Math.PI * 1e-6) ** 2 / 12, 0.01);
  assert.match(await described(page, "truncation"), /^Plot of τ/);
});

pageTest("shows progress on long work, which can be cancelled and started again", async (page) => {
  await open(page, PARABOLA);
  await page.route("**/solve", () => {});
  await page.getByLabel("Value of k").fill("16");
  await page.getByRole("progressbar").waitFor();
  const abandoned = page.waitForEvent("requestfailed");
  await press(page, "Cancel");
  await abandoned;
  await settled(page, "cancelled");
  assert.equal(await page.getByRole("progressbar").count(), 0);
  await page.unroute("**/solve");
  await press(page, "Solve again");
  await settled(page);
  near(await figure(page, "Greatest"), 2);
});

pageTest("draws a problem's own curve while the others are still on their way", async (page) => {
  await page.route("**/solve", (route) => route.request().postDataJSON().n && route.continue());
  await page.goto(link({ problem: { ...PARABOLA, n: 4 } }));
  near(await figure(page, "Greatest"), 1);
  await page.getByText("Solving the other curves").waitFor();
});

pageTest("never lets a late reply replace a newer one", async (page) => {
  await open(page, PARABOLA);
  // The reply for k = 16 has arrived in full, too late to be aborted, and is held back from the page.
  await page.evaluate(() => {
    const real = window.fetch;
    window.fetch = async (address, request) => {
      if (!request.body.includes('"k":16')) return real(address, request);
      const body = await (await real(address, { ...request, signal: null })).text();
      await new Promise((resolve) => (window.release = resolve));
      return { ok: true, status: 200, text: async () => body };
    };
  });
  await page.getByLabel("Value of k").fill("16");
  await page.waitForFunction(() => "release" in window);
  await page.getByLabel("Value of k").fill("24");
  await settled(page);
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 0, window.release())));
  near(await figure(page, "Greatest"), 3);
  await settled(page);
});

pageTest("ends on the last position of a slider that is dragged", async (page) => {
  await open(page, PARABOLA);
  const { x, y, width, height } = await page.getByRole("slider", { name: "k" }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 5, y + height / 2, { steps: 12 });
  await settled(page);
  assert.equal(await page.getByLabel("Value of k").inputValue(), "100");
  near(await figure(page, "Greatest"), 12.5);
});

pageTest("says so when the service does not answer, and tries again", async (page) => {
  await page.route("**/api/**", (route) => route.abort());
  await page.goto("/");
  await settled(page, "failed");
  assert.match(await text(page, "#solve-failure"), /did not answer/);
  await page.unroute("**/api/**");
  await press(page, "Try again");
  await settled(page);
  assert.equal(await figure(page, "Intervals"), 20);
});

pageTest("shows a difference formula's weights, matrix and error against the step", async (page) => {
  await open(page, PARABOLA);
  await press(page, "Difference formulas");
  await page.getByLabel("Points, in steps").fill("0, 1, 2");
  await settled(page, "done", "stencil");
  const cells = (selector) => page.locator(selector).allTextContents();
  assert.deepEqual(await cells("#weights tr:last-child td"), ["−3/2", "2", "−1/2"]);
  assert.match((await text(page, "#formula")).replace(/\s/g, ""), /≈−3f\(x\)\+4f\(x\+h\)−f\(x\+2h\)over2h$/);
  assert.match(await text(page, "#order"), /Order 2\. The error is about −1\/3 h2/);
  assert.deepEqual((await cells("#matrix tr:nth-child(2) td")).slice(0, 5), ["·", "−3/2", "2", "−1/2", "·"]);
  assert.deepEqual((await cells("#matrix tr:last-child td")).slice(-4), ["·", "1/2", "−2", "3/2"]);
  assert.match(await described(page, "step"), /against h .*Slope 2/);

  await page.getByLabel("Points, in steps").fill("-1/2, oops");
  await settled(page, "failed", "stencil");
  assert.equal(await text(page, "mark"), "oops");
});
