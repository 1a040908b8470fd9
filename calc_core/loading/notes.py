"""Says which loads did not reach the frame, or reached it by a doubtful path."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc_core.framing.floor_questions import is_solid_steel
from calc_core.framing.frame_questions import hanging_on
from calc_core.geometry.frame import Frame
from calc_core.loading.carry import Carrier, weight_per_length
from calc_core.loading.floor_doubts import floor_doubts, weight_doubts
from calc_core.loading.tally import Tally
from calc_core.messages import Note, say
from calc_core.model.loads import LoadCase
from calc_core.model.structure import Panel, Structure
from calc_core.questions import question_of


def on_analysed_members(case: LoadCase, frame: Frame) -> LoadCase:
    """The case without its loads on members that are left out, which become a gap."""
    lines = tuple(load for load in case.line_loads if frame.analysed[load.member])
    points = tuple(load for load in case.point_loads if frame.analysed[load.member])
    heat = tuple(load for load in case.thermal_loads if frame.analysed[load.member])
    gaps = case.gaps
    if lost := len(case.line_loads) + len(case.point_loads) - len(lines) - len(points):
        text = say(
            "{count} {count:load|loads} of case {name} {count:acts|act} on members that are "
            "left out of the analysis",
            count=lost,
            name=case.name,
        )
        members = frame.structure.members
        loaded = sorted({q.member for q in case.line_loads} | {p.member for p in case.point_loads})
        left_out = [members[index] for index in loaded if not frame.analysed[index]]
        causes = {question_of(member.excluded): member for member in left_out}
        gaps = (*gaps, *(hanging_on(member, text, left_out) for member in causes.values()))
    return replace(case, line_loads=lines, point_loads=points, thermal_loads=heat, gaps=gaps)


def with_load_notes(
    structure: Structure, carrier: Carrier, tallies: Sequence[Tally], *, roof_apart: bool
) -> Structure:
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
    doubts = floor_doubts(carrier, tallies, roof_apart=roof_apart)
    if any(any(case.self_weight) for case in structure.cases):
        warnings += _unweighed(carrier.frame) + _solid_steel(structure.panels)
        for index, note in weight_doubts(carrier):
            doubts[index].append(note)
    members = list(structure.members)
    for index, notes in doubts.items():
        members[index] = members[index].doubted(*notes)
    gaps = (gap for case in structure.cases for gap in case.gaps)
    return replace(
        structure,
        members=tuple(members),
        guesses=tuple(dict.fromkeys((*structure.guesses, *gaps))),
        assumptions=tuple(assumptions),
        warnings=tuple(warnings),
    )


def _unweighed(frame: Frame) -> list[Note]:
    left_out = [frame.structure.members[k] for k in np.flatnonzero(~frame.analysed)]
    if not left_out:
        return []
    count = len(left_out)
    weight = sum(weight_per_length(member) * member.length for member in left_out) / 1e3
    if unknown := sum(member.section is None for member in left_out):
        text = say(
            "The weight of {count} {count:member that is|members that are} left out of the "
            "analysis is not applied: {weight:.1f} kN, besides that of {unknown} with no "
            "known section",
            count=count,
            weight=weight,
            unknown=unknown,
        )
    else:
        text = say(
            "The weight of {count} {count:member that is|members that are} left out of the "
            "analysis is not applied: {weight:.1f} kN",
            count=count,
            weight=weight,
        )
    return [Note(text, "loads")]


def _solid_steel(panels: Sequence[Panel]) -> list[Note]:
    solid = [p for p in panels if p.weight is None and is_solid_steel(p.material, p.thickness)]
    if not solid:
        return []
    text = say(
        "{count} {count:slab or wall is|slabs or walls are} weighed as solid steel up to "
        "{depth:.0f} mm thick, as the model states. Check {count:its|their} material.",
        count=len(solid),
        depth=1e3 * max(panel.thickness for panel in solid),
    )
    return [Note(text, "slabs.weight")]
