"""The three forms of a suite, and each thing that a test can expect."""
import os

from grading import DOUBLE, ENDLESS, SEVEN, GradingTest


class Expectations(GradingTest):
    def check(self, cases, machine="sam-2.6"):
        """Each case is a program, an `expect` in YAML, and the message, which is empty for a pass."""
        lines = [f"machine: {machine}", "limits: {steps: 1000}", "tests:"]
        for index, (program, expect, _) in enumerate(cases):
            lines.append(f"  - {{program: {self.write(f'p{index}.sam', program)}, expect: {{{expect}}}}}")
        messages = self.messages(self.write("suite.yaml", "\n".join(lines)), code=None)
        self.assertEqual(messages, [message for _, _, message in cases])

    def test_results_are_integers_floats_or_characters(self):
        self.check([
            (SEVEN, "result: 7", ""),
            (SEVEN, "result: 0x7", ""),
            ("PUSHIMM -7 STOP", "result: \u22127", ""),
            (SEVEN, "result: 6", "result: expected 6, got 7"),
            (SEVEN, "result: 7.0", "result: expected 7.0, got 7"),
            ("PUSHIMMF 7.0 STOP", "result: 7", "result: expected 7, got 7.0"),
            ("PUSHIMMF 0.1 STOP", "result: 0.10", ""),
            ("PUSHIMMF 0.00015 STOP", "result: 0.00015", ""),
            ("PUSHIMMF 0.0 PUSHIMMF 0.0 DIVF STOP", "result: NaN", ""),
            ("PUSHIMMCH 'a' STOP", "result: a", ""),
            ("PUSHIMMCH 'a' STOP", "result: b", "result: expected 'b', got 'a'"),
            ("PUSHIMMCH '7' STOP", "result: '7'", ""),
            ("PUSHIMMCH '7' STOP", "result: 7", "result: expected 7, got '7'"),
        ])

    def test_the_stack_is_compared_whole(self):
        many = "PUSHIMM 1 " * 20 + "STOP"
        self.check([
            ("PUSHIMM 1 PUSHIMMF 2.5 PUSHIMMCH 'c' STOP", "stack: [1, 2.5, c]", ""),
            ("STOP", "stack: []", ""),
            ("PUSHIMM 1 PUSHIMM 2 STOP", "stack: [1]", "stack: expected [1], got [1, 2]"),
            (SEVEN, "stack: [7, 0]", "stack: expected [7, 0], got [7]"),
            (many, f"stack: {[1] * 19 + [2]}", "stack: cell 19: expected 2, got 1"),
        ])

    def test_output_is_compared_without_line_ends_and_trailing_blanks(self):
        program = 'PUSHIMMSTR "a  " WRITESTR PUSHIMM 2 WRITE STOP'
        self.check([
            (program, r'output: "a\r\n2\t\r\n\r\n"', ""),
            (program, "output: [a, 2]", ""),
            (program, r'output: " a\n2"', "output: line 1: expected ' a', got 'a'"),
            (program, r'output: "a\n\n2"', "output: line 2: expected '', got '2'"),
            (program, "output: a", "output: line 2: expected no more, got '2'"),
            (program, "output: ''", "output: line 1: expected no more, got 'a'"),
            (program, "output: [a, 2, 3]", "output: line 3: expected '3', but the output has ended"),
            (f'PUSHIMMSTR "{"x" * 99}a" WRITESTR STOP', f"output: {'x' * 99}b",
             f"output: line 1: from character 80, expected '{'x' * 20}b', got '{'x' * 20}a'"),
        ])

    def test_characters_that_look_alike_are_named(self):
        self.write("p.sam", '// expect output: a b\nPUSHIMMSTR "a\u00a0b" WRITESTR STOP')
        self.assertIn("(U+00A0 in place of U+0020)", self.messages("p.sam")[0])

    def test_the_size_of_a_program_can_be_limited(self):
        self.write("exact.sam", SEVEN)
        self.write("over.sam", SEVEN + " ")
        limits = {"program_size": len(SEVEN)}
        too_large = f"is larger than the limit of {len(SEVEN)} bytes (limits.program_size)"
        self.assertEqual(self.messages(self.suite({"program": "exact.sam"}, {"program": "over.sam"}, limits=limits)),
                         ["", f"'over.sam' {too_large}"])
        for command in (["cat", "{source}"], ["cp", "{source}", "{output}"]):
            suite = self.suite({"source": "*.sam", "expect": {"result": 7}}, limits=limits, compile=command)
            self.assertEqual(self.messages(suite), ["", f"the compiler exited with code 0, but its output {too_large}"])

    def test_strings_leaks_steps_and_cost(self):
        self.check([
            ('PUSHIMMSTR "hi" STOP', "string: hi, leaks: 1", ""),
            ('PUSHIMMSTR "hi" STOP', "string: ho, leaks: 0",
             "string: expected 'ho', got 'hi'; leaks: expected 0, got 1"),
            (SEVEN, "string: hi", "string: expected 'hi', but the result, INT 7, points to no string"),
            ("PUSHIMM 1 MALLOC FREE STOP", "leaks: 0", ""),
            (SEVEN, "max_steps: 2, max_cost: 2", ""),
            (SEVEN, "max_steps: 1", "max_steps: expected at most 1, got 2"),
            (SEVEN, "max_cost: 1", "max_cost: expected at most 1, got 2"),
        ])

    def test_nothing_leaks_under_a_collector(self):
        self.check([("PUSHIMM 1 MALLOC STOP", "leaks: 0", "")], machine="sam-2.2")

    def test_each_status_can_be_expected(self):
        self.check([
            ("PUSHIMM 1 WRITE ADD", "status: fault, output: 1", ""),
            (ENDLESS, "status: limit", ""),
            ("NONSENSE", "status: assembly-error", ""),
            (SEVEN, "status: fault", "status: expected fault, got halted"),
            (SEVEN, "status: assembly-error", "status: expected assembly-error, got halted"),
            (ENDLESS, "",
             "status: expected halted, got limit at p5.sam:1: the program was still running after 1000 steps"),
        ])

    def test_warnings_are_those_of_the_checker(self):
        self.check([
            (SEVEN, "warnings: 0", ""),
            ("PUSHIMM 1 PUSHIMM 2 STOP", "warnings: 1", ""),
            ("PUSHIMM 1 PUSHIMM 2 STOP", "warnings: 0", "warnings: expected 0, got 1"),
            # A note is no finding, and a kind that `warnings` has never counted is still not counted.
            ("PUSHIMM 1 PUSHIMM 2 STOP", "findings: 0", ""),
            ("PUSHIMM 1 DUP JUMPC end DUP end: STOP", "warnings: 0", ""),
            ("PUSHIMM 1 DUP JUMPC end DUP end: STOP", "findings: 0", "findings: expected 0, got 1"),
        ])

    def test_a_failure_shows_what_the_checker_finds(self):
        self.write("p.sam", "PUSHIMM 1\nPUSHIMM 3\nMALLOC\nADDSP -1\nSTOP\n")
        [result] = self.results(self.suite({"program": "p.sam", "expect": {"leaks": 0}}, machine="sam-2.6"))
        self.assert_mentions(result["details"], "halted at p.sam:5", "p.sam:3", "never freed")
        self.assertIn("--check", result["command"])


class YamlSuites(GradingTest):
    def test_input_script_and_harness(self):
        self.write("s/double.sam", DOUBLE)
        self.write("s/echo.sam", "READ DUP WRITE STOP")
        self.write("s/f.sam", "f: PUSHIMM 9 STOREOFF 0 JUMPIND")
        self.write("call.sam", "PUSHIMM 0 JSR f STOP")
        self.write("s/call.sam", "PUSHIMM 1 STOP")
        messages = self.messages(self.suite(
            {"program": "double.sam", "input": "21", "expect": {"result": 42}},
            {"program": "echo.sam", "script": [{"read": 5}, {"write": 5}]},
            {"program": "f.sam", "harness": "call.sam", "expect": {"result": 9}},
            {"program": ["call.sam", "f.sam"], "expect": {"result": 1}},
            {"program": "echo.sam", "script": [{"read": 5}, {"write": 6}]}), "s")
        self.assertEqual(messages[:4], [""] * 4)
        self.assert_mentions(messages[4], "s/echo.sam:1", "'5'", "'6'")

    def test_paths_start_at_the_suite(self):
        self.write("course/m.yaml", "extends: sam-2.6\ninstructions: {disable: [TIMES]}")
        self.write("course/p.sam", DOUBLE)
        report = self.grade(self.write("course/suite.yaml", "machine: m.yaml\ntests: [{program: p.sam}]"))
        self.assertEqual((report["machine"], report["submissions"][0]["name"]), ("m", "course"))
        self.assertIn("TIMES", report["submissions"][0]["tests"][0]["message"])

    def test_the_nearest_limit_wins(self):
        self.write("p.sam", ENDLESS)
        self.write("m.yaml", "extends: sam-2.2\nlimits: {steps: 400}")
        plain, own = {"program": "p.sam"}, {"program": "p.sam", "limits": {"steps": 200}}

        def steps(*arguments):
            return [result["steps"] for result in self.results(*arguments)]

        self.assertEqual(steps(self.suite(plain, limits={"time": 100_000})), [100_000_000])
        self.assertEqual(steps(self.suite(plain, machine="m.yaml")), [400])
        self.assertEqual(steps(self.suite(plain, own, machine="m.yaml", limits={"steps": 300})), [300, 200])
        self.assertEqual(steps("--max-steps", 100, "suite.yaml"), [100, 100])

    def test_a_suite_may_be_saved_by_any_editor(self):
        self.write("p.sam", SEVEN)
        text = "tests:\r\n\t- name: sept é\r\n\t  program: p.sam\r\n\t  expect: {result: 7}\r\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            [result] = self.results(self.write("suite.yaml", text.encode(encoding)), code=0)
            self.assertEqual(result["name"], "sept é")

    def test_a_mistake_is_refused_with_its_line(self):
        self.write("p.sam", SEVEN)
        self.write("a.bali", "")
        for text, *parts in [
            ("tests:\n- {program: p.sam, expect: {reslt: 1}}", ":2:", "did you mean", "result"),
            ("tests:\n- {program: p.sam, expect: {result: }}", ":2:", "an integer, a float or a character"),
            ("tests:\n- {program: p.sam, expect: {status: halter}}", ":2:", "did you mean 'halted'"),
            ("tests:\n- {program: p.sam, expect: {status: compile-error}}", ":2:", "'source'"),
            ("tests:\n- {program: p.sam, expect: {status: assembly-error, result: 1}}", ":2:", "nothing runs"),
            ("tests:\n- {program: p.sam, points: -1}", ":2:", "points"),
            ("tests:\n- {program: p.sam, visibility: secret}", ":2:", "after_due_date"),
            ("tests:\n- {program: p.sam, harness: h.sam}", ":2:", "h.sam"),
            ("tests:\n- {program: p.sam, script: [{raed: 1}]}", ":2:", "did you mean"),
            ("tests:\n- {program: p.sam, input: 1, script: []}", ":2:", "either"),
            ("tests:\n- {name: idle}", ":2:", "'program'"),
            ("tests:\n- {source: a.bali}", ":2:", "'compile'"),
            ("tests: [{program: p.sam}]\nlimits: {steps: many}", ":2:", "whole number"),
            ("tests: [{program: p.sam}]\nmachine: sam-2.7", ":2:", "did you mean"),
            ("tests: [{program: p.sam}]\nversion: 2", ":2:", "newer samvm"),
            ("compile: [cat]\ntests: [{source: '*.none'}]", ":2:", "no file", "*.none"),
            ("compile: [cat]\ntests: [{source: a.bali}]", ":2:", "a.bali.expected"),
            ("tests: [{source: a.bali}]\ncompile: cat x", ":2:", "list of arguments"),
            ("tests: [{source: a.bali}]\ncompile: [cat, '{sorce}']", ":2:", "did you mean {source}"),
            ("tests: []", "no test"),
            ("", "no test"),
            ("extends: sam-2.6", "machine file"),
        ]:
            with self.subTest(text):
                self.assert_mentions(self.refusal(self.write("suite.yaml", text)), "suite.yaml", *parts)


class Comments(GradingTest):
    def test_a_program_carries_its_own_test(self):
        self.write("p.sam", '// input: 4\n// input: two words\n// expect stack: [8, \' \']\n'
                            'READ PUSHIMM 2 TIMES DUP WRITE  // expect output: 8\n'
                            'READSTR WRITESTR                // expect output: two words\n'
                            'PUSHIMMSTR " // expect result: 1" WRITESTR // expect output:  // expect result: 1\n'
                            "PUSHIMMCH '\"' ADDSP -1         // Expect result: 8\n"
                            "PUSHIMMCH ' ' STOP              // expect nothing else: this is prose\n")
        self.assertEqual(self.messages("p.sam", code=0), [""])
        self.write("p.sam", (self.folder / "p.sam").read_text().replace("result: 8", "result: 9"))
        self.assertEqual(self.messages("p.sam"), ["result: expected 9, got 8"])

    def test_a_folder_is_searched_for_programs_with_expectations(self):
        self.write("t/b.sam", "// expect status: fault\nADD")
        self.write("t/a/deep.sam", "// machine: sam-2.6\n// expect result: 1\nPUSHIMM 1 ADDSP -1 ADDSP 1 STOP")
        self.write("t/c.sam", "// machine: no-such\n// expect result: 7\n" + SEVEN)
        self.write("t/library.sam", "NONSENSE")
        self.write("t/course.yaml", "extends: sam-2.6")
        self.write("t/README.md", "// expect result: 1")
        self.write("t/.old/d.sam", "// expect result: 1")
        os.mkfifo(self.folder / "t/pipe.sam")
        self.assertEqual([(result["name"], result["passed"]) for result in self.results("t")],
                         [("a/deep.sam", True), ("b.sam", True), ("c.sam", False)])

    def test_several_programs_may_be_named(self):
        names = [self.write(f"{number}.sam", f"// expect result: {number}\n{SEVEN}") for number in (7, 8)]
        self.assertEqual(self.messages(*names), ["", "result: expected 8, got 7"])

    def test_a_submission_changes_neither_the_expectation_nor_the_machine(self):
        self.write("t/p.sam", "// machine: sam-2.6\n// expect result: 1\nPUSHIMM 1 STOP")
        self.write("right/p.sam", "// machine: sam-2.2\nPUSHIMM 1 ADDSP -1 ADDSP 1 STOP")
        self.write("wrong/p.sam", "// expect result: 7\n" + SEVEN)
        self.assertEqual(self.messages("t", "right", "wrong"), ["", "result: expected 1, got 7"])

    def test_a_mistaken_comment_is_refused(self):
        for text, *parts in [
            ("STOP\n// expect reslt: 1", "p.sam:2", "did you mean 'result'"),
            ("STOP\n// expect: 1", "p.sam:2", "expect result"),
            ("// expect result: 1\n// expect result: 2", "p.sam:2", "repeated"),
            ("STOP\n// expect leaks: none", "p.sam:2", "whole number"),
            ("STOP // input: 5", "no test"),
        ]:
            with self.subTest(text):
                self.assert_mentions(self.refusal(self.write("p.sam", text)), *parts)


class JarScripts(GradingTest):
    def script(self, *tests):
        body = "".join(f'<test filename="{name}">\n' + "".join(
            f'<io class="{role}" type="{kind}">{value}</io>\n' for role, kind, value in entries) + "</test>\n"
            for name, *entries in tests)
        return self.write("t/script.xml", f'<?xml version="1.0"?>\n<testscript version="1.0">\n{body}</testscript>')

    def test_types_values_and_the_stack_must_match(self):
        self.write("t/p.sam", SEVEN)
        self.write("t/two.sam", "PUSHIMM 7 DUP STOP")
        self.write("t/ch.sam", r"PUSHIMMCH '\n' STOP")
        self.write("t/ma.sam", "PUSHIMMMA 7 STOP")
        self.write("t/f.sam", "PUSHIMMF 2.5 STOP")
        self.assertEqual(self.messages(self.script(
            ("p.sam", ("return", "int", 7)), ("ch.sam", ("return", "char", r"\n")), ("ma.sam", ("return", "ma", 7)),
            ("f.sam", ("return", "float", "2.50")), ("ma.sam", ("return", "int", 7)),
            ("two.sam", ("return", "int", 7)))),
            ["", "", "", "", "result: expected INT 7, got MA 7", "stack: expected 1 cell, got [7, 7]"])

    def test_reads_and_writes_are_two_queues(self):
        self.write("t/p.sam", "READCH WRITECH READSTR WRITESTR PUSHIMM 1 WRITE " + SEVEN)
        common = [("return", "int", 7), ("write", "char", " "), ("write", "string", "a &lt; b"),
                  ("read", "char", " "), ("read", "string", "a &lt; b")]
        results = self.results(self.script(*[("p.sam", *common, *last) for last in (
            [("write", "int", 1)], [("write", "int", 2)], [("write", "char", 1)], [], [("write", "int", 1)] * 2)]))
        self.assertEqual([result["passed"] for result in results], [True, False, False, False, False])
        self.assertIn("expects it to write the integer '2'", self.shell(results[1]["command"]).stderr)

    def test_a_program_is_found_without_its_folders(self):
        self.write("t/p.sam", SEVEN)
        self.write("flat/p.sam", SEVEN)
        self.write("deep/part/p.sam", SEVEN)
        script = self.script(*[(name, ("return", "int", 7))
                               for name in (r"C:\cs212\p.sam", "/gone/p.sam", "part/p.sam")])
        self.assertEqual(self.messages(script, code=0), [""] * 3)
        self.assertEqual([result["passed"] for result in self.results(script, "flat", "deep")],
                         [True, True, True, False, False, True])

    def test_a_mistake_is_refused_with_its_line(self):
        seven = ("return", "int", 7)
        for entries, *parts in [([], ":3:", "no return value"), ([seven, seven], ":5:", "only one"),
                                ([("return", "int", "x")], ":4:", "'x'"),
                                ([("return", "string", "x")], ":4:", "string"),
                                ([seven, ("read", "char", "ab")], ":5:", "one character"),
                                ([("retrun", "int", 1)], ":4:", "did you mean 'return'"),
                                ([("return", "int", "<")], ":4:", "not valid XML")]:
            with self.subTest(entries):
                self.assert_mentions(self.refusal(self.script(("p.sam", *entries))), "script.xml", *parts)
        self.assertIn("no test", self.refusal(self.script()))


class InstructorsSlips(GradingTest):
    def test_an_expectation_without_its_colon_is_refused(self):
        for comment in ("expect result 42", "expect result = 42", "expect result=42", "expect stack [1, 2]"):
            done = self.samvm("test", self.write("p.sam", f"// {comment}\n// expect leaks: 0\n{SEVEN}"), code=2)
            self.assert_mentions(done.stderr, "p.sam:1", "put a colon")
        self.samvm("test", self.write("p.sam", f"// expect output to be empty\n// expect result: 7\n{SEVEN}"))
        self.assertIn("'q.sam' is skipped", self.samvm("test", "p.sam", self.write("q.sam", SEVEN)).stderr)

    def test_a_wrong_harness_is_not_charged_to_the_students(self):
        self.write("h.sam", "PUSHIM 0 JSR f STOP")
        self.write("s/p.sam", "f: JUMPIND")
        suite = self.write("suite.yaml", "tests: [{harness: h.sam, program: p.sam}]")
        self.assert_mentions(self.samvm("test", suite, "s", code=2).stderr, "h.sam:1:1", "this is a harness")

    def test_a_saved_result_line_is_a_result(self):
        self.write("p.sam", SEVEN)
        for value, code in ((7, 0), (8, 1)):
            suite = f"tests: [{{program: p.sam, expect: {{result: 'Exit Status: {value}'}}}}]"
            self.samvm("test", self.write("suite.yaml", suite), code=code)

    def test_the_command_line_cannot_lose_a_program_or_a_class(self):
        suite = self.write("suite.yaml", "tests: [{program: p.sam}]")
        programs = [self.write(f"class/{name}/p.sam", SEVEN) for name in "ab"]
        self.assertIn("under test", self.samvm("test", suite, "class/a", "-o", programs[0], code=2).stderr)
        self.assertEqual((self.folder / programs[0]).read_text(), SEVEN)
        self.assertIn("end its name with /*", self.samvm("test", suite, "class", code=1).stderr)
