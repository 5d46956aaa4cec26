// Tests that a value from an untrusted file has the form that the page expects.

/** @typedef {(value: any) => boolean} Shape */

/** @type {Shape} */
export const text = (value) => typeof value === "string";

/** @type {Shape} */
export const flag = (value) => typeof value === "boolean";

/** @type {(least: number, most: number) => Shape} */
export const between = (least, most) => (value) => Number.isInteger(value) && value >= least && value <= most;

export const word = between(-(2 ** 31), 2 ** 31 - 1);

export const count = between(0, Number.MAX_SAFE_INTEGER);

/** @type {(shape: Shape) => Shape} */
export const optional = (shape) => (value) => value === undefined || shape(value);

/** @type {(shape: Shape) => Shape} */
export const nullable = (shape) => (value) => value === null || shape(value);

/** @type {(shape: Shape) => Shape} */
export const list = (shape) => (value) => Array.isArray(value) && value.every(shape);

/** @type {(...shapes: Shape[]) => Shape} */
export const tuple =
  (...shapes) =>
  (value) =>
    Array.isArray(value) && shapes.every((shape, index) => shape(value[index]));

/**
 * Further fields are let through, so that a later samvm can add some.
 * @param {Record<string, Shape>} fields
 * @returns {Shape}
 */
export function record(fields) {
  const entries = Object.entries(fields);
  return (value) => typeof value === "object" && value !== null && entries.every(([key, shape]) => shape(value[key]));
}
