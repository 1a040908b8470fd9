"""The simple spans that can be composite, and their sagging moments and deflections."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, Diagrams, Solution
from calc_core.arrays import Floats, Ints
from calc_core.checks.spans import Line, is_checkable
from calc_core.codes.steel.editions import is_cold_formed
from calc_core.codes.steel.geometry import is_monosymmetric
from calc_core.messages import OutOfRangeError, say
from calc_core.model.member import Member
from calc_core.model.section import Section, Shape
from calc_core.sections.thick_plates import yield_strength

_UPRIGHT_WEB = 0.98  # cosine
_AT_AN_END = 0.3  # m
_PINNED = 0.05  # the hogging that a simple span may have, over its sagging


@dataclass(frozen=True)
class Span:
    """A line of like members. Distances run along the line."""

    line: Line
    members: Sequence[Member]
    section: Section
    fy: float

    def stations(self, diagrams: Diagrams) -> Ints:
        """Those of its members, in order along it."""
        own = (np.arange(*diagrams.first[index : index + 2]) for index in self.line.members)
        return np.concatenate(
            [s[::-1] if r else s for s, r in zip(own, self.line.reversed, strict=True)]
        )

    def _by_station(self, diagrams: Diagrams, values: Sequence[float]) -> Floats:
        counts = [diagrams.first[index + 1] - diagrams.first[index] for index in self.line.members]
        return np.repeat(np.asarray(values, dtype=float), counts)

    def distances(self, diagrams: Diagrams) -> Floats:
        """(combinations, stations)."""
        x, line = diagrams.x[:, self.stations(diagrams)], self.line
        lengths = self._by_station(diagrams, [member.length for member in self.members])
        into = np.where(self._by_station(diagrams, line.reversed) > 0, lengths - x, x)
        return self._by_station(diagrams, line.starts) + into

    def upwards(self, diagrams: Diagrams) -> Floats:
        """At each station, 1 if the member's z points up, and otherwise -1."""
        return self._by_station(diagrams, [np.sign(member.up[2]) for member in self.members])

    def sagging(self, diagrams: Diagrams) -> Floats:
        """(combinations, stations)."""
        return -diagrams.forces[:, self.stations(diagrams), MOMENT_MAJOR] * self.upwards(diagrams)

    def sags(self, solution: Solution) -> Floats:
        """(combinations,): the greatest deflection from its chord, positive downwards."""
        diagrams = solution.diagrams
        down = -solution.deflections[:, self.stations(diagrams), 2] * self.upwards(diagrams)
        share = self.distances(diagrams) / self.line.length
        off = down - (down[:, :1] + share * (down[:, -1:] - down[:, :1]))
        return np.asarray(off[np.arange(len(off)), np.abs(off).argmax(axis=1)])

    @property
    def joints(self) -> list[tuple[float, int]]:
        """The distance and the node of each."""
        places = zip(self.members, self.line.starts, self.line.reversed, strict=True)
        return [
            (start + (member.length - joint.at if backwards else joint.at), joint.node)
            for member, start, backwards in places
            for joint in member.joints
        ]

    @property
    def ends(self) -> Floats:
        """Its start and its end, as they are drawn."""
        first, last = self.members[0], self.members[-1]
        start = first.end if self.line.reversed[0] else first.start
        end = last.start if self.line.reversed[-1] else last.end
        return np.asarray(np.add([start, end], [first.drawn_aside, last.drawn_aside]))


def simple_span(members: Sequence[Member], line: Line, forces: Diagrams) -> Span:
    """The line as a span, or ``OutOfRangeError`` with why it cannot be composite."""
    own = [members[index] for index in line.members]
    section, material = own[0].section, own[0].material
    fy = section and yield_strength(material, section)
    if not (section and fy and all(_is_plain(member, section, material.fy) for member in own)):
        raise OutOfRangeError(say("it is not a level I beam of one section"))
    span = Span(line, own, section, fy)
    known = forces.known[:, list(line.members)].all(axis=1)
    moments = span.sagging(forces)[known]
    heaviest = moments[moments.max(axis=1).argmax()] if len(moments) else np.zeros(1)
    straight = np.linalg.norm(np.diff(span.ends, axis=0)) > 0.99 * line.length
    if not straight or max(-heaviest.min(), heaviest[0], heaviest[-1]) >= _PINNED * heaviest.max():
        raise OutOfRangeError(say("it is not a simply supported span"))
    return span


def _is_plain(member: Member, section: Section, fy: float | None) -> bool:
    upright = member.up[2] if is_monosymmetric(section) else abs(member.up[2])
    alike = member.section == section and member.material.fy == fy and not member.parts
    rolled_or_welded = section.shape is Shape.I and not is_cold_formed(section)
    return is_checkable(member) and alike and rolled_or_welded and upright > _UPRIGHT_WEB


def transfers(span: Span, members: Sequence[Member]) -> bool:
    """Whether a post or a hanger brings it the load of another floor, between its ends."""
    inner = {node for at, node in span.joints if _AT_AN_END < at < span.line.length - _AT_AN_END}
    return bool(inner) and any(
        abs(member.end[2] - member.start[2]) > _UPRIGHT_WEB * member.length
        and not inner.isdisjoint(joint.node for joint in member.joints)
        for member in members
    )
