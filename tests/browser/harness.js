// What the browser tests share: one Chromium, and a student at the page.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, afterEach, before } from "node:test";
import { chromium } from "playwright-core";
import { Shell } from "./shell.js";

export { build, example, root } from "./shell.js";

export function launchChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const found = ["chromium", "chromium-browser"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  assert.ok(found, "chromium is not on PATH");
  return chromium.launch({ executablePath: found });
}

/** Gives the tests of a file one student, and fails any during which the page throws or breaks its own policy. */
export function studentForTests() {
  const student = new Student();
  let browser;
  before(async () => {
    browser = await launchChromium();
    await student.openTabIn(browser);
  });
  afterEach(async () => {
    await student.stopServers();
    assert.deepEqual(student.pageErrors.splice(0), []);
  });
  after(async () => {
    await browser.close();
    await student.close();
  });
  return student;
}

/** A person with a shell and one browser tab. */
export class Student extends Shell {
  pageErrors = [];

  async openTabIn(browser) {
    this.page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    this.page.setDefaultTimeout(60_000);
    this.page.on("pageerror", (error) => this.pageErrors.push(error.stack));
    this.page.on("console", (line) => /Security Policy|Trusted/.test(line.text()) && this.pageErrors.push(line.text()));
  }

  /** Starts `samvm debug` and opens the address that it prints. */
  async debug(...words) {
    await this.visit(await this.serve(...words));
  }

  async visit(address) {
    await this.page.goto(address);
    await this.settle();
  }

  /** Waits until the page has nothing more to do. */
  async settle() {
    await this.page.waitForFunction(() => document.getElementById("main").ariaBusy === "false");
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  async click(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  async choose(file) {
    await this.page.setInputFiles("#file", file);
    await this.settle();
  }

  async goToStep(step) {
    await this.page.fill("#step", String(step));
    await this.press("Enter");
  }

  async type(line) {
    await this.page.keyboard.type(line);
    await this.press("Enter");
  }

  /** Presses a key that saves a file, and returns the file's path. */
  async save(key) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(key)]);
    await download.saveAs(this.path(download.suggestedFilename()));
    return this.path(download.suggestedFilename());
  }

  async clickCell(address, choice) {
    await this.page.click(`:is(#stack, #heap) [data-address="${address}"]`);
    await this.click(choice);
  }

  async toggleBreakpoint(line) {
    const gutter = this.page.locator(`#source [data-line="${line}"] .gutter`);
    if ((await gutter.count()) === 0) {
      await this.page.$eval("#source", (box, row) => (box.scrollTop = row * box.firstChild.offsetHeight), line - 5);
    }
    await gutter.click();
  }

  /** The words that are shown in each element that matches. */
  texts(selector) {
    return this.page.$$eval(selector, (found) => found.map((each) => each.innerText.replace(/\s+/g, " ").trim()));
  }

  async text(selector) {
    return (await this.texts(selector)).join("\n");
  }

  async step() {
    return Number((await this.page.inputValue("#step")).replaceAll(",", ""));
  }

  async line() {
    return Number(await this.text("#source .current .line-number"));
  }

  /** Checks the words that an element shows now. */
  async reads(selector, expected) {
    (expected instanceof RegExp ? assert.match : assert.equal)(await this.text(selector), expected);
  }

  /** Waits until an element shows some words. */
  async sees(selector, words) {
    await this.page.locator(selector, { hasText: words }).first().waitFor();
  }

  /** All that is shown of the machine. */
  async machine() {
    const panels = await this.texts("#registers, #stack .window, #calls, #objects, #console, #source .current");
    return [...panels, await this.page.$eval("#screen", (canvas) => canvas.checkVisibility() && canvas.toDataURL())];
  }
}
