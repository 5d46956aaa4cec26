"""SSM, in what its conformance cases leave out: files, warnings, wording, limits, devices and extension."""
import json

from harness import EXAMPLES
from machines import MachineTest

READ, WRITE = 20, 21
GRANTED = ["--files", "granted"]


def opening(name, trap):
    """Opens a file, from one line of assembly for each character and two more."""
    return "".join(f"ldc {ord(character)}\n" for character in reversed(name + "\0")) + f"trap {trap}\n"


def writing(text):
    return "".join(f"ldc {ord(character)}\ntrap 23\n" for character in text)


def values(report):
    return [cell["value"] for cell in report["stack"]]


class SsmTest(MachineTest):
    name = "p.ssm"


class Files(SsmTest):
    def setUp(self):
        super().setUp()
        self.granted = self.folder / "granted"
        self.write("granted/in", "aé😀".encode() + b"\xff\r\n")

    def assert_fault_at_end(self, source, *parts, arguments=GRANTED):
        self.assert_error(source, len(source.splitlines()), *parts, arguments=arguments)

    def test_reading_gives_code_points_and_then_minus_one(self):
        report = self.result_of(opening("in", READ) + "str R5\n" + "ldr R5\ntrap 22\n" * 8, *GRANTED)
        self.assertEqual(values(report), [97, 0xE9, 0x1F600, 0xFFFD, 13, 10, -1, -1])

    def test_writing_empties_the_file_and_gives_the_handle_back(self):
        report = self.result_of(opening("in", WRITE) + writing("λ\0") + "ldc -1\ntrap 23\nlds 0\ntrap 24", *GRANTED)
        self.assertEqual((values(report), report["output"]), ([0], ""))
        self.assertEqual((self.granted / "in").read_bytes(), "λ\0\ufffd".encode())

    def test_what_was_written_is_kept_however_the_run_ends(self):
        for ending, code in [("halt", 0), ("trap 99", 1), ("again: bra again", 4)]:
            with self.subTest(ending=ending):
                source = opening("né w", WRITE) + writing(ending) + ending
                self.result_of(source, *GRANTED, "--max-steps=999", code=code)
                self.assertEqual((self.granted / "né w").read_text(), ending)

    def test_handles_count_up_and_are_never_used_again(self):
        source = opening("out", WRITE) + writing("x") + "trap 24\n" + opening("out", READ) * 2 + "lds 0\ntrap 22"
        self.assertEqual(values(self.result_of(source, *GRANTED)), [1, 2, ord("x")])

    def test_a_wrong_handle_is_explained(self):
        self.assert_fault_at_end("ldc 7\ntrap 22", "7 is not the handle of any file")
        self.assert_fault_at_end(opening("in", READ) + "trap 24\nldc 0\ntrap 24", "the handle 0 has been closed")
        self.assert_fault_at_end(opening("in", READ) + writing("x"), "'in'", "open only for reading")
        self.assert_fault_at_end(opening("out", WRITE) + "trap 22", "'out'", "open only for writing")

    def test_a_file_that_cannot_be_opened_is_explained(self):
        self.assert_fault_at_end(opening("in", READ), "granted no folder", "--files", arguments=[])
        self.assert_fault_at_end(opening("absent", READ), "cannot open the file 'absent': No such file")
        self.assert_fault_at_end(opening("", WRITE), "the name is empty")

    def test_no_path_leaves_the_granted_folder(self):
        outside = self.folder / self.write("granted-not/kept", "as it was")
        (self.granted / "link").symlink_to(outside)
        (self.granted / "door").symlink_to(outside.parent)
        (self.granted / "dangling").symlink_to(outside.parent / "new")
        for path in ["../granted-not/kept", str(outside), "link", "door/kept", "door/new", "dangling",
                     "none/../link", "."]:
            for trap in READ, WRITE:
                with self.subTest(path=path, trap=trap):
                    self.assert_fault_at_end(opening(path, trap), "outside the folder given to --files")
        self.assertEqual({file.name: file.read_text() for file in outside.parent.iterdir()}, {"kept": "as it was"})

    def test_a_path_may_wander_inside_the_folder(self):
        (self.granted / "below").mkdir()
        (self.granted / "below/link").symlink_to("../in")
        for path in "below/../in", "below/link":
            self.assertEqual(values(self.result_of(opening(path, READ) + "trap 22", *GRANTED)), [97])

    def test_files_are_bounded(self):
        self.assertEqual(len(values(self.result_of(opening("in", READ) * 64, *GRANTED))), 64)
        self.assert_fault_at_end(opening("in", READ) * 65, "64 files are open already")
        endless = opening("out", WRITE) + "again: " + writing("x") + "bra again"
        self.assertEqual(self.result_of(endless, *GRANTED, "--max-output=100", code=4)["error"]["kind"], "output")
        self.assertEqual((self.granted / "out").read_text(), "x" * 100)


class Overlaps(SsmTest):
    # A program, the line of its first overlap, and the message.
    CASES = [
        ("ldc 1\nsth\nldc 1999\nstr SP\nldc 2\nldc 3", 5,
         "the stack overwrites the heap: ldc 2 pushes at 2000, and the heap runs from 2000 to 2000 (HP = 2001)"),
        ("ldc 1\nsth\nldc 1998\nstr SP\nldms -9 3", 5, "ldms -9 3 pushes at 2000"),
        ("ajs 2100\nldc 1\nsth\nsth", 3,
         "the heap overwrites the stack: sth stores at 2000, and the stack runs from 23 to 2122"),
        ("ldc 0\nstr HP\nldc 1\nldc 2\nstmh 2", 5,
         "the heap overwrites the code: stmh 2 stores at 0, and the code runs from 0 to 10")]

    def test_the_first_gives_one_warning_with_both_addresses(self):
        for source, line, message in self.CASES:
            for watched in [], ["--profile"]:
                with self.subTest(source=source, watched=watched):
                    [warning] = self.result_of(source, *watched)["warnings"]
                    self.assertEqual((warning["kind"], warning["line"]), ("overlap", line))
                    self.assertIn(message, warning["message"])

    def test_a_key_makes_it_a_fault(self):
        for source, line, message in self.CASES:
            self.assert_error(source, line, message, "raise heap.start", arguments=["--set", "heap.overlap=fault"])

    def test_coming_close_is_none(self):
        for source in ["ldc 1\nsth\nldc 1998\nstr SP\nldc 2",  # The cell below the heap.
                       "ldc 1\nsth\nldc 2000\nstr SP\nldc 2",  # The cell at HP.
                       "ldc 1999\nstr SP\nldc 2\nldc 3",  # Nothing is in the heap yet.
                       "ldc 1\nsth\nldc 1999\nstr SP\nlink 9\nldc 5\nldc 2000\nsta 0",  # Only pushes count.
                       "ldc 12\nstr HP\nldc 1\nsth"]:  # A spare cell after the code.
            with self.subTest(source=source):
                self.assertEqual(self.result_of(source)["warnings"], [])


class Errors(SsmTest):
    def test_assembly_errors_say_what_to_write(self):
        for line, advice in [("lcd 3", "did you mean 'ldc'?"), ("ldml 1, 2", "separated by blanks"),
                             ("str rr", "write it in capitals: RR"), ("main", "put a ':' after it"),
                             ("ldml 1", "needs 2 operands, and has 1"), ("bra strat", "did you mean 'start'?"),
                             ("bra end\nend:", "no instruction follows it"), ("ldc\u00a01", "U+00A0"),
                             ("\x1b[32mnop", "colour code")]:
            with self.subTest(line=line):
                self.assert_error("start: nop\n" + line, 2, advice, code=3)

    def test_running_out_of_memory_names_the_key(self):
        for source, line, code, cause in [("nop\n" * 5000, 5000, 3, "takes 5001 words"),
                                          ("ajs 6000\nldc 1", 2, 1, "stack overflow"),
                                          ("ldc 5000\nstr HP\nldc 1\nsth", 4, 1, "the heap is full")]:
            with self.subTest(cause=cause):
                self.assert_error(source, line, cause, "--set memory.size=", code=code)
                self.result_of(source, "--set", "memory.size=2500000")
        self.assertEqual(self.result_of("nop\n" * 4999)["steps"], 5000)

    def test_a_fault_gives_its_values_and_calls(self):
        source = "bsr outer\nouter: link 0\nbsr inner\ninner: ldc 7\nldc 0\ndiv"
        self.assert_error(source, 6, "division by zero: 7 div 0", "(return address), 7, 0",
                          "in inner, called from p.ssm:3\n  in outer, called from p.ssm:1")

    def test_a_return_that_goes_astray_is_traced_back(self):
        self.assert_error("bsr f\nhalt\nf: ldc 9999\nret", 4,
                          "did not go back to the call of f at p.ssm:1, but to 9999")

    def test_limits_stop_a_run(self):
        source = "again: ldc 1\ntrap 0\nbra again"
        report = self.assert_error(source, 2, "--max-steps", code=4, arguments=["--max-steps=10000"])
        self.assertEqual((report["steps"], report["output"]), (10000, "1" * 3333))
        self.assert_error(source, 2, "more than 10 bytes", code=4, arguments=["--max-output=10"])
        self.assert_error("again: bra again", 1, "--timeout", code=4, arguments=["--timeout=20"])

    def test_a_huge_block_is_a_fault(self):
        for line in "ldms 0 0x7fffffff", "stmh 0x7fffffff":
            self.assert_error(line, 1, "memory runs from 0 to 4999")


class Devices(SsmTest):
    DOUBLE = "trap 10\nlds 0\nadd\ntrap 0\nldc 33\ntrap 1"

    def test_only_utrecht_ends_the_line_after_a_number(self):
        self.assertEqual(self.run_source(self.DOUBLE, name=self.name, input="21").stdout, "42!")
        self.assertEqual(self.result_of("; machine: ssm-utrecht\n" + self.DOUBLE, input="21")["output"], "42\n!")

    def test_traps_go_through_the_device(self):
        self.write("in", "4\r\n")
        self.result_of(self.DOUBLE, "--set", "video={device: file, input: in, output: out}")
        self.assertEqual((self.folder / "out").read_text(), "8!")
        script = "video={device: scripted, script: [{read: 4}, {write: %d}, {write: '!'}]}"
        self.result_of(self.DOUBLE, "--set", script % 8)
        self.assert_error(self.DOUBLE, 4, "'8'", "'9'", arguments=["--set", script % 9])
        self.assertEqual(self.result_of(self.DOUBLE, "--set", "video.device=screen", input="5")["output"], "10!")


class Extension(SsmTest):
    def test_a_disabled_instruction_cannot_be_written_or_forged(self):
        disabled = ["--set", "instructions.disable=[mul]"]
        self.assert_error("nop\nMUL", 2, "leaves out mul", code=3, arguments=disabled)
        forged = "ldc 6\nldc 7\nldc 8\nldc here\nsta 0\nhere: add"
        self.assertEqual(values(self.result_of(forged)), [42])
        self.assert_error(forged, 6, "the opcode of mul", "assembled as add", arguments=disabled)

    def test_costs_add_up(self):
        report = self.result_of("bsr f\nhalt\nf: ldc 1\nldc 2\nmul\nstr RR\nret",
                                "--set", "instructions.cost={mul: 20, ret: 3, ldc: 0}")
        self.assertEqual((report["steps"], report["cost"]), (7, 26))

    def test_a_machine_file_defines_instructions(self):
        self.write("m.yaml", "extends: ssm\ninstructions:\n  define:\n    square: {body: lds 0 mul}\n"
                             "    half: {lua: 'm:push(m:pop() // 2)'}")
        self.assertEqual(values(self.result_of("ldc 6\nsquare\nhalf", "-m", "m.yaml")), [18])

    def test_the_example_plugin(self):
        self.copy_plugin_example("ssm-loop")
        self.assert_examples_pass(self.folder, "-m", "machine.yaml")
        self.assert_error("nop\nl: loop 9999 l", 2, "loop 9999 l reads the address", arguments=["-m", "machine.yaml"])
        self.assertIn("does not accept the instruction loop",
                      self.samvm("asm", "--portable", "-m", "machine.yaml", "triangle.ssm", code=3).stderr)


class Commands(SsmTest):
    def test_the_examples(self):
        self.assert_examples_pass(EXAMPLES / "ssm")

    def test_a_listing_assembles_to_the_same_words_and_notes(self):
        odd = self.write("odd.ssm", 'add:\nldc add\nannote SP 0 0 red "a \\"b\\" ; c"\n'
                         "add: bra 0\nldr R4\nldc 0xFFFFFFFF 1 2\nunused:")
        for source in [*(EXAMPLES / "ssm").glob("*.ssm"), odd]:
            with self.subTest(source=source):
                listing = self.samvm("asm", "--portable", source).stdout
                self.assertEqual(self.samvm("asm", self.write("listing.ssm", listing)).stdout, listing)
                first, second = (json.loads(self.samvm("run", "--json", each, input="3\n0\n").stdout)
                                 for each in (source, "listing.ssm"))
                # The listing leaves out a label that does not count.
                first["warnings"] = [warning for warning in first["warnings"] if warning["kind"] != "repeated-label"]
                self.assertEqual(first, second)
        self.assertIn('annote SP 0 0 red "a \\"b\\" ; c"', listing)

    def test_sweep_finds_the_least_memory(self):
        # 5 words of code, 16 spare cells and 101 of stack.
        source = self.write("p.ssm", "ajs 100\nldc 1")
        self.assertIn("122", self.samvm("sweep", "--least", "memory.size", source).stdout)
