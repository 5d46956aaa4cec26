// The program in the editor: where it came from, keeping it, and loading it into the debugger as it changes.
/** @import { Session } from "../page/session.js" */
/** @import { Engine } from "./engine.js" */
/** @import { Shared } from "./link.js" */
/** @import { Course, Draft, Language } from "./types.js" */
import { Drafts } from "./drafts.js";

/** Long enough not to mark a word as wrong while it is being typed. */
const millisecondsAfterTyping = 300;

/** @type {Language} */
const noLanguage = { instructions: [], comments: [], keywords: [] };

/** @param {string} name */
const extensionOf = (name) => /\.\w+$/.exec(name)?.[0] ?? "";

export class Work {
  drafts = new Drafts();
  /** @type {Draft} */
  draft;
  /** @type {"draft" | "link" | number} A number is an example's. It and a link become a draft when they are edited. */
  origin = "link";
  check = false;
  language = noLanguage;
  /** Grows when another program takes the editor's place. */
  serial = 0;
  /** True from a change until the debugger has it. */
  isStale = false;
  /** True if the browser refused to store the last change. */
  isUnkept = false;
  #session;
  #engine;
  #course;
  #changes = 0;
  #loadedSerial = 0;
  #hasWarned = false;
  /** @type {string | undefined} The draft's text in storage, as this tab last knew it. */
  #storedText;
  /** What to tell the student once the debugger has the program. */
  #news = "";
  /** @type {Map<string, string>} The machine that the student last chose for each file extension. */
  #chosenMachines = new Map();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #loading = Promise.resolve();

  /**
   * @param {Session} session
   * @param {Engine} engine
   * @param {Course} course
   */
  constructor(session, engine, course) {
    this.#session = session;
    this.#engine = engine;
    this.#course = course;
    this.draft = { name: "", machine: course.machines[0].name, text: "" };
  }

  /** @param {string | undefined} machine */
  #isOffered(machine) {
    return this.#course.machines.some(({ name }) => name === machine);
  }

  /** Opens what was open last, or else the first example. */
  resume() {
    const { example = 0, draft = "", machine, check } = this.drafts.choice;
    this.check = check === true;
    if (this.drafts.find(draft)) {
      return this.openDraft(draft);
    }
    if (this.#course.examples.length === 0) {
      return this.openNew();
    }
    return example in this.#course.examples ? this.openExample(example, machine) : this.openExample(0);
  }

  /** @type {(index: number, machine?: string) => Promise<void>} */
  openExample(index, machine) {
    const example = this.#course.examples[index];
    return this.#open({ ...example, machine: machine && this.#isOffered(machine) ? machine : example.machine }, index);
  }

  /** @param {string} name */
  openDraft(name) {
    const draft = this.drafts.find(name) ?? { name, machine: "", text: "" };
    // The instructor may have renamed a machine since.
    const machine = this.#isOffered(draft.machine) ? draft.machine : this.#course.machines[0].name;
    return this.#open({ ...draft, machine }, "draft");
  }

  openNew() {
    const { machine } = this.draft;
    const like = [this.draft, ...this.#course.examples].find((each) => each.machine === machine && each.name);
    const extension = extensionOf(like?.name ?? "");
    return this.#open({ name: this.drafts.freeName(`program${extension}`), machine, text: "" }, "draft");
  }

  /** @param {File} file */
  async openFile(file) {
    const { text, machine } = await this.#engine.identify(file, this.draft.machine);
    // A compiler's new output takes the place of its last, but never of what was written here.
    const old = this.drafts.find(file.name);
    const name = old?.isEdited && old.text !== text ? this.drafts.freeName(file.name) : file.name;
    return this.#open({ name, machine: this.#chosenMachines.get(extensionOf(name)) ?? machine, text }, "draft");
  }

  /** @param {Shared} shared */
  async openShared({ draft, check, input, step }) {
    if (!this.#isOffered(draft.machine)) {
      throw new Error(`it is for the machine '${draft.machine.slice(0, 60)}', which this site does not have`);
    }
    this.check = check;
    await this.#open(draft, "link");
    if (this.#session.program?.description.errors.length === 0) {
      if (input.lines.length > 0) {
        this.#session.move({ action: "input", text: input.lines.join("").replace(/\n$/, "") });
      }
      if (input.ended) {
        this.#session.move({ action: "end-input" });
      }
      this.#session.move({ action: "seek", number: step });
    }
  }

  /** @returns {Promise<Shared>} */
  async shared() {
    await this.settled();
    const input = await this.#engine.input();
    return { draft: this.draft, check: this.check, input, step: this.#session.state?.step ?? 0 };
  }

  deleteDraft() {
    this.drafts.remove(this.draft.name);
    this.drafts.choice = { check: this.check, draft: this.drafts.names()[0] };
    return this.resume();
  }

  /** @param {string} text */
  edit(text) {
    if (this.origin !== "draft") {
      this.draft.name = this.drafts.freeName(this.draft.name);
      this.origin = "draft";
    }
    Object.assign(this.draft, { text, isEdited: true });
    this.#noteChange();
    this.#timer = setTimeout(() => this.settled(), millisecondsAfterTyping);
  }

  /** @param {string} machine */
  setMachine(machine) {
    this.draft.machine = machine;
    this.#chosenMachines.set(extensionOf(this.draft.name), machine);
    this.#noteChange();
    return this.settled();
  }

  /** @param {boolean} check */
  setCheck(check) {
    this.check = check;
    this.#noteChange();
    return this.settled();
  }

  /** @type {(draft: Draft, origin: Work["origin"]) => Promise<void>} */
  #open(draft, origin) {
    const isSameFile = origin === "draft" && this.origin === "draft" && draft.name === this.draft.name;
    this.serial++;
    if (isSameFile) {
      this.#loadedSerial = this.serial;
    }
    this.draft = draft;
    this.origin = origin;
    this.#storedText = this.drafts.find(draft.name)?.text;
    this.#noteChange();
    return this.settled();
  }

  #noteChange() {
    clearTimeout(this.#timer);
    this.#changes++;
    this.isStale = true;
    this.#keep();
    this.#session.changed();
  }

  #keep() {
    const { draft, origin, check } = this;
    if (origin === "link") {
      return;
    }
    // A reload must bring this back, and not a link's program.
    if (location.hash) {
      history.replaceState(null, "", location.pathname + location.search);
    }
    const isKept = origin !== "draft" || this.#keepDraft();
    this.drafts.choice =
      origin === "draft" ? { draft: draft.name, check } : { example: origin, machine: draft.machine, check };
    this.#hasWarned &&= !isKept;
    this.isUnkept = !isKept;
  }

  /** What another tab has stored under the same name stays, and this tab's text takes a new name. */
  #keepDraft() {
    const { draft, drafts } = this;
    const stored = drafts.find(draft.name)?.text;
    if (stored !== undefined && stored !== this.#storedText && stored !== draft.text) {
      const name = drafts.freeName(draft.name);
      this.#news = `${draft.name} was changed in another tab, so this one is now ${name}.`;
      draft.name = name;
    }
    this.#storedText = draft.text;
    return drafts.keep(draft);
  }

  /** Resolves once the debugger has the program as it stands. */
  settled() {
    clearTimeout(this.#timer);
    if (this.isStale) {
      this.#engine.abandonIfStuck();
    }
    this.#loading = this.#loading.then(() => (this.isStale ? this.#load() : undefined));
    return this.#loading;
  }

  async #load() {
    const session = this.#session;
    const { serial, check } = this;
    const draft = { ...this.draft };
    const changes = this.#changes;
    try {
      // Nothing more must be sent for the old program, since the new one would obey it.
      session.engine &&= idle;
      // If the machine does not load, the program's errors say why.
      const language = this.#engine.language(draft.machine).catch(() => noLanguage);
      const { program, revision } = await this.#engine.load(draft, check);
      this.language = await language;
      session.load(this.#engine, program, { revision, isReload: serial === this.#loadedSerial });
      this.#loadedSerial = serial;
      if (this.#news) {
        session.tell(this.#news);
        this.#news = "";
      }
      if (this.isUnkept && !this.#hasWarned) {
        this.#hasWarned = true;
        session.tell("This browser will not keep the program after a reload. Save it as a file.");
      }
    } catch (thrown) {
      session.complain(thrown);
    }
    this.isStale = changes !== this.#changes;
  }
}

/** An engine that ends whatever move is under way. */
const idle = { command: async () => ({ revision: -1, activity: "" }) };
