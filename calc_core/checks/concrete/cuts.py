"""The forces at cuts along some members, and the check that each member's worst cut makes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from calc_core.analysis.solution import (
    AXIAL,
    MOMENT_MAJOR,
    MOMENT_MINOR,
    SHEAR_MAJOR,
    SHEAR_MINOR,
    TORQUE,
    Diagrams,
)
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.concrete.symbols import UNITS
from calc_core.checks.precast.beams import MAJOR, bending, is_upright
from calc_core.model.member import Member
from calc_core.ragged import best_of, firsts, spread
from calc_core.results import Check, Findings, Record, status_of
from calc_core.sheets import Steps

_NUDGE = 1e-5  # m, to one side of a jump

Turn = tuple[tuple[float, float], tuple[float, float]]
"""The directions across and up, in a section's y and z."""

UPRIGHT: Turn = ((1.0, 0.0), (0.0, 1.0))


def turn_of(member: Member) -> Turn:
    """A beam's "up" is the axis that is nearest the vertical. A column keeps its own axes."""
    if is_upright(member):
        return UPRIGHT
    plane = bending(member)
    s = plane.sagging
    return ((-s, 0.0), (0.0, -s)) if plane.axis == MAJOR else ((0.0, -s), (s, 0.0))


class Where(NamedTuple):
    """A combination and a cut for each member. It indexes arrays of (combinations, cuts)."""

    row: Ints
    cut: Ints


@dataclass(frozen=True, eq=False)
class Cuts:
    """Forces are (combinations, cuts), or (2, combinations, cuts) across and up."""

    names: tuple[str, ...]
    members: Ints
    first: Ints  # (members + 1,)
    x: Floats  # (cuts,), from the member's start
    places: Floats  # the same in each combination, where a station may have moved onto a peak
    compression: Floats
    moment: Floats
    shear: Floats
    torque: Floats

    @cached_property
    def owner(self) -> Ints:
        """Each cut's place in ``members``."""
        return spread(np.diff(self.first))[0]

    @property
    def stretches(self) -> list[slice]:
        """The cuts of each member."""
        return [slice(*pair) for pair in pairwise(self.first.tolist())]

    def greatest(self, values: Floats) -> Floats:
        """Along each member, on the last axis."""
        return np.asarray(np.maximum.reduceat(values, self.first[:-1], axis=-1))

    def peak(self, values: Floats) -> Ints:
        """Each member's cut with the greatest of these (cuts,) values."""
        return best_of(self.owner, values, len(self.members))

    def worst(self, values: Floats) -> Where:
        cut = self.peak(values.max(axis=0))
        return Where(values[:, cut].argmax(axis=0), cut)

    def under(self, diagrams: Diagrams, turn: Turn) -> "Cuts":
        """The same cuts, with the forces of other diagrams."""
        return cuts_at(diagrams, self.members, self.first, self.x, turn)


def stations_of(diagrams: Diagrams, members: Ints) -> tuple[Ints, Ints]:
    """Their stations one member after another, and the first of each member among them."""
    counts = diagrams.first[members + 1] - diagrams.first[members]
    owner, rank = spread(counts)
    return diagrams.first[members][owner] + rank, firsts(counts)


def entries_of(owners: Ints, groups: Sequence[Ints]) -> Iterator[Ints]:
    """For each group of members, the places in ``owners`` that name one of them."""
    order = np.argsort(owners, kind="stable")
    ranked = owners[order]
    for members in groups:
        low, high = np.searchsorted(ranked, members), np.searchsorted(ranked, members, "right")
        member, rank = spread(high - low)
        yield np.sort(order[low[member] + rank])


def cuts_of(diagrams: Diagrams, members: Ints, turn: Turn) -> Cuts:
    """At the stations of the diagrams."""
    stations, first = stations_of(diagrams, members)
    places, forces = diagrams.x[:, stations], diagrams.forces[:, stations]
    return _turned(diagrams.names, members, first, places, forces, turn)


def cuts_at(diagrams: Diagrams, members: Ints, first: Ints, x: Floats, turn: Turn) -> Cuts:
    """Between stations, forces are interpolated. A place given twice is both sides of a jump."""
    stations, own_first = stations_of(diagrams, members)
    pitch = float(diagrams.x[0, stations].max()) + 1.0
    side = (np.diff(x, prepend=np.nan) == 0) * 1.0 - (np.diff(x, append=np.nan) == 0)
    owner = spread(np.diff(first))[0]
    wanted = pitch * owner + x + _NUDGE * side
    origins = pitch * spread(np.diff(own_first))[0]
    forces = np.empty((len(diagrams.names), len(x), 6))
    for row in range(len(forces)):
        line, values = origins + diagrams.x[row, stations], diagrams.forces[row, stations]
        after = np.searchsorted(line, wanted).clip(own_first[owner] + 1, own_first[owner + 1] - 1)
        share = (wanted - line[after - 1]) / np.maximum(line[after] - line[after - 1], 1e-9)
        share = share.clip(0, 1)[:, None]
        forces[row] = (1 - share) * values[after - 1] + share * values[after]
    places = np.broadcast_to(x, forces.shape[:2])
    return _turned(diagrams.names, members, first, places, forces, turn)


def _turned(
    names: tuple[str, ...], members: Ints, first: Ints, places: Floats, forces: Floats, turn: Turn
) -> Cuts:
    def turned(y: Floats, z: Floats) -> Floats:
        return np.stack([by_y * y if by_y else by_z * z for by_y, by_z in turn])

    return Cuts(
        names=names,
        members=members,
        first=first,
        x=places[0],
        places=places,
        compression=-forces[..., AXIAL],
        moment=turned(forces[..., MOMENT_MINOR], -forces[..., MOMENT_MAJOR]),
        shear=turned(forces[..., SHEAR_MINOR], forces[..., SHEAR_MAJOR]),
        torque=np.abs(forces[..., TORQUE]),
    )


@dataclass(frozen=True, kw_only=True)
class Rated:
    """One limit state of some members. Each array, in ``values`` too, has an entry for each."""

    id: str
    clause: str
    demand: Floats
    capacity: Floats
    unit: str = ""
    combinations: Sequence[str | None] | None = None
    values: Mapping[str, Any]
    steps: Steps = ()
    remedy: str | None = None  # if it fails

    @cached_property
    def usage(self) -> Floats:
        demand, capacity = np.broadcast_arrays(self.demand, self.capacity)
        used = np.divide(demand, capacity, out=np.full(demand.shape, np.inf), where=capacity > 0)
        return np.where(demand == 0, 0.0, used)

    def only(self, where: Bools) -> "Rated":
        """With no demand on the other members."""
        return replace(self, demand=self.demand * where)

    def add(self, members: Ints, findings: Findings, where: Bools | bool = True) -> None:
        chosen = np.flatnonzero(np.broadcast_to(where, members.shape))

        def column(value: Any) -> list[Any]:
            if isinstance(value, np.ndarray | np.generic):
                return list(np.broadcast_to(value, members.shape)[chosen].tolist())
            return [value] * len(chosen)

        names = column(None if self.combinations is None else np.array(self.combinations))
        figures = map(column, (members, self.demand, self.capacity, self.usage))
        for name, index, demand, capacity, used, *values in zip(
            names, *figures, *map(column, self.values.values()), strict=True
        ):
            working = Record(dict(zip(self.values, values, strict=True)), UNITS, self.steps)
            remedy = None if used <= 1 else self.remedy
            findings.members[index].checks.append(
                Check(
                    id=self.id,
                    clause=self.clause,
                    combination=name,
                    demand=demand,
                    capacity=capacity,
                    utilisation=used,
                    status=status_of(used),
                    unit=self.unit,
                    working=working,
                    remedy=remedy,
                )
            )


def add_worst(
    rivals: Sequence[Rated], members: Ints, findings: Findings, least: float = -1
) -> None:
    """Give each member the most used of these checks, if it is used more than ``least``."""
    usage = np.array([np.broadcast_to(each.usage, members.shape) for each in rivals])
    for number, each in enumerate(rivals):
        each.add(members, findings, (usage.argmax(axis=0) == number) & (usage[number] > least))


def named(cuts: Cuts, rows: Ints) -> list[str]:
    return [cuts.names[row] for row in rows.tolist()]
