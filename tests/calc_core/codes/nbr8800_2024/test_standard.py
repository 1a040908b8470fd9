"""What tells NBR 8800:2024 from 2008. Its published answers are in tests/published."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc_core.codes.steel.editions import EDITIONS
from calc_core.codes.steel.standard import Bar, Lengths
from calc_core.messages import OutOfRangeError
from calc_core.model.options import Code, Options
from calc_core.model.steel_details import Bolts
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.verify import Brief, verify
from tests.builders.posts import LIGHT, posts
from tests.builders.steel_members import W200, W410, check_one, described, member

OLD, NEW = EDITIONS[Code.NBR8800_2008], EDITIONS[Code.NBR8800_2024]
find = Catalogue().find
GIRDER = shapes.i_section(depth=1.0, width=0.3, web=0.005, flange=0.0125)


def test_cb_moves_the_elastic_limit_and_not_the_line():
    """VS400x49 with Lb = 4 m and Cb = 1.667: 220.7 kN·m in 2008, and 198.0 in 2024."""
    bar = Bar(find("VS400x49"), 250e6, 400e6)
    found = [each.bending_major(bar, 4.0, 1.667, True).value for each in (OLD, NEW)]
    assert found == approx([220.7e3, 198.0e3], rel=3e-3)


@pytest.mark.parametrize(
    "name", ["W410x38.8", "C200x17.1", "RHS200x50x4", "WT8X13", "FL200x10", ""]
)
def test_bending_is_never_above_that_of_2008_and_has_no_jump(name):
    bar, lb = Bar(find(name) or GIRDER, 345e6, 450e6), np.linspace(0.05, 30, 3000)
    for cb in (1.0, 1.3, 2.5):
        old, new = (each.bending_major(bar, lb, cb, True).value for each in (OLD, NEW))
        assert (new <= old * 1.001).all()
        assert (np.diff(new) <= 1e-6).all() and (np.diff(np.log(new)) > -0.02).all()


def test_a_stocky_strut_is_as_it_was_and_a_long_one_keeps_its_whole_area():
    stocky, slender = Bar(W200, 345e6, 450e6), Bar(W410, 345e6, 450e6)
    assert NEW.compression(stocky, Lengths(6, 6, 3)).value == approx(671.0e3, rel=1e-3)
    assert NEW.compression(slender, Lengths(5, 5, 5)).working["a_e"] == approx(W410.area)


def test_a_web_with_no_stiffeners_has_kv_of_5_34():
    bar = Bar(GIRDER, 345e6, 450e6)
    assert NEW.shear_major(bar, 9.0).value == approx(OLD.shear_major(bar, 9.0).value * 5.34 / 5)
    stiffened = replace(bar, details=replace(bar.details, stiffener_spacing=2 * 0.975))
    assert [each.shear_major(stiffened, 9.0).working["kv"] for each in (OLD, NEW)] == approx(
        [5, 6.25]
    )


def test_shear_lag_loses_its_bounds_and_keeps_the_connected_leg():
    angle = shapes.angle(depth=0.1, width=0.1, thickness=0.008)

    def ct(count):
        end = described(bolts=Bolts(0.016, count, pitch=0.048))
        return NEW.tension(Bar(angle, 250e6, 400e6, end)).working["ct"]

    assert ct(12) == approx(1 - angle.centroid[0] / (11 * 0.048))
    assert ct(2) == approx(0.1 * 0.008 / angle.area)


def test_slenderness_is_only_advice():
    found = check_one(member(W200, 11.0), {"n": -50e3}, code=Code.NBR8800_2024)
    assert {check.id for check in found.checks} == {"compression"}


def test_a_clause_that_is_kept_is_cited_by_its_new_number():
    assert NEW.bending_major(Bar(GIRDER, 345e6, 450e6), 1.0, 1.0, True).clause.endswith(
        "2024 5.4.2, Annex E"
    )
    thin = shapes.round_tube(diameter=1.0, thickness=0.002)
    with pytest.raises(OutOfRangeError, match=r"NBR 8800:2024 5\.4\.2, Annex D"):
        NEW.bending_major(Bar(thin, 345e6, 450e6), 1.0, 1.0, True)


@pytest.mark.parametrize("code", Code)
def test_only_a_2008_result_says_that_it_is_superseded(code):
    verification = verify(posts({"A": LIGHT}), Brief(Options(code=code)))
    said = " ".join(note.text for note in verification.assumptions)
    assert ("superseded" in said) is (code is Code.NBR8800_2008)
    assert ("unconfirmed" in said) is (code is Code.NBR8800_2024)
