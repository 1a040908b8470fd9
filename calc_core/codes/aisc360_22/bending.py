"""Bending, AISC 360-22 chapter F."""

import math
from dataclasses import replace

import numpy as np

from calc_core.codes.aisc360_22 import angles_and_tees
from calc_core.codes.aisc360_22.constants import MODULI, NAME, PHI, E
from calc_core.codes.steel import curves, geometry
from calc_core.codes.steel.curves import three_ranges
from calc_core.codes.steel.elastic import euler_load, over
from calc_core.codes.steel.geometry import Flanges
from calc_core.codes.steel.standard import Bar, Resistance, Value, not_covered, require_at_most
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step, Steps

_Moments = dict[str, Value]


def design_moment(moments: _Moments, clause: str, steps: Steps = ()) -> Resistance:
    m_n = curves.least(moments)
    steps += (*MODULI, Step("capacity", "phi * m_n"))
    return Resistance(
        PHI * m_n, f"{NAME} {clause}", moments | {"m_n": m_n, "phi": PHI}, steps=steps
    )


def tension_gain(section: Section, *, tension: float, lb: float) -> float:
    """The factor on Cb of a doubly symmetric member that is also in tension, H1.2."""
    return math.sqrt(1 + tension / euler_load(e=E, inertia=section.i_minor, length=lb))


def _lateral_torsional(
    lb: Value, cb: Value, *, r: float, lp: float, torsion: float, w: float, f_l: float, m_p: float
) -> _Moments:
    """F2.2 and F4.2, where ``torsion`` is J c / (Sx ho)."""
    lr = 1.95 * r * E / f_l * math.sqrt(torsion + math.sqrt(torsion**2 + 6.76 * (f_l / E) ** 2))
    squared = (lb / r) ** 2
    m_cr = over(cb * math.pi**2 * E * w * np.sqrt(1 + 0.078 * torsion * squared), squared)
    m_n = three_ranges(lb, compact=lp, limit=lr, m_p=m_p, m_r=f_l * w, m_cr=m_cr, cb=cb)
    return {"m_pl": m_p, "m_r": f_l * w, "r_t": r, "lp": lp, "lr": lr, "m_cr": m_cr, "m_n_ltb": m_n}


def _flange(bar: Bar, parts: Flanges, *, m_p: float, f_l: float) -> _Moments:
    """F3.2 and F4.3."""
    s, kc, ratio = math.sqrt(E / bar.fy), curves.flange_coefficient(bar.section), parts.slenderness
    limit = 0.95 * math.sqrt(kc * E / f_l) if geometry.is_welded(bar.section) else s
    m_r, m_cr = f_l * parts.wc, 0.9 * E * kc * parts.wc / ratio**2
    m_n = three_ranges(ratio, compact=0.38 * s, limit=limit, m_p=m_p, m_r=m_r, m_cr=m_cr)
    working = {"fy": bar.fy, "w": parts.wc, "m_n_flange": m_n}
    return curves.limits("flange", ratio, 0.38 * s, limit) | working


def _compact_web_steps(section: Section) -> Steps:
    rolled = [] if geometry.is_welded(section) else [Step("lambda_r_flange", "sqrt(e / fy)")]
    return (
        Step("m_pl", "z_major * fy"),
        Step("m_r", "0.7 * fy * w"),
        Step("lp", "1.76 * r_minor * sqrt(e / fy)"),
        *curves.lateral_torsional_steps(),
        *rolled,
        *curves.local_buckling_steps(section),
    )


def _compact_web(bar: Bar, parts: Flanges, lb: Value, cb: Value) -> Resistance:
    section, s, w = bar.section, math.sqrt(E / bar.fy), parts.wc
    iy, m_p, f_l, c = section.i_minor, section.z_major * bar.fy, 0.7 * bar.fy, 1.0
    if section.shape is Shape.CHANNEL:
        require_at_most("b/t", parts.slenderness, 0.38 * s, f"{NAME} F2")
        c = parts.ho / 2 * math.sqrt(iy / section.cw)
    r_ts, lp = math.sqrt(math.sqrt(iy * section.cw) / w), 1.76 * math.sqrt(iy / section.area) * s
    torsion = section.j * c / (w * parts.ho)
    moments = _lateral_torsional(lb, cb, r=r_ts, lp=lp, torsion=torsion, w=w, f_l=f_l, m_p=m_p)
    clause = "F2" if parts.slenderness <= 0.38 * s else "F3"
    moments |= _flange(bar, parts, m_p=m_p, f_l=f_l)
    return design_moment(moments, clause, _compact_web_steps(section))


def _other_web(bar: Bar, parts: Flanges, lb: Value, cb: Value) -> Resistance:
    """F4: a noncompact web, or unequal flanges."""
    section, fy, s = bar.section, bar.fy, math.sqrt(E / bar.fy)
    m_p = min(section.z_major, 1.6 * geometry.least_modulus(section)) * fy
    web, compact = parts.hc / section.web, curves.web_compact_limit(section, parts, s)
    small_flange = parts.iyc / section.i_minor <= 0.23

    def plastified(m_y: float) -> float:  # Rpc Myc, or Rpt Myt
        if small_flange:
            return min(m_y, m_p)
        return float(three_ranges(web, compact=compact, limit=5.70 * s, m_p=m_p, m_r=m_y, m_cr=0))

    m_c, f_l = plastified(fy * parts.wc), fy * min(max(parts.wt / parts.wc, 0.5), 0.7)
    r_t = curves.flange_radius(section, parts)
    torsion = 0.0 if small_flange else section.j / (parts.wc * parts.ho)
    moments = _lateral_torsional(
        lb, cb, r=r_t, lp=1.1 * r_t * s, torsion=torsion, w=parts.wc, f_l=f_l, m_p=m_c
    )
    if parts.wt < parts.wc:
        moments["m_n_tension_flange"] = plastified(fy * parts.wt)
    moments |= _flange(bar, parts, m_p=m_c, f_l=f_l)
    moments |= curves.limits("web", web, compact, 5.70 * s)
    steps = curves.lateral_torsional_steps() + curves.local_buckling_steps(section)
    return design_moment(moments, "F4", steps)


def _i_or_channel(bar: Bar, lb: Value, cb: Value, top_compressed: bool) -> Resistance:
    section, s, spacing = bar.section, math.sqrt(E / bar.fy), bar.details.stiffener_spacing
    parts, h = geometry.flanges(section, top_compressed), geometry.web_height(section)
    web = parts.hc / section.web
    if section.shape is Shape.CHANNEL:
        require_at_most("h/tw", web, 3.76 * s, f"{NAME} F2")
    if web <= 3.76 * s and not geometry.is_monosymmetric(section):
        return _compact_web(bar, parts, lb, cb)
    require_at_most("Iyc/Iy", max(parts.iyc, parts.iyt) / section.i_minor, 0.9, f"{NAME} F13.2")
    if web <= 5.70 * s:
        return _other_web(bar, parts, lb, cb)
    limit = 12.0 * s if spacing is not None and spacing <= 1.5 * h else min(0.40 * s**2, 260)
    require_at_most("h/tw", h / section.web, limit, f"{NAME} F13.2")
    moments = curves.slender_web_girder(bar, parts, e=E, lb=lb, cb=cb, clause=f"{NAME} F13.2")
    return design_moment(moments, "F5", curves.local_buckling_steps(section))


def _rectangular_tube(bar: Bar, lb: Value, cb: Value, axis: str = "major") -> Resistance:
    """F7. A slender flange's lost width is taken from both flanges, which keeps the symmetry."""
    section, s = bar.section, math.sqrt(E / bar.fy)
    b, t, w = geometry.flat_width(section), section.flange, section.w_top
    limit, ca = (1.49, 0.34) if geometry.is_welded(section) else (1.40, 0.38)
    lost = 2 * (b - curves.effective_width(b=b, t=t, s=s, ca=ca)) * t
    w_ef = w - lost * (((section.depth - t) / 2) ** 2 + t**2 / 12) / (section.depth / 2)
    m_p, m_y = section.z_major * bar.fy, w * bar.fy
    flange = three_ranges(
        b / t, compact=1.12 * s, limit=limit * s, m_p=m_p, m_r=m_y, m_cr=w_ef * bar.fy
    )
    moments: _Moments = {"fy": bar.fy, "w": w, "m_pl": m_p, "w_ef": w_ef, "m_n_flange": flange}
    moments |= curves.limits("flange", b / t, 1.12 * s, limit * s)
    moments |= curves.tube_web(bar, e=E, compact=2.42, clause=f"{NAME} F7")
    moments |= curves.closed_ltb(bar, e=E, lb=lb, cb=cb, m_r=0.7 * m_y)
    return design_moment(moments, "F7", curves.tube_steps(section, axis))


def _solid_yield(bar: Bar, *, z: float, w: float) -> _Moments:
    return {"m_n_yield": min(z, (1.6 if bar.section.shape is Shape.CIRCLE else 1.5) * w) * bar.fy}


def _solid(bar: Bar, lb: Value, cb: Value) -> Resistance:
    section, m_y = bar.section, bar.section.w_top * bar.fy
    moments = _solid_yield(bar, z=section.z_major, w=section.w_top)
    if section.depth > section.width and section.shape is Shape.RECTANGLE:
        x = lb * section.depth / section.width**2 * bar.fy / E
        buckled = cb * m_y * np.where(x <= 1.9, 1.52 - 0.274 * x, np.minimum(over(1.9, x), 0.9994))
        moments["m_n_ltb"] = np.where(x <= 0.08, np.inf, buckled)
    return design_moment(moments, "F11")


def bending_major(bar: Bar, lb: Value, cb: Value, top_compressed: bool) -> Resistance:
    """φMn about the major axis; for a single angle, about its strong principal axis."""
    match bar.section.shape:
        case Shape.I | Shape.CHANNEL:
            return _i_or_channel(bar, lb, cb, top_compressed)
        case Shape.RECTANGULAR_TUBE:
            return _rectangular_tube(bar, lb, cb)
        case Shape.ROUND_TUBE:
            moments = curves.round_tube_moments(bar, e=E, clause=f"{NAME} F8")
            return design_moment(moments, "F8", curves.local_buckling_steps(bar.section))
        case Shape.RECTANGLE | Shape.CIRCLE:
            return _solid(bar, lb, cb)
        case Shape.TEE | Shape.DOUBLE_ANGLE:
            moments = angles_and_tees.tee_or_double_angle(bar, lb, top_compressed)
            return design_moment(moments, "F9")
        case Shape.ANGLE:
            return design_moment(angles_and_tees.angle_strong_axis(bar, lb, cb), "F10")
    raise not_covered(bar.section, f"{NAME} F1")


def _i_or_channel_minor(bar: Bar) -> Resistance:
    section, s, w = bar.section, math.sqrt(E / bar.fy), bar.section.w_minor
    m_p, m_r = min(section.z_minor, 1.6 * w) * bar.fy, 0.7 * bar.fy * w
    ratio = max(b / t for b, t in geometry.outstands(section))
    m_n = three_ranges(
        ratio, compact=0.38 * s, limit=s, m_p=m_p, m_r=m_r, m_cr=0.7 * E * w / ratio**2
    )
    moments = {"fy": bar.fy, "w": w, "m_pl": m_p, "m_n_flange": m_n}
    return design_moment(
        curves.limits("flange", ratio, 0.38 * s, s) | moments,
        "F6",
        curves.local_buckling_steps(section),
    )


def bending_minor(bar: Bar, lb: Value, toes_compressed: bool) -> Resistance:
    """φMn about the minor axis; for a single angle, about its weak principal axis."""
    section = bar.section
    match section.shape:
        case Shape.I | Shape.CHANNEL:
            return _i_or_channel_minor(bar)
        case Shape.RECTANGULAR_TUBE:
            return _rectangular_tube(
                replace(bar, section=geometry.turned(section)), lb, 1.0, "minor"
            )
        case Shape.ROUND_TUBE:
            return bending_major(bar, lb, 1.0, True)
        case Shape.RECTANGLE | Shape.CIRCLE:
            return design_moment(_solid_yield(bar, z=section.z_minor, w=section.w_minor), "F11")
        case Shape.TEE | Shape.DOUBLE_ANGLE:
            return design_moment(angles_and_tees.tee_across_stem(bar, lb), "F12")
        case Shape.ANGLE:
            return design_moment(angles_and_tees.angle_weak_axis(bar, toes_compressed), "F10")
    raise not_covered(section, f"{NAME} F1")
