"""A body cut wherever its section may change, and what is left when its small details are gone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
import shapely

from calc_core.arrays import Floats
from calc_core.model.body import Opening
from ifc_adapters.reading.physical.evidence.carving import Carving, slices_of

_TIGHT = 0.012  # m between corners that belong to one detail, such as a hole
_STEP = 0.04  # m between the cuts through a curved part
_MOST_STEPS = 160
_TIP = 0.08  # m at each end that is cut only once
_HAIRLINE = 0.002
BOLT_HOLE = 0.0455  # m, at the most
_SLOT = 0.305  # m: the longest slotted hole, or row of holes that overlap
_COPE, _COPE_DEPTHS, _SKEW_DEPTHS = 0.305, 1.55, 4.1  # the longest end cuts: in m, and in depths
_LEAST_LEFT = 0.35  # share of the section at the root of a long cope


@dataclass(frozen=True)
class Slice:
    shape: shapely.Geometry

    @cached_property
    def area(self) -> float:
        return float(self.shape.area)

    @cached_property
    def bounds(self) -> Floats:
        return np.array(self.shape.bounds) if self.area else np.zeros(4)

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

    def is_like(self, other: "Slice") -> bool:
        if self is other:
            return True
        return abs(self.area - other.area) <= 0.01 * other.area and self.has_outline_of(other)


@dataclass(frozen=True)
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

    @property
    def area(self) -> float:
        return (self.first.area + self.last.area) / 2


def cut_lengths(parts: Sequence[Carving]) -> list[Length]:
    """The lengths of the body in which something is drawn, with every detail."""
    stops = _stops(parts)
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
    tip = min(_TIP, (high - low) / 10)
    inner = events[(events > low + tip) & (events < high - tip)]
    at_tips = [events[events <= low + tip][-1], events[events >= high - tip][0]]
    groups = np.split(inner, np.flatnonzero(np.diff(inner) > _TIGHT) + 1) if len(inner) else []
    step = max(_STEP, sum(np.ptp(group) for group in groups) / _MOST_STEPS)
    steps = [np.linspace(g[0], g[-1], int(np.ceil((g[-1] - g[0]) / step)) + 1) for g in groups]
    stops = np.unique(np.concatenate([[low, high], at_tips, *steps]))
    return np.asarray(stops[np.r_[True, np.diff(stops) > _HAIRLINE]])


def without_details(lengths: list[Length]) -> tuple[list[Length], list[Opening]]:
    """The lengths less holes, stiffeners, copes and end cuts; and the holes that are no bolt's."""
    if len(lengths) < 2:
        return lengths, []
    lengths, openings = _without_holes(lengths)
    lengths = _without_lugs(_merged(lengths))
    lengths = _turned(_without_end_cut(_turned(_without_end_cut(lengths))))
    return _merged(lengths), openings


def _without_holes(lengths: list[Length]) -> tuple[list[Length], list[Opening]]:
    """A hole parts the section, and leaves its outline as it was."""
    plain = [each for each in _merged(lengths) if each.is_even and each.long > BOLT_HOLE]
    plain.sort(key=lambda each: -each.first.area * min(each.long, 3 * BOLT_HOLE))
    wholes: list[Slice] = []
    for each in plain:
        if not any(each.first.has_outline_of(whole) for whole in wholes):
            wholes.append(each.first)

    def whole_of(length: Length) -> int:
        least = min(length.first, length.last, key=lambda each: each.area)
        for index, whole in enumerate(wholes):
            if least.area < whole.area and least.has_outline_of(whole):
                return index if least.pattern != whole.pattern else -1
        return -1

    result, openings = [], []
    for index, group in groupby(lengths, whole_of):
        run = list(group)
        if index < 0 or run[0] is lengths[0] or run[-1] is lengths[-1]:
            result += run
            continue
        result += [replace(each, first=wholes[index], last=wholes[index]) for each in run]
        openings += _opening(run, wholes[index])
    return result, openings


def _opening(run: list[Length], whole: Slice) -> list[Opening]:
    start, end = run[0].start, run[-1].end
    if end - start <= BOLT_HOLE:
        return []
    least = min((s for each in run for s in (each.first, each.last)), key=lambda s: s.area)
    missing = shapely.get_parts(whole.shape.difference(least.shape.buffer(1e-4)))
    if not len(missing):
        return []
    bounds = shapely.bounds(missing)
    sizes = (bounds[:, 2:] - bounds[:, :2]).max(axis=1)
    if sizes.max() <= BOLT_HOLE and end - start <= _SLOT:
        return []
    bottom, top = float(bounds[:, 1].min()), float(bounds[:, 3].max())
    lost = sum((whole.area - each.area) * each.long for each in run)
    filled = lost / ((whole.area - least.area) * (end - start))  # π/4 of a circle
    is_round = filled < 0.87 and abs(end - start - (top - bottom)) < 0.15 * (end - start)
    through_web = bool((bounds[:, 3] - bounds[:, 1] >= bounds[:, 2] - bounds[:, 0]).all())
    solid = whole.area > 0.7 * whole.hull and bottom > whole.bounds[1] + 1e-3
    return [Opening(start, end, bottom, top, is_round, in_web=through_web or solid)]


def _merged(lengths: Sequence[Length]) -> list[Length]:
    """Neighbours that have one section, or one even taper, as one."""
    result = list(lengths[:1])
    for each in lengths[1:]:
        last = result[-1]
        touch = each.start - last.end < _HAIRLINE
        if touch and last.is_even and each.is_even and last.last.is_like(each.first):
            result[-1] = replace(last, end=each.end)
        elif touch and _one_taper(last, each):
            result[-1] = Length(last.start, each.end, last.first, each.last)
        else:
            result.append(each)
    return result


def _one_taper(a: Length, b: Length) -> bool:
    if a.is_even or b.is_even:
        return False
    for at, between in ((a.end, a.last), (b.start, b.first)):
        share = (at - a.start) / (b.end - a.start)
        bounds = a.first.bounds + share * (b.last.bounds - a.first.bounds)
        area = a.first.area + share * (b.last.area - a.first.area)
        if np.abs(bounds - between.bounds).max() > 0.003 or abs(between.area - area) > 0.02 * area:
            return False
    return True


def _without_lugs(lengths: list[Length]) -> list[Length]:
    """Less what is added over a short way, as stiffeners and corbels are, and holes in tapers."""
    result, k = list(lengths[:1]), 1
    while k < len(lengths):
        before = result[-1]
        past = _past_lug(before, lengths, k)
        if past is None:
            result.append(lengths[k])
            k += 1
        else:
            result[-1:] = _merged([replace(before, end=lengths[past].start), lengths[past]])
            k = past + 1
    return result


def _past_lug(before: Length, lengths: list[Length], first: int) -> int | None:
    edge = before.last
    for k in range(first, len(lengths) - 1):
        each, after = lengths[k], lengths[k + 1]
        reach = each.end - before.end
        added = min(each.first.area, each.last.area) > 0.99 * edge.area
        bolted = (
            reach <= BOLT_HOLE
            and each.area > 0.6 * edge.area
            and each.first.hull > 0.97 * edge.hull
        )
        gap = max(each.start - lengths[k - 1].end, after.start - each.end) > _HAIRLINE
        if gap or not (bolted or (added and reach <= max(2 * edge.size, _COPE))):
            return None
        tapering = not (before.is_even or after.is_even) and reach <= BOLT_HOLE
        if after.first.is_like(edge) or (tapering and abs(after.first.area / edge.area - 1) < 0.03):
            return k + 1
    return None


def _without_end_cut(lengths: list[Length]) -> list[Length]:
    """The first lengths are the connection's, up to the first whole one that is not short."""
    main = max(lengths, key=lambda each: each.long * each.area)
    start, size = lengths[0].start, max(main.first.size, main.last.size)
    skew = lengths[0].first.area < 0.25 * main.area and not any(
        e.is_even and e.long > _TIP for e in lengths[:2] if e is not main
    )
    longest = max(_COPE, (_SKEW_DEPTHS if skew else _COPE_DEPTHS) * size)
    longest = min(longest, 0.4 * (lengths[-1].end - start))
    count = 0
    for each, after in pairwise(lengths):
        reach = each.end - start
        gap = after.start - each.end > _HAIRLINE
        whole = each.first.is_like(main.first) and each.long > 2 * _TIP
        slight = (
            each.last.area < _LEAST_LEFT * main.area
            and each.is_even
            and each.long > max(_COPE, size / 2)
        )
        if each is main or reach > longest or whole or slight or (gap and reach > _COPE):
            break
        count += 1
    return [replace(lengths[count], start=start), *lengths[count + 1 :]]


def _turned(lengths: list[Length]) -> list[Length]:
    """As seen from the other end."""
    return [Length(-each.end, -each.start, each.last, each.first) for each in reversed(lengths)]
