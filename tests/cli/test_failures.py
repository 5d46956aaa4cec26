"""A limit holds whatever the steps cost, and one failure neither hides another nor loses work."""
import json
import os
import signal
import subprocess
import unittest

from harness import ENVIRONMENT, SAMVM, TEST_PLUGINS, SamvmTest

SLOW = ["--plugin", TEST_PLUGINS / "slow.so"]
QUICK_SAM = "PUSHIMM 500000 quick: PUSHIMM 1 SUB DUP JUMPC quick\n"
QUICK_THEN_SLOW = {
    "p.sam": QUICK_SAM + "slow: SLOW JUMP slow",
    "p.ssm": "ldc 500000\nquick: ldc 1\nsub\nlds 0\nbrt quick\nagain: slow\nbra again",
    "p.yaml": "- [[n: int 500000], pop, [int n, dup, while, int n, dup, int -1, add, int n, swap, pop, loop], do,"
              " [slow, loop], do]",
}
FAULTS = "PUSHIMM 7 WRITE PUSHIMM 1 PUSHIMM 0 DIV STOP"
needs_full_device = unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")


class SlowSteps(SamvmTest):
    """Each `*` is a millisecond or more of work, so these count work and time nothing."""

    def assert_stops_in_time(self, source, *arguments, **options):
        done = self.run_source(source, *SLOW, "--timeout", 500, *arguments, code=4, **options)
        self.assertIn("still running after 500 ms", done.stderr)
        self.assertLess(done.stderr.count("*"), 600)

    def test_a_slow_instruction_after_a_quick_loop(self):
        for name, source in QUICK_THEN_SLOW.items():
            with self.subTest(name=name):
                self.assert_stops_in_time(source, name=name)

    def test_a_slow_instruction_inside_a_body(self):
        self.assert_stops_in_time(QUICK_SAM + "slow: TWO JUMP slow", "--set", "instructions.define.TWO.body=SLOW SLOW")

    def test_a_slow_device_and_a_slow_observer(self):
        self.assert_stops_in_time(QUICK_SAM + "slow: DUP WRITE JUMP slow", "--set", "video.device=slow")
        self.assert_stops_in_time(QUICK_SAM + "STOP", "--set", "observers=[slow]")

    def start(self, disposition, *arguments):
        self.write("p.sam", QUICK_THEN_SLOW["p.sam"])
        process = subprocess.Popen([SAMVM, "run", *SLOW, *arguments, "p.sam"], cwd=self.folder, env=ENVIRONMENT,
                                   stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, disposition))
        self.addCleanup(process.stderr.close)
        self.addCleanup(process.kill)
        self.assertEqual(process.stderr.read(1), b"*")
        process.send_signal(signal.SIGINT)
        return process

    def test_ctrl_c_is_heard_among_slow_steps(self):
        process = self.start(signal.SIG_DFL, "--max-steps", "2020000")
        self.assertIn(b"interrupted here", process.stderr.read())
        self.assertEqual(process.wait(), 130)

    def test_ctrl_c_stays_ignored_if_samvm_was_started_so(self):
        process = self.start(signal.SIG_IGN, "--max-steps", "2000800")
        self.assertIn(b"still running", process.stderr.read())
        self.assertEqual(process.wait(), 4)


class Failures(SamvmTest):
    def with_files(self, *arguments, **streams):
        return subprocess.run([SAMVM, *arguments], cwd=self.folder, env=ENVIRONMENT, stderr=subprocess.PIPE, text=True,
                              **streams)

    @needs_full_device
    def test_a_full_disk_hides_no_fault_and_loses_no_other_file(self):
        for view in (["--trace-last", "3", "--trace-file", "/dev/full"], ["--profile-folded", "/dev/full"]):
            with self.subTest(view=view):
                done = self.run_source(FAULTS, *view, "--set", "video.device=file", "--set", "video.output=out.txt",
                                       "--heap-plot", "heap.svg", code=2)
                self.assert_mentions(done.stderr, "by zero", "/dev/full")
                self.assertEqual((self.folder / "out.txt").read_text(), "7\n")
                self.assertIn("<svg", (self.folder / "heap.svg").read_text())
                (self.folder / "out.txt").unlink()

    @needs_full_device
    def test_a_trace_that_fails_in_mid_run_loses_no_output(self):
        self.run_source("PUSHIMM 7 WRITE top: JUMP top", "--trace-file", "/dev/full", "--max-steps", 100000,
                        "--set", "video.device=file", "--set", "video.output=out.txt", code=2)
        self.assertEqual((self.folder / "out.txt").read_text(), "7\n")

    @needs_full_device
    def test_a_full_standard_output_hides_no_fault(self):
        self.write("p.sam", FAULTS)
        for command in (["run"], ["run", "--json"], ["classic"]):
            with self.subTest(command=command), open("/dev/full", "w") as full:
                done = self.with_files(*command, "p.sam", stdout=full)
                self.assertEqual(done.returncode, 2)
                self.assertEqual(done.stderr.count("cannot write to standard output"), 1)
                if command != ["classic"]:
                    self.assertIn("by zero", done.stderr)

    @needs_full_device
    def test_a_report_that_cannot_be_saved_is_printed(self):
        self.write("p.sam", "// expect result: 7\nPUSHIMM 7 STOP")
        done = self.samvm("test", "-o", "/dev/full", "p.sam", code=2)
        self.assertIn("1 passed, 0 failed", done.stdout)
        self.assertIn("cannot write '/dev/full'", done.stderr)

    def test_an_error_in_reading_is_not_the_end_of_the_input(self):
        folder = os.open(self.folder, os.O_RDONLY)
        self.addCleanup(os.close, folder)
        self.write("p.sam", "READSTR STOP")
        for command in (["run"], ["run", "p.sam"], ["asm"], ["capture", "-o", "c.samcap", "p.sam"]):
            with self.subTest(command=command):
                done = self.with_files(*command, stdin=folder)
                self.assertEqual(done.returncode, 2)
                self.assertIn("cannot read standard input: Is a directory", done.stderr)

    def test_warnings_past_the_thousandth_are_counted(self):
        def warnings(count):
            source = "PUSHIMM 0\n" + "PUSHIMMF 1.5 ADD\n" * count + "STOP"
            return json.loads(self.run_source(source, "--check", "--json").stdout)["warnings"]
        self.assertNotIn("more warning", str(warnings(1000)))
        kept = warnings(1003)
        self.assertEqual(len(kept), 1000)
        self.assertIn("3 more warnings not shown", kept[-1]["notes"][-1])


class Causes(SamvmTest):
    def test_a_key_of_a_part_that_is_not_in_use_says_whose_it_is(self):
        for setting, owner in (("video.output=o.txt", "video device 'file'"), ("video.width=9", "device 'screen'"),
                               ("trace.last=3", "observer 'trace'"), ("check.zeros=all", "observer 'check'"),
                               ("heap.overlap=warn", "'ssm'"), ("lua.seed=1", "definition 'lua'"),
                               ("bali.strict=true", "assembler 'bali'")):
            with self.subTest(setting=setting):
                text = self.run_source("STOP", "--set", setting, code=2).stderr
                self.assertIn(owner, text)
                self.assertNotIn("did you mean", text)

    def test_a_misspelt_expectation_is_named(self):
        for comment in ("expected result: 5", "Expects Result: 5", "expect_result: 5", "expct result: 5",
                        "expected: 5"):
            with self.subTest(comment=comment):
                text = self.samvm("test", self.write("p.sam", f"PUSHIMM 5 STOP\n// {comment}"), code=2).stderr
                self.assert_mentions(text, "p.sam:2", "write 'expect result:'")

    def test_a_suite_with_such_a_remark_still_runs(self):
        self.write("t/a.sam", "// expect max_steps: 9\n// expected result: 5\nSTOP")
        self.write("t/b.sam", "// expected output: 5\nSTOP")
        self.write("t/c.sam", "// expected result: the sum\n// expect result: 0\n// except here: nothing\nSTOP")
        done = self.samvm("test", "t")
        self.assertIn("2 passed", done.stdout)
        self.assert_mentions(done.stderr, "a.sam:2: warning", "b.sam:1: warning")
        self.assertNotIn("c.sam", done.stderr)

    def test_true_and_false_are_no_results(self):
        self.write("p.sam", "PUSHIMM 1 STOP")
        for expect in ("result: true", "stack: [False]"):
            self.write("s.yaml", f"tests:\n- {{program: p.sam, expect: {{{expect}}}}}")
            done = self.samvm("test", "s.yaml", code=1)
            self.assert_mentions(done.stderr, "s.yaml:2", "is no number", "such as 1 or 0")
