// Highlighting, completion and help. They know no machine: all comes from the chosen one's declarations.
/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorView, ViewUpdate } from "@codemirror/view" */
/** @import { Instruction } from "../page/types.js" */
/** @import { Language } from "./types.js" */
import { EditorState } from "@codemirror/state";
import { Decoration, ViewPlugin, hoverTooltip } from "@codemirror/view";
import { make } from "../page/dom.js";

const wordPattern = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
/** A compiler may put a whole program on one line. */
const mostCharacters = 2000;
const mostSearchedForNames = 200_000;

/** @typedef {{kind: string, text: string, from: number, to: number}} Token Its kind is a class of the page's styles. */

/** @param {Instruction} instruction */
function helpFor({ name, operands, stack, summary }) {
  return make(
    "div",
    "instruction-help",
    make("code", "", make("span", "instruction", name), ...operands.map((operand) => ` ${operand}`)),
    /[^-\s]/.test(stack) && make("code", "aside", `stack: ${stack.replace("--", "→")}`),
    make("p", "", summary),
  );
}

class Reader {
  #pattern;

  /**
   * @param {Language} language
   * @param {() => Set<string>} labels Those of the last text that assembled.
   */
  constructor(language, labels) {
    this.language = language;
    this.labels = labels;
    this.instructions = new Map(language.instructions.map((each) => [each.name.toLowerCase(), each]));
    const marks = language.comments.map((mark) => mark.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&")).filter(Boolean);
    const comment = marks.length > 0 ? `(?:${marks.join("|")}).*` : "(?!)";
    const literal = String.raw`"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])'|-?\d[\w.]*`;
    this.#pattern = new RegExp(`(${comment})|(${literal})|${wordPattern}(:)?`, "gsu");
  }

  /** @param {string} word */
  #kindOfWord(word) {
    if (this.instructions.has(word.toLowerCase()) || this.language.keywords.includes(word)) {
      return "instruction";
    }
    return this.labels().has(word) ? "label-name" : "";
  }

  /**
   * @param {{text: string, from: number}} line
   * @returns {Token[]}
   */
  tokensOf(line) {
    const matches = [...line.text.slice(0, mostCharacters).matchAll(this.#pattern)];
    let isLabelExpected = false;
    return matches.map(({ 0: text, 1: comment, 2: literal, 3: colon, index }) => {
      let kind = this.#kindOfWord(text);
      if (comment || literal) {
        kind = comment ? "comment" : "literal";
      } else if (colon || (isLabelExpected && this.labels().has(text))) {
        kind = "label-name";
      }
      isLabelExpected = kind === "instruction" && this.instructions.get(text.toLowerCase())?.operands[0] === "label";
      return { kind, text, from: line.from + index, to: line.from + index + text.length };
    });
  }

  /**
   * The labels that the text defines, or in a compiled language all of its names.
   * @param {EditorState} state
   * @param {number} cursor
   */
  namesIn({ doc }, cursor) {
    const names = new Set();
    const last = doc.lineAt(Math.min(doc.length, cursor + mostSearchedForNames)).number;
    for (let line = doc.lineAt(Math.max(0, cursor - mostSearchedForNames)).number; line <= last; line++) {
      for (const { kind, text, to } of this.tokensOf(doc.line(line))) {
        const isName = this.instructions.size === 0 && ["", "label-name"].includes(kind);
        if (to !== cursor && (isName || (kind === "label-name" && text.endsWith(":")))) {
          names.add(text.replace(/:$/, ""));
        }
      }
    }
    return [...names];
  }
}

/** @param {Reader} reader */
function highlighting(reader) {
  /** @param {EditorView} view */
  const marksIn = ({ state: { doc }, viewport }) => {
    const marks = [];
    for (let line = doc.lineAt(viewport.from).number; line <= doc.lineAt(viewport.to).number; line++) {
      const tokens = reader.tokensOf(doc.line(line)).filter(({ kind }) => kind);
      marks.push(...tokens.map(({ kind, from, to }) => Decoration.mark({ class: kind }).range(from, to)));
    }
    return Decoration.set(marks);
  };
  return ViewPlugin.define(
    (view) => ({
      marks: marksIn(view),
      /** @param {ViewUpdate} change */
      update(change) {
        this.marks = marksIn(change.view);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}

/**
 * @param {Reader} reader
 * @param {CompletionContext} context
 */
function complete(reader, { state, pos: cursor, explicit }) {
  const before = reader.tokensOf(state.doc.lineAt(cursor)).filter(({ from }) => from < cursor);
  const typed = (before.at(-1)?.to ?? -1) >= cursor ? before.pop() : undefined;
  if (typed ? ["comment", "literal"].includes(typed.kind) || typed.text.endsWith(":") : !explicit) {
    return null;
  }
  const previous = before.at(-1);
  const operand = previous?.kind === "instruction" && reader.instructions.get(previous.text.toLowerCase())?.operands[0];
  const options = [];
  if (operand || reader.instructions.size === 0) {
    options.push(...reader.namesIn(state, cursor).map((label) => ({ label })));
  }
  if (!operand) {
    options.push(...reader.language.keywords.map((label) => ({ label })));
    for (const instruction of reader.language.instructions) {
      const { name, operands } = instruction;
      options.push({ label: name, detail: operands.join(" "), info: () => helpFor(instruction) });
    }
  }
  return { from: typed?.from ?? cursor, options, validFor: /^[\p{L}\p{N}_]*$/u };
}

/** @param {Reader} reader */
function helpOnHover(reader) {
  return hoverTooltip(({ state }, position) => {
    const token = reader
      .tokensOf(state.doc.lineAt(position))
      .find(({ from, to }) => from <= position && position <= to);
    const instruction = token?.kind === "instruction" && reader.instructions.get(token.text.toLowerCase());
    return instruction ? { pos: token.from, end: token.to, create: () => ({ dom: helpFor(instruction) }) } : null;
  });
}

/**
 * @param {Language} language
 * @param {() => Set<string>} labels
 */
export function languageSupport(language, labels) {
  const reader = new Reader(language, labels);
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  const autocomplete = (context) => complete(reader, context);
  return [
    highlighting(reader),
    helpOnHover(reader),
    EditorState.languageData.of(() => [{ autocomplete, commentTokens: { line: language.comments[0] } }]),
  ];
}
