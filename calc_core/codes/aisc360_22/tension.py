"""Tension, AISC 360-22 chapter D."""

from calc_core.codes.aisc360_22.constants import NAME, PHI, PHI_RUPTURE
from calc_core.codes.aisc360_22.fasteners import FASTENERS
from calc_core.codes.steel.ends import End, single_row_area, tension_resistance
from calc_core.codes.steel.standard import Bar, Resistance, require_at_most
from calc_core.model.section import Shape
from calc_core.model.steel_details import Connected
from calc_core.sheets import Step


def _eccentricity(end: End) -> float:
    """x̄. A welded flat is pulled from one face."""
    if end.section.shape is Shape.RECTANGLE and not end.connection.bolts:
        return end.grip.thickness / 2
    return end.grip.eccentricity


def shear_lag(end: End) -> float:
    """U, Table D3.1 cases 1, 2, 4 and 5. An open section keeps at least its connected part."""
    section, grip, length = end.section, end.grip, end.length
    welded = not end.connection.bolts
    side_welds = 3 * length**2 / (3 * length**2 + grip.width**2) if welded else 1.0
    if section.shape is Shape.RECTANGLE and welded:
        lag = _eccentricity(end) / length
        require_at_most("x/l", lag, 0.9, f"{NAME} D3")
        return side_welds * (1 - lag)
    if grip.part is Connected.ALL:
        return 1.0
    if length == 0:
        return single_row_area(end) / end.net_area
    lag = grip.eccentricity / length
    if grip.part is Connected.SLOT:
        require_at_most("x/l", lag, 0.9, f"{NAME} D3")
        return float((1 + lag**3.2) ** -10) if section.shape is Shape.ROUND_TUBE else 1 - lag
    connected = grip.plates * grip.width * grip.thickness / section.area
    return max(side_welds * (1 - lag), min(connected, 1.0))


def tension(bar: Bar) -> Resistance:
    """φPn, D2; for a threaded rod, J3.7."""
    return tension_resistance(
        bar,
        clause=f"{NAME} D2",
        yield_factor=PHI,
        rupture_factor=PHI_RUPTURE,
        hole_width=FASTENERS.net_hole,
        shear_lag=shear_lag,
        eccentricity=_eccentricity,
        steps=(Step("n_rd_yield", "0.90 * a_g * fy"), Step("n_rd_rupture", "0.75 * a_e * fu")),
    )
