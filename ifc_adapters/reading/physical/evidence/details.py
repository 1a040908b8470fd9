"""What is left of a body without its ordinary details: bolt holes, stiffeners and end cuts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.model.body import Opening
from ifc_adapters.reading.physical.cutters import BOLT_HOLE
from ifc_adapters.reading.physical.evidence.lengths import HAIRLINE, TIP, Length, Slice

_SLOT = 0.305  # m: the longest slotted hole, or row of holes that overlap
_COPE, _COPE_DEPTHS, _SKEW_DEPTHS = 0.305, 1.55, 4.1  # the longest end cuts: in m, and in depths
_LEAST_LEFT = 0.35  # share of the section at the root of a long cope
_KINK = 0.01  # the least change of slope between the legs of a crank


class Plain(NamedTuple):
    lengths: list[Length]  # less holes, stiffeners, copes and end cuts
    openings: list[Opening]  # the holes that are no bolt's
    copes: list[Length]
    bolted: list[Length]  # the weakest cuts through bolt holes, away from the ends


def without_details(lengths: list[Length]) -> Plain:
    if len(lengths) < 2:
        return Plain(lengths, [], [], [])
    lengths, openings, bolted = _without_holes(lengths)
    coped = _without_lugs(_without_mitres(_merged(lengths)))
    lengths = _merged(_turned(_without_end_cut(_turned(_without_end_cut(coped)))))
    copes = [
        each
        for each in coped
        for whole in (lengths[0], lengths[-1])[: len(lengths)]
        if whole.start <= each.start < each.end <= whole.end and each.long < whole.long / 2
        if each.is_even and each.long > TIP and each.area < 0.9 * whole.area
    ]
    return Plain(lengths, openings, copes, bolted)


def _without_holes(lengths: list[Length]) -> tuple[list[Length], list[Opening], list[Length]]:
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

    result, openings, bolted = [], [], []
    for index, group in groupby(lengths, whole_of):
        run = list(group)
        if index < 0 or run[0] is lengths[0] or run[-1] is lengths[-1]:
            result += run
            continue
        result += [replace(each, first=wholes[index], last=wholes[index]) for each in run]
        openings += (large := _opening(run, wholes[index]))
        least = min(run, key=lambda each: each.area)
        inner = lengths[0].start + _SLOT < least.start < lengths[-1].end - _SLOT
        if inner and not large and least.area < 0.92 * wholes[index].area:
            bolted.append(least)
    return result, openings, bolted


def _opening(run: list[Length], whole: Slice) -> list[Opening]:
    start, end = run[0].start, run[-1].end
    if end - start <= BOLT_HOLE:
        return []
    least = min((s for each in run for s in (each.first, each.last)), key=lambda s: s.area)
    missing = shapely.get_parts(whole.shape.difference(least.shape.buffer(1e-4)))
    if not len(missing):
        return []
    left, low, right, high = shapely.bounds(missing).T
    if np.maximum(right - left, high - low).max() <= BOLT_HOLE and end - start <= _SLOT:
        return []
    bottom, top = float(low.min()), float(high.max())
    lost = sum((whole.area - each.area) * each.long for each in run)
    filled = lost / ((whole.area - least.area) * (end - start))  # π/4 of a circle
    is_round = filled < 0.87 and abs(end - start - (top - bottom)) < 0.15 * (end - start)
    through_web = bool((high - low >= right - left).all())
    solid = whole.area > 0.7 * whole.hull and bottom > whole.bounds[1] + 1e-3
    return [Opening(start, end, bottom, top, is_round, in_web=through_web or solid)]


def _merged(lengths: Sequence[Length]) -> list[Length]:
    """Neighbours that have one section, or one even taper, as one."""
    result = list(lengths[:1])
    for each in lengths[1:]:
        last = result[-1]
        touch = each.start - last.end < HAIRLINE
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
        gap = max(each.start - lengths[k - 1].end, after.start - each.end) > HAIRLINE
        if gap or not (bolted or (added and reach <= max(2 * edge.size, _COPE))):
            return None
        tapering = not (before.is_even or after.is_even) and reach <= BOLT_HOLE
        if after.first.is_like(edge) or (tapering and abs(after.first.area / edge.area - 1) < 0.03):
            return k + 1
    return None


def _without_mitres(lengths: list[Length]) -> list[Length]:
    """The legs of a cranked body run on to where their centroids meet."""
    size = max(lengths, key=lambda each: each.long).first.size
    long = [k for k, each in enumerate(lengths) if each.long > size]
    result: list[Length | None] = list(lengths)
    for i, j in pairwise(long):
        a, b = result[i] or lengths[i], lengths[j]
        turn = b.drift - a.drift
        drawn = sum(each.long for each in lengths[i + 1 : j])
        if np.abs(turn).max() < _KINK or not drawn - HAIRLINE < b.start - a.end < drawn + HAIRLINE:
            continue
        apart = (b.first.middle - a.last.middle) - b.drift * (b.start - a.end)
        at = a.end - float(apart @ turn / (turn @ turn))
        if drawn < 2 * size and a.end - size / 4 < at < b.start + size / 4:
            result[i : j + 1] = [
                a.extended(a.start, at),
                *[None] * (j - i - 1),
                b.extended(at, b.end),
            ]
    return [each for each in result if each is not None]


def _without_end_cut(lengths: list[Length]) -> list[Length]:
    """The first lengths are the connection's, up to the first whole one that is not short."""
    main = max(lengths, key=lambda each: each.long * each.area)
    start, size = lengths[0].start, max(main.first.size, main.last.size)
    pointed = lengths[0].first.area < 0.25 * main.area
    longest = max(_COPE, (_SKEW_DEPTHS if pointed else _COPE_DEPTHS) * size)
    longest = min(longest, 0.4 * (lengths[-1].end - start))
    count = 0
    for each, after in pairwise(lengths):
        reach, edge = each.end - start, each.last
        if (
            each is main
            or reach > longest
            or (each.first.is_like(main.first) and each.long > 2 * TIP)
        ):
            break
        aside = not (edge.is_within(main.first) or main.first.is_within(edge) or after.drift.any())
        slight = each.is_even and edge.area < _LEAST_LEFT * main.area and each.long > size / 2
        long_cope = each.is_even and each.long > _COPE_DEPTHS * size
        leg = each.drift.any() and each.long > size
        if reach > _COPE and (
            aside or slight or long_cope or leg or after.start - each.end > HAIRLINE
        ):
            break
        count += 1
    kept = lengths[count]
    if kept.drift.any():  # a square end of a sloping leg: its centroid is halfway along the cut
        start = (start + kept.start) / 2
    return [kept.extended(start, kept.end), *lengths[count + 1 :]]


def _turned(lengths: list[Length]) -> list[Length]:
    """As seen from the other end."""
    return [Length(-each.end, -each.start, each.last, each.first) for each in reversed(lengths)]
