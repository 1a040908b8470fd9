"""Wind pressure without a model."""

import numpy as np

from calc_core.codes import nbr6123
from calc_core.results import Record

_UNITS = {"vk": "m/s", "q": "Pa", "pressure": "Pa"}


def pressure_at_height(
    *, v0: float, terrain: str, height: float, size: float, s1: float, s3: float, drag: float
) -> Record:
    """``size`` is the greatest width or height of the face."""
    size_class = nbr6123.size_class(size)
    s2 = nbr6123.s2(np.array(height), terrain=terrain, size=size_class)
    vk = v0 * s1 * s2 * s3
    q = float(nbr6123.dynamic_pressure(vk))
    values = {"size_class": size_class, "s2": float(s2), "vk": float(vk), "q": q}
    return Record({"clause": nbr6123.CLAUSE, **values, "pressure": drag * q}, _UNITS)
