"""Clauses that are easy to get wrong on the unsafe side, each against a hand calculation."""

import math

import pytest
from pytest import approx

from calc_core.codes.aisc360_22.compression import cross_section_strength
from calc_core.codes.steel.editions import EDITIONS, standard_for
from calc_core.codes.steel.standard import Bar, Lengths
from calc_core.model.options import Code
from calc_core.model.steel_details import Bolts, Welds
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from tests.builders.sheets import steps_shown
from tests.builders.steel_members import check_one, described, everywhere, member

AISC, NBR, NBR_2024 = (EDITIONS[Code(c)] for c in ("aisc360-22", "nbr8800-2008", "nbr8800-2024"))
KSI = 6.894757e6
find = Catalogue().find


def bending(section, moments, code, length=6.0, **holds):
    """With these end moments, which sag where they are positive."""
    first, last = moments
    forces = {"my": lambda x: -(first + (last - first) * x / length)}
    found = check_one(member(section, length), forces, code=code, **holds)
    return next(check for check in found.checks if check.id == "bending_major")


def test_a_bolted_cold_formed_channel_loses_more_than_a_welded_one():
    """An = 0.9 (433.3 - 14 × 2.25) mm², and Ct = 1 - 1.2 × 13.5 / 40."""
    channel = find("U100x50x2.25")

    def tension(**end):
        return standard_for(channel, Code.NBR8800_2008).tension(
            Bar(channel, 250e6, 400e6, described(**end))
        )

    assert tension(bolts=Bolts(0.0125, 2, pitch=0.04)).value == approx(52.1e3, rel=2e-3)
    assert tension(welds=Welds(0.003, 0.04)).working["ct"] == approx(1 - 0.36 * 13.5 / 40, rel=2e-3)


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize("name", ["WT8X13", "2L4X3X1/4X3/8LLBB"])
def test_a_stem_that_is_compressed_anywhere_sets_the_lateral_buckling_of_the_whole(name, code):
    section, length = find(name), 6.0 if name[0] == "W" else 40.0
    reversing = bending(section, (22e3, -1e3), code, length)
    hogging = bending(section, (-22e3, -1e3), code, length)
    sagging = bending(section, (22e3, 1e3), code, length)
    values = reversing.working.values
    assert reversing.demand == approx(22e3)
    assert values["m_n_reversed"] == approx(hogging.working.values["m_n_ltb"])
    assert reversing.capacity <= sagging.capacity
    assert steps_shown(reversing, section)


def test_the_tee_of_f9_2b():
    assert bending(find("WT8X13"), (22e3, -10e3), Code.AISC360_22).capacity == approx(
        12.3e3, rel=0.01
    )


def test_a_flange_that_is_held_all_along_does_not_buckle_for_its_stem():
    tee = find("WT8X13")
    held = bending(tee, (22e3, -1e3), Code.AISC360_22, top=everywhere(6.0))
    assert held.capacity == approx(0.9 * 1.6 * tee.w_bottom * 345e6)


def test_under_2024_both_flanges_of_an_unequal_i_take_the_greatest_moment():
    girder = shapes.i_section(depth=0.6, width=0.3, web=0.008, flange=0.0125, bottom_width=0.15)
    reversing = bending(girder, (200e3, -20e3), Code.NBR8800_2024)
    assert reversing.capacity == approx(bending(girder, (-200e3, 20e3), Code.NBR8800_2024).capacity)


@pytest.mark.parametrize("standard", [NBR, NBR_2024])
def test_under_nbr_a_double_angle_stops_at_first_yield(standard):
    pair = find("2L4X4X1/2")
    for top in (True, False):
        moment = standard.bending_major(Bar(pair, 250e6, 400e6), 0.5, 1.0, top).value
        assert moment == approx(pair.w_bottom * 250e6 / 1.1)


def test_a_catalogue_angle_buckles_on_its_tabulated_weak_axis():
    """rz = 0.482 in, so Fe = 9.42 ksi and φPn = 0.9 × 0.877 × 9.42 × 0.901 = 6.70 kip."""
    bar = Bar(find("L2-1/2X2-1/2X3/16"), 50 * KSI, 65 * KSI)
    assert AISC.compression(bar, Lengths(*[7 * 0.3048] * 3)).value == approx(29.8e3, rel=3e-3)


@pytest.mark.parametrize(
    ("bolt", "hole", "net"),
    [
        (16, 18, 20),
        (20, 22, 24),
        (24, 27, 29),
        (27, 30, 32),
        (19.05, 20.64, 22.23),
        (25.4, 28.58, 30.16),
    ],
)
def test_holes_follow_tables_j3_3_and_j3_3m(bolt, hole, net):
    found = (AISC.fasteners.hole(bolt / 1000), AISC.fasteners.net_hole(bolt / 1000))
    assert found == approx((hole / 1000, net / 1000), rel=1e-3)


def test_a_welded_flat_is_pulled_from_one_face():
    flat = shapes.rectangle(depth=0.1, width=0.02)
    end = described(welds=Welds(0.008, 0.1))
    assert AISC.tension(Bar(flat, 250e6, 400e6, end)).working["ct"] == approx(0.75 * (1 - 10 / 100))


def test_the_squash_load_of_a_slender_section_takes_its_effective_area():
    girder = shapes.i_section(depth=0.62, width=0.2, web=0.005, flange=0.0125)
    root = 1.31 * 1.49 * math.sqrt(29000 / 50) / 119
    lost = 0.595 * 0.005 * (1 - (1 - 0.18 * root) * root)
    assert cross_section_strength(girder, 50 * KSI) == approx(50 * KSI * (girder.area - lost))
