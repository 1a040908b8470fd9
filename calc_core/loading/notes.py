"""Says which loads did not reach the frame, or reached it by a doubtful path."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from calc_core.framing.decks import Cover, Deck
from calc_core.framing.surfaces import FLOOR_DEPTH
from calc_core.geometry.frame import Frame
from calc_core.loading.carry import Carrier, weight_per_length
from calc_core.loading.tally import Tally
from calc_core.messages import Note, say
from calc_core.model.loads import LoadCase
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.model.structure import Panel, PanelKind, Structure

_THICKEST_PLATE = 0.05  # m


def on_analysed_members(case: LoadCase, frame: Frame) -> LoadCase:
    """The case without its loads on members that are left out, which become a gap."""
    lines = tuple(load for load in case.line_loads if frame.analysed[load.member])
    points = tuple(load for load in case.point_loads if frame.analysed[load.member])
    heat = tuple(load for load in case.thermal_loads if frame.analysed[load.member])
    gaps = case.gaps
    if lost := len(case.line_loads) + len(case.point_loads) - len(lines) - len(points):
        text = say(
            "{count} loads of case {name} act on members that are left out of the analysis",
            count=lost,
            name=case.name,
        )
        gaps = (*gaps, Note(text, "members.section"))
    return replace(case, line_loads=lines, point_loads=points, thermal_loads=heat, gaps=gaps)


def with_load_notes(structure: Structure, carrier: Carrier, tallies: Sequence[Tally]) -> Structure:
    """The loaded structure with its gaps, its doubts and what went straight to the ground."""
    assumptions, warnings = list(structure.assumptions), list(structure.warnings)
    for case, tally in zip(structure.cases, tallies, strict=True):
        if (force := float(np.linalg.norm(tally.grounded))) > 1.0:
            text = say(
                "{force:.1f} kN of case {name} goes straight to the ground, from slabs and walls "
                "that rest on it, and is not in the reactions",
                force=force / 1e3,
                name=case.name,
            )
            assumptions.append(Note(text, "slabs.on_ground"))
    doubts = _doubts(carrier, tallies)
    if any(any(case.self_weight) for case in structure.cases):
        warnings += _unweighed(carrier.frame) + _solid_steel(structure.panels)
        standing = (p for k, p in enumerate(structure.panels) if k not in carrier.deck_of)
        assumptions += dict.fromkeys(note for panel in standing for note in panel.guesses)
    members = list(structure.members)
    for index, notes in doubts.items():
        guesses = tuple(dict.fromkeys((*members[index].guesses, *notes)))
        members[index] = replace(members[index], guesses=guesses)
    gaps = (gap for case in structure.cases for gap in case.gaps)
    return replace(
        structure,
        members=tuple(members),
        guesses=tuple(dict.fromkeys((*structure.guesses, *gaps))),
        assumptions=tuple(assumptions),
        warnings=tuple(warnings),
    )


def _doubts(carrier: Carrier, tallies: Sequence[Tally]) -> dict[int, list[Note]]:
    frame = carrier.frame
    kinds = {
        "ground": say("The slab over it is taken to rest on the ground"),
        "far": say("It takes load from a slab more than 7.5 m away: a support may be missing"),
        "stray": say(
            "It is the nearest member to a slab that rests on nothing, and takes its load"
        ),
    }
    doubts: defaultdict[int, list[Note]] = defaultdict(list)
    for tally in tallies:
        for kind, members in tally.doubts.items():
            for member in members:
                doubts[member].append(Note(kinds[kind], "slabs.on_ground"))
    beams = np.array([m.role in (Role.BEAM, Role.PURLIN) for m in frame.structure.members])
    lost = np.stack([frame.start, frame.end], axis=1)[beams & ~frame.analysed & (frame.length > 1)]
    text = say("A beam that may bring it floor load is left out of the analysis")
    for deck in carrier.decks:
        if deck.cover is Cover.GROUND_SLAB and not _is_stated(carrier, deck):
            for member in np.unique(frame.member[deck.spans[frame.carrier[deck.spans]]]).tolist():
                doubts[member].append(Note(kinds["ground"], "slabs.on_ground"))
        if deck.cover is not Cover.SLAB:
            continue
        notes = list(dict.fromkeys(n for k in deck.panels for n in carrier.panels[k].guesses))
        for member in np.unique(frame.member[deck.spans]).tolist() if notes else ():
            doubts[member] += notes
        under = np.abs(deck.height(lost[..., :2]) - lost[..., 2]).max(axis=1) < FLOOR_DEPTH
        tree = shapely.STRtree(shapely.linestrings(frame.points[deck.spans, :, :2]))
        near = tree.query(shapely.points(lost[under, :, :2].reshape(-1, 2)), "dwithin", 0.3)[1]
        for member in np.unique(frame.member[deck.spans[near]]).tolist():
            doubts[member].append(Note(text, "members.section"))
    return doubts


def _is_stated(carrier: Carrier, deck: Deck) -> bool:
    panel = carrier.panels[deck.panels[0]]
    return bool(panel.on_ground or panel.supports) or panel.kind is PanelKind.FOOTING


def _unweighed(frame: Frame) -> list[Note]:
    left_out = [frame.structure.members[k] for k in np.flatnonzero(~frame.analysed)]
    if not left_out:
        return []
    count = len(left_out)
    weight = sum(weight_per_length(member) * member.length for member in left_out) / 1e3
    if unknown := sum(member.section is None for member in left_out):
        text = say(
            "The weight of {count} members that are left out of the analysis is not applied: "
            "{weight:.1f} kN, besides that of {unknown} with no known section",
            count=count,
            weight=weight,
            unknown=unknown,
        )
    else:
        text = say(
            "The weight of {count} members that are left out of the analysis is not applied: "
            "{weight:.1f} kN",
            count=count,
            weight=weight,
        )
    return [Note(text, "loads")]


def _solid_steel(panels: Sequence[Panel]) -> list[Note]:
    """Exporters give a deck's or a cladding's whole depth the material of its steel sheet."""
    solid = [
        panel
        for panel in panels
        if panel.weight is None
        and panel.material.kind is MaterialKind.STEEL
        and panel.thickness > _THICKEST_PLATE
    ]
    if not solid:
        return []
    text = say(
        "{count} slabs or walls are weighed as solid steel up to {depth:.0f} mm thick, as the "
        "model states. Check their material.",
        count=len(solid),
        depth=1e3 * max(panel.thickness for panel in solid),
    )
    return [Note(text, "slabs.weight")]
