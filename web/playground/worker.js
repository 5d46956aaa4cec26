// Runs the WebAssembly module away from the page, which therefore never waits. web/site/playground.hpp has the routes.
import { fromBase64, messageOf } from "../page/text.js";

/**
 * @typedef {{route: string, options: object, body: Uint8Array}} Question
 * @typedef {{body: Uint8Array<ArrayBuffer>, remark: string} | {refusal: string, isBroken: boolean}} Reply
 */

/** @type {{request: Uint8Array[], reply: Uint8Array<ArrayBuffer>[]}} What playground_entry.cpp reads and writes. */
const host = { request: [], reply: [] };
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** @param {string} name */
async function download(name) {
  const response = await fetch(name, { cache: "no-cache" });
  if (!response.ok) {
    throw new Error(`the site has no ${name} (${response.status})`);
  }
  return response;
}

/** @param {Record<string, string>} courseFiles Base 64, by path. */
async function load(courseFiles) {
  const [{ default: createModule }, wasmBinary, shippedFiles] = await Promise.all([
    import(new URL("samvm.js", location.href).href),
    // As bytes, since not every web host knows the type of a .wasm file.
    download("samvm.wasm").then((response) => response.arrayBuffer()),
    download("machines.json").then((response) => response.json()),
  ]);
  if (!WebAssembly.validate(wasmBinary)) {
    throw new Error("samvm.wasm is damaged, or this browser is older than Chrome 112, Firefox 121 or Safari 18.2");
  }
  const samvm = await createModule({ host, wasmBinary });
  for (const [path, contents] of Object.entries({ ...shippedFiles, ...courseFiles })) {
    samvm.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    samvm.FS.writeFile(path, fromBase64(contents));
  }
  return samvm;
}

/**
 * @param {any} samvm Emscripten's module, which comes with no types.
 * @param {Question} question
 * @returns {Reply}
 */
function answer(samvm, { route, options, body }) {
  host.request = [encoder.encode(route), encoder.encode(JSON.stringify(options)), body];
  const isAnswered = samvm._samvm_ask(...host.request.map((part) => part.length));
  return isAnswered
    ? { body: host.reply[0], remark: decoder.decode(host.reply[1]) }
    : { refusal: decoder.decode(host.reply[0]), isBroken: false };
}

/** @type {Promise<unknown> | undefined} */
let loading;

// The first message has the course's files. Each later one is a question, and they are answered in order.
addEventListener("message", async ({ data }) => {
  if (!loading) {
    loading = load(data);
    return;
  }
  try {
    postMessage(answer(await loading, data));
  } catch (thrown) {
    postMessage({ refusal: messageOf(thrown), isBroken: true });
  }
});
