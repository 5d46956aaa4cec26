"""Holds the tree to docs/architecture.md: what each folder may include, name and do."""
import re
import unittest

from harness import ROOT

SOURCES = (".cpp", ".hpp", ".in", ".js", ".lua", ".css", ".html", ".cmake", ".txt", ".json")
PRODUCT = ("kernel", "isa", "devices", "plugins", "workbench", "launcher", "web")

# The names of each folder's machines, and those of their instructions and registers that are no ordinary words.
NAMES = {
    "isa/sam": r"\bSaM\b|\bsam-2|\bsam::|samvm/sam\.hpp|(?i:\bbali\b)"
               r"|\b(PUSHIMM\w*|PUSHOFF|STOREOFF|JUMPIND|ADDSP|FBR)\b",
    "isa/ssm": r"(?i:\bssm\b)|\b(stmh|ldmh|ajs|annote)\b",
    "isa/sam-yaml": r"(?i:\bsam[-_]yaml)|\bSAM\b",
}
# Formats that are defined by another tool's bytes.
FORMATS_OF_OTHERS = {
    "launcher/commands/classic.cpp",  # The Java simulator's output.
    "workbench/grading/jar_script.cpp",  # Its test scripts.
    "devices/screen/image_files.cpp",  # A PBM file, whose first comment has the name of the tool that it matches.
}
MAY_INCLUDE = {
    "kernel": {"kernel"},
    "devices": {"kernel", "devices"},
    "plugins": {"kernel", "plugins", "isa/common"},
    "isa": {"kernel", "isa/common"},
    "workbench": {"kernel", "workbench"},
    "web": {"kernel", "workbench", "web"},
    "launcher": {"kernel", "workbench", "web", "launcher"},
}
# Any header with `.h` is taken for the operating system's, unless it is one of these libraries'.
LIBRARIES = r"(fmt|yaml-cpp|fast_float|minizip)/|(utf8|zlib|png|lua|lauxlib|lualib)\.h"
NOT_IN_A_LIBRARY = (r"<(thread|future|csignal|iostream|condition_variable)>|boost/(asio|beast|process)"
                    r"|\b(getenv|std::(cout|cerr|cin|system|exit|f?printf|f?puts)|fmt::print|stdout|stderr|stdin)\b")


def files(*folders):
    found = [path for folder in folders for path in (ROOT / folder).rglob("*")
             if path.suffix in SOURCES and "node_modules" not in path.parts]
    assert found, folders
    return {path.relative_to(ROOT).as_posix(): path.read_text() for path in found}


def part_of(path):
    return "/".join(path.split("/")[:2 if path.startswith("isa/") else 1])


def code_of(text):
    return re.sub(r'//.*|"(\\.|[^"\\\n])*"', "", text)


class Arrows(unittest.TestCase):
    maxDiff = None

    def test_a_folder_includes_only_what_it_may_depend_on(self):
        everything = files(*PRODUCT)
        wrong = []
        for path, text in everything.items():
            allowed = MAY_INCLUDE[path.split("/")[0]] | {part_of(path)}
            for header in re.findall(r'#include (?:"|<(?=samvm/))([^">]+\.hpp)', text):
                homes = {part_of(other) for other in everything if other.endswith("/" + header)}
                if not homes & allowed:
                    wrong.append(f"{path}: {header}")
        self.assertEqual(wrong, [])

    def test_no_machine_is_named_outside_its_folder(self):
        wrong = [f"{path}: {name[0]}" for path, text in files(*PRODUCT).items() if path not in FORMATS_OF_OTHERS
                 for folder, pattern in NAMES.items() if part_of(path) != folder for name in re.finditer(pattern, text)]
        self.assertEqual(wrong, [])

    def test_only_one_folder_includes_an_operating_systems_headers(self):
        wrong = [f"{path}: {header}" for path, text in files(*PRODUCT).items()
                 for header in re.findall(r"#\s*include <([^>]+\.h)>", text)
                 if not path.startswith("launcher/platform/") and not re.match(LIBRARIES, header)]
        self.assertEqual(wrong, [])

    def test_the_workbench_leaves_the_process_to_its_host(self):
        wrong = [f"{path}: {use[0]}" for path, text in files("workbench").items()
                 for use in re.finditer(NOT_IN_A_LIBRARY, code_of(text))]
        self.assertEqual(wrong, [])
