"""Classes as course systems deliver them. The names follow Canvas's and Moodle's own source."""
import csv
import io
import os
import stat
import zipfile

from classes import WRONG, ClassTest, zipped
from grading import SEVEN


def summary(students):
    return {name: (each["id"], each["late"], each["score"]) for name, each in students.items()}


class CourseSystems(ClassTest):
    def feedback(self):
        return sorted(os.listdir(self.folder / "out"))

    def test_canvas(self):
        students = self.students({
            "lovelaceada_123_456_fact.sam": SEVEN, "lovelaceada_123_457_my_notes_2.pdf": "",
            "núñezjosé_LATE_124_458_fact-1.sam": SEVEN, "smithjo_125_459_fact.sam": WRONG,
            "smithjo_126_460_hw.zip": zipped({"hw/fact.sam": SEVEN}), "typed_127_text.html": "<p>7</p>",
            "van_der_berg_late_128_461_fact.sam": SEVEN, "LATE_anon_aB3x9_462_fact.sam": SEVEN,
            "quiz130_question_9_463_fact.sam": SEVEN, "__MACOSX/._lovelaceada_123_456_fact.sam": "",
            "team_1_207_9001_fact.sam": SEVEN, "index.html": ""}, "--feedback", "out")
        self.assertEqual(summary(students), {
            "lovelaceada": ("123", False, 2.5), "núñezjosé": ("124", True, 2.5), "smithjo (125)": ("125", False, 0),
            "smithjo (126)": ("126", False, 2.5), "typed": ("127", False, 0), "van_der_berg": ("128", True, 2.5),
            "anon_aB3x9": ("aB3x9", True, 2.5), "quiz": ("130", False, 2.5), "team_1": ("207", False, 2.5)})
        self.assertEqual(students["núñezjosé"]["notes"], ["'fact-1.sam' was taken for 'fact.sam'"])
        self.assertLessEqual({"lovelaceada_123_456_feedback.txt", "núñezjosé_LATE_124_458_feedback.txt"},
                             set(self.feedback()))
        self.assertTrue(self.samvm("test", "suite.yaml", "--class", "1/download.zip", code=1).stdout.endswith(
            "missing: 1 test had no file to grade, in 1 submission: typed\n"
            "skipped: 2, as no student's work: __MACOSX, index.html\n"))

    def test_moodle(self):
        students = self.students({
            "Ada Lovelace_11_assignsubmission_file/fact.sam": SEVEN,
            "Ada Lovelace_11_assignsubmission_onlinetext/onlinetext.html": "",
            "Ben O'Neil_12_assignsubmission_file_/hw.zip": zipped({"fact.sam": SEVEN}),
            "Cleo_13_assignsubmission_file_fact.sam": WRONG}, "--feedback", "out")
        self.assertEqual(summary(students), {"Ada Lovelace": ("11", False, 2.5), "Ben O'Neil": ("12", False, 2.5),
                                             "Cleo": ("13", False, 0)})
        self.assertEqual(self.feedback()[0], "Ada Lovelace_11_assignsubmission_file_feedback.txt")

    def test_blackboard(self):
        students = self.students({
            "HW_1_ada_l_attempt_2024-09-30-10-00-00_fact.sam": WRONG,
            "HW_1_ada_l_attempt_2024-09-30-23-59-00_fact.sam": SEVEN,
            "HW_1_ada_l_attempt_2024-09-30-23-59-00.txt": "Name: Ada Lovelace (ada_l)\r\nAssignment: HW_1\r\n",
            "HW_1_12345_poging_2024-09-29-08-00-00_fact.sam": WRONG,
            "HW_1_cleo_attempt_2024-09-29-08-00-00.txt": "Name: Cleo (cleo)\n"})
        self.assertEqual(summary(students), {"ada_l": ("ada_l", False, 2.5), "12345": ("12345", False, 0),
                                             "cleo": ("cleo", False, 0)})
        self.assertIn("last attempt", students["ada_l"]["notes"][0])

    def test_gradescope(self):
        metadata = ("---\nsubmission_1:\n  :submitters:\n  - :name: Ada\n    :sid: '007'\n    :email: a@example.org\n"
                    "  - :name: Ben\n    :sid: '8'\n  :created_at: 2024-09-30 10:00:00.000000000 Z\n  :results:\n"
                    "    output: !binary |-\n      AAAA\n  :history:\n" + "  - :score: 1\n" * 400_000 +
                    "submission_2:\n  :status: done\n  :submitters:\n  - :name: Cleo\n    :sid:\n"
                    "    :email: c@example.org\n")
        students = self.students({"assignment_9_export/submission_metadata.yml": metadata,
                                  "assignment_9_export/submission_1/fact.sam": SEVEN,
                                  "assignment_9_export/submission_2/fact.sam": WRONG})
        self.assertEqual(summary(students), {"Ada and Ben": ("007", False, 2.5), "Cleo": ("c@example.org", False, 0)})

    def test_github_classroom(self):
        files = {"hw-1-ada/fact.sam": SEVEN, "hw-1-ada/.git/x/fact.sam": WRONG,
                 "hw-1-al-b/src/fact.sam": SEVEN, "hw-1-al-b/.git/HEAD": ""}
        for name in ("hw-1-submissions", "renamed"):
            self.assertEqual(summary(self.students(files, name=name)),
                             {"hw-1-ada": ("ada", False, 2.5), "hw-1-al-b": ("al-b", False, 2.5)})

    def test_a_folder_or_zip_for_each_student(self):
        files = {"ada/fact.sam": SEVEN, "ben/fact.sam": WRONG, "cleo.ZIP": zipped({"fact.sam": SEVEN}),
                 "notes_2024_09_final.txt": ""}
        for prefix in ("", "everyone/"):
            self.assertEqual(summary(self.students({prefix + path: text for path, text in files.items()})),
                             {"ada": ("ada", False, 2.5), "ben": ("ben", False, 0), "cleo": ("cleo", False, 2.5)})

    def test_the_folders_of_a_lone_student_are_no_class(self):
        self.assertEqual(list(self.students({"ada/fact.sam": SEVEN, "ada/a/x": "", "ada/b/x": "", "ada/c/x": ""})),
                         ["ada"])

    def test_a_zipped_folder_is_a_class(self):
        self.write("work.zip", zipped({"class/ada/fact.sam": SEVEN, "class/ben/fact.sam": SEVEN}))
        self.assertEqual(len(self.results("suite.yaml", "--class", "work.zip", code=0)), 2)
        self.assertIn("--class", self.samvm("test", "suite.yaml", "work.zip", code=1).stderr)

    def test_our_own_folders_are_no_students(self):
        self.write("class/ada_1_2_fact.sam", SEVEN)
        for _ in range(2):
            self.results("suite.yaml", "--class", "class", "--feedback", "class/out", "--keep", "class/kept", code=0)

    def test_shards_divide_the_class(self):
        files = {f"s{number}_{number}_9_fact.sam": SEVEN for number in range(5)}
        for shard, names in (("1/2", ["s0", "s2", "s4"]), ("2/2", ["s1", "s3"])):
            self.assertEqual(list(self.students(files, "--shard", shard, "--feedback", "out")), names)
        self.assertEqual(len(self.feedback()), 5)

    def test_csv_has_the_id_and_the_notes(self):
        self.write("class/ada_LATE_1_2_Fact.sam", SEVEN)
        [row] = csv.DictReader(io.StringIO(self.samvm("test", "suite.yaml", "--class", "class", "--format",
                                                      "csv").stdout))
        self.assertEqual([row["id"], row["late"], row["notes"]], ["1", "true", "'Fact.sam' was taken for 'fact.sam'"])

    def test_what_is_no_class_is_refused(self):
        self.write("empty/index.html", "")
        for arguments, cause in ((["gone.zip"], "no such"), (["fact.sam"], "not a zip"), (["empty"], "no student"),
                                 (["empty", "tmp"], "name no other")):
            self.assertIn(cause, self.refusal("suite.yaml", "--class", *arguments))


class FindingFiles(ClassTest):
    def test_a_like_name_is_taken_with_a_note(self):
        for path in ("hw1/fact.sam", "Fact.SAM", "fact.sam.txt", "fact (1).sam", "fact(2).sam", "fact.sam-1.txt",
                     "a/b/FACT - Copy.sam.sam", "fact-3f2b1c9e-1234-4abc-9def-0123456789ab.sam"):
            student = self.student({path: SEVEN, "factorial.sam": WRONG, "__MACOSX/fact.sam": WRONG})
            self.assertEqual((student["score"], student["notes"]), (2.5, [f"'{path}' was taken for 'fact.sam'"]))

    def test_of_two_files_neither_is_taken(self):
        for files in ({"new/fact.sam": SEVEN, "old/fact.sam": WRONG}, {"fact-1.sam": SEVEN, "fact-2.sam": SEVEN},
                      {"a.zip": zipped({"fact.sam": SEVEN}), "b.zip": zipped({"fact.sam": WRONG})},
                      {"a.zip": zipped([("fact.sam", SEVEN), ("fact.sam", WRONG)])}):
            [test] = self.student(files)["tests"]
            self.assertRegex(test["message"], "^'fact.sam' could mean '.*' or '.*', so neither was graded$")
            self.assertTrue(test["missing"])

    def test_the_very_name_wins(self):
        student = self.student({"fact.sam": SEVEN, "backup.zip": zipped({"fact.sam": WRONG})})
        self.assertEqual((student["score"], student["notes"]),
                         (2.5, ["'fact.sam' was graded, and not 'backup/fact.sam'"]))
        self.assertIn("in doubt: 1 ", self.samvm("test", "suite.yaml", "--class", "1/download", code=1).stdout)

    def test_an_empty_file_is_no_rival(self):
        self.assertEqual(self.student({"fact.sam": "", "fact.sam.txt": SEVEN})["score"], 2.5)

    def test_a_missing_file_is_told_with_what_is_there(self):
        self.assertEqual(self.student({"homework.pdf": ""})["tests"][0]["message"],
                         "'fact.sam' is missing from the submission; it has 'homework.pdf'")

    def test_like_names_may_be_asked_for_without_a_class(self):
        self.write("ada/hw/Fact.sam", SEVEN)
        self.results("suite.yaml", "ada", code=1)
        self.results("--find-files", "suite.yaml", "ada", code=0)

    def test_no_file_stands_for_two(self):
        self.suite(*({"program": name} for name in ("p.sam", "p-2.sam", "a/main.sam", "b/main.sam", "main.sam")))
        files = {"hw/p-2.sam": SEVEN, "hw/b/main.sam": SEVEN}
        self.assertEqual([test["passed"] for test in self.student(files)["tests"]], [False, True, False, True, False])
        self.assertEqual(self.student(files, "--only", "p.sam")["score"], 0)

    def test_a_pattern_looks_further_too(self):
        self.suite({"program": "fact*.sam"})
        self.assertEqual(self.student({"hw/Factorial.sam.txt": SEVEN})["score"], 1)

    def test_unpacked_programs_can_be_kept(self):
        self.write("class/ada_1_2_Fact.sam", WRONG)
        [result] = self.results("suite.yaml", "--class", "class", "--keep", "kept")
        self.assertIn("at kept/ada/Fact.sam:1", result["details"])
        self.assertEqual(self.shell(result["command"]).stdout, "Exit Status: 3\n")


class Compilers(ClassTest):
    SCRIPT = '#!/bin/sh\n. "$(dirname "$0")/lib.sh"\n'
    LIBRARY = "echo PUSHIMM 7 STOP\n"

    def setUp(self):
        super().setUp()
        self.test = {"source": "fact.sam", "expect": {"result": 7}}
        self.suite(self.test, compile=["{submission}/cc.sh"])

    def test_the_compiler_is_found_and_runs_beside_its_files(self):
        students = self.students({
            "flat_1_1_cc-1.sh": self.SCRIPT, "flat_1_2_lib-2.sh": self.LIBRARY,
            "own_5_6_cc.sh": self.SCRIPT.replace("lib", "lib-2"), "own_5_7_lib-2.sh": self.LIBRARY,
            "deep_2_3_a.zip": zipped({"$(x) {source}/CC.sh": self.SCRIPT, "$(x) {source}/lib.sh": self.LIBRARY,
                                      "x.c": ""}),
            "twice_3_4_a.zip": zipped({"a/cc.sh": self.SCRIPT, "b/cc.sh": self.SCRIPT}), "none_4_5_a.pdf": ""})
        self.assertEqual({name: each["tests"][0]["message"] for name, each in students.items()}, {
            "flat": "", "own": "", "deep": "",
            "twice": "'cc.sh' could mean 'a/cc.sh' or 'b/cc.sh', so neither was graded",
            "none": "the compiler could not start: 'cc.sh' is missing from the submission"})

    def test_a_zipped_folder_is_built_where_its_makefile_is(self):
        self.suite(self.test, build=["make", "-C", "{submission}"], compile=["sh", "{submission}/out"])
        student = self.student({"report.pdf": "", "a.zip": zipped({"hw/hw/Makefile": "out:\n\tcp hw out\n",
                                                                   "hw/hw/hw": self.LIBRARY})})
        self.assertEqual((student["score"], student["notes"]), (1, ["the folder 'hw/hw' was taken for the submission"]))

    def test_a_folder_that_the_suite_names_stays(self):
        self.suite(self.test, compile=["sh", "-c", "touch {submission}/made; . {submission}/src/lib.sh"])
        self.assertEqual(self.student({"src/lib.sh": self.LIBRARY})["score"], 1)
        self.assertEqual(os.listdir(self.folder / "1/download/ada"), ["src"])


class UntrustedZips(ClassTest):
    def notes(self, upload, score=0):
        student = self.student({"a.zip": upload})
        self.assertEqual(student["score"], score)
        return "\n".join(student["notes"])

    def test_no_path_leads_out(self):
        names = ["../../escaped", "..\\..\\escaped", str(self.folder / "escaped"), "C:/escaped", "a/../../../escaped"]
        notes = self.notes(zipped({**{zipfile.ZipInfo(name): SEVEN for name in names}, "hw\\fact.sam": SEVEN}), 2.5)
        self.assertEqual(notes.count("leads outside"), len(names))
        self.assertEqual(list(self.folder.rglob("escaped")), [])

    def test_no_link_is_made(self):
        links = {zipfile.ZipInfo(name): str(target) for name, target in
                 (("fact.sam", self.folder / "fact.sam"), ("out", self.folder))}
        for link in links:
            link.external_attr = (stat.S_IFLNK | 0o777) << 16
        self.assertEqual(self.notes(zipped({**links, "out/escaped": ""})).count("it is a link"), 2)
        self.assertFalse((self.folder / "escaped").exists())

    def test_a_link_in_a_folder_is_not_copied_from_outside(self):
        self.write("class/ada/a.zip", zipped({"x": ""}))
        os.symlink(self.folder / "fact.sam", self.folder / "class/ada/fact.sam")
        self.assertIn("missing", self.messages("suite.yaml", "--class", "class")[0])

    def test_size_count_and_depth_are_limited(self):
        self.assertIn("256 MiB", self.notes(zipped({"zeros": bytes(257 << 20), "fact.sam": SEVEN}), 2.5))
        files = {f"{number}": "" for number in range(10_000)}
        self.assertIn("more than 10000 files", self.notes(zipped({**files, "fact.sam": SEVEN})))
        nested = zipped({"b.zip": zipped({"c.zip": zipped({"fact.sam": SEVEN})})})
        self.assertEqual(self.notes(nested, 2.5), "")
        self.assertIn("only 3 deep", self.notes(zipped({"outer.zip": nested})))

    def test_a_zip_that_cannot_be_read_says_why(self):
        good = zipped({"fact.sam": SEVEN})
        directory = good.index(b"PK\1\2")

        def with_field(offset, value):
            return good[:directory + offset] + value + good[directory + offset + len(value):]

        for upload, cause in ((b"", "empty"), (good[:-30], "damaged"), (with_field(16, b"\1\2\3\4"), "damaged"),
                              (with_field(24, b"\3\0\0\0"), "damaged"), (with_field(8, b"\1"), "password"),
                              (with_field(10, b"\16"), "Deflate")):
            self.assertIn(cause, self.notes(upload))
        self.assertIn("only zip", self.student({"hw.tar.gz": ""})["notes"][0])

    def test_a_name_stays_text(self):
        self.write("class.zip", zipped({"\x1b[2J=x_1_2_\x1b.zip": "", "a/" + "x" * 300: "", "a/f": "", "a/f/g": ""}))
        done = self.samvm("test", "suite.yaml", "--class", "class.zip", "--feedback", "out", code=1)
        self.assertNotIn("\x1b", done.stdout + done.stderr + "".join(os.listdir(self.folder / "out")))
