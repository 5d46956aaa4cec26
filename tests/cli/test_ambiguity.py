"""The note about SaM's two versions comes when they disagree on a program, and gives the other's result."""
from grading import GradingTest

FIRST_CELL = 'PUSHIMMSTR "hi" PUSHIND STOP'
LONG_LOOP = "PUSHIMM 4000000 top: PUSHIMM 1 SUB DUP JUMPC top ADDSP -1\n"


class Ambiguity(GradingTest):
    def note(self, source, *arguments, **options):
        return self.run_source(source, *arguments, **options).stderr

    def test_a_different_result_is_given_with_the_way_to_choose_it(self):
        done = self.run_source(FIRST_CELL)
        self.assertEqual(done.stdout, "Exit Status: 2\n")
        self.assert_mentions(done.stderr, "ran as sam-2.2", "Exit Status: 'h'", "-m sam-2.6", "// machine: sam-2.6")

    def test_nothing_is_said_if_they_agree(self):
        for source in ("PUSHIMM 1 STOP", 'PUSHIMMSTR "a" STOP', 'PUSHIMMSTR "a" WRITESTR PUSHIMM 0 STOP',
                       "PUSHIMM 2 MALLOC PUSHIMM 1 ADD DUP PUSHIMM 5 STOREIND PUSHIND STOP",
                       LONG_LOOP + "PUSHIMM 1 STOP"):
            self.assertEqual(self.note(source), "", source)
        self.assertNotIn("sam-2.6", self.note("PUSHIMM 1 MALLOC PUSHIMM 0 DIV", code=1))
        self.assertNotIn("sam-2.6", self.note("PUSHIMM 1 MALLOC top: JUMP top", "--max-steps", 999, code=4))

    def test_nothing_is_said_if_the_machine_was_named_or_only_one_fits(self):
        self.assertEqual(self.note(FIRST_CELL, "-m", "sam-2.2"), "")
        self.assertEqual(self.note("// machine: sam-2.2\n" + FIRST_CELL), "")
        self.assertEqual(self.note(FIRST_CELL, env={"SAMVM_MACHINE": "sam-2.2"}), "")
        self.assertEqual(self.note(FIRST_CELL + " FSET 0"), "")

    def test_a_difference_needs_no_heap(self):
        self.assertIn("Exit Status: 9", self.note("PUSHIMM 9 ADDSP -1 ADDSP 1 STOP"))

    def test_a_difference_in_output_or_in_the_ending(self):
        writes = 'PUSHIMM 1 WRITE PUSHIMMSTR "hi" PUSHIND WRITECH PUSHIMM 0 STOP'
        self.assertIn("prints 'h' on line 2", self.note(writes))
        is_two = 'PUSHIMMSTR "hi" PUSHIND PUSHIMM 2 SUB '
        self.assertIn("ends with Exit Status: 0", self.note("PUSHIMM 1 " + is_two + "DIV STOP", code=1))
        self.assertIn("stops at p.sam:1", self.note("PUSHIMM 1 " + is_two + "NOT DIV STOP"))
        self.assertIn("ends with", self.note("top: " + is_two + "NOT JUMPC top STOP", "--max-steps", 99, code=4))

    def test_the_second_run_has_the_same_input_and_no_effect(self):
        source = 'READ PUSHIMMSTR "hi" PUSHIND ADD DUP WRITE STOP'
        text = self.note(source, "--set", "video.device=file", "--set", "video.output=out.txt", "--trace-file", "t.txt",
                         input="1000\n")
        self.assertIn("Exit Status: 1104", text)
        self.assertEqual((self.folder / "out.txt").read_text(), "1002\n")
        self.assertNotIn("1104", (self.folder / "t.txt").read_text())

    def test_a_long_run_that_allocates_is_told_that_the_other_was_not_tried(self):
        self.assertIn("sam-2.6, which was not tried", self.note(LONG_LOOP + FIRST_CELL))

    def test_a_failed_test_has_the_note_in_each_form_of_suite(self):
        self.write("p.sam", "// expect result: 'h'\n" + FIRST_CELL)
        test = {"program": "p.sam", "expect": {"result": "h"}}
        for suite in ("p.sam", self.suite(test)):
            [result] = self.results(suite)
            self.assert_mentions(result["details"], "Exit Status: 'h'", "-m sam-2.6")
        [result] = self.results(self.suite(test, machine="sam-2.2"))
        self.assertNotIn("sam-2.6", result["details"])

    def test_a_sweep_has_the_note_once(self):
        def notes(source):
            return self.samvm("sweep", "--vary", "memory.size=5000,6000", self.write("p.sam", source)).stderr
        self.assertEqual(notes(FIRST_CELL).count("Exit Status: 'h'"), 1)
        self.assertEqual(notes('PUSHIMMSTR "a" STOP'), "")
