"""Tension, NBR 8800:2024 5.2."""

import math

from calc_core.codes.nbr8800_2008.tension import STEPS, welded_plate_factor
from calc_core.codes.nbr8800_2008.tension import eccentricity as eccentricity_2008
from calc_core.codes.nbr8800_2024.constants import GAMMA_A1, GAMMA_A2, NAME
from calc_core.codes.nbr8800_2024.fasteners import FASTENERS
from calc_core.codes.steel.ends import End, single_row_area, tension_resistance
from calc_core.codes.steel.standard import Bar, Resistance, require_at_most
from calc_core.model.section import Shape
from calc_core.model.steel_details import Connected

_CLAUSE = f"{NAME} 5.2.5"


def _eccentricity(end: End) -> float:
    """ec. A round tube's is from the gusset's face. A rectangular one keeps the longer of 2008."""
    if end.grip.part is Connected.SLOT and end.section.shape is Shape.ROUND_TUBE:
        return end.section.depth / math.pi - (end.connection.gusset or 0.0) / 2
    return eccentricity_2008(end)


def shear_lag(end: End) -> float:
    """Ct, 5.2.5. An open section keeps at least its connected part."""
    section, grip = end.section, end.grip
    if section.shape is Shape.RECTANGLE and not end.connection.bolts:
        return welded_plate_factor(width=grip.width, length=end.length, clause=_CLAUSE)
    if grip.part is Connected.ALL:
        return 1.0
    if end.length == 0:
        return single_row_area(end) / end.net_area
    lag = _eccentricity(end) / end.length
    if grip.part is Connected.SLOT:
        require_at_most("D/lc", section.depth / end.length, 1.001, _CLAUSE)
        return float((1 + lag**3.2) ** -10) if section.shape is Shape.ROUND_TUBE else 1 - lag
    return max(1 - lag, min(grip.plates * grip.width * grip.thickness / section.area, 1.0))


def tension(bar: Bar) -> Resistance:
    """NtRd, 5.2.2; for a threaded rod, 5.2.7."""
    return tension_resistance(
        bar,
        clause=f"{NAME} 5.2.2",
        yield_factor=1 / GAMMA_A1,
        rupture_factor=1 / GAMMA_A2,
        hole_width=FASTENERS.net_hole,
        shear_lag=shear_lag,
        eccentricity=_eccentricity,
        steps=STEPS,
    )
