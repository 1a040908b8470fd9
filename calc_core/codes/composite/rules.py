"""What an edition says of composite beams."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class Connection(NamedTuple):
    """What the least degree of shear connection depends on."""

    span: float
    fy: float
    flange_ratio: float  # the bottom flange's area over the top one's
    used: float  # MSd / MRd
    shored: bool
    per_length: float  # the studs' resistance


@dataclass(frozen=True, slots=True)
class CompositeRules:
    bending_clause: str
    stud_clause: str
    construction_clause: str
    deflection_clause: str
    e: float
    gamma_steel: float  # on fy
    phi: float  # on the moment
    greatest_fck: float  # that may be counted
    slab_stress: Callable[[float], float]  # of the plastic block, from fck
    slab_modulus: Callable[[float, float], float]  # Ec, from fck and the density in kg/m³
    stud_strength: float
    gamma_stud: float
    rp_solid: float  # Rp of a stud that is welded straight to the flange
    least_degree: Callable[[Connection], float]
    construction_load: float  # per area
    construction_factors: tuple[tuple[float, float], ...]  # on the weight, and on that load
    creep: float | None  # on the modular ratio, for lasting loads. None takes the lower-bound I
