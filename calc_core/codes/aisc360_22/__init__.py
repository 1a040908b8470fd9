"""ANSI/AISC 360-22, by load and resistance factor design."""

from calc_core.codes.aisc360_22.bending import bending_major, bending_minor
from calc_core.codes.aisc360_22.composite import COMPOSITE
from calc_core.codes.aisc360_22.compression import STITCH_FRACTION, compression
from calc_core.codes.aisc360_22.constants import NAME, PHI, PHI_RUPTURE
from calc_core.codes.aisc360_22.fasteners import FASTENERS
from calc_core.codes.aisc360_22.shear import interaction, shear_major, shear_minor, torsion
from calc_core.codes.aisc360_22.standard import FRAME_RULES, STANDARD
from calc_core.codes.aisc360_22.tension import tension

__all__ = [
    "COMPOSITE",
    "FASTENERS",
    "FRAME_RULES",
    "NAME",
    "PHI",
    "PHI_RUPTURE",
    "STANDARD",
    "STITCH_FRACTION",
    "bending_major",
    "bending_minor",
    "compression",
    "interaction",
    "shear_major",
    "shear_minor",
    "tension",
    "torsion",
]
