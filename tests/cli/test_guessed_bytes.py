"""A byte that is not UTF-8 gets a note where it is in a name or a literal, and nowhere else."""
import json

from harness import SamvmTest

NOTE = "note: the byte 0xE9 is not UTF-8, and was read as 'é'"
PROGRAM = b'PUSHIMMSTR "\xc3\xbc\xe9" WRITESTR PUSHIMM 1 STOP\n'


class Notes(SamvmTest):
    def test_in_a_program(self):
        done = self.run_source(PROGRAM)
        self.assertIn("üé", done.stdout)
        self.assertIn("p.sam:1:14: " + NOTE, done.stderr)
        self.assertEqual(self.run_source(b"PUSHIMM 1 STOP // \xe9\n").stderr, "")

    def test_never_in_classic(self):
        self.assertEqual(self.samvm("classic", self.write("p.sam", PROGRAM)).stderr, "")

    def test_in_a_machine_file_and_in_what_it_extends(self):
        self.write("base.yaml", b"extends: sam-2.2\ndescription: caf\xe9\n")
        self.write("m.yaml", b"extends: base.yaml # \xe9\n")
        self.write("p.sam", "PUSHIMM 1 STOP // expect result: 1\n")
        for command in (["config"], ["run", "p.sam"], ["asm", "p.sam"], ["test", "p.sam"]):
            with self.subTest(command=command):
                said = self.samvm(*command, "-m", "m.yaml").stderr
                self.assertIn("base.yaml:2:17: " + NOTE, said)
                self.assertEqual(said.count(NOTE), 1)

    def test_in_each_form_of_suite(self):
        self.write("p.sam", "PUSHIMM 1 STOP")
        for name, text, place in (
                ("s.yaml", b"# \xe9\ntests: [{name: %s, program: p.sam, expect: {result: 1}}]", "2:16"),
                ("s.sam", b"// \xe9\n// input: %s\nPUSHIMM 1 STOP // expect result: 1", "2:11"),
                ("s.xml", b'<!-- \xe9 -->\n<testscript><test filename="p.sam"><io class="read" type="string">%s</io>'
                          b'<io class="return" type="int">1</io></test></testscript>', "2:67")):
            with self.subTest(name=name):
                said = self.samvm("test", self.write(name, text % b"\xe9"), code=None).stderr
                self.assertIn(f"{name}:{place}: {NOTE}", said)
                self.assertNotIn(NOTE, self.samvm("test", self.write(name, text % b"e"), code=None).stderr)


class Json(SamvmTest):
    def test_a_suite_that_python_wrote(self):
        self.write("p?.sam", "PUSHIMM 1 STOP")
        suite = {"tests": [{"name": "Halts? 😀", "program": "p?.sam", "expect": {"result": 1}}]}
        for layout in ({}, {"indent": "\t"}, {"separators": (",", ":")}):
            with self.subTest(layout=layout):
                self.write("s.json", json.dumps(suite, **layout))
                self.assertIn("Halts? 😀", self.samvm("test", "--format", "csv", "s.json").stdout)
