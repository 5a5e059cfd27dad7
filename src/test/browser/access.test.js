import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import {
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
} from "./playground.js";

pageTest("works by keyboard alone, and names every control", async (page) => {
  await open(page, { ...PARABOLA, scheme: "central", n: 8 });
  const tabTo = async (id) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((id) => document.activeElement.id === id, id)) return;
    }
    assert.fail(`Tab never reaches #${id}`);
  };
  await tabTo("equation");
  await page.keyboard.press("End");
  await page.keyboard.type("*2");
  await tabTo("plots");
  await page.keyboard.press("+");
  await tabTo("slider-k");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  near(await figure(page, "Greatest"), 2.5);
  assert.match(await described(page, "solution"), /ticks at 0\.(25|3),/);
  assert.doesNotMatch(
    await page.locator("body").ariaSnapshot(),
    /- (button|textbox|slider|combobox|checkbox|radio|img)( \[|:|$)/m,
  );

  await tabTo("show-stencil");
  await page.keyboard.press("Enter");
  await settled(page, "done", "stencil");
});

pageTest(
  "fits a phone, and follows the system's dark theme until told otherwise",
  async (page) => {
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
    const redness = () =>
      page.evaluate(() => Number(getComputedStyle(document.documentElement).backgroundColor.match(/\d+/)[0]));
    await open(page);
    await page.getByLabel("Example").selectOption("layered-wall");
    await settled(page);
    assert.equal(await overflow(), 0);
    assert.ok(await page.locator("#solution-plot").isVisible());
    assert.ok(!(await page.locator("#equation").isVisible()), "the results have the screen to themselves");
    await press(page, "Problem");
    await field(page, "Right end").fill("30");
    assert.equal(await overflow(), 0);
    await press(page, "Results");
    await settled(page);
    near(await figure(page, "Greatest"), 30);
    for (const example of ["heat-exchanger", "cantilever-modes", "fitted-fin"]) {
      await choose(page, example);
      assert.equal(await overflow(), 0, example);
    }
    await press(page, "Difference formulas");
    await settled(page, "done", "stencil");
    assert.equal(await overflow(), 0);

    assert.ok((await redness()) < 40);
    await press(page, "Dark theme");
    await page.reload();
    await page.locator('[data-theme="light"]').waitFor();
    assert.ok((await redness()) > 220);
  },
  { viewport: { width: 340, height: 700 }, colorScheme: "dark", hasTouch: true },
);

const AXE = await readFile(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");

pageTest("gives axe nothing to find in any view, light or dark", async (page) => {
  const audit = async (view) => {
    // The rules on markup do not depend on the theme, so the second pass has only those on colour.
    for (const [colorScheme, options] of [
      ["light", {}],
      ["dark", { runOnly: ["color-contrast", "link-in-text-block"] }],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`[data-theme="${colorScheme}"]`).waitFor();
      const { violations } = await page.evaluate(
        (options) => window.axe.run({ ...options, resultTypes: ["violations"] }),
        options,
      );
      assert.deepEqual(
        violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
        ),
        [],
        `${view}, ${colorScheme}`,
      );
    }
  };
  await open(page);
  await page.evaluate(AXE);
  await page.locator("#export summary").click();
  await audit("the opening example");
  await page.keyboard.press("Escape");
  await field(page, "Value of eps").fill("0,05");
  await field(page, "Equation").fill("-u'' = 2x");
  await settled(page, "failed");
  await audit("a mistake, over results that are out of date");
  for (const example of ["hot-pellet", "fin-efficiency", "cantilever-modes", "ignition", "fitted-fin"]) {
    await choose(page, example);
    await audit(example);
  }
  await drop(page, "readings.csv", "x,T\n0,1\n1,2\n");
  await page.getByText("2 rows").waitFor();
  await audit("a file");
  await press(page, "Cancel");
  await press(page, "Layered wall");
  await audit("the wall");
  await press(page, "Cancel");
  await page.setViewportSize({ width: 375, height: 700 });
  await audit("a phone");
  await press(page, "Difference formulas");
  await settled(page, "done", "stencil");
  await audit("difference formulas");
});
