"""The benchmarks' inputs, and checks of their results that share nothing with the programs under test."""

import hashlib
import random
from itertools import pairwise

Fact = dict[str, object]

CUBE = (
    ((0, 0), (2, 0), (3, 0), (4, 0)),
    ((0, 0), (0, 2), (0, 3), (0, 4), (4, 4), (4, 0), (5, 1), (5, 2), (5, 3), (5, 5), (4, 4)),
    ((5, 5), (3, 5), (2, 5), (1, 5), (0, 4)),
)
TIES = (((5, 3), (6, 3)), ((3, 5), (3, 6)), ((8, 5), (8, 6)), ((5, 8), (6, 8)))

WALTZ_DIGESTS = {12: "595e4c8c7fd8", 50: "0e2f6ff36b7e"}


def waltz(size: int) -> list[Fact]:
    """A row of `size` + 1 groups of four cubes, tied together."""
    facts: list[Fact] = []

    def draw(paths: tuple[tuple[tuple[int, int], ...], ...], right: int, down: int) -> None:
        for path in paths:
            points = [(x + right) * 10000 + y + down for x, y in path]
            facts.extend({"class": "line", "p1": p, "p2": q} for p, q in pairwise(points))

    for k in range(size + 1):
        draw(TIES, 12 * k, 0)
        for right, down in ((0, 0), (6, 0), (0, 6), (6, 6)):
            draw(CUBE, 12 * k + right, down)
        if k > 0:
            draw(TIES, 12 * k - 6, 0)
    return facts


def waltz_digest(edges: list[list[str]]) -> str:
    """Of rows of p1, p2 and label."""
    ordered = sorted(edges, key=lambda edge: (int(edge[0]), int(edge[1])))
    return hashlib.sha256("".join(" ".join(edge) + "\n" for edge in ordered).encode()).hexdigest()[:12]


def manners(size: int) -> list[Fact]:
    """Guests, half of each sex, with two or three of three hobbies."""
    chance = random.Random(size)
    sexes = ["f", "m"] * (size // 2)
    chance.shuffle(sexes)
    facts: list[Fact] = [
        {"class": "guest", "name": f"n{number}", "sex": sex, "hobby": hobby}
        for number, sex in enumerate(sexes)
        for hobby in chance.sample(["h1", "h2", "h3"], chance.choice([2, 3]))
    ]
    return [*facts, {"class": "last_seat", "seat": size}]


def well_seated(facts: list[Fact], seats: list[list[str]]) -> bool:
    """Whether rows of seat and name seat everyone once, beside guests of the other sex who share a hobby."""
    guests = [fact for fact in facts if fact["class"] == "guest"]
    sex = {guest["name"]: guest["sex"] for guest in guests}
    hobbies = {name: {guest["hobby"] for guest in guests if guest["name"] == name} for name in sex}
    ordered = sorted((int(number), name) for number, name in seats)
    row = [name for _, name in ordered]
    return (
        [number for number, _ in ordered] == list(range(1, len(sex) + 1))
        and set(row) == set(sex)
        and all(sex[a] != sex[b] and hobbies[a] & hobbies[b] for a, b in pairwise(row))
    )


def segments(count: int) -> tuple[list[Fact], int]:
    """Pairs of segments at one density whatever their number, in random order, and how many of them form a T."""
    chance = random.Random(count)
    side = int((count / 2) ** 0.5) + 1
    facts: list[Fact] = []
    tees = 0
    for i in range(count // 2):
        x, y = 70 * (i % side) + chance.randint(0, 10), 70 * (i // side) + chance.randint(0, 10)
        along, gap = chance.choice([(20, 0), (20, 8), (0, 0)])
        tees += (along, gap) == (20, 0)
        for ends in ([[x, y], [x + 40, y]], [[x + along, y + gap], [x + along, y + 40]]):
            facts.append({"class": "line", "width": 3, "geometry": {"type": "LineString", "coordinates": ends}})
    chance.shuffle(facts)
    return facts, tees
