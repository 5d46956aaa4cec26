// Runs samvm in a scratch folder. It needs no browser and no package.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const build = process.env.SAMVM_BUILD ?? path.join(root, "build");
export const example = (name) => path.join(root, "examples", name);

const program = path.join(build, "bin", "samvm");
// A developer's own choices must not change what the tests see.
const environment = { ...process.env, SAMVM_MACHINE: undefined, SAMVM_PLUGIN_PATH: undefined };

/** A folder of files, and a terminal in it. */
export class Shell {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "samvm-browser-"));
  #servers = [];

  async close() {
    await this.stopServers();
    fs.rmSync(this.folder, { recursive: true });
  }

  async stopServers() {
    const running = this.#servers.splice(0).filter((server) => server.kill("SIGINT"));
    await Promise.all(running.map((server) => once(server, "exit")));
  }

  path(name) {
    return path.join(this.folder, name);
  }

  /** Replaces a file as an editor does, and returns its path. */
  write(name, contents) {
    fs.writeFileSync(this.path("draft"), contents);
    fs.renameSync(this.path("draft"), this.path(name));
    return this.path(name);
  }

  /** Runs a command to its end. */
  samvm(words, input = "") {
    return spawnSync(program, words, { cwd: this.folder, env: environment, input, encoding: "utf8" });
  }

  /** Starts `samvm debug`, and returns the address that it prints. */
  async serve(...words) {
    const options = { cwd: this.folder, env: environment, stdio: ["ignore", "pipe", "ignore"] };
    const server = spawn(program, ["debug", "--no-open", ...words], options);
    this.#servers.push(server);
    for await (const address of createInterface(server.stdout)) {
      return address;
    }
    assert.fail(`samvm debug ${words.join(" ")} printed no address`);
  }
}
