"""I shapes, channels and tees."""

import math
from functools import lru_cache

import numpy as np

from calc_core.messages import cached_by_language, say
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections import outlines, torsion
from calc_core.sections.properties import described, require, section_of


def _to_fillet_toe(flange: float, outstand: float, radius: float, slope: float) -> float:
    """The tables' k: from a flange's outer face to where the web is flat."""
    return flange + slope * outstand / 2 + radius * (math.hypot(1, slope) - slope)


def _flange_fits(
    width: float, thickness: float, outstand: float, radius: float, slope: float
) -> bool:
    return outstand > radius and width > thickness > slope * outstand / 2


@lru_cache(maxsize=4096)
def i_section(
    *,
    depth: float,
    width: float,
    web: float,
    flange: float,
    radius: float = 0.0,
    bottom_width: float | None = None,
    bottom_flange: float | None = None,
    slope: float = 0.0,
    toe_radius: float = 0.0,
    fabrication: Fabrication = Fabrication.ROLLED,
    name: str = "",
) -> Section:
    b2 = width if bottom_width is None else bottom_width
    t2 = flange if bottom_flange is None else bottom_flange
    flanges = ((width, flange), (b2, t2))
    flat = depth - sum(_to_fillet_toe(t, (b - web) / 2, radius, slope) for b, t in flanges)
    require(
        sizes=(depth, width, web, flange, b2, t2),
        optional=(radius, slope, toe_radius),
        fits=flat > 0 and all(_flange_fits(b, t, (b - web) / 2, radius, slope) for b, t in flanges),
    )
    plates = {"depth": depth, "width": width, "web": web, "flange": flange, "radius": radius}
    plates |= {"bottom_width": b2, "bottom_flange": t2}
    region = outlines.i_section(**plates, slope=slope, toe_radius=toe_radius)
    top, bottom = (b**3 * (t - slope * (b - 2 * web) / 8) / 12 for b, t in flanges)
    lever = depth - (flange + t2) / 2
    centre = t2 / 2 + lever * top / (top + bottom) - float(region.centroid[1])
    clear = depth - flange - t2
    return section_of(
        region,
        **plates,
        name=name or described("I", depth, width, web, flange),
        shape=Shape.I,
        fabrication=fabrication,
        web_height=clear if fabrication is Fabrication.WELDED else flat,
        j=sum(
            torsion.tee_part(
                depth=t + clear / 2, width=b, web=web, flange=t, radius=radius, slope=slope
            )
            for b, t in flanges
        ),
        cw=lever**2 * top * bottom / (top + bottom),
        shear_area_major=web * (clear if fabrication is Fabrication.WELDED else depth),
        shear_area_minor=5 / 6 * (width * flange + b2 * t2),
        shear_centre=(0.0, 0.0 if flanges[0] == flanges[1] else centre),
    )


@cached_by_language
def channel(
    *,
    depth: float,
    width: float,
    web: float,
    flange: float,
    radius: float = 0.0,
    slope: float = 0.0,
    toe_radius: float = 0.0,
    name: str = "",
) -> Section:
    flat = depth - 2 * _to_fillet_toe(flange, width - web, radius, slope)
    require(
        sizes=(depth, width, web, flange),
        optional=(radius, slope, toe_radius),
        fits=flat > 0 and _flange_fits(width, flange, width - web, radius, slope),
    )
    plates = {"width": width, "web": web, "flange": flange, "radius": radius}
    region = outlines.channel(depth=depth, **plates, slope=slope, toe_radius=toe_radius)
    z = (depth - flange) / 2
    walls = np.array([(width, -z), (web / 2, -z), (web / 2, z), (width, z)])
    cw, centre = torsion.open_walls(walls, np.array([flange, web, flange]))
    return section_of(
        region,
        **plates,
        name=name or described(say("Channel"), depth, width, web, flange),
        shape=Shape.CHANNEL,
        fabrication=Fabrication.ROLLED,
        web_height=flat,
        j=2 * torsion.corner_part(depth=depth / 2, **plates, slope=slope),
        cw=cw,
        shear_area_major=depth * web,
        shear_area_minor=5 / 3 * width * flange,
        shear_centre=(float(centre[0] - region.centroid[0]), 0.0),
    )


@lru_cache(maxsize=4096)
def tee(
    *,
    depth: float,
    width: float,
    web: float,
    flange: float,
    radius: float = 0.0,
    slope: float = 0.0,
    toe_radius: float = 0.0,
    fabrication: Fabrication = Fabrication.ROLLED,
    name: str = "",
) -> Section:
    flat = depth - _to_fillet_toe(flange, (width - web) / 2, radius, slope)
    require(
        sizes=(depth, width, web, flange),
        optional=(radius, slope, toe_radius),
        fits=flat > 0 and _flange_fits(width, flange, (width - web) / 2, radius, slope),
    )
    plates = {"depth": depth, "width": width, "web": web, "flange": flange, "radius": radius}
    region = outlines.tee(**plates, slope=slope, toe_radius=toe_radius)
    return section_of(
        region,
        **plates,
        name=name or described("T", depth, width, web, flange),
        shape=Shape.TEE,
        fabrication=fabrication,
        web_height=flat,
        j=max(
            torsion.tee_part(**plates, slope=slope) - torsion.free_end(web),
            torsion.solid_rectangle(width, flange),
        ),
        cw=(width * flange) ** 3 / 144 + ((depth - flange / 2) * web) ** 3 / 36,
        shear_area_major=depth * web,
        shear_area_minor=5 / 6 * width * flange,
        shear_centre=(0.0, depth - flange / 2 - float(region.centroid[1])),
    )
