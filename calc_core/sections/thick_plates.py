"""Yield strengths that a grade's product standard lowers with thickness."""

from calc_core.model.material import Material, YieldSteps
from calc_core.model.section import Section

_THICKNESSES = (16, 40, 63, 80, 100)  # mm. Beyond the last, fu falls too.
# By the grade's nominal fy and fu: fy up to each thickness, in MPa.
_TABLES = {
    (235, 360): (235, 225, 215, 215, 215),  # S235, EN 10025-2
    (275, 410): (275, 265, 255, 245, 235),  # S275
    (275, 360): (275, 265, 255, 245, 235),  # S275N and M
    (355, 450): (355, 345, 335, 325, 315),  # S355MH
    (355, 470): (355, 345, 335, 325, 315),  # S355 and Q355
    (440, 550): (440, 430, 410, 390, 380),  # S450
    (420, 500): (420, 400, 390, 370, 360),  # S420, EN 10025-3
    (460, 530): (460, 440, 430, 410, 400),  # S460
    (235, 370): (235, 225, 215, 215, 215),  # Q235, GB/T 700
    (345, 470): (345, 335, 325, 315, 305),  # Q345, GB/T 1591
    (345, 485): (345, 345, 345, 345, 345),  # A588
}


def yield_steps(fy: int, fu: int) -> YieldSteps:
    """Of the grade that has these nominal strengths, in MPa. Empty if thickness does not matter."""
    table = _TABLES.get((fy, fu), ())
    return tuple((t / 1000, step * 1e6) for t, step in zip(_THICKNESSES, table, strict=False))


def _thickness(section: Section) -> float:
    """Of the thickest wall, less a little for rounding; a solid bar's is its lesser side."""
    return (max(section.web, section.flange, section.bottom_flange) or section.width) - 1e-5


def yield_strength(material: Material, section: Section) -> float | None:
    """fy of the section's thickest wall, and never more than the material's own."""
    steps, t = material.yield_steps, _thickness(section)
    if material.fy is None or not steps:
        return material.fy
    return min(material.fy, next((fy for limit, fy in steps if t <= limit), steps[-1][1]))


def is_too_thick(material: Material, section: Section) -> bool:
    """Whether a wall is thicker than the grade's strength is tabulated for."""
    return bool(material.yield_steps) and _thickness(section) > material.yield_steps[-1][0]
