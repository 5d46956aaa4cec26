// Puts the page together. Views are redrawn in the order that they start, so those that size the page come first.
import { moveActions, pageActions } from "./actions.js";
import { startArrows } from "./arrows.js";
import { startCalls } from "./calls-view.js";
import { startCollection } from "./collection-view.js";
import { startConsole } from "./console-view.js";
import { byId } from "./dom.js";
import { Files } from "./files.js";
import { HeapView } from "./heap-view.js";
import { startPage } from "./page-view.js";
import { startProblems } from "./problems.js";
import { startRegisters } from "./registers-view.js";
import { Runner } from "./runner.js";
import { startScreen } from "./screen-view.js";
import { Server } from "./server.js";
import { Session } from "./session.js";
import { SourceView } from "./source-view.js";
import { StackView } from "./stack-view.js";
import { startStatus } from "./status-view.js";
import { startTheme } from "./theme.js";
import { startTimeline } from "./timeline-view.js";
import { startToolbar } from "./toolbar.js";
import { startWatches } from "./watches-view.js";

const embedded = byId("capture").textContent;
const session = new Session();
const runner = new Runner(session);
const files = new Files(session, embedded ? undefined : new Server());

startTheme();
startPage(session, files);
startToolbar(session, [...moveActions(session, runner), ...pageActions(session, files)]);
startTimeline(session, runner);
startStatus(session, runner);
startConsole(session, runner);
startProblems(session);
startCalls(session);
startRegisters(session);
startWatches(session);
startCollection(session);
startScreen(session);
new SourceView(session);
new StackView(session);
new HeapView(session);
startArrows(session);

files.start(embedded);
