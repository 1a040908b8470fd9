"""Bolts, welds and the ends of ties."""

import math
from typing import Any

from calc_core.calculations.steel_bar import answer
from calc_core.checks.steel.connections.described import connection_resistances
from calc_core.checks.steel.connections.needed import fasteners_needed, shear_lag_at_rupture
from calc_core.codes.steel.editions import EDITIONS
from calc_core.codes.steel.standard import Bar, Fasteners, SteelStandard
from calc_core.messages import InputError, say
from calc_core.model.options import Code
from calc_core.model.section import Shape
from calc_core.model.steel_details import Bolts
from calc_core.results import Record


def _rules(standard: SteelStandard) -> Fasteners:
    if standard.fasteners is None:
        raise InputError(say("the bolts and welds of cold-formed members are not checked"))
    return standard.fasteners


def tie_end(standard: SteelStandard, bar: Bar, *, n_sd: float, minimum_applies: bool) -> Record:
    """Check the end connection of a tie, or size its bolts and welds if none is described."""
    rules, ct, end = _rules(standard), shear_lag_at_rupture(standard, bar), bar.details.connection
    exempt = not minimum_applies or bar.section.shape is Shape.CIRCLE
    force = max(n_sd, 0.0 if exempt else rules.minimum_force)
    values: dict[str, Any] = {"design_force": force, "shear_lag_at_rupture": ct}
    values["area_needed"] = n_sd / (standard.yield_factor * bar.fy)
    if end is None or not (end.bolts or end.welds):
        return answer(
            {"standard": standard.name} | values | fasteners_needed(rules, bar, force, ct)
        )
    tension, found = standard.tension(bar), connection_resistances(rules, bar, end)
    used = max(n_sd / float(tension.value), *(force / float(r.value) for r in found.values()))
    values = {"utilisation": used} | values
    for state, resistance in {"tension": tension, **found}.items():
        values |= {state: resistance.value, f"{state}_clause": resistance.clause}
        values |= resistance.working
    return answer(values, tension)


def bolt_group(code: Code, group: Bolts, *, shear: float) -> Record:
    rules = _rules(EDITIONS[code])
    one = rules.bolt_shear(group)
    resistance = group.count * (group.shear_planes or 1) * one.value
    values = {
        "bolt_shear": resistance,
        "bolt_tension": group.count * rules.bolt_tension(group).value,
        "clause": one.clause,
        "per_plane": one.value,
        **one.working,
    }
    if shear:
        used = shear / resistance
        values |= {"utilisation": used, "diameter_needed": group.diameter * math.sqrt(used)}
    return answer(values)
