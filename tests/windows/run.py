#!/usr/bin/env python3
"""Tests the Windows packages under Wine: run.py WINE_FOLDER ZIP INSTALLER [TEST...], as in test_compilers.

The zip is unpacked into a folder with a space and letters of several alphabets in its name.
"""
import os
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent


def start_wine(prefix):
    """Without a server that stays, each command would start all of Wine again."""
    is_new = not (prefix / "system.reg").exists()
    prefix.mkdir(parents=True, exist_ok=True)
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # If this script is killed, the server ends by itself after that many idle seconds.
    subprocess.run(["wineserver", "-p300"], **quiet)
    subprocess.run(["wine", "wineboot"], check=True, **quiet)
    if is_new:
        subprocess.run(["wine", "winecfg", "-v", "win10"], check=True, **quiet)


def main(prefix, archive, installer, *tests):
    for name in "DISPLAY", "WAYLAND_DISPLAY", "WINEPATH", "SAMVM_MACHINE", "SAMVM_PLUGIN_PATH":
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory(prefix="samvm-windows-") as scratch:
        folder = Path(scratch) / "Zoë's 程序"
        with zipfile.ZipFile(archive) as packed:
            packed.extractall(folder)
        os.environ.update(WINEPREFIX=str(Path(prefix).resolve()), WINEDEBUG="-all", LC_ALL="C.UTF-8",
                          WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=",
                          SAMVM_UNPACKED=str(folder / Path(archive).stem),
                          SAMVM_INSTALLER=str(Path(installer).resolve()))
        try:
            start_wine(Path(prefix))
            loader = unittest.defaultTestLoader
            suite = loader.loadTestsFromNames(tests) if tests else loader.discover(HERE)
            result = unittest.TextTestRunner(verbosity=2).run(suite)
        finally:
            subprocess.run(["wineserver", "--kill"])
    return 0 if result.wasSuccessful() and result.testsRun else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 3 else __doc__)
