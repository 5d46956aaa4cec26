"""Watching a run is as safe as running it, however much one step does."""
import json
import resource

from defining import DefiningTest
from harness import BUILD

FILL = "for i = 1, operand do m:push(i); m:pop() end"
VIEWS = (["--check"], ["--profile"], ["--trace"], ["--trace-last", 3], ["--trace-format", "jsonl"])


def limit_memory():
    """A sanitizer needs more address space than any limit would leave, so its builds get none."""
    if "-fsanitize" not in (BUILD / "CMakeCache.txt").read_text():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


class LargeSteps(DefiningTest):
    def writes(self, source, *arguments, name="p.ssm"):
        """The writes of the step that has the most."""
        self.run_source(source, "--trace-format", "jsonl", "--trace-file", "trace", *arguments, name=name)
        return max((json.loads(line)["writes"] for line in (self.folder / "trace").read_text().splitlines()), key=len)

    def test_a_step_may_write_more_often_than_memory_has_cells(self):
        self.lua(FILL, "integer", parent="ssm")
        writes = self.writes("ldc 1\nannote SP 0 0 red note\nX 200000\nhalt\n", "-m", "m.yaml")
        self.assertEqual([write["value"] for write in writes], list(range(1, 200001)))
        self.assertEqual(len({write["address"] for write in writes}), 1)

    def test_a_stock_instruction_may_too(self):
        source = "ldc 1\nannote SP 0 0 red note\najs 4990\nstmh 4990\nhalt\n"
        self.assertEqual(len(self.writes(source, "--set", "memory.size=5100", "--set", "heap.start=100")), 4991)

    def test_a_value_of_two_cells_is_shown_whole(self):
        writes = self.writes("- [float 1.5, int 0, halt]", name="p.yaml")
        self.assertEqual([write["text"] for write in writes], ["1.5", "_float"])

    def test_the_time_limit_holds_within_a_line_and_leaves_it_whole(self):
        self.lua("m:push_string(('x'):rep(4000000))")
        error = self.failure("X STOP", "--set", "memory.size=9000000", "--set", "lua.memory=100000000",
                             "--timeout", 500, "--trace-format", "jsonl", "--trace-file", "trace", code=4)
        self.assertEqual(error["kind"], "time")
        for line in (self.folder / "trace").read_text().splitlines():
            record = json.loads(line)
            self.assertEqual(len(record["writes"]) + record.get("more_writes", 0), 4000002)

    def test_the_accesses_of_one_step_cannot_fill_the_hosts_memory(self):
        # Kept one by one, these would take 1.4 GB.
        self.lua("for i = 1, 67000 do m:run('ADDSP', 900) m:run('ADDSP', -900) end m:push(7)")
        plain = self.run_on("X STOP")
        watched = self.run_on("X STOP", "--profile", "--trace", preexec_fn=limit_memory)
        self.assertEqual([warning["kind"] for warning in watched.pop("warnings")], ["many-accesses"])
        self.assertEqual(plain.pop("warnings"), [])
        self.assertEqual(watched, plain)

    def test_past_that_bound_the_last_value_of_each_cell_is_still_seen(self):
        self.lua("""
            for i = 1, 4700 do m:run('ADDSP', 900) m:run('ADDSP', -900) end
            for i = 1, 3 do m:store(5, i) m:load(5) m:store(6, -i) end
            m:push(7)
            """)
        for options in VIEWS:
            with self.subTest(options):
                self.assertEqual(self.stack("X X STOP", *options), "INT 7, INT 7")
        writes = self.writes("X STOP", "-m", "m.yaml", name="p.sam")
        self.assertEqual([(write["address"], write["value"]) for write in writes[-3:]], [(5, 3), (6, -3), (0, 7)])

    def test_a_capture_stops_before_a_step_that_is_too_large_to_hold(self):
        done = self.samvm("capture", "-m", "sam-2.2", "--set", "memory.size=9000000", "-o", "run.samcap",
                          self.write("p.sam", "PUSHIMM 4000000 MALLOC STOP"), code=4, preexec_fn=limit_memory)
        self.assertIn("a step that writes more than 1000000 cells", done.stderr)
