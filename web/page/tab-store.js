// Keeps breakpoints and watches in the browser's tab, so that they outlast a refresh.
/** @import { Mark } from "./breakpoints.js" */
/** @import { Session } from "./session.js" */

/** @typedef {{marks: Mark[], watches: number[]}} Kept */

/**
 * The address has the launch's token, so another launch on the same port starts afresh.
 * @param {Session} session
 */
const keyOf = ({ program, isCapture }) =>
  JSON.stringify(["samvm-marks", 1, location.pathname, location.search, program?.sources[0]?.name, isCapture]);

/** @param {Session} session */
export function keepMarks(session) {
  try {
    const kept = { marks: session.breakpoints.marks, watches: session.watches };
    sessionStorage.setItem(keyOf(session), JSON.stringify(kept));
  } catch {
    // A page in a sandboxed frame has no storage, and works without.
  }
}

/**
 * @param {Session} session
 * @returns {Kept | undefined}
 */
export function keptMarks(session) {
  try {
    return JSON.parse(sessionStorage.getItem(keyOf(session)) ?? "");
  } catch {
    return undefined;
  }
}
