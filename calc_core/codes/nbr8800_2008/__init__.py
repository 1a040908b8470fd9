"""ABNT NBR 8800:2008: rolled and welded steel members and their connections."""

from calc_core.codes.nbr8800_2008.bending import bending_major, bending_minor
from calc_core.codes.nbr8800_2008.composite import COMPOSITE
from calc_core.codes.nbr8800_2008.compression import compression
from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, GAMMA_A2, NAME
from calc_core.codes.nbr8800_2008.fasteners import FASTENERS
from calc_core.codes.nbr8800_2008.shear import interaction, shear_major, shear_minor, torsion
from calc_core.codes.nbr8800_2008.standard import FRAME_RULES, STANDARD
from calc_core.codes.nbr8800_2008.tension import tension

__all__ = [
    "COMPOSITE",
    "FASTENERS",
    "FRAME_RULES",
    "GAMMA_A1",
    "GAMMA_A2",
    "NAME",
    "STANDARD",
    "bending_major",
    "bending_minor",
    "compression",
    "interaction",
    "shear_major",
    "shear_minor",
    "tension",
    "torsion",
]
