"""One mistake in a program gives one error, which names it."""
from harness import SamvmTest

PROGRAMS = {"p.sam": "PUSHIMM 1\nSTOP\n", "p.ssm": "ldc 1\nhalt\n", "p.yaml": "- int 1\n- halt\n",
            "p.bali": "int main() {\n  return 1;\n}\n"}


class OneError(SamvmTest):
    def assert_one_error(self, name, source, line, *words):
        with self.subTest(source=source):
            errors = self.report(source, name=name, code=3)["errors"]
            self.assertEqual([error["line"] for error in errors], [line], errors)
            self.assert_mentions(self.samvm("asm", name, code=3).stderr, *words)

    def test_a_name_that_cannot_be_a_label_in_sam(self):
        for label, cause in (("my-label", "hyphen"), ("loop-1", "hyphen"), ("add-one", "hyphen"), ("a–b", "hyphen"),
                             ("jump-2", "hyphen"), ("done?", "'?'"), ("@top", "'@'"), ("f#2", "'#'"), ("1st", "digit")):
            self.assert_one_error("p.sam", f"JUMP {label}\n{label}: PUSHIMM 1\nJUMPC {label}\nSTOP\n", 1,
                                  f"'{label}' cannot be a label", cause)
            self.assert_one_error("p.sam", f"PUSHIMM 1\n{label}:\nJUMP {label} last: JUMP last\n", 2, cause)

    def test_tokens_may_still_touch_in_sam(self):
        self.assertEqual(self.report("PUSHIMM-4 PUSHIMM+1 ADD JUMP 4STOP")["result"]["value"], -3)

    def test_other_slips_in_sam(self):
        for source, line, cause in (
                ("top PUSHIMM 1\nJUMP top\n", 1, "put a ':' after it"),
                ("JUMP done\nJUMP done\ndoen: STOP\n", 1, "first of its 2 uses"),
                ("JUMP done:\ndone: STOP\n", 1, "without a ':'"),
                ("JUMP done;\ndone: STOP\n", 1, "a comment starts with //"),
                ('JUMP done\nPUSHIMMSTR "hi\ndone: STOP\n', 2, "never closed"),
                ('JUMP a\nPUSHIMMSTR "hi\na: PUSHIMMSTR "ho"\nPUSHIMMSTR "hum"\nSTOP\n', 3, "closing quote"),
                ("PUSHIMMSTR hello there\nSTOP\n", 1, "double quotes"),
                ("/* adds\n   two numbers */\nSTOP\n", 1, "a comment starts with //"),
                ("1: PUSHIMM 1\n2: PUSHIMM 2\n3: STOP\n", 1, "line number")):
            self.assert_one_error("p.sam", source, line, cause)

    def test_slips_in_ssm(self):
        for source, line, cause in (("bra end.if\nend.if: bra end.if\n", 1, "cannot hold a '.'"),
                                    ("top ldc 1\nbra top\n", 1, "put a ':' after it"),
                                    ("a: b: nop\nbra b\n", 1, "one label"),
                                    ("bra done\nbra done\nhalt\n", 1, "first of its 2 uses"),
                                    ("bra done\nbra done\ndone:\n", 1, "no instruction follows")):
            self.assert_one_error("p.ssm", source, line, cause)

    def test_slips_in_sam_yaml(self):
        for source, line, cause in (("- link my-label\n- my-label: [halt]\n- link my-label\n", 2, "hyphen"),
                                    ("- link my-label\n- my_label: [halt]\n", 1, "hyphen"),
                                    ("- link done\n- link done\n", 1, "unknown label")):
            self.assert_one_error("p.yaml", source, line, cause)

    def test_slips_in_bali(self):
        for source, cause in (("main() { int my-sum;\nreturn my-sum; }", "hyphen"),
                              ("my-sum() { return 1; }\nmain() { return my-sum(); }", "hyphen"),
                              ("main() { n = 1;\nn = n + 1;\nreturn n; }", "unknown variable"),
                              ("main() { return f() +\nf(); }", "unknown method")):
            self.assert_one_error("p.bali", source, 1, cause)

    def test_a_hyphen_in_the_label_of_a_body(self):
        self.write("m.yaml", "extends: sam-2.2\ninstructions: {define: {X: {body: JUMP my-label}}}\n")
        self.assertIn("hyphen", self.samvm("config", "m.yaml", code=2).stderr)

    def test_separate_mistakes_are_all_reported(self):
        errors = self.report("JUMP a-b\nJUMP c-d\nJUMP e\nOOPS 1\nJUMP f\n", code=3)["errors"]
        self.assertEqual([error["line"] for error in errors], [1, 2, 3, 4, 5])

    def test_a_markdown_fence(self):
        for name, program in PROGRAMS.items():
            self.assert_one_error(name, f"```\n{program}```\n", 1, "Markdown fence")
            self.assert_one_error(name, f"~~~text\n{program}~~~", 1, "Markdown fence")
            self.assert_one_error(name, f"Here it is.\n\n```asm\n{program}```\nGood luck!\n", 3, "Markdown fence")
            self.assert_one_error(name, f"{program}```\n", program.count("\n") + 1, "Markdown fence")

    def test_a_fence_in_a_string_is_text(self):
        self.assertEqual(self.report('PUSHIMMSTR "\n```\n" WRITESTR PUSHIMM 0 STOP')["output"], "\n```\n\n")
