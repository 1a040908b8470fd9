"""A body cut wherever its section may change."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from calc_core.arrays import Floats
from ifc_adapters.reading.physical.evidence.carving import Carving, slices_of

_TIGHT = 0.012  # m between corners that belong to one detail, such as a hole
_STEP = 0.04  # m between the cuts through a curved part
_MOST_STEPS, _HALVINGS = 160, 3
TIP = 0.08  # m at each end that is cut only once
HAIRLINE = 0.002


@dataclass(frozen=True)
class Slice:
    shape: shapely.Geometry

    @cached_property
    def area(self) -> float:
        return float(self.shape.area)

    @cached_property
    def bounds(self) -> Floats:
        return np.array(self.shape.bounds) if self.area else np.zeros(4)

    @property
    def middle(self) -> Floats:
        return (self.bounds[:2] + self.bounds[2:]) / 2

    @cached_property
    def size(self) -> float:
        return float((self.bounds[2:] - self.bounds[:2]).max())

    @cached_property
    def hull(self) -> float:
        return float(self.shape.convex_hull.area)

    @cached_property
    def pattern(self) -> tuple[int, int]:
        """How many parts it has, and how many hollows."""
        parts = [part for part in shapely.get_parts(self.shape) if part.area > 1e-3 * self.area]
        return len(parts), int(shapely.get_num_interior_rings(parts).sum()) if parts else 0

    def has_outline_of(self, other: "Slice") -> bool:
        near = np.abs(self.bounds - other.bounds).max() < 0.001 + 0.002 * self.size
        return bool(near and abs(self.hull - other.hull) <= 0.004 * other.hull)

    def is_within(self, other: "Slice") -> bool:
        """By their bounds."""
        room = (self.bounds - other.bounds) * (1, 1, -1, -1)
        return bool(room.min() > -0.003)

    def shifted(self, by: Floats) -> "Slice":
        return Slice(shapely.transform(self.shape, lambda points: points + by))

    def is_like(self, other: "Slice") -> bool:
        if self is other:
            return True
        return abs(self.area - other.area) <= 0.01 * other.area and self.has_outline_of(other)


@dataclass(frozen=True, eq=False)
class Length:
    start: float
    end: float
    first: Slice
    last: Slice

    @property
    def long(self) -> float:
        return self.end - self.start

    @property
    def is_even(self) -> bool:
        return self.first is self.last

    @cached_property
    def drift(self) -> Floats:
        """How far its section moves aside for each metre, if it does not change on the way."""
        shift = self.last.bounds - self.first.bounds
        same = abs(self.last.area - self.first.area) < 0.01 * self.area
        same = same and np.abs(shift[2:] - shift[:2]).max() < 0.001
        return shift[:2] / self.long if same else np.zeros(2)

    def extended(self, start: float, end: float) -> "Length":
        if not self.drift.any():
            return Length(start, end, self.first, self.last)
        first = self.first.shifted(self.drift * (start - self.start))
        return Length(start, end, first, self.last.shifted(self.drift * (end - self.end)))

    @property
    def area(self) -> float:
        return (self.first.area + self.last.area) / 2


def cut_lengths(parts: Sequence[Carving]) -> list[Length]:
    """The lengths of the body in which something is drawn, with every detail."""
    lengths = _between(parts, _stops(parts))
    for _ in range(_HALVINGS):  # where two cutters meet, a taper may bend with no corner to show it
        tapers = [each for each in lengths if not each.is_even and each.long > 4 * _STEP]
        middles = np.array([(each.start + each.end) / 2 for each in tapers])
        areas = shapely.area(slices_of(parts, middles)) if tapers else []
        bent = [
            each
            for each, area in zip(tapers, areas, strict=True)
            if abs(area / each.area - 1) > 0.03
        ]
        if not bent:
            break
        halves = [h for each in bent for h in _between(parts, np.linspace(each.start, each.end, 3))]
        lengths = sorted(
            [each for each in lengths if each not in bent] + halves, key=lambda each: each.start
        )
    return lengths


def _between(parts: Sequence[Carving], stops: Floats) -> list[Length]:
    long = np.diff(stops)
    inset = np.where(long > 1.5 * _STEP, 1e-3 + 1.3e-5, long / 2)
    places, rows = np.unique(
        np.c_[stops[:-1] + inset, stops[1:] - inset].round(7), return_inverse=True
    )
    slices = [Slice(shape) for shape in slices_of(parts, places)]
    lengths = []
    for (start, end), (i, j) in zip(pairwise(stops.tolist()), rows.reshape(-1, 2), strict=True):
        first, last = slices[i], slices[j]
        if max(first.area, last.area) > 1e-7:
            lengths.append(Length(start, end, first, first if first.is_like(last) else last))
    return lengths


def _stops(parts: Sequence[Carving]) -> Floats:
    """The corners along the body. Of a tight group, its ends and a few between."""
    events = np.unique(np.concatenate([part.events() for part in parts]).round(5))
    low, high = events[0], events[-1]
    tip = min(TIP, (high - low) / 10)
    inner = events[(events > low + tip) & (events < high - tip)]
    at_tips = [events[events <= low + tip][-1], events[events >= high - tip][0]]
    groups = np.split(inner, np.flatnonzero(np.diff(inner) > _TIGHT) + 1) if len(inner) else []
    step = max(_STEP, sum(np.ptp(group) for group in groups) / _MOST_STEPS)
    steps = [np.linspace(g[0], g[-1], int(np.ceil((g[-1] - g[0]) / step)) + 1) for g in groups]
    stops = np.unique(np.concatenate([[low, high], at_tips, *steps]))
    return np.asarray(stops[np.r_[True, np.diff(stops) > HAIRLINE]])
