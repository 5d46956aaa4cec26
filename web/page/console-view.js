// The program's output, and the box for its input.
/** @import { Runner } from "./runner.js" */
/** @import { Session } from "./session.js" */
import { byId, fill, make } from "./dom.js";
import { visible } from "./text.js";

/** @param {Session} session */
function showTranscript({ state }) {
  const log = byId("console");
  const { pieces = [], clipped = false } = state?.console ?? {};
  const hasChanged = fill(log, [pieces, clipped], () => [
    clipped && make("span", "prompt", "(earlier output is not shown)\n"),
    ...pieces.map(([kind, text]) =>
      make(
        kind === "input" ? "kbd" : "span",
        kind === "prompt" ? "prompt" : "",
        visible(text.replace(kind === "input" ? /\r\n?/g : /\r\n/g, "\n")),
      ),
    ),
  ]);
  if (hasChanged) {
    log.scrollTop = log.scrollHeight;
  }
}

/** @param {Session} session */
function showUnread({ state }) {
  const { unread = [], ended = false } = state?.console ?? {};
  const items = [...unread.map((line) => visible(line.replace(/\n$/, ""))), ...(ended ? ["(the end)"] : [])];
  byId("unread").hidden = items.length === 0;
  byId("unread-text").textContent = `Input to come: ${items.join(" ↵ ")}`;
}

/**
 * @param {Session} session
 * @param {Runner} runner
 */
export function startConsole(session, runner) {
  const input = byId("input", HTMLInputElement);
  /** @type {Element | null | undefined} Where the keyboard was when the program asked for input. */
  let interrupted;
  let wasWaiting = false;
  let isKeyStillHeld = false;

  const send = (text = input.value) => {
    session.move({ action: "input", text });
    input.value = "";
  };
  byId("send").addEventListener("click", () => send());
  byId("end-input").addEventListener("click", () => session.move({ action: "end-input" }));
  byId("forget-input").addEventListener("click", () => session.move({ action: "forget-input" }));
  input.addEventListener("keydown", (event) => {
    // The key that was stepping the program must not type into the box that has just taken the focus.
    isKeyStillHeld &&= event.repeat;
    if (isKeyStillHeld) {
      event.preventDefault();
    } else if (event.key === "Enter" && !event.isComposing) {
      send();
    } else if (event.key === "Escape") {
      input.blur();
      byId("source").focus();
    }
  });
  // The box would join pasted lines into one.
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.includes("\n")) {
      event.preventDefault();
      send(input.value + text.replaceAll("\r\n", "\n").replace(/\n$/, ""));
    }
  });

  session.listeners.change.push(() => {
    showTranscript(session);
    showUnread(session);
    byId("console-panel").hidden = session.isSilent;
    byId("typing").hidden = session.isCapture;
    const isWaiting = session.state?.status === "waiting";
    byId("console-panel").classList.toggle("waiting", isWaiting);
    input.placeholder = isWaiting ? "Type here, then Enter" : "Input";
    if (session.isBusy) {
      return;
    }
    if (isWaiting && !wasWaiting && document.activeElement !== input) {
      interrupted = document.activeElement;
      isKeyStillHeld = true;
      input.focus();
    } else if (!isWaiting && !runner.isRunning && interrupted && document.activeElement === input && !input.value) {
      // Not during a slow run, when the next line may be typed ahead and would be taken for commands.
      input.blur();
      /** @type {HTMLElement} */ (interrupted).focus({ preventScroll: true });
      interrupted = undefined;
    }
    wasWaiting = isWaiting;
  });
}
