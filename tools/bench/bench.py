"""Times Linewise against its peers, as whole processes in one run, and checks every result."""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import workloads
from large_sheets import a0, growth, large
from learning import arrows, reviewing, wells
from timing import ROOT, Bench, compare, demand
from workloads import Fact


def waltz(bench: Bench, quick: bool) -> None:
    for size in (12, 50) if quick else (12, 50, 200):
        facts = workloads.waltz(size)
        ours, edges = bench.linewise("waltz", facts, "p1", "p2", "label")
        theirs, their_edges = bench.clips("waltz", facts)
        digest = workloads.waltz_digest(edges)
        demand(digest == workloads.WALTZ_DIGESTS.get(size, digest), f"Waltz {size} has the digest {digest}")
        demand(digest == workloads.waltz_digest(their_edges), f"CLIPS disagrees on Waltz {size}")
        compare(f"Waltz {size} ({digest})", ours, "CLIPS", theirs)


def manners(bench: Bench, quick: bool) -> None:
    for size in (32,) if quick else (128, 256):
        facts = workloads.manners(size)
        ours, seats = bench.linewise("manners", facts, "number", "name")
        theirs, their_seats = bench.clips("manners", facts)
        demand(workloads.well_seated(facts, seats), f"Manners {size}")
        demand(workloads.well_seated(facts, their_seats), f"Manners {size} in CLIPS")
        compare(f"Manners {size}", ours, "CLIPS", theirs)


def tees(bench: Bench, quick: bool) -> None:
    small = 1_000 if quick else 10_000
    times = []
    for count in (small, 10 * small):
        facts, expected = workloads.segments(count)
        seconds, found = bench.linewise("tees", facts)
        demand(len(found) == expected, f"{len(found)} T junctions for {expected}")
        times.append(seconds)
    few, many = times
    alone, _ = bench.timed(*bench.command("tees"), "--threads", 1)
    compare(f"T junctions among {10 * small} segments", many, "on one thread", alone)
    print(f"T junctions: {small} segments {few:.3f} s, ten times as many {many:.3f} s: {many / few:.1f} times the cost")


def loading(bench: Bench, _quick: bool) -> None:
    bare, _ = bench.timed(bench.program, "--version")
    for pack in sorted(file.parent for file in (ROOT / "rules").glob("*/knowledge.yaml")):
        seconds, _ = bench.timed(bench.program, "check", pack)
        print(f"Loading {pack.name}: {1000 * seconds:.0f} ms, {seconds / bare:.1f} times a bare start")


def drawings(bench: Bench, _quick: bool) -> None:
    """The ISO example twice over, which makes an A3 sheet at 300 dpi."""
    example = ROOT / "examples/drawings/pillow-block.jpg"
    grey = subprocess.run(["jpegtopnm", "-quiet", example], check=True, capture_output=True).stdout
    sheet, result = bench.folder / "a3.pgm", bench.folder / "a3.geojson"
    sheet.write_bytes(subprocess.run(["pnmtile", "3508", "4961"], input=grey, check=True, capture_output=True).stdout)
    ours, _ = bench.timed(bench.program, "run", sheet, "--rules", "mechanical", "-o", result)
    found = [each for each in json.loads(result.read_text())["features"] if each["properties"]["class"] == "dimension"]
    demand(len(found) >= 24, f"{len(found)} dimensions on the A3 sheet")
    for peer, start in (("Tesseract", ["env"]), ("Tesseract on one thread", ["env", "OMP_THREAD_LIMIT=1"])):
        theirs, _ = bench.timed(*start, "tesseract", sheet, "-", "--psm", 11, "--dpi", 300)
        compare(f"An A3 sheet with {len(found)} dimensions", ours, peer, theirs)


def parts(bench: Bench, _quick: bool) -> None:
    """Every real part drawing of the corpus, or else the examples."""
    sheets = sorted((bench.corpus / "parts").glob("*.png")) or [ROOT / "examples/drawings/latch.png"]
    result = bench.folder / "result.geojson"
    once = Bench(bench.program, bench.folder, 1, bench.corpus)
    ours = theirs = 0.0
    for sheet in sheets:
        ours += once.timed(bench.program, "run", sheet, "--rules", "mechanical", "-o", result)[0]
        theirs += once.timed("env", "OMP_THREAD_LIMIT=1", "tesseract", sheet, "-", "--psm", 11)[0]
    compare(f"{len(sheets)} part drawings", ours, "Tesseract on one thread", theirs)


def diagrams(bench: Bench, _quick: bool) -> None:
    """Each family of the corpus, taught by its legend; or else the guide's example."""
    examples = ROOT / "examples/drawings"
    legends = sorted(bench.corpus.glob("diagrams/*/legend"))
    families = {legend: sorted(legend.parent.glob("*.png")) for legend in legends}
    result = bench.folder / "result.geojson"
    once = Bench(bench.program, bench.folder, 1, bench.corpus)
    for legend, sheets in (families or {examples / "plant-legend.png": [examples / "plant.jpg"]}).items():
        pack = bench.folder / legend.parent.name
        pack.mkdir()
        (pack / "knowledge.yaml").write_text("version: 1\nextends: diagram\n")
        learning, _ = once.timed(bench.program, "learn", pack, "--from", legend, "--turned")
        ratios = []
        for sheet in sheets:
            peer, _ = once.timed(bench.program, "run", sheet, "--rules", "mechanical", "-o", result)
            ratios.append(once.timed(bench.program, "run", sheet, "--rules", pack, "-o", result)[0] / peer)
            found = json.loads(result.read_text())["features"]
            demand(any(each["properties"]["class"] == "net" for each in found), f"no net on {sheet.name}")
        print(f"{pack.name}: learned in {learning:.1f} s; a sheet takes {min(ratios):.1f} to {max(ratios):.1f} times "
              "as long as with mechanical")


def layers(bench: Bench, quick: bool) -> None:
    """Each real map of the corpus, taught by its crop."""
    once = Bench(bench.program, bench.folder, 1, bench.corpus)
    result = bench.folder / "result.geojson"
    for labels in [] if quick else sorted(bench.corpus.glob("real-maps/*.teach.json")):
        name = labels.name.split(".")[0]
        pack, bare = bench.folder / name, bench.folder / f"{name}-bare"
        for folder in pack, bare / "layers":
            folder.mkdir(parents=True)
        (pack / "knowledge.yaml").write_text(f"version: 1\nextends: {json.loads(labels.read_text())['pack']}\n")
        learning, _ = once.timed(bench.program, "learn", pack, "--from", labels, "--complete")
        # A pack with the model and no rule shows what the model alone costs.
        (bare / "knowledge.yaml").write_text("version: 1\n")
        sheet = labels.with_name(f"{name}.jpg")
        without, _ = bench.timed(bench.program, "run", sheet, "--rules", bare, "--anyway", "-o", result)
        (bare / "layers/taught.model").write_bytes((pack / "layers/taught.model").read_bytes())
        applying, _ = bench.timed(bench.program, "run", sheet, "--rules", bare, "-o", result)
        size = json.loads(result.read_text())["linewise"]
        each = (applying - without) * 1e6 / size["width"] / size["height"]
        print(f"{name}: learned in {learning:.1f} s; the model takes {each:.2f} s a megapixel, and a run "
              f"{applying / without:.0f} times as long as with no model and no rule")


def tracing(bench: Bench, quick: bool) -> None:
    given, trace = bench.folder / "facts.json", bench.folder / "run.trace"
    drawings = ROOT / "examples/drawings"
    jobs: list[tuple[str, list[Fact], list[object]]] = [
        (f"{name} with {pack}", [], [bench.program, "run", drawings / name, "--rules", pack])
        for name, pack in [("pillow-block.jpg", "mechanical"), ("drive-shaft.tif", "mechanical"),
                           ("pillow-block.jpg", "common")]
    ]
    jobs.append(("Waltz", workloads.waltz(12 if quick else 200), bench.command("waltz")))
    jobs.append(("Manners", workloads.manners(32 if quick else 256), bench.command("manners")))
    jobs.append(("T junctions", workloads.segments(1_000 if quick else 100_000)[0], bench.command("tees")))
    once = Bench(bench.program, bench.folder, 1, bench.corpus)
    for name, facts, command in jobs:
        given.write_text(json.dumps(facts))
        # In turns, so that a slow spell of the machine falls on both.
        turns = [(once.timed(*command, "-o", "-"), once.timed(*command, "-o", "-", "--trace", trace))
                 for _ in range(2 * bench.repeats - 1)]
        (plain, result), (traced, same) = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
        demand(result == same, f"tracing changes {name}")
        megabytes = trace.stat().st_size / 1e6
        print(f"Tracing {name}: {plain:.3f} s, traced {traced:.3f} s: {traced / plain:.2f} times, {megabytes:.1f} MB")


def viewer(bench: Bench, quick: bool) -> None:
    """Frames a second while the page is dragged, with many elements and with few."""
    for count in (1_000,) if quick else (1_000, 100_000):
        (bench.folder / "facts.json").write_text(json.dumps(workloads.segments(count)[0]))
        report = bench.folder / "report.html"
        subprocess.run([str(word) for word in [*bench.command("tees"), "-q", "-o", report]], check=True)
        print(f"Viewing {count} segments: ", end="", flush=True)
        subprocess.run(["node", Path(__file__).parent / "viewer.js", report], check=True)


BENCHMARKS: dict[str, Callable[[Bench, bool], None]] = {
    each.__name__: each
    for each in (waltz, manners, tees, loading, large, a0, growth, drawings, parts, diagrams, tracing, viewer,
                 reviewing, arrows, wells, layers)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument(
        "--quick", action="store_true", help="small inputs, once each: to check results, not to measure"
    )
    parser.add_argument("--corpus", type=Path, help="take the sheets from this corpus, where it has them")
    options = parser.parse_args()
    if unknown := set(options.names) - set(BENCHMARKS):
        parser.error(f"unknown benchmark: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        repeats = 1 if options.quick else 7
        bench = Bench(ROOT / "build" / "linewise", Path(folder), repeats, options.corpus or Path(folder))
        for name in options.names or BENCHMARKS:
            BENCHMARKS[name](bench, options.quick)


if __name__ == "__main__":
    main()
