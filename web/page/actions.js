// Everything that the user can ask for, declared once. The buttons, the keys and the list of keys all come from here.
/** @import { Files } from "./files.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Session } from "./session.js" */
import { byId } from "./dom.js";
import { speeds } from "./runner.js";
import { switchTheme } from "./theme.js";

/**
 * @typedef {object} Action
 * @property {string} label
 * @property {string} help
 * @property {string[]} keys Values of KeyboardEvent.key, with a capital for a letter with Shift.
 * @property {() => void} perform
 * @property {string} [home] The id of the element that holds its button, if it has one.
 * @property {string} [icon] An SVG path, 16 units square.
 * @property {() => boolean} [isEnabled]
 * @property {() => boolean} [isShown]
 */

const icons = {
  reset: "M3 8a5 5 0 1 0 1.6-3.7L2.5 6.2M2.5 2.5v3.7h3.7",
  "run-back": "M8 4 3 8l5 4zM14 4 9 8l5 4z",
  back: "M13 8H3M7 4 3 8l4 4",
  step: "M3 8h10M9 4l4 4-4 4",
  over: "M2.5 9a5.5 5.5 0 0 1 10.5-1.5M13.5 3.5v4.5h-4.5M8 12.5v.1",
  out: "M8 10V2.5M4.5 6 8 2.5 11.5 6M8 13.5v.1",
  run: "M4.5 3v10l8.5-5z",
  pause: "M5.5 3v10M10.5 3v10",
};

/**
 * @param {Session} session
 * @param {Runner} runner
 * @returns {Action[]}
 */
export function moveActions(session, runner) {
  const forwards = () => session.canGoOn;
  const backwards = () => session.canGoBack;
  const isLoaded = () => session.state !== undefined;
  const isInCall = () => forwards() && (session.state?.depth ?? 0) > 1;
  const isRunning = () => runner.isRunning;
  /** @type {(label: string, action: keyof icons, keys: string[], isEnabled: () => boolean, help: string) => Action} */
  const move = (label, action, keys, isEnabled, help) => {
    const perform = () => (action === "run" || action === "pause" ? runner[action]() : session.move({ action }));
    return { label, help, keys, isEnabled, perform, icon: icons[action], home: "moves" };
  };
  const changeSpeed = (/** @type {number} */ change) => () =>
    runner.setSpeed(speeds[speeds.indexOf(runner.speed) + change] ?? runner.speed);
  /** @type {(label: string, action: string, key: string, help: string) => Action} */
  const collection = (label, action, key, help) => {
    const isShown = () => session.program?.description.collects ?? false;
    return {
      label,
      help,
      keys: [key],
      // Even at an end of the run, where the status line then says that there is none.
      isEnabled: isLoaded,
      isShown,
      perform: () => session.move({ action }),
      home: "heap-actions",
    };
  };
  return [
    move("Reset", "reset", ["0"], isLoaded, "Go back to the start, and forget the input"),
    move("Run back", "run-back", ["R"], backwards, "Run backwards to a breakpoint or a watched change"),
    move("Back", "back", ["ArrowLeft", "S"], backwards, "Undo one instruction"),
    move("Step", "step", ["ArrowRight", "s"], forwards, "Run one instruction"),
    move("Over", "over", ["n"], forwards, "Finish this line, with any calls that it makes"),
    move("Out", "out", ["o"], isInCall, "Finish this function"),
    move("Run", "run", ["r"], forwards, "Run to a breakpoint, a watched change or the end"),
    move("Pause", "pause", ["p"], isRunning, "Pause"),
    { label: "Faster", help: "Run faster", keys: ["+", "="], perform: changeSpeed(1) },
    { label: "Slower", help: "Run more slowly", keys: ["-"], perform: changeSpeed(-1) },
    collection("Last GC", "last-collection", "G", "Go back to the last garbage collection"),
    collection("Next GC", "next-collection", "g", "Run to the next garbage collection"),
  ];
}

/**
 * @param {Session} session
 * @param {Files} files
 * @returns {Action[]}
 */
export function pageActions(session, files) {
  const home = "file-actions";
  const canSave = () => session.state !== undefined && !files.isBusy;
  return [
    {
      label: "Type input",
      help: "Type the program's input; Escape leaves the box",
      keys: ["i"],
      perform: () => byId("input").focus(),
      isShown: () => !session.isCapture,
    },
    {
      label: "Open…",
      help: files.hasServer ? "Open a program or a capture" : "Open a capture",
      keys: ["l"],
      home,
      perform: () => byId("file").click(),
    },
    {
      label: "Save capture",
      help: "Save every step as a capture, to replay or share",
      keys: ["c"],
      home,
      perform: () => files.save("samcap"),
      isEnabled: canSave,
    },
    {
      label: "Save web page",
      help: "Save one HTML file that plays this run with no samvm",
      keys: ["C"],
      home,
      perform: () => files.save("html"),
      isEnabled: canSave,
      isShown: () => files.hasServer,
    },
    { label: "Theme", help: "Switch between light and dark", keys: ["t"], home, perform: switchTheme },
    {
      label: "Keys",
      help: "List the keys",
      keys: ["?"],
      home,
      perform: () => byId("keys-dialog", HTMLDialogElement).showModal(),
    },
  ];
}
