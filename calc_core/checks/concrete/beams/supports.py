"""The moments of beams whose supports have a width. The analysis runs between centre lines.

A cast beam's peak of hogging is rounded off within its column. A simply supported precast beam
spans between its bearings, and what stands beyond them goes straight to the corbels.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats, Ints
from calc_core.checks.concrete.cuts import Cuts, Turn, cuts_at
from calc_core.checks.concrete.joints import Joints, dot
from calc_core.checks.concrete.section.outline import UP
from calc_core.checks.precast.beams import bending, is_concrete
from calc_core.checks.precast.seats import Seated
from calc_core.codes.nbr6118.beams import rounding_reach
from calc_core.model.member import Member
from calc_core.ragged import firsts, spread

_NEAR = 1e-3  # m


class Stretch(NamedTuple):
    start: float  # from the member's start
    end: float


@dataclass(frozen=True, eq=False)
class Supports:
    """By member."""

    joints: Joints
    peaks: dict[int, list[Stretch]]  # within its columns, where hogging is rounded off
    seated: dict[int, list[Stretch]]  # between its bearings
    span_ratio: Floats  # of the span between bearings to that between centre lines

    @classmethod
    def of(cls, joints: Joints, beams: Ints, seats: Sequence[Seated]) -> "Supports":
        members = joints.structure.members
        peaks = {index: list(_peaks(joints, index)) for index in beams.tolist()}
        seated, ratio = _between_bearings(joints, seats), np.ones(len(members))
        for index, (span,) in seated.items():
            ratio[index] = (span.end - span.start) / members[index].length
        return cls(joints, peaks, seated, ratio)

    def applied(self, cuts: Cuts, diagrams: Diagrams, turn: Turn, *, clear: bool) -> Cuts:
        """``cuts`` hold the forces of these diagrams. ``clear`` ones stop at each joint's face."""
        moment = cuts.moment.copy()
        if clear:
            behind = cuts_at(diagrams, cuts.members, cuts.first, self._behind_faces(cuts), turn)
            worse = np.abs(behind.moment[UP]) > np.abs(moment[UP])
            moment[UP] = np.where(worse, behind.moment[UP], moment[UP])
        if found := _Edges.of(self.peaks, cuts, diagrams, turn):
            within = (found.along >= 0) & (found.along <= 1)
            least = np.where(within, np.minimum(found.first, found.last).clip(max=0), -np.inf)
            np.maximum.at(moment[UP].T, found.cut, least.T)
        if found := _Edges.of(self.seated, cuts, diagrams, turn):
            closing = found.first + found.along * (found.last - found.first)
            within = (found.along > 0) & (found.along < 1)
            moment[UP][:, found.cut] = (moment[UP][:, found.cut] - closing) * within
        return replace(cuts, moment=moment)

    def _behind_faces(self, cuts: Cuts) -> Floats:
        """Where each cut takes its moment: the bars at a face carry that of the joint behind it."""
        places = cuts.x.copy()
        for index, own in zip(cuts.members.tolist(), cuts.stretches, strict=True):
            x, length = cuts.x[own], self.joints.structure.members[index].length
            for zone in self.joints.zones(index):
                axis = (zone.start + zone.end) / 2
                rounded = (p for p in self.peaks.get(index, ()) if p.start < axis < p.end)
                peak = next(rounded, Stretch(axis - _NEAR, axis + _NEAR))
                for face, inside in ((zone.start, peak.start), (zone.end, peak.end)):
                    places[own][np.abs(x - face) < _NEAR] = min(max(inside, 0.0), length)
        return places


class _Edges(NamedTuple):
    """Each stretch, paired with each cut of its member. Floats are (combinations, pairs)."""

    cut: Ints
    along: Floats  # where the cut lies, from 0 at the stretch's start to 1 at its end
    first: Floats  # the moment at the stretch's start, or nothing if that is off the member
    last: Floats

    @classmethod
    def of(
        cls, stretches: dict[int, list[Stretch]], cuts: Cuts, diagrams: Diagrams, turn: Turn
    ) -> "_Edges | None":
        own = [stretches.get(index, []) for index in cuts.members.tolist()]
        if not any(own):
            return None
        counts = np.array([len(each) for each in own])
        edges = np.array([stretch for each in own for stretch in each])
        at_edges = cuts_at(diagrams, cuts.members, firsts(2 * counts), edges.ravel(), turn)
        owner = spread(counts)[0]
        stretch, rank = spread(np.diff(cuts.first)[owner])
        cut, (start, end) = cuts.first[owner[stretch]] + rank, edges[stretch].T
        along = (cuts.places[:, cut] - start) / (end - start)
        lengths = diagrams.x[0, diagrams.first[cuts.members[owner] + 1] - 1]
        on_member = (edges > -_NEAR) & (edges < lengths[:, None] + _NEAR)
        moment = at_edges.moment[UP] * on_member.ravel()
        return cls(cut, along, moment[:, 2 * stretch], moment[:, 2 * stretch + 1])


def _is_cast(member: Member) -> bool:
    return is_concrete(member) and not member.material.precast


def _peaks(joints: Joints, index: int) -> Iterator[Stretch]:
    members = joints.structure.members
    beam = members[index]
    if not _is_cast(beam) or beam.parts:
        return
    for joint in beam.joints:
        for post in joints.crossing(index, joint.node):
            if joints.holds_up(post, joint.node) and _is_cast(members[post]):
                near, far = joints.extent(index, joint.node, post)
                reach = rounding_reach(support=far - near, height=bending(beam).depth)
                axis = (near + far) / 2
                peak = Stretch(axis - reach, axis + reach)
                if reach > _NEAR and any(0 < edge < beam.length for edge in peak):
                    yield peak


def _between_bearings(joints: Joints, seats: Sequence[Seated]) -> dict[int, list[Stretch]]:
    """Of the beams that are one span, pinned at both ends."""
    found: dict[int, list[Stretch]] = {}
    for seat in seats:
        beam, span = joints.structure.members[seat.beam], seat.span
        pinned = not any(end[bending(beam).axis] for end in beam.ends)
        if not pinned or len(span.pieces) > 1 or span.runs_on:
            continue
        ((start, end),) = found.get(seat.beam, [Stretch(0.0, beam.length)])
        arm = dot(seat.arm, joints.axes[seat.beam][0])
        if span.ends[seat.side][1]:
            end += min(arm, 0.0)
        else:
            start += max(arm, 0.0)
        if end - start > beam.length / 2:
            found[seat.beam] = [Stretch(start, end)]
    return found
