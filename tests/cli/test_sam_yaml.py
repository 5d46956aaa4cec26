"""sam-yaml, in what its conformance cases leave out: bad input, wording, limits, large shapes and extension."""
import json
import math
import random

from harness import EXAMPLES
from machines import MachineTest

LARGEST = 2**23 - 1


class SamYamlTest(MachineTest):
    name = "p.yaml"

    def code_of(self, source, *arguments):
        return self.result_of(source, *arguments)["code"]


class Includes(SamYamlTest):
    name = "course/p.yaml"

    def test_no_path_leaves_the_folder(self):
        outside = self.folder / self.write("library/seven.yaml", "int 7")
        self.write("course/below/inside.yaml", "int 1")
        (self.folder / "course/link.yaml").symlink_to(outside)
        (self.folder / "course/door").symlink_to(outside.parent)
        for path in "../library/seven.yaml", outside, "link.yaml", "door/seven.yaml", "below/../../library/seven.yaml":
            with self.subTest(path=path):
                source = f"- - !include {path}\n  - halt"
                self.assert_error(source, 1, "outside the program's folder", "--files", code=3)
                self.assertEqual(self.code_of(source, "--files", "library"), 7)

    def test_paths_start_at_the_main_source(self):
        self.write("course/below/a.yaml", "!include below/b.yaml")
        self.write("course/below/b.yaml", "int 3")
        self.assertEqual(self.code_of("- [!include below/a.yaml, halt]"), 3)
        self.assert_error("- [!include b.yaml]", 1, "no such file", "a path starts at the folder", code=3)

    def test_a_fault_is_at_the_included_line(self):
        self.write("course/f.yaml", "- nop\n- float 1\n- not")
        self.assert_error("- [f: !include f.yaml, do]", 3, "course/f.yaml:3:3: error",
                          "in f, called from course/p.yaml:1")

    def test_a_cycle_is_refused_under_any_name(self):
        self.write("course/a.yaml", "- nop\n- !include ./alias.yaml")
        (self.folder / "course/alias.yaml").symlink_to("a.yaml")
        self.assert_error("- !include a.yaml", 2, "ends up including itself", code=3)

    def test_includes_that_multiply_are_refused(self):
        for level in range(40):
            self.write(f"course/{level}.yaml", f"- !include {level + 1}.yaml\n" * 10)
        self.write("course/40.yaml", "[]")
        self.assertEqual(self.result_of("- !include 0.yaml", code=3)["error"]["kind"], "too-large")

    def test_includes_nest_up_to_the_limit(self):
        for level in range(101):
            self.write(f"course/{level}.yaml", f"!include {level + 1}.yaml" if level < 100 else "int 5")
        self.assertEqual(self.code_of("- [!include 1.yaml, halt]"), 5)
        self.assert_error("- [!include 0.yaml, halt]", 1, "deeper than the limit of 100", code=3)


class BadYaml(SamYamlTest):
    def test_aliases_are_expanded_unless_they_multiply(self):
        self.assertEqual(self.code_of("- [&two int 2, *two, mul, halt]"), 4)
        levels = "".join(f"- &a{level + 1} [{', '.join([f'*a{level}'] * 9)}]\n" for level in range(30))
        self.assertIn("aliases", self.result_of("- &a0 [nop]\n" + levels, code=3)["error"]["message"])
        self.assert_error("- &self [*self]", 1, "contains it", code=3)

    def test_lists_nest_up_to_the_limit(self):
        self.assertEqual(self.code_of("- [int 1, halt, " + "[" * 98 + "]" * 99), 1)
        self.write("deep.yaml", "[" * 60 + "]" * 60)
        for source in ["- [" + "[" * 99 + "]" * 100, "[" * 1_000_000, "- " * 100_000,
                       "[" * 60 + "!include deep.yaml " + "]" * 60]:
            with self.subTest(source=source[:9]):
                self.assert_error(source, 1, "deeper than the limit of 100", code=3)

    def test_what_yaml_forbids_is_refused(self):
        for source, cause in [("-\n\t- halt", "indented with a tab"), ('- - int 1\n  - "halt\n\n', "never closed"),
                              ("- nop\n- !!null nop", "unexpected tag"), ("- nop\n- !odd x: nop", "must be a name"),
                              ("- nop\n---\n- nop", "second document")]:
            with self.subTest(source=source):
                self.assert_error(source, 2, cause, code=3)
        self.assertEqual(self.code_of("\t# A comment.\n- !!seq [!!str int 1,\n\thalt]\t# Another.\n\t\n"), 1)


class Errors(SamYamlTest):
    def test_assembly_errors_say_what_to_write(self):
        for element, advice in [("sub", "write 'neg, add'"), ("INT 5", "lower case"), ("trap 5", "'trap SETDOT'"),
                                ("5", "write 'int 5'"), ("int 1.5", "use float"), ("int 08", "octal"),
                                ("add 1", "'int 1, add'"), ("link strat", "did you mean 'start'?"),
                                ("x:nop", "a space after its colon")]:
            with self.subTest(element=element):
                self.assert_error(f"- - start: nop\n  - {element}", 2, advice, code=3)

    def test_a_halt_and_a_fault_with_one_code_are_told_apart(self):
        halted = self.result_of("- [int -6, halt]")
        fault = self.assert_error("- [float 1, halt]", 1, "fault -6 (NOT_INT)", "expected an int, but found float 1")
        self.assertEqual([(each["status"], each["code"]) for each in (halted, fault)], [("halted", -6), ("fault", -6)])

    def test_faults_name_the_likely_cause(self):
        for source, cause in [("- [int 1]", "without a halt"), ("- [int 1, float 2, add]", "i2f makes a float"),
                              ("- [f: [int 1], do]", "f cannot return: it has int 1"),
                              ("[int 1, halt]", "skips word 0"), ("- [int 1, [neg], do]", "copy the last argument"),
                              ("- [f: [link f, do], do]", "does the recursion reach its base case?")]:
            with self.subTest(source=source):
                self.assert_error(source, 1, cause)

    def test_a_program_may_fill_memory(self):
        source = "- [halt" + ", nop" * 4091
        self.assertEqual(self.result_of(source + "]", code=1)["registers"]["SP"], 4094)
        self.assert_error(source + ", nop]", 1, "4094 words", "memory.size", code=3)
        self.result_of(source + ", nop]", "--set", "memory.size=4097", code=1)

    def test_limits_stop_a_run(self):
        report = self.assert_error("- - nop\n  - loop", 2, "--max-steps", code=4, arguments=["--max-steps=10001"])
        self.assertEqual(report["steps"], 10001)
        self.assertNotIn("code", report)
        self.assert_error("- [int 0, trap CLEARSCREEN, loop]", 1, "--timeout", code=4,
                          arguments=["--timeout=20", "--set", "video.width=4096", "--set", "video.height=4096"])


def line_has(x, y, x1, y1, x2, y2):
    if abs(x2 - x1) < abs(y2 - y1):
        return line_has(y, x, y1, x1, y2, x2)
    (x1, y1), (x2, y2) = sorted([(x1, y1), (x2, y2)])
    climbed = (2 * abs(y2 - y1) * (x - x1) + x2 - x1) // (2 * (x2 - x1))
    return x1 <= x <= x2 and y == y1 + (climbed if y2 > y1 else -climbed)


def circle_has(x, y, centre_x, centre_y, radius):
    near, far = sorted([abs(x - centre_x), abs(y - centre_y)])
    return near <= radius and far == (math.isqrt(4 * (radius**2 - near**2)) + 1) // 2


class HugeShapes(SamYamlTest):
    @staticmethod
    def drawing(trap, numbers):
        return "".join(f"int {number}, " for number in numbers) + f"trap BLACK, trap {trap}"

    def test_the_visible_part_is_that_of_the_unclipped_shape(self):
        chance = random.Random(6)
        for _ in range(6):
            far_x, far_y = chance.randint(-4_000_000, 4_000_000), chance.randint(-4_000_000, 4_000_000)
            radius = int(math.hypot(far_x - 30, far_y - 60))
            for trap, has, numbers in [("DRAWLINE", line_has, [far_x, far_y, 60 - far_x, 130 - far_y]),
                                       ("DRAWCIRCLE", circle_has, [far_x, far_y, radius])]:
                with self.subTest(trap=trap, numbers=numbers):
                    self.result_of(f"- [{self.drawing(trap, numbers)}, int 0, halt]", "--set", "video.image=p.pbm")
                    expected = {(x, y) for x in range(64) for y in range(128) if has(x, y, *numbers)}
                    self.assertGreater(len(expected), 40)
                    self.assertEqual(self.black_pixels("p.pbm"), expected)

    def test_only_the_display_is_visited(self):
        # Going over each whole shape would take some 10^16 pixels, so this would never reach its limit of steps.
        box = [-LARGEST // 2, -LARGEST // 2, LARGEST, LARGEST]
        shapes = [self.drawing("FILLRECT", box), self.drawing("DRAWRECT", box), self.drawing("DRAWLINE", box),
                  self.drawing("DRAWCIRCLE", [0, 0, LARGEST]), self.drawing("FILLCIRCLE", [0, 0, LARGEST]),
                  self.drawing("DRAWROUNDRECT", [*box, LARGEST]),
                  self.drawing("INVERTRECT", box).replace("trap BLACK, ", "")]
        report = self.result_of(f"- [{', '.join(shapes)}, loop]", "--max-steps=20000", code=4)
        self.assertEqual(report["error"]["kind"], "steps")


class Extension(SamYamlTest):
    def test_a_disabled_instruction_or_trap_cannot_be_written_or_forged(self):
        disabled = ["--set", "instructions.disable=[MUL, WHITE]"]
        for element, word, name in [("mul", "SAM_INSN_MUL", "MUL"), ("trap WHITE", "0x1FF", "WHITE")]:
            self.assert_error(f"- [{element}]", 1, f"leaves out {name}", code=3, arguments=disabled)
            forged = f"- [push {word}, int here, swap, pop, int 1, int -1, here: nop, halt]"
            self.assertEqual(self.code_of(forged), -1)
            self.assert_error(forged, 1, f"leaves out {name}", arguments=disabled)

    def test_costs_add_up_and_a_trap_takes_that_of_trap(self):
        report = self.result_of("- [trap BLACK, trap WHITE, mul, halt]",
                                "--set", "instructions.cost={MUL: 20, TRAP: 5, WHITE: 3}")
        self.assertEqual((report["steps"], report["cost"]), (4, 29))

    def test_a_machine_file_defines_instructions(self):
        self.write("m.yaml", "extends: sam-yaml\ninstructions:\n  define:\n    SUB: {body: NEG ADD}\n"
                             "    HALF: {lua: 'm:push(m:pop() // 2)'}")
        self.assertEqual(self.code_of("- [int 50, int 8, sub, half, halt]", "-m", "m.yaml"), 21)

    def test_a_body_may_use_a_trap(self):
        self.write("m.yaml", 'extends: sam-yaml\ninstructions: {define: {W: {body: DISPLAY_WIDTH TRAP "WHITE" ADD}}}')
        self.assertEqual(self.code_of("- [w, halt]", "-m", "m.yaml"), 63)

    def test_the_example_plugin(self):
        self.copy_plugin_example("triangle")
        self.samvm("test", "-m", "machine.yaml", "mountains.yaml")
        corners = "int 0, int 0, int 3, int 0, int 0, int 3"
        source = f"- [{corners}, trap BLACK, trap FILLTRIANGLE, int TRAP_FILLTRIANGLE, halt]"
        self.assertEqual(self.code_of(source, "-m", "machine.yaml", "--set", "video.image=p.pbm"), 100)
        self.assertEqual(self.black_pixels("p.pbm"), {(x, y) for x in range(4) for y in range(4 - x)})
        self.assert_error("- [float 1, trap FILLTRIANGLE]", 1, "fault -6", arguments=["-m", "machine.yaml"])
        self.assertIn("the original SAM has no FILLTRIANGLE",
                      self.samvm("asm", "--portable", "-m", "machine.yaml", "mountains.yaml", code=3).stderr)


class Commands(SamYamlTest):
    def test_the_examples(self):
        self.assert_examples_pass(EXAMPLES / "sam-yaml")

    def test_a_listing_is_one_file_that_gives_the_same_run(self):
        odd = self.write("odd.yaml", "- [a: [], 'null': float -.5, a: push a+0x10, [[], [ket]], int null-a, HALT]")
        for source in [*(EXAMPLES / "sam-yaml").glob("*.yaml"), odd]:
            with self.subTest(source=source):
                listing = self.write("listing.yaml", self.samvm("asm", source).stdout)
                first, second = (json.loads(self.samvm("run", "--json", each).stdout) for each in (source, listing))
                # A warning about the text, such as a repeated label's, is at another place in the listing.
                for report in (first, second):
                    report["warnings"] = [warning["kind"] for warning in report["warnings"]]
                self.assertEqual(first, second)

    def test_sweep_finds_the_least_memory(self):
        # 123 words of program, and 120 that it pushes.
        source = self.write("p.yaml", "- [" + "int 0, " * 120 + "halt]")
        self.assertIn("243", self.samvm("sweep", "--least", "memory.size", source).stdout)
