"""Members that continue one another through a node, and so bend and buckle as one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from calc_core.analysis.freedoms import matrix
from calc_core.analysis.mesh import is_analysed
from calc_core.arrays import Ints, dot
from calc_core.geometry.frame import placements
from calc_core.model.member import MAJOR, Member, Role

_STRAIGHT = math.radians(3)
_SAME_AXIS = 0.98  # cosine
_AT_THE_END = 0.01  # m


@dataclass(frozen=True, slots=True)
class Chain:
    """Members end to end. The chain's top is the +z flange of its first member."""

    members: tuple[int, ...]
    starts: tuple[float, ...]  # distance along the chain to each member's nearer end
    reversed: tuple[bool, ...]  # the member runs against the chain
    upside_down: tuple[bool, ...]  # the member's +z flange is the chain's bottom
    length: float


def same_node_pairs(nodes: Ints) -> tuple[Ints, Ints]:
    """Every two items, the lower index first, that are at the same node."""
    size = (len(nodes), int(nodes.max(initial=0)) + 1)
    incidence = matrix(np.ones(1), np.arange(len(nodes)), nodes, size)
    first, second = (incidence @ incidence.T).nonzero()
    return first[first < second], second[first < second]


def find_chains(members: Sequence[Member], *, kink: float = _STRAIGHT) -> list[Chain]:
    """Every member on exactly one chain.

    Two ends are chained if both carry a bending moment and their sections are turned alike.
    Members of one role are also chained through a bend of up to ``kink`` radians, as at a ridge.
    """
    ends = [2 * i + end for i, member in enumerate(members) for end in _continuous_ends(member)]
    following = _pair_ends(members, np.array(ends, dtype=np.intp), kink) if ends else {}
    taken: set[int] = set()
    chains = []
    open_ends = (end for end in range(2 * len(members)) if end not in following)
    for end in (*open_ends, *following):  # the second lot opens any closed ring
        if end // 2 not in taken:
            chains.append(_chain(members, list(_walk(end, following, taken))))
    return chains


def _continuous_ends(member: Member) -> Iterator[int]:
    if is_analysed(member) and not member.tension_only:
        overhangs = member.joints[0].at, member.length - member.joints[-1].at
        for end, springs in enumerate(member.ends):
            if overhangs[end] < _AT_THE_END and max(springs[MAJOR:]) > 0:
                yield end


def _pair_ends(members: Sequence[Member], ends: Ints, kink: float) -> dict[int, int]:
    """The end that continues each end, straightest pairs first. An end is 2 member + (0 or 1)."""
    nodes = np.array([members[end // 2].joints[-(end % 2)].node for end in ends.tolist()])
    start, finish, z = (each[ends // 2] for each in placements(members))
    away = (finish - start) * (1 - 2 * (ends % 2))[:, None]
    away /= np.linalg.norm(away, axis=1, keepdims=True)
    y = np.cross(z, away)
    a, b = same_node_pairs(nodes)
    along, up, across = (dot(each.take(a, axis=0), each.take(b, axis=0)) for each in (away, z, y))
    bend, alike = np.arccos(np.clip(-along, -1, 1)), np.maximum(np.abs(up), np.abs(across))
    close = np.flatnonzero((bend <= kink) & (alike > _SAME_AXIS))
    close = close[np.argsort(bend[close], kind="stable")]
    pairs = ends[a[close]], ends[b[close]], bend[close], np.bincount(nodes)[nodes[a[close]]] == 2
    following: dict[int, int] = {}
    for one, other, angle, alone in zip(*(each.tolist() for each in pairs), strict=True):
        fits = angle <= _STRAIGHT or _may_kink(members[one // 2], members[other // 2], alone=alone)
        if fits and one not in following and other not in following:
            following[one], following[other] = other, one
    return following


def _may_kink(one: Member, other: Member, *, alone: bool) -> bool:
    return alone or (one.role is other.role and one.role not in (Role.BRACE, Role.WEB))


def _walk(end: int, following: dict[int, int], taken: set[int]) -> Iterator[int]:
    """The end by which each member is entered."""
    while end >= 0 and end // 2 not in taken:
        taken.add(end // 2)
        yield end
        end = following.get(end ^ 1, -1)


def _chain(members: Sequence[Member], entered: list[int]) -> Chain:
    own = [members[end // 2] for end in entered]
    *starts, length = accumulate((member.length for member in own), initial=0.0)
    flipped = [False]
    for before, member in pairwise(own):
        (a, b, c), (x, y, z) = before.up, member.up
        flipped.append(flipped[-1] != (a * x + b * y + c * z < 0))
    return Chain(
        members=tuple(end // 2 for end in entered),
        starts=tuple(starts),
        reversed=tuple(bool(end % 2) for end in entered),
        upside_down=tuple(flipped),
        length=length,
    )
