"""The walls that carry shear, and the torsion formulas that the standards share."""

import math
from typing import NamedTuple

import numpy as np

from calc_core.codes.steel.elastic import over
from calc_core.codes.steel.geometry import SOLID, flat_width, outstands, web_height
from calc_core.codes.steel.standard import Bar, Value, not_covered, require_at_most
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step, Steps


class ShearWall(NamedTuple):
    area: float
    slenderness: float
    kv: float


def shear_wall(section: Section, *, major: bool, clause: str) -> ShearWall:
    """Aw, h/t and kv of an unstiffened section other than a round tube."""
    if section.shape in SOLID:  # at first yield
        return ShearWall(section.area * (0.75 if section.shape is Shape.CIRCLE else 2 / 3), 0, 5.0)
    count = 2 if section.shape is Shape.DOUBLE_ANGLE else 1
    match section.shape, major:
        case Shape.RECTANGULAR_TUBE, _:
            h = web_height(section) if major else flat_width(section)
            t = section.web if major else section.flange
            return ShearWall(2 * h * t, h / t, 5.0)
        case Shape.I | Shape.CHANNEL, True:
            return ShearWall(section.depth * section.web, web_height(section) / section.web, 5.0)
        case Shape.TEE | Shape.ANGLE | Shape.DOUBLE_ANGLE, True:
            return ShearWall(count * section.depth * section.web, section.depth / section.web, 1.2)
        case Shape.ANGLE | Shape.DOUBLE_ANGLE, False:
            b, t = section.width, section.flange
            return ShearWall(count * b * t, b / t, 1.2)
        case Shape.I | Shape.CHANNEL | Shape.TEE, False:
            parts = outstands(section)
            return ShearWall(sum(b * t for b, t in parts), max(b / t for b, t in parts), 1.2)
    raise not_covered(section, clause)


def shear_wall_steps(section: Section, *, major: bool) -> Steps:
    if major and section.shape in (Shape.I, Shape.CHANNEL):
        return Step("a_w", "depth * web"), Step("lambda", "web_height / web")
    return ()


def round_tube_shear_stress(bar: Bar, *, e: float, span: Value, t: float) -> Value:
    """NBR 8800:2008 5.4.3.6 and AISC 360-22 G5."""
    d = bar.section.depth
    short = over(1.60 * e, np.sqrt(span / d) * (d / t) ** 1.25)
    stress: Value = np.minimum(np.maximum(short, 0.78 * e / (d / t) ** 1.5), 0.6 * bar.fy)
    return stress


def torsion_stress(bar: Bar, *, e: float, length: Value, clause: str) -> Value:
    """The critical shear stress: NBR 8800:2008 5.5.2 and AISC 360-22 H3."""
    section, s = bar.section, math.sqrt(e / bar.fy)
    if section.shape is Shape.ROUND_TUBE:
        ratio = section.depth / section.web
        short = over(1.23 * e, np.sqrt(length / section.depth) * ratio**1.25)
        stress: Value = np.minimum(np.maximum(short, 0.60 * e / ratio**1.5), 0.6 * bar.fy)
        return stress
    if section.shape is Shape.RECTANGULAR_TUBE:
        ratio = max(web_height(section) / section.web, flat_width(section) / section.flange)
        require_at_most("h/t", ratio, 260, clause)
        if ratio > 3.07 * s:
            return 0.458 * math.pi**2 * e / ratio**2
        return 0.6 * bar.fy * min(2.45 * s / ratio, 1.0)
    if section.shape in SOLID:
        return 0.6 * bar.fy
    raise not_covered(section, clause)
