"""The stretches of a member that lie inside the columns and beams that it is joined to."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.arrays import Floats, Vector
from calc_core.checks.precast.beams import is_upright, reaches_under
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure

_IN_LINE = 0.95  # cosine


class Zone(NamedTuple):
    start: float  # along the member; it may lie beyond its ends
    end: float
    direct: bool  # a column holds the member up there


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def drawn_ends(member: Member) -> Floats:
    """(2, 3): its axis among the slabs, walls and bars. The analysed one may have been levelled."""
    return np.asarray(np.add([member.start, member.end], member.drawn_aside))


class Joints:
    """What meets at each node."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.in_floors = structure.rigid_floor_nodes()
        self.supported = {support.node for support in structure.supports}
        self.at: defaultdict[int, list[int]] = defaultdict(list)
        self.axes: dict[int, tuple[Vector, Vector, Vector]] = {}  # each member's x, y and z
        for index, member in enumerate(structure.members):
            if is_analysed(member) and (length := member.length):
                x, y, z = ((b - a) / length for a, b in zip(member.start, member.end, strict=True))
                u, v, w = member.up
                self.axes[index] = (
                    (x, y, z),
                    (v * z - w * y, w * x - u * z, u * y - v * x),
                    member.up,
                )
                for joint in member.joints:
                    self.at[joint.node].append(index)

    def crossing(self, index: int, node: int) -> list[int]:
        """The members at a node that do not continue this one."""
        axis = self.axes[index][0]
        return [k for k in self.at[node] if abs(dot(axis, self.axes[k][0])) < _IN_LINE]

    def extent(self, index: int, node: int, other: int) -> tuple[float, float]:
        """Along a member, the faces of another that meets it at a node."""
        member, host = self.structure.members[index], self.structure.members[other]
        assert host.section is not None
        axis, (along, y, z) = self.axes[index][0], self.axes[other]
        at = next(joint.at for joint in host.joints if joint.node == node)
        centre = dot(host.start, axis) + at * dot(along, axis) - dot(member.start, axis)
        half = (abs(dot(y, axis)) * host.section.width + abs(dot(z, axis)) * host.section.depth) / 2
        return centre - half, centre + half

    def zones(self, index: int) -> list[Zone]:
        """Of a beam: the columns that it meets anywhere, and whatever it ends in."""
        members, found = self.structure.members, []
        own = members[index].joints
        for joint in own:
            for other in self.crossing(index, joint.node):
                host = members[other]
                if host.role is Role.WALL or not (is_upright(host) or joint in (own[0], own[-1])):
                    continue
                direct = self.holds_up(other, joint.node)
                found.append(Zone(*self.extent(index, joint.node, other), direct))
        return found

    def holds_up(self, index: int, node: int) -> bool:
        """Whether a member is a column under a node, and does not merely stand on it."""
        member = self.structure.members[index]
        return member.role is Role.COLUMN and reaches_under(member, self.structure.nodes[node])
