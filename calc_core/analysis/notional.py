"""Variants of combinations with the notional loads that stand for a frame being out of plumb."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame, State
from calc_core.arrays import Bools, Floats, Ints
from calc_core.messages import say
from calc_core.model.loads import Combination

Variants = tuple[list[Combination], Floats, Ints]
"""The variants, the notional force of each per unit of weight, and the combination it is of."""


def weights(state: State) -> Floats:
    """(nodes, combinations): the downward load."""
    return np.maximum(-state.applied[:, 2], 0.0)


def pushes(state: State) -> Floats:
    """(combinations, 3): the resultant horizontal load."""
    resultant: Floats = state.applied.sum(axis=0).T * [1.0, 1.0, 0.0]
    return resultant


def is_pushed(state: State, share: float) -> Bools:
    """Whether each combination's horizontal load is already more than this share of its weight."""
    least = share * weights(state).sum(axis=0) + 1e-9 * np.abs(state.applied).sum(axis=(0, 1))
    pushed: Bools = np.linalg.norm(pushes(state), axis=1) > least
    return pushed


def is_patterned(frame: Frame, state: State) -> Bools:
    """Whether each combination is another with part of its live load taken off, and sways less."""
    cases = frame.structure.cases
    return np.array([any(cases[k].pattern for k, _ in c.factors) for c in state.combinations], bool)


def each_way(frame: Frame, state: State, shares: Floats) -> Variants:
    """The combinations that have a share, tilted along and against each horizontal axis."""
    normal = frame.structure.plane_normal
    ways = {"X": np.array([1.0, 0.0, 0.0]), "Y": np.array([0.0, 1.0, 0.0])}
    if normal is not None:
        along = np.cross(normal, (0.0, 0.0, 1.0))
        axis = int(np.argmax(np.abs(along)))
        ways = {"XY"[axis]: along * np.sign(along[axis]) / max(np.linalg.norm(along), 1e-9)}
    tilts = [
        (column, f"{mark}{axis}", sign * shares[column] * way)
        for column in np.flatnonzero(shares).tolist()
        for axis, way in ways.items()
        for mark, sign in (("+", 1), ("-", -1))
    ]
    return _variants(frame, state, tilts)


def with_the_push(frame: Frame, state: State, shares: Floats) -> Variants:
    """The combinations that have a share, tilted the way that they are already pushed."""
    push = pushes(state)
    tilts = [
        (column, "", shares[column] * push[column] / np.linalg.norm(push[column]))
        for column in np.flatnonzero(shares).tolist()
    ]
    return _variants(frame, state, tilts)


def _variants(frame: Frame, state: State, tilts: list[tuple[int, str, Floats]]) -> Variants:
    """Those that change something: the frame has height, and some weight on it can sway."""
    weight, upright = weights(state), (np.abs(frame.mesh.axes[:, 0, 2]) > 0.02).any()
    freedom = abs(frame.node_map).sum(axis=1).reshape(-1, 6)[:, :3]
    kept = [
        (column, way, tilt)
        for column, way, tilt in tilts
        if upright and weight[:, column] @ (freedom @ np.abs(tilt)) > 1e-9 * weight[:, column].sum()
    ]
    combinations = []
    for column, way, _ in kept:
        base = state.combinations[column]
        name = say("{name} + notional {way}", name=base.name, way=way).rstrip()
        combinations.append(replace(base, name=name))
    return (
        combinations,
        np.array([tilt for _, _, tilt in kept]).reshape(-1, 3),
        np.array([column for column, _, _ in kept], dtype=np.intp),
    )
