import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { inflateSync } from "node:zlib";
import {
  copied,
  described,
  downloaded,
  drop,
  figure,
  link,
  near,
  open,
  pageTest,
  PARABOLA,
  press,
  settled,
  text,
} from "./playground.js";

/** Links of format 1. People have kept links like these, so they must never be made anew. */
const FROZEN_SOLVE =
  "/#v1.eJw9jkFqwzAQRa9i_iaJmRi7wU0R9BbdBS8Ud9IIy1I8lp1UQXcvaqGb4fNn3mOeWA3foTB7uzIIN_FnyyPUEzwtOhjvoLD_2GyK92Iop23cgbBqMfpsGQoxQ1r0yIFlztwA9ZYIIR_8FlMeD6hTTU2XYbvkxelAhy4lguVLgKoJYr6uf2nurzxmfc8uiLYgOKjmlcAP3QcoNFVbDmUst02xL-IOieBXFqu_sxrL7W7cJwjCFxZ2PaP7d0Tvx_xO9dJSXR3bLv0AKMdPvA";
const FROZEN_STENCIL =
  "/#v1.eJwVy0EKgDAMBMCvlD0pRLAe8xupKQQkBRtrQfy79DowL5rKA0Z1saQnCIdc2nbXJmBsIJScq3gFY4kUVgoD823JtdioalOfQehgRHw_ZDgY-Q";

const MARKUP = '<img src="x" onerror="document.title=1"><b>bold</b>';

pageTest("reads a dropped CSV as a coefficient, and asks where the file is ambiguous", async (page) => {
  await open(page, PARABOLA);
  await drop(page, "load.csv", Buffer.from("\uFEFFLoad\r\nx;f\r\n0;4.000\r\n2;4.000\r\n", "utf16le"));
  await page.getByText('Row 3: "4.000" is ambiguous').waitFor();
  assert.ok(await page.getByRole("button", { name: "Use this table" }).isDisabled());
  await page.getByLabel("Decimal mark").selectOption("comma");
  await page.getByLabel("Use as").selectOption("source");
  await press(page, "Use this table");
  await settled(page);
  near(await figure(page, "Greatest"), 2000);
  assert.match(await text(page, "#attachments"), /source2 rows, from 0 to 2/);

  await press(page, "Remove source");
  await settled(page);
  assert.equal(await figure(page, "Greatest"), 0);
});

pageTest("sorts and averages the readings of a file when told to", async (page) => {
  await open(page, PARABOLA);
  await drop(page, "load.csv", "x,f\n1,10\n0,16\n1,22\n");
  await page.locator("#table-plot", { hasText: "sort=true" }).waitFor();
  await page.getByLabel("Order of the rows").selectOption("true");
  await page.getByLabel("Rows with the same x").selectOption("mean");
  await page.getByLabel("Use as").selectOption("source");
  await press(page, "Use this table");
  await settled(page);
  near(await figure(page, "Greatest"), 2);
});

pageTest("reads a chosen file as a function for the equation", async (page) => {
  await open(page, PARABOLA);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open a file")]);
  await chooser.setFiles({
    name: "q.tsv",
    mimeType: "text/plain",
    buffer: Buffer.from("x\ta\tb\n0\t1\t40\n1\t9\t40\n"),
  });
  await page.getByLabel("Column of x").fill("x");
  await page.getByLabel("Column of values").fill("b");
  await page.getByLabel("Use as").selectOption("function");
  await page.getByLabel("Its name").fill("q");
  await press(page, "Use this table");
  await page.getByLabel("Equation", { exact: true }).fill("-u'' = q(x)");
  await settled(page);
  near(await figure(page, "Greatest"), 5);
});

pageTest("downloads every node of a problem that asks for a few points", async (page) => {
  await open(page, { ...PARABOLA, scheme: "central", n: 4, at: [0.5] });
  assert.equal((await downloaded(page, "Download CSV")).trim().split(/\r?\n/).length, 6);
});

pageTest("downloads CSV, copies a curl command that runs, and saves a file that opens", async (page) => {
  const problem = { ...PARABOLA, right: "u' = 0", scheme: "central", n: 4 };
  await open(page, problem);
  const rows = (await downloaded(page, "Download CSV")).trim().split(/\r?\n/);
  assert.equal(rows[0], "x,u,derivative");
  assert.equal(rows.length, 6);
  near(Number(rows[5].split(",")[1]), 4, 1e-12);

  const command = await copied(page, "Copy as curl");
  near(JSON.parse(execFileSync("sh", ["-c", command], { stdio: "pipe" })).u[4], 4, 1e-12);

  const saved = await downloaded(page, "Save");
  assert.deepEqual(JSON.parse(saved), problem);
  await page.getByLabel("Example").selectOption("fin");
  await settled(page);
  await drop(page, "problem.json", `\uFEFF${saved}`);
  await page.waitForFunction(() => document.getElementById("equation").value === "-u'' = k");
  await settled(page);
  near(await figure(page, "Greatest"), 4);

  await drop(page, "other.json", '{"name": "no problem"}');
  await page.getByText("other.json cannot be opened").waitFor();
});

pageTest("shares a link that holds the problem, the overlays and the zoom", async (page) => {
  await open(page);
  await page.getByLabel("Value of eps").fill("0.02");
  await page.getByRole("checkbox", { name: "Il’in" }).uncheck();
  await press(page, "Zoom in");
  await settled(page);
  const address = await copied(page, "Share");
  assert.match(address, /#v1\.[\w-]+$/);
  const other = await page.context().newPage();
  await other.goto(address);
  await settled(other);
  assert.equal(await other.getByLabel("Value of eps").inputValue(), "0.02");
  assert.equal(await described(other, "solution"), await described(page, "solution"));
});

pageTest("opens links of format 1", async (page) => {
  await page.goto(FROZEN_SOLVE);
  await settled(page);
  near(await figure(page, "Greatest"), 3);
  assert.equal(await figure(page, "Intervals"), 16);
  assert.match(await described(page, "solution"), /Plot of T from 2\.25 to 3, against z .*Central, Upwind, Exact/);

  await page.goto(FROZEN_STENCIL);
  await settled(page, "done", "stencil");
  assert.deepEqual(await page.locator("#weights tr:last-child td").allTextContents(), ["2/3", "−1", "1/3"]);
});

pageTest("keeps markup in a link or a file as text", async (page) => {
  const tables = { [MARKUP]: { x: [0, 1], values: [0, 1] } };
  await page.goto(
    link({ problem: { ...PARABOLA, equation: `é${MARKUP}`, parameters: { [MARKUP]: 1 }, tables, [MARKUP]: MARKUP } }),
  );
  await settled(page, "failed");
  assert.equal(await page.getByLabel("Equation", { exact: true }).inputValue(), `é${MARKUP}`);
  for (const place of ["#sliders", "#attachments"]) assert.ok((await text(page, place)).includes(MARKUP), place);
  assert.match(await text(page, "#solve-failure"), /<img src/);

  await drop(page, MARKUP, `x;k\n0;1\n1;${MARKUP}\n2;3\n`);
  await page.locator("#table-plot", { hasText: "<img src" }).waitFor();
  assert.equal(await page.locator("body b, img[onerror]").count(), 0);
  assert.equal(await page.title(), "Twopoint playground");
});

pageTest("explains a link that it cannot open, and still shows an example", async (page) => {
  for (const [address, message] of [
    [FROZEN_SOLVE.slice(0, -9), "This link is damaged"],
    [FROZEN_SOLVE.replace("#v1", "#v2"), "a newer version"],
    [link({ problem: { ...PARABOLA, parameters: [1] } }), "parameters has the wrong type"],
  ]) {
    await page.goto(address);
    await page.locator("#notice", { hasText: message }).waitFor();
    await settled(page);
    assert.equal(await page.getByLabel("Example").inputValue(), "layer-central");
  }
});

pageTest(
  "asks for an API key, and keeps it out of links, files and commands",
  async (page) => {
    const key = process.env.LOCKED_KEY;
    await page.goto("/");
    await page.getByLabel("API key", { exact: true }).fill("wrong");
    await press(page, "Use this key");
    await page.getByText("did not accept").waitFor();
    await page.getByLabel("API key", { exact: true }).fill(key);
    await press(page, "Use this key");
    await settled(page);
    const shared = inflateSync(Buffer.from((await copied(page, "Share")).split("#v1.")[1], "base64url"));
    const command = await copied(page, "Copy as curl");
    for (const content of [String(shared), command, await downloaded(page, "Save")]) assert.ok(!content.includes(key));
    const env = { ...process.env, TWOPOINT_KEY: key };
    assert.equal(JSON.parse(execFileSync("sh", ["-c", command], { env, stdio: "pipe" })).n, 20);
  },
  { address: process.env.LOCKED_URL, skip: !process.env.LOCKED_URL && "LOCKED_URL is not set" },
);
