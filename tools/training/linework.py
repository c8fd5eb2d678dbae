"""What is not lettering. Lengths are in heights of the lettering near by."""
import math
import random
from random import randint, uniform

import numpy as np

from .canvas import Canvas
from .chance import either_sign, sometimes, spread
from .shapes import Path, ellipse, path, rectangle, rotation, smooth

CONCENTRIC: list[list[float]] = [[1], [1], [1, 0.8], [1, 0.55]]
SIDE_BY_SIDE: list[list[float]] = [[-1, 1], [-1, 0, 1], [-1, -0.7, 0.7, 1]]


def dashes(course: Path) -> list[Path]:
    """A path cut into the dashes of a hidden edge or a centre line."""
    dash, gap = spread(0.2, 1.6), spread(0.2, 0.6)
    pattern = [dash, gap] if sometimes(0.6) else [3 * dash, gap, uniform(0.05, 0.5), gap]
    lengths = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(course, axis=0).T))])
    steps = np.array([0, *pattern * int(lengths[-1] / sum(pattern) + 1)])
    cuts = np.cumsum(steps * (np.random.uniform(0.6, 1.5, len(steps)) if sometimes(0.4) else 1))[:-1].reshape(-1, 2)
    at = np.linspace(cuts[:, 0], cuts[:, 1], 3, axis=1)
    return list(np.stack([np.interp(at, lengths, course[:, 0]), np.interp(at, lengths, course[:, 1])], 2))


def line(canvas: Canvas, course: Path, dashed: float = 0.25) -> None:
    canvas.stroke(dashes(course) if sometimes(dashed) else [course])


def arrowhead(canvas: Canvas, length: float, half: float, form: str) -> None:
    """One whose tip is at the origin, and which points towards negative x."""
    corners = path(length, half, 0, 0, length, -half)
    if form == "open":
        canvas.stroke([corners])
    elif form == "curved":
        canvas.stroke([smooth(path(0, 0, 0.55 * length, 0.35 * side, length, side)) for side in (half, -half)])
    elif form == "outlined":
        canvas.stroke([corners[[0, 1, 2, 0]]])
    else:
        canvas.fill([np.concatenate([corners, path(0.75 * length, 0)]) if form == "barbed" else corners])


def any_arrow(by_hand: bool = False) -> tuple[float, float, str]:
    form = random.choices(
        ("solid", "open", "outlined", "barbed", "curved"), (3, 4, 0.5, 1, 6) if by_hand else (10, 3, 2, 1, 1)
    )[0]
    if by_hand or form == "curved":
        length = uniform(0.35, 0.9)
        return length, length * uniform(0.25, 0.7), form
    length = spread(0.5, 2.2)
    return length, length * spread(0.12, 0.5 if form == "open" else 0.36), form


def hatching(canvas: Canvas, reach: float) -> None:
    width, height, step = uniform(0.1, 1) * reach, uniform(0.1, 1) * reach, spread(0.3, 1.6)
    starts = np.arange(-height, width, step)
    lines = [path(max(x, 0), max(-x, 0), min(x + height, width), min(width - x, height)) for x in starts]
    lines += [p * (-1, 1) + (width, 0) for p in lines] if sometimes(0.2) else []
    canvas.stroke(lines, min(canvas.pen, step / 6))
    canvas.stroke([rectangle(0, 0, width, height)], canvas.pen * uniform(1, 2.5))


def outline(canvas: Canvas, reach: float) -> None:
    """A stepped shaft or plate."""
    steps = randint(2, 6)
    xs, ys = np.cumsum(np.random.uniform(0.02, 0.4, steps + 1) * reach), np.random.uniform(0.03, 0.5, steps) * reach
    canvas.stroke([rectangle(xs[k], -ys[k], xs[k + 1], ys[k]) for k in range(steps)], canvas.pen * uniform(1, 3))
    line(canvas, path(0, 0, xs[-1] + 1, 0), 0.9)


def holes(canvas: Canvas, reach: float) -> None:
    radius = spread(0.25, 2)
    step, rings, marked = radius * uniform(2.6, 7), random.choice(CONCENTRIC), sometimes(0.5)
    bold = uniform(1, 2.5)
    slot = uniform(1, 3) if sometimes(0.15) else 1
    for x in np.arange(0, reach, step)[: random.choice((1, 1, 2, 3, 6))]:
        for y in np.arange(0, reach, step * slot)[: randint(1, 2)]:
            circles = [ellipse(x, y, radius * ring, radius * ring * slot) for ring in rings]
            canvas.stroke(circles, canvas.pen * bold)
            if marked:
                arm = radius * 1.35
                canvas.stroke([path(x - arm, y, x + arm, y), path(x, y - arm, x, y + arm)])


def hidden_hole(canvas: Canvas, reach: float) -> None:
    """A hole or a thread from the side: dashed lines close together."""
    length, half = uniform(0.1, 0.6) * reach + 1, spread(0.2, 1.2)
    pieces = dashes(path(0, 0, length, 0))
    canvas.stroke([p + (0, half * y) for p in pieces for y in random.choice(SIDE_BY_SIDE)])
    canvas.stroke([path(0, -3, 0, 3), path(length, -half, length + half / 2, 0, length, half, length, -half)])


def rings(canvas: Canvas, reach: float) -> None:
    squash = 1 if sometimes(0.7) else uniform(0.3, 1)
    for _ in range(randint(1, 4)):
        radius = spread(0.05, 0.8) * reach
        line(canvas, ellipse(0, 0, radius, radius * squash, 0, 2 * math.pi if sometimes(0.6) else uniform(1, 4)))


def teeth(canvas: Canvas, reach: float) -> None:
    """A gear, a thread or a knurl."""
    pitch, depth, radius = spread(0.4, 2.5), spread(0.3, 1.6), uniform(0.2, 0.8) * reach
    along = np.arange(0, 2 * math.pi * radius, pitch / 8)
    rise = depth / 2 * np.clip(uniform(1, 2) * np.sin(along * 2 * math.pi / pitch), -1, 1)
    if sometimes(0.6):
        canvas.stroke([np.stack([np.cos(along / radius), np.sin(along / radius)], 1) * (radius + rise)[:, None]])
    else:
        canvas.stroke([np.stack([along, rise], 1)[: len(along) // 4]])
        canvas.stroke([path(x, 0, x + pitch / 2 * (depth > 1), -2 * depth) for x in along[: len(along) // 4:8]])


def wiggles(canvas: Canvas, reach: float) -> None:
    """Contours, streams and breaks."""
    course = smooth(np.cumsum(np.random.normal((0.1, 0), 0.09, (9, 2)) * reach, 0))
    for k in range(random.choice((1, 1, 2, 6))):
        line(canvas, course + (0, k * uniform(0.5, 0.7)), 0.15)


def scatter(canvas: Canvas, reach: float) -> None:
    """Houses, trees, stipple and tufts."""
    size, solid = spread(0.06, 0.8), sometimes(0.6)
    form = random.choice(
        (
            rectangle(0, 0, 1.5, 1),
            ellipse(0, 0, 0.6, 0.6)[::3],
            path(0, 0, 1, 0, 0.5, 1, 0, 0),
            path(0, 0, 2, 0, 2, 0.8, 1, 0.8, 1, 1.6, 0, 1.6, 0, 0),
        )
    )
    turned = rotation(uniform(0, 7))
    marks = [
        form * size * uniform(0.6, 1.4) @ turned + place
        for place in np.random.uniform(0, reach / 2, (randint(3, 40), 2))
    ]
    (canvas.fill if solid else canvas.stroke)(marks)


def shading(canvas: Canvas, reach: float) -> None:
    """The grey faces of a rendered view, a tint, or a solid part."""
    for _ in range(randint(1, 3)):
        face = ellipse(0, 0, uniform(0.05, 0.5) * reach, uniform(0.05, 0.3) * reach, uniform(0, 1))[
           ::random.choice((1, 8))
        ]
        canvas.fill([face], randint(10, 110) if sometimes(0.92) else 255)
        canvas.stroke([face])


def rules(canvas: Canvas, reach: float) -> None:
    """Long lines, side by side or across each other, perhaps with a railway's ties."""
    for _ in range(randint(1, 4)):
        line(
            canvas.within(0, uniform(-2, 2), random.choice((0, 0, math.pi / 2))),
            path(-reach, 0, reach * uniform(0, 1), 0),
            0.4,
        )
    if sometimes(0.15):
        tie = uniform(0.2, 0.6)
        canvas.stroke(
            [path(-reach, 0, reach, 0), *(path(x, -tie, x, tie) for x in np.arange(-reach, reach, spread(0.5, 3)))]
        )


def sign(canvas: Canvas, reach: float) -> None:
    """A mark of finish, a valve, a resistor, a datum's foot or a ring with a cross."""
    form = random.choice(
        (
            [path(-0.6, 1, 0, 0, 1.2, 2.1, 4, 2.1), path(-0.6, 1, 0.6, 1)],
            [path(-0.6, 1, 0, 0, 1.2, 2.1)],
            [path(-1, -0.5, 1, 0.5, 1, -0.5, -1, 0.5, -1, -0.5), path(1, 0, reach, 0)],
            [path(-3, 0, 0, 0, *(v for k in range(6) for v in (0.2 + 0.4 * k, 0.4 * (-1) ** k)), 2.4, 0, 5, 0)],
            [path(-0.6, 0, 0.6, 0, 0, 1, -0.6, 0), path(0, 1, 0, 3), path(-reach, 0, reach, 0)],
            [ellipse(0, 0, 1, 1), path(-0.7, -0.7, 0.7, 0.7), path(-0.7, 0.7, 0.7, -0.7)],
        )
    )
    canvas.stroke([p * (either_sign(), 1) for p in form])


def anything(canvas: Canvas, reach: float) -> None:
    draw = random.choices(
        (hatching, outline, holes, rings, teeth, wiggles, scatter, shading, rules, sign, hidden_hole),
        (3, 4, 5, 2, 1.5, 1.5, 1.5, 1, 4, 1.5, 2.5),
    )[0]
    draw(canvas, reach)
