"""The nodes that slide along a rigid floor, because their member is a chord.

A rigid floor that held every node of a truss's chord would keep it from shortening, and take all
its axial force. So the floor holds such a line of members across at every node, but along at one.
"""

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.geometry.groups import components
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure
from calc_core.ragged import best_of, marked, matches

_LEVEL, _UPRIGHT, _PLUMB = 0.05, 0.87, 0.995  # sines of a slope
_IN_LINE = 0.995  # the cosine of the kink between two elements of a line
_ACROSS = 0.1  # of its length: a bar that runs less far along a line cannot push it


def floor_slips(structure: Structure, mesh: Mesh, floor: Ints) -> Floats:
    """(nodes, 3, 3): the projection onto the directions in which each node slides on its floor."""
    slips = np.zeros((len(floor), 3, 3))
    if not (floor >= 0).any():
        return slips
    way, rise = mesh.axes[:, 0], np.abs(mesh.axes[:, 0, 2])
    roles = np.array([member.role.value for member in structure.members])[mesh.member]
    standing = (rise > _UPRIGHT) & np.isin(roles, [Role.COLUMN.value, Role.WALL.value])
    supported = marked(np.array([s.node for s in structure.supports], dtype=np.intp), len(floor))
    stack = components(len(floor), mesh.nodes[standing])
    grounded = np.isin(stack, stack[supported])
    # A diagonal from a column at another floor, or from the ground, braces the storey.
    near, far = mesh.nodes.ravel(), mesh.nodes[:, ::-1].ravel()
    rising = (rise >= _LEVEL).repeat(2) & (floor[near] >= 0)
    bracing = supported[far] | (grounded[far] & (floor[far] >= 0) & (floor[far] != floor[near]))
    # At a column, only a rafter or the column's own lean thrusts against the line.
    leans = ((rise < _PLUMB) & (roles != Role.BRACE.value)).repeat(2)
    thrusts = leans & (standing.repeat(2) | ~bracing)
    webs = np.flatnonzero(rising & np.where(grounded[near], thrusts, ~bracing))
    if not len(webs):
        return slips

    bare = np.array([not _has_flange(member) for member in structure.members])[mesh.member]
    level = np.flatnonzero((rise < _LEVEL) & bare)
    node, along = mesh.nodes[level].ravel(), way[level].repeat(2, axis=0)
    one, other = matches(node, node)
    straight = np.abs(dot(along[one], along[other])) > _IN_LINE
    line = components(len(level), np.c_[one, other][straight] // 2).repeat(2)
    end, web = matches(node, near[webs])
    web = webs[web] // 2
    pushes = (rise[web] > _PLUMB) | (np.abs(dot(along[end], way[web])) > _ACROSS)
    chords = np.isin(line, line[end[pushes]]) & (floor[node] >= 0)
    if not chords.any():
        return slips

    node, along, line = node[chords], along[chords] * [1, 1, 0], line[chords]
    line = np.unique(np.c_[line, floor[node]], axis=0, return_inverse=True)[1].ravel()
    steadied = marked(near[rising & bracing & ~standing.repeat(2)], len(floor))
    steadied[mesh.nodes[roles == Role.WALL.value]] = True
    slides = node != _anchors(mesh.points, node, line, steadied)[line]
    np.add.at(slips, node[slides], along[slides, :, None] * along[slides, None])
    return np.asarray(slips @ np.linalg.pinv(slips, 1 - _IN_LINE, hermitian=True)).round(12)


def _has_flange(member: Member) -> bool:
    """Whether the slab does work with it, being cast with it or held by studs."""
    studded = member.composite is not None and member.composite.has_studs
    return (
        studded or member.material.kind is MaterialKind.CONCRETE
    ) and member.role is not Role.CHORD


def _anchors(points: Floats, node: Ints, line: Ints, steadied: Bools) -> Ints:
    """The node of each line that stays held: at a brace or wall if it has one, near its middle."""
    middles = np.stack([np.bincount(line, x) / np.bincount(line) for x in points[node].T], axis=1)
    off = np.linalg.norm(points[node] - middles[line], axis=1)
    return np.asarray(node[best_of(line, steadied[node] * (off.max() + 1) - off, len(middles))])
