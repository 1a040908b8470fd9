"""Snap-through: struts at a shallow angle shorten as they turn, and lose their hold on a joint.

The second-order analysis leaves that shortening out. So where a structure is soft enough, its
equilibrium is sought again with it, from an imperfect shape.
"""

import numpy as np

from calc_core.analysis.direct import REDUCTION
from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import Buckling
from calc_core.analysis.state import State
from calc_core.arrays import Bools, Floats

_SOFT = 10.0  # a two-bar arch snaps at a fifth of its buckling load
_IMPERFECTION = 1 / 500  # rad
_AFFORDABLE = 100_000  # elements times combinations
_MOST_STEPS = 60
_RUNS_AWAY = 3.0  # a two-bar arch has turned 2.2 times its linear amount when it snaps


def snap_through(frame: Frame, state: State, buckling: Buckling | None) -> Buckling | None:
    """The factor on the loads at which it happens with 0.8 of the stiffness, if under 1."""
    if buckling is None or not 1 < buckling.factor < _SOFT:
        return None
    names = np.array([combination.name for combination in state.combinations])
    few = len(frame.mesh) * len(names) < _AFFORDABLE
    columns = np.flatnonzero(state.stable & (few | (names == buckling.combination)))
    if not len(columns):
        return None
    linear = frame.first_order([state.combinations[c] for c in columns], state.tilts[columns])
    reduced = np.ones(len(frame.parts))
    np.minimum.at(reduced, frame.parts.of[frame.mesh.nodes[:, 0]], frame.elements.axial)
    more = reduced[frame.parts.of[frame.mesh.nodes[:, :1]]] / REDUCTION
    count = len(frame.mesh)
    turns = (frame.freedoms.chords @ linear.unknowns).reshape(2, count, -1)
    turns, axial = turns * more, linear.axial * more
    snaps = _snapping(frame, turns, axial)
    if not snaps.any():
        return None
    worst = int(np.argmax(np.abs(turns).max(axis=0).max(axis=0) * snaps.any(axis=0)))
    shares = np.linspace(0.1, 1.0, 46)
    ladder = _snapping(frame, turns[..., [worst]] * shares, axial[:, [worst]] * shares)
    factor = min(float(shares[ladder.any(axis=0).argmax()]), 0.99)
    return Buckling(factor, str(names[columns[worst]]), frame.mesh.members_of(snaps.nonzero()[0]))


def _snapping(frame: Frame, turns: Floats, axial: Floats) -> Bools:
    """(elements, columns): the struts that run away with their shortening, and not without it."""
    plain, shortened = (_turned(frame, turns, axial, shortens=s) for s in (False, True))
    away = (shortened > _RUNS_AWAY * plain + 5 * _IMPERFECTION) & (axial < 0)
    work = -axial * frame.mesh.length[:, None] * shortened**2 * away
    part, most = frame.parts.of[frame.mesh.nodes[:, 0]], np.zeros((len(frame.parts), len(work.T)))
    np.maximum.at(most, part, work)
    return np.asarray(away & (work > 0.1 * most[part]))


def _turned(frame: Frame, turns: Floats, axial: Floats, *, shortens: bool) -> Floats:
    """How far each chord turns. ``turns`` (2, elements, columns) and ``axial`` are first-order."""
    count, length = len(frame.mesh), frame.mesh.length[:, None]
    stretches, chords = frame.freedoms.stretches, frame.freedoms.chords
    stiffness = frame.elements.elastic.diagonal[:count] * (axial < 0) * shortens
    initial = turns * np.minimum(_IMPERFECTION / np.hypot(*turns).clip(1e-300), 1.0)
    turned, force = turns, axial.clip(max=0.0)
    for _ in range(_MOST_STEPS):
        drawn_in = length * (turned * (turned / 2 + initial)).sum(axis=0)
        relief = np.minimum(stiffness * drawn_in, -force)
        leaning = ((force + relief) * length * (turned + initial)).reshape(2 * count, -1)
        moved = -frame.stiffness.solve(stretches.T @ relief + chords.T @ leaning)
        force = (axial + stiffness * (stretches @ moved)).clip(axial - stiffness * length, 0.0)
        turned, before = (turns + (chords @ moved).reshape(turns.shape)).clip(-1, 1), turned
        if np.abs(turned - before).max() < 1e-5:
            break
    return np.asarray(np.hypot(*turned))
