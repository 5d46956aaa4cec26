"""Submissions that are compilers, among them some that hang, fork or print without end."""
import os
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from grading import GradingTest
from harness import ENVIRONMENT, SAMVM

# The language is one integer, and anything else is an error.
COMPILER = 'grep -q "^[0-9]" "$1" || { echo "$1: no number" >&2; exit 3; }; echo "PUSHIMM $(cat "$1") STOP"'
GOOD = {"source": "good/*"}
BAD = {"source": "bad/*.n", "expect": {"status": "compile-error"}}
COMPILE = ["{submission}/cc", "{source}"]


class CompilerTest(GradingTest):
    def setUp(self):
        super().setUp()
        for name, text in {"good/b.n": "2", "good/b.expected": "2\r\n", "good/a.n": "1", "good/a.n.expected": "1\n",
                           "bad/x.n": "x", "tmp/.keep": ""}.items():
            self.write(name, text)
        self.environment = {"TMPDIR": str(self.folder / "tmp")}

    def compiler(self, submission, script):
        (self.folder / self.write(f"{submission}/cc", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        return submission

    def results(self, *arguments, **options):
        results = super().results(*arguments, env=self.environment, **options)
        self.assertEqual(os.listdir(self.folder / "tmp"), [".keep"])
        return results


class Compilers(CompilerTest):
    def test_a_pattern_makes_a_test_of_each_source(self):
        odd = self.compiler("a {source} $(touch x); 'b'", COMPILER)
        results = self.results(self.suite(GOOD, BAD, {"name": "all", "source": "**/[a-b].n"}, compile=COMPILE),
                               odd, code=0)
        self.assertEqual([result["name"] for result in results],
                         ["good/a.n", "good/b.n", "bad/x.n", "all: good/a.n", "all: good/b.n"])

    def test_the_program_may_be_written_to_a_file(self):
        self.suite({"source": "good/a.n"}, compile=[*COMPILE, "{output}"])
        self.write("elsewhere.sam", "PUSHIMM 1 STOP")
        messages = self.messages(
            "suite.yaml", self.compiler("right", 'echo chatter; echo "PUSHIMM 1 PUSHIMM 1 MALLOC FREE STOP" > "$2"'),
            self.compiler("silent", "true"), self.compiler("link", f'ln -s "{self.folder}/elsewhere.sam" "$2"'),
            self.compiler("pipe", 'mkfifo "$2"'))
        self.assertEqual(messages[:2], ["", "the compiler exited with code 0, but wrote no output file"])
        for message in messages[2:]:
            self.assertIn("not a regular file", message)

    def test_a_failure_shows_what_the_compiler_said_and_can_be_repeated(self):
        self.suite({"source": "good/a.n"}, BAD, compile=COMPILE)
        wrong, accepted, refused, _ = self.results(
            "suite.yaml", self.compiler("wrong", "echo PUSHIMM 9 STOP"),
            self.compiler("refuses", 'echo "line 1: \033oops in $PWD/f" >&2; exit 1'))
        self.assertEqual(wrong["message"], "result: expected 1, got 9")
        self.assertEqual(self.shell(wrong["command"]).stdout, "Exit Status: 9\n")
        self.assertIn("accepted", accepted["message"])
        self.assertEqual(refused["message"],
                         "status: expected halted, got compile-error: the compiler exited with code 1")
        self.assertEqual(refused["details"], "> line 1: \\x1boops in ./f\n")

    def test_the_build_runs_once_for_each_submission(self):
        self.compiler("tools", 'echo once >> "$1/log"; cp "$1/main" "$1/cc"')
        (self.folder / self.compiler("s01", COMPILER) / "cc").rename(self.folder / "s01/main")
        self.compiler("s02", "exit 1")
        results = self.results(self.suite(GOOD, BAD, build=["tools/cc", "{submission}"], compile=COMPILE), "s01", "s02")
        self.assertEqual([result["message"] for result in results], [""] * 3 + ["the build exited with code 1"] * 3)
        self.assertIn("s02/main", results[-1]["details"])
        self.assertEqual((self.folder / "s01/log").read_text(), "once\n")

    def test_only_an_exit_code_is_a_compile_error(self):
        (self.folder / self.write("garbage/cc", "exit 1")).chmod(0o755)
        self.write("absent/README", "")
        expected = {self.compiler("crashes", "kill -SEGV $$"): "signal 11", "garbage": "could not start",
                    "absent": "'cc' is missing", self.compiler("floods", "exec cat /dev/zero"): "printed more than"}
        for message, part in zip(self.messages(self.suite(BAD, compile=COMPILE), *expected), expected.values()):
            self.assertIn(part, message)
        self.assertIn("'cc' is missing", self.messages(self.suite(BAD, compile=["sh", *COMPILE]), "absent")[0])

    def test_a_file_cannot_grow_without_end(self):
        self.suite(BAD, compile=[*COMPILE, "{output}"])
        scripts = ['exec cat /dev/zero > "$2"', "exec head -c 135M /dev/zero > cache"]
        if sys.platform == "linux":
            scripts.append(f'(cat /dev/zero > "{self.folder}/elsewhere"); sleep 60')
        for script in scripts:
            self.assertEqual(self.messages("suite.yaml", self.compiler("s", script)),
                             ["the compiler wrote a file of more than 128 MiB, which is the limit"])

    def test_a_runtime_may_map_a_huge_empty_file(self):
        self.suite(GOOD, compile=COMPILE)
        self.results("suite.yaml",
                     self.compiler("s", f"truncate -s 1T map || exit; exec 3>>map; sleep 0.3; {COMPILER}"),
                     code=0)

    def test_a_failed_build_is_shown_once(self):
        self.suite(GOOD, BAD, build=["{submission}/cc"], compile=COMPILE)
        broken = self.compiler("s", "echo no rule >&2; exit 2")
        for options in (["--feedback", "out"], ["--format", "gradescope"]):
            self.assertEqual(self.samvm("test", *options, "suite.yaml", broken, code=1).stdout.count("no rule"), 1)
        self.assertEqual((self.folder / "out/s.txt").read_text(),
                         "s: 0/3\n  FAIL  all 3 tests\n        the build exited with code 2\n        > no rule\n"
                         "        to repeat it: ./cc\n")

    def test_compiled_programs_can_be_kept(self):
        self.suite(GOOD, compile=COMPILE)
        _, wrong = self.results("--keep", "kept", "suite.yaml", self.compiler("s", "echo; echo PUSHIMM 1 STOP"))
        self.assertEqual(sorted(os.listdir(self.folder / "kept/s/good")), ["a.n.sam", "b.n.sam"])
        self.assertIn("halted at kept/s/good/b.n.sam:2", wrong["details"])
        self.assertEqual(wrong["command"], "samvm run -m sam-2.2 kept/s/good/b.n.sam")

    def test_a_program_that_cannot_be_kept_is_still_graded(self):
        self.write("kept/s", "a file in the way")
        done = self.samvm("test", "--keep", "kept", self.suite(GOOD, compile=COMPILE), self.compiler("s", COMPILER))
        self.assert_mentions(done.stderr, "warning", "kept/s/good")

    def test_no_output_earns_nothing(self):
        self.suite({"source": "good/a.n", "expect": {"result": 0}}, machine="ssm", compile=COMPILE)
        self.assertIn("its output is empty", self.messages("suite.yaml", self.compiler("s", "echo '; nothing yet'"))[0])

    def test_a_file_may_hold_the_output_or_the_string_and_the_input(self):
        for name, text in {"out/a.x": "trap 10\ntrap 0", "out/a.in": "7\n", "out/a.expected": "\ufeff7\r\n",
                           "out/b.x": "ldc 7\ntrap 0", "out/b.x.expected": "0\n",
                           "text/a.x": 'PUSHIMMSTR " hi" STOP', "text/a.expected": " hi\r\n"}.items():
            self.write(name, text)
        self.suite({"source": "out/*", "expected": "output"}, machine="ssm", compile=["cat", "{source}"])
        self.assertEqual(self.messages("suite.yaml"), ["", "output: line 1: expected '0', got '7'"])
        self.suite({"source": "text/*.x", "expected": "string", "expect": {"max_steps": 1}},
                   compile=["cat", "{source}"])
        self.assertEqual(self.messages("suite.yaml"), ["max_steps: expected at most 1, got 2"])

    def test_a_file_that_expect_turns_off_gets_a_warning(self):
        self.suite({**GOOD, "expect": {"max_steps": 9}}, compile=COMPILE)
        done = self.samvm("test", "suite.yaml", self.compiler("s", "echo PUSHIMM 9 STOP"))
        self.assertEqual(done.stderr.count("any answer passes"), 1)

    def test_sources_may_end_with_in(self):
        self.write("own/a.in", "PUSHIMM 1 STOP")
        self.write("own/a.expected", "1")
        self.assertEqual(len(self.results(self.suite({"source": "own/*"}, compile=["cat", "{source}"]), code=0)), 1)


class Rejections(CompilerTest):
    def test_a_compiler_that_rejects_everything_earns_nothing(self):
        self.suite(BAD, GOOD, compile=COMPILE)
        broken = self.compiler("broken", "echo cannot find the library >&2; exit 1")
        only_the_last = self.compiler("last", 'grep -q 2 "$1" && echo PUSHIMM 9 STOP')
        for options in (["--jobs", 1], ["--jobs", 5], ["--only", "bad"]):
            first, second = (each["tests"][0] for each in
                             self.grade(*options, "suite.yaml", broken, only_the_last)["submissions"])
            self.assertIn("compiles no good source", first["message"])
            self.assertIn("cannot find the library", first["details"])
            self.assertTrue(second["passed"])

    def test_no_source_is_compiled_twice(self):
        self.suite(BAD, GOOD, compile=COMPILE)
        self.results("--jobs", 1, "suite.yaml", self.compiler("s", f'echo "$1" >> "{self.folder}/log"; exit 1'))
        self.assertEqual(len((self.folder / "log").read_text().split()), 3)

    def test_a_suite_with_no_good_source_gets_a_warning(self):
        broken = self.compiler("s", "exit 1")
        self.assertIn("no good source", self.samvm("test", self.suite(BAD, compile=COMPILE), broken).stderr)
        self.suite(BAD, GOOD, compile=COMPILE)
        self.assertEqual(self.samvm("test", "--only", "bad", "suite.yaml", broken, code=1).stderr, "")

    def test_a_compiler_may_reject_by_what_it_says(self):
        self.suite(GOOD, BAD, compile=COMPILE, rejection={"says": "error"})
        program = 'echo "Error: PUSHIMM $(cat "$1") STOP // no error"'
        for rejection in ("echo Syntax ERROR", "echo error >&2", "echo error:", "(seq 9000; echo error; seq 9000) >&2"):
            script = f'if grep -q "^[0-9]" "$1"; then {program}; else {rejection}; fi'
            self.results("suite.yaml", self.compiler("s", script), code=0)

    def test_one_that_always_says_so_earns_nothing(self):
        self.suite(GOOD, BAD, compile=COMPILE, rejection={"says": "error"})
        messages = self.messages("suite.yaml", self.compiler("s", "echo error >&2; echo PUSHIMM 1 STOP"))
        self.assertEqual(messages[0], "status: expected halted, got compile-error: the compiler printed 'error'")
        self.assertIn("compiles no good source", messages[2])

    def test_a_path_is_no_rejection(self):
        self.write("errors/error1.n", "x")
        self.suite({"source": "good/a.n"}, {**BAD, "source": "errors/*"}, compile=COMPILE, rejection={"says": "error"})
        chatty = self.compiler("error-prone", 'echo "$0 $1 $(basename "$1")" >&2; echo PUSHIMM 1 STOP')
        good, bad = self.messages("suite.yaml", chatty)
        self.assertEqual(good, "")
        self.assertIn("accepted", bad)


class Limits(CompilerTest):
    def assert_one_job_at_a_time(self, *prefix, **environment):
        self.suite(GOOD, compile=COMPILE)
        busy = self.folder / "busy"
        self.compiler("s", f'mkdir "{busy}" || exit; sleep 0.3; rmdir "{busy}"; {COMPILER}')
        self.samvm(*prefix[1:], SAMVM, "test", "suite.yaml", "s", program=prefix[0], env=environment)

    @unittest.skipUnless(hasattr(os, "sched_getaffinity"), "this system binds no process to cores")
    def test_jobs_are_as_many_as_the_cores_that_may_be_used(self):
        self.assert_one_job_at_a_time("taskset", "--cpu-list", min(os.sched_getaffinity(0)))
        self.assert_one_job_at_a_time("env", SLURM_CPUS_PER_TASK="1")

    def test_a_deadline_stops_a_compiler(self):
        self.suite(GOOD, compile=COMPILE, limits={"command_time": 10**6})
        slow = self.compiler("s", f'grep -q 2 "$1" && sleep 1000; {COMPILER}')
        self.assertEqual(self.messages("--deadline", 2, "suite.yaml", slow),
                         ["", "the deadline passed before this test ended"])


class HostFailures(CompilerTest):
    def test_a_tool_that_is_not_installed_is_not_the_students_fault(self):
        for commands in ({"compile": ["no-such-tool"]}, {"build": ["./no-such-tool"], "compile": COMPILE}):
            self.write("g.csv", "Username,HW\ns,4\n")
            done = self.samvm("test", self.suite(GOOD, **commands), self.compiler("s", COMPILER),
                              "--gradebook", "g.csv", "--column", "HW", "-o", "g.csv", code=1)
            self.assert_mentions(done.stdout, "could not start", "unfinished: 2 tests")
            self.assertEqual((self.folder / "g.csv").read_text(), "Username,HW\ns,4\n")

    def test_a_host_with_no_scratch_folder_is_not_the_students_fault(self):
        self.suite(GOOD, compile=COMPILE)
        done = self.samvm("test", "suite.yaml", self.compiler("s", COMPILER), env={"TMPDIR": "missing"}, code=2)
        self.assertIn("scratch folder in 'missing'", done.stderr)


@unittest.skipUnless(sys.platform == "linux", "only Linux lets a process adopt orphans")
class StrayProcesses(CompilerTest):
    def forking(self, ending):
        """A compiler that leaves a child in its group and an orphan in a session of its own, and notes their ids."""
        note = f"sh -c 'echo $$ >> \"{self.folder}/ids\"; exec sleep 120'"
        self.write("ids", "")
        return self.compiler("s", f"{note} &\n(setsid {note} &)\n"
                                  f'while [ "$(wc -l < "{self.folder}/ids")" -lt 2 ]; do sleep 0.01; done\n{ending}')

    def ids(self):
        return (self.folder / "ids").read_text().split()

    def survivors(self):
        self.assertEqual(len(self.ids()), 2)
        return [process for process in self.ids() if Path("/proc", process).exists()]

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def start_hanging(self):
        self.suite(BAD, compile=COMPILE)
        grader = subprocess.Popen([SAMVM, "test", "suite.yaml", self.forking("wait")], cwd=self.folder,
                                  env={**ENVIRONMENT, **self.environment}, stderr=subprocess.DEVNULL)
        self.addCleanup(grader.wait)
        self.addCleanup(grader.kill)
        self.wait_until(lambda: len(self.ids()) == 2)
        return grader

    def test_children_end_with_a_compiler_that_exits(self):
        self.results(self.suite({"source": "good/a.n"}, compile=COMPILE), self.forking(COMPILER), code=0)
        self.assertEqual(self.survivors(), [])

    def test_children_end_with_a_compiler_that_hangs(self):
        self.suite(BAD, compile=COMPILE, limits={"command_time": 2000})
        self.assertIn("after 2000 ms", self.messages("suite.yaml", self.forking("trap '' TERM; wait"))[0])
        self.assertEqual(self.survivors(), [])

    def test_children_end_on_ctrl_c(self):
        self.assert_tidy_after(signal.SIGINT)

    def test_children_end_when_the_terminal_closes(self):
        # The grader would inherit an ignored signal, if the tests run under nohup.
        self.addCleanup(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, signal.SIG_DFL))
        self.assert_tidy_after(signal.SIGHUP)

    def assert_tidy_after(self, number):
        grader = self.start_hanging()
        grader.send_signal(number)
        self.assertEqual(grader.wait(60), 130)
        self.assertEqual(self.survivors(), [])
        self.assertEqual(os.listdir(self.folder / "tmp"), [".keep"])

    def test_children_end_when_the_grader_is_killed(self):
        self.start_hanging().kill()
        self.wait_until(lambda: not self.survivors())
