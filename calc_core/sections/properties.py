"""The properties of a section that follow from its outline alone."""

import math
from typing import Any

from calc_core.messages import InputError, say
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections import torsion
from calc_core.sections.plane import Region


def require(*, sizes: tuple[float, ...], optional: tuple[float, ...] = (), fits: bool) -> None:
    """Refuse dimensions that describe no section."""
    if not all(1e-6 < size < 1e3 for size in sizes) or not all(0 <= x < 1e3 for x in optional):
        raise InputError(say("a section's dimensions must be positive, and less than 1000 m"))
    if not fits:
        raise InputError(
            say("the section's thicknesses, lips and radii do not fit within its depth and width")
        )


def described(prefix: str, *sizes: float) -> str:
    """A name for a section that has none, in millimetres."""
    return f"{prefix} " + "x".join(f"{round(size * 1e3, 2):g}" for size in sizes if size)


def section_of(region: Region, **known: Any) -> Section:
    """A section with the outline's properties, and the other fields as given."""
    i_major, i_minor, i_product = region.second_moments()
    width, depth = region.size.tolist()
    y, z = (region.centroid - region.low).tolist()
    measured = {
        "depth": depth,
        "width": width,
        "area": region.area,
        "i_major": i_major,
        "i_minor": i_minor,
        "i_product": i_product,
        "w_top": i_major / (depth - z),
        "w_bottom": i_major / z,
        "w_minor": i_minor / max(y, width - y),
        "z_major": region.plastic_modulus(1),
        "z_minor": region.plastic_modulus(0),
        "centroid": (y, z),
    }
    return Section(**(measured | known))


def other_section(region: Region, name: str = "") -> Section:
    """An outline of no known shape: enough to analyse it."""
    width, depth = region.size.tolist()
    rings = [ring - region.centroid for ring in region.outers + region.holes]
    return section_of(
        region,
        name=name or described(say("Outline"), depth, width),
        shape=Shape.OTHER,
        fabrication=Fabrication.ROLLED,
        j=torsion.estimated(region),
        outline=tuple(tuple((y, z) for y, z in ring.round(6).tolist()) for ring in rings),
    )


def stated_section(
    *, name: str, area: float, i_major: float, i_minor: float, j: float | None
) -> Section:
    """A section known only by its properties. Its size is that of the rectangle with its radii."""
    return Section(
        name=name,
        shape=Shape.OTHER,
        fabrication=Fabrication.ROLLED,
        depth=math.sqrt(12 * i_major / area),
        width=math.sqrt(12 * i_minor / area),
        area=area,
        i_major=i_major,
        i_minor=i_minor,
        j=j or area**4 / (40 * (i_major + i_minor)),
        centroid=(math.sqrt(3 * i_minor / area), math.sqrt(3 * i_major / area)),
    )
