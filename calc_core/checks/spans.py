"""Where members are held against buckling."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from calc_core.analysis.solution import Diagrams
from calc_core.checks.chains import Chain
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


def joined_runs(runs: Iterable[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """Stretches for ``Held.continuous``: in order, with those that touch made one."""
    joined: list[tuple[float, float]] = []
    for low, high in sorted(runs):
        if joined and low < joined[-1][1] + 1e-3:
            joined[-1] = joined[-1][0], max(joined[-1][1], high)
        else:
            joined.append((low, high))
    return tuple(joined)


_UNHELD = Held()


@dataclass(frozen=True, slots=True)
class Line(Chain):
    """A chain that buckles as one, and where it is held. Every member is on one line."""

    major: Held = _UNHELD  # against movement along z
    minor: Held = _UNHELD  # against movement along y
    twist: Held = _UNHELD
    top: Held = _UNHELD  # the top flange is held sideways, or the section against twist
    bottom: Held = _UNHELD


def line_of(chain: Chain, *helds: Held) -> Line:
    return Line(
        chain.members, chain.starts, chain.reversed, chain.upside_down, chain.length, *helds
    )


# Adds to the findings the resistance checks of the members on these lines, under these forces.
MemberCheck = Callable[[Diagrams | None, Sequence[Line], Findings], None]


def is_checkable(member: Member) -> bool:
    """Whether it is a steel member that is checked over its buckling lengths."""
    steel = member.material.kind is MaterialKind.STEEL
    return steel and member.section is not None and not (member.excluded or member.unchecked)
