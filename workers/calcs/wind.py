"""Wind pressure without a model."""

from typing import Annotated

import numpy as np
from pydantic import Field

from calc_core.codes import nbr6123
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.settings.loads import BasicSpeed, Drag, Terrain, WindFactor
from workers.settings.quantities import POSITIVE, Length
from workers.settings.tables import Table

_UNITS = {"vk": "m/s", "q": "Pa", "pressure": "Pa"}


class WindAtHeight(Table):
    v0: BasicSpeed
    """The basic wind speed."""
    terrain: Terrain
    """The terrain category, from I (open water) to V (city centre)."""
    height: Annotated[Length, Field(ge=0, le=1000)]
    """The height above the ground."""
    size: Annotated[Length, POSITIVE]
    """The greatest width or height of the face, which sets its class."""
    s1: WindFactor = 1.0
    """The topographic factor."""
    s3: WindFactor = 1.0
    """The statistical factor."""
    drag: Drag = 1.0
    """The drag coefficient."""


@calculation("wind-pressure")
def wind_pressure(given: WindAtHeight) -> Record:
    """Characteristic wind speed and pressure at a height, to NBR 6123."""
    size = nbr6123.size_class(given.size)
    s2 = nbr6123.s2(np.array(given.height), terrain=given.terrain, size=size)
    vk = given.v0 * given.s1 * s2 * given.s3
    q = float(nbr6123.dynamic_pressure(vk))
    values = {"size_class": size, "s2": float(s2), "vk": float(vk), "q": q}
    return Record({"clause": nbr6123.CLAUSE, **values, "pressure": given.drag * q}, _UNITS)
