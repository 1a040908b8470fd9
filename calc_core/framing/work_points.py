"""Members drawn out to their work points, with a joint at each of their nodes."""

from dataclasses import replace

import numpy as np

from calc_core.arrays import Bools, Floats, dot, unit
from calc_core.framing.bars import Bars
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.framing.nodes import Stations, level_floors, place_nodes
from calc_core.model.member import Joint, Member, Role

_PASSES = 3  # a girder moves to its columns, then a beam to the girder, then a joist to the beam
_SHORTEST_SPAN = 0.02
_NEGLIGIBLE = 0.0125  # m of eccentricity


def snap(
    graph: Graph, stations: Stations, roles: list[Role], as_drawn: Bools
) -> tuple[Floats, Floats]:
    """The nodes, and both ends of each member: (members, 2, 3).

    Braces and webs go to their nodes. Any other end does so if the node lies within its section.
    What is left, such as the height of a purlin over its rafter, is a rigid offset. Members
    that stay ``as_drawn`` are only drawn out along their axes.
    """
    concentric = np.array([role in (Role.BRACE, Role.WEB) for role in roles])
    bars = level_floors(graph, np.array([role is Role.BEAM for role in roles]) & ~as_drawn)
    for _ in range(_PASSES):
        points = place_nodes(bars, stations)
        ends = _snapped_ends(bars, points[graph.end_nodes], concentric, as_drawn)
        bars = _through(bars, ends, ~concentric)
    return points, ends


def _snapped_ends(bars: Bars, nodes: Floats, concentric: Bools, as_drawn: Bools) -> Floats:
    start, axis = bars.start[:, None], bars.axis[:, None]
    on_axis = start + dot(nodes - start, axis)[..., None] * axis
    # A bar of a cross-frame ends over or under its node, at the girder's web.
    level = (axis * [1, 1, 0])[as_drawn]
    reach = dot((nodes - start)[as_drawn], level) / dot(level, level)
    on_axis[as_drawn] = start[as_drawn] + reach[..., None] * axis[as_drawn]
    gap = nodes - on_axis
    local = np.stack([dot(gap, bars.across[:, None]), dot(gap, bars.up[:, None])], axis=2)
    within = (np.abs(local) <= bars.half[:, None] + _NEGLIGIBLE).all(axis=2)
    distance = np.linalg.norm(gap, axis=2)
    within &= (distance < 0.031 * bars.length[:, None]) & ~bars.upright[:, None]
    within |= concentric[:, None] & (distance < 0.0525 + 0.21 * bars.length[:, None])
    within &= ~as_drawn[:, None]
    moved = np.where((within | (distance < 1e-3))[..., None], gap, 0.0)
    tilts = bars.level & ~concentric & (np.abs(moved[:, 0, 2] - moved[:, 1, 2]) > 1e-3)
    moved[tilts, :, 2] = 0.0
    return np.asarray(on_axis + moved)


def _through(bars: Bars, ends: Floats, chosen: Bools) -> Bars:
    """The chosen bars on the lines through these ends, each at the same place along its line."""
    axis = unit(ends[:, 1] - ends[:, 0])
    chosen = (chosen & (dot(axis, bars.axis) > 0.9))[:, None]
    start = ends[:, 0] + dot(bars.start - ends[:, 0], axis)[:, None] * axis
    axis = np.where(chosen, axis, bars.axis)
    up = unit(bars.up - dot(bars.up, axis)[:, None] * axis)
    return replace(bars, start=np.where(chosen, start, bars.start), axis=axis, up=up)


def collapsed(graph: Graph, ends: Floats) -> Bools:
    """The members that lie within one joint."""
    reach = dot(ends[:, 1] - ends[:, 0], graph.bars.axis)
    same = graph.end_nodes[:, 0] == graph.end_nodes[:, 1]
    return np.asarray(same | (reach < _SHORTEST_SPAN * np.bincount(graph.bar)))


def joined(
    members: list[Member], graph: Graph, points: Floats, ends: Floats, roles: list[Role]
) -> list[Member]:
    span = ends[:, 1] - ends[:, 0]
    axis, length = unit(span), np.linalg.norm(span, axis=1)
    up = unit(graph.bars.up - dot(graph.bars.up, axis)[:, None] * axis)
    at = dot(points[graph.node] - ends[graph.bar, 0], axis[graph.bar])
    inner: list[list[tuple[float, int, bool]]] = [[] for _ in members]
    rows = graph.side == INSIDE
    columns = (graph.bar, at, graph.node, _hinged(graph, roles))
    for bar, distance, node, hinged in zip(*(c[rows].tolist() for c in columns), strict=True):
        inner[bar].append((distance, node, hinged))
    aside = graph.bars.start + graph.bars.axis * graph.bars.length[:, None] / 2 - ends[:, 0]
    aside -= dot(aside, axis)[:, None] * axis
    result = []
    for member, role, (a, b), top, nodes, total, stops, shift in zip(
        members,
        roles,
        ends.tolist(),
        up.tolist(),
        graph.end_nodes.tolist(),
        length.tolist(),
        inner,
        aside.tolist(),
        strict=True,
    ):
        joints = (Joint(nodes[0], 0.0), *_spaced(stops, total), Joint(nodes[1], total))
        result.append(
            replace(
                member,
                start=tuple(a),
                end=tuple(b),
                up=tuple(top),
                role=role,
                joints=joints,
                drawn_aside=tuple(shift),
            )
        )
    return result


def _hinged(graph: Graph, roles: list[Role]) -> Bools:
    """Purlins and braces run past what they cross, unless it is they that carry it."""
    light = np.array([role in (Role.PURLIN, Role.BRACE, Role.WEB) for role in roles])[graph.bar]
    area = np.where(light, graph.bars.area[graph.bar].round(7), 1e3)
    rows = np.flatnonzero((graph.side == INSIDE) | ~light)
    order = rows[np.lexsort((-graph.bar[rows], area[rows]))]
    host = np.full(graph.node_count, -1)
    host[graph.node[order]] = order
    return np.asarray(light & (host[graph.node] != np.arange(len(light))))


def _spaced(stops: list[tuple[float, int, bool]], length: float) -> list[Joint]:
    joints, reached = [], 0.0
    for k, (at, node, hinged) in enumerate(sorted(stops)):
        reached = min(max(at, reached + _SHORTEST_SPAN), length - (len(stops) - k) * _SHORTEST_SPAN)
        joints.append(Joint(node, reached, hinged))
    return joints
