"""A member's section as a beam: the plane in which it carries weight, and its sizes there."""

from typing import NamedTuple

from calc_core.arrays import Vector
from calc_core.codes.nbr6118.materials import Concrete
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape

MAJOR, MINOR = 4, 5  # among the springs of an end, and the columns of a diagram
_COVER = 0.05  # to the centre of the bars, unless the effective depth is stated
_BELOW = 0.3  # m: a column that reaches this far under a node holds it up


class Bending(NamedTuple):
    axis: int  # MAJOR, or MINOR for a section that lies flat
    sagging: float  # the sign that makes a sagging moment positive
    inertia: float
    depth: float
    width: float  # of the rectangle that stands for the section


def is_concrete(member: Member) -> bool:
    return member.material.kind is MaterialKind.CONCRETE


def reaches_under(column: Member, node: Vector) -> bool:
    """Whether it holds the node up, and does not merely stand on it."""
    return min(column.start[2], column.end[2]) + _BELOW < node[2]


def secant_share(member: Member) -> float:
    """Ecs / Eci. It is 1 for what is not concrete."""
    fck = member.material.fck
    return Concrete(fck).secant_share if fck and is_concrete(member) else 1.0


def is_upright(member: Member) -> bool:
    return member.role in (Role.COLUMN, Role.WALL)


def bending(member: Member) -> Bending:
    """Steel members and columns are connected about their major axis, however they lie."""
    section, (ux, uy, uz) = member.section, member.up
    assert section is not None
    dx, dy = member.end[0] - member.start[0], member.end[1] - member.start[1]
    yz = (ux * dy - uy * dx) / member.length
    if is_concrete(member) and not is_upright(member) and abs(yz) > abs(uz):
        mean = section.area / section.width
        return Bending(MINOR, 1.0 if yz > 0 else -1.0, section.i_minor, section.width, mean)
    webbed = section.shape in (Shape.I, Shape.TEE) and section.web > 0
    width = section.web if webbed else section.area / section.depth
    return Bending(MAJOR, -1.0 if uz > 0 else 1.0, section.i_major, section.depth, width)


def effective_depth(member: Member, depth: float) -> float:
    return member.concrete.effective_depth or usual_depth(depth)


def usual_depth(height: float) -> float:
    return max(height - _COVER, 0.8 * height)
