"""run.py, which tells ctest what was skipped."""
import sys

from harness import ROOT, SamvmTest

PASSES = "    def test_passes(self): pass\n"
FAILS = "    def test_fails(self): self.fail()\n"
MARKED = "    @unittest.skip('no tool')\n    def test_marked(self): pass\n"
GIVES_UP = "    def test_gives_up(self): self.skipTest('no room')\n"


class Skips(SamvmTest):
    def run_cases(self, cases, argument, code):
        self.write("test_a.py", "import unittest\nclass A(unittest.TestCase):\n    pass\n" + cases)
        return self.samvm("-B", ROOT / "tests/cli/run.py", argument, program=sys.executable, code=code).stdout

    def test_a_file_passes_fails_or_is_skipped(self):
        for cases, code in [(PASSES, 0), (MARKED, 77), (PASSES + GIVES_UP, 77), (FAILS + GIVES_UP, 1), ("", 1)]:
            self.run_cases(cases, "test_a", code)
            self.assertEqual(self.run_cases(cases, "--list-skipped", 0).split(), [])

    def test_a_skipped_case_among_others_is_a_test_of_its_own(self):
        self.run_cases(PASSES + MARKED, "test_a", 0)
        self.assertEqual(self.run_cases(PASSES + MARKED, "--list-skipped", 0).split(), ["test_a.A.test_marked"])
        self.assertIn("no tool", self.run_cases(PASSES + MARKED, "test_a.A.test_marked", 77))
