"""Variants of combinations with the notional loads that stand for a frame being out of plumb.

Each part of the structure is tilted by itself. Shares and flags are (combinations, parts).
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.parts import TWIST
from calc_core.analysis.state import State
from calc_core.arrays import Bools, Floats, Ints
from calc_core.messages import say
from calc_core.model.loads import Combination

_UP = (0.0, 0.0, 1.0)
_HEAVIER = 1.001


class Variants(NamedTuple):
    combinations: list[Combination]
    tilts: Floats  # (variants, parts, 3): notional force per unit of weight
    bases: Ints  # the combination that each is of


def weights(state: State) -> Floats:
    """(nodes, combinations): the downward load."""
    return np.maximum(-state.applied[:, 2], 0.0)


def push_directions(frame: Frame, state: State) -> Floats:
    """(combinations, parts, 3): that of the resultant horizontal load."""
    push = _pushes(frame, state)
    return np.asarray(push / np.linalg.norm(push, axis=2, keepdims=True).clip(1e-300))


def is_pushed(frame: Frame, state: State, share: float) -> Bools:
    """Whether the horizontal load is already more than this share of the weight."""
    least = frame.parts.summed(share * weights(state) + 1e-9 * np.abs(state.applied).sum(axis=1))
    return np.asarray(np.linalg.norm(_pushes(frame, state), axis=2) > least.T)


def is_heavier(frame: Frame, state: State, others: Bools) -> Bools:
    """Whether a part weighs more than in any of these other combinations."""
    weight = frame.parts.summed(weights(state)).T
    return np.asarray(weight > _HEAVIER * (weight * others).max(axis=0, initial=0.0))


def is_heaviest(frame: Frame, state: State, among: Bools) -> Bools:
    weight = frame.parts.summed(weights(state)).T * among
    most = _HEAVIER * weight > weight.max(axis=0, initial=0.0)
    first = most & (np.cumsum(most, axis=0) == 1)
    return np.asarray(among & (first))


def is_patterned(frame: Frame, state: State) -> Bools:
    """Whether each combination is another with part of its live load taken off."""
    cases = frame.structure.cases
    return np.array([any(cases[k].pattern for k, _ in c.factors) for c in state.combinations], bool)


def each_way(frame: Frame, state: State, shares: Floats) -> Variants:
    """The combinations that have a share, tilted along and against each axis of each part."""
    normal = frame.structure.plane_normal
    ways = {"X": frame.parts.axes[:, 0], "Y": frame.parts.axes[:, 1]}
    if normal is not None:
        along = np.cross(normal, _UP)
        axis = int(np.argmax(np.abs(along)))
        ways = {"XY"[axis]: along * np.sign(along[axis]) / max(np.linalg.norm(along), 1e-9)}
    tilts = [
        (column, f"{mark}{axis}", sign * shares[column, :, None] * way)
        for column in np.flatnonzero(shares.any(axis=1)).tolist()
        for axis, way in ways.items()
        for mark, sign in (("+", 1), ("-", -1))
    ]
    return _variants(frame, state, tilts)


def with_the_push(frame: Frame, state: State, shares: Floats) -> Variants:
    """The combinations that have a share, tilted the way that they are already pushed."""
    tilts = shares[..., None] * push_directions(frame, state)
    return _variants(frame, state, [(column, "", tilt) for column, tilt in enumerate(tilts)])


def with_the_lean(frame: Frame, state: State, shares: Floats, tilted: State) -> Variants:
    """Those that lean further than any that is ``tilted`` already, tilted the way that they lean.

    A canopy with live load on one wing does, though it weighs less than with load on both.
    """
    lean = _leans(frame, state)
    size = np.linalg.norm(lean, axis=2)
    further = size > np.linalg.norm(_leans(frame, tilted), axis=2).max(axis=0, initial=0.0)
    tilts = (shares * further / size.clip(1e-300))[..., None] * lean
    return _variants(frame, state, [(column, "", tilt) for column, tilt in enumerate(tilts)])


def across_the_push(frame: Frame, state: State, shares: Floats) -> Variants:
    """The same, tilted to either side: a push along X says nothing of sway along Y."""
    tilts, across = [], shares[..., None] * np.cross(_UP, push_directions(frame, state))
    for column in np.flatnonzero(shares.any(axis=1) & (frame.structure.plane_normal is None)):
        way = across[column, shares[column].argmax()]
        axis = int(np.abs(way).argmax())
        for mark, sign in (("+", 1), ("-", -1)):
            tilts.append(
                (int(column), mark + "XY"[axis], sign * np.sign(way[axis]) * across[column])
            )
    return _variants(frame, state, tilts)


def twisted(frame: Frame, state: State, shares: Floats, senses: str = "+-") -> Variants:
    """The same, twisted in plan: no lean stirs a floor whose bracing resists all but its twist."""
    twists = shares[..., None] * np.eye(3)[TWIST] * (frame.structure.plane_normal is None)
    tilts = [
        (column, f"{mark}RZ", twist if mark == "+" else -twist)
        for column, twist in enumerate(twists)
        for mark in senses
    ]
    return _variants(frame, state, tilts)


def _pushes(frame: Frame, state: State) -> Floats:
    return np.asarray(frame.parts.summed(state.applied).transpose(2, 0, 1) * [1.0, 1.0, 0.0])


def _leans(frame: Frame, state: State) -> Floats:
    """(combinations, parts, 3): each weight times its sway, summed."""
    moments = frame.displacements(state.unknowns)[:, :3] * weights(state)[:, None]
    return np.asarray(frame.parts.summed(moments).transpose(2, 0, 1) * [1.0, 1.0, 0.0])


def _variants(frame: Frame, state: State, tilts: Sequence[tuple[int, str, Floats]]) -> Variants:
    """Those that change something: the part has height, and some weight on it can sway."""
    parts, weight = frame.parts, weights(state)
    rising = frame.mesh.nodes[np.abs(frame.mesh.axes[:, 0, 2]) > 0.02, 0]
    freedom = abs(frame.node_map).sum(axis=1).reshape(-1, 6)[:, :3]
    freedom = freedom * np.isin(parts.of, parts.of[rising])[:, None]
    kept = [
        (column, way, tilt)
        for column, way, tilt in tilts
        if tilt.any()
        and weight[:, column] @ (freedom * np.abs(parts.leans(tilt))).sum(axis=1)
        > 1e-9 * weight[:, column].sum()
    ]
    combinations = []
    for column, way, _ in kept:
        base = state.combinations[column]
        name = say("{name} + notional {way}", name=base.name, way=way).rstrip()
        combinations.append(replace(base, name=name))
    return Variants(
        combinations,
        np.array([tilt for _, _, tilt in kept]).reshape(-1, len(parts), 3),
        np.array([column for column, _, _ in kept], dtype=np.intp),
    )
