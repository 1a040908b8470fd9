"""Composite beams, NBR 8800:2024 Annex L."""

from dataclasses import replace

from calc_core.codes.composite.rules import Connection
from calc_core.codes.nbr8800_2008 import composite as edition_2008
from calc_core.codes.nbr8800_2024.constants import NAME, E


def least_degree(beam: Connection) -> float:
    """L.2.3.1.1.2, with MRd as the studs give it. Unequal flanges keep the rule of 2008."""
    if beam.flange_ratio >= 1.01:
        return edition_2008.least_degree(beam)
    basic = 1 - E * (0.75 - 0.030 * beam.span) / (580 * beam.fy)
    c_r, c_p = min(max(beam.used, 0.7), 1.0), 1.0 if beam.shored else 0.85
    return min(max(c_p * c_r**2 * basic, 0.4 * c_r), 1.0)


COMPOSITE = replace(
    edition_2008.COMPOSITE,
    bending_clause=f"{NAME} L.2.3",
    stud_clause=f"{NAME} L.4.2",
    construction_clause=f"{NAME} L.2.3.2",
    deflection_clause=f"{NAME} L.1.2",
    slab_stress=lambda fck: 0.85 * min((40e6 / fck) ** (1 / 3), 1.0) * fck / 1.40,
    rp_solid=0.75,
    least_degree=least_degree,
)
