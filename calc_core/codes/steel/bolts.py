"""Bolt grades."""

import math

from calc_core.model.steel_details import Bolts

BOLT_STRENGTHS = {
    "A307": 415e6,
    "A325": 825e6,
    "A490": 1035e6,
    "4.6": 400e6,
    "8.8": 800e6,
    "10.9": 1000e6,
}


def bolt_area(bolts: Bolts) -> float:
    return math.pi * bolts.diameter**2 / 4


def bolt_strength(bolts: Bolts) -> float:
    """fub. An A325 bolt larger than an inch is weaker in NBR 8800:2008 Table A.3."""
    if bolts.grade == "A325" and bolts.diameter > 0.0255:
        return 725e6
    return BOLT_STRENGTHS[bolts.grade]


def is_common(bolts: Bolts) -> bool:
    """Not a high-strength bolt, so its thread is always taken to lie in the shear plane."""
    return bolts.grade in ("A307", "4.6")


def is_inch_size(diameter: float) -> bool:
    """A whole number of eighths of an inch."""
    eighths = 8 * diameter / 0.0254
    return abs(eighths - round(eighths)) < 0.01


def metric_hole(diameter: float) -> float:
    """A standard hole: AISC 360-22 Table J3.3M and NBR 8800:2024 Table 14."""
    return diameter + (0.002 if diameter < 0.0239 else 0.003)
