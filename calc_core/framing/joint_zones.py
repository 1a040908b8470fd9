"""The size of moment joints, as rigid zones in the beams and columns that meet there."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.arrays import Floats, Ints
from calc_core.model.member import MAJOR, Member, Role
from calc_core.model.structure import Structure
from calc_core.ragged import matches

_MOST_OF_A_SPAN = 0.4
_CROSSING = 0.5  # cosine between two axes, below which one member stands across the other


def with_joint_zones(structure: Structure, share: float) -> Structure:
    """Stiffen ``share`` of each beam's length inside a column, and of each column's in a beam.

    A member that stops short of its node is already rigid that far, so its zone is less.
    """
    if share == 0:
        return structure
    members = list(structure.members)
    rows = [(index, k) for index, member in enumerate(members) for k in _moment_joints(member)]
    if not rows:
        return structure
    own = [members[index] for index, _ in rows]
    joints = [members[index].joints[k] for index, k in rows]
    nodes = np.array([joint.node for joint in joints])
    start = np.array([member.start for member in own])
    axis = np.array([member.end for member in own]) - start
    axis /= np.linalg.norm(axis, axis=1, keepdims=True)
    along = ((np.array(structure.nodes)[nodes] - start) * axis).sum(axis=1)
    short = np.abs(along - [joint.at for joint in joints])
    zones = share * np.maximum(_buried(own, nodes, axis) - short, 0.0)
    for (index, k), zone in zip(rows, zones.tolist(), strict=True):
        if zone:
            members[index] = _with_zone(members[index], k, zone)
    return replace(structure, members=tuple(members))


def _moment_joints(member: Member) -> list[int]:
    if member.role not in (Role.BEAM, Role.COLUMN) or not is_analysed(member):
        return []
    pinned = [
        at for at, end in zip((0.0, member.length), member.ends, strict=True) if not end[MAJOR]
    ]
    return [
        k
        for k, joint in enumerate(member.joints)
        if not joint.hinged and all(abs(joint.at - at) > 1e-3 for at in pinned)
    ]


def _buried(members: list[Member], nodes: Ints, axis: Floats) -> Floats:
    """Half the greatest size, along each member, of those of the other role at its node."""
    one, other = matches(nodes, nodes)
    up = np.array([member.up for member in members])
    sizes = np.array([(m.section.depth, m.section.width) for m in members if m.section])
    sides = np.stack([up, np.cross(up, axis)], axis=1)
    size = (np.abs(np.einsum("psi,pi->ps", sides[other], axis[one])) * sizes[other]).sum(axis=1)
    column = np.array([member.role is Role.COLUMN for member in members])
    across = np.abs((axis[one] * axis[other]).sum(axis=1)) < _CROSSING
    greatest = np.zeros(len(members))
    np.maximum.at(greatest, one, size * (across & (column[one] != column[other])))
    return greatest / 2


def _with_zone(member: Member, k: int, zone: float) -> Member:
    joints = list(member.joints)
    gaps = (abs(other.at - joints[k].at) for other in joints[max(k - 1, 0) : k + 2])
    span = min((gap for gap in gaps if gap), default=member.length)
    joints[k] = replace(joints[k], zone=min(zone, _MOST_OF_A_SPAN * span))
    return replace(member, joints=tuple(joints))
