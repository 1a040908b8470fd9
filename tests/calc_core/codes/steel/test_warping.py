"""Warping torsion against the closed forms of Seaburg and Carter's Design Guide 9."""

from math import cosh, tanh

import pytest
from pytest import approx

from calc_core.codes.steel.warping import warping_of, web_from_shear_centre
from calc_core.sections import shapes
from tests.builders.outcomes import calculated

PLATES = {"depth": 0.3, "width": 0.15, "web": 0.007, "flange": 0.01}
BEAM = shapes.i_section(**PLATES)
GIVEN = {"dimensions": {k: f"{v} m" for k, v in PLATES.items()} | {"shape": "I"}, "fy": "345 MPa"}

# For a whole torque of 1, with u = L / 2a: G J θ / a, and B / a.
CLOSED = {
    ("forks", "point"): lambda u: ((u - tanh(u)) / 2, tanh(u) / 2),
    ("forks", "uniform"): lambda u: (
        (u**2 / 2 - 1 + 1 / cosh(u)) / (2 * u),
        (1 - 1 / cosh(u)) / (2 * u),
    ),
    ("fixed", "point"): lambda u: (u / 2 - tanh(u / 2), tanh(u / 2) / 2),
    ("fixed", "uniform"): lambda u: ((u / 2 - tanh(u / 2)) / 2, (u / tanh(u) - 1) / (2 * u)),
    ("cantilever", "point"): lambda u: (2 * u - tanh(2 * u), tanh(2 * u)),
}


@pytest.mark.parametrize(("ends", "load"), CLOSED)
@pytest.mark.parametrize("u", [0.3, 1.5, 6.0])
def test_twist_and_bimoment(ends, load, u):
    a = warping_of(BEAM).a
    given = {"length": f"{2 * a * u} m", "force": "1 N", "eccentricity": "10 m"}
    found = calculated("steel-open-torsion", GIVEN | given, ends=ends, load=load)
    twist, bimoment = CLOSED[ends, load](u)
    assert found["twist"] * 77e9 * BEAM.j == approx(10 * a * twist, rel=0.003)
    assert found["bimoment"] == approx(10 * a * bimoment, rel=0.003)


def test_a_channel_warps_about_its_shear_centre():
    channel = shapes.cold_formed_channel(depth=0.202, width=0.071, thickness=0.002, radius=0.0)
    b, h = 0.07, 0.2
    e = 3 * b**2 / (6 * b + h)
    assert web_from_shear_centre(channel) == approx(e, rel=0.002)
    assert warping_of(channel).w_n == approx((b - e) * h / 2, rel=0.002)
    assert warping_of(channel).s_w == approx((b - e) ** 2 * h * 0.002 / 4, rel=0.02)
