"""Stability braces as calculations, and effective length factors."""

import math
from functools import partial

from tests.builders.outcomes import calculated
from tests.published.answer import Answer, Case

_ARTICLE = "An article on stability bracing, REGRASP 8(4), 2023: {}"
_NBR, _AISC = "nbr8800-2008", "aisc360-05"
_UNITS = {
    "kN": 1e3,
    "kN/cm": 1e5,
    "cm²": 1e-4,
    "cm⁴": 1e-8,
    "cm": 1e-2,
    "kN·cm": 10,
    "kN·cm/rad": 10,
}
_QUANTITIES = {
    "required_strength": ("brace force", "kN"),
    "brace_force": ("force in the tie", "kN"),
    "required_stiffness": ("stiffness required", "kN/cm"),
    "provided_stiffness": ("stiffness provided", "kN/cm"),
    "area_needed": ("area needed", "cm²"),
    "inertia_needed": ("inertia needed", "cm⁴"),
    "required_moment": ("Mbr", "kN·cm"),
    "required_rotational_stiffness": ("ST", "kN·cm/rad"),
    "s_sec": ("Ssec of the bare web", "kN·cm/rad"),
    "stiffener_width_needed": ("stiffener width", "cm"),
}


def _diagonal(along, across):
    angle = math.atan2(along, across)
    return {"length": f"{math.hypot(along, across)} cm", "angle": f"{angle} rad"}


# The calculation, its inputs, and the answers by edition.
WORKED = {
    "shed": (
        "lateral-brace",
        {
            "kind": "relative",
            "compression": "80 kN",
            "members": 4,
            "lb": "450 cm",
            "brace": _diagonal(450, 500),
        },
        {
            _NBR: {
                "required_strength": 1.28,
                "brace_force": 1.722,
                "required_stiffness": 1.92,
                "area_needed": 0.1169,
            },
            _AISC: {"required_stiffness": 1.896, "area_needed": 0.1154},
        },
    ),
    "column": (
        "lateral-brace",
        {
            "kind": "nodal",
            "compression": "533.7866 kN",
            "lb": "304.8 cm",
            "brace": {"action": "pinned", "length": "304.8 cm"},
        },
        {
            _NBR: {
                "required_strength": 5.338,
                "required_stiffness": 9.457,
                "inertia_needed": 278.95,
            },
            _AISC: {"required_stiffness": 18.680, "inertia_needed": 551.00},
        },
    ),
    "top-truss": (
        "lateral-brace",
        {
            "kind": "relative",
            "moment": "135581.79 kN*cm",
            "members": 2.5,
            "ho": "124.46 cm",
            "lb": "487.68 cm",
            "brace": _diagonal(487.68, 243.84),
        },
        {
            _NBR: {"required_strength": 21.79, "required_stiffness": 30.156, "area_needed": 4.111},
            _AISC: {"required_stiffness": 29.783, "area_needed": 4.060},
        },
    ),
    "footbridge": (
        "lateral-brace",
        {
            "kind": "nodal",
            "moment": "3457.34 kN*cm",
            "members": 2,
            "ho": "30.23 cm",
            "lb": "426.72 cm",
            "brace": {"length": "152.4 cm", "area": "18.58 cm2"},
            "series": {"action": "pinned", "length": "731.52 cm", "inertia": "2942.76 cm4"},
        },
        {
            _NBR: {
                "required_strength": 4.575,
                "required_stiffness": 7.236,
                "provided_stiffness": 7.196,
            },
            _AISC: {"required_stiffness": 7.147},
        },
    ),
    "roof-girder": (
        "torsional-brace",
        {
            "moment": "79315.35 kN*cm",
            "span": "1828.8 cm",
            "n": 11,
            "lb": "152.4 cm",
            "inertia": "4786.66 cm4",
            "ho": "73.41 cm",
            "web": "1.1938 cm",
            "stiffener_thickness": "0.95 cm",
            "brace": {"action": "double-curvature", "length": "914.4 cm", "inertia": "12778.3 cm4"},
        },
        {
            _NBR: {
                "required_moment": 2076.6,
                "required_rotational_stiffness": 35397,
                "s_sec": 14036,
                "stiffener_width_needed": 6.774,
            },
            _AISC: {"required_rotational_stiffness": 34960, "stiffener_width_needed": 6.727},
        },
    ),
}
_NOTES = {
    "roof-girder": "The article takes the purlins' spacing for their span in 6EI/L, and so prints "
    "stiffeners of 6.70 and 6.66 cm. These figures are with the span."
}
BRACED = (
    (0.893, 3.269, 0.826),
    (3.269, 2.352, 0.886),
    (2.352, 0.0, 0.661),
    (6.962, 0.0, 0.685),
    (2.644, 9.676, 0.920),
    (9.676, 6.962, 0.955),
)


def _worked(name):
    calculation, inputs, figures = WORKED[name]
    answers = []
    for code, published in figures.items():
        ours = calculated(calculation, inputs | {"code": code})
        edition = "NBR 8800" if code == _NBR else "AISC 360-05"
        for key, figure in published.items():
            quantity, unit = _QUANTITIES[key]
            answers.append(
                Answer(f"{quantity}, {edition}", figure, ours[key] / _UNITS[unit], unit, 0.005)
            )
    return answers


def _alignment():
    def k(g_a, g_b, *, sway=False):
        return calculated("k-factor", {"g_a": g_a, "g_b": g_b, "sway": sway})["k"]

    braced = [
        Answer(f"K, braced, G = {a:g} and {b:g}", figure, k(a, b), "", 0.002)
        for a, b, figure in BRACED
    ]
    return [*braced, Answer("K, sway, G = 1 and 1", 1.317, k(1, 1, sway=True), "", 0.002)]


CASES = [
    *(
        Case(
            f"bracing-{name}",
            _ARTICLE.format(name.replace("-", " ")),
            partial(_worked, name),
            _NOTES.get(name, ""),
        )
        for name in WORKED
    ),
    Case(
        "alignment-chart",
        "Solved exercises on tension and compression to NBR 8800: a braced tower",
        _alignment,
        "The exercise reads K from the chart, to two figures; these solve its equation. One G is "
        "misprinted as 3.87: its data give 9.676.",
    ),
]
