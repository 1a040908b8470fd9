"""Area, line and point loads reach the members that statics gives them to."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calc_core.framing.decks import Way
from calc_core.loading.tributary import tributary
from calc_core.messages import InputError, Note
from calc_core.model.loads import Action, LoadCase, PanelLoad
from calc_core.model.member import Role
from tests.builders.floors import Model, box, case_named, centroid, load, shed, total
from tests.builders.outcomes import said

LIVE = {"live": "1 kN/m2"}


def down(structure, member=..., name="Live"):
    return -total(structure, name, member)[2] / 1e3


def by_name(structure, name, case="Live"):
    members = enumerate(structure.members)
    return [down(structure, k, case) for k, member in members if member.identity.name == name]


def with_panel_loads(model, *loads):
    return load(model.structure(cases=(LoadCase("Live", Action.LIVE, panel_loads=loads),)))


@pytest.mark.parametrize("slabs", [True, False])
@pytest.mark.parametrize("angle", [0, 0.5])
def test_two_way_bay_gives_trapezoids_and_triangles(slabs, angle):
    model = Model(angle=angle, origin=(4e5, 7e6)).grid([0, 6], [0, 4], [3], slabs=slabs)
    loaded = model.loaded(floors=LIVE)
    assert by_name(loaded, "x") == approx([8, 8], rel=1e-3)
    assert by_name(loaded, "y") == approx([4, 4], rel=1e-3)
    assert len(case_named(loaded, "Live").line_loads) <= 12


def test_trapezoid_has_its_closed_form_midspan_moment():
    loaded = Model().grid([0, 6], [0, 4], [3], slabs=True).loaded(floors=LIVE)
    x, sagging = np.linspace(0, 1, 2001), 0.0
    for q in case_named(loaded, "Live").line_loads:
        if q.member == 4:
            at = q.start + x * (q.end - q.start)
            ordinate = q.at_start[2] + x * (q.at_end[2] - q.at_start[2])
            sagging -= np.trapezoid(ordinate * np.minimum(at, 6 - at) / 2, at)
    assert sagging == approx(2000 * (3 * 6**2 - 4 * 2**2) / 24, rel=3e-3)


@pytest.mark.parametrize(
    ("width", "span", "on_x", "on_y"),
    [
        (4, "x", 0, 12),
        (4, "y", 12, 0),
        (4, "one-way", 12, 0),
        (2, None, 6, 0),
        (2, "two-way", 5, 1),
    ],
)
def test_span_direction(width, span, on_x, on_y):
    model = Model().grid([0, 6], [0, width], [3], slabs=True)
    loaded = model.loaded(floors=LIVE, slabs=[{"select": "slab", "span": span}])
    assert by_name(loaded, "x") + by_name(loaded, "y") == approx([on_x] * 2 + [on_y] * 2, abs=1e-3)


def test_one_way_load_is_one_uniform_line_load():
    loaded = Model().grid([0, 6], [0, 2], [3], slabs=True).loaded(floors=LIVE)
    loads = case_named(loaded, "Live").line_loads
    assert [q.at_start[2] for q in loads] + [q.at_end[2] for q in loads] == approx([-1000] * 4)


def test_flat_slab_loads_its_columns_by_tributary_area():
    loaded = Model().grid([0, 5, 10], [0, 4, 8], [3], beams=False, slabs=True).loaded(floors=LIVE)
    forces = sorted(-q.force[2] / 1e3 for q in case_named(loaded, "Live").node_loads)
    assert forces == approx([5] * 4 + [10] * 4 + [20])


def test_cantilever_edge_follows_the_lever_rule():
    model = Model().grid([0, 4], [0, 10], [3])
    model.slab(0, 0, 6, 10, 3.2)
    assert by_name(model.loaded(floors=LIVE), "y") == approx([15, 45], rel=0.02)


def test_balcony_with_no_back_span_twists_its_beam():
    model = Model().grid([0, 6], [0], [3])
    model.slab(0, 0, 6, 2, 3.2)
    loaded = model.loaded(floors=LIVE)
    assert down(loaded) == approx(12)
    assert centroid(loaded, "Live") == approx([3, 1])


def test_meshed_slab_acts_as_one():
    model = Model().grid([0, 6], [0, 4], [3])
    cells = [model.slab(x, y, x + 1, y + 1, 3) for x, y in product(range(6), range(4))]
    loaded = with_panel_loads(model, *(PanelLoad(k, (0, 0, -1e3)) for k in cells))
    assert by_name(loaded, "x") == approx([8, 8], rel=1e-3)
    assert len(loaded.diaphragms) == 1


def test_equal_loads_on_one_slab_add_up():
    twice = [PanelLoad(0, (0, 0, -1e3))] * 2
    assert down(with_panel_loads(Model().grid([0, 6], [0, 4], [3], slabs=True), *twice)) == approx(
        48
    )


def test_point_and_line_loads_follow_the_lever_rule():
    model = Model().grid([0, 6], [0, 4], [3])
    model.slab(0, 0, 6, 4, 3.2, span=(0, 1, 0))
    point = PanelLoad(0, (0, 0, -8e3), ((2, 1, 3.2),))
    line = PanelLoad(0, (0, 0, -1e3), ((1, 3, 3.2), (5, 3, 3.2)))
    assert by_name(with_panel_loads(model, point), "x") == approx([6, 2])
    assert by_name(with_panel_loads(model, line), "x") == approx([1, 3])


@given(
    xs=st.lists(st.floats(2, 7), min_size=1, max_size=3),
    ys=st.lists(st.floats(2, 7), min_size=1, max_size=2),
    corners=st.lists(st.floats(-0.5, 1.5), min_size=8, max_size=8),
    beams=st.booleans(),
    angle=st.floats(0, 6.28),
)
def test_any_slab_keeps_its_total_and_centroid(xs, ys, corners, beams, angle):
    xs, ys = np.cumsum([0, *xs]).tolist(), np.cumsum([0, *ys]).tolist()
    model = Model(angle=angle).grid(xs, ys, [3], beams=beams)
    out = np.reshape(corners, (4, 2)) * [[-1, -1], [1, -1], [1, 1], [-1, 1]]
    outline = np.array(box(0, 0, xs[-1], ys[-1], 3.2)) + np.c_[out, np.zeros(4)]
    model.panel(outline.tolist(), holes=[box(0.6, 0.6, 1.4, 1.2, 3.2)])
    slab = shapely.Polygon(model.panels[0].outline, model.panels[0].holes)
    model.panels[0] = replace(model.panels[0], on_ground=False)
    spot = model.placed((xs[-1] * 0.7, ys[-1] * 0.71, 3.2))
    loaded = with_panel_loads(
        model, PanelLoad(0, (0, 0, -1e3)), PanelLoad(0, (0, 0, -5e3), (spot,))
    )
    middle = (slab.area * np.array(slab.centroid.coords[0]) + 5 * np.array(spot[:2])) / (
        slab.area + 5
    )
    assert down(loaded) == approx(slab.area + 5, rel=1e-9)
    if beams or min(corners) >= 0:
        assert centroid(loaded, "Live") == approx(middle, abs=0.02)


def test_roof_loads_on_purlins_by_plan_and_by_slope():
    loaded = shed().loaded(roof={"dead": "1 kN/m2", **LIVE})
    assert by_name(loaded, "purlin", "Roof live") == approx([6] * 3 + [12] * 15 + [6] * 3)
    assert down(loaded, name="Dead") == approx(12 * 18 * math.hypot(1, 0.25))


def test_roof_load_on_bare_rafters():
    loaded = shed(purlins=False).loaded(roof=LIVE)
    assert by_name(loaded, "rafter", "Roof live") == approx([18] * 2 + [36] * 4 + [18] * 2)


def test_ties_under_a_roof_are_no_floor():
    model = shed()
    for y in (0, 6, 12, 18):
        model.member((0, y, 5), (12, y, 5))
    for x, y in product((0, 12), (0, 6, 12)):
        model.member((x, y, 5), (x, y + 6, 5))
    loaded = model.loaded(floors=LIVE, roof=LIVE)
    assert (down(loaded), down(loaded, name="Roof live")) == approx((0, 216))


def test_setback_terrace_is_roof():
    model = Model().grid([0, 5, 10], [0, 4], [3], slabs=True)
    for x, y in product((0, 5), (0, 4)):
        model.member((x, y, 3), (x, y, 6), role=Role.COLUMN)
    model.slab(0, 0, 5, 4, 6.1)
    loaded = model.loaded(floors=LIVE, roof=LIVE)
    assert (down(loaded), down(loaded, name="Roof live")) == approx((20, 40))


def test_ground_slab_goes_to_the_ground_and_is_said():
    model = Model().grid([0, 6], [0, 4], [3], slabs=True)
    model.slab(0, 0, 6, 4, 0.1)
    loaded = model.loaded(floors=LIVE)
    assert down(loaded) == approx(24)
    assert said(loaded.assumptions, "60.0 kN of case Self-weight")


def test_a_floor_modelled_by_itself_is_not_a_ground_slab():
    model = Model()
    beams = [model.member((0, y, 0), (9, y, 0)) for y in (0, 10)]
    model.slab(0, 0, 9, 10, 0.2)
    loaded = model.loaded(floors=LIVE)
    assert [down(loaded, beam) for beam in beams] == approx([45, 45])


def test_slab_on_nothing_is_carried_and_doubted():
    model = Model().grid([0, 6], [0, 4], [6])
    model.slab(1, 1, 3, 3, 3)
    loaded = with_panel_loads(model, PanelLoad(0, (0, 0, -1e3)))
    assert down(loaded) == approx(4)
    assert any(said(member.guesses, "rests on nothing") for member in loaded.members)


def test_beam_left_out_puts_its_supports_in_doubt():
    model = Model().grid([0, 6], [0, 4], [3], slabs=True)
    model.member((3, 0, 3), (3, 4, 3), excluded=Note("no section"))
    loaded = model.loaded(floors=LIVE, wind=False)
    assert down(loaded) == approx(24)
    assert [m.identity.name for m in loaded.members if said(m.guesses, "left out")] == ["x", "x"]
    assert said(loaded.warnings, "9.2 kN")


def test_loads_by_storey_selector_and_position():
    model = Model().grid([0, 6], [0, 4], [3, 6], slabs=True)
    loads = [
        {"case": "A", "area": "2 kN/m2", "storey": "level 1"},
        {"case": "B", "line": "2 kN/m", "select": "x", "storey": "roof"},
        {"case": "C", "point": "5 kN", "select": "y", "at": 0.25},
        {"case": "D", "point": "5 kN", "position": ["2 m", "1 m", "3.2 m"]},
        {"case": "E", "area": "1 kN/m2", "select": "x"},
    ]
    loaded = model.loaded(loads=[{"action": "live", **entry} for entry in loads])
    assert [down(loaded, name=name) for name in "ABCDE"] == approx([48, 24, 20, 5, 48])
    assert centroid(loaded, "C") == approx([3, 1])
    assert centroid(loaded, "D") == approx([2, 1])


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"area": "1 kPa", "storey": "Attic"}, "The levels are: Base, Level 1"),
        ({"area": "1 kPa"}, "no slab, roof or bay"),
        ({"line": "1 kN/m", "select": "nothing"}, "no member"),
        ({"point": "1 kN", "position": ["3 m", "9 m", "3 m"]}, "9.00 m"),
    ],
)
def test_a_load_that_lands_nowhere_is_refused(entry, words):
    with pytest.raises(InputError, match=words):
        Model().grid([0, 6], [0], [3]).loaded(loads=[{"action": "live", **entry}])


@given(
    gaps=st.lists(st.floats(0.5, 2), min_size=2, max_size=5),
    spacing=st.floats(3, 8),
    angle=st.floats(0, 6.28),
    far=st.sampled_from([0.0, 3e5]),
)
def test_each_purlin_takes_half_the_way_to_its_neighbours(gaps, spacing, angle, far):
    model, xs = Model(angle=angle, origin=(far, -far)), np.cumsum([0, *gaps]).tolist()
    slope = [(x, 5 + x / 5) for x in xs]
    for y in (0, spacing):
        model.member(*((x, y, z) for x, z in slope), name="rafter")
        for x, z in (slope[0], slope[-1]):
            model.member((x, y, 0), (x, y, z), role=Role.COLUMN)
    purlins = [model.member((x, 0, z), (x, spacing, z), role=Role.PURLIN) for x, z in slope]
    loaded = model.loaded(roof=LIVE)
    found = [-total(loaded, "Roof live", purlin)[2] / 1e3 for purlin in purlins]
    assert found == approx(np.convolve(gaps, [0.5, 0.5]) * spacing, rel=2e-3)


def test_rounding_noise_on_an_outline_makes_no_bay_of_the_whole_roof():
    xs, span = np.array([-1.7e-16, 1.986593389, 4.932231863, 13.700644065]), 5.22824106
    low = [(xs[-1], -1.4e-17), (xs[2], -2.3e-15), (xs[0], -1.4e-17)]
    roof = shapely.MultiPolygon([shapely.Polygon([*low, (xs[0], span), (xs[-1], span)])])
    purlins = [[(x, 0), (x, span)] for x in xs]
    rafters = [[(a, y), (b, y)] for a, b in pairwise(xs) for y in (0, span)]
    domain = roof.buffer(0.4, join_style="mitre")
    shares = tributary(roof, domain, np.array(purlins + rafters), Way(direction=(1, 0)))
    expected = np.convolve(np.diff(xs), [0.5, 0.5]) * span
    assert np.bincount(shares.support, shares.amount) == approx(expected, rel=1e-3)
