"""--check: each kind of finding, beside the nearest sound program, which must stay silent."""
import json

from harness import BUILD, EXAMPLES, ROOT, TEST_PLUGINS, SamvmTest

BENCHMARKS = ROOT / "tests" / "bench" / "programs"
CALL = "PUSHIMM 0 LINK JSR f POPFBR STOP\n"
NEW_PAIR = "PUSHIMM 0 PUSHIMM 2 MALLOC\n"
FREE_AND_STOP = "\nFREE STOP"
# test_verifier.py has these, which are found before the run.
VERIFIERS_KINDS = ("stack-height", "call-mismatch", "bad-offset", "unpaired-link", "falls-through", "wrong-jump")


class CheckTest(SamvmTest):
    machine = "sam-2.6"

    def warnings(self, source, *options, machine=None, code=0, **more):
        return self.report(source, "--check", "-m", machine or self.machine, *options, code=code, **more)["warnings"]

    def assert_finds(self, source, kind, line, *parts, options=(), **more):
        """The run has this one finding, with `parts` in its message or notes."""
        with self.subTest(source=source):
            warnings = [each for each in self.warnings(source, *options, **more) if each["kind"] not in VERIFIERS_KINDS]
            self.assertEqual([(each["kind"], each["line"]) for each in warnings], [(kind, line)], warnings)
            self.assert_mentions("\n".join([warnings[0]["message"], *warnings[0]["notes"]]), *parts)

    def assert_silent(self, *sources, options=(), **more):
        for source in sources:
            with self.subTest(source=source):
                self.assertEqual(self.warnings(source, *options, **more), [])


class Heap(CheckTest):
    def test_an_access_outside_its_object(self):
        read = NEW_PAIR + "DUP PUSHIMM {} ADD PUSHIND ADDSP -1" + FREE_AND_STOP
        write = NEW_PAIR + "DUP PUSHIMM {} ADD PUSHIMM 9 STOREIND" + FREE_AND_STOP
        self.assert_silent(read.format(0), read.format(1), write.format(0), write.format(1))
        self.assert_finds(read.format(2), "outside-object", 2, "reads offset 2", "2 cells", "MALLOC at p.sam:1")
        self.assert_finds(read.format(-1), "outside-object", 2, "reads offset -1")
        self.assert_finds(write.format(2), "outside-object", 2, "writes offset 2")
        self.assert_finds("PUSHIMM 3000\nPUSHOFF 0 PUSHIMM 1 STOREIND STOP", "outside-object", 2,
                          "outside every live heap object")

    def test_an_overrun_into_the_next_object(self):
        source = NEW_PAIR + "PUSHIMM 2 MALLOC ADDSP -1\nPUSHIMM {} ADD PUSHIMM 9 STOREIND STOP"
        self.assert_silent(source.format(2), machine="sam-2.2")
        self.assert_finds(source.format(4), "outside-object", 3, "MALLOC at p.sam:1", machine="sam-2.2")

    def test_a_string_with_no_end(self):
        source = NEW_PAIR + "DUP PUSHIMMCH 'a' STOREIND DUP PUSHIMM 1 ADD PUSHIMMCH '{}' STOREIND\nDUP WRITESTR"
        self.assert_silent(source.format("\\0") + FREE_AND_STOP)
        self.assertIn(("outside-object", 3),
                      [(each["kind"], each["line"]) for each in self.warnings(source.format("b") + FREE_AND_STOP)])

    def test_a_freed_object(self):
        freed = NEW_PAIR + "DUP FREE\n"
        self.assert_finds(freed + "PUSHIND ADDSP -1 STOP", "use-after-free", 3, "reads", "MALLOC at p.sam:1",
                          "FREE at p.sam:2")
        self.assert_finds(freed + "PUSHIMM 1 STOREIND STOP", "use-after-free", 3, "writes")
        self.assert_finds(freed + "FREE STOP", "use-after-free", 3, "freed before", code=1)

    def test_a_freed_object_whose_cells_were_allocated_again(self):
        source = NEW_PAIR + "DUP FREE\nPUSHIMM 2 MALLOC\nPUSHOFF {} PUSHIMM 1 STOREIND FREE ADDSP -1 STOP"
        self.assert_silent(source.format(2))
        self.assert_finds(source.format(1), "use-after-free", 4, "FREE at p.sam:2")

    def test_leaks_are_counted_by_line(self):
        source = "PUSHIMM 3\nloop: PUSHIMM 2 MALLOC ADDSP -1\nPUSHIMM 1 SUB DUP JUMPC loop\nPUSHIMM 1 MALLOC FREE STOP"
        self.assert_finds(source, "leak", 2, "3 objects", "6 cells")
        self.assert_silent(source, options=["--set", "heap.policy=mark-sweep"])
        self.assert_silent(source.replace("FREE", "ADDSP -1"), machine="sam-2.2")

    def test_objects_are_followed_as_collectors_move_them(self):
        source = ("PUSHIMM 50 MALLOC ADDSP -1 PUSHIMM 300\nPUSHIMM 2 MALLOC SWAP\n"
                  "loop: PUSHIMM 50 MALLOC ADDSP -1 PUSHIMM 1 SUB DUP JUMPC loop ADDSP -1\nPUSHIMM {} ADD PUSHIND STOP")
        for policy in ("copying", "mark-sweep", "mark-compact"):
            more = {"machine": "sam-2.2", "options": ["--set", f"heap.policy={policy}"]}
            self.assert_silent(source.format(2), **more)
            self.assert_finds(source.format(3), "outside-object", 4, "MALLOC at p.sam:2", **more)


class NeverWritten(CheckTest):
    def test_a_jump_an_address_and_an_output(self):
        for use, what in (("JUMPC end", "a jump"), ("PUSHIMM 1 LESS NOT JUMPC end", "a jump"), ("WRITE", "an output"),
                          ("PUSHIND ADDSP -1", "an address"), ("PUSHIMM 0 STOREIND", "an address"),
                          ("ITOF WRITEF", "an output")):
            source = "PUSHIMM 0 {}\nPUSHOFF 1\n" + use + "\nend: ADDSP -1 STOP"
            self.assert_silent(source.format("PUSHIMM 0"))
            self.assert_finds(source.format("ADDSP 1"), "never-written", 3, what, "ADDSP 1 at p.sam:1",
                              "PUSHOFF 1 at p.sam:2")

    def test_a_cell_of_a_new_object(self):
        source = NEW_PAIR + "DUP PUSHIMM 5 STOREIND\nDUP PUSHIMM {} ADD PUSHIND WRITE" + FREE_AND_STOP
        self.assert_silent(source.format(0))
        self.assert_finds(source.format(1), "never-written", 3, "MALLOC at p.sam:1")

    def test_what_an_earlier_frame_left_is_no_value(self):
        self.assert_finds("PUSHIMM 0 LINK JSR f JSR g POPFBR STOP\nf: PUSHIMM 7 ADDSP -1 JUMPIND\n"
                          "g: ADDSP 1\nWRITE JUMPIND", "never-written", 4, "in g, called from p.sam:1")

    def test_moving_one_is_no_mistake(self):
        self.assert_silent("ADDSP 2 DUP SWAP STOREOFF 0 PUSHOFF 1 STOREOFF 0 ADDSP -1 PUSHIMM 1 STOREOFF 0 STOP",
                           "PUSHIMM 0 ADDSP 1 PUSHIMM 0 AND JUMPC end end: STOP")

    def test_zeros_count_as_written_on_a_machine_that_was_chosen_for_them(self):
        source = "ADDSP 2\nWRITE PUSHIMM 1 MALLOC PUSHIMM 1 ADD\nPUSHIND WRITE STOP"

        def lines(source, *options):
            return [each["line"] for each in self.report(source, "--check", *options)["warnings"]]
        self.assertEqual(lines(source, "-m", "sam-2.2"), [])
        self.assertEqual(lines("// machine: sam-2.2\n" + source), [])
        self.assertEqual(lines(source), [2])
        self.assertEqual(lines(source, "--set", "check.zeros=all"), [])
        self.assertEqual(lines(source, "-m", "sam-2.2", "--set", "check.zeros=none"), [2, 3])


class Types(CheckTest):
    def test_a_float_as_an_integer_and_the_reverse(self):
        self.assert_finds("PUSHIMMF 1.5 PUSHIMM 2\nADD STOP", "wrong-type", 2, "FLOAT 1.5 as an integer")
        self.assert_finds("PUSHIMMF 1.5 PUSHIMM 2\nADDF STOP", "wrong-type", 2, "INT 2 as a float", "ITOF")
        self.assert_finds("PUSHIMMF 1.5 DUP\nWRITE STOP", "wrong-type", 2)
        self.assert_finds("PUSHIMM 2 DUP\nWRITEF STOP", "wrong-type", 2)
        self.assert_finds("PUSHIMMF 1.5 PUSHIMMF 2.5\nLESS STOP", "wrong-type", 2)
        self.assert_finds("PUSHIMMF 1.5\nITOF STOP", "wrong-type", 2)
        self.assert_silent("PUSHIMMF 1.5 PUSHIMM 2 ITOF ADDF FTOI PUSHIMM 1 ADD STOP",
                           "PUSHIMM 0 PUSHIMMF 1.5 ADDF STOP",
                           "PUSHIMMF 1.5 DUP EQUAL STOP", "PUSHIMMF -1.5 ISNEG STOP",
                           "PUSHIMMCH 'a' PUSHIMM 1 ADD DUP WRITECH STOP")

    def test_an_indirect_jump_to_no_program_address(self):
        self.assert_finds("PUSHIMM 0 PUSHIMM 3\nJUMPIND STOP", "bad-target", 2, "INT 3")
        self.assert_finds("PUSHIMM 2\nJSRIND STOP", "bad-target", 2)
        self.assert_finds(CALL + "f: PUSHIMM 99\nJUMPIND", "bad-target", 3, "left 1 cell on top", code=1)
        self.assert_silent("PUSHIMM 0 PUSHIMMPA end JUMPIND end: STOP",
                           "PUSHIMM 0 PUSHIMMPA table PUSHIMM 1 ADD JUMPIND table: JUMP table STOP")

    def test_null_checks_and_pointer_arithmetic(self):
        for body in ("DUP ISNIL JUMPC end", "DUP PUSHIMM 0 EQUAL JUMPC end", "DUP PUSHIMMMA 0 EQUAL NOT JUMPC end",
                     "DUP JUMPC end", "DUP DUP PUSHIMM 2 ADD LESS JUMPC end", "DUP DUP CMP JUMPC end",
                     "DUP PUSHIMM 2 ADD PUSHOFF 1 SUB WRITE", "DUP PUSHIMM 9 ADD PUSHIMM 8 SUB PUSHIMM 5 STOREIND",
                     "PUSHIMM 1 PUSHOFF 1 ADD PUSHIMM 5 STOREIND",
                     "DUP FREE DUP ISNIL JUMPC end ADDSP -1 PUSHIMM 1 MALLOC",
                     "PUSHIMM 2 MALLOC DUP PUSHOFF 1 SUB PUSHOFF 1 ADD PUSHIMM 5 STOREIND FREE"):
            self.assert_silent(NEW_PAIR + body + "\nend: FREE STOP")


class Pointers(CheckTest):
    def test_swapped_operands_of_a_store(self):
        source = "PUSHIMM 1 MALLOC\nPUSHOFF 0 PUSHIMM 7 STOREIND\n{} STOREIND\nDUP PUSHIND SWAP FREE STOP"
        self.assert_silent(source.format("PUSHOFF 0 PUSHIMM 42"))
        self.assert_finds(source.format("PUSHIMM 42 PUSHOFF 0"), "not-a-pointer", 3, "swapped", "PUSHIMM 42 at p.sam:3")

    def test_a_null_pointer_is_traced_to_its_maker(self):
        self.assert_finds(NEW_PAIR + "DUP PUSHIMM 0 STOREIND\nDUP PUSHIND\nPUSHIND ADDSP -1" + FREE_AND_STOP,
                          "not-a-pointer", 4, "null pointer", "PUSHIND at p.sam:3", "PUSHIMM 0 at p.sam:2")

    def test_a_pointer_as_a_number(self):
        source = "PUSHIMM 1 MALLOC DUP PUSHIMM 6 STOREIND\nDUP {} PUSHIMM 7 TIMES\nSWAP FREE STOP"
        self.assert_silent(source.format("PUSHIND"))
        self.assert_finds(source.format(""), "pointer-as-number", 2, "MALLOC at p.sam:1", "PUSHIND missing")

    def test_a_result_string_with_no_end(self):
        source = "PUSHIMM 2\nMALLOC\nDUP PUSHIMMCH 'a' STOREIND\n{}\nSTOP"
        self.assert_silent(source.format("DUP PUSHIMM 1 ADD PUSHIMMCH '\\0' STOREIND"), 'PUSHIMMSTR "a" STOP')
        self.assert_finds(source.format(""), "unterminated-string", 2, "after its 1 character")


class Notes(CheckTest):
    def findings(self, source):
        return [(each["severity"], each["kind"], each["line"]) for each in self.warnings(source)]

    def test_leaks_are_one_note_unless_the_program_frees(self):
        leaks = "PUSHIMM 0\nPUSHIMM 1 MALLOC\nPUSHIMM 1 MALLOC ADDSP -2\n"
        self.assertEqual(self.findings(leaks + "STOP"), [("note", "leak", 2)])
        self.assertEqual(self.findings(leaks + "PUSHIMM 1 MALLOC FREE STOP"),
                         [("warning", "leak", 2), ("warning", "leak", 3)])

    def test_what_the_result_reaches_is_no_leak(self):
        self.assert_silent("PUSHIMM 1 MALLOC DUP PUSHIMM 1 MALLOC STOREIND PUSHIMM 1 MALLOC FREE STOP")

    def test_globals_are_one_note_and_notes_come_last(self):
        source = "PUSHIMM 1 STOREABS 3000\nPUSHIMM 2 STOREABS 3001\nPUSHIMMF 1.5 WRITE PUSHABS 3000 STOP"
        self.assertEqual(self.findings(source), [("warning", "wrong-type", 3), ("note", "outside-object", 1)])

    def test_spare_cells_are_a_note_only_when_nothing_else_is_wrong(self):
        self.assertEqual(self.findings("PUSHIMM 1 PUSHIMM 2 STOP"), [("note", "stack-at-stop", 1)])
        self.assertIn(("warning", "stack-at-stop", 1), self.findings("PUSHIMMF 1.5 WRITE PUSHIMM 1 DUP STOP"))


class Calls(CheckTest):
    def test_a_return_with_another_sp_or_fbr(self):
        self.assert_finds("PUSHIMM 1 JSR f PUSHIMM 0 JSR f ADDSP -4 STOP\n"
                          "f: SWAP DUP JUMPC one SWAP PUSHIMM 1 SWAP PUSHIMM 2 SWAP\n"
                          "JUMPIND\none: SWAP PUSHIMM 1 SWAP JUMPIND", "bad-return", 3,
                          "SP = 6, where the call left it at 4", "JSR f at p.sam:1", "2 cells too many")
        self.assert_silent("JSR f STOP f: PUSHIMM 1 SWAP JUMPIND")
        self.assert_finds(CALL + "f: LINK ADDSP -1\nJUMPIND", "bad-return", 3, "FBR = 3, where the call left it at 1")
        self.assert_silent(CALL + "f: LINK POPFBR JUMPIND")

    def test_a_store_over_the_frame(self):
        store = CALL + "f: ADDSP 1 PUSHIMM 4\nSTOREOFF {}\nADDSP -1 JUMPIND"
        self.assert_silent(store.format(-1), store.format(2))
        self.assert_finds(store.format(0), "frame-overwritten", 3, "INT 4 over the saved FBR")
        self.assert_finds(CALL + "f: PUSHIMMPA g\nSTOREOFF 1 JUMPIND\ng: POPFBR STOP", "frame-overwritten", 3,
                          "the return address", "JSR f at p.sam:1")
        self.assert_finds("PUSHIMM 0 PUSHFBR PUSHSP PUSHIMM 1 SUB POPFBR JSR f POPFBR STOP\n"
                          "f: PUSHFBR PUSHIMM 4\nSTOREIND JUMPIND", "frame-overwritten", 3, "the saved FBR")

    def test_a_finding_names_a_function_whose_return_address_was_overwritten(self):
        warnings = self.warnings(CALL + "f: PUSHIMM 80 STOREOFF 1\nPUSHIMMF 1.5 WRITE STOP")
        self.assertIn("in f, called from p.sam:1", warnings[1]["notes"])

    def test_the_stack_at_stop(self):
        self.assert_finds("PUSHIMM 1 PUSHIMM 2\nSTOP", "stack-at-stop", 2, "2 cells")
        self.assert_finds("STOP", "stack-at-stop", 1, "0 cells")

    def test_conventions_that_compilers_use(self):
        self.assert_silent(
            # The callee makes the frame.
            "ADDSP 1 PUSHIMM 4 JSR f ADDSP -1 STOP f: LINK PUSHOFF -2 STOREOFF -3 UNLINK RST",
            # A main function with no result.
            "ADDSP 1 LINK JSR f UNLINK STOP f: RST",
            # A method found through an object's table.
            "PUSHIMM 0 PUSHIMM 1 MALLOC DUP PUSHIMMPA f STOREIND LINK PUSHOFF -1 PUSHIND JSRIND UNLINK FREE STOP "
            "f: PUSHIMM 7 STOREOFF -2 RST",
            # A result passed by reference, and a variable of an enclosing function through the static link.
            "ADDSP 1 PUSHSP PUSHIMM 1 SUB LINK JSR f UNLINK ADDSP -1 DUP WRITE STOP "
            "f: PUSHOFF -1 PUSHIMM 3 STOREIND RST",
            CALL + "f: PUSHIMM 5 PUSHFBR LINK JSR g POPFBR ADDSP -2 RST g: PUSHOFF -1 PUSHIMM 2 ADD PUSHIND WRITE RST",
            # Locals dropped by setting SP, and an exception that cuts the stack back.
            CALL + "f: ADDSP 3 PUSHFBR PUSHIMM 2 ADD POPSP JUMPIND",
            CALL + "f: LINK JSR g STOP g: PUSHOFF 0 POPFBR PUSHFBR PUSHIMM 2 ADD POPSP JUMPIND",
            # A tail call, and a later frame that uses the cells of an earlier one's linkage.
            CALL + "f: JUMP g g: JUMPIND",
            "PUSHIMM 0 LINK JSR f POPFBR ADDSP 2 PUSHIMM 1 STOREOFF 1 PUSHIMM 1 STOREOFF 2 ADDSP -2 STOP f: JUMPIND")
        self.assert_silent("ADDSP 1 PUSHFBR PUSHIMM 4 FSET 1 JSR f ADDSP -1 POPFBR STOP "
                           "f: PUSHOFF 1 STOREOFF -1 JUMPIND", machine="sam-2.2")


class Ssm(CheckTest):
    machine = "ssm"

    def test_a_never_written_local(self):
        for use, what in (("brf end", "a jump"), ("neg\ntrap 0", "an output"), ("lda 0", "an address")):
            source = "link 2\nldc 0\nstl 1\nldl {}\n" + use + "\nend: halt"
            self.assert_silent(source.format(1))
            self.assert_finds(source.format(2), "never-written", 5 + use.count("\n"), what, "link 2 at p.sam:1")

    def test_a_store_over_the_return_address(self):
        source = "ldc 0\nbsr f\nend: halt\nf: link 0\nldc 1\nstl {}\nunlink\nret"
        self.assert_silent(source.format(-2))
        self.assert_finds(source.format(-1), "frame-overwritten", 6, "bsr f at p.sam:2", code=1)

    def test_a_return_to_no_instruction(self):
        self.assert_finds("bsr f\nhalt\nf: link 0\nret", "bad-target", 4, "left 1 cell on top", code=1)
        self.assert_finds("bsr f\nhalt\nf: ldc 0\nret", "bad-target", 4, "start of the program",
                          options=["--max-steps", "50"], code=4)

    def test_a_return_with_another_mp_matters_once_mp_is_used(self):
        source = "link 1\nldr MP\nbsr f\n{}\nldl 1\nhalt\nf: ldrr MP SP\nret"
        self.assert_silent(source.format("str MP"))
        self.assert_finds(source.format("nop"), "bad-return", 8, "ldl 1 at p.sam:5")

    def test_conventions_that_compilers_use(self):
        self.assert_silent(
            "ldc 1\nldc 2\nbsr f\nhalt\nf: link 0\nunlink\nsts -2\najs -1\nret",  # The callee drops the arguments.
            "bsr f\ntrap 0\nhalt\nf: ldc 5\nswp\nret",  # The result goes under the return address.
            "bsr f\nhalt\nf: str R5\nldr R5\nret",
            "ldc f\njsr\nhalt\nf: ldc g\nret\ng: ret",
            "ldc 7\najs -1\najs 1\ntrap 0",
            "ajs 3\nlds -1\ntrap 0\nldc 3000\nlda 0\ntrap 0",  # Memory starts as zeros.
            "link 2\nldc 4\nstl 1\nldml 1 2\nstmh 2\nldh -1\ntrap 0")


class FromOutside(CheckTest):
    plugin = ["--plugin", TEST_PLUGINS / "own_checker.so"]

    def run_counter(self, *options):
        frozen = ROOT / "tests" / "frozen" / "0.1"
        return self.samvm("run", "--json", "-m", frozen / "counter.machine.yaml", *options, frozen / "ten.letters",
                          env={"SAMVM_PLUGIN_PATH": str(BUILD / "frozen" / "0.1")})

    def test_a_machine_offers_its_own_checker(self):
        def kinds(*options):
            done = self.run_counter(*self.plugin, *options)
            self.assertNotIn("adds nothing", done.stderr)
            return [each["kind"] for each in json.loads(done.stdout)["warnings"]]
        self.assertEqual(kinds(), [])
        self.assertEqual(kinds("--check"), ["too-large"])
        self.assertEqual(kinds("--set", "observers=[check]", "--set", "check.most=4"), ["too-large", "too-large"])
        self.assertEqual(kinds("--check", "--set", "check.most=10", "--set", "check.ignore=too-large"), [])
        self.assertIn("--check adds nothing", self.run_counter("--check").stderr)

    def test_an_instruction_is_followed_by_its_declared_effect(self):
        options = [*self.plugin, "--set", "instructions.sets=[sam, sam-2.6, declared]"]
        self.assert_finds("PUSHIMM 0 ADDSP 1 NEGATE\nWRITE STOP", "never-written", 2, options=options)
        self.assert_finds("PUSHIMMF 1.5\nNEGATE STOP", "wrong-type", 2, options=options)
        # IDLE's declaration is false, which only a run can tell.
        self.assert_silent("IDLE PUSHIMM 1 IDLE NEGATE STOP", options=[*options, "--set", "check.ignore=stack-height"])

    def test_the_checkers_of_processors_are_no_choices_of_their_own(self):
        self.assertNotIn("check-for", self.run_source("STOP", "--set", "observers=[chek]", code=2).stderr)


class WholeRuns(CheckTest):
    def test_a_finding_is_told_once_and_changes_nothing(self):
        source = "PUSHIMM 3\nloop: PUSHIMMF 1.5\nWRITE PUSHIMM 1 SUB DUP JUMPC loop STOP"
        plain, checked = self.report(source), self.report(source, "--check")
        self.assertEqual([each["line"] for each in checked["warnings"]], [3])
        self.assertEqual({**checked, "warnings": []}, plain)
        done = self.run_source(source, "--check")
        self.assertEqual(done.stdout, self.run_source(source).stdout)
        self.assertTrue(done.stderr.startswith("p.sam:3:1: warning: WRITE uses FLOAT 1.5 as an integer\n"), done.stderr)

    def test_kinds_can_be_ignored(self):
        source = "PUSHIMM 0 PUSHIMM 1 MALLOC\nSTOP"
        self.assert_finds(source, "leak", 1, options=["--set", "check.ignore=stack-at-stop"])
        self.assert_silent(source, options=["--set", "check.ignore=[leak, stack-at-stop]"])
        self.assertIn("'leak'", self.run_source(source, "--check", "--set", "check.ignore=leek", code=2).stderr)

    def test_defined_instructions_are_followed(self):
        machine = self.write("course.yaml", "extends: sam-2.6\ninstructions:\n  define:\n"
                             "    JUMPZ: {operand: label, body: NOT JUMPC $}\n    SQUARE: {body: DUP TIMES}\n")
        source = "PUSHIMM 0 {}\nSQUARE\nJUMPZ end end: STOP"
        self.assert_silent(source.format("PUSHIMM 2"), machine=machine)
        self.assert_finds(source.format("ADDSP 1"), "never-written", 3, machine=machine)

    def test_a_machine_with_nothing_to_check_says_so(self):
        done = self.samvm("run", "--check", EXAMPLES / "sam-yaml" / "factorial.yaml")
        self.assertIn("--check adds nothing", done.stderr)

    def assert_file_is_silent(self, *arguments):
        with self.subTest(arguments=arguments):
            report = json.loads(self.samvm("run", "--json", "--check", "--max-steps", 1_500_000, *arguments,
                                           input="3\n4\n5\n6\n0\n", code=None).stdout)
            self.assertIn(report["status"], ("halted", "limit"), report.get("error"))
            self.assertEqual(report["warnings"], [])

    def test_the_examples_are_silent(self):
        for pattern in ("*.sam", "bali/*.bali", "ssm/*.ssm"):
            self.assertTrue(list(EXAMPLES.glob(pattern)), pattern)
            for path in EXAMPLES.glob(pattern):
                self.assert_file_is_silent(path)

    def test_the_benchmarks_are_silent(self):
        for path in (BENCHMARKS / "sam").glob("*.sam"):
            self.assert_file_is_silent("-m", "sam-2.6" if "2.6" in path.name else "sam-2.2", path)
        for path in (BENCHMARKS / "ssm").glob("*.ssm"):
            self.assert_file_is_silent(path)

    def test_compiled_conformance_cases_are_silent(self):
        count = 0
        for machine, prefix in (("sam-2.2", "compiled-"), ("sam-2.6", "compiled-"), ("ssm", "prog-")):
            for case in map(json.loads, (ROOT / "tests" / "conformance" / f"{machine}.jsonl").read_text().splitlines()):
                if case["name"].startswith(prefix):
                    count += 1
                    self.assert_silent(case["source"], machine=machine, input=case.get("input", ""), code=None)
        self.assertGreater(count, 20)
