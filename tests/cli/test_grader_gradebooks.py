"""Filling in a course system's gradebook, also after Excel has saved it."""
import subprocess

from classes import WRONG, ClassTest
from grading import ENDLESS, SEVEN
from harness import ENVIRONMENT, SAMVM

CANVAS = ('Student,ID,SIS User ID,HW 1 (77),HW 10 (78)\n    Points Possible,,,2.50,9.00\n'
          '"Núñez, ""Jo""",101,102,{},=1+1\n"Two\nlines",102,0101,{},\nAbsent,103,,1.00,\n')


class Gradebooks(ClassTest):
    def setUp(self):
        super().setUp()
        uploads = {"jo_101_1_fact.sam": SEVEN, "two_102_2_fact.sam": WRONG, "new_104_3_fact.sam": SEVEN}
        for name, program in uploads.items():
            self.write(f"canvas/{name}", program)

    def fill(self, gradebook, column="HW 1", *options, download="canvas", code=None):
        self.write("export.csv", gradebook)
        self.done = self.samvm("test", "suite.yaml", "--class", download, "--gradebook", "export.csv", "--column",
                               column,
                               "-o", "filled.csv", *options, code=code)
        self.assertEqual(self.done.returncode == 2, code == 2, self.done.stderr)
        return (self.folder / "filled.csv").read_bytes() if code != 2 else self.done.stderr

    def test_one_column_is_filled_and_the_rest_are_listed(self):
        self.assertEqual(self.fill(CANVAS.format("", '"1"')).decode(), CANVAS.format("2.5", '"0"'))
        self.assertEqual(self.done.stderr, "gradebook: 2 grades entered in 'HW 1 (77)', of which 1 replaced what was "
                                           "there\n"
                                           "not matched, with a submission but no row in 'ID': 1\n"
                                           "  new (104), with 2.5 points\n"
                                           "not matched, with a row but no submission: 1\n  Absent (103)\n")
        self.assertIn("2 passed, 1 failed", self.done.stdout)

    def test_whatever_excel_saved_stays_so(self):
        def semicolons(text):
            return text.replace(",", ";").replace(".", ",")

        for change, encoding in (
                (lambda text: text.replace("\n", "\r\n"), "utf-8-sig"),
                (lambda text: text.replace("\n", "\r"), "cp1252"),
                (semicolons, "cp1252"), (lambda text: "sep=;\r\n" + semicolons(text), "utf-8"),
                (lambda text: text.replace(",", "\t"), "utf-16"), (lambda text: "\ufeff" + text, "utf-16-be"),
                (lambda text: text.replace(",101,", ',"=""101""",').replace('",102,', '", 102.0,') + ",,,\n\n",
                 "utf-8"),
                (str.rstrip, "utf-8")):
            before, after = (change(CANVAS.format(*cells)).encode(encoding) for cells in (("", ""), ("2.5", "0")))
            with self.subTest(before):
                self.assertEqual(self.fill(before), after)

    def test_a_short_row_is_made_long_enough(self):
        self.assertEqual(self.fill("Student,ID,A,HW 1\r\nJo,101\r\nTwo,102,"),
                         b"Student,ID,A,HW 1\r\nJo,101,,2.5\r\nTwo,102,,0")

    def test_each_system_has_its_column_of_ids(self):
        self.write("moodle/Ada_11_assignsubmission_file/fact.sam", SEVEN)
        self.write("blackboard/HW_0042_attempt_2024-09-30-10-00-00_fact.sam", SEVEN)
        self.write("gradescope/submission_1/fact.sam", SEVEN)
        self.write("gradescope/submission_metadata.yml",
                   "submission_1:\n  :submitters:\n  - {':name': A, ':sid': '7'}\n"
                   "  - {':name': B, ':email': B@example.org}")
        self.write("hw-submissions/hw-Ada/fact.sam", SEVEN)
        for download, column, gradebook in (
                ("moodle", "Grade", 'Identifier,ID number,Grade\n"Participant 11",12,@\n"Participant 12",11,\n'),
                ("blackboard", "HW", "Last Name\tUsername\tHW [Total Pts: 2.5 Score] |5\nL\t42\t@\n"),
                ("gradescope", "HW", "Name,SID,Email,HW\nA,7,,@\nB,,b@example.org,@\nC,,,\n"),
                ("hw-submissions", "points_awarded", "github_username,points_awarded\nada,@\n")):
            empty, filled = (gradebook.replace("@\n", score + "\n") for score in ("", "2.5"))
            self.assertEqual(self.fill(empty, column, download=download).decode(), filled)

    def test_no_other_number_is_taken_for_an_id(self):
        gradebook = "Name,SIS User ID,HW 1\nJo,101,\n"
        self.assertIn("--id-column", self.fill(gradebook, code=2))
        self.assertIn(b"101,2.5", self.fill(gradebook, "HW 1", "--id-column", "sis user id"))

    def test_a_grade_in_doubt_is_not_entered(self):
        self.write("canvas/other_102_4_fact.sam", SEVEN)
        self.write("canvas/slow_103_5_fact.sam", ENDLESS)
        self.suite({"program": "fact.sam"}, limits={"steps": 10**15, "time": 10**6})
        before = CANVAS.format("Ex", "")
        self.assertEqual(self.fill(before, "HW 1", "--deadline", 2, "--jobs", 2, "--feedback", "out").decode(), before)
        self.assertEqual(len(list((self.folder / "out").iterdir())), 4)
        self.assert_mentions(self.done.stderr, "excused", "more than one submission", "could be graded",
                             "out of 2.5 points, and these tests are out of 1")

    def test_part_of_a_suite_gets_a_warning(self):
        self.suite({"name": "a", "program": "fact.sam"}, {"name": "b", "program": "fact.sam"})
        self.fill("ID,HW 1\n101,", "HW 1", "--only", "a")
        self.assertIn("--only left tests out", self.done.stderr)

    def test_shards_fill_in_one_file(self):
        self.write("both.csv", CANVAS.format("", ""))
        shards = [subprocess.Popen([SAMVM, "test", "suite.yaml", "--class", "canvas", "--shard", f"{number}/3",
                                    "--gradebook", "both.csv", "--column", "HW 1", "-o", "both.csv"], cwd=self.folder,
                                   env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
                  for number in (1, 2, 3)]
        for shard in shards:
            self.assertIn("no submission: 1\n", shard.communicate()[1])
        self.assertEqual((self.folder / "both.csv").read_text(), CANVAS.format("2.5", "0"))
        self.assertFalse((self.folder / "both.csv.lock").exists())

    def test_a_mistake_is_refused_before_any_grading(self):
        for gradebook, column, cause in ((CANVAS, "HW", "'HW 1 (77)'"), (CANVAS, "Student", "IDs"),
                                         ("", "A", "empty"),
                                         ("ID,A (1),A (2)", "A", "whole heading"), (b"PK\3\4", "A", "Save As"),
                                         ('ID,A\n1,"x\n2,', "A", "export.csv:2")):
            self.assertIn(cause, self.fill(gradebook, column, code=2))
            self.assertEqual(self.done.stdout, "")
        self.assertFalse((self.folder / "filled.csv").exists())
        self.assertIn("three options", self.refusal("suite.yaml", "--gradebook", "export.csv", "--column", "A"))
