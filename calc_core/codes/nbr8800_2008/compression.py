"""Compression, NBR 8800:2008 5.3 with Annexes E and F."""

import math

import numpy as np

from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, MODULI, NAME, E, G
from calc_core.codes.steel import geometry
from calc_core.codes.steel.angles import with_one_leg
from calc_core.codes.steel.curves import (
    COLUMN_CURVE_STEPS,
    column_curve,
    effective_width,
    flange_coefficient,
)
from calc_core.codes.steel.elastic import buckling_loads, buckling_steps
from calc_core.codes.steel.standard import (
    Bar,
    Gap,
    Lengths,
    Resistance,
    not_covered,
    require_at_most,
)
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

# F.2, by group of Table F.1: the first limit, the line's two terms, the second limit, the tail.
_ANGLE_LEG = (0.45, 1.340, 0.76, 0.91, 0.53)
_ROLLED_FLANGE = (0.56, 1.415, 0.74, 1.03, 0.69)
_WELDED_FLANGE = (0.64, 1.415, 0.65, 1.17, 0.90)
_TEE_STEM = (0.75, 1.908, 1.22, 1.03, 0.69)


def _outstand(x: float, group: tuple[float, ...]) -> float:
    stocky, intercept, slope, slender, elastic = group
    if x <= stocky:
        return 1.0
    return min(intercept - slope * x, 1.0) if x <= slender else elastic / x**2


def outstand_factor(section: Section, s: float) -> float:
    """Qs, F.2, with s = √(E/fy)."""
    if section.shape in geometry.TUBES + geometry.SOLID:
        return 1.0
    x = max(b / t for b, t in geometry.outstands(section)) / s
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        return _outstand(x, _ANGLE_LEG)
    if geometry.is_welded(section):
        q_s = _outstand(x / math.sqrt(flange_coefficient(section)), _WELDED_FLANGE)
    else:
        q_s = _outstand(x, _ROLLED_FLANGE)
    if section.shape is Shape.TEE:
        return min(q_s, _outstand(section.depth / section.web / s, _TEE_STEM))
    return q_s


def wall_factor(section: Section, s: float) -> float:
    """Qa, F.3, at the stress fy; for a round tube, Q of F.4."""
    web = (geometry.web_height(section), section.web)
    match section.shape:
        case Shape.ROUND_TUBE:
            ratio = section.depth / section.web
            require_at_most("D/t", ratio, 0.45 * s**2, f"{NAME} F.4")
            return 1.0 if ratio <= 0.11 * s**2 else min(0.038 * s**2 / ratio + 2 / 3, 1.0)
        case Shape.RECTANGULAR_TUBE:
            walls, limit, ca = [web, (geometry.flat_width(section), section.flange)] * 2, 1.40, 0.38
        case Shape.I | Shape.CHANNEL:
            walls, limit, ca = [web], 1.49, 0.34
        case _:
            return 1.0
    slender = [(b, t) for b, t in walls if b / t > limit * s]
    lost = sum((b - effective_width(b=b, t=t, s=s, ca=ca)) * t for b, t in slender)
    return 1 - lost / section.area


_STEPS = (
    *MODULI,
    Step("q", "q_s * q_a"),
    Step("lambda_0", "sqrt(q * a_g * fy / n_e)"),
    *COLUMN_CURVE_STEPS,
    Step("capacity", "chi * q * a_g * fy / gamma"),
)


def compression(bar: Bar, lengths: Lengths) -> Resistance:
    """NcRd = χ Q Ag fy / γa1, 5.3.2."""
    section, clause, s = bar.section, f"{NAME} 5.3.2", math.sqrt(E / bar.fy)
    if section.shape is Shape.OTHER:
        raise not_covered(section, clause)
    q_s, q_a = outstand_factor(section, s), wall_factor(section, s)
    loads = buckling_loads(section, lengths, e=E, g=G)
    gaps: tuple[Gap, ...] = ()
    if section.shape is Shape.ANGLE:
        loads, gaps = with_one_leg(bar, lengths, loads, e=E)
    squash = q_s * q_a * section.area * bar.fy
    lambda_0 = np.sqrt(squash / loads["n_e"])
    chi = column_curve(lambda_0)
    working = loads | {"q_s": q_s, "q_a": q_a, "q": q_s * q_a, "lambda_0": lambda_0, "chi": chi}
    working |= {"a_g": section.area, "fy": bar.fy, "gamma": GAMMA_A1}
    return Resistance(
        chi * squash / GAMMA_A1, clause, working, gaps, buckling_steps(section) + _STEPS
    )
