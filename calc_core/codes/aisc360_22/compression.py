"""Compression, AISC 360-22 chapter E."""

import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from calc_core.codes.aisc360_22.constants import MODULI, NAME, PHI, E, G
from calc_core.codes.steel import slender_walls
from calc_core.codes.steel.angles import beyond_one_leg, stitched_lengths, with_one_leg
from calc_core.codes.steel.curves import column_curve
from calc_core.codes.steel.elastic import buckling_loads, buckling_steps
from calc_core.codes.steel.standard import (
    Bar,
    Gap,
    Lengths,
    Resistance,
    Value,
    not_covered,
)
from calc_core.messages import OutOfRangeError
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

STITCH_FRACTION = 0.75  # E6.2


def effective_area(bar: Bar, f_n: Value) -> Value:
    """Ae, E7."""
    return slender_walls.effective_area(bar, f_n, e=E, clause=f"{NAME} E7.2")


@lru_cache(maxsize=4096)
def cross_section_strength(section: Section, fy: float) -> float:
    """Pns = Fy Ae, C2.3. A shape that E7 does not cover keeps its gross area."""
    if section.shape is not Shape.OTHER:
        with suppress(OutOfRangeError, ArithmeticError):
            return fy * float(effective_area(Bar(section, fy, fy), fy))
    return fy * section.area


def _single_angle(bar: Bar, lengths: Lengths) -> tuple[dict[str, Value], tuple[Gap, ...]]:
    """E5. Legs no more slender than 0.71 √(E/Fy) need no flexural-torsional check."""
    section = bar.section
    loads = buckling_loads(section, lengths, e=E, g=G)
    slender = section.depth / section.web > 0.71 * math.sqrt(E / bar.fy)
    if not slender:
        loads["n_e"] = np.minimum(loads["n_ex"], loads["n_ey"])
    loads, gaps = with_one_leg(
        bar, lengths._replace(concentric=lengths.concentric | slender), loads, e=E
    )
    return loads, (*gaps, beyond_one_leg(section, loads, e=E, clause=f"{NAME} E5"))


_STEPS = (
    *MODULI,
    Step("f_e", "n_e / a_g"),
    Step("chi", "0.658**(fy / f_e)", "fy / f_e <= 2.25"),
    Step("chi", "0.877 * f_e / fy", "2.25 < fy / f_e"),
    Step("f_n", "chi * fy"),
    Step("n_n", "f_n * a_e"),
    Step("capacity", "phi * n_n"),
)


def compression(bar: Bar, lengths: Lengths) -> Resistance:
    """φPn = φ Fn Ae, E3 to E7."""
    section, clause = bar.section, f"{NAME} E3, E4, E7"
    gaps: tuple[Gap, ...] = ()
    if section.shape is Shape.OTHER:
        raise not_covered(section, clause)
    if section.shape is Shape.DOUBLE_ANGLE:
        lengths, clause = stitched_lengths(bar, lengths, STITCH_FRACTION), f"{NAME} E4, E6, E7"
    if section.shape is Shape.ANGLE:
        (loads, gaps), clause = _single_angle(bar, lengths), f"{NAME} E3, E5, E7"
    else:
        loads = buckling_loads(section, lengths, e=E, g=G)
    f_e = loads["n_e"] / section.area
    chi = column_curve(np.sqrt(bar.fy / f_e))
    a_e = effective_area(bar, chi * bar.fy)
    n_n = chi * bar.fy * a_e
    working = loads | {"f_e": f_e, "chi": chi, "f_n": chi * bar.fy, "a_e": a_e, "n_n": n_n}
    working |= {"a_g": section.area, "fy": bar.fy, "phi": PHI}
    return Resistance(PHI * n_n, clause, working, gaps, buckling_steps(section) + _STEPS)
