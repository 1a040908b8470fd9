"""The clauses of this edition, as the checks call them."""

from calc_core.codes.aisc360_22.bending import bending_major, bending_minor
from calc_core.codes.aisc360_22.compression import STITCH_FRACTION, compression
from calc_core.codes.aisc360_22.constants import NAME, PHI, PHI_RUPTURE
from calc_core.codes.aisc360_22.fasteners import FASTENERS
from calc_core.codes.aisc360_22.shear import interaction, shear_major, shear_minor, torsion
from calc_core.codes.aisc360_22.tension import tension
from calc_core.codes.steel.frames import DeflectionLimits, DriftLimits, FrameRules
from calc_core.codes.steel.standard import SteelStandard

STANDARD = SteelStandard(
    name=NAME,
    greatest_fy=690e6,
    least_fu_over_fy=1.0,
    yield_factor=PHI,
    rupture_factor=PHI_RUPTURE,
    tension=tension,
    compression=compression,
    bending_major=bending_major,
    bending_minor=bending_minor,
    shear_major=shear_major,
    shear_minor=shear_minor,
    torsion=torsion,
    interaction=interaction,
    slenderness_clause=None,
    stitch_clause=f"{NAME} E6.2",
    stitch_fraction=STITCH_FRACTION,
    fasteners=FASTENERS,
)


# Chapter L gives no figures, so those of the documents that it refers to are used.
FRAME_RULES = FrameRules(
    stability_clause=f"{NAME} C1",
    amplifiers_clause=f"{NAME} Appendix 8",
    notional=0.002,
    deflection=DeflectionLimits(
        f"{NAME} L2; IBC 2021 1604.3",
        floor=240,
        roof=180,
        purlin=180,
        under_column=240,
        floor_live=360,
    ),
    drift=DriftLimits(f"{NAME} L3; ASCE 7-16 CC.2.2", one_storey=400, total=400, storey=400),
)
