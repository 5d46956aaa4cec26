// Obeys the page's commands from a capture, as navigator.cpp does from a live machine.
/** @import { Answer, Command, Statement } from "./types.js" */
/** @import { Tape } from "./tape.js" */
import { Program } from "./program.js";
import { describeSlice, describeState } from "./tape-state.js";
import { isSameValue } from "./tape.js";

export class Player {
  #tape;
  #program;
  #reason = "";

  /** @param {Tape} tape */
  constructor(tape) {
    this.#tape = tape;
    this.#program = new Program(tape.file.header.program);
  }

  /**
   * @param {Command} command
   * @returns {Promise<Answer>}
   */
  async command(command) {
    const { action, revision, number = 0, count = 0 } = command;
    if (action === "cells") {
      return { revision, activity: "", slice: describeSlice(this.#tape, number, number + count) };
    }
    if (action !== "continue") {
      this.#reason = this.#move(command) ?? "";
    }
    return { revision, activity: "", state: describeState(this.#tape, command, this.#reason) };
  }

  /**
   * Returns the kind of stop that ended the move, if any.
   * @param {Command} command
   * @returns {string | void}
   */
  #move(command) {
    const tape = this.#tape;
    const { index } = tape;
    const { depth } = tape.chains[index];
    const { number = 0 } = command;
    switch (command.action) {
      case "step":
        return tape.goTo(index + 1);
      case "back":
        return tape.goTo(index - 1);
      case "seek":
        return tape.goTo(number - tape.file.header.first);
      case "reset":
        return tape.goTo(0);
      case "run":
        return this.#forwards(command, () => tape.index === index + number);
      case "over":
        return this.#forwards(command, this.#endOfLine());
      case "out":
        return this.#forwards(command, () => tape.chains[tape.index].depth < depth);
      case "run-back":
        return this.#backwards(command);
      case "next-collection":
        return this.#jump([...tape.collections].find((each) => each > index) ?? tape.last, "");
      case "last-collection":
        return this.#jump(
          [...tape.collections].findLast((each) => each < index),
          "collection",
        );
      case "last-write":
        return this.#jump(tape.writers.get(number) || undefined, "write");
      case "warning":
        return this.#jump(tape.warnings[number]?.index, "warning");
    }
  }

  /**
   * @param {number | undefined} index
   * @param {string} kind
   */
  #jump(index, kind) {
    if (index === undefined) {
      return "none";
    }
    this.#tape.goTo(index);
    return kind || (this.#tape.collections.has(index) ? "collection" : "");
  }

  /**
   * True for an instruction that a compiler added to start the program, which shares the first one's place.
   * @param {Statement | undefined} statement
   */
  #isStartUp(statement) {
    const [first] = this.#program.description.statements;
    return statement !== undefined && statement !== first && [1, 2, 3].every((part) => statement[part] === first[part]);
  }

  /** A test that passes once the present line, with any calls that it makes, is finished. */
  #endOfLine() {
    const tape = this.#tape;
    const { depth } = tape.chains[tape.index];
    let latest = this.#program.statementAt(tape.positions[tape.index]);
    return () => {
      if (depth === 1 && tape.chains[tape.index].depth > 1 && this.#isStartUp(latest)) {
        return true;
      }
      if (tape.chains[tape.index].depth !== depth) {
        return tape.chains[tape.index].depth < depth;
      }
      const earlier = latest;
      latest = this.#program.statementAt(tape.positions[tape.index]);
      return !(earlier && latest && latest[0] > earlier[0] && latest[1] === earlier[1] && latest[2] === earlier[2]);
    };
  }

  /**
   * Winds one step either way, and says whether that changes a watched cell.
   * @param {number} direction
   * @param {number[]} watches
   */
  #wind(direction, watches) {
    const tape = this.#tape;
    const before = watches.map((address) => tape.cell(address));
    tape.goTo(tape.index + direction);
    return before.some((cell) => !isSameValue(cell, tape.cell(cell[0])));
  }

  /**
   * @param {Command} command
   * @param {() => boolean} hasArrived
   */
  #forwards({ breakpoints, watches }, hasArrived) {
    const tape = this.#tape;
    const stops = new Set(breakpoints);
    while (tape.index < tape.last) {
      if (this.#wind(1, watches)) {
        return "watch";
      }
      if (tape.index < tape.last && stops.has(tape.positions[tape.index])) {
        return "breakpoint";
      }
      if (hasArrived()) {
        break;
      }
    }
    return "";
  }

  /** @param {Command} command */
  #backwards({ breakpoints, watches }) {
    const tape = this.#tape;
    const stops = new Set(breakpoints);
    tape.goTo(tape.index - 1);
    while (tape.index > 0) {
      const { index } = tape;
      const changesWatch = this.#wind(-1, watches);
      if (changesWatch || stops.has(tape.positions[index])) {
        return this.#jump(index, changesWatch ? "watch" : "breakpoint");
      }
    }
    return "none";
  }
}
