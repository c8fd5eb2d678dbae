import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build/linewise"
DRAWINGS = ROOT / "examples/drawings"
RINGS = """object ring(radius: length)
ruleset rings {
  rule small when rim: circle where rim.radius < largest
  then make ring(radius: rim.radius) at rim from rim confidence 0.5
}
"""


class InFolder(unittest.TestCase):
    """Each test has a folder with a pack that finds small circles."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write("pack/rings.rules", RINGS)
        self.write("pack/knowledge.yaml", "constants: {largest: 2mm}")

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def start(self, *words, **options):
        process = self.enterContext(subprocess.Popen(list(map(str, words)), cwd=self.folder, text=True, **options))
        self.addCleanup(process.kill)
        return process

    def linewise(self, *words):
        return subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, text=True, timeout=300)

    def files(self, name):
        folder = self.folder / name
        return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*.*") if ".linewise" not in p.parts}

    def until(self, condition):
        deadline = time.monotonic() + 120
        while not (found := condition()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)
        return found


def sheets_under(process):
    """The processes below this one that are working on a sheet."""
    import psutil

    found = []
    for child in psutil.Process(process.pid).children(recursive=True):
        try:
            found += [child] if "batch-sheet" in child.cmdline() else []
        except psutil.Error:
            pass
    return found
