"""Tension, NBR 14762:2010 9.6."""

from dataclasses import replace

from calc_core.codes.nbr14762_2010.constants import GAMMA, GAMMA_JOINT, GAMMA_RUPTURE, NAME
from calc_core.codes.steel.ends import End, single_row_area, tension_resistance
from calc_core.codes.steel.standard import Bar, Resistance, require_at_most
from calc_core.model.section import Shape
from calc_core.model.steel_details import Connected
from calc_core.sheets import Step

_CLAUSE = f"{NAME} 9.6.2"
_BOLTED_NET_SHARE = 0.9  # An = 0.9 (A - n df t)
_STEPS = (
    Step("n_rd_yield", "a_g * fy / 1.10"),
    Step("n_rd_rupture", "a_e * fu / 1.65"),
    Step("n_rd_rupture_away", "a_g * fu / 1.35"),
)


def _shear_lag(end: End) -> float:
    """Ct. Below its floor a connection is not allowed."""
    bolts = end.connection.bolts
    if bolts and end.length == 0:
        # One row of bolts pulls the section as if it were unfolded into a sheet.
        gauge = end.section.area / end.section.web / bolts.count
        return min(2.5 * bolts.diameter / gauge, single_row_area(end) / end.net_area)
    if end.grip.part is Connected.ALL:
        return 1.0
    welded_channel = not bolts and end.section.shape is not Shape.ANGLE
    slope, floor = (0.36, 0.5) if welded_channel else (1.2, 0.4)
    lag = end.grip.eccentricity / end.length
    require_at_most("x/L", lag, (1 - floor) / slope, _CLAUSE)
    return min(1 - slope * lag, 0.9)


def tension(bar: Bar) -> Resistance:
    """NtRd, 9.6.2: yield, rupture at the end, and rupture away from it."""
    found = tension_resistance(
        bar,
        clause=_CLAUSE,
        yield_factor=1 / GAMMA,
        rupture_factor=1 / GAMMA_JOINT,
        hole_width=lambda diameter: diameter + 0.0015,
        shear_lag=_shear_lag,
        steps=_STEPS,
        bolted_share=_BOLTED_NET_SHARE,
    )
    away = bar.section.area * bar.fu / GAMMA_RUPTURE
    working = {**found.working, "fu": bar.fu, "n_rd_rupture_away": away}
    return replace(found, value=min(float(found.value), away), working=working)
