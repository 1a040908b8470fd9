"""Eccentricities that a file states as distances, while it draws the member from node to node."""

import math
from collections.abc import Mapping

import numpy as np

from calc_core.arrays import Floats, Vector, vector
from calc_core.framing.frame_questions import simplified
from calc_core.messages import say
from ifc_adapters.reading.analytical.bars import Bar, Bars
from ifc_adapters.reading.analytical.geometry import TOLERANCE
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.units import Entity


def move_off_nodes(scope: Scope, bars: Bars, nodes: Mapping[int | None, Vector]) -> None:
    """Move such a member's ends aside, which leaves a rigid offset to each node.

    The distances lead from the member to the node, in the member's axes. Exporters differ on
    that sense, so it is a question.
    """
    moves: dict[int, Floats] = {}
    for relation in scope.model.by_type("IfcRelConnectsWithEccentricity"):
        member, connection = relation.get_argument(4), relation.get_argument(5)
        distances = _distances(relation) * scope.model.units.length
        if not (member and connection and np.abs(distances[1:]).max() > TOLERANCE):
            continue
        index, node = bars.index.get(member.id()), nodes.get(connection.id())
        if index is None or node is None or not (bar := bars.all[index]).in_use:
            continue
        along, off_axis = bar.project(node)
        if off_axis > TOLERANCE:  # it is drawn as well
            continue
        ends = moves.setdefault(index, np.zeros((2, 3)))
        if min(along, bar.length - along) < abs(distances[0]) + TOLERANCE:
            ends[int(along > bar.length / 2)] = -distances[1:] @ bar.source_axes[1:]
    for index, ends in moves.items():
        _move(bars.all[index], ends)


def _distances(relation: Entity) -> Floats:
    constraint = relation.get_argument(10)
    if constraint is None or not constraint.is_a("IfcConnectionPointEccentricity"):
        return np.zeros(3)
    return np.array([constraint.get_argument(k) or 0.0 for k in (2, 3, 4)], dtype=float)


def _move(bar: Bar, ends: Floats) -> None:
    text = say("Its eccentricity is stated but not drawn, and was taken from it to its node.")
    bar.guesses.append(simplified("eccentricity", text))
    bar.start, bar.end = vector(bar.start + ends[0]), vector(bar.end + ends[1])
    bar.length = math.dist(bar.start, bar.end)
    bar.tilt = float(np.abs(ends @ np.subtract(bar.end, bar.start)).max()) / bar.length
    x = np.subtract(bar.end, bar.start) / bar.length * (-1 if bar.reversed else 1)
    up, z = (each - (each @ x) * x for each in (np.array(bar.up), bar.source_axes[2]))
    bar.up, z = vector(up / np.linalg.norm(up)), z / np.linalg.norm(z)
    bar.source_axes = np.array([x, np.cross(z, x), z])
