"""Buckling, mechanisms and slack rods: what must never look like a sound answer."""

import math
from dataclasses import replace

import numpy as np
import pytest

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import AXIAL
from calc_core.model.member import PINNED, RIGID
from calc_core.model.options import Code, Options
from calc_core.results import Status
from calc_core.verify import Brief, verify
from tests.builders.frames import (
    BALL,
    CONCRETE,
    FORK,
    INF,
    ROLLER,
    STEEL,
    THIN_ROD,
    W200,
    Builder,
    along,
    examine,
)
from tests.builders.outcomes import check_of
from tests.builders.random_frames import BUCKLING_FACTOR, random_frame

EULER = math.pi**2 * STEEL.e * W200.i_minor / 4**2  # of a pin-ended column 4 m high
PINS = {"ends": (PINNED, PINNED)}


def column(load, foot=RIGID, head=None, push=(1e3, 1e3)):
    frame = Builder().support((0, 0, 0), foot).node_load((0, 0, 4), (*push, -load))
    frame.member((0, 0, 0), (0, 0, 4), name="Post")
    return frame.support((0, 0, 4), head) if head else frame


@pytest.mark.parametrize(
    ("foot", "head", "k"),
    [
        (RIGID, None, 2.0),
        (BALL, (INF, INF, 0, 0, 0, 0), 1.0),
        (RIGID, (INF, INF, 0, 0, 0, 0), 0.6992),
        (RIGID, (INF, INF, 0, INF, INF, INF), 0.5),
    ],
)
def test_one_member_has_eulers_four_buckling_loads(foot, head, k):
    structure = column(1e5, foot, head).build()
    analyses, _ = examine(structure, shear_deformation=False, imperfections=False)
    assert analyses.buckling_factor == pytest.approx(EULER / k**2 / 1e5, rel=3e-3)


@pytest.mark.parametrize("second_order", [True, False])
@pytest.mark.parametrize("push", [(1e3, 1e3), (1e3, 0), (0, 0)])
@pytest.mark.parametrize("times", [1.02, 1.5, 10, 50])
def test_a_cantilever_above_its_euler_load_fails_with_no_forces(times, push, second_order):
    """Even where nothing stirs the mode, so that the equations do have a solution."""
    options = Options(second_order=second_order, shear_deformation=False, imperfections=False)
    found = verify(column(times * EULER / 4, push=push).build(), Brief(options))
    check = check_of(found, "stability")
    assert (found.status, found.members[0].status, check.status) == (Status.FAIL,) * 3
    assert check.utilisation == pytest.approx(times, rel=3e-3)
    assert not found.analyses.ultimate.diagrams.known.any()
    assert not found.analyses.ultimate.displacements.any()


@pytest.mark.parametrize("seed", range(4))
def test_a_frame_has_an_answer_below_its_buckling_load_and_none_above(seed):
    structure = random_frame(seed)
    weight = structure.combinations[0].factors[1][1] * BUCKLING_FACTOR
    shares = (0.5, 0.8, 1.05, 1.5, 3, 10)
    loads = [replace(structure.combinations[0], factors=((1, s * weight),)) for s in shares]
    solution = Frame(structure).solve(loads, second_order=True)
    assert solution.stable[0] and not solution.stable[2:].any()


def test_combinations_below_the_buckling_load_keep_their_answers():
    frame = column(EULER / 4).combination("Light", {"D": 0.3}).combination("Heavy", {"D": 1.5})
    analyses, findings = examine(frame.build(), imperfections=False)
    assert analyses.ultimate.stable.tolist() == [True, False]
    assert check_of(findings, "stability").combination == "Heavy"


def braced_bay():
    frame = Builder().support((0, 0, 0), BALL).support((4, 0, 0), BALL)
    for x in (0, 4):
        frame.member((x, 0, 0), (x, 0, 3), **PINS)
        frame.node_load((x, 0, 3), (0, 0, -300e3))
    frame.member((0, 0, 3), (4, 0, 3), **PINS)
    rods = [
        frame.member((x, 0, 0), (4 - x, 0, 3), THIN_ROD, tension_only=True, **PINS) for x in (0, 4)
    ]
    return frame.node_load((0, 0, 3), (20e3, 0, 0), case="W"), rods


@pytest.mark.parametrize("second_order", [False, True])
def test_an_x_brace_slackened_by_gravity_comes_back_each_way(second_order):
    frame, rods = braced_bay()
    for name, wind in (("Calm", 0), ("East", 1), ("West", -1)):
        frame.combination(name, {"D": 1.0, "W": wind})
    analyses, findings = examine(frame.build(), second_order=second_order, imperfections=False)
    solution = analyses.ultimate
    pulls = np.array([[along(solution, r, c)[1][0, AXIAL] for r in rods] for c in range(3)])
    assert solution.stable.all() and check_of(findings, "stability").status is Status.PASS
    assert solution.slack[:, rods].tolist() == [[True, True], [False, True], [True, False]]
    sway = solution.displacements[:, [2, 3], 0].mean(axis=1) * second_order
    statics = (20e3 + 600e3 * np.abs(sway) / 3) * 5 / 4
    assert pulls == pytest.approx(np.array([[0, 0], [statics[1], 0], [0, statics[2]]]), rel=3e-3)


def test_a_single_rod_pushed_the_wrong_way_fails():
    frame, rods = braced_bay()
    del frame.members[rods[0]]
    analyses, findings = examine(frame.build(), imperfections=False)
    assert not analyses.ultimate.stable.any()
    assert check_of(findings, "stability").status is Status.FAIL


def hinged_beam():
    frame = Builder().support((0, 0, 0), FORK).support((6, 0, 0), ROLLER)
    frame.member((0, 0, 0), (3, 0, 0), ends=(RIGID, PINNED), name="Left")
    frame.member((3, 0, 0), (6, 0, 0), name="Right")
    return frame.line_load(0, (0, 0, -1e3))


def test_a_simple_beam_with_a_hinge_at_midspan_is_a_named_mechanism():
    found = verify(hinged_beam().build(), Brief())
    check = check_of(found, "stability")
    assert (found.status, check.status) == (Status.FAIL, Status.FAIL)
    assert "Left #1, Right #2 can move freely along Z" in check.remedy
    assert all(m.status is Status.NOT_CHECKED and "Mechanism" in m.reason for m in found.members)


def test_the_rest_of_a_structure_is_checked_beside_a_mechanism():
    frame = hinged_beam().support((0, 5, 0)).node_load((0, 5, 3), (1e3, 500, -1e4))
    post = frame.member((0, 5, 0), (0, 5, 3))
    found = verify(frame.build(), Brief())
    assert [m.members for m in found.analyses.mechanisms] == [(0, 1)]
    assert found.members[post].status is Status.PASS


def test_what_holds_up_a_loaded_mechanism_is_checked_but_cannot_pass():
    frame = column(1e4)
    arm = frame.member((0, 0, 4), (2, 0, 4), ends=(PINNED, RIGID))
    found = verify(frame.line_load(arm, (0, 0, -1e3)).build(), Brief())
    assert [m.status for m in found.members] == [Status.PARTIAL, Status.NOT_CHECKED]
    assert found.members[0].utilisation > 0 and "mechanism" in found.members[0].reason


def test_a_truss_node_that_turns_and_a_bar_that_spins_are_harmless():
    frame = Builder().node_load((0, 0, 4), (0, 0, -12e3))
    for x, y in ((3, 0), (-1.5, 1.5 * 3**0.5), (-1.5, -1.5 * 3**0.5)):
        frame.support((x, y, 0), BALL).member((x, y, 0), (0, 0, 4), ends=(BALL, BALL))
    analyses, findings = examine(frame.build())
    assert (analyses.mechanisms, findings.warnings) == ((), [])
    assert along(analyses.cases, 0)[1][:, AXIAL] == pytest.approx(-5e3)


def test_a_torque_on_a_bar_that_spins_is_a_mechanism():
    frame = Builder().support((0, 0, 0), BALL).support((6, 0, 0), BALL)
    frame.point_load(frame.member((0, 0, 0), (6, 0, 0)), 3, (0, 0, 0), (1e3, 0, 0))
    (mechanism,) = examine(frame.build())[0].mechanisms
    assert "about X" in mechanism.note.text


@pytest.mark.parametrize(
    ("share", "sway_class", "stiffness"),
    [(0.05, "small", 1.0), (0.2, "medium", 0.8), (0.4, "large", 0.8)],
)
def test_nbr_8800_classes_the_sway_and_softens_the_steel(share, sway_class, stiffness):
    structure = column(share * EULER / 4, push=(0, 5e3)).build(floors=(0, 4))
    analyses, _ = examine(structure, shear_deformation=False)
    u = math.pi / 2 * share**0.5
    assert analyses.sway_ratio == pytest.approx(3 * (math.tan(u) - u) / u**3, rel=3e-3)
    assert (analyses.sway_class, analyses.flexural_factors[0]) == (sway_class, stiffness)


@pytest.mark.parametrize(("code", "share"), [(Code.NBR8800_2008, 0.003), (Code.AISC360_22, 0.002)])
def test_gravity_alone_is_tilted_each_way_by_the_codes_share(code, share):
    ultimate = examine(column(1e4, push=(0, 0)).build(floors=(0, 4)), code=code)[0].ultimate
    ways = np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
    assert -ultimate.reactions[:, 0, :2] == pytest.approx(1e4 * share * ways, abs=1e-3)


def test_first_order_cannot_pass_a_frame_that_sways():
    structure = column(0.2 * EULER / 4, push=(0, 500)).build(floors=(0, 4))
    (member,) = verify(structure, Brief(Options(second_order=False))).members
    assert member.status is Status.PARTIAL and "analysis.order" in member.reason


def test_a_concrete_frame_cites_its_own_standard_and_has_no_class_of_steel():
    frame = column(1e3)
    frame.members[0] = replace(frame.members[0], material=CONCRETE)
    check = check_of(examine(frame.build(floors=(0, 4)))[1], "stability")
    assert check.clause.startswith("NBR 6118")
    assert not {"sway_class", "steel_stiffness_factor"} & set(check.working.values)


def test_bars_that_hang_like_a_cable_settle():
    """Their sag sets their tension, and their tension their sag: plain iteration swings."""
    frame = Builder().node_load((0, 0, -0.02), (0, 0, -5e3))
    for x in (-3, 3):
        frame.support((x, 0, 0), BALL).member((x, 0, 0), (0, 0, -0.02), THIN_ROD, **PINS)
    structure = frame.build(plane_normal=(0, 1, 0))
    solution = Frame(structure).solve(structure.combinations[:1], second_order=True)
    pull, sag = along(solution, 0)[1][0, AXIAL], -solution.displacements[0, 0, 2]
    assert 2 * pull * (0.02 + sag) / 3 == pytest.approx(5e3, rel=1e-3)
