"""--input-text, by which one command gives a program its input in every shell."""
from harness import SamvmTest

ECHO_TWICE = "READSTR WRITESTR READSTR WRITESTR PUSHIMM 0 STOP"


class InputText(SamvmTest):
    def test_it_takes_the_place_of_standard_input(self):
        done = self.run_source(ECHO_TWICE, "-q", "--input-text", r"-1\ta\\n\n\101λ\316\273", input="unread\n")
        self.assertEqual(done.stdout, "-1\ta\\n\nAλλ\n")

    def test_the_input_ends_with_it(self):
        for text in "", r"\c", r"\c5":
            done = self.run_source("READ STOP", "--input-text", text, input="1\n", code=1)
            self.assertIn("the input has ended", done.stderr)

    def test_an_unknown_escape_is_refused(self):
        for text in "\\", r"\q", r"\12", r"\400", r"\-12":
            self.assertIn("unknown escape", self.run_source("STOP", "--input-text", text, code=2).stderr)
