"""The bracing calculations, beyond the published answers."""

import math

import pytest
from pytest import approx

from calc_core.messages import InputError
from tests.builders.outcomes import calculated
from tests.published.bracing import WORKED

BEAM = {"moment": "300 kN*m", "ho": "0.4 m", "lb": "3 m"}
GIRDER = BEAM | {"inertia": "1000 cm4", "web": "8 mm", "cb": 1.25}
EI = 200e9 * 2e-5


def test_the_footbridge_fails_nbr_and_passes_aisc_360_05():
    editions = calculated("lateral-brace", WORKED["footbridge"][1] | {"compare": True})["editions"]
    assert [each["stiff_enough"] for each in editions] == [False, True, True, True, False]
    assert editions[3]["clause"] == "AISC 360-22 Appendix 6.3.1b"


def test_later_editions_ask_more_strength_of_a_panel():
    inputs = BEAM | {"kind": "relative", "compression": "500 kN", "inflection": True}
    editions = calculated("lateral-brace", inputs | {"compare": True})["editions"]
    flange = 2 * 300e3 / 0.4
    earlier, later = 0.004 * 500e3 + 0.008 * flange, 0.005 * 500e3 + 0.01 * flange
    assert [e["required_strength"] for e in editions] == approx(
        [earlier] * 2 + [later] * 2 + [earlier]
    )
    assert editions[0]["required_stiffness"] == approx(1.35 * (2 * 500e3 + 4 * flange) / 3)


def test_nbr_asks_more_stiffness_as_nodal_braces_multiply():
    inputs = {"kind": "nodal", "compression": "300 kN", "lb": "2.5 m", "n": 4}
    assert calculated("lateral-brace", inputs)["required_stiffness"] == approx(
        2 * 3.5 * 1.35 * 120e3
    )


def test_no_size_would_do_behind_too_soft_an_anchor():
    inputs = WORKED["footbridge"][1]
    assert calculated("lateral-brace", inputs)["area_needed"] is None


def test_torsional_braces_in_each_edition():
    editions = calculated("torsional-brace", GIRDER | {"span": "9 m", "n": 2, "compare": True})[
        "editions"
    ]
    bare = 4.5 * (300e3 / 1.25) ** 2 / 2e6
    stiffnesses = [1.35 * 2.4 * bare, 2.4 * bare / 0.75, 2.4 * bare / 0.75, 3.6 * bare / 0.75]
    assert [e["required_rotational_stiffness"] for e in editions] == approx(
        [*stiffnesses, stiffnesses[0]]
    )
    moments = [0.024 * 300e3 * 4.5 / (1.25 * 3)] * 2 + [6e3, 3.6 * bare * 3 / (500 * 0.4)]
    assert [e["required_moment"] for e in editions] == approx([*moments, moments[0]])
    assert not editions[0]["web_suffices"] and editions[0]["s_tb"] is None


def test_the_stiffener_that_is_advised_is_just_enough():
    inputs = WORKED["roof-girder"][1]
    width = calculated("torsional-brace", inputs)["stiffener_width_needed"]
    values = calculated("torsional-brace", inputs | {"stiffener_width": f"{width} m"})
    assert values["utilisation"] == approx(1.0)
    assert values["s_tb"] == approx(6 * 200e9 * 12778.3e-8 / 9.144)


def test_a_continuous_brace_is_per_length():
    deck = {"action": "single-curvature", "length": "2.5 m", "inertia": "60 cm4"}
    inputs = GIRDER | {
        "kind": "continuous",
        "moment": "100 kN*m",
        "brace": deck,
        "spacing": "50 cm",
    }
    values = calculated("torsional-brace", inputs)
    web, sheet = 3.3 * 200e9 * 0.008**3 / (12 * 0.4), 2 * 200e9 * 60e-8 / 2.5 / 0.5
    assert values["required_stiffness_per_length"] == approx(2.4 * 1.35 * 80e3**2 / 2e6)
    assert values["required_moment_per_length"] == approx(0.024 * 100e3 / (1.25 * 3))
    assert values["provided_stiffness_per_length"] == approx(1 / (1 / web + 1 / sheet))


@pytest.mark.parametrize(
    ("part", "stiffness"),
    [
        ({"action": "pinned"}, 48 * EI / 64),
        ({"action": "pinned", "at": "1 m"}, 3 * EI * 4 / 9),
        ({"action": "propped"}, 768 * EI / (7 * 64)),
        ({"action": "fixed"}, 192 * EI / 64),
        ({"action": "sway-fixed"}, 12 * EI / 64),
        ({"action": "sway-pinned"}, 3 * EI / 64),
        ({"action": "torsion"}, 77e9 * 2e-5 / 4),
        ({"action": "double-curvature"}, 6 * EI / 4),
        ({"action": "single-curvature"}, 2 * EI / 4),
    ],
)
def test_simple_braces(part, stiffness):
    parts = [part | {"length": "4 m", "inertia": "2000 cm4"}]
    assert calculated("brace-stiffness", {"parts": parts})["stiffness"] == approx(stiffness)


def test_parts_in_series():
    tie = {"length": "5 m", "area": "2 cm2", "angle": "30 deg"}
    values = calculated("brace-stiffness", {"parts": [tie, {"stiffness": "3000 kN/m"}]})
    assert values["parts"] == approx([8e6 * math.cos(math.pi / 6) ** 2, 3e6])
    assert values["stiffness"] == approx(2e6)


@pytest.mark.parametrize(
    ("name", "inputs", "said"),
    [
        ("lateral-brace", {"kind": "nodal", "lb": "3 m"}, "compression"),
        ("lateral-brace", {"kind": "nodal", "lb": "3 m", "moment": "1 kN*m"}, "ho"),
        ("lateral-brace", BEAM | {"kind": "nodal", "series": {"length": "1 m"}}, "area or"),
        ("lateral-brace", BEAM | {"kind": "nodal", "brace": {"area": "1 cm2"}}, "length"),
        ("torsional-brace", GIRDER, "span"),
        ("torsional-brace", GIRDER | {"span": "9 m", "brace": {"length": "1 m"}}, "mixed"),
        ("brace-stiffness", {"parts": [{"action": "pinned", "length": "1 m", "at": "2 m"}]}, "at"),
        ("k-factor", {"g_a": -1, "g_b": 1}, "g_a"),
    ],
)
def test_what_is_incomplete_is_refused(name, inputs, said):
    with pytest.raises(InputError, match=said):
        calculated(name, inputs)
