"""Members of varying section, checked slice by slice with the buckling loads of the whole.

Each slice is checked as a prismatic member of its own section. Its lengths are those at which such
a member would buckle under the same force, or the same flange stress, as the real one.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from calc_core.arrays import Floats
from calc_core.checks.steel.members.pieces import Pieces
from calc_core.checks.steel.members.slicing import slice_section
from calc_core.codes.steel import lateral
from calc_core.model.member import Member
from calc_core.model.section import Section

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


def with_equivalent_lengths(members: Sequence[Member], pieces: Pieces) -> Pieces:
    """Pieces on lines that vary take their slices' sections, and the lengths that go with them."""
    if not pieces.varies.any():
        return pieces
    sections, effective = list(pieces.sections), pieces.effective.copy()
    unbraced, own = pieces.unbraced.copy(), np.flatnonzero(pieces.varies)
    for i in own.tolist():
        sections[i] = slice_section(members[pieces.member[i]], float(pieces.local[:, i].mean()))
    known = [section for i in own.tolist() if (section := sections[i])]
    if len(known) < len(own):
        return pieces
    inertias = np.array([(s.i_major, s.i_minor) for s in known]).T
    starts, ends = pieces.along[:, own]
    for k, i in enumerate(own.tolist()):
        slant = _slant(members[pieces.member[i]])
        for kind in range(3):
            (low, high), axis, length = pieces.bays[kind, :, i], min(kind, 1), effective[kind, i]
            if pieces.held_ends[kind, i] == 2 and length > 0.7 * (high - low):
                points = low + (high - low) * (np.arange(_POINTS) + 0.5) / _POINTS
                along = inertias[axis, np.searchsorted(ends, points).clip(max=len(own) - 1)]
                inertia = equivalent_inertia(tuple(along.tolist()))
            else:  # a cantilever, or a stated length that may lie anywhere about the slice
                inertia = inertias[axis, _within(starts, ends, k, length, low, high)].min()
            effective[kind, i] *= slant * math.sqrt(inertias[axis, k] / inertia)
        for side in range(2):
            low, high = pieces.segments[side ^ int(pieces.upside_down[i]), :, i]
            near = {
                id(known[j]): known[j]
                for j in _within(starts, ends, k, unbraced[side, i], low, high)
            }
            unbraced[side, i] = _lateral_length(
                known[k], near.values(), slant * unbraced[side, i], side
            )
    return replace(pieces, sections=sections, effective=effective, unbraced=unbraced)


def _slant(member: Member) -> float:
    """The length of its centroidal axis over the distance between its ends."""
    return max(sum(part.length for part in member.parts) / member.length, 1.0)


def _within(starts: Floats, ends: Floats, k: int, reach: float, low: float, high: float) -> range:
    """The pieces that lie between ``low`` and ``high``, and within reach of piece ``k``."""
    first = np.searchsorted(ends, max(starts[k] - reach, low) + 1e-3)
    last = np.searchsorted(starts, min(ends[k] + reach, high) - 1e-3)
    return range(min(int(first), k), max(int(last), k + 1))


def _lateral_length(own: Section, others: Iterable[Section], lb: float, side: int) -> float:
    """The length at which its flange buckles at the least critical stress of these sections.

    In a web taper that is the deepest one's, as in NBR 8800:2008 Annex J.
    """
    if not lb:
        return 0.0

    def modulus(section: Section) -> float:
        return section.w_bottom if side else section.w_top

    stress = min(float(lateral.uniform_moment(s, lb)) / modulus(s) for s in others)
    return max(float(lateral.length_for(own, stress * modulus(own))), lb)
