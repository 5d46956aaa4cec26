"""Machine files, --set, and the loading of plugins."""
import json
import shutil

import yaml
from harness import BUILD, EXAMPLES, TEST_PLUGINS, SamvmTest


class MachineFiles(SamvmTest):
    def config(self, text, *arguments):
        return yaml.safe_load(self.samvm("config", "-m", self.write("m.yaml", text), *arguments).stdout)

    def refusal(self, text, *arguments):
        return self.samvm("config", "-m", self.write("m.yaml", text), *arguments, code=2).stderr

    def test_maps_merge_key_by_key(self):
        self.write("base/parent.yaml", "extends: sam-2.2\nmemory: {size: 500, stack: 100}\nlimits: {steps: 9}")
        config = self.config("extends: base/parent.yaml\nmemory: {stack: 010}\nlimits: {steps: null}", "--set",
                             "heap.threshold=0.5")
        self.assertEqual(config["memory"], {"size": 500, "stack": 10})
        self.assertEqual(config["heap"], {"policy": "copying", "threshold": 0.5})
        self.assertNotIn("steps", config["limits"])

    def test_another_policy_or_device_drops_the_keys_that_it_does_not_take(self):
        config = self.config("extends: sam-2.2\nheap: {policy: explicit}", "--set", "video.device=none")
        self.assertEqual((config["heap"], config["video"]), ({"policy": "explicit"}, {"device": "none"}))
        self.assertIn("unknown key 'heap.threshold'",
                      self.refusal("extends: sam-2.2\nheap: {policy: explicit, threshold: 0.5}"))

    def test_the_resolved_machine_is_a_machine_file(self):
        for machine in [path.stem
                        for path in (BUILD / "share/samvm/machines").iterdir()] + [EXAMPLES / "machines/file.yaml"]:
            text = self.samvm("config", "-m", machine).stdout
            self.assertEqual(self.config(text), yaml.safe_load(text))

    def test_merge_keys_and_aliases_work(self):
        self.assertEqual(self.config("extends: sam-2.2\nmemory: {<<: {size: &n 700, stack: 1}, stack: *n}")["memory"],
                         {"size": 700, "stack": 700})

    def test_a_slip_of_yaml_or_a_misplaced_key_gets_its_cause(self):
        for text, advice in (
                ("memory.size: 20000", "nest it: memory: {size: ...}"),
                ("memory: {size:20000}", "put a space after the colon"),
                ("instructions: {define: {SQ: {body: DUP, summary: Copies, quickly.}}}", "put quotes around text"),
                ("instructions: {define: {SQ: DUP TIMES}}", "SQ: {KIND: ...}, where KIND is body or lua"),
                ("define: {SQ: {body: DUP}}", "did you mean 'instructions.define'?"),
                ("heap: {policy: explicit, threshold: 0.5}", "heap.policy is 'explicit' here"),
                ("video: {input: x}", "video.device is 'console' here"),
                ("lua: {seed: 3}", "define an instruction with 'lua'")):
            with self.subTest(text=text):
                self.assertIn(advice, self.refusal("extends: sam-2.2\n" + text))
        self.assertIn("choose the machine with -m", self.refusal("extends: sam-2.2", "--set", "extends=sam-2.6"))

    def test_a_mistake_is_reported_with_its_line_and_cause(self):
        for text, message in (
                ("memroy: {size: 5}", "m.yaml:2:1: error: unknown key 'memroy'; did you mean 'memory'?"),
                ("heap:\n  treshold: 1",
                 "m.yaml:3:3: error: unknown key 'heap.treshold'; did you mean 'heap.threshold'?"),
                ("heap: {threshold: 2}", "m.yaml:2:19: error: heap.threshold must be a number from 0 to 1, not '2'"),
                ("heap: {policy: copyng}", "m.yaml:2:16: error: unknown heap policy 'copyng'; did you mean 'copying'?"),
                ("heap: copying", "m.yaml:2:7: error: heap must be a map"),
                ("video: console", "m.yaml:2:8: error: video must be a map"),
                ("memory: {size: lots}", "m.yaml:2:16: error: memory.size must be a whole number"),
                ("memory: {size: 500}", "m.yaml:2:16: error: memory.size (500) includes the stack"),
                ("memory: {stack: 50000}", "m.yaml:2:17: error: memory.size (10000) includes the stack"),
                ("limits: {steps: -1}", "m.yaml:2:17: error: limits.steps must be a whole number, 0 or more"),
                ("limits: {}\nlimits: {}", "m.yaml:3:1: error: the key 'limits' is repeated; it is also on line 2"),
                ("plugins: gcd.so", "m.yaml:2:10: error: plugins must be a list"),
                ("memory: {size: 5", "error: this is not valid YAML"),
                ("memory:\n\tsize: 5\n  stack: 1", "line 3 is indented with a tab"),
                ("```", "Markdown fence"),
                ("---\nextends: sam-2.6", "second document"),
                ("plugins: &a [*a]", "m.yaml:2:14: error: this alias refers to something that contains it"),
                ("version: 2", "m.yaml:2:10: error: this file is in format 2"),
                ("video: {device: scripted, script: [{raed: 1}]}", "did you mean 'video.script.read'?")):
            with self.subTest(text=text):
                self.assertIn(message, self.refusal("extends: sam-2.2\n" + text))

    def test_what_is_no_machine_file_is_refused(self):
        for text, message in (("", "a machine file is a map"), (",", "m.yaml:1"), ("- 1", "a machine file is a map"),
                              ("extneds: sam-2.2", "did you mean 'extends'?"), ("memory: {size: 5}", "extends"),
                              ("extends: sam-22", "did you mean 'sam-2.2'?"), ("extends: m.yaml", "extends itself"),
                              ("extends: gone.yaml", "m.yaml:1:10: error: cannot read 'gone.yaml'")):
            with self.subTest(text=text):
                self.assertIn(message, self.refusal(text))

    def test_aliases_that_multiply_are_refused(self):
        levels = "".join(f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 9)}]\n" for n in range(1, 30))
        self.assertIn("aliases expanded", self.refusal("k0: &k0 [1]\n" + levels))

    def test_a_bad_setting_is_refused(self):
        for setting, message in (("memory.sise=5", "did you mean 'memory.size'?"), ("memory", "KEY=VALUE"),
                                 ("memory.size=0", "from 1 to 268435456"), ("memory.size.x=1", "memory.size"),
                                 ("video.script=[", "not valid YAML")):
            self.assertIn(message, self.samvm("config", "--set", setting, code=2).stderr)


class Devices(SamvmTest):
    def run_input(self, *arguments, **options):
        return self.samvm("run", *arguments, EXAMPLES / "input.sam", **options)

    def test_each_example_machine(self):
        for machine, printed in (("console", "7\nExit Status: 7\n"), ("file", "60\nExit Status: 60\n"),
                                 ("scripted", "5\nExit Status: 5\n"), ("none", "Exit Status: 0\n")):
            self.assertEqual(self.run_input("-m", EXAMPLES / f"machines/{machine}.yaml", input="7 0").stdout, printed)

    def test_the_file_device_writes_beside_its_machine_file_even_after_a_fault(self):
        self.write("course/m.yaml", "extends: sam-2.2\nvideo: {device: file, output: out.txt}")
        self.assertEqual(self.run_source("PUSHIMM 4 WRITE ADD", "-m", "course/m.yaml", code=1).stdout, "")
        self.assertEqual((self.folder / "course/out.txt").read_text(), "4\n")

    def test_the_file_device_refuses_bad_paths_before_the_run(self):
        for setting, message in (("video.input=absent.txt", "cannot read"),
                                 ("video.output=no/out.txt", "cannot write")):
            self.assertIn(message, self.run_input("--set", "video.device=file", "--set", setting, code=2).stderr)

    def test_a_script_that_does_not_match_shows_both_sides(self):
        for script, message in (("{read: 0}, {write: 1}",
                                 "writes the integer '0', but the script expects it to write '1'"),
                                ("{write: 1}", "reads an integer, but the script expects it to write '1'"),
                                ("{read: x}", "reads an integer, but the script expects it to read 'x'"),
                                ("{read: 0}, {write: 0, type: float}", "expects it to write the float '0'"),
                                ("{read: 0}", "has no more"),
                                ("{read: 0}, {write: 0}, {write: done}",
                                 "halted, but the script expects it to write 'done'")):
            self.assertIn(message,
                          self.run_input("--set", f"video={{device: scripted, script: [{script}]}}", code=1).stderr)

    def test_an_unordered_script_is_two_queues(self):
        self.run_input("--set", "video={device: scripted, ordered: false, script: [{write: 2}, {read: 2}, {read: 0}]}")


class Plugins(SamvmTest):
    def test_a_bad_plugin_is_named_with_the_remedy(self):
        for plugin, parts in (("gone.so", ["does not exist", "build it"]),
                              (self.write("text.so", "int main;" * 99), ["cannot be loaded: /", "shared library"]),
                              (TEST_PLUGINS / "not_a_plugin.so", ["not a samvm plugin", "SAMVM_PLUGIN"]),
                              (TEST_PLUGINS / "other_abi.so", ["ABI version 999", "recompile"]),
                              (TEST_PLUGINS / "throws_on_load.so", ["no licence server", "mend the plugin"])):
            self.assert_mentions(self.run_source("STOP", "--plugin", plugin, code=2).stderr, str(plugin), *parts)

    def test_no_library_is_taken_from_the_working_directory(self):
        for name in ("heap-copying.so", "isa-sam.so", "libstdc++.so.6", "libfmt.so.9", "sam-2.2", "sam-2.2.yaml"):
            shutil.copy(TEST_PLUGINS / "other_abi.so", self.folder / name)
        self.run_source("STOP", env={"SAMVM_PLUGIN_PATH": ":"})
        self.assertIn("ABI version",
                      self.run_source("STOP", env={"SAMVM_PLUGIN_PATH": str(self.folder)}, code=2).stderr)

    def test_without_the_sam_library_the_kernel_knows_no_instruction(self):
        shutil.copytree(BUILD / "lib", self.folder / "lib", symlinks=True, ignore=shutil.ignore_patterns("isa-sam.*"))
        shutil.copytree(BUILD / "share", self.folder / "share")
        (self.folder / "bin").mkdir()
        samvm = shutil.copy(BUILD / "bin/samvm", self.folder / "bin")
        self.assertIn("no plugin called 'isa-sam'", self.run_source("PUSHIMM 1 STOP", program=samvm, code=2).stderr)

        mnemonics = [line.split()[0] for line in self.samvm("instructions", "-m", "sam-2.6").stdout.splitlines()[1:]]
        kernel = next((self.folder / "lib").glob("libsamvm.*")).read_bytes()
        self.assertGreater(len(mnemonics), 60)
        for name in [name for name in mnemonics if len(name) > 4] + ["FBR", "copying", "console"]:
            self.assertFalse(b"\0" + name.encode() + b"\0" in kernel, name)

        shutil.copy(BUILD / "lib/samvm/isa-sam.so", self.folder / "lib/samvm")
        self.assertEqual(json.loads(self.run_source("PUSHIMM 1 STOP", "--json", program=samvm).stdout)["steps"], 2)


class Choice(SamvmTest):
    def machine_for(self, source, *arguments, **options):
        return self.report(source, *arguments, **options)["machine"]

    def test_the_order_of_choice(self):
        environment = {"SAMVM_MACHINE": "sam-2.6"}
        self.assertEqual(self.machine_for("STOP"), "sam-2.2")
        self.assertEqual(self.machine_for("STOP", name="p.txt"), "sam-2.2")
        self.assertEqual(self.machine_for("STOP", env=environment), "sam-2.6")
        self.assertEqual(self.machine_for("// machine: sam-2.2\nSTOP", env=environment), "sam-2.2")
        self.assertEqual(self.machine_for("// machine: sam-2.2\nSTOP", "-m", "sam-2.6"), "sam-2.6")
        self.assertEqual(self.machine_for("PUSHIMM 0 UNLINK STOP"), "sam-2.6")

    def test_a_comment_cannot_name_a_machine_file(self):
        self.write("own.yaml", "extends: sam-2.2")
        self.assertIn("p.sam:1:1: error: 'own.yaml' is not a shipped machine",
                      self.run_source("// machine: own.yaml\nSTOP", code=2).stderr)

    def test_an_instruction_of_the_other_version_names_it(self):
        self.assertIn("FREE is an instruction of sam-2.6", self.run_source("FREE", "-m", "sam-2.2", code=3).stderr)
        self.assertIn("FSET is an instruction of sam-2.2", self.run_source("FSET 0", "-m", "sam-2.6", code=3).stderr)

    def test_a_typo_in_a_2_6_program_is_its_only_error(self):
        text = self.run_source("UNLINK\nFREE\nSTPO\n", code=3).stderr
        self.assertEqual(text.count("error:"), 1)
        self.assertIn("did you mean 'STOP'?", text)
