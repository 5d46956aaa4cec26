// Starts every view. They are redrawn in the order that they start, so those that size the page come first.
/** @import { Action } from "./actions.js" */
/** @import { Files } from "./files.js" */
/** @import { Runner } from "./runner.js" */
/** @import { Session } from "./session.js" */
import { startArrows } from "./arrows.js";
import { startCalls } from "./calls-view.js";
import { startCollection } from "./collection-view.js";
import { startConsole } from "./console-view.js";
import { HeapView } from "./heap-view.js";
import { startPage } from "./page-view.js";
import { startProblems } from "./problems.js";
import { startRegisters } from "./registers-view.js";
import { startScreen } from "./screen-view.js";
import { SourceView } from "./source-view.js";
import { StackView } from "./stack-view.js";
import { startStatus } from "./status-view.js";
import { startTheme } from "./theme.js";
import { startTimeline } from "./timeline-view.js";
import { startToolbar } from "./toolbar.js";
import { startWatches } from "./watches-view.js";

/**
 * @param {Session} session
 * @param {Runner} runner
 * @param {Files} files
 * @param {Action[]} actions
 */
export function startViews(session, runner, files, actions) {
  startTheme();
  startPage(session, files);
  startToolbar(session, actions);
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
}
