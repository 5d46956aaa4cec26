// Unpacks a capture, checks it, and hands out its lines.
/** @import { Ending, Header, Line } from "./types.js" */
import { completeProgram } from "./capture-0.1.js";
import { TestMaker } from "./schema.js";

const largestUnpacked = 256 * 2 ** 20;
const remedy = "Copy it again, or record it again with 'samvm capture'";

/** @param {string} problem */
export const badCapture = (problem) => new Error(`the capture is ${problem}. ${remedy}`);

/** @param {Uint8Array} bytes */
export const isPacked = (bytes) => bytes[0] === 0x1f && bytes[1] === 0x8b;

export class CaptureFile {
  #text;
  /** Where each line starts, and then where the last one ends. */
  #starts = [0];
  #isLine;

  /**
   * @param {Uint8Array<ArrayBuffer>} bytes
   * @param {any} schema The contents of capture.schema.json.
   */
  static async open(bytes, schema) {
    if (bytes.length === 0) {
      throw badCapture("empty");
    }
    if (!isPacked(bytes)) {
      throw new Error(`it is not a capture, or its start is damaged. ${remedy}`);
    }
    return new CaptureFile(await unpack(bytes), schema);
  }

  /**
   * @param {string} text
   * @param {any} schema
   */
  constructor(text, schema) {
    this.#text = text;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      this.#starts.push(end + 1);
    }
    /** @type {Header} */
    this.header = this.#parse(0);
    const { format, version } = schema.$defs.header.properties;
    if (
      !format.enum.includes(this.header?.format) ||
      !Number.isInteger(this.header.version) ||
      this.header.version < 0
    ) {
      throw new Error("it is not a capture, which is what 'samvm capture' writes");
    }
    if (!version.enum.includes(this.header.version)) {
      const known = version.enum.join(" and ");
      throw new Error(`it is a capture of version ${this.header.version}, and this samvm reads version ${known}`);
    }
    const lines = this.#starts.length - 1;
    /** @type {Ending} */
    this.ending = this.#parse(lines - 1);
    if (!Number.isInteger(this.ending?.steps)) {
      throw badCapture("cut off");
    }
    // Besides the steps there are the header, the state before the first step, and the ending.
    if (this.ending.steps !== lines - 3) {
      throw badCapture("damaged");
    }
    const tests = new TestMaker(schema, this.header.program);
    if (!tests.named("header")(this.header)) {
      throw badCapture("damaged in its header");
    }
    if (!tests.named("ending")(this.ending)) {
      throw badCapture("damaged in its ending");
    }
    this.#isLine = tests.named("step");
    completeProgram(this.header.program);
  }

  /** @param {number} index */
  #parse(index) {
    try {
      return JSON.parse(this.#text.slice(this.#starts[index], this.#starts[index + 1]));
    } catch {
      return undefined;
    }
  }

  /**
   * @param {number} index Of a step, counted from the capture's first state.
   * @returns {Line}
   */
  line(index) {
    const line = this.#parse(index + 1);
    if (!this.#isLine(line)) {
      throw badCapture(`damaged at step ${this.header.first + index}`);
    }
    return line;
  }
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function unpack(bytes) {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const decoder = new TextDecoder();
  let text = "";
  for (let size = 0; size <= largestUnpacked;) {
    const { value } = await reader.read().catch(() => {
      throw badCapture("cut off or damaged");
    });
    if (!value) {
      return text;
    }
    size += value.length;
    text += decoder.decode(value, { stream: true });
  }
  await reader.cancel();
  throw new Error("it unpacks to more than the limit of 256 MiB");
}
