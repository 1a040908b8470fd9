"""Bolts and fillet welds, AISC 360-22 chapter J."""

from calc_core.codes.aisc360_22.constants import INCH, KSI, NAME, PHI_RUPTURE
from calc_core.codes.steel.bolts import (
    BOLT_STRENGTHS,
    bolt_area,
    is_common,
    is_inch_size,
    metric_hole,
)
from calc_core.codes.steel.standard import Fasteners, Resistance, weld_throat
from calc_core.model.steel_details import Bolts, Welds
from calc_core.sheets import Step


def _tensile_strength(bolts: Bolts) -> float:
    ksi = {"A307": 60, "A325": 120, "A490": 150}.get(bolts.grade)
    return ksi * KSI if ksi else BOLT_STRENGTHS[bolts.grade]


def bolt_shear(bolts: Bolts) -> Resistance:
    """φRn of one shear plane, J3.7 with Table J3.2."""
    factor = 0.563 if bolts.threads_excluded and not is_common(bolts) else 0.450
    a_b, f_nv = bolt_area(bolts), factor * _tensile_strength(bolts)
    return Resistance(PHI_RUPTURE * f_nv * a_b, f"{NAME} J3.7", {"a_b": a_b, "f_nv": f_nv})


def bolt_tension(bolts: Bolts) -> Resistance:
    f_nt = 0.75 * _tensile_strength(bolts)
    return Resistance(PHI_RUPTURE * f_nt * bolt_area(bolts), f"{NAME} J3.7")


def bearing(*, diameter: float, clear: float, t: float, fu: float) -> Resistance:
    """Bearing and tearout where the hole's deformation matters, J3.11."""
    return Resistance(PHI_RUPTURE * min(1.2 * clear, 2.4 * diameter) * t * fu, f"{NAME} J3.11")


def block_shear(*, a_gv: float, a_nv: float, a_nt: float, fy: float, fu: float) -> Resistance:
    """J4.3, with uniform tension."""
    steps = (Step("capacity", "0.75 * (0.6 * min(fu * a_nv, fy * a_gv) + fu * a_nt)"),)
    nominal = 0.6 * min(fu * a_nv, fy * a_gv) + fu * a_nt
    return Resistance(PHI_RUPTURE * nominal, f"{NAME} J4.3", steps=steps)


def fillet_weld(welds: Welds, *, t: float, fy: float, fu: float) -> Resistance:
    """One weld along the force: its throat (J2.4), and the connected part in shear (J4.2)."""
    length = min(welds.length, 300 * welds.leg)
    length *= min(1.2 - 0.002 * length / welds.leg, 1.0)
    weld_metal = PHI_RUPTURE * 0.6 * welds.strength * weld_throat(welds) * length
    base_metal = 0.6 * min(fy, PHI_RUPTURE * fu) * t * welds.length
    working = {"weld_metal": weld_metal, "base_metal": base_metal, "fw": welds.strength}
    return Resistance(min(weld_metal, base_metal), f"{NAME} J2.4", working)


def standard_hole(diameter: float) -> float:
    """Tables J3.3 and J3.3M."""
    if not is_inch_size(diameter):
        return metric_hole(diameter)
    return diameter + (INCH / 16 if diameter < 0.99 * INCH else INCH / 8)


FASTENERS = Fasteners(
    hole=standard_hole,
    hole_allowance=INCH / 16,
    bolt_shear=bolt_shear,
    bolt_tension=bolt_tension,
    bearing=bearing,
    block_shear=block_shear,
    fillet_weld=fillet_weld,
    minimum_force=0.0,
    metric_allowance=0.002,  # B4.3b
)
