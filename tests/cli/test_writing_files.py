"""A file is written as the shell's `>` would write it, and still whole or not at all."""
import ctypes
import os
import resource
import stat
import unittest

from harness import SamvmTest

REPORT = "submission,score,max_score,p.sam\nwork,1,1,1\n"
OTHER_USER = 12345
needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can make another user's file")


def without_privileges():
    """Makes root obey permissions like anyone else, by dropping its capabilities over files (PR_CAPBSET_DROP)."""
    if os.geteuid() == 0:
        for capability in range(4):
            assert ctypes.CDLL(None).prctl(24, capability, 0, 0, 0) == 0


class WritingFiles(SamvmTest):
    def setUp(self):
        super().setUp()
        self.write("work/p.sam", "// expect result: 7\nPUSHIMM 7 STOP")
        self.shared = self.folder / "shared"
        self.file = self.folder / self.write("shared/grades.csv", "old")
        self.addCleanup(self.shared.chmod, 0o755)

    def save(self, path="shared/grades.csv", code=0, preexec_fn=without_privileges):
        return self.samvm("test", "--format", "csv", "-o", path, "work/p.sam", code=code, preexec_fn=preexec_fn)

    def assert_holds(self, text):
        self.assertEqual(self.file.read_text(), text)
        self.assertEqual(os.listdir(self.shared), ["grades.csv"])

    def test_a_read_only_file_is_refused_before_any_work(self):
        self.file.chmod(0o444)
        done = self.save(code=2)
        self.assertIn("Permission denied", done.stderr)
        self.assertEqual(done.stdout, "")
        self.assert_holds("old")

    def test_the_mode_stays_and_a_new_file_follows_the_umask(self):
        self.file.chmod(0o640)
        self.save()
        self.assertEqual(stat.S_IMODE(self.file.stat().st_mode), 0o640)
        self.file.unlink()
        self.save(preexec_fn=lambda: os.umask(0o007))
        self.assertEqual(stat.S_IMODE(self.file.stat().st_mode), 0o660)

    @needs_root
    def test_the_owner_and_the_group_stay(self):
        os.chown(self.shared, OTHER_USER, OTHER_USER)
        self.shared.chmod(0o1777)
        for privileges in (None, without_privileges):
            self.file.write_text("old")
            os.chown(self.file, OTHER_USER, OTHER_USER + 1)
            self.file.chmod(0o666)
            self.save(preexec_fn=privileges)
            self.assert_holds(REPORT)
            self.assertEqual((self.file.stat().st_uid, self.file.stat().st_gid), (OTHER_USER, OTHER_USER + 1))

    def test_a_writable_file_in_a_read_only_folder_is_written(self):
        self.shared.chmod(0o555)
        for old in ("old", "long " * 100):
            self.file.write_text(old)
            self.save()
            self.assert_holds(REPORT)
        self.assertIn("Permission denied", self.save("shared/new.csv", code=2).stderr)

    def test_a_file_that_is_written_over_stays_whole_if_there_is_no_room(self):
        def with_little_room():
            without_privileges()
            resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))
        self.shared.chmod(0o555)
        for old in ("old", "long " * 100):
            self.file.write_text(old)
            self.assertEqual(self.save(code=2, preexec_fn=with_little_room).stdout, REPORT)
            self.assert_holds(old)

    def test_links_stay_links(self):
        os.link(self.file, self.folder / "hard.csv")
        self.save("hard.csv")
        self.assert_holds(REPORT)
        self.file.unlink()
        os.symlink("../shared/grades.csv", self.folder / "work" / "second.csv")
        os.symlink("work/second.csv", self.folder / "first.csv")
        self.save("first.csv")
        self.assert_holds(REPORT)
        self.assertTrue((self.folder / "first.csv").is_symlink())
        os.symlink("circle.csv", self.folder / "circle.csv")
        self.assertIn("circle", self.save("circle.csv", code=2).stderr)

    def test_a_devices_file_is_written_alike(self):
        arguments = ["--set", "video.device=file", "--set", "video.output=shared/grades.csv"]
        self.shared.chmod(0o555)
        self.run_source("PUSHIMM 7 WRITE STOP", *arguments, preexec_fn=without_privileges)
        self.file.chmod(0o444)
        self.run_source("PUSHIMM 8 WRITE STOP", *arguments, preexec_fn=without_privileges, code=2)
        self.assert_holds("7\n")

    def test_a_dash_is_standard_output(self):
        self.assertEqual(self.save("-").stdout, REPORT)
        for start, arguments in (("memory.size,status", ["sweep", "--vary", "memory.size=5000", "--csv"]),
                                 ("(start) 2", ["run", "-q", "--profile-folded"]), ("<", ["run", "-q", "--heap-plot"])):
            self.assertTrue(self.samvm(*arguments, "-", "work/p.sam").stdout.startswith(start), arguments)
        self.assertFalse((self.folder / "-").exists())
        self.assertIn("--json", self.samvm("run", "--json", "--trace-file", "-", "work/p.sam", code=2).stderr)
