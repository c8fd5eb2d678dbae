"""Measures review and learning, with a simulated operator who answers the real server from a sheet's ground truth."""

import http.client
import json
import math
import random
import re
import shutil
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import symbol_sheets
from timing import Bench, demand

FORGETTING = """disable wells.by_symbol, wells.plain, pipes
ruleset empty_wells in phase connecting {
  rule empty when rim: manhole, not marked then make sign at rim.center from rim
}
"""


class Operator:
    def __init__(self, port: int, image: Path) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port)
        features = json.loads(image.with_suffix(".truth.json").read_text())["features"]
        self.truth = [
            (
                *each["geometry"]["coordinates"],
                ":".join(each["properties"].get(key, "") for key in ("class", "kind")).rstrip(":"),
            )
            for each in features
            if each["geometry"]["type"] == "Point"
        ]
        self.state = self.ask("state")
        self.labels = {number: self.label_at(rings) for _, rings, number in self.ask("layers")["open"]}
        self.waits: list[float] = []

    def ask(self, route: str, body: object = None) -> Any:
        self.connection.request(
            "GET" if body is None else "POST", f"/{route}", None if body is None else json.dumps(body)
        )
        response = self.connection.getresponse()
        text = response.read()
        # The server would drop a connection that lies idle.
        self.connection.close()
        demand(response.status == 200, text.decode())
        return json.loads(text)

    def label_at(self, rings: list[list[float]]) -> str:
        xs, ys = ([value for ring in rings for value in ring[first::2]] for first in (1, 2))
        x, y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        apart, label = min((math.hypot(u - x, v - y), label) for u, v, label in self.truth)
        return str(label) if apart < 25 else "nothing"

    def answer(self, chance: random.Random | None) -> None:
        number = self.state["question"]["id"] if chance is None else chance.choice(self.ask("layers")["open"])[2]
        start = time.perf_counter()
        label = self.labels.get(number) or self.label_at(self.ask(f"question?id={number}")["rings"])
        self.state = self.ask("answer", {"turn": self.state["turn"], "do": "label", "ids": [number], "label": label})
        self.waits.append(time.perf_counter() - start)

    def wrong(self) -> int:
        """If the rest were accepted now."""
        return sum(label != self.labels.get(number, label) for label, _, number in self.ask("layers")["open"])


@contextmanager
def review(bench: Bench, image: Path, pack: Path) -> Iterator[Operator]:
    answers = bench.folder / "answers"
    answers.unlink(missing_ok=True)
    words = [bench.program, "review", image, "--rules", pack, "--answers", answers, "--below", "0", "-q"]
    with subprocess.Popen(list(map(str, words)), stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            yield Operator(int(server.stdout.readline().split(":")[2].strip("/\n")), image)
        finally:
            server.terminate()


def new_pack(bench: Bench, knowledge: str = "extends: symbols", examples: str = "") -> Path:
    pack = bench.folder / "taught"
    shutil.rmtree(pack, ignore_errors=True)
    pack.mkdir()
    (pack / "knowledge.yaml").write_text(f"{knowledge}\n")
    if examples:
        (pack / "examples.yaml").write_text(f"{examples}\n")
    return pack


def learn(bench: Bench, pack: Path, *options: object) -> str:
    return subprocess.run(
        list(map(str, [bench.program, "learn", pack, *options])), check=True, capture_output=True, text=True
    ).stderr


def share_right(bench: Bench, pack: Path, image: Path) -> float:
    result = bench.folder / "result.geojson"
    subprocess.run([bench.program, "run", image, "--rules", pack, "-q", "-o", result], check=True)
    words: list[str | Path] = [
        bench.program,
        "score",
        result,
        image.with_suffix(".truth.json"),
        "--within",
        "25",
        "--json",
    ]
    counts = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)["count"].values()
    return float(
        sum(own["correct"] for own in counts)
        / sum(own["correct"] + own["rejected"] + own["misclassified"] for own in counts)
    )


def questions(bench: Bench, images: list[Path], pack: Path, name: str, chance: random.Random | None = None) -> float:
    """Answers for a tenth of the elements that no rule knows. Examples carry over from one sheet to the next."""
    wrong = elements = answers = 0
    for image in images:
        with review(bench, image, pack) as operator:
            for _ in range(round(len(operator.labels) / 10)):
                operator.answer(chance)
            wrong, elements, answers = (
                wrong + operator.wrong(),
                elements + len(operator.labels),
                answers + len(operator.waits),
            )
            kept = operator.state["examples"]
    print(
        f"{name}: {wrong} of {elements} wrong ({100 * wrong / elements:.1f} %) after {answers} answers; {kept} examples"
    )
    return wrong / elements


def reviewing(bench: Bench, quick: bool) -> None:
    sheets = [bench.folder / f"symbols-{seed}.png" for seed in (1, 2)]
    for seed, sheet in enumerate(sheets, 1):
        symbol_sheets.symbols(sheet, 300 if quick else 2000, seed)
    first, second = sheets
    sets = ["outline", "holes", "moments", "mirror"]
    for count in () if quick else range(1, len(sets) + 1):
        pack = new_pack(bench, examples=f"elements: figure\nfeatures: [{', '.join(sets[:count])}]")
        questions(bench, [first], pack, f"With {', '.join(sets[:count])}")
    for seed in () if quick else range(3):
        questions(bench, [first], new_pack(bench), "In random order", random.Random(seed))
    pack = new_pack(bench)
    demand(questions(bench, [first], pack, "Farthest first") < 0.1, "the proposals are poor")
    sources: dict[str, list[object]] = {"the review": [], "all the truth": ["--from", first.with_suffix(".truth.json")]}
    for origin, source in sources.items():
        for options in ("--cuts h1", "--cuts h2", "--cuts h3", "--method neighbours", "--method network"):
            cuts = re.findall(r"\d+ leaves, after trying \d+ cuts", learn(bench, pack, *source, *options.split()))
            right = share_right(bench, pack, second)
            print(
                f"From {origin}, {options}: {100 * right:.1f} % on another sheet",
                *cuts,
                sep="; ",
            )
    demand(right > 0.9, "the network is poor")
    (pack / "learned.rules").unlink()
    whole = (pack / "examples.yaml").read_text()
    for keep in ("informative", "hyperballs"):
        (pack / "examples.yaml").write_text(whole)
        kept = re.findall(r"Kept \d+", learn(bench, pack, "--method", "neighbours", "--keep", keep))[0]
        print(f"{kept} by --keep {keep}: {100 * share_right(bench, pack, second):.1f} % on another sheet")

    rows = [line for line in whole.splitlines(keepends=True) if line.startswith("  - {")]
    many = "".join(
        rows[i % len(rows)].replace("from: ", f"from: copy{i // len(rows)}-") for i in range(500 if quick else 10_000)
    )
    with review(bench, second, new_pack(bench, examples=whole[: whole.index(rows[0])] + many)) as operator:
        for _ in range(min(100, len(operator.labels))):
            operator.answer(None)
        usual, worst = 1000 * statistics.median(operator.waits), 1000 * max(operator.waits)
        print(f"With {operator.state['examples']} examples the next question takes {usual:.0f} ms, at most {worst:.0f}")


def arrows(bench: Bench, quick: bool) -> None:
    sheets = [bench.folder / f"arrows-{seed}.png" for seed in (1, 2)]
    for seed, sheet in enumerate(sheets, 1):
        symbol_sheets.arrows(sheet, 60 if quick else 500, seed)
    for method in ("network", "neighbours", "tree"):
        pack = new_pack(bench, "version: 1", "elements: line\nfeatures: [profile]")
        learn(bench, pack, "--from", sheets[0].with_suffix(".truth.json"), "--method", method)
        print(f"Arrow or not, by {method}: {100 * share_right(bench, pack, sheets[1]):.1f} % on another sheet")


def wells(bench: Bench, _quick: bool) -> None:
    """The pack is made to forget its legend, so that the operator must teach every kind of well."""
    images = [path for path in sorted(bench.corpus.glob("pipe-layout/*")) if path.suffix != ".json"]
    for seed in (None, 0, 1, 2) if images else ():
        pack = new_pack(bench, "extends: pipe-layout")
        (pack / "forget.rules").write_text(FORGETTING)
        order = None if seed is None else random.Random(seed)
        questions(bench, images, pack, f"Wells, {'farthest first' if order is None else 'in random order'}", order)
