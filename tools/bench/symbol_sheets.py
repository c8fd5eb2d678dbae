"""Draws sheets of distorted symbols, or of arrows among other strokes, each with its ground truth."""

import json
import math
import random
import subprocess
import sys
from pathlib import Path

Stroke = list[tuple[float, float]]


def ring(radius: float, sides: int = 24, start: float = 0, share: float = 1) -> Stroke:
    turns = [start + 2 * math.pi * share * i / sides for i in range(sides + 1)]
    return [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]


BOW_TIE: Stroke = [(-1, -0.6), (1, 0.6), (1, -0.6), (-1, 0.6), (-1, -0.6)]
ZED: Stroke = [(-0.7, -0.8), (0.7, -0.8), (-0.7, 0.8), (0.7, 0.8)]
# The strokes of each class, and its solid parts. One is another's mirror image.
SYMBOLS: dict[str, tuple[list[Stroke], list[Stroke]]] = {
    "manhole": ([ring(0.9)], []),
    "hydrant": ([ring(0.9)], [ring(0.22)]),
    "lamp": ([ring(0.9), [(-0.9, 0), (0.9, 0)], [(0, -0.9), (0, 0.9)]], []),
    "drain": ([ring(1.1, 4)], []),
    "cabinet": ([ring(1.1, 4), [(-1.1, 0), (1.1, 0)]], []),
    "marker": ([ring(1.1, 3)], []),
    "benchmark": ([], [ring(0.9, 3)]),
    "valve": ([BOW_TIE], []),
    "pole": ([[(-1, 0), (1, 0)], [(0, -1), (0, 1)]], []),
    "tree": ([ring(0.65, 12, math.pi, 0.5), [(-0.65, 0), (0.65, 0)], [(0, 0), (0, 1.2)]], []),
    "riser": ([ZED], []),
    "drop": ([[(-x, y) for x, y in ZED]], []),
}
CELL = 110


class Sheet:
    def __init__(self, count: int, seed: int) -> None:
        self.random = random.Random(seed)
        self.columns = math.ceil(math.sqrt(1.4 * count))
        self.rows = math.ceil(count / self.columns)
        self.marks: list[str] = []
        self.truth: list[dict[str, object]] = []

    def middle(self, index: int, cell: float = CELL) -> tuple[float, float]:
        return cell * (index % self.columns + 1), cell * (index // self.columns + 1)

    def draw(self, points: Stroke, width: float, solid: bool = False) -> None:
        listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self.marks.append(
            f'<polyline points="{listed}" stroke-width="{width:.1f}" fill="{"#000" if solid else "none"}"/>'
        )

    def note(self, name: str, kind: str, coordinates: object) -> None:
        geometry = {"type": kind, "coordinates": coordinates}
        self.truth.append({"type": "Feature", "properties": {"class": name}, "geometry": geometry})

    def save(self, image: Path, cell: float = CELL) -> None:
        """At 300 dpi, blurred and then cut with noise, which leaves the edges ragged."""
        width, height = int(cell * (self.columns + 1)), int(cell * (self.rows + 1))
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
            f'<g stroke="#000" stroke-linecap="round" stroke-linejoin="round">{"".join(self.marks)}</g></svg>'
        )
        drawn = subprocess.run(
            ["rsvg-convert", "-b", "white"], input=svg.encode(), check=True, capture_output=True
        ).stdout
        wear = "-colorspace Gray -seed 1 -attenuate 2.5 +noise Gaussian -blur 0x0.7 -threshold 55% -strip"
        tag = "-units PixelsPerInch -density 300"
        subprocess.run(["convert", "-", *wear.split(), *tag.split(), image], input=drawn, check=True)
        rows = ",\n".join(json.dumps(feature) for feature in self.truth)
        head = f'{{"type": "FeatureCollection", "image": {json.dumps(image.name)}, "features": [\n'
        image.with_suffix(".truth.json").write_text(f"{head}{rows}\n]}}\n")


def symbols(image: Path, count: int, seed: int) -> None:
    """Turned any way, sized and squeezed by up to 15 %, and shaky. One in seven touches or is crossed by a line."""
    sheet = Sheet(count, seed)
    chance = sheet.random
    for index in range(count):
        name = chance.choices(list(SYMBOLS), [3, 2, 2, 2, 1, 2, 1, 2, 2, 3, 1, 1])[0]
        x, y = (round(along + chance.uniform(-8, 8)) for along in sheet.middle(index))
        turn, size = chance.uniform(0, 2 * math.pi), 21 * chance.uniform(0.85, 1.15)
        squeeze, pen = chance.uniform(0.87, 1.15), chance.uniform(2.6, 3.8)
        waves = [chance.uniform(0, 2 * math.pi) for _ in range(2)]
        placed: Stroke = []
        for solid, strokes in enumerate(SYMBOLS[name]):
            for stroke in strokes:
                bent = [
                    (squeeze * u + 0.06 * math.sin(2.5 * v + waves[0]), v + 0.06 * math.sin(2.5 * u + waves[1]))
                    for u, v in stroke
                ]
                spots = [
                    complex(x, y) + size * complex(u, v) * complex(math.cos(turn), math.sin(turn)) for u, v in bent
                ]
                points = [(spot.real, spot.imag) for spot in spots]
                placed += points
                sheet.draw(points, pen, bool(solid))
        if chance.random() < 1 / 7:
            level = chance.choice([max(v for _, v in placed) + pen / 2, y + chance.uniform(-8, 8)])
            tilt = chance.uniform(-3, 3)
            sheet.draw([(x - 52, level - tilt), (x + 52, level + tilt)], 2.6)
        sheet.note(name, "Point", [x, y])
    sheet.save(image)


def arrows(image: Path, count: int, seed: int) -> None:
    """Half have one or two slender heads. The rest are plain, broad, blotted, or end in a dot or a bar."""
    sheet = Sheet(count, seed)
    chance = sheet.random
    for index in range(count):
        middle = complex(*sheet.middle(index, 2 * CELL))
        turn, reach, pen = chance.uniform(0, math.pi), chance.uniform(60, 95), chance.uniform(2.4, 4)
        way = complex(math.cos(turn), math.sin(turn))

        def at(*spots: complex) -> Stroke:
            return [(round((middle + spot * way).real, 1), round((middle + spot * way).imag, 1)) for spot in spots]

        kind = chance.choice(["arrow"] * 4 + ["plain", "broad", "dot", "bar", "blot"])
        sheet.draw(at(-reach, reach), pen * (2.5 if kind == "broad" else 1))
        for side in chance.choice([[1], [1, -1]]):
            tip, head, half = side * reach, side * chance.uniform(16, 36), chance.uniform(3.5, 7)
            if kind == "arrow":
                sheet.draw(at(tip, tip - head + half * 1j, tip - head - half * 1j, tip), 1, True)
            elif kind in ("dot", "blot"):
                spot = tip if kind == "dot" else tip * chance.uniform(0.3, 0.9)
                sheet.draw(at(spot, spot - head / 8), 2 * half)
            elif kind == "bar":
                sheet.draw(at(tip, tip - head / 2), 1.6 * half)
        sheet.note("arrow" if kind == "arrow" else "other", "LineString", at(-reach, reach))
    sheet.save(image, 2 * CELL)


if __name__ == "__main__":
    symbols(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
