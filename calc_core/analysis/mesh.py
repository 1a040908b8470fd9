"""Members cut at their joints into elements, as arrays.

Bending has two planes: 0 is the major one (movement along z) and 1 the minor (along y).
"""

from dataclasses import dataclass

import numpy as np

from calc_core.analysis.properties import element_properties
from calc_core.arrays import Bools, Floats, Ints, Vector, as_array
from calc_core.geometry.frame import placements
from calc_core.model.member import Joint, Member
from calc_core.model.structure import Structure
from calc_core.ragged import firsts, spread

_SHORTEST = 1e-3  # m: the least length of an element, and the least offset that is meant
_STUB = 0.05  # m: an element this short always shears, or it would be too stiff to solve with


@dataclass(frozen=True, slots=True)
class Mesh:
    points: Floats  # (nodes, 3): the structure's nodes, then member ends that have none
    member_lengths: Floats  # (members,)
    first: Ints  # (members + 1,): each member's first element
    member: Ints
    start: Floats  # along the member
    span: Floats  # along the member; it differs from the length by rounding at most
    length: Floats
    axes: Floats  # (elements, 3, 3): local x, y and z
    nodes: Ints  # (elements, 2)
    offsets: Floats  # (elements, 2, 3): from each node to the element's end
    hinges: Ints  # (elements, 2): the number of the hinged joint at each end, or -1
    springs: Floats  # (elements, 2, 6)
    flexible: Floats  # (elements, 2): the shares of the length between which it bends
    ea: Floats
    gj: Floats
    ei: Floats  # (2, elements)
    shear_flexibility: Floats  # (2, elements): 1 / (G As)
    bowing: Floats  # (2, elements): the share of the axial force that bows the element
    expansion: Floats
    tension_only: Bools

    def __len__(self) -> int:
        return len(self.member)

    @property
    def directions(self) -> Floats:
        """(elements, 6, 3): what an end's two shifts, twist and two slopes are measured along."""
        x, y, z = self.axes[:, 0], self.axes[:, 1], self.axes[:, 2]
        return np.stack([x, z, y, x, -y, z], axis=1)

    def members_of(self, elements: Bools | Ints) -> tuple[int, ...]:
        return tuple(np.unique(self.member[elements]).tolist())


def is_analysed(member: Member) -> bool:
    return member.excluded is None and member.section is not None and bool(member.joints)


def build_mesh(structure: Structure, *, shear_deformation: bool) -> Mesh:
    points = list(structure.nodes)
    lengths = [member.length for member in structure.members]
    joints = [
        _joints_to_both_ends(member, length, points) if is_analysed(member) else ()
        for member, length in zip(structure.members, lengths, strict=True)
    ]
    counts = np.array([max(len(own) - 1, 0) for own in joints], dtype=np.intp)
    member, rank = spread(counts)
    row = (np.cumsum(counts > 0) - 1)[member]  # among the members that are analysed
    analysed = [m for m, own in zip(structure.members, joints, strict=True) if own]
    origin, tip, up = (each[row] for each in placements(analysed))
    ends = as_array((spring for m in analysed for end in m.ends for spring in end), 2, 6)[row]

    flat = as_array((n for own in joints for k in own for n in (k.node, k.at, k.hinged, k.zone)), 4)
    joint = (np.arange(len(member)) + row)[:, None] + np.arange(2)
    node_numbers, at, hinge_flags, zones = flat.T[:, joint]
    nodes = node_numbers.astype(np.intp)
    outer = np.stack([rank == 0, rank == counts[member] - 1], axis=1)
    member_length = np.array(lengths)[member]
    at = np.where(outer, member_length[:, None] * np.arange(2), at)
    own, shifts = element_properties(structure.members, member, at)
    hinged = (hinge_flags > 0) & ~outer
    hinges = np.full(nodes.shape, -1)
    hinges[hinged] = np.unique(joint[hinged], return_inverse=True)[1]

    coordinates = np.array(points, dtype=float).reshape(-1, 3)
    along = (tip - origin) / member_length[:, None]
    length, axes, offsets = _geometry(coordinates[nodes] - origin[:, None], at, along, up, shifts)
    springs = np.where(outer[:, :, None], ends, np.inf)
    rods = own.tension_only > 0
    _pin_rods(springs, nodes, outer, rods, len(coordinates))
    ei = own.e * np.maximum([own.i_major, own.i_minor], 1e-6 * own.area**2)
    _carry_offsets(structure, springs, nodes, hinged, axes, offsets, np.where(rods, 0, ei[0]))

    stub = length < _STUB
    shear_area = np.array([own.shear_area_major, own.shear_area_minor])
    shear_area = np.where(stub & (shear_area <= 0), own.area, shear_area)
    shears = (shear_area > 0) & (stub | shear_deformation)
    bowing = np.minimum(np.array([own.length_major, own.length_minor]) / length, 1.0) ** 2 * ~rods
    if structure.plane_normal is not None:
        bowing *= np.abs(axes[:, [2, 1]] @ np.array(structure.plane_normal)).T < 0.99
    return Mesh(
        points=coordinates,
        member_lengths=np.array(lengths, dtype=float),
        first=firsts(counts),
        member=member,
        start=at[:, 0],
        span=at[:, 1] - at[:, 0],
        length=length,
        axes=axes,
        nodes=nodes,
        offsets=offsets,
        hinges=hinges,
        springs=springs,
        flexible=_flexible_part(zones, length),
        ea=own.e * own.area,
        gj=own.g * np.maximum(own.j, 1e-8 * own.area**2),
        ei=ei,
        shear_flexibility=shears / np.where(shears, own.g * shear_area, 1.0),
        bowing=bowing,
        expansion=own.expansion,
        tension_only=rods,
    )


def _joints_to_both_ends(member: Member, length: float, points: list[Vector]) -> tuple[Joint, ...]:
    """The member's joints, with a new point at an end that overhangs them."""
    joints = member.joints
    if length <= 0:
        return ()
    if joints[0].at > _SHORTEST:
        joints = (Joint(len(points), 0.0), *joints)
        points.append(member.start)
    if joints[-1].at < length - _SHORTEST or len(joints) == 1:
        joints = (*joints, Joint(len(points), length))
        points.append(member.end)
    return joints


def _geometry(
    nodes: Floats, at: Floats, along: Floats, up: Floats, shifts: Floats
) -> tuple[Floats, Floats, Floats]:
    """Length, axes and offsets. An end that misses its node by rounding is moved onto it."""
    span = np.maximum(at[:, 1] - at[:, 0], _SHORTEST)
    ends = (at[:, :1] + span[:, None] * np.arange(2))[:, :, None] * along[:, None]
    ends += shifts @ np.stack([np.cross(up, along), up], axis=1)
    rounded = (np.linalg.norm(ends - nodes, axis=2) < _SHORTEST) & (span > _STUB)[:, None]
    ends = np.where(rounded[:, :, None], nodes, ends)
    chord = ends[:, 1] - ends[:, 0]
    length = np.linalg.norm(chord, axis=1)
    x = chord / length[:, None]
    y = np.cross(up, x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    return length, np.stack([x, y, np.cross(x, y)], axis=1), ends - nodes


def _flexible_part(zones: Floats, length: Floats) -> Floats:
    """A sliver stays flexible between zones that meet, or it would be too stiff to solve with."""
    shares = np.clip(zones / length[:, None], 0.0, 1.0)
    shares *= 0.98 / np.maximum(shares.sum(axis=1, keepdims=True), 0.98)
    return np.stack([shares[:, 0], 1 - shares[:, 1]], axis=1)


def _pin_rods(springs: Floats, nodes: Ints, outer: Bools, rods: Bools, count: int) -> None:
    """Tension-only members take no moment from the frame. Among themselves they keep their ends."""
    framed = np.bincount(nodes[~rods].ravel(), minlength=count) > 0
    alone = np.bincount(nodes.ravel(), minlength=count) == 1
    springs[rods[:, None] & outer & (framed | alone)[nodes], 4:] = 0.0


def _carry_offsets(
    structure: Structure,
    springs: Floats,
    nodes: Ints,
    hinged: Bools,
    axes: Floats,
    offsets: Floats,
    stiffness: Floats,
) -> None:
    """Fix a node with offsets that nothing keeps from turning to its stiffest pinned member.

    The joint is still a hinge, but its offsets no longer swing loose. Where only pins meet, the
    turn about that member's own axis is fixed to the next stiffest.
    """
    eccentric = np.isin(nodes, nodes[np.linalg.norm(offsets, axis=2) > _SHORTEST]) & ~hinged
    element, end = np.nonzero(eccentric)
    if not len(element):
        return
    node, bending = nodes[element, end], axes[element, 1:]
    holds = springs[element, end, 4:] > 0
    held = np.zeros((max(int(nodes.max()) + 1, len(structure.nodes)), 3, 3))
    np.add.at(held, node, np.einsum("ka,kai,kaj->kij", holds, bending, bending))
    for support in structure.supports:
        about = np.array(support.axes or np.eye(3))[np.array(support.stiffness[3:]) > 0]
        held[support.node] += about.T @ about
    order = np.lexsort((-stiffness[element], node))
    pins = np.asarray(~held.any(axis=(1, 2)))
    while len(order):
        first = np.unique(node[order], return_index=True)[1]
        best = order[first]
        axis = bending[best]
        loose = np.einsum("kai,kij,kaj->ka", axis, held[node[best]], axis) < 0.01
        which, plane = np.nonzero(loose)
        springs[element[best][which], end[best][which], 4 + plane] = np.inf
        held[node[best]] += np.einsum("ka,kai,kaj->kij", loose, axis, axis)
        order = np.delete(order, first)
        order = order[pins[node[order]] & (stiffness[element[order]] > 0)]
