// Keeps the student's programs in the browser. Each has an entry of its own, so that two tabs do not undo each other.
/** @import { Draft } from "./types.js" */

/** @typedef {{example?: number, draft?: string, machine?: string, check?: boolean}} Choice What was last open. */

/** Courses often share a host, and so its storage. */
const site = `samvm-playground 1 ${new URL(".", location.href).pathname}`;
const draftPrefix = `${site} draft `;
const choiceKey = `${site} choice`;

export class Drafts {
  /** @type {Map<string, string>} What the browser refused to keep, which then lasts as long as the page. */
  #unkept = new Map();

  /** @param {string} key */
  #read(key) {
    try {
      return JSON.parse(this.#unkept.get(key) ?? localStorage.getItem(key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** @type {(key: string, value: unknown) => boolean} */
  #write(key, value) {
    try {
      localStorage.setItem(key, JSON.stringify(value));
      this.#unkept.delete(key);
      return true;
    } catch {
      this.#unkept.set(key, JSON.stringify(value));
      return false;
    }
  }

  names() {
    const keys = new Set(this.#unkept.keys());
    try {
      Object.keys(localStorage).forEach((key) => keys.add(key));
    } catch {
      // A page in a sandboxed frame has no storage.
    }
    return [...keys].flatMap((key) => (key.startsWith(draftPrefix) ? [key.slice(draftPrefix.length)] : [])).sort();
  }

  /** @type {(name: string) => Draft | undefined} */
  find(name) {
    const draft = this.#read(draftPrefix + name);
    return typeof draft?.text === "string" ? { ...draft, name } : undefined;
  }

  /**
   * False if the browser's storage is full or refused.
   * @param {Draft} draft
   */
  keep(draft) {
    return this.#write(draftPrefix + draft.name, draft);
  }

  /** @param {string} name */
  remove(name) {
    this.#unkept.delete(draftPrefix + name);
    try {
      localStorage.removeItem(draftPrefix + name);
    } catch {
      // Then it was never stored.
    }
  }

  /**
   * The name, or one like it that no draft has.
   * @param {string} wanted
   */
  freeName(wanted) {
    const taken = new Set(this.names());
    let name = wanted;
    for (let number = 2; taken.has(name); number++) {
      name = wanted.replace(/(\.[^.]*)?$/, `-${number}$1`);
    }
    return name;
  }

  /** @returns {Choice} */
  get choice() {
    return this.#read(choiceKey) ?? {};
  }

  set choice(choice) {
    this.#write(choiceKey, choice);
  }
}
