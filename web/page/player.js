// Obeys the page's commands from a capture, as samvm does from a live machine.
/** @import { Answer, Command } from "./types.js" */
/** @import { Recording } from "./recording.js" */
import { Program } from "./program.js";
import { describeSlice, describeState } from "./recording-state.js";
import { isSameValue } from "./recording.js";

export class Player {
  #recording;
  #program;
  #reason = "";

  /** @param {Recording} recording */
  constructor(recording) {
    this.#recording = recording;
    this.#program = new Program(recording.file.header.program);
  }

  /**
   * @param {Command} command
   * @returns {Promise<Answer>}
   */
  async command(command) {
    const { action, revision, number = 0, count = 0 } = command;
    if (action === "cells") {
      return { revision, activity: "", slice: describeSlice(this.#recording, number, number + count) };
    }
    if (action !== "continue") {
      this.#reason = this.#move(command) ?? "";
    }
    return { revision, activity: "", state: describeState(this.#recording, command, this.#reason) };
  }

  /**
   * Returns the kind of stop that ended the move, if any.
   * @param {Command} command
   * @returns {string | void}
   */
  #move(command) {
    const recording = this.#recording;
    const { index } = recording;
    const { depth } = recording.chains[index];
    const { number = 0 } = command;
    switch (command.action) {
      case "step":
        return recording.goTo(index + 1);
      case "back":
        return recording.goTo(index - 1);
      case "seek":
        return recording.goTo(number - recording.file.header.first);
      case "reset":
        return recording.goTo(0);
      case "run":
        return this.#forwards(command, () => recording.index === index + number);
      case "over":
        return this.#forwards(command, this.#endOfLine());
      case "out":
        return this.#forwards(command, () => recording.chains[recording.index].depth < depth);
      case "run-back":
        return this.#backwards(command);
      case "next-collection":
        return this.#jump([...recording.collections].find((each) => each > index) ?? recording.last, "");
      case "last-collection":
        return this.#jump(
          [...recording.collections].findLast((each) => each < index),
          "collection",
        );
      case "last-write":
        return this.#jump(recording.writers.get(number) || undefined, "write");
      case "warning":
        return this.#jump(recording.warnings[number]?.index, "warning");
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
    this.#recording.goTo(index);
    return kind || (this.#recording.collections.has(index) ? "collection" : "");
  }

  /** A test that passes once the present line, with any calls that it makes, is finished. */
  #endOfLine() {
    const recording = this.#recording;
    const { depth } = recording.chains[recording.index];
    const startUp = new Set(this.#program.description.start_up);
    let latest = this.#program.statementAt(recording.positions[recording.index]);
    return () => {
      if (depth === 1 && recording.chains[recording.index].depth > 1 && latest && startUp.has(latest[0])) {
        return true;
      }
      if (recording.chains[recording.index].depth !== depth) {
        return recording.chains[recording.index].depth < depth;
      }
      const earlier = latest;
      latest = this.#program.statementAt(recording.positions[recording.index]);
      return !(earlier && latest && latest[0] > earlier[0] && latest[1] === earlier[1] && latest[2] === earlier[2]);
    };
  }

  /**
   * Goes one step either way, and says whether that changes a watched cell.
   * @param {number} direction
   * @param {number[]} watches
   */
  #stepBy(direction, watches) {
    const recording = this.#recording;
    const before = watches.map((address) => recording.cell(address));
    recording.goTo(recording.index + direction);
    return before.some((cell) => !isSameValue(cell, recording.cell(cell[0])));
  }

  /**
   * @param {Command} command
   * @param {() => boolean} hasArrived
   */
  #forwards({ breakpoints, watches }, hasArrived) {
    const recording = this.#recording;
    const stops = new Set(breakpoints);
    while (recording.index < recording.last) {
      if (this.#stepBy(1, watches)) {
        return "watch";
      }
      if (recording.index < recording.last && stops.has(recording.positions[recording.index])) {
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
    const recording = this.#recording;
    const stops = new Set(breakpoints);
    recording.goTo(recording.index - 1);
    while (recording.index > 0) {
      const { index } = recording;
      const changesWatch = this.#stepBy(-1, watches);
      if (changesWatch || stops.has(recording.positions[index])) {
        return this.#jump(index, changesWatch ? "watch" : "breakpoint");
      }
    }
    return "none";
  }
}
