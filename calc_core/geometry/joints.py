"""Every pair of members that meet at a node, as arrays."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.member import MAJOR, Member, Role
from calc_core.model.structure import Structure


def drawn_extent(member: Member) -> tuple[float, float]:
    """Where its body begins and ends along it. With no body, it reaches its work points."""
    if member.body is None or not member.body.stretches:
        return 0.0, member.length
    shift = member.body.distance_from(member.start)
    return member.body.stretches[0].start + shift, member.body.stretches[-1].end + shift


@dataclass(frozen=True, slots=True)
class Joints:
    """One row for each joint of each member that is analysed."""

    member: Ints
    node: Ints
    at: Floats
    is_end: Bools
    pinned: Bools  # an end that takes no major moment
    inside: Floats  # from the joint to the nearer end of the body; negative beyond it
    point: Floats  # (joints, 3): on the member's axis
    drawn: Floats  # (joints, 3): the same place on the axis as it is drawn
    axis: Floats
    inward: Floats  # (joints, 3): along the member, away from its nearer end
    up: Floats
    depth: Floats
    width: Floats

    @classmethod
    def of(cls, structure: Structure) -> Self:
        own = [
            (i, m, m.section)
            for i, m in enumerate(structure.members)
            if m.section and not m.excluded and m.length
        ]
        counts = [len(m.joints) for _, m, _ in own]

        def each(rows: list[tuple[float, ...]], width: int) -> Floats:
            return np.repeat(np.array(rows, dtype=float).reshape(-1, width), counts, axis=0)

        start, end, up, aside = np.split(
            each([(*m.start, *m.end, *m.up, *m.drawn_aside) for _, m, _ in own], 12), 4, axis=1
        )
        index, depth, width, length = each(
            [(i, s.depth, s.width, m.length) for i, m, s in own], 4
        ).T
        low, high, first, last = each(
            [(*drawn_extent(m), not m.ends[0][MAJOR], not m.ends[1][MAJOR]) for _, m, _ in own], 4
        ).T
        node, at = np.array([(j.node, j.at) for _, m, _ in own for j in m.joints]).reshape(-1, 2).T
        axis, nearer_start = (end - start) / length[:, None], at < length / 2
        is_end, point = np.minimum(at, length - at) < 1e-3, start + at[:, None] * axis
        return cls(
            member=index.astype(int),
            node=node.astype(int),
            at=at,
            is_end=is_end,
            pinned=is_end & (np.where(nearer_start, first, last) > 0),
            inside=np.minimum(at - low, high - at),
            point=point,
            drawn=point + aside,
            axis=axis,
            inward=np.where(nearer_start[:, None], axis, -axis),
            up=up,
            depth=depth,
            width=width,
        )

    def pairs(self, first: Bools, second: Bools) -> tuple[Ints, Ints]:
        """Each of the first joints, with each of the second that another member has at its node."""
        ones, others = np.flatnonzero(first), np.flatnonzero(second)
        others = others[np.argsort(self.node[others], kind="stable")]
        low, high = (
            np.searchsorted(self.node[others], self.node[ones], side) for side in ("left", "right")
        )
        counts = high - low
        one = np.repeat(ones, counts)
        other = others[np.arange(len(one)) + np.repeat(low - np.cumsum(counts) + counts, counts)]
        distinct = self.member[one] != self.member[other]
        return one[distinct], other[distinct]

    def size_along(self, rows: Ints, direction: Floats) -> Floats:
        """Of these joints' sections, by the box round each."""
        across = np.cross(self.up[rows], self.axis[rows])
        sides = (np.abs((each * direction).sum(axis=1)) for each in (self.up[rows], across))
        return np.asarray(next(sides) * self.depth[rows] + next(sides) * self.width[rows])


def is_simply_supported(member: Member) -> bool:
    return member.role in (Role.BEAM, Role.PURLIN) and all(end[MAJOR] == 0 for end in member.ends)
