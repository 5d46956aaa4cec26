// The forms that samvm sends and that captures hold. workbench/debugging/json writes them.

/**
 * @typedef {[address: number, type: string, value: number, text: string, kind: number,
 *   note?: string, colour?: string, depth?: number]} Cell
 * @typedef {[begin: number, end: number]} Range
 * @typedef {[address: number, source: number, line: number, column: number, instruction: number,
 *   text: string]} Statement
 * @typedef {[source: number, line: number, address: number]} LineEntry Where a breakpoint on a line stops.
 * @typedef {[name: string, begin: number, calledAt: number]} Call
 * @typedef {[kind: string, text: string]} Piece Of the console: "output", "prompt" or "input".
 * @typedef {{name: string, operands: string[], stack: string, summary: string}} Instruction
 * @typedef {{kind: string, message: string, file: string, line: number, column: number, notes: string[],
 *   severity?: string, origin?: {file: string, line: number}}} Problem
 */

/**
 * @typedef {object} Description What stays the same during a run.
 * @property {string} machine
 * @property {number} memory How many cells there are.
 * @property {boolean} typed_heap A pointer into the heap is known by its cell's kind.
 * @property {boolean} collects The heap may collect garbage.
 * @property {boolean} code_in_memory
 * @property {{width: number, height: number} | null} screen
 * @property {{name: string, text: string}[]} sources
 * @property {[name: string, address: number][]} labels
 * @property {Instruction[]} instructions
 * @property {Statement[]} statements
 * @property {LineEntry[]} line_entries
 * @property {number[]} start_up The addresses of the statements that a compiler added to start the program.
 * @property {number[]} openers The addresses of the words that open nested blocks of code.
 * @property {{name: string, role: string}[]} registers
 * @property {Problem[]} warnings The assembler's.
 * @property {Problem[]} errors Why the program cannot run.
 */

/**
 * @typedef {{name: string, begin: number, end: number, depth: number}} Frame
 * @typedef {{cells: Cell[], frames: Frame[]}} Slice Some of the stack.
 * @typedef {{begin: number, end: number, string: string | null, cells: Cell[]}} HeapObject
 * @typedef {{count: number, first: number, earlier: number, later: number, objects: HeapObject[]}} HeapPage
 * @typedef {{counts: [moved: number, died: number, stayed: number],
 *   moved: [begin: number, end: number, destination: number][], died: Range[]}} Collection
 * @typedef {{position: number, registers: number[], written: number[], collection: Collection | null}} Changes
 */

/**
 * @typedef {object} State What is shown of one step.
 * @property {number} step
 * @property {number} first The earliest step that can be reached.
 * @property {number} furthest
 * @property {string} status "paused", "waiting", "halted", "fault", "limit", or "cut" where a capture stops early.
 * @property {string} reason The kind of stop that ended the last move, or "none" if a search found none.
 * @property {number} position
 * @property {number[]} registers
 * @property {Range} stack
 * @property {Slice} top
 * @property {number} depth
 * @property {Call[]} calls Innermost first.
 * @property {HeapPage} heap
 * @property {Cell[]} watched
 * @property {Changes | null} changes What the last step did, with the registers as they were before it.
 * @property {{pieces: Piece[], clipped: boolean, unread: string[], ended: boolean}} console
 * @property {string} screen Grey levels, in base 64.
 * @property {Problem[]} warnings
 * @property {Problem | null} error
 * @property {string} result
 */

/**
 * @typedef {object} Order A move, or a request for cells.
 * @property {string} action
 * @property {number} [number] A step, an address, a warning's index, or for "run" the most steps to take.
 * @property {number} [count] How many cells.
 * @property {string} [text] A line of input.
 * @property {number[]} [breakpoints]
 *
 * @typedef {Order & {revision: number, breakpoints: number[], watches: number[], heapFrom: number}} Command
 * @typedef {{revision: number, activity: string, state?: State, slice?: Slice | null}} Answer
 *   Until `activity` is empty, the action "continue" carries the move on.
 * @typedef {{command(command: Command): Promise<Answer>}} Engine A live machine, or a capture's player.
 */

/**
 * The lines of a capture.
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

/** The values of a cell's `kind`. */
export const kinds = { integer: 0, real: 1, character: 2, memoryAddress: 3, programAddress: 4 };

/** How much one state holds. samvm keeps to the same limits. */
export const limits = { topCells: 256, calls: 100, objects: 64, cellsInObject: 12, watches: 64, consoleText: 32768 };
