"""A fault's stack trace names the calls that were really made, whatever the program did to its stack."""
from harness import SamvmTest

OVERWRITES = "PUSHIMM 0 LINK JSR f POPFBR STOP\nf: PUSHIMM 80 STOREOFF 1 PUSHIMM 5 STOREOFF -1 JUMPIND"
IN_F = "in f, called from p.sam:1"


class StackTrace(SamvmTest):
    def calls(self, source, *options, code=1, **more):
        notes = self.report(source, *options, code=code, **more)["error"]["notes"]
        return [note for note in notes if note.startswith("in ")]

    def test_a_fault_after_a_long_run(self):
        self.assertEqual(self.calls("PUSHIMM 5000000 top: PUSHIMM 1 SUB DUP JUMPC top " + OVERWRITES), [IN_F])

    def test_a_function_whose_return_address_was_overwritten(self):
        for options in ([], ["-m", "sam-2.6"], ["--check"], ["--profile"]):
            self.assertEqual(self.calls(OVERWRITES, *options), [IN_F])
        self.assertIn(IN_F, self.run_source(OVERWRITES, code=1).stderr)

    def test_a_limit_has_one_too(self):
        source = OVERWRITES.replace("JUMPIND", "again: JUMP again")
        self.assertEqual(self.calls(source, "--max-steps", "1000", code=4), [IN_F])

    def test_a_failed_test_has_one_too(self):
        self.write("p.sam", OVERWRITES)
        suite = self.write("suite.yaml", "tests:\n  - {program: p.sam, expect: {result: 5}}\n")
        self.assertIn(IN_F, self.samvm("test", suite, code=1).stdout)

    def test_input_is_read_and_output_written_once(self):
        done = self.run_source("READ DUP WRITE " + OVERWRITES, input="41\n", code=1)
        self.assertEqual(done.stdout.split(), ["41"])
        self.assertIn(IN_F, done.stderr)

    def test_a_copy_of_a_return_address_is_no_call(self):
        self.assertEqual(self.calls("JSR f\nf: DUP PUSHIMM 0 DIV"), [IN_F])

    def test_a_run_too_long_to_repeat_shows_the_calls_that_are_on_the_stack(self):
        self.assertEqual(self.calls("JSR f\nf: JUMP f", "--max-steps", "6000000", code=4), [IN_F])
