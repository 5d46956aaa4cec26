// The source, with the current line, breakpoints and problems in place.
/** @import { Place, Program } from "./program.js" */
/** @import { Session } from "./session.js" */
/** @import { Row } from "./source-rows.js" */
import { byId, fill, make } from "./dom.js";
import { showHelp } from "./help-view.js";
import { highlight } from "./highlight.js";
import { LongList } from "./long-list.js";
import { findingsOf } from "./problems.js";
import { SourceRows } from "./source-rows.js";
import { baseName, visible } from "./text.js";
import { shortcutOf } from "./toolbar.js";

/** In pixels. */
const roomForEllipsis = 24;

/** @param {Event} event */
const isInGutter = ({ target }) => target instanceof Element && target.closest(".gutter") !== null;

export class SourceView {
  #session;
  #box = byId("source");
  #chooser = byId("sources", HTMLSelectElement);
  #list;
  #layout = new SourceRows(0, [], 1);
  #layoutKey = "";
  #source = 0;
  /** Changes when there is a new place to go to. Until then the user may look elsewhere. */
  #moment = "";

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#list = new LongList(this.#box, {
      makeRows: (begin, end) => this.#layout.rows.slice(begin, end).map((row) => this.#makeRow(row)),
      onEnter: () => session.toggleBreakpoint(this.#chosen),
      onCursor: () => showHelp(session, this.#chosen),
      onResize: () => this.#show(this.#chosen),
    });
    this.#box.addEventListener("drawn", () => this.#revealMarks());
    // During a run a row is replaced between the press and the release, so the margin cannot wait for a whole click.
    this.#box.addEventListener("mousedown", (event) => event.button === 0 && isInGutter(event) && this.#onClick(event));
    this.#box.addEventListener("click", (event) => !isInGutter(event) && this.#onClick(event));
    this.#chooser.addEventListener("change", () => this.#show({ source: this.#chooser.selectedIndex, line: 1 }));
    document.addEventListener("keydown", (event) => {
      if (shortcutOf(event) === "b" && session.program?.sources.length) {
        session.toggleBreakpoint(this.#chosen);
      }
    });
    session.listeners.place.push((place) => this.#show(place));
    session.listeners.change.push(() => this.#update());
  }

  get #chosen() {
    return { source: this.#source, line: this.#layout.rows[this.#list.cursor]?.line ?? 1 };
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const row = this.#list.rowOf(event);
    if (row === undefined || (!isInGutter(event) && getSelection()?.isCollapsed === false)) {
      return;
    }
    this.#list.cursor = row;
    if (isInGutter(event)) {
      this.#session.toggleBreakpoint(this.#chosen);
    }
    this.#session.changed();
  }

  #update() {
    const { program, state } = this.#session;
    if (!program) {
      return;
    }
    fill(this.#chooser, program.serial, () => program.sources.map(({ name }) => new Option(visible(baseName(name)))));
    this.#chooser.hidden = program.sources.length < 2;
    const moment = `${program.serial} ${state?.step} ${state?.reason}`;
    if (moment === this.#moment) {
      this.#show(this.#chosen, false);
      return;
    }
    this.#moment = moment;
    const findings = findingsOf(this.#session);
    const trouble = findings.find(({ severity, place }) => place && severity !== "warning");
    const place = trouble?.place ?? (state && program.placeOf(state.position));
    this.#show(place ?? (this.#source < program.sources.length ? this.#chosen : { source: 0, line: 1 }));
  }

  /** @param {Place} place */
  #show(place, scroll = true) {
    const { program } = this.#session;
    if (!program) {
      return;
    }
    this.#source = place.source;
    this.#chooser.selectedIndex = place.source;
    this.#layOut(program);
    if (scroll || this.#chosen.line !== place.line) {
      this.#list.cursor = Math.min(this.#layout.rowOf(place.line), Math.max(0, this.#list.count - 1));
    }
    showHelp(this.#session, this.#chosen);
    if (scroll) {
      // As much of what is said under the line is shown as will fit.
      this.#list.reveal(this.#layout.rowOf(place.line + 1) - 1);
      this.#list.reveal(this.#list.cursor);
    }
    this.#list.draw();
  }

  /**
   * On a long line, the marked instruction may be out of sight to the right. That line alone is shifted, since
   * scrolling them all would leave the short ones looking blank.
   */
  #revealMarks() {
    const { left, width } = this.#box.getBoundingClientRect();
    for (const mark of this.#box.querySelectorAll("mark")) {
      const code = mark.closest("code");
      const place = mark.getBoundingClientRect();
      const end = place.right - left + this.#box.scrollLeft;
      if (code && end > 0.95 * width) {
        const shift = Math.min(end - 0.8 * width, place.left - code.getBoundingClientRect().left - roomForEllipsis);
        code.style.marginLeft = `${-Math.max(0, shift)}px`;
        code.parentElement?.classList.toggle("shifted", shift > 0);
      }
    }
  }

  /** @param {Program} program */
  #layOut(program) {
    const lines = program.sources[this.#source]?.lines.length ?? 0;
    const lineDigits = Math.max(2, String(lines).length);
    const addressDigits = String(program.description.statements.at(-1)?.[0] ?? "").length;
    this.#box.style.setProperty("--line-digits", `${lineDigits}ch`);
    this.#box.style.setProperty("--address-digits", `${addressDigits}ch`);
    const findings = findingsOf(this.#session).filter(({ place }) => place?.source === this.#source);
    const width = Math.max(20, this.#list.columns - lineDigits - addressDigits - 11);
    const key = JSON.stringify([program.serial, this.#source, findings, findings.length && width]);
    if (key !== this.#layoutKey) {
      this.#layoutKey = key;
      this.#layout = new SourceRows(lines, findings, width);
      this.#list.count = this.#layout.rows.length;
    }
  }

  /** @param {Row} row */
  #makeRow({ line, remark }) {
    const { program, state, breakpoints } = this.#session;
    if (remark || !program) {
      const classes = `remark ${remark?.severity} ${remark?.isNote ? "note" : ""}`;
      return make("div", "row", make("span", "margin"), make("span", classes, remark?.text));
    }
    const place = { source: this.#source, line };
    const statements = program.statementsOn(place);
    const current = statements.find(([address]) => address === state?.position);
    const wasLast = !current && statements.some(([address]) => address === state?.changes?.position);
    const error = this.#layout.findings.get(line)?.find(({ severity }) => severity === "error");
    const marked = error?.problem.column ?? (current && statements.length > 1 ? current[3] : 0);
    const gutter = make(
      "span",
      "gutter margin",
      make("span", "dot", breakpoints.has(place) && "●"),
      make("span", "line-number", String(line)),
      make("span", "address", String(statements[0]?.[0] ?? "")),
      make("span", "pointer", current ? "▶" : wasLast && "▷"),
    );
    gutter.title = `Line ${line}${statements.length ? `, address ${statements[0][0]}` : ""}. Click for a breakpoint`;
    const element = make("div", "row line", gutter, make("code", "", ...highlight(program, place, marked)));
    element.classList.toggle("current", current !== undefined);
    element.classList.toggle("wrong", error !== undefined);
    element.classList.toggle("breakpoint", breakpoints.has(place));
    element.dataset.line = String(line);
    element.ariaCurrent = current ? "step" : null;
    element.setAttribute("aria-description", breakpoints.has(place) ? "breakpoint" : "");
    return element;
  }
}
