"""How far each span of a run leaves the chord between its bearings."""

from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Floats, Ints, dot
from calc_core.checks.service.runs import Bearings, Runs

_SHORTEST = 0.3  # m: anything shorter is a joint's detail, and no span


@dataclass(frozen=True, slots=True)
class Sags:
    """An entry for each member of each span."""

    member: Ints
    station: Ints  # of the run
    deflection: Floats
    length: Floats
    cantilever: Floats  # 1 or 0


class Gauge:
    """Measures the sags of the runs in one plane, between one reading of their bearings."""

    def __init__(self, runs: Runs, bearings: Bearings, plane: int) -> None:
        self._member, self._normals = runs.member, runs.normals(plane)
        count = len(runs.station)
        index = np.arange(count)
        before = np.maximum.accumulate(np.where(bearings.at, index, -1))
        after = np.minimum.accumulate(np.where(bearings.at, index, count)[::-1])[::-1]
        after = np.append(after[1:], count)
        head, tail = runs.first[runs.run], runs.first[runs.run + 1] - 1
        has_before, has_after = before >= head, after <= tail
        self._start, self._end = (
            np.where(has_before, before, head),
            np.where(has_after, after, tail),
        )
        self._overhang, self._root_at_end = has_before != has_after, has_after
        opens = np.diff(self._start, prepend=-1) != 0
        self._opens, self._span = np.flatnonzero(opens), np.cumsum(opens) - 1
        self._towards_tip = runs.sense * np.where(has_before, 1.0, -1.0)
        counted = has_before & has_after | self._overhang & bearings.overhangs
        self._counted = counted & (index < tail)
        self._part = self._span * (runs.member.max() + 1) + runs.member

    def sags(self, *, places: Floats, moved: Floats, shear: Floats) -> Sags:
        """``moved`` is each station's displacement in world axes, and ``shear`` its shear force.

        A cantilever is measured from its root, and only the way that its own load bends it: the
        tip of an overhang that rises as the span behind it sags is no fault.
        """
        start, end, span, overhang = self._start, self._end, self._span, self._overhang
        length = places[end] - places[start]
        share = (places - places[start]) / np.maximum(length, 1e-9)
        share = np.where(overhang, self._root_at_end, share)
        at_start, at_end = (dot(moved.take(each, axis=0), self._normals) for each in (start, end))
        off = dot(moved, self._normals) - at_start - share * (at_end - at_start)
        with_load = np.add.reduceat(off * shear * self._towards_tip, self._opens) > 0
        sizes = np.abs(off) * (~overhang | with_load[span])
        peaks = np.maximum.reduceat(_refined(sizes, places, span), self._opens)

        inside = np.diff(places, append=0.0) > 1e-6
        rows = np.flatnonzero(self._counted & (length > _SHORTEST) & inside)
        rows = rows[np.diff(self._part[rows], prepend=-1) != 0]
        return Sags(self._member[rows], rows, peaks[span[rows]], length[rows], overhang[rows] * 1.0)


def _refined(sizes: Floats, places: Floats, span: Ints) -> Floats:
    """The sizes, with each crest raised to the top of the parabola through its neighbours.

    No parabola is drawn across a step, as where members meet at an angle or with an offset.
    """
    apart = np.abs(np.diff(places, prepend=-1.0)) > 1e-3
    steps = np.cumsum(~apart & (np.abs(np.diff(sizes, prepend=0.0)) > 1e-4 * sizes))
    kept = np.flatnonzero(apart)
    rise = np.diff(sizes[kept])
    crest = np.flatnonzero((rise[:-1] > 0) & (rise[1:] <= 0))
    a, b, c = kept[crest], kept[crest + 1], kept[crest + 2]
    smooth = (span[a] == span[c]) & (steps[a] == steps[c])
    a, b, c = a[smooth], b[smooth], c[smooth]
    left, right = places[b] - places[a], places[c] - places[b]
    up, down = (sizes[b] - sizes[a]) / left, (sizes[c] - sizes[b]) / right
    curvature = (up - down) / (left + right)
    refined = sizes.copy()
    refined[b] += (up - curvature * left) ** 2 / (4 * curvature)
    return refined
