"""What the tests of `samvm test --class` share."""
import io
import os
import warnings
import zipfile

from grading import SEVEN, GradingTest

WRONG = "PUSHIMM 3 STOP\n"


def zipped(files):
    """A zip of a map, or a list of pairs, from names or ZipInfos to contents."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name, contents in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, contents)
    return packed.getvalue()


class ClassTest(GradingTest):
    def setUp(self):
        super().setUp()
        self.suite({"program": "fact.sam", "expect": {"result": 7}, "points": 2.5})
        self.write("tmp/.keep", "")
        self.write("fact.sam", SEVEN)

    def samvm(self, *arguments, **options):
        done = super().samvm(*arguments, env={"TMPDIR": str(self.folder / "tmp")}, **options)
        self.assertEqual(os.listdir(self.folder / "tmp"), [".keep"])
        self.assertNotIn(str(self.folder / "tmp"), done.stdout)
        return done

    def students(self, files, *options, name="download"):
        """Grades a download as a zip and as a folder, which must agree, and returns the students by name."""
        self.downloads = getattr(self, "downloads", 0) + 1
        name = f"{self.downloads}/{name}"
        for path, contents in files.items():
            self.write(f"{name}/{path}", contents)
        self.write(f"{name}.zip", zipped(files))
        packed, unpacked = (self.grade(*options, "suite.yaml", "--class", download, code=None)["submissions"]
                            for download in (f"{name}.zip", name))
        for one, other in zip(packed, unpacked, strict=True):
            for key in ("name", "id", "late", "score", "notes"):
                self.assertEqual(one[key], other[key])
        return {each["name"]: each for each in packed}

    def student(self, files, *options):
        """Grades a class in which one student has these files."""
        own = {f"ada/{path}": contents for path, contents in files.items()}
        return self.students({**own, "ben/nothing": ""}, *options)["ada"]
