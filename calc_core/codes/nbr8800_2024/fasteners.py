"""Bolts and fillet welds, NBR 8800:2024 section 6."""

from calc_core.codes.nbr8800_2008 import fasteners as edition_2008
from calc_core.codes.nbr8800_2024.constants import GAMMA_A2, NAME
from calc_core.codes.nbr8800_2024.kept import kept
from calc_core.codes.steel.bolts import bolt_area, bolt_strength, is_common, metric_hole
from calc_core.codes.steel.standard import Fasteners, Resistance
from calc_core.model.steel_details import Bolts
from calc_core.sheets import Step


def _strength(bolts: Bolts) -> float:
    """fub. Only that of an A325 bolt up to an inch is known to have risen."""
    return 830e6 if bolts.grade == "A325" and bolts.diameter < 0.0255 else bolt_strength(bolts)


def bolt_shear(bolts: Bolts) -> Resistance:
    """FvRd of one shear plane, 6.3.3.2."""
    factor = 0.56 if bolts.threads_excluded and not is_common(bolts) else 0.45
    working = {"a_b": bolt_area(bolts), "fub": _strength(bolts)}
    value = factor * working["a_b"] * working["fub"] / GAMMA_A2
    steps = (Step("per_plane", f"{factor} * a_b * fub / 1.35"),)
    return Resistance(value, f"{NAME} 6.3.3.2", working, steps=steps)


def bolt_tension(bolts: Bolts) -> Resistance:
    """FtRd, 6.3.3.1."""
    return Resistance(0.75 * bolt_area(bolts) * _strength(bolts) / GAMMA_A2, f"{NAME} 6.3.3.1")


FASTENERS = Fasteners(
    hole=metric_hole,
    hole_allowance=0.002,  # 5.2.4.1, for a punched hole
    bolt_shear=bolt_shear,
    bolt_tension=bolt_tension,
    bearing=kept(edition_2008.bearing),
    block_shear=kept(edition_2008.block_shear),
    fillet_weld=kept(edition_2008.fillet_weld),
    minimum_force=45e3,  # 6.1.5.2
)
