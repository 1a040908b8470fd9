"""Corbels and dapped ends, to NBR 9062:2017 7.3 and 7.4, as secondary sources quote them.

Fd and Hd are the design forces on the bearing, a runs from it to the root, and b and d are the
root's width and effective depth.
"""

import math
from typing import Literal, NamedTuple

from calc_core.codes.nbr6118 import bending_steel
from calc_core.codes.nbr6118.materials import GAMMA_S, MPA, Concrete
from calc_core.model.seats import Pad
from calc_core.sheets import Step, Steps

CORBEL_CLAUSE, DAP_CLAUSE = "NBR 9062:2017 7.3", "NBR 9062:2017 7.4"
HORIZONTAL_SHARE = {Pad.DRY: 0.8, Pad.MORTAR: 0.5, Pad.ELASTOMER: 0.16, Pad.PTFE: 0.08}  # Hd / Fd
FRICTION = {"monolithic": 1.4, "rough": 1.0, "smooth": 0.6}  # μ, by how it is cast on its root
INDIRECT = 0.85  # β, on the strut of a dapped end, or of a corbel that is loaded from below
_GREATEST_FYD = 435 * MPA

Regime = Literal["very_short", "short", "cantilever"]


class Corbel(NamedTuple):
    """What it resists, and the areas of steel that it needs."""

    regime: Regime
    capacity: float  # the greatest Fd, whatever its steel
    tie_for_load: float  # Asv
    least_tie: float
    tie: float
    stirrups: float  # all legs: level ones over 2d/3, or in a cantilever upright ones over a


def gamma_n(*, factory: bool, mostly_permanent: bool) -> float:
    """The added factor on the forces."""
    return round(1.0 + 0.1 * (not factory) + 0.1 * (not mostly_permanent), 2)


def design_yield(fyk: float) -> float:
    return min(fyk / GAMMA_S, _GREATEST_FYD)


def hanger_offset(*, cover: float, beam_depth: float) -> float:
    """From a dap's root to the centre of its hangers, which lie within d/4 of the beam."""
    return cover + beam_depth / 8


def hangers(fd: float, *, fyk: float) -> float:
    return fd / design_yield(fyk)


def corbel(
    fd: float,
    hd: float,
    *,
    a: float,
    b: float,
    d: float,
    fck: float,
    fyk: float,
    beta: float = 1.0,
    mu: float = FRICTION["monolithic"],
) -> Corbel:
    """By shear friction up to a/d = 0.5, by strut and tie up to 1, and beyond as a cantilever.

    The strut is 0.2 d wide, on a lever arm of 0.9 d.
    """
    concrete, fyd = Concrete(fck), design_yield(fyk)
    crushing, least = 0.27 * (1 - fck / (250 * MPA)) * concrete.fcd, 0.04 * b * d * fck / fyk
    regime: Regime
    if a / d <= 0.5:
        regime, capacity = "very_short", min(crushing, 8 * MPA) * b * d
        asv = 0.8 * fd / (mu * fyd)
        least = max(least, (fd - 3 * MPA * b * d) / (0.9 * fyd))  # τwu = 3 MPa + 0.9 ρ fyd
        stirrups = 0.5 * asv * 2 / 3
    elif a / d <= 1:
        regime, capacity = "short", 0.18 * beta * concrete.fcd * b * d / math.hypot(0.9, a / d)
        asv = (0.1 + a / d) * fd / fyd
        stirrups = 0.4 * asv * 2 / 3
    else:
        block = concrete.block_depth * concrete.ductile_depth
        greatest = concrete.block_stress * b * d**2 * block * (1 - block / 2)
        regime, capacity = "cantilever", min(crushing * b * d, greatest / a)
        moment = min(fd * a, 0.999999 * greatest)
        asv = bending_steel(moment, b=b, d=d, fck=fck, fyk=fyd * GAMMA_S) or 0.0
        for_shear = (fd - 0.6 * concrete.fctd * b * d) / (0.9 * d * fyd)
        stirrups = a * max(for_shear, 0.2 * concrete.fctm * b / fyk)
    return Corbel(regime, capacity, asv, least, max(asv + hd / fyd, least), stirrups)


_VERY_SHORT, _SHORT = "lever / nib_depth <= 0.5", "0.5 < lever / nib_depth <= 1"
STEPS: Steps = (
    Step("f_d", "gamma_n * seat_reaction"),
    Step("h_d", "horizontal_ratio * f_d"),
    Step("tie_for_load", "0.8 * f_d / (friction_factor * fyd)", _VERY_SHORT),
    Step("tie_for_load", "(0.1 + lever / nib_depth) * f_d / fyd", _SHORT),
    Step("tie_needed", "max(tie_for_load + h_d / fyd, least_tie)"),
    Step("nib_stirrups_needed", "0.5 * tie_for_load * 2 / 3", _VERY_SHORT),
    Step("nib_stirrups_needed", "0.4 * tie_for_load * 2 / 3", _SHORT),
    Step("hangers_needed", "f_d / fyd"),
)
STRUT_STEPS: Steps = (
    *STEPS,
    Step(
        "greatest_shear_stress",
        "0.18 * strut_factor * fcd / sqrt(0.81 + (lever / nib_depth) ** 2)",
        _SHORT,
    ),
    Step("capacity", "greatest_shear_stress * nib_width * nib_depth"),
    Step("demand", "f_d"),
)
