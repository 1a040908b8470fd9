"""Checks and verdicts: the one result type that every output is drawn from."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Self

from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.messages import Note
from calc_core.model.member import Member
from calc_core.model.structure import Structure
from calc_core.questions import OpenQuestion
from calc_core.sheets import Steps

OF_ITS_BRACES = ("brace_stiffness", "brace_strength")
"""Checks that a member carries, but whose ratios are not its own utilisation."""


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    PARTIAL = "partial"
    NOT_CHECKED = "not_checked"


_PASS, _FAIL = Status.PASS, Status.FAIL  # an enum is slow to look in


@dataclass(frozen=True, slots=True)
class Record:
    """Named values in SI base units: numbers, text, flags, or lists and tables of them.

    ``units`` gives the unit of each key that has one, at any depth: "N", "m", "Pa", "N*m", "m2",
    "m3", "m4", "m6", "N/m", "N*m/rad", "N*m2" or "rad". A key always has the same unit.
    """

    values: Mapping[str, Any] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    steps: Steps = ()  # the formulas that a check's sheet shows beside its values

    def merged(self, other: "Record") -> "Record":
        """Where two checks write under one topic. The other's values prevail."""
        return Record({**self.values, **other.values}, {**self.units, **other.units})


@dataclass(frozen=True, slots=True)
class Check:
    """One limit state, in its governing combination."""

    id: str
    clause: str  # standard, edition and clause
    combination: str | None
    demand: float | None  # a magnitude; None if there are no forces
    capacity: float | None
    utilisation: float | None
    status: Status
    unit: str = ""  # of demand and capacity
    working: Record = field(default_factory=Record)  # intermediate values
    remedy: str | None = None
    held_back: bool = False  # of the structure: it holds, but its forces are in doubt
    suspect: bool = False  # of the structure: it fails on the reading taken, but not on another

    @property
    def fails_as_read(self) -> bool:
        return self.status is Status.FAIL or self.suspect

    def suspected(self) -> Self:
        """As a failure that hangs on an open question."""
        return replace(self, status=Status.PARTIAL, suspect=True)


def status_of(utilisation: float) -> Status:
    """Pass or fail. Not-a-number never passes."""
    return _PASS if utilisation <= 1.0 else _FAIL


def rated_check(
    name: str,
    clause: str,
    combination: str | None,
    demand: float,
    capacity: float,
    unit: str,
    working: Record,
) -> Check:
    """A check that passes or fails by its demand over its capacity."""
    used = demand / capacity if capacity > 0 else math.inf
    return Check(name, clause, combination, demand, capacity, used, status_of(used), unit, working)


@dataclass(slots=True)
class MemberFindings:
    checks: list[Check] = field(default_factory=list)
    gaps: list[Note] = field(default_factory=list)  # what applies but was guessed or not checked
    unchecked: Note | None = None  # why no verdict can be reached
    records: dict[str, Record] = field(default_factory=dict)  # by topic, such as "bracing"
    cause: int | None = None  # the member whose shortfall it suffers from


@dataclass(slots=True)
class Findings:
    """What the checks have found so far. Each kind of check adds its own."""

    members: defaultdict[int, MemberFindings] = field(
        default_factory=lambda: defaultdict(MemberFindings)
    )
    checks: list[Check] = field(default_factory=list)  # of the whole structure
    records: dict[str, Record] = field(default_factory=dict)  # by topic, such as "tube"
    gaps: list[Note] = field(default_factory=list)  # each keeps every member from passing
    assumptions: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)


def governing(checks: Iterable[Check]) -> Check | None:
    """The failing check with the greatest utilisation, or else the most used one.

    Those of what holds a member come after its own.
    """

    def rank(check: Check) -> tuple[bool, bool, float]:
        return check.status is _FAIL, check.id not in OF_ITS_BRACES, check.utilisation or 0.0

    rated = (c for c in checks if c.utilisation is not None or c.status is _FAIL)
    return max(rated, key=rank, default=None)


@dataclass(frozen=True, slots=True)
class MemberResult:
    index: int  # in ``Structure.members``
    member: Member
    status: Status
    reason: str | None
    checks: tuple[Check, ...]
    governing: Check | None
    notes: tuple[Note, ...]  # what the reason is made of, less what bears on every member
    records: Mapping[str, Record]
    suspect: bool = False  # a check fails on the reading taken, but holds on another
    cautions: tuple[Note, ...] = ()  # guesses on the safe side that bear on it
    cause: int | None = None  # the index of the member whose shortfall it suffers from

    @property
    def utilisation(self) -> float | None:
        own = self.governing and self.governing.id not in OF_ITS_BRACES
        return self.governing.utilisation if self.governing and own else None


@dataclass(frozen=True, slots=True)
class Verification:
    structure: Structure
    status: Status
    members: tuple[MemberResult, ...]
    checks: tuple[Check, ...]  # of the whole structure
    records: Mapping[str, Record]
    guesses: tuple[Note, ...]  # those that keep every member from passing
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]
    analyses: Analyses | None  # None if nothing was analysed
    design_forces: Diagrams | None  # the ultimate forces that were checked: ours, or imported
    questions: tuple[OpenQuestion, ...] = ()  # those that hold back most members first

    @property
    def summary(self) -> dict[str, int]:
        statuses = [result.status for result in self.members]
        return {status.value: statuses.count(status) for status in Status}
