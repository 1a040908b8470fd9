"""The ends of ties and braces, described and not."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.model.member import Role
from calc_core.model.options import Code
from calc_core.model.steel_details import Bolts, Connected, Welds
from calc_core.results import Status
from calc_core.sections import shapes
from tests.builders.outcomes import checks, gaps
from tests.builders.steel_members import A36, check_one, described, member, run

ANGLE = replace(shapes.angle(depth=0.0381, width=0.0381, thickness=0.0032), area=2.32e-4)
LARGE = shapes.angle(depth=0.1, width=0.1, thickness=0.01)
PAIR = shapes.double_angle(depth=0.1, width=0.1, thickness=0.01, gap=0.008)
BOLT_AREA = 2.0106e-4  # of 16 mm


def tie(section=ANGLE, role=Role.BRACE, material=A36, **connection):
    details = {"steel": described(**connection)} if connection else {}
    return member(section, 1.2, material, role=role, **details)


def test_the_exercise_tie_and_the_45_kn_minimum():
    bolts = Bolts(0.016, 2, pitch=0.04, end_distance=0.03)
    found = check_one(tie(bolts=bolts), {"n": 26.7e3})
    every = checks(found)
    assert (every["tension"].demand, every["tension"].capacity) == approx((26.7e3, 36.81e3), 0.005)
    assert every["bolt_shear"].demand == 45e3
    assert every["bolt_shear"].capacity == approx(2 * 0.4 * BOLT_AREA * 415e6 / 1.35, rel=1e-4)
    # The end bolt tears out at 24.2 kN. The other shears at 24.7 kN, before it bears at 25.6 kN.
    tearout, shear = 1.2 * (0.03 - 0.0175 / 2) * 0.0032 * 400e6, 0.4 * BOLT_AREA * 415e6
    assert every["bolt_bearing"].capacity == approx((tearout + shear) / 1.35, rel=1e-4)
    sheared, torn = 0.07 - 1.5 * 0.0195, (0.0381 - 0.0195) / 2
    assert every["block_shear"].capacity == approx((0.6 * sheared + torn) * 0.0032 * 400e6 / 1.35)
    assert every["block_shear"].status is Status.FAIL
    assert not found.gaps


@pytest.mark.parametrize(
    ("role", "code"), [(Role.PURLIN, Code.NBR8800_2008), (Role.BRACE, Code.AISC360_22)]
)
def test_the_minimum_is_not_for_purlins_nor_under_aisc(role, code):
    found = check_one(tie(role=role, bolts=Bolts(0.016, 2)), {"n": 10e3}, code=code)
    assert checks(found)["bolt_shear"].demand == 10e3


def test_bolts_take_compression_but_no_block_tears():
    every = checks(check_one(tie(LARGE, bolts=Bolts(0.016, 2)), {"n": -60e3}))
    assert every["bolt_shear"].status is Status.FAIL
    assert "block_shear" not in every


def test_each_bolt_of_a_double_angle_has_two_planes_and_bears_on_the_gusset():
    bolts = Bolts(0.016, 3, "A325", pitch=0.06, end_distance=0.05)
    every = checks(check_one(tie(PAIR, bolts=bolts, gusset=0.008), {"n": 200e3}))
    assert every["bolt_shear"].capacity == approx(6 * 0.4 * BOLT_AREA * 825e6 / 1.35, rel=1e-4)
    assert every["bolt_bearing"].capacity == approx(3 * 2.4 * 0.016 * 0.008 * 400e6 / 1.35)


def test_a_bolt_that_tears_out_is_not_made_up_for_by_others_that_shear():
    bolts = Bolts(0.016, 2, "A325", end_distance=0.02)
    every = checks(check_one(tie(LARGE, bolts=bolts), {"n": 95e3}))
    tearout, shear = 1.2 * (0.02 - 0.00875) * 0.01 * 400e6, 0.4 * BOLT_AREA * 825e6
    assert every["bolt_bearing"].capacity == approx((tearout + shear) / 1.35, rel=1e-4)
    assert (every["bolt_shear"].status, every["bolt_bearing"].status) == (Status.PASS, Status.FAIL)


def test_nor_is_an_inner_bolt_that_tears_out_made_up_for_by_the_end_one():
    angle = shapes.angle(depth=0.1, width=0.1, thickness=0.005)
    bolts = Bolts(0.016, 2, "A325", pitch=0.04, end_distance=0.06)
    every = checks(check_one(tie(angle, bolts=bolts), {"n": -93e3}))
    tearout, shear = 1.2 * (0.04 - 0.0175) * 0.005 * 400e6, 0.4 * BOLT_AREA * 825e6
    assert every["bolt_bearing"].capacity == approx((tearout + shear) / 1.35, rel=1e-4)
    assert (every["bolt_shear"].status, every["bolt_bearing"].status) == (Status.PASS, Status.FAIL)


def test_bolts_through_every_wall_leave_a_hole_in_each():
    found = check_one(tie(LARGE, bolts=Bolts(0.016, 8), connected=Connected.ALL), {"n": 50e3})
    assert checks(found)["tension"].working.values["a_n"] == approx(LARGE.area - 2 * 0.0195 * 0.01)


@pytest.mark.parametrize(
    ("tube", "ec"),
    [
        (shapes.round_tube(diameter=0.15, thickness=0.006), 0.15 / 3.14159),
        (shapes.rectangular_tube(depth=0.15, width=0.1, thickness=0.006), 0.040),
    ],
)
def test_nbr_measures_a_slotted_tube_from_its_axis_and_wants_a_slot_as_long_as_it_is_deep(tube, ec):
    long, short = (
        check_one(tie(tube, welds=Welds(0.006, length), gusset=0.012), {"n": 50e3})
        for length in (0.16, 0.14)
    )
    working = checks(long)["tension"].working.values
    assert (working["ec"], working["ct"]) == approx((ec, 1 - ec / 0.16), rel=1e-4)
    assert not long.gaps
    assert "D/lc" in gaps(short)


@pytest.mark.parametrize(("force", "flagged"), [(-300e3, True), (-60e3, False), (300e3, False)])
def test_a_tee_pushed_through_its_flange_is_a_gap_unless_it_has_room_for_the_moment(force, flagged):
    tee = shapes.tee(depth=0.1, width=0.15, web=0.008, flange=0.012)
    found = check_one(tie(tee, welds=Welds(0.008, 0.25)), {"n": force})
    assert all(check.status is Status.PASS for check in found.checks)
    assert ("one face" in gaps(found)) is flagged


def test_a_cold_formed_tie_of_a_hard_steel_ruptures_before_it_yields():
    channel = shapes.cold_formed_channel(depth=0.1, width=0.04, thickness=0.003)
    found = check_one(tie(channel, material=replace(A36, fu=290e6)), {"n": 10e3})
    assert checks(found)["tension"].capacity == approx(channel.area * 290e6 / 1.35)


def test_fillet_welds():
    found = check_one(tie(LARGE, welds=Welds(0.006, 0.15)), {"n": 200e3})
    check = checks(found)["weld"]
    assert check.working.values["weld_metal"] == approx(0.6 * 485e6 * 0.707 * 0.006 * 0.15 / 1.35)
    assert check.capacity == approx(2 * 0.6 * 250e6 * 0.006 * 0.15 / 1.1)
    assert not found.gaps


@pytest.mark.parametrize(("code", "stress"), [("nbr8800-2008", 250e6 / 1.1), ("aisc360-22", 250e6)])
def test_welds_on_both_faces_of_a_gusset_share_its_thickness(code, stress):
    welded = tie(PAIR, welds=Welds(0.008, 0.2), gusset=0.008)
    check = checks(check_one(welded, {"n": 200e3}, code=Code(code)))["weld"]
    assert check.capacity == approx(2 * 0.6 * stress * 0.008 * 0.2)


@pytest.mark.parametrize(
    ("connection", "why"),
    [
        ({"welds": Welds(0.006, 0.05)}, "ec/lc"),
        ({"welds": Welds(0.003, 0.15)}, "shorter or thinner"),
        ({"bolts": Bolts(0.016, 3, end_distance=0.005)}, "do not fit"),
    ],
)
def test_a_connection_that_the_standard_does_not_allow_is_a_gap(connection, why):
    assert why in gaps(check_one(tie(LARGE, **connection), {"n": 50e3}))


def test_an_end_that_also_carries_moment_is_a_gap():
    found = check_one(tie(LARGE, welds=Welds(0.006, 0.15)), {"n": 50e3, "my": 3e3})
    assert "moment or shear" in gaps(found)


def test_rupture_needs_the_tensile_strength():
    found = check_one(tie(material=replace(A36, fu=None), net_area_ratio=0.8), {"n": 10e3})
    assert "tensile strength" in gaps(found)


def test_a_threaded_rod():
    found = check_one(tie(shapes.circle(diameter=0.016), threaded=True), {"n": 40e3})
    assert checks(found)["tension"].capacity == approx(0.75 * BOLT_AREA * 400e6 / 1.35, rel=1e-4)
    assert not found.gaps


def test_one_bolt_pulls_a_cold_formed_section_as_a_sheet():
    channel = shapes.cold_formed_channel(depth=0.1, width=0.04, thickness=0.003)
    found = check_one(tie(channel, bolts=Bolts(0.0125, 1)), {"n": 10e3})
    ct, net = 2.5 * 0.0125 / (channel.area / 0.003), 0.9 * (channel.area - 0.014 * 0.003)
    assert checks(found)["tension"].capacity == approx(ct * net * 400e6 / 1.65)
    assert "not checked" in gaps(found)


def test_an_end_that_is_not_described_is_sized():
    found = check_one(tie(), {"n": 26.7e3})
    record = found.records["connection"].values
    assert record["design_force"] == 45e3
    assert record["shear_lag_at_rupture"] == approx(1.35 * 250 / (1.1 * 400))
    assert record["weld_length_for_yield"] == approx(4.29 * 0.0107, rel=0.01)
    assert not found.gaps

    welds = Welds(record["weld_leg"], record["weld_length_needed"])
    assert checks(check_one(tie(welds=welds), {"n": 26.7e3}))["weld"].utilisation == approx(1.0)
    bolts = Bolts(record["bolt_diameter"], record["bolts_needed"], record["bolt_grade"])
    bolted = checks(check_one(tie(bolts=bolts), {"n": 26.7e3}))
    assert bolted["bolt_shear"].status is bolted["bolt_bearing"].status is Status.PASS


def test_an_end_that_is_not_described_is_a_gap_where_rupture_could_govern():
    assert "members.connection" in gaps(check_one(tie(), {"n": 45e3}))
    assert not check_one(tie(net_area_ratio=1.0), {"n": 45e3}).gaps


def test_a_described_end_has_resistances_without_forces():
    every = checks(run([tie(LARGE, bolts=Bolts(0.016, 3))], None).members[0])
    assert every["bolt_shear"].capacity == approx(3 * 0.4 * BOLT_AREA * 415e6 / 1.35, rel=1e-4)
    assert every["block_shear"].status is Status.NOT_CHECKED
