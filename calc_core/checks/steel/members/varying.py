"""Members of varying section, checked slice by slice with the buckling loads of the whole.

Each slice is checked as a prismatic member of its own section. Its lengths are those at which such
a member would buckle under the same force, or the same flange stress, as the real one.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.spans import Held, Line
from calc_core.checks.steel.members.pieces import Pieces
from calc_core.checks.steel.members.slicing import slice_section
from calc_core.codes.steel import lateral
from calc_core.model.member import Member
from calc_core.model.section import Section
from calc_core.model.variation import part_at

_POINTS = 64  # along a buckling length


@lru_cache(maxsize=256)
def equivalent_inertia(inertias: tuple[float, ...]) -> float:
    """Of the prismatic strut with the buckling load of a pinned one that has these, evenly spaced.

    It is the least eigenvalue of EI y'' + N y = 0 in finite differences, over that for an even I.
    """
    count, root = len(inertias), np.sqrt(inertias)
    curvature = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    curvature[[0, -1], [0, -1]] = 3.0  # the pins lie half a step beyond the end points
    least = np.linalg.eigvalsh(root[:, None] * curvature * root)[0]
    return float(least / (2 - 2 * math.cos(math.pi / count)))


def with_equivalent_lengths(
    members: Sequence[Member], lines: Sequence[Line], pieces: Pieces
) -> Pieces:
    """Pieces on lines that vary take their slices' sections, and the lengths that go with them."""
    if not pieces.varies.any():
        return pieces
    sections, effective, unbraced = (
        list(pieces.sections),
        pieces.effective.copy(),
        pieces.unbraced.copy(),
    )
    for number in np.unique(pieces.line[pieces.varies]).tolist():
        own = np.flatnonzero(pieces.line == number)
        on = [members[index] for index in pieces.member[own].tolist()]
        middles = pieces.local[:, own].mean(axis=0).tolist()
        slices = list(filter(None, map(slice_section, on, middles)))
        if len(slices) < len(own):
            continue
        sections[own[0] : own[-1] + 1] = slices
        slant = np.array([_slant(member) for member in on])
        inertias = np.array([(s.i_major, s.i_minor) for s in slices]).T
        for kind in range(3):
            inertia = _buckling_inertia(pieces, own, kind, inertias[min(kind, 1)])
            if kind == 0:
                inertia = _as_analysed(pieces, own, lines[number].major, on, inertia)
            effective[kind, own] *= slant * np.sqrt(inertias[min(kind, 1)] / inertia)
        for side in range(2):
            unbraced[side, own] = _lateral_lengths(
                pieces, own, slices, side, slant * unbraced[side, own]
            )
    return replace(pieces, sections=sections, effective=effective, unbraced=unbraced)


def _slant(member: Member) -> float:
    """The length of its centroidal axis over the distance between its ends."""
    return max(sum(part.length for part in member.parts) / member.length, 1.0)


def _within_reach(pieces: Pieces, own: Ints, reach: Floats, bays: Floats) -> Bools:
    """(pieces, pieces): for each, those of its bay that a length of its own could take in."""
    starts, ends = pieces.along[:, own]
    low, high = np.maximum(starts - reach, bays[0]), np.minimum(ends + reach, bays[1])
    near: Bools = (ends > low[:, None] + 1e-3) & (starts < high[:, None] - 1e-3)
    return near | np.eye(len(own), dtype=bool)


def _buckling_inertia(pieces: Pieces, own: Ints, kind: int, inertias: Floats) -> Floats:
    """Of the prismatic strut that buckles as each piece's bay does.

    A cantilever takes its least, and so does a stated length, which may lie anywhere in the bay.
    """
    bays, lengths = pieces.bays[kind][:, own], pieces.effective[kind, own]
    found = np.where(_within_reach(pieces, own, lengths, bays), inertias, np.inf).min(axis=1)
    whole = (pieces.held_ends[kind, own] == 2) & (lengths > 0.7 * (bays[1] - bays[0]))
    for low, high in np.unique(bays[:, whole], axis=1).T.tolist():
        points = low + (high - low) * (np.arange(_POINTS) + 0.5) / _POINTS
        along = inertias[np.searchsorted(pieces.along[1, own], points).clip(max=len(own) - 1)]
        found[whole & (bays[0] == low)] = equivalent_inertia(tuple(along.tolist()))
    return np.asarray(found)


def _as_analysed(
    pieces: Pieces, own: Ints, held: Held, on: Sequence[Member], inertia: Floats
) -> Floats:
    """A length from a buckling analysis is that of the stiffest element that it covers."""
    middles = pieces.along[:, own].mean(axis=0) - pieces.along[0, own[0]]
    bays, lengths = pieces.bays[0][:, own], pieces.effective[0, own]
    found = inertia.copy()
    for low, high, length in held.lengths:
        inside = np.flatnonzero((middles > low) & (middles < high) & np.isclose(lengths, length))
        parts = {part_at(on[k], float(pieces.local[:, own[k]].mean())) for k in inside.tolist()}
        # Twice the span is the length of a cantilever that was not analysed.
        if parts and None not in parts and not math.isclose(length, 2 * (high - low), rel_tol=1e-3):
            stiffest = max((p.first.i_major + p.last.i_major) / 2 for p in parts if p)
            between_holds = (
                inertia[inside] * (length / np.maximum(bays[1] - bays[0], 1e-3)[inside]) ** 2
            )
            found[inside] = np.minimum(stiffest, between_holds)
    return found


def _lateral_lengths(
    pieces: Pieces, own: Ints, slices: Sequence[Section], side: int, lb: Floats
) -> Floats:
    """The length at which each flange buckles at the least critical stress in its unbraced length.

    In a web taper that is the deepest section's, as in NBR 8800:2008 Annex J.
    """
    moduli = np.array([s.w_bottom if side else s.w_top for s in slices])
    segments = pieces.segments[side ^ pieces.upside_down[own], :, own].T
    free = np.maximum(lb, 1e-3)
    stresses = np.array([lateral.uniform_moment(s, free) for s in slices]).T / moduli
    least = np.where(_within_reach(pieces, own, lb, segments), stresses, np.inf).min(axis=1)
    found = [
        lateral.length_for(s, moment) for s, moment in zip(slices, least * moduli, strict=True)
    ]
    return np.where(lb > 0, np.maximum(np.array(found), lb), 0.0)
