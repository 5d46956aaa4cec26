// Describes the present step of a recording as samvm describes a live machine, so that the views serve both alike.
/** @import { Call, Command, Frame, HeapPage, Piece, Slice, State } from "./types.js" */
/** @import { Chain, Recording } from "./recording.js" */
import { countLeading } from "./search.js";
import { toBase64 } from "./text.js";
import { limits } from "./types.js";

/** @type {(recording: Recording, begin: number, end: number) => Slice["cells"]} */
const cellsOf = (recording, begin, end) =>
  Array.from({ length: Math.min(end, recording.file.header.program.memory) - begin }, (_, index) =>
    recording.cell(begin + index),
  );

/**
 * @template {{index: number}} Item
 * @param {Recording} recording
 * @param {Item[]} items
 */
const countSoFar = (recording, items) => countLeading(items, ({ index }) => index <= recording.index);

/**
 * @param {Recording} recording
 * @param {number} begin
 * @param {number} end
 * @returns {Slice}
 */
export function describeSlice(recording, begin, end) {
  /** @type {Frame[]} */
  const frames = [];
  let top = recording.file.line(recording.index).stack[1];
  /** @type {Chain | undefined} */
  let chain = recording.chains[recording.index];
  for (; chain && top > begin; chain = chain.caller) {
    const [name, bottom] = chain.call;
    if (bottom < end && bottom < top) {
      frames.push({ name, begin: bottom, end: top, depth: chain.depth });
    }
    top = Math.min(top, bottom);
  }
  return { cells: cellsOf(recording, begin, end), frames };
}

/** @param {Recording} recording */
function describeCalls(recording) {
  /** @type {Call[]} */
  const calls = [];
  /** @type {Chain | undefined} */
  let chain = recording.chains[recording.index];
  for (; chain && calls.length < limits.calls; chain = chain.caller) {
    calls.push(chain.call);
  }
  return calls;
}

/**
 * @param {Recording} recording
 * @param {number} from
 * @returns {HeapPage}
 */
function describeHeap(recording, from) {
  const begins = Int32Array.from(recording.objects.keys()).sort();
  const endOf = (/** @type {number} */ begin) => recording.objects.get(begin) ?? begin;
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
      string: recording.strings.get(begin) ?? null,
      cells: cellsOf(recording, begin, Math.min(endOf(begin), begin + limits.cellsInObject)),
    })),
  };
}

/** @param {Recording} recording */
function describeConsole(recording) {
  /** @type {Piece[]} */
  const backwards = [];
  let earlier = countSoFar(recording, recording.pieces);
  for (let size = 0; earlier > 0 && size < limits.consoleText;) {
    const [kind, text] = recording.pieces[--earlier].piece;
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

/** @param {Recording} recording */
function describeScreen(recording) {
  const { screen } = recording.file.header.program;
  const picture = new Uint8Array(screen ? screen.width * screen.height : 0).fill(255);
  for (const { offset, levels } of recording.patches.slice(0, countSoFar(recording, recording.patches))) {
    picture.set(levels, offset);
  }
  return toBase64(picture);
}

/**
 * @param {Recording} recording
 * @param {Command} command
 * @param {string} reason
 * @returns {State}
 */
export function describeState(recording, { watches, heapFrom }, reason) {
  const { header, ending } = recording.file;
  const line = recording.file.line(recording.index);
  const before = recording.index > 0 ? recording.file.line(recording.index - 1) : null;
  const isLast = recording.index === recording.last;
  const [bottom, top] = line.stack;
  return {
    step: header.first + recording.index,
    first: header.first,
    furthest: header.first + recording.last,
    status: isLast ? ending.status : "paused",
    reason,
    position: line.at,
    registers: line.regs,
    stack: line.stack,
    top: describeSlice(recording, Math.max(bottom, top - limits.topCells), top),
    depth: recording.chains[recording.index].depth,
    calls: describeCalls(recording),
    heap: describeHeap(recording, heapFrom),
    watched: watches.map((address) => recording.cell(address)),
    changes: before && {
      position: before.at,
      registers: before.regs,
      written: (line.wrote ?? []).map(([address]) => address),
      collection: line.collection ?? null,
    },
    console: describeConsole(recording),
    screen: describeScreen(recording),
    warnings: recording.warnings.slice(0, countSoFar(recording, recording.warnings)).map(({ warning }) => warning),
    error: isLast ? ending.error : null,
    result: isLast ? ending.result : "",
  };
}
