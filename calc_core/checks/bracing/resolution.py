"""The method, in its order: test the braces, analyse what falls short, and load what counts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.checks.bracing.buckling.analysis import BucklingAnalysis
from calc_core.checks.bracing.buckling.lines import Holds, build_lines, flange_points, unheld_line
from calc_core.checks.bracing.buckling.spans import find_spans
from calc_core.checks.bracing.clauses.brace_forces import add_brace_forces
from calc_core.checks.bracing.clauses.close_braces import longer_lengths
from calc_core.checks.bracing.clauses.lateral import Lateral
from calc_core.checks.bracing.clauses.requirements import lateral_braces
from calc_core.checks.bracing.clauses.strength import Strength, overloaded, strength_of, together
from calc_core.checks.bracing.clauses.systems import BraceTest, System, Systems, systems_of
from calc_core.checks.bracing.clauses.torsional import Torsional, slab_holds
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import TWIST
from calc_core.checks.spans import Line, MemberCheck
from calc_core.results import Check, Findings, Status

_NEEDED = 0.05  # of its greatest brace force
_BUCKLING = ("compression", "bending_major", "bending_minor", "interaction", "slenderness")


def buckling_failures(findings: Findings) -> dict[int, list[Check]]:
    return {
        index: checks
        for index, mine in findings.members.items()
        if (checks := [c for c in mine.checks if c.status is Status.FAIL and c.id in _BUCKLING])
    }


class Resolution:
    def __init__(self, survey: Survey, forces: Diagrams | None, check_members: MemberCheck) -> None:
        self.survey, self.forces, self._check_members = survey, forces, check_members
        self.torsional = Torsional(survey)
        self.lateral = Lateral(survey, self.torsional.held)
        self.slab_holds = list(slab_holds(survey))
        self.strengths: dict[System, Strength] = {}
        self.weak: list[BraceTest] = []  # stiff enough, but left out for lack of strength
        self._find_lengths()
        self._trust_joints()
        self._load_braces()
        if self._leave_out_weak():
            self._load_braces()

    def checked(self, lines: Sequence[Line], forces: Diagrams | None) -> Findings:
        findings = Findings()
        self._check_members(forces, lines, findings)
        return findings

    def _find_lengths(self) -> None:
        survey, lateral, layout = self.survey, self.lateral, self.survey.layout
        held = lateral.held | survey.points.given
        sways = survey.points.framed & ~survey.points.walled
        for plane in range(2):
            sways[plane] |= sways[plane, layout.neighbours(held[plane])[1]]
        slabs = {hold.member for hold in self.slab_holds if hold.holds(survey.edition)}
        none = np.zeros((3, len(layout)), dtype=bool)
        self.holds = Holds(held, self.torsional.held, sways & ~lateral.steady, slabs, none)
        longer = longer_lengths(survey, lateral, flange_points(survey, self.holds)[1:])
        close = np.isin(np.arange(len(lateral.braces)), [k for own in longer for k in own.braces])
        self._counted = [*self.torsional.passing, *lateral.passing]
        self.passed = [test for systems in self._counted for test in systems.tests()]
        partly = lateral.systems(close)
        spans = find_spans(
            survey, held, lateral.unsteady, self.holds.settled(survey, lateral.unsteady)
        )
        analysis = BucklingAnalysis(survey, spans, self.holds.sways) if len(spans) else None
        if analysis is not None:
            partly += self._helping(analysis)
        self.holds = replace(self.holds, analysis=analysis, longer=longer)
        self._counted += partly
        self.partly = [test for systems in partly for test in systems.tests()]

    def _helping(self, analysis: BucklingAnalysis) -> list[Systems]:
        """The braces that shorten a span without meeting the clause must still be as strong."""
        survey, layout, spans = self.survey, self.survey.layout, analysis.spans
        helped = layout.stretches(spans.plane[analysis.helped], spans.ends[:, analysis.helped])
        none = np.zeros_like(helped)
        braces = lateral_braces(survey, survey.points.tested, none[0], none)
        short = survey.points.tested & ~self.lateral.held
        chosen = (short | self.lateral.unsteady)[braces.plane, braces.stations].any(axis=0)
        chosen = chosen & helped[braces.plane, braces.bays[0]]
        found = systems_of(survey, analysis.model, braces, np.zeros(len(braces)), chosen)
        for systems in found:
            systems.spare_the_held()
        return found

    def _trust_joints(self) -> None:
        """Where a member of a plane model buckles for want of joints, take them as held."""
        layout, unseen = self.survey.layout, self.survey.points.unseen
        self.on_trust: set[int] = set()
        if numbers := np.unique(layout.line[unseen.any(axis=0)]).tolist():
            lines = build_lines(self.survey, self.holds, numbers)
            stated = [member.restraint.joints_held for member in layout.structure.members]
            failing = buckling_failures(self.checked(lines, self.forces))
            self.on_trust = {index for index in failing if stated[index] is None}
            self.on_trust |= {index for index in layout.members_of(numbers) if stated[index]}
            trusted = unseen & (layout.count_on_line(np.isin(layout.member, [*self.on_trust])) > 0)
            twist = self.holds.twist | trusted.any(axis=0)
            self.holds = replace(self.holds, sideways=self.holds.sideways | trusted, twist=twist)

    def _load_braces(self) -> None:
        survey, layout = self.survey, self.survey.layout
        self.lines = build_lines(survey, self.holds, range(len(layout.chains)))
        self.lines += map(unheld_line, layout.loose)
        kept = {test.system for test in (*self.passed, *self.partly)}
        self.loaded = add_brace_forces(survey, self.forces, self._counted, kept)
        numbers = sorted({line for system in kept for line in system.braces})
        lines = [self.lines[number] for number in numbers]
        both = self.checked(lines, self.loaded.forces), self.checked(lines, self.forces)
        rated = {
            number: together(strength_of(i, layout.structure.members, *both) for i in line.members)
            for number, line in zip(numbers, lines, strict=True)
        }
        self.strengths |= {own: together(rated[line] for line in own.braces) for own in kept}
        self._excuse_failures_elsewhere(kept)

    def _excuse_failures_elsewhere(self, kept: set[System]) -> None:
        """A brace that fails holds a member back only in the combinations that need it."""
        by_need: dict[tuple[bool, ...], list[System]] = {}
        for systems in self._counted:
            for system, force in zip(systems.every, systems.strength, strict=True):
                if system in kept and self.strengths[system].failing >= 0:
                    by_need.setdefault(tuple(force > _NEEDED * force.max()), []).append(system)
        for need, alike in by_need.items():
            if all(need) or (forces := self.loaded.forces) is None:
                continue
            lines = [self.lines[n] for n in sorted({n for own in alike for n in own.braces})]
            found = self.checked(lines, replace(forces, known=forces.known & np.c_[list(need)]))
            for system in alike:
                members = self.survey.layout.members_of(system.braces)
                if not any(overloaded(found.members[index].checks) for index in members):
                    self.strengths[system] = self.strengths[system]._replace(failing=-1)

    def _leave_out_weak(self) -> bool:
        """Returns whether any was left out: those that their lines can do without.

        The others stay, and fail by their brace force.
        """
        counted = [*self.passed, *self.partly]
        weak = [test for test in counted if (self.strengths[test.system].used or 0.0) > 1]
        if not weak:
            return False
        layout, without = self.survey.layout, self._without(weak)
        numbers = sorted({int(layout.line[test.reach[0]]) for test in weak})
        lines = build_lines(self.survey, without, numbers)
        needy = buckling_failures(self.checked(lines, self.forces)).keys()
        needed = {
            test.system
            for test in weak
            if not needy.isdisjoint(layout.chains[layout.line[test.reach[0]]].members)
            or (test.plane != TWIST and without.sideways[test.plane, list(test.stations)].all())
        }
        weak = [test for test in weak if test.system not in needed]
        gone = {test.system for test in weak}
        self.passed = [test for test in self.passed if test.system not in gone]
        self.partly = [test for test in self.partly if test.system not in gone]
        self.weak += weak
        self.holds = self._without(weak)
        return bool(weak)

    def _without(self, tests: Sequence[BraceTest]) -> Holds:
        holds, points = self.holds, np.zeros((3, len(self.survey.layout)), dtype=bool)
        for test in tests:
            points[test.plane, list(test.stations)] = True
        weak = points[:TWIST] & self.survey.points.tested
        return replace(
            holds,
            sideways=holds.sideways & ~self.lateral.spare(weak & self.lateral.held),
            twist=holds.twist & ~points[TWIST],
            weak=np.vstack([weak, points[TWIST]]),
        )
