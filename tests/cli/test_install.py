"""Installs samvm outside the checkout in each way that the manual gives, runs it there, and builds a plugin for it."""
import json
import os
import re
import shutil
import sys
import unittest

from building import BuildingTest
from harness import BUILD, EXAMPLES, ROOT

GCD = """
#include <numeric>
#include <samvm/sam.hpp>

SAMVM_PLUGIN(registry) {
  registry.instruction("GCD", "a b -- gcd", "Greatest common divisor.", [](sam::Context& m) {
    const auto b = m.pop_int();
    const auto a = m.pop_int();
    m.push(std::gcd(a, b));
  });
}
"""


class InstallationTest(BuildingTest):
    def assert_works(self, prefix):
        """The samvm under a prefix runs programs on every machine, with nothing from the checkout."""
        program = prefix / "bin" / "samvm"
        shutil.copy(EXAMPLES / "factorial.sam", self.folder)
        self.assertEqual(self.samvm("run", "factorial.sam", program=program).stdout, "Exit Status: 120\n")
        for machine in (ROOT / "config" / "machines").glob("*.yaml"):
            self.samvm("config", "-m", machine.stem, program=program)
        # The checkout is still there, so a path that led back to it would work, and go unnoticed.
        self.assertEqual(sorted(os.listdir(prefix / "lib" / "samvm")), sorted(os.listdir(BUILD / "lib" / "samvm")))
        for binary in (program, *(prefix / "lib" / "samvm").iterdir()):
            for kernel in re.findall(r"libsamvm\S* => (.*)", self.tool("ldd", binary)):
                self.assertTrue(kernel.startswith(str(prefix)), f"{binary}: {kernel}")

    def assert_loads_gcd(self, prefix, plugin):
        done = self.run_source("PUSHIMM 12 PUSHIMM 18 GCD STOP", "--plugin", plugin, program=prefix / "bin" / "samvm")
        self.assertEqual(done.stdout, "Exit Status: 6\n")

    def build_with_pkg_config(self, prefix):
        self.write("gcd.cpp", GCD)
        self.tool("sh", "-c",
                  "c++ -shared -fPIC -fvisibility=hidden gcd.cpp -o gcd.so $(pkg-config --cflags --libs samvm)",
                  env={"PKG_CONFIG_PATH": str(prefix / "lib" / "pkgconfig")})
        self.assert_loads_gcd(prefix, "gcd.so")


class Installed(InstallationTest):
    def test_a_moved_installation_runs_and_builds_a_plugin(self):
        prefix = self.install_and_move("Zoë's tools")
        self.assert_works(prefix)
        for page in (prefix / "share" / "doc" / "samvm").rglob("*.md"):
            prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text())
            for target in re.findall(r"\]\((?!https?:)([^)# ]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")
        self.assertIn("Exit Status: 42", self.follow_new("instruction", "larger", prefix / "bin" / "samvm"))

    def test_a_plugins_folder_finds_a_samvm_that_has_moved_by_path(self):
        prefix = self.install_and_move("before")
        self.samvm("new", "device", "printer", program=prefix / "bin" / "samvm")
        shutil.move(prefix, self.folder / "after")
        self.tool("cmake", "-B", "build", cwd="printer", env={"PATH": f"{self.folder}/after/bin:{os.environ['PATH']}"})
        self.assertIn(f"samvm_DIR:PATH={self.folder}/after/",
                      (self.folder / "printer/build/CMakeCache.txt").read_text())

    def test_what_plugins_are_built_from_stands_alone(self):
        prefix = self.install_and_move("moved")
        self.assertTrue((prefix / "include" / "samvm" / "sam.hpp").exists())
        for header in (prefix / "include").rglob("*.hpp"):
            for name in re.findall(r'#include [<"](.*)[>"]', header.read_text()):
                is_standard = re.fullmatch("[a-z_]+", name)
                self.assertTrue(is_standard or (prefix / "include" / name).exists(), f"{header} includes {name}")
        for file in (*(prefix / "lib" / "cmake" / "samvm").iterdir(), prefix / "lib" / "pkgconfig" / "samvm.pc"):
            for unwanted in (str(ROOT), str(BUILD), str(self.folder), "Boost::", "fmt::", "yaml-cpp"):
                self.assertNotIn(unwanted, file.read_text(), file)

    def test_the_installed_example_embeds_the_kernel(self):
        prefix = self.install_and_move("moved")
        self.tool("cmake", "-S", prefix / "share/doc/samvm/examples/embedding", "-B", "build",
                  f"-DCMAKE_PREFIX_PATH={prefix}")
        self.tool("cmake", "--build", "build")
        self.assertEqual(self.tool("build/squares"),
                         "7: 49 in 4 steps\n12: 144 in 4 steps\ntwelve: fault at square.sam:1\n")

    def test_pkg_config_knows_the_build_tree_too(self):
        self.write("empty.cpp", "#include <samvm/sam.hpp>\n")
        headers = self.tool("sh", "-c", "pkg-config --cflags samvm | xargs c++ -MM empty.cpp",
                            env={"PKG_CONFIG_PATH": str(BUILD / "lib" / "pkgconfig")})
        self.assert_mentions(headers, "isa/sam/include/samvm/sam.hpp", "kernel/include/samvm/plugin.hpp")
        flags = self.tool("pkg-config", "--cflags", "samvm", env={"PKG_CONFIG_PATH": str(BUILD / "lib" / "pkgconfig")})
        self.assertIn("-ffp-contract=off", flags)


class Packaged(InstallationTest):
    def package(self, generator, pattern):
        self.tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder / "packages")
        [package] = (self.folder / "packages").glob(pattern)
        return package

    def test_the_archive_works_where_it_is_unpacked(self):
        archive = self.package("TGZ", "samvm-*.tar.gz")
        self.tool("tar", "-xf", archive)
        prefix = self.folder / archive.name.removesuffix(".tar.gz")
        self.assert_works(prefix)
        self.build_with_pkg_config(prefix)

    def test_gradescopes_setup_installs_the_one_archive_in_the_zip(self):
        source = self.folder / "source"
        shutil.copytree(EXAMPLES / "assignment" / "gradescope", source)
        environment = {"AUTOGRADER": str(self.folder), "PREFIX": str(self.folder / "local")}
        self.assertIn("The zip has no samvm", self.tool(source / "setup.sh", env=environment, succeeds=False))

        archive = self.package("TGZ", "samvm-*.tar.gz")
        shutil.copy(archive, source)
        self.write("source/samvm-0.0.1-linux-other.tar.gz", "for another processor")
        self.tool(source / "setup.sh", env=environment)
        self.assert_works(self.folder / "local")

        shutil.copy(archive, source / archive.name.replace("samvm-", "samvm-old-"))
        self.assertIn("more than one samvm", self.tool(source / "setup.sh", env=environment, succeeds=False))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this is not Debian or Ubuntu")
    def test_the_deb_works_and_names_what_it_needs(self):
        package = self.package("DEB", "samvm_*.deb")
        depends = self.tool("dpkg-deb", "--field", package, "Depends")
        self.assert_mentions(depends, "libc6", "libstdc++6", "libyaml-cpp", "liblua5.4")
        self.assertNotRegex(depends, "samvm|-dev")
        self.assertRegex(self.tool("dpkg-deb", "--field", package, "Maintainer"), r"^[^<>,]+ <[\w.+-]+@[\w.-]+\.\w+>$")
        self.tool("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root" / "usr"
        self.assert_works(prefix)
        self.assertIn("\nprinter: 42\n", self.follow_new("device", "printer", prefix / "bin" / "samvm"))
        for name in ("man/man1/samvm.1.gz", "bash-completion/completions/samvm", "zsh/vendor-completions/_samvm",
                     "doc/samvm/copyright", "doc/samvm/docs/install.md"):
            self.assertTrue((prefix / "share" / name).is_file(), name)


class NeedsOfTheArchive(BuildingTest):
    """tools/linux_needs.py, which stops `./dev linux` from packaging what would not start on Ubuntu 22.04."""

    def check(self, library, version, succeeds):
        """Checks a binary whose one need is that version of a function in that library."""
        self.write("needed.cpp", 'extern "C" void f() {}')
        self.write("versions", version + " { global: f; };")
        self.write("prefix/user.cpp", 'extern "C" void f(); void g() { f(); }')
        compiler = ("c++", "-shared", "-fPIC", "-nostdlib")
        self.tool(*compiler, "needed.cpp", "-o", "needed.so", f"-Wl,-soname,{library},--version-script,versions")
        self.tool(*compiler, "prefix/user.cpp", "needed.so", "-o", "prefix/user.so")
        return self.tool(sys.executable, ROOT / "tools" / "linux_needs.py", "prefix", succeeds=succeeds)

    def test_it_accepts_the_newest_versions_that_ubuntu_has(self):
        self.check("libc.so.6", "GLIBC_2.35", succeeds=True)
        self.check("libstdc++.so.6", "GLIBCXX_3.4.30", succeeds=True)
        self.check("libstdc++.so.6", "GLIBCXX_3.4.9", succeeds=True)

    def test_it_refuses_a_later_version(self):
        for version in ("GLIBC_2.36", "GLIBC_ABI_DT_RELR", "GLIBCXX_3.4.31", "CXXABI_1.3.14"):
            self.assertIn(f"user.so needs {version}\n", self.check("libc.so.6", version, succeeds=False))

    def test_it_refuses_another_library(self):
        self.assertIn("user.so needs libfmt.so.9\n", self.check("libfmt.so.9", "GLIBC_2.2", succeeds=False))


class Fetched(InstallationTest):
    def setUp(self):
        super().setUp()
        # A repository of the files as they are now, committed or not.
        self.tool("git", "init", "--bare", "--initial-branch=main", "samvm.git")
        git = ("git", f"--git-dir={self.folder}/samvm.git", f"--work-tree={ROOT}", "-c", "commit.gpgsign=false",
               "-c", "user.name=Test", "-c", "user.email=test@example.org")
        self.tool(*git, "add", "--all", cwd=ROOT)
        self.tool(*git, "commit", "--message=A copy to fetch", cwd=ROOT)

    def configure(self, more, *options, **keywords):
        self.write("course/gcd.cpp", GCD)
        self.write("course/CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.22)
            project(course LANGUAGES CXX)
            include(FetchContent)
            FetchContent_Declare(samvm GIT_REPOSITORY "file://{self.folder}/samvm.git" GIT_TAG main)
            FetchContent_MakeAvailable(samvm)
            samvm_add_plugin(gcd gcd.cpp)
            {more}""")
        return self.tool("cmake", "-S", "course", "-B", "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options,
                         **keywords)

    def compile_commands(self):
        entries = json.loads((self.folder / "build" / "compile_commands.json").read_text())
        return {entry["file"].split("samvm-src/")[-1]: entry["command"].split() for entry in entries}

    def test_a_plugin_needs_no_library_and_compiles_nothing_of_samvm(self):
        self.configure("", *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Boost", "fmt", "yaml-cpp")))
        [command] = self.compile_commands().values()
        self.assert_mentions(command, "-O2", "-fvisibility=hidden")
        self.tool("cmake", "--build", "build")
        self.assert_loads_gcd(self.install_and_move("installed"), "build/gcd.so")

        self.configure("", "-DCMAKE_BUILD_TYPE=Debug")
        [command] = self.compile_commands().values()
        self.assertNotIn("-O2", command)

        embedding = "add_executable(embedder gcd.cpp)\ntarget_link_libraries(embedder PRIVATE samvm::kernel)"
        self.assertIn("a-program-needs-SAMVM_BUILD_ALL", self.configure(embedding, succeeds=False))

    def test_asking_for_all_of_it_adds_samvm_but_leaves_the_project_its_own_settings(self):
        self.configure("add_custom_target(try COMMAND samvm::samvm --version)", "-DSAMVM_BUILD_ALL=ON")
        commands = self.compile_commands()
        for source in ("kernel/src/machine.cpp", "isa/sam/plugin.cpp", "launcher/main.cpp"):
            self.assertIn("-O2", commands[source])
        self.assertEqual([source for source in commands if source.startswith("tests/")], [])
        self.assertNotIn("-Wpedantic", commands[f"{self.folder}/course/gcd.cpp"])
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (self.folder / "build" / "CMakeCache.txt").read_text())

    @unittest.skipUnless(os.environ.get("SAMVM_SLOW_TESTS"), "compiles samvm again; set SAMVM_SLOW_TESTS=1 to run it")
    def test_all_of_it_builds_runs_and_installs(self):
        self.configure("", "-DSAMVM_BUILD_ALL=ON", "-DCMAKE_CXX_FLAGS=-O0")
        self.tool("cmake", "--build", "build", "--parallel", os.environ.get("SAMVM_JOBS", os.cpu_count()))
        self.assert_loads_gcd(self.folder / "build" / "_deps" / "samvm-build", "build/gcd.so")
        self.tool("cmake", "--install", "build", "--prefix", self.folder / "installed")
        self.assert_works(self.folder / "installed")
        self.assert_loads_gcd(self.folder / "installed", "build/gcd.so")
