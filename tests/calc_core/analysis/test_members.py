"""One or two members against closed forms: releases, springs, offsets, supports and heat."""

import math
from dataclasses import replace

import numpy as np
import pytest

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR
from calc_core.analysis.staging import Staging
from calc_core.model.member import PINNED, RIGID, Joint
from tests.builders.frames import BALL, FORK, INF, ROLLER, STEEL, W200, Builder, along

EI, EA = STEEL.e * W200.i_major, STEEL.e * W200.area


def solved(frame, *, shear=False, second_order=False, staging=None, **fields):
    structure = frame.build(**fields)
    solver = Frame(structure, shear_deformation=shear, staging=staging)
    return solver.solve(structure.combinations[:1], second_order=second_order)


def beam(length, **fields):
    frame = Builder().support((0, 0, 0)).support((length, 0, 0))
    frame.member((0, 0, 0), (length, 0, 0), **fields)
    return frame


@pytest.mark.parametrize("shear", [False, True])
def test_a_beam_released_at_both_ends_shares_its_load_by_statics(shear):
    solution = solved(beam(10, ends=(PINNED, PINNED)).point_load(0, 2, (0, 0, -100e3)), shear=shear)
    assert solution.reactions[0, :, 2] == pytest.approx([80e3, 20e3])
    assert solution.reactions[0, :, 3:] == pytest.approx(0, abs=1e-6)
    assert along(solution, 0)[1][:, MOMENT_MAJOR].min() == pytest.approx(-160e3)


def test_end_springs_take_their_share_of_the_fixed_end_moment():
    spring = (*RIGID[:4], 5 * EI / 6, INF)
    solution = solved(beam(6, ends=(spring, spring)).line_load(0, (0, 0, -1e4)))
    assert along(solution, 0)[1][0, MOMENT_MAJOR] == pytest.approx(1e4 * 36 / 12 / (1 + 2 / 5))


def test_the_peak_under_a_triangular_load_has_a_station():
    solution = solved(beam(6, ends=(PINNED, PINNED)).line_load(0, (0, 0, 0), (0, 0, -1e4)))
    x, forces, _ = along(solution, 0)
    peak = forces[:, MOMENT_MAJOR].argmin()
    assert (x[peak], -forces[peak, MOMENT_MAJOR]) == pytest.approx((6 / 3**0.5, 36e4 / 9 / 3**0.5))


def test_a_cantilever_deflects_in_bending_and_shear():
    frame = Builder().support((0, 0, 0)).node_load((2, 0, 0), (0, 0, 1e4))
    frame.member((0, 0, 0), (2, 0, 0))
    exact = 1e4 * (8 / (3 * EI) + 2 / (STEEL.g * W200.shear_area_major))
    assert along(solved(frame, shear=True), 0)[2][-1, 2] == pytest.approx(exact)


def test_an_offset_turns_an_axial_force_into_a_moment():
    frame = Builder().support((0, 0, 0)).node_load((3, 0, 0), (1e4, 0, 0))
    frame.member((0, 0, 0.2), (3, 0, 0.2), joints=(Joint(0, 0.0), Joint(1, 3.0)))
    solution = solved(frame)
    assert along(solution, 0)[1][:, MOMENT_MAJOR] == pytest.approx(-2e3)
    assert solution.displacements[0, 1, 0] == pytest.approx(1e4 * 3 * (1 / EA + 0.2**2 / EI))


def test_a_zone_at_an_inner_joint_is_rigid_on_both_sides():
    frame = Builder().support((0, 0, 0)).node_load((4, 0, 0), (0, 0, 0), (0, 1e4, 0))
    joints = (Joint(0, 0.0), Joint(frame.node((1, 0, 0)), 1.0, zone=0.3), Joint(1, 4.0))
    frame.member((0, 0, 0), (4, 0, 0), joints=joints)
    assert solved(frame).displacements[0, 1, 4] == pytest.approx(1e4 * 3.4 / EI)


def test_a_skewed_roller_pushes_only_along_its_normal():
    cos, sin = math.cos(0.5), math.sin(0.5)
    frame = Builder().support((0, 0, 0), FORK)
    frame.support((6, 0, 0), ROLLER, ((cos, 0, sin), (0, 1, 0), (-sin, 0, cos)))
    solution = solved(frame.line_load(frame.member((0, 0, 0), (6, 0, 0)), (0, 0, -1e4)))
    assert solution.reactions[0, 1, :3] == pytest.approx([-3e4 * sin / cos, 0, 3e4], abs=1e-3)


def test_heat_squeezes_a_held_bar():
    forces = along(solved(beam(5).heat(0, 30)), 0)[1]
    assert forces[:, AXIAL] == pytest.approx(-EA * STEEL.expansion * 30)


def test_a_rigid_floor_shares_a_force_and_its_twist_between_columns():
    frame, square = Builder(), replace(W200, i_minor=W200.i_major, j=1e-12)
    for x, y in ((0, 0), (4, 0), (4, 4), (0, 4)):
        frame.support((x, y, 0)).member((x, y, 0), (x, y, 3), square)
    solution = solved(frame.node_load((0, 0, 3), (8e3, 0, 0)), floors=(0, 3), rigid_floors=True)
    shears = [[-3, 1], [-3, -1], [-1, -1], [-1, 1]]
    assert solution.reactions[0, :, :2] == pytest.approx(1e3 * np.array(shears), rel=1e-4)


@pytest.mark.parametrize("share", [0.3, 0.9, -2.0])
def test_a_beam_column_bows_as_the_secant_formula_says(share):
    push = share * math.pi**2 * EI / 36
    frame = Builder().support((0, 0, 0), BALL).support((6, 0, 0), ROLLER)
    frame.line_load(frame.member((0, 0, 0), (6, 0, 0)), (0, 0, -1e3))
    frame.node_load((6, 0, 0), (-push, 0, 0))
    forces = along(solved(frame, second_order=True, plane_normal=(0, 1, 0)), 0)[1]
    exact = 1e3 * EI / push * (1 / np.cos(math.pi / 2 * complex(share) ** 0.5).real - 1)
    assert -forces[:, MOMENT_MAJOR].min() == pytest.approx(exact, rel=2e-3)


def test_ends_that_are_fixed_later_carry_only_the_later_load():
    frame = beam(6).line_load(0, (0, 0, -1e4)).line_load(0, (0, 0, -4e3), case="Later")
    moments = along(solved(frame, staging=Staging(((0, 0), (0, 1)), (0,))), 0)[1][:, MOMENT_MAJOR]
    assert (moments[0], -moments.min()) == pytest.approx((4e3 * 3, 1e4 * 4.5 + 4e3 * 1.5))
