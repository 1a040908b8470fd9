"""How much second-order effects add to the sway, in each direction of each frame.

A *frame* is what columns, floors, and members along a direction make sway together in it.
"""

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.freedoms import matrix
from calc_core.analysis.notional import push_directions, weights
from calc_core.analysis.parts import joined
from calc_core.analysis.state import State
from calc_core.arrays import Bools, Floats, Ints

SMALL_SWAY, MEDIUM_SWAY = 1.1, 1.4
_TELLING = 0.02, 0.2  # of the greatest sway of its part, and of its frame in that combination


def sway_class(ratio: float) -> str:
    """NBR 8800:2008 4.9.4."""
    return "small" if ratio <= SMALL_SWAY else "medium" if ratio <= MEDIUM_SWAY else "large"


def sway_ratios(
    frame: Frame, first: State, second: State, *, pushed: Bools, bases: Ints, by_storey: bool
) -> Floats:
    """For each part, the greatest second-order over first-order sway of a floor; 0 if none sways.

    It is measured where ``pushed`` (combinations, parts), and in the last combinations, which are
    notional variants of ``bases``. Their sway is counted from their base's.
    """
    count, parts, weight = len(first.combinations), frame.parts, weights(first) + 1e-9
    variants = np.arange(count - len(bases), count)
    push, stable = push_directions(frame, first), second.stable.copy()
    push[: len(pushed)] *= pushed[..., None]
    tilts = first.tilts[variants]
    push[variants] = tilts / np.linalg.norm(tilts, axis=2, keepdims=True).clip(1e-300)
    stable[variants] &= stable[bases]
    push = push[:, parts.of] * stable[:, None, None]
    moved = np.stack([frame.displacements(state.unknowns)[:, :3] for state in (first, second)])
    moved[..., variants] -= moved[..., bases]
    along = np.einsum("onic,cni->onc", moved, push)
    ratios = np.zeros(len(parts))
    for axis in parts.axes[parts.of].swapaxes(0, 1):
        node, floor, sways_with, part = _floors(frame, axis)
        on_floor = matrix(np.ones(1), floor, node, (len(part), len(weight)))
        facing = np.abs(np.einsum("cni,ni->nc", push, axis)) > 0.7
        sways = np.array([on_floor @ (weight * own * facing) for own in along]) / (
            on_floor @ weight
        )
        if by_storey:
            sways[:, 1:] -= sways[:, :-1] * (np.diff(sways_with) == 0)[:, None]
        for columns in (np.arange(len(pushed)), variants):
            before, after = sways[..., columns]
            sizes, in_part = np.abs(before), np.zeros(len(parts))
            in_frame = np.zeros((sways_with.max(initial=0) + 1, len(columns)))
            np.maximum.at(in_part, part, sizes.max(axis=1, initial=0.0))
            np.maximum.at(in_frame, sways_with, sizes)
            telling = sizes > np.maximum(_TELLING[0] * in_part[part, None], 1e-9)
            telling &= sizes >= _TELLING[1] * in_frame[sways_with]
            grown = np.maximum(after[telling] / before[telling], 1.0)
            np.maximum.at(ratios, part[np.nonzero(telling)[0]], grown)
    return ratios


def twist_ratios(frame: Frame, first: State, second: State, bases: Ints) -> Floats:
    """The same of each part's twist in plan, in the last combinations: twisted ``bases``."""
    parts, count = frame.parts, len(first.combinations)
    probes = np.arange(count - len(bases), count)
    pushes = parts.leans(first.tilts[probes]).transpose(1, 2, 0) * weights(first)[:, None, probes]
    works = []
    for state in (first, second):
        moved = frame.displacements(state.unknowns[:, probes] - state.unknowns[:, bases])[:, :3]
        works.append(parts.summed((pushes * moved).sum(axis=1)))
    before, after = works
    telling = (before > 1e-12) & second.stable[probes] & second.stable[bases]
    return np.asarray((after / np.where(telling, before, np.inf)).max(axis=1, initial=0.0))


def _floors(frame: Frame, axis: Floats) -> tuple[Ints, Ints, Ints, Ints]:
    """Nodes and the floor of each; then each floor's frame and part. Floors rise within a frame.

    ``axis`` is the direction at each node. A frame with no levels is one floor.
    """
    structure, mesh = frame.structure, frame.mesh
    sideways = np.cross((0.0, 0.0, 1.0), axis[mesh.nodes[:, 0]])
    label = joined(structure, mesh, np.abs((mesh.axes[:, 0] * sideways).sum(axis=1)) < 0.95)
    level = np.zeros(len(label), dtype=np.intp)
    for number, own in enumerate(structure.levels[1:], start=1):
        level[list(own.nodes)] = number
    counted = (level > 0) | ~np.isin(label, label[level > 0])
    counted &= np.isin(label, label[[support.node for support in structure.supports]])
    node = np.intersect1d(np.flatnonzero(counted), mesh.nodes)
    keys = label[node] * (level.max(initial=0) + 1) + level[node]
    _, first, floor = np.unique(keys, return_index=True, return_inverse=True)
    return node, floor, label[node[first]], frame.parts.of[node[first]]
