"""Links between stacked members, which analysis programs leave out of their exports."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from calc_core.arrays import Floats
from calc_core.framing.frame_questions import simplified
from calc_core.messages import say
from ifc_adapters.reading.analytical.bars import Bar
from ifc_adapters.reading.analytical.geometry import TOLERANCE

_CLEARANCE = 0.02  # m between two sections that are taken to touch


def rest_on(loose: Sequence[Bar], held: Sequence[Bar], places: Floats) -> dict[int, int]:
    """Join bars that reach no support to the nodes of those that they lie on.

    Returns the point that takes the place of each one that was linked.
    """
    upper, lower = _by_point(loose), _by_point(held)
    if not (upper and lower):
        return {}
    bearings = list(lower)
    beneath = KDTree(places[bearings, :2]).query_ball_point(places[list(upper), :2], TOLERANCE)
    text = say(
        "The model does not join this member to one that lies on it or under it. "
        "They were linked where they touch."
    )
    linked = {}
    for (point, bars), found in zip(upper.items(), beneath, strict=True):
        for seat in (bearings[k] for k in found):
            reach = _half_height(bars) + _half_height(lower[seat]) + _CLEARANCE
            if 0 < places[point, 2] - places[seat, 2] <= reach:
                linked[point] = seat
                for bar in (*bars, *lower[seat]):
                    bar.guesses.append(simplified("rigid_link", text))
                if len(bars) == 1:
                    _pin(bars[0], point)
                break
    for bar in loose:
        bar.joints = [replace(j, node=linked.get(j.node, j.node)) for j in bar.joints]
    return linked


def _by_point(bars: Sequence[Bar]) -> dict[int, list[Bar]]:
    meeting = defaultdict(list)
    for bar in bars:
        for joint in bar.joints:
            meeting[joint.node].append(bar)
    return meeting


def _half_height(bars: Sequence[Bar]) -> float:
    sizes = [
        np.abs(b.axes()[1:, 2]) @ (b.section.width, b.section.depth) for b in bars if b.section
    ]
    return float(max(sizes, default=0.0)) / 2


def _pin(bar: Bar, point: int) -> None:
    """An end that only rests there hands on no bending moment."""
    for end, at in enumerate((0.0, bar.length)):
        if any(joint.node == point and joint.at == at for joint in bar.joints):
            bar.ends[end] = (*bar.ends[end][:4], 0.0, 0.0)
