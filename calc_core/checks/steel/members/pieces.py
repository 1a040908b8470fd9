"""Lines cut into pieces, each a stretch of one member over which no buckling length changes."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.spans import Held, Line
from calc_core.checks.steel.members.slicing import slice_stops
from calc_core.model.member import Member
from calc_core.model.section import Section

_SLIVER = 1e-3  # a held point this near a cut is at it
_CANTILEVER_K = 2.0

_Stretches = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Pieces:
    """In order along each line. The lines are laid end to end on one long axis."""

    member: Ints
    local: Floats  # (2, pieces): from and to, measured from the member's start
    along: Floats  # (2, pieces): from and to, on the long axis
    reversed: Bools
    upside_down: Bools
    effective: Floats  # (3, pieces): KL major, minor and twist
    unbraced: Floats  # (2, pieces): Lb of the member's top and bottom flange
    bays: Floats  # (5, 2, pieces): from and to, between the line's holds of each kind, as in Line
    held_ends: Ints  # (5, pieces): how many ends of each such bay are held
    gradient: Bools  # (2, pieces): the member's flange takes Cb from its segment's moments
    alone: Bools  # it buckles over its whole line, both ways
    adrift: Bools  # (5, pieces): nothing is known to hold it in this way
    line: Ints
    varies: Bools  # some member of its line tapers, steps or cranks
    sections: Sequence[Section | None]

    @property
    def segments(self) -> Floats:
        """(2, 2, pieces): from and to of the line's top and bottom segment."""
        return self.bays[3:]


class _Bay(NamedTuple):
    """What lies between two held points, or beyond the last."""

    start: float
    end: float
    length: float
    held_ends: int
    k: float = 1.0


def _bay(held: Held, points: Sequence[float], at: float, total: float) -> _Bay:
    for start, end in held.continuous:
        if start <= at <= end:
            return _Bay(start, end, 0.0, 2)
    i = bisect(points, at)
    start, end = points[i - 1] if i else 0.0, points[i] if i < len(points) else total
    held_ends = (i > 0) + (i < len(points))
    usual = _CANTILEVER_K if held_ends == 1 else 1.0
    k = next((k for low, high, k in held.factors if low <= at <= high), usual)
    return _Bay(start, end, end - start, held_ends, k)


def _stepped(bay: _Bay, members: _Stretches, inertias: Sequence[float], own: float) -> float:
    """How much longer a bay acts for a member that shares it with more flexible ones.

    The bay's flexibility is averaged over a half sine wave, or taken at its worst in a cantilever.
    """
    if not bay.length:
        return 1.0
    weights = []
    for stretch in members:
        a, b = (min(max((s - bay.start) / bay.length, 0.0), 1.0) for s in stretch)
        weights.append(b - a - (math.sin(math.tau * b) - math.sin(math.tau * a)) / math.tau)
    ratios = [(w, own / i) for w, i in zip(weights, inertias, strict=True) if w > 1e-9]
    if bay.held_ends < 2:
        return math.sqrt(max([1.0, *(ratio for _, ratio in ratios)]))
    return math.sqrt(max(sum(w * ratio for w, ratio in ratios), 1.0))


@lru_cache(maxsize=4096)
def _cut(
    members: _Stretches,
    total: float,
    helds: tuple[Held, ...],
    inertias: _Stretches,
    slices: tuple[float, ...],
) -> list[tuple[float, ...]]:
    """For each piece: its member's place, from and to, then a bay for each way of being held."""
    points = [
        sorted((*held.points, *(s for run in held.continuous for s in run))) for held in helds
    ]
    stops = sorted({*slices, *(point for some in points for point in some)})
    rows = []
    for place, (start, end) in enumerate(members):
        cuts = [start]
        for stop in stops[bisect(stops, start) : bisect(stops, end - _SLIVER)]:
            if stop > cuts[-1] + _SLIVER:
                cuts.append(stop)
        for a, b in pairwise([*cuts, end]):
            row: list[float] = [place, a, b]
            for kind, held in enumerate(helds):
                bay = _bay(held, points[kind], (a + b) / 2, total)
                axis = [pair[kind > 0] for pair in inertias]
                factor = _stepped(bay, members, axis, axis[place]) if axis else 1.0
                length, k = bay.length * factor, bay.k
                for low, high, found in held.lengths:
                    k = found / length if length and low <= (a + b) / 2 <= high else k
                row += (bay.start, bay.end, length, bay.held_ends, k)
            rows.append(tuple(row))
    return rows


def _inertias(members: Sequence[Member]) -> _Stretches:
    """Each member's flexural stiffnesses, if they differ along the line."""
    if len(members) == 1 or any(member.parts for member in members):
        return ()
    pairs = tuple(
        (m.material.e * m.section.i_major, m.material.e * m.section.i_minor)
        for m in members
        if m.section
    )
    return pairs if len(pairs) == len(members) and len(set(pairs)) > 1 else ()


def _stated(members: Sequence[Member], indices: Ints) -> Floats:
    """(7, pieces): the lengths and the two K that the settings state, or not-a-number."""
    details = [members[index].restraint for index in indices.tolist()]
    _, first, which = np.unique(list(map(id, details)), return_index=True, return_inverse=True)
    rows = [
        (
            *(r.length_major, r.length_minor, r.length_twist, r.length_top, r.length_bottom),
            *(r.k_major, r.k_minor),
        )
        for r in (details[k] for k in first.tolist())  # most members share theirs
    ]
    return np.array(rows, dtype=float)[which].T


def _slices(line: Line, on_line: Sequence[Member]) -> tuple[float, ...]:
    return tuple(
        start + (member.length - at if backwards else at)
        for member, start, backwards in zip(on_line, line.starts, line.reversed, strict=True)
        for at in slice_stops(member)
    )


def cut_into_pieces(members: Sequence[Member], lines: Sequence[Line]) -> Pieces:
    rows, owners, origin = [], [], 0.0
    for line in lines:
        on_line = [members[index] for index in line.members]
        stretches = tuple((s, s + m.length) for s, m in zip(line.starts, on_line, strict=True))
        helds = (line.major, line.minor, line.twist, line.top, line.bottom)
        for row in _cut(stretches, line.length, helds, _inertias(on_line), _slices(line, on_line)):
            i = int(row[0])
            sense = (line.reversed[i], line.upside_down[i])
            owners.append((line.members[i], *stretches[i], origin, line.length, *sense))
            rows.append(row)
        origin += line.length + 1.0
    return _tabulate(members, np.array(rows).T, np.array(owners).T)


def _tabulate(members: Sequence[Member], rows: Floats, owners: Floats) -> Pieces:
    member, start, end, origin, total, *senses = owners
    index, (backwards, upside_down) = member.astype(int), np.array(senses) > 0
    cuts = rows[1:3]  # from and to, along the line
    # Each is (5, pieces), for the ways of being held: major, minor, twist, top and bottom.
    low, high, length, held, k = rows[3:].reshape(5, 5, -1).swapaxes(0, 1)
    found, held_ends = length.copy(), held.copy()
    stated, stated_k = np.split(_stated(members, index), [5])
    found[:2] *= np.where(np.isnan(stated_k), k[:2], stated_k)
    found[2] *= k[2]
    found[3:] *= np.minimum(k[3:], 1.0)
    for by_flange in (found, held_ends):
        by_flange[3:] = np.where(upside_down, by_flange[:2:-1], by_flange[3:])
    between = np.where(upside_down, length[:2:-1], length[3:])
    lengths = np.where(np.isnan(stated), found, stated)
    as_found = np.isclose(lengths[3:], between, rtol=0.01)
    line = np.unique(origin, return_inverse=True)[1]
    own = [members[i] for i in index.tolist()]
    return Pieces(
        member=index,
        local=np.where(backwards, end - cuts[::-1], cuts - start),
        along=origin + cuts,
        reversed=backwards,
        upside_down=upside_down,
        effective=lengths[:3],
        unbraced=lengths[3:],
        bays=origin + np.stack([low, high], axis=1),
        held_ends=held.astype(int),
        gradient=(held_ends[3:] == 2) & as_found & (lengths[3:] > 0),
        alone=np.isclose(lengths[:2], total, rtol=0.15).all(axis=0),
        adrift=(held_ends == 0) & np.isnan(stated),
        line=line,
        varies=np.isin(line, line[[bool(member.parts) for member in own]]),
        sections=[member.section for member in own],
    )
