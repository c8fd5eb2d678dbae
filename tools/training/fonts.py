"""Debian's outline and stroke fonts, as glyphs."""
import logging
import math
import pathlib
import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from .shapes import Glyph, Path, glyph_of, path, spaced

logging.getLogger("fontTools").setLevel(logging.ERROR)

OUTLINE_FOLDER = pathlib.Path("/usr/share/fonts")
TEX_FOLDER = pathlib.Path("/usr/share/texmf/fonts")
STROKE_FOLDER = pathlib.Path("/usr/share/librecad/fonts")

# Each kind of lettering: its share of the pictures, and its fonts. Those named twice come up twice as often.
KINDS = {
    "cad": (
        0.16,
        "osifont osifont osifont osifont routed-gothic routed-gothic-narrow routed-gothic-wide "
        "routed-gothic-half-italic OSP-DIN NationalPark-Regular NationalPark-Thin Jura-Medium RG2014C "
        "RG2014D OCRB",
    ),
    "stroke": (
        0.21,
        "iso.lff iso.lff iso3098.lff iso3098_i.lff lc_opengost-ar.lff lc_opengost-br.lff standard.lff "
        "standard.lff simplex.lff romans.lff romans.lff romanp.lff romand.lff unicode.lff kst32b.lff",
    ),
    "sans": (
        0.32,
        "LiberationSans-Regular LiberationSans-Regular LiberationSans-Regular LiberationSans-Bold "
        "LiberationSans-Italic NimbusSans-Regular NimbusSansNarrow-Regular URWGothic-Book URWGothic-Book "
        "texgyreadventor-regular URWGothic-Demi LeagueSpartan-Light BetecknaGS Quicksand-Regular DejaVuSans "
        "DejaVuSans DejaVuSans-ExtraLight DejaVuSansCondensed-Bold DejaVuSansMono OpenSans-Regular OpenSans-Light "
        "Roboto-Regular RobotoCondensed-Light Carlito-Regular GilliusADF-Regular Play-Regular Go-Regular "
        "LiberationMono-Regular cmunss",
    ),
    "serif": (
        0.11,
        "LiberationSerif-Regular LiberationSerif-Italic LiberationSerif-Bold C059-Roman C059-Italic "
        "C059-BdIta OldStandard-Regular OldStandard-Italic OldStandard-Italic cmunrm cmunti cmunbi DejaVuSerif "
        "URWBookman-Light NimbusMonoPS-Regular GNUTypewriter Z003-MediumItalic romanc.lff italicc.lff",
    ),
    "hand": (
        0.2,
        "ComicNeue-Regular ComicNeue-Italic dkg Breip Humor-Sans Rufscript010 SteveHand KleeOne-Regular "
        "BecauseWeBuild-Regular BecauseWeCreate-Regular iso3098.lff romans.lff simplex.lff "
        "lc_opengost-br.lff lc_opengost-br.lff scripts.lff italiccs.lff unicode.lff romans.lff standard.lff "
        "OldStandard-Italic cmunbi",
    ),
}
# No network learns from these, nor from their families.
HELD_OUT = {
    "cad": "B612-Regular",
    "stroke": "azomix.lff",
    "sans": "PTS55F PTN57F Lato-Regular",
    "serif": "PTF55F P052-Italic",
    "hand": "TomsonTalks YuseiMagic-Regular",
}
# These have wrong or empty glyphs beyond the commonest characters.
PLAIN = (
    "romanc.lff romand.lff romanp.lff italiccs.lff scripts.lff Humor-Sans KleeOne-Regular OSP-DIN dkg TomsonTalks"
).split()
# These draw small letters as capitals.
CAPITALS = "BecauseWeBuild-Regular BecauseWeCreate-Regular Humor-Sans TomsonTalks".split()


@dataclass
class Font:
    """Glyphs are flattened when they are first asked for."""

    outlines: Any = None
    names: dict[int, str] = field(default_factory=dict)
    glyphs: dict[str, Glyph] = field(default_factory=dict)
    scale: float = 1
    plain: bool = False
    capitals: bool = False

    def has(self, character: str) -> bool:
        if self.plain and not re.fullmatch(r"[-A-Za-z0-9.,:+/()]", character):
            return False
        return (character in self.glyphs or ord(character) in self.names) and len(self.glyph(character).points) > 1

    def glyph(self, character: str) -> Glyph:
        if character not in self.glyphs:
            pen = DecomposingRecordingPen(self.outlines)
            source = self.outlines[self.names[ord(character)]]
            source.draw(pen)
            self.glyphs[character] = glyph_of(
                [p * self.scale for p in flattened(pen.value)] or [path(0, 0)], source.width * self.scale, True
            )
        return self.glyphs[character]


@cache
def bezier_weights(degree: int) -> Path:
    return np.array(
        [
            [math.comb(degree, k) * t**k * (1 - t) ** (degree - k) for k in range(degree + 1)]
            for t in np.linspace(0, 1, degree + 2)[1:]
        ]
    )


def bezier(points: list[Any]) -> list[Any]:
    return list((bezier_weights(len(points) - 1) @ np.array(points)).tolist())


def flattened(commands: list[tuple[str, Any]]) -> list[Path]:
    contours: list[list[Any]] = []
    for command, points in commands:
        if command == "moveTo":
            contours.append([points[0]])
        elif command == "lineTo":
            contours[-1].append(points[0])
        elif command == "curveTo":
            contours[-1] += bezier([contours[-1][-1], *points])
        elif command == "qCurveTo":
            if points[-1] is None:  # A contour with no point on it.
                contours.append([tuple((np.array(points[0]) + points[-2]) / 2)])
                points = (*points[:-1], contours[-1][0])
            for piece in decomposeQuadraticSegment(points):
                contours[-1] += bezier([contours[-1][-1], *piece])
    return [np.array(contour + contour[:1], float) for contour in contours if len(contour) > 2]


def outline_font(file: pathlib.Path) -> Font:
    source = TTFont(str(file), lazy=True)
    font = Font(source.getGlyphSet(), source.getBestCmap())
    font.scale = 1 / font.glyph("H").points[:, 1].max()
    font.glyphs.clear()
    return font


def stroke(line: str) -> Path:
    """A line of a LibreCAD font: points, each perhaps with the bulge of the arc that leads to it."""
    points: list[complex] = []
    for x, y, bulge in re.findall(r"([-\d.e]+),([-\d.e]+)(?:,?A([-\d.e]+))?", line):
        end = complex(float(x), float(y))
        sweep = 4 * math.atan(float(bulge)) if bulge and points else 0
        if abs(sweep) > 1e-3:
            start = points[-1]
            centre = (start + end) / 2 + (end - start) * 0.5j / math.tan(sweep / 2)
            points += [centre + (start - centre) * np.exp(1j * sweep * step / 8) for step in range(1, 8)]
        points.append(end)
    return np.array([(p.real, p.imag) for p in points])


def stroke_font(file: pathlib.Path) -> Font:
    strokes: dict[str, list[Path]] = {}
    last_used = 0x500  # The end of Cyrillic.
    for code, body in re.findall(
        r"^\[#?([0-9a-fA-F]{4})\].*\n((?:[^\n\[#].*\n)+)", file.read_text(errors="replace"), re.M
    ):
        if int(code, 16) < last_used:
            strokes[chr(int(code, 16))] = [
                p
                for line in body.split()
                for p in (strokes.get(chr(int(line[1:5], 16)), []) if line[0] == "C" else [stroke(line)])
                if len(p)
            ]
    height = max(p[:, 1].max() for p in strokes["H"])
    return Font(
        glyphs={character: spaced([p / height for p in paths], 0.12) for character, paths in strokes.items() if paths}
    )


@cache
def outline_files() -> dict[str, pathlib.Path]:
    return {file.stem: file for folder in (OUTLINE_FOLDER, TEX_FOLDER) for file in sorted(folder.rglob("*.[ot]tf"))}


@cache
def load(name: str) -> Font:
    font = stroke_font(STROKE_FOLDER / name) if name.endswith(".lff") else outline_font(outline_files()[name])
    font.plain, font.capitals = name in PLAIN, name in CAPITALS
    return font
