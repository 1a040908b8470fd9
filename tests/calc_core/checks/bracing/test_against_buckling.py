"""On random structures, the lengths found are held against an elastic buckling analysis.

Near its buckling load, and so within the bracing's margin of 2γ on stiffness, a structure whose
lengths are not too short has some member at the Euler load of its length.
"""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from calc_core.analysis.design import run_analyses
from calc_core.analysis.solution import AXIAL
from calc_core.model.member import RIGID, Role
from calc_core.model.options import Options
from calc_core.verify import Brief, verify
from tests.builders.braced_frames import bar, lengths, rod
from tests.builders.frames import FIXED, FOOT, HEAD, INF, PINS, Builder

OPTIONS = Options(second_order=False, shear_deformation=False, imperfections=False)


def random_frame(seed, turn=0.0):
    """Columns on a grid, with whatever struts, diagonals and springs chance gives them."""
    rng, frame = np.random.default_rng(seed), Builder()
    cos, sin = math.cos(turn), math.sin(turn)

    def at(x, y, z):
        return (cos * x - sin * y, sin * x + cos * y, z)

    def size(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    levels = np.cumsum([0, *rng.uniform(2, 4, rng.integers(2, 5))]).round(2).tolist()
    grid = list(product(4.0 * np.arange(rng.integers(2, 4)), (0.0, 5.0)))
    hung = rng.random() < 0.6
    for x, y in grid:
        section = replace(bar(size(3e-6, 1e-4)), shear_area_major=0.0, shear_area_minor=0.0)
        for low, high in pairwise(levels):
            frame.member(at(x, y, low), at(x, y, high), section, up=at(1, 0, 0))
        frame.support(at(x, y, 0), FOOT if hung and rng.random() < 0.7 else FIXED)
        if hung:
            frame.support(at(x, y, levels[-1]), HEAD)
        frame.node_load(at(x, y, levels[-1]), (0, 0, -size(1e3, 1e5)))
        if rng.random() < 0.15:
            k = size(1e4, 1e7)
            frame.support(at(x, y, levels[1]), (k, k, 0.0, 0.0, 0.0, 0.0))
    sides = [(a, b) for a, b in product(grid, grid) if a < b and math.dist(a, b) in (4.0, 5.0)]
    for (a, b), (low, high) in product(sides, pairwise(levels)):
        if rng.random() < 0.7:
            ends = PINS if rng.random() < 0.85 else (RIGID, RIGID)
            frame.member(at(*a, high), at(*b, high), bar(size(1e-5, 1e-4)), ends=ends)
        if rng.random() < 0.35:
            section = replace(rod(size(2e-6, 1e-3)), i_major=1e-4, i_minor=1e-4)
            frame.member(at(*a, low), at(*b, high), section, ends=PINS, role=Role.BRACE)
    return frame


def found(seed, turn=0.0):
    return verify(random_frame(seed, turn).build(), Brief(OPTIONS))


def least_euler_factor(verification):
    diagrams, factors = verification.analyses.ultimate.diagrams, [INF]
    for result in verification.members:
        force = -diagrams.forces[0, diagrams.first[result.index], AXIAL]
        if force > 1.0:
            inertia = result.member.section.i_minor
            factors.append(math.pi**2 * 200e9 * inertia / max(lengths(result)) ** 2 / force)
    return min(factors)


def seeds(quick, in_all):
    slow = (pytest.param(seed, marks=pytest.mark.slow) for seed in range(quick, in_all))
    return pytest.mark.parametrize("seed", [*range(quick), *slow])


@seeds(6, 40)
def test_no_length_is_too_short(seed):
    """The loads are scaled to three quarters of those that buckle the frame."""
    structure = random_frame(seed).build()
    factor = 0.75 * run_analyses(structure, OPTIONS).buckling_factor
    heavy = replace(structure.combinations[0], factors=((0, factor),))
    verification = verify(replace(structure, combinations=(heavy,)), Brief(OPTIONS))
    assert least_euler_factor(verification) < 1.05 / 0.75


@seeds(2, 8)
@pytest.mark.slow
def test_turning_the_structure_in_plan_changes_no_length(seed):
    for one, other in zip(found(seed).members, found(seed, 0.6).members, strict=True):
        assert lengths(one) == approx(lengths(other), rel=1e-3)
