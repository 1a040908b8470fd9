"""Bolts, welds and the ends of ties."""

from typing import Annotated

from pydantic import Field

from calc_core.calculations.steel_connections import bolt_group, tie_end
from calc_core.model.options import Code
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.calcs.steel_inputs import SteelBar
from workers.settings.quantities import NOT_NEGATIVE, Force
from workers.settings.steel import BoltSize


class _End(SteelBar):
    force: Annotated[Force, NOT_NEGATIVE]
    """The design tension in the member."""
    minimum_applies: bool = True
    """Whether NBR 8800's least design force applies. Lacing, rods, girts and purlins are exempt."""


@calculation("steel-connection")
def connection(given: _End) -> Record:
    """Check the end connection of a tie, or size its bolts and welds if none is given."""
    return tie_end(*given.resolved(), n_sd=given.force, minimum_applies=given.minimum_applies)


class _BoltGroup(BoltSize):
    code: Code = Code.NBR8800_2008
    """The standard."""
    shear: Annotated[Force, Field(ge=0)] = 0.0
    """The design shear on the whole group."""


@calculation("steel-bolts")
def bolts(given: _BoltGroup) -> Record:
    """Resistance of a group of bolts, and the diameter that a shear force needs."""
    return bolt_group(Code(given.code), given.described(), shear=given.shear)
