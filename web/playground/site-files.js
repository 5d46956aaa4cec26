// Opening and saving in the playground. Captures are left to the page's own Files.
/** @import { Session } from "../page/session.js" */
/** @import { Engine } from "./engine.js" */
/** @import { Work } from "./work.js" */
import { isPacked } from "../page/capture-file.js";
import { Files, download } from "../page/files.js";
import { readFragment } from "./link.js";

/** An editor has no use for more, and a browser would not keep it. */
const largestProgram = 16 * 2 ** 20;

export class SiteFiles extends Files {
  #session;
  #work;

  /**
   * @param {Session} session
   * @param {Engine} engine
   * @param {Work} work
   */
  constructor(session, engine, work) {
    super(session, engine);
    this.#session = session;
    this.#work = work;
  }

  /** Opens the program in the address, or else the last one. */
  start() {
    return this.attempt("Cannot open this link", async () => {
      try {
        const shared = await readFragment(location.hash);
        if (shared) {
          await this.#work.openShared(shared);
        }
      } finally {
        if (this.#work.serial === 0) {
          await this.#work.resume();
        }
      }
    });
  }

  /** @param {File} file */
  async open(file) {
    this.isBusy = true;
    this.#session.changed();
    const start = await file
      .slice(0, 2)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    if (isPacked(new Uint8Array(start)) || /\.samcap$/i.test(file.name)) {
      await this.#work.settled();
      return super.open(file);
    }
    return this.attempt(`Cannot open ${file.name}`, () => {
      if (file.size > largestProgram) {
        throw new Error("it is larger than the playground's limit of 16 MiB");
      }
      return this.#work.openFile(file);
    });
  }

  saveProgram() {
    download(this.#work.draft.name, this.#work.draft.text);
  }
}
