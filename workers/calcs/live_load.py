"""Live load without a model."""

from typing import Annotated

from pydantic import Field

from calc_core.calculations.live_load import by_occupancy
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.settings.loads import Occupancy
from workers.settings.tables import Table


class LiveLoad(Table):
    occupancy: Occupancy
    """What the floor is used for."""
    floors: Annotated[int, Field(ge=1, le=200)] = 1
    """How many such floors a column carries."""


@calculation("live-load")
def live_load(given: LiveLoad) -> Record:
    """Live load by use, and its reduction on a column, to NBR 6120."""
    return by_occupancy(**dict(given))
