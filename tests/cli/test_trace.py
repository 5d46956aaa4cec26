"""--trace: as text, as JSON Lines, and only the last steps."""
import json
import os
import subprocess
import unittest

from harness import ENVIRONMENT, EXAMPLES, SAMVM, SamvmTest

COUNTDOWN = "PUSHIMM 3\nloop: PUSHIMM 1 SUB\nDUP JUMPC loop\nDUP DIV STOP\n"
ONE_OF_EACH_MACHINE = ("factorial.sam", "free.sam", "ssm/factorial.ssm", "sam-yaml/factorial.yaml", "bali/power.bali")


def squeezed(text):
    return [" ".join(line.split()) for line in text.splitlines()]


class Trace(SamvmTest):
    def records(self, *arguments, **more):
        self.samvm("run", "--trace-format", "jsonl", "--trace-file", "trace.jsonl", *arguments, **more)
        return [json.loads(line) for line in (self.folder / "trace.jsonl").read_text().splitlines()]

    def test_a_line_for_each_step(self):
        source = "PUSHIMMCH 'a' // a letter\nPUSHIMM 1\nMALLOC\nFREE\nJUMP end\nSTOP\nend: STOP"
        done = self.run_source(source, "--trace")
        self.assertEqual(done.stdout, "Exit Status: 'a'\n")
        self.assertEqual(squeezed(done.stderr)[:6], [
            "1 p.sam:1 PUSHIMMCH 'a' [0] = CH 'a', SP = 1 | PUSHIMMCH 'a' // a letter",
            "2 p.sam:2 PUSHIMM 1 [1] = INT 1, SP = 2",
            "3 p.sam:3 MALLOC allocates 1 cell at 9996, [1] = MA 9996",
            "4 p.sam:4 FREE frees 9996, SP = 1",
            "5 p.sam:5 JUMP end PC = 6",
            "6 p.sam:7 STOP HALT = 1 | end: STOP"])

    def test_json_lines(self):
        self.assertEqual(self.records(self.write("p.sam", "PUSHIMM 7 // seven\nSTOP"))[0], {
            "version": 1, "step": 1, "address": 0, "file": "p.sam", "line": 1, "instruction": "PUSHIMM 7",
            "source": "PUSHIMM 7 // seven", "registers": {"PC": 1, "SP": 1},
            "writes": [{"address": 0, "type": "INT", "value": 7, "text": "7"}]})

    def test_on_every_machine_the_changes_add_up_to_the_final_state(self):
        for name in ONE_OF_EACH_MACHINE:
            with self.subTest(name):
                report = json.loads(self.samvm("run", "--json", EXAMPLES / name).stdout)
                traced = self.samvm("run", "--json", "--trace", EXAMPLES / name)
                self.assertEqual(json.loads(traced.stdout), report)
                self.assertEqual(len(traced.stderr.splitlines()), report["steps"])
                records = self.records(EXAMPLES / name)
                self.assertEqual([record["step"] for record in records], list(range(1, report["steps"] + 1)))
                registers = {key: value for record in records for key, value in record["registers"].items()}
                self.assertEqual(registers, {key: report["registers"][key] for key in ["SP", *registers]})
                if name.endswith((".sam", ".bali")):
                    cells = {write["address"]: write["value"] for record in records for write in record["writes"]}
                    self.assertEqual(cells[0], report["result"]["value"])

    def test_the_last_steps_come_before_the_fault(self):
        whole = self.run_source(COUNTDOWN, "--trace", code=1).stderr.splitlines()
        self.assertIn("p.sam:4:5: error:", whole[14])
        for count in (1, 4, 14, 15, 100):
            with self.subTest(count):
                last = self.run_source(COUNTDOWN, "--trace-last", count, code=1).stderr.splitlines()
                self.assertEqual(last, whole[max(0, 14 - count):])

    def test_the_last_steps_before_a_limit(self):
        records = self.records("--trace-last", 2, "--max-steps", 100_000, self.write("p.sam", "f: JUMP f"), code=4)
        self.assertEqual([record["step"] for record in records], [99_999, 100_000])

    def test_code_that_was_rewritten_is_shown_as_it_ran(self):
        source = "ldc 12\nldc place\nsta 0\nldc 5\nldc 2\nplace: add"
        self.assertRegex(squeezed(self.run_source(source, "--trace", name="p.ssm").stderr)[5],
                         r"^6 p.ssm:6 sub \[\d+\] = INT 3, .* was: place: add$")

    def test_a_long_string_is_cut_short_only_in_text(self):
        source = f'PUSHIMMSTR "{100 * "x"}" STOP'
        self.assertIn("96 more cells", self.run_source(source, "--trace").stderr)
        self.assertEqual(len(self.records("p.sam")[0]["writes"]), 102)

    def test_a_program_cannot_drive_the_terminal(self):
        for options in (["--trace"], ["--trace-format", "jsonl"]):
            trace = self.run_source('PUSHIMMCH \'\\27\' // \x1b[2J\nPUSHIMMSTR "\\27\n" STOP', *options).stderr
            self.assertNotIn("\x1b", trace)
            self.assertEqual(len([line for line in trace.splitlines() if "note:" not in line]), 3)

    def test_an_endless_run_ends_when_its_trace_has_no_reader(self):
        command = [SAMVM, "run", "--trace", self.write("p.sam", "f: JUMP f")]
        with subprocess.Popen(command, cwd=self.folder, env=ENVIRONMENT, stderr=subprocess.PIPE) as process:
            try:
                self.assertIn(b"JUMP f", process.stderr.readline())
                process.stderr.close()
                self.assertEqual(process.wait(timeout=60), 130)
            finally:
                process.kill()

    def test_an_endless_run_ends_when_its_trace_file_has_no_reader(self):
        os.mkfifo(self.folder / "pipe")
        command = [SAMVM, "run", "--trace-file", "pipe", self.write("p.sam", "f: JUMP f")]
        with subprocess.Popen(command, cwd=self.folder, env=ENVIRONMENT, stderr=subprocess.DEVNULL) as process:
            try:
                with open(self.folder / "pipe") as pipe:
                    self.assertIn("JUMP f", pipe.readline())
                self.assertEqual(process.wait(timeout=60), 130)
            finally:
                process.kill()

    def test_a_dash_is_standard_output_in_order_with_the_programs_own(self):
        for name in ["-", "/dev/stdout"]:
            done = self.run_source("PUSHIMM 8 DUP WRITE STOP", "--trace-file", name)
            self.assertEqual([line.split()[0] for line in done.stdout.splitlines()], ["1", "2", "8", "3", "4", "Exit"])
            self.assertEqual(done.stderr, "")
        self.assertFalse((self.folder / "-").exists())

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_full_disk_hides_neither_the_fault_nor_the_output(self):
        source = "PUSHIMM 900 loop: PUSHIMM 1 SUB DUP JUMPC loop PUSHIMM 42 WRITE DUP DIV STOP"
        for index, options in enumerate([[], ["--trace-last", 3]]):
            done = self.run_source(source, "--trace-file", "/dev/full", *options, "--set", "video.device=file",
                                   "--set", f"video.output={index}.txt", code=2)
            self.assert_mentions(done.stderr, "division by zero", "cannot write '/dev/full'")
            self.assertEqual((self.folder / f"{index}.txt").read_text(), "42\n")

    def test_a_file_is_written_in_place(self):
        self.write("old", "x" * 100000)
        (self.folder / "old").chmod(0o640)
        os.link(self.folder / "old", self.folder / "other-name")
        (self.folder / "link").symlink_to("not-yet")
        for name, changed in [("old", "other-name"), ("link", "not-yet")]:
            self.run_source("PUSHIMM 1 STOP", "--trace-file", name)
            self.assertEqual(len((self.folder / changed).read_text().splitlines()), 2)
        self.assertEqual((self.folder / "old").stat().st_mode & 0o777, 0o640)

    def test_mistaken_options_are_refused(self):
        for options, reason in ((["--trace-format", "json"], "jsonl"), (["--trace-last", "many"], "--trace-last"),
                                (["--trace-last", "-1"], "--trace-last"),
                                (["--trace-file", "p.sam"], "would write over"),
                                (["--trace-file", "missing/trace"], "missing/trace")):
            with self.subTest(options):
                self.assertIn(reason, self.run_source(COUNTDOWN, *options, code=2).stderr)
                self.assertEqual((self.folder / "p.sam").read_text(), COUNTDOWN)
