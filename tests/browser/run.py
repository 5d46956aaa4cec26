"""run.py NAME.test.js: runs one file of browser tests, or says what is missing and exits with ctest's code to skip."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

SKIPPED = 77


def major_version(program):
    """0 for a program that is missing, or is only a stub that asks for a snap to be installed."""
    path = shutil.which(program)
    printed = subprocess.run([path, "--version"], capture_output=True, text=True).stdout if path else ""
    found = re.search(r"(\d+)\.\d+", printed)
    return int(found[1]) if found else 0


needs = {"Node 18": major_version("node") >= 18}
# Only a test that imports the harness drives a browser.
if '"./harness.js"' in Path(sys.argv[-1]).read_text(encoding="utf-8"):
    needs["Chromium"] = major_version("chromium") or major_version("chromium-browser")
    needs["node_modules (npm ci)"] = (Path(__file__).resolve().parents[2] / "node_modules" / "playwright-core").exists()
if missing := [name for name, found in needs.items() if not found]:
    print(f"Skipped, for lack of {' and '.join(missing)}. './dev test' installs what is missing.")
    sys.exit(SKIPPED)
sys.exit(subprocess.call(["node", "--test-reporter=spec", *sys.argv[1:]]))
