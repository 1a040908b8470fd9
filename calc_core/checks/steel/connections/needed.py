"""What an end connection that is not described would need."""

import numpy as np

from calc_core.checks.steel.connections.described import SHORTEST_WELD, least_weld_leg
from calc_core.codes.steel.ends import grip_of
from calc_core.codes.steel.geometry import ROUND, TUBES
from calc_core.codes.steel.standard import Bar, Fasteners, SteelStandard, Value
from calc_core.model.section import Shape
from calc_core.model.steel_details import Bolts, EndConnection, Welds

_BOLT_GRADE = "A325"


def shear_lag_at_rupture(standard: SteelStandard, bar: Bar) -> float:
    """The Ct An / Ag below which rupture, not yield, governs."""
    return standard.yield_factor * bar.fy / (standard.rupture_factor * bar.fu)


def fasteners_needed(rules: Fasteners, bar: Bar, force: Value, ct: float) -> dict[str, Value | str]:
    """Bolts, or the least fillet welds, that carry a force through the usual part of a section."""
    section, grip = bar.section, grip_of(bar.section, EndConnection())
    leg = least_weld_leg(grip.thickness)
    per_metre = (
        rules.fillet_weld(Welds(leg, 0.1), t=grip.thickness, fy=bar.fy, fu=bar.fu).value / 0.1
    )
    count, shortest = 2 * grip.plates, max(SHORTEST_WELD, 4 * leg)
    length = force / (count * per_metre)
    # Long welds are less effective, down to 0.6 of their length.
    length = np.where(length > 100 * leg, length / 0.6, length)
    needed: dict[str, Value | str] = {"welds": count, "weld_leg": leg}
    needed["weld_length_needed"] = np.maximum(length, shortest)
    if section.shape in TUBES:  # a slot is no shorter than the tube is deep
        shortest = max(shortest, section.depth)
    if ct <= 0.9 and grip.eccentricity:
        needed["weld_length_for_yield"] = max(grip.eccentricity / min(1 - ct, 0.4), shortest)
    if section.shape in ROUND + TUBES:
        return needed
    diameter = 0.012 if grip.width < 0.044 else 0.016 if grip.width < 0.075 else 0.020
    planes = 2 if section.shape is Shape.DOUBLE_ANGLE else 1
    clear = 1.5 * diameter - rules.hole(diameter) / 2
    bearing = rules.bearing(diameter=diameter, clear=clear, t=grip.thickness, fu=bar.fu)
    shear = rules.bolt_shear(Bolts(diameter, 1, _BOLT_GRADE))
    per_bolt = planes * min(float(shear.value), float(bearing.value))
    return needed | {
        "bolts_needed": np.maximum(np.ceil(force / per_bolt), 2).astype(int),
        "bolt_diameter": diameter,
        "bolt_grade": _BOLT_GRADE,
        "per_bolt": per_bolt,
    }
