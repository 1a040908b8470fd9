"""The first-order moments that the standard column starts from, for each piece of each column.

The analysis already holds the moments that the axial force adds along a member. They are taken
out here, or the methods of 15.8 would count them twice. Those of the frame's sway stay in.
"""

from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, MOMENT_MINOR, Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.concrete.columns.lengths import MAJOR, MINOR, Column
from calc_core.checks.concrete.columns.stepped import length_factor
from calc_core.model.member import Member
from calc_core.ragged import firsts, spread

_NEAR = 2e-3  # m
_MOMENTS = ((MOMENT_MINOR, 1.0), (MOMENT_MAJOR, -1.0))  # that compress +y, and +z


@dataclass(frozen=True, eq=False)
class Pieces:
    """Parts of members, each within one stretch about each axis. The last axis runs over them.

    A leading 2 runs over the section's y and z, as the side that a positive moment compresses.
    """

    member: Ints
    start: Floats  # along the member
    end: Floats
    length: Floats  # (2, pieces): le
    cantilever: Bools  # (2, pieces)
    compression: Floats  # (combinations, pieces): the greatest in it
    ends: Floats  # (2 ends, 3, combinations, pieces): compression and moments, as analysed
    greater: Floats  # (2, combinations, pieces): the end moments of its stretch
    lesser: Floats
    within: Floats  # the first-order moment of greatest size along the stretch
    off_line: Floats  # how far such moments leave the line between the end moments
    strip: Bools  # it stands for the edge strip of a wall-column

    def take(self, chosen: Ints) -> "Pieces":
        return Pieces(*(getattr(self, each.name)[..., chosen] for each in fields(self)))


class _Places(NamedTuple):
    """Where a piece lies. Each field is a number or a pair, or else an array over the pieces."""

    member: Any
    stretch: Any  # about each axis, the number of the one that it lies in
    start: Any
    end: Any
    origin: Any  # of its member, along the chain
    sense: Any  # -1 if its member runs backwards in the chain
    signs: Any  # about each axis, from the member's moments to the chain's
    lengths: Any  # le
    bow_shares: Any  # of the bow that was analysed
    slighter: Any  # whether it is a slighter part of its stretch


def find_pieces(
    members: tuple[Member, ...], columns: list[Column], forces: Diagrams, bows: Floats | None
) -> Pieces:
    """``bows`` are the deflections of a second-order analysis that gave the forces."""
    at, free_ends = _places(members, columns)
    index, numbers, sense, signs = at.member, at.stretch, at.sense, at.signs
    low, high = _stations(forces, index, at.start, at.end)
    piece, rank = spread(high - low + 1)
    station = np.where(sense[piece] > 0, low[piece] + rank, high[piece] - rank)
    places = at.origin[piece] + sense[piece] * forces.x[:, station]
    compression = -forces.forces[:, station, AXIAL]
    found = []
    for axis, (column, sign) in enumerate(_MOMENTS):
        turned = signs[axis][piece]
        moments = turned * sign * forces.forces[:, station, column]
        bowed = turned * at.bow_shares[axis][piece]
        moved = None if bows is None else bowed * bows[:, station, 1 + axis]
        tips = free_ends[axis]
        own, moments = _first_order(numbers[axis][piece], tips, places, compression, moments, moved)
        own = own[..., numbers[axis]]
        if (upper := at.slighter[axis] & (tips[numbers[axis]] != 0)).any():
            # The slighter part of a stepped cantilever does not carry the moment at its root.
            own[:3, :, upper] = _of_greatest_size(moments, firsts(high - low + 1)[:-1])[:, upper]
        found.append(own * signs[axis])
    greater, lesser, within, off_line = np.stack(found, axis=1)
    columns_at = [(AXIAL, -1.0), *_MOMENTS]
    return Pieces(
        member=index,
        start=at.start,
        end=at.end,
        length=at.lengths,
        cantilever=np.stack([free_ends[axis][numbers[axis]] != 0 for axis in (MINOR, MAJOR)]),
        compression=np.maximum.reduceat(compression, firsts(high - low + 1)[:-1], axis=1),
        ends=np.array([[s * forces.forces[:, i, k] for k, s in columns_at] for i in (low, high)]),
        greater=greater,
        lesser=lesser,
        within=within,
        off_line=np.abs(off_line),
        strip=np.zeros(len(index), dtype=bool),
    )


def _places(members: tuple[Member, ...], columns: list[Column]) -> tuple[_Places, list[Floats]]:
    """The pieces, in order along each column.

    And for each axis, the free end of each stretch: -1 at its start, 1 at its end, or 0.
    """
    pieces = []
    free_ends: list[list[float]] = [[], []]
    for column in columns:
        chain, before = column.chain, [len(each) for each in free_ends]
        breaks = sorted({each.start for own in column.stretches for each in own})
        for index, begins, backward, flipped in zip(
            column.members, chain.starts, chain.reversed, chain.upside_down, strict=True
        ):
            member, sense = members[index], 1 - 2 * backward
            ends, held = begins + member.length, member.restraint
            origin, signs = (
                ends if backward else begins,
                (sense * (1 - 2 * flipped), 1 - 2 * flipped),
            )
            stated = ((held.length_minor, held.k_minor), (held.length_major, held.k_major))
            inner = [at for at in breaks if begins + _NEAR < at < ends - _NEAR]
            for a, b in pairwise([begins, *inner, ends]):
                own = [column.stretch_at(axis, (a + b) / 2) for axis in (MINOR, MAJOR)]
                lengths, shares, slighter = [], [], []
                for axis, (length, k) in enumerate(stated):
                    stretch = column.stretches[axis][own[axis]]
                    factor = length_factor(members, column, axis, stretch, index)
                    slighter.append(factor < 1)
                    found = (
                        factor * stretch.length if k is None else k * (stretch.end - stretch.start)
                    )
                    lengths.append(found if length is None else length)
                    shares.append(float(length is None or length >= stretch.end - stretch.start))
                numbers = (before[MINOR] + own[MINOR], before[MAJOR] + own[MAJOR])
                start, end = sorted((sense * (a - origin), sense * (b - origin)))
                pieces.append(
                    _Places(
                        index, numbers, start, end, origin, sense, signs, lengths, shares, slighter
                    )
                )
        for table, own_stretches in zip(free_ends, column.stretches, strict=True):
            table += [
                0.0 if each.tip is None else 1.0 if each.tip == each.end else -1.0
                for each in own_stretches
            ]
    arrays = _Places._make(np.array(field).T for field in zip(*pieces, strict=True))
    return arrays, [np.array(table) for table in free_ends]


def _stations(forces: Diagrams, members: Ints, start: Floats, end: Floats) -> tuple[Ints, Ints]:
    """The first and last station of each piece. Of the two at a joint, the one on its own side."""
    pitch = float(forces.x[0].max()) + 1.0
    line = np.maximum.accumulate(pitch * spread(np.diff(forces.first))[0] + forces.x[0])
    first, last = forces.first[members], forces.first[members + 1] - 1
    low = np.searchsorted(line, pitch * members + start + _NEAR).clip(first + 1, last) - 1
    return low, np.searchsorted(line, pitch * members + end - _NEAR).clip(low + 1, last)


def _first_order(
    stretch: Ints,
    tips: Floats,
    places: Floats,
    compression: Floats,
    moments: Floats,
    moved: Floats | None,
) -> tuple[Floats, Floats]:
    """The fields of ``Pieces`` from ``greater`` on, by stretch, and the moments by station."""
    opens = np.flatnonzero(np.diff(stretch, prepend=-1))
    closes, own = (
        np.append(opens[1:], len(stretch)) - 1,
        np.cumsum(np.diff(stretch, prepend=-1) > 0) - 1,
    )
    a, b = opens[own], closes[own]
    share = (places - places[:, a]) / np.maximum(places[:, b] - places[:, a], 1e-9)

    def line(values: Floats, towards: Floats) -> Floats:
        return np.asarray(values[:, a] + towards * (values[:, b] - values[:, a]))

    if moved is not None:  # the axial force acts along the chord, or from a cantilever's tip
        tip = tips[stretch]
        bow = moved - line(moved, np.where(tip == 0, share, tip > 0))
        moments = moments + compression * bow
    at_start, at_end = moments[:, opens], moments[:, closes]
    first = np.abs(at_start) >= np.abs(at_end)
    found = np.zeros((4, len(moments), len(tips)))
    found[..., stretch[opens]] = (
        np.where(first, at_start, at_end),
        np.where(first, at_end, at_start),
        _of_greatest_size(moments, opens),
        np.maximum.reduceat(np.abs(moments - line(moments, share)), opens, axis=1),
    )
    return found, moments


def _of_greatest_size(moments: Floats, opens: Ints) -> Floats:
    high, low = (each.reduceat(moments, opens, axis=1) for each in (np.maximum, np.minimum))
    return np.where(high > -low, high, low)
