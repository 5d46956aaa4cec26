"""samvm capture, and the files that it writes."""
import base64
import gzip
import json
import os
import re
import subprocess
import unittest

import jsonschema
from debugging import Debugger, lines_of
from harness import EXAMPLES, ROOT, SAMVM, SamvmTest

FACTORIAL = EXAMPLES / "factorial.sam"


class Capture(SamvmTest):
    def capture(self, *arguments, **options):
        self.done = self.samvm("capture", *arguments, "--output", "run.samcap", **options)
        return (self.folder / "run.samcap").read_bytes()

    def test_the_changes_add_up_to_what_run_reports(self):
        for name in "list.sam free.sam input.sam ssm/sorted-list.ssm sam-yaml/gcd.yaml bali/power.bali".split():
            with self.subTest(name):
                report = json.loads(self.samvm("run", "--json", EXAMPLES / name, input="7\n2\n0\n").stdout)
                header, *steps, ending = lines_of(self.capture(EXAMPLES / name, input="7\n2\n0\n"))
                cells = {cell[0]: cell for step in steps for cell in step.get("wrote", []) + step.get("cells", [])}
                stack = [cells.get(address, header["blank"])[1:4] for address in range(*steps[-1]["stack"])]
                self.assertEqual(stack, [[cell["type"], cell["value"], cell["text"]] for cell in report["stack"]])
                self.assertEqual(steps[-1]["regs"], list(report["registers"].values()))
                output = [text for step in steps for kind, text in step.get("console", []) if kind == "output"]
                self.assertEqual("".join(output), report["output"])
                self.assertEqual((ending["steps"], len(steps) - 1), (report["steps"], report["steps"]))
                self.assertEqual(header["program"]["sources"][0]["text"], (EXAMPLES / name).read_text())

    def test_a_note_is_recorded_when_it_is_put_on_an_older_object(self):
        program = self.write("p.ssm", 'ldc 7\nsth\nnop\nannote HP -1 -1 red "late"\nnop\nhalt\n')
        self.assertEqual(lines_of(self.capture(program))[4]["cells"], [[2000, "INT", 7, "7", 0, "late", "red", 0]])

    def test_a_step_of_trees_takes_less_than_100_bytes(self):
        for version in ["2.2", "2.6"]:
            program = ROOT / "tests/bench/programs/sam" / f"trees-{version}.sam"
            capture = self.capture("-m", f"sam-{version}", "--set", "memory.size=4000000", "--max-steps", 20000,
                                   program, code=4)
            self.assertLess(len(capture) / 20000, 100)

    def test_the_cap_is_stated_when_it_is_reached(self):
        steps = lines_of(self.capture(FACTORIAL))[-1]["steps"]
        self.assertEqual(lines_of(self.capture(FACTORIAL, "--max-steps", steps))[-1]["status"], "halted")
        self.assertEqual(lines_of(self.capture(FACTORIAL, "--max-steps", steps - 1, code=4))[-1]["status"], "cut")
        self.assert_mentions(self.done.stderr, f"cap of {steps - 1} steps", "--max-steps")

    def test_a_capture_can_start_late(self):
        whole = lines_of(self.capture(FACTORIAL))
        late = lines_of(self.capture(FACTORIAL, "--from", 20))
        self.assertEqual(late[0]["first"], 20)
        self.assertEqual([step["regs"] for step in late[1:-1]], [step["regs"] for step in whole[21:-1]])
        self.capture(FACTORIAL, "--from", 5000, code=2)
        self.assertIn("nothing to record after step 5000", self.done.stderr)

    def test_a_fault_is_recorded_and_a_program_with_errors_is_not(self):
        self.samvm("capture", self.write("bad.sam", "PUSHIM 1\n"), "-o", "run.samcap", code=3)
        self.assertFalse((self.folder / "run.samcap").exists())
        ending = lines_of(self.capture(self.write("p.sam", "PUSHIMM 1\nADD\n"), code=1))[-1]
        self.assertEqual((ending["status"], ending["error"]["line"]), ("fault", 2))

    def test_the_assemblers_warnings_are_shown_and_recorded(self):
        header = lines_of(self.capture(self.write("p.ssm", "a: nop\na: halt\n")))[0]
        self.assertRegex(self.done.stderr, r"p.ssm:2:1: warning")
        self.assertEqual([warning["line"] for warning in header["program"]["warnings"]], [2])

    def test_the_program_is_never_overwritten(self):
        self.write("p.sam", "PUSHIMM 1 STOP")
        self.assertIn("would write over", self.samvm("capture", "p.sam", "-o", "./p.sam", code=2).stderr)
        self.assertIn("--output", self.samvm("capture", "p.sam", code=2).stderr)
        self.assertEqual((self.folder / "p.sam").read_text(), "PUSHIMM 1 STOP")

    def test_a_dash_is_standard_output_and_the_programs_own_stays_out_of_it(self):
        program = self.write("p.sam", "PUSHIMM 31337 WRITE PUSHIMM 0 STOP")
        piped = subprocess.run([SAMVM, "capture", program, "-o", "-"], cwd=self.folder, capture_output=True, check=True)
        self.assertEqual(piped.stdout, self.capture(program))
        self.assertEqual(self.done.stdout, "31337\n")
        self.assertTrue(self.samvm("capture", program, "--html", "-").stdout.startswith("<!DOCTYPE html>"))
        self.assertIn("both", self.samvm("capture", program, "-o", "-", "--html", "-", code=2).stderr)
        self.assertFalse((self.folder / "-").exists())

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_a_file_that_cannot_be_saved_hides_no_fault_and_loses_no_other_file(self):
        program = self.write("p.sam", "PUSHIMM 1 WRITE ADD")
        device = ["--set", "video.device=file", "--set", "video.output=/dev/full"]
        for options, kept in [(["-o", "/dev/full", "--html", "a.html"], "a.html"),
                              (["--html", "/dev/full", "-o", "b.samcap"], "b.samcap"),
                              ([*device, "-o", "c.samcap"], "c.samcap")]:
            self.assert_mentions(self.samvm("capture", program, *options, code=2).stderr,
                                 "p.sam:1:17", "/dev/full", f"Wrote {kept}: 3 steps")
        self.assertEqual(lines_of((self.folder / "c.samcap").read_bytes())[-1]["status"], "fault")

    def test_captures_are_as_their_schema_says(self):
        schema = json.loads((ROOT / "workbench/debugging/captures/capture.schema.json").read_text())
        jsonschema.Draft202012Validator.check_schema(schema)
        kept = (ROOT / "tests/frozen/0.1/run.samcap").read_bytes()
        for capture in [kept, self.capture(EXAMPLES / "strings.sam", input="7\n")]:
            header, *steps, ending = lines_of(capture)
            for name, lines in [("header", [header]), ("step", steps[:100]), ("ending", [ending])]:
                form = {"$defs": schema["$defs"], "$ref": f"#/$defs/{name}"}
                for line in lines:
                    jsonschema.Draft202012Validator(form).validate(line)

    def test_a_page_holds_its_capture_and_none_of_the_programs_text(self):
        capture = self.capture(self.write("p.sam", 'PUSHIMMSTR "</script>marker" STOP'), "--html", "run.html")
        page = (self.folder / "run.html").read_text()
        self.assertNotIn("</script>marker", page)
        self.assertEqual(base64.b64decode(re.search(r'<script id="capture"[^>]*>([^<]*)<', page)[1]), capture)

    def test_a_damaged_capture_gets_a_clear_message(self):
        good = self.capture(FACTORIAL)
        text = gzip.decompress(good)
        lines = text.splitlines(keepends=True)
        damages = [
            (b"", "is empty"),
            *((good[:length], "is cut off") for length in [1, 9, len(good) // 2, len(good) - 1]),
            (good[:-8] + bytes([good[-8] ^ 1]) + good[-7:], "is damaged"),
            (good + b"\n", "is damaged"),
            (FACTORIAL.read_bytes(), "not a capture"),
            (gzip.compress(b""), "not a capture"),
            (gzip.compress(b"[1]\n"), "not a capture"),
            (gzip.compress(b"".join(lines[:-1])), "is cut off"),
            (gzip.compress(b"".join(lines[:5] + lines[6:])), "is damaged"),
            (gzip.compress(text.replace(b'"version":1', b'"version":2')), "version 2, and this samvm reads version 1"),
        ]
        for contents, message in damages:
            self.write("bad.samcap", contents)
            for command in [["debug", "--no-open"], ["capture", "--html", "run.html"]]:
                self.assert_mentions(self.samvm(*command, "bad.samcap", code=2).stderr, "'bad.samcap'", message)
        self.assertFalse((self.folder / "run.html").exists())

    def test_a_line_that_the_page_would_refuse_is_not_exported(self):
        text = gzip.decompress(self.capture(FACTORIAL))
        for good, bad, place in [
            (b'"at":2,"regs":', b'"at":2,"regs":"x","was":', "at step 2"),
            (b'"stack":[0,2]', b'"stack":[0,2000000000]', "at step 2"),
            (b'"wrote":[[1,"INT"', b'"wrote":[[1,{}', "at step 2"),
            (b'"at":2,', b'"at":2,,', "at step 2"),
            (b'"at":2,', b'"at":2,"left":9,', "at step 2"),
            (b'"at":2,', b'"at":2,"pixels":[[0,"AA=="]],', "at step 2"),
            (b'"statements":[[0,0,', b'"statements":[[0,5,', "in its header"),
            (b'"status":"halted"', b'"status":7', "in its ending"),
        ]:
            self.write("bad.samcap", gzip.compress(text.replace(good, bad)))
            self.assertIn(f"damaged {place}", self.samvm("capture", "bad.samcap", "--html", "run.html", code=2).stderr)
        self.assertFalse((self.folder / "run.html").exists())

    def test_a_good_capture_of_any_machine_is_exported(self):
        for name in "list.sam strings.sam free.sam ssm/sorted-list.ssm sam-yaml/koch.yaml".split():
            self.capture("--check", EXAMPLES / name, input="7\n2\n0\n")
            self.samvm("capture", "run.samcap", "--html", "run.html")

    def test_what_cannot_be_done_with_a_capture_is_refused(self):
        self.capture(FACTORIAL)
        for option in [["--from", 10], ["--max-steps", 5], ["--check"], ["--machine", "ssm"]]:
            done = self.samvm("capture", "run.samcap", *option, "--html", "run.html", code=2)
            self.assert_mentions(done.stderr, option[0], "already a capture")
        self.assertIn("use --html run.html", self.samvm("capture", FACTORIAL, "-o", "run.html", code=2).stderr)
        self.assertIn("use --output a.samcap", self.samvm("capture", FACTORIAL, "--html", "a.samcap", code=2).stderr)
        self.assertFalse((self.folder / "run.html").exists())
        self.assertIn("samvm debug", self.samvm("run", "run.samcap", code=2).stderr)

    def test_every_kept_capture_still_opens(self):
        kept = sorted((ROOT / "tests" / "frozen").glob("*/*.samcap"))
        self.assertTrue(kept)
        for path in kept:
            self.assertEqual(Debugger(self, "--no-open", path).request("POST", "/capture"), (200, path.read_bytes()))
            self.samvm("capture", path, "--html", "run.html")
