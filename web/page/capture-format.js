// The lines of a capture of version 1, as docs/captures.md defines them.
/** @import { Call, Cell, Collection, Description, Piece, Problem, Range } from "./types.js" */
/** @import { Shape } from "./shapes.js" */
import { between, count, flag, list, nullable, optional, record, text, tuple, word } from "./shapes.js";

/**
 * @typedef {{format: string, version: number, first: number, blank: Cell, program: Description}} Header
 * @typedef {{steps: number, status: string, result: string, error: Problem | null}} Ending
 *
 * @typedef {object} Line
 * @property {number} at
 * @property {number[]} regs
 * @property {Range} stack
 * @property {Cell[]} [wrote]
 * @property {Cell[]} [cells]
 * @property {number} [left]
 * @property {Call[]} [entered]
 * @property {number[]} [gone]
 * @property {Range[]} [new]
 * @property {[begin: number, text: string | null][]} [strings]
 * @property {Collection} [collection]
 * @property {Piece[]} [console]
 * @property {Problem[]} [warnings]
 * @property {[offset: number, levels: string][]} [pixels]
 */

export const format = "samvm-capture";
export const version = 1;

const largestMemory = 2 ** 28;
const longestScreenSide = 4096;

const cell = tuple(word, text, word, text, count, optional(text), optional(text), optional(count));
const problem = record({ kind: text, message: text, file: text, line: count, column: count, notes: list(text) });
const screenSide = between(1, longestScreenSide);

const program = record({
  machine: text,
  memory: between(1, largestMemory),
  typed_heap: flag,
  collects: flag,
  code_in_memory: flag,
  screen: nullable(record({ width: screenSide, height: screenSide })),
  sources: list(record({ name: text, text })),
  labels: list(tuple(text, word)),
  instructions: list(record({ name: text, operands: list(text), stack: text, summary: text })),
  statements: list(tuple(word, count, count, count, count, text)),
  openers: list(word),
  registers: list(record({ name: text, role: text })),
  errors: list(() => false),
});

/** @type {Shape} */
export const isHeader = (value) =>
  record({ first: count, blank: cell, program })(value) &&
  /** @type {Header} */ (value).program.statements.every(
    ([, source, , , instruction]) =>
      source < value.program.sources.length && instruction < value.program.instructions.length,
  );

export const isEnding = record({
  steps: count,
  status: (value) => ["halted", "fault", "limit", "cut"].includes(value),
  result: text,
  error: nullable(problem),
});

/** @param {Description} description */
export function lineShape({ memory, registers }) {
  const address = between(0, memory);
  const pair = tuple(address, address);
  /** @type {Shape} */
  const range = (value) => pair(value) && value[0] <= value[1];
  /** @type {(shape: Shape) => Shape} */
  const some = (shape) => optional(list(shape));
  return record({
    at: word,
    regs: tuple(...registers.map(() => word)),
    stack: range,
    wrote: some(cell),
    cells: some(cell),
    left: optional(count),
    entered: some(tuple(text, word, word)),
    gone: some(address),
    new: some(range),
    strings: some(tuple(address, nullable(text))),
    collection: optional(
      record({ counts: tuple(count, count, count), moved: list(tuple(address, address, address)), died: list(range) }),
    ),
    console: some(tuple(text, text)),
    warnings: some(problem),
    pixels: some(tuple(count, text)),
  });
}
