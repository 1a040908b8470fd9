"""A joined and supported frame from the members of a physical model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.mechanisms import labels
from calc_core.arrays import Bools, Ints
from calc_core.framing.bars import Bars
from calc_core.framing.cross_frames import find_cross_frames
from calc_core.framing.default_ends import with_default_ends, with_slack_rods
from calc_core.framing.fastenings import with_fastenings
from calc_core.framing.frame_questions import left_out, simplified, unsupported
from calc_core.framing.graph import Graph
from calc_core.framing.loose_ends import with_loose_end_doubts
from calc_core.framing.meetings import find_meetings, within_reach
from calc_core.framing.nodes import gather, place_nodes
from calc_core.framing.overlaps import lying_along
from calc_core.framing.plates import Plates
from calc_core.framing.roles import find_roles
from calc_core.framing.seats import find_seats, panel_marks, under_floors, under_slopes
from calc_core.framing.supports import (
    Fixity,
    Seat,
    SupportRule,
    apply_rules,
    supports_of,
    with_free_feet,
    with_support_doubts,
)
from calc_core.framing.work_points import collapsed, joined, snap
from calc_core.messages import Note, say
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure


def build_frame(structure: Structure, rules: Sequence[SupportRule] = ()) -> Structure:
    """Join the members, give them roles, ends and supports, and set aside what cannot stand."""
    members = list(structure.members)
    chosen = [i for i, member in enumerate(members) if member.excluded is None]
    if not chosen:
        return structure
    own = [members[i] for i in chosen]
    bars, plates = Bars.of(own), Plates(structure.panels)
    near = within_reach(bars)
    if aside := lying_along(own, bars, near):
        for k, note in aside.items():
            members[chosen[k]] = replace(own[k], excluded=note)
        return build_frame(replace(structure, members=tuple(members)), rules)

    meetings = find_meetings(bars, *_may_meet(structure, own, near))
    marks, walls = panel_marks(bars, meetings, plates)
    graph, stations = gather(bars, meetings, marks)
    in_frames = find_cross_frames(graph)
    roles = find_roles(
        own,
        graph,
        place_nodes(bars, stations),
        under_floors(bars, plates),
        under_slopes(bars, plates),
        in_frames,
    )
    points, ends = snap(graph, stations, roles, in_frames)
    crossed = np.c_[stations.node[2 * len(own) :][: len(walls)], walls][walls >= 0]
    seats = find_seats(graph, points, plates, crossed, np.array([r is Role.CHORD for r in roles]))
    own = joined(own, graph, points, ends, roles)
    settled = apply_rules(replace(structure, members=tuple(own)), seats, rules)
    own = with_free_feet(own, settled)
    seats = {node: seat for node, seat in settled.items() if seat.fixity is not Fixity.NONE}
    own, notes = with_default_ends(own, graph, seats, collapsed(graph, ends))
    own, rods = with_slack_rods(with_fastenings(own, bars, structure.fasteners), graph)
    own = with_support_doubts(_doubting_curves(own, graph), seats)
    own, warnings = _set_aside(own, graph, seats, collapsed(graph, ends))
    things = structure.evidence.things if structure.evidence else ()
    own = with_loose_end_doubts(own, graph, points, plates, settled, things)
    for i, member in zip(chosen, own, strict=True):
        members[i] = (
            member if member.excluded is None else replace(members[i], excluded=member.excluded)
        )
    return replace(
        structure,
        members=tuple(members),
        nodes=tuple(map(tuple, points.tolist())),
        supports=tuple(supports_of(members, seats)),
        assumptions=(*structure.assumptions, *notes, *rods),
        warnings=(*structure.warnings, *warnings),
    )


def _may_meet(
    structure: Structure, members: list[Member], near: tuple[Ints, Ints]
) -> tuple[tuple[Ints, Ints], Ints]:
    """The near pairs and those that the model connects, less those that are stated to be apart."""
    index = {member.identity.step_id: k for k, member in enumerate(members)}

    def keys(step_ids: Iterable[tuple[int, int]]) -> Ints:
        pairs = (sorted((index.get(a, -1), index.get(b, -1))) for a, b in step_ids)
        return np.array([a * len(members) + b for a, b in pairs if -1 < a < b], dtype=int)

    apart, (i, j) = keys(structure.apart), near
    joinable = ~np.isin(i * len(members) + j, apart)
    stated = np.setdiff1d(keys(structure.contacts), apart)
    return (i[joinable], j[joinable]), np.stack(np.divmod(stated, len(members)), axis=1)


def _doubting_curves(members: list[Member], graph: Graph) -> list[Member]:
    """A curved member is analysed as its chord, which pushes on its neighbours differently."""
    curved = np.array([member.unchecked is not None for member in members])
    beside = graph.members_with(graph.beside(curved[graph.bar])) & ~curved
    note = simplified(
        "curve", say("it is joined to a curved member, which is analysed as straight")
    )
    return [
        member.doubted(note) if doubted else member
        for member, doubted in zip(members, beside.tolist(), strict=True)
    ]


def _set_aside(
    members: list[Member], graph: Graph, seats: dict[int, Seat], lost: Bools
) -> tuple[list[Member], list[Note]]:
    """Leave out what floats, and what is ``lost`` inside a joint."""
    standing = np.isin(graph.parts, graph.parts[graph.bar[np.isin(graph.node, list(seats))]])
    floating, result = np.flatnonzero(~standing).tolist(), list(members)
    within = left_out(say("it lies within one joint, as part of the connection"))
    unheld = unsupported()
    for k in np.flatnonzero(lost | ~standing).tolist():
        result[k] = replace(members[k], excluded=within if standing[k] else unheld)
    if not floating:
        return result, []
    text = say(
        "Not joined to anything that is supported, and so set aside: {names}",
        names=labels(members, floating),
    )
    return result, [Note(text, "supports")]
