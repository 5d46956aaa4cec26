// The editor. It covers the page's own listing, which shows through for a capture or an included file.
/** @import { Place } from "../page/program.js" */
/** @import { Session } from "../page/session.js" */
/** @import { Work } from "./work.js" */
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder, tooltips } from "@codemirror/view";
import { byId, make } from "../page/dom.js";
import { findingsOf } from "../page/problems.js";
import { languageSupport } from "./language.js";
import { lineOf, marksFor, runMarks } from "./run-marks.js";

/**
 * Enter after a whole instruction means a new line, even if longer ones start the same way.
 * @param {EditorView} view
 */
function acceptUnlessTyped(view) {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  const typed = word ? state.sliceDoc(word.from, word.to) : "";
  if (selectedCompletion(state)?.label.toLowerCase() === typed.toLowerCase()) {
    closeCompletion(view);
    return false;
  }
  return acceptCompletion(view);
}

export class Editor {
  #session;
  #work;
  #run;
  #box = make("div", "");
  #view = new EditorView({ parent: this.#box });
  #languageSlot = new Compartment();
  #shown = { serial: -1, language: "", moment: "" };
  #labels = new Set();
  /** True while this tells the listing where the cursor is. */
  #isLeading = false;

  /**
   * @param {Session} session
   * @param {Work} work
   * @param {() => void} run
   */
  constructor(session, work, run) {
    this.#session = session;
    this.#work = work;
    this.#run = run;
    this.#box.id = "editor";
    byId("source").before(this.#box);
    byId("sources").addEventListener("change", () => this.#showOrHide());
    // Escape leaves the keyboard here, where the page's own keys work.
    byId("source-panel").tabIndex = -1;
    session.listeners.change.push(() => this.#update());
    session.listeners.place.push((place) => this.#isLeading || this.#reveal(place, true));
  }

  focus() {
    this.#view.focus();
  }

  #keys() {
    /** @type {(action: () => void) => () => boolean} */
    const handled = (action) => () => {
      action();
      return true;
    };
    const leave = () => byId("source-panel").focus();
    return keymap.of([
      { key: "Mod-Enter", run: handled(() => [leave(), this.#run()]) },
      { key: "Enter", run: acceptUnlessTyped },
      { key: "Tab", run: acceptCompletion },
      ...completionKeymap.filter(({ key }) => key !== "Enter"),
      ...searchKeymap,
      { key: "Escape", run: handled(leave) },
      ...defaultKeymap,
      ...historyKeymap,
    ]);
  }

  /** @param {string} doc */
  #stateFor(doc) {
    const toggleBreakpoint = async (/** @type {number} */ line) => {
      await this.#work.settled();
      this.#session.toggleBreakpoint({ source: 0, line });
    };
    const extensions = [
      runMarks(this.#session, toggleBreakpoint),
      history(),
      highlightSpecialChars(),
      placeholder("Write a program here, or open a file."),
      tooltips({ parent: document.body }),
      this.#keys(),
      // This stays when the language changes, since CodeMirror may have a timer running for it.
      autocompletion({ defaultKeymap: false, icons: false }),
      this.#languageSlot.of([]),
      EditorView.contentAttributes.of({ "aria-label": "The program. Escape leaves the editor" }),
      // A file that is dropped is the page's to open, and must not be pasted in as well.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      // CodeMirror closes a list of completions that is showing, but not one that is about to.
      EditorView.domEventObservers({ blur: (_event, view) => closeCompletion(view) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) {
          this.#work.edit(state.doc.toString());
        } else if (selectionSet) {
          this.#leadListing();
        }
      }),
    ];
    return EditorState.create({ doc, extensions });
  }

  /** The help under the editor, and the key for a breakpoint, go by the listing's chosen line. */
  #leadListing() {
    const { doc, selection } = this.#view.state;
    if (!this.#work.isStale && this.#session.program?.sources.length) {
      this.#isLeading = true;
      this.#session.showPlace({ source: 0, line: doc.lineAt(selection.main.head).number });
      this.#isLeading = false;
    }
  }

  /** @type {(place: Place, movesCursor: boolean) => void} */
  #reveal({ source, line }, movesCursor) {
    this.#showOrHide();
    if (source === 0) {
      const { from } = lineOf(this.#view.state.doc, line);
      const effects = EditorView.scrollIntoView(from, { yMargin: 60 });
      this.#view.dispatch({ effects, selection: movesCursor ? { anchor: from } : undefined });
    }
  }

  #showOrHide() {
    const isElsewhere = byId("sources", HTMLSelectElement).selectedIndex > 0 && !this.#view.hasFocus;
    this.#box.hidden = this.#session.isCapture || isElsewhere;
  }

  #update() {
    const session = this.#session;
    const work = this.#work;
    const view = this.#view;
    if (this.#shown.serial !== work.serial) {
      this.#shown = { serial: work.serial, language: "", moment: "" };
      view.setState(this.#stateFor(work.draft.text));
    }
    this.#showOrHide();
    const { program, state } = session;
    if (work.isStale || session.isCapture || !program) {
      return;
    }
    if (program.description.errors.length === 0) {
      this.#labels = program.labelNames;
    }
    const language = JSON.stringify(work.language);
    if (this.#shown.language !== language) {
      this.#shown.language = language;
      view.dispatch({ effects: this.#languageSlot.reconfigure(languageSupport(work.language, () => this.#labels)) });
    }
    view.dispatch(...marksFor(view.state, session));
    // The view follows the run, but stays where the student is typing.
    const moment = `${state?.step} ${state?.reason}`;
    const trouble = findingsOf(session).find(({ severity, place }) => place && severity !== "warning");
    const place = trouble?.place ?? (state && program.placeOf(state.position));
    const hasMoved = moment !== this.#shown.moment && (session.action !== "" || this.#shown.moment === "");
    if (view.hasFocus) {
      this.#leadListing();
    } else if (place && hasMoved) {
      this.#reveal(place, false);
    }
    this.#shown.moment = moment;
  }
}
