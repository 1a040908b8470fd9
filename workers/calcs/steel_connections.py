"""Bolts, welds and the ends of ties."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field

from calc_core.checks.steel.connections.described import connection_resistances
from calc_core.checks.steel.connections.needed import fasteners_needed, shear_lag_at_rupture
from calc_core.codes.steel.editions import EDITIONS
from calc_core.codes.steel.standard import Fasteners, SteelStandard
from calc_core.messages import InputError, say
from calc_core.model.options import Code
from calc_core.model.section import Shape
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.calcs.steel_inputs import SteelBar, answer
from workers.settings.quantities import NOT_NEGATIVE, Force
from workers.settings.steel import BoltSize


def _rules(standard: SteelStandard) -> Fasteners:
    if standard.fasteners is None:
        raise InputError(say("the bolts and welds of cold-formed members are not checked"))
    return standard.fasteners


class _End(SteelBar):
    force: Annotated[Force, NOT_NEGATIVE]
    """The design tension in the member."""
    minimum_applies: bool = True
    """Whether NBR 8800's least design force applies. Lacing, rods, girts and purlins are exempt."""


@calculation("steel-connection")
def connection(given: _End) -> Record:
    """Check the end connection of a tie, or size its bolts and welds if none is given."""
    standard, bar = given.resolved()
    rules, ct, end = _rules(standard), shear_lag_at_rupture(standard, bar), bar.details.connection
    exempt = not given.minimum_applies or bar.section.shape is Shape.CIRCLE
    force = max(given.force, 0.0 if exempt else rules.minimum_force)
    values: dict[str, Any] = {"design_force": force, "shear_lag_at_rupture": ct}
    values["area_needed"] = given.force / (standard.yield_factor * bar.fy)
    if end is None or not (end.bolts or end.welds):
        return answer(
            {"standard": standard.name} | values | fasteners_needed(rules, bar, force, ct)
        )
    tension, found = standard.tension(bar), connection_resistances(rules, bar, end)
    used = max(
        given.force / float(tension.value), *(force / float(r.value) for r in found.values())
    )
    values = {"utilisation": used} | values
    for state, resistance in {"tension": tension, **found}.items():
        values |= {state: resistance.value, f"{state}_clause": resistance.clause}
        values |= resistance.working
    return answer(values, tension)


class _BoltGroup(BoltSize):
    code: Literal["nbr8800-2008", "aisc360-22"] = "nbr8800-2008"
    """The standard."""
    shear: Annotated[Force, Field(ge=0)] = 0.0
    """The design shear on the whole group."""


@calculation("steel-bolts")
def bolts(given: _BoltGroup) -> Record:
    """Resistance of a group of bolts, and the diameter that a shear force needs."""
    rules, group = _rules(EDITIONS[Code(given.code)]), given.described()
    one = rules.bolt_shear(group)
    resistance = group.count * (group.shear_planes or 1) * one.value
    values = {
        "bolt_shear": resistance,
        "bolt_tension": group.count * rules.bolt_tension(group).value,
        "clause": one.clause,
        "per_plane": one.value,
        **one.working,
    }
    if given.shear:
        used = given.shear / resistance
        values |= {"utilisation": used, "diameter_needed": group.diameter * math.sqrt(used)}
    return answer(values)
