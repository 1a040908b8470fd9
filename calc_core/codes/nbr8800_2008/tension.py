"""Tension, NBR 8800:2008 5.2."""

import math

from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, GAMMA_A2, NAME
from calc_core.codes.nbr8800_2008.fasteners import FASTENERS
from calc_core.codes.steel.ends import End, single_row_area, tension_resistance
from calc_core.codes.steel.standard import Bar, Resistance, require_at_most
from calc_core.model.section import Shape
from calc_core.model.steel_details import Connected
from calc_core.sheets import Step

_CLAUSE = f"{NAME} 5.2.5"
STEPS = (Step("n_rd_yield", "a_g * fy / 1.10"), Step("n_rd_rupture", "a_e * fu / 1.35"))


def welded_plate_factor(*, width: float, length: float, clause: str = _CLAUSE) -> float:
    """Ct of a flat with a weld along each edge."""
    require_at_most("b/lw", width / length, 1.0, clause)
    return 1.0 if length >= 2 * width else 0.87 if length >= 1.5 * width else 0.75


def eccentricity(end: End) -> float:
    """ec. That of a slotted tube is measured from its axis, and not from the gusset's face."""
    b, d = end.section.width, end.section.depth
    if end.grip.part is not Connected.SLOT:
        return end.grip.eccentricity
    if end.section.shape is Shape.ROUND_TUBE:
        return d / math.pi
    return (b**2 + 2 * b * d) / (4 * (b + d))


def shear_lag(end: End) -> float:
    """Ct, 5.2.5. Below 0.60 a connection is not allowed."""
    section, grip = end.section, end.grip
    if section.shape is Shape.RECTANGLE and not end.connection.bolts:
        return welded_plate_factor(width=grip.width, length=end.length)
    if grip.part is Connected.ALL:
        return 1.0
    if end.length == 0:
        return single_row_area(end) / end.net_area
    if section.shape is Shape.ROUND_TUBE and end.length >= 1.3 * section.depth:
        return 1.0
    if grip.part is Connected.SLOT:
        require_at_most("D/lc", section.depth / end.length, 1.001, _CLAUSE)
    lag = eccentricity(end) / end.length
    require_at_most("ec/lc", lag, 0.40, _CLAUSE)
    return min(1 - lag, 0.90)


def tension(bar: Bar) -> Resistance:
    """NtRd, 5.2.2; for a threaded rod, 5.2.7."""
    return tension_resistance(
        bar,
        clause=f"{NAME} 5.2.2",
        yield_factor=1 / GAMMA_A1,
        rupture_factor=1 / GAMMA_A2,
        hole_width=FASTENERS.net_hole,
        shear_lag=shear_lag,
        eccentricity=eccentricity,
        steps=STEPS,
    )
