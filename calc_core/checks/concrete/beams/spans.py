"""The spans of concrete beams, between the places where something bears them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.concrete.service import Service
from calc_core.checks.precast import beams
from calc_core.checks.service.deflection import bearing_readings
from calc_core.checks.service.runs import (
    MAJOR,
    MINOR,
    SHEARS,
    Bearings,
    Runs,
    column_nodes,
    grounded_nodes,
    lay_out,
)
from calc_core.checks.service.sag import Gauge, Sags
from calc_core.codes.nbr6118.combinations import Duration
from calc_core.model.member import Member
from calc_core.model.structure import Structure
from calc_core.model.variation import section_at
from calc_core.ragged import best_of

_CONTINUOUS = 0.25  # of the greatest moment in a span: hogging from which an end is continuous


@dataclass(frozen=True, eq=False)
class Spans:
    """One reading of the bearings, for the beams that carry weight in one plane of their section.

    Stations are those of the runs.
    """

    runs: Runs
    bearings: Bearings
    plane: int
    counts: Bools  # by station: its member carries weight in this plane
    sagging: Floats  # by station: the sign that makes a sagging moment positive
    service: Service
    stoutness: Floats  # by station: its section's modulus over the member's, which is 1 if even
    span_ratio: Floats  # by member: its span between bearings, over that between centre lines

    @cached_property
    def number(self) -> Ints:
        """Each station's span. A bearing opens the span that follows it."""
        opens = self.bearings.at.copy()
        opens[self.runs.first[:-1]] = True
        return np.cumsum(opens) - 1

    @cached_property
    def probes(self) -> Ints:
        """(3, spans): the station most stressed by the lasting load, then those at its ends."""
        moments, places = self.lasting, self.runs.distances(self.service.solution.diagrams, 0)
        starts = np.flatnonzero(np.diff(self.number, prepend=-1))
        tails = self.runs.first[self.runs.run[starts] + 1] - 1
        ends = np.minimum(np.append(starts[1:], tails[-1]), tails)
        beyond = np.minimum(starts + 1, ends)
        starts = np.where(np.abs(places[beyond] - places[starts]) < 2e-3, beyond, starts)
        sizes = np.maximum(moments, -0.1 * moments)  # a span's own moment is the sagging one
        sizes /= self.stoutness
        sizes[np.arange(len(sizes)) < starts[self.number]] = -1.0
        most = best_of(self.number, sizes, len(starts))
        overhang = self.overhang
        root = np.where(np.abs(moments[starts]) > np.abs(moments[ends]), starts, ends)
        root = np.where(np.abs(moments[most]) > np.abs(moments[root]), most, root)
        return np.stack([np.where(overhang, root, most), starts, ends])

    @cached_property
    def overhang(self) -> Bools:
        found = np.zeros(self.number[-1] + 1, dtype=bool)
        found[self.number[self.layout.station]] = self.layout.cantilever > 0
        return found

    @cached_property
    def layout(self) -> Sags:
        """An entry for each member of each span that counts."""
        sags = self._measured(0)
        kept = self.counts[sags.station]
        columns = (sags.member, sags.station, sags.deflection, sags.length, sags.cantilever)
        return Sags(*(each[kept] for each in columns))  # type: ignore[arg-type]

    @cached_property
    def lasting(self) -> Floats:
        return self.moments(self.service.diagrams(Duration.LASTING))

    def moments(self, diagrams: Diagrams) -> Floats:
        """At each station, the one of greatest size. Sagging is positive."""
        axis = beams.MAJOR if self.plane == MAJOR else beams.MINOR
        every = self.sagging * diagrams.forces[:, self.runs.station, axis]
        every *= self.span_ratio[self.runs.member]
        return np.asarray(np.take_along_axis(every, np.abs(every).argmax(axis=0)[None], axis=0)[0])

    def sags(self, rows: list[int]) -> Floats:
        """(rows, spans): the elastic deflections."""
        found = np.zeros((len(rows), self.number[-1] + 1))
        for own, row in zip(found, rows, strict=True):
            sags = self._measured(row)
            own[self.number[sags.station]] = sags.deflection
        return found

    @cached_property
    def _gauge(self) -> Gauge:
        return Gauge(self.runs, self.bearings, self.plane)

    def _measured(self, row: int) -> Sags:
        """A shorter span scales as under a load at its middle, which is the least that it gains."""
        solution, runs = self.service.solution, self.runs
        sags = self._gauge.sags(
            places=runs.distances(solution.diagrams, row),
            moved=runs.moved(solution, row),
            shear=solution.diagrams.forces[row, runs.station, SHEARS[self.plane]],
        )
        ratio = self.span_ratio[sags.member]
        return replace(sags, deflection=sags.deflection * ratio**3, length=sags.length * ratio)


def find_spans(
    structure: Structure, members: Ints, service: Service, span_ratio: Floats
) -> list[Spans]:
    """Every reading. For each plane, the first has the most bearings."""
    runs = lay_out(structure.members, members, service.solution.diagrams)
    under, _ = column_nodes(structure)
    grounded = grounded_nodes(structure, under)
    planes, signs = np.zeros((2, len(structure.members)))
    for index in members.tolist():
        bending = beams.bending(structure.members[index])
        planes[index] = MAJOR if bending.axis == beams.MAJOR else MINOR
        signs[index] = bending.sagging
    stoutness = _stoutness(structure, runs.member, service.solution.diagrams.x[0, runs.station])
    sagging = signs[runs.member]
    return [
        Spans(
            runs,
            bearings,
            plane,
            planes[runs.member] == plane,
            sagging,
            service,
            stoutness,
            span_ratio,
        )
        for plane, _, bearings in bearing_readings(structure, service.solution, runs, grounded)
        if (planes[members] == plane).any()
    ]


def _stoutness(structure: Structure, members: Ints, x: Floats) -> Floats:
    def modulus(member: Member) -> float:
        plane = beams.bending(member)
        return plane.inertia / plane.depth

    found, tapered = np.ones(len(x)), np.array([bool(each.parts) for each in structure.members])
    for station in np.flatnonzero(tapered[members]).tolist():
        member = structure.members[members[station]]
        there = replace(member, section=section_at(member, float(x[station])))
        found[station] = modulus(there) / modulus(member)
    return found


@dataclass(frozen=True, eq=False)
class LongestSpans:
    """The longest span that each member lies on. Arrays run over the structure's members."""

    length: Floats  # nothing, if it is not known
    cantilever: Bools
    continuous_ends: Ints


def longest_spans(readings: list[Spans], count: int) -> LongestSpans:
    found = LongestSpans(np.zeros(count), np.zeros(count, dtype=bool), np.full(count, 2))
    for spans in {each.plane: each for each in reversed(readings)}.values():
        layout, moments = spans.layout, spans.lasting[spans.probes]
        hogged = (-moments[1:] > _CONTINUOUS * np.abs(moments).max(axis=0)).sum(axis=0)
        order = np.argsort(layout.length)
        members = layout.member[order]
        found.length[members] = layout.length[order]
        found.cantilever[members] = layout.cantilever[order] > 0
        found.continuous_ends[members] = hogged[spans.number[layout.station[order]]]
    return found
