"""Points that must not be given or withheld, and the keys of suites that say more exactly what is wanted."""
from grading import DOUBLE, SEVEN, GradingTest

LEAK = "PUSHIMM 1 MALLOC ADDSP -1 "
GARBAGE = "PUSHIMM 50 again: PUSHIMM 100 MALLOC ADDSP -1 PUSHIMM 1 SUB DUP JUMPC again STOP"


class Fairness(GradingTest):
    def verdicts(self, name, test, programs, *options, **keys):
        """The message of one test for each program."""
        for number, program in enumerate(programs):
            self.write(f"s{number}/{name}", program)
        self.suite({"program": name, **test}, **keys)
        return self.messages(*options, "suite.yaml", *(f"s{number}" for number in range(len(programs))), code=None)

    def test_leaks_choose_the_machine_that_has_them(self):
        programs = [LEAK + SEVEN, "// machine: sam-2.2\n" + LEAK + SEVEN, "PUSHIMM 1 MALLOC FREE " + SEVEN]
        self.assertEqual(self.verdicts("p.sam", {"expect": {"leaks": 0}}, programs),
                         ["leaks: expected 0, got 1"] * 2 + [""])
        self.assertEqual(self.messages(self.write("own.sam", "// expect leaks: 0\n" + LEAK + SEVEN)),
                         ["leaks: expected 0, got 1"])

    def test_other_tests_of_that_program_keep_their_machine(self):
        self.write("p.sam", 'PUSHIMMSTR "hi" PUSHIND STOP')
        self.results(self.suite({"program": "p.sam", "expect": {"leaks": 1, "result": "h"}},
                                {"program": "p.sam", "expect": {"result": 2}}), code=0)

    def test_an_expectation_that_cannot_fail_gets_a_warning(self):
        self.write("p.sam", SEVEN)
        self.write("p.ssm", "ldc 1")
        self.write("p.yaml", "- [int 0, halt]")
        for machine, program, test, warning in (
                ("sam-2.2", "p.sam", {"expect": {"leaks": 0}}, "'leaks' cannot fail"),
                ("sam-2.2", "p.sam", {"expect": {"leaks": 2}}, "'leaks' cannot pass"),
                ("ssm", "p.ssm", {"expect": {"leaks": 0}}, "'leaks' cannot fail"),
                ("sam-2.6", "p.sam", {"expect": {"max_collections": 0}}, "'max_collections' cannot fail"),
                ("sam-2.6", "p.sam", {"expect": {"max_steps": 9}, "limits": {"steps": 9}}, "'max_steps' cannot fail"),
                ("sam-yaml", "p.yaml", {"expect": {"warnings": 0}}, "'warnings' cannot fail"),
                ("sam-2.6", "p.sam", {"expect": {"output": ""}, "set": {"video.device": "none"}}, "'output' cannot"),
                ("sam-2.6", "p.sam", {"input": "1", "set": {"video.device": "none"}}, "can read this input")):
            with self.subTest(machine=machine, test=test):
                self.suite({"program": program, **test}, machine=machine)
                warnings = self.samvm("test", "suite.yaml", code=None).stderr
                self.assert_mentions(warnings, "suite.yaml:1:", warning)
                self.assertEqual(warnings.count("warning:"), 1)
        self.suite({"program": "p.sam", "input": "1", "expect": {"leaks": 0, "max_steps": 9, "warnings": 0}},
                   {"program": "p.sam", "expect": {"max_collections": 0}})
        self.assertEqual(self.samvm("test", "suite.yaml").stderr, "")

    def test_a_failed_upload_earns_nothing(self):
        uploads = ["", " \r\n", "\ufeff", b"\xff\xfe", b"\0" * 512, "; to do\n// later\n", "main:\n"]
        self.write("call.ssm", "ldc 0\n")
        for test in ({}, {"harness": "call.ssm"}):
            self.assertEqual(self.verdicts("p.ssm", {"expect": {"result": 0}, **test}, [*uploads, "halt"]),
                             ["'p.ssm' is empty: it has no instruction"] * len(uploads) + [""])
        verdicts = self.verdicts("p.sam", {"expect": {"status": "assembly-error"}}, ["", "// a\n", b"%PDF-1.4\n", "NO"])
        self.assertEqual([bool(each) for each in verdicts], [True, True, True, False])

    def test_input_and_output_go_past_the_file_device(self):
        self.write("in.txt", "1\n")
        self.write("m.yaml", "extends: sam-2.2\nvideo: {device: file, input: in.txt, output: out.txt}")
        self.write("p.sam", "READ DUP WRITE STOP")
        self.suite({"program": "p.sam", "input": "5", "expect": {"result": 5, "output": "5"}},
                   {"program": "p.sam", "expect": {"output_contains": "1"}},
                   {"program": "p.sam", "input": "6", "expect": {"output": "0"}}, machine="m.yaml")
        first, second, third = self.results("suite.yaml")
        self.assertTrue(first["passed"] and second["passed"])
        self.assertEqual(self.shell(third["command"]).stdout, "6\nExit Status: 6\n")
        self.assertFalse((self.folder / "out.txt").exists())

    def test_a_pattern_must_match_one_file(self):
        for path in ("one/hw/fact_v2.sam", "one/__MACOSX/hw/fact.sam", "two/fact.sam", "two/a/fact2.sam", "none/x.sam"):
            self.write(path, SEVEN)
        self.assertEqual(self.messages(self.suite({"program": "**/fact*.sam"}), "one", "two", "none"),
                         ["", "'**/fact*.sam' could mean 'a/fact2.sam' or 'fact.sam', so neither was graded",
                          "'**/fact*.sam' is missing from the submission: no file matches it"])

    def test_input_and_output_may_come_from_files(self):
        self.write("big.in", "21\r\n".encode("utf-16"))
        self.write("big.out", "\ufeff42\r\n")
        test = {"input_file": "big.in", "expect": {"output_file": "big.out"}}
        self.assertEqual(self.verdicts("p.sam", test,
                                       [DOUBLE.replace("STOP", "DUP WRITE STOP"), "READ WRITE " + SEVEN]),
                         ["", "output: line 1: expected '42', got '21'"])

    def test_part_of_the_output(self):
        program = 'PUSHIMMSTR "all done" WRITESTR PUSHIMM 3 WRITE ' + SEVEN
        self.assertEqual(self.verdicts("p.sam", {"expect": {"output_contains": ["done\r\n3", "all"]}}, [program]), [""])
        self.assertEqual(self.verdicts("p.sam", {"expect": {"output_contains": "Done"}}, [SEVEN]),
                         ["output_contains: expected 'Done' in the output, but the output is empty"])

    def test_a_kind_of_fault(self):
        programs = ["PUSHIMM 1 PUSHIMM 0 DIV STOP", "ADD STOP", SEVEN]
        self.assertEqual(self.verdicts("p.sam", {"expect": {"fault": "division-by-zero"}}, programs),
                         ["", "fault: expected division-by-zero, got stack-underflow",
                          "status: expected fault, got halted"])
        self.samvm("test", self.write("own.sam", "// expect fault\n// expect status: fault\nADD"))

    def test_keys_for_one_test(self):
        self.write("p.sam", GARBAGE)
        self.suite({"program": "p.sam", "expect": {"max_collections": 0}, "set": {"memory.size": 10**6}},
                   {"program": "p.sam", "expect": {"max_collections": 3}, "set": {"memory": {"size": 2000}}},
                   {"program": "p.sam", "set": {"instructions.disable": ["SUB", "DIV"]}}, {"program": "p.sam"})
        large, small, disabled, plain = self.results("suite.yaml")
        self.assertTrue(large["passed"] and plain["passed"])
        self.assertRegex(small["message"], r"^max_collections: expected at most 3, got \d+$")
        self.assertIn("--set memory.size=2000", small["command"])
        self.assertEqual(self.shell(disabled["command"]).returncode, 3)
        self.assertTrue(self.results("--set", "memory.size=1000000", "suite.yaml")[1]["passed"])

    def test_keys_of_the_checker(self):
        test = {"expect": {"warnings": 0}}
        self.assertEqual(self.verdicts("p.sam", test, [LEAK + SEVEN], machine="sam-2.6"),
                         ["warnings: expected 0, got 1"])
        for options, more in ((["--set", "check.ignore=[leak]"], {}), ([], {"set": {"check.ignore": ["leak"]}})):
            self.assertEqual(self.verdicts("p.sam", {**test, **more}, [LEAK + SEVEN], *options, machine="sam-2.6"),
                             [""])
        self.suite({"program": "p.sam", "expect": {"result": 0}}, machine="sam-2.6")
        [result] = self.results("--set", "check.ignore=[leak]", "suite.yaml", "s0")
        self.assertNotIn("leak", result["details"])
        self.assertEqual(self.shell(result["command"]).stdout, "Exit Status: 7\n")

    def test_portable_refuses_what_the_original_tools_would(self):
        self.assertEqual(self.verdicts("p.sam", {}, [SEVEN.lower()]), [""])
        [result] = self.results("--portable", "suite.yaml", "s0")
        self.assertIn("the Java simulator does not accept", result["message"])
        self.assertEqual(self.shell(result["command"]).returncode, 3)

    def test_a_mistake_is_refused_with_its_line(self):
        self.write("a.x", "")
        source = {"source": "a.x"}
        for test, keys, cause in (
                ({"input_file": "gone"}, {}, "no file 'gone'"), ({"input": "", "input_file": "a.x"}, {}, "either"),
                ({"expect": {"output_file": "gone"}}, {}, "no file 'gone'"),
                ({"expect": {"output_contains": []}}, {}, "checks nothing"),
                ({"expect": {"output_contains": [" "]}}, {}, "empty"),
                ({"expect": {"fault": "x", "status": "halted"}}, {}, "status halted"),
                ({"set": {"memory.sise": 1}}, {}, "did you mean"), ({"set": {"memory.size": "x"}}, {}, "memory.size"),
                ({"set": {"extends": "ssm"}}, {}, "extends"), ({"set": {"check.ignore": ["lek"]}}, {}, "lek"),
                ({"expected": "output"}, {}, "'source'"), ({}, {"rejection": {"says": "error"}}, "'compile'"),
                (source, {"compile": ["cat"], "rejection": "error"}, "says: error"),
                ({**source, "expected": "output"}, {"compile": ["cat"]}, "a.x.expected")):
            with self.subTest(test=test, keys=keys):
                self.suite(test if "source" in test else {"program": "p.sam", **test}, **keys)
                self.assert_mentions(self.refusal("suite.yaml"), "suite.yaml:1:", cause)
