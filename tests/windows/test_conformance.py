"""Every conformance case gives the same answer on Windows."""
import shlex
import subprocess
import sys

from under_wine import ROOT, WineTest, command_of


class Conformance(WineTest):
    def test_every_case_passes(self):
        # With Wine's own errors on, a process that it fails to start says why.
        line = f'WINEDEBUG=-all,err+all exec {shlex.join(command_of())} "$@"'
        script = self.folder / self.write("samvm", f"#!/bin/sh\n{line}\n")
        script.chmod(0o755)
        cases = ROOT / "tests" / "conformance"
        done = subprocess.run([sys.executable, cases / "check.py", script, *sorted(cases.glob("*.jsonl"))])
        self.assertEqual(done.returncode, 0)
