// Checks the lines of a capture by the schema that samvm puts in the page. It knows only the keywords used there.
import { fromBase64 } from "./text.js";

/** @typedef {(value: any) => boolean} Test Says whether a value has some form. */

/** Turns parts of the schema into tests, once, since a capture may have millions of values. */
export class TestMaker {
  #schema;
  #program;

  /**
   * @param {any} schema
   * @param {any} program The header's, which has not been checked yet.
   */
  constructor(schema, program) {
    this.#schema = schema;
    this.#program = program;
  }

  /** @type {(name: string) => Test} */
  named = (name) => this.#make(this.#schema.$defs[name]);

  /** @type {(form: any) => Test} */
  #make = (form) => {
    if (form.$ref) {
      return this.named(form.$ref.split("/").at(-1));
    }
    if (form.enum) {
      return (value) => form.enum.includes(value);
    }
    if (form.anyOf) {
      /** @type {Test[]} */
      const tests = form.anyOf.map(this.#make);
      return (value) => tests.some((test) => test(value));
    }
    switch (form.type) {
      case "integer":
        return this.#makeInteger(form);
      case "array":
        return this.#makeArray(form);
      case "object":
        return this.#makeObject(form);
      case "null":
        return (value) => value === null;
      default:
        return (value) => typeof value === form.type;
    }
  };

  /** @type {(form: any) => Test} */
  #makeInteger = ({ minimum, maximum, atMost, indexInto }) => {
    let most = maximum;
    if (atMost) {
      most = this.#program?.[atMost];
    } else if (indexInto) {
      most = this.#program?.[indexInto]?.length - 1;
    }
    return (value) => Number.isInteger(value) && value >= minimum && value <= most;
  };

  /** @type {(form: any) => Test} */
  #makeArray = (form) => {
    const exactly = form.oneForEach && this.#program[form.oneForEach].length;
    const least = exactly ?? form.minItems ?? 0;
    const most = exactly ?? form.maxItems ?? Infinity;
    const first = (form.prefixItems ?? []).map(this.#make);
    const rest = form.items ? this.#make(form.items) : () => true;
    /** @type {(item: unknown, index: number) => boolean} */
    const itemFits = (item, index) => (index < first.length ? first[index] : rest)(item);
    const { ascending, withinScreen } = form;
    return (value) =>
      Array.isArray(value) &&
      value.length >= least &&
      value.length <= most &&
      value.every(itemFits) &&
      (!ascending || value[0] <= value[1]) &&
      (!withinScreen || this.#isWithinScreen(value[0], value[1]));
  };

  /** @type {(form: any) => Test} */
  #makeObject = ({ properties, required }) => {
    const fields = Object.entries(properties).map(([name, form]) => ({
      name,
      test: this.#make(form),
      isOptional: !required.includes(name),
    }));
    return (value) =>
      typeof value === "object" &&
      value !== null &&
      fields.every(({ name, test, isOptional }) => (value[name] === undefined ? isOptional : test(value[name])));
  };

  /**
   * @param {number} offset
   * @param {string} levels
   */
  #isWithinScreen(offset, levels) {
    const { screen } = this.#program;
    const isBase64 = levels.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(levels);
    return isBase64 && screen !== null && offset + fromBase64(levels).length <= screen.width * screen.height;
  }
}
