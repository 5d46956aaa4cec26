// The cells being watched.
/** @import { Session } from "./session.js" */
import { openCell } from "./cell-dialog.js";
import { markCell, typeBadge, valueText } from "./cells.js";
import { button, byId, fill, make } from "./dom.js";

/** @param {Session} session */
export function startWatches(session) {
  session.listeners.change.push(() => {
    const cells = session.state?.watched ?? [];
    byId("watches-panel").hidden = cells.length === 0;
    fill(byId("watches"), [cells, session.state?.step, session.state?.changes === null], () =>
      cells.map((cell) => {
        const parts = [
          make("span", "address", String(cell[0])),
          typeBadge(cell),
          make("span", "value", valueText(cell)),
        ];
        const element = button("", () => openCell(session, cell, element), ...parts);
        return make("li", "", markCell(session, cell, element));
      }),
    );
  });
}
