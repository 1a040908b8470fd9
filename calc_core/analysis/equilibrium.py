"""Equilibrium of many combinations at once, by conjugate gradients on the potential energy.

One elastic factorisation preconditions them all. Tension-only members enter through the line
search, so they go slack and come back without any refactoring or cycling.
"""

import numpy as np

from calc_core.analysis.elements import Tangent
from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats, Ints

_MOST_STEPS = 1000
_ROUNDING = 1e-10  # a share of the first out-of-balance load that is not worth another solve
_LAST_STEP = 10.0  # this near the tolerance one more step is taken, and not confirmed by a solve
_RUNAWAY = 1e9  # a step this many times the elastic one has met no resistance


def dot(a: Floats, b: Floats) -> Floats:
    """Column by column."""
    result: Floats = np.einsum("ic,ic->c", a, b)
    return result


def minimise(
    stiffness: Stiffness,
    freedoms: Freedoms,
    tangent: Tangent,
    *,
    loads: Floats,
    locked: Floats,
    rods: Ints,
    propping: Bools,
    start: Floats,
    wanted: Bools,
    tolerance: float,
) -> tuple[Floats, Bools]:
    """The unknowns at equilibrium, and which of the wanted combinations have none.

    ``locked`` are the element forces with the nodes held, and ``rods`` the tension-only elements.
    Those that are ``propping`` (rods, combinations) push all the same.
    """
    unknowns, busy, lost = start.copy(), wanted.copy(), np.zeros_like(wanted)
    residual, pull, work = _out_of_balance(
        stiffness, freedoms, tangent, loads, locked, rods, propping, start
    )
    from_rods = freedoms.strains[rods].T if len(rods) else None
    direction, previous = np.zeros_like(start), np.zeros_like(start)
    drive: Floats = np.ones(len(wanted))
    rounding = _ROUNDING**2 * dot(residual, residual)
    for _ in range(_MOST_STEPS):
        if not (busy & ~(dot(residual, residual) <= rounding)).any():
            break
        correction = _corrections(stiffness, residual, busy)
        size = dot(residual, correction)
        work = np.maximum(work, np.where(direction.any(axis=0), 0.0, size))
        lost |= busy & ~(size <= _RUNAWAY**2 * work)
        busy &= (size > tolerance**2 * work) & ~lost
        if not busy.any():
            break
        correction = stiffness.relieved(correction, (pull < 0) & busy)
        drive, earlier = dot(residual, correction), drive
        memory = (drive - dot(residual, previous)) / np.where(busy, earlier, 1.0)
        direction = (correction + memory.clip(0) * direction) * busy
        strains = freedoms.strains @ direction
        forces = tangent.forces(strains)
        resisted = stiffness.resisting(forces, direction)
        curvature = dot(direction, resisted)
        step = _step(dot(direction, residual), curvature, pull, strains[rods], forces[rods], busy)
        lost |= np.isinf(step)
        step[lost] = 0.0
        residual -= step * resisted
        unknowns += step * direction
        previous = correction
        if from_rods is None:
            busy &= size > (_LAST_STEP * tolerance) ** 2 * work
        else:
            pushed = np.minimum(pull, 0.0)
            pull = pull + step * forces[rods]
            residual += from_rods @ (np.minimum(pull, 0.0) - pushed)
    else:
        lost |= busy
    unknowns[:, lost] = 0.0
    return unknowns, lost


def _out_of_balance(
    stiffness: Stiffness,
    freedoms: Freedoms,
    tangent: Tangent,
    loads: Floats,
    locked: Floats,
    rods: Ints,
    propping: Bools,
    unknowns: Floats,
) -> tuple[Floats, Floats, Floats]:
    """The load that is left over, the rods' forces if they could push, and the work at stake."""
    forces: Floats = np.zeros((len(tangent.diagonal), loads.shape[1]))
    if moved := unknowns.any():
        forces = tangent.forces(freedoms.strains @ unknowns)
    forces[: len(locked)] += locked
    pull = np.where(propping, np.inf, forces[rods])
    forces[rods] -= np.minimum(pull, 0.0)
    resisted = stiffness.resisting(forces, unknowns)
    residual, work = loads - resisted, np.zeros(loads.shape[1])
    if moved:
        work = np.abs(dot(loads, unknowns)) + np.abs(dot(residual, unknowns))
        work += (dot(resisted, unknowns) - stiffness.ties @ unknowns[stiffness.tied] ** 2).clip(0)
    return residual, pull, work


def _corrections(stiffness: Stiffness, residual: Floats, busy: Bools) -> Floats:
    """The elastic movement under each residual that is still being worked on."""
    if busy.all():
        return stiffness.solve(residual)
    corrections = np.zeros_like(residual)
    corrections[:, busy] = stiffness.solve(residual[:, busy])
    return corrections


def _step(
    drive: Floats, curvature: Floats, pull: Floats, stretch: Floats, gain: Floats, busy: Bools
) -> Floats:
    """How far the energy falls along a direction: infinity if it never stops falling."""
    step = np.where(curvature > 0, drive / np.where(curvature > 0, curvature, 1.0), np.inf)
    step[~busy] = 0.0
    if not len(pull):
        return step
    searching = np.isfinite(step) & (step > 0)
    low, high, limit = step.copy(), np.full(len(step), np.inf), _RUNAWAY * step
    trial, pushed = np.where(searching, step, 0.0), np.minimum(pull, 0.0)
    for _ in range(80):
        pulled = pull + trial * gain
        slope = trial * curvature - drive - dot(stretch, np.minimum(pulled, 0.0) - pushed)
        searching &= (np.abs(slope) > 1e-9 * drive) & (trial < limit)
        if not searching.any():
            break
        low, high = np.where(slope < 0, trial, low), np.where(slope > 0, trial, high)
        bend = curvature - dot(stretch, gain * (pulled < 0))
        newton = trial - slope / np.maximum(bend, 1e-12 * np.abs(curvature) + 1e-300)
        reach = np.minimum(high, 8 * trial)
        fallback = np.where(np.isinf(high), reach, (low + high) / 2)
        trial = np.where(
            searching, np.where((newton > low) & (newton < reach), newton, fallback), trial
        )
    return np.where(np.isfinite(step) & ((trial < limit) | (step <= 0)), trial, np.inf)
