// The errors, faults and warnings of what is being shown, and the list of them under the source.
/** @import { Place } from "./program.js" */
/** @import { Session } from "./session.js" */
/** @import { Problem } from "./types.js" */
import { button, byId, fill, make } from "./dom.js";
import { baseName, visible } from "./text.js";

/** @typedef {{severity: string, problem: Problem, place: Place | undefined, warning?: number}} Finding */

/**
 * @param {Session} session
 * @returns {Finding[]}
 */
export function findingsOf({ program, state }) {
  /** @type {(severity: string, problem: Problem) => Finding} */
  const finding = (severity, problem) => {
    const source = program?.sourceNamed(problem.file) ?? -1;
    const lines = program?.sources[source]?.lines.length ?? 0;
    // An error at the very end of a file is on the line after its last.
    const line = Math.min(problem.line, lines);
    return { severity, problem, place: line > 0 ? { source, line } : undefined };
  };
  return [
    ...(program?.description.errors ?? []).map((error) => finding("error", error)),
    ...(state?.error ? [finding(state.status === "limit" ? "limit" : "fault", state.error)] : []),
    ...(program?.description.warnings ?? []).map((problem) => finding("warning", problem)),
    ...(state?.warnings ?? []).map((problem, warning) => ({ ...finding("warning", problem), warning })),
  ];
}

/** @param {Pick<Finding, "severity" | "problem">} finding */
export function headingOf({ severity, problem }) {
  return problem.severity === "note" ? "● note: " : `${severity === "warning" ? "▲" : "✖"} ${severity}: `;
}

/**
 * A problem's notes, after the line that its code was compiled from if that is in another file.
 * @param {Problem} problem
 */
export function notesOf({ file, origin, notes }) {
  return origin && origin.file !== file ? [`compiled from ${origin.file}:${origin.line}`, ...notes] : notes;
}

/**
 * @param {Session} session
 * @param {Finding} finding
 */
function itemFor(session, { severity, problem, place, warning }) {
  const where = `${visible(baseName(problem.file))}:${problem.line}`;
  // Notes are shown at the line, if there is one.
  const text = [problem.message, ...(place ? [] : problem.notes)].join("\n");
  return make(
    "li",
    severity,
    place && button("link", () => session.showPlace(place), where),
    make("span", "message", make("strong", "", headingOf({ severity, problem })), visible(text)),
    warning !== undefined && button("", () => session.move({ action: "warning", number: warning }), "Go to its step"),
  );
}

/** @param {Session} session */
export function startProblems(session) {
  session.listeners.change.push(() => {
    // A fault is in the status line and at its own line already.
    const findings = findingsOf(session).filter(({ problem, place }) => problem !== session.state?.error || !place);
    byId("problems-panel").hidden = findings.length === 0;
    fill(byId("problems"), findings, () => findings.map((finding) => itemFor(session, finding)));
  });
}
