// Writes sites with the packed npm package, and serves them as the plainest web host would.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { createInterface } from "node:readline";
import { root } from "../browser/shell.js";

const packaged = path.join(root, "build-web", "installed", "bin", "samvm");

export function run(folder, program, ...words) {
  const done = spawnSync(program, words, { cwd: folder, encoding: "utf8" });
  assert.equal(done.status, 0, `${program} ${words.join(" ")}\n${done.stdout}${done.stderr}`);
}

export const writeSite = (folder, ...words) => run(folder, packaged, "site", ...words);

/** Serves a folder on loopback with Python's own server, which sets no special header. */
export async function host(folder) {
  const words = ["-u", "-m", "http.server", "--bind", "127.0.0.1", "0"];
  const server = spawn("python3", words, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  for await (const line of createInterface(server.stdout)) {
    return { address: `http://127.0.0.1:${/port (\d+)/.exec(line)[1]}/`, stop: () => server.kill() };
  }
  assert.fail("the web server did not start");
}
