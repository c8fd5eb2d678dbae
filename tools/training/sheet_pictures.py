"""Pictures for the finder, and what it should answer."""
import math
from dataclasses import dataclass

import cv2
import numpy as np

from .chance import sometimes, spread
from .scenes import Scene, scene
from .shapes import Path, Picture
from .wear import worn

SIDE = 192
# Scenes are drawn this many times too large, and then reduced.
FINENESS = 4
# The finder answers for cells of this side; the band alone, for quarters of a cell.
CELL = 4
# Rows of these heights, in pixels, are to be found. Those a little beyond count neither way.
HEIGHTS, IGNORED = (3.5, 34.0), (2.5, 48.0)
# A row's band is this share of its height thick, and stops this share short of each end.
BAND, INSET = 0.5, 0.2
# Heights are given as the logarithm of their ratio to this, and the way to a tip in units of it.
UNIT = 12.0


@dataclass
class Sample:
    """`band` and `band_weight` have a value for each quarter cell. `cells` has these planes:

    0 the weight of planes 1 to 5; 1 a row's height; 2, 3 the cosine and sine of twice its direction; 4, 5 those of
    its direction; 6 an arrowhead is here; 7 a tick or a dot is; 8, 9 the way to its tip.
    """

    picture: Picture
    band: Picture
    band_weight: Picture
    cells: Picture


def compressed(darkness: Picture) -> Picture:
    """Brings out faint ink, as the program does."""
    lifted: Picture = 1.35 * darkness / (darkness + 0.35)
    return lifted


def fill(plane: Picture, row: Path, thickness: float, inset: float, value: float) -> None:
    """Fills a band along a row, whatever the plane's size."""
    start, end, over, _ = (
        (complex(x, y) + 0.5 + 0.5j) * len(plane) / (SIDE * FINENESS) - 0.5 - 0.5j for x, y in row.tolist()
    )
    up = over - start
    ahead = 1j * up * max(abs(end - start) / abs(up) / 2 - inset, (thickness - 0.1) / 2)
    corners = [
        (end + over) / 2 + along * ahead + side * up * thickness / 2
        for along, side in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    cv2.fillConvexPoly(plane, np.array([(16 * p.real, 16 * p.imag) for p in corners], np.int32), value, cv2.LINE_8, 4)


def answers_for(made: Scene) -> tuple[Picture, Picture, Picture]:
    count = SIDE // CELL
    band, weight = np.zeros((2 * SIDE, 2 * SIDE), np.float32), np.ones((SIDE // 2, SIDE // 2), np.float32)
    owner, answers = np.zeros((count, count), np.float32), [[0.0] * 6]
    for row in made.rows:
        up = (row[2] - row[0]) / FINENESS
        high, way = math.hypot(*up), math.atan2(up[0], -up[1])
        if HEIGHTS[0] <= high <= HEIGHTS[1]:
            # Short and small rows have few cells, and would otherwise count for little.
            worth = min(max(math.sqrt(600 * FINENESS / (high * (math.dist(row[0], row[1]) + 1))), 1), 3)
            fill(band, row, BAND, INSET, 1)
            fill(weight, row, 1.3, -0.4, worth)
            fill(owner, row, BAND, INSET, len(answers))
            answers.append(
                [worth, math.log(high / UNIT), math.cos(2 * way), math.sin(2 * way), math.cos(way), math.sin(way)]
            )
        elif IGNORED[0] <= high <= IGNORED[1]:
            fill(weight, row, 1.3, -0.2, 0)
    cells = np.zeros((10, count, count), np.float32)
    cells[:6] = np.array(answers)[owner.astype(int)].transpose(2, 0, 1)
    middles = (np.arange(count) + 0.5) * CELL
    for end in made.terminators:
        middle, tip = (end.middle + 0.5) / FINENESS, (end.tip + 0.5) / FINENESS
        blur = max(2.4, 0.3 * math.dist(tip, middle))
        heat = np.minimum(1.3 * np.outer(*(np.exp(-0.5 * ((middles - at) / blur) ** 2) for at in middle[::-1])), 1)
        nearest = heat > np.maximum(cells[6], cells[7])
        cells[8] = np.where(nearest, (tip[0] - middles[None, :]) / UNIT, cells[8])
        cells[9] = np.where(nearest, (tip[1] - middles[:, None]) / UNIT, cells[9])
        cells[7 - end.pointed] = np.maximum(cells[7 - end.pointed], heat)
    return cv2.resize(band, weight.shape, interpolation=cv2.INTER_AREA), weight, cells


def turned(cells: Picture) -> Picture:
    """The same answers for the picture turned to the left by a right angle."""
    signs = np.array([1, 1, -1, -1, 1, -1, 1, 1, 1, -1], np.float32)[:, None, None]
    return np.rot90(cells[[0, 1, 2, 3, 5, 4, 6, 7, 9, 8]] * signs, axes=(1, 2))


def scan_of(drawn: Picture, height: float) -> Picture:
    """`drawn` is twice as fine as the finder looks at it, and a sheet is often scanned so."""
    if sometimes(0.35):
        picture = halved(worn(drawn, 2 * height))
    else:
        picture = worn(halved(drawn), height)
    if height > 8 and sometimes(0.1):  # Or it has been enlarged.
        picture = cv2.resize(halved(picture), (SIDE, SIDE))
    return compressed(picture)


def halved(picture: Picture) -> Picture:
    half: Picture = cv2.resize(picture, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return half


def samples(held_out: bool = False) -> list[Sample]:
    """A new scene, each way up."""
    height = spread(7, 22) if sometimes(0.65) else spread(4, 42)
    made = scene(SIDE * FINENESS, height * FINENESS, held_out)
    drawn = cv2.resize(made.canvas.pixels, (2 * SIDE, 2 * SIDE), interpolation=cv2.INTER_AREA).astype(np.float32) / 255
    band, weight, cells = answers_for(made)
    found = []
    for _ in range(4):
        found.append(Sample(scan_of(drawn, height), band, weight, cells))
        drawn, band, weight, cells = np.rot90(drawn).copy(), np.rot90(band), np.rot90(weight), turned(cells)
    return found
