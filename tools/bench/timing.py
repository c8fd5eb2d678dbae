"""Running and timing whole processes."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from workloads import Fact

ROOT = Path(__file__).resolve().parents[2]
Rows = list[list[str]]


def demand(condition: bool, what: str) -> None:
    if not condition:
        sys.exit(f"wrong result: {what}")


@dataclass
class Bench:
    program: Path
    folder: Path
    repeats: int
    corpus: Path

    def timed(self, *command: object) -> tuple[float, str]:
        """The least wall time of some runs, and what was printed. A run of over five seconds is not repeated."""
        times: list[float] = []
        while len(times) < self.repeats and sum(times) < 5:
            start = time.perf_counter()
            done = subprocess.run(
                [str(word) for word in command], check=True, capture_output=True, stdin=subprocess.DEVNULL
            )
            times.append(time.perf_counter() - start)
        return min(times), done.stdout.decode()

    def command(self, pack: str) -> list[object]:
        files = ["--facts", self.folder / "facts.json", "-o", self.folder / "result.geojson"]
        return [self.program, "run", "--rules", ROOT / "examples" / pack, *files]

    def linewise(self, pack: str, facts: list[Fact], *columns: str) -> tuple[float, Rows]:
        given, result = self.folder / "facts.json", self.folder / "result.geojson"
        given.write_text(json.dumps(facts))
        seconds, _ = self.timed(*self.command(pack))
        features = json.loads(result.read_text())["features"]
        return seconds, [[str(feature["properties"][column]) for column in columns] for feature in features]

    def clips(self, pack: str, facts: list[Fact]) -> tuple[float, Rows]:
        given, batch = self.folder / "facts.clp", self.folder / "batch.clp"
        with given.open("w") as out:
            for fact in facts:
                print(f"({fact['class']}", *(f"({k} {v})" for k, v in fact.items() if k != "class"), ")", file=out)
        source = Path(__file__).parent / "clips" / f"{pack}.clp"
        batch.write_text(f'(load* "{source}")\n(reset)\n(load-facts "{given}")\n(run)\n(report)\n(exit)\n')
        seconds, printed = self.timed("clips", "-f2", batch)
        return seconds, [line.split()[1:] for line in printed.splitlines() if line.startswith("= ")]


def compare(name: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{name}: {ours:.3f} s, {peer} {theirs:.3f} s: {theirs / ours:.1f} times as fast")
