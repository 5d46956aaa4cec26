// The page's player of captures, held against the live machine. These need the page's modules but no browser.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { Breakpoints } from "../../web/page/breakpoints.js";
import { CaptureFile } from "../../web/page/capture-file.js";
import { Player } from "../../web/page/player.js";
import { Program } from "../../web/page/program.js";
import { Recording } from "../../web/page/recording.js";
import { Shell, example, root } from "./shell.js";

const shell = new Shell();
after(() => shell.close());

const schema = JSON.parse(fs.readFileSync(`${root}/workbench/debugging/captures/capture.schema.json`, "utf8"));
const read = async (bytes) => Recording.read(await CaptureFile.open(new Uint8Array(bytes), schema), () => {});

function capture(words, input) {
  shell.samvm(["capture", "--output", "run.samcap", ...words], input);
  return fs.readFileSync(shell.path("run.samcap"));
}

async function liveAnswer(address, command) {
  const ask = async (body) => (await fetch(address.replace("/?", "/command?"), { method: "POST", body })).json();
  let answer = await ask(JSON.stringify(command));
  while (answer.activity) {
    answer = await ask(JSON.stringify({ ...command, action: "continue" }));
  }
  return answer;
}

/** A state without what may differ: prompts, input still to come, and the changes of a run's very last step. */
function comparable(state) {
  const texts = (kind) => state.console.pieces.flatMap((piece) => (piece[0] === kind ? piece[1] : [])).join("");
  const ended = state.status !== "paused";
  return {
    ...state,
    furthest: 0,
    reason: ended ? "" : state.reason,
    changes: ended ? null : state.changes,
    console: [texts("input"), texts("output")],
  };
}

const runs = [
  [example("factorial.sam")],
  [example("list.sam")],
  ["--set", "heap.policy=mark-compact", example("list.sam")],
  ["--set", "heap.policy=mark-sweep", example("list.sam")],
  [example("strings.sam")],
  ["--check", example("free.sam")],
  [example("ssm/sorted-list.ssm")],
  [example("sam-yaml/koch.yaml")],
  [example("sam-yaml/self-modifying.yaml")],
  [example("bali/power.bali")],
];
const actions = "seek seek step back over out run run-back last-write next-collection last-collection".split(" ");

for (const words of runs) {
  test(`a capture moves as the machine does: ${words.join(" ").replace(example(""), "")}`, async () => {
    const input = "31\n-4\n15\n0\n";
    const recording = await read(capture(words, input));
    const player = new Player(recording);
    const address = await shell.serve("--input", shell.write("input", input), ...words);
    let seed = 1;
    const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
    let state = (await liveAnswer(address, { action: "continue" })).state;
    for (let round = 0; round < 60; round++) {
      const action = state.status === "paused" ? actions[below(actions.length)] : "seek";
      const cell = state.stack[0] + below(state.stack[1] - state.stack[0] + 1);
      const command = {
        action: action === "out" && state.depth === 1 ? "over" : action,
        number: { seek: below(recording.last + 1), "last-write": cell, run: below(2) * 20 }[action] ?? 0,
        breakpoints: below(2) ? [recording.positions[below(recording.last)]] : [],
        watches: below(3) ? [] : [cell],
        heapFrom: below(10000),
      };
      const message = `${JSON.stringify(command)} at step ${state.step}`;
      state = (await liveAnswer(address, command)).state;
      assert.deepEqual(comparable((await player.command(command)).state), comparable(state), message);
    }
  });
}

/** A capture as release 0.1 wrote it. */
function withoutNewFields(bytes) {
  const [first, ...rest] = gunzipSync(bytes).toString().split("\n");
  const header = JSON.parse(first);
  for (const field of ["line_entries", "start_up", "warnings"]) {
    assert.ok(field in header.program, field);
    delete header.program[field];
  }
  return gzipSync([JSON.stringify(header), ...rest].join("\n"));
}

test("in a capture too, old or new, Over from the start of a compiled program stops in main", async () => {
  const bytes = capture([example("bali/power.bali")]);
  for (const each of [bytes, withoutNewFields(bytes)]) {
    const player = new Player(await read(each));
    const { state } = await player.command({ action: "over", breakpoints: [], watches: [], heapFrom: 0 });
    assert.deepEqual([state.step, state.calls[0][0]], [3, "main"]);
  }
});

test("a capture of release 0.1 has its breakpoints where samvm puts them", async () => {
  const entriesOf = async (bytes) => (await read(bytes)).file.header.program.line_entries.map(String).sort();
  for (const name of ["factorial.sam", "bali/power.bali", "sam-yaml/koch.yaml"]) {
    const bytes = capture([example(name)]);
    assert.deepEqual(await entriesOf(withoutNewFields(bytes)), await entriesOf(bytes), name);
  }
});

test("the capture that was kept from release 0.1 plays to its end", async () => {
  const player = new Player(await read(fs.readFileSync(`${root}/tests/frozen/0.1/run.samcap`)));
  const { state } = await player.command({ action: "run", breakpoints: [], watches: [], heapFrom: 0 });
  assert.deepEqual([state.status, state.step], ["fault", 44]);
});

test("samvm and the page accept the same captures, and name the same damage", async () => {
  const text = gunzipSync(capture(["--max-steps", "40", example("strings.sam")])).toString();
  const values = [...text.matchAll(/(?<=[:,[])(-?\d+|"\w*"|true|false|null|\[\])(?=[,\]}])/g)];
  const others = ["-1", "0", "99999999", "1.5", '"x"', "null", "[]", "{}"];
  const verdicts = new Set();
  for (let round = 0; round < 80; round++) {
    const { 0: value, index } = values[(round * 7919) % values.length];
    const changed = text.slice(0, index) + others[round % others.length] + text.slice(index + value.length);
    const bytes = gzipSync(changed);
    const { stderr } = shell.samvm(["capture", shell.write("changed.samcap", bytes), "--html", "run.html"]);
    const verdictIn = (message) => /damaged[\w ]*|cut off|not a capture|of version/.exec(message)?.[0] ?? "good";
    const verdict = await read(bytes).then(
      () => "good",
      (error) => verdictIn(error.message),
    );
    assert.equal(verdict, verdictIn(stderr), changed.slice(Math.max(0, index - 40), index + 40));
    verdicts.add(verdict.replace(/\d+/, "N"));
  }
  for (const verdict of ["good", "damaged in its header", "damaged at step N"]) {
    assert.ok(verdicts.has(verdict), verdict);
  }
});

test("a capture with a good checksum and bad contents is refused", async () => {
  const text = gunzipSync(capture([example("factorial.sam")])).toString();
  const damages = [
    ['"version":1', '"version":2', /version 2, and this samvm reads version 1/],
    ['"format":"samvm-capture"', '"format":"other"', /not a capture/],
    ['"statements":[[0,0,', '"statements":[[0,5,', /damaged/],
    ['"stack":[0,2]', '"stack":[0,2000000000]', /damaged at step 2/],
    ['"wrote":[[1,"INT"', '"wrote":[[1,{}', /damaged at step 2/],
    ['"at":2,', '"at":2,,', /damaged at step 2/],
    ['"at":2,', '"at":2,"left":9,', /damaged/],
    ['"at":2,', '"at":2,"pixels":[[0,"AA=="]],', /damaged/],
    [/.*\n$/, "", /cut off/],
  ];
  for (const [good, bad, message] of damages) {
    await assert.rejects(read(gzipSync(text.replace(good, bad))), message);
  }
});

test("a breakpoint follows its line through edits", () => {
  const programOf = (text) => {
    const lines = text.split(" ");
    const statements = lines.map((_, index) => [index, 0, index + 1, 1, 0, ""]);
    return new Program({
      sources: [{ name: "p", text: lines.join("\n") }],
      statements,
      line_entries: lines.map((_, index) => [0, index + 1, index]),
      labels: [],
      instructions: [],
    });
  };
  const edits = [
    ["x y a ADD b ADD c", 5],
    ["b ADD c", 1],
    ["x a ADD b SUB c", 4],
    ["x ADD y a ADD b ADD c z", 6],
    ["q", 0],
  ];
  for (const [edited, address] of edits) {
    const breakpoints = new Breakpoints();
    breakpoints.moveTo(programOf("a ADD b ADD c"));
    breakpoints.toggle({ source: 0, line: 4 });
    breakpoints.moveTo(programOf(edited));
    assert.deepEqual(breakpoints.addresses(), [address], edited);
    breakpoints.moveTo(programOf("z a ADD b ADD c"));
    assert.deepEqual(breakpoints.addresses(), [4], `after ${edited}`);
  }
});
