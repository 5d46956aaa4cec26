"""The npm package, as installed from its packed file. `./dev web` runs this, with SAMVM_BUILD at that installation."""
import gzip
import json
import os
import pty
import select
import signal
import subprocess

from harness import BUILD, ENVIRONMENT, EXAMPLES, ROOT, SAMVM, SamvmTest

NATIVE = ROOT / "build" / "bin" / "samvm"
SUM = EXAMPLES / "input.sam"
ENDLESS = "PUSHIMM 7 WRITE\nagain: JUMP again\n"


class SameAsNative(SamvmTest):
    def assert_same(self, *arguments, code=0, **options):
        ours, native = (self.samvm(*arguments, code=code, program=program, **options) for program in (SAMVM, NATIVE))
        self.assertEqual((ours.stdout, ours.stderr), (native.stdout, native.stderr))
        self.assertTrue(ours.stdout or ours.stderr)

    def test_each_command(self):
        for arguments in (["run", "--check", "--trace", EXAMPLES / "list.sam"], ["machines"], ["--version"],
                          ["classic", EXAMPLES / "factorial.sam"], ["asm", EXAMPLES / "bali" / "power.bali"],
                          ["instructions", "-m", "ssm"], ["run", "--json", EXAMPLES / "sam-yaml" / "koch.yaml"]):
            with self.subTest(arguments):
                self.assert_same(*arguments)

    def test_each_exit_code(self):
        self.assert_same("run", self.write("fault.sam", "ADD\n"), code=1)
        self.assert_same("run", "absent.sam", code=2)
        self.assert_same("run", self.write("typo.sam", "PUSHIM 1\n"), code=3)
        self.assert_same("run", "--max-steps", 1000, self.write("endless.sam", ENDLESS), code=4)

    def test_a_time_limit(self):
        self.assertIn("100", self.run_source(ENDLESS, "--timeout", 100, code=4).stderr)

    def test_a_course_machine_with_lua_in_a_folder_whose_name_is_not_ascii(self):
        self.write("café 課程/root.lua", (EXAMPLES / "course" / "isqrt.lua").read_text())
        machine = self.write("café 課程/m.yaml",
                             "extends: sam-2.2\ninstructions: {define: {ROOT: {lua: {file: root.lua}}}}\n")
        self.assert_same("run", self.write("p.sam", "PUSHIMM 81 ROOT STOP"), env={"SAMVM_MACHINE": machine})
        self.assert_same("run", "-m", machine, self.write("q.sam", "PUSHIMM -1 ROOT STOP"), code=1)

    def test_the_deepest_nesting(self):
        self.assert_same("run", self.write("deep.yaml", "[" * 5000 + "]" * 5000), code=3)
        self.assert_same("run", self.write("deep.bali", f"int main() {{ return {'(' * 5000}1{')' * 5000}; }}"), code=3)

    def test_a_download_from_canvas(self):
        assignment = EXAMPLES / "assignment"
        self.samvm(program=assignment / "make-canvas-zip.sh")
        self.assert_same("test", assignment / "suite.yaml", "--class", "submissions.zip", "--column", "Quiz 1",
                         "--gradebook", assignment / "canvas-export.csv", "-o", "-", "--feedback", "out", code=1)

    def test_grading_a_class(self):
        assignment = EXAMPLES / "assignment"
        self.assert_same("test", "--format", "csv", "-j", 2, assignment / "suite.yaml",
                         *sorted((assignment / "submissions").iterdir()), code=1)
        self.samvm("test", "--format", "gradescope", "-o", "results.json", assignment / "suite.yaml",
                   assignment / "submissions" / "ada")
        self.assertEqual(len(json.loads((self.folder / "results.json").read_text())["tests"]), 4)


class Files(SamvmTest):
    def test_a_capture_is_the_same_in_a_file_and_on_standard_output(self):
        self.samvm("capture", SUM, "-o", "run.samcap", "--html", "run.html", input="3 4 0\n")
        piped = subprocess.run([SAMVM, "capture", SUM, "-o", "-"], input=b"3 4 0\n", capture_output=True, check=True)
        self.assertEqual(gzip.decompress(piped.stdout), gzip.decompress((self.folder / "run.samcap").read_bytes()))
        self.samvm("capture", "run.samcap", "--html", "again.html", program=NATIVE)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["again.html", "run.html", "run.samcap"])

    def test_writing_through_a_link_keeps_the_link_and_the_permissions(self):
        self.write("real/trace.txt", "old")
        (self.folder / "real" / "trace.txt").chmod(0o600)
        (self.folder / "link").symlink_to("real/trace.txt")
        self.samvm("capture", EXAMPLES / "factorial.sam", "--html", "link")
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "link").stat().st_mode & 0o777, 0o600)
        self.assertIn("<!DOCTYPE html>", (self.folder / "link").read_text())

    def test_a_program_cannot_include_from_outside_its_folder(self):
        self.write("outside.yaml", "- 1\n")
        self.write("student/p.yaml", "- !include link.yaml\n")
        (self.folder / "student" / "link.yaml").symlink_to("../outside.yaml")
        self.assertIn("cannot include", self.samvm("run", "student/p.yaml", code=3).stderr)

    def test_the_package_has_its_licences(self):
        text = (BUILD / "lib/node_modules/samvm/share/samvm/site/licenses.txt").read_text()
        for name in ("samvm", "@codemirror/view", "lua5.4", "yaml-cpp", "boost", "zlib", "Emscripten"):
            self.assertIn(f"======== {name}", text)


class Streams(SamvmTest):
    def shell(self, script):
        done = subprocess.run(["bash", "-c", script], cwd=self.folder, capture_output=True, text=True, timeout=120,
                              env={**ENVIRONMENT, "PATH": f"{SAMVM.parent}:{os.environ['PATH']}", "SUM": str(SUM)})
        return done.stdout + done.stderr

    def test_input_from_a_file_a_slow_pipe_and_a_long_one(self):
        self.write("numbers", "3 4 0\n")
        self.assertIn("Exit Status: 7\n", self.shell('samvm run "$SUM" < numbers'))
        self.assertIn("Exit Status: 7\n", self.shell('(echo 3; sleep 1; echo 4 0) | samvm run "$SUM"'))
        self.assertIn("Exit Status: 200000\n", self.shell('(yes 1 | head -n 200000; echo 0) | samvm run "$SUM"'))

    def test_a_program_from_standard_input_or_another_pipe(self):
        self.assertIn("Exit Status: 5\n", self.shell("echo PUSHIMM 5 STOP | samvm run"))
        self.assertIn("Exit Status: 6\n", self.shell("samvm run <(echo PUSHIMM 6 STOP)"))

    def test_input_that_is_not_read_is_left_for_the_next_command(self):
        self.write("p.sam", "PUSHIMM 5 STOP")
        self.assertIn("left\n", self.shell("echo left | (samvm run p.sam; cat)"))

    def test_input_and_output_that_fail(self):
        self.write("p.sam", "again: PUSHIMM 1 WRITE JUMP again")
        self.assertIn("cannot write to standard output", self.shell("samvm run p.sam | head -n 1"))
        self.assertIn("cannot write to standard output", self.shell("samvm run p.sam > /dev/full"))
        self.assertIn("cannot read standard input", self.shell('samvm run "$SUM" < .'))

    def start_in_a_terminal(self, *arguments):
        self.terminal, other_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        process = subprocess.Popen([SAMVM, *arguments], stdin=other_end, stdout=other_end, stderr=other_end,
                                   cwd=self.folder, env=ENVIRONMENT)
        self.addCleanup(os.close, other_end)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, text):
        seen = b""
        while text not in seen:
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], seen)
            seen += os.read(self.terminal, 4096)

    def test_a_person_at_a_terminal(self):
        process = self.start_in_a_terminal("run", self.write("p.sam", "READ DUP WRITE READ ADD STOP"))
        os.write(self.terminal, b"0x\x7f\x7f40\n")
        self.wait_for(b"integer? 40\r\n")
        os.write(self.terminal, b"2\n")
        self.wait_for(b"Exit Status: 42")
        self.assertEqual(process.wait(60), 0)

    def test_ctrl_c_says_where_the_program_was(self):
        for source in (ENDLESS, "PUSHIMM 7 WRITE\nREAD STOP\n"):
            with self.subTest(source):
                process = self.start_in_a_terminal("run", self.write("p.sam", source))
                self.wait_for(b"7")
                process.send_signal(signal.SIGINT)
                self.wait_for(b"p.sam:2")
                self.assertEqual(process.wait(60), 130)


class WhatItLacks(SamvmTest):
    def test_commands(self):
        for command in ("debug", "new"):
            self.assert_mentions(self.samvm(command, "--port", 1, code=2).stderr, f"no 'samvm {command}'", "native")
        self.assertIn("debug and new", self.samvm("--help").stdout)

    def test_plugins(self):
        dice = EXAMPLES / "plugins" / "rand"
        for arguments in (["-m", dice / "machine.yaml"], ["--plugin", "rand.so"]):
            self.assert_mentions(self.samvm("run", *arguments, dice / "dice.sam", code=2).stderr,
                                 "C++ plugin 'rand'", "native")

    def test_compilers(self):
        self.write("a.src", "PUSHIMM 1 STOP")
        self.write("suite.yaml", 'compile: [cp, "{source}", "{output}"]\ntests: [{source: a.src, expect: {result: 1}}]')
        done = self.samvm("test", "suite.yaml", code=2)
        self.assert_mentions(done.stderr, "compiler", "native")
        self.assertEqual(done.stdout, "")
