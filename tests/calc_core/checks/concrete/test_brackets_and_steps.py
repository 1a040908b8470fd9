"""A light bracket's torsion, and a column that steps, against closed forms."""

import math

import pytest
from scipy.optimize import brentq

from calc_core.results import Status
from calc_core.sections.shapes.closed import rectangle
from tests.builders.concrete import BEAM, C25, factored, verified
from tests.builders.frames import FIXED, Builder


def check_of(result, name):
    return next(check for check in result.checks if check.id == name)


@pytest.mark.parametrize("force", [300.0, 1500.0])
def test_a_light_bracket_does_not_swing_on_a_softened_girder(force):
    frame = Builder().support((0, 0, 0), FIXED).support((4, 0, 0), FIXED)
    frame.member((0, 0, 0), (4, 0, 0), BEAM, C25, via=[(2, 0, 0)])
    frame.member((2, 0, 0), (2, 1.2, 0), BEAM, C25)
    _, bracket = verified(factored(frame.node_load((2, 1.2, 0), (0, 0, -force)))).members
    swing = force * 1.2**2 / (C25.g * BEAM.j)  # T L / (4 GJ) times the arm, with L = 4 m
    assert bracket.status is Status.PASS
    assert swing < check_of(bracket, "deflection").demand < 4 * swing  # with bending and creep


def stepped(force, push):
    lower, upper = rectangle(depth=0.6, width=0.4), rectangle(depth=0.25, width=0.25)
    frame = Builder().support((0, 0, 0), FIXED)
    frame.member((0, 0, 0), (0, 0, 4), lower, C25)
    frame.member((0, 0, 4), (0, 0, 5.5), upper, C25)
    frame.node_load((0, 0, 5.5), (0, 0, -force)).node_load((0, 0, 4), (push, 0, 0))
    return verified(factored(frame)).members, lower, upper


def test_the_top_of_a_stepped_cantilever_has_its_own_length_and_moment():
    (foot, top), lower, upper = stepped(300e3, 40e3)
    ratio = math.sqrt(upper.i_major / lower.i_major)
    # Timoshenko and Gere: tan(k1 l1) tan(k2 l2) = k1 / k2, with k1 that of the upper part.
    k1 = brentq(lambda k: math.tan(1.5 * k) * math.tan(4 * ratio * k) - 1 / ratio, 0.1, 1.04)
    values = check_of(top, "interaction").working.values
    assert values["le_major"] == pytest.approx(math.pi / k1, rel=0.02)
    assert values["m1_major"] < 0.1 * 1.4 * 40e3 * 4
    assert top.status is Status.PASS
    assert check_of(foot, "interaction").working.values["le_major"] == pytest.approx(11.0)
