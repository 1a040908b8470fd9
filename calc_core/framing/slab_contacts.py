"""What lies under a slab, and which of it the slab touches."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.arrays import Bools, Floats, Ints
from calc_core.framing.decks import EDGE_REACH, FLOOR_DEPTH, SAME_PLANE
from calc_core.geometry.frame import Frame
from calc_core.geometry.panels import normal_of
from calc_core.geometry.shapes import Shape
from calc_core.model.structure import Panel

_PACKING = 0.105  # m of ribs, packing or mortar between a slab and a member that carries it
_MONOLITHIC = 0.0055  # m between a slab and an upstand beam
_LEANS_AT_MOST = 0.055  # m by which a member may reach into one that lies on it


class Contacts(NamedTuple):
    """Spans. Those that are neither ``touching`` nor ``clear`` lie under others that touch."""

    beneath: Ints
    touching: Ints
    clear: Ints  # nothing is drawn between them and the slab


def spans_near(frame: Frame, panels: Sequence[Panel], domain: Shape, plane: Floats) -> Ints:
    """The spans of beams that lie within a floor's depth of the slabs, and under them in plan."""
    half = max(panel.thickness for panel in panels) / 2
    drop = frame.points[..., :2] @ plane[:2] + plane[2] - frame.points[..., 2]
    reach = half + frame.depth[frame.member, None] / 2 + SAME_PLANE
    near = (drop < np.maximum(reach, half + FLOOR_DEPTH)) & (drop > -reach)
    feet = np.isin(frame.ends, frame.feet_on({panel.identity.step_id for panel in panels}))
    lies_on_it = np.isin(frame.member, frame.member[feet.any(axis=1) & (drop.max(axis=1) < -half)])
    spans = np.flatnonzero(frame.carrier & near.all(axis=1) & ~lies_on_it)
    return np.asarray(spans[shapely.intersects(domain, frame.plan_lines(spans))])


def columns_near(frame: Frame, panels: Sequence[Panel], plane: Floats) -> tuple[Ints, Ints]:
    """The spans of columns that end at the slabs, and which end, from the nearest on.

    A post that stands on a slab does not hold it up.
    """
    half = max(panel.thickness for panel in panels) / 2
    drop = (frame.nodes[:, :2] @ plane[:2] + plane[2] - frame.nodes[:, 2])[frame.ends]
    near = frame.upright[:, None] & (np.abs(drop) < half + FLOOR_DEPTH)
    feet = np.isin(frame.ends, frame.feet_on({panel.identity.step_id for panel in panels}))
    near &= ~(feet & (drop[:, ::-1] < drop))
    span, end = np.nonzero(near)
    order = np.argsort(np.abs(drop[span, end]).round(3), kind="stable")
    return span[order], end[order]


def find_contacts(frame: Frame, panels: Sequence[Panel], shapes: Shape, spans: Ints) -> Contacts:
    """Each slab rests on the members nearest to it, unless the settings say which."""
    if not len(spans):
        return Contacts(spans, spans, spans)
    lines = frame.plan_lines(spans)
    panel, row = shapely.STRtree(lines).query(shapes, "dwithin", 2 * EDGE_REACH)
    gap = _gaps(frame, panels, panel, spans[row])
    least = np.full(len(panels), np.inf)
    np.minimum.at(least, panel, gap)
    touches = np.isin(np.arange(len(spans)), row[gap < np.maximum(least[panel], 0) + _PACKING])
    members = frame.structure.members
    stated = [members[index].carries_slab for index in frame.member[spans].tolist()]
    open_ = np.array([each is None for each in stated])
    touches = np.where(open_, touches, [bool(each) for each in stated])
    clear = open_ & ~touches & np.isin(np.arange(len(spans)), row[np.isfinite(gap)])
    if clear.any():
        clear &= ~_lie_under(frame, spans, lines, touches)
    return Contacts(spans, spans[touches], spans[clear])


def _gaps(frame: Frame, panels: Sequence[Panel], panel: Ints, span: Ints) -> Floats:
    """The clear distance between each slab and the body of a member, as they are drawn.

    It is infinite for a member that lies clear above the slab.
    """
    normal = np.array([normal_of(each.outline) for each in panels])[panel]
    origin = np.array([each.outline[0] for each in panels])[panel]
    half = np.array([each.thickness / 2 for each in panels])[panel]
    member = frame.member[span]
    middle = frame.points[span].mean(axis=1) + frame.drawn_aside[member]
    height = ((middle - origin) * normal).sum(axis=1)
    gap = np.abs(height) - half - frame.extent(member, normal)
    return np.where((height > 0) & (gap > _MONOLITHIC), np.inf, gap)


def _lie_under(frame: Frame, spans: Ints, lines: Shape, touches: Bools) -> Bools:
    """The spans of members that have one of the touching ones above them, as a girder has."""
    low, high = shapely.STRtree(lines).query(lines, "dwithin", SAME_PLANE)
    low, high = low[touches[high]], high[touches[high]]
    where = shapely.get_point(shapely.shortest_line(lines[low], lines[high]), 0)
    heights = []
    for rows in (low, high):
        along = np.nan_to_num(shapely.line_locate_point(lines[rows], where, normalized=True))
        member = frame.member[spans[rows]]
        axis = frame.on_span(spans[rows], along)[:, 2] + frame.drawn_aside[member, 2]
        heights.append((axis, frame.extent(member, np.array([0.0, 0.0, 1.0]))))
    (lower, reach_up), (upper, reach_down) = heights
    under = low[lower + reach_up < upper - reach_down + _LEANS_AT_MOST]
    return np.isin(frame.member[spans], frame.member[spans[under]])
