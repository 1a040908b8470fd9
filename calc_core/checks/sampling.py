"""Forces read from diagrams at any distance along a member."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, SHEAR_MAJOR, Diagrams
from calc_core.arrays import Floats, Ints
from calc_core.ragged import firsts, spread

_NEAR = 1e-6  # a station this near a cut is at it


class Samples(NamedTuple):
    """Rows of forces: each stretch's stations, with its two ends interpolated."""

    first: Ints  # (stretches + 1,)
    x: Floats  # (combinations, rows)
    forces: Floats  # (components, combinations, rows)


class Sampler:
    def __init__(self, diagrams: Diagrams) -> None:
        self._first, self._x = diagrams.first, np.ascontiguousarray(diagrams.x)
        self._forces = np.ascontiguousarray(diagrams.forces)
        self._base = np.arange(len(self._x))[:, None] * self._x.shape[1]
        # One rising key over all the members lets a single search find any station.
        x = np.nan_to_num(self._x[0])
        reach = np.maximum.reduceat(x, self._first[:-1]) + 1.0
        self._origins = np.cumsum(reach) - reach
        self._keys = x + np.repeat(self._origins, np.diff(self._first))

    def _before(self, members: Ints, x: Floats) -> Ints:
        """(combinations, points): the station that starts the interval holding each point.

        It is looked up in the first combination. In the others, a few stations have moved past it.
        """
        low, high = self._first[members], self._first[members + 1] - 2
        guess = np.clip(np.searchsorted(self._keys, self._origins[members] + x) - 1, low, high)
        found = np.tile(guess, (len(self._x), 1))
        row, point = np.nonzero((self._x.take(guess, axis=1) >= x) & (guess > low))
        while len(row):
            found[row, point] = at = found[row, point] - 1
            on = (self._x[row, at] >= x[point]) & (at > low[point])
            row, point = row[on], point[on]
        row, point = np.nonzero((self._x.take(guess + 1, axis=1) < x) & (guess < high))
        while len(row):
            found[row, point] = at = found[row, point] + 1
            on = (self._x[row, at + 1] < x[point]) & (at < high[point])
            row, point = row[on], point[on]
        return found

    def _between(self, station: Ints, x: Floats, columns: Sequence[int]) -> Floats:
        """(columns, combinations, points). The shear tells how far My bulges between stations."""
        station, forces = station + self._base, self._forces.ravel()
        start = self._x.take(station)
        step = self._x.take(station + 1) - start
        t = np.clip((x - start) / np.maximum(step, 1e-12), 0.0, 1.0)

        def change(column: int) -> tuple[Floats, Floats]:
            before = forces.take(6 * station + column)
            return before, forces.take(6 * station + (6 + column)) - before

        found = []
        for column in columns:
            before, rise = change(column)
            chord = before + t * rise
            if column == MOMENT_MAJOR:
                curve = chord - change(SHEAR_MAJOR)[1] * step * t * (1 - t) / 2
                chord = np.where(np.abs(curve) > np.abs(chord), curve, chord)
            found.append(chord)
        return np.array(found)

    def moment(self, members: Ints, x: Floats) -> Floats:
        """My, (combinations, points)."""
        return np.asarray(self._between(self._before(members, x), x, [MOMENT_MAJOR])[0])

    def over(self, members: Ints, stretches: Floats, columns: Sequence[int] = range(6)) -> Samples:
        """A jump at a member's own end belongs to it; one at a cut, to the side it lies on."""
        start, end = stretches
        low, high = self._first[members], self._first[members + 1] - 1
        opens = np.flatnonzero(start > _NEAR)
        closes = np.flatnonzero(end < self._x[0, high] - _NEAR)
        before_start = self._before(members[opens], start[opens] + _NEAR)
        after_end = self._before(members[closes], end[closes] - _NEAR) + 1
        low[opens], high[closes] = before_start.min(axis=0), after_end.max(axis=0)
        counts = np.maximum(high - low, 1) + 1
        first, (stretch, place) = firsts(counts), spread(counts)
        station = low[stretch] + place
        forces = np.empty((len(columns), len(self._x), len(station)))
        given = self._forces.reshape(len(self._x), -1)
        for taken, column in zip(forces, columns, strict=True):
            given.take(6 * station + column, axis=1, out=taken, mode="clip")

        # Stations that lie beyond a cut, in some combination, take the forces at the cut.
        if len(opens):
            at_start = self._between(before_start, start[opens], columns)
            _overwrite(forces, at_start, first[opens], before_start - low[opens], 1)
        if len(closes):
            at_end = self._between(after_end - 1, end[closes], columns)
            _overwrite(forces, at_end, first[closes + 1] - 1, high[closes] - after_end, -1)
        x = np.clip(self._x.take(station, axis=1), start[stretch], end[stretch])
        return Samples(first, x, forces)


def _overwrite(forces: Floats, values: Floats, rows: Ints, more: Ints, step: int) -> None:
    """Put the values in these rows, and in ``more`` (combinations, rows) that follow each."""
    forces[..., rows] = values
    for extra in range(1, more.max(initial=0) + 1):
        combination, which = np.nonzero(more >= extra)
        forces[:, combination, rows[which] + step * extra] = values[:, combination, which]
