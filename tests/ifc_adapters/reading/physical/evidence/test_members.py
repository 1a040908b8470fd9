"""Bodies measured along their axes, against the dimensions that they were drawn with."""

import math

import pytest
from pytest import approx

from calc_core.sections import shapes
from tests.builders.bench import PLATES, PLATES_AREA, Bench, box
from tests.builders.physical_models import CONCRETE


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path, length_unit="mm")


def stretches(body):
    return [approx((s.start, s.end, s.first.area), rel=2e-3, abs=1e-6) for s in body.stretches]


def disc(bench, diameter, at):
    """Through the web."""
    profile = bench.project.profile(shapes.circle(diameter=diameter))
    return bench.parts.extrusion(
        profile, 1, bench.project.axes((-0.5, 0, at), (1, 0, 0), (0, 1, 0))
    )


def test_a_plain_extrusion(bench):
    body = bench.member(bench.extrusion()).body
    assert stretches(body) == [(0, 6, PLATES_AREA)]
    assert (*body.low, *body.high, body.volume) == approx((-0.1, -0.2, 0.1, 0.2, 6 * PLATES_AREA))
    assert body.stretches[0].first.i_major == approx((0.2 * 0.4**3 - 0.192 * 0.368**3) / 12)


@pytest.mark.parametrize("gap", [0.005, 0.6])
def test_a_gap_lies_between_stretches(bench, gap):
    body = bench.member(
        bench.extrusion(length=3), bench.extrusion(length=2, at=(0, 0, 3 + gap))
    ).body
    assert stretches(body) == [(0, 3, PLATES_AREA), (3 + gap, 5 + gap, PLATES_AREA)]


@pytest.mark.parametrize(("at", "length"), [(2.8, 0.4), (3, 0.01), (0.25, 0.2)])
def test_a_notch_in_a_flange_is_a_stretch_however_short_or_near_an_end(bench, at, length):
    notch = bench.block(0.1, 0.1, length, (0.1, -0.2, at))
    body = bench.member(bench.less(bench.extrusion(), notch)).body
    assert stretches(body)[1] == (at, at + length, PLATES_AREA - 0.05 * 0.016)


def test_bolt_holes_stiffeners_copes_and_skew_ends_are_left_out(bench):
    holes = [disc(bench, 0.022, at) for at in (1.0, 1.07, 3)]
    holes.append(bench.block(0.022, 1, 0.022, (0.06, 0, 2)))
    cope, skew = bench.block(1, 0.1, 0.18, (0, 0.2, 0)), bench.half_space((0, 0, 5.7), (0, 1, 1))
    beam = bench.less(bench.extrusion(), *holes, cope, skew)
    body = bench.member(beam, bench.block(0.2, 0.368, 0.012, (0, 0, 4))).body
    assert body.is_uniform and not body.openings
    assert body.stretches[0].first.area == approx(PLATES_AREA, rel=2e-3)


def test_openings_are_round_or_not_and_leave_the_section_gross(bench):
    holes = disc(bench, 0.25, 2), bench.block(1, 0.2, 0.3, (0, 0.03, 0.1))
    body = bench.member(bench.less(bench.extrusion(), *holes)).body
    assert stretches(body) == [(0, 6, PLATES_AREA)]
    found = [(o.start, o.end, o.bottom, o.top) for o in body.openings]
    assert found == [
        approx(o, abs=4e-3) for o in ((0.1, 0.4, -0.07, 0.13), (1.875, 2.125, -0.125, 0.125))
    ]
    assert [(o.round, o.in_web) for o in body.openings] == [(False, True), (True, True)]
    lost = 0.008 * (0.06 + math.pi * 0.125**2)
    assert 6 * PLATES_AREA - body.volume == approx(lost, rel=0.03)


def test_a_cope_far_longer_than_the_depth_is_kept(bench):
    body = bench.member(bench.less(bench.extrusion(), bench.block(1, 0.1, 1.0, (0, 0.2, 0)))).body
    assert stretches(body)[0] == (0, 1, PLATES_AREA - 0.2 * 0.016 - 0.034 * 0.008)


def test_a_crank_runs_on_its_chord_with_each_leg_cut_square(bench):
    turn = math.radians(25)
    at = bench.project.axes((0, 0, 4), (0, math.sin(turn), math.cos(turn)), (1, 0, 0))
    leg = bench.parts.extrusion(bench.project.profile(PLATES), 1.5, at)
    member = bench.member(bench.extrusion(length=4), leg)
    tip = (4 + 1.5 * math.cos(turn), 0, 1.5 * math.sin(turn))
    assert sorted([member.start, member.end]) == [approx(p, abs=0.01) for p in ((0, 0, 0), tip)]
    assert [s.first.section.depth for s in member.body.stretches] == approx([0.4, 0.4], rel=0.01)


def test_a_corbel_widens_the_box_and_leaves_the_section(bench):
    shaft = bench.parts.extrusion(bench.parts.polygon(box(0.3, 0.4)), 6)
    body = bench.member(shaft, bench.block(0.3, 0.3, 0.35, (0, 0.35, 3)), material=CONCRETE).body
    assert stretches(body) == [(0, 6, 0.12)]
    assert body.high[1] - body.low[1] == approx(0.7, abs=1e-3)


def test_a_bar_that_is_clipped_from_a_block_on_the_slant(tmp_path):
    bench = Bench(tmp_path)
    sides = [bench.half_space((0, side * 0.05, 1), (0, side, -0.3 * side)) for side in (-1, 1)]
    body = bench.member(bench.less(bench.block(0.09, 0.6, 2, (0, 0, 0)), *sides)).body
    assert body.is_uniform
    assert body.stretches[0].first.area == approx(0.09 * 0.1 / math.hypot(1, 0.3), rel=0.01)
