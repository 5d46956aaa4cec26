// Numbers and untrusted text, worded for people.

const grouping = new Intl.NumberFormat("en");

/** @param {number} number */
export const grouped = (number) => grouping.format(number);

/**
 * @param {number} number
 * @param {string} noun
 */
export const countOf = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} path */
export const baseName = (path) => path.replace(/.*[/\\]/, "");

/**
 * Shows control characters, and those that would reorder the text around them, as one visible character each.
 * @param {string} text
 */
export function visible(text) {
  return text.replace(/(?![\t\n])[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return String.fromCharCode(code < 32 ? 0x2400 + code : 0xfffd);
  });
}

/**
 * @param {string} text
 * @param {string} mark
 */
export const quoted = (text, mark) => mark + visible(JSON.stringify(text).slice(1, -1)) + mark;

/**
 * Breaks text into lines of at most `width` characters, at spaces where it can.
 * @param {string} text
 * @param {number} width
 */
export function wrapped(text, width) {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, "gu"));
  return lines ?? [];
}

/** @param {string} text */
export function fromBase64(text) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }
  return bytes;
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  const piece = 8192;
  let characters = "";
  for (let begin = 0; begin < bytes.length; begin += piece) {
    characters += String.fromCharCode(...bytes.subarray(begin, begin + piece));
  }
  return btoa(characters);
}

/** @param {unknown} thrown */
export const messageOf = (thrown) => (thrown instanceof Error ? thrown.message : String(thrown));
