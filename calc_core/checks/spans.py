"""Where members are held against buckling."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calc_core.analysis.solution import Diagrams
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.results import Findings


@dataclass(frozen=True, slots=True)
class Held:
    """The sorted distances along a line at which one kind of movement is prevented.

    A stretch before the first or after the last point is a cantilever, with K = 2 unless it has a
    factor. No point at all means that nothing is known to hold the line.
    """

    points: tuple[float, ...] = ()
    continuous: tuple[tuple[float, float], ...] = ()  # stretches that are held all along
    factors: tuple[tuple[float, float, float], ...] = ()  # from, to and K, where it is known
    lengths: tuple[tuple[float, float, float], ...] = ()  # from, to and a length that replaces K L


@dataclass(frozen=True, slots=True)
class Line:
    """Members, end to end and continuous, that buckle as one. Every member is on one line.

    The line's top is the +z flange of its first member.
    """

    members: tuple[int, ...]
    starts: tuple[float, ...]  # distance along the line to each member's nearer end
    reversed: tuple[bool, ...]  # the member runs against the line
    upside_down: tuple[bool, ...]  # the member's +z flange is the line's bottom
    length: float
    major: Held  # against movement along z
    minor: Held  # against movement along y
    twist: Held
    top: Held  # the top flange is held sideways, or the section against twist
    bottom: Held


# Adds to the findings the resistance checks of the members on these lines, under these forces.
MemberCheck = Callable[[Diagrams | None, Sequence[Line], Findings], None]


def is_checkable(member: Member) -> bool:
    """Whether it is a steel member that is checked over its buckling lengths."""
    steel = member.material.kind is MaterialKind.STEEL
    return steel and member.section is not None and not (member.excluded or member.unchecked)
