"""Whether the members of a system can carry its brace force on top of their own."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.results import Check, Findings


class Strength(NamedTuple):
    """How much of what a system's weakest member has to spare the brace force takes."""

    used: float | None  # None if no member of it is verified
    weakest: int = -1
    failing: int = -1  # a member of it that fails without the brace force
    unverified: int = -1


def utilisations(checks: Iterable[Check]) -> dict[str, float]:
    return {check.id: check.utilisation for check in checks if check.utilisation is not None}


def overloaded(checks: Iterable[Check]) -> bool:
    return any(used > 1 for key, used in utilisations(checks).items() if key != "slenderness")


def strength_of(
    index: int, members: Sequence[Member], loaded: Findings, plain: Findings
) -> Strength:
    """``loaded`` has the member's checks with the brace force, and ``plain`` those without."""
    mine = loaded.members.get(index)
    if mine is None or mine.unchecked or not mine.checks:
        concrete = members[index].material.kind is MaterialKind.CONCRETE
        return Strength(None, unverified=-1 if concrete else index)
    before, after = utilisations(plain.members[index].checks), utilisations(mine.checks)
    for own in (before, after):
        own.pop("slenderness", None)
    added = {key: used - before.get(key, 0.0) for key, used in after.items()}
    if overloaded(plain.members[index].checks):
        return Strength(min(max(added.values(), default=0.0), 1.0), index, failing=index)
    used = (more / max(1 - before.get(key, 0.0), 1e-9) for key, more in added.items())
    return Strength(max([0.0, *used]), index)


def together(parts: Iterable[Strength]) -> Strength:
    parts = list(parts)
    rated = (part for part in parts if part.used is not None)
    weakest = max(rated, key=lambda part: part.used or 0.0, default=Strength(None))
    return weakest._replace(
        failing=max((part.failing for part in parts), default=-1),
        unverified=max((part.unverified for part in parts), default=-1),
    )
