// A program, its input and a step, in an address's fragment, which the browser sends to no server.
/** @import { Draft, TypedInput } from "./types.js" */
import { baseName, fromBase64, toBase64 } from "../page/text.js";
import { largestInLink } from "./types.js";

/** @typedef {{draft: Draft, check: boolean, input: TypedInput, step: number}} Shared */

const format = 1;
const longestName = 100;
const damaged = "it was cut off or damaged. Ask for the whole link again";

/** @param {Shared} shared */
export async function fragmentFor({ draft: { name, machine, text }, check, input, step }) {
  const json = new Blob([JSON.stringify({ format, name, machine, text, check, ...input })]);
  if (json.size > largestInLink) {
    throw new Error("the program is too large for a link; save it, and send the file");
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const safe = toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#program=${safe}&step=${step}`;
}

/**
 * A short link can unpack to a huge text, so this stops at the limit.
 * @param {string} packed
 */
async function unpack(packed) {
  const bytes = fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces = [];
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > largestInLink) {
      await reader.cancel();
      return undefined;
    }
    pieces.push(piece.value);
  }
  return JSON.parse(await new Blob(pieces).text());
}

/**
 * Undefined if the fragment holds no program. Anyone can write a link, so only these fields are taken from it, and the
 * machine is only a name to look for in the site's own list.
 * @param {string} fragment
 * @returns {Promise<Shared | undefined>}
 */
export async function readFragment(fragment) {
  const parameters = new URLSearchParams(fragment.slice(1));
  const packed = parameters.get("program");
  if (packed === null) {
    return undefined;
  }
  const fields = await unpack(packed).catch(() => null);
  if (fields === undefined) {
    throw new Error("its program is too large");
  }
  if (fields?.format > format) {
    throw new Error("it was made by a newer samvm than this site's");
  }
  const { name, machine, text, check, lines, ended } = fields ?? {};
  const isText = (/** @type {unknown} */ value) => typeof value === "string";
  const step = Number(parameters.get("step") ?? 0);
  if (!Array.isArray(lines) || ![name, machine, text, ...lines].every(isText) || !Number.isSafeInteger(step)) {
    throw new Error(damaged);
  }
  return {
    draft: { name: baseName(name).slice(-longestName) || "program", machine, text },
    check: check === true,
    input: { lines, ended: ended === true },
    step: Math.max(0, step),
  };
}
