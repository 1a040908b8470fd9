"""Spans: the stretches between connections, however the model splits them into members."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from calc_core.analysis.mesh import is_analysed
from calc_core.checks.precast.beams import Bending, bending, is_upright, reaches_under
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure

End = tuple[int, int]
"""A member, and 0 for its start or 1 for its end."""

_AT_THE_END = 0.01  # m
_IN_LINE = 0.998  # cosine


class Bearing(IntEnum):
    """What holds a span at a node."""

    NOTHING = 0
    PEER = 1  # a crossing beam as stiff as itself, which may or may not carry it
    GIRDER = 2
    COLUMN = 3  # or a wall or support; for a column, a floor


@dataclass(frozen=True, slots=True)
class Span:
    pieces: tuple[End, ...]  # in order, each by the end at which it is entered
    length: float
    reaches: tuple[float, float]  # from each end to the next column: the L of its αR
    bearings: tuple[Bearing, Bearing]
    bendings: tuple[Bending, Bending]  # of the member at each end
    on_wall: bool  # a wall holds it between its ends

    @property
    def ends(self) -> tuple[End, End]:
        member, entered = self.pieces[-1]
        return self.pieces[0], (member, 1 - entered)

    @property
    def runs_on(self) -> bool:
        """Whether it passes over a column, where no connection can be put."""
        return min(self.reaches) < self.length - _AT_THE_END


def find_spans(structure: Structure, wanted: Iterable[int]) -> list[Span]:
    """The spans that these analysed members lie on."""
    nodes, spans = _Nodes(structure), []
    taken: set[int] = set()
    for index in wanted:
        if index not in taken:
            last, entered = nodes.walk((index, 1))[-1]
            pieces = nodes.walk((last, 1 - entered))
            taken.update(member for member, _ in pieces)
            spans.append(nodes.span(pieces))
    return spans


def node_of(member: Member, end: int) -> int | None:
    """None if the end overhangs the member's last joint."""
    joint = member.joints[-end]
    return joint.node if abs(joint.at - end * member.length) < _AT_THE_END else None


class _Nodes:
    def __init__(self, structure: Structure) -> None:
        self._members = members = structure.members
        self._at: defaultdict[int, list[int]] = defaultdict(list)
        self._propped = {support.node for support in structure.supports if support.stiffness[2]}
        self._walled: set[int] = set()
        self._floored = {support.node for support in structure.supports}
        for index, member in enumerate(members):
            if not is_analysed(member):
                continue
            upright = is_upright(member)
            for joint in member.joints:
                self._at[joint.node].append(index)
                if not upright:
                    self._floored.add(joint.node)
                elif member.role is Role.WALL:
                    self._walled.add(joint.node)
                elif reaches_under(member, structure.nodes[joint.node]):
                    self._propped.add(joint.node)

    def walk(self, entered: End) -> list[End]:
        pieces = [entered]
        while (mate := self._mate((pieces[-1][0], 1 - pieces[-1][1]))) and mate not in pieces:
            pieces.append(mate)
        return pieces

    def span(self, pieces: list[End]) -> Span:
        length, inner, on_wall = 0.0, [], False
        for index, entered in pieces:
            member = self._members[index]
            held = self._floored if is_upright(member) else self._propped
            within = [j for j in member.joints if _AT_THE_END < j.at < member.length - _AT_THE_END]
            inner += [
                length + (member.length - joint.at if entered else joint.at)
                for joint in within
                if joint.node in held
            ]
            on_wall |= any(joint.node in self._walled for joint in within)
            length += member.length
        first, last = pieces[0], (pieces[-1][0], 1 - pieces[-1][1])
        return Span(
            tuple(pieces),
            length,
            (min(inner, default=length), length - max(inner, default=0.0)),
            (self._bearing(first), self._bearing(last)),
            (bending(self._members[first[0]]), bending(self._members[last[0]])),
            on_wall,
        )

    def _bearing(self, end: End) -> Bearing:
        member = self._members[end[0]]
        if (node := node_of(member, end[1])) is None:
            return Bearing.NOTHING
        if is_upright(member):
            return Bearing.COLUMN if node in self._floored else Bearing.NOTHING
        if node in self._propped or node in self._walled:
            return Bearing.COLUMN
        crossing = [
            _stiffness(self._members[other])
            for other in self._at[node]
            if abs(_cosine(member, self._members[other])) < _IN_LINE and self._passes(other, node)
        ]
        ratio = max(crossing, default=0.0) / _stiffness(member)
        return Bearing.GIRDER if ratio > 1.01 else Bearing.PEER if ratio > 0.99 else Bearing.NOTHING

    def _passes(self, index: int, node: int) -> bool:
        member = self._members[index]
        ends = [end for end in (0, 1) if node_of(member, end) == node]
        return not is_upright(member) and (not ends or self._in_line((index, ends[0])) is not None)

    def _in_line(self, end: End) -> End | None:
        """The end that faces this one."""
        member = self._members[end[0]]
        node = node_of(member, end[1])
        for index in self._at[node] if node is not None else ():
            cosine = _cosine(member, self._members[index])
            side = 1 - end[1] if cosine > 0 else end[1]
            if abs(cosine) > _IN_LINE and node_of(self._members[index], side) == node:
                return index, side
        return None

    def _mate(self, end: End) -> End | None:
        """The end that continues this one, where the model merely splits the span.

        Both are rigid, or both members were given one and the same connection for both ends.
        """
        if self._bearing(end) is not Bearing.NOTHING or (other := self._in_line(end)) is None:
            return None
        both = [(self._members[index], side) for index, side in (end, other)]
        if any(member.concrete.connections[side] for member, side in both):
            stated = {each for member, _ in both for each in member.concrete.connections}
            return other if len(stated) == 1 else None
        rigid = all(member.ends[side][bending(member).axis] == math.inf for member, side in both)
        return other if rigid else None


def _stiffness(member: Member) -> float:
    return member.material.e * bending(member).inertia


def _cosine(one: Member, other: Member) -> float:
    dot = sum((one.end[k] - one.start[k]) * (other.end[k] - other.start[k]) for k in range(3))
    return dot / (one.length * other.length)
