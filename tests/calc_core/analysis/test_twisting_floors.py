"""A floor whose bracing resists every sway, but not its twist in plan."""

import math
from itertools import product

import pytest
from pytest import approx
from scipy.optimize import brentq

from calc_core.model.options import Code
from calc_core.results import Status
from tests.builders.braced_frames import TUBE, in_memory, named
from tests.builders.frames import FIXED, PINS, STEEL, Builder

POST, HEIGHT, BAY = named("W150x22.5"), 4.5, 6.0
GRID = [(x, y) for x, y in product((-BAY, 0.0, BAY), repeat=2) if x or y]


def mezzanine(load, code, *, round_the_edge=False):
    """Eight posts on fixed feet, each under this load, and diagonals that meet at the centre."""
    frame = Builder()
    for x, y in GRID:
        frame.member((x, y, 0), (x, y, HEIGHT), POST, up=(1, 0, 0))
        frame.support((x, y, 0), FIXED).node_load((x, y, HEIGHT), (0, 0, -load))
    diagonals = [((-BAY, 0), (BAY, 0)), ((0, -BAY), (0, BAY))]
    diagonals += [((-BAY, BAY), (0, BAY))] * round_the_edge
    for foot, head in diagonals:
        frame.member((*foot, 0), (*head, HEIGHT), TUBE, ends=PINS)
    floors = {"floors": [0.0, HEIGHT], "rigid_floors": True}
    return in_memory(frame, options={"imperfections": True, "code": code}, build=floors)


def twisting_load():
    """Σ k r² = 0, where a post that is free to turn at its head has k = P u / (H (tan u - u))."""

    def stiffness(load):
        us = (HEIGHT * math.sqrt(load / (STEEL.e * i)) for i in (POST.i_major, POST.i_minor))
        sway = sum(load * u / (HEIGHT * (math.tan(u) - u)) for u in us)
        return 6 * BAY**2 * sway + 8 * STEEL.g * POST.j / HEIGHT

    euler = math.pi**2 * STEEL.e / (2 * HEIGHT) ** 2
    return brentq(stiffness, euler * POST.i_minor, euler * POST.i_major)


@pytest.mark.parametrize("code", [Code.NBR8800_2024, Code.AISC360_22])
def test_it_fails_within_the_margin_of_its_twisting_load_and_passes_well_below(code):
    critical = twisting_load()
    assert mezzanine(0.85 * critical, code).status is Status.FAIL
    assert mezzanine(0.55 * critical, code).status is Status.PASS


def test_its_sway_ratio_is_that_of_its_twist():
    found = mezzanine(0.5 * twisting_load(), Code.NBR8800_2024).analyses
    assert found.sway_ratio == approx(1 / (1 - 0.5), rel=0.03)
    assert [c.name[-3:] for c in found.ultimate.combinations][-2:] == ["+RZ", "-RZ"]


def test_a_floor_that_is_braced_against_twist_gains_no_combination():
    found = mezzanine(0.5 * twisting_load(), Code.NBR8800_2024, round_the_edge=True).analyses
    assert found.sway_ratio < 1.1
    assert not any("RZ" in each.name for each in found.ultimate.combinations)
