"""Braces that fall short give what they have, and one that fails matters only if it is needed."""

import math
from dataclasses import replace
from itertools import product

import pytest
from pytest import approx

from calc_core.model.member import Role
from calc_core.results import Status
from tests.builders import braced_frames as models
from tests.builders.braced_frames import TUBE, in_memory, lengths, member, named, post, unbraced
from tests.builders.frames import FIXED, INF, PINS, STEEL, Builder
from tests.builders.outcomes import checks

W410 = named("W410x38.8")
LEVER = W410.depth - W410.flange


def critical_moment(length):
    """Timoshenko's, of an I under uniform moment."""
    warping = (math.pi / length) ** 2 * STEEL.e * W410.cw
    return math.pi / length * math.sqrt(STEEL.e * W410.i_minor * (STEEL.g * W410.j + warping))


def beam_on_springs(springs, moment=100e3):
    frame = models.girder(Builder(), 0.0, 8.0, W410, moment, list(springs), "Beam")
    for x, stiffness in springs.items():
        frame.support((x, 0, 0), (0.0, stiffness, 0.0, 0.0, 0.0, 0.0))
    return member(in_memory(frame, options={"plane": False}), "Beam")


def test_a_brace_is_tested_for_its_own_bays_where_those_beside_it_give_nothing():
    needed = 10 * 1.35 * 100e3 / LEVER / 4
    beam = beam_on_springs({x: 1.05 * needed if x == 4 else 1.0 for x in range(1, 8)})
    assert unbraced(beam)[0] == approx(4)
    assert checks(beam)["brace_stiffness"].utilisation == approx(1 / 1.05, rel=1e-3)


def test_three_close_points_are_one_brace():
    needed = 10 * 1.35 * 100e3 / LEVER / 4.15
    beam = beam_on_springs({3.85: 0.5 * needed, 4.0: 0.5 * needed, 4.15: 0.5 * needed})
    assert unbraced(beam)[0] == approx(4.15, abs=0.16)


@pytest.mark.parametrize("area", [4.2e-4, 3e-4, 1.5e-4])
def test_a_panel_brace_that_falls_short_leaves_the_beam_the_rest_of_the_moment(area):
    girder = member(in_memory(models.top_truss(area)), "Girder 2")
    values = girder.records["bracing"].values
    rest = 1 - values["provided_stiffness"] / values["required_stiffness"]
    assert 0 < rest < 0.8
    assert unbraced(girder)[0] == approx(max(5 * 4.8768 * math.sqrt(rest), 4.8768), rel=0.01)


@pytest.mark.parametrize("inertia", [4e-8, 12e-8, 25e-8])
def test_torsional_braces_that_fall_short_give_no_more_than_taylor_and_ojalvo_s_moment(inertia):
    """Mcr² = M0² + β EIy, with β per length. The clause asks for 2.4 γ times that β."""
    moment, xs = 100e3, range(1, 8)
    frame = models.girder(Builder(), 0.0, 8.0, W410, moment, xs, "Beam")
    models.girder(frame, 2.0, 8.0, W410, moment, xs, "Other")
    for x in xs:
        frame.member((x, 0, 0), (x, 2, 0), models.bar(inertia))
    beam = member(in_memory(frame, options={"plane": False}), "Beam")
    beta = 2 * STEEL.e * inertia / 2 * 7 / 8 / (2.4 * 1.35)
    braced = math.sqrt(critical_moment(8) ** 2 + beta * STEEL.e * W410.i_minor)
    assert critical_moment(8) < critical_moment(unbraced(beam)[0]) < braced


def doubly_propped(second):
    """One prop fails under a load of its own."""
    frame = post(Builder(), 0.0, 750e3).support((0, 0, 3), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
    for x, name in ((3, "Prop"), (-3, "Second"))[: 1 + second]:
        index = frame.member((0, 0, 3), (x, 0, 3), TUBE, ends=PINS, role=Role.BRACE, name=name)
        frame.support((x, 0, 3), FIXED).line_load(index, (0, 0, -30e3 * (name == "Prop")))
    return in_memory(frame)


def test_a_failing_brace_holds_back_only_a_member_that_cannot_do_without_it():
    alone, both = doubly_propped(False), doubly_propped(True)
    assert member(alone, "Prop").status is member(both, "Prop").status is Status.FAIL
    assert member(alone, "Column").status is Status.PARTIAL
    assert "Prop" in member(alone, "Column").reason
    assert member(both, "Column").status is Status.PASS


def test_a_column_that_can_do_without_a_weak_prop_is_checked_without_it():
    frame = post(Builder(), 0.0, 500e3).support((0, 0, 3), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
    poor = replace(STEEL, fy=5e6, fu=8e6)
    frame.member((0, 0, 3), (0.5, 0, 3), models.rod(8e-4), poor, ends=PINS, role=Role.BRACE)
    found = in_memory(frame.support((0.5, 0, 3), FIXED))
    assert lengths(member(found, "Column"))[1] == approx(6) and not found.summary["fail"]


def test_the_lean_of_a_storey_is_not_counted_twice():
    """Its tie takes 0.4% of the weight as a brace force, or 0.3% as a notional load: not both."""
    found = in_memory(models.shed(), options={"imperfections": True, "second_order": False})
    pull = checks(member(found, "Tie 0 0"))["tension"].demand
    assert pull == approx(0.004 * 320e3 * math.hypot(5, 4.5) / 5, rel=0.01)


@pytest.mark.parametrize(("stress", "tested"), [(8e6, False), (30e6, True)])
def test_a_beam_of_a_sturdy_moment_frame_is_a_strut_only_if_it_is_well_pressed(stress, tested):
    frame = Builder()
    for x, y in product((0, 4, 8), (0, 4)):
        frame.member((x, y, 0), (x, y, 3), named("W310x52"))
        frame.support((x, y, 0), FIXED)
    for x in (0, 4, 8):
        frame.member((x, 0, 3), (x, 4, 3), W410)
    frame.member((0, 0, 3), (8, 0, 3), W410, via=[(4, 0, 3)], name="Beam")
    push = stress * W410.area
    frame.node_load((0, 0, 3), (push, 0, 0)).node_load((8, 0, 3), (-push, 0, 0))
    assert ("bracing" in member(in_memory(frame), "Beam").records) is tested
    beside_one_that_nearly_buckles = in_memory(post(frame, 100.0, 850e3))
    assert beside_one_that_nearly_buckles.analyses.buckling_factor < 2
    assert ("bracing" in member(beside_one_that_nearly_buckles, "Beam").records) is tested
