"""Headed studs: NBR 8800:2008 O.4.2 and AISC 360-22 I8."""

import math

from calc_core.codes.composite.rules import CompositeRules
from calc_core.codes.steel.standard import Resistance, require_at_most
from calc_core.model.composite_details import CompositeDetails, Ribs
from calc_core.model.section import Section
from calc_core.sheets import Step

WIDEST_SPACING = 0.9
_STEPS = (
    Step("stud_concrete", "0.5 * stud_area * sqrt(fck * slab_modulus) / gamma_stud"),
    Step("stud_steel", "r_g * r_p * stud_area * stud_fu / gamma_stud"),
    Step("stud_resistance", "min(stud_concrete, stud_steel)"),
)


def _group_and_position(rules: CompositeRules, details: CompositeDetails) -> tuple[float, float]:
    """Rg and Rp. Ribs of no stated width are taken as narrow."""
    if details.ribs is Ribs.ACROSS:
        return {1: 1.0, 2: 0.85}.get(details.per_row, 0.7), 0.75 if details.strong_position else 0.6
    if details.ribs is Ribs.ALONG:
        return 1.0 if (details.rib_width or 0.0) >= 1.5 * details.rib_height else 0.85, 0.75
    return 1.0, rules.rp_solid


def stud_resistance(
    rules: CompositeRules, details: CompositeDetails, *, fck: float, e_c: float
) -> Resistance:
    """QRd of one stud: the lesser of the concrete's crushing and the shank's shear."""
    on_deck = details.ribs in (Ribs.ACROSS, Ribs.ALONG)
    greatest = 19.1 if on_deck else 25.4
    require_at_most("d (mm)", 1e3 * details.diameter, greatest, rules.stud_clause)
    area, (r_g, r_p) = math.pi * details.diameter**2 / 4, _group_and_position(rules, details)
    concrete = 0.5 * area * math.sqrt(fck * e_c) / rules.gamma_stud
    steel = r_g * r_p * area * rules.stud_strength / rules.gamma_stud
    working = {"fck": fck, "slab_modulus": e_c, "stud_area": area, "stud_fu": rules.stud_strength}
    working |= {"r_g": r_g, "r_p": r_p, "gamma_stud": rules.gamma_stud}
    working |= {"stud_concrete": concrete, "stud_steel": steel}
    working["stud_resistance"] = min(concrete, steel)
    return Resistance(min(concrete, steel), rules.stud_clause, working, steps=_STEPS)


def closest_spacing(details: CompositeDetails) -> float:
    return (4 if details.ribs is Ribs.ACROSS else 6) * details.diameter


def require_detailing(
    rules: CompositeRules, details: CompositeDetails, section: Section, spacing: float, slab: float
) -> None:
    """Refuse studs that are too far apart for a slab of this thickness, too close, or too thick."""
    clause = rules.stud_clause
    require_at_most("s (mm)", 1e3 * spacing, 1.001e3 * min(8 * slab, WIDEST_SPACING), clause)
    require_at_most("s,min/s", closest_spacing(details) / spacing, 1.001, clause)
    if details.per_row > 1:  # a single row stands over the web
        require_at_most("d/tf", details.diameter / section.flange, 2.5, clause)
        across = (details.per_row - 1) * 4 * details.diameter + details.diameter
        require_at_most("(4 n - 3) d/bf", across / section.width, 1.0, clause)
