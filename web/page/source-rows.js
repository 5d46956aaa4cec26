// The rows of the source panel: a file's lines, with each problem's words under its line.
/** @import { Finding } from "./problems.js" */
import { headingOf, notesOf } from "./problems.js";
import { addTo } from "./program.js";
import { countLeading } from "./search.js";
import { visible, wrapped } from "./text.js";

/** @typedef {{line: number, remark?: {severity: string, text: string, isNote: boolean}}} Row */

/** The list under the source has the rest. */
const mostFindingsOnLine = 5;

export class SourceRows {
  /** @type {Row[]} */
  rows = [];
  /** @type {Map<number, Finding[]>} */
  findings = new Map();

  /**
   * @param {number} lines How many the file has.
   * @param {Finding[]} findings Those in this file.
   * @param {number} width In characters.
   */
  constructor(lines, findings, width) {
    for (const finding of findings) {
      addTo(this.findings, finding.place?.line, finding);
    }
    for (let line = 1; line <= lines; line++) {
      this.rows.push({ line });
      for (const { severity, problem } of this.findings.get(line)?.slice(0, mostFindingsOnLine) ?? []) {
        const paragraphs = [headingOf({ severity, problem }) + problem.message, ...notesOf(problem)];
        for (const [index, paragraph] of paragraphs.entries()) {
          for (const [part, words] of wrapped(visible(paragraph), width - 2).entries()) {
            const text = (part > 0 ? "  " : index > 0 ? "· " : "") + words;
            this.rows.push({ line, remark: { severity, text, isNote: index > 0 } });
          }
        }
      }
    }
  }

  /**
   * The row of a line's own text.
   * @param {number} line
   */
  rowOf(line) {
    return countLeading(this.rows, (row) => row.line < line);
  }
}
