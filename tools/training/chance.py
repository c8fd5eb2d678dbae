"""Random choices. The whole generator draws on Python's and NumPy's shared streams, which `seed` fixes."""
import math
import random
from typing import Callable, TypeVar

import numpy as np

T = TypeVar("T")


def seed(value: int) -> None:
    random.seed(value)
    np.random.seed(value)


def sometimes(share: float) -> bool:
    return random.random() < share


def spread(low: float, high: float) -> float:
    """A size between two, as likely to be doubled as halved."""
    return low * math.pow(high / low, random.random())


def either_sign() -> int:
    return random.choice((-1, 1))


def one_of(*options: tuple[float, Callable[[], T]]) -> T:
    """Calls one of the functions, chosen by its weight."""
    return random.choices([make for _, make in options], [weight for weight, _ in options])[0]()
