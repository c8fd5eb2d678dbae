"""Pictures for the reader: one row, cut out as loosely as the finder's boxes are, with what lies about it."""
import math
import random
from dataclasses import dataclass
from random import gauss, randint, uniform

import cv2
import numpy as np
from numpy.typing import NDArray

from . import linework, phrases
from .canvas import Canvas
from .chance import either_sign, sometimes, spread
from .shapes import Picture, ellipse, path, rectangle
from .typeset import Row, any_style, typeset
from .wear import worn

# The reader's picture is HEIGHT pixels high, and capitals in it are CAPITAL high.
HEIGHT, CAPITAL = 32, 17
# Rows are drawn with capitals this high, and then reduced.
DRAWN_CAPITAL = 44
# The drawing is so many capitals high, and reaches so many past each end.
HIGH, BORDER = 2.6, 1.2
# The least difference between ink and paper that is stretched to full contrast.
LEAST_CONTRAST = 0.15


@dataclass
class Sample:
    """`characters` have their places in pixels. There are none if the picture is not of an upright row."""

    picture: Picture
    characters: list[tuple[str, float]]
    kind: str


@dataclass
class Original:
    """A row as it is drawn, before any wear. Places and `width` are in heights of a capital."""

    pixels: NDArray[np.uint8]
    characters: list[tuple[str, float]]
    width: float
    kind: str


def end_of_row(canvas: Canvas, row: Row) -> None:
    """What may follow a row whose end is at the origin: a line, a wall, or an arrowhead against a line."""
    gap, middle = spread(0.1, 0.8), uniform(0.3, 0.7)
    by_hand = row.style.kind == "hand"
    if sometimes(0.75 if by_hand else 0.5):
        linework.line(canvas, path(gap + 0.1, middle, 3, middle), 0.7 if by_hand else 0.3)
        if sometimes(0.4):
            length, half, form = linework.any_arrow(by_hand)
            tip = gap + length + uniform(0, 0.5)
            linework.arrowhead(canvas.within(tip, middle, math.pi), length, half, form)
            canvas.stroke([path(tip, -2, tip, 3)])
    else:
        linework.line(canvas, path(gap, -2, gap + (gauss(0, 1) if sometimes(0.15) else 0), 3), 0.15)
        if sometimes(0.25) and canvas.matrix[0, 0] > 0:
            canvas.within(gap + uniform(0.15, 0.5), 0).write(typeset(phrases.code(), row.style))


def surroundings(canvas: Canvas, row: Row) -> None:
    width, crowded = row.width, 0.65 if row.style.kind == "hand" else 0.3
    for y, share in ((-spread(0.03, 0.5), 0.4), (1 + spread(0.06, 0.5), 0.15)):
        if sometimes(share):
            linework.line(canvas, path(uniform(-3, 0.2), y, width + uniform(-0.2, 3), y), 0.1)
        elif sometimes(0.25):
            shift = math.copysign(uniform(1.2, 1.7), y)
            canvas.within(uniform(-2, width / 2), shift).write(typeset(phrases.anything(), row.style))
    if sometimes(0.06):  # Deviations follow.
        scale, x = uniform(0.5, 0.75), width + uniform(0.25, 0.7)
        for y in (0.4 - scale, 0.7):
            canvas.within(x, y, 0, scale).write(typeset(phrases.deviation(), row.style))
    elif sometimes(crowded):
        end_of_row(canvas.within(width, 0), row)
    if row.characters[0][0] in "+-0" and sometimes(0.3):  # This is one, and follows its size.
        size, scale = typeset(phrases.whole(), row.style), uniform(1.3, 2)
        canvas.within(-uniform(0.35, 1) - size.width * scale, random.choice((0, -1.2, 0.3)), 0, scale).write(size)
    elif sometimes(crowded):
        end_of_row(canvas.within(0, 1, math.pi), row)
    if sometimes(0.17):
        angle = random.choice((math.pi / 2, math.pi / 2, 0, uniform(0, math.pi)))
        linework.line(canvas.within(uniform(0, width), uniform(0, 1), angle), path(-width - 3, 0, width + 3, 0), 0.3)
    if sometimes(0.04):
        canvas.stroke([path(x, -2, x + 4, 3) for x in np.arange(-5, width, spread(0.6, 2))], min(canvas.pen, 0.05))
    if width < 2 and sometimes(0.15):
        radius = width / 2 + uniform(0.45, 0.9)
        canvas.stroke(
            [ellipse(width / 2, 0.5, radius, radius) if sometimes(0.6) else rectangle(-0.4, -0.4, width + 0.4, 1.4)]
        )


def normalised(picture: Picture) -> Picture:
    """Paper becomes 0 and the darkest ink 1, as `level_row` in the program has it."""
    paper = float(np.partition(picture.ravel(), picture.size // 3)[picture.size // 3])
    return np.clip((picture - paper) / max(float(picture.max()) - paper, LEAST_CONTRAST), 0, 1)


def original(held_out: bool = False) -> Original:
    style = any_style(held_out)
    row = typeset(phrases.anything(style.kind == "hand"), style)
    while row.width > 17:
        row = typeset(phrases.anything(), style)
    blank = sometimes(0.06)
    if blank:
        row.width, row.characters = spread(0.5, 4), []
    whole = Canvas(int((row.width + 2 * BORDER) * DRAWN_CAPITAL), int(HIGH * DRAWN_CAPITAL))
    canvas = whole.within(BORDER * DRAWN_CAPITAL, (HIGH - 1) / 2 * DRAWN_CAPITAL, 0, DRAWN_CAPITAL)
    canvas.pen = style.pen * uniform(0.5, 1.1) if style.kind == "hand" else spread(0.025, 0.12)
    if sometimes(0.06):
        whole.pixels[:, : randint(0, 2 * whole.pixels.shape[1])] = randint(15, 70)
    if blank:
        for _ in range(randint(1, 3)):
            linework.anything(
                canvas.within(uniform(-1, row.width), uniform(-1, 1), random.choice((0, 0, uniform(0, 7)))), 6
            )
        end_of_row(canvas.within(uniform(-1, 0.5), 0), row)
    else:
        canvas.ink = randint(110, 255) if sometimes(0.2) else 255
        surroundings(canvas, row)
        canvas.ink = randint(110, 255) if sometimes(0.15) else 255
        canvas.write(row)
    return Original(whole.pixels, row.characters, row.width, style.kind)


def sample(row: Original) -> Sample:
    """A scan of it. One that stands on its head must read as nothing, unless it could be read so."""
    inverted = sum(character in "23457AFGJKQRTYabefghkrty" for character, _ in row.characters) >= 2 and sometimes(0.04)
    scanned = spread(4.5, 11) if row.kind != "hand" and sometimes(0.27) else spread(10, 30)
    size = [max(4, round(side * scanned / DRAWN_CAPITAL)) for side in row.pixels.shape[::-1]]
    picture = worn(cv2.resize(row.pixels, size, interpolation=cv2.INTER_AREA).astype(np.float32) / 255, scanned)

    capital = CAPITAL * math.exp(gauss(0, 0.1))
    before, after = spread(0.25, 1.2), spread(0.25, 1.2)
    tilt = either_sign() * min(abs(gauss(0, 0.14 / (row.width + 0.5))), 0.15)
    width = 4 * math.ceil((row.width + before + after) * capital / 4)
    across, down = size[0] / row.pixels.shape[1] * DRAWN_CAPITAL / capital, size[1] / HIGH / capital
    shift = gauss(0, 0.07) * capital
    back = np.array(
        [
            [across, -tilt * across, ((BORDER - before) * capital + tilt * HEIGHT / 2) * across],
            [tilt * down, down, (size[1] - 1) / 2 + (shift - (HEIGHT - 1) / 2 - tilt * width / 2) * down],
        ]
    )
    picture = normalised(
        cv2.warpAffine(
            picture,
            back,
            (width, HEIGHT),
            flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
            borderMode=cv2.BORDER_REPLICATE,
        )
    )
    characters = [] if inverted else [(c, (x + before) * capital) for c, x in row.characters]
    return Sample(picture[::-1, ::-1] if inverted else picture, characters, row.kind)
