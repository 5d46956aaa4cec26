// The playground in Chromium, from a folder of a plain static server.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";
import { example, studentForTests } from "../browser/harness.js";
import { host, writeSite } from "./hosting.js";

const student = studentForTests();
const requests = [];
let server;
let site;

before(async () => {
  student.write("root.lua", fs.readFileSync(example("course/isqrt.lua")));
  student.write("base.yaml", "extends: sam-2.2\nlimits: {steps: 5000}\n");
  student.write(
    "course.yaml",
    `extends: base.yaml
instructions:
  disable: [MOD]
  define:
    SQUARE: {body: DUP TIMES, stack: a -- a*a, summary: Squares the top value.}
    ROOT: {lua: {file: root.lua}, stack: a -- root, summary: The square root.}
`,
  );
  const examples = ["factorial.sam", "input.sam", "bali/power.bali", "ssm/factorial.ssm", "sam-yaml/koch.yaml"];
  writeSite(student.folder, "-m", "course.yaml", "--title", "Compilers <1>", ...examples.map(example), "-o", "a/b");
  server = await host(student.folder);
  site = `${server.address}a/b/`;
});

beforeEach(async () => {
  student.page.removeAllListeners("request");
  student.page.on("request", (request) => requests.push(request.url()));
  await student.page.goto(`${site}plugins.txt`);
  await student.page.evaluate(() => [localStorage.clear(), sessionStorage.clear()]);
  await student.visit(site);
});

after(() => server.stop());

const editorText = () => student.page.$$eval(".cm-line", (lines) => lines.map((line) => line.textContent).join("\n"));

async function replaceText(text) {
  await student.page.click(".cm-content");
  await student.page.keyboard.press("Control+a");
  await student.page.keyboard.insertText(text);
}

async function runText(text) {
  await replaceText(text);
  await student.page.keyboard.press("Control+Enter");
}

async function pick(menu, label) {
  await student.page.selectOption(menu, { label });
  await student.settle();
}

async function visitLink(fields, step = 0) {
  const whole = { format: 1, name: "p.sam", machine: "course", text: "", lines: [], ...fields };
  await student.page.goto("about:blank");
  await student.visit(`${site}#program=${deflateSync(JSON.stringify(whole)).toString("base64url")}&step=${step}`);
}

test("the site is at most 1.5 MB compressed", () => {
  const files = fs.readdirSync(student.path("a/b")).map((name) => fs.readFileSync(student.path(`a/b/${name}`)));
  const size = files.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  assert.ok(size <= 1_500_000, `${size} bytes`);
});

test("an example runs to a breakpoint, backwards, and to its end", async () => {
  await student.reads("#brand", "Compilers <1>");
  assert.equal(await student.page.inputValue("#machines"), "course");
  await student.page.locator(".cm-lineNumbers").getByText("6", { exact: true }).click();
  await student.click("Run");
  await student.reads("#status", /At a breakpoint/);
  await student.reads("#editor .current", /^JSR factorial/);
  await student.click("Back");
  await student.reads("#editor .current", /^LINK/);
  await student.press("r", "r");
  await student.reads("#status", /Halted.*120/);
});

test("each machine runs its example, with an included file and the screen", async () => {
  for (const [name, machine, result] of [
    ["power.bali", "bali", /Halted.*256/],
    ["factorial.ssm", "ssm", /Halted/],
    ["koch.yaml", "sam-yaml", /Halted/],
  ]) {
    await pick("#programs", name);
    assert.equal(await student.page.inputValue("#machines"), machine);
    await student.click("Run");
    await student.reads("#status", result);
  }
  const levels = await student.page.$eval("#screen", (canvas) => {
    return new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size;
  });
  assert.ok(levels > 1);
  await pick("#sources", "turtle.yaml");
  assert.ok(await student.page.isVisible("#source"));
  assert.ok(await student.page.isHidden("#editor"));
});

test("the course's bodies, Lua and limits hold", async () => {
  await runText("PUSHIMM 9 SQUARE PUSHIMM 19 ADD ROOT STOP");
  await student.sees("#status", /Halted.*10/);
  await runText("PUSHIMM -1\nROOT\nSTOP");
  await student.sees(".run-remark", "0 or more");
  await runText("again: JUMP again");
  await student.sees("#status", /Limit reached.*after 5000 steps/);
});

test("highlighting, help, completion and errors come from the machine", async () => {
  await replaceText("top: PUSHIMM 3 // note\nSQUARE\nMOD\n");
  await student.sees("#problems", "MOD");
  assert.deepEqual(await student.texts("#editor .instruction"), ["PUSHIMM", "SQUARE"]);
  assert.deepEqual(await student.texts("#editor :is(.label-name, .literal, .comment)"), ["top:", "3", "// note"]);
  assert.deepEqual(await student.texts(".cm-lintRange-error"), ["MOD"]);
  await student.page.locator("#editor .instruction").last().hover();
  await student.sees(".cm-tooltip", /a → a\*a.*Squares the top value/);
  await student.page.keyboard.type("ROO");
  await student.sees(".cm-completionInfo", "The square root.");
  await student.page.keyboard.type("T");
  await student.page.keyboard.press("Enter");
  await student.page.keyboard.type("JUMP t");
  await student.sees(".cm-tooltip-autocomplete", "top");
  assert.match(await editorText(), /MOD\nROOT\nJUMP t$/);

  await pick("#programs", "power.bali");
  await replaceText("int main() { int width; ");
  await student.page.keyboard.type("w");
  await student.sees(".cm-tooltip-autocomplete", "while");
  assert.deepEqual(await student.texts(".cm-completionLabel"), ["while", "width"]);
});

test("an endless loop leaves the page working", async () => {
  await pick("#machines", "sam-2.6");
  await runText("again: JUMP again");
  await student.sees("#status", "Running");
  await student.page.getByRole("button", { name: "Pause" }).click();
  await student.sees("#status", "Paused");
  assert.ok((await student.step()) > 5000);
  await student.page.keyboard.press("r");
  await student.sees("#status", "Running");
  await runText("PUSHIMM 4 STOP");
  await student.sees("#status", /Halted.*4/);
});

test("the checker warns at the line", async () => {
  await student.page.check("#check");
  await pick("#machines", "sam-2.6");
  await runText("ADDSP 1\nPUSHOFF 0\nWRITE\nSTOP");
  await student.sees(".run-remark.warning", /uninitialised|never/);
});

test("work outlasts a reload, a look at an example, and a link", async () => {
  await replaceText("PUSHIMM 77 STOP");
  await student.page.reload();
  await student.settle();
  assert.equal(await editorText(), "PUSHIMM 77 STOP");
  await visitLink({ name: "factorial.sam", text: "STOP" });
  await replaceText("PUSHIMM 1 STOP");
  await pick("#programs", "input.sam");
  assert.deepEqual(await student.page.locator("optgroup[label='Your programs'] option").allTextContents(), [
    "factorial-2.sam",
    "factorial.sam",
  ]);
  await student.page.selectOption("#programs", "draft:factorial.sam");
  await student.settle();
  assert.equal(await editorText(), "PUSHIMM 77 STOP");
});

test("two tabs that change one program keep both versions", async () => {
  await replaceText("PUSHIMM 1 STOP");
  const opened = student.page.waitForEvent("popup");
  await student.page.evaluate((address) => void window.open(address), site);
  const other = await opened;
  await other.getByText("PUSHIMM 1 STOP").first().click();
  await other.keyboard.press("Control+a");
  await other.keyboard.insertText("PUSHIMM 2 STOP");
  await other.close();
  await student.page.waitForFunction(() => Object.values(localStorage).join().includes("PUSHIMM 2"));
  await replaceText("PUSHIMM 3 STOP");
  await student.settle();
  assert.equal(await student.page.inputValue("#programs"), "draft:factorial-2.sam");
  await student.page.selectOption("#programs", "draft:factorial.sam");
  await student.settle();
  assert.equal(await editorText(), "PUSHIMM 2 STOP");
});

test("a chosen machine stays for the next file of that kind", async () => {
  await pick("#machines", "sam-2.6");
  await student.choose(student.write("next.sam", "PUSHIMM 1 STOP"));
  assert.equal(await student.page.inputValue("#machines"), "sam-2.6");
});

test("files are opened in any encoding, and saved as programs, captures and pages", async () => {
  await student.choose(student.write("mine.ssm", Buffer.from("\ufeffldc 8 ; é\r\ntrap 0\r\nhalt\r\n", "utf16le")));
  assert.equal(await student.page.inputValue("#machines"), "ssm");
  assert.equal(fs.readFileSync(await student.save("w"), "utf8"), "ldc 8 ; é\ntrap 0\nhalt\n");
  const page = await student.save("Shift+C");
  await student.choose(await student.save("c"));
  assert.ok(await student.page.isHidden("#editor"));
  await student.press("r");
  await student.reads("#console", "8");
  await student.visit(pathToFileURL(page).href);
  await student.press("r");
  await student.reads("#console", "8");
  assert.ok(fs.statSync(page).size < 400_000);
});

test("a link brings the program, its input and its step", async () => {
  await pick("#programs", "input.sam");
  await student.click("Run");
  await student.type("3 4");
  await student.type("0");
  await student.goToStep(15);
  const shown = await student.texts("#registers, #stack .window, #console, #editor .current");
  await student.click("Link");
  const link = await student.page.inputValue("#link");
  await student.page.evaluate(() => localStorage.clear());
  await student.page.goto("about:blank");
  await student.visit(link);
  assert.equal(await student.step(), 15);
  assert.deepEqual(await student.texts("#registers, #stack .window, #console, #editor .current"), shown);
  await student.click("Run");
  await student.reads("#status", /Halted.*7/);
});

test("a link brings no machine, Lua or markup, and a damaged one is refused", async () => {
  for (const machine of ["/machines/1/base.yaml", "/programs/p.sam"]) {
    await visitLink({ machine, text: "extends: sam-2.2" });
    await student.reads("#notice-text", /which this site does not have/);
  }
  const files = { "/machines/1/root.lua": btoa("m:push(1)") };
  await visitLink({ name: "<img src=x>.sam", text: "PUSHIMM 9 ROOT STOP // <img src=x>", files }, 99);
  await student.reads("#status", /Halted.*3/);
  assert.equal(await student.page.locator("img[src=x]").count(), 0);
  await visitLink({ machine: "sam-yaml", text: "- !include ../machines/1/base.yaml" });
  await student.reads("#problems", /cannot include/);
  await visitLink({ text: " ".repeat(2 ** 21) });
  await student.reads("#notice-text", /too large/);
  await visitLink({ text: 5 });
  await student.reads("#notice-text", /damaged/);
  assert.match(await editorText(), /5! by recursion/);
});

test("a phone's screen needs no scrolling sideways", async () => {
  await student.page.setViewportSize({ width: 360, height: 740 });
  await student.click("Step");
  assert.equal(await student.page.evaluate(() => document.documentElement.scrollWidth), 360);
  await student.page.setViewportSize({ width: 1280, height: 720 });
});

test("opened as a file, the page says that it needs a server", async () => {
  await student.page.goto(pathToFileURL(student.path("a/b/index.html")).href);
  await student.sees("#loading", "needs a web server");
});

test("nothing was loaded from another origin", () => {
  assert.ok(requests.includes(`${site}course.json`));
  assert.deepEqual(
    requests.filter((address) => !address.startsWith(site) && !/^(data|blob|file):/.test(address)),
    [],
  );
});
