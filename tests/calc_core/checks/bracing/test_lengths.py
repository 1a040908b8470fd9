"""Buckling lengths from the structure."""

import math
from dataclasses import replace
from itertools import pairwise, product

import pytest
from pytest import approx

from calc_core.messages import Note
from calc_core.model.member import PINNED, RIGID, Identity, Joint, Role
from calc_core.model.restraint_details import Hold, RestraintDetails
from calc_core.model.structure import Panel, PanelKind
from calc_core.results import Status
from tests.builders import braced_frames as models
from tests.builders.braced_frames import (
    ROD,
    SEAT_X,
    SLIDE_X,
    TUBE,
    in_memory,
    lengths,
    member,
    named,
    portal,
    unbraced,
)
from tests.builders.frames import CONCRETE, FIXED, FOOT, HEAD, INF, PINS, W200, Builder
from tests.builders.outcomes import checks

FIRST_ORDER = {"second_order": False}
W410 = named("W410x38.8")


def stack(heights, **fields):
    frame = Builder()
    for k, (low, high) in enumerate(pairwise(heights)):
        ends = [(0, 0, low), (0, 0, high)][:: -1 if k % 2 else 1]
        frame.member(*ends, name=f"Part {k}", **fields)
    return frame.node_load((0, 0, heights[-1]), (0, 0, -50e3))


def test_a_node_that_nothing_holds_shortens_nothing():
    frame = stack([0, 1, 3.5, 6]).support((0, 0, 0), FOOT).support((0, 0, 6), HEAD)
    frame.member((0, 0, 1), (0.8, 0, 1), name="Bracket")
    found = in_memory(frame)
    assert all(lengths(member(found, f"Part {k}")) == approx((6, 6)) for k in range(3))


def test_a_flagpole_has_twice_its_height():
    found = in_memory(stack([0, 2, 4]).support((0, 0, 0), FIXED))
    assert lengths(member(found, "Part 0")) == approx((8, 8), rel=1e-4)


def test_a_flagpole_on_a_spring_is_longer_still():
    """x tan x = kL/EI, with x = π/K. A light load leaves the spring nearly all of its effect."""
    spring = 200e9 * W200.i_major / 4
    frame = stack([0, 4]).support((0, 0, 0), (INF, INF, INF, INF, spring, INF))
    exact = 4 * math.pi / 0.8603
    assert exact < lengths(member(in_memory(frame), "Part 0"))[0] < 1.03 * exact


def test_an_overhang_buckles_with_its_back_span():
    """With equal spans the exact K is 2.695, from tan x = 2x."""
    frame = stack([0, 3, 6]).support((0, 0, 0), FOOT).support((0, 0, 3), HEAD)
    found = in_memory(frame)
    for part in ("Part 0", "Part 1"):
        assert lengths(member(found, part))[1] == approx(2.695 * 3, rel=1e-3)


def test_a_fascia_holds_its_cantilevers_only_by_bending():
    frame = Builder()
    for y in (0.0, 3.0, 6.0):
        frame.member((0, y, 0), (3, y, 0), W410, name=f"Arm {y:g}")
        frame.support((0, y, 0), FIXED).node_load((3, y, 0), (-30e3, 0, -5e3))
    frame.member((3, 0, 0), (3, 6, 0), TUBE, via=[(3, 3, 0)], name="Fascia")
    major, minor = lengths(member(in_memory(frame), "Arm 3"))
    assert major == approx(6) and 3 < minor < 6  # in plan, it makes a portal of them


def test_flagpoles_tied_only_to_each_other_stay_flagpoles():
    found = in_memory(portal(Builder(), base=FIXED, ends=PINS))
    assert lengths(member(found, "Column 0")) == approx((8, 4), rel=1e-3)


def tied_flagpoles(load, leaner=0.0):
    """Two posts of 4 m that sway about their major axes, and one more on a pinned foot."""
    frame = Builder()
    for x, foot, weight in ((0, FIXED, load), (4, FIXED, load), (8, FOOT, leaner)):
        frame.member((x, 0, 0), (x, 0, 4), up=(1, 0, 0), name=f"Column {x}")
        frame.support((x, 0, 0), foot).support((x, 0, 4), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
        frame.node_load((x, 0, 4), (0, 0, -weight))
    for x in (0, 4):
        frame.member((x, 0, 4), (x + 4, 0, 4), ends=PINS)
    return in_memory(frame, options={"imperfections": True})


@pytest.mark.parametrize("leaning", [0.0, 1.0])
def test_posts_on_fixed_feet_rely_on_notional_loads_and_second_order_as_a_frame_does(leaning):
    """K = 1 then. They must still fail before they sway at Euler's load for twice their height,
    which a leaning load of half theirs lowers by the factor 1 + 0.5 · 0.82 (LeMessurier)."""
    euler = math.pi**2 * 200e9 * W200.i_major / 8**2 / (1 + 0.4 * leaning)
    sound, heavy = (tied_flagpoles(s * euler, s * euler * leaning) for s in (0.45, 0.8))
    assert all(lengths(member(sound, f"Column {x}"))[0] == approx(4) for x in (0, 4, 8))
    assert not sound.summary["fail"]
    assert member(heavy, "Column 0").status is Status.FAIL


@pytest.mark.parametrize("joints", [PINS, (RIGID, RIGID)])
@pytest.mark.parametrize("head", ["support", "diagonal"])
def test_a_light_floor_under_heads_that_are_held_does_not_halve_its_columns(joints, head):
    """Notional loads do not stir it. Fixed at the foot, no length is below 0.7 of the height."""
    frame, across = Builder(), (0.0, INF, 0.0, 0.0, 0.0, 0.0)
    for x in (0, 5):
        frame.member((x, 0, 0), (x, 0, 7), via=[(x, 0, 3.5)], up=(0, 1, 0), name=f"Column {x}")
        frame.support((x, 0, 0), FIXED).support((x, 0, 3.5), across)
        frame.support((x, 0, 7), HEAD if head == "support" else across)
        frame.node_load((x, 0, 7), (0, 0, -1100e3))
    frame.member((0, 0, 3.5), (5, 0, 3.5), models.bar(1e-6), ends=joints)
    if head == "diagonal":
        frame.member((0, 0, 7), (5, 0, 7), TUBE, ends=PINS)
        frame.member((5, 0, 7), (12, 0, 0), named("W310x52"), ends=PINS)
        frame.support((12, 0, 0), FIXED)
    floors = {"floors": [0.0, 3.5], "rigid_floors": True}
    column = member(in_memory(frame, options={"imperfections": True}, build=floors), "Column 0")
    assert lengths(column)[1] >= 0.69 * 7 and column.status is Status.FAIL


def test_a_moment_frame_relies_on_the_second_order_analysis():
    found = in_memory(portal(Builder()))
    assert lengths(member(found, "Column 0")) == approx((4, 4))
    assert "brace_stiffness" not in checks(member(found, "Column 0"))
    assert any("second-order" in note.text for note in found.assumptions)


@pytest.mark.parametrize(("base", "k"), [(FIXED, 1.1565), (FOOT, 2.3279)])
def test_a_sway_frame_under_first_order_forces_takes_the_sway_equation(base, k):
    """With G = 1 at the top: tan x = -x/6 on fixed bases, and x tan x = 6 on pinned ones."""
    found = in_memory(portal(Builder(), base=base), options=FIRST_ORDER)
    assert lengths(member(found, "Column 0")) == approx((4 * k, 4), rel=1e-3)


def test_leaning_columns_lengthen_those_that_they_lean_on():
    frame = portal(Builder())
    frame.member((8, 0, 0), (8, 0, 4), name="Leaner")
    frame.member((4, 0, 4), (8, 0, 4), ends=PINS)
    frame.support((8, 0, 0), FOOT).support((8, 0, 4), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
    found = in_memory(frame.node_load((8, 0, 4), (0, 0, -200e3)), options=FIRST_ORDER)
    assert lengths(member(found, "Leaner"))[0] == approx(4)
    assert lengths(member(found, "Column 0"))[0] == approx(4 * 2.3279 * math.sqrt(2), rel=1e-3)


def test_a_braced_storey_keeps_k_1_under_first_order_forces():
    found = in_memory(models.tower(), options=FIRST_ORDER)
    assert lengths(member(found, "Leg 0 9")) == approx((3, 3))


def test_a_truss_makes_a_frame_of_its_pinned_columns():
    frame, across = Builder(), (0.0, INF, 0.0, 0.0, 0.0, 0.0)
    for x in (0.0, 4.0):
        frame.member((x, 0, 0), (x, 0, 6), via=[(x, 0, 5)], name=f"Column {x:g}")
        frame.support((x, 0, 0), FOOT).support((x, 0, 6), across).node_load(
            (x, 0, 6), (0, 0, -30e3)
        )
    for a, b in ((5, 5), (6, 6), (5, 6)):
        frame.member((0, 0, a), (4, 0, b), TUBE, ends=PINS, role=Role.CHORD if a == b else Role.WEB)
    assert lengths(member(in_memory(frame), "Column 0"))[0] == approx(5)
    assert lengths(member(in_memory(frame, options=FIRST_ORDER), "Column 0"))[0] > 10


def storeys(count, *, braced, joints=PINS):
    """One bay each way, with rigid floors."""
    frame, plan = Builder(), [(0, 0), (6, 0), (6, 6), (0, 6)]
    for k, (a, b) in product(range(count), pairwise([*plan, plan[0]])):
        low, high = 3.0 * k, 3.0 * k + 3
        frame.member((*a, low), (*a, high), name=f"Column {a} {k}")
        frame.member((*a, high), (*b, high), W410, ends=joints)
        frame.node_load((*a, high), (0, 0, -100e3))
        for p, q in ((a, b), (b, a)) if braced else ():
            frame.member((*p, low), (*q, high), braced, ends=PINS, tension_only=True)
    for corner in plan:
        frame.support((*corner, 0), FOOT)
    return in_memory(
        frame, build={"floors": [3.0 * k for k in range(count + 1)], "rigid_floors": True}
    )


def test_each_triangulated_storey_gets_the_relative_check():
    found = storeys(3, braced=ROD)
    for k in range(3):
        column = member(found, f"Column (6, 6) {k}")
        check = checks(column)["brace_stiffness"]
        assert lengths(column) == approx((3, 3))
        assert check.demand == approx(2 * 1.35 * 400e3 * (3 - k) / 3)
    ties = 2 * 200e9 * ROD.area * 0.8 / math.hypot(6, 3)
    assert checks(member(found, "Column (6, 6) 0"))["brace_stiffness"].capacity == approx(
        ties, rel=0.02
    )


def test_a_moment_frame_does_not_need_its_token_bracing():
    column = member(
        storeys(2, braced=models.rod(0.05e-4), joints=(RIGID, RIGID)), "Column (0, 0) 0"
    )
    assert lengths(column) == approx((3, 3)) and column.status is not Status.FAIL
    assert column.records["bracing"].values["status"] == "ineffective_not_needed"


def test_what_is_stated_overrides_what_is_found():
    def found(**stated):
        frame = stack([0, 6], restraint=RestraintDetails(**stated)).support((0, 0, 0), FIXED)
        return lengths(member(in_memory(frame), "Part 0"))

    assert found(k_major=2.1, length_minor=4.0) == approx((12.6, 4))
    assert found(restraints=((6.0, Hold.MAJOR), (2.5, Hold.MAJOR)))[0] == approx(3.5)


def test_a_plane_model_that_needs_its_joints_held_out_of_its_plane_is_partial():
    def column(load):
        frame = stack([0, 4, 8], up=(1, 0, 0)).support((0, 0, 0), FOOT).support((0, 0, 8), HEAD)
        frame.member((0, 0, 4), (3, 0, 4), TUBE, ends=PINS)
        frame.support((3, 0, 4), FIXED).node_load((0, 0, 8), (0, 0, -load))
        found = in_memory(frame, options={"imperfections": True}, build={"plane_normal": (0, 1, 0)})
        return member(found, "Part 0")

    assert (column(100e3).status, lengths(column(100e3))) == (Status.PASS, approx((4, 8)))
    heavy = column(600e3)
    assert heavy.status is Status.PARTIAL and "members.joints_held" in heavy.reason


def beam(load=-20e3, *, ends=(SEAT_X, SLIDE_X), **fields):
    frame = Builder()
    index = frame.member((0, 0, 0), (6, 0, 0), W410, name="Beam", **fields)
    frame.support((0, 0, 0), ends[0]).support((6, 0, 0), ends[1])
    return frame.line_load(index, (0, 0, load))


def slab(to=6.0, z=0.26, **fields):
    outline = ((0, -2, z), (to, -2, z), (to, 2, z), (0, 2, z))
    return {"panels": (Panel(Identity(99), PanelKind.SLAB, outline, 0.12, CONCRETE, **fields),)}


def test_a_slab_is_assumed_to_hold_the_top_flange_only():
    found = in_memory(beam(), build=slab())
    assert unbraced(member(found, "Beam")) == approx((0, 6))
    assert any(note.setting == "bracing.slab_connected" for note in found.assumptions)


@pytest.mark.parametrize(
    ("panels", "stated", "top"),
    [
        (slab(), False, 6),
        (slab(load_bearing=False), None, 6),
        (slab(z=0.7), None, 6),
        (slab(to=2.6), None, 3.4),
    ],
)
def test_what_a_slab_does_not_hold(panels, stated, top):
    found = in_memory(beam(), build=panels, slab_connected=stated)
    assert unbraced(member(found, "Beam")) == approx((top, 6), abs=0.01)


@pytest.mark.parametrize(("load", "bottom"), [(-20e3, 0), (-60e3, 6)])
def test_a_slab_stated_to_be_connected_is_a_continuous_torsional_brace(load, bottom):
    frame = beam(load, ends=(FIXED, FIXED), restraint=RestraintDetails(slab_connected=True))
    result = member(in_memory(frame), "Beam")
    values, moment = result.records["bracing"].values, load * 36 / 12
    assert unbraced(result) == approx((0, bottom))
    needed = 2.4 * 1.35 * moment**2 / (200e9 * W410.i_minor)
    assert values["required_stiffness_per_length"] == approx(needed, rel=1e-3)


def crossed(section, height, **fields):
    frame = beam(via=[(3, 0, 0)], **fields)
    joints = (Joint(frame.node((3, 0, 0)), 0.0), Joint(frame.node((3, 2, height)), 2.0))
    frame.member((3, 0, height), (3, 2, height), section, joints=joints, ends=(PINNED, RIGID))
    return in_memory(frame.support((3, 2, height), FIXED))


@pytest.mark.parametrize(
    ("section", "height", "expected"),
    [(TUBE, 0.25, (3, 6)), (TUBE, -0.25, (6, 3)), (TUBE, 0.0, (3, 6)), (W410, 0.0, (3, 3))],
)
def test_a_brace_holds_the_flanges_that_it_reaches(section, height, expected):
    assert unbraced(member(crossed(section, height), "Beam")) == approx(expected)


def test_the_flange_of_a_brace_on_the_axis_is_an_assumption_that_a_setting_settles():
    assert any(note.setting == "members.brace_height" for note in crossed(TUBE, 0.0).assumptions)
    found = crossed(TUBE, 0.0, restraint=RestraintDetails(braced_flanges=()))
    assert unbraced(member(found, "Beam")) == approx((6, 6))
    assert all(note.setting != "members.brace_height" for note in found.assumptions)


def test_a_girt_at_one_flange_holds_a_column_less_than_a_strut_on_its_axis():
    section = named("W410x53")

    def column(offset):
        frame = models.post(Builder(), 0.0, 400e3, section)
        joints = (Joint(frame.node((0, 0, 3)), 0.0), Joint(frame.node((3, offset, 3)), 3.0))
        frame.member((0, offset, 3), (3, offset, 3), TUBE, joints=joints, ends=PINS)
        return lengths(member(in_memory(frame.support((3, offset, 3), FIXED)), "Column"))[1]

    assert column(0.0) == approx(3)
    assert 4 < column(0.26) < 6


def test_a_rafter_runs_on_through_its_ridge():
    frame = Builder()
    for y, x in product((0.0, 5.0), (0.0, 12.0)):
        frame.member((x, y, 0), (x, y, 4))
        rafter = frame.member((x, y, 4), (6, y, 6.5), W410, role=Role.BEAM, name=f"Rafter {x:g}")
        frame.support((x, y, 0), FIXED).line_load(rafter, (0, 0, -1e3))
    frame.member((6, 0, 6.5), (6, 5, 6.5), TUBE, ends=PINS)
    rafter = member(in_memory(frame), "Rafter 12")
    assert lengths(rafter) == unbraced(rafter) == approx((13, 13))


def test_without_forces_the_lengths_are_still_found():
    frame = models.tower()
    frame.cases.clear()
    assert lengths(member(in_memory(frame), "Leg 0 3")) == approx((6, 6))


def test_members_that_are_left_out_brace_nothing():
    frame = models.post(Builder(), 0.0, 100e3)
    strut = frame.member((0, 0, 3), (2, 0, 3), TUBE, ends=PINS)
    frame.members[strut] = replace(frame.members[strut], section=None, excluded=Note("no section"))
    assert lengths(member(in_memory(frame.support((2, 0, 3), FIXED)), "Column")) == approx((6, 6))


def test_a_light_floor_holds_no_flange_unless_it_is_said_to():
    light = slab(diaphragm=False)
    result = member(in_memory(beam(), build=light), "Beam")
    assert unbraced(result) == approx((6, 6)) and "slab_connected" in result.reason
    assert unbraced(member(in_memory(beam(), build=light, slab_connected=True), "Beam"))[0] == 0


def test_close_braces_that_are_too_soft_hold_a_flange_over_a_whole_number_of_bays():
    frame, xs = Builder(), [0.5 * k for k in range(1, 16)]
    models.girder(frame, 0.0, 8.0, W410, 100e3, xs, "Beam")
    needed = 10 * 1.35 * 100e3 / (W410.depth - W410.flange) / 0.5
    for x in xs:
        frame.support((x, 0, 0), (0.0, needed / 2.5, 0.0, 0.0, 0.0, 0.0))
    frame.node_load((4, 0, 0), (0, 1e-3, 0))
    result = member(in_memory(frame), "Beam")
    assert unbraced(result)[0] == approx(1.5) and result.status is not Status.FAIL
