// What can be done with one cell: watch it, go to the step that wrote it, or follow it.
/** @import { Session } from "./session.js" */
/** @import { Cell } from "./types.js" */
import { noteFor, targetOf, typeBadge, valueText, wayToTarget } from "./cells.js";
import { button, byId, make } from "./dom.js";
import { kinds } from "./types.js";

/**
 * @param {Session} session
 * @param {Cell} cell
 * @param {Element} anchor The dialog opens beside it.
 */
export function openCell(session, cell, anchor) {
  const dialog = byId("cell-dialog", HTMLDialogElement);
  const [address, , value, , kind] = cell;
  /** @type {(label: string, perform: () => void) => HTMLElement} */
  const choice = (label, perform) =>
    button(
      "",
      () => {
        dialog.close();
        perform();
      },
      label,
    );

  const watchLabel = session.watches.includes(address) ? "Stop watching" : "Watch it";
  const choices = [
    choice(watchLabel, () => session.toggleWatch(address)),
    choice("Go to the step that last wrote it", () => session.move({ action: "last-write", number: address })),
  ];
  const place = kind === kinds.programAddress && session.program?.placeOf(value);
  const isAboveStack = kind === kinds.memoryAddress && value > (session.state?.stack[1] ?? 0);
  if (place) {
    choices.push(choice("Show the line that it points to", () => session.showPlace(place)));
  } else if (
    targetOf(session, cell) ||
    wayToTarget(session, cell) !== 0 ||
    (isAboveStack && session.state?.heap.count)
  ) {
    choices.push(choice("Show the object that it points to", () => session.showObject(value)));
  }

  const bits = make("span", "aside", `0x${(value >>> 0).toString(16).toUpperCase().padStart(8, "0")}`);
  byId("cell-heading").textContent = `Cell ${address}`;
  byId("cell-value").replaceChildren(typeBadge(cell), valueText(cell), bits, noteFor(session, cell) ?? "");
  byId("cell-actions").replaceChildren(
    ...choices,
    choice("Close", () => {}),
  );
  // A click outside a modal dialog is reported as a click on the dialog itself.
  dialog.onclick = (event) => event.target === dialog && dialog.close();

  const { left, bottom } = anchor.getBoundingClientRect();
  dialog.showModal();
  const gap = 8;
  dialog.style.left = `${Math.max(gap, Math.min(left, innerWidth - dialog.offsetWidth - gap))}px`;
  dialog.style.top = `${Math.max(gap, Math.min(bottom + gap, innerHeight - dialog.offsetHeight - gap))}px`;
}
