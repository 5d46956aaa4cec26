// How a cell of memory is shown, wherever it is.
/** @import { Session } from "./session.js" */
/** @import { Cell, HeapPage } from "./types.js" */
import { make } from "./dom.js";
import { countLeading } from "./search.js";
import { quoted, visible } from "./text.js";
import { kinds } from "./types.js";

/** A machine that types its cells in its own way gets a colour for each of its names, from these. */
const tones = 6;

/** @param {Cell} cell */
function toneOf([, type, , , kind]) {
  if (kind !== kinds.integer || type === "INT") {
    return kind % tones;
  }
  return 1 + ((type.charCodeAt(0) + type.length) % (tones - 1));
}

/** @param {Cell} cell */
export const typeBadge = (cell) => make("span", `type tone-${toneOf(cell)}`, visible(cell[1]));

/** @param {Cell} cell */
export const valueText = ([, , , text, kind]) => (kind === kinds.character ? quoted(text, "'") : visible(text));

/**
 * Whether a cell may point into the heap. Where cells have no types, any number might.
 * @param {Session} session
 * @param {Cell} cell
 */
export const mayPoint = ({ program }, cell) => cell[4] === kinds.memoryAddress || !program?.description.typed_heap;

/**
 * The object, among those listed, that a cell points into.
 * @param {Session} session
 * @param {Cell} cell
 */
export function targetOf(session, cell) {
  const objects = mayPoint(session, cell) ? (session.state?.heap.objects ?? []) : [];
  const value = cell[2];
  const object = objects[countLeading(objects, ({ begin }) => begin <= value) - 1];
  return object && (value < object.end || value === object.begin) ? object : undefined;
}

/**
 * Which way the heap's pages must be turned to reach what a cell may point to: -1, 1, or 0 for not at all.
 * @param {Session} session
 * @param {Cell} cell
 */
export function wayToTarget(session, cell) {
  const { heap, stack } = session.state ?? {};
  return heap && stack && mayPoint(session, cell) && cell[2] > stack[1] ? wayTo(heap, cell[2]) : 0;
}

/**
 * @param {HeapPage} heap
 * @param {number} address Above the stack.
 */
export function wayTo({ earlier, later, objects }, address) {
  if (later >= 0 && address >= later) {
    return 1;
  }
  return earlier >= 0 && address < objects[0].begin ? -1 : 0;
}

/**
 * As wayToTarget, for a cell that is known to be a pointer. Marking every large number would say nothing.
 * @param {Session} session
 * @param {Cell} cell
 */
export const wayOfPointer = (session, cell) => (cell[4] === kinds.memoryAddress ? wayToTarget(session, cell) : 0);

/**
 * What the program or machine says of a cell, or else what its value leads to.
 * @param {Session} session
 * @param {Cell} cell
 */
export function noteFor(session, cell) {
  const [, , value, , kind, note, colour = ""] = cell;
  if (note) {
    const element = make("span", "cell-note", visible(note));
    if (/^[a-z]+$/i.test(colour) && CSS.supports("color", colour)) {
      element.classList.add("coloured");
      element.style.setProperty("--note-colour", colour);
    }
    return element;
  }
  const way = wayOfPointer(session, cell);
  if (way !== 0) {
    return make("span", "cell-note elsewhere", way < 0 ? "‹ lower page" : "› higher page");
  }
  const place = kind === kinds.programAddress ? session.program?.placeOf(value) : undefined;
  const labels = place && session.program?.labelsAt(value).join(", ");
  const string = targetOf(session, cell)?.string;
  const text = place ? visible(labels || `line ${place.line}`) : typeof string === "string" && quoted(string, '"');
  return text ? make("span", "cell-note", text) : undefined;
}

/**
 * Marks a cell's element as written by the last step, watched, or the start of an arrow.
 * @param {Session} session
 * @param {Cell} cell
 * @param {HTMLElement} element
 */
export function markCell(session, cell, element) {
  const [address] = cell;
  const written = session.state?.changes?.written ?? [];
  const isWritten = written[countLeading(written, (each) => each < address)] === address;
  const isWatched = session.watches.includes(address);
  const target = targetOf(session, cell);
  element.dataset.address = String(address);
  element.classList.toggle("changed", isWritten);
  element.classList.toggle("watched", isWatched);
  element.setAttribute(
    "aria-description",
    [isWritten && "just written", isWatched && "watched"].filter(Boolean).join(),
  );
  if (target) {
    element.dataset.target = String(target.begin);
    element.classList.toggle("guess", cell[4] !== kinds.memoryAddress);
  } else if (wayOfPointer(session, cell) !== 0) {
    element.dataset.target = wayOfPointer(session, cell) < 0 ? "lower" : "higher";
  }
  return element;
}
