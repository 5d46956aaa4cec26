"""Grading a class: the reports, the options, and submissions that are broken in every way."""
import csv
import io
import json
import os
import pty
import shutil
import signal
import subprocess
import time
from xml.etree import ElementTree

from grading import DOUBLE, ENDLESS, SEVEN, GradingTest
from harness import ENVIRONMENT, EXAMPLES, SAMVM

ODD_NAMES = ["=SUM(A1)", "two words", "o'neil \"x\"", "José", "<b>&", "-dash", "tab\there\x1b[2J\nline", "\ufffe",
             os.fsdecode(b"latin\xe9")]


class Reports(GradingTest):
    def setUp(self):
        super().setUp()
        self.suite({"name": "seven", "program": "p.sam", "expect": {"result": 7}, "points": 2.5},
                   {"name": "halts", "program": "p.sam"}, machine="sam-2.2", limits={"steps": 1000})
        self.write("s01/p.sam", SEVEN)
        self.write("s02/p.sam", "PUSHIMM 3 STOP")

    def odd_class(self):
        for name in ODD_NAMES:
            self.write(f"{name}/p.sam", 'PUSHIMMSTR "\\27[2J<&\\0" WRITESTR \x1b\x01')
        return ["suite.yaml", "--", *ODD_NAMES]

    def test_json(self):
        report = self.grade("suite.yaml", "s01/", "s02")
        self.assertEqual([report[key] for key in ("version", "machine", "passed", "failed")], [1, "sam-2.2", 3, 1])
        self.assertEqual([(each["name"], each["score"], each["max_score"]) for each in report["submissions"]],
                         [("s01", 3.5, 3.5), ("s02", 1, 3.5)])
        self.assertEqual(report["submissions"][0]["tests"][0],
                         {"name": "seven", "passed": True, "score": 2.5, "max_score": 2.5, "steps": 2, "message": ""})
        self.assertEqual(len(self.grade(*self.odd_class())["submissions"]), len(ODD_NAMES))

    def test_text(self):
        self.assertEqual(self.samvm("test", "suite.yaml", "s02", code=1).stdout,
                         "s02: 1/3.5\n"
                         "  FAIL  seven\n"
                         "        result: expected 7, got 3\n"
                         "        the program halted at s02/p.sam:1 after 2 steps\n"
                         "        to repeat it: samvm run -m sam-2.2 --max-steps 1000 s02/p.sam\n"
                         "  ok    halts\n"
                         "1 passed, 1 failed\n")
        self.assertNotRegex(self.samvm("test", *self.odd_class(), code=1).stdout, "[\x00-\x08\x0b-\x1f]")

    def test_csv(self):
        self.assertEqual(self.samvm("test", "--format", "csv", "suite.yaml", "s01", "s02", code=1).stdout,
                         "submission,score,max_score,seven,halts\ns01,3.5,3.5,2.5,1\ns02,1,3.5,0,1\n")
        self.suite({"name": "@risk, really", "program": "p.sam"})
        rows = list(csv.reader(io.StringIO(self.samvm("test", "--format", "csv", *self.odd_class(), code=1).stdout)))
        self.assertEqual([len(row) for row in rows], [4] * (len(ODD_NAMES) + 1))
        self.assertEqual([cell for row in rows for cell in row if cell[0] in "=+-@"], [])
        self.assertEqual(rows[3][0], ODD_NAMES[2])

    def test_junit(self):
        self.suite(*[{"name": name, "program": "p.sam"} for name in ("same", "same", "same (2)", "bell\\a")])
        text = self.samvm("test", "--format", "junit", *self.odd_class(), "s01", "s01", code=1).stdout
        self.assertNotRegex(text, "[\x00-\x09\x0b-\x1f]")
        root = ElementTree.fromstring(text)
        names = {(case.get("classname"), case.get("name")) for case in root.iter("testcase")}
        self.assertEqual((len(names), root.get("tests"), root.get("failures")), (44, "44", "36"))
        failure = root.find("testsuite/testcase/failure")
        self.assertIn("assembly-error", failure.get("message"))
        self.assertIn(failure.get("message"), failure.text)
        for element in (root, root.find("testsuite"), root.find("testsuite/testcase")):
            self.assertRegex(element.get("time"), r"^\d+\.\d{3}$")

    def test_feedback_shows_nothing_of_a_hidden_test(self):
        self.write("s01/echo.sam", "READ DUP WRITE PUSHIMM 0 DIV")
        self.suite({"name": "secret", "program": "echo.sam", "input": "31337", "visibility": "hidden"},
                   {"name": "open", "program": "echo.sam", "input": "55"})
        self.assertIn("31337", self.samvm("test", "--feedback", "out", "suite.yaml", "s01", code=1).stdout)
        feedback = (self.folder / "out/s01.txt").read_text()
        self.assert_mentions(feedback, "FAIL  secret", "hidden", "at echo.sam:1", '--input-text 55')
        self.assertNotRegex(feedback, "31337|s01/")

    def test_every_name_gets_its_own_feedback_inside_the_folder(self):
        self.samvm("test", "--feedback", "out", *self.odd_class(), "s01", "s01/", code=1)
        self.assertEqual(len(os.listdir(self.folder / "out")), len(ODD_NAMES) + 2)

    def test_what_is_missing_or_skipped_is_counted(self):
        self.write("s03/other.sam", SEVEN)
        names = ["s01", "s02", "s03", self.write("index.html", ""), os.path.dirname(self.write("__MACOSX/._p", ""))]
        counts = ("missing: 2 tests had no file to grade, in 1 submission: s03\n"
                  "skipped: 2, as no student's work: index.html, __MACOSX\n")
        self.assertTrue(self.samvm("test", "suite.yaml", *names, code=1).stdout.endswith("3 submissions\n" + counts))
        self.assertEqual(self.samvm("test", "--format", "csv", "suite.yaml", *names, code=1).stderr, counts)
        self.assertEqual([test.get("missing") for test in self.results("suite.yaml", "s02", "s03")],
                         [False, None, True, True])

    def students_command(self, machine, source, *handouts, **test):
        """Runs what Gradescope would show, in a folder with only the student's file and the course's handouts."""
        self.write("source/course.yaml", machine)
        self.write("source/suite.yaml", json.dumps({"machine": "course.yaml", "tests": [
            {"program": "p.sam", "expect": {"result": 0}, **test}]}))
        self.write("submission/p.sam", source)
        done = self.samvm("test", "--format", "gradescope", self.folder / "source/suite.yaml",
                          self.folder / "submission", code=1)
        self.assertNotIn(str(self.folder), done.stdout)
        output = json.loads(done.stdout)["tests"][0]["output"]
        shutil.move(self.folder / "submission", self.folder / "home")
        for name in handouts:
            self.assertIn(f"'{name}'", output)
            shutil.copy(self.folder / "source" / name, self.folder / "home")
        shutil.rmtree(self.folder / "source")
        return self.shell("cd home && " + output.split("to repeat it: ")[1]).stdout

    def test_a_student_needs_no_file_for_a_small_machine(self):
        machine = "extends: sam-2.6\ninstructions: {define: {SQUARE: {body: DUP TIMES, summary: It's $5.}}}"
        self.assertEqual(self.students_command(machine, "READ SQUARE READSTR WRITESTR STOP",
                                               input="-3\n'a' \"$b\" !\\\n"),
                         "'a' \"$b\" !\\\nExit Status: 9\n")

    def test_a_student_is_told_which_files_the_command_needs(self):
        self.write("source/two.lua", "m:push(2)")
        self.write("source/call.sam", "TWO")
        self.write("source/big.in", " " * 20000 + "40\n")
        machine = "extends: sam-2.6\ninstructions: {define: {TWO: {lua: two.lua}}}"
        shutil.copy(self.folder / "source/two.lua", self.folder / self.write("submission/two.lua", ""))
        self.assertEqual(self.students_command(machine, "READ ADD STOP", "course.yaml", "call.sam", "big.in",
                                               harness="call.sam", input_file="big.in"), "Exit Status: 42\n")

    def test_gradescope_gives_the_staff_the_details_of_a_hidden_test(self):
        self.write("s01/echo.sam", "READ DUP WRITE PUSHIMM 0 DIV")
        test = {"program": "echo.sam", "input": "31337", "expect": {"result": 4242}}
        self.suite({**test, "visibility": "hidden"}, {**test, "visibility": "after_due_date"},
                   {"name": "runs", "program": "p.sam", "points": 2})
        done = self.samvm("test", "--format", "gradescope", "--output", "results.json", "suite.yaml", "s01", code=1)
        self.assertEqual(done.stdout + done.stderr, "")
        hidden, later, passed = json.loads((self.folder / "results.json").read_text())["tests"]
        self.assertIn("31337", hidden["output"])
        self.assertEqual((hidden["status"], hidden["visibility"]), ("failed", "hidden"))
        self.assertIn("31337", later["output"])
        self.assertEqual(passed, {"name": "runs", "score": 2, "max_score": 2, "status": "passed", "output": "",
                                  "output_format": "text", "visibility": "visible"})
        piped = self.samvm("test", "--format", "gradescope", "--output", "/dev/stdout", "suite.yaml", "s01", code=1)
        self.assertEqual(json.loads(piped.stdout)["score"], 2)

    def test_the_command_repeats_the_failure(self):
        line = "-100% 'sure' \\n \t\x1b é"
        for name in ODD_NAMES:
            self.write(f"{name}/p.sam", "READSTR WRITESTR READ")
        self.suite({"program": "p.sam", "input": line + "\n"})
        for result in self.results("suite.yaml", "--", *ODD_NAMES):
            done = self.shell(result["command"])
            self.assertEqual((done.returncode, done.stdout), (1, line + "\n"), result["command"])

    def test_a_report_to_a_descriptor_joins_the_file_that_it_is_open_on(self):
        self.write("p.sam", "// expect result: 7\n" + SEVEN)
        for descriptor in (1, 3):
            self.shell(f"{{ echo before; samvm test --format gradescope -o /dev/fd/{descriptor} p.sam 3>&1; "
                       "echo after; } >> log")
            before, *report, after = (self.folder / "log").read_text().splitlines()
            self.assertEqual((before, json.loads("".join(report))["score"], after), ("before", 1, "after"))
            (self.folder / "log").unlink()

    def test_shards_divide_the_class(self):
        names = [self.write(f"c/{number}/p.sam", SEVEN).removesuffix("/p.sam") for number in range(5)]
        for shard, expected in (("1/2", "024"), ("2/2", "13"), ("6/6", "")):
            report = self.grade("--shard", shard, "suite.yaml", *names, code=0)
            self.assertEqual([each["name"] for each in report["submissions"]], list(expected))

    def test_only_picks_tests_by_name(self):
        self.assertEqual([test["name"] for test in self.results("--only", "alt", "suite.yaml", "s02", code=0)],
                         ["halts"])

    def test_folders_of_one_name_are_told_apart(self):
        self.write("late/s01/p.sam", SEVEN)
        report = self.grade("suite.yaml", "s01", "late/s01", code=0)
        self.assertEqual([each["name"] for each in report["submissions"]], ["s01", "late/s01"])

    def test_mistaken_options_are_refused(self):
        for *options, part in [("--shard", "0/2", "I/N"), ("--shard", "3/2", "I/N"), ("--shard", "2", "I/N"),
                               ("--only", "eight", "no test"), ("--jobs", "0", "--jobs"), ("--format", "jsn", "json"),
                               ("--format", "gradescope", "one submission"), ("--output", "no/x", "cannot write"),
                               ("--output", "suite.yaml", "suite itself"), ("--set", "heap.polcy=none", "policy")]:
            with self.subTest(options):
                self.assertIn(part, self.refusal(*options, "suite.yaml", "s01", "s02"))

    def test_a_terminal_shows_progress(self):
        screen, terminal = pty.openpty()
        subprocess.run([SAMVM, "test", "suite.yaml", "s01"], cwd=self.folder, env=ENVIRONMENT, stderr=terminal,
                       stdout=subprocess.DEVNULL, check=True)
        os.close(terminal)
        self.assertIn(b"] 0/2", os.read(screen, 4096))
        os.close(screen)


class BrokenSubmissions(GradingTest):
    def test_each_fails_only_its_own_tests_whatever_the_jobs(self):
        self.write("secret.sam", DOUBLE)
        expected = {"binary": "assembly-error", "executable": "executable", "folder": "is a folder",
                    "good": "", "huge": "64 MiB", "inner-link": "", "link": "links outside", "loop": "steps",
                    "machine": "not a shipped machine", "missing": "'P.sam'", "nested": "'hw/p.sam'",
                    "noisy": "bytes", "pipe": "pipe"}
        for name in expected:
            self.write(f"{name}/other.sam", SEVEN)
        for name, contents in {"binary/p.sam": bytes(range(256)) * 4, "executable/p.sam": b"\x7fELF\x02",
                               "folder/p.sam/x": "",
                               "good/p.sam": DOUBLE, "huge/p.sam": "", "inner-link/real.sam": DOUBLE,
                               "loop/p.sam": ENDLESS, "machine/p.sam": "// machine: machine/m.yaml\n" + DOUBLE,
                               "machine/m.yaml": "extends: sam-2.2", "missing/P.sam": DOUBLE, "nested/hw/p.sam": DOUBLE,
                               "noisy/p.sam": "loop: PUSHIMM 1 WRITE JUMP loop"}.items():
            self.write(name, contents)
        os.truncate(self.folder / "huge/p.sam", 1 << 32)
        os.mkfifo(self.folder / "pipe/p.sam")
        os.symlink("../secret.sam", self.folder / "link/p.sam")
        os.symlink("real.sam", self.folder / "inner-link/p.sam")
        self.suite({"program": "p.sam", "input": "4", "expect": {"result": 8}}, {"program": "other.sam"},
                   {"program": "p.sam", "input": "5", "expect": {"result": 10}}, limits={"steps": 9999, "output": 999})

        report = self.grade("--jobs", 1, "suite.yaml", *expected)
        for each in report["submissions"]:
            part = expected[each["name"]]
            self.assertEqual([test["passed"] for test in each["tests"]], [not part, True, not part], each)
            self.assertIn(part, each["tests"][2]["message"])
        self.assertEqual(self.grade("--jobs", 7, "suite.yaml", *expected), report)

    def test_a_submission_that_is_no_folder_fails(self):
        self.suite({"program": "p.sam", "expect": {"status": "assembly-error"}})
        self.write("empty/.keep", "")
        self.assertEqual(self.messages("suite.yaml", self.write("late.zip", ""), "gone", "empty"),
                         ["the submission 'late.zip' is not a folder", "the submission 'gone' does not exist",
                          "'p.sam' is missing from the submission"])


class Stopping(GradingTest):
    def start(self, *options):
        self.write("p.sam", SEVEN)
        self.write("loop.sam", ENDLESS)
        self.suite({"program": "p.sam"}, {"program": "loop.sam"}, limits={"steps": 10**15, "time": 100_000})
        grader = subprocess.Popen([SAMVM, "test", "--output", "report", *options, "suite.yaml"], cwd=self.folder,
                                  env=ENVIRONMENT, stderr=subprocess.PIPE)
        self.addCleanup(grader.communicate)
        self.addCleanup(grader.kill)
        return grader

    def test_a_killed_grader_leaves_valid_results_for_gradescope(self):
        grader = self.start("--format", "gradescope")
        report = self.folder / "report"
        deadline = time.monotonic() + 60
        while not (report.exists() and json.loads(report.read_text())["score"] == 1):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        grader.kill()
        self.assertEqual([test["status"] for test in json.loads(report.read_text())["tests"]], ["passed", "failed"])

    def test_a_deadline_keeps_the_points_earned_so_far(self):
        grader = self.start("--format", "gradescope", "--deadline", "1.5")
        self.assertEqual(grader.wait(60), 1)
        self.assertIn(b"unfinished: 1 test", grader.stderr.read())
        results = json.loads((self.folder / "report").read_text())
        self.assertEqual((results["score"], results["tests"][1]["output"]),
                         (1, "the deadline passed before this test ended\n"))
        for seconds in ("0", "-1", "soon"):
            self.assertIn("--deadline", self.refusal(f"--deadline={seconds}", "suite.yaml"))

    def test_an_interrupted_run_leaves_the_old_report(self):
        self.write("report", "last week's")
        grader = self.start("--format", "csv")
        time.sleep(0.5)
        grader.send_signal(signal.SIGINT)
        self.assertIn(grader.wait(60), (130, -signal.SIGINT))
        self.assertEqual((self.folder / "report").read_text(), "last week's")
        self.assertEqual(sorted(os.listdir(self.folder)), ["loop.sam", "p.sam", "report", "suite.yaml"])


class ExampleAssignment(GradingTest):
    def test_the_submissions_get_the_scores_that_its_readme_implies(self):
        assignment = EXAMPLES / "assignment"
        report = self.grade(assignment / "suite.yaml", *sorted((assignment / "submissions").iterdir()))
        self.assertEqual({each["name"]: each["score"] for each in report["submissions"]},
                         {"ada": 6, "ben": 2, "cleo": 0})

    def test_run_autograder_writes_results_and_succeeds(self):
        shutil.copytree(EXAMPLES / "assignment", self.folder / "source")
        shutil.copytree(EXAMPLES / "assignment/submissions/ben", self.folder / "submission")
        (self.folder / "submission/reverse.sam").rename(self.folder / "submission/Reverse.sam")
        (self.folder / "results").mkdir()
        self.assertEqual(self.shell("AUTOGRADER=$PWD source/gradescope/run_autograder").returncode, 0)
        results = json.loads((self.folder / "results/results.json").read_text())
        self.assertEqual([test["score"] for test in results["tests"]], [2, 0, 0, 0])
        self.assertEqual(results["output"], "'Reverse.sam' was taken for 'reverse.sam'\n")
        self.assertIn(" at fact.sam:", results["tests"][1]["output"])

    def test_setup_stops_early_on_an_image_that_is_too_old(self):
        shutil.copytree(EXAMPLES / "assignment/gradescope", self.folder / "source")
        self.write("source/samvm-source.tar.gz", "")
        for script, reason in (("echo glibc 2.31", "glibc 2.31"), ("exit 1", "no glibc")):
            (self.folder / self.write("tools/getconf", f"#!/bin/sh\n{script}\n")).chmod(0o755)
            done = self.shell("PATH=$PWD/tools:$PATH AUTOGRADER=$PWD PREFIX=$PWD/prefix bash source/setup.sh")
            self.assertEqual(done.returncode, 1)
            self.assert_mentions(done.stderr, reason, "Ubuntu 22.04")
