"""Compression, NBR 8800:2024 5.3. Local buckling reduces the area, at the stress χ fy."""

import math

import numpy as np

from calc_core.codes.nbr8800_2024.constants import GAMMA_A1, MODULI, NAME, E, G
from calc_core.codes.steel.angles import beyond_one_leg, stitched_lengths, with_one_leg
from calc_core.codes.steel.curves import COLUMN_CURVE_STEPS, column_curve
from calc_core.codes.steel.elastic import buckling_loads, buckling_steps
from calc_core.codes.steel.slender_walls import effective_area
from calc_core.codes.steel.standard import Bar, Gap, Lengths, Resistance, Value, not_covered
from calc_core.model.section import Shape
from calc_core.sheets import Step

STITCH_FRACTION = 0.5  # that of 2008: the 0.75 reported for 5.3.6 is unconfirmed
_STEPS = (
    *MODULI,
    Step("lambda_0", "sqrt(a_g * fy / n_e)"),
    *COLUMN_CURVE_STEPS,
    Step("capacity", "chi * a_e * fy / gamma"),
)


def _single_angle(bar: Bar, lengths: Lengths) -> tuple[dict[str, Value], tuple[Gap, ...]]:
    """5.3.5.4. Loaded by one leg, it also buckles with twist if that leg is slender."""
    section = bar.section
    slender = section.depth / section.web > 0.71 * math.sqrt(E / bar.fy)
    loads, gaps = with_one_leg(
        bar,
        lengths._replace(concentric=lengths.concentric | slender),
        buckling_loads(section, lengths, e=E, g=G),
        e=E,
    )
    return loads, (*gaps, beyond_one_leg(section, loads, e=E, clause=f"{NAME} 5.3.5.4"))


def compression(bar: Bar, lengths: Lengths) -> Resistance:
    """NcRd = χ Aef fy / γa1, 5.3.2."""
    section, clause = bar.section, f"{NAME} 5.3.2"
    if section.shape is Shape.OTHER:
        raise not_covered(section, clause)
    if section.shape is Shape.DOUBLE_ANGLE:
        lengths = stitched_lengths(bar, lengths, STITCH_FRACTION)
    if section.shape is Shape.ANGLE:
        loads, gaps = _single_angle(bar, lengths)
    else:
        loads, gaps = buckling_loads(section, lengths, e=E, g=G), ()
    lambda_0 = np.sqrt(section.area * bar.fy / loads["n_e"])
    chi = column_curve(lambda_0)
    a_e = effective_area(bar, chi * bar.fy, e=E, clause=f"{NAME} 5.3.4")
    working = loads | {"lambda_0": lambda_0, "chi": chi, "a_e": a_e}
    working |= {"a_g": section.area, "fy": bar.fy, "gamma": GAMMA_A1}
    steps = buckling_steps(section) + _STEPS
    return Resistance(chi * a_e * bar.fy / GAMMA_A1, clause, working, gaps, steps)
