// Changes to maps, step by step, which can be undone and done again at little cost.

export class Journal {
  // An entry is spread over three lists, since a million small objects would take several times the room.
  /** @type {Map<number, unknown>[]} */
  #maps = [];
  /** @type {number[]} */
  #keys = [];
  /** @type {unknown[]} The value that the map does not have at the moment: the old one, or once undone the new one. */
  #others = [];
  /** @type {number[]} How many entries there are up to the end of each step. */
  #ends = [];
  #done = 0;

  /**
   * Makes a change, as part of the step being written. `undefined` deletes.
   * @template Value
   * @param {Map<number, Value>} map
   * @param {number} key
   * @param {Value | undefined} value
   */
  set(map, key, value) {
    this.#maps.push(map);
    this.#keys.push(key);
    this.#others.push(value);
    this.#swap(this.#done++);
  }

  endStep() {
    this.#ends.push(this.#done);
  }

  /**
   * Leaves the maps as they were at the end of a step.
   * @param {number} step
   */
  goTo(step) {
    while (this.#done > this.#ends[step]) {
      this.#swap(--this.#done);
    }
    while (this.#done < this.#ends[step]) {
      this.#swap(this.#done++);
    }
  }

  /** @param {number} entry */
  #swap(entry) {
    const map = this.#maps[entry];
    const key = this.#keys[entry];
    const value = this.#others[entry];
    this.#others[entry] = map.get(key);
    if (value === undefined) {
      map.delete(key);
    } else {
      map.set(key, value);
    }
  }
}
