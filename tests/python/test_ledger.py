"""How a batch tells that a result is up to date."""
import hashlib
import json
import os
import shutil
import zlib

from support import DRAWINGS, InFolder

# The two have the same CRC-32 and the same Adler-32.
TWINS = (
    "aaaacaaaaccacacccacacaaaaaacaaaaaaaaaaacaacaaaaaacaaaaaacaaaaaaacaaaccaa",
    "cccaaccaaaaaacaaaaacaaacaaaaaaaaaaccaaaaaaaaaaaacaaccaaaacaaacccaaaaaaaa",
)


def checksums(text):
    return f"{zlib.crc32(text.encode()):08x}{zlib.adler32(text.encode()):08x}"


class LedgerTest(InFolder):
    def setUp(self):
        super().setUp()
        self.write("scans/a.png", (DRAWINGS / "latch.png").read_bytes())

    def is_up_to_date(self):
        done = self.linewise("batch", "scans", "--rules", "pack", "-o", "out")
        self.assertEqual(done.returncode, 0, done.stderr)
        return "1 were up to date" in done.stdout

    def test_an_edit_of_the_pack_that_checksums_miss_is_seen(self):
        self.assertEqual(*map(checksums, TWINS))
        for twin in TWINS:
            self.write("pack/note.rules", f"# {twin}\n")
            self.assertFalse(self.is_up_to_date())

    def test_other_bytes_of_the_same_size_and_time_are_seen_and_a_copy_is_not(self):
        world = self.write("scans/a.pgw", "2\n0\n0\n-2\n500\n900\n")
        self.assertFalse(self.is_up_to_date())
        (self.folder / "scans").rename(self.folder / "old")
        shutil.copytree(self.folder / "old", self.folder / "scans")
        self.assertTrue(self.is_up_to_date())
        before = world.stat()
        world.write_text("2\n0\n0\n-2\n700\n900\n")
        os.utime(world, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertFalse(self.is_up_to_date())

    def test_a_result_of_the_first_release_is_done_again_once(self):
        entry = {"version": 1, "key": "0" * 32, "sizes": [2], "report": {"outputs": ["a.geojson"]}}
        self.write(f"out/.linewise/{checksums('a.png')}.json", json.dumps(entry))
        self.write("out/a.geojson", "{}")
        kept = self.write("out/gone.geojson", "{}")
        self.assertFalse(self.is_up_to_date())
        self.assertTrue(self.is_up_to_date())
        self.assertEqual(os.listdir(self.folder / "out/.linewise"), [hashlib.sha256(b"a.png").hexdigest() + ".json"])
        self.assertEqual(kept.read_text(), "{}")

    def test_what_a_killed_worker_left_is_removed_before_it_is_reaped(self):
        worker = self.start("true")
        os.waitid(os.P_PID, worker.pid, os.WEXITED | os.WNOWAIT)
        left, busy = (self.write(f"out/.linewise-{pid}-0.part", "") for pid in (worker.pid, os.getpid()))
        self.is_up_to_date()
        self.assertEqual((left.exists(), busy.exists()), (False, True))
