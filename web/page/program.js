// A program's description, with the indexes that the views need.
/** @import { Description, Statement } from "./types.js" */
import { countLeading } from "./search.js";
import { baseName, visible } from "./text.js";

/** @typedef {{source: number, line: number}} Place */

let programsMade = 0;

export class Program {
  /** Tells this program from any other that the page has shown. */
  serial = ++programsMade;
  /** @type {Map<number, Statement[]>[]} For each source, the statements of each line. */
  #byLine;
  /** @type {Map<number, number[]>[]} For each source, the addresses where samvm says that each line is entered. */
  #entries;
  /** @type {Map<number, string[]>} */
  #labels = new Map();

  /** @param {Description} description */
  constructor(description) {
    this.description = description;
    this.sources = description.sources.map(({ name, text }) => ({ name, lines: text.replace(/\n$/, "").split("\n") }));
    this.#byLine = this.sources.map(() => new Map());
    for (const statement of description.statements) {
      const [, source, line] = statement;
      addTo(this.#byLine[source], line, statement);
    }
    this.#entries = this.sources.map(() => new Map());
    for (const [source, line, address] of description.line_entries) {
      addTo(this.#entries[source], line, address);
    }
    for (const [name, address] of description.labels) {
      addTo(this.#labels, address, name);
    }
    this.labelNames = new Set(description.labels.map(([name]) => name));
    this.instructions = new Map(description.instructions.map((each) => [each.name.toLowerCase(), each]));
  }

  /**
   * @param {number} address
   * @returns {Statement | undefined}
   */
  statementAt(address) {
    const { statements } = this.description;
    const found = statements[countLeading(statements, ([start]) => start < address)];
    return found?.[0] === address ? found : undefined;
  }

  /**
   * @param {number} address
   * @returns {Place | undefined}
   */
  placeOf(address) {
    const statement = this.statementAt(address);
    return statement && statement[2] > 0 ? { source: statement[1], line: statement[2] } : undefined;
  }

  /** @param {Place} place */
  statementsOn({ source, line }) {
    return this.#byLine[source]?.get(line) ?? [];
  }

  /** @param {number} address */
  labelsAt(address) {
    return this.#labels.get(address) ?? [];
  }

  /**
   * A frame's name, made short: one with no label may be named after its place, folders and all.
   * @param {string} name
   */
  frameTitle(name) {
    return visible(
      this.sources.reduce((title, source) => title.replace(source.name, () => baseName(source.name)), name),
    );
  }

  /** @param {string} name */
  sourceNamed(name) {
    return this.sources.findIndex((source) => source.name === name);
  }

  /**
   * The first line with code, at or after a place.
   * @param {Place} place
   */
  lineWithCode({ source, line }) {
    for (let next = line; next <= this.sources[source].lines.length; next++) {
      if (this.#entries[source].has(next)) {
        return next;
      }
    }
    return undefined;
  }

  /**
   * The addresses where a breakpoint on a line stops.
   * @param {Place} place
   */
  entriesOf({ source, line }) {
    return this.#entries[source]?.get(line) ?? [];
  }
}

/**
 * @template Key, Item
 * @param {Map<Key, Item[]>} map
 * @param {Key} key
 * @param {Item} item
 */
export function addTo(map, key, item) {
  const items = map.get(key);
  if (items) {
    items.push(item);
  } else {
    map.set(key, [item]);
  }
}
