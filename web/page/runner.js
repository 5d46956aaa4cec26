// Run and Pause, at a chosen speed.
/** @import { Session } from "./session.js" */

/** In steps a second. */
export const speeds = [1, 3, 10, 30, 300, 3000, Infinity];

const mostTicksEachSecond = 30;

export class Runner {
  speed = Infinity;
  /** @type {ReturnType<typeof setInterval> | undefined} */
  #timer;
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    session.listeners.change.push(() => this.#stopIfDue());
  }

  get isRunning() {
    return this.#timer !== undefined || this.#session.activity !== "";
  }

  run() {
    this.#stopTimer();
    if (this.speed === Infinity) {
      this.#session.move({ action: "run" });
      return;
    }
    const ticks = Math.min(this.speed, mostTicksEachSecond);
    const tick = () => this.#session.move({ action: "run", number: this.speed / ticks });
    this.#timer = setInterval(() => {
      if (!this.#session.isBusy && this.#session.canGoOn) {
        tick();
      }
    }, 1000 / ticks);
    tick();
  }

  pause() {
    this.#stopTimer();
    this.#session.move({ action: "pause" });
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.speed = speed;
    if (this.isRunning && this.#session.action === "run") {
      this.run();
    }
    this.#session.changed();
  }

  /** A slow run ends at a stop, and gives way to any other move. It outlasts a wait for input. */
  #stopIfDue() {
    const { state, action, isBusy, canGoOn, notice } = this.#session;
    const hasStopped = !isBusy && (state?.reason || notice || (!canGoOn && state?.status !== "waiting"));
    if (hasStopped || !["run", "input", "end-input"].includes(action)) {
      this.#stopTimer();
    }
  }

  #stopTimer() {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
