"""Static wind pressure to NBR 6123. The 1988 and 2023 editions share these values."""

from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats

CLAUSE = "NBR 6123:2023 4.2 and 5.3"

# Table 1. By terrain category: the gradient height, then (b, p) for classes A, B and C.
_TERRAIN = {
    "I": (250.0, ((1.10, 0.06), (1.11, 0.065), (1.12, 0.07))),
    "II": (300.0, ((1.00, 0.085), (1.00, 0.09), (1.00, 0.10))),
    "III": (350.0, ((0.94, 0.10), (0.94, 0.105), (0.93, 0.115))),
    "IV": (420.0, ((0.86, 0.12), (0.85, 0.125), (0.84, 0.135))),
    "V": (500.0, ((0.74, 0.15), (0.73, 0.16), (0.71, 0.175))),
}
_GUST_FACTOR = {"A": 1.00, "B": 0.98, "C": 0.95}


class Profile(NamedTuple):
    b: float
    fr: float
    p: float
    lowest: float  # S2 is constant below this height, and above the gradient height
    gradient: float


def profile_of(terrain: str, size: str) -> Profile:
    zg, classes = _TERRAIN[terrain]
    b, p = classes["ABC".index(size)]
    return Profile(b, _GUST_FACTOR[size], p, 10.0 if terrain == "V" else 5.0, zg)


def size_class(largest_dimension: float) -> str:
    """The class of a face by its greatest width or height, 5.3.2."""
    size = round(largest_dimension, 3)
    return "A" if size <= 20 else "B" if size <= 50 else "C"


def s2(z: Floats, *, terrain: str, size: str) -> Floats:
    """S2 = b Fr (z/10)^p, 5.3.3: constant near the ground and above the gradient height."""
    b, fr, p, lowest, gradient = profile_of(terrain, size)
    return b * fr * (np.clip(z, lowest, gradient) / 10) ** p


def dynamic_pressure(vk: Floats) -> Floats:
    """q = 0.613 Vk², 4.2."""
    return 0.613 * vk**2
