// Follows the advice that `samvm site` gives for a machine with a C++ plugin, to a site where that plugin runs.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { build, example, root, studentForTests } from "../browser/harness.js";
import { host, run } from "./hosting.js";

const student = studentForTests();

test("a course's plugin is built into a playground", async (context) => {
  fs.cpSync(example("course"), student.path("my course"), { recursive: true });
  run(student.path("my course"), "cmake", "-B", "build", `-DCMAKE_PREFIX_PATH=${build}`);
  run(student.path("my course"), "cmake", "--build", "build");
  const words = ["site", "-m", "my course/course.yaml", "my course", "-o", "public"];
  const refused = student.samvm(words);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /C\+\+ plugin 'gcd'.*dev web --plugin.*samvm site --playground/s);

  run(student.folder, path.join(root, "dev"), "web", "--plugin", "my course", "--output", "playground");
  const written = student.samvm([...words, "--playground", "playground"]);
  assert.equal(written.status, 0, written.stderr);
  const server = await host(student.path("public"));
  context.after(server.stop);
  await student.visit(server.address);
  await student.reads("#editor .instruction >> text=GCD", "GCD");
  await student.click("Run");
  await student.reads("#status", /Halted.*\b5$/);
});
