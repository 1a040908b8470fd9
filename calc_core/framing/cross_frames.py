"""Cross-frames: struts and diagonals that link girders at different heights of their webs.

Such a frame holds a girder against twist by the lever between its bars. So they stay where they
are drawn, and the web between each and the girder's axis is a rigid offset.
"""

import numpy as np

from calc_core.arrays import Bools, dot, unit
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.ragged import matches

_SQUARE, _PARALLEL = 0.35, 0.995  # cosines: a frame may be skew to its girders by 20°
_SLIGHT = 0.34  # of the girder's depth: the deepest bar of a frame
_LEVER = 0.3  # of the girder's depth: the least distance between two bars at its web
_KNEE = 0.4  # of the longer bar, in plan: what reaches less far is a knee brace


def find_cross_frames(graph: Graph) -> Bools:
    """(members,): those that leave a web the same way as another, above or below it and aslant."""
    (a, b), bars = graph.pairs, graph.bars
    own, girder = graph.bar[a], graph.bar[b]
    rows = (graph.side[a] != INSIDE) & ~bars.upright[own] & (np.abs(bars.up[girder, 2]) > 0.9)
    rows &= np.abs(dot(bars.axis[own], bars.axis[girder])) < _SQUARE
    rows &= bars.size[own] < _SLIGHT * 2 * bars.half[girder, 1]
    a, own, girder = a[rows], own[rows], girder[rows]
    at_web = bars.point(own, bars.closest(own, girder))
    height = dot(at_web - bars.start[girder], bars.up[girder]) / (2 * bars.half[girder, 1])
    away = bars.axis[own] * (1.0 - 2 * graph.side[a])[:, None]
    plan, reach = unit(away * [1, 1, 0]), bars.length[own] * np.hypot(*away[:, :2].T)

    inside = np.flatnonzero(np.abs(height) <= 0.5)
    places = (graph.node[a] * len(bars) + girder)[inside]
    one, other = (inside[each] for each in matches(places, places))
    framed = (dot(plan[one], plan[other]) > _PARALLEL) & (dot(away[one], away[other]) < _PARALLEL)
    framed &= np.abs(height[one] - height[other]) > _LEVER
    framed &= np.minimum(reach[one], reach[other]) > _KNEE * np.maximum(reach[one], reach[other])
    in_frame = np.isin(one, other[framed])
    beside = other[in_frame & (dot(plan[one], plan[other]) > _PARALLEL)]
    return np.isin(np.arange(len(bars)), own[beside])
