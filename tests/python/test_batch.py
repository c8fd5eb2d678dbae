import csv
import json
import os
import signal
import subprocess
import sys
from unittest import mock

from support import DRAWINGS, PROGRAM, InFolder, sheets_under

LATCH = (DRAWINGS / "latch.png").read_bytes()
FLAGS = 'use common.review ruleset flags { rule all when a: ring then mark a as flagged(reason: "round") }'
SLOW = ["batch", "scans", "--rules", "mechanical", "--format", "geojson,dxf"]


class BatchTest(InFolder):
    def batch(self, *more):
        return self.linewise("batch", "scans", "--rules", "pack", "-o", "scans/out", *more)

    def summary(self, folder="scans/out"):
        with open(self.folder / folder / "summary.csv", encoding="utf-8-sig") as file:
            return {row["sheet"]: row for row in csv.DictReader(file)}

    def slow_archive(self, count):
        for i in range(count):
            self.write(f"scans/sheet {i} é.jpg", (DRAWINGS / "pillow-block.jpg").read_bytes())

    def test_a_bad_sheet_stops_nothing_and_names_do_not_collide(self):
        for name in ("a.png", "a.TIF", "deep/er/=b", "summary.png"):
            self.write(f"scans/{name}", LATCH)
        self.write("scans/cut.png", LATCH[:900])
        self.write("scans/notes.txt", "BM is no bitmap")
        done = self.batch("--format", "geojson,csv")
        self.assertEqual(done.returncode, 1)
        self.assertIn("scans/cut.png: error: cannot decode this PNG", done.stderr)
        self.assertIn("5 sheets: 0 ok, 4 to review, 1 failed; 0 were up to date", done.stdout)
        self.assertEqual((self.summary()["a.png"]["ring"], self.summary()["a.png"]["to_review"]), ("4", "4"))
        self.assertEqual(self.summary()["cut.png"]["status"], "failed")
        results = self.files("scans/out")
        self.assertEqual(
            sorted(name for name in results if name.endswith("json")),
            ["a.TIF.geojson", "a.png.geojson", "deep/er/=b.geojson", "summary.png.geojson"],
        )
        self.assertEqual(
            results["a.png.geojson"].decode(), self.linewise("run", "scans/a.png", "--rules", "pack").stdout
        )

    def test_the_account_is_tabled_and_sorts_the_sheets(self):
        self.write("scans/a.png", LATCH)
        self.write("scans/b.tif", (DRAWINGS / "drive-shaft.tif").read_bytes())
        self.write("pack/flags.rules", FLAGS)
        done = self.batch()
        self.assertIn("to review  doubts  unread  explained", done.stdout)
        rows = self.summary()
        self.assertEqual(list(rows), ["a.png", "b.tif"])
        self.assertEqual(list(rows["a.png"])[4:], ["to_review", "remark", "ring", "doubts", "unread", "explained"])
        self.assertEqual((rows["a.png"]["doubts"], rows["a.png"]["unread"]), ("4", "0"))
        self.assertTrue(0 < float(rows["a.png"]["explained"]) < 0.5)
        for column, sign in (("doubts", -1), ("explained", 1)):
            done = self.batch("--sort", column)
            self.assertIn("2 were up to date", done.stdout)
            worst = sorted(rows, key=lambda name: sign * float(rows[name][column]))
            self.assertEqual(list(self.summary()), worst)
            self.assertEqual([line.split()[0] for line in done.stdout.splitlines()[1:3]], worst)
        self.assertEqual(self.batch("--sort", "size").returncode, 2)

        for entry in (self.folder / "scans/out/.linewise").glob("*.json"):
            record = json.loads(entry.read_text())
            del record["report"]["account"]
            entry.write_text(json.dumps(record))
        self.assertIn("2 were up to date", self.batch().stdout)
        self.assertEqual(self.summary()["a.png"]["to_review"], "4")

    def test_a_poor_scan_gets_its_advice_as_a_remark(self):
        self.write("scans/.keep", "")
        subprocess.run(["convert", DRAWINGS / "pillow-block.jpg", "-resize", "18%", self.folder / "scans/a.png"])
        self.linewise("batch", "scans", "--rules", "mechanical", "-o", "scans/out")
        self.assertRegex(self.summary()["a.png"]["remark"], r"letters are \d px high; scan at \d+ dpi")

    def test_only_what_is_out_of_date_is_done_again(self):
        for name in "abc":
            self.write(f"scans/{name}.png", LATCH)
        self.assertIn("0 were up to date", self.batch().stdout)
        self.assertIn("3 were up to date", self.batch().stdout)
        self.write("scans/a.png", LATCH + b" ")
        (self.folder / "scans/out/b.geojson").unlink()
        self.assertIn("1 were up to date", self.batch().stdout)
        self.write("scans/c.pgw", "2\n0\n0\n-2\n500\n900\n")
        self.assertIn("2 were up to date", self.batch().stdout)
        self.write("pack/knowledge.yaml", "constants: {largest: 0.1mm}")
        self.assertIn("0 were up to date", self.batch().stdout)
        self.assertEqual(self.summary()["a.png"]["remark"], "nothing was found")

    def test_a_sheet_whose_process_dies_fails_alone_and_a_killed_batch_goes_on(self):
        self.slow_archive(6)
        batch = self.start(PROGRAM, *SLOW, "-o", "out", "-q", stderr=subprocess.PIPE)
        self.until(lambda: sheets_under(batch))[0].send_signal(signal.SIGABRT)
        self.assertIn("crashed or was killed", batch.communicate()[1])
        self.assertEqual(sum(row["status"] == "failed" for row in self.summary("out").values()), 1)
        self.assertIn("5 were up to date", self.linewise(*SLOW, "-o", "out").stdout)

        batch = self.start(PROGRAM, *SLOW, "-o", "again", "-q")
        self.until(lambda: list(self.folder.glob("again/.linewise/*.json")))
        batch.kill()
        batch.wait()
        finished = len(list(self.folder.glob("again/.linewise/*.json")))
        self.assertIn(f"; {finished} were up to date", self.linewise(*SLOW, "-o", "again").stdout)
        self.assertEqual(self.files("again"), self.files("out"))

    def test_no_python_file_in_the_current_folder_is_run(self):
        self.write("scans/a.png", LATCH)
        self.write("site/distributed.py", "def Client(*given, **named):\n    raise OSError('a stand-in')\n")
        for name in ("json", "distributed", "importlib"):
            self.write(f"{name}.py", "open('imported', 'w')\n")
        with mock.patch.dict(os.environ, LINEWISE_PYTHON=sys.executable, PYTHONPATH=str(self.folder / "site")):
            self.assertIn("a stand-in", self.batch("--scheduler", "inproc://none").stderr)
        self.assertFalse((self.folder / "imported").exists())

    def test_a_guessed_encoding_is_a_remark_on_its_sheet(self):
        self.write("scans/a.png", LATCH)
        self.write("scans/a.pgw", "2\n0\n0\n-2\n500\n900\n")
        self.write("scans/a.prj", b'LOCAL_CS["Caf\xe9",UNIT["metre",1]]')
        self.batch()
        self.assertIn("a.prj:1:14: warning: the byte 0xE9 is not UTF-8", self.summary()["a.png"]["remark"])

    def test_a_cluster_that_loses_a_worker_gives_what_a_local_run_gives(self):
        self.slow_archive(8)
        self.write("scans/sheet 0 é.jgw", "2\n0\n0\n-2\n500\n900\n")
        self.write("scans/cut.png", LATCH[:900])
        self.linewise(*SLOW, "-o", "local")
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        self.start(
            sys.executable,
            "-m",
            "distributed.cli.dask_scheduler",
            *loopback,
            "--port",
            0,
            "--scheduler-file",
            "s.json",
            **quiet,
        )
        note = self.folder / "s.json"
        address = json.loads(self.until(lambda: note.exists() and note.read_text().endswith("}") and note.read_text()))[
            "address"
        ]
        worker = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            address,
            *loopback,
            "--nthreads",
            1,
            "--no-nanny",
        ]
        workers = [self.start(*worker, "--local-directory", f"worker{i}", **quiet) for i in range(2)]
        batch = self.start(
            PROGRAM, *SLOW, "-o", "cluster", "--scheduler", address, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
        self.until(lambda: sheets_under(workers[0]))
        workers[0].kill()
        out, err = batch.communicate(timeout=300)
        self.assertIn("1 failed", out, err)
        self.assertEqual(len(self.files("local")), 17)
        self.assertEqual(self.files("cluster"), self.files("local"))
