"""Comments in which a compiler says where its code came from, and every place that shows what they say."""
import gzip
import json

from harness import SamvmTest

SOURCE = "int mean(int sum, int count) {\n  return sum / count;\n}\nint main() { return mean(10, 0); }\n"
SAM = """//@ file mean.lo
//@ line 4
PUSHIMM 0 PUSHIMM 10 PUSHIMM 0 LINK JSR f1 UNLINK ADDSP -2 STOP
//@ function mean
//@ var sum -2
//@ var count -1
//@ line 2
f1: PUSHOFF -2 PUSHOFF -1 DIV STOREOFF -3 JUMPIND
"""
SSM = """;@ file mean.lo
;@ line 4
ldc 10
ldc 0
bsr f1
halt
;@ function mean
;@ var sum -3
;@ var count -2
;@ line 2
f1: link 0
ldl -3
ldl -2
div
unlink
ret
"""


class DebugComments(SamvmTest):
    def setUp(self):
        super().setUp()
        self.write("mean.lo", SOURCE)

    def test_a_fault_has_the_line_the_variables_and_the_functions_name(self):
        for name, text in (("p.sam", SAM), ("p.ssm", SSM), ("crlf.sam", SAM.replace("\n", "\r\n"))):
            with self.subTest(name=name):
                self.assert_mentions(self.run_source(text, name=name, code=1).stderr, "compiled from mean.lo:2",
                                     "2 |   return sum / count;", "sum = 10, count = 0", "in mean, ", "(mean.lo:4)")
                self.assertEqual(self.report(text, name=name, code=1)["error"]["origin"],
                                 {"file": "mean.lo", "line": 2})

    def test_a_finding_names_variables(self):
        text = ("//@ file mean.lo\n//@ var x 1\n//@ global total 0\n//@ line 2\n"
                "ADDSP 2 PUSHOFF 1 WRITE\nPUSHABS 0 WRITE ADDSP -1 STOP")
        local, fixed = self.report(text, "--check", "-m", "sam-2.6")["warnings"]
        self.assertEqual(local["origin"], {"file": "mean.lo", "line": 2})
        self.assertIn("PUSHOFF 1 (x) at p.sam:5 (mean.lo:2)", " ".join(local["notes"]))
        self.assertIn("PUSHABS 0 (total)", " ".join(fixed["notes"]))

    def test_a_profile_has_the_sources_lines(self):
        said = self.run_source(SAM, "--profile", code=1).stderr
        self.assertRegex(said, r"5 +5 .* mean.lo:4 +int main")
        self.assertRegex(said, r"\d  mean\n")

    def test_a_capture_keeps_them(self):
        self.samvm("capture", "-o", "p.samcap", self.write("p.sam", SAM), code=None)
        lines = [json.loads(line) for line in gzip.decompress((self.folder / "p.samcap").read_bytes()).splitlines()]
        debug = lines[0]["program"]["debug"]
        self.assertEqual(debug["sources"], [{"name": "mean.lo", "text": SOURCE}])
        self.assertEqual((debug["lines"][-1], debug["functions"]), ([8, 0, 2], [[8, "mean"]]))
        self.assertIn('"origin": {"file": "mean.lo", "line": 2}', json.dumps(lines[-1]))

    def test_bali_gives_the_same_by_itself_and_through_its_listing(self):
        self.write("mean.bali", SOURCE)
        self.write("mean.sam", self.samvm("asm", "mean.bali").stdout)
        for name in ("mean.bali", "mean.sam"):
            error = json.loads(self.samvm("run", "--json", name, code=1).stdout)["error"]
            self.assertEqual(error["origin"], {"file": "mean.bali", "line": 2})
            self.assertIn("variables: sum = 10, count = 0", error["notes"])

    def test_nonsense_is_only_a_comment(self):
        for comment in ("line x", "line -1", "line 99999999999", "var", "var a b", "global g -1", "file", "what 3"):
            error = self.report(f"//@ file mean.lo\n//@ {comment}\nPUSHIMM 1 PUSHIMM 0 DIV", code=1)["error"]
            self.assertNotIn("origin", error, comment)
        self.assertNotIn("origin", self.report('//@ file mean.lo\nPUSHIMMSTR "//@ line 2"\nADD', code=1)["error"])

    def test_a_file_outside_the_programs_folder_is_named_but_not_read(self):
        for name in ("../mean.lo", str(self.folder / "mean.lo")):
            said = self.run_source(SAM.replace("mean.lo", name), name="student/p.sam", code=1).stderr
            self.assertIn(f"compiled from {name}:2", said)
            self.assertNotIn("return sum", said)

    def test_the_folder_of_a_harness_is_not_read_for_a_student(self):
        done = self.samvm("run", self.write("harness.sam", "PUSHIMM 0"), self.write("student/p.sam", SAM), code=1)
        self.assertIn("compiled from mean.lo:2", done.stderr)
        self.assertNotIn("return sum", done.stderr)
