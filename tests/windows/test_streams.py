"""Pipes, the console, and Ctrl-C. Wine turns a terminal into a console, and SIGINT into Ctrl-C."""
import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios

from under_wine import ON_PATH, PATIENCE, WineTest

ENDLESS = 'PUSHIMMSTR "started" WRITESTR again: JUMP again'


class Pipes(WineTest):
    def test_the_time_limit_holds_while_a_program_waits_for_input(self):
        process = self.start("run", "--timeout", 300, self.write("p.sam", "READ STOP"))
        self.assertEqual(process.wait(PATIENCE), 4)

    def test_input_that_comes_late_is_not_lost(self):
        process = self.start("run", self.write("p.sam", "READ WRITE READ STOP"))
        process.stdin.write(b"1\n")
        process.stdin.flush()
        self.assertEqual(process.stdout.readline(), b"1\n")
        self.assertEqual(process.communicate(b"2\n", PATIENCE)[0], b"Exit Status: 2\n")

    def test_ctrl_c_says_where_the_program_was(self):
        process = self.start("run", self.write("p.sam", ENDLESS))
        self.assertEqual(process.stdout.readline(), b"started\n")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 130)
        self.assert_mentions(process.stderr.read().decode(), "p.sam:1:", "interrupted")

    def test_a_reader_that_leaves_ends_the_run(self):
        process = self.start("run", self.write("p.sam", "again: PUSHIMM 1 WRITE JUMP again"))
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 2)
        self.assertIn(b"cannot write to standard output", process.stderr.read())

    def test_the_pipes_and_files_of_cmd(self):
        self.write("p.sam", "READ STOP")
        self.write("in.txt", "6\r\n")
        self.assertEqual(self.cmd("echo 5| samvm run p.sam", env=ON_PATH).stdout, "Exit Status: 5\n")
        self.assertEqual(self.cmd("samvm run p.sam < in.txt", env=ON_PATH).stdout, "Exit Status: 6\n")
        self.assertIn("the input has ended", self.cmd("samvm run p.sam < NUL", code=1, env=ON_PATH).stderr)


class Console(WineTest):
    def open_console(self, *arguments):
        self.keyboard, console = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, console)
        fcntl.ioctl(console, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        self.shown = b""
        return self.start(*arguments, stdin=console, stdout=console, stderr=console, start_new_session=True,
                          preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))

    def wait_to_see(self, text):
        # Wine draws the console with escape sequences, some of which stand for spaces.
        while text.replace(" ", "") not in re.sub(r"\x1b\[[?\d;]*\w| ", "", self.shown.decode(errors="replace")):
            self.assertTrue(select.select([self.keyboard], [], [], PATIENCE / 4)[0], f"{text!r} in {self.shown!r}")
            self.shown += os.read(self.keyboard, 4096)

    def type(self, keys):
        # Until Wine has taken the terminal over, Linux would act on the keys.
        local_modes = 3
        self.wait_until(lambda: not termios.tcgetattr(self.keyboard)[local_modes] & termios.ICANON)
        os.write(self.keyboard, keys.encode())

    def test_it_reads_and_shows_unicode(self):
        process = self.open_console("run", self.write("p.sam", 'PUSHIMMSTR "é漢Ж" WRITESTR READCH PUSHIMM 0 ADD STOP'))
        self.wait_to_see("é漢Ж")
        self.wait_to_see("character?")
        self.type("λ\r")
        self.wait_to_see(f"Exit Status: {ord('λ')}")
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_ctrl_c_while_a_program_waits_for_input(self):
        process = self.open_console("run", self.write("p.sam", "READ STOP"))
        self.wait_to_see("integer?")
        self.type("\x03")
        self.wait_to_see("interrupted")
        self.assertEqual(process.wait(PATIENCE), 130)

    def test_the_time_limit_holds_while_half_a_line_is_typed(self):
        process = self.open_console("run", "--timeout", 1000, self.write("p.sam", "READ STOP"))
        self.wait_to_see("integer?")
        self.type("12")
        self.assertEqual(process.wait(PATIENCE), 4)
