// How the main thread answers the module's thread, which cannot take a message while it runs: through shared memory.

/**
 * @typedef {{kind: "write", descriptor: 1 | 2, bytes: Uint8Array} | {kind: "read"} | {kind: "catch-interrupts"}
 *   | {kind: "exit", code: number}} Request
 */

const inputCapacity = 65536;
/** Enough for the name of any error, such as "EPIPE". */
const errorCapacity = 32;
const fields = { isAnswered: 0, size: 1, isError: 2 };
const headerSize = 16;

/** Holds one answer at a time: some bytes, or the name of an error. */
class Slot {
  #header;
  #bytes;

  /**
   * @param {SharedArrayBuffer} memory
   * @param {number} offset
   * @param {number} capacity
   */
  constructor(memory, offset, capacity) {
    this.capacity = capacity;
    this.end = offset + headerSize + capacity;
    this.#header = new Int32Array(memory, offset, Object.keys(fields).length);
    this.#bytes = new Uint8Array(memory, offset + headerSize, capacity);
  }

  /**
   * @param {Uint8Array} bytes
   * @param {string} error Empty for none.
   */
  answer(bytes, error) {
    const contents = error ? Buffer.from(error).subarray(0, errorCapacity) : bytes;
    this.#bytes.set(contents);
    this.#header[fields.size] = contents.length;
    this.#header[fields.isError] = Number(error !== "");
    Atomics.store(this.#header, fields.isAnswered, 1);
    Atomics.notify(this.#header, fields.isAnswered);
  }

  /** Waits for the answer. Undefined if it does not come in time; it may then be waited for again. */
  take(milliseconds = Infinity) {
    // A notice that was meant for the last answer may come late, and wake this thread with nothing to take.
    while (Atomics.load(this.#header, fields.isAnswered) === 0) {
      if (Atomics.wait(this.#header, fields.isAnswered, 0, milliseconds) === "timed-out") {
        return undefined;
      }
    }
    Atomics.store(this.#header, fields.isAnswered, 0);
    const bytes = this.#bytes.slice(0, this.#header[fields.size]);
    return { bytes, error: this.#header[fields.isError] ? Buffer.from(bytes).toString() : "" };
  }
}

export class Mailbox {
  #interrupted;

  constructor(memory = new SharedArrayBuffer(3 * headerSize + errorCapacity + inputCapacity)) {
    this.memory = memory;
    this.#interrupted = new Int32Array(memory, 0, 1);
    this.written = new Slot(memory, headerSize, errorCapacity);
    this.input = new Slot(memory, this.written.end, inputCapacity);
  }

  interrupt() {
    Atomics.store(this.#interrupted, 0, 1);
  }

  get isInterrupted() {
    return Atomics.load(this.#interrupted, 0) !== 0;
  }
}
