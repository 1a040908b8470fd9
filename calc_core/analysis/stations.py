"""The stations at which forces and deflections are given, which move onto the peaks of moment."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from calc_core.analysis.curves import Curves
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.segments import Segments
from calc_core.analysis.shapes import WAVES, powers, shapes
from calc_core.analysis.solution import MOMENT_MAJOR, MOMENT_MINOR
from calc_core.arrays import Floats, Ints
from calc_core.ragged import firsts, spread


class Sampled(NamedTuple):
    rows: Ints | slice  # of the diagrams
    member: Ints  # (stations,)
    x: Floats  # (stations, combinations)
    values: Floats  # (curves, stations, combinations)


class Stations:
    """Each segment is cut into intervals, each with one or two stations inside that may move."""

    def __init__(self, mesh: Mesh, segments: Segments) -> None:
        self._mesh, self._segments = mesh, segments
        planes = segments.loaded.sum(axis=0)[segments.element]
        intervals = (
            np.ceil(np.where(planes > 0, 4, 2) * segments.width - 1e-3).astype(np.intp).clip(1)
        )
        stride = np.where(planes == 1, 2, 3)
        self._first_station, self._first_interval = (
            firsts(intervals * stride + 1),
            firsts(intervals),
        )
        self._segment, rank = spread(intervals * stride + 1)
        self._tau = rank * (segments.width / (intervals * stride))[self._segment]
        owner, interval = spread(intervals)
        self._left = self._first_station[owner] + interval * stride[owner]
        self._right = self._left + stride[owner]

        member = mesh.member[segments.element[self._segment]]
        counts = np.bincount(member, minlength=len(mesh.member_lengths))
        self.first = firsts(np.maximum(counts, 2))
        self._rows = np.arange(len(rank)) + (self.first - firsts(counts))[member]
        self.blank = np.zeros(self.first[-1])  # distances, where members are not analysed
        self.blank[self.first[1:] - 1] = mesh.member_lengths

    def sample(self, found: Curves) -> Sampled:
        own = self._segments.of(found.elements)
        stations = slice(*self._first_station[[own.start, own.stop]])
        intervals = slice(*self._first_interval[[own.start, own.stop]])
        left, right = (each[intervals] - stations.start for each in (self._left, self._right))
        segment, rest = self._segment[stations], self._tau[stations]
        element, start = self._segments.element[segment], self._segments.start[segment]
        segment, among = segment - own.start, element - found.elements.start
        terms = powers(rest, 6)
        sines = self._sines_at(stations) if found.waves[MOMENT_MAJOR] is not None else terms
        values = _at_rest(found, range(9), (segment, terms[0]), (among, sines[0]))
        moments = [MOMENT_MINOR, MOMENT_MAJOR]
        slopes = _at_rest(found, moments, (segment, terms[1]), (among, sines[1]))

        tau = rest[:, None].repeat(values.shape[2], axis=1)
        for curve, slope, slot in zip(moments, slopes, (right - 1, left + 1), strict=True):
            interval, column, peak = _peaks(rest, left, right, values[curve], slope)
            tau[slot[interval], column] = peak
        if len(two := left[right - left > 2]):
            a, b = tau[two + 1], tau[two + 2]
            tau[two + 1], tau[two + 2] = np.minimum(a, b), np.maximum(a, b)
        station, column = np.nonzero(tau != rest[:, None])
        moved = tau[station, column]
        places = segment[station], among[station], column
        values[:, station, column] = _moved(found, *places, moved, start[station] + moved)

        mesh, rows = self._mesh, self._rows[stations]
        x = mesh.start[element, None] + mesh.span[element, None] * (start[:, None] + tau)
        member = mesh.member[element]
        x = np.minimum(x.round(10), mesh.member_lengths[member, None])
        unbroken = rows[-1] - rows[0] < len(rows)
        return Sampled(slice(rows[0], rows[-1] + 1) if unbroken else rows, member, x, values)

    @cached_property
    def _sines(self) -> tuple[Ints, Floats, Floats]:
        """The distinct place of each station at rest, and the waves' values and slopes there."""
        places, place = np.unique(
            self._segments.start[self._segment] + self._tau, return_inverse=True
        )
        values, slopes = shapes(places)
        return place, values[:, 2:].copy(), slopes[:, 2:].copy()

    def _sines_at(self, stations: slice) -> tuple[Floats, Floats]:
        place, values, slopes = self._sines
        return values.take(place[stations], axis=0), slopes.take(place[stations], axis=0)


def _at_rest(
    found: Curves, chosen: range | list[int], terms: tuple[Ints, Floats], sines: tuple[Ints, Floats]
) -> Floats:
    """(chosen curves, stations, combinations), before the stations move.

    ``terms`` is each station's segment, with the weight there of each term of a polynomial.
    ``sines`` is its element, with the weight of each wave.
    """
    operators: dict[int, sparse.csr_array] = {}

    def summed(amounts: Floats, owner: Ints, weights: Floats) -> Floats:
        owners, count, columns = amounts.shape
        if count not in operators:
            taken = (count * owner).repeat(count) + np.tile(np.arange(count), len(owner))
            entries = weights[:, :count].ravel(), taken, count * np.arange(len(owner) + 1)
            operators[count] = sparse.csr_array(entries, shape=(len(owner), owners * count))
        return np.asarray(operators[count] @ amounts.reshape(-1, columns))

    values = np.empty((len(chosen), len(terms[0]), found.polynomials[0].shape[-1]))
    for value, curve in zip(values, chosen, strict=True):
        value[:] = summed(found.polynomials[curve], *terms)
        if (waves := found.waves[curve]) is not None:
            value += summed(waves, *sines)
    return values


def _moved(
    found: Curves, segment: Ints, element: Ints, column: Ints, tau: Floats, xi: Floats
) -> Floats:
    """(curves, points), at shares ``tau`` from a segment's start and ``xi`` from its element's."""
    terms, values = powers(tau, 6)[0], np.empty((9, len(tau)))
    sines = np.sin(xi[:, None] * WAVES) if found.waves[MOMENT_MAJOR] is not None else terms
    for value, polynomial, waves in zip(values, found.polynomials, found.waves, strict=True):
        own = polynomial[segment, :, column]
        value[:] = np.einsum("kt,kt->k", own, terms[:, : own.shape[1]])
        if waves is not None:
            value += np.einsum("kw,kw->k", waves[element, :, column], sines)
    return values


def _peaks(
    tau: Floats, left: Ints, right: Ints, values: Floats, slopes: Floats
) -> tuple[Ints, Ints, Floats]:
    """Interval, combination and place of each peak, from the cubic through the interval."""
    interval, column = np.nonzero(slopes.take(left, axis=0) * slopes.take(right, axis=0) < -1e-12)
    left, right = left[interval], right[interval]
    width = tau[right] - tau[left]
    s0, s1 = slopes[left, column], slopes[right, column]
    mean = (values[right, column] - values[left, column]) / width
    a, b = 3 * (s0 + s1 - 2 * mean), 6 * mean - 4 * s0 - 2 * s1
    below = np.sign(s0) * np.sqrt((b**2 - 4 * a * s0).clip(0)) - b
    share = 2 * s0 / np.where(below == 0, np.inf, below)
    inside = (share > 1e-4) & (share < 1 - 1e-4)
    return interval[inside], column[inside], (tau[left] + share * width)[inside]
