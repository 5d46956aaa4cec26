"""What the tests of the Windows packages share. run.py has started Wine and unpacked the zip."""
import functools
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
UNPACKED = Path(os.environ["SAMVM_UNPACKED"])
INSTALLER = Path(os.environ["SAMVM_INSTALLER"])
SAMVM = UNPACKED / "bin" / "samvm.exe"
EXAMPLES = UNPACKED / "share" / "doc" / "samvm" / "examples"
PATIENCE = 120


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


ON_PATH = {"WINEPATH": windows_path(SAMVM.parent)}


@functools.cache
def stand_in():
    """Builds stand_in.cpp, once."""
    program = UNPACKED.parent / "stand-in.exe"
    subprocess.run(["x86_64-w64-mingw32-g++-posix", "-std=c++20", "-Wall", "-Wextra", "-Werror", "-municode", "-static",
                    "-s", Path(__file__).with_name("stand_in.cpp"), "-o", program], check=True)
    return program


def command_of(*arguments, program=SAMVM):
    return ["wine", *(windows_path(word) if isinstance(word, Path) else str(word) for word in (program, *arguments))]


class WineTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        # No code page but UTF-8 has all of these letters.
        scratch = tempfile.TemporaryDirectory(prefix="samvm é λ 漢 ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name, contents):
        """Writes text or bytes in the scratch folder, and returns the name."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return name

    def samvm(self, *arguments, input="", code=0, env=None, program=SAMVM):
        """Runs samvm in the scratch folder and checks its exit code, unless `code` is None. Line ends are kept."""
        done = subprocess.run(command_of(*arguments, program=program), input=input.encode(), capture_output=True,
                              cwd=self.folder, env={**os.environ, **(env or {})}, timeout=PATIENCE)
        done.stdout = done.stdout.decode(errors="replace")
        done.stderr = done.stderr.decode(errors="replace")
        if code is not None:
            self.assertEqual(done.returncode, code, done.stdout[-2000:] + done.stderr[-2000:])
        return done

    def cmd(self, line, **options):
        """Runs a line as if it were typed into cmd.exe."""
        self.write("line.txt", line)
        return self.samvm("cmd", "line.txt", program=stand_in(), **options)

    def start(self, *arguments, env=None, **streams):
        """Starts samvm, to end with the test."""
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
        process = subprocess.Popen(command_of(*arguments), cwd=self.folder, env={**os.environ, **(env or {})},
                                   **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE / 4
        while not condition():
            self.assertLess(time.monotonic(), deadline, "it did not happen in time")
            time.sleep(0.05)

    def assert_mentions(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)
