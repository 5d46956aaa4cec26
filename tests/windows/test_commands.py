"""Each command, from the zip, with paths and text that only Unicode can hold."""
import gzip
import http.client
import json
import os
import shutil
import signal
import zipfile
from urllib.parse import urlsplit

from under_wine import EXAMPLES, PATIENCE, UNPACKED, WineTest, stand_in, windows_path

FACTORIAL = EXAMPLES / "factorial.sam"


class Commands(WineTest):
    def test_the_commands_that_describe(self):
        self.assert_mentions(self.samvm("machines").stdout, "sam-2.2", "sam-2.6", "sam-yaml", "ssm")
        self.assertIn("PUSHOFF", self.samvm("instructions", "pushoff").stdout)
        self.assertIn("12345", self.samvm("config", "--set", "memory.size=12345").stdout)
        self.assertIn("JSR", self.samvm("asm", FACTORIAL).stdout)

    def test_run_takes_unicode_names_arguments_and_input(self):
        program = self.write("пап ка/😀.sam", "READSTR WRITESTR PUSHIMM 0 STOP")
        self.assertEqual(self.samvm("run", program, input="λ😀\r\n").stdout, "λ😀\nExit Status: 0\n")
        self.assertEqual(self.samvm("run", "-q", "пап ка\\😀.sam", "--input-text", 'a "漢"').stdout, 'a "漢"\n')
        self.assertIn("cannot read '无.sam'", self.samvm("run", "无.sam", code=2).stderr)

    def test_a_machine_file_with_lua_from_the_environment(self):
        machine = self.write("机器.yaml", "extends: sam-2.2\ninstructions:\n  define:\n    SAFE:\n      lua: |\n"
                             "        if not pcall(error, 'caught') then m:push(#tostring(1e20)) end\n"
                             "    BAD: {lua: 'm:pop()'}\n")
        environment = {"SAMVM_MACHINE": machine}
        self.assertEqual(self.samvm("run", input="SAFE STOP", env=environment).stdout, "Exit Status: 5\n")
        self.assertIn("underflow", self.samvm("run", input="BAD STOP", env=environment, code=1).stderr)

    def test_deep_nesting_is_an_error_and_no_crash(self):
        machine = self.write("deep.yaml", "extends: " + "[" * 100000)
        self.assertIn("deep.yaml", self.samvm("config", "-m", machine, code=2).stderr)

    def test_the_views_and_the_screen(self):
        self.samvm("run", "--check", "--trace-file", "след.txt", "--profile-folded", "профиль.txt", "--heap-plot",
                   "куча.svg", EXAMPLES / "list.sam")
        self.assertIn("MALLOC", (self.folder / "след.txt").read_text())
        self.assertIn("<svg", (self.folder / "куча.svg").read_text())
        self.assertRegex((self.folder / "профиль.txt").read_text(), r" \d+\n")
        self.samvm("run", "--set", "video.device=screen", "--set", "video.image=экран.png", FACTORIAL)
        self.assertEqual((self.folder / "экран.png").read_bytes()[:8], b"\x89PNG\r\n\x1a\n")

    def test_classic_ends_its_lines_as_java_does_there(self):
        program = self.write("p.sam", 'PUSHIMMSTR "a\\nb" WRITESTR READ PUSHIMM 1 STOP')
        self.assertEqual(self.samvm("classic", program, input="4\r\n").stdout,
                         "Program assembled.\r\nProgram loaded. Executing.\r\n==========================\r\n"
                         "Processor Output: a\nb\r\nProcessor Input (enter integer): Exit Status: 4\r\n"
                         "Warning: You do not have one item remaining on the stack\r\n"
                         "Warning: Your program leaks memory\r\n")
        self.assertEqual(self.samvm("classic", "+il", 5, input="l: JUMP l").stderr,
                         "Stack machine error: Program exceeded instruction limit. Terminating.\r\n")

    def test_sweep(self):
        self.samvm("sweep", "-j", 4, "--vary", "heap.policy=copying,mark-sweep,mark-compact", "--vary",
                   "memory.size=20000,30000", "--csv", "表.csv", EXAMPLES / "list.sam")
        self.assertEqual((self.folder / "表.csv").read_text().count("halted"), 6)

    def test_capture(self):
        self.samvm("capture", FACTORIAL, "-o", "запись.samcap")
        self.assertIn(b"JSR", gzip.decompress((self.folder / "запись.samcap").read_bytes()))
        self.samvm("capture", "запись.samcap", "--html", "страница.html")
        self.assertIn("</html>", (self.folder / "страница.html").read_text())
        piped, _ = self.start("capture", FACTORIAL, "-o", "-").communicate(timeout=PATIENCE)
        self.assertIn(b"JSR", gzip.decompress(piped))

    def test_test_expands_wildcards_as_no_shell_there_does(self):
        shutil.copytree(EXAMPLES / "assignment", self.folder, dirs_exist_ok=True)
        (self.folder / "submissions/cleo").rename(self.folder / "submissions/Κλειώ")
        for pattern in "submissions\\*", windows_path(self.folder / "submissions") + "/*":
            self.assert_mentions(self.samvm("test", "suite.yaml", pattern, code=1).stdout, "ada: 6/6", "ben:", "Κλειώ:")

    def test_a_class_is_unpacked_and_graded(self):
        self.write("suite.yaml", "tests: [{program: p.sam, expect: {result: 7}}]")
        self.write("export.csv", "Student,ID,HW\r\nK,1,\r\n")
        with zipfile.ZipFile(self.folder / "work.zip", "w") as work:
            for name in "ά/P.sam", "NUL", "p.sam:hidden", "..\\out":
                work.writestr(name, "PUSHIMM 7 STOP")
        with zipfile.ZipFile(self.folder / "τάξη.zip", "w") as download:
            download.write(self.folder / "work.zip", "κλειώ_1_2_work.zip")
        done = self.samvm("test", "suite.yaml", "--class", "τάξη.zip", "--feedback", "out", "--gradebook", "export.csv",
                          "--column", "HW", "-o", "export.csv")
        self.assertEqual(done.stdout.count("was left out"), 3, done.stdout)
        self.assertIn("'ά/P.sam' was taken", (self.folder / "out/κλειώ_1_2_feedback.txt").read_text())
        self.assertEqual((self.folder / "export.csv").read_bytes(), b"Student,ID,HW\r\nK,1,1\r\n")

    def test_debug_opens_a_browser_and_serves_until_ctrl_c(self):
        process = self.start("debug", FACTORIAL, env={"BROWSER": windows_path(stand_in())})
        line = process.stdout.readline().decode().strip()
        address = urlsplit(line)
        connection = http.client.HTTPConnection("127.0.0.1", address.port, timeout=PATIENCE)
        self.addCleanup(connection.close)
        connection.request("GET", f"/?{address.query}")
        self.assertIn(b"</html>", connection.getresponse().read())
        connection.request("POST", f"/command?{address.query}", json.dumps({"action": "run"}))
        self.assertIn("Exit Status: 120", connection.getresponse().read().decode())
        opened = self.folder / "opened.txt"
        self.wait_until(lambda: opened.exists() and opened.read_bytes() == (line + "\0").encode("utf-16-le"))
        self.assertIn("cannot listen", self.samvm("debug", "--no-open", "--port", address.port, code=2).stderr)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_the_licences_of_what_is_bundled(self):
        names = " ".join(os.listdir(UNPACKED / "share/doc/samvm/licences"))
        self.assert_mentions(names, "boost", "fmt", "gcc-runtime", "lua", "mingw-w64", "png", "pugixml", "yaml", "zlib")


class Files(WineTest):
    def test_a_file_is_replaced_whole(self):
        old = self.folder / self.write("отчёт.svg", "old" * 100000)
        before = old.stat().st_ino
        self.samvm("run", "--heap-plot", old.name, FACTORIAL)
        self.assertTrue(old.read_text().endswith("</svg>\n"))
        self.assertNotEqual(old.stat().st_ino, before)
        self.assertEqual(os.listdir(self.folder), [old.name])

    def test_a_second_name_of_a_file_sees_the_new_contents(self):
        os.link(self.folder / self.write("one.svg", "old" * 100000), self.folder / "two.svg")
        self.samvm("run", "--heap-plot", "one.svg", FACTORIAL)
        self.assertTrue((self.folder / "two.svg").read_text().endswith("</svg>\n"))

    def test_what_must_not_be_written_is_refused(self):
        program = self.write("p.sam", "STOP")
        self.assertIn("would write over", self.samvm("run", "--heap-plot", "P.SAM", program, code=2).stderr)
        self.assertIn("cannot write", self.samvm("run", "--heap-plot", "none\\a.svg", program, code=2).stderr)
        self.assertEqual(os.listdir(self.folder), [program])

    def test_the_names_of_streams(self):
        self.assertIn("JSR", self.samvm("run", "--trace-file", "-", FACTORIAL).stdout)
        done = self.samvm("run", "--trace-file", "NUL", "--profile-folded", "nul", "--heap-plot", "/dev/stdout",
                          FACTORIAL)
        self.assertIn("<svg", done.stdout)
        self.assertEqual(os.listdir(self.folder), [])

    def write_from_a_program(self, name, code):
        source = "".join(f"ldc {ord(letter)}\n" for letter in reversed(name + "\0")) + "trap 21\nldc 10\ntrap 23\nhalt"
        return self.samvm("run", "-m", "ssm", "--files", "granted", input=source, code=code)

    def test_a_program_writes_only_files_in_its_folder(self):
        (self.folder / "granted").mkdir()
        self.write_from_a_program("λ.txt", 0)
        for name in "..\\out", windows_path(self.folder / "out"), "NUL", "nul.txt", "λ.txt:part", ".. \\out":
            with self.subTest(name=name):
                self.assertIn("outside the folder", self.write_from_a_program(name, 1).stderr)
        self.assertEqual([(path.name, path.read_bytes()) for path in self.folder.rglob("*") if path.is_file()],
                         [("λ.txt", b"\n")])
