// Stands in for the server of `samvm debug`, and passes each request to the worker.
/** @import { Contents } from "../page/server.js" */
/** @import { Answer, Command } from "../page/types.js" */
/** @import { Course, Language, TypedInput } from "./types.js" */
/** @import { Reply } from "./worker.js" */
import { Server } from "../page/server.js";

/** A command takes a small part of this, unless one instruction never ends, as a plugin's might. */
const millisecondsUntilStuck = 5000;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Engine extends Server {
  #course;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{settle: (reply: Reply) => void, route: string, since: number}[]} */
  #waiting = [];

  /** @param {Course} course */
  constructor(course) {
    super();
    this.#course = course;
  }

  #startWorker() {
    const worker = new Worker("worker.js", { type: "module" });
    worker.addEventListener("message", (/** @type {MessageEvent<Reply>} */ { data }) => {
      if ("isBroken" in data && data.isBroken) {
        this.#stopWorker(data.refusal);
      } else {
        this.#waiting.shift()?.settle(data);
      }
    });
    worker.addEventListener("error", () => this.#stopWorker("worker.js did not load"));
    worker.postMessage(this.#course.files);
    return worker;
  }

  /**
   * The next request starts another.
   * @param {string} reason
   */
  #stopWorker(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.splice(0).forEach(({ settle }) => settle({ refusal: reason, isBroken: true }));
  }

  /** Gives up a command that has not come back, so that another program can be opened. */
  abandonIfStuck() {
    const [oldest] = this.#waiting;
    if (oldest?.route === "command" && performance.now() - oldest.since > millisecondsUntilStuck) {
      this.#stopWorker("one instruction did not end, so its run was given up");
    }
  }

  /**
   * @param {string} route
   * @param {object} options
   * @param {Uint8Array} body
   */
  async #ask(route, options = {}, body = new Uint8Array()) {
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ route, options, body });
    /** @type {Reply} */
    const reply = await new Promise((settle) => this.#waiting.push({ settle, route, since: performance.now() }));
    if ("refusal" in reply) {
      throw new Error(reply.refusal);
    }
    return reply;
  }

  /** @type {(route: string, options?: object, body?: Uint8Array) => Promise<any>} */
  async #askForJson(route, options, body) {
    return JSON.parse(decoder.decode((await this.#ask(route, options, body)).body));
  }

  /**
   * The module is only ever given a path from the course's own list, whatever name a link or a file brings.
   * @param {string} machine
   */
  #pathOf(machine) {
    const found = this.#course.machines.find(({ name }) => name === machine);
    if (!found) {
      throw new Error(`this site has no machine '${machine}'`);
    }
    return found.path;
  }

  /** @type {(machine: string) => Promise<Language>} */
  async language(machine) {
    return this.#askForJson("language", { machine: this.#pathOf(machine) });
  }

  /**
   * A file's text, in whatever encoding it was saved, and the machine that it is for.
   * @param {File} file
   * @param {string} preferred
   * @returns {Promise<{text: string, machine: string}>}
   */
  async identify(file, preferred) {
    const { folder, machines } = this.#course;
    const own = machines.filter(({ course }) => course);
    const paths = [...own.filter(({ name }) => name === preferred), ...own].map(({ path }) => path);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { text, machine } = await this.#askForJson("identify", { name: file.name, folder, machines: paths }, bytes);
    return { text, machine: machines.find(({ path }) => path === machine)?.name ?? machine };
  }

  /** @type {(program: {name: string, text: string, machine: string}, check: boolean) => Promise<Contents>} */
  async load({ name, text, machine }, check) {
    const options = { name, folder: this.#course.folder, machine: this.#pathOf(machine), check };
    return this.#askForJson("open", options, encoder.encode(text));
  }

  /** @type {(command: Command) => Promise<Answer>} */
  command(command) {
    return this.#askForJson("command", {}, encoder.encode(JSON.stringify(command)));
  }

  /** @returns {Promise<TypedInput>} */
  input() {
    return this.#askForJson("input");
  }

  async capture() {
    const { body, remark } = await this.#ask("capture");
    return { bytes: body, cut: remark };
  }

  async page() {
    const nonce = [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16)).join("");
    return decoder.decode((await this.#ask("page", { nonce })).body);
  }
}
