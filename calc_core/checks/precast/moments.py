"""The moments of spans in the plane that carries their weight. Sagging is positive."""

from collections.abc import Sequence

import numpy as np

from calc_core.analysis.solution import SHEAR_MAJOR, SHEAR_MINOR, Diagrams
from calc_core.arrays import Bools, Floats
from calc_core.checks.precast.beams import MAJOR, bending
from calc_core.checks.precast.spans import Span
from calc_core.model.member import Member
from calc_core.ragged import firsts, spread


class SpanMoments:
    """Each span's stations in order along it. The first axis of a result runs over combinations."""

    def __init__(self, members: Sequence[Member], spans: Sequence[Span], diagrams: Diagrams):
        rows, senses, starts = [], [], []
        for number, span in enumerate(spans):
            reached = 0.0
            for index, entered in span.pieces:
                plane, length = bending(members[index]), members[index].length
                rows.append((number, index, plane.axis, entered))
                senses.append(plane.sagging)
                starts.append(reached + entered * length)
                reached += length
        owner, member, axis, backward = np.array(rows, dtype=np.intp).T
        sagging, origins = np.array(senses), np.array(starts)
        counts = np.diff(diagrams.first)[member]
        piece, rank = spread(counts)
        rank = np.where(backward[piece], counts[piece] - 1 - rank, rank)
        station, sense = diagrams.first[member][piece] + rank, 1 - 2 * backward[piece]
        major = axis[piece] == MAJOR
        shear = diagrams.forces[:, station, np.where(major, SHEAR_MAJOR, SHEAR_MINOR)]
        self._span = owner[piece]
        self._first = firsts(np.bincount(self._span))
        self._lengths = np.array([span.length for span in spans])
        self._s = origins[piece] + sense * diagrams.x[:, station]
        self._moment = sagging[piece] * diagrams.forces[:, station, axis[piece]]
        self._slope = np.where(major, 1, -1) * sense * sagging[piece] * shear
        self.known: Bools = np.bincount(owner, ~diagrams.known[:, member].all(axis=0)) == 0

    def at_ends(self) -> Floats:
        """(combinations, spans, 2)."""
        found: Floats = self._moment[:, np.column_stack([self._first[:-1], self._first[1:] - 1])]
        return found

    def reactions(self) -> Floats:
        """(combinations, spans, 2): upwards on the span."""
        shears = self._slope[:, np.column_stack([self._first[:-1], self._first[1:] - 1])]
        return np.asarray(shears * (1, -1))

    def greatest(self) -> Floats:
        """(combinations, spans): the sagging moment."""
        found: Floats = np.maximum.reduceat(self._moment, self._first[:-1], axis=1).clip(0)
        return found

    def fixed_ends(self) -> Floats:
        """(combinations, spans, 2): the hogging moments that the same loads give with fixed ends.

        At the start this is 2/L² ∫ M (2L − 3s) ds − M(0), whatever the end moments are.
        """
        length, h = self._lengths[self._span], np.diff(self._s, axis=1)
        h *= self._span[1:] == self._span[:-1]
        found = []
        for weight, rise in ((2 * length - 3 * self._s, -3), (3 * self._s - length, 3)):
            f, slope = self._moment * weight, self._slope * weight + rise * self._moment
            pieces = h / 2 * (f[:, 1:] + f[:, :-1]) - h**2 / 12 * np.diff(slope, axis=1)
            found.append(np.add.reduceat(pieces, self._first[:-1], axis=1) * 2 / self._lengths**2)
        moments: Floats = np.stack(found, axis=2) - self.at_ends()
        return moments
