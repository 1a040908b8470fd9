"""Composite beams, NBR 8800:2008 Annex O."""

import math

from calc_core.codes.composite.rules import CompositeRules, Connection
from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, NAME, E


def slab_modulus(fck: float, density: float) -> float:
    """Ec = 4760 √fck, in MPa, and less for a lightweight concrete (4.5.3.1)."""
    light = (density / 2400) ** 1.5 if density < 2200 else 1.0
    return 4760e6 * math.sqrt(fck / 1e6) * light


def least_degree(beam: Connection) -> float:
    """O.2.3.1.1.2. Any larger bottom flange takes the rule for three times the top's area."""
    slip = 0.75 - 0.03 * beam.span if beam.flange_ratio < 1.01 else 0.30 - 0.015 * beam.span
    return min(max(1 - E * slip / (578 * beam.fy), 0.40), 1.0)


COMPOSITE = CompositeRules(
    bending_clause=f"{NAME} O.2.3",
    stud_clause=f"{NAME} O.4.2",
    construction_clause=f"{NAME} O.2.3.2",
    deflection_clause=f"{NAME} O.1.2",
    e=E,
    gamma_steel=GAMMA_A1,
    phi=1.0,
    greatest_fck=50e6,
    slab_stress=lambda fck: 0.85 * fck / 1.40,
    slab_modulus=slab_modulus,
    stud_strength=415e6,
    gamma_stud=1.25,
    rp_solid=1.0,
    least_degree=least_degree,
    construction_load=1e3,
    construction_factors=((1.25, 1.30),),  # Table 1, for a slab that is cast in place
    creep=3.0,
)
