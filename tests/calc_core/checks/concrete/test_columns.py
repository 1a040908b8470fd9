"""Columns in models, against the books' worked answers and closed forms."""

import math
from dataclasses import replace

import pytest

from calc_core.model.member import Identity
from calc_core.model.structure import Panel, PanelKind
from calc_core.results import Status
from calc_core.sections.grades import concrete
from calc_core.sections.shapes.closed import circle, rectangle
from tests.builders.concrete import (
    BEAM,
    C20,
    C25,
    C30,
    cantilever_column,
    factored,
    kinds,
    only,
    pinned_column,
    steel,
    verified,
)
from tests.builders.frames import Builder
from tests.builders.outcomes import check_of

SQUARE = rectangle(depth=0.3, width=0.3)
TIES = {"stirrups": "5 mm @ 12 cm"}


def working(result):
    return check_of(result, "interaction").working.values


@pytest.mark.parametrize(("by_curvature", "total"), [(True, 50.47e3), (False, 47.71e3)])
def test_the_least_moment_grows_as_bastos_finds(by_curvature, total):
    values = working(only(pinned_column(1500e3), by_curvature=by_curvature))
    assert values["place"] == "least moment"
    assert values["my_sd"] == pytest.approx(total, rel=0.04)  # it lies on an ellipse
    assert values["slenderness_minor"] == pytest.approx(48.4, rel=0.005)


@pytest.mark.parametrize("second_order", [True, False])
def test_second_order_is_counted_once(second_order):
    """Bastos's 15 cm column, whose forces take γn = 1.2."""
    section = rectangle(depth=0.4, width=0.15)
    frame = pinned_column(700e3, 2.8, section, C30, moments=(35e3 / 1.2, 20e3 / 1.2))
    values = working(only(frame, analysis={"second_order": second_order}, by_curvature=True))
    assert (values["gamma_n"], values["n_sd"]) == pytest.approx((1.2, 840e3))
    assert values["alpha_b_minor"] == pytest.approx(0.83, abs=0.005)
    assert values["my_sd"] == pytest.approx(48.05e3, rel=0.005)


def test_double_curvature_spares_second_order():
    values = working(only(pinned_column(700e3, moments=(60e3, -60e3))))
    assert (values["place"], values["alpha_b_minor"]) == ("end", 0.4)
    assert values["my_sd"] == pytest.approx(60e3)


def test_a_load_between_its_ends_is_a_first_order_moment():
    frame = pinned_column(800e3)
    frame.point_load(0, 1.4, (0, 40e3 / 1.4, 0))
    values = working(only(frame))
    assert values["m1_minor"] == pytest.approx(40e3 * 2.8 / 4, rel=0.005)
    assert values["alpha_b_minor"] == 1


def test_a_cantilever_has_twice_its_length_and_its_sway_counted_once():
    values = working(only(cantilever_column(600e3, 15e3, 3.0, SQUARE), by_curvature=True))
    assert values["le_major"] == 6
    assert values["m1_major"] == pytest.approx(45e3, rel=0.005)
    assert values["mx_sd"] == pytest.approx(45e3 + 600e3 * 3.6 * 0.005 / 0.3, rel=0.005)


def test_steel_needed_is_that_of_the_chart():
    """Venturini's ω = 0.78 at ν = 1.05 and μ = 0.18, with the bars on the long faces."""
    found = steel(only(pinned_column(1500e3, cover="20 mm"), by_curvature=True))
    assert found["longitudinal_needed"] == pytest.approx(0.78 * 0.1 * 20 / 1.4 / 434.8, rel=0.05)


def test_the_steel_needed_is_just_enough_when_it_is_stated():
    needed = steel(only(pinned_column(1500e3)))["longitudinal_needed"]
    for share, status in ((1.1, Status.PASS), (0.85, Status.FAIL)):
        size = 1e3 * math.sqrt(4 * share * needed / 6 / math.pi)
        frame = pinned_column(1500e3, longitudinal_bars=f"6x{size:.1f}", stirrups="6.3 mm @ 15 cm")
        assert only(frame, as_needed=False).status is status


def test_a_light_column_needs_the_least_steel_and_a_crushed_one_fails():
    assert steel(only(pinned_column(100e3)))["longitudinal_needed"] == pytest.approx(4e-4)
    squash = 0.85 * 20e6 / 1.4 * 0.09 + 0.08 * 0.09 * 420e6
    assert only(pinned_column(0.7 * squash, 2.0, SQUARE)).status is Status.PASS
    assert only(pinned_column(squash, 2.0, SQUARE), as_needed=False).status is Status.FAIL


@pytest.mark.parametrize(
    ("section", "bars", "rule"),
    [
        (rectangle(depth=0.4, width=0.12), {}, "least side"),
        (rectangle(depth=0.2, width=0.15), {}, "least area"),
        (rectangle(depth=0.5, width=0.5), {"longitudinal_bars": "4x12.5", **TIES}, "least steel"),
        (SQUARE, {"longitudinal_bars": "4x12.5", "stirrups": "5 mm @ 20 cm"}, "stirrup spacing"),
        (SQUARE, {"longitudinal_bars": "12x32", "stirrups": "8 mm @ 15 cm"}, "greatest steel"),
    ],
)
def test_detailing_fails(section, bars, rule):
    check = check_of(only(pinned_column(50e3, 2.0, section, **bars)), "detailing")
    assert (check.status, check.working.values["rule"]) == (Status.FAIL, rule)


def test_a_round_column_is_alike_about_both_axes():
    bars = {"longitudinal_bars": "8x16", **TIES}
    result = only(pinned_column(900e3, 3.0, circle(diameter=0.35), C25, **bars))
    assert result.status is Status.PASS
    assert working(result)["slenderness_minor"] == pytest.approx(4 * 3 / 0.35)


def test_above_90_it_takes_its_secant_stiffness_and_creep():
    """At λ = 127 its gross Euler load is 1690 kN, and cracking and creep take most of that."""
    bars = {"longitudinal_bars": "8x20", **TIES}
    light, heavy = (only(pinned_column(n, 11.0, SQUARE, C30, **bars)) for n in (300e3, 800e3))
    assert (light.status, heavy.status) == (Status.PASS, Status.FAIL)
    assert math.hypot(working(light)["mx_sd"], working(light)["my_sd"]) > 2 * 300e3 * 0.024


def test_above_140_it_cannot_pass():
    found = verified(pinned_column(30e3, 13.0, SQUARE, C30))
    assert found.members[0].status is Status.PARTIAL
    assert kinds(found) == {"column_length"}


def portal(split):
    """Two storeys of a plane frame, whose columns may be drawn in parts."""
    frame = Builder()
    for x in (0, 5):
        frame.support((x, 0, 0))
        for a, b, via in (
            ((0, 1.2, ()), (3, 1.2, ()), (3, 6, ())) if split else ((0, 6, [(x, 0, 3)]),)
        ):
            frame.member((x, 0, a), (x, 0, b), SQUARE, C25, via=via)
        frame.node_load((x, 0, 6), (0, 0, -300e3))
    for z in (3, 6):
        frame.line_load(frame.member((0, 0, z), (5, 0, z), BEAM, C25), (0, 0, -20e3))
    return factored(frame)


def test_lengths_run_between_what_holds_it_however_it_is_drawn():
    whole, parts = (verified(portal(split)).members for split in (False, True))
    assert working(whole[0])["le_minor"] == working(parts[0])["le_minor"] == 12
    assert working(parts[0])["le_major"] == pytest.approx(3.0)
    assert working(parts[2])["le_major"] == pytest.approx(3 - 0.5 + 0.3)
    worst = max(check_of(each, "interaction").utilisation for each in parts[:3])
    assert worst == pytest.approx(check_of(whole[0], "interaction").utilisation, rel=0.01)


def test_a_class_that_the_standard_does_not_cover_is_not_checked():
    result = only(pinned_column(100e3, 2.8, SQUARE, concrete("C15", 15e6)))
    assert result.status is Status.NOT_CHECKED
    assert "C20 to C90" in result.reason


def test_a_flat_slab_holds_back_a_failure_by_sway():
    frame = cantilever_column(900e3, 55e3, 4.0, SQUARE, C20)
    outline = tuple((x, y, 4.1) for x, y in ((-3, -3), (3, -3), (3, 3), (-3, 3)))
    structure = frame.build(panels=(Panel(Identity(9), PanelKind.SLAB, outline, 0.2, C20),))
    found = verified(structure)
    assert (found.members[0].status, found.members[0].suspect) == (Status.PARTIAL, True)
    assert "flat_slab" in kinds(found)
    assert only(structure, flat_slabs_pinned=True).status is Status.FAIL
    assert only(replace(structure, panels=())).status is Status.FAIL


def test_a_column_that_buckles_under_a_flat_slab_is_suspect_though_it_has_no_forces():
    frame = cantilever_column(9000e3, 55e3, 6.0, SQUARE, C20)
    outline = tuple((x, y, 6.1) for x, y in ((-3, -3), (3, -3), (3, 3), (-3, 3)))
    found = verified(frame.build(panels=(Panel(Identity(9), PanelKind.SLAB, outline, 0.2, C20),)))
    assert not found.design_forces.known.any()
    assert (found.members[0].status, found.members[0].suspect) == (Status.PARTIAL, True)


def test_a_frame_that_is_analysed_as_plane_is_held_out_of_it():
    result = only(portal(split=False), analysis={"plane": None})
    assert working(result)["le_minor"] == pytest.approx(3.0)
