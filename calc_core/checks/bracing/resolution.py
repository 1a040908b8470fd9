"""Settle which braces count, with the members checked over the lengths that this leaves."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.checks.bracing.brace_forces import add_brace_forces
from calc_core.checks.bracing.lateral import Lateral
from calc_core.checks.bracing.layout import marked
from calc_core.checks.bracing.lengths import Holding, build_lines, unheld_line
from calc_core.checks.bracing.survey import Survey
from calc_core.checks.bracing.systems import System, Verdict
from calc_core.checks.bracing.torsional import Torsional, slab_holds
from calc_core.checks.bracing.values import TWIST
from calc_core.checks.spans import Line, MemberCheck
from calc_core.model.material import MaterialKind
from calc_core.results import Check, Findings, Status

_MOST_ROUNDS = 5
_BUCKLING = ("compression", "bending_major", "bending_minor", "interaction", "slenderness")


class Strength(NamedTuple):
    """How much of what a system's weakest member has to spare the brace force takes."""

    used: float | None  # None if no member of it is verified
    weakest: int = -1
    failing: int = -1  # a member of it that fails without the brace force
    unverified: int = -1


class Resolution:
    def __init__(self, survey: Survey, forces: Diagrams | None, check_members: MemberCheck) -> None:
        self.survey, self._forces, self._check_members = survey, forces, check_members
        self.torsional = Torsional(survey)
        self.lateral = Lateral(survey, self.torsional.held)
        self.slab_holds = list(slab_holds(survey))
        self.strengths: dict[System, Strength] = {}
        self.weak: list[Verdict] = []  # stiff enough, but dropped for lack of strength
        self.on_trust: set[int] = set()  # members that need joints which could not be tested
        self._trusted = np.zeros_like(survey.points.unseen)
        self._check()
        for _ in range(_MOST_ROUNDS):
            if not (self._trust_joints() or self._drop_weak()):
                break
            self._check()

    @property
    def passed(self) -> list[Verdict]:
        return self.lateral.passed + self.torsional.passed

    def needed(self, lost: Iterable[Verdict]) -> dict[int, set[int]]:
        """For each member that buckles, the planes in which the lost braces would have helped."""
        layout, failing = self.survey.layout, self._buckling(self.findings)
        by_plane = defaultdict(set)
        for verdict in lost:
            line = int(layout.line[verdict.stops[0]])
            if not failing.keys().isdisjoint(layout.chains[line].members):
                by_plane[verdict.plane].add(line)
        found: dict[int, set[int]] = defaultdict(set)
        for plane, lines in by_plane.items():
            for index in self._helped(failing, {plane}, lines):
                found[index].add(plane)
        if len(by_plane) > 1:
            for index in self._helped(failing, by_plane.keys(), set().union(*by_plane.values())):
                found.setdefault(index, set(by_plane))
        return found

    def _helped(
        self, failing: Mapping[int, Sequence[Check]], planes: Collection[int], lines: Iterable[int]
    ) -> list[int]:
        survey, holding = self.survey, self._holding()
        counted = np.array([[plane in planes] for plane in range(2)])
        hoped = replace(
            holding,
            sideways=holding.sideways | (survey.points.tested & counted),
            flanged=holding.flanged | (1 in planes),
            twist=holding.twist | (survey.flanges.twist_tested & (TWIST in planes)),
        )
        found = self._steel(self.loaded.forces, build_lines(survey, hoped, sorted(lines)))
        return [
            index
            for index, mine in found.members.items()
            for used in [_utilisations(mine.checks)]
            if any(
                used.get(c.id, 0.0) < 0.99 * (c.utilisation or 0.0) for c in failing.get(index, ())
            )
        ]

    @staticmethod
    def _buckling(findings: Findings) -> dict[int, list[Check]]:
        return {
            index: checks
            for index, mine in findings.members.items()
            if (checks := [c for c in mine.checks if c.status is Status.FAIL and c.id in _BUCKLING])
        }

    def _steel(self, forces: Diagrams | None, lines: Sequence[Line]) -> Findings:
        findings = Findings()
        self._check_members(forces, lines, findings)
        return findings

    def _holding(self) -> Holding:
        survey, lateral, layout = self.survey, self.lateral, self.survey.layout
        sways = survey.points.framed & ~survey.points.walled
        for verdict in lateral.vital:
            sways[verdict.plane, verdict.stops[0]] = True
        for plane, held in enumerate(lateral.held | survey.points.given):
            sways[plane] |= sways[plane, layout.neighbours(held)[1]]
        for verdict in lateral.passed:
            if not verdict.n:
                sways[verdict.plane, slice(*verdict.reach)] = False
        slabs = {hold.member for hold in self.slab_holds if hold.holds(survey.edition)}
        return Holding(
            lateral.held, lateral.flanged, self.torsional.held, sways, self._trusted, slabs
        )

    def _check(self) -> None:
        survey, layout = self.survey, self.survey.layout
        self.lines = build_lines(survey, self._holding(), range(len(layout.chains)))
        self.lines += map(unheld_line, layout.loose)
        tested = [own.systems for own in (self.lateral, self.torsional) if own.systems]
        self.loaded = add_brace_forces(survey, self._forces, tested)
        self.findings = self._steel(self.loaded.forces, self.lines)
        systems = {verdict.system for verdict in self.passed if verdict.real}
        braces = sorted({line for system in systems for line in system.braces})
        unloaded = self._steel(self._forces, [self.lines[line] for line in braces])
        rated = {line: self._rate(layout.chains[line].members, unloaded) for line in braces}
        self.strengths |= {
            system: together(rated[line] for line in system.braces) for system in systems
        }

    def _rate(self, members: Sequence[int], unloaded: Findings) -> Strength:
        found = []
        for index in members:
            mine = self.findings.members.get(index)
            if mine is None or mine.unchecked or not mine.checks:
                concrete = (
                    self.survey.layout.structure.members[index].material.kind
                    is MaterialKind.CONCRETE
                )
                found.append(Strength(None, unverified=-1 if concrete else index))
                continue
            before, after = (
                _utilisations(unloaded.members[index].checks),
                _utilisations(mine.checks),
            )
            if before.pop("slenderness", 0.0) > 1 or after.get("slenderness", 0.0) <= 1:
                after.pop("slenderness", None)
            if max(before.values(), default=0.0) > 1:
                added = max((u - before.get(key, 0.0) for key, u in after.items()), default=0.0)
                found.append(Strength(min(added, 1.0), index, failing=index))
                continue
            used = [
                (u - (own := before.get(key, 0.0))) / max(1 - own, 1e-9) for key, u in after.items()
            ]
            found.append(Strength(max([0.0, *used]), index))
        return together(found)

    def _drop_weak(self) -> bool:
        """Returns whether any was dropped: a line keeps those that it cannot stand without."""
        weak = {system for system, strength in self.strengths.items() if (strength.used or 0.0) > 1}
        dropped = []
        for own in (self.torsional, self.lateral):
            if verdicts := [verdict for verdict in own.passed if verdict.system in weak]:
                dropped += own.give_up(verdicts)
        self.weak += dropped
        return bool(dropped)

    def _trust_joints(self) -> bool:
        """Where a member buckles for want of joints that cannot be tested, take them as held."""
        layout, points = self.survey.layout, self.survey.points
        doubtful = (points.unseen | (points.grid & ~self.lateral.held)) & ~self._trusted
        failing = self._buckling(self.findings).keys()
        lines = np.unique(layout.line[doubtful.any(axis=0)]).tolist()
        lines = [line for line in lines if not failing.isdisjoint(layout.chains[line].members)]
        self.on_trust |= failing & set(layout.members_of(lines))
        chosen = marked(np.array(lines, dtype=np.intp), len(layout.chains))
        self._trusted = self._trusted | (doubtful & chosen[layout.line])
        return bool(lines)


def _utilisations(checks: Iterable[Check]) -> dict[str, float]:
    return {check.id: check.utilisation for check in checks if check.utilisation is not None}


def together(parts: Iterable[Strength]) -> Strength:
    parts = list(parts)
    rated = (part for part in parts if part.used is not None)
    weakest = max(rated, key=lambda part: part.used or 0.0, default=Strength(None))
    return weakest._replace(
        failing=max((part.failing for part in parts), default=-1),
        unverified=max((part.unverified for part in parts), default=-1),
    )
