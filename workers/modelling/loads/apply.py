"""Loads a joined structure, from its model and its settings."""

from dataclasses import replace
from typing import Protocol

import numpy as np

from calc_core.codes import nbr8681
from calc_core.codes.actions import Factors
from calc_core.framing.decks import Cover
from calc_core.framing.floors import Diaphragms, build_floors
from calc_core.geometry.panels import weight_per_area
from calc_core.loading.carry import Carrier, weight_per_length
from calc_core.loading.combinations import combine, named
from calc_core.loading.notes import on_analysed_members, with_load_notes
from calc_core.messages import InputError, Note, say
from calc_core.model.loads import Action, Combination, LimitState, LoadCase, Spanning
from calc_core.model.options import Code
from calc_core.model.structure import Panel, PanelKind, Structure
from workers.modelling.loads.cases import Cases
from workers.modelling.loads.given import GivenLoad, Select, add_floors_and_roof
from workers.modelling.loads.panels import apply_panel_settings
from workers.modelling.loads.wind import add_wind
from workers.settings.loads import (
    Floors,
    GivenCombination,
    Load,
    LoadKeys,
    Roof,
    Slabs,
    Walls,
    Wind,
)

__all__ = [
    "LoadKeys",
    "Panel",
    "PanelKind",
    "Slabs",
    "Spanning",
    "Walls",
    "apply_loads",
    "apply_panel_settings",
]


class _AnalysisSettings(Protocol):
    @property
    def diaphragms(self) -> Diaphragms: ...


class LoadSettings(Protocol):
    """``LoadKeys``, with the design code and the choice of rigid floors."""

    @property
    def code(self) -> Code: ...
    @property
    def analysis(self) -> _AnalysisSettings: ...
    @property
    def self_weight(self) -> bool | None: ...
    @property
    def floors(self) -> Floors | None: ...
    @property
    def roof(self) -> Roof | None: ...
    @property
    def wind(self) -> Wind | None: ...
    @property
    def loads(self) -> tuple[Load, ...]: ...
    @property
    def combinations(self) -> tuple[GivenCombination, ...]: ...


def apply_loads(structure: Structure, settings: LoadSettings, select: Select) -> Structure:
    """Add walls, levels, rigid floors, loads and combinations. Every load ends on the frame."""
    if not any(len(member.joints) > 1 and not member.excluded for member in structure.members):
        return structure
    cases = Cases(Carrier(*build_floors(structure, settings.analysis.diaphragms)))
    _set_self_weight(cases, settings.self_weight)
    add_floors_and_roof(cases, settings.floors, settings.roof)
    for number, load in enumerate(settings.loads, start=1):
        GivenLoad(cases, load, select, f"loads[{number}]").apply()
    if settings.wind:
        add_wind(cases, settings.wind, settings.code)
    factors = [_factors(cases, entry) for entry in settings.combinations]
    cases.translate()
    guesses = _missing_loads(cases, settings) + _missing_floors(cases, settings)
    loaded = tuple(
        cases.carrier.carry(on_analysed_members(_factored(cases, index, settings), cases.frame), t)
        for index, t in enumerate(cases.tallies)
    )
    structure = cases.frame.structure
    structure = replace(
        structure,
        cases=loaded,
        guesses=(*structure.guesses, *guesses),
        assumptions=(*structure.assumptions, *cases.assumptions, *_missing_wind(cases, loaded)),
    )
    structure = with_load_notes(structure, cases.carrier, cases.tallies)
    given = _given_combinations(cases, settings.combinations, factors)
    waived = {case for each in factors for case, factor in each.items() if factor == 0}
    return combine(structure, settings.code, given=given, changed=cases.changed, waived=waived)


def _set_self_weight(cases: Cases, wanted: bool | None) -> None:
    present = any(any(case.self_weight) for case in cases.cases)
    if wanted is False:
        cases.cases = [replace(case, self_weight=(0.0, 0.0, 0.0)) for case in cases.cases]
        text = say("Self-weight is left out, as the settings ask")
    elif present:
        return
    elif wanted or all(case.is_empty for case in cases.cases):
        index = cases.open_own(lambda: say("Self-weight"), Action.PERMANENT)
        cases.cases[index] = replace(cases.cases[index], self_weight=(0.0, 0.0, -1.0))
        return
    else:
        text = say("No load case of the model has self-weight, and none is added")
    cases.assumptions.append(Note(text, "self_weight"))


def _factored(cases: Cases, index: int, settings: LoadSettings) -> LoadCase:
    """Under NBR, self-weight takes the greatest factor among the materials that it is made of."""
    case, structure = cases.cases[index], cases.frame.structure
    permanent = case.action is Action.PERMANENT and any(case.self_weight)
    if case.gamma or not permanent or settings.code is Code.AISC360_22:
        return case
    if case.lists_loads or not cases.tallies[index].is_empty:
        return replace(case, gamma=nbr8681.GROUPED_GAMMA)
    decks = cases.carrier.deck_of
    materials = {structure.members[k].material for k in np.flatnonzero(cases.frame.analysed)}
    materials |= {
        panel.material
        for k, panel in enumerate(structure.panels)
        if weight_per_area(panel) and (k not in decks or decks[k].cover is Cover.SLAB)
    }
    return replace(case, gamma=max(map(nbr8681.self_weight_gamma, materials)))


def _missing_loads(cases: Cases, settings: LoadSettings) -> list[Note]:
    """Guesses: nothing but self-weight is stated, or floors are left with nothing else."""
    tables = [table for table in (settings.floors, settings.roof) if table]
    typed = any(table.dead is not None or table.live is not None for table in tables)
    stated = [case for case in cases.cases if _lists_more_than_weight(case, cases.frame.structure)]
    imposed = [cases.cases[k] for k in cases.changed if not cases.tallies[k].is_empty] + stated
    if not (typed or imposed or settings.loads):
        return [Note(say("No load is stated but self-weight"), "loads")]
    sideways = (Action.WIND, Action.SEISMIC, Action.TEMPERATURE)
    weighed = any(case.action not in sideways for case in imposed)
    slabs = [deck for deck in cases.carrier.decks if deck.cover is Cover.SLAB]
    if slabs and not (typed or weighed or any(load.area == 0 for load in settings.loads)):
        return [Note(say("No load is stated on the floors but self-weight"), "floors")]
    floors = any(deck.shape.area - deck.roof.area > 0.2 * deck.shape.area for deck in slabs)
    roof_only = not (settings.floors or settings.loads or stated)
    if floors and roof_only:
        return [Note(say("No load is stated on the floors but self-weight"), "floors")]
    if not any(case.action not in (Action.PERMANENT, *sideways) for case in cases.cases):
        cases.assumptions.append(Note(say("No live load is stated"), "loads"))
    return []


def _lists_more_than_weight(case: LoadCase, structure: Structure) -> bool:
    """Some models give the weight of their members as line loads."""
    weights = (weight_per_length(structure.members[load.member]) for load in case.line_loads)
    others = tuple(
        load
        for load, weight in zip(case.line_loads, weights, strict=True)
        if not load.at_start == load.at_end == (0.0, 0.0, -weight)
    )
    return replace(case, line_loads=others).lists_loads


def _missing_floors(cases: Cases, settings: LoadSettings) -> list[Note]:
    """A guess: the floor loads found nothing to stand on at some level."""
    if settings.floors is None:
        return []
    decked = {node for deck in cases.carrier.decks for node in deck.nodes(cases.frame).tolist()}
    bare = [v.name for v in cases.frame.structure.levels[1:-1] if decked.isdisjoint(v.nodes)]
    if not bare:
        return []
    text = say(
        "No slab or framed floor takes the floor loads at {names}: load its beams instead",
        names=", ".join(bare),
    )
    return [Note(text, "loads")]


def _missing_wind(cases: Cases, loaded: tuple[LoadCase, ...]) -> list[Note]:
    windy = any(case.action is Action.WIND and not case.is_empty for case in loaded)
    if windy or len(cases.frame.structure.levels) < 2:
        return []
    return [Note(say("No wind acts on the structure"), "wind")]


def _factors(cases: Cases, entry: GivenCombination) -> Factors:
    return {cases.require(name): factor for name, factor in entry.factors.items()}


def _given_combinations(
    cases: Cases, given: tuple[GivenCombination, ...], by_index: list[Factors]
) -> list[Combination]:
    found: dict[str, Combination] = {}
    for entry, factors in zip(given, by_index, strict=True):
        combination = named(factors, LimitState(entry.limit_state), cases.cases)
        name = entry.name or combination.name
        if name in found or len(factors) < len(entry.factors) or not combination.factors:
            raise InputError(
                say(
                    'The combination "{name}" is given twice, names a case twice or holds no load.',
                    name=name,
                )
            )
        found[name] = replace(combination, name=name)
    return list(found.values())
