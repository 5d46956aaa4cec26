// The stack, growing upwards, grouped into frames.
/** @import { Session } from "./session.js" */
/** @import { Cell, Frame, Slice, State } from "./types.js" */
import { openCell } from "./cell-dialog.js";
import { markCell, noteFor, typeBadge, valueText } from "./cells.js";
import { byId, make } from "./dom.js";
import { LongList } from "./long-list.js";
import { countOf, visible } from "./text.js";

const cellsFetchedAround = 200;
const deepestIndent = 8;
const offsetsBelowBase = 4;
const offsetsAboveBase = 99;

/** @type {(slice: Slice | undefined, address: number) => Cell | undefined} */
const cellIn = (slice, address) => slice?.cells[address - slice.cells[0]?.[0]];

/** Row 0 is the free cell above the top, where the next push will go. */
export class StackView {
  #session;
  #box = byId("stack");
  #list;
  /** @type {State | undefined} */
  #state;
  /** @type {Slice | undefined} Cells from further down than the state holds. */
  #fetched;
  #isFetching = false;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#list = new LongList(this.#box, {
      makeRows: (begin, end) => this.#makeRows(begin, end),
      onEnter: (row) => this.#open(row),
    });
    this.#box.addEventListener("click", (event) => {
      const row = this.#list.rowOf(event);
      if (row !== undefined) {
        this.#list.cursor = row;
        this.#open(row);
        this.#list.draw();
      }
    });
    session.listeners.change.push(() => this.#update());
  }

  #update() {
    const { state } = this.#session;
    const size = state ? state.stack[1] - state.stack[0] : 0;
    this.#list.count = state ? size + 1 : 0;
    if (state?.step !== this.#state?.step) {
      this.#list.cursor = Math.min(1, size);
      this.#box.scrollTop = 0;
    }
    if (state !== this.#state) {
      this.#fetched = undefined;
    }
    this.#state = state;
    byId("stack-size").textContent = size > 0 ? countOf(size, "cell") : "empty";
    this.#box.style.setProperty("--address-digits", `${String(state?.stack[1]).length}ch`);
    this.#list.draw();
  }

  /** @param {number} row */
  #open(row) {
    const address = (this.#state?.stack[1] ?? 0) - row;
    const cell = row > 0 && (cellIn(this.#state?.top, address) ?? cellIn(this.#fetched, address));
    if (cell) {
      openCell(this.#session, cell, this.#box.querySelector(`[data-row="${row}"] .type`) ?? this.#box);
    }
  }

  /**
   * The slice that has the cells from `low` to `high`. If there is none yet, it is sent for.
   * @param {State} state
   * @param {number} low
   * @param {number} high
   */
  #sliceFor(state, low, high) {
    const slice = [state.top, this.#fetched].find((each) => low > high || (cellIn(each, low) && cellIn(each, high)));
    if (!slice && !this.#isFetching) {
      this.#isFetching = true;
      const begin = Math.max(state.stack[0], low - cellsFetchedAround);
      this.#session.cells(begin, Math.min(1024, high - begin + cellsFetchedAround)).then((fetched) => {
        this.#isFetching = false;
        this.#fetched = fetched;
        if (cellIn(fetched, high) || state !== this.#state) {
          this.#list.draw();
        }
      });
    }
    return slice;
  }

  /**
   * @param {number} begin
   * @param {number} end
   */
  #makeRows(begin, end) {
    const state = this.#state;
    if (!state) {
      return [];
    }
    const top = state.stack[1];
    const slice = this.#sliceFor(state, top - end + 1, top - Math.max(begin, 1));
    const frames = (slice?.frames ?? []).filter((frame) => frame.begin <= top - begin && frame.end > top - end + 1);
    const rows = [];
    for (let address = top - begin; address > top - end; address--) {
      const row = this.#makeRow(state, address, address < top ? cellIn(slice, address) : undefined);
      row.classList.toggle(
        "frame-floor",
        frames.some((frame) => frame.begin === address),
      );
      rows.push(row);
    }
    const titled = frames.map((frame) => ({ ...frame, name: this.#session.program?.frameTitle(frame.name) ?? "" }));
    return [...rows, ...titled.map((frame) => makeFrame(frame, state, top - begin, top - end + 1))];
  }

  /**
   * @param {State} state
   * @param {number} address
   * @param {Cell | undefined} cell
   */
  #makeRow(state, address, cell) {
    const { registers = [], code_in_memory: hasCode = false } = this.#session.program?.description ?? {};
    const roles = ["stack_pointer", "frame_base", ...(hasCode ? ["program_address"] : [])];
    const markers = registers
      .filter(({ role }, index) => roles.includes(role) && state.registers[index] === address)
      .map(({ name, role }) => make("span", `marker ${role}`, `◂${visible(name)}`));
    const place = make("span", "address", String(address));
    if (!cell) {
      const word = make("span", "value", address === state.stack[1] ? "next free" : "…");
      return make("div", "row cell free", place, word, make("span", "markers", ...markers));
    }
    const value = make("span", "value", valueText(cell));
    value.style.setProperty("--depth", String(Math.min(cell[7] ?? 0, deepestIndent)));
    const note = noteFor(this.#session, cell);
    // Instructions name cells by these offsets: those of the innermost frame, and the arguments under it.
    const base = registers.findIndex(({ role }) => role === "frame_base");
    const offset = address - state.registers[base];
    if (base >= 0 && markers.length === 0 && offset >= -offsetsBelowBase && offset <= offsetsAboveBase) {
      markers.push(make("span", "offset", `${offset < 0 ? "" : "+"}${offset}`));
    }
    const row = make("div", "row cell", place, typeBadge(cell), value, note, make("span", "markers", ...markers));
    row.title = [valueText(cell), note?.textContent].filter(Boolean).join(" · ");
    return markCell(this.#session, cell, row);
  }
}

/**
 * The bracket beside the part of a frame that is in sight.
 * @param {Frame} frame
 * @param {State} state
 * @param {number} highest The address of the first row drawn.
 * @param {number} lowest
 */
function makeFrame({ name, begin, end, depth }, state, highest, lowest) {
  const top = Math.min(end - 1, highest);
  // A name may break at an underscore, a file's extension or a line's number, but not within a word.
  const parts = name.split(/(?<=_)|(?=\.|:\d+:)/).flatMap((part) => [part, make("wbr", "")]);
  const element = make("div", depth === state.depth ? "frame innermost" : "frame", make("span", "", ...parts));
  element.title = `${name}: cells ${begin} to ${end - 1}`;
  element.style.setProperty("--first-row", String(highest - top));
  element.style.setProperty("--rows", String(top - Math.max(begin, lowest) + 1));
  return element;
}
