"""Bending of members on lines: segments, Cb, and the flange that is compressed."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc_core.checks.spans import Held
from calc_core.model.options import Code
from calc_core.model.restraint_details import RestraintDetails
from calc_core.model.section import Fabrication
from calc_core.model.steel_details import SteelDetails
from calc_core.results import Status
from calc_core.sections import shapes
from tests.builders.outcomes import checks, gaps
from tests.builders.steel_members import (
    A36,
    W410,
    check_one,
    diagrams,
    everywhere,
    line,
    member,
    run,
    uniform,
)

PLASTIC = 736.8e-6 * 345e6 / 1.1
BEAM = member(W410, 6.0)
UNEQUAL = shapes.i_section(
    depth=0.6, width=0.3, web=0.008, flange=0.016, bottom_width=0.16, bottom_flange=0.016
)


def elastic_moment(lb):
    """Of the W410 in uniform bending, from Timoshenko's closed form."""
    warping = np.pi**2 * 200e9 * 153779e-12 / lb**2
    return np.pi / lb * np.sqrt(200e9 * 404e-8 * (77e9 * 11.7e-8 + warping))


def bending(one, *combinations, **holds):
    return checks(check_one(one, *combinations, **holds))["bending_major"]


@pytest.mark.parametrize("stations", [3, 9, 11])
def test_the_slides_beam_held_sideways_at_midspan(stations):
    forces = diagrams([BEAM], uniform(36e3, 6.0), stations=stations)
    found = run([BEAM], forces, line([BEAM], held=(0.0, 3.0, 6.0))).members[0]
    check = checks(found)["bending_major"]
    assert (check.demand, check.capacity) == approx((162e3, 204.87e3), rel=0.005)
    assert check.working.values["cb"] == approx(1.299, rel=0.001)
    assert check.working.values["lb"] == 3.0
    assert not found.gaps


@pytest.mark.parametrize(
    ("moment", "cb"),
    [
        (lambda x: 1 + 0 * x, 1.0),
        (lambda x: x / 6, 1.67),
        (lambda x: 1 - x / 3, 2.27),
        (lambda x: 1 - abs(x - 3) / 3, 1.32),
    ],
)
def test_cb_of_the_aisc_manual(moment, cb):
    check = bending(BEAM, {"my": lambda x: -30e3 * moment(x)})
    assert check.working.values["cb"] == approx(cb, abs=0.006)
    assert check.capacity == approx(cb * elastic_moment(6.0) / 1.1, rel=0.01)


def test_the_middle_third_governs_with_its_own_cb():
    check = bending(member(W410, 12.0), uniform(4e3, 12.0), held=(0.0, 4.0, 8.0, 12.0))
    assert check.working.values["cb"] == approx(1.01, abs=0.005)  # AISC Manual, Table 3-1
    assert check.working.values["position"] == approx(6.0)


def test_a_long_segment_governs_away_from_the_greatest_moment():
    held = Held((0.0, 5.0, 5.5, 6.5, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0))
    check = bending(member(W410, 12.0), uniform(4e3, 12.0), top=held)
    assert check.working.values["position"] == approx(5.0)  # between two stations
    assert check.demand == approx(4e3 * 5 * 7 / 2)


def test_each_combination_has_its_own_cb():
    check = bending(BEAM, {"my": lambda x: -50e3 * x / 6}, {"my": -40e3})
    assert (check.combination, check.demand) == ("C2", approx(40e3))


def test_uplift_finds_the_flange_that_the_deck_does_not_hold():
    gravity, uplift = uniform(30e3, 6.0), uniform(-16e3, 6.0)
    assert bending(BEAM, gravity, top=everywhere(6.0)).capacity == approx(PLASTIC)
    check = bending(BEAM, gravity, uplift, top=everywhere(6.0))
    assert (check.combination, check.status) == ("C2", Status.FAIL)
    assert check.capacity == approx(1.136 * elastic_moment(6.0) / 1.1, rel=0.01)
    assert check.working.values["top_compressed"] is False


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("upside_down", [False, True])
@pytest.mark.parametrize("sagging", [1, -1])
def test_a_beam_in_two_parts_is_the_same_whichever_way_a_part_lies(backwards, upside_down, sagging):
    moment = {"my": lambda x: -sagging * 10e3 * x}
    holds = {"top": Held((0.0, 1.0, 6.0)), "bottom": Held((0.0, 6.0))}
    whole = bending(BEAM, moment, **holds)

    parts = [member(W410, 2.0), member(W410, 4.0)]
    forces = diagrams(parts, moment)
    second = forces.forces[:, 9:]
    second[:] = (second[:, ::-1] if backwards else second) * (-1 if upside_down else 1)
    on = line(parts, reversed=(False, backwards), upside_down=(False, upside_down), **holds)
    part = checks(run(parts, forces, on).members[1])["bending_major"]
    assert (part.demand, part.capacity) == approx((whole.demand, whole.capacity))
    assert part.working.values["lb"] == approx(5.0 if sagging > 0 else 6.0)
    assert part.working.values["position"] == approx(0.0 if backwards else 4.0)
    assert part.working.values["top_compressed"] == ((sagging > 0) != upside_down)


def test_a_cantilever_takes_no_benefit_from_its_gradient():
    check = bending(BEAM, {"my": lambda x: 5e3 * (6 - x)}, held=(0.0,))
    assert check.capacity == approx(elastic_moment(6.0) / 1.1, rel=0.01)


def test_a_stated_length_does_not_borrow_the_cb_of_another_segment():
    stated = replace(BEAM, restraint=RestraintDetails(length_top=5.0))
    check = bending(stated, {"my": lambda x: -30e3 * (1 - x / 3) - 10e3})
    assert check.capacity == approx(elastic_moment(5.0) / 1.1, rel=0.01)


def test_a_stated_cb_is_used():
    check = bending(replace(BEAM, steel=SteelDetails(cb=1.5)), {"my": -30e3})
    assert check.capacity == approx(1.5 * elastic_moment(6.0) / 1.1, rel=0.01)


def test_a_jump_at_a_brace_stays_on_its_own_side():
    forces = diagrams([BEAM], {}, stations=4)
    forces.x[0] = (0.0, 1.0, 1.0, 6.0)
    forces.forces[0, :, 4] = (-150e3, -150e3, -60e3, -60e3)
    found = run([BEAM], forces, line([BEAM], held=(0.0, 1.0, 6.0))).members[0]
    check = checks(found)["bending_major"]
    assert (check.demand, check.working.values["lb"]) == approx((60e3, 5.0))


def test_stations_may_lie_elsewhere_in_each_combination():
    forces = diagrams([BEAM], {}, {}, stations=5)
    forces.x[:] = [(0, 0.2, 0.4, 0.6, 6), (0, 5.4, 5.6, 5.8, 6)]
    forces.forces[..., 4] = -np.array([[30e3], [29e3]]) * (6 - forces.x)
    found = run([BEAM], forces, line([BEAM], held=(0.0, 1.0, 6.0))).members[0]
    check = checks(found)["bending_major"]
    assert (check.combination, check.demand) == ("C1", approx(150e3))
    assert check.working.values["cb"] == approx(12.5 / 7.5)


@pytest.mark.parametrize("code", Code)
def test_unequal_flanges_are_weaker_with_the_small_one_compressed(code):
    girder = member(replace(UNEQUAL, fabrication=Fabrication.WELDED), 10.0)
    sagging, hogging = (bending(girder, {"my": m}, code=code).capacity for m in (-1e3, 1e3))
    # Kitipornchai and Trahair: βx = 0.9 h (2 Iyc / Iy - 1)
    iy, arm = UNEQUAL.i_minor, 0.45 * 0.584 * (2 * 0.3**3 / (0.3**3 + 0.16**3) - 1)
    root = np.sqrt(arm**2 + (UNEQUAL.cw + 77 / 200 * UNEQUAL.j * 100 / np.pi**2) / iy)
    elastic = np.pi**2 * 200e9 * iy / 100 * (root + np.array([arm, -arm])) / 1.1
    assert sagging == approx(elastic[0], rel=0.1)
    assert hogging <= 1.01 * elastic[1]
    if code is Code.NBR8800_2008:
        assert (sagging, hogging) == approx(elastic, rel=0.01)


def test_a_welded_box_has_the_web_limit_of_its_own_standard():
    box = shapes.rectangular_tube(depth=0.6, width=0.3, thickness=0.008, flange=0.02, radius=0.0)
    girder = member(replace(box, fabrication=Fabrication.WELDED), 1.0)
    m_p, m_y = 345e6 * box.z_major, 345e6 * box.w_top
    assert bending(girder, {"my": 1e3}).capacity == approx(m_p / 1.1)
    f7_6 = m_p - (m_p - m_y) * (0.305 * 70 * np.sqrt(345e6 / 200e9) - 0.738)
    aisc = bending(girder, {"my": 1e3}, code=Code.AISC360_22)
    assert aisc.capacity == approx(0.9 * f7_6, rel=0.001)


def test_a_web_beyond_the_clause_is_not_extrapolated():
    thin = shapes.i_section(depth=1.5, width=0.3, web=0.004, flange=0.02)
    found = check_one(member(thin, 6.0, A36), {"my": -200e3})
    check = checks(found)["bending_major"]
    assert (check.status, check.capacity) == (Status.NOT_CHECKED, None)
    assert "h/tw is 365" in gaps(found)
    assert bending(member(thin, 6.0, A36), {"my": -5000e3}).status is Status.FAIL
