// The heap, as objects.
/** @import { Session } from "./session.js" */
/** @import { Cell, HeapObject, State } from "./types.js" */
import { openCell } from "./cell-dialog.js";
import { markCell, noteFor, targetOf, typeBadge, valueText, wayOfPointer, wayTo } from "./cells.js";
import { button, byId, fill, make, scrollWithin } from "./dom.js";
import { countOf, grouped, quoted } from "./text.js";

const cellsFetchedAtOnce = 120;

export class HeapView {
  #session;
  #box = byId("heap");
  /** The address of the cell that the keyboard is on. */
  #cursor = -1;
  /** An address that the user asked to see, until it has been shown. */
  #wanted = -1;
  /** @type {Map<number, Cell[]>} For a large object that was opened further, its cells at this step. */
  #opened = new Map();
  /** @type {State | undefined} */
  #state;
  #followedAt = "";
  #turnedAt = "";

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#box.addEventListener("click", ({ target }) => {
      const element = target instanceof Element && target.closest("[data-address]");
      if (element instanceof HTMLElement) {
        this.#choose(Number(element.dataset.address));
        this.#openChosen();
      }
    });
    this.#box.addEventListener("keydown", (event) => event.target === this.#box && this.#onKey(event));
    this.#box.addEventListener("focus", () => this.#box.matches(":focus-visible") && this.#moveCursor(0));
    byId("earlier").addEventListener("click", () => this.#turnTo(session.state?.heap.earlier ?? -1));
    byId("later").addEventListener("click", () => this.#turnTo(session.state?.heap.later ?? -1));
    session.listeners.object.push((address) => this.#turnTo(address));
    session.listeners.change.push(() => this.#update());
  }

  /** @param {number} address */
  #turnTo(address) {
    if (address >= 0) {
      this.#wanted = address;
      this.#session.heapFrom = address;
      this.#session.refresh();
    }
  }

  get #objects() {
    return this.#state?.heap.objects ?? [];
  }

  /** @param {HeapObject} object */
  #cellsOf(object) {
    // A string is shown as its text alone, unless the user opens it or a step changes one of its cells.
    const written = this.#state?.changes?.written.filter((address) => address >= object.begin && address < object.end);
    const isFolded = object.string !== null && written?.length !== 1 && !object.cells.some((cell) => cell[5]);
    return this.#opened.get(object.begin) ?? (isFolded ? [] : object.cells);
  }

  #update() {
    const { state, program, watches, isBusy } = this.#session;
    if (state?.step !== this.#state?.step) {
      this.#opened.clear();
    }
    this.#state = state;
    const { count = 0, first = 0, earlier = -1, later = -1 } = state?.heap ?? {};
    byId("heap-panel").hidden = count === 0 && Boolean(program?.description.screen) && !program?.description.typed_heap;

    byId("heap-size").textContent = count > 0 ? countOf(count, "object") : "empty";
    byId("heap-pages").hidden = earlier < 0 && later < 0;
    byId("heap-page").textContent = `objects ${grouped(first + 1)} to ${grouped(first + this.#objects.length)}`;
    byId("earlier").ariaDisabled = String(earlier < 0);
    byId("later").ariaDisabled = String(later < 0);

    const opened = [...this.#opened.values()].map((cells) => cells.length);
    fill(byId("objects"), [this.#objects, state?.changes, watches, opened], () =>
      this.#objects.map((object) => this.#makeObject(object)),
    );
    this.#markCursor();
    if (!isBusy) {
      this.#follow(`${program?.serial} ${state?.step}`);
    }
  }

  /**
   * Scrolls to the object that was asked for, or else, once for each step, to the cell that it wrote.
   * @param {string} moment
   */
  #follow(moment) {
    if (this.#wanted < 0 && moment !== this.#turnedAt) {
      this.#turnedAt = moment;
      if (this.#turnToWrite() || this.#turnToStack()) {
        return;
      }
    }
    const wanted = this.#objects.find(({ end }) => end > this.#wanted);
    const element =
      this.#wanted >= 0
        ? this.#box.querySelector(`[data-object="${wanted?.begin}"]`)
        : moment !== this.#followedAt && this.#box.querySelector(".changed, .fresh");
    if (element) {
      scrollWithin(this.#box, element);
      element.classList.toggle("sought", this.#wanted >= 0);
    }
    this.#wanted = -1;
    this.#followedAt = moment;
  }

  /** Sends for another page of objects if the last step wrote there, and says whether it did. */
  #turnToWrite() {
    const { changes, heap, stack } = this.#state ?? {};
    const address = changes?.written.at(-1) ?? -1;
    if (!heap || !stack || address <= stack[1]) {
      return false;
    }
    const isElsewhere = wayTo(heap, address) !== 0;
    if (isElsewhere) {
      this.#session.heapFrom = address;
      this.#session.refresh();
    }
    return isElsewhere;
  }

  /**
   * A page that nothing on the stack points into is most likely garbage. Unless the last step wrote there, this sends
   * for the page that the topmost pointer leads to, and says whether it did.
   */
  #turnToStack() {
    const session = this.#session;
    const { changes, stack, top } = this.#state ?? {};
    if (
      !stack ||
      !top ||
      (changes?.written.at(-1) ?? -1) > stack[1] ||
      top.cells.some((cell) => targetOf(session, cell))
    ) {
      return false;
    }
    const pointer = top.cells.findLast((cell) => wayOfPointer(session, cell) !== 0);
    this.#turnTo(pointer?.[2] ?? -1);
    return pointer !== undefined;
  }

  /** @param {HeapObject} object */
  #makeObject(object) {
    const { begin, end, string } = object;
    const cells = this.#cellsOf(object);
    const origin = this.#state?.changes?.collection?.moved.find((move) => move[2] === begin)?.[0];
    const rest = end - begin - cells.length;
    const tag = make("div", "tag", make("strong", "", String(begin)), make("span", "", countOf(end - begin, "cell")));
    const body = make(
      "div",
      "body",
      string !== null && make("div", "string", quoted(string, '"')),
      ...cells.map((cell) => this.#makeCell(cell)),
      rest > 0 && button("more", () => this.#openFurther(object), cells.length > 0 ? `${grouped(rest)} more` : "cells"),
    );
    if (origin !== undefined) {
      tag.append(make("span", "moved", `was ${origin}`));
    }
    const element = make("div", "object", tag, body);
    element.classList.toggle("folded", cells.length === 0);
    element.classList.toggle("fresh", this.#state?.changes?.written.includes(begin) ?? false);
    element.role = "group";
    element.ariaLabel = `Object at ${begin}`;
    element.dataset.object = String(begin);
    return element;
  }

  /** @param {Cell} cell */
  #makeCell(cell) {
    const note = cell[5] || wayOfPointer(this.#session, cell) !== 0 ? noteFor(this.#session, cell) : undefined;
    const element = make("div", "box", typeBadge(cell), make("span", "value", valueText(cell)), note);
    element.role = "option";
    element.id = `heap-cell-${cell[0]}`;
    element.title = `Cell ${cell[0]}`;
    return markCell(this.#session, cell, element);
  }

  /** @param {HeapObject} object */
  async #openFurther(object) {
    const cells = this.#cellsOf(object);
    const next = object.begin + cells.length;
    const slice = await this.#session.cells(next, Math.min(cellsFetchedAtOnce, object.end - next));
    if (slice) {
      this.#opened.set(object.begin, [...cells, ...slice.cells]);
      this.#session.changed();
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      this.#moveCursor(event.key === "ArrowDown" ? 1 : -1);
    } else if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      this.#openChosen();
    }
  }

  /** @param {number} change */
  #moveCursor(change) {
    const cells = this.#objects.flatMap((object) => this.#cellsOf(object));
    const index = cells.findIndex(([address]) => address === this.#cursor);
    const cell = cells[index < 0 ? 0 : index + change];
    if (cell) {
      this.#choose(cell[0]);
      scrollWithin(this.#box, byId(`heap-cell-${cell[0]}`));
    }
  }

  /** @param {number} address */
  #choose(address) {
    this.#cursor = address;
    this.#markCursor();
  }

  #markCursor() {
    this.#box.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    document.getElementById(`heap-cell-${this.#cursor}`)?.setAttribute("aria-selected", "true");
    this.#box.setAttribute("aria-activedescendant", `heap-cell-${this.#cursor}`);
  }

  #openChosen() {
    const cell = this.#objects.flatMap((object) => this.#cellsOf(object)).find(([address]) => address === this.#cursor);
    if (cell) {
      openCell(this.#session, cell, byId(`heap-cell-${cell[0]}`));
    }
  }
}
