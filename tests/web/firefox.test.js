// The playground in Firefox. Playwright drives only its own build of Firefox, so this uses Puppeteer.
import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { Shell, example } from "../browser/shell.js";
import { host, writeSite } from "./hosting.js";

test("a program is typed, run, stepped back and kept", async (context) => {
  const shell = new Shell();
  writeSite(shell.folder, example("factorial.sam"), "-o", ".");
  const server = await host(shell.folder);
  context.after(() => [server.stop(), shell.close()]);
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: "/usr/bin/firefox-esr",
    timeout: 120_000,
  });
  context.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const sees = (id, words) =>
    page.waitForFunction((id, words) => document.getElementById(id)?.textContent.includes(words), {}, id, words);

  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(server.address);
  await sees("status", "Ready");
  await page.click("[aria-label=Run]");
  await sees("status", "120");

  await page.click("[aria-label=New]");
  await page.waitForSelector(".cm-focused .cm-placeholder");
  await page.keyboard.type("PUSHIMM 1 PUSHIMM 0 DIV STOP ");
  await page.click("[aria-label=Run]");
  await sees("status", "Fault");
  await page.click("[aria-label=Back]");
  await sees("status", "Paused");
  await page.reload();
  await sees("editor", "PUSHIMM 1 PUSHIMM 0 DIV STOP");
  assert.deepEqual(errors, []);
});
