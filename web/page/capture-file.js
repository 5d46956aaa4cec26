// Unpacks a capture, checks it, and hands out its lines.
/** @import { Ending, Header, Line } from "./capture-format.js" */
import { format, isEnding, isHeader, lineShape, version } from "./capture-format.js";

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

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  static async open(bytes) {
    if (bytes.length === 0) {
      throw badCapture("empty");
    }
    if (!isPacked(bytes)) {
      throw new Error(`it is not a capture, or its start is damaged. ${remedy}`);
    }
    return new CaptureFile(await unpack(bytes));
  }

  /** @param {string} text */
  constructor(text) {
    this.#text = text;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      this.#starts.push(end + 1);
    }
    /** @type {Header} */
    this.header = this.#parse(0);
    if (this.header?.format !== format || !Number.isInteger(this.header.version)) {
      throw new Error("it is not a capture, which is what 'samvm capture' writes");
    }
    if (this.header.version !== version) {
      throw new Error(`it is a capture of version ${this.header.version}, and this samvm reads version ${version}`);
    }
    const lines = this.#starts.length - 1;
    /** @type {Ending} */
    this.ending = this.#parse(lines - 1);
    if (!isEnding(this.ending)) {
      throw badCapture("cut off");
    }
    // Besides the steps there are the header, the state before the first step, and the ending.
    if (!isHeader(this.header) || this.ending.steps !== lines - 3) {
      throw badCapture("damaged");
    }
    this.#isLine = lineShape(this.header.program);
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
