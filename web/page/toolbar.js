// Gives each action its button and its keys.
/** @import { Action } from "./actions.js" */
/** @import { Session } from "./session.js" */
import { button, byId, make, makeSvg } from "./dom.js";

/** Keys that belong to one panel. */
const otherKeys = [
  { keys: ["b"], help: "Set or clear a breakpoint on the chosen line" },
  { keys: ["Tab"], help: "Go from panel to panel" },
  { keys: ["ArrowUp", "ArrowDown"], help: "Choose a line or a cell" },
  { keys: ["Enter"], help: "Set a breakpoint on that line, or open that cell" },
];

/** @param {string} key */
function keyName(key) {
  const arrows = new Map([
    ["ArrowLeft", "←"],
    ["ArrowRight", "→"],
    ["ArrowUp", "↑"],
    ["ArrowDown", "↓"],
  ]);
  return arrows.get(key) ?? (/^[A-Z]$/.test(key) ? `Shift+${key}` : key.replace(/^[a-z]$/, key.toUpperCase()));
}

/**
 * The key that was pressed, as actions name it, or an empty string if it is meant for something else.
 * @param {KeyboardEvent} event
 */
export function shortcutOf(event) {
  const { target, key } = event;
  const isSlider = target instanceof HTMLInputElement && target.type === "range";
  const isInEditor = target instanceof HTMLElement && target.isContentEditable;
  const isTyping = (target instanceof HTMLInputElement && !isSlider) || isInEditor;
  const ownsArrows = isSlider || target instanceof HTMLSelectElement;
  const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
  if (isTaken || isTyping || (ownsArrows && key.startsWith("Arrow")) || document.querySelector("dialog[open]")) {
    return "";
  }
  // Caps Lock must not turn a step into a step back.
  return /^[a-z]$/i.test(key) ? (event.shiftKey ? key.toUpperCase() : key.toLowerCase()) : key;
}

/** @param {Action} action */
function perform(action) {
  if ((action.isShown?.() ?? true) && (action.isEnabled?.() ?? true)) {
    action.perform();
  }
}

/**
 * @param {Session} session
 * @param {Action} action
 * @param {string} home
 */
function addButton(session, action, home) {
  const icon = action.icon && makeSvg("svg", { viewBox: "0 0 16 16" }, makeSvg("path", { d: action.icon }));
  const element = button(action.label === "Step" ? "primary" : "", () => perform(action), icon);
  element.append(make("span", "label", action.label));
  element.title = `${action.help} (${action.keys.map(keyName).join(" or ")})`;
  element.ariaLabel = action.label;
  byId(home).append(element);
  session.listeners.change.push(() => {
    element.hidden = !(action.isShown?.() ?? true);
    // A button that was really disabled would drop the keyboard's focus at the end of a run.
    element.ariaDisabled = String(!(action.isEnabled?.() ?? true));
  });
}

/**
 * @param {Session} session
 * @param {Action[]} actions
 */
export function startToolbar(session, actions) {
  for (const action of actions) {
    if (action.home) {
      addButton(session, action, action.home);
    }
  }
  for (const { keys, help } of [...actions, ...otherKeys]) {
    const caps = keys.map((key) => make("kbd", "", keyName(key)));
    byId("keys").append(make("div", "", make("dt", "", ...caps), make("dd", "", help)));
  }
  byId("close-keys").addEventListener("click", () => byId("keys-dialog", HTMLDialogElement).close());
  document.addEventListener("keydown", (event) => {
    const key = shortcutOf(event);
    const action = actions.find(({ keys }) => keys.includes(key));
    if (action) {
      event.preventDefault();
      perform(action);
    }
  });
}
