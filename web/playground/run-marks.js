// Shows the run in the editor: the present line, the breakpoints, and what went wrong where.
/** @import { EditorState, Text } from "@codemirror/state" */
/** @import { Diagnostic } from "@codemirror/lint" */
/** @import { Finding } from "../page/problems.js" */
/** @import { Session } from "../page/session.js" */
import { setDiagnostics } from "@codemirror/lint";
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, WidgetType, gutter, lineNumbers } from "@codemirror/view";
import { make } from "../page/dom.js";
import { findingsOf, headingOf, notesOf } from "../page/problems.js";
import { visible } from "../page/text.js";

/** @typedef {{decorations: RangeSet<Decoration>, breakpoints: RangeSet<GutterMarker>}} Marks */

class Breakpoint extends GutterMarker {
  toDOM() {
    return make("span", "dot", "●");
  }
}

class Address extends GutterMarker {
  /** @param {number} address */
  constructor(address) {
    super();
    this.address = address;
  }

  /** @param {Address} other */
  eq(other) {
    return other.address === this.address;
  }

  toDOM() {
    return make("span", "", `@${this.address}`);
  }
}

/** A fault or a warning of the run, under its line. */
class Remark extends WidgetType {
  /** @param {Finding} finding */
  constructor({ severity, problem }) {
    super();
    this.severity = severity;
    this.heading = visible(headingOf({ severity, problem }) + problem.message);
    this.notes = visible(["", ...notesOf(problem)].join("\n"));
  }

  /** @param {Remark} other */
  eq(other) {
    return other.heading === this.heading && other.notes === this.notes;
  }

  toDOM() {
    return make("div", `run-remark ${this.severity}`, make("strong", "", this.heading), this.notes);
  }
}

const breakpoint = new Breakpoint();
/** @type {import("@codemirror/state").StateEffectType<Marks>} */
const setMarks = StateEffect.define();

/** @type {StateField<Marks>} Between an edit and the next load, they move with the text. */
const marksField = StateField.define({
  create: () => ({ decorations: Decoration.none, breakpoints: RangeSet.empty }),
  update: ({ decorations, breakpoints }, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? {
      decorations: decorations.map(changes),
      breakpoints: breakpoints.map(changes),
    },
  provide: (field) => EditorView.decorations.from(field, ({ decorations }) => decorations),
});

/**
 * @param {Session} session
 * @param {(line: number) => void} toggleBreakpoint
 */
export function runMarks(session, toggleBreakpoint) {
  const domEventHandlers = {
    /** @type {(view: EditorView, line: {from: number}) => boolean} */
    mousedown(view, { from }) {
      toggleBreakpoint(view.state.doc.lineAt(from).number);
      return true;
    },
  };
  const markers = (/** @type {EditorView} */ view) => view.state.field(marksField).breakpoints;
  const addresses = gutter({
    class: "addresses",
    domEventHandlers,
    lineMarker({ state }, { from }) {
      const [first] = session.program?.statementsOn({ source: 0, line: state.doc.lineAt(from).number }) ?? [];
      return first ? new Address(first[0]) : null;
    },
    lineMarkerChange: ({ startState, state }) => startState.field(marksField) !== state.field(marksField),
  });
  return [
    marksField,
    gutter({ class: "breakpoints", markers, domEventHandlers }),
    lineNumbers({ domEventHandlers }),
    addresses,
  ];
}

/** @type {(doc: Text, number: number) => import("@codemirror/state").Line} */
export const lineOf = (doc, number) => doc.line(Math.max(1, Math.min(number, doc.lines)));

/**
 * The word at a place. samvm counts columns in characters, and the editor in UTF-16 units.
 * @param {Text} doc
 * @param {number} lineNumber
 * @param {number} column
 */
function wordAt(doc, lineNumber, column) {
  const { text, from } = lineOf(doc, lineNumber);
  const start = column > 0 ? [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length : text.search(/\S|$/);
  const [word] = /^(?:[\p{L}\p{N}_]+|\S+|)/u.exec(text.slice(start)) ?? [""];
  return { from: from + start, to: from + start + word.length };
}

/**
 * The changes that bring the editor up to date with the session, whose first source must be the editor's text.
 * @param {EditorState} editor
 * @param {Session} session
 */
export function marksFor(editor, session) {
  const { doc } = editor;
  const { program, state } = session;
  const decorations = [];
  const [, source, line = 0, column = 0] = (state && program?.statementAt(state.position)) ?? [];
  if (source === 0 && line > 0) {
    const attributes = { "aria-current": "step", "data-line": String(line) };
    decorations.push(Decoration.line({ class: "current", attributes }).range(lineOf(doc, line).from));
    const { from, to } = wordAt(doc, line, column);
    if (from < to && (program?.statementsOn({ source, line }).length ?? 0) > 1) {
      decorations.push(Decoration.mark({ class: "next" }).range(from, to));
    }
  }
  /** @type {Diagnostic[]} */
  const diagnostics = [];
  for (const finding of findingsOf(session)) {
    const { severity, problem, place, warning } = finding;
    if (place?.source !== 0) {
      continue;
    }
    const message = visible([problem.message, ...problem.notes].join("\n"));
    const range = wordAt(doc, place.line, problem.column);
    diagnostics.push({ ...range, message, severity: severity === "warning" ? "warning" : "error" });
    // An assembler's errors come and go with each word typed, and the lines must not jump about meanwhile.
    if (problem === state?.error || warning !== undefined) {
      const remark = Decoration.widget({ widget: new Remark(finding), block: true, side: 1 });
      decorations.push(remark.range(lineOf(doc, place.line).to));
    }
  }
  const own = session.breakpoints.marks.filter(({ file }) => file === program?.sources[0]?.name);
  const starts = new Set(own.map((mark) => lineOf(doc, mark.line).from));
  const breakpoints = RangeSet.of(
    [...starts].map((start) => breakpoint.range(start)),
    true,
  );
  const effects = setMarks.of({ decorations: Decoration.set(decorations, true), breakpoints });
  return [{ effects }, setDiagnostics(editor, diagnostics)];
}
