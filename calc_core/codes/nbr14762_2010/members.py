"""Bending and shear (9.8) and interaction (9.9) of NBR 14762:2010."""

import math
from functools import lru_cache

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.aisc360_22 import angles_and_tees as aisc
from calc_core.codes.nbr14762_2010 import distortion
from calc_core.codes.nbr14762_2010.constants import GAMMA, NAME, E, G
from calc_core.codes.nbr14762_2010.effective import effective_modulus, walls
from calc_core.codes.nbr14762_2010.tension import tension as tension
from calc_core.codes.steel import geometry
from calc_core.codes.steel.curves import LINEAR_STEPS, least
from calc_core.codes.steel.elastic import euler_load, over, polar_radius, torsional_load
from calc_core.codes.steel.standard import Bar, Resistance, Value, not_covered, require_at_most
from calc_core.model.section import Section, Shape
from calc_core.sections.signature import Loading
from calc_core.sheets import Step

_STRESS_RATIOS = np.linspace(0.0, 1.0, 501)
_BENDING_STEPS = (
    Step("lambda_0", "sqrt(m_y / m_cr)"),
    Step("chi", "1.11 * (1 - 0.278 * lambda_0**2)", "0.6 < lambda_0 < 1.336"),
    Step("chi", "1 / lambda_0**2", "1.34 <= lambda_0"),
    *distortion.BENDING_STEPS,
    Step("capacity", "min(chi * w_ef * fy / gamma, m_rd_distortional)"),
    Step("capacity", "chi * w_ef * fy / gamma"),
)


def lateral_factor(lambda_0: Value) -> Value:
    """χFLT, 9.8.2.2."""
    squared = np.square(lambda_0)
    inelastic = 1.11 * (1 - 0.278 * np.minimum(squared, 1.336**2))
    return np.where(squared <= 0.36, 1.0, np.minimum(inelastic, over(1.0, squared)))


@lru_cache(maxsize=1024)
def _moment_curve(section: Section, fy: float, w: float, axis: int, sense: int) -> Floats:
    """χ Wef at each stress ratio χ, and no more than at any greater one.

    A slender outstand can lose width faster than its stress rises. The cap at χ = 1 is first yield
    of the effective section, 9.8.2.1; the others keep a longer member from being a stronger one.
    """
    moduli = effective_modulus(section, _STRESS_RATIOS[1:] * fy, axis=axis, sense=sense)
    curve = np.append(0.0, _STRESS_RATIOS[1:] * np.minimum(moduli, w))
    return np.minimum.accumulate(curve[::-1])[::-1]


def _bending(bar: Bar, *, m_cr: Value, w: float, axis: int, sense: int) -> Resistance:
    """MRd = χFLT Wef fy / γ, 9.8.2, and distortional buckling, 9.8.2.3."""
    section, m_y = bar.section, w * bar.fy
    lambda_0 = np.sqrt(m_y / m_cr)
    chi = lateral_factor(lambda_0)
    w_ef = np.interp(chi, _STRESS_RATIOS, _moment_curve(section, bar.fy, w, axis, sense)) / chi
    value, clause = chi * w_ef * bar.fy / GAMMA, f"{NAME} 9.8.2"
    working = {"m_y": m_y, "m_cr": m_cr, "lambda_0": lambda_0, "chi": chi, "w_ef": w_ef}
    working |= {"fy": bar.fy, "gamma": GAMMA}
    lips_stretched = axis == 0 and sense < 0 and section.shape is not Shape.Z
    if section.lip and not lips_stretched:
        working |= distortion.in_bending(bar, Loading.MAJOR if axis else Loading.MINOR, m_y)
        value = np.minimum(value, working["m_rd_distortional"])
    return Resistance(value, clause, working, steps=_BENDING_STEPS)


def _angle(bar: Bar, moments: dict[str, Value]) -> Resistance:
    """The standard gives no rule for a bent angle: AISC's is used, up to first yield."""
    m_n = np.minimum(least(moments), moments["w"] * bar.fy)
    working = moments | {"m_n": m_n, "gamma": GAMMA}
    steps = (Step("capacity", "m_n / gamma"),)
    return Resistance(m_n / GAMMA, f"AISC 360-22 F10; γ, {NAME}", working, steps=steps)


def bending_major(bar: Bar, lb: Value, cb: Value, top_compressed: bool) -> Resistance:
    section = bar.section
    web = walls(section).web
    if web is None:
        return _angle(bar, aisc.angle_strong_axis(bar, lb, cb))
    require_at_most("h/t", web.width / section.web, 200, f"{NAME} 9.1.2")
    n_ey = euler_load(e=E, inertia=section.i_minor, length=lb)
    n_ez = torsional_load(section, e=E, g=G, length=lb)
    share = 0.5 if section.shape is Shape.Z else 1.0
    m_cr = share * cb * polar_radius(section) * np.sqrt(n_ey * n_ez)
    w = geometry.least_modulus(section)
    return _bending(bar, m_cr=m_cr, w=w, axis=1, sense=1 if top_compressed else -1)


def _channel_minor_moment(section: Section, lb: Value) -> Value:
    """Me with the toes compressed and Cm = 1, Annex E."""
    d, b, t = section.depth, section.width, section.web
    half = [(b - t / 2, max(section.lip, t / 2)), (b - t / 2, t / 2), (t / 2, t / 2)]
    centreline = half + [(y, d - z) for y, z in reversed(half)]
    j = geometry.wagner(section, centreline, about_strong=False) / 2
    length = np.maximum(lb, t)
    n_ex = euler_load(e=E, inertia=section.i_major, length=length)
    twisting = polar_radius(section) ** 2 * torsional_load(section, e=E, g=G, length=length)
    moment: Value = twisting / (j + np.sqrt(j**2 + twisting / n_ex))
    return moment


def bending_minor(bar: Bar, lb: Value, toes_compressed: bool) -> Resistance:
    section = bar.section
    if walls(section).web is None:
        return _angle(bar, aisc.angle_weak_axis(bar))
    buckles = toes_compressed and section.shape is not Shape.Z
    m_cr = _channel_minor_moment(section, lb) if buckles else math.inf
    sense = 1 if toes_compressed else -1
    return _bending(bar, m_cr=m_cr, w=section.w_minor, axis=0, sense=sense)


def _shear(bar: Bar, *, h: float, count: int, kv: float) -> Resistance:
    """VRd, 9.8.3."""
    t, root = bar.section.web, math.sqrt(E * kv / bar.fy)
    if h / t <= 1.08 * root:
        v_n = 0.6 * bar.fy * h * t
    elif h / t <= 1.4 * root:
        v_n = 0.65 * t**2 * bar.fy * root
    else:
        v_n = 0.905 * E * kv * t**3 / h
    working = {"a_w": count * h * t, "lambda": h / t, "kv": kv, "v_n": count * v_n}
    working |= {"fy": bar.fy, "gamma": GAMMA}
    steps = (Step("capacity", "v_n / gamma"),)
    return Resistance(count * v_n / GAMMA, f"{NAME} 9.8.3", working, steps=steps)


def shear_major(bar: Bar, span: Value) -> Resistance:
    web, legs, _ = walls(bar.section)
    return _shear(bar, h=(web or legs[1]).width, count=1, kv=5.0 if web else 1.2)


def shear_minor(bar: Bar, span: Value) -> Resistance:
    web, flanges, _ = walls(bar.section)
    return _shear(bar, h=flanges[0].width, count=2 if web else 1, kv=1.2)


def torsion(bar: Bar, length: Value) -> Resistance:
    raise not_covered(bar.section, NAME)


def interaction(
    section: Section, *, n: Value, mx: Value, my: Value, v: Value, t: Value
) -> Resistance:
    """The linear sum of 9.9, or the root of bending with shear, 9.8.4, whichever is greater."""
    return Resistance(
        np.maximum(n + mx + my, np.hypot(mx, v)), f"{NAME} 9.9, 9.8.4", steps=LINEAR_STEPS
    )
