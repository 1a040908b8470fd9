"""The effective area of a strut: AISC 360-22 E7 and NBR 8800:2024 5.3.4."""

import math
from typing import NamedTuple

import numpy as np

from calc_core.codes.steel import geometry
from calc_core.codes.steel.curves import flange_coefficient
from calc_core.codes.steel.standard import Bar, Value, require_at_most
from calc_core.model.section import Section, Shape


class _Element(NamedTuple):
    b: float
    t: float
    limit: float  # λr over √(E/Fy), AISC Table B4.1a; NBR Table 4
    c1: float = 0.22  # AISC Table E7.1; NBR Table 5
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


def effective_area(bar: Bar, f_n: Value, *, e: float, clause: str) -> Value:
    """Under the stress ``f_n``, which is χ fy."""
    section = bar.section
    if section.shape is Shape.ROUND_TUBE:
        ratio = section.depth / section.web * bar.fy / e
        require_at_most("D/t", section.depth / section.web, 0.45 * e / bar.fy, clause)
        return section.area * (1.0 if ratio <= 0.11 else min(0.038 / ratio + 2 / 3, 1.0))
    area: Value = section.area
    for b, t, limit, c1, c2 in _elements(section):
        if b / t > limit * math.sqrt(e / bar.fy):
            root = c2 * limit * t / b * np.sqrt(e / f_n)  # √(Fel/Fn)
            # The curve is followed until it reaches 1: at λr the rounded c2 leaves it 0.1% short.
            root = np.minimum(root, 0.5 / c1)
            kept = np.minimum((1 - c1 * root) * root, 1.0)
            area = area - (1 - kept) * b * t
    return area
