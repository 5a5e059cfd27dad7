import assert from "node:assert/strict";
import { figure, link, near, pageTest, PARABOLA, settled } from "./playground.js";

for (const [place, variable] of [
  ["a context path", "CONTEXT_PATH_URL"],
  ["a proxy's prefix", "PROXY_PREFIX_URL"],
]) {
  const address = process.env[variable];

  pageTest(
    `solves in the playground and in Swagger UI under ${place}`,
    async (page) => {
      const strays = [];
      page.on("response", (response) => {
        if (response.status() >= 400 || !`${response.url()}/`.startsWith(address)) strays.push(response.url());
      });

      // The address is typed without its last slash, on which the page's relative links depend.
      await page.goto(address.slice(0, -1) + link({ problem: PARABOLA }).slice(1));
      await settled(page);
      near(await figure(page, "Greatest"), 1);

      await page.getByRole("link", { name: "API", exact: true }).click();
      await page.locator("#operations-Twopoint-stencil .opblock-summary-control").click();
      const [reply] = await Promise.all([
        page.waitForResponse(`${address}api/v1/stencil`),
        page.getByRole("button", { name: "Execute" }).click(),
      ]);
      assert.deepEqual((await reply.json()).weights, [1, -2, 1]);
      assert.deepEqual(strays, []);
    },
    { address, skip: !address && `${variable} is not set` },
  );
}
