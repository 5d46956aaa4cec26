// The calls in progress, outermost first. Each is a button that shows the line where that function is.
/** @import { Session } from "./session.js" */
import { button, byId, fill, make } from "./dom.js";
import { grouped } from "./text.js";

const callsShown = 4;

/** @param {Session} session */
export function startCalls(session) {
  session.listeners.change.push(() => {
    const { program, state } = session;
    const calls = state?.calls.slice(0, callsShown) ?? [];
    const hidden = (state?.depth ?? 0) - calls.length;
    fill(byId("calls"), [program?.serial, calls, hidden], () => [
      hidden > 0 && make("span", "", `${grouped(hidden)} more`),
      ...calls
        .map(([name], index) => {
          const show = () => {
            const place = program?.placeOf(index > 0 ? calls[index - 1][2] : (session.state?.position ?? -1));
            return place && session.showPlace(place);
          };
          return make("span", "", button("link", show, program?.frameTitle(name)));
        })
        .reverse(),
    ]);
  });
}
