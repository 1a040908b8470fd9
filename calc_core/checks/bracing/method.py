"""The method, in its order: test the braces, find lengths where they fall short, and load them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.checks.bracing.buckling.analysis import BucklingAnalysis
from calc_core.checks.bracing.buckling.flanges import flange_lengths
from calc_core.checks.bracing.buckling.lines import FLANGES, Holds, build_lines
from calc_core.checks.bracing.buckling.spans import find_spans
from calc_core.checks.bracing.clauses.brace_forces import add_brace_forces
from calc_core.checks.bracing.clauses.lateral import Lateral
from calc_core.checks.bracing.clauses.requirements import lateral_braces
from calc_core.checks.bracing.clauses.systems import BraceTest, Systems, Tested
from calc_core.checks.bracing.clauses.torsional import Torsional, slab_holds
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MAJOR, MINOR
from calc_core.checks.spans import MemberCheck, line_of
from calc_core.results import Check, Findings, Status

_BUCKLING = ("compression", "bending_major", "bending_minor", "interaction", "slenderness")


def buckling_failures(findings: Findings) -> dict[int, list[Check]]:
    return {
        index: checks
        for index, mine in findings.members.items()
        if (checks := [c for c in mine.checks if c.status is Status.FAIL and c.id in _BUCKLING])
    }


class Bracing:
    """What holds each line, by stiffness."""

    def __init__(self, survey: Survey, check_members: MemberCheck) -> None:
        self.survey, self.check_members, layout = survey, check_members, survey.layout
        self.torsional = Torsional(survey)
        self.lateral = lateral = Lateral(survey, self.torsional.held)
        self.slab_holds = list(slab_holds(survey))
        held = lateral.held | survey.points.given | survey.points.on_posts
        sways = (survey.points.framed & ~survey.points.walled) | survey.points.on_posts
        for plane in (MAJOR, MINOR):
            sways[plane] |= sways[plane, layout.neighbours(held[plane]).after]
        slabs = {hold.member for hold in self.slab_holds if hold.holds(survey.edition)}
        self.holds = Holds(held, self.torsional.held, sways & ~lateral.steady, slabs)

        passing, helping = [*self.torsional.passing, *lateral.passing], self._analyse_buckling()
        helping += self._credit_flange_braces()
        self._trust_joints()
        self.passed = [test for systems in passing for test in systems.tests()]
        self.partly = [test for systems in helping for test in systems.tests()]
        self.lines = build_lines(survey, self.holds, range(len(layout.chains)))
        self.lines += map(line_of, layout.loose)
        self.loaded = add_brace_forces(survey, [*passing, *helping])

    def checked(
        self, numbers: Iterable[int], forces: Diagrams | None, holds: Holds | None = None
    ) -> Findings:
        """The members of these lines, as they are held, or as they would be by other ``holds``."""
        found, numbers = Findings(), sorted(numbers)
        lines = (
            build_lines(self.survey, holds, numbers) if holds else [self.lines[n] for n in numbers]
        )
        if lines:
            self.check_members(forces, lines, found)
        return found

    def topples(self, test: BraceTest, index: int) -> bool:
        """Whether the member has no length to fall back on, and its panel brace will not do."""
        layout, analysis, start = self.survey.layout, self.holds.analysis, test.reach[0]
        if test.n or not self.lateral.unsteady[test.plane, start] or test.ratio <= 1:
            return False
        restraint = layout.structure.members[index].restraint
        if (restraint.length_major, restraint.length_minor)[test.plane] is not None:
            return False
        if test.bent:
            clamped = self.survey.clamped[test.plane, test.stations[0]]
            return test in self.lateral.vital and not clamped
        element = layout.order[start - test.line]
        if analysis is None or (span := analysis.spans.of[test.plane, element]) < 0:
            return False
        return bool(analysis.spans.leans[span] and analysis.sway_ratios[span] > 1)

    def _analyse_buckling(self) -> list[Systems]:
        """Returns the braces that shorten a span without meeting the clause."""
        survey, layout, lateral, holds = self.survey, self.survey.layout, self.lateral, self.holds
        settled = holds.settled(survey, lateral.unsteady)
        if not len(spans := find_spans(survey, holds.sideways, lateral.unsteady, settled)):
            return []
        analysis = BucklingAnalysis(survey, spans, holds.sways)
        self.holds = replace(holds, analysis=analysis)
        helped = layout.stretches(spans.plane[analysis.helped], spans.ends[:, analysis.helped])
        none = np.zeros_like(helped)
        braces = lateral_braces(survey, survey.points.tested, none[0], none)
        short = (survey.points.tested & ~lateral.held) | lateral.unsteady
        chosen = short[braces.plane, braces.stations].any(axis=0)
        chosen &= helped[braces.plane, braces.bays[0]]
        found = Tested(survey, analysis.model, braces, np.zeros(len(braces))).systems(chosen)
        for systems in found:
            systems.spare_the_held()
        return found

    def _credit_flange_braces(self) -> list[Systems]:
        """A shorter length takes no Cb, so a line has it only where that is to its good."""
        survey, line = self.survey, self.survey.layout.line
        tests = self.lateral.first, self.lateral.points, self.torsional.first
        held = self.holds.stations(survey)
        found = list(flange_lengths(survey, *tests, np.array([held[side] for side in FLANGES])))
        if not (numbers := sorted({int(line[own.span[0]]) for own in found})):
            return []
        without = self.checked(numbers, survey.forces, self.holds)
        credited = self.checked(numbers, survey.forces, replace(self.holds, flanges=found))

        def bending(findings: Findings, number: int) -> float:
            members = (findings.members[i] for i in survey.layout.chains[number].members)
            checks = (c for mine in members for c in mine.checks if c.id == "bending_major")
            return max((check.utilisation or 0.0 for check in checks), default=0.0)

        better = {n for n in numbers if bending(credited, n) < 0.999 * bending(without, n)}
        found = [own for own in found if line[own.span[0]] in better]
        self.holds = replace(self.holds, flanges=found)
        helping = []
        for tested in filter(None, dict.fromkeys(tests)):
            counted = [k for own in found if own.tested is tested for k in own.braces]
            helping += tested.systems(np.isin(np.arange(len(tested.ratios)), counted))
        return helping

    def _trust_joints(self) -> None:
        """Where a member of a plane model buckles for want of joints, take them as held."""
        layout, unseen = self.survey.layout, self.survey.points.unseen
        self.on_trust: set[int] = set()
        if numbers := np.unique(layout.line[unseen.any(axis=0)]).tolist():
            stated = [member.restraint.joints_held for member in layout.structure.members]
            failing = buckling_failures(self.checked(numbers, self.survey.forces, self.holds))
            self.on_trust = {index for index in failing if stated[index] is None}
            self.on_trust |= {index for index in layout.members_of(numbers) if stated[index]}
            trusted = unseen & (layout.count_on_line(np.isin(layout.member, [*self.on_trust])) > 0)
            twist = self.holds.twist | trusted.any(axis=0)
            self.holds = replace(self.holds, sideways=self.holds.sideways | trusted, twist=twist)
