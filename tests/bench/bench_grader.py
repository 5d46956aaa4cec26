"""Grading a class with `samvm test`, beside a process for each test of samvm and of the Java simulator."""
import json
import math
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from measure import ROOT, SAMVM, Command, peak_megabytes, sam_jar, seconds, table

SUBMISSIONS = 200
PROGRAMS = 10
INPUTS = 5
TESTS = SUBMISSIONS * PROGRAMS * INPUTS
WRONG_ONE_IN = 10
CORES = cpu_count() or 1
FACTORIAL = (ROOT / "examples/assignment/submissions/ada/fact.sam").read_text()


def write_suite(folder: Path) -> Path:
    tests = [{"name": f"p{program} of {n}", "program": f"p{program}.sam", "input": f"{n}\n",
              "expect": {"result": math.factorial(n)}} for program in range(PROGRAMS) for n in range(6, 6 + INPUTS)]
    suite = folder / "suite.yaml"
    suite.write_text(json.dumps({"machine": "sam-2.6", "tests": tests}))
    return suite


def write_class(folder: Path, count: int) -> list[Path]:
    """Some of the submissions are wrong, since explaining a failure is part of the work."""
    submissions = [folder / f"s{number:04}" for number in range(count)]
    for number, submission in enumerate(submissions):
        submission.mkdir()
        text = FACTORIAL.replace("TIMES", "ADD") if number % WRONG_ONE_IN == WRONG_ONE_IN - 1 else FACTORIAL
        for program in range(PROGRAMS):
            (submission / f"p{program}.sam").write_text(f"// {submission.name}\n{text}")
    return submissions


def seconds_by_processes(command: Command, program: Path, sample: int) -> float:
    """The time for all the tests, from a sample of them that runs on all cores, as `samvm test` does."""
    def run_one(_: int) -> None:
        if b"Exit Status: 720" not in subprocess.run([*command, program], input=b"6\n", capture_output=True).stdout:
            sys.exit(f"{command[0]} gave the wrong result for {program}")

    start = time.perf_counter()
    with ThreadPoolExecutor(CORES) as pool:
        list(pool.map(run_one, range(sample)))
    return (time.perf_counter() - start) * TESTS / sample


def compare_with_a_zip(folder: Path, grade: Command, submissions: list[Path]) -> None:
    """One class as folders, and as Canvas delivers it: with loose files, and with a zip from each student."""
    with ZipFile(folder / "files.zip", "w", ZIP_DEFLATED) as files, ZipFile(folder / "zips.zip", "w") as zips:
        for number, submission in enumerate(submissions):
            with zips.open(f"{submission.name}_{number}_1_work.zip", "w") as upload:
                with ZipFile(upload, "w", ZIP_DEFLATED) as own:
                    for index, program in enumerate(sorted(submission.iterdir())):
                        files.write(program, f"{submission.name}_{number}_{index}_{program.name}")
                        own.write(program, f"work/{program.name}")
    failed = f'"failed": {len(submissions) * PROGRAMS * INPUTS // WRONG_ONE_IN},'
    folders = seconds([*grade, *submissions], failed, codes=[1])
    rows = [["folders", f"{folders:.2f}", "1", ""]]
    for name, archive in (("a zip of loose files", "files.zip"), ("a zip of zips", "zips.zip")):
        zipped = seconds([*grade, "--class", folder / archive], failed, codes=[1])
        rows.append([name, f"{zipped:.2f}", f"{zipped / folders:.2f}", "2"])
    table(f"Grading {len(submissions)} students", ["class", "seconds", "times as long", "target"], rows)


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="samvm-bench-") as scratch:
        folder = Path(scratch)
        grade: Command = [SAMVM, "test", "--format", "json", write_suite(folder)]
        submissions = write_class(folder, 10 * SUBMISSIONS)
        failures = TESTS // WRONG_ONE_IN
        own = seconds([*grade, *submissions[:SUBMISSIONS]], f'"passed": {TESTS - failures}, "failed": {failures},',
                      codes=[1])
        rows = [["samvm test", f"{own:.2f}", "1", ""]]
        peers: list[tuple[str, Command | None, int, str]] = [
            ("samvm run for each", [SAMVM, "run", "-m", "sam-2.6"], 250 * CORES, "5"),
            ("the Java simulator for each", sam_jar(), 10 * CORES, "200")]
        for name, command, sample, target in peers:
            if command:
                other = seconds_by_processes(command, submissions[0] / "p0.sam", sample)
                rows.append([f"{name} (from {sample} tests)", f"{other:.2f}", f"{other / own:.0f}", target])
        table(f"Grading {TESTS} short tests on {CORES} cores", ["way", "seconds", "times as long", "target"], rows)
        compare_with_a_zip(folder, grade, submissions[:5 * SUBMISSIONS])

        sizes = (SUBMISSIONS, 10 * SUBMISSIONS)
        peaks = {form: [peak_megabytes([*grade, "--format", form, *submissions[:size]]) for size in sizes]
                 for form in ("csv", "json")}
        table("Peak memory of grading",
              ["report", *(f"MB for {size} submissions" for size in sizes), "bytes a further test"],
              [[form, f"{small:.1f}", f"{large:.1f}", f"{(large - small) * 1e6 / (9 * TESTS):.0f}"]
               for form, (small, large) in peaks.items()])
