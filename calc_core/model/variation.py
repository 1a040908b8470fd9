"""The section and the centroid of a member at any distance along it."""

from dataclasses import fields, replace
from functools import lru_cache

from calc_core.model.member import Member
from calc_core.model.parts import Part, Point
from calc_core.model.section import Section

_SIZES = [field.name for field in fields(Section) if field.type is float]
_POINTS = ("centroid", "shear_centre")


def part_at(member: Member, x: float) -> Part | None:
    """The part that holds this distance, if the member varies. A step belongs to the later one."""
    return next((part for part in reversed(member.parts) if part.start <= max(x, 0.0)), None)


def section_at(member: Member, x: float) -> Section | None:
    """As it is analysed and checked."""
    part = part_at(member, x)
    return member.section if part is None else between(part.first, part.last, part.share(x))


def offset_at(member: Member, x: float) -> Point:
    """The centroid's y and z, from the line between the member's start and its end."""
    part = part_at(member, x)
    return (0.0, 0.0) if part is None else part.offset(x)


@lru_cache(maxsize=4096)
def between(first: Section, last: Section, share: float) -> Section:
    """Every property in proportion, which holds between sections that differ little."""
    if share <= 0 or share >= 1 or first == last:
        return last if share >= 1 else first

    def mixed(a: float, b: float) -> float:
        return a + share * (b - a)

    sizes = {key: mixed(getattr(first, key), getattr(last, key)) for key in _SIZES}
    points = {key: tuple(map(mixed, getattr(first, key), getattr(last, key))) for key in _POINTS}
    return replace(first if share < 0.5 else last, **(sizes | points))  # type: ignore[arg-type]
