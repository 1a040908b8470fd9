"""Finds the loads that a building must have, and that nobody has stated."""

from dataclasses import replace

from calc_core.framing.decks import Cover
from calc_core.loading.carry import weight_per_length
from calc_core.loading.cases import Cases
from calc_core.loading.stated import StatedLoads
from calc_core.messages import Note, say
from calc_core.model.loads import Action, LoadCase
from calc_core.model.structure import Structure


def missing_loads(cases: Cases, stated: StatedLoads) -> list[Note]:
    """Guesses: nothing but self-weight is stated, or floors are left with nothing else."""
    tables = [table for table in (stated.floors, stated.roof) if table]
    typed = any(table.dead is not None or table.live is not None for table in tables)
    listed = [case for case in cases.cases if _lists_more_than_weight(case, cases.frame.structure)]
    imposed = [cases.cases[k] for k in cases.changed if not cases.tallies[k].is_empty] + listed
    if not (typed or imposed or stated.loads):
        return [Note(say("No load is stated but self-weight"), "loads")]
    sideways = (Action.WIND, Action.SEISMIC, Action.TEMPERATURE)
    weighed = any(case.action not in sideways for case in imposed)
    slabs = [deck for deck in cases.carrier.decks if deck.cover is Cover.SLAB]
    if slabs and not (typed or weighed or any(load.area == 0 for load in stated.loads)):
        return [Note(say("No load is stated on the floors but self-weight"), "floors")]
    floors = any(deck.shape.area - deck.roof.area > 0.2 * deck.shape.area for deck in slabs)
    roof_only = not (stated.floors or stated.loads or listed)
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


def missing_floors(cases: Cases, stated: StatedLoads) -> list[Note]:
    """A guess: the floor loads found nothing to stand on at some level."""
    if stated.floors is None:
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


def missing_wind(cases: Cases, loaded: tuple[LoadCase, ...]) -> list[Note]:
    windy = any(case.action is Action.WIND and not case.is_empty for case in loaded)
    if windy or len(cases.frame.structure.levels) < 2:
        return []
    return [Note(say("No wind acts on the structure"), "wind")]
