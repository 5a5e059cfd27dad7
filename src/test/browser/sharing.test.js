import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import {
  copied,
  described,
  downloaded,
  drop,
  figure,
  link,
  listing,
  MARKUP,
  numberIn,
  field,
  choose,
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

/** A link of format 2, to be kept in the same way. */
const FROZEN_MODES =
  "/#v2.eJxVUEGOwjAM_ErlC7BaUGDFZSV-0B8gDoGaEimNwUmKEOrfybQc4BLZ4_HMOE_qHd_pv6Iovmf6reiqcvTcFexJfMs2OQkgLPNsVu0qb7tjY38yqI101mG4N6Wr6YB1q7bjxBpHhbq8m6HgJwmNgxbwPeW5WRQ1A5k8r6f6AKJKTgxDdi2H3vrMEazIKbnQTrKfs-8em1NGGl1zSAX6K_XZaUS9Bn6RyEi-HuApPau3jzEajoh3l04XnqKyqujSSzveh6WNef8T3MxqO7wA10hiAg";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const PYTHON_ENVIRONMENT = {
  ...process.env,
  PYTHONPATH: fileURLToPath(new URL("../../../clients/python/src", import.meta.url)),
};

/** -u'' = f, with f yet to come from a file. */
const UNLOADED = { diffusion: 1, left: 0, right: 0 };

pageTest("reads a dropped CSV as a coefficient, and asks where the file is ambiguous", async (page) => {
  await open(page, UNLOADED);
  await drop(page, "load.csv", Buffer.from("\uFEFFLoad\r\nx;f\r\n0;4.000\r\n2;4.000\r\n", "utf16le"));
  await page.getByText('Row 3: "4.000" is ambiguous').waitFor();
  assert.ok(await page.getByRole("button", { name: "Use this table" }).isDisabled());
  await press(page, "Read commas as decimal marks");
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
  await open(page, UNLOADED);
  await drop(page, "load.csv", "x,f\n1,10\n0,16\n1,22\n");
  await press(page, "Sort the rows, and average those with the same x");
  assert.equal(await page.getByLabel("Rows with the same x").inputValue(), "mean");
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

pageTest("plots a fine mesh on a domain whose end is a definition", async (page) => {
  const definitions = { half: "1", L: "2*half", loss: "0*T" };
  await open(page, { equation: "T'' = -2 + loss", domain: [0, "L"], definitions, left: 0, right: 0, n: 4000 });
  near(await figure(page, "Greatest"), 1);
});

pageTest("plots a fine mesh on a domain whose end has the name of a built-in property", async (page) => {
  const parameters = { valueOf: 2 };
  await open(page, { equation: "u'' = -2", domain: [0, "valueOf"], parameters, left: 0, right: 0, n: 4000 });
  near(await figure(page, "Greatest"), 1);
});

pageTest("overlays and downloads a problem that asks for sensitivities", async (page) => {
  await open(page, { ...PARABOLA, sensitivities: ["k"] }, { overlays: ["central"] });
  assert.match(await described(page, "solution"), /Central/);
  assert.match(await downloaded(page, "Download CSV"), /^x,u,derivative/);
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

  const saved = await downloaded(page, "Save the problem");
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

pageTest("shares a link that holds the problem, the overlays, the zoom and the log scale", async (page) => {
  await open(page);
  await page.getByLabel("Value of eps").fill("0.02");
  await page.getByRole("checkbox", { name: "Il’in" }).uncheck();
  await press(page, "Zoom in");
  await page.getByLabel("Log scale for the error").check();
  await settled(page);
  const address = await copied(page, "Share");
  assert.match(address, /#v2\.[\w-]+$/);
  const other = await page.context().newPage();
  await other.goto(address);
  await settled(other);
  assert.equal(await other.getByLabel("Value of eps").inputValue(), "0.02");
  assert.equal(await described(other, "solution"), await described(page, "solution"));
  assert.match(await described(other, "error"), /^Plot of \|error\|/);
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

pageTest("opens links of format 2", async (page) => {
  await page.goto(FROZEN_MODES);
  await settled(page);
  const rows = await listing(page);
  assert.deepEqual(
    rows.map(([index]) => index),
    ["1", "2", "3"],
  );
  for (const [index, value] of rows) near(numberIn(value), (((Number(index) + 1) * Math.PI) / 2) ** 2, 1e-7);
  assert.match(await described(page, "solution"), /Curves: lambda = 22\.207\.$/);
});

pageTest("exports the plots as SVG and PNG, and a study as a table and a file that opens", async (page) => {
  await open(page, PARABOLA, { route: "sweep", settings: { sweep: { parameter: "k", range: [8, 24], count: 3 } } });
  const rows = (await downloaded(page, "Download CSV"))
    .trim()
    .split("\r\n")
    .map((row) => row.split(","));
  assert.deepEqual(rows[0], ["k", "max(u)", "max(u).error"]);
  rows.slice(1).forEach((row, i) => near(Number(row[1]), i + 1, 1e-8));

  const svg = await downloaded(page, "Download SVG");
  for (const label of ["max(u)", "k = 24"]) assert.ok(svg.includes(`>${label}</text>`), label);
  assert.match(svg, /d="M88 304\.36L412 168L736 31\.64"/, "a straight line through three points");

  const png = await downloaded(page, "Download PNG", "base64");
  const coloured = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return [...context.getImageData(2 * 412, 2 * 168, 1, 1).data];
  }, png);
  assert.deepEqual(coloured, [0x75, 0x44, 0xe0, 255], "the middle point is drawn there");

  const saved = await downloaded(page, "Save the problem");
  await choose(page, "fin");
  await drop(page, "problem.json", saved);
  await page.locator("#listing td", { hasText: "24" }).waitFor();
  assert.equal((await listing(page))[2][1], "3");
});

pageTest(
  "copies a Python program for each route, which runs with the client",
  async (page) => {
    await open(page, PARABOLA);
    for (const [example, check, expected] of [
      ["heat-exchanger", 'solution.values["effectiveness"]', (1 - Math.exp(-1)) / (1 - Math.exp(-1) / 2)],
      ["diffusion", "solution(0.5)", 1 / 8],
      ["fin-efficiency", 'sweep["efficiency"][-1]', Math.tanh(Math.sqrt(12)) / Math.sqrt(12)],
      ["cantilever-modes", "modes[0].value", 1.8751041],
      ["elastica", "diagram.crossings[0].value", Math.PI ** 2],
      ["fitted-fin", 'fit.values["h"]', 36.83568],
    ]) {
      await choose(page, example);
      const input = `${await copied(page, "Copy as Python")}print(float(${check}))`;
      const printed = execFileSync(PYTHON, ["-B", "-"], {
        input,
        env: PYTHON_ENVIRONMENT,
        encoding: "utf8",
        stdio: "pipe",
      });
      near(Number(printed.trim().split("\n").at(-1)), expected, 1e-6);
    }
  },
  {
    skip: spawnSync(PYTHON, ["-c", "import numpy"]).status !== 0 && "Python with NumPy is missing; PYTHON may name it",
  },
);

pageTest("keeps markup and formulas as text in MathML, a file's header, SVG and CSV", async (page) => {
  const measure = "-if(u(0.5)<2,u(0.5),0)";
  await open(
    page,
    { ...PARABOLA, equation: "-u'' = if(x<k,k,0)" },
    { route: "sweep", settings: { sweep: { measure, count: 2 } } },
  );
  assert.match(await text(page, "#typeset [data-part=equation]"), /x<k/);
  assert.ok((await downloaded(page, "Download CSV")).startsWith(`k,"'${measure}",`));
  const svg = await downloaded(page, "Download SVG");
  const labels = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (label) => label.textContent,
      ),
    svg,
  );
  assert.ok(labels.includes(measure));

  // The service refuses such names, so the page's own guards are tried on their own.
  const made = await page.evaluate(async (markup) => {
    const { typeset } = await import("/js/common/mathml.js");
    const { svgOf } = await import("/js/plot/picture.js");
    const curves = [markup, "b"].map((label) => ({ label, tone: "central", x: [0, 1], y: [0, 1] }));
    const picture = new DOMParser().parseFromString(
      await svgOf([{ curves, xTitle: markup, yTitle: "\u0001" }]).text(),
      "image/svg+xml",
    );
    const formula = typeset('<math><mi href="#x" onclick="1">a</mi><script>b</script></math>');
    return [
      picture.querySelectorAll("img, b, parsererror").length,
      picture.documentElement.textContent.includes(markup),
      new XMLSerializer().serializeToString(formula),
    ];
  }, MARKUP);
  assert.deepEqual(made, [0, true, '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>a</mi>b</math>']);

  await field(page, "Equation").fill(`u'' = ${MARKUP}`);
  await settled(page, "failed");
  await drop(page, "data.csv", `x\t${MARKUP}\n0\t1\n1\t2\n`);
  await page.locator("#table-status", { hasText: MARKUP }).waitFor();
  assert.equal(await page.locator("body b, img[onerror]").count(), 0);
});

pageTest("keeps markup in a link or a file as text", async (page) => {
  const tables = { [MARKUP]: { x: [0, 1], values: [0, 1] } };
  await page.goto(
    link({ problem: { ...PARABOLA, equation: `é${MARKUP}`, parameters: { [MARKUP]: 1 }, tables, [MARKUP]: MARKUP } }),
  );
  await settled(page, "failed");
  assert.equal(await page.getByLabel("Equation", { exact: true }).inputValue(), `é${MARKUP}`);
  for (const place of ["#sliders", "#attachments"]) assert.ok((await text(page, place)).includes(MARKUP), place);
  await field(page, "Equation").fill("-u'' = 8");
  await page.locator("#solve-failure", { hasText: "<img src" }).waitFor();

  await drop(page, MARKUP, `x;k\n0;1\n1;${MARKUP}\n2;3\n`);
  await page.locator("#table-plot", { hasText: "<img src" }).waitFor();
  assert.equal(await page.locator("body b, img[onerror]").count(), 0);
  assert.equal(await page.title(), "Twopoint playground");
});

pageTest("explains a link that it cannot open, and still shows an example", async (page) => {
  for (const [address, message] of [
    [FROZEN_SOLVE.slice(0, -9), "This link is damaged"],
    [FROZEN_SOLVE.replace("#v1", "#v3"), "a newer version"],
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
    const shared = inflateSync(Buffer.from((await copied(page, "Share")).split("#v2.")[1], "base64url"));
    const command = await copied(page, "Copy as curl");
    for (const content of [String(shared), command, await downloaded(page, "Save the problem")])
      assert.ok(!content.includes(key));
    const env = { ...process.env, TWOPOINT_KEY: key };
    assert.equal(JSON.parse(execFileSync("sh", ["-c", command], { env, stdio: "pipe" })).n, 20);
  },
  { address: process.env.LOCKED_URL, skip: !process.env.LOCKED_URL && "LOCKED_URL is not set" },
);
