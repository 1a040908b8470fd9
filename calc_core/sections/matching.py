"""A section as drawn against the section that its name stands for. The geometry rules."""

import math
from dataclasses import replace

from calc_core.messages import InputError
from calc_core.model.section import Section, Shape
from calc_core.sections import shapes
from calc_core.sections.designations import Nominal, Recipe

_STEEL_DENSITY = 7850.0


def named_area(named: Recipe | Nominal) -> float | None:
    if isinstance(named, Recipe):
        return named.build().area
    return named.mass / _STEEL_DENSITY if named.mass else None


def confirmed(drawn: Section, named: Recipe | Nominal) -> Section | None:
    """The drawn section with the name, and the fillets it lacks. None if the two disagree."""
    try:
        if isinstance(named, Recipe):
            found = _with_recipe(drawn, named)
            if found or named.or_nominal is None:
                return found
            named = named.or_nominal
        return _with_nominal(drawn, named)
    except InputError:  # the named fillets do not fit
        return None


def _near(a: float, b: float, share: float) -> bool:
    return abs(a - b) <= share * b + 2e-4


def _with_recipe(drawn: Section, named: Recipe) -> Section | None:
    listed = named.build()
    walls = [(listed.web, listed.flange), (named.nominal_wall or 0.0,) * 2]
    if not (
        drawn.shape is listed.shape
        and _near(drawn.depth, listed.depth, 0.02)
        and _near(drawn.width, listed.width, 0.02)
        and _near(drawn.bottom_width, listed.bottom_width, 0.02)
        and _near(drawn.bottom_flange, listed.bottom_flange, 0.06)
        and _near(drawn.lip, listed.lip, 0.1)
        and any(_near(drawn.web, w, 0.06) and _near(drawn.flange, f, 0.06) for w, f in walls)
    ):
        return None
    sizes = {
        "depth": drawn.depth,
        "diameter": drawn.depth,
        "width": drawn.width,
        "web": drawn.web,
        "flange": min(drawn.flange, listed.flange) if "slope" in named.sizes else drawn.flange,
        "thickness": min(drawn.web, listed.web) if named.nominal_wall else drawn.web,
        "lip": drawn.lip,
        "gap": drawn.gap,
    }
    as_made = drawn.fabrication is listed.fabrication and not (
        named.nominal_wall or named.tabulated
    )
    if (drawn.radius and as_made) or not _has_equal_flanges(drawn):
        return replace(drawn, name=named.name)
    return named.build(**{key: size for key, size in sizes.items() if key in named.sizes})


def _has_equal_flanges(section: Section) -> bool:
    return section.shape is not Shape.I or (
        (section.width, section.flange) == (section.bottom_width, section.bottom_flange)
    )


def _with_nominal(drawn: Section, named: Nominal) -> Section | None:
    area = named_area(named)
    # The heaviest columns are a third deeper than their serial size.
    if not (
        drawn.shape is named.shape
        and math.isclose(drawn.depth, named.depth, rel_tol=0.3 if area else 0.1)
        and (area is None or math.isclose(drawn.area, area, rel_tol=0.06))
    ):
        return None
    if drawn.shape is not Shape.I or (drawn.radius and drawn.fabrication is named.fabrication):
        return replace(drawn, name=named.name)
    return shapes.i_section(
        depth=drawn.depth,
        width=drawn.width,
        web=drawn.web,
        flange=drawn.flange,
        bottom_width=drawn.bottom_width,
        bottom_flange=drawn.bottom_flange,
        radius=named.radius,
        fabrication=named.fabrication,
        name=named.name,
    )
