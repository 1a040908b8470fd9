"""Tells the audit what the settings state."""

from dataclasses import replace

from calc_core.audit.joints import pairs_apart
from calc_core.loading.floor_loads import live_load
from calc_core.model.evidence import CladWind, Claim, Stated
from calc_core.model.structure import Structure
from workers.modelling.loads.panels import Select
from workers.settings.loads import Floors, Roof
from workers.settings.schema import Settings
from workers.settings.wind import Wind


def with_statements(structure: Structure, settings: Settings, select: Select) -> Structure:
    """It comes before the frame is joined. A later entry overrides an earlier one."""
    if structure.evidence is None:
        return structure
    claims: dict[Claim, set[int]] = {claim: set() for claim in Claim}
    apart: list[tuple[int, int]] = []
    for entry in settings.audit:
        ids = select(entry.select)
        for claim in Claim:
            if (stated := getattr(entry, claim.value)) is not None:
                claims[claim] = claims[claim] | ids if stated else claims[claim] - ids
        if entry.joined:
            apart = [pair for pair in apart if not ids.issuperset(pair)]
        elif entry.joined is False:
            apart += pairs_apart(structure, ids)
    left_out = [each.select for each in settings.members if each.ignore]
    left_out += [each.select for each in settings.weights if each.weight == 0]
    claims[Claim.WEIGHTLESS].update(*map(select, left_out))
    stated = Stated(
        {claim: frozenset(ids) for claim, ids in claims.items()},
        sections=frozenset[int]().union(*(select(e.select) for e in settings.members if e.section)),
        rigid_floors=settings.analysis.diaphragms == "rigid",
        floor_loads=_pressures(settings.floors),
        roof_loads=_pressures(settings.roof),
        wind=_on_cladding(settings.wind),
    )
    evidence = replace(structure.evidence, stated=stated)
    return replace(structure, evidence=evidence, apart=tuple(apart))


def _pressures(table: Floors | Roof | None) -> tuple[float, float] | None:
    if table is None:
        return None
    live = live_load(table.loads()) if isinstance(table, Floors) else table.live
    return table.dead or 0.0, live or 0.0


def _on_cladding(wind: Wind | None) -> CladWind | None:
    if wind is None or wind.open or wind.width or not (wind.v0 or wind.pressure):
        return None
    drag = min(wind.drag or 1.0, wind.drag_y or wind.drag or 1.0)
    speed = (wind.v0 or 0.0) * wind.s1 * wind.s3
    return CladWind(speed, wind.terrain, wind.pressure, drag, wind.ground)
