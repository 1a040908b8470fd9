"""Points so near one another that they are one brace, as a purlin beside the end of a tie."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Bools
from calc_core.checks.bracing.layout.lines import Layout
from calc_core.ragged import best_of, greatest

_NEAR = 0.6  # m
_SHARE = 0.35  # of the longer bay beside the two


class Pair(NamedTuple):
    """The lesser station is no point of its own. The line's bending ties it to the chief one."""

    plane: int
    lesser: int
    chief: int
    bay: float  # the length of line that keeps the stretch between them from turning


def find_pairs(layout: Layout, given: Bools, tested: Bools) -> Iterator[Pair]:
    """Of each run of close points, the chief is one that is given, or else one that lacing meets
    most squarely, or else one that anything does."""
    lacing = layout.is_lacing[layout.arm_member[layout.arm]]
    for plane, active in enumerate(given | tested):
        before, after = layout.neighbours(active)
        bay = np.maximum(layout.gap_to(before), layout.gap_to(before)[before])
        bay = np.maximum(bay, layout.gap_to(after))
        close = active & (layout.gap_to(before, np.inf) < np.minimum(_NEAR, _SHARE * bay))
        run = np.cumsum(active & ~close)
        square = greatest(layout.station, layout.square[plane] * (0.01 + lacing), len(layout))
        rank = np.where(active, 2 * given[plane] + square - 0.1 * layout.is_end, -1.0)
        chief = best_of(run, rank.round(4), run[-1] + 1)[run]
        longest = greatest(run, bay * close, run[-1] + 1)[run]
        lesser = tested[plane] & (layout.gap_to(chief) < _NEAR) & (chief != np.arange(len(run)))
        for station in np.flatnonzero(lesser).tolist():
            yield Pair(plane, station, int(chief[station]), longest[station])
