"""A rigid floor never acts as a flange of the beams that it holds."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc_core.analysis.design import run_analyses
from calc_core.model.member import Joint
from calc_core.model.options import Options
from tests.builders.frames import INF, Builder

PLAIN = Options(second_order=False, shear_deformation=False, imperfections=False)
PROP = (0.0, 0.0, INF, 0.0, 0.0, 0.0)


@given(angle=st.floats(0, 3), between=st.floats(0.6, 1.6), rise=st.floats(-0.4, 0.4))
def test_stacked_beams_of_two_spans_bend_as_if_alone(angle, between, rise):
    """The first is loaded on one span, so M = q L² / 16 over the prop that both share."""
    frame = Builder()
    for turn, z, hinged in ((angle, 3 + rise, False), (angle + between, 3.0, True)):
        x, y = 4 * math.cos(turn), 4 * math.sin(turn)
        a, b, c = (frame.node((k * x, k * y, 3)) for k in (-1, 0, 1))
        joints = Joint(a, 0.0), Joint(b, 4.0, hinged), Joint(c, 8.0)
        frame.member((-x, -y, z), (x, y, z), joints=joints)
    for point in list(frame.nodes):
        frame.support(point, PROP)
    frame.member((9, 0, 0), (9, 0, 3.2))  # it holds the floor, at a height of its own
    frame.support((9, 0, 0))
    frame.line_load(0, (0, 0, -10e3), end=4.0)
    floor = tuple(n for n, point in enumerate(frame.nodes) if point[2] > 0)
    diagrams = run_analyses(frame.build(diaphragms=(floor,)), PLAIN).ultimate.diagrams
    assert np.abs(diagrams.forces[0, :, 0]).max() < 1.0
    own = slice(*diagrams.first[:2])
    over_the_prop = np.isclose(diagrams.x[0, own], 4.0)
    moments = np.abs(diagrams.forces[0, own, 4][over_the_prop])
    assert moments.mean() == pytest.approx(10e3, rel=1e-3)


def test_wind_on_a_floor_with_a_raised_node_keeps_its_overturning_moment():
    frame = Builder()
    for x, z in ((0, 3.0), (5, 3.0), (9, 3.3)):
        frame.member((x, 0, 0), (x, 0, z))
        frame.support((x, 0, 0))
    frame.member((0, 0, 3), (5, 0, 3))
    frame.node_load((9, 0, 3.3), (10e3, 0, 0))
    floor = tuple(n for n, point in enumerate(frame.nodes) if point[2] > 0)
    reactions = run_analyses(frame.build(diaphragms=(floor,)), PLAIN).cases.reactions[0]
    assert (reactions[:, 4] - [0, 5, 9] * reactions[:, 2]).sum() == pytest.approx(-33e3)


@pytest.mark.parametrize(("heated", "said"), [(0, False), (2, True)], ids=["column", "beam"])
def test_heat_in_a_floor_that_cannot_expand_is_a_gap(heated, said):
    frame = Builder()
    for x in (0, 5):
        frame.member((x, 0, 0), (x, 0, 3))
        frame.support((x, 0, 0))
    frame.member((0, 0, 3), (5, 0, 3))
    structure = frame.heat(heated, 20.0).build(floors=(0, 3), rigid_floors=True)
    guesses = run_analyses(structure, PLAIN).guesses
    assert any(note.setting == "analysis.diaphragms" for note in guesses) == said
