"""Whether the bracing is strong enough, and what stands without the bars that are not.

The members are checked with the brace forces on top of their own. The bars that then fail are taken
out, and the method is run once more. A line that holds without them does not need them.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from calc_core.checks.bracing.clauses.systems import BraceTest
from calc_core.checks.bracing.method import Bracing, buckling_failures
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.results import Check

_PROPORTIONS = ("slenderness", "stitches")  # limits that do not depend on the size of a force


class Strength(NamedTuple):
    """Of the bars of a system. Each member is an index, or -1."""

    used: float | None = None  # the brace force over the resistance of the weakest, if it is known
    weakest: int = -1
    failing: int = -1  # with the brace force on top of its own forces
    unverified: int = -1

    @property
    def too_weak(self) -> bool:
        return (self.used or 0.0) > 1


def together(parts: Collection[Strength]) -> Strength:
    rated = (part for part in parts if part.used is not None)
    return max(rated, key=lambda part: part.used or 0.0, default=Strength())._replace(
        failing=max((part.failing for part in parts), default=-1),
        unverified=max((part.unverified for part in parts), default=-1),
    )


def _greatest(checks: Iterable[Check]) -> float:
    return max((c.utilisation or 0.0 for c in checks if c.id not in _PROPORTIONS), default=0.0)


class BraceStrength:
    """``found`` has the checks of every steel member, and ``forces`` what they were checked for."""

    def __init__(self, bracing: Bracing) -> None:
        self._bracing, self._layout = bracing, bracing.survey.layout
        self._members, self.forces = self._layout.structure.members, bracing.loaded.forces
        self.found = bracing.checked(range(len(bracing.lines)), self.forces)
        tests = [*bracing.passed, *bracing.partly]
        systems = {test.system for test in tests}
        bars = self._layout.members_of({line for system in systems for line in system.braces})
        self._bars = {index: self._rate(index) for index in bars}
        self._buckling = self._layout.lines_of(buckling_failures(self.found))
        self._excuse_columns(tests)
        members_of = self._layout.members_of
        self.of = {s: together([self._bars[i] for i in members_of(s.braces)]) for s in systems}
        self.spared: set[int] = set()  # the lines that hold without the bars that fail
        if wanting := [test for test in tests if self.of[test.system].failing >= 0]:
            self._do_without(wanting)

    def _rate(self, index: int) -> Strength:
        mine = self.found.members.get(index)
        if mine is None or mine.unchecked or not mine.checks:
            concrete = self._members[index].material.kind is MaterialKind.CONCRETE
            return Strength(unverified=-1 if concrete else index)
        loaded, in_all = self._bracing.loaded, _greatest(mine.checks)
        resists = {check.id: check.capacity for check in mine.checks if check.capacity}
        axial = [resists[key] for key in ("compression", "tension") if key in resists]
        used = loaded.axial[index] / min(axial) if axial else 0.0
        for key, moment in (("bending_major", loaded.major), ("bending_minor", loaded.minor)):
            used += moment[index] / resists[key] if key in resists else 0.0
        return Strength(min(float(used), in_all), index, failing=index if in_all > 1 else -1)

    def _excuse_columns(self, tests: list[BraceTest]) -> None:
        """A column fails a beam no more by bracing it than by carrying it. So it is taken out only
        where that could save it: it holds its own load, and nothing that it braces buckles."""
        layout, failing = self._layout, (i for i, bar in self._bars.items() if bar.failing >= 0)
        columns = {index for index in failing if self._members[index].role is Role.COLUMN}
        own = self._bracing.checked(layout.lines_of(columns), self._bracing.survey.forces).members
        needed = {n for test in tests if test.line in self._buckling for n in test.system.braces}
        for index in columns:
            if _greatest(own[index].checks) > 1 or layout.lines_of([index]) <= needed:
                self._bars[index] = self._bars[index]._replace(failing=-1)

    def _do_without(self, wanting: list[BraceTest]) -> None:
        """A bar that no line needs is relieved of its brace force. A line that can do without
        bracing too weak for that force alone takes the lengths that it has without it."""
        bracing, layout = self._bracing, self._layout
        failing = {index for index, bar in self._bars.items() if bar.failing >= 0}
        hopeful = {test.line for test in wanting} - self._buckling
        if not hopeful:
            return
        reduced = Bracing(bracing.survey.without(failing), bracing.check_members)
        self.spared = _holding(reduced, hopeful)
        needed = {n for test in wanting if test.line not in self.spared for n in test.system.braces}
        relieved = failing.difference(layout.members_of(needed))
        longer = {test.line for test in wanting if self.of[test.system].too_weak} & self.spared
        for number in longer:
            bracing.lines[number] = reduced.lines[number]
        if relieved and self.forces and (own := bracing.survey.forces):
            forces = self.forces.forces.copy()
            for index in relieved:
                stations = slice(*own.first[index : index + 2])
                forces[:, stations] = own.forces[:, stations]
            self.forces = replace(own, forces=forces)
            for added in (bracing.loaded.axial, bracing.loaded.major, bracing.loaded.minor):
                added[list(relieved)] = 0.0
        again = bracing.checked(longer | layout.lines_of(relieved), self.forces)
        self.found.members |= again.members


def _holding(bracing: Bracing, numbers: set[int]) -> set[int]:
    """Those of these lines that neither buckle nor topple, and whose bracing is strong enough."""
    layout, lateral = bracing.survey.layout, bracing.lateral
    tests = [test for test in (*bracing.passed, *bracing.partly) if test.line in numbers]
    braces = {line for test in tests for line in test.system.braces}
    found = bracing.checked(numbers | braces, bracing.loaded.forces)
    overloaded = layout.lines_of(i for i, own in found.members.items() if _greatest(own.checks) > 1)
    lost = {test.line for test in tests if not overloaded.isdisjoint(test.system.braces)}
    for test in (*lateral.lost, *lateral.vital):
        if any(bracing.topples(test, index) for index in layout.members_between(*test.reach)):
            lost.add(test.line)
    return numbers - lost - layout.lines_of(buckling_failures(found))
