"""Glyphs that are drawn afresh each time: the signs that fonts lack, and digits as hands write them."""
import math
import random
from random import uniform

import numpy as np

from .chance import sometimes
from .shapes import Glyph, Path, ellipse, path, rectangle, smooth, spaced

DRAWN = "⌀±°↧⌴⌵□⏤⏥○⌭⌒⌓∥⟂∠⌖◎⌯↗⌰ⓂⓁⓅ\"'×"

# Ways to write each digit, on a grid 6 wide and 10 high. A stroke is smooth.
# A semicolon lifts the pen or turns a corner.
HAND_DIGITS = {
    "0": ["3,10 .6,8 0,4 1,.6 3,0 5.3,2 6,6 5,9.4 3,10", "4,10 1,8.5 0,4 2,0 5,1.5 6,6 4.6,9.6 2.5,9.4"],
    "1": [
        "3,10 3,0",
        "1,8 3,10;3,10 3,0",
        "0,6 2,8 3.6,10;3.6,10 3.4,0",
        "1,8.5 3,10;3,10 3,0;1,0 5,0",
        ".6,8.6 2,9 3.4,10;3.4,10 2.8,5 2.6,0",
    ],
    "2": [
        ".5,8 2,9.8 4.4,9.7 5.5,7.5 3.5,4 0,0;0,0 6,0",
        "1.6,6.6 .6,8 3,10 5.4,8.4 4,5 1,2.4 0,0;0,0 1.5,1 4,0 6,1.6",
        ".6,8 3,10 5.3,8 3.6,3 1,0 0,1 1.5,2 4,.3 6,.6",
    ],
    "3": [
        ".6,8.6 3,10 5.2,8.4 4.4,6.2 2.4,5.5;2.4,5.5 5,4.6 5.7,2.2 3,0 0,1.5",
        ".6,10 5.5,10;5.5,10 2.4,6;2.4,6 5,5.2 5.8,2.4 3,0 0,1.3",
        "1.4,8 1.2,9.2 3.4,10 5.3,8.4 2.6,5.6;2.6,5.6 5.2,3.8 4.4,.8 1.6,0 0,1.6 1,2.4",
    ],
    "4": [
        "4.5,0 4.5,10;4.5,10 0,3;0,3 6.3,3",
        "2.4,10 0,3.2;0,3.2 6,3.2;4.4,6.5 4.4,0",
        ".8,10 .4,4.6;.4,4.6 6,4.6;4.8,10 4.6,0",
        "4,10 2.6,6 0,2.8;0,2.8 3,3 6.4,2.8;4.8,7.6 4.2,-.6",
    ],
    "5": [
        "5.4,10 1.2,10;1.2,10 .6,5.6;.6,5.6 3,6.4 5.5,4.6 5.2,1.4 2.6,0 0,1.2",
        "6.4,10.2 4,9.5 1.8,10;1.8,10 1,5.8;1,5.8 4,6 5.4,3 3,0 .3,.8 .6,2.4",
    ],
    "6": [
        "5,9.6 3,9.8 .7,7 0,3 1.4,.3 4,.2 5.7,2.8 4.4,5.7 2,5.7 .2,3.6",
        "4,10 1.4,6.4 .1,2.6 2,0 5,1 5.4,4 3,5.5 .5,4",
    ],
    "7": [
        "0,10 6,10;6,10 2,0",
        "0,10 6,10;6,10 2,0;1.6,5 6,5",
        "0,8 .4,10;.4,10 6,10;6,10 3.4,5 2.4,0",
        "0,7.6 1,10;1,10 3,9 6,10;6,10 3,4 1.6,-2.4",
        "0,8.6 1.4,10 3.6,9.3 6,10;6,10 2,0;1.6,4.6 5.8,5",
    ],
    "8": [
        "3,5.5 .8,7.6 1.6,9.7 4.2,9.8 5.2,7.6 3,5.5 .2,3 1.2,.4 4.6,.3 5.8,3 3,5.5",
        "5,8.6 3,10 .9,8.2 3,5.4 5.4,2.4 3,0 .3,2 3,5.4 5.6,9.2",
    ],
    "9": [
        "5.8,6.4 4,4.3 1.6,4.3 .3,7.2 2,9.8 4.6,9.7 6,7 5.3,3 3,.2 1,.4",
        "5.5,8.6 3.4,10 .5,8.4 1,5.2 3.6,5.4 5.6,9;5.6,9 4.8,4 3.8,-.6",
        "5.6,7 3,4.8 .3,6.4 1.6,9.6 4.8,9.6 5.7,6.6 4.4,3 2,0",
    ],
}
HAND_POINTS = {
    digit: [[np.array([p.split(",") for p in stroke.split()], float) / 10 for stroke in way.split(";")] for way in ways]
    for digit, ways in HAND_DIGITS.items()
}


def hand_digit(digit: str) -> Glyph:
    shake = uniform(0.005, 0.035)
    return spaced([smooth(p + np.random.normal(0, shake, p.shape)) for p in random.choice(HAND_POINTS[digit])], 0.12)


def diameter() -> list[Path]:
    up = uniform(0.28, 0.58)
    across, middle = up * (1 if sometimes(0.6) else uniform(0.6, 1)), up if sometimes(0.3) else 0.5
    lean, reach = math.radians(uniform(42, 78)) if sometimes(0.9) else math.pi / 2, up * uniform(1.1, 1.7)
    x, y = reach * math.cos(lean), reach * math.sin(lean)
    return [ellipse(0, middle, across, up), path(-x, middle - y, x, middle + y)]


def dart(x: float) -> list[Path]:
    return [path(x, 0, x + 0.7, 1), path(x + 0.36, 0.74, x + 0.7, 1, x + 0.58, 0.58)]


def ringed(letter: list[Path]) -> list[Path]:
    radius = uniform(0.55, 0.75)
    return [ellipse(0, 0.5, radius, radius), *(p * radius + (0, 0.5) for p in letter)]


def strokes_of(sign: str) -> list[Path]:
    wide, high, small = uniform(0.6, 1.3), uniform(0.7, 1.05), uniform(0.11, 0.22)
    match sign:
        case "⌀":
            return diameter()
        case "±":
            half, foot, middle = uniform(0.24, 0.4), uniform(0, 0.15), uniform(0.52, 0.68)
            return [
                path(-half, foot, half, foot),
                path(-half, middle, half, middle),
                path(0, middle - 0.9 * half, 0, middle + 0.9 * half),
            ]
        case "°":
            return [ellipse(0, uniform(0.95, 1.15) - small, small, small)]
        case "↧":
            barb, rise = uniform(0.2, 0.4), uniform(0.3, 0.6)
            head = path(-barb, rise, 0, 0, barb, rise, *([-barb, rise] if sometimes(0.15) else []))
            return [path(-0.4 * wide, 1, 0.4 * wide, 1), path(0, 1, 0, 0), head]
        case "⌴":
            return [path(0, high, 0, 0, 1.4 * wide, 0, 1.4 * wide, high) * (1, uniform(0.6, 1))]
        case "⌵":
            return [path(0, 0.9 * high, high * uniform(0.75, 1), 0, 1.75 * high, 0.9 * high)]
        case "□":
            return [rectangle(0, 0, high, high) * uniform(0.8, 1) + (0, uniform(0, 1.05 - high))]
        case "×":
            return [p * high * 0.7 + (0, small / 2) for p in (path(0, 0, 1, 1), path(0, 1, 1, 0))]
        case '"' | "'":
            top, lean = uniform(1, 1.35), uniform(0, 0.2)
            return [path(x, top - 2 * small, x + lean, top) for x in (0, uniform(0.15, 0.28))[: 1 + (sign == '"')]]
        case "⏤":
            return [path(0, 0.5, 0.7 + wide, 0.5)]
        case "⏥":
            return [path(0, 0.05, 0.45, high, 0.65 + wide, high, 0.2 + wide, 0.05, 0, 0.05)]
        case "○":
            return [ellipse(0, 0.5, 0.62 * high, 0.62 * high)]
        case "⌭":
            return [ellipse(0, 0.5, 0.38, 0.38), path(-0.76, -0.1, -0.12, 1.1), path(0.12, -0.1, 0.76, 1.1)]
        case "⌒" | "⌓":
            dome = ellipse(0, 0.1, 0.9 * high, 0.85 * high, 0, math.pi)
            return [dome, dome[[0, -1]]] if sign == "⌓" else [dome]
        case "∥":
            return [path(x, -0.1, x + 0.6 * high, 1.1) for x in (0, 0.2 + 0.3 * wide)]
        case "⟂":
            return [path(-0.6 * wide, 0, 0.6 * wide, 0), path(0, 0, 0, 1.15 * high)]
        case "∠":
            return [path(0.4 + wide, 0, 0, 0, 0.3 + wide, high)]
        case "⌖":
            arm = uniform(0.55, 0.75)
            return [
                ellipse(0, 0.5, 0.47 * high, 0.47 * high),
                path(-arm, 0.5, arm, 0.5),
                path(0, 0.5 - arm, 0, 0.5 + arm),
            ]
        case "◎":
            return [ellipse(0, 0.5, r * high, r * high) for r in (0.72, uniform(0.35, 0.5))]
        case "⌯":
            return [path(-x, 0.5 + y * high, x, 0.5 + y * high) for x, y in ((0.4, 0.35), (0.75, 0), (0.4, -0.35))]
        case "↗":
            return dart(0)
        case "⌰":
            return [*dart(0), *dart(0.7 * high), path(0, 0, 0.7 * high, 0)]
        case "Ⓜ":
            return ringed([path(-0.45, -0.5, -0.45, 0.5, 0, -0.2, 0.45, 0.5, 0.45, -0.5)])
        case "Ⓛ":
            return ringed([path(-0.3, 0.55, -0.3, -0.5, 0.4, -0.5)])
        case _:
            return ringed([path(-0.3, -0.55, -0.3, 0.55, 0.2, 0.55, 0.4, 0.4, 0.4, 0.15, 0.2, 0, -0.3, 0)])


def drawn_sign(sign: str) -> Glyph:
    return spaced(strokes_of(sign), uniform(0.05, 0.2))
