// The registers, with the values that the last step replaced.
/** @import { Session } from "./session.js" */
import { byId, fill, make } from "./dom.js";
import { visible } from "./text.js";

/** @param {Session} session */
export function startRegisters(session) {
  session.listeners.change.push(() => {
    const { program, state } = session;
    const values = state?.registers ?? [];
    const before = state?.changes?.registers ?? values;
    fill(byId("registers"), [program?.serial, values, before], () =>
      (program?.description.registers ?? []).map(({ name }, index) => {
        const hasChanged = before[index] !== values[index];
        const element = make(
          "div",
          hasChanged ? "changed" : "",
          make("dt", "", visible(name)),
          make("dd", "", String(values[index] ?? "")),
          make("dd", "was", hasChanged && `was ${before[index]}`),
        );
        element.dataset.register = name;
        return element;
      }),
    );
  });
}
