"""Fails if samvm's binaries need more than Ubuntu 22.04 has with nothing installed: linux_needs.py PREFIX"""
import os
import re
import subprocess
import sys
from pathlib import Path

SYSTEM_LIBRARY = re.compile(r"(libc|libm|libgcc_s|libstdc\+\+|ld-linux-[\w-]+)\.so\.\d+")

# Ubuntu 22.04 has glibc 2.35, and the run-time libraries of GCC 12.
NEWEST_VERSIONS = {"GLIBC": (2, 35), "GLIBCXX": (3, 4, 30), "CXXABI": (1, 3, 13), "GCC": (12, 0, 0)}


def is_binary(file: Path) -> bool:
    return file.is_file() and not file.is_symlink() and file.read_bytes().startswith(b"\x7fELF")


def is_old_enough(version: str) -> bool:
    """A version that has no number, such as GLIBC_ABI_DT_RELR, is not."""
    parts = re.fullmatch(r"([A-Z]+)_([\d.]+)", version)
    return parts is not None and tuple(map(int, parts[2].split("."))) <= NEWEST_VERSIONS.get(parts[1], ())


def unmet_needs(binary: Path, prefix: Path) -> list[str]:
    listing = subprocess.run(["readelf", "--wide", "--dynamic", "--version-info", binary], check=True, text=True,
                             stdout=subprocess.PIPE, env={**os.environ, "LC_ALL": "C"}).stdout
    libraries = re.findall(r"\(NEEDED\).*\[(.*)\]", listing)
    versions = re.findall(r"Name: (\S+) +Flags:", listing)
    missing = [name for name in libraries
               if not SYSTEM_LIBRARY.fullmatch(name) and not (prefix / "lib" / name).exists()]
    return missing + [version for version in versions if not is_old_enough(version)]


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    prefix = Path(sys.argv[1])
    binaries = sorted(filter(is_binary, prefix.rglob("*")))
    if not binaries:
        sys.exit(f"{prefix} holds no program or library")
    problems = [f"{binary} needs {need}" for binary in binaries for need in unmet_needs(binary, prefix)]
    if problems:
        sys.exit("\n".join([*problems, "Not every Linux has these. Make the packages on Debian 12 or Ubuntu 22.04."]))
    print(f"{len(binaries)} binaries need no more than glibc 2.35 and the libstdc++ of GCC 12")
    return 0


if __name__ == "__main__":
    sys.exit(main())
