// A capture's steps, read once into a form that can show any of them.
/** @import { Call, Cell, Line, Piece, Problem } from "./types.js" */
/** @import { CaptureFile } from "./capture-file.js" */
import { badCapture } from "./capture-file.js";
import { Journal } from "./journal.js";
import { fromBase64 } from "./text.js";

/** @typedef {{call: Call, depth: number, caller: Chain | undefined}} Chain Steps share their common calls. */

const linesBetweenRedraws = 20000;

/** Steps are counted here from the capture's first state. */
export class Recording {
  index = 0;
  #journal = new Journal();

  // These are as they were at `index`.
  /** @type {Map<number, Cell>} */
  #cells = new Map();
  /** @type {Map<number, number>} The step that last wrote each cell. */
  writers = new Map();
  /** @type {Map<number, number>} The end of the object at each address. */
  objects = new Map();
  /** @type {Map<number, string>} */
  strings = new Map();

  // These have an item for each step.
  /** @type {number[]} */
  positions = [];
  /** @type {Chain[]} */
  chains = [];

  // These are for the whole run, in order.
  /** @type {{index: number, piece: Piece}[]} */
  pieces = [];
  /** @type {{index: number, warning: Problem}[]} */
  warnings = [];
  /** @type {{index: number, offset: number, levels: Uint8Array}[]} */
  patches = [];
  /** @type {Set<number>} */
  collections = new Set();

  /** @param {CaptureFile} file */
  constructor(file) {
    this.file = file;
    this.last = file.ending.steps;
  }

  /**
   * @param {CaptureFile} file
   * @param {(fraction: number) => void} onProgress
   */
  static async read(file, onProgress) {
    const recording = new Recording(file);
    for (let index = 0; index <= recording.last; index++) {
      recording.#add(index, file.line(index));
      if (index % linesBetweenRedraws === linesBetweenRedraws - 1) {
        onProgress(index / recording.last);
        await new Promise((resolve) => setTimeout(resolve));
      }
    }
    recording.goTo(0);
    return recording;
  }

  /** @param {number} index */
  goTo(index) {
    this.index = Math.max(0, Math.min(index, this.last));
    this.#journal.goTo(this.index);
  }

  /**
   * @param {number} address
   * @returns {Cell}
   */
  cell(address) {
    return this.#cells.get(address) ?? /** @type {Cell} */ ([address, ...this.file.header.blank.slice(1)]);
  }

  /**
   * @param {number} index
   * @param {Line} line
   */
  #add(index, line) {
    const journal = this.#journal;
    for (const cell of line.wrote ?? []) {
      journal.set(this.#cells, cell[0], cell);
      journal.set(this.writers, cell[0], index);
    }
    for (const cell of line.cells ?? []) {
      // A new value that no instruction wrote is a collector's work. A new note is no write at all.
      if (!isSameValue(cell, this.cell(cell[0]))) {
        journal.set(this.writers, cell[0], index);
      }
      journal.set(this.#cells, cell[0], cell);
    }
    for (const begin of line.gone ?? []) {
      journal.set(this.objects, begin, undefined);
      journal.set(this.strings, begin, undefined);
    }
    line.new?.forEach(([begin, end]) => journal.set(this.objects, begin, end));
    line.strings?.forEach(([begin, text]) => journal.set(this.strings, begin, text ?? undefined));
    journal.endStep();

    this.positions.push(line.at);
    this.chains.push(this.#chainAfter(line));
    line.console?.forEach((piece) => this.pieces.push({ index, piece }));
    line.warnings?.forEach((warning) => this.warnings.push({ index, warning }));
    line.pixels?.forEach(([offset, levels]) => this.patches.push({ index, offset, levels: fromBase64(levels) }));
    if (line.collection) {
      this.collections.add(index);
    }
  }

  /** @param {Line} line */
  #chainAfter(line) {
    let chain = this.chains.at(-1);
    for (let left = line.left ?? 0; left > 0 && chain; left--) {
      chain = chain.caller;
    }
    for (const call of line.entered ?? []) {
      chain = { call, depth: (chain?.depth ?? 0) + 1, caller: chain };
    }
    if (!chain) {
      throw badCapture(`damaged at step ${this.file.header.first + this.chains.length}`);
    }
    return chain;
  }
}

/** @type {(one: Cell, other: Cell) => boolean} */
export const isSameValue = (one, other) => one[2] === other[2] && one[4] === other[4];
