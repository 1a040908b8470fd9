"""The calculations of B1 and B2. Published answers for B2 are in tests/published."""

import math

import pytest

from calc_core.messages import InputError
from tests.builders.outcomes import calculated

EULER = math.pi**2 * 0.8 * 200e9 * 4543e-8 / 6**2
STRUT = {"length": "6 m", "inertia": "4543 cm4", "compression": f"{0.4 * EULER} N"}
STOREY = {"vertical": "2000 kN", "shear": "40 kN", "drift": "12 mm", "height": "3 m"}


@pytest.mark.parametrize(
    ("ratio", "b1"), [(None, 1 / 0.6), (-1, 1 / 0.6), (-0.5, 0.8 / 0.6), (0.5, 1.0)]
)
def test_b1_follows_the_end_moments_and_is_never_below_one(ratio, b1):
    assert calculated("b1", STRUT | {"moment_ratio": ratio})["b1"] == pytest.approx(b1)


def test_b2_of_a_braced_storey_has_no_allowance_for_bowing():
    found = calculated("b2", STOREY | {"on_moment_frames": 0})
    assert (found["b2"], found["sway_class"]) == (pytest.approx(1.25), "medium")
    assert calculated("b2", STOREY | {"on_moment_frames": "1 kN"})["r_s"] == pytest.approx(0.85)


@pytest.mark.parametrize(
    ("name", "given", "why"),
    [
        ("b1", STRUT | {"compression": f"{1.5 * EULER} N"}, "1.50 times the buckling load"),
        ("b2", STOREY | {"drift": "60 mm"}, "unstable"),
        ("b2", STOREY | {"on_moment_frames": "3000 kN"}, "cannot exceed"),
    ],
)
def test_impossible_loads_are_refused(name, given, why):
    with pytest.raises(InputError, match=why):
        calculated(name, given)
