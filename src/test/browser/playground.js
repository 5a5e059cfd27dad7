/** Opens the playground in headless Chromium. Tests wait for states of the page, never for a time. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

export const ADDRESS = process.env.PLAYGROUND_URL ?? "http://127.0.0.1:8080/";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-gpu", "--disable-quic"],
});
after(() => browser.close());

/** A test on a fresh page. It also fails on a script error, a breach of the CSP, or a request to another origin. */
export function pageTest(name, body, { address = ADDRESS, skip, ...options } = {}) {
  test(name, { skip }, async () => {
    const context = await browser.newContext({
      baseURL: address,
      viewport: { width: 1400, height: 1000 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(Number(process.env.PLAYGROUND_TIMEOUT_MS ?? 60_000));
    const faults = [];
    context.on("weberror", (event) => faults.push(event.error().stack));
    context.on("console", (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    context.on(
      "request",
      (request) => new URL(request.url()).origin === new URL(address).origin || faults.push(request.url()),
    );
    try {
      await body(await context.newPage());
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}

/** Written from the format in docs/playground.md, without the page's code. */
export function link(state, version = 1) {
  return `/#v${version}.${deflateSync(JSON.stringify(state)).toString("base64url")}`;
}

export async function open(page, problem, more = {}) {
  await page.goto(problem ? link({ view: "solve", problem, ...more }, more.route ? 2 : 1) : "/");
  await settled(page);
}

export async function settled(page, expected = "done", view = "solve") {
  const outputs = page.locator(`#${view}-outputs[aria-busy="false"]`);
  assert.equal(await outputs.getAttribute("data-state"), expected, await text(page, `#${view}-failure`));
}

export function text(page, selector) {
  return page.locator(selector).textContent();
}

/** What a screen reader is told of a plot: its range, its ticks and its curves. */
export function described(page, name) {
  return page.locator(`#${name}-plot`).getAttribute("aria-label");
}

/** A figure under the plots, or with `part` 1 its error. */
export async function figure(page, name, { part = 0, list = "#figures" } = {}) {
  const term = page.locator("dt", { hasText: name });
  return numberIn(await page.locator(`${list} div`, { has: term }).locator("dd").nth(part).textContent());
}

export function numberIn(text) {
  return Number(text.replaceAll("−", "-").replace(/[,±]/g, ""));
}

/** The cells of the table under the plots. */
export function listing(page) {
  return page
    .locator("#listing tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

export function field(page, label) {
  return page.getByLabel(label, { exact: true }).filter({ visible: true });
}

export async function choose(page, example) {
  await field(page, "Example").selectOption(example);
  await settled(page);
}

export function near(actual, expected, relative = 1e-4) {
  assert.ok(Math.abs(actual - expected) <= relative * Math.abs(expected), `${actual} is not near ${expected}`);
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).first().click();
}

export async function copied(page, button) {
  if (button !== "Share") await page.locator("#export summary").click();
  await press(page, button);
  await press(page, "Done");
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function downloaded(page, button, encoding = "utf8") {
  await page.locator("#export summary").click();
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await download.path(), encoding);
}

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** -u'' = k, whose peak is k/8. */
export const PARABOLA = { equation: "-u'' = k", parameters: { k: 8 }, left: 0, right: 0 };

export const LAYER = { equation: "-eps*u'' + u' = 1", parameters: { eps: 1e-8 }, left: 0, right: 0 };

export const BRATU = { equation: "u'' + lambda*exp(u) = 0", parameters: { lambda: 1 }, left: 0, right: 0 };

export const MARKUP = '<img src="x" onerror="document.title=1"><b>bold</b>';
