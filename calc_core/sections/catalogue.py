"""Sections by name: the user's own, the standard tables, and names that list their dimensions."""

import math
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from calc_core.messages import InputError
from calc_core.model.section import Section
from calc_core.sections.designations import (
    Designation,
    Nominal,
    Recipe,
    by_dimensions,
    designations_in,
    nominal,
    plain,
)
from calc_core.sections.families import NAMED_BY_MASS, POUND_PER_FOOT, by_area, standard_family
from calc_core.sections.tables import mill_table, series_table


class Catalogue:
    def __init__(self, own: Iterable[Recipe] = ()) -> None:
        """``own`` sections come before the standard ones of the same name."""
        self._own = {squashed(recipe.name): recipe for recipe in own}
        self._own_designated = {
            found[0]: recipe
            for recipe in self._own.values()
            if len(found := designations_in(recipe.name)) == 1 and _is_whole(found[0], recipe.name)
        }
        self._known: dict[Designation, Recipe | Nominal | None] = {}
        self._families: dict[str, list[Recipe]] = {}

    def find(self, name: str) -> Section | None:
        """The section of which this is the whole name."""
        found = designations_in(name)
        if squashed(name) not in self._own and not (found and _is_whole(found[0], name)):
            return None
        named = self.named_in(name)
        return named.build() if isinstance(named, Recipe) else None

    def named_in(self, text: str) -> Recipe | Nominal | None:
        """The first section that a text names, such as "M_W Shapes:W310X38.7:40211"."""
        if self._own:
            for part in (text, *text.split(":")):
                if own := self._own.get(squashed(part)):
                    return own
        for name in designations_in(text):
            if any(name.inches):  # equal to the same numbers in millimetres, so not remembered
                named = self._look_up(name)
            elif name in self._known:
                named = self._known[name]
            else:
                named = self._known[name] = self._look_up(name)
            if named:
                return named
        return None

    def family(self, section: Section) -> Iterator[Section]:
        """The sections of its own series by rising weight: the user's, or else a standard one."""
        named = self.named_in(section.name)
        series = named.family if isinstance(named, Recipe) else ""
        if not series:
            alike = (r.family for r in self._own.values() if r.build().shape is section.shape)
            series = next(alike, "")
        if series not in self._families:
            self._families[series] = by_area(r for r in self._own.values() if r.family == series)
        recipes = (series and self._families[series]) or standard_family(section, named)
        built = (recipe.build() for recipe in recipes)
        return (other for other in built if other.shape is section.shape)

    def _look_up(self, name: Designation) -> Recipe | Nominal | None:
        if own := self._own_designated.get(name):
            return own
        if listed := _tabulated(name):
            return replace(listed, name=name.text)
        if recipe := by_dimensions(name):
            with suppress(InputError):  # numbers that only look like dimensions
                recipe.build()
                return recipe
        return nominal(name)


def squashed(name: str) -> str:
    """A name without the differences of case, spacing and punctuation that mean nothing."""
    return plain(unicodedata.normalize("NFC", name)).replace(" ", "")


def _is_whole(name: Designation, text: str) -> bool:
    return sorted(squashed(name.text)) == sorted(squashed(text))


def _tabulated(name: Designation) -> Recipe | None:
    if name.series in NAMED_BY_MASS and len(name.numbers) != 2:
        return None
    if not any(name.inches) and (listed := mill_table(name.series).get(name)):
        return listed
    table = series_table(name.series)
    if name in table or name.series not in NAMED_BY_MASS:
        return table.get(name)
    depth, mass = name.numbers
    depth *= 25.4 if name.inches[0] else 1.0
    # A metric name is an ASTM A6 shape with its nominal depth in mm and its mass in kg/m.
    misses = {
        other: abs(other.numbers[1] * POUND_PER_FOOT - mass)
        for other in table
        if math.isclose(other.numbers[0] * 25.4, depth, rel_tol=0.035)
    }
    nearest = min(misses, key=misses.__getitem__, default=None)
    if nearest is None or misses[nearest] > max(0.015 * mass, 0.4):
        return None
    return table[nearest]
