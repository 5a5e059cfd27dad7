import assert from "node:assert/strict";
import {
  BRATU,
  choose,
  described,
  downloaded,
  drop,
  field,
  figure,
  listing,
  near,
  numberIn,
  open,
  pageTest,
  PARABOLA,
  press,
  settled,
  text,
} from "./playground.js";

pageTest("plots an output against a parameter, and says which values failed", async (page) => {
  await open(page, BRATU);
  await press(page, "Sweep");
  await field(page, "Points").fill("3");
  await field(page, "Lowest").fill("2");
  await field(page, "Highest").fill("4");
  await field(page, "Output to plot").fill("u(0.5)");
  await settled(page);
  assert.match(await described(page, "solution"), /^Plot of u\(0\.5\) from 0\.329 to 0\.6401, against lambda/);
  assert.match(await described(page, "panel-1"), /Curves: lambda = 2, lambda = 3\./);
  assert.match(await text(page, "#warnings"), /1 of the 3 values gave no solution\. At lambda = 4/);

  await field(page, "Output to plot").fill("u(0.5");
  await settled(page, "failed");
  assert.equal(await field(page, "Output to plot").getAttribute("aria-invalid"), "true");
});

pageTest("shows the shapes and the spectrum of a typed eigenvalue problem", async (page) => {
  await open(page, PARABOLA);
  await field(page, "Equation").fill("-u'' = mu*u");
  await press(page, "Modes");
  await settled(page);
  assert.equal(await field(page, "Eigenvalue").inputValue(), "mu");
  const rows = await listing(page);
  assert.equal(rows.length, 4);
  rows.forEach(([, value], i) => near(numberIn(value), ((i + 1) * Math.PI) ** 2, 1e-7));
  assert.match(await described(page, "solution"), /^Plot of u from −1 to 1,.*Curves: mu = 9\.8696, mu = 39\.478,/);
  assert.match(
    await described(page, "panel-1"),
    /^Plot of mu from 9\.87 to 157\.9, against index with ticks at 0, 1, 2, 3\./,
  );

  await press(page, "Show alone: index 1");
  await settled(page);
  assert.match(await described(page, "solution"), /Curves: mu = 39\.478\.$/);
});

pageTest("shows a complex spectrum in the plane, and both parts of a mode", async (page) => {
  await open(page, PARABOLA);
  await choose(page, "orr-sommerfeld");
  assert.match((await listing(page))[0][1], /^0\.2375264\d* \+ 0\.0037396\d*i$/);
  assert.match(await described(page, "solution"), /Mode 1, real part, Mode 1, imaginary part/);
  assert.match(await described(page, "panel-1"), /^Plot of imaginary part of c .* against real part of c/);
});

pageTest("draws branches with their fold and stability, and shows the solution that is clicked on", async (page) => {
  await open(page, BRATU, {
    route: "branches",
    settings: { branches: { parameter: "lambda", range: [1, 4], solutionsAt: [2] } },
  });
  const rows = await listing(page);
  assert.deepEqual(
    rows.map(([kind]) => kind),
    ["Fold", "Solution", "Solution"],
  );
  near(numberIn(rows[0][1]), 3.5138307, 1e-7);
  near(numberIn(rows[2][2]), 2.895531, 1e-5);
  assert.match(await described(page, "solution"), /Curves: Fold, (Stable, Unstable|Unstable, Stable)\./);
  for (const row of (await downloaded(page, "Download CSV")).trim().split("\r\n").slice(1)) {
    const [, , peak, unstable] = row.split(",").map(Number);
    if (Math.abs(peak - 1.1868) > 0.01) assert.equal(unstable, peak > 1.1868 ? 1 : 0);
  }

  const area = page.locator("#solution-plot .u-over");
  const { width, height } = await area.boundingBox();
  await area.click({ position: { x: 0.3 * width, y: 0.2 * height } });
  await settled(page);
  const lambda = Number(await field(page, "Solutions at").inputValue());
  let theta = 10;
  for (let i = 0; i < 200; i++) theta = 4 * Math.acosh(theta / Math.sqrt(2 * lambda));
  const [, peak] = /Curves: max\(u\) = (\S+) at lambda = \S+\.$/.exec(await described(page, "panel-1"));
  assert.ok(lambda > 1.2 && lambda < 2);
  near(Number(peak), 2 * Math.log(Math.cosh(theta / 4)), 1e-3);
});

pageTest("fits a parameter to dropped readings, however the file is written", async (page) => {
  // u = k x (1 - x) / 2 is linear in k, so the least squares have a closed form.
  const readings = [
    [0.25, 0.8],
    [0.5, 0.95],
    [0.5, 1.05],
    [0.75, 0.7],
    [0.9, 0.4],
  ];
  const shape = (x) => (x * (1 - x)) / 2;
  const sum = (term) => readings.reduce((total, [x, u]) => total + term(x, u), 0);
  const k = sum((x, u) => shape(x) * u) / sum((x) => shape(x) ** 2);
  const variance = sum((x, u) => (u - k * shape(x)) ** 2) / (readings.length - 1);
  const clean = `x,u\n${readings.join("\n")}\n`;
  const european = `\uFEFFRun 7\r\nx (m);u (mm)\r\n${readings
    .toReversed()
    .map((row) => row.join(";").replaceAll(".", ","))
    .join("\r\n")}`;

  await open(page, { ...PARABOLA, parameters: { k: 1 } });
  await press(page, "Fit");
  await page.getByText("Drop a CSV file of readings").waitFor();
  for (const file of [clean, Buffer.from(european, "utf16le")]) {
    await drop(page, "readings.csv", file);
    await page.getByText("5 rows").waitFor();
    await press(page, "Use this table");
    await settled(page);
    near(await figure(page, "k ± standard error"), k, 1e-3);
    near(await figure(page, "k ± standard error", { part: 1 }), Math.sqrt(variance / sum((x) => shape(x) ** 2)), 0.05);
  }
  assert.match(await described(page, "solution"), /Curves: Readings, Fitted model\./);
  assert.match(await described(page, "panel-1"), /^Plot of residual of u/);
  const [, first] = (await downloaded(page, "Download CSV")).split("\r\n");
  near(Number(first.split(",")[3]), 0.8 - k * shape(0.25), 1e-5);
});

pageTest("says when the readings do not fix the parameters", async (page) => {
  await open(page, PARABOLA);
  await choose(page, "fitted-fin");
  await field(page, "Find k").check();
  await settled(page);
  assert.match(await text(page, "#figures"), /h, not fixed by the readings/);
  assert.notEqual(await text(page, "#warnings"), "");
});
