"""Composite beams, AISC 360-22 I3 and I8."""

import math

from calc_core.codes.aisc360_22.constants import KSI, NAME, PHI, E
from calc_core.codes.composite.rules import CompositeRules, Connection

_POUND_PER_CUBIC_FOOT = 16.01846  # kg/m³


def slab_modulus(fck: float, density: float) -> float:
    """Ec = w^1.5 √f'c, in ksi. Normal concrete is 145 lb/ft³ without its bars."""
    weight: float = min(density / _POUND_PER_CUBIC_FOOT, 145.0) ** 1.5
    return weight * math.sqrt(fck / KSI) * KSI


def least_degree(beam: Connection) -> float:
    """I3.2d.1 asks only for ductility. These are its commentary's terms, and the usual 0.25."""
    return 0.25 if beam.span <= 9.15 or beam.per_length >= 233e3 else 0.5


COMPOSITE = CompositeRules(
    bending_clause=f"{NAME} I3.2a",
    stud_clause=f"{NAME} I8.2",
    construction_clause=f"{NAME} I3.1b",
    deflection_clause=f"{NAME} Commentary I3.2",
    e=E,
    gamma_steel=1.0,
    phi=PHI,
    greatest_fck=10 * KSI,
    slab_stress=lambda fck: 0.85 * fck,
    slab_modulus=slab_modulus,
    stud_strength=65 * KSI,
    gamma_stud=1.0,
    rp_solid=0.75,
    least_degree=least_degree,
    construction_load=1.2e3,  # 25 lb/ft², as in the Design Examples
    construction_factors=((1.2, 1.6), (1.4, 0.0)),
    creep=None,
)
