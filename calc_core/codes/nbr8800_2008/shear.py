"""Shear (5.4.3), torsion (5.5.2) and interaction (5.5.1) of NBR 8800:2008."""

import math
from collections.abc import Callable

from calc_core.codes.nbr8800_2008.constants import GAMMA_A1, MODULI, NAME, E
from calc_core.codes.steel.curves import interaction_ratio, interaction_steps
from calc_core.codes.steel.geometry import TUBES, torsional_modulus, web_height
from calc_core.codes.steel.shear import (
    round_tube_shear_stress,
    shear_wall,
    shear_wall_steps,
    torsion_stress,
)
from calc_core.codes.steel.standard import Bar, Resistance, Value
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sheets import Step

_Kv = Callable[[float, float], float]
_STEPS = (
    *MODULI,
    Step("lambda_p", "1.10 * sqrt(kv * e / fy)"),
    Step("lambda_r", "1.37 * sqrt(kv * e / fy)"),
    Step("v_pl", "0.60 * a_w * fy"),
    Step("v_n", "v_pl", "lambda <= lambda_p"),
    Step("v_n", "v_pl * lambda_p / lambda", "lambda <= lambda_r"),
    Step("v_n", "1.24 * v_pl * (lambda_p / lambda)**2", "lambda_r < lambda"),
    Step("capacity", "v_n / gamma"),
)
_ROUND_STEPS = (Step("capacity", "f_cr * (a_g / 2) / gamma"),)
_TORSION_STEPS = (Step("capacity", "f_cr * w_t / gamma"),)


def _web_kv(aspect: float, slenderness: float) -> float:
    """kv from a/h and h/tw, 5.4.3.1.1."""
    return 5 + 5 / aspect**2 if aspect <= min(3, (260 / slenderness) ** 2) else 5.0


def _shear(bar: Bar, span: Value, *, major: bool, web_kv: _Kv = _web_kv) -> Resistance:
    section, clause = bar.section, f"{NAME} 5.4.3"
    if section.shape is Shape.ROUND_TUBE:
        t = section.web * (1.0 if section.fabrication is Fabrication.ROLLED else 0.93)
        f_cr = round_tube_shear_stress(bar, e=E, span=span, t=t)
        wall = {"f_cr": f_cr, "a_g": section.area, "gamma": GAMMA_A1}
        return Resistance(
            0.5 * f_cr * section.area / GAMMA_A1, f"{clause}.6", wall, steps=_ROUND_STEPS
        )
    a_w, slenderness, kv = shear_wall(section, major=major, clause=clause)
    if major and section.shape in (Shape.I, Shape.CHANNEL):
        spacing = bar.details.stiffener_spacing or math.inf
        kv = web_kv(spacing / web_height(section), slenderness)
    root, v_pl = math.sqrt(kv * E / bar.fy), 0.6 * a_w * bar.fy
    lambda_p, lambda_r = 1.10 * root, 1.37 * root
    share = lambda_p / max(slenderness, lambda_p)
    v_n = v_pl * (share if slenderness <= lambda_r else 1.24 * share**2)
    working = {"a_w": a_w, "v_pl": v_pl, "kv": kv, "lambda": slenderness, "lambda_p": lambda_p}
    working |= {"lambda_r": lambda_r, "fy": bar.fy, "v_n": v_n, "gamma": GAMMA_A1}
    steps = shear_wall_steps(section, major=major) + _STEPS
    return Resistance(v_n / GAMMA_A1, clause, working, steps=steps)


def shear_major(bar: Bar, span: Value, *, web_kv: _Kv = _web_kv) -> Resistance:
    """VRd along the web."""
    return _shear(bar, span, major=True, web_kv=web_kv)


def shear_minor(bar: Bar, span: Value) -> Resistance:
    """VRd across the web."""
    return _shear(bar, span, major=False)


def torsion(bar: Bar, length: Value) -> Resistance:
    """TRd of a tube (5.5.2.1), or of a solid bar at first yield (5.5.2.3)."""
    clause = f"{NAME} 5.5.2.{1 if bar.section.shape in TUBES else 3}"
    f_cr = torsion_stress(bar, e=E, length=length, clause=clause)
    w_t = torsional_modulus(bar.section)
    working = {"f_cr": f_cr, "w_t": w_t, "gamma": GAMMA_A1}
    return Resistance(f_cr * w_t / GAMMA_A1, clause, working, steps=_TORSION_STEPS)


def interaction(section: Section, **ratios: Value) -> Resistance:
    """5.5.1.2, and 5.5.2.2 for a tube in torsion."""
    clause = f"{NAME} 5.5.1.2" + (", 5.5.2.2" if section.shape in TUBES else "")
    if section.shape is Shape.ANGLE:
        clause = "AISC 360-22 H2"
    return Resistance(
        interaction_ratio(section, **ratios), clause, steps=interaction_steps(section)
    )
