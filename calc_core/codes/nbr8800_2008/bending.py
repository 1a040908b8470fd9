"""Bending, NBR 8800:2008 5.4.2 with Annexes G and H."""

import math
from dataclasses import replace

import numpy as np

from calc_core.codes.aisc360_22 import angles_and_tees as aisc
from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, MODULI, NAME, E, G
from calc_core.codes.steel import curves, geometry
from calc_core.codes.steel.curves import three_ranges
from calc_core.codes.steel.elastic import over, tee_moment
from calc_core.codes.steel.geometry import Flanges
from calc_core.codes.steel.standard import Bar, Resistance, Value, not_covered, require_at_most
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step, Steps

_ANNEX_G = f"{NAME} 5.4.2, Annex G"
_ANNEX_H = f"{NAME} 5.4.2, Annex H"
_Moments = dict[str, Value]
_DESIGN_STEPS = (*MODULI, Step("capacity", "m_n / gamma"))


def _design(
    moments: _Moments, *, m_y: float, clause: str = _ANNEX_G, steps: Steps = ()
) -> Resistance:
    """MRd: the least limit state, and no more than 1.5 W fy / γa1 (5.4.2.2)."""
    m_n = np.minimum(curves.least(moments), 1.5 * m_y)
    working = moments | {"m_limit": 1.5 * m_y, "m_n": m_n, "gamma": GAMMA_A1}
    return Resistance(m_n / GAMMA_A1, clause, working, steps=steps + _DESIGN_STEPS)


def _borrowed(moments: _Moments, clause: str) -> Resistance:
    """What NBR 8800 does not cover: AISC's nominal moment, over γa1."""
    m_n = curves.least(moments)
    working = moments | {"m_n": m_n, "gamma": GAMMA_A1}
    return Resistance(
        m_n / GAMMA_A1, f"AISC 360-22 {clause}; γa1, {NAME}", working, steps=_DESIGN_STEPS
    )


def _lateral_torsional_steps(section: Section, cb_on_line: bool) -> Steps:
    steps = (
        Step("m_pl", "z_major * fy"),
        Step("lambda_p", "1.76 * sqrt(e / fy)"),
        *curves.lateral_torsional_steps(cb_on_line=cb_on_line),
    )
    if not geometry.has_equal_flanges(section):
        return steps
    gain, squared = ("", "") if cb_on_line else ("cb * ", "cb**2 * ")
    root = f"sqrt(1 + sqrt(1 + 27 * cw * m_r**2 / ({squared}i_minor * e**2 * j**2)))"
    return (
        *steps,
        Step("m_r", "0.7 * fy * w"),
        Step("lambda", "lb / r_minor"),
        Step("lambda_r", "lr / r_minor"),
        Step("lp", "1.76 * r_minor * sqrt(e / fy)"),
        Step("lr", f"1.38 * {gain}e * sqrt(i_minor * j) * {root} / m_r"),
        Step("m_cr", "cb * pi**2 * e * sqrt(i_minor * (cw + 0.039 * j * lb**2)) / lb**2"),
    )


def _local_steps(section: Section) -> Steps:
    steps = curves.local_buckling_steps(section)
    if geometry.has_equal_flanges(section) and not geometry.is_welded(section):
        return (*steps, Step("lambda_r_flange", "0.83 * sqrt(e / (0.7 * fy))"))
    return steps


def _lateral_torsional(
    bar: Bar, parts: Flanges, lb: Value, cb: Value, cb_on_line: bool
) -> _Moments:
    """Table G.1, notes 1 and 2."""
    section, fy = bar.section, bar.fy
    iy, j, cw = section.i_minor, section.j, section.cw
    r, beta_3 = math.sqrt(iy / section.area), 0.0
    if geometry.is_monosymmetric(section):
        alpha = parts.iyc / parts.iyt
        require_at_most("Iyc/Iyt", max(alpha, 1 / alpha), 9, _ANNEX_G)
        beta_3 = 0.45 * parts.ho * (alpha - 1) / (alpha + 1)
        r = math.sqrt(parts.iyc / (parts.bfc * parts.tfc + parts.hc * section.web / 2))
    m_pl, m_r = section.z_major * fy, min(0.7 * fy * parts.wc, fy * parts.wt)
    on_line, in_lr = (cb, 1.0) if cb_on_line else (1.0, cb)
    beta_1 = 0.7 * fy * parts.wc / (E * j * in_lr)
    beta_2 = 5.2 * beta_1 * beta_3 + 1
    root = np.sqrt(beta_2 + np.sqrt(beta_2**2 + 27 * cw * beta_1**2 / iy))
    lp, lr = 1.76 * r * math.sqrt(E / fy), 1.38 * math.sqrt(iy * j) / (j * beta_1) * root
    arm = beta_3 + np.sqrt(beta_3**2 + (cw + 0.039 * j * lb**2) / iy)
    m_cr = over(cb * math.pi**2 * E * iy * arm, lb**2)
    m_n = three_ranges(lb, compact=lp, limit=lr, m_p=m_pl, m_r=m_r, m_cr=m_cr, cb=on_line)
    limits = {"lambda": lb / r, "lambda_p": lp / r, "lambda_r": lr / r, "lp": lp, "lr": lr}
    return limits | {
        "fy": fy,
        "w": parts.wc,
        "m_pl": m_pl,
        "m_r": m_r,
        "m_cr": m_cr,
        "m_n_ltb": m_n,
    }


def _flange(bar: Bar, *, slenderness: float, m_pl: float, w: float) -> _Moments:
    """Local buckling of an outstanding flange, Table G.1, note 6."""
    s = math.sqrt(E / bar.fy)
    limit, elastic = 0.83 * s / math.sqrt(0.7), 0.69
    if geometry.is_welded(bar.section):
        kc = curves.flange_coefficient(bar.section)
        limit, elastic = 0.95 * s * math.sqrt(kc / 0.7), 0.90 * kc
    m_r, m_cr = 0.7 * bar.fy * w, elastic * E * w / slenderness**2
    m_n = three_ranges(slenderness, compact=0.38 * s, limit=limit, m_p=m_pl, m_r=m_r, m_cr=m_cr)
    return curves.limits("flange", slenderness, 0.38 * s, limit) | {"m_n_flange": m_n}


def _wall(bar: Bar, *, slenderness: float, m_pl: float, w: float, w_ef: float) -> Value:
    """Local buckling of a compressed wall that is held on both edges, Table G.1."""
    s, m_r = math.sqrt(E / bar.fy), bar.fy * w_ef
    return three_ranges(
        slenderness, compact=1.12 * s, limit=1.40 * s, m_p=m_pl, m_r=m_r, m_cr=m_r * w_ef / w
    )


def _slender_web(bar: Bar, parts: Flanges, lb: Value, cb: Value, cb_on_line: bool) -> Resistance:
    section, spacing = bar.section, bar.details.stiffener_spacing
    h, alpha = geometry.web_height(section), parts.iyc / parts.iyt
    stiffened = spacing is not None and spacing <= 1.5 * h
    limit = 11.7 * math.sqrt(E / bar.fy) if stiffened else 0.42 * E / bar.fy
    require_at_most("h/tw", h / section.web, min(limit, 260), _ANNEX_H)
    require_at_most("Iyc/Iyt", max(alpha, 1 / alpha), 9, _ANNEX_H)
    moments = curves.slender_web_girder(
        bar, parts, e=E, lb=lb, cb=cb, clause=_ANNEX_H, cb_on_line=cb_on_line
    )
    m_y, steps = geometry.least_modulus(section) * bar.fy, curves.local_buckling_steps(section)
    return _design(moments, m_y=m_y, clause=_ANNEX_H, steps=steps)


def _i_or_channel(
    bar: Bar, lb: Value, cb: Value, top_compressed: bool, cb_on_line: bool
) -> Resistance:
    section, s = bar.section, math.sqrt(E / bar.fy)
    parts = geometry.flanges(section, top_compressed)
    web = parts.hc / section.web
    if web > 5.70 * s and section.shape is Shape.I:
        return _slender_web(bar, parts, lb, cb, cb_on_line)
    require_at_most("h/tw", web, 5.70 * s, _ANNEX_G)
    m_pl, m_y = section.z_major * bar.fy, geometry.least_modulus(section) * bar.fy
    compact = curves.web_compact_limit(section, parts, s)
    moments = _lateral_torsional(bar, parts, lb, cb, cb_on_line)
    moments |= _flange(bar, slenderness=parts.slenderness, m_pl=m_pl, w=parts.wc)
    moments |= curves.limits("web", web, compact, 5.70 * s)
    moments["m_n_web"] = three_ranges(
        web, compact=compact, limit=5.70 * s, m_p=m_pl, m_r=m_y, m_cr=0
    )
    steps = _lateral_torsional_steps(section, cb_on_line) + _local_steps(section)
    return _design(moments, m_y=m_y, steps=steps)


def _rectangular_tube(
    bar: Bar, lb: Value, cb: Value, axis: str, cb_on_line: bool = True
) -> Resistance:
    section, s = bar.section, math.sqrt(E / bar.fy)
    b, t, w = geometry.flat_width(section), section.flange, section.w_top
    m_pl, compact_web = section.z_major * bar.fy, 3.76 if geometry.is_welded(section) else 2.42
    lost = (b - curves.effective_width(b=b, t=t, s=s, ca=0.38)) * t
    w_ef = min(geometry.reduced_modulus(section, lost=lost, at=t / 2), w) if lost else w
    moments: _Moments = {
        "fy": bar.fy,
        "w": w,
        "m_pl": m_pl,
        **curves.limits("flange", b / t, 1.12 * s, 1.40 * s),
        "w_ef": w_ef,
        "m_n_flange": _wall(bar, slenderness=b / t, m_pl=m_pl, w=w, w_ef=w_ef),
        **curves.tube_web(bar, e=E, compact=compact_web, clause=_ANNEX_G),
    }
    moments |= curves.closed_ltb(
        bar, e=E, lb=lb, cb=cb, m_r=0.7 * bar.fy * w, cb_on_line=cb_on_line
    )
    return _design(
        moments, m_y=w * bar.fy, steps=curves.tube_steps(section, axis, cb_on_line=cb_on_line)
    )


def _tee(bar: Bar, lb: Value, flange_compressed: bool) -> Resistance:
    section, fy = bar.section, bar.fy
    m_y = geometry.least_modulus(section) * fy
    modulus = math.pi * math.sqrt(E * G)
    m_cr = tee_moment(section, modulus=modulus, lb=lb, stem_in_tension=flange_compressed)
    m_pl = section.z_major * fy if flange_compressed else m_y
    moments: _Moments = {"m_n_yield": m_pl, "m_cr": m_cr, "m_n_ltb": np.minimum(m_cr, m_pl)}
    x = section.width / (2 * section.flange) / math.sqrt(E / fy)
    if flange_compressed and x > 0.38:
        moments["m_n_flange"] = (1.19 - 0.50 * x if x <= 1 else 0.69 / x**2) * fy * section.w_top
    return _design(moments, m_y=m_y)


def bending_major(
    bar: Bar, lb: Value, cb: Value, top_compressed: bool, *, cb_on_line: bool = True
) -> Resistance:
    """MRd about the major axis; for a single angle, about its strong principal axis."""
    section = bar.section
    m_y = geometry.least_modulus(section) * bar.fy
    match section.shape:
        case Shape.I | Shape.CHANNEL:
            return _i_or_channel(bar, lb, cb, top_compressed, cb_on_line)
        case Shape.RECTANGULAR_TUBE:
            return _rectangular_tube(bar, lb, cb, "major", cb_on_line)
        case Shape.ROUND_TUBE:
            moments = curves.round_tube_moments(bar, e=E, clause=_ANNEX_G)
            return _design(moments, m_y=m_y, steps=_local_steps(section))
        case Shape.RECTANGLE | Shape.CIRCLE:
            moments = curves.closed_ltb(bar, e=E, lb=lb, cb=cb, m_r=m_y, cb_on_line=cb_on_line)
            return _design(moments | {"m_n_yield": section.z_major * bar.fy}, m_y=m_y)
        case Shape.TEE:
            return _tee(bar, lb, top_compressed)
        case Shape.DOUBLE_ANGLE:
            moments = aisc.tee_or_double_angle(bar, lb, top_compressed)
            return _borrowed(moments | {"m_n_yield": m_y}, "F9")
        case Shape.ANGLE:
            return _borrowed(aisc.angle_strong_axis(bar, lb, cb), "F10")
    raise not_covered(section, _ANNEX_G)


def _i_or_channel_minor(bar: Bar, toes_compressed: bool) -> Resistance:
    section = bar.section
    m_pl, w = section.z_minor * bar.fy, section.w_minor
    slenderness = max(b / t for b, t in geometry.outstands(section))
    moments: _Moments = {"fy": bar.fy, "w": w, "m_pl": m_pl}
    moments |= _flange(bar, slenderness=slenderness, m_pl=m_pl, w=w)
    if section.shape is Shape.CHANNEL and not toes_compressed:
        h, t = geometry.web_height(section), section.web
        lost = (h - curves.effective_width(b=h, t=t, s=math.sqrt(E / bar.fy), ca=0.34)) * t
        w_ef = min(geometry.reduced_modulus(section, lost=lost, at=t / 2, minor=True), w)
        moments["m_n_web"] = _wall(bar, slenderness=h / t, m_pl=m_pl, w=w, w_ef=w_ef)
    steps = (Step("m_pl", "z_minor * fy"), *_local_steps(section))
    return _design(moments, m_y=w * bar.fy, steps=steps)


def bending_minor(bar: Bar, lb: Value, toes_compressed: bool) -> Resistance:
    """MRd about the minor axis; for a single angle, about its weak principal axis."""
    section = bar.section
    match section.shape:
        case Shape.I | Shape.CHANNEL:
            return _i_or_channel_minor(bar, toes_compressed)
        case Shape.RECTANGULAR_TUBE:
            return _rectangular_tube(
                replace(bar, section=geometry.turned(section)), lb, 1.0, "minor"
            )
        case Shape.ROUND_TUBE:
            return bending_major(bar, lb, 1.0, True)
        case Shape.RECTANGLE | Shape.CIRCLE:
            return _design({"m_n_yield": section.z_minor * bar.fy}, m_y=section.w_minor * bar.fy)
        case Shape.TEE | Shape.DOUBLE_ANGLE:
            return _borrowed(aisc.tee_across_stem(bar, lb), "F12")
        case Shape.ANGLE:
            return _borrowed(aisc.angle_weak_axis(bar, toes_compressed), "F10")
    raise not_covered(section, _ANNEX_G)
