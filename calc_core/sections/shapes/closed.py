"""Tubes and solid bars."""

import math
from dataclasses import replace
from functools import lru_cache

from calc_core.messages import cached_by_language, say
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections import outlines, torsion
from calc_core.sections.properties import described, require, section_of


@lru_cache(maxsize=4096)
def rectangular_tube(
    *,
    depth: float,
    width: float,
    thickness: float,
    radius: float = 0.0,
    outer_radius: float | None = None,
    flange: float | None = None,
    fabrication: Fabrication = Fabrication.ROLLED,
    name: str = "",
) -> Section:
    """A tube or box. ``flange`` is the thickness of the walls along ``width``, if it differs."""
    tw, tf = thickness, thickness if flange is None else flange
    if width > depth:
        depth, width, tw, tf = width, depth, tf, tw
    outer = (radius + min(tw, tf) if radius else 0.0) if outer_radius is None else outer_radius
    require(
        sizes=(depth, width, tw, tf),
        optional=(radius, outer),
        fits=min(width - 2 * tw, depth - 2 * tf) > 2 * radius
        and outer <= min(width / 2, radius + 3 * min(tw, tf)),
    )
    walls = {"depth": depth, "width": width, "web": tw, "flange": tf}
    return section_of(
        outlines.rectangular_tube(**walls, radius=radius, outer_radius=outer),
        **walls,
        name=name or described("RHS", depth, width, tw),
        shape=Shape.RECTANGULAR_TUBE,
        fabrication=fabrication,
        radius=radius,
        web_height=depth - 2 * (tf + radius),
        j=torsion.closed_box(**walls, radius=(radius + outer) / 2),
        shear_area_major=2 * (depth - tf) * tw,
        shear_area_minor=2 * (width - tw) * tf,
    )


@cached_by_language
def rectangle(*, depth: float, width: float, name: str = "") -> Section:
    """A solid rectangle. The longer side lies along z, whichever is given as the depth."""
    require(sizes=(depth, width), fits=True)
    d, b = max(depth, width), min(depth, width)
    return Section(
        name=name or described(say("Rectangle"), d, b),
        shape=Shape.RECTANGLE,
        fabrication=Fabrication.ROLLED,
        depth=d,
        width=b,
        area=b * d,
        i_major=b * d**3 / 12,
        i_minor=d * b**3 / 12,
        j=torsion.solid_rectangle(d, b),
        web=b,
        web_height=d,
        w_top=b * d**2 / 6,
        w_bottom=b * d**2 / 6,
        w_minor=d * b**2 / 6,
        z_major=b * d**2 / 4,
        z_minor=d * b**2 / 4,
        shear_area_major=5 / 6 * b * d,
        shear_area_minor=5 / 6 * b * d,
        centroid=(b / 2, d / 2),
    )


def _round(diameter: float, bore: float, shear_share: float, name: str) -> Section:
    area, inertia = math.pi * (diameter**2 - bore**2) / 4, math.pi * (diameter**4 - bore**4) / 64
    elastic, plastic = 2 * inertia / diameter, (diameter**3 - bore**3) / 6
    return Section(
        name=name,
        shape=Shape.ROUND_TUBE if bore else Shape.CIRCLE,
        fabrication=Fabrication.ROLLED,
        depth=diameter,
        width=diameter,
        area=area,
        i_major=inertia,
        i_minor=inertia,
        j=2 * inertia,
        w_top=elastic,
        w_bottom=elastic,
        w_minor=elastic,
        z_major=plastic,
        z_minor=plastic,
        shear_area_major=shear_share * area,
        shear_area_minor=shear_share * area,
        centroid=(diameter / 2, diameter / 2),
    )


@lru_cache(maxsize=4096)
def round_tube(*, diameter: float, thickness: float, name: str = "") -> Section:
    require(sizes=(diameter, thickness), fits=diameter > 2 * thickness)
    name = name or described("CHS", diameter, thickness)
    tube = _round(diameter, diameter - 2 * thickness, 0.5, name)
    return replace(tube, web=thickness, flange=thickness)


@cached_by_language
def circle(*, diameter: float, name: str = "") -> Section:
    require(sizes=(diameter,), fits=True)
    return _round(diameter, 0.0, 0.9, name or described(say("Round"), diameter))
