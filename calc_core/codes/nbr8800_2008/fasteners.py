"""Bolts and fillet welds, NBR 8800:2008 section 6."""

from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, GAMMA_A2, NAME
from calc_core.codes.steel.bolts import bolt_area, bolt_strength, is_common
from calc_core.codes.steel.standard import Fasteners, Resistance, weld_throat
from calc_core.model.steel_details import Bolts, Welds
from calc_core.sheets import Step


def bolt_shear(bolts: Bolts) -> Resistance:
    """FvRd of one shear plane, 6.3.3.2."""
    factor = 0.5 if bolts.threads_excluded and not is_common(bolts) else 0.4
    a_b, fub = bolt_area(bolts), bolt_strength(bolts)
    return Resistance(factor * a_b * fub / GAMMA_A2, f"{NAME} 6.3.3.2", {"a_b": a_b, "fub": fub})


def bolt_tension(bolts: Bolts) -> Resistance:
    """FtRd, 6.3.3.1."""
    return Resistance(0.75 * bolt_area(bolts) * bolt_strength(bolts) / GAMMA_A2, f"{NAME} 6.3.3.1")


def bearing(*, diameter: float, clear: float, t: float, fu: float) -> Resistance:
    """FcRd where the hole's deformation matters, 6.3.3.3."""
    return Resistance(min(1.2 * clear, 2.4 * diameter) * t * fu / GAMMA_A2, f"{NAME} 6.3.3.3")


def block_shear(*, a_gv: float, a_nv: float, a_nt: float, fy: float, fu: float) -> Resistance:
    """FrRd with uniform tension, 6.5.6."""
    steps = (Step("capacity", "(0.6 * min(fu * a_nv, fy * a_gv) + fu * a_nt) / 1.35"),)
    nominal = 0.6 * min(fu * a_nv, fy * a_gv) + fu * a_nt
    return Resistance(nominal / GAMMA_A2, f"{NAME} 6.5.6", steps=steps)


def fillet_weld(welds: Welds, *, t: float, fy: float, fu: float) -> Resistance:
    """One weld along the force: its throat (Table 8), and the base metal beside it (6.5.5)."""
    beta = min(max(1.2 - 0.002 * welds.length / welds.leg, 0.6), 1.0)
    weld_metal = 0.6 * welds.strength * weld_throat(welds) * beta * welds.length / GAMMA_A2
    base_metal = 0.6 * min(fy / GAMMA_A1, fu / GAMMA_A2) * min(welds.leg, t) * welds.length
    working = {"weld_metal": weld_metal, "base_metal": base_metal, "fw": welds.strength}
    return Resistance(min(weld_metal, base_metal), f"{NAME} 6.2.5", working)


FASTENERS = Fasteners(
    hole=lambda diameter: diameter + 0.0015,
    hole_allowance=0.002,
    bolt_shear=bolt_shear,
    bolt_tension=bolt_tension,
    bearing=bearing,
    block_shear=block_shear,
    fillet_weld=fillet_weld,
    minimum_force=45e3,  # 6.1.5.2
)
