"""`samvm test` with a student's compiler, and the commands that repeat a failure."""
import json
import re
import shutil
import signal
from pathlib import Path

from under_wine import ON_PATH, PATIENCE, WineTest, stand_in, windows_path

COMPILER = "{submission}/compiler"


def repeat_command(report):
    return re.search(r"to repeat it: (.*)", report)[1]


class Compilers(WineTest):
    STUDENT = "Zoë & 李"

    def setUp(self):
        super().setUp()
        self.write(f"{self.STUDENT}/compiler.exe", stand_in().read_bytes())
        self.write("источник.txt", "PUSHIMM 7 STOP")
        self.mark = self.folder / "child-started"

    def arguments(self, command, expect=None, **keys):
        tests = [{"source": "источник.txt", "expect": expect or {"result": 7}}]
        suite = {"machine": "sam-2.2", "compile": command, "tests": tests, **keys}
        return "test", self.write("suite.yaml", json.dumps(suite, ensure_ascii=False)), self.STUDENT

    def grade(self, command, code=0, env=None, **keys):
        return self.samvm(*self.arguments(command, **keys), code=code, env=env).stdout

    def recorded(self):
        return (self.folder / "words").read_bytes().decode("utf-16-le").split("\0")[:-1]

    def is_child_running(self):
        """Each of Wine's processes is also one of this system's."""
        self.assertTrue(self.mark.exists())
        for path in Path("/proc").glob("[0-9]*/cmdline"):
            try:
                if windows_path(self.mark).encode() in path.read_bytes():
                    return True
            except OSError:
                continue
        return False

    def test_a_build_and_a_compiler_that_writes_a_file(self):
        self.grade([COMPILER, "copy", "{source}", "{output}"], build=[COMPILER, "record", "{suite}/words", "built"])
        self.assertEqual(self.recorded(), ["built"])

    def test_the_scratch_folder_is_removed_with_a_read_only_file_in_it(self):
        (self.folder / "temp").mkdir()
        arguments = self.arguments([COMPILER, "copy", "{source}", "{output}"])
        line = f'set "TMP={windows_path(self.folder / "temp")}" && samvm test {arguments[1]} "{self.STUDENT}"'
        self.cmd(line, env=ON_PATH)
        (self.folder / "temp").rmdir()
        self.assertIn("cannot make a scratch folder", self.cmd(line, env=ON_PATH, code=2).stderr)

    def test_arguments_arrive_as_they_were_written(self):
        words = ["", "a b", 'say "hi"', "ends\\", "a b\\", '\\"', "a\\\\b", "%PATH%", "a&b|c", "*", "tab\t", "λ😀"]
        self.grade([COMPILER, "record", "{suite}/words", *words])
        self.assertEqual(self.recorded(), words)

    def test_a_batch_file_takes_its_arguments_as_text(self):
        self.write(f"{self.STUDENT}/compile.bat", '@"%~dp0compiler.exe" record %1 %2 %3\r\n')
        self.grade(["{submission}\\compile", "{suite}/words", "a&echo b", "plain"])
        self.assertEqual(self.recorded(), ["a&echo b", "plain"])
        self.assertIn("a batch file cannot be given", self.grade(["{submission}/compile.bat", "%PATH%"], code=1))

    def test_a_name_is_looked_for_in_path_and_not_in_the_working_directory(self):
        shutil.copy(stand_in(), self.folder / "compiler.exe")
        self.assertIn("could not start: 'compiler'", self.grade(["compiler", "print"], code=1))
        self.grade(["compiler", "print"], env={"WINEPATH": windows_path(self.folder)})

    def test_a_script_is_no_program(self):
        self.write("compile.sh", "#!/bin/sh\necho STOP\n")
        self.assertIn("it is not a Windows program", self.grade(["./compile.sh"], code=1))

    def test_a_crash_is_not_a_compile_error(self):
        expect = {"status": "compile-error"}
        self.grade([COMPILER, "reject"], expect=expect)
        self.assertIn("crashed with exception 0xC0000005", self.grade([COMPILER, "crash"], code=1, expect=expect))

    def test_output_and_files_are_limited(self):
        for action, message in ("flood", "printed more than 64 MiB"), ("fill", "wrote a file of more than 128 MiB"):
            report = self.grade([COMPILER, action], code=1, limits={"command_time": 100000})
            self.assertIn(message, report)

    def test_a_child_ends_with_its_compiler(self):
        self.grade([COMPILER, "leave-child", windows_path(self.mark)])
        self.wait_until(lambda: not self.is_child_running())

    def test_a_child_ends_at_the_time_limit(self):
        command = [COMPILER, "leave-child-and-hang", windows_path(self.mark)]
        self.assertIn("timed out", self.grade(command, code=1, limits={"command_time": 8000}))
        self.wait_until(lambda: not self.is_child_running())

    def test_a_child_ends_at_ctrl_c_and_when_samvm_is_killed(self):
        command = [COMPILER, "leave-child-and-hang", windows_path(self.mark)]
        for ending, code in (signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL):
            self.mark.unlink(missing_ok=True)
            process = self.start(*self.arguments(command, limits={"command_time": 100000}))
            self.wait_until(self.mark.exists)
            self.assertTrue(self.is_child_running())
            process.send_signal(ending)
            self.assertEqual(process.wait(PATIENCE), code)
            self.wait_until(lambda: not self.is_child_running())


class Repeating(WineTest):
    def failure(self, program, source, input):
        self.write(program, source)
        suite = {"machine": "sam-2.2", "tests": [{"program": program, "input": input, "expect": {"result": 99}}]}
        return self.samvm("test", self.write("suite.yaml", json.dumps(suite, ensure_ascii=False)), code=1).stdout

    def test_cmd_repeats_a_failure_with_its_input(self):
        text = '-5 "λ" 100%PATH% $x & ^ | \\\nsecond\n'
        command = repeat_command(self.failure("my tests/a&b.sam", "READSTR WRITESTR " * 2 + "PUSHIMM 1 STOP", text))
        self.assertIn(' "my tests\\a&b.sam" ', command)
        self.assertEqual(self.cmd(command, env=ON_PATH).stdout, text + "Exit Status: 1\n")

    def test_a_test_with_no_input_is_repeated_with_none(self):
        command = repeat_command(self.failure("p.sam", "READ STOP", ""))
        self.assertIn("the input has ended", self.cmd(command, env=ON_PATH, input="1\n", code=1).stderr)

    def test_a_name_that_a_shell_would_act_on_gets_a_line_for_powershell(self):
        command = repeat_command(self.failure("$(a) %b%.sam", "PUSHIMM 1 STOP", ""))
        self.assertEqual(command, '& samvm run -m sam-2.2 "`$(a) `%b`%.sam"')
