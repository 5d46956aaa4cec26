"""bali.strict: the assignment's own grammar, and no other."""
from harness import SamvmTest

STRICT = ("--set", "bali.strict=true")


def returning(expression):
    return f"int f(int a, int b) {{ return a; }}\nint main() {{ int a = 7, b = 2; return {expression}; }}"


class Strict(SamvmTest):
    def result(self, source, *arguments):
        return self.report(source, *arguments, name="p.bali")["result"]["value"]

    def test_the_strict_forms_are_accepted(self):
        for expression, value in (("((a + b) * (-b))", -18), ("(((a)))", 7), ("(a = 7)", 1), ("(!(a < b))", 1),
                                  ("-5", -5), ("(a -5)", 2), ("(-5 + -1)", -6), ("(- 5)", -5), ("f((a / b), -1)", 3)):
            with self.subTest(expression=expression):
                self.assertEqual(self.result(returning(expression), *STRICT), value)
        chain = "int main() { while (true) { if (false) ; else if ((1 < 2)) break; else ; } return 4; }"
        self.assertEqual(self.result(chain, *STRICT), 4)

    def test_each_loose_form_is_refused_only_when_strict(self):
        cases = [("main() { return 1; }", "'int' must stand before a method"),
                 ("int f(int a, b) { return b; } int main() { return 1; }", "'int' must stand before a parameter"),
                 ("int main() { if (true) return 1; }", "needs an 'else'"),
                 ("int main() { if (true) ; else if (true) ; }", "needs an 'else'"),
                 ("int main() { while (1 > 2) ; }", "own parentheses"),
                 (returning("(a == b)"), "equality is written '='")]
        cases += [(returning(expression), "own parentheses") for expression in (
            "a + b", "(a + b + 1)", "(a + b) * 2", "-a", "!a", "(-a + b)", "(a + -b)", "(!!a)", "(f(a + b, 1))")]
        for source, cause in cases:
            with self.subTest(source=source):
                self.run_source(source, name="p.bali")
                self.assertIn(cause, self.run_source(source, *STRICT, name="p.bali", code=3).stderr)
