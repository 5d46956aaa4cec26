// Opening programs and captures, following a file as it is edited, and saving.
/** @import { Contents, Server } from "./server.js" */
/** @import { Session } from "./session.js" */
import { CaptureFile, badCapture, isPacked } from "./capture-file.js";
import { byId, make } from "./dom.js";
import { Player } from "./player.js";
import { Recording } from "./recording.js";
import { baseName, capitalised, fromBase64, messageOf, toBase64 } from "./text.js";

const millisecondsBetweenPolls = 400;
const largestProgram = 64 * 2 ** 20;

export class Files {
  /** True until the first thing to show has been loaded, and during any later opening or saving. */
  isBusy = true;
  #session;
  #server;
  /** @type {Uint8Array<ArrayBuffer> | undefined} The capture being played. */
  #capture;
  /** The name of the last program that was chosen in the page. */
  #chosen = "";

  /**
   * @param {Session} session
   * @param {Server | undefined} server Undefined in an exported page.
   */
  constructor(session, server) {
    this.#session = session;
    this.#server = server;
  }

  get hasServer() {
    return this.#server !== undefined;
  }

  /** @param {string} embedded The capture of an exported page, in base 64. */
  async start(embedded) {
    const server = this.#server;
    await this.attempt("Cannot open this page's run", async () => {
      const contents = await server?.contents();
      if (server && contents && !contents.capture) {
        this.#session.load(server, contents.program, contents);
      } else {
        await this.#play(server ? (await server.capture()).bytes : unpackEmbedded(embedded));
      }
    });
    if (server) {
      this.#follow(server);
    }
  }

  /** @param {File} file */
  open(file) {
    return this.attempt(`Cannot open ${file.name}`, async () => {
      const start = new Uint8Array(await file.slice(0, 2).arrayBuffer());
      if (isPacked(start) || /\.samcap$/i.test(file.name)) {
        await this.#play(new Uint8Array(await file.arrayBuffer()));
      } else if (!this.#server) {
        throw new Error("this page only plays captures. To run a program, use 'samvm debug'");
      } else if (file.size > largestProgram) {
        throw new Error("it is larger than the limit of 64 MiB");
      } else {
        const contents = await this.#server.open(file.name, file);
        const isReload = !this.#session.isCapture && file.name === this.#chosen;
        this.#chosen = file.name;
        this.#session.load(this.#server, contents.program, { revision: contents.revision, isReload });
      }
    });
  }

  /** @param {"samcap" | "html"} extension */
  save(extension) {
    return this.attempt("Cannot save the capture", async () => {
      const session = this.#session;
      session.tell("Recording…");
      const { bytes, cut } =
        !session.isCapture && this.#server ? await this.#server.capture() : { bytes: this.#capture, cut: "" };
      if (!bytes) {
        throw new Error("no program is open");
      }
      const name = `${baseName(session.program?.sources[0]?.name ?? "run").replace(/\.\w*$/, "")}.${extension}`;
      download(name, extension === "html" ? await this.#pageWith(bytes) : bytes);
      session.tell(cut ? `Saved ${name}. ${capitalised(cut)}.` : `Saved ${name}.`);
    });
  }

  /** @param {Uint8Array} capture */
  async #pageWith(capture) {
    const page = (await this.#server?.page()) ?? "";
    // The last script element of the page is the empty one that holds a capture.
    const end = page.lastIndexOf("</script>");
    return page.slice(0, end) + toBase64(capture) + page.slice(end);
  }

  /**
   * Does some opening or saving, and tells the user if it fails.
   * @param {string} failure
   * @param {() => Promise<void>} work
   */
  async attempt(failure, work) {
    this.isBusy = true;
    this.#session.changed();
    try {
      await work();
    } catch (thrown) {
      this.#session.tell(`${failure}: ${messageOf(thrown)}.`);
    }
    this.isBusy = false;
    this.#session.changed();
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  async #play(bytes) {
    const file = await CaptureFile.open(bytes, JSON.parse(byId("capture-schema").textContent));
    const recording = await Recording.read(file, (done) =>
      this.#session.tell(`Reading the capture: ${Math.floor(done * 100)}%`),
    );
    this.#capture = bytes;
    this.#session.load(new Player(recording), file.header.program, {
      isCapture: true,
      isSilent: recording.pieces.length === 0,
    });
  }

  /**
   * Keeps up with edits to the program, and with another tab on the same launch.
   * @param {Server} server
   */
  async #follow(server) {
    const session = this.#session;
    const isLive = () => !this.isBusy && session.engine === server;
    let isLost = false;
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, millisecondsBetweenPolls));
      try {
        const latest = isLive() ? await server.poll() : undefined;
        if (latest && isLost) {
          isLost = false;
          session.tell("");
        }
        if (latest && isLive() && latest.revision > session.revision) {
          this.#reload(server, await server.contents());
        } else if (latest && isLive() && !session.isBusy && session.state && latest.step !== session.state.step) {
          session.refresh();
        }
      } catch (thrown) {
        // A forwarded port may come back, so the asking goes on, but it is told only once.
        if (!isLost) {
          session.complain(thrown);
        }
        isLost = true;
      }
    }
  }

  /**
   * @param {Server} server
   * @param {Contents} contents
   */
  #reload(server, { program, revision }) {
    this.#session.load(server, program, { revision, isReload: true });
    this.#session.action = "reload";
  }
}

/** @param {string} embedded */
function unpackEmbedded(embedded) {
  try {
    return fromBase64(embedded);
  } catch {
    throw badCapture("cut off or damaged");
  }
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
  const link = make("a", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
