"""Sets a text in a style, as paths."""
import random
import re
from dataclasses import dataclass, field
from random import gauss, uniform

import numpy as np

from . import fonts
from .chance import sometimes, spread
from .shapes import Glyph, Path, glyph_of, path
from .signs import DRAWN, drawn_sign, hand_digit

# One of these stands in for a font that lacks a character, and the last resorts for it in turn.
SPARE_FONTS = ("lc_opengost-br.lff", "lc_opengost-ar.lff", "osifont", "iso.lff")
LAST_RESORTS = ("DejaVuSans", "KleeOne-SemiBold")


@dataclass
class Style:
    """All lengths are in heights of a capital."""

    font: fonts.Font
    spare: str
    kind: str
    pen: float
    bolder: float
    stretch: float
    slant: float
    tracking: float
    space: float
    shake: float
    nib: float
    own_digits: bool
    own_signs: bool
    fixed_pitch: bool


@dataclass
class Row:
    """`characters` are what it says, each with the x of its middle. `points` are those of all its glyphs, and run
    from x = 0 to `width`."""

    style: Style
    glyphs: list[Glyph] = field(default_factory=list)
    characters: list[tuple[str, float]] = field(default_factory=list)
    width: float = 0
    points: Path = field(default_factory=path)


def any_style(held_out: bool = False) -> Style:
    kind = random.choices(list(fonts.KINDS), [share for share, _ in fonts.KINDS.values()])[0]
    font = fonts.load(random.choice((fonts.HELD_OUT[kind] if held_out else fonts.KINDS[kind][1]).split()))
    hand, stroked = kind == "hand", font.outlines is None
    pen = spread(0.07, 0.19) if hand else spread(0.035, 0.15) if stroked else uniform(0.05, 0.11)
    return Style(
        font,
        random.choice(SPARE_FONTS),
        kind,
        pen,
        bolder=uniform(0.02, 0.08) if sometimes(0.35 if hand else 0.1) else 0,
        stretch=spread(0.62, 1.3) if sometimes(0.5) else 1,
        slant=uniform(-0.08, 0.4) if hand else uniform(0.15, 0.3) if sometimes(0.15) else 0,
        tracking=(pen - 0.08 if stroked else 0) + (uniform(0.05, 0.5) if sometimes(0.2) else uniform(-0.04, 0.06)),
        space=uniform(0.35, 0.8),
        shake=uniform(0.01, 0.05) if hand else 0,
        nib=uniform(0.03, 0.12) if hand and stroked and sometimes(0.45) else 0,
        own_digits=hand and stroked and not held_out and sometimes(0.8),
        own_signs=sometimes(0.5),
        fixed_pitch=kind == "stroke" and sometimes(0.2),
    )


def glyph_for(character: str, style: Style) -> Glyph:
    if style.own_digits and character in "0123456789":
        return hand_digit(character)
    if character in DRAWN:
        letter = random.choice("ØØØø") if character == "⌀" else character
        from_font = letter in "Øø±°\"'×" and style.font.has(letter) and not style.own_signs
        return style.font.glyph(letter) if from_font else drawn_sign(character)
    if style.font.has(character):
        return style.font.glyph(character)
    return next(font for font in map(fonts.load, (style.spare, *LAST_RESORTS)) if font.has(character)).glyph(character)


def shaken(points: Path, shake: float) -> Path:
    """Bends a glyph smoothly, as a hand does."""
    moved: Path = points + 0.7 * shake * np.sin(4 * points[:, ::-1] + (uniform(0, 7), uniform(0, 7)))
    return moved


def put(row: Row, character: str, x: float, y: float = 0, scale: float = 1) -> float:
    """Adds a glyph, and gives the place of the next."""
    style = row.style
    glyph = glyph_for(character, style)
    advance = max(glyph.advance, 0.85) if style.fixed_pitch else glyph.advance
    stretch = scale * (max(style.stretch, 0.85) if character in DRAWN else style.stretch)
    points, slant = glyph.points, style.slant
    if style.shake:
        points = shaken(points, style.shake)
        scale, y, slant = (
            scale * gauss(1, 1.5 * style.shake),
            y + gauss(0, style.shake),
            slant + gauss(0, 1.5 * style.shake),
        )
    matrix, origin = path(stretch, 0, slant * scale, scale), (
        x + slant * y + (advance - glyph.advance) * stretch / 2,
        y,
    )
    row.glyphs.append(Glyph(points.dot(matrix) + origin, glyph.paths, advance, glyph.filled))
    row.characters.append((character, x + advance * stretch / 2 + slant / 2))
    return x + advance * stretch + style.tracking * scale + gauss(0, style.shake)


def put_all(row: Row, text: str, x: float, y: float, scale: float) -> float:
    for character in text:
        x = put(row, character, x, y, scale)
    return x


def put_fraction(row: Row, text: str, x: float) -> float:
    """Small figures beside a slash, or one over the other."""
    over, under = text.split("/")
    scale, said = uniform(0.55, 0.85), len(row.characters)
    if sometimes(0.25):
        end = put(row, "/", put_all(row, over, x, 1.1 - scale, scale) - 0.1)
        end = put_all(row, under, end - 0.1, -0.1, scale)
    else:
        gap, middle = uniform(0.08, 0.18), uniform(0.35, 0.55)
        end = put_all(row, under, x, middle - gap - scale, scale)
        put_all(row, over, x + (end - x) * (1 - len(over) / len(under)) / 2, middle + gap, scale)
        if sometimes(0.9):
            row.glyphs.append(glyph_of([path(x, middle, end, middle) + (row.style.slant * middle, 0)], 0))
    text = (" " if said else "") + text
    row.characters[said:] = zip(text, np.linspace(x, end, len(text)) + row.style.slant / 2)
    return end + 0.05


def typeset(text: str, style: Style) -> Row:
    row, x = Row(style), 0.0
    for piece in re.findall(r"\{.*?\}|.", text.upper().replace("Μ", "µ") if style.font.capitals else text):
        if piece == " ":
            space = style.space * style.stretch + max(style.tracking, 0)
            row.characters.append((" ", x + space / 2))
            x += space
        else:
            x = put_fraction(row, piece[1:-1], x) if len(piece) > 1 else put(row, piece, x)
    row.points = np.concatenate([glyph.points for glyph in row.glyphs])
    across = row.points[:, 0]
    left = across.min()
    across -= left
    row.characters, row.width = [(c, at - left) for c, at in row.characters], across.max()
    return row
