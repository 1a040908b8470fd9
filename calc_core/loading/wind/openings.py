"""The greatest and the least internal pressure that a building's openings allow."""

from typing import NamedTuple

from calc_core.codes.nbr6123 import internal
from calc_core.codes.nbr6123.walls import Walls
from calc_core.loading.stated import Wind
from calc_core.loading.wind.plan import HEADINGS, Heading


class Inside(NamedTuple):
    """Cpi. Every effect is linear in it, so the values between need no case."""

    greatest: float
    least: float


def inside(wind: Wind, heading: Heading, table: Walls) -> Inside:
    """Where the open walls are not named, they may be any."""
    named = [Heading.named(wind.opening_wall)] if wind.opening_wall else HEADINGS
    if wind.cpi:
        values = wind.cpi
    elif wind.openings == "four-walls":
        values = internal.FOUR_WALLS
    elif wind.openings == "sealed":
        values = internal.SEALED
    elif wind.openings == "dominant":  # a door may be open or shut
        opened = (_at_opening(wall, heading, table, wind.opening_ratio) for wall in named)
        values = (*opened, *internal.FOUR_WALLS)
    else:
        values = tuple(internal.two_walls(wind_onto_one=w.axis == heading.axis) for w in named)
    return Inside(max(values), min(values))


def _at_opening(wall: Heading, heading: Heading, table: Walls, ratio: float) -> float:
    if wall == heading.reverse:
        return internal.windward_opening(ratio=ratio)
    return table.leeward if wall == heading else table.side_1
