"""Beams that bear on corbels, and the moments that this puts on their columns.

A beam is analysed between centre lines, which errs on the safe side for the sway.
Its reaction, times the distance from the column's axis to the bearing, is a load on the column.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.staging import Staging
from calc_core.analysis.standing import first_order_forces
from calc_core.arrays import ZERO, Floats, Vector, vector
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.precast import questions
from calc_core.checks.precast.beams import bending, is_concrete, is_upright
from calc_core.checks.precast.moments import SpanMoments
from calc_core.checks.precast.spans import Bearing, Span, find_spans, node_of
from calc_core.checks.precast.springs import alpha_r_at
from calc_core.codes import nbr9062
from calc_core.framing.frame_questions import simplified
from calc_core.messages import Note, cached_by_language, say
from calc_core.model.loads import Action, NodeLoad, PointLoad
from calc_core.model.member import Member, Role
from calc_core.model.options import Options
from calc_core.model.seats import Seat
from calc_core.model.structure import Structure

_NEGLIGIBLE = 0.0125  # m
_PAD = 0.03  # m


@dataclass(frozen=True, slots=True)
class Seated:
    """The end of a span that is not cast with what holds it."""

    span: Span
    side: int
    beam: int
    seat: Seat  # with the bearing that was taken, if none is drawn or stated
    node: int
    column: int | None  # None at a dapped end on something else
    arm: Vector = ZERO  # from the beam's end to the bearing
    permanent: float = 0.0  # its characteristic reaction under permanent loads


def with_seat_moments(
    structure: Structure, factors: Floats, staging: Staging | None, options: Options
) -> tuple[Structure, tuple[Seated, ...]]:
    """``structure`` has its springs. Each load case gets the moments of its own reactions."""
    wanted = [index for index, member in enumerate(structure.members) if _may_be_seated(member)]
    lugged = [index for index, member in enumerate(structure.members) if _has_corbels(member)]
    if not (wanted or lugged):
        return structure, ()
    members, joints = list(structure.members), Joints(structure)
    for index in lugged:
        met = ((k, j.node) for j in members[index].joints for k in joints.crossing(index, j.node))
        if any(_runs_past(joints, beam, node, index) for beam, node in met):
            members[index] = members[index].doubted(questions.side_corbel())
    seated = [
        each for span in find_spans(structure, wanted) for each in _ends(span, joints, members)
    ]
    structure = replace(structure, members=tuple(members))
    if not seated or not structure.cases:
        return structure, tuple(seated)
    frame = Frame(
        structure, shear_deformation=options.shear_deformation, flexural=factors, staging=staging
    )
    diagrams = first_order_forces(frame, each_case(structure.cases))
    frame.stiffness.release()
    moments = SpanMoments(members, [each.span for each in seated], diagrams)
    # The shear of the end moments already acts at the centre lines.
    lengths = np.array([np.inf if e.span.runs_on else e.span.length for e in seated])
    simple = moments.reactions() - np.diff(moments.at_ends()) / lengths[:, None] * (1, -1)
    reactions = simple[:, np.arange(len(seated)), [each.side for each in seated]]
    # An end moment between centre lines holds at least half of its own share of the eccentricity.
    made = [1 - nbr9062.fixity(alpha_r_at(members, factors, e.span, e.side)) / 2 for e in seated]
    pinned = set(staging.ends if staging else ())
    unmade = np.where([each.span.ends[each.side] in pinned for each in seated], 1.0, made)
    cases = []
    for number, case in enumerate(structure.cases):
        shares = unmade if staging and number in staging.cases else made
        at_nodes, on_columns = _moments(members, seated, reactions[number] * shares)
        cases.append(
            replace(
                case,
                node_loads=(*case.node_loads, *at_nodes),
                point_loads=(*case.point_loads, *on_columns),
            )
        )
    permanent = reactions[[case.action is Action.PERMANENT for case in cases]].sum(axis=0).tolist()
    seated = [replace(each, permanent=force) for each, force in zip(seated, permanent, strict=True)]
    return replace(structure, cases=tuple(cases)), tuple(seated)


def _may_be_seated(member: Member) -> bool:
    if not is_analysed(member) or is_upright(member) or not member.length:
        return False
    precast = is_concrete(member) and member.material.precast and member.role is Role.BEAM
    return precast or member.concrete.seats != (Seat(), Seat())


def _ends(span: Span, joints: Joints, members: list[Member]) -> Iterator[Seated]:
    """A beam whose bearing is a guess gets its question in ``members``."""
    for side, (index, end) in enumerate(span.ends):
        beam, node = members[index], node_of(members[index], end)
        seat, stiffness = beam.concrete.seats[end], beam.ends[end][span.bendings[side].axis]
        if node is None or (stiffness == np.inf and not beam.material.precast):
            continue
        posts = [k for k in joints.crossing(index, node) if _is_concrete_column(members[k])]
        cantilever = span.bearings[1 - side] is Bearing.NOTHING and not span.runs_on
        if not posts or span.bearings[side] is not Bearing.COLUMN or (cantilever and stiffness):
            if seat.dap.height:
                yield Seated(span, side, index, seat, node, None)
            continue
        column = min(posts, key=lambda k: min(members[k].start[2], members[k].end[2]))
        if seat.bearing is None and (
            _runs_past(joints, index, node, column) or _lies_on_a_beam(joints, index, node)
        ):
            continue
        faces = joints.extent(index, node, column)
        face = beam.length - faces[0] if end else faces[1]
        if seat.bearing is None and joints.structure.evidence is None:
            if face > _NEGLIGIBLE and stiffness < np.inf:
                members[index] = beam.doubted(_on_the_axis())
            continue
        if seat.bearing is None:
            members[index] = beam.doubted(questions.unknown_bearing())
            seat = replace(seat, bearing=questions.USUAL_BEARING)
        arm = (1 - 2 * end) * (face + (seat.bearing or 0.0)) * np.array(joints.axes[index][0])
        yield Seated(span, side, index, seat, node, column, vector(arm))


@cached_by_language
def _on_the_axis() -> Note:
    text = say("it is taken to bear on the axis of its column, and not on a corbel")
    return simplified("eccentricity", text)


def _has_corbels(member: Member) -> bool:
    lugs = member.body is not None and bool(member.body.lugs)
    return lugs and _is_concrete_column(member) and is_analysed(member)


def _runs_past(joints: Joints, beam: int, node: int, column: int) -> bool:
    """As a crane girder does, on a column's corbel. A rigid offset holds its eccentricity."""
    own, post = (joints.structure.members[index] for index in (beam, column))
    if not _has_corbels(post) or post.section is None or is_upright(own):
        return False
    aside = np.cross(joints.axes[beam][0], (0.0, 0.0, 1.0))
    _, y, z = joints.axes[column]
    half = (abs(aside @ y) * post.section.width + abs(aside @ z) * post.section.depth) / 2
    return bool(abs(aside @ np.subtract(own.start, joints.structure.nodes[node])) > half)


def _lies_on_a_beam(joints: Joints, beam: int, node: int) -> bool:
    """Over a column, it may rest on the beam that the column carries, and need no corbel."""
    members = joints.structure.members
    level = [k for k in joints.crossing(beam, node) if members[k].role is Role.BEAM]
    soffit = _height(members[beam], -1)
    return any(abs(soffit - _height(members[k], 1)) < _PAD for k in level)


def _height(beam: Member, face: int) -> float:
    """Of its top (1) or its soffit (-1), as it is drawn."""
    return (beam.start[2] + beam.end[2]) / 2 + beam.drawn_aside[2] + face * bending(beam).depth / 2


def _is_concrete_column(member: Member) -> bool:
    return member.role is Role.COLUMN and is_concrete(member)


def _moments(
    members: Sequence[Member], seated: Sequence[Seated], reactions: Floats
) -> tuple[list[NodeLoad], list[PointLoad]]:
    """On the node, or on the column itself if its end is pinned to the node."""
    totals: defaultdict[tuple[int, int], Floats] = defaultdict(lambda: np.zeros(3))
    for each, force in zip(seated, reactions.tolist(), strict=True):
        x, y, _ = each.arm
        if each.column is not None and abs(force) > 1 and max(abs(x), abs(y)) > _NEGLIGIBLE:
            totals[each.column, each.node] += (-y * force, x * force, 0.0)
    at_nodes, on_columns = [], []
    for (index, node), moment in totals.items():
        column = members[index]
        ends = [end for end in (0, 1) if node_of(column, end) == node]
        if ends and not all(column.ends[ends[0]][4:]):
            at = abs(ends[0] * column.length - _NEGLIGIBLE)
            on_columns.append(PointLoad(index, at, ZERO, vector(moment)))
        else:
            at_nodes.append(NodeLoad(node, ZERO, vector(moment)))
    return at_nodes, on_columns
