"""Draws paths in a frame of their own, on a picture that holds darkness from 0 to 255."""
import copy
import math

import cv2
import numpy as np
from numpy.typing import NDArray

from .shapes import Path, glyph_of, rotation
from .typeset import Row

# OpenCV takes places in fixed point.
FRACTION_BITS = 3
Fixed = NDArray[np.int32]


class Canvas:
    """Its frame has y upwards. `ink` is the darkness of what is drawn next, and `pen` its width in the frame."""

    def __init__(self, width: int, height: int) -> None:
        self.pixels = np.zeros((height, width), np.uint8)
        self.matrix: Path = np.diag([1.0, -1.0])
        self.origin: Path = np.array([-0.5, height - 0.5])
        self.unit, self.pen, self.ink = 1.0, 1.0, 255

    def within(self, x: float, y: float, angle: float = 0, scale: float = 1) -> "Canvas":
        """The same picture, in a frame that is moved, turned and scaled."""
        inner = copy.copy(self)
        inner.origin, inner.matrix = self.place(np.array([x, y])), scale * rotation(angle) @ self.matrix
        inner.unit, inner.pen = self.unit * scale, self.pen / scale
        return inner

    def place(self, points: Path) -> Path:
        placed: Path = points.dot(self.matrix) + self.origin
        return placed

    def fixed(self, points: Path) -> Fixed:
        return (self.place(points) * (1 << FRACTION_BITS) + 0.5).astype(np.int32)

    def all_fixed(self, paths: list[Path]) -> list[Fixed]:
        whole = glyph_of(paths, 0)
        points = self.fixed(whole.points)
        return [points[piece] for piece in whole.paths]

    def trace(self, paths: list[Fixed], pen: float) -> None:
        # OpenCV's thick lines come out up to a pixel wider than it is told.
        cv2.polylines(
            self.pixels, paths, False, self.ink, max(1, math.floor(pen * self.unit + 0.3)), cv2.LINE_8, FRACTION_BITS
        )

    def stroke(self, paths: list[Path], pen: float = 0) -> None:
        if paths:
            self.trace(self.all_fixed(paths), pen or self.pen)

    def fill(self, paths: list[Path], ink: int | None = None) -> None:
        cv2.fillPoly(self.pixels, self.all_fixed(paths), self.ink if ink is None else ink, cv2.LINE_8, FRACTION_BITS)

    def write(self, row: Row) -> None:
        style = row.style
        # A broad nib is three fine ones side by side.
        for shift in (0, -style.nib / 2, style.nib / 2) if style.nib else (0,):
            points = self.fixed(row.points + (shift, 0))
            for glyph in row.glyphs:
                paths, points = [points[piece] for piece in glyph.paths], points[len(glyph.points):]
                if glyph.filled:
                    cv2.fillPoly(self.pixels, paths, self.ink, cv2.LINE_8, FRACTION_BITS)
                if pen := style.bolder if glyph.filled else style.pen * (0.6 if style.nib else 1):
                    self.trace(paths, pen)
