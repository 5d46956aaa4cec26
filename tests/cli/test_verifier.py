"""Pointing at the bug: sound programs in each calling convention get no warning, and planted mistakes are named.

A line of a program in conventions/ may end with `plant KIND: CODE`. With CODE in place of the line's own, the first
finding must be of that kind, and must name a line within three of it.
"""
import re

from harness import ROOT, SamvmTest

PROGRAMS = sorted((ROOT / "tests" / "cli" / "conventions").iterdir())
PLANT = re.compile(r"(?P<label>\w+:)?.*(//|;) plant (?P<kind>[\w-]+):(?P<code>.*)")
UNPOPPED_ARGUMENT = ("PUSHIMM 0 LINK JSR main UNLINK STOP\nmain: PUSHIMM 100\nPUSHIMM 0 PUSHIMM 7\nLINK JSR id UNLINK\n"
                     "ADD\nSTOREOFF -1\nJUMPIND\nid: PUSHOFF -1 STOREOFF -2 JUMPIND")


class Conventions(SamvmTest):
    def check(self, path, source):
        machine = "ssm" if path.suffix == ".ssm" else "sam-2.6"
        return self.report(source, "--check", "-m", machine, "--max-steps", 10_000, name=path.name, code=None)

    def test_sound_programs_give_their_result_and_no_warning(self):
        for path in PROGRAMS:
            with self.subTest(program=path.name):
                report = self.check(path, path.read_text())
                self.assertEqual(report["warnings"], [])
                self.assertEqual(report["output"].strip() or report["result"]["text"],
                                 re.search(r"Result: (\d+)", path.read_text())[1])

    def test_each_planted_mistake_is_named(self):
        count = 0
        for path in PROGRAMS:
            lines = path.read_text().splitlines()
            for index, plant in enumerate(map(PLANT.fullmatch, lines)):
                if not plant:
                    continue
                count += 1
                with self.subTest(program=path.name, line=index + 1):
                    planted = [*lines[:index], (plant["label"] or "") + plant["code"], *lines[index + 1:]]
                    first = self.check(path, "\n".join(planted))["warnings"][0]
                    cited = re.findall(rf"{path.name}:(\d+)", " ".join([first["message"], *first["notes"]]))
                    named = [first["line"], *map(int, cited[:3])]
                    self.assertEqual(first["kind"], plant["kind"], first)
                    self.assertLessEqual(min(abs(line - index - 1) for line in named), 3, first)
        self.assertGreater(count, 30)


class WithoutRunning(SamvmTest):
    def verify(self, source, *options):
        done = self.samvm("asm", "--check", *options, self.write("p.sam", source))
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_the_cause_is_named_and_not_the_symptom(self):
        self.assertRegex(self.verify(UNPOPPED_ARGUMENT), r"^p.sam:4:6: warning: this call of id never pops")

    def test_a_frame_that_is_one_cell_short(self):
        said = self.verify("PUSHIMM 0 LINK JSR f UNLINK STOP\nf: ADDSP 1\nPUSHIMM 5 STOREOFF 2\nPUSHIMM 6 STOREOFF 3\n"
                           "PUSHOFF 2 PUSHOFF 3 ADD\nSTOREOFF -1\nADDSP -1 JUMPIND")
        self.assert_mentions(said, "p.sam:4:11: warning: STOREOFF 3 reaches above", "ADDSP 1 at p.sam:2")

    def test_a_missing_push_is_not_blamed_on_the_frame(self):
        said = self.verify("PUSHIMM 0 LINK JSR f UNLINK STOP\nf: ADDSP 1\nPUSHIMM 5 ADD\nSTOREOFF 2\n"
                           "PUSHOFF 2 STOREOFF -1 ADDSP -1 RST")
        self.assertRegex(said, r"^p.sam:3:11: warning: ADD pops a local variable")
        said = self.verify("bsr f\nhalt\nf: link 0\nldc 1\nadd\nstr RR\nunlink\nret", "-m", "ssm")
        self.assertRegex(said, r"^p.sam:5:1: warning: add pops the saved MP: is a push missing")

    def test_a_label_on_an_if_is_no_broken_loop(self):
        self.assertEqual(self.verify("PUSHIMM 1 if1: PUSHOFF 0 JUMPC endif1 PUSHIMM 2 STOREOFF 0 endif1: STOP"), "")

    def test_nothing_runs(self):
        self.assertEqual(self.verify("READ WRITE loop: JUMP loop"), "")

    def test_an_instructors_instructions_count(self):
        machine = self.write("course.yaml", "extends: sam-2.6\ninstructions:\n  define:\n"
                             "    TWICE: {body: DUP}\n    OPAQUE: {lua: 'm:pop()'}\n")
        source = "PUSHIMM 0 LINK JSR f UNLINK STOP\nf: PUSHIMM 1\n{}\nSTOREOFF -1 JUMPIND"
        self.assertEqual(self.verify(source.format("TWICE ADD"), "-m", machine), "")
        self.assertIn("leaves a value on the stack", self.verify(source.format("TWICE"), "-m", machine))
        self.assertEqual(self.verify(source.format("TWICE OPAQUE"), "-m", machine), "")

    def test_a_mistake_is_found_at_the_end_of_a_long_chain_of_calls(self):
        chain = "".join(f"f{each}: LINK JSR f{each + 1} UNLINK RST\n" for each in range(50_000))
        self.assertRegex(self.verify(f"PUSHIMM 0 LINK JSR f0 UNLINK STOP\n{chain}f50000: PUSHIMM 1 RST"),
                         r"^p.sam:50002:9: warning: PUSHIMM 1 leaves a value")


class WithoutAFlag(SamvmTest):
    def test_a_fault_has_its_likely_cause(self):
        said = self.run_source(UNPOPPED_ARGUMENT, code=1).stderr
        self.assert_mentions(said, "p.sam:7:1: error", "likely cause, at p.sam:4: this call of id never pops")

    def test_another_mistake_is_not_called_the_cause(self):
        said = self.run_source("PUSHIMM 0 PUSHIMM 1 JUMPC on\nPUSHIMM 3\non: PUSHIMM 0 DIV STOP", code=1).stderr
        self.assertIn("  also, at p.sam:2", said)
        self.assertNotIn("past the end", self.run_source("PUSHIMM -5 PUSHIND", code=1).stderr)

    def test_the_second_look_has_the_same_input_and_no_output(self):
        source = "ADDSP 1\nREAD DUP WRITE JUMPC bad STOP\nbad: PUSHOFF 0\nJUMPC end end: ADDSP -1 ADD"
        done = self.run_source(source, "-m", "sam-2.6", input="77\n", code=1)
        self.assertEqual(done.stdout.count("77"), 1)
        self.assertIn("likely cause, at p.sam:4", done.stderr)

    def test_a_run_that_halts_and_classic_say_nothing_more(self):
        self.assertEqual(self.run_source("PUSHIMM 1 PUSHOFF 1 ADD STOP").stderr, "")
        done = self.samvm("classic", self.write("p.sam", UNPOPPED_ARGUMENT), code=None)
        self.assertNotIn("likely", done.stdout + done.stderr)

    def test_an_endless_loop_is_described(self):
        test = "PUSHIMM 0\nloop: PUSHOFF 0 PUSHIMM 5 LESS ISNIL JUMPC end\n{}\nJUMP loop\nend: STOP"
        for body, said in (("", "PUSHOFF 0 at p.sam:2 never changes: it is always 0"),
                           ("PUSHOFF 0 PUSHIMM 1 SUB STOREOFF 0", "PUSHOFF 0 at p.sam:2 keeps falling")):
            self.assert_mentions(self.run_source(test.format(body), "--max-steps", 5000, code=4).stderr,
                                 "the loop from p.sam:2 (loop) to p.sam:4", said)
        self.assert_mentions(self.run_source(test.format("PUSHIMM 1"), code=1).stderr,
                             "the loop from p.sam:2", "the stack keeps growing, by 1 cell each turn")

    def test_the_loop_is_the_one_that_does_not_end(self):
        inner = "PUSHIMM 1000\ninner: PUSHIMM 1 SUB DUP JUMPC inner ADDSP -1\n"
        said = self.run_source(f"outer: {inner}JUMP outer", "--max-steps", 1_000_000, code=4).stderr
        self.assertIn("the loop from p.sam:1 (outer) to p.sam:3", said)
        said = self.run_source(f"{inner}later: JUMP later", "--max-steps", 9000, code=4).stderr
        self.assertIn("the loop at p.sam:3 (later)", said)
        bali = "int main() {\nint i;\ni = 0;\nwhile ((i < 5)) {\ni = (i * 2);\n}\nreturn i;\n}"
        self.assert_mentions(self.run_source(bali, "--max-steps", 9000, name="p.bali", code=4).stderr,
                             "the loop from p.bali:4 to p.bali:5", "(i) at p.bali:4 never changes")

    def test_what_grows_may_be_in_a_callee_or_in_the_heap(self):
        source = ("PUSHIMM 0\nloop: PUSHIMM 0 LINK JSR count UNLINK JUMPC loop STOP\n"
                  "count: PUSHABS 0 PUSHIMM 1 ADD DUP STOREABS 0 STOREOFF -1 RST")
        self.assertIn("STOREABS 0 at p.sam:3 stores keeps growing",
                      self.run_source(source, "--max-steps", 9000, code=4).stderr)
        self.assert_mentions(self.run_source("loop: PUSHIMM 4 MALLOC ADDSP -1 JUMP loop", "-m", "sam-2.6",
                                             code=1).stderr, "the loop at p.sam:1", "the heap keeps growing")

    def test_endless_recursion_is_no_loop(self):
        self.assertNotIn("round the loop", self.run_source("f: LINK JSR f UNLINK RST", code=1).stderr)
