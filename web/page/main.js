// Puts the page together, for `samvm debug` and for a capture that is exported.
import { moveActions, pageActions } from "./actions.js";
import { byId } from "./dom.js";
import { Files } from "./files.js";
import { Runner } from "./runner.js";
import { Server } from "./server.js";
import { Session } from "./session.js";
import { startViews } from "./views.js";

const embedded = byId("capture").textContent;
const session = new Session();
const runner = new Runner(session);
const files = new Files(session, embedded ? undefined : new Server());

startViews(session, runner, files, [...moveActions(session, runner), ...pageActions(session, files)]);
files.start(embedded);
