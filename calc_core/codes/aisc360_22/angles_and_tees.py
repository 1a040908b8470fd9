"""Nominal moments of tees, double angles and single angles, AISC 360-22 F9, F10 and F12."""

import math

import numpy as np

from calc_core.codes.aisc360_22.constants import E, G
from calc_core.codes.steel import geometry
from calc_core.codes.steel.curves import three_ranges
from calc_core.codes.steel.elastic import over, tee_moment
from calc_core.codes.steel.standard import Bar, Value
from calc_core.model.section import Shape

_Moments = dict[str, Value]


def _angle_curve(*, m_y: float, m_cr: Value) -> Value:
    """F10-2 and F10-3."""
    elastic = np.minimum(m_cr, m_y)
    inelastic = np.minimum(1.92 - 1.17 * np.sqrt(m_y / m_cr), 1.5) * m_y
    return np.where(m_cr >= m_y, inelastic, (0.92 - 0.17 * elastic / m_y) * elastic)


def _leg(*, b: float, t: float, fy: float, s_c: float) -> float:
    """Local buckling of a leg whose toe is compressed, F10.3."""
    x = b / t / math.sqrt(E / fy)
    return fy * s_c * (min(2.43 - 1.72 * x, 1.5) if x <= 0.91 else 0.71 / x**2)


def angle_strong_axis(bar: Bar, lb: Value, cb: Value) -> _Moments:
    """F10 about the strong principal axis, with βw in its unfavourable sense."""
    section = bar.section
    b, d, t = section.width, section.depth, section.web
    w = geometry.angle_moduli(section)[0]
    r_z = math.sqrt(geometry.principal_axes(section).i_weak / section.area)
    beta_w = geometry.wagner(section, [(b, t / 2), (t / 2, t / 2), (t / 2, d)], about_strong=True)
    reach = 4.4 * beta_w * r_z / t
    stiffness = 9 * E * section.area * r_z * t * np.minimum(cb, 1.5) / 8
    m_cr = np.where(lb > 0, over(stiffness, reach + np.hypot(lb, reach)), np.inf)
    return {
        "fy": bar.fy,
        "w": w,
        "lambda_leg": d / t,
        "beta_w": beta_w,
        "m_cr": m_cr,
        "m_n_ltb": _angle_curve(m_y=w * bar.fy, m_cr=m_cr),
        "m_n_leg": _leg(b=d, t=t, fy=bar.fy, s_c=w),
    }


def angle_weak_axis(bar: Bar, toes_compressed: bool = True) -> _Moments:
    """F10 about the weak principal axis: yield, and local buckling of each compressed toe."""
    section, t = bar.section, bar.section.web
    w = geometry.angle_moduli(section)[1]
    moments: _Moments = {"fy": bar.fy, "w": w, "m_n_yield": 1.5 * w * bar.fy}
    if toes_compressed:
        legs = zip((section.depth, section.width), geometry.toe_moduli(section), strict=True)
        moments["lambda_leg"] = section.depth / t
        moments["m_n_leg"] = min(_leg(b=b, t=t, fy=bar.fy, s_c=s_c) for b, s_c in legs)
    return moments


def angle_geometric_axis(bar: Bar, lb: Value, cb: Value) -> _Moments:
    """F10 for an equal angle that is free to move sideways, with its toe compressed."""
    b, t, s_c = bar.section.depth, bar.section.web, 0.8 * geometry.least_modulus(bar.section)
    # F10-5a, rearranged so that it holds as Lb tends to zero
    root = np.sqrt(1 + 0.88 * (lb * t / b**2) ** 2)
    m_cr = 0.58 * 0.88 * E * t**3 * np.minimum(cb, 1.5) / (root + 1)
    return {
        "m_y": s_c * bar.fy,
        "m_cr": m_cr,
        "m_n_ltb": _angle_curve(m_y=s_c * bar.fy, m_cr=m_cr),
        "m_n_leg": _leg(b=b, t=t, fy=bar.fy, s_c=s_c),
    }


def _stem_in_tension(bar: Bar, lb: Value) -> _Moments:
    section, fy, s = bar.section, bar.fy, math.sqrt(E / bar.fy)
    w = geometry.least_modulus(section)
    m_p = min(section.z_major, 1.6 * w) * fy
    lp = 1.76 * math.sqrt(section.i_minor / section.area) * s
    lr = 1.95 * s**2 * math.sqrt(section.i_minor * section.j) / w
    lr *= math.sqrt(2.36 * section.depth * w / (s**2 * section.j) + 1)
    m_cr = tee_moment(section, modulus=1.95 * E, lb=lb, stem_in_tension=True)
    if section.shape is Shape.TEE:
        ratio = section.width / (2 * section.flange)
        m_r, elastic = 0.7 * fy * section.w_top, 0.7 * E * section.w_top / ratio**2
        flange = three_ranges(ratio, compact=0.38 * s, limit=s, m_p=m_p, m_r=m_r, m_cr=elastic)
    else:
        flange = _leg(b=section.width, t=section.flange, fy=fy, s_c=section.w_top)
    ltb = three_ranges(lb, compact=lp, limit=lr, m_p=m_p, m_r=w * fy, m_cr=m_cr)
    working: _Moments = {"m_y": w * fy, "m_pl": m_p, "lp": lp, "lr": lr, "m_cr": m_cr}
    return working | {"m_n_ltb": ltb, "m_n_flange": flange}


def tee_or_double_angle(bar: Bar, lb: Value, flange_compressed: bool) -> _Moments:
    """F9: loaded in the plane of symmetry."""
    if flange_compressed:
        return _stem_in_tension(bar, lb)
    section, fy = bar.section, bar.fy
    w = geometry.least_modulus(section)
    m_cr = tee_moment(section, modulus=1.95 * E, lb=lb, stem_in_tension=False)
    if section.shape is Shape.TEE:
        x = section.depth / section.web / math.sqrt(E / fy)
        stem = w * fy * (min(1.43 - 0.515 * x, 1.0) if x <= 1.52 else 1.52 / x**2)
        return {"m_y": w * fy, "m_cr": m_cr, "m_n_ltb": np.minimum(m_cr, w * fy), "m_n_web": stem}
    return {
        "m_y": w * fy,
        "m_cr": m_cr,
        "m_n_ltb": _angle_curve(m_y=w * fy, m_cr=m_cr),
        "m_n_leg": _leg(b=section.depth, t=section.web, fy=fy, s_c=w),
    }


def tee_across_stem(bar: Bar, lb: Value) -> _Moments:
    """F12: first yield, with the flange's local buckling and lateral buckling taken as in F10."""
    section = bar.section
    m_y, (b, t) = section.w_minor * bar.fy, geometry.outstands(section)[0]
    moments: _Moments = {
        "m_n_yield": m_y,
        "m_n_leg": _leg(b=b, t=t, fy=bar.fy, s_c=section.w_minor),
    }
    if section.i_minor > section.i_major:
        m_cr = over(math.pi * math.sqrt(E * section.i_major * G * section.j), lb)
        moments |= {"m_cr": m_cr, "m_n_ltb": _angle_curve(m_y=m_y, m_cr=m_cr)}
    return moments
