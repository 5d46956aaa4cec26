#!/usr/bin/env node
// The samvm command. The module runs on a thread of its own, so that this one is free for Ctrl-C and the streams.
import fs from "node:fs";
import os from "node:os";
import { isatty } from "node:tty";
import { Worker } from "node:worker_threads";
import { Mailbox } from "../lib/mailbox.js";
/** @import { Request } from "../lib/mailbox.js" */

const usageExitCode = 2;
const oldestNode = 20;

if (Number.parseInt(process.versions.node) < oldestNode) {
  console.error(`samvm: error: this is Node ${process.versions.node}, and samvm needs Node ${oldestNode} or later`);
  process.exit(usageExitCode);
}

const mailbox = new Mailbox();

/** @param {NodeJS.ErrnoException | null | undefined} error */
const codeOf = (error) => (error ? (error.code ?? "EIO") : "");

/**
 * Node's own streams, unlike plain reads and writes, cope with a Windows console and with pipes that do not block.
 * @param {1 | 2} descriptor
 * @param {Uint8Array} bytes
 */
function write(descriptor, bytes) {
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  if (stream.listenerCount("error") === 0) {
    // The callback is told too. With no listener, an error would end the process.
    stream.on("error", () => {});
  }
  stream.write(bytes, (error) => mailbox.written.answer(new Uint8Array(), codeOf(stream.errored ?? error)));
}

/** Standard input is left alone until the program reads, since it may be meant for the next command of a script. */
function read() {
  if (fs.fstatSync(0).isDirectory()) {
    mailbox.input.answer(new Uint8Array(), "EISDIR");
    return;
  }
  const { stdin } = process;
  const bytes = stdin.read(Math.min(stdin.readableLength, mailbox.input.capacity) || undefined);
  if (bytes || stdin.readableEnded || stdin.errored) {
    mailbox.input.answer(bytes ?? new Uint8Array(), codeOf(stdin.errored));
    return;
  }
  const events = ["readable", "end", "error"];
  const again = () => {
    events.forEach((event) => stdin.off(event, again));
    read();
  };
  events.forEach((event) => stdin.on(event, again));
}

function catchInterrupts() {
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => {
      if (mailbox.isInterrupted && signal === "SIGINT") {
        process.removeAllListeners(signal);
        process.kill(process.pid, signal);
      }
      mailbox.interrupt();
    });
  }
}

const worker = new Worker(new URL("../lib/command.js", import.meta.url), {
  workerData: { memory: mailbox.memory, words: process.argv.slice(2), terminals: [0, 1, 2].map((fd) => isatty(fd)) },
  // Nested YAML and expressions are read by recursion, and a native samvm has this much stack for it.
  resourceLimits: { stackSizeMb: 8 },
  // Otherwise Node would set up this process's streams to pass the worker's on, which takes time.
  stdout: true,
  stderr: true,
});
worker.on("message", (/** @type {Request} */ request) => {
  if (request.kind === "write") {
    write(request.descriptor, request.bytes);
  } else if (request.kind === "read") {
    read();
  } else if (request.kind === "catch-interrupts") {
    catchInterrupts();
  } else {
    process.exit(request.code);
  }
});
worker.on("error", (error) => {
  fs.writeSync(2, `samvm: error: WebAssembly failed: ${error.message}${os.EOL}`);
  process.exit(usageExitCode);
});
