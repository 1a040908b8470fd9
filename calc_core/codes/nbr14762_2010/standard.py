"""The clauses of this edition, as the checks call them."""

from calc_core.codes.nbr14762_2010 import members
from calc_core.codes.nbr14762_2010.compression import compression
from calc_core.codes.nbr14762_2010.constants import GAMMA, GAMMA_JOINT, NAME
from calc_core.codes.nbr14762_2010.tension import tension
from calc_core.codes.steel.standard import SteelStandard

STANDARD = SteelStandard(
    name=NAME,
    greatest_fy=550e6,
    least_fu_over_fy=1.08,
    yield_factor=1 / GAMMA,
    rupture_factor=1 / GAMMA_JOINT,
    tension=tension,
    compression=compression,
    bending_major=members.bending_major,
    bending_minor=members.bending_minor,
    shear_major=members.shear_major,
    shear_minor=members.shear_minor,
    torsion=members.torsion,
    interaction=members.interaction,
    slenderness_clause=f"{NAME} 9.7.4",
    stitch_clause=f"{NAME} 9.7.4",
    stitch_fraction=0.5,
    fasteners=None,
)
