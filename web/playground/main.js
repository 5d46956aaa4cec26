// Puts the playground together: the debugger's page, with an editor, menus, and a worker in place of a server.
/** @import { Course } from "./types.js" */
import { byId, make } from "../page/dom.js";
import { Runner } from "../page/runner.js";
import { Session } from "../page/session.js";
import { messageOf } from "../page/text.js";
import { startViews } from "../page/views.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { startMenus } from "./menus.js";
import { siteActions } from "./site-actions.js";
import { SiteFiles } from "./site-files.js";
import { Work } from "./work.js";

/** @returns {Promise<Course>} */
async function loadCourse() {
  if (location.protocol === "file:") {
    throw new Error("it needs a web server. To try it, run 'python3 -m http.server' in its folder");
  }
  const response = await fetch("course.json", { cache: "no-cache" });
  if (!response.ok) {
    throw new Error("it has no course.json. Make the site with 'samvm site', and copy the whole folder");
  }
  return response.json();
}

/** @param {Course} course */
async function start(course) {
  const session = new Session();
  const runner = new Runner(session);
  const engine = new Engine(course);
  const work = new Work(session, engine, course);
  const files = new SiteFiles(session, engine, work);
  const actions = siteActions({ session, runner, files, work }, () => editor.focus());
  const runAction = actions.find(({ label }) => label === "Run");
  const runFromEditor = () => {
    if (!work.isStale && session.state && !session.canGoOn) {
      session.move({ action: "reset" });
    }
    runAction?.perform();
  };
  startViews(session, runner, files, actions);
  startMenus(session, work, course);
  const editor = new Editor(session, work, runFromEditor);
  session.listeners.change.push(() => {
    byId("main").ariaBusy = String(session.isBusy || files.isBusy || work.isStale);
    document.body.classList.toggle("is-capture", session.isCapture);
  });
  byId("keys-dialog").append(Object.assign(make("a", "", "Licences"), { href: "licenses.txt", id: "licences" }));
  addEventListener("hashchange", () => files.start());
  // Leaving would lose the only copy.
  addEventListener("beforeunload", (event) => work.isUnkept && work.draft.isEdited && event.preventDefault());
  await files.start();
  if (!session.program) {
    byId("loading").textContent = `The playground cannot start. ${session.notice}`;
    session.tell("");
  }
  session.listeners.change.push(() => (byId("loading").hidden = session.program !== undefined));
  session.changed();
}

loadCourse()
  .then(start)
  .catch((thrown) => (byId("loading").textContent = `The playground cannot start: ${messageOf(thrown)}.`));
