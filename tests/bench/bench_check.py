"""The SaM benchmark programs under --check, beside plain runs and the Java simulator, which checks nothing."""
import tempfile
from pathlib import Path

from measure import SAMVM, Command, geometric_mean, seconds, table
from sam_programs import RESULTS, VERSIONS, jar_seconds, program, result_line


def run(name: str, version: str, *options: str) -> Command:
    return [SAMVM, "run", "-m", f"sam-{version}", *options, program(name, version)]


def verifier() -> None:
    """A chain of calls, each function with a choice in it. Ten times the functions should take ten times as long."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "chain.sam"
        for count in (5_000, 50_000):
            functions = "".join(f"f{each}: PUSHOFF -1 JUMPC end{each} PUSHIMM 0 PUSHIMM 1 LINK JSR f{each + 1} UNLINK "
                                f"ADDSP -1 STOREOFF -1 end{each}: PUSHOFF -1 STOREOFF -2 RST\n"
                                for each in range(count))
            path.write_text(f"PUSHIMM 0 PUSHIMM 1 LINK JSR f0 UNLINK ADDSP -1 STOP\n{functions}"
                            f"f{count}: PUSHOFF -1 STOREOFF -2 RST\n")
            plain, checked = (seconds([SAMVM, "asm", "-m", "sam-2.6", option, path], "", runs=3)
                              for option in ("--quiet", "--check"))
            rows.append([f"{count}", f"{1000 * checked:.0f}", f"{checked / plain:.1f}"])
    table("samvm asm --check", ["functions", "ms", "times as long as assembling"], rows)


def main() -> None:
    verifier()
    jar = jar_seconds()
    rows = []
    for version in VERSIONS:
        plain = {name: seconds(run(name, version), result_line(name), runs=3) for name in RESULTS}
        checked = {name: seconds(run(name, version, "--check"), result_line(name), runs=3) for name in RESULTS}
        slowdown = {name: checked[name] / plain[name] for name in RESULTS}
        lead = {name: jar[name] / checked[name] for name in jar}
        for column in (checked, slowdown, lead):
            if column:
                column["geometric mean"] = geometric_mean(list(column.values()))
        rows += [[f"sam-{version}", name, f"{1000 * checked[name]:.0f}", f"{slowdown[name]:.0f}",
                  f"{lead[name]:.1f}" if lead else ""] for name in checked]
    table("SaM programs under --check",
          ["machine", "program", "ms", "times as long as a plain run", "times the jar's speed (target 3)"], rows)
