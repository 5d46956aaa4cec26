// The module's thread: gives it this computer's files and streams, and calls its main().
import fs from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { mountHostFiles } from "./host-files.js";
import { Mailbox } from "./mailbox.js";
import { pathsFor } from "./paths.js";
/** @import { Request } from "./mailbox.js" */

const installation = new URL("..", import.meta.url);
const mailbox = new Mailbox(workerData.memory);
const paths = pathsFor(process.platform);
let isReading = false;

/** @param {Request} request */
const ask = (request) => parentPort?.postMessage(request);

/** @type {(name: string) => number} */
const errorNumber = (name) => samvm.ERRNO_CODES[name] ?? samvm.ERRNO_CODES.EIO;

/** What launcher/platform/webassembly/streams.cpp calls. */
const host = {
  isTerminal: (/** @type {number} */ descriptor) => workerData.terminals[descriptor],
  catchInterrupts: () => ask({ kind: "catch-interrupts" }),
  interrupted: () => mailbox.isInterrupted,
  /**
   * @param {Uint8Array | Int8Array} buffer
   * @param {number} milliseconds
   */
  readInput(buffer, milliseconds) {
    if (!isReading) {
      ask({ kind: "read" });
    }
    const answer = mailbox.input.take(milliseconds);
    isReading = answer === undefined;
    if (!answer || answer.error) {
      return -errorNumber(answer?.error ?? "EAGAIN");
    }
    buffer.set(answer.bytes);
    return answer.bytes.length;
  },
};

/**
 * Emscripten's own standard streams take lines of text, and a capture is bytes.
 * @param {1 | 2} descriptor
 */
function connectOutput(descriptor) {
  const stream = samvm.FS.getStream(descriptor);
  stream.tty = undefined;
  stream.stream_ops = {
    /** @type {(stream: unknown, memory: Int8Array, offset: number, size: number) => number} */
    write(_stream, memory, offset, size) {
      if (size > 0) {
        ask({ kind: "write", descriptor, bytes: new Uint8Array(memory.subarray(offset, offset + size)) });
        const error = mailbox.written.take()?.error;
        if (error) {
          throw new samvm.FS.ErrnoError(errorNumber(error));
        }
      }
      return size;
    },
  };
}

/**
 * Emscripten takes each character of an environment variable for one byte.
 * @param {string} text
 */
const asBytes = (text) => Buffer.from(text).toString("latin1");

const { default: createModule } = await import(new URL("share/samvm/site/samvm.js", installation).href);
/** @type {any} Emscripten's module, which comes with no types. */
const samvm = await createModule({
  host,
  wasmBinary: fs.readFileSync(new URL("share/samvm/site/samvm.wasm", installation)),
  preRun: (/** @type {{ENV: Record<string, string>}} */ { ENV }) => {
    ENV.SAMVM_MACHINE = asBytes(paths.argument(process.env.SAMVM_MACHINE ?? ""));
    ENV.TMPDIR = asBytes(paths.argument(os.tmpdir()));
  },
});
connectOutput(1);
connectOutput(2);
mountHostFiles(samvm.FS, errorNumber, paths, fileURLToPath(installation));
samvm.FS.chdir(paths.inside(process.cwd()));
ask({ kind: "exit", code: samvm.callMain(paths.commandLine(workerData.words)) });
