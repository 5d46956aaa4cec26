// Colours a line of source. It knows no language: it goes by the program's own instructions and labels.
/** @import { Place, Program } from "./program.js" */
import { make } from "./dom.js";
import { visible } from "./text.js";

/** A compiler may put a whole program on one line. */
const mostCharacters = 500;

const tokens = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|(\/\/|(?<!\S)[;#])|-?\d[\w.]*|[\p{L}_][\p{L}\p{N}_]*|\s+|./gsu;

/**
 * @param {Program} program
 * @param {string} token
 * @param {boolean} startsStatement
 */
function classOf(program, token, startsStatement) {
  if (/^["'].|^-?\d/.test(token)) {
    return "literal";
  }
  if (startsStatement && program.instructions.has(token.toLowerCase())) {
    return "instruction";
  }
  return program.labelNames.has(token) ? "label-name" : "";
}

/**
 * @param {Program} program
 * @param {Place} place
 * @param {number} marked The column of a word to pick out, or 0.
 */
export function highlight(program, place, marked) {
  const whole = program.sources[place.source].lines[place.line - 1];
  const skipped = marked > mostCharacters ? marked - 40 : 0;
  const text = visible(whole.slice(skipped, skipped + mostCharacters));
  const statements = program.statementsOn(place);
  const starts = new Set(statements.map((statement) => statement[3]));
  const lastStart = statements.reduce((last, statement) => Math.max(last, statement[3]), 0);
  /** @type {(HTMLElement | string)[]} */
  const parts = skipped > 0 ? ["…"] : [];
  let column = skipped + 1;
  for (const { 0: token, 1: commentMark, index } of text.matchAll(tokens)) {
    // These marks begin a comment in some languages only, but no instruction is ever inside a comment.
    if (commentMark && column > lastStart) {
      parts.push(make("span", "comment", text.slice(index)));
      break;
    }
    const classes = classOf(program, token, starts.has(column));
    const next = column + [...token].length;
    const isMarked = column <= marked && marked < next;
    parts.push(classes || isMarked ? make(isMarked ? "mark" : "span", classes, token) : token);
    column = next;
  }
  return whole.length > skipped + mostCharacters ? [...parts, "…"] : parts;
}
