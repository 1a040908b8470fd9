"""The standard series from which a stronger section is suggested: always the member's own."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections.designations import Designation, Nominal, Recipe, designations_in
from calc_core.sections.series import by_size
from calc_core.sections.tables import mill_table, series_table

POUND_PER_FOOT = 1.488164  # kg/m
NAMED_BY_MASS = ("W", "M", "S", "HP", "C", "MC", "WT", "MT", "ST")
# The nominal depths of ASTM A6, in inches and as its metric names have them.
_METRIC_DEPTHS = {
    3: 75, 4: 100, 5: 130, 6: 150, 7: 180, 8: 200, 9: 230, 10: 250, 12: 310, 13: 330, 14: 360,
    15: 380, 16: 410, 18: 460, 20: 510, 21: 530, 24: 610, 27: 690, 30: 760, 33: 840, 36: 920,
    40: 1000, 44: 1100,
}  # fmt: skip
_AMERICAN = {Shape.CHANNEL: "C", Shape.TEE: "WT", Shape.ANGLE: "L", Shape.DOUBLE_ANGLE: "2L"}


def standard_family(section: Section, named: Recipe | Nominal | None) -> list[Recipe]:
    """By rising weight. Empty if the section is of a series that is not tabulated."""
    name = next(iter(designations_in(section.name)), Designation("", (math.inf,)))
    if isinstance(named, Nominal):
        return _mill_series(name.series)
    if named is None or not named.family:
        return _like(section, in_inches=any(name.inches))
    if name in mill_table(named.family):
        return _mill_series(named.family)
    return _series_by_weight(named.family, name.numbers[0] < 50)


def _like(section: Section, *, in_inches: bool) -> list[Recipe]:
    """The usual series of a section that is known only by its dimensions."""
    cold = section.fabrication is Fabrication.COLD_FORMED
    match section.shape:
        case Shape.I if section.fabrication is Fabrication.WELDED:
            ratio = section.depth / section.width
            return _mill_series("CS" if ratio < 1.1 else "CVS" if ratio < 1.52 else "VS")
        case Shape.I if not cold:
            return _mill_series("W")
        case Shape.RECTANGULAR_TUBE | Shape.ROUND_TUBE if in_inches:
            return _series_by_weight("HSS", True)
        case Shape.RECTANGULAR_TUBE:
            return _by_size("SHS" if section.depth < 1.01 * section.width else "RHS")
        case Shape.ROUND_TUBE:
            return _by_size("CHS")
        case Shape.LIPPED_CHANNEL:
            return _by_size("Ue")
        case Shape.CHANNEL if cold:
            return _by_size("U")
        case Shape.ANGLE if not (cold or in_inches):
            return _by_size("L")
    return [] if cold else _series_by_weight(_AMERICAN.get(section.shape, ""), in_inches)


@cache
def _mill_series(series: str) -> list[Recipe]:
    table = mill_table(series)
    return [table[name] for name in sorted(table, key=lambda name: name.numbers[-1])]


@cache
def _by_size(series: str) -> list[Recipe]:
    return by_area(by_size.recipes(series))


def by_area(recipes: Iterable[Recipe]) -> list[Recipe]:
    return sorted(recipes, key=lambda recipe: recipe.build().area)


@cache
def _series_by_weight(series: str, in_inches: bool) -> list[Recipe]:
    """Names that give the weight spare building the heavy sections, which are seldom wanted."""
    table = series_table(series)
    if series not in NAMED_BY_MASS:
        return by_area(table.values())
    names = sorted(table, key=lambda name: name.numbers[1])
    return [table[name] if in_inches else _with_metric_name(name, table[name]) for name in names]


def _with_metric_name(name: Designation, recipe: Recipe) -> Recipe:
    inches, mass = name.numbers[0], name.numbers[1] * POUND_PER_FOOT
    parts = 2 if name.series.endswith("T") else 1  # a tee is half of an I
    depth = _METRIC_DEPTHS.get(int(parts * inches), 0) // parts
    if not math.isclose(depth, 25.4 * inches, rel_tol=0.035):
        return recipe
    decimals = 1 if mass < 50 or parts == 2 else 0
    return replace(recipe, name=f"{name.series}{depth}x{mass:.{decimals}f}")
