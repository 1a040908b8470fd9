"""Compression, AISC 360-22 chapter E."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.codes.aisc360_22.constants import MODULI, NAME, PHI, E, G
from calc_core.codes.steel import geometry
from calc_core.codes.steel.angles import with_one_leg
from calc_core.codes.steel.curves import column_curve, flange_coefficient
from calc_core.codes.steel.elastic import buckling_loads, buckling_steps, slenderness
from calc_core.codes.steel.standard import (
    Bar,
    Gap,
    Lengths,
    Resistance,
    Value,
    not_covered,
    require_at_most,
)
from calc_core.messages import Note, say
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

STITCH_FRACTION = 0.75  # E6.2


class _Element(NamedTuple):
    b: float
    t: float
    limit: float  # λr over √(E/Fy), Table B4.1a
    c1: float = 0.22  # Table E7.1
    c2: float = 1.49


def _elements(section: Section) -> list[_Element]:
    h, welded = geometry.web_height(section), geometry.is_welded(section)
    if section.shape in geometry.SOLID:
        return []
    if section.shape is Shape.RECTANGULAR_TUBE:
        wall = (1.49, 0.18, 1.31) if welded else (1.40, 0.20, 1.38)
        flat = geometry.flat_width(section)
        return [_Element(h, section.web, *wall), _Element(flat, section.flange, *wall)] * 2
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        return [_Element(b, t, 0.45) for b, t in geometry.outstands(section)]
    limit = 0.64 * math.sqrt(flange_coefficient(section)) if welded else 0.56
    flanges = [_Element(b, t, limit) for b, t in geometry.outstands(section)]
    if section.shape is Shape.TEE:
        return [*flanges, _Element(section.depth, section.web, 0.75)]
    return [*flanges, _Element(h, section.web, 1.49, 0.18, 1.31)]


def effective_area(bar: Bar, f_n: Value) -> Value:
    """Ae, E7."""
    section = bar.section
    if section.shape is Shape.ROUND_TUBE:
        ratio = section.depth / section.web * bar.fy / E
        require_at_most("D/t", section.depth / section.web, 0.45 * E / bar.fy, f"{NAME} E7.2")
        return section.area * (1.0 if ratio <= 0.11 else min(0.038 / ratio + 2 / 3, 1.0))
    area: Value = section.area
    for b, t, limit, c1, c2 in _elements(section):
        if b / t > limit * math.sqrt(E / bar.fy):
            root = c2 * limit * t / b * np.sqrt(E / f_n)  # √(Fel/Fn)
            # The curve is followed until it reaches 1: at λr the rounded c2 leaves it 0.1% short.
            root = np.minimum(root, 0.5 / c1)
            kept = np.minimum((1 - c1 * root) * root, 1.0)
            area = area - (1 - kept) * b * t
    return area


def _built_up(bar: Bar, lengths: Lengths) -> Lengths:
    """E6.1, for welded or pretensioned connectors; unless stated, as far apart as E6.2 allows."""
    section, spacing = bar.section, bar.details.stitch_spacing
    if spacing is None:
        component = STITCH_FRACTION * slenderness(section, lengths)
    else:
        component = spacing / geometry.component_radius(section)
    added = np.where(component > 40, 0.50 * component, 0.0)
    r_y = math.sqrt(section.i_minor / section.area)
    return lengths._replace(minor=np.hypot(lengths.minor, added * r_y))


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
    beyond = np.asarray(loads["n_e_one_leg"] < math.pi**2 * E * section.area / 200**2)
    note = Note(say("{clause} covers single angles only up to Lc/r = 200", clause=f"{NAME} E5"))
    return loads, (*gaps, Gap(note, beyond))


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
        lengths, clause = _built_up(bar, lengths), f"{NAME} E4, E6, E7"
    if section.shape in (Shape.TEE, Shape.DOUBLE_ANGLE):
        section = replace(section, cw=0.0)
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
