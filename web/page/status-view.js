// One line that says where the run is and why it stopped.
/** @import { Runner } from "./runner.js" */
/** @import { Session } from "./session.js" */
/** @import { State } from "./types.js" */
import { byId, fill, make } from "./dom.js";
import { capitalised, countOf, visible } from "./text.js";

const stops = new Map([
  ["breakpoint", "At a breakpoint"],
  ["watch", "A watched cell changed"],
  ["write", "This step wrote the cell"],
  ["warning", "This step gave the warning"],
  ["collection", "Garbage was collected"],
]);

const fruitlessSearches = new Map([
  ["last-write", "No step so far has written that cell"],
  ["last-collection", "There is no earlier collection"],
  ["run-back", "Back at the start, with no breakpoint on the way"],
]);

/** @typedef {[tone: string, headline: string, detail?: string]} Status */

/**
 * @param {Session} session
 * @param {State} state
 * @returns {Status}
 */
function whilePaused({ action, program }, { reason, changes, step, first }) {
  const last = changes && program?.statementAt(changes.position);
  const detail = last ? `Last step: ${last[5]}` : "";
  const headline = reason === "none" ? fruitlessSearches.get(action) : stops.get(reason);
  if (headline) {
    return ["stop", headline, detail];
  }
  if (step !== first) {
    return ["plain", "Paused", detail];
  }
  return action === "reload"
    ? ["plain", "Reloaded", "The file changed, so the run starts again."]
    : ["plain", "Ready", "Press Step or Run. Click a line's number to set a breakpoint."];
}

/**
 * @param {Session} session
 * @param {Runner} runner
 * @returns {Status}
 */
function statusOf(session, runner) {
  const { state, program, activity, action } = session;
  const errors = program?.description.errors.length ?? 0;
  if (!state) {
    return errors > 0
      ? ["bad", "The program cannot run", `It has ${countOf(errors, "error")}.`]
      : ["plain", "Loading…"];
  }
  if (state.status === "waiting") {
    return [
      "stop",
      "Waiting for input",
      "Type it in the console, and press Enter. Escape leaves the box, so that the keys work again.",
    ];
  }
  if (runner.isRunning && (activity !== "seeking" || !state.reason)) {
    return ["plain", activity === "seeking" || /back|last/.test(action) ? "Replaying…" : "Running…"];
  }
  const [tone, headline, detail = ""] = whenStill(session, state);
  const foundNone = action === "next-collection" && state.status !== "paused" && state.reason !== "collection";
  return foundNone ? [tone, "There is no later collection", `${headline}. ${detail}`] : [tone, headline, detail];
}

/**
 * @param {Session} session
 * @param {State} state
 * @returns {Status}
 */
function whenStill(session, state) {
  switch (state.reason === "none" ? "paused" : state.status) {
    case "halted":
      return ["good", "Halted", state.result];
    case "fault":
      return ["bad", "Fault", `${capitalised(state.error?.message ?? "")}. Step back to see how it came about.`];
    case "limit":
      return ["bad", "Limit reached", `${capitalised(state.error?.message ?? "")}.`];
    case "cut":
      return ["stop", "No more was recorded", `${capitalised(state.result)}.`];
    default:
      return whilePaused(session, state);
  }
}

/**
 * @param {Session} session
 * @param {Runner} runner
 */
export function startStatus(session, runner) {
  const element = byId("status");
  session.listeners.change.push(() => {
    const status = statusOf(session, runner);
    const [tone, headline, detail = ""] = status;
    element.className = tone;
    element.title = detail;
    fill(element, status, () => [make("strong", "", headline), " ", make("span", "", visible(detail))]);
  });
}
