"""Wind pressure without a model."""

from typing import Annotated

from pydantic import Field

from calc_core.calculations.wind import pressure_at_height
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.settings.loads import BasicSpeed, Drag, Terrain, WindFactor
from workers.settings.quantities import POSITIVE, Length
from workers.settings.tables import Table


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
    return pressure_at_height(**dict(given))
