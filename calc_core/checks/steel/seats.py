"""Where a member bears on the flange of a beam, and where a beam bears on a support."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.geometry.joints import Joints
from calc_core.model.member import Member, Role
from calc_core.model.structure import PanelKind, Structure

_UPRIGHT = 0.7  # a cosine
_TOUCHING = 0.05  # m
_USUAL_BEARING = 0.1  # m, at the least
_SAME_PLACE = 1e-4  # m


class Seat(NamedTuple):
    member: int
    at: float
    on_top: bool  # at the +z flange
    length: float  # of the contact, along the beam
    from_end: float  # of the beam's body
    other: int | None  # the member that bears there; None is a support
    other_at: float
    clamps: bool = False  # it is a beam laid across the flange, which keeps that from turning
    guessed: bool = False  # nothing is drawn there
    besides: tuple[tuple[int, float], ...] = ()  # the beams that end on the same support, and where


def find_seats(structure: Structure) -> Iterator[Seat]:
    joints, members = Joints.of(structure), structure.members
    roles = [members[index].role for index in joints.member.tolist()]
    beam = np.array([role in (Role.BEAM, Role.PURLIN) for role in roles], dtype=bool)
    beam &= np.abs(joints.up[:, 2]) > _UPRIGHT
    post = np.array([role is Role.COLUMN for role in roles], dtype=bool) & joints.is_end
    bodied = np.array(
        [members[index].body is not None for index in joints.member.tolist()], dtype=bool
    )
    chord = np.array([role is Role.CHORD for role in roles], dtype=bool)
    one, other = joints.pairs(beam | chord, beam | post)
    up = joints.up[one]
    apart = ((joints.drawn[other] - joints.drawn[one]) * up).sum(axis=1)
    rise = (joints.inward[other] * up).sum(axis=1)
    laid = beam[other] & (
        np.abs(apart) > (joints.depth[one] + joints.size_along(other, up)) / 2 - _TOUCHING
    )
    # A post bears on a flange if its body stops there or, with no body, if the beam runs past it.
    stops = np.where(
        bodied[other],
        np.abs(apart) - joints.inside[other] > joints.depth[one] / 4,
        ~joints.is_end[one],
    )
    stands = post[other] & (np.abs(rise) > _UPRIGHT) & stops & (joints.inside[one] > -_TOUCHING)
    on_top = np.where(laid, apart, rise) > 0
    reach = np.where(laid, joints.size_along(other, up) / 2, joints.inside[other])
    gap = np.abs(apart) - reach - joints.depth[one] / 2
    contact, drawn = 2 * other + on_top, (laid | stands) & bodied[one] & bodied[other]
    # Of the beams at one contact, those with the nearest flange touch. The others frame into them.
    touches = drawn & (gap < _least(gap, contact, drawn) + _TOUCHING)
    covers = touches & (joints.inside[one] > _TOUCHING)
    # One that stops short, beside one that runs over the contact, has only its own reaction there.
    lesser = touches & ~covers & np.isin(contact, contact[covers])
    bears = beam[one] & (touches | ~drawn) & ~(lesser & on_top)
    shares = touches & ~lesser & ~on_top & joints.is_end[one]
    stands &= joints.pinned[one] | joints.pinned[other] | ~joints.is_end[one]  # or it is a knee
    # At a splice, the lower length runs past the beam's end, and the upper one stands on that.
    runs_past = post[other] & bodied[other] & ~stops
    stands &= ~(np.isin(one, one[runs_past]) & joints.is_end[one])
    length = joints.size_along(other, joints.axis[one])
    length = np.minimum(length, np.maximum(joints.inside[one] + length / 2, length / 2))
    sharing = defaultdict(list)
    for k in np.flatnonzero(shares).tolist():
        sharing[contact[k]].append(one[k])
    for k in np.flatnonzero(bears & (laid | stands)).tolist():
        a, b = one[k], other[k]
        place = int(joints.member[a]), float(joints.at[a]), bool(on_top[k]), float(length[k])
        from_end = max(float(joints.inside[a]), 0.0)
        if lesser[k]:
            yield Seat(*place, from_end, None, float(joints.at[a]), bool(laid[k]))
            continue
        ends = [c for c in sharing[contact[k]] if shares[k] and c != a]
        besides = tuple((int(joints.member[c]), float(joints.at[c])) for c in ends)
        source = int(joints.member[b]), float(joints.at[b])
        yield Seat(*place, from_end, *source, bool(laid[k]), besides=besides)

    supports = {support.node: support for support in structure.supports}
    panels = {panel.identity.step_id: panel for panel in structure.panels}
    shared = np.bincount(joints.node[post], minlength=len(structure.nodes)) > 0
    for k in np.flatnonzero(beam & np.isin(joints.node, list(supports))).tolist():
        member, support = members[joints.member[k]], supports[joints.node[k]]
        stated, panel = member.steel.bearing_length is not None, panels.get(support.on or -1)
        *_, about_x, about_y, _ = support.stiffness
        built_in = joints.is_end[k] and not joints.pinned[k] and about_x and about_y
        if (stated or (bodied[k] and not built_in)) and not shared[joints.node[k]]:
            wall = panel.thickness if panel and panel.kind is PanelKind.WALL else None
            size, at = wall or max(float(joints.width[k]), _USUAL_BEARING), float(joints.at[k])
            place = int(joints.member[k]), at, member.up[2] < 0, size
            yield Seat(
                *place, max(float(joints.inside[k]), 0.0), None, at, guessed=not (stated or wall)
            )


def _least(values: Floats, group: Ints, among: Bools) -> Floats:
    """For each row, the least value among the chosen rows of its group."""
    least = np.full(group.max(initial=0) + 1, np.inf)
    np.minimum.at(least, group[among], values[among])
    return np.asarray(least[group])


def force_at(member: Member, index: int, at: float, forces: Diagrams) -> Floats:
    """(combinations, 3): the force that a member puts on its joint there, in world axes."""
    rows = slice(forces.first[index], forces.first[index + 1])
    x, own = forces.x[:, rows], np.nan_to_num(forces.forces[:, rows, :3])
    every, last = np.arange(len(x)), x.shape[1] - 1
    before = own[every, np.minimum((x < at - _SAME_PLACE).sum(axis=1), last)]
    after = own[every, np.maximum((x <= at + _SAME_PLACE).sum(axis=1) - 1, 0)]
    between = ~(np.abs(x - at) <= _SAME_PLACE).any(axis=1, keepdims=True)  # of imported stations
    before, after = np.where(between, after, before), np.where(between, before, after)
    jump = after * (at < member.length - _SAME_PLACE) - before * (at > _SAME_PLACE)
    return np.asarray(jump @ member.axes)
