"""The slices of a varying member: each is short enough to be checked as prismatic."""

import math

from calc_core.codes.steel.geometry import least_modulus
from calc_core.model.member import Member
from calc_core.model.parts import Part
from calc_core.model.section import Section
from calc_core.model.variation import between, part_at

_SLICE = 0.02  # the most that a depth or a width changes within one


def _slices_in(part: Part) -> int:
    return max(math.ceil(part.growth / _SLICE), 1)


def slice_stops(member: Member) -> list[float]:
    """Where one slice ends and the next begins."""
    return [
        part.start + (part.end - part.start) * k / _slices_in(part)
        for part in member.parts
        for k in range(_slices_in(part))
    ][1:]


def slice_section(member: Member, x: float) -> Section | None:
    """The section at the weaker end of the slice that holds this distance."""
    if (part := part_at(member, x)) is None:
        return member.section
    count = _slices_in(part)
    k = min(int(part.share(x) * count), count - 1)
    return min((between(part.first, part.last, j / count) for j in (k, k + 1)), key=least_modulus)
