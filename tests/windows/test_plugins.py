"""An instructor's plugin, built against the zip. This system's CMake and MinGW-w64 stand in for those of Windows."""
import subprocess

from under_wine import EXAMPLES, ON_PATH, ROOT, SAMVM, UNPACKED, WineTest, windows_path


class Plugins(WineTest):
    def build(self, source, folder):
        for arguments in (["-S", source, "-B", folder, "--toolchain", ROOT / "cmake/WindowsToolchain.cmake", "-GNinja",
                           f"-DCMAKE_PREFIX_PATH={UNPACKED}"], ["--build", folder]):
            done = subprocess.run(["cmake", *arguments], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_what_samvm_new_writes_builds_and_runs(self):
        steps = self.samvm("new", "instruction", "gcd", env=ON_PATH).stdout
        self.assertIn('  cd gcd\n  cmake -B build -G "MinGW Makefiles"\n  cmake --build build\n', steps)
        self.assertIn(f'HINTS "Z:{UNPACKED}"', (self.folder / "gcd/CMakeLists.txt").read_text())
        self.build("gcd", "gcd/build")
        self.assertEqual(self.cmd("cd gcd && " + steps.splitlines()[-1], env=ON_PATH).stdout, "Exit Status: 42\n")

        for name in "gcd.so", "gcd.dll", "gcd":
            machine = self.write("gcd/other.yaml", f"extends: sam-2.2\nplugins: [./build/{name}]\n")
            self.samvm("test", "-m", machine, "gcd/test.sam")
        folders = f"C:\\none;{windows_path(self.folder / 'gcd/build')}"
        self.samvm("test", "--set", "plugins=[gcd]", "gcd/test.sam", env={"SAMVM_PLUGIN_PATH": folders})
        fault = self.samvm("run", "--plugin", "gcd\\build\\gcd.dll", input="GCD STOP", code=1)
        self.assertIn("underflow", fault.stderr)

    def test_samvm_new_gives_its_own_path_when_it_is_not_on_path(self):
        steps = self.samvm("new", "device", "printer").stdout
        self.assertIn(f'  & "{windows_path(SAMVM)}" run -m machine.yaml', steps)
        self.assertIn("comes with a device", self.samvm("new", "device", "console", code=2).stderr)

    def test_a_plugin_opens_a_unicode_path_with_fstream(self):
        self.build(EXAMPLES / "plugins/transcript", "build")
        self.samvm("run", "--plugin", "build/transcript.so", "--set", "video.device=transcript", "--set",
                   "video.log=журнал.txt", input="PUSHIMM 3 WRITE PUSHIMM 0 STOP")
        self.assertIn("write 3", (self.folder / "журнал.txt").read_text())

    def test_a_file_that_is_no_dll_is_refused(self):
        refusal = self.samvm("config", "--plugin", self.write("bad.dll", "text"), code=2).stderr
        self.assertRegex(refusal, r"bad\.dll' cannot be loaded: \w")
        self.assertNotIn("boost", refusal)
