"""SaM in WebAssembly, as the npm package runs it, beside the native samvm and the Java simulator, start-up apart."""
import tempfile
from pathlib import Path

from measure import ROOT, SAMVM, Command, geometric_mean, sam_jar, seconds, table
from sam_programs import RESULTS, jar_seconds, program, result_line

PACKAGE = ROOT / "build-web" / "installed" / "bin" / "samvm"


def main() -> None:
    commands: dict[str, Command] = {"WebAssembly": [PACKAGE, "run", "-m", "sam-2.6"],
                                    "native": [SAMVM, "run", "-m", "sam-2.6"]}
    whole = {engine: {name: seconds([*command, program(name, "2.6")], result_line(name)) for name in RESULTS}
             for engine, command in commands.items()}
    if jar := sam_jar():
        commands["the jar"] = jar
        whole["the jar"] = jar_seconds()
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch) / "two-lines.sam"
        source.write_text("PUSHIMM 1\nSTOP\n")
        start_up = {engine: seconds([*command, source], "Exit Status: 1") for engine, command in commands.items()}

    times = {name: {engine: whole[engine][name] - start_up[engine] for engine in commands} for name in RESULTS}
    if min(time for row in times.values() for time in row.values()) <= 0:
        raise SystemExit("a program took less time than a start-up, so this computer is too busy to measure on")
    times["geometric mean"] = {engine: geometric_mean([times[name][engine] for name in RESULTS]) for engine in commands}
    peers = list(commands)[1:]
    rows = [[name, *(f"{1000 * row[engine]:.0f}" for engine in commands),
             *(f"{row[peer] / row['WebAssembly']:.2f}" for peer in peers)]
            for name, row in {**times, "start-up": start_up}.items()]
    table("SaM in WebAssembly, in milliseconds, start-up apart",
          ["program", *commands, *(f"speed, as times {peer}" for peer in peers)], rows)
