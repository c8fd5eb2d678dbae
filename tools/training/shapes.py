"""Paths and glyphs. A glyph's capitals are 1 high, its baseline is at 0, and y points up."""
import math
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

Path = NDArray[np.float64]
Picture = NDArray[np.float32]


@dataclass
class Glyph:
    """The points of all its paths are in one array, so that they are moved at one go."""

    points: Path
    paths: list[slice]
    advance: float
    filled: bool


def glyph_of(paths: list[Path], advance: float, filled: bool = False) -> Glyph:
    ends = list(accumulate(map(len, paths), initial=0))
    return Glyph(np.concatenate(paths), [slice(*pair) for pair in pairwise(ends)], advance, filled)


def spaced(paths: list[Path], bearing: float) -> Glyph:
    """A glyph of strokes, with this much room at each side."""
    glyph = glyph_of(paths, 0)
    across = glyph.points[:, 0]
    across += bearing - across.min()
    glyph.advance = across.max() + bearing
    return glyph


def path(*coordinates: float) -> Path:
    return np.array(coordinates, float).reshape(-1, 2)


def ellipse(x: float, y: float, across: float, up: float, start: float = 0, end: float = 2 * math.pi) -> Path:
    ring: Path = np.exp(1j * (start + (end - start) / 32 * np.arange(33))).view(float).reshape(-1, 2)
    return ring * (across, up) + (x, y)


def rectangle(left: float, bottom: float, right: float, top: float) -> Path:
    return path(left, bottom, right, bottom, right, top, left, top, left, bottom)


def rotation(angle: float) -> Path:
    """What a path is multiplied by to turn it."""
    return path(math.cos(angle), math.sin(angle), -math.sin(angle), math.cos(angle))


@cache
def spline_weights(count: int) -> Path:
    rows = np.zeros((4 * (count - 1) + 1, count))
    for row in range(len(rows)):
        at, t = row // 4, row % 4 / 4
        weights = (-t + 2 * t**2 - t**3, 2 - 5 * t**2 + 3 * t**3, t + 4 * t**2 - 3 * t**3, t**3 - t**2)
        for offset, weight in enumerate(weights):
            rows[row, min(max(at + offset - 1, 0), count - 1)] += weight / 2
    return rows


def smooth(points: Path) -> Path:
    """The Catmull-Rom spline through the points."""
    return spline_weights(len(points)) @ points
