"""Turns the settings' loads and their selectors into plain data, and loads the structure."""

from calc_core.arrays import Vector
from calc_core.framing.floors import build_floors
from calc_core.loading import stated
from calc_core.loading.apply import load_structure
from calc_core.loading.carry import Carrier
from calc_core.model.loads import Action, LimitState
from calc_core.model.structure import Structure
from workers.modelling.loads.panels import Select
from workers.settings.loads import Load
from workers.settings.schema import Settings
from workers.settings.wind import NO_WIND

_DIRECTIONS: dict[str, Vector] = {
    "down": (0.0, 0.0, -1.0),
    "up": (0.0, 0.0, 1.0),
    "+x": (1.0, 0.0, 0.0),
    "-x": (-1.0, 0.0, 0.0),
    "+y": (0.0, 1.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
}


def apply_loads(structure: Structure, settings: Settings, select: Select) -> Structure:
    """Add walls, levels, rigid floors, loads and combinations. Every load ends on the frame."""
    if not any(len(member.joints) > 1 and not member.excluded for member in structure.members):
        return structure
    carrier = Carrier(*build_floors(structure, settings.analysis.diaphragms))
    return load_structure(carrier, _stated(settings, select))


def _stated(settings: Settings, select: Select) -> stated.StatedLoads:
    floors, roof, wind = settings.floors, settings.roof, settings.wind
    return stated.StatedLoads(
        code=settings.code,
        self_weight=settings.self_weight,
        floors=floors.loads() if floors else None,
        roof=stated.RoofLoads(**dict(roof)) if roof else None,
        wind=stated.Wind(**dict(wind)) if wind and wind is not NO_WIND else None,
        live_patterns=settings.live_patterns,
        no_wind=wind is NO_WIND,
        complete_combinations=settings.complete_combinations,
        unused_cases=settings.unused_cases,
        loads=tuple(
            _single(load, select, f"loads[{number}]")
            for number, load in enumerate(settings.loads, start=1)
        ),
        combinations=tuple(
            stated.StatedCombination(entry.factors, LimitState(entry.limit_state), entry.name)
            for entry in settings.combinations
        ),
    )


def _single(load: Load, select: Select, key: str) -> stated.SingleLoad:
    word = load.action or ("temperature" if load.temperature is not None else None)
    plain = {name: v for name, v in load if name not in ("action", "select", "direction")}
    return stated.SingleLoad(
        key=key,
        action=None if word is None else Action.PERMANENT if word == "dead" else Action(word),
        selected=frozenset(select(load.select)) if load.select else None,
        direction=_DIRECTIONS[load.direction],
        **plain,
    )
