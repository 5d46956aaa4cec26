// Says what the instruction on a line does, which labels lead to it, and what else is on that line.
/** @import { Place } from "./program.js" */
/** @import { Session } from "./session.js" */
/** @import { Statement } from "./types.js" */
import { button, byId, fill, make } from "./dom.js";
import { visible } from "./text.js";

const neighboursBefore = 2;
const neighboursShown = 12;

/**
 * A line of a compiled language is many instructions. Each is a button that runs to it.
 * @param {Session} session
 * @param {Statement[]} statements
 * @param {Statement} chosen
 */
function neighboursOf(session, statements, chosen) {
  const first = Math.max(0, statements.indexOf(chosen) - neighboursBefore);
  const chips = statements.slice(first, first + neighboursShown).map(([address, , , , instruction, text]) => {
    const runThere = () => session.canGoOn && session.move({ action: "run", breakpoints: [address] });
    const isNext = address === session.state?.position;
    const chip = button(isNext ? "chip current" : "chip", runThere, isNext && "▶ ", visible(text));
    chip.title = `${session.program?.description.instructions[instruction].summary} Click to run to here.`;
    return chip;
  });
  return make("div", "neighbours", first > 0 && "…", ...chips, first + neighboursShown < statements.length && "…");
}

/**
 * @param {Session} session
 * @param {Place} place
 */
export function showHelp(session, place) {
  const { program, state } = session;
  const statements = program?.statementsOn(place) ?? [];
  const statement = statements.find(([address]) => address === state?.position) ?? statements.at(0);
  const isOutsideSource = state !== undefined && !program?.statementAt(state.position);
  fill(byId("help"), [program?.serial, statement, state?.position], () => {
    if (isOutsideSource) {
      return [make("p", "aside", `The machine is at address ${state.position}, which no line of the source made.`)];
    }
    if (!program || !statement) {
      return [make("p", "aside", "Choose a line with an instruction to see what it does.")];
    }
    const [address, , , , index, text] = statement;
    const { stack, summary } = program.description.instructions[index];
    const labels = program.labelsAt(address).map((name) => `${visible(name)}: `);
    return [
      make(
        "p",
        "signature",
        make("code", "", make("span", "label-name", labels.join("")), make("strong", "", visible(text))),
        /[^-\s]/.test(stack) && make("code", "effect", `stack: ${visible(stack).replace("--", "→")}`),
      ),
      make("p", "summary", visible(summary)),
      statements.length > 1 && neighboursOf(session, statements, statement),
    ];
  });
}
