"""Asks for the loads that a building must have, and that nobody has stated."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from calc_core.framing.decks import Cover, Deck
from calc_core.loading.carry import weight_per_length
from calc_core.loading.cases import Cases
from calc_core.loading.floor_loads import suspended_decks
from calc_core.loading.stated import StatedLoads
from calc_core.messages import Note, say
from calc_core.model.loads import Action, LoadCase
from calc_core.model.member import Role
from calc_core.model.structure import Level, Structure
from calc_core.questions import THESE, Answer, Question

_OFFICE = {"dead": "1.5 kN/m2", "live": "2.5 kN/m2", "use": "office"}
_HOME = {"dead": "1.5 kN/m2", "live": "2 kN/m2", "use": "residential"}
_SHEETED_ROOF = {"dead": "0.15 kN/m2", "live": "0.25 kN/m2"}
_SLAB_ROOF = {"dead": "1 kN/m2", "live": "1 kN/m2"}
_NOTHING = {"dead": "0 kN/m2", "live": "0 kN/m2"}
_FLOOR_SHARE = 0.2  # of a slab: with less of it under cover, it is a roof


def missing_loads(cases: Cases, stated: StatedLoads) -> list[Note]:
    """Questions: nothing but self-weight is stated, or floors are left with nothing else."""
    tables = [table for table in (stated.floors, stated.roof) if table]
    typed = any(table.dead is not None or table.live is not None for table in tables)
    typed = typed or bool(stated.floors and stated.floors.occupancy)
    listed = [case for case in cases.cases if lists_more_than_weight(case, cases.frame.structure)]
    imposed = [cases.cases[k] for k in cases.changed if not cases.tallies[k].is_empty] + listed
    if not (typed or imposed or stated.loads):
        note = _what_loads(cases).note(say("No load is stated but self-weight"))
        return [replace(note, setting="loads")]
    sideways = (Action.WIND, Action.SEISMIC, Action.TEMPERATURE)
    weighed = any(case.action not in sideways for case in imposed)
    slabs = [deck for deck in cases.carrier.decks if deck.cover is Cover.SLAB]
    bare = slabs and not (typed or weighed or any(load.area == 0 for load in stated.loads))
    roof_only = not (stated.floors or stated.loads or listed)
    if bare or (roof_only and any(map(_is_floor, slabs))):
        question = _what_loads(cases, with_roof=not typed)
        return [question.note(say("No load is stated on the floors but self-weight"))]
    gravity = typed or weighed or any(load.action not in sideways for load in stated.loads)
    if not (gravity or listed) and suspended_decks(cases):
        return [_what_loads(cases).note(say("No load is stated but self-weight and wind"))]
    if not any(case.action not in (Action.PERMANENT, *sideways) for case in cases.cases):
        cases.assumptions.append(Note(say("No live load is stated"), "loads"))
    return []


def lists_more_than_weight(case: LoadCase, structure: Structure) -> bool:
    """Some models give the weight of their members as line loads."""
    weights = (weight_per_length(structure.members[load.member]) for load in case.line_loads)
    others = tuple(
        load
        for load, weight in zip(case.line_loads, weights, strict=True)
        if not load.at_start == load.at_end == (0.0, 0.0, -weight)
    )
    return replace(case, line_loads=others).lists_loads


def _is_floor(deck: Deck) -> bool:
    return bool(deck.shape.area - deck.roof.area > _FLOOR_SHARE * deck.shape.area)


def _what_loads(cases: Cases, *, with_roof: bool = True) -> Question:
    text = say("What does the structure carry, besides its own weight?")
    if not (decks := suspended_decks(cases)):
        return _on_members(cases, text)
    roofs = [deck for deck in decks if deck.roof.area > 0]
    top = max(roofs, key=lambda deck: deck.roof.area, default=decks[0])
    storeyed = any(map(_is_floor, decks))
    heavy = top.cover is Cover.SLAB or (storeyed and top.cover is Cover.BAYS)
    roof = {"roof": _SLAB_ROOF if heavy else _SHEETED_ROOF} if with_roof else {}
    if storeyed:
        answers = [
            Answer(say("Office floors"), {"floors": _OFFICE, **roof}),
            Answer(say("Floors of dwellings"), {"floors": _HOME, **roof}),
        ]
    else:
        label = say("A slab roof, reached for upkeep") if heavy else say("A roof of light sheeting")
        answers = [Answer(label, roof), Answer(say("An office floor"), {"floors": _OFFICE})]
    nothing = Answer(say("Nothing else"), {"floors": _NOTHING}, taken=True)
    return Question("loads", text, (*answers, nothing), topic="structure")


def _on_members(cases: Cases, text: str) -> Question:
    """With no surface to load, the loads go on the members that span, or else on the columns."""
    frame = cases.frame
    spanning = np.unique(frame.member[frame.carrier])
    chosen = spanning if len(spanning) else np.unique(frame.member)
    kind, unit = ("line", "kN/m") if len(spanning) else ("point", "kN")

    def loads(**sizes: float) -> dict[str, Any]:
        rows = [{"action": a, kind: f"{size} {unit}", "select": THESE} for a, size in sizes.items()]
        return {"loads": rows}

    answers = (
        Answer(say("Dead and live load on each member"), loads(dead=2, live=3)),
        Answer(say("Nothing else"), loads(live=0), taken=True),
    )
    about = tuple(frame.structure.members[index].identity for index in chosen.tolist())
    return Question("loads", text, answers, about, topic="structure")


def missing_floors(cases: Cases, stated: StatedLoads) -> list[Note]:
    """Questions: the floor loads found nothing to stand on at some level."""
    if stated.floors is None:
        return []
    members = cases.frame.structure.members
    served = {node for deck in cases.carrier.decks for node in deck.nodes(cases.frame).tolist()}
    served |= {
        joint.node
        for index in cases.changed
        if cases.cases[index].action is not Action.WIND
        for load in cases.cases[index].line_loads
        for joint in members[load.member].joints
    }
    bare = (v for v in cases.frame.structure.levels[1:-1] if served.isdisjoint(v.nodes))
    return [note for level in bare for note in _bare_level(cases, level)]


def _bare_level(cases: Cases, level: Level) -> Iterable[Note]:
    nodes = set(level.nodes)
    beams = tuple(
        member.identity
        for member in cases.frame.structure.members
        if member.role is Role.BEAM and any(joint.node in nodes for joint in member.joints)
    )
    if not beams:
        return
    dead, live = ({"action": action, "select": THESE} for action in ("dead", "live"))
    floor = [dead | {"line": "10 kN/m"}, live | {"line": "7.5 kN/m"}]
    answers = (
        Answer(say("A floor that is not drawn"), {"loads": floor}),
        Answer(say("Nothing else"), {"loads": [live | {"line": "0 kN/m"}]}, taken=True),
    )
    text = say("What do the beams of {level} carry?", level=level.name)
    question = Question("level_loads", text, answers, beams, topic=f"{level.elevation:.1f}")
    text = say("No slab or framed floor takes the floor loads at {level}", level=level.name)
    yield replace(question.note(text), setting="loads")
