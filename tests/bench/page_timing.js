// Times the debugger's page in Chromium on a very large program, for bench_debugger.py. Prints JSON.
import assert from "node:assert/strict";
import { Student, launchChromium } from "../browser/harness.js";

const browser = await launchChromium();
const student = new Student();
await student.openTabIn(browser);
const milliseconds = {};

/** From a key's press to the frame that shows what came of it. */
async function timeKey(key, selector = "body") {
  await student.page.evaluate(() => {
    const nextFrame = () => new Promise(requestAnimationFrame);
    const isWaiting = () =>
      document.getElementById("main").ariaBusy === "true" || document.querySelectorAll("#stack .free").length > 1;
    window.timed = new Promise((resolve) => addEventListener("keydown", resolve, { once: true })).then(
      async (event) => {
        do {
          await nextFrame();
        } while (isWaiting());
        return performance.now() - event.timeStamp;
      },
    );
  });
  await student.page.locator(selector).press(key);
  return student.page.evaluate(() => window.timed);
}

try {
  const source = `ADDSP 1000000\n${"PUSHIMM 1\nADD\n".repeat(49_999)}STOP\n`;
  const address = await student.serve(
    "--set",
    "memory={size: 2000000, stack: 1100000}",
    student.write("p.sam", source),
  );
  const start = performance.now();
  await student.visit(address);
  milliseconds["load the page"] = performance.now() - start;
  await student.goToStep(50_000);
  milliseconds["step"] = await timeKey("s");
  milliseconds["step back"] = await timeKey("ArrowLeft");
  assert.equal(await student.step(), 50_000);
  milliseconds["scroll to the end of the source"] = await timeKey("End", "#source");
  milliseconds["scroll to the bottom of the stack"] = await timeKey("End", "#stack");
  milliseconds["run to the end"] = await timeKey("r");
  await student.reads("#status", /^Halted/);
  console.log(JSON.stringify(milliseconds));
} finally {
  await browser.close();
  await student.close();
}
