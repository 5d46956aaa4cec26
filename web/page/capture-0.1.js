// How a capture that release 0.1 made is read. Its header lacks some fields, which are worked out here from the rest.
// samvm gives them in every later capture, so nothing else may depend on these rules.
/** @import { Description, LineEntry, Statement } from "./types.js" */

/**
 * Adds the fields that a program's description lacks.
 * @param {Description} program
 */
export function completeProgram(program) {
  program.line_entries ??= lineEntriesOf(program);
  program.start_up ??= startUpOf(program.statements);
  program.warnings ??= [];
}

/**
 * A line is entered at the start of each stretch of its code, or just after that if it opens a block.
 * @param {Description} program
 * @returns {LineEntry[]}
 */
function lineEntriesOf({ statements, openers }) {
  const opensBlock = new Set(openers);
  return statements
    .filter(([, source, line], index) => {
      const before = statements[index - 1];
      return line > 0 && (before?.[1] !== source || before[2] !== line);
    })
    .map(([address, source, line]) => [source, line, opensBlock.has(address) ? address + 1 : address]);
}

/**
 * Release 0.1 gave start-up code the source, line and column of the first statement.
 * @param {Statement[]} statements
 */
function startUpOf([first, ...rest]) {
  return rest
    .filter(([, source, line, column]) => source === first[1] && line === first[2] && column === first[3])
    .map(([address]) => address);
}
