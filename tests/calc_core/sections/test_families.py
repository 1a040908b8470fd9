from dataclasses import replace

import pytest

from calc_core.model.section import Fabrication
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.designations import designations_in
from calc_core.sections.matching import confirmed
from calc_core.sections.tables import mill_table

CATALOGUE = Catalogue()


@pytest.mark.parametrize(
    ("name", "series"),
    [
        *(("UB406x140x46", "UB"), ("203x203x46 UC", "UC"), ("W 410 x 38,8", "W")),
        *(("HP250x62", "HP"), ("VS400x49", "VS"), ("CVS 400x87", "CVS"), ("CS250x52", "CS")),
        *(("VS400x200x6.3x9.5", "VS"), ("U100x40x3", "U"), ("Ue 127x50x17x2", "UE")),
        *(("RHS150x100x5", "RHS"), ("K80/4", "SHS"), ("CHS168.3x5", "CHS"), ("L75x6", "L")),
        ("HSS6X4X1/4", "HSS"),
    ],
)
def test_suggestions_come_from_the_same_series_by_names_that_can_be_used(name, series):
    family = list(CATALOGUE.family(CATALOGUE.find(name)))
    assert {designations_in(section.name)[0].series for section in family} == {series}
    assert all(CATALOGUE.find(section.name).area == section.area for section in family[::5])
    assert family[0].area < family[len(family) // 2].area < family[-1].area


def test_a_series_that_is_not_tabulated_gets_no_other_in_its_place():
    drawn = shapes.channel(depth=0.2, width=0.075, web=0.006, flange=0.0125, name="PFC200x75x23")
    assert not list(CATALOGUE.family(drawn))


@pytest.mark.parametrize("series", ["W", "HP", "UB", "UC"])
def test_each_mill_section_weighs_what_its_name_says(series):
    for name, recipe in mill_table(series).items():
        assert 7850 * recipe.build().area == pytest.approx(name.numbers[-1], rel=0.03), recipe.name


@pytest.mark.parametrize("series", ["W", "HP"])
def test_brazilian_shapes_have_the_plates_of_their_astm_a6_twins(series):
    for name, recipe in mill_table(series).items():
        depth, mass = name.numbers
        twin, own = CATALOGUE.find(f"{series}{depth:g}x{mass + 0.01:g}"), recipe.build()
        sizes = [(s.depth, s.width, s.web, s.flange) for s in (own, twin or own)]
        assert sizes[0] == pytest.approx(sizes[1], rel=0.025), recipe.name


def test_a_mill_name_gives_the_mills_properties():
    """Gerdau's table, as quoted in the lecture slides on lateral-torsional buckling."""
    section = CATALOGUE.find("W410x38.8")
    found = (section.area, section.i_minor, section.z_major, section.w_top)
    assert found == pytest.approx((50.3e-4, 404e-8, 736.8e-6, 640.5e-6), rel=0.003)


def test_other_plates_of_the_same_mass_still_confirm_a_welded_name():
    drawn = shapes.i_section(depth=0.4, width=0.22, web=0.0047, flange=0.01)
    drawn = replace(drawn, fabrication=Fabrication.WELDED)
    assert confirmed(drawn, CATALOGUE.named_in("VS400x49")).width == 0.22
