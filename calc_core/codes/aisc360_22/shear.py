"""Shear (chapter G), torsion and interaction (chapter H) of AISC 360-22."""

import math

from calc_core.codes.aisc360_22.constants import NAME, PHI, E
from calc_core.codes.steel import geometry
from calc_core.codes.steel.curves import interaction_ratio, interaction_steps
from calc_core.codes.steel.shear import (
    round_tube_shear_stress,
    shear_wall,
    shear_wall_steps,
    torsion_stress,
)
from calc_core.codes.steel.standard import Bar, Resistance, Value
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

_STEPS = (Step("v_n", "0.60 * a_w * fy * cv"), Step("capacity", "phi * v_n"))
_ROUND_STEPS = (Step("capacity", "phi * f_cr * (a_g / 2)"),)
_TORSION_STEPS = (Step("capacity", "phi * f_cr * w_t"),)


def _web(bar: Bar) -> Resistance:
    """G2.1, without tension-field action."""
    section, s, spacing = bar.section, math.sqrt(E / bar.fy), bar.details.stiffener_spacing
    h, a_w = geometry.web_height(section), section.depth * section.web
    kv = 5 + 5 / (spacing / h) ** 2 if spacing and spacing <= 3 * h else 5.34
    cv = min(1.10 * math.sqrt(kv) * s / (h / section.web), 1.0)
    rolled = section.shape is Shape.I and not geometry.is_welded(section)
    phi = 1.0 if rolled and h / section.web <= 2.24 * s else PHI
    v_n = 0.6 * bar.fy * a_w * cv
    working = {"a_w": a_w, "lambda": h / section.web, "kv": kv, "cv": cv, "phi": phi, "v_n": v_n}
    steps = shear_wall_steps(section, major=True) + _STEPS
    return Resistance(phi * v_n, f"{NAME} G2.1", working | {"fy": bar.fy}, steps=steps)


def _other_walls(bar: Bar, span: Value, *, major: bool) -> Resistance:
    section = bar.section
    if section.shape is Shape.ROUND_TUBE:
        f_cr = round_tube_shear_stress(bar, e=E, span=span, t=section.web)
        wall = {"f_cr": f_cr, "a_g": section.area, "phi": PHI}
        return Resistance(PHI * f_cr * section.area / 2, f"{NAME} G5", wall, steps=_ROUND_STEPS)
    clause = "G4" if major or section.shape is Shape.RECTANGULAR_TUBE else "G6"
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE) or (major and section.shape is Shape.TEE):
        clause = "G3"
    a_w, slenderness, kv = shear_wall(section, major=major, clause=f"{NAME} G1")
    x = slenderness / math.sqrt(kv * E / bar.fy)
    cv = 1.10 / max(x, 1.10) if x <= 1.37 else 1.51 / x**2  # Cv2, G2.2
    v_n = 0.6 * bar.fy * a_w * cv
    working = {"a_w": a_w, "lambda": slenderness, "kv": kv, "cv": cv, "v_n": v_n}
    return Resistance(
        PHI * v_n, f"{NAME} {clause}", working | {"fy": bar.fy, "phi": PHI}, steps=_STEPS
    )


def shear_major(bar: Bar, span: Value) -> Resistance:
    """φVn along the web."""
    if bar.section.shape in (Shape.I, Shape.CHANNEL):
        return _web(bar)
    return _other_walls(bar, span, major=True)


def shear_minor(bar: Bar, span: Value) -> Resistance:
    """φVn across the web."""
    return _other_walls(bar, span, major=False)


def torsion(bar: Bar, length: Value) -> Resistance:
    """φTn of a tube (H3.1), or of a solid bar at first yield (H3.3)."""
    clause = f"{NAME} H3.{1 if bar.section.shape in geometry.TUBES else 3}"
    f_cr = torsion_stress(bar, e=E, length=length, clause=clause)
    w_t = geometry.torsional_modulus(bar.section)
    if bar.section.shape is Shape.ROUND_TUBE:  # C as AISC tabulates it, at the outer face
        w_t = min(w_t, 2 * bar.section.j / bar.section.depth)
    working = {"f_cr": f_cr, "w_t": w_t, "phi": PHI}
    return Resistance(PHI * f_cr * w_t, clause, working, steps=_TORSION_STEPS)


def interaction(section: Section, **ratios: Value) -> Resistance:
    """H1; H2 for a single angle; H3.2 for a tube in torsion."""
    clauses = dict.fromkeys(geometry.TUBES, "H1, H3.2") | {Shape.ANGLE: "H2"}
    ratio = interaction_ratio(section, **ratios)
    clause = f"{NAME} {clauses.get(section.shape, 'H1')}"
    return Resistance(ratio, clause, steps=interaction_steps(section))
