"""Uniform torsion by the space truss, to NBR 6118:2023 17.5 and 17.7."""

import math
from typing import NamedTuple

from calc_core.codes.nbr6118.materials import EDITION, Concrete
from calc_core.codes.nbr6118.shear import angle, stirrup_stress
from calc_core.sheets import Step

CLAUSE = f"{EDITION} 17.5.1 and 17.7.2"
COMPATIBILITY_CLAUSE = f"{EDITION} 14.6.6.2 and 17.5.1.2"

STEPS = (Step("t_rd2", "0.5 * alpha_v * fcd * tube_area * tube_wall * sin_2theta"),)


class Tube(NamedTuple):
    """The equivalent hollow section, 17.5.1.4."""

    wall: float  # he
    area: float  # Ae, within the middle of the wall
    perimeter: float  # ue


def rectangular_tube(*, b: float, h: float, c1: float, wall: float | None = None) -> Tube:
    """``c1`` runs from the face to a corner bar's axis. By default the wall is the thickest."""
    thickest = b * h / (2 * (b + h))
    if thickest < 2 * c1:
        wall, inset = min(thickest, max(min(b, h) - 2 * c1, 0.0)), 2 * c1
    else:
        wall = inset = wall or thickest
    sides = max(b - inset, 0.0), max(h - inset, 0.0)
    return Tube(wall, sides[0] * sides[1], 2 * sum(sides))


def strut_resistance(concrete: Concrete, tube: Tube, *, theta: float | None) -> float:
    """TRd2 = 0.5 αv2 fcd Ae he sin 2θ, 17.5.1.5."""
    stress = 0.5 * concrete.alpha_v * concrete.fcd * math.sin(2 * angle(theta))
    return stress * tube.area * tube.wall


def torque_per_leg(tube: Tube, *, fywk: float, theta: float | None) -> float:
    """TRd3 over A90 / s: 2 Ae fywd cot θ, 17.5.1.6 a."""
    return 2 * tube.area * stirrup_stress(fywk) / math.tan(angle(theta))


def torque_per_bar_area(tube: Tube, *, fyk: float, theta: float | None) -> float:
    """TRd4 over Asl: 2 Ae fywd tan θ / ue, 17.5.1.6 b."""
    return 2 * tube.area * stirrup_stress(fyk) * math.tan(angle(theta)) / tube.perimeter


def least_bars(concrete: Concrete, tube: Tube, *, fyk: float) -> float:
    """Asl = 0.2 he ue fctm / fywk, 17.5.1.2."""
    return 0.2 * tube.wall * tube.perimeter * concrete.fctm / min(fyk, 500e6)
