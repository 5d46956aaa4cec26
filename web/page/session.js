// What the page is showing, and the one queue of orders that moves it. Views read it and listen for its events.
/** @import { Description, Engine, Order, State } from "./types.js" */
/** @import { Place } from "./program.js" */
import { Breakpoints } from "./breakpoints.js";
import { Program } from "./program.js";
import { keepMarks, keptMarks } from "./tab-store.js";
import { capitalised, messageOf } from "./text.js";
import { limits } from "./types.js";

/** A held key must not build up moves that go on long after it is let go. */
const mostQueued = 8;

export class Session {
  /** @type {Program | undefined} */
  program;
  /** @type {State | undefined} Undefined while the program has errors. */
  state;
  /** @type {Engine | undefined} */
  engine;
  revision = 0;
  isCapture = false;
  /** True for a capture in which the program neither reads nor writes. */
  isSilent = false;
  /** "running", "seeking", or an empty string. */
  activity = "";
  /** The last move that was asked for. */
  action = "";
  breakpoints = new Breakpoints();
  /** @type {number[]} */
  watches = [];
  heapFrom = 0;
  /** A message that stays until it is dismissed, or until the next move. */
  notice = "";
  /** @type {Order[]} */
  #queue = [];
  #working = false;
  #changePending = false;
  /** @type {{change: (() => void)[], place: ((place: Place) => void)[], object: ((address: number) => void)[]}} */
  listeners = { change: [], place: [], object: [] };

  get isBusy() {
    return this.#working;
  }

  get canGoOn() {
    return this.state?.status === "paused";
  }

  get canGoBack() {
    return this.state !== undefined && this.state.step > this.state.first;
  }

  /** Redraws the views once, however many changes come together. */
  changed() {
    if (!this.#changePending) {
      this.#changePending = true;
      queueMicrotask(() => {
        this.#changePending = false;
        this.listeners.change.forEach((listener) => listener());
      });
    }
  }

  /** @param {string} notice */
  tell(notice) {
    this.notice = notice;
    this.changed();
  }

  /** @param {unknown} thrown */
  complain(thrown) {
    this.tell(`${capitalised(messageOf(thrown))}.`);
  }

  /**
   * @param {Engine} engine
   * @param {Description | null} description
   * @param {{revision?: number, isCapture?: boolean, isSilent?: boolean, isReload?: boolean}} options
   */
  load(engine, description, { revision = 0, isCapture = false, isSilent = false, isReload = false }) {
    const isFirst = this.engine === undefined;
    Object.assign(this, {
      engine,
      revision,
      isCapture,
      isSilent,
      state: undefined,
      activity: "",
      action: "",
      heapFrom: 0,
    });
    this.#queue = [];
    this.notice = "";
    this.program = description ? new Program(description) : undefined;
    if (!isReload) {
      const kept = isFirst ? keptMarks(this) : undefined;
      this.breakpoints = new Breakpoints(kept?.marks);
      this.watches = kept?.watches ?? [];
    }
    if (this.program) {
      this.breakpoints.moveTo(this.program);
    }
    if (description?.errors.length === 0) {
      this.watches = this.watches.filter((address) => address < description.memory);
      this.refresh();
    }
    keepMarks(this);
    this.changed();
  }

  /** @param {Order} order */
  move(order) {
    // Of the places that a drag along the timeline passes, only the latest matters.
    if (order.action === "seek" || order.action === "pause") {
      this.#queue = this.#queue.filter(({ action }) => action !== "seek" && action !== "continue");
    }
    if (this.#queue.length < mostQueued || order.action === "input") {
      this.action = order.action;
      this.notice = "";
      this.#enqueue(order);
    }
  }

  /** Asks for the state again, without disturbing a move. */
  refresh() {
    if (this.#queue.length === 0) {
      this.#enqueue({ action: "continue" });
    }
  }

  /** @param {Order} order */
  #enqueue(order) {
    this.#queue.push(order);
    this.changed();
    if (!this.#working) {
      this.#work();
    }
  }

  async #work() {
    this.#working = true;
    for (let order = this.#queue.shift(); order; order = this.#queue.shift()) {
      const { program } = this;
      try {
        const answer = await this.#send(order);
        if (program === this.program && answer?.revision === this.revision) {
          this.state = answer.state ?? this.state;
          this.activity = answer.activity;
        } else {
          this.activity = "";
        }
      } catch (thrown) {
        this.activity = "";
        this.#queue = [];
        this.complain(thrown);
      }
      if (this.activity && this.#queue.length === 0) {
        this.#queue.push({ action: "continue" });
      }
      this.changed();
    }
    this.#working = false;
  }

  /** @param {Order} order */
  #send(order) {
    const { revision, watches, heapFrom } = this;
    const breakpoints = [...this.breakpoints.addresses(), ...(order.breakpoints ?? [])];
    return this.engine?.command({ ...order, revision, breakpoints, watches, heapFrom });
  }

  /**
   * Cells that the state does not hold. Undefined if the machine has moved on meanwhile.
   * @param {number} begin
   * @param {number} count
   */
  async cells(begin, count) {
    const { state } = this;
    const answer = await this.#send({ action: "cells", number: begin, count })?.catch(() => undefined);
    return (state === this.state && answer?.slice) || undefined;
  }

  /** @param {Place} place */
  toggleBreakpoint(place) {
    this.tell(this.breakpoints.toggle(place) ? "" : "There is no instruction to stop at, on that line or after it.");
    keepMarks(this);
    // A run under way knows only the breakpoints that it set out with.
    if (this.activity === "running" && this.action === "run") {
      this.move({ action: "run" });
    }
  }

  /** @param {number} address */
  toggleWatch(address) {
    if (this.watches.includes(address)) {
      this.watches = this.watches.filter((each) => each !== address);
    } else if (this.watches.length < limits.watches) {
      this.watches = [...this.watches, address];
    } else {
      this.tell(`At most ${limits.watches} cells can be watched.`);
    }
    keepMarks(this);
    this.refresh();
  }

  /** @param {Place} place */
  showPlace(place) {
    this.listeners.place.forEach((listener) => listener(place));
  }

  /** @param {number} address */
  showObject(address) {
    this.listeners.object.forEach((listener) => listener(address));
  }
}
