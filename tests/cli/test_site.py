"""What `samvm site` writes and refuses. It needs no Emscripten: tests/web has the playground itself."""
import base64
import json
import shutil

from harness import BUILD, EXAMPLES, TEST_PLUGINS, SamvmTest


class Site(SamvmTest):
    def setUp(self):
        super().setUp()
        for name in ("samvm.wasm", "index.html", "plugins.txt"):
            self.write(f"playground/{name}", "")

    def site(self, *arguments, code=0):
        return self.samvm("site", "--playground", "playground", "-o", "public", *arguments, code=code)

    def course(self, *arguments):
        self.site(*arguments)
        return json.loads((self.folder / "public" / "course.json").read_text())

    def test_a_machine_brings_the_files_that_it_needs_and_no_others(self):
        self.write("shared/base.yaml", "extends: sam-2.2\ninstructions: {define: {ONE: {lua: {file: one.lua}}}}\n")
        self.write("shared/one.lua", "m:push(1)")
        self.write("week1/solution.sam", "STOP")
        self.write("week1/numbers.txt", "1")
        self.write("week1/course.yaml", "extends: ../shared/base.yaml\nvideo: {device: file, input: numbers.txt}\n")
        course = self.course("-m", "week1/course.yaml")
        self.assertEqual({path.removeprefix("/machines/1/") for path in course["files"]},
                         {"week1/course.yaml", "week1/numbers.txt", "shared/base.yaml", "shared/one.lua"})
        self.assertEqual(base64.b64decode(course["files"]["/machines/1/shared/one.lua"]), b"m:push(1)")
        self.assertEqual(course["machines"][0]["path"], "/machines/1/week1/course.yaml")
        self.assertNotIn(self.folder.name, json.dumps(course))

    def test_a_folder_gives_its_programs_and_each_goes_to_its_machine(self):
        self.write("week1/course.yaml", "extends: sam-2.2\ninstructions: {disable: [TIMES]}\n")
        self.write("week1/notes.txt", "Read me")
        self.write("week1/a.sam", "PUSHIMM 1 STOP")
        self.write("week1/b.sam", "TIMES")
        self.write("week1/c.ssm", "halt")
        arguments = ("-m", "week1/course.yaml", "week1", EXAMPLES / "sam-yaml" / "koch.yaml")
        course = self.course(*arguments)
        self.assertEqual([(example["name"], example["machine"]) for example in course["examples"]],
                         [("a.sam", "course"), ("b.sam", "course"), ("c.ssm", "ssm"), ("koch.yaml", "sam-yaml")])
        self.assertIn("/programs/library/turtle.yaml", course["files"])
        self.assert_mentions(self.site(*arguments).stderr, "b.sam:1:1: warning", "4 examples")

    def test_a_plugin_is_refused_with_the_way_to_build_it_in(self):
        shutil.copy(TEST_PLUGINS / "slow.so", self.folder)
        for plugin in ("unbuilt", "slow"):
            machine = self.write("course.yaml", f"extends: sam-2.2\nplugins: [./{plugin}.so]\n")
            self.assert_mentions(self.site("-m", machine, code=2).stderr, "course.yaml:2", plugin, "./dev web --plugin")
        self.assertFalse((self.folder / "public").exists())
        self.write("playground/plugins.txt", "slow\n")
        self.site("-m", machine)

    def test_an_absolute_path_is_refused(self):
        self.write("base.yaml", "extends: sam-2.2\n")
        machine = self.write("course.yaml", f"extends: {self.folder / 'base.yaml'}\n")
        self.assert_mentions(self.site("-m", machine, code=2).stderr, "course.yaml:1", "absolute path")

    def test_it_writes_over_its_own_site_and_no_other(self):
        self.site()
        self.site()
        (self.folder / "public" / "course.json").unlink()
        self.write("public/index.html", "The course's home page")
        self.assertIn("index.html", self.site(code=2).stderr)
        self.assertEqual((self.folder / "public" / "index.html").read_text(), "The course's home page")

    def test_without_the_playground_it_says_how_to_build_one(self):
        for part in ("bin", "lib", "share/samvm/machines"):
            shutil.copytree(BUILD / part, self.folder / "bare" / part, symlinks=True,
                            ignore=shutil.ignore_patterns("samvm-*"))
        self.assertIn("./dev web", self.samvm("site", "-o", "public", program="bare/bin/samvm", code=2).stderr)
