"""--profile: its three tables, and folded stacks."""
import json
import re

from harness import EXAMPLES, SamvmTest

NESTED = """PUSHIMM 0 JSR outer JSR inner STOP
outer: JSR inner JSR inner JUMPIND
inner: PUSHIMM 6 PUSHIMM 2 DIV
ADDSP -1 JUMPIND
"""
ONE_OF_EACH_MACHINE = ("factorial.sam", "free.sam", "ssm/factorial.ssm", "sam-yaml/factorial.yaml", "bali/power.bali")


def tables(text):
    """The rows of the tables of functions, lines and instructions, without their shares."""
    blocks = [block for block in text.split("\n\n") if block.lstrip().startswith("steps")]
    return [[[cell for cell in re.split(r"\s{2,}", line.strip()) if not cell.endswith("%")]
             for line in block.splitlines()[1:]] for block in blocks]


class Profile(SamvmTest):
    def profile(self, source, *options, **more):
        return tables(self.run_source(source, "--profile", *options, **more).stderr)

    def folded(self, source, *options, **more):
        self.run_source(source, "--profile-folded", "stacks", *options, **more)
        return (self.folder / "stacks").read_text().splitlines()

    def test_steps_and_cost_by_function_line_and_instruction(self):
        functions, lines, instructions = self.profile(NESTED, "--set", "instructions.cost.DIV=20")
        self.assertEqual(functions, [["15", "72", "3", "15", "72", "inner"], ["4", "4", "1", "22", "79", "(start)"],
                                     ["3", "3", "1", "13", "51", "outer"]])
        self.assertEqual([row[:3] for row in lines],
                         [["9", "66", "p.sam:3"], ["6", "6", "p.sam:4"], ["4", "4", "p.sam:1"], ["3", "3", "p.sam:2"]])
        self.assertEqual(lines[1][3], "ADDSP -1 JUMPIND")
        self.assertEqual(instructions[:2], [["3", "60", "DIV"], ["7", "7", "PUSHIMM"]])

    def test_folded_stacks(self):
        self.assertEqual(self.folded(NESTED),
                         ["(start) 4", "(start);inner 5", "(start);outer 3", "(start);outer;inner 10"])

    def test_every_machine_accounts_for_every_step(self):
        for name in ONE_OF_EACH_MACHINE:
            with self.subTest(name):
                done = self.samvm("run", "--json", "--profile-folded", "stacks", "--set", "profile.rows=3",
                                  EXAMPLES / name)
                report = json.loads(done.stdout)
                self.assertEqual(report, json.loads(self.samvm("run", "--json", EXAMPLES / name).stdout))
                self.assertEqual([sum(int(row[0]) for row in table) for table in tables(done.stderr)],
                                 3 * [report["steps"]])
                stacks = (self.folder / "stacks").read_text()
                self.assertEqual(sum(int(line.split()[-1]) for line in stacks.splitlines()), report["cost"])
                self.assertEqual(";factorial;" in stacks, "factorial" in name)

    def test_recursion_counts_once_in_a_total(self):
        functions = tables(self.samvm("run", "--profile", EXAMPLES / "factorial.sam").stderr)[0]
        self.assertEqual(functions[0], ["76", "76", "6", "76", "76", "factorial"])

    def test_a_computed_jump_is_no_return(self):
        self.assertEqual(self.folded("JSR f STOP f: PUSHIMMPA on JUMPIND on: JUMPIND"), ["(start) 2", "(start);f 3"])

    def test_a_return_through_a_register(self):
        self.assertEqual(self.folded("bsr f\nnop\nhalt\nf: str PC", name="p.ssm"), ["(start) 3", "(start);f 1"])

    def test_a_run_that_does_not_halt_has_a_profile(self):
        self.assertEqual(self.folded("JSR f f: PUSHIMM 1 PUSHIMM 0 DIV", code=1), ["(start) 1", "(start);f 2"])
        self.assertEqual(self.folded("f: JUMP f", "--max-steps", "99", code=4), ["(start) 99"])
        self.assertEqual(self.folded("ADD", code=1), [])

    def test_endless_recursion_gives_a_short_file(self):
        stacks = self.folded("f: JSR f", code=1)
        self.assertLess(len(stacks), 100)
        self.assertEqual(sum(int(line.split()[-1]) for line in stacks), 999)

    def test_a_label_cannot_break_the_format(self):
        self.assertEqual([line.count(";") for line in self.folded('JSR "a;b\\n\\27" "a;b\\n\\27": STOP')], [0, 1])
        self.assertNotIn("\x1b", self.run_source('JSR "\\27" "\\27": STOP // \x1b', "--profile").stderr)

    def test_flamegraph_reads_each_name_whole(self):
        for label, name in (("part 2", "part_2"), ("a 1.5", "a_1.5"), ("a 1.", "a_1."), ("two words", "two words"),
                            ("f2", "f2"), ("7", "7"), ("f_[k]", "'f_[k]'"), ("--", "'--'"), (" ", "''")):
            self.assertEqual(self.folded(f'JSR "{label}" "{label}": STOP'), ["(start) 1", f"(start);{name} 1"])
        self.assertEqual(self.folded("PUSHIMM 2 JSRIND STOP"), ["(start) 2", "(start);the_function_at_2 1"])

    def test_an_exception_ends_the_calls_that_it_passes(self):
        self.assertEqual(self.folded("JSR f caught: STOP f: JSR g g: PUSHIMM 0 POPSP JUMP caught"),
                         ["(start) 2", "(start);f 1", "(start);f;g 3"])

    def test_a_bad_destination_is_refused_before_the_run(self):
        for path, reason in (("p.sam", "would write over"), ("missing/stacks", "missing/stacks")):
            done = self.run_source("PUSHIMM 1 DUP WRITE STOP", "--profile-folded", path, code=2)
            self.assertEqual(done.stdout, "")
            self.assertIn(reason, done.stderr)
