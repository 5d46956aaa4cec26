"""Runs Python tests for ctest, so that a skipped case is never shown as passed.

run.py test_NAME[.Class.case]   runs a file or one case, and exits with 77 if ctest is to show it as skipped
run.py --list-skipped           names the cases that ctest is to list apart, since the rest of their file does run
"""
import sys
import unittest
from pathlib import Path

SKIPPED = 77


def cases_in(suite):
    for member in suite:
        if isinstance(member, unittest.TestSuite):
            yield from cases_in(member)
        else:
            yield member


def is_marked_to_skip(case):
    method = getattr(case, case.id().rpartition(".")[2], None)
    return any(getattr(each, "__unittest_skip__", False) for each in (case, method))


def listed_apart(path):
    """The cases of a file that a decorator skips, unless that is all of them."""
    # Importing every file would slow each start of ctest.
    if "unittest.skip" not in path.read_text(encoding="utf-8"):
        return []
    try:
        cases = list(cases_in(unittest.defaultTestLoader.loadTestsFromName(path.stem)))
    except Exception:  # The file's own test fails, and says why.
        return []
    skipped = [case.id() for case in cases if is_marked_to_skip(case)]
    return skipped if len(skipped) < len(cases) else []


def run(name):
    result = unittest.TextTestRunner().run(unittest.defaultTestLoader.loadTestsFromName(name))
    for case, reason in result.skipped:
        print(f"Skipped {case.id()}: {reason}")
    if not result.wasSuccessful() or not (result.testsRun or result.skipped):
        return 1
    shown_elsewhere = [] if "." in name else listed_apart(Path(f"{name}.py"))
    return SKIPPED if any(case.id() not in shown_elsewhere for case, _ in result.skipped) else 0


if __name__ == "__main__":
    # Tests are found in the working directory.
    sys.path.insert(0, "")
    if sys.argv[1] == "--list-skipped":
        for path in sorted(Path().glob("test_*.py")):
            print(*listed_apart(path), sep="\n")
    else:
        sys.exit(run(sys.argv[1]))
