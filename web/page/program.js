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
      if (this.#byLine[source].has(next)) {
        return next;
      }
    }
    return undefined;
  }

  /**
   * The addresses where a line is entered: the start of each stretch of its code, since a loop's line may have two.
   * A line that opens a block is entered when the block is run.
   * @param {Place} place
   */
  entriesOf(place) {
    const { statements } = this.description;
    return this.statementsOn(place)
      .map(([address]) => address)
      .filter((address) => {
        const before = statements[countLeading(statements, ([start]) => start < address) - 1];
        return before?.[1] !== place.source || before[2] !== place.line;
      })
      .map((address) => (this.description.openers.includes(address) ? address + 1 : address));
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
