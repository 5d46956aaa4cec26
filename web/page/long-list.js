// A scrolling list of any length, of rows of one height. Only the rows in sight are in the page.
import { make } from "./dom.js";

/** Browsers cannot make an element much taller than this when zoomed, so a longer list scrolls in proportion. */
const tallest = 4_000_000;

export class LongList {
  count = 0;
  /** The row that the keyboard is on. */
  cursor = 0;
  #box;
  #sheet = make("div", "sheet");
  #window = make("div", "window");
  #ruler = make("div", "ruler", "0123456789");
  #makeRows;
  #drawnAt = -1;

  /**
   * @param {HTMLElement} box
   * @param {object} owner
   * @param {(begin: number, end: number) => HTMLElement[]} owner.makeRows One for each row, then any overlays.
   * @param {(row: number) => void} owner.onEnter
   * @param {() => void} [owner.onCursor]
   * @param {() => void} [owner.onResize]
   */
  constructor(box, { makeRows, onEnter, onCursor, onResize }) {
    this.#box = box;
    this.#makeRows = makeRows;
    this.#ruler.ariaHidden = "true";
    this.#sheet.append(this.#window);
    box.classList.add("long-list");
    box.append(this.#ruler, this.#sheet);
    box.addEventListener("scroll", () => box.scrollTop !== this.#drawnAt && this.draw());
    new ResizeObserver(() => (onResize ? onResize() : this.draw())).observe(box);
    box.addEventListener("keydown", (event) => {
      const row = this.#rowAfter(event.key);
      if (row !== undefined) {
        event.preventDefault();
        this.cursor = Math.max(0, Math.min(row, this.count - 1));
        this.reveal(this.cursor);
        this.draw();
        onCursor?.();
      } else if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        onEnter(this.cursor);
      }
    });
  }

  /** @param {string} key */
  #rowAfter(key) {
    const page = Math.floor(this.#box.clientHeight / this.#rowHeight) - 1;
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    return Object.hasOwn(moves, key) ? this.cursor + moves[/** @type {keyof moves} */ (key)] : undefined;
  }

  get #rowHeight() {
    return this.#ruler.getBoundingClientRect().height || 1;
  }

  /** How many characters fit across the list. */
  get columns() {
    return Math.floor((10 * this.#box.clientWidth) / (this.#ruler.offsetWidth || 1));
  }

  /** Sizes the sheet, and returns how far the rows move for each pixel that it is scrolled. */
  #layOut() {
    const height = this.count * this.#rowHeight;
    this.#sheet.style.height = `${Math.min(height, tallest)}px`;
    const sight = this.#box.clientHeight;
    return height > tallest ? (height - sight) / (tallest - sight) : 1;
  }

  /**
   * Scrolls as little as will show a row with some of its neighbours, or to the middle if it is far away.
   * @param {number} row
   */
  reveal(row) {
    const scale = this.#layOut();
    const height = this.#rowHeight;
    const sight = this.#box.clientHeight;
    const margin = Math.min(2 * height, Math.max(0, (sight - height) / 2));
    const top = this.#box.scrollTop * scale;
    const near = Math.max(Math.min(top, row * height - margin), (row + 1) * height + margin - sight);
    if (near !== top) {
      this.#box.scrollTop = (Math.abs(near - top) > sight / 2 ? (row + 0.5) * height - sight / 2 : near) / scale;
    }
  }

  draw() {
    const scale = this.#layOut();
    const height = this.#rowHeight;
    const { scrollTop, clientHeight } = this.#box;
    const begin = Math.max(0, Math.min(Math.floor((scrollTop * scale) / height), this.count));
    const end = Math.min(this.count, Math.ceil((scrollTop * scale + clientHeight) / height));
    const rows = this.#makeRows(begin, end);
    this.#box.removeAttribute("aria-activedescendant");
    for (const [index, row] of rows.slice(0, end - begin).entries()) {
      row.role = "option";
      row.dataset.row = String(begin + index);
      row.ariaSelected = String(begin + index === this.cursor);
      if (begin + index === this.cursor) {
        row.id = `${this.#box.id}-row-${this.cursor}`;
        this.#box.setAttribute("aria-activedescendant", row.id);
      }
    }
    this.#window.style.top = `${scrollTop - (scrollTop * scale - begin * height)}px`;
    this.#window.replaceChildren(...rows);
    this.#drawnAt = scrollTop;
    this.#box.dispatchEvent(new Event("drawn"));
  }

  /**
   * The row that an event happened in.
   * @param {Event} event
   */
  rowOf({ target }) {
    const row = target instanceof Element ? target.closest("[data-row]") : null;
    return row instanceof HTMLElement ? Number(row.dataset.row) : undefined;
  }
}
