"""Time and memory on large sheets, which are made by tiling small ones."""

import subprocess
import time
from pathlib import Path

from timing import ROOT, Bench, demand

# For each pack, a sheet of the corpus, and an example to use without one.
SHEETS = {
    "city-map": ("city-map/03-worn.tif", "drive-shaft.tif"),
    "mechanical": ("plates/03-worn.tif", "drive-shaft.tif"),
    "utility-map": ("utility-map/02-scan.jpg", "street.jpg"),
    "pipe-layout": ("pipe-layout/03-worn.tif", "latch.png"),
    "topographic": ("colour-map/02-scan.jpg", "street.jpg"),
    "insurance-plan": ("colour-map/02-scan.jpg", "street.jpg"),
    "road-update": ("", "aerial.jpg"),
    "symbols": ("pipe-layout/03-worn.tif", "site-a.png"),
    "common": ("plates/03-worn.tif", "drive-shaft.tif"),
    "maps": ("city-map/03-worn.tif", "drive-shaft.tif"),
}


def tiled(bench: Bench, pack: str, across: int, down: int) -> Path:
    own, example = SHEETS[pack]
    source = bench.corpus / own if (bench.corpus / own).is_file() else ROOT / "examples/drawings" / example
    decoder = {".tif": "tifftopnm", ".jpg": "jpegtopnm", ".png": "pngtopnm"}[source.suffix]
    tile = subprocess.run([decoder, "-quiet", source], check=True, capture_output=True).stdout
    width, height = (int(word) for word in tile.split(maxsplit=3)[1:3])
    sheet = bench.folder / f"{across}x{down}.pnm"
    with sheet.open("wb") as out:
        subprocess.run(["pnmtile", str(across * width), str(down * height)], input=tile, stdout=out, check=True)
    return sheet


def costs(bench: Bench, *commands: list[object]) -> list[tuple[float, float]]:
    """The least seconds and the most MiB of each. They take turns, so that a slow spell of the machine falls on all."""
    found = [(float("inf"), 0.0)] * len(commands)
    for _ in range(min(bench.repeats, 3)):
        for i, command in enumerate(commands):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", *map(str, command)], check=True, capture_output=True)
            found[i] = min(found[i][0], time.perf_counter() - start), max(found[i][1], int(done.stderr) / 1024)
    return found


def large(bench: Bench, quick: bool) -> None:
    tiles = (1, 1) if quick else (4, 4) if (bench.corpus / SHEETS["city-map"][0]).is_file() else (6, 5)
    rest: list[object] = [tiled(bench, "city-map", *tiles), "-o", bench.folder / "result.geojson"]
    (peer_time, peer_memory), *ours = costs(
        bench,
        ["potrace", "-b", "geojson", *rest],
        [bench.program, "vectorize", "-q", *rest],
        [bench.program, "run", "-q", "--rules", "city-map", *rest],
    )
    print(f"potrace: {peer_time:.2f} s, {peer_memory:.0f} MiB")
    for name, (seconds, memory) in zip(("vectorize", "city-map"), ours):
        print(f"{name}: {seconds / peer_time:.2f} of its time, {memory / peer_memory:.2f} of its memory", end="")
        print(f" ({memory:.0f} MiB)")


def a0(bench: Bench, quick: bool) -> None:
    """A grey A0 sheet at 400 dpi, filled with the ISO example."""
    size = ("3508", "2480") if quick else ("18724", "13244")
    sheet = bench.folder / "a0.pgm"
    tile = subprocess.run(["jpegtopnm", "-quiet", ROOT / "examples/drawings/pillow-block.jpg"], check=True,
                          capture_output=True).stdout
    with sheet.open("wb") as out:
        subprocess.run(["pnmtile", *size], input=tile, stdout=out, check=True)
    once = Bench(bench.program, bench.folder, 1, bench.corpus)
    result = bench.folder / "result.geojson"
    [(_, memory)] = costs(once, [bench.program, "run", sheet, "-q", "--rules", "mechanical", "-o", result])
    found = result.read_text().count('"class":"dimension"')
    demand(found >= (12 if quick else 300), f"{found} dimensions on the A0 sheet")
    print(f"mechanical on {size[0]} x {size[1]} px, with {found} dimensions: {memory:.0f} MiB")


def growth(bench: Bench, quick: bool) -> None:
    for pack in ["symbols"] if quick else SHEETS:
        rest: list[object] = ["-q", "--rules", pack, "-o", bench.folder / "result.geojson"]
        one, ten = costs(
            bench, *([bench.program, "run", tiled(bench, pack, *tiles), *rest] for tiles in ((1, 1), (5, 2)))
        )
        print(
            f"{pack}, ten times the area: {ten[0] / one[0]:.1f} times the time, {ten[1] / one[1]:.1f} times the memory"
        )
