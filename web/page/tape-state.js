// Describes a tape's present step as samvm describes a live machine's, so that the views need not know which they have.
/** @import { Call, Command, Frame, HeapPage, Piece, Slice, State } from "./types.js" */
/** @import { Chain, Tape } from "./tape.js" */
import { countLeading } from "./search.js";
import { toBase64 } from "./text.js";
import { limits } from "./types.js";

/** @type {(tape: Tape, begin: number, end: number) => Slice["cells"]} */
const cellsOf = (tape, begin, end) =>
  Array.from({ length: Math.min(end, tape.file.header.program.memory) - begin }, (_, index) =>
    tape.cell(begin + index),
  );

/**
 * @template {{index: number}} Item
 * @param {Tape} tape
 * @param {Item[]} items
 */
const countSoFar = (tape, items) => countLeading(items, ({ index }) => index <= tape.index);

/**
 * @param {Tape} tape
 * @param {number} begin
 * @param {number} end
 * @returns {Slice}
 */
export function describeSlice(tape, begin, end) {
  /** @type {Frame[]} */
  const frames = [];
  let top = tape.file.line(tape.index).stack[1];
  /** @type {Chain | undefined} */
  let chain = tape.chains[tape.index];
  for (; chain && top > begin; chain = chain.caller) {
    const [name, bottom] = chain.call;
    if (bottom < end && bottom < top) {
      frames.push({ name, begin: bottom, end: top, depth: chain.depth });
    }
    top = Math.min(top, bottom);
  }
  return { cells: cellsOf(tape, begin, end), frames };
}

/** @param {Tape} tape */
function describeCalls(tape) {
  /** @type {Call[]} */
  const calls = [];
  /** @type {Chain | undefined} */
  let chain = tape.chains[tape.index];
  for (; chain && calls.length < limits.calls; chain = chain.caller) {
    calls.push(chain.call);
  }
  return calls;
}

/**
 * @param {Tape} tape
 * @param {number} from
 * @returns {HeapPage}
 */
function describeHeap(tape, from) {
  const begins = Int32Array.from(tape.objects.keys()).sort();
  const endOf = (/** @type {number} */ begin) => tape.objects.get(begin) ?? begin;
  const wanted = countLeading(begins, (begin) => endOf(begin) <= from);
  const first = Math.max(0, Math.min(wanted, begins.length - limits.objects));
  return {
    count: begins.length,
    first,
    earlier: first > 0 ? begins[Math.max(0, first - limits.objects)] : -1,
    later: begins[first + limits.objects] ?? -1,
    objects: Array.from(begins.subarray(first, first + limits.objects), (begin) => ({
      begin,
      end: endOf(begin),
      string: tape.strings.get(begin) ?? null,
      cells: cellsOf(tape, begin, Math.min(endOf(begin), begin + limits.cellsInObject)),
    })),
  };
}

/** @param {Tape} tape */
function describeConsole(tape) {
  /** @type {Piece[]} */
  const backwards = [];
  let earlier = countSoFar(tape, tape.pieces);
  for (let size = 0; earlier > 0 && size < limits.consoleText;) {
    const [kind, text] = tape.pieces[--earlier].piece;
    const later = backwards.at(-1);
    if (later?.[0] === kind) {
      later[1] = text + later[1];
    } else {
      backwards.push([kind, text]);
    }
    size += text.length + 1;
  }
  return { pieces: backwards.reverse(), clipped: earlier > 0, unread: [], ended: false };
}

/** @param {Tape} tape */
function describeScreen(tape) {
  const { screen } = tape.file.header.program;
  const picture = new Uint8Array(screen ? screen.width * screen.height : 0).fill(255);
  for (const { offset, levels } of tape.patches.slice(0, countSoFar(tape, tape.patches))) {
    picture.set(levels, offset);
  }
  return toBase64(picture);
}

/**
 * @param {Tape} tape
 * @param {Command} command
 * @param {string} reason
 * @returns {State}
 */
export function describeState(tape, { watches, heapFrom }, reason) {
  const { header, ending } = tape.file;
  const line = tape.file.line(tape.index);
  const before = tape.index > 0 ? tape.file.line(tape.index - 1) : null;
  const isLast = tape.index === tape.last;
  const [bottom, top] = line.stack;
  return {
    step: header.first + tape.index,
    first: header.first,
    furthest: header.first + tape.last,
    status: isLast ? ending.status : "paused",
    reason,
    position: line.at,
    registers: line.regs,
    stack: line.stack,
    top: describeSlice(tape, Math.max(bottom, top - limits.topCells), top),
    depth: tape.chains[tape.index].depth,
    calls: describeCalls(tape),
    heap: describeHeap(tape, heapFrom),
    watched: watches.map((address) => tape.cell(address)),
    changes: before && {
      position: before.at,
      registers: before.regs,
      written: (line.wrote ?? []).map(([address]) => address),
      collection: line.collection ?? null,
    },
    console: describeConsole(tape),
    screen: describeScreen(tape),
    warnings: tape.warnings.slice(0, countSoFar(tape, tape.warnings)).map(({ warning }) => warning),
    error: isLast ? ending.error : null,
    result: isLast ? ending.result : "",
  };
}
