// The page around the panels: its title, its notices, and the ways to hand it a file.
/** @import { Files } from "./files.js" */
/** @import { Session } from "./session.js" */
import { byId } from "./dom.js";
import { baseName, visible } from "./text.js";

/**
 * @param {Session} session
 * @param {Files} files
 */
export function startPage(session, files) {
  const chooser = byId("file", HTMLInputElement);
  chooser.addEventListener("change", async () => {
    if (chooser.files?.length) {
      await files.open(chooser.files[0]);
    }
    // Otherwise choosing the same file again, once it has been edited, would be no change.
    chooser.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      files.open(event.dataTransfer.files[0]);
    }
  });
  byId("welcome-open").addEventListener("click", () => chooser.click());
  byId("dismiss").addEventListener("click", () => session.tell(""));

  session.listeners.change.push(() => {
    const { program, notice } = session;
    const name = visible(baseName(program?.sources[0]?.name ?? ""));
    document.title = name ? `${name} · samvm` : "samvm";
    byId("title").textContent = name;
    byId("machine").textContent = visible(program?.description.machine ?? "");
    byId("machine").hidden = !program?.description.machine;
    byId("is-capture").hidden = !session.isCapture;
    byId("notice").hidden = !notice;
    if (byId("notice-text").textContent !== visible(notice)) {
      byId("notice-text").textContent = visible(notice);
    }
    const isEmpty = program === undefined && !files.isBusy;
    byId("welcome").hidden = !isEmpty || !files.hasServer;
    byId("no-run").hidden = !isEmpty || files.hasServer;
    byId("controls").hidden = !program;
    byId("main").hidden = !program;
    byId("main").classList.toggle("broken", Boolean(program?.description.errors.length));
    byId("main").ariaBusy = String(session.isBusy || files.isBusy);
  });
}
