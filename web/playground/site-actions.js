// The page's actions, with those that the playground adds.
/** @import { Action } from "../page/actions.js" */
/** @import { Runner } from "../page/runner.js" */
/** @import { Session } from "../page/session.js" */
/** @import { SiteFiles } from "./site-files.js" */
/** @import { Work } from "./work.js" */
import { moveActions, pageActions } from "../page/actions.js";
import { button, make } from "../page/dom.js";
import { countOf } from "../page/text.js";
import { fragmentFor } from "./link.js";

/**
 * Makes an action wait for what was just typed to be loaded, so that it never acts on the text as it was before.
 * @type {(session: Session, work: Work, action: Action) => Action}
 */
function afterTyping(session, work, action) {
  const isEnabled = action.isEnabled ?? (() => true);
  const performOnceLoaded = async () => {
    await work.settled();
    while (session.isBusy && !session.state) {
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (isEnabled()) {
      action.perform();
    }
  };
  const startsARun = ["Step", "Over", "Run"].includes(action.label);
  const isLoading = () => work.isStale || (session.isBusy && !session.state);
  return {
    ...action,
    isEnabled: () => (isLoading() ? startsARun : isEnabled()),
    perform: () => (isLoading() ? performOnceLoaded() : action.perform()),
  };
}

/** @type {(session: Session, work: Work) => Promise<void>} */
async function showLink(session, work) {
  try {
    const shared = await work.shared();
    const address = location.origin + location.pathname + location.search + (await fragmentFor(shared));
    const box = Object.assign(make("input", ""), { id: "link", readOnly: true, value: address, ariaLabel: "The link" });
    const input = shared.input.lines.length > 0 ? `, with ${countOf(shared.input.lines.length, "line")} of input` : "";
    // A page that is not served over HTTPS has no clipboard.
    const isCopied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(address))
      .then(
        () => true,
        () => false,
      );
    const dialog = make(
      "dialog",
      "",
      make("h2", "", isCopied ? "The link is copied" : "Copy this link"),
      make("p", "", `It opens this program at step ${shared.step}${input}. Nothing is stored on a server.`),
      box,
      button("", () => dialog.close(), "Close"),
    );
    dialog.id = "link-dialog";
    dialog.addEventListener("close", () => dialog.remove());
    document.body.append(dialog);
    dialog.showModal();
    box.select();
  } catch (thrown) {
    session.complain(thrown);
  }
}

/**
 * @param {{session: Session, runner: Runner, files: SiteFiles, work: Work}} parts
 * @param {() => void} focusEditor
 * @returns {Action[]}
 */
export function siteActions({ session, runner, files, work }, focusEditor) {
  const home = "file-actions";
  const isShown = () => !session.isCapture;
  const openNew = async () => {
    await work.openNew();
    focusEditor();
  };
  const confirmDeletion = () => confirm(`Delete ${work.draft.name} from this browser?`) && work.deleteDraft();
  const [typeInput, open, ...others] = pageActions(session, files);
  return [
    ...moveActions(session, runner).map((action) => afterTyping(session, work, action)),
    typeInput,
    {
      label: "Edit",
      help: "Edit the program; Escape leaves the editor, and Ctrl+Enter runs it",
      keys: ["e"],
      perform: focusEditor,
      isShown,
    },
    { label: "New", help: "Start a new program", keys: ["N"], home, perform: openNew },
    open,
    {
      label: "Save",
      help: "Save the program as a file",
      keys: ["w"],
      home,
      perform: () => files.saveProgram(),
      isShown,
    },
    {
      label: "Delete",
      help: "Delete this program from the browser",
      keys: ["D"],
      home,
      perform: confirmDeletion,
      isShown: () => isShown() && work.origin === "draft",
    },
    {
      label: "Link",
      help: "Make a link to this program at this step",
      keys: ["k"],
      home,
      perform: () => showLink(session, work),
      isShown,
    },
    ...others,
  ];
}
