"""Cranked posts: sloping legs that nothing props, which the twist of a post swings about.

About a plumb post that swing lowers no weight. The leg's axial force does work in it, but its shear
undoes that work, and shear softens nothing in this analysis. So the swing is taken out of the leg's
rotation, but for the share that does lower weight. A horizontal push towards the post does work in
it too, and ``pushed_round`` says where that matters.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.geometry.groups import components
from calc_core.model.member import MAJOR, Role
from calc_core.model.structure import Structure
from calc_core.ragged import matches

_PLUMB, _LEVEL = 0.9986, 0.05  # sines of 87° and 3°
_SLIGHT = 0.1  # of the post's torsional stiffness

Branches = dict[int, tuple[int, int]]
"""For each node that one element alone carries: that element, and its other node."""


class Crank(NamedTuple):
    leg: int  # the sloping element
    post: list[int]  # the elements between it and the rest of the structure that swing it
    idle: list[float]  # of each one's swing, the share that is left out; negative if it runs away
    tip: int  # the leg's outer node


def find_cranks(structure: Structure, mesh: Mesh) -> Iterator[Crank]:
    along = mesh.axes[:, 0]
    sloping = (np.abs(along[:, 2]) > _LEVEL) & (np.abs(along[:, 2]) < _PLUMB)
    stem = _unpropped_branches(structure, mesh) if sloping.any() else {}
    for tip, (leg, inner) in stem.items():
        post, idle = [], []
        while sloping[leg] and inner in stem:
            (element, inner), outer = stem[inner], inner
            if share := _idle_share(along[leg], along[element]):
                post.append(element)
                idle.append(share if mesh.nodes[element, 1] == outer else -share)
        if post:
            yield Crank(leg, post, idle, tip)


def _idle_share(leg: Floats, post: Floats) -> float:
    """A twist θ lowers the tip of a unit leg by r_z θ² / 2, where r is its radius about the post.

    By the leg's axial force alone, it would seem to lower it by sin α r² θ² / 2.
    """
    radius = leg - (leg @ post) * post
    if radius @ radius < _LEVEL**2:
        return 0.0
    return float(1 - np.sqrt(np.clip(radius[2] / (leg[2] * (radius @ radius)), 0.0, 1.0)))


def _unpropped_branches(structure: Structure, mesh: Mesh) -> Branches:
    """Purlins prop no leg if they only link it to others that swing as freely."""
    held = {s.node for s in structure.supports if any(s.stiffness)}.union(*structure.diaphragms)
    links = _cross_links(structure, mesh)
    line = components(len(mesh.points), mesh.nodes[links])
    while True:
        stem = _free_branches(mesh, ~links, held)
        framed = np.setdiff1d(np.flatnonzero(~links), [element for element, _ in stem.values()])
        anchored = line[[*held, *mesh.nodes[framed].ravel()]]
        if not (props := links & np.isin(line[mesh.nodes[:, 0]], anchored)).any():
            return stem
        links &= ~props


def _cross_links(structure: Structure, mesh: Mesh) -> Bools:
    """(elements,): level purlins and pinned beams that are square to all else that they meet."""
    along, members = mesh.axes[:, 0], structure.members
    light = [m.role is Role.PURLIN or not (m.ends[0][MAJOR] or m.ends[1][MAJOR]) for m in members]
    links = np.array(light)[mesh.member] & (np.abs(along[:, 2]) < _LEVEL)
    own, others = np.flatnonzero(links), np.flatnonzero(~links)
    link, other = matches(mesh.nodes[own].ravel(), mesh.nodes[others].ravel())
    askew = np.abs(dot(along[own[link // 2]], along[others[other // 2]])) > _LEVEL
    return np.asarray(links & ~np.isin(mesh.member, mesh.member[own[link[askew] // 2]]))


def _free_branches(mesh: Mesh, counted: Bools, held: set[int]) -> Branches:
    meeting = np.bincount(mesh.nodes[counted].ravel(), minlength=len(mesh.points))
    tips, stem = [node for node in np.flatnonzero(meeting == 1).tolist() if node not in held], {}
    arms: defaultdict[int, dict[int, int]] = defaultdict(dict)  # by node, then by element
    for element, start, end in np.c_[: len(mesh), mesh.nodes][counted].tolist() if tips else ():
        arms[start][element], arms[end][element] = end, start
    while tips:
        if arms[tip := tips.pop()]:
            stem[tip] = element, inner = arms[tip].popitem()
            del arms[inner][element]
            if len(arms[inner]) == 1 and inner not in held:
                tips.append(inner)
    return stem


def swings(cranks: list[Crank], mesh: Mesh, elements: Ints, axes: Floats) -> sparse.csr_array:
    """(rows, elements): from twists, to the turn that they give these elements about these axes."""
    by_leg = {crank.leg: crank for crank in cranks}
    found = sparse.lil_array((len(elements), len(mesh)))
    for row in np.flatnonzero(np.isin(elements, list(by_leg))).tolist():
        crank = by_leg[elements[row]]
        found[row, crank.post] = dot(mesh.axes[crank.post, 0], axes[row]) * crank.idle
    return found.tocsr()


def pushed_round(structure: Structure, mesh: Mesh, applied: Floats) -> tuple[int, ...]:
    """The members of posts whose twist the loads (nodes, 3, combinations) would add to."""
    cranks, elements = list(find_cranks(structure, mesh)), []
    used = np.zeros((len(mesh) if cranks else 0, applied.shape[2]))  # of each one's GJ / L
    for crank in cranks:
        post, along = crank.post, mesh.axes[crank.post, 0]
        to_post = mesh.points[mesh.nodes[post, 0]] + mesh.offsets[post, 0] - mesh.points[crank.tip]
        inwards = to_post - dot(to_post, along)[:, None] * along
        used[post] += (mesh.length / mesh.gj)[post, None] * inwards[:, :2] @ applied[crank.tip, :2]
    for crank in cranks:
        if used[crank.post].sum(axis=0).max(initial=0.0) > _SLIGHT:
            elements += [*crank.post, crank.leg]
    return mesh.members_of(np.array(elements, dtype=np.intp))
