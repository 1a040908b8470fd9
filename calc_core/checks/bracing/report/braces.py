"""Checks and records for the members that are held, and for those that hold them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from calc_core.analysis.mechanisms import labels
from calc_core.checks.bracing.buckling.lines import Holds
from calc_core.checks.bracing.clauses.systems import NOTHING, BraceTest
from calc_core.checks.bracing.method import Bracing, buckling_failures
from calc_core.checks.bracing.report.entries import Brace, Entries, Outcome, Source
from calc_core.checks.bracing.strength import BraceStrength, Strength, together
from calc_core.checks.bracing.values import MAJOR, MINOR, PLANES, TWIST, UNITS
from calc_core.framing.frame_questions import failing_brace, unverified_brace
from calc_core.messages import Note, say
from calc_core.ragged import marked
from calc_core.results import Findings, MemberFindings, Record


def report_braces(bracing: Bracing, strength: BraceStrength, findings: Findings) -> None:
    reporter, by_member = _Reporter(bracing, strength), defaultdict(list)
    for index, brace in reporter.braces(findings):
        by_member[index].append(brace)
    leaning = defaultdict(list)
    for index, braces in by_member.items():
        reporter.held(index, braces, findings.members[index])
        for brace in braces:
            leaning[reporter.entries.source(brace)].append(index)
    reporter.holding(leaning, findings)


class _Reporter:
    def __init__(self, bracing: Bracing, strength: BraceStrength) -> None:
        self._bracing, self._strength, self._survey = bracing, strength, bracing.survey
        layout, struts = self._survey.layout, self._survey.struts
        self.entries, self._members = Entries(self._survey), layout.structure.members
        self._struts_held = marked(struts.of[bracing.lateral.held], struts.count)

    def braces(self, findings: Findings) -> Iterator[tuple[int, Brace]]:
        """Each member with each of its braces."""
        bracing, relying = self._bracing, self._survey.layout.members_between
        for test in bracing.passed:
            brace = self._counted(test, test, Outcome.ADEQUATE)
            yield from ((index, brace) for index in relying(*test.reach))
        helping = {(test.plane, at): test for test in bracing.partly for at in test.stations}
        lost = [*bracing.lateral.lost, *bracing.torsional.lost]
        lost = [t for t in lost if self._is_a_brace(t) or (t.plane, t.stations[0]) in helping]
        lost += bracing.lateral.vital
        needed = self._needed(lost, findings)
        for test in lost:
            brace = Brace(test, Outcome.NOT_NEEDED, Strength())
            if loaded := helping.get((test.plane, test.stations[-1])):
                brace = self._counted(test, loaded, Outcome.PARTLY)
            for index in relying(*test.reach):
                fails = test.plane in needed.get(index, ()) or bracing.topples(test, index)
                yield index, brace._replace(outcome=Outcome.INADEQUATE) if fails else brace

    def _counted(self, test: BraceTest, loaded: BraceTest, outcome: Outcome) -> Brace:
        """A brace that counts by its stiffness, and that was ``loaded`` so to rate its strength."""
        strength, spared = self._strength.of[loaded.system], test.line in self._strength.spared
        if strength.too_weak:
            outcome = Outcome.NOT_NEEDED if spared else Outcome.INADEQUATE
        return Brace(test, outcome, strength._replace(failing=-1) if spared else strength)

    def _needed(self, lost: list[BraceTest], findings: Findings) -> dict[int, set[int]]:
        """For each member that buckles, the planes in which the lost braces would have helped:
        each by itself, or else all of them together."""
        survey, holds, failing = self._survey, self._bracing.holds, buckling_failures(findings)
        buckling, found = survey.layout.lines_of(failing), defaultdict[int, set[int]](set)
        planes = sorted({test.plane for test in lost if test.line in buckling})
        for tried in [{plane} for plane in planes] + [set(planes)] * (len(planes) > 1):
            counted = survey.points.tested & np.isin([[MAJOR], [MINOR]], [*tried])
            twist = holds.twist | (survey.flanges.twist_tested & (TWIST in tried))
            hoped = Holds(holds.sideways | counted, twist, holds.sways, holds.slab_held)
            lines = buckling & {test.line for test in lost if test.plane in tried}
            if_held = self._bracing.checked(lines, self._strength.forces, hoped).members
            for index in if_held.keys() & failing.keys():
                used = {check.id: check.utilisation or 0.0 for check in if_held[index].checks}
                eased = any(used.get(c.id, 0) < 0.99 * (c.utilisation or 0) for c in failing[index])
                if eased and (len(tried) == 1 or index not in found):
                    found[index] |= tried
        return found

    def _is_a_brace(self, test: BraceTest) -> bool:
        """Leaves out what merely touches a line, and what leans on it."""
        if test.plane == TWIST:
            return True
        point, survey = (test.plane, test.stations[0]), self._survey
        if self._bracing.lateral.anchors[point] and self._struts_held[survey.struts.of[point]]:
            return False
        return test.ratio < NOTHING or bool(survey.points.propped[point])

    def held(self, index: int, braces: list[Brace], mine: MemberFindings) -> None:
        entries = self.entries
        counted, partly, idle, failed = (
            [b for b in braces if b.outcome is outcome] for outcome in Outcome
        )
        rated = [b for b in (*failed, *counted, *partly) if b.strength.used is not None]
        idle, failed = _worst_by_plane(idle), _worst_by_plane(failed)
        counted.sort(key=lambda brace: -brace.test.ratio)
        chief = (failed or _worst_by_plane(partly) or counted or idle)[0]
        values = entries.values(index, chief)
        remedy = "; ".join(entries.remedy(index, brace) for brace in failed) or None
        for brace in (failed or counted)[:1]:
            mine.checks.append(entries.check(index, brace, remedy, strength=False))
        if rated:
            weakest = max(rated, key=lambda brace: brace.strength.used or 0.0)
            mine.checks.append(entries.check(index, weakest, remedy, strength=True))
        strength = together([brace.strength for brace in (*counted, *partly)])
        mine.gaps += self._gaps(index, strength)
        cause = _culprit(failed[0]) if failed else strength.failing
        mine.cause = cause if cause not in (-1, index) else mine.cause
        record = {"status": chief.outcome.value, "braces": entries.names(chief), **values}
        if idle:
            record["ineffective_braces"] = ", ".join(dict.fromkeys(map(entries.names, idle)))
        for brace in (*idle, *partly, *failed):
            record |= {k: v for k, v in entries.sizes(index, brace).items() if "stiffener" in k}
        if remedy:
            record["remedy"] = remedy
        mine.records["bracing"] = Record({**record, "points": self._points(index, braces)}, UNITS)

    def _gaps(self, index: int, strength: Strength) -> Iterator[Note]:
        accepted = self._members[index].accepted
        if strength.failing >= 0 and "failing_brace" not in accepted:
            name = self._members[strength.failing].identity.label
            yield failing_brace(say("it is braced through {name}, which fails", name=name))
        if strength.unverified >= 0 and "unverified_brace" not in accepted:
            name = self._members[strength.unverified].identity.label
            text = say("it is braced through {name}, which is not verified", name=name)
            yield unverified_brace(text)

    def _points(self, index: int, braces: list[Brace]) -> list[dict[str, Any]]:
        """The worst that is said of each point on the member, in each direction."""
        layout, length, worst = self._survey.layout, self._members[index].length, {}
        start, back = layout.member_start[index], layout.member_reversed[index]
        for brace in sorted(braces, key=lambda brace: brace.used):
            for station in brace.test.stations:
                if -1e-3 < (at := float(layout.at[station] - start)) < length + 1e-3:
                    worst[round(length - at if back else at, 4) + 0.0, brace.test.plane] = brace
        return [
            {
                "at": at,
                "direction": PLANES[plane],
                "kind": brace.kind.value,
                "brace": self.entries.names(brace),
                "status": brace.outcome.value,
                **self.entries.amounts(brace),
            }
            for (at, plane), brace in sorted(worst.items())
        ]

    def holding(self, leaning: dict[Source, list[int]], findings: Findings) -> None:
        """Each brace names the members that rely on it."""
        held: dict[int, dict[int, None]] = defaultdict(dict)
        for source, members in leaning.items():
            own = dict.fromkeys(members)
            for index in self.entries.members(source):
                held[index] |= own
        loaded = self._bracing.loaded
        added = np.c_[loaded.axial, np.maximum(loaded.major, loaded.minor)].tolist()
        for index, own in held.items():
            records = findings.members[index].records
            values = dict(records.get("bracing", Record()).values)
            values["holds"] = labels(self._members, list(own))
            forces = zip(("brace_force", "brace_moment"), added[index], strict=True)
            records["bracing"] = Record(values | {key: v for key, v in forces if v}, UNITS)


def _culprit(brace: Brace) -> int:
    """The member that makes a brace inadequate, or -1."""
    if brace.strength.too_weak:
        return brace.strength.weakest
    softest = brace.test.system.softest
    return softest.member if softest and brace.test.ratio < NOTHING and brace.test.web < 1 else -1


def _worst_by_plane(braces: Iterable[Brace]) -> list[Brace]:
    """In each direction, the worst of those that give anything. The nearest to holding is first."""
    ranked = sorted(braces, key=lambda brace: (brace.used < NOTHING, brace.used))
    return sorted({brace.test.plane: brace for brace in ranked}.values(), key=lambda b: b.used)
