import assert from "node:assert/strict";
import { described, figure, near, open, pageTest, PARABOLA, press, settled } from "./playground.js";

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
  await tabTo("solution-plot");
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
