// Moving through a run, forwards and backwards.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { build, example, studentForTests } from "./harness.js";

const student = studentForTests();

test("step, over, out, run, run back and reset each have a key", async () => {
  await student.debug(example("factorial.sam"));
  assert.equal(await student.line(), 3);
  await student.press("s", "ArrowRight", "s");
  assert.equal(await student.line(), 6);
  await student.press("n");
  assert.equal(await student.line(), 7);
  await student.reads('#stack [data-address="0"] .value', "120");
  await student.press("ArrowLeft");
  assert.equal(await student.line(), 30);

  // A breakpoint on a label goes to the instruction after it.
  await student.toggleBreakpoint(12);
  await student.reads("#source .breakpoint .line-number", "13");
  await student.press("Shift+R");
  await student.reads("#status", /^At a breakpoint/);
  assert.equal((await student.texts("#stack .frame"))[0], "factorial");
  await student.reads("#calls", /^3 more/);
  await student.press("o");
  assert.equal(await student.line(), 25);
  await student.press("r");
  await student.reads("#status", "Halted Exit Status: 120");
  await student.press("0", "r");
  assert.deepEqual([await student.step(), await student.line()], [4, 13]);
});

test("the timeline can be dragged, and shows what was there before", async () => {
  await student.debug("--input", student.write("input", "5\n3\n8\n1\n0\n"), example("ssm/sorted-list.ssm"));
  await student.press("r", "ArrowLeft", "s");
  const [end, atEnd] = [await student.step(), await student.machine()];
  const { x, y, width, height } = await student.page.locator("#slider").boundingBox();
  const dragTo = async (left) => {
    await student.page.mouse.move(x + width / 4, y + height / 2);
    await student.page.mouse.down();
    await student.page.mouse.move(left, y + height / 2, { steps: 3 });
    await student.page.mouse.up();
    await student.settle();
  };
  await dragTo(x + width / 2);
  assert.ok(Math.abs((await student.step()) - end / 2) < end / 20);
  assert.notDeepEqual(await student.machine(), atEnd);
  await dragTo(x + width);
  assert.equal(await student.step(), end);
  assert.deepEqual(await student.machine(), atEnd);
});

test("an endless run can be paused or given a breakpoint, and a slow one stops at one too", async () => {
  await student.debug(student.write("loop.sam", "PUSHIMM 0\nagain: PUSHIMM 1\nADD\nJUMP again\n"));
  await student.page.keyboard.press("r");
  await student.sees("#status", "Running");
  await student.page.waitForFunction(() => document.getElementById("step").value.length > 6);
  await student.click("Pause");
  await student.reads("#status", /^Paused Last step/);
  await student.reads('#stack [data-address="0"] .value', String(Math.floor((await student.step()) / 3)));

  const { x, y } = await student.page.locator('#source [data-line="3"] .gutter').boundingBox();
  await student.page.keyboard.press("r");
  await student.sees("#status", "Running");
  await student.page.mouse.click(x + 10, y + 10, { delay: 200 });
  await student.sees("#status", "At a breakpoint");
  await student.settle();
  assert.equal(await student.line(), 3);

  await student.press("b", "0", "-", "-", "-");
  assert.equal(await student.page.inputValue("#speed"), "30 steps/s");
  await student.toggleBreakpoint(4);
  await student.press("r");
  await student.sees("#status", "At a breakpoint");
  assert.equal(await student.step(), 3);
});

test("input is asked for, given again on a replay, and can be changed", async () => {
  await student.debug(example("input.sam"));
  await student.press("r");
  await student.reads("#status", /^Waiting for input/);
  await student.type("three");
  await student.reads("#console", /try again/);
  await student.type("3");
  const afterFirst = await student.step();
  await student.type("4 0");
  await student.reads("#status", "Halted Exit Status: 7");
  await student.reads("#console", /4 0 7$/);

  await student.goToStep(afterFirst);
  await student.reads("#console", /integer\? 3$/);
  await student.reads("#unread-text", "Input to come: 4 0");
  await student.press("r");
  await student.reads("#status", "Halted Exit Status: 7");
  await student.goToStep(afterFirst);
  await student.click("Forget");
  await student.press("r");
  await student.type("10");
  await student.click("End input");
  await student.reads("#status", /^Fault .*input/);
  await student.reads('#stack [data-address="0"] .value', "13");
});

test("going back restores a plugin's state", async () => {
  const plugin = path.join(build, "example-plugins", "rand.so");
  const dice = student.write("dice.sam", "PUSHIMM 1000000\nRAND\nPUSHIMM 1000000\nRAND\nSTOP\n");
  await student.debug("--plugin", plugin, dice);
  await student.goToStep(4);
  const rolls = await student.texts("#stack [data-address] .value");
  assert.equal(new Set(rolls).size, 2);
  await student.press("ArrowLeft", "Shift+S", "s", "s");
  assert.deepEqual(await student.texts("#stack [data-address] .value"), rolls);
});

test("faults and warnings are at their lines, with the way back open", async () => {
  const source = "PUSHIMMF 1.5\nPUSHIMM 2\nADD\nfirst: second:\nPUSHIMM 0\nDIV\nSTOP\n";
  await student.debug("--check", student.write("bad.sam", source));
  await student.press("r");
  await student.reads("#status", /^Fault Division by zero/);
  await student.reads('#source [data-line="6"] + .row', "✖ fault: division by zero");
  await student.reads('#source [data-line="3"] + .row', /^▲ warning: ADD uses FLOAT 1.5/);
  await student.press("ArrowLeft", "ArrowLeft");
  await student.reads("#source .remark.fault", "");
  await student.reads("#help", /^first: second: PUSHIMM 0 .*Pushes an integer/);
  await student.click("Go to its step");
  assert.equal(await student.step(), 3);
});

test("the verifier's warning is there from the start, with the line that it was compiled from", async () => {
  const source = "//@ file p.lo\n//@ line 7\nPUSHIMM 1 DUP JUMPC end\nDUP\nend: STOP\n";
  await student.debug("--check", student.write("uneven.sam", source));
  await student.reads('#source [data-line="4"] + .row', /^▲ warning: the stack is unbalanced/);
  assert.ok((await student.texts("#source .remark")).includes("· compiled from p.lo:7"));
  await student.press("r");
  await student.click("Go to its step");
  assert.equal(await student.step(), 0);
});
