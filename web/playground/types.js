// The forms that the playground adds to the page's. web/site writes the first three.
/** @import { Instruction } from "../page/types.js" */

/**
 * @typedef {object} Course course.json.
 * @property {string} title
 * @property {string} folder Where a program is taken to be, for the files that it includes.
 * @property {{name: string, description: string, path: string, course: boolean}[]} machines
 * @property {{name: string, machine: string, text: string}[]} examples
 * @property {Record<string, string>} files Base 64, by path.
 *
 * @typedef {{instructions: Instruction[], comments: string[], keywords: string[]}} Language
 * @typedef {{lines: string[], ended: boolean}} TypedInput
 *
 * @typedef {object} Draft A program in the editor.
 * @property {string} name
 * @property {string} machine
 * @property {string} text
 * @property {boolean} [isEdited] It was changed in the page, so this may be the only copy.
 */

/** In characters. A browser keeps about five million for a site, and an address should be far shorter. */
export const largestInLink = 2 ** 20;
