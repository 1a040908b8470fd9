import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc_core.model.section import Fabrication, Shape
from calc_core.sections import outlines
from calc_core.sections.plane import Region
from calc_core.sections.recognition import recognise
from tests.builders.sections import DRAWN, disc


def polygon(*millimetres):
    return Region.of([np.array(millimetres) / 1000])


def with_midpoints(ring):
    """As where a plane cuts the diagonals of a triangulated body."""
    return np.stack([ring, 0.6 * ring + 0.4 * np.roll(ring, -1, axis=0)], axis=1).reshape(-1, 2)


@pytest.mark.parametrize("name", DRAWN)
@settings(max_examples=12)
@given(turn=st.floats(0, math.tau), mirror=st.sampled_from([1, -1]), shift=st.floats(-500, 500))
def test_a_shape_is_found_however_it_lies(name, turn, mirror, shift):
    section, outline = DRAWN[name]
    c, s = math.cos(turn), math.sin(turn)
    cut = Region.of(*([with_midpoints(r) for r in rs] for rs in (outline.outers, outline.holes)))
    moved = cut.mapped(np.array([[c, -s], [s, c]]) * [mirror, 1], shift)

    fit = recognise(moved)

    assert fit.section.shape is section.shape
    for field in ("depth", "area", "i_major", "i_minor", "j", "cw", "z_major", "radius", "lip"):
        assert getattr(fit.section, field) == pytest.approx(getattr(section, field), rel=2e-3)
    axes = np.array([fit.y_axis, fit.z_axis])
    upright = moved.mapped(axes, -axes @ fit.centroid)
    assert -upright.low == pytest.approx(fit.section.centroid, abs=1e-4)
    assert upright.second_moments()[2] == pytest.approx(fit.section.i_product, rel=2e-3, abs=1e-11)
    assert fit.mirrored == (mirror < 0 and section.shape in (Shape.Z, Shape.ANGLE))


@pytest.mark.parametrize("name", [name for name in DRAWN if name not in ("pipe", "circle")])
def test_coordinates_rounded_to_a_hundredth_of_a_millimetre_do_no_harm(name):
    section, outline = DRAWN[name]
    turned = outline.mapped(np.array([[0.8, -0.6], [0.6, 0.8]]))
    rough = Region.of(*([r.round(5) for r in rings] for rings in (turned.outers, turned.holes)))
    found = recognise(rough).section
    assert (found.shape, found.area) == (section.shape, pytest.approx(section.area, rel=0.015))


def test_chamfers_stand_for_the_fillets_that_they_replace():
    quarter = [(50, -48), (50, -40), (14.5, -40), (2.5, -28)]
    half = quarter + [(y, -z) for y, z in reversed(quarter)]
    found = recognise(polygon(*half, *[(-y, -z) for y, z in half])).section
    assert (found.shape, found.radius) == (Shape.I, pytest.approx(0.012))
    assert found.area == pytest.approx(21.24e-4, rel=1e-3)  # HE 100 A


def test_an_i_without_fillets_is_taken_as_welded():
    plates = {"depth": 0.4, "width": 0.2, "web": 0.0063, "flange": 0.0095, "radius": 0}
    outline = outlines.i_section(
        **plates, bottom_width=0.2, bottom_flange=0.0095, slope=0, toe_radius=0
    )
    found = recognise(outline).section
    assert found.fabrication is Fabrication.WELDED
    assert found.shear_area_major == pytest.approx(0.381 * 0.0063)


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (300, 0), (150, 400)],
        [(0, 0), (300, 0), (250, 400), (50, 400)],
        [(0, 0), (400, 0), (400, 200), (250, 200), (250, 500), (0, 500)],
        [(-5, -90), (5, -90), (5, -5), (90, -5), (90, 5), (5, 5), (5, 90), (-5, 90), (-5, 5),
         (-90, 5), (-90, -5), (-5, -5)],
        [(0, 0), (80, 0), (80, 8), (6, 8), (6, 192), (50, 192), (50, 200), (0, 200)],
        (disc(300, 8)).tolist(),
        (disc(300) * [1, 0.8]).tolist(),
    ],
    ids=["triangle", "trapezium", "ledge", "cross", "unequal channel", "octagon", "ellipse"],
)  # fmt: skip
def test_other_outlines_are_not_forced_into_a_shape(points):
    region = polygon(*points)
    found = recognise(region).section
    assert (found.shape, found.area) == (Shape.OTHER, pytest.approx(region.area))
    assert found.i_major >= found.i_minor * 0.999
    assert 0 < found.j < found.i_major + found.i_minor * 1.02


def test_a_triangle_has_its_closed_form_properties():
    found = recognise(polygon((0, 0), (300, 0), (300, 400))).section
    assert found.i_major == pytest.approx(0.3 * 0.4**3 / 36)
    assert abs(found.i_product) == pytest.approx(0.3**2 * 0.4**2 / 72)
    assert found.z_major == pytest.approx(0.3 * 0.4**2 * (2 - math.sqrt(2)) / 6, rel=1e-5)


def test_a_hexagon_is_a_bar_only_if_its_name_says_so():
    hexagon = Region.of([disc(0.005, 6)])
    assert recognise(hexagon).section.shape is Shape.OTHER
    assert recognise(hexagon, known_round=True).section.area == pytest.approx(math.pi * 25e-6)
