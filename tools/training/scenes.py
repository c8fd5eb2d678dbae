"""A piece of a made-up drawing, with the places of its rows and terminators."""
import math
import random
from dataclasses import dataclass
from random import randint, uniform

import cv2
import numpy as np

from . import linework, phrases
from .alphabet import CHARACTERISTICS
from .canvas import Canvas
from .chance import either_sign, one_of, sometimes, spread
from .shapes import Path, ellipse, path, rectangle
from .typeset import Row, any_style, typeset


@dataclass
class Terminator:
    """Its middle and its tip. A tick or a dot points nowhere."""

    middle: Path
    tip: Path
    pointed: bool


class Scene:
    """Each method draws one kind of thing, on a canvas whose unit is the height of its lettering."""

    def __init__(self, side: int, held_out: bool) -> None:
        self.canvas = Canvas(side, side)
        # Each row's corners: the start and the end of its baseline, and then the same at the height of its capitals.
        self.rows: list[Path] = []
        self.terminators: list[Terminator] = []
        self.taken = np.zeros((side // 4, side // 4), np.uint8)
        self.held_out = held_out
        self.restyle()

    def restyle(self) -> None:
        self.style = any_style(self.held_out)
        self.arrow = linework.any_arrow(self.style.kind == "hand")
        self.stop = random.choices(("arrow", "tick", "dot"), (12, 1.5, 1))[0]
        self.dashed = 0.9 if self.style.kind == "hand" and sometimes(0.6) else 0.03

    def set(self, text: str) -> Row:
        return typeset(text, self.style)

    def write(self, canvas: Canvas, row: Row, clear: bool = False) -> bool:
        """Writes at the origin, unless another row is there."""
        room = np.zeros_like(self.taken)
        cv2.fillConvexPoly(room, (canvas.place(rectangle(-0.1, 0.05, row.width + 0.1, 0.95)) / 4).astype(np.int32), 1)
        if not row.glyphs or (room & self.taken).any():
            return False
        self.taken |= room
        if clear:
            gap = uniform(0.05, 0.4)
            canvas.fill([rectangle(-gap, -gap, row.width + gap, 1 + gap)], 0)
        canvas.write(row)
        self.rows.append(canvas.place(path(0, 0, row.width, 0, 0, 1, row.width, 1)))
        return True

    def callout(self, canvas: Canvas, row: Row, clear: bool = False) -> None:
        """A size, perhaps with deviations stacked after it."""
        if self.write(canvas, row, clear) and sometimes(0.13):
            scale = uniform(0.5, 0.78)
            x, y = row.width + uniform(0.2, 0.7), random.choice((0, 0.45 - 1.15 * scale))
            for level in (y, y + scale * uniform(1.25, 1.55))[sometimes(0.2):]:
                self.write(canvas.within(x, level, 0, scale), self.set(phrases.deviation()), clear)
        elif sometimes(0.1):
            self.write(
                canvas.within(row.width * uniform(0, 0.6), uniform(1.25, 1.7)), self.set(phrases.deviation()), clear
            )

    def terminator(self, canvas: Canvas, stop: str = "arrow") -> None:
        """One at the origin, at the end of a line that comes from positive x."""
        length, half, form = self.arrow
        if stop == "arrow":
            linework.arrowhead(canvas, length, half, form)
        elif stop == "tick":
            canvas.stroke([path(-0.4, -0.4, 0.4, 0.4) * length], canvas.pen * uniform(1, 2.5))
        else:
            canvas.fill([ellipse(0, 0, 0.08 + length / 6, 0.08 + length / 6)])
        middle, tip = canvas.place(path(0.6 * length * (stop == "arrow"), 0, 0, 0))
        self.terminators.append(Terminator(middle, tip, stop == "arrow"))

    def dimension(self, canvas: Canvas) -> None:
        """One size, or a chain of them."""
        if self.style.kind == "hand":  # One pen draws and letters.
            canvas.pen = self.style.pen * uniform(0.5, 1.1)
        way, reach, start = either_sign(), spread(1.5, 12), -uniform(0, 6)
        for _ in range(random.choice((1, 1, 2, 3))):
            row = self.set(
                one_of(
                    (3, phrases.callout),
                    (2, phrases.whole),
                    (0.8, lambda: random.choice("1111234567")),
                    (5 * (self.style.kind == "hand"), phrases.inches),
                )
            )
            length = row.width + spread(0.9, 8) if sometimes(0.8) else spread(0.5, 3)
            outside = length < 2.2 * self.arrow[0] or sometimes(0.1)
            here, run = canvas.within(start, 0), (self.arrow[0] + uniform(0.5, 2)) * outside
            x = (length - row.width) / 2 if row.width < length or sometimes(0.3) else length + self.arrow[0] + 0.3
            linework.line(here, path(-run, 0, max(length + run, x + row.width), 0), self.dashed)
            within = sometimes(0.3 + self.dashed / 2)
            if within and sometimes(0.4) and length > 3:  # Turned with the sheet, not with the line.
                self.callout(
                    here.within(length / 2, 0, random.choice((math.pi / 2, uniform(0, 7)))).within(
                        -row.width / 2, -0.5
                    ),
                    row,
                    True,
                )
            else:
                self.callout(here.within(x, -0.5 if within else spread(0.05, 0.7)), row, within or sometimes(0.3))
            for end, facing in ((0, outside), (length, not outside)):
                linework.line(here, path(end, -way * uniform(0.1, 0.8), end, way * reach), self.dashed)
                self.terminator(here.within(end, 0, math.pi * facing), self.stop)
            start += length
            if outside:
                break

    def ordinates(self, canvas: Canvas) -> None:
        y = 0.0
        for _ in range(randint(2, 5)):
            if self.write(canvas.within(0, y), self.set(phrases.amount("."))):
                jog = random.choice((0, uniform(-1, 1)))
                canvas.stroke([path(-uniform(0.2, 0.5), y + 0.5, -1.2, y + 0.5, -2, y + 0.5 + jog, -12, y + 0.5 + jog)])
            y += spread(1.25, 4)

    def leader(self, canvas: Canvas) -> None:
        row = self.set(one_of((3, phrases.callout), (1, phrases.words)))
        under, heading = sometimes(0.5), random.choice(
            (math.pi, math.pi + either_sign() * uniform(0.3, 1.3), uniform(2, 4.3))
        )
        self.callout(canvas.within(uniform(0.2, 0.6), spread(0.08, 0.5) if under else -0.5), row, sometimes(0.4))
        canvas.stroke([path(-1, 0, (row.width + 0.6) * under, 0)])
        self.pointer(canvas.within(-1, 0, heading))

    def pointer(self, canvas: Canvas) -> None:
        length = spread(2, 8)
        canvas.stroke([path(0, 0, length, 0)])
        self.terminator(canvas.within(length, 0, math.pi), "dot" if sometimes(0.12) else "arrow")
        radius = spread(0.4, 8)
        canvas.stroke([ellipse(length + radius * either_sign(), 0, radius, radius)], canvas.pen * uniform(1, 2.5))

    def angle(self, canvas: Canvas) -> None:
        radius, half = spread(3, 12), uniform(0.3, 0.9)
        canvas.stroke([ellipse(0, -radius, radius, radius, math.pi / 2 - half, math.pi / 2 + half)])
        row, within = self.set(phrases.amount(",") + "°"), sometimes(0.4)
        self.write(canvas.within(-row.width / 2, -0.5 if within else uniform(0.15, 0.6)), row, within)
        for side in (-1, 1):
            leg = canvas.within(0, -radius, side * half)
            leg.stroke([path(0, 0, 0, radius + 0.5)])
            self.terminator(leg.within(0, radius, math.pi * (side < 0)))

    def balloon(self, canvas: Canvas) -> None:
        row = self.set(one_of((2, phrases.lone), (1, lambda: str(randint(10, 99)))))
        radius = max(row.width, 1) / 2 + uniform(0.3, 0.9)
        if self.write(canvas.within(-row.width / 2, -0.5), row, True):
            canvas.stroke([ellipse(0, 0, radius, radius)])
            self.pointer(canvas.within(0, 0, uniform(0, 7)).within(radius, 0))

    def frame(self, canvas: Canvas) -> None:
        """A tolerance frame, a datum's box or a boxed size."""
        texts = [
            random.choice(CHARACTERISTICS),
            random.choice(("", "⌀")) + phrases.small("."),
            *random.sample("ABCD", randint(0, 2)),
        ]
        x, pad = 0.0, uniform(0.2, 0.55)
        for text in texts if sometimes(0.6) else [one_of((1, phrases.lone), (1, phrases.size))]:
            row = self.set(text)
            width = max(row.width, 1) + 2 * pad
            if self.write(canvas.within(x + (width - row.width) / 2, 0), row, True):
                canvas.stroke([rectangle(x, -pad, x + width, 1 + pad)])
            x += width

    def table(self, canvas: Canvas) -> None:
        y, left = -uniform(0, 8), -uniform(0, 12)
        for _ in range(randint(2, 5)):
            height, x = spread(1.35, 4.5), left
            for _ in range(randint(1, 4)):
                row = self.set(
                    one_of((4, lambda: phrases.words(2)), (2, phrases.code), (2, phrases.lone), (1, phrases.whole))
                )
                width = row.width + spread(0.3, 6)
                canvas.fill([rectangle(x, y, x + width, y + height)], 0)
                canvas.stroke([rectangle(x, y, x + width, y + height)], canvas.pen * random.choice((1, 1, 2)))
                captioned = height > 2.6 and sometimes(0.7)
                if captioned:
                    self.write(
                        canvas.within(x + 0.15, y + height - 0.85, 0, uniform(0.45, 0.7)), self.set(phrases.words(1))
                    )
                if sometimes(0.8):
                    level = uniform(0.1, 0.5) if captioned else (height - 1) * uniform(0.3, 0.7)
                    self.write(
                        canvas.within(x + (width - row.width) * random.choice((0.1, 0.5, 0.5, 0.9)), y + level), row
                    )
                x += width
            y += height

    def paragraph(self, canvas: Canvas) -> None:
        pitch, left = uniform(1.3, 2.1), -uniform(0, 10)
        for k in range(random.choice((1, 1, 2, 3, 5))):
            row = self.set(one_of((8, lambda: phrases.words(5)), (2, phrases.anything), (0.6, phrases.ideographs)))
            if self.write(canvas.within(left, -k * pitch), row, sometimes(0.7)) and sometimes(0.08):
                canvas.stroke([path(left, -k * pitch - 0.2, left + row.width, -k * pitch - 0.2)])

    def label(self, canvas: Canvas) -> None:
        self.write(
            canvas, self.set(one_of((3, phrases.lone), (0.5, lambda: "1"), (2, phrases.anything))), sometimes(0.5)
        )

    def somewhere(self, height: float, skew: float) -> Canvas:
        side = len(self.canvas.pixels)
        angle = random.choices((skew, skew + math.pi / 2, uniform(0, 2 * math.pi)), (5, 2, 2.5))[0]
        return self.canvas.within(side * uniform(0.08, 0.92), side * uniform(0.08, 0.92), angle, height)


def scene(side: int, height: float, held_out: bool = False) -> Scene:
    """A square of this side, whose main lettering has this height."""
    made, skew = Scene(side, held_out), random.gauss(0, 0.015) if sometimes(0.5) else 0
    made.canvas.pen, reach = height * spread(0.03, 0.16), side / height
    for _ in range(randint(0, 3 + int(reach / 4))):
        made.canvas.ink = 255 if sometimes(0.85) else randint(80, 255)
        linework.anything(made.somewhere(height * (1 if sometimes(0.7) else spread(0.5, 3)), skew), reach)
    made.canvas.ink = 255 if sometimes(0.7) else randint(90, 255)
    things = (
        made.table,
        made.paragraph,
        made.dimension,
        made.ordinates,
        made.leader,
        made.angle,
        made.balloon,
        made.frame,
        made.label,
    )
    for kind in sorted(
        random.choices(range(len(things)), (1, 2, 6, 0.5, 2, 0.8, 0.8, 1, 2.5), k=randint(2, 4 + int(reach / 4)))
    ):
        if sometimes(0.3):
            made.restyle()
        things[kind](made.somewhere(height * (1 if sometimes(0.75) else spread(0.5, 2)), skew))
    return made
