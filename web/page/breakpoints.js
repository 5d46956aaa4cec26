// Breakpoints, which belong to lines and follow them when a file is edited.
/** @import { Place, Program } from "./program.js" */

/**
 * @typedef {object} Mark
 * @property {string} file The name of its source.
 * @property {number} line Where it is now.
 * @property {Anchor} anchor Where it last surely was.
 *
 * @typedef {{index: number, around: (string | null)[]}} Anchor A line, and the text of it and its neighbours.
 */

/** How many neighbours on each side a line is known by. */
const reach = 8;

export class Breakpoints {
  /** @type {Program | undefined} */
  #program;

  /** @param {Mark[]} marks */
  constructor(marks = []) {
    this.marks = marks;
  }

  /** @param {Program} program */
  moveTo(program) {
    this.#program = program;
    for (const mark of this.marks) {
      const source = program.sourceNamed(mark.file);
      if (source < 0) {
        continue;
      }
      const { lines } = program.sources[source];
      const { line, isSure } = follow(mark.anchor, lines);
      const withCode = program.lineWithCode({ source, line });
      mark.line = withCode ?? line;
      // A file that is empty, half written or wrong is soon replaced, and the line must be found again then.
      if (isSure && withCode !== undefined) {
        mark.anchor = anchorAt(withCode, lines);
      }
    }
  }

  /** @param {Place} place */
  #marksAt({ source, line }) {
    const file = this.#program?.sources[source]?.name;
    return this.marks.filter((mark) => mark.line === line && mark.file === file);
  }

  /** @param {Place} place */
  has(place) {
    return this.#marksAt(place).length > 0;
  }

  /**
   * A label or a comment stands for the next line with code. Returns false if there is none.
   * @param {Place} place
   */
  toggle(place) {
    const line = this.has(place) ? place.line : this.#program?.lineWithCode(place);
    if (line === undefined || !this.#program) {
      return false;
    }
    const { name, lines } = this.#program.sources[place.source];
    const present = this.#marksAt({ source: place.source, line });
    this.marks =
      present.length > 0
        ? this.marks.filter((mark) => !present.includes(mark))
        : [...this.marks, { file: name, line, anchor: anchorAt(line, lines) }];
    return true;
  }

  addresses() {
    const program = this.#program;
    return this.marks.flatMap(
      ({ file, line }) => program?.entriesOf({ source: program.sourceNamed(file), line }) ?? [],
    );
  }
}

/** @type {(lines: string[], index: number) => string | null} */
const textAt = (lines, index) => lines[index]?.trim() ?? null;

/** @type {(line: number, lines: string[]) => Anchor} */
const anchorAt = (line, lines) => ({
  index: line - 1,
  around: Array.from({ length: 2 * reach + 1 }, (_, offset) => textAt(lines, line - 1 - reach + offset)),
});

/**
 * Where a line has gone in an edited text, and whether most of its neighbours went with it.
 * @param {Anchor} anchor
 * @param {string[]} lines
 */
function follow({ index, around }, lines) {
  // Assembly repeats itself, so among the lines that read the same, the best has the most neighbours in common.
  /** @type {(candidate: number, offset: number) => boolean} */
  const agrees = (candidate, offset) => textAt(lines, candidate + offset) === around[reach + offset];
  let best = { index: Math.min(index, lines.length - 1), score: 0 };
  for (let candidate = 0; candidate < lines.length; candidate++) {
    // A line that was itself edited is found between its old neighbours.
    if (!agrees(candidate, 0) && !(agrees(candidate, -1) && agrees(candidate, 1))) {
      continue;
    }
    let score = 1 / (2 + Math.abs(candidate - index));
    for (let offset = -reach; offset <= reach; offset++) {
      score += Number(agrees(candidate, offset));
    }
    if (score > best.score) {
      best = { index: candidate, score };
    }
  }
  return { line: best.index + 1, isSure: best.score > reach + 1 };
}
