"""The installer, run silently, and what it does to the user's PATH."""
import os
import re
from pathlib import Path

from under_wine import INSTALLER, UNPACKED, WineTest, windows_path

LISTING = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\samvm"
ENVIRONMENT = r"HKCU\Environment"
# Longer than NSIS can hold, and with all that a careless edit would lose.
OLD_PATH = r"%USERPROFILE%\bin;;C:\Пётр;" + "".join(f"C:\\tools\\number {number};" for number in range(150))


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Installer(WineTest):
    def reg(self, *arguments, **options):
        return self.samvm(*arguments, program="reg", **options)

    def setUp(self):
        super().setUp()
        for key in [ENVIRONMENT, "/v", "Path"], [LISTING]:
            # A run that was stopped may have left them too.
            self.reg("delete", *key, "/f", code=None)
            self.addCleanup(self.reg, "delete", *key, "/f", code=None)

    def user_path(self):
        """None if there is none. It must have kept the type that expands variables."""
        self.reg("export", ENVIRONMENT, "environment.reg", "/y")
        text = (self.folder / "environment.reg").read_text("utf-16").replace("\\\n", "")
        if '"Path"=' not in text:
            return None
        return bytes.fromhex(re.search(r'"Path"=hex\(2\):(.*)', text)[1].replace(",", "")).decode("utf-16-le")[:-1]

    def uninstall(self, folder):
        """Wine has two names for a folder on C:, and `folder` must be the one that it was installed under."""
        self.samvm("/S", program=f"{folder}\\uninstall.exe")
        # It hands the work to a copy of itself, whose last step is this.
        self.wait_until(lambda: self.reg("query", LISTING, code=None).returncode != 0)

    def test_it_installs_for_the_user_and_leaves_nothing(self):
        self.assertIn(b'level="asInvoker"', INSTALLER.read_bytes())
        self.samvm("/S", program=INSTALLER)
        [folder] = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Local/Programs/samvm")
        installed = files_in(folder)
        del installed[Path("uninstall.exe")]
        self.assertTrue(installed == files_in(UNPACKED))
        self.assertRegex(self.user_path(), r"^C:\\users\\[^;]*\\Programs\\samvm\\bin$")
        self.assertEqual(self.cmd("samvm run", input="PUSHIMM 3 STOP").stdout, "Exit Status: 3\n")
        self.uninstall(self.user_path().removesuffix("\\bin"))
        self.assertFalse(folder.exists())
        self.assertIsNone(self.user_path())

    def test_it_keeps_the_users_path_and_files(self):
        self.reg("add", ENVIRONMENT, "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", OLD_PATH, "/f")
        mine = self.write("second/bin/mine.txt", "kept")
        for name in "first", "second":
            self.cmd(f'start /wait "" "{windows_path(INSTALLER)}" /S /D={windows_path(self.folder / name)}')
            self.assertEqual(self.user_path(), f"{OLD_PATH};{windows_path(self.folder / name / 'bin')}")
        self.assertFalse((self.folder / "first").exists())
        self.uninstall(windows_path(self.folder / "second"))
        self.assertEqual(self.user_path(), OLD_PATH)
        self.assertEqual(files_in(self.folder / "second"), {Path(mine).relative_to("second"): b"kept"})
