"""Checks and records for the members that are held, and for those that hold them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from calc_core.analysis.mechanisms import labels
from calc_core.analysis.ragged import marked
from calc_core.checks.bracing.buckling.lines import build_lines
from calc_core.checks.bracing.clauses.strength import Strength, together, utilisations
from calc_core.checks.bracing.clauses.systems import NOTHING, BraceTest
from calc_core.checks.bracing.report.entries import Brace, Entries, Outcome, Source
from calc_core.checks.bracing.resolution import Resolution, buckling_failures
from calc_core.checks.bracing.values import PLANES, TWIST, UNITS
from calc_core.messages import Note, say
from calc_core.model.member import Role
from calc_core.results import Check, Findings, MemberFindings, Record

_UNRATED = Strength(None)


def report_braces(resolution: Resolution, findings: Findings) -> None:
    reporter, by_member = _Reporter(resolution), defaultdict(list)
    for index, brace in reporter.braces(findings):
        by_member[index].append(brace)
    leaning = defaultdict(list)
    for index, braces in by_member.items():
        reporter.held(index, braces, findings.members[index])
        for brace in braces:
            leaning[reporter.entries.source(brace)].append(index)
    reporter.holding(leaning, findings)


class _Reporter:
    def __init__(self, resolution: Resolution) -> None:
        self._resolution, self._survey = resolution, resolution.survey
        layout, struts = self._survey.layout, self._survey.struts
        self.entries, self._members = Entries(self._survey), layout.structure.members
        self._along = layout.mesh.member[layout.order].tolist()
        self._line, self._at = layout.line.tolist(), layout.at.tolist()
        self._place = {
            index: (start, back)
            for chain in layout.chains
            for index, start, back in zip(chain.members, chain.starts, chain.reversed, strict=True)
        }
        self._struts_held = marked(struts.of[resolution.lateral.held], struts.count)

    def braces(self, findings: Findings) -> Iterator[tuple[int, Brace]]:
        """Each member with each of its braces."""
        resolution, lateral = self._resolution, self._resolution.lateral
        for test in resolution.passed:
            strength = resolution.strengths[test.system]
            outcome = Outcome.INADEQUATE if (strength.used or 0.0) > 1 else Outcome.ADEQUATE
            yield from ((index, Brace(test, outcome, strength)) for index in self._relying(test))
        helping = {
            (test.plane, station): resolution.strengths[test.system]
            for test in resolution.partly
            for station in test.stations
        }
        weak = {
            (t.plane, s): resolution.strengths[t.system]
            for t in resolution.weak
            for s in t.stations
        }
        lost = [*lateral.lost, *resolution.torsional.lost, *(t for t in resolution.weak if t.ratio)]
        lost = [t for t in lost if self._is_a_brace(t) or (t.plane, t.stations[0]) in helping]
        needed = self._needed(lost, findings)
        for test in (*lost, *lateral.vital):
            point = test.plane, test.stations[-1]
            strength = helping.get(point) or weak.get(point, _UNRATED)
            for index in self._relying(test):
                outcome = Outcome.PARTLY if point in helping else Outcome.NOT_NEEDED
                too_weak = point in helping and (strength.used or 0.0) > 1
                if too_weak or test.plane in needed.get(index, ()) or self._topples(test, index):
                    outcome = Outcome.INADEQUATE
                yield index, Brace(test, outcome, strength)

    def _topples(self, test: BraceTest, index: int) -> bool:
        """Whether the member has no length to fall back on, and its panel brace will not do."""
        survey, lateral = self._survey, self._resolution.lateral
        analysis = self._resolution.holds.analysis
        if test.n or not lateral.unsteady[test.plane, test.reach[0]] or test.ratio <= 1:
            return False
        restraint = self._members[index].restraint
        if (restraint.length_major, restraint.length_minor)[test.plane] is not None:
            return False
        if test.bent:
            return test in lateral.vital and not survey.clamped[test.plane, test.stations[0]]
        element = survey.layout.order[test.reach[0] - self._line[test.reach[0]]]
        if analysis is None or (span := analysis.spans.of[test.plane, element]) < 0:
            return False
        return bool(analysis.spans.leans[span] and analysis.sway_ratios[span] > 1)

    def _needed(self, lost: Iterable[BraceTest], findings: Findings) -> dict[int, set[int]]:
        """For each member that buckles, the planes in which the lost braces would have helped."""
        layout, failing = self._survey.layout, buckling_failures(findings)
        by_plane = defaultdict(set)
        for test in (*lost, *self._resolution.lateral.vital):
            line = self._line[test.stations[0]]
            if not failing.keys().isdisjoint(layout.chains[line].members):
                by_plane[test.plane].add(line)
        found: dict[int, set[int]] = defaultdict(set)
        for plane, lines in by_plane.items():
            for index in self._helped(failing, {plane}, lines):
                found[index].add(plane)
        if len(by_plane) > 1:
            for index in self._helped(failing, set(by_plane), set().union(*by_plane.values())):
                found.setdefault(index, set(by_plane))
        return found

    def _helped(
        self, failing: dict[int, list[Check]], planes: set[int], lines: set[int]
    ) -> Iterator[int]:
        resolution, survey, holds = self._resolution, self._survey, self._resolution.holds
        counted = np.array([[plane in planes] for plane in range(2)])
        hoped = replace(
            holds,
            sideways=holds.sideways | (survey.points.tested & counted),
            twist=holds.twist | (survey.flanges.twist_tested & (TWIST in planes)),
            analysis=None,
            longer=(),
        )
        found = resolution.checked(build_lines(survey, hoped, lines), resolution.loaded.forces)
        for index, mine in found.members.items():
            used = utilisations(mine.checks)
            if any(used.get(c.id, 0) < 0.99 * (c.utilisation or 0) for c in failing.get(index, ())):
                yield index

    def _is_a_brace(self, test: BraceTest) -> bool:
        """Leaves out what merely touches a line, and what leans on it."""
        if test.plane == TWIST:
            return True
        point, survey = (test.plane, test.stations[0]), self._survey
        if self._resolution.lateral.anchors[point] and self._struts_held[survey.struts.of[point]]:
            return False
        return test.ratio < NOTHING or bool(survey.points.propped[point])

    def _relying(self, test: BraceTest) -> list[int]:
        (low, high), line = test.reach, self._line[test.stations[0]]
        steel = self._survey.layout.is_steel
        return [i for i in dict.fromkeys(self._along[low - line : high - line]) if steel[i]]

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
            mine.checks.append(entries.stiffness_check(brace, entries.values(index, brace), remedy))
        if rated:
            weakest = max(rated, key=lambda brace: brace.strength.used or 0.0)
            mine.checks.append(entries.strength_check(weakest, remedy))
        strength = together(brace.strength for brace in (*counted, *partly))
        if strength.failing >= 0 and self._members[strength.failing].role is Role.COLUMN:
            strength = strength._replace(failing=-1)  # it no more fails a beam than by carrying it
        mine.gaps += self._gaps(strength)
        cause = _culprit(failed[0]) if failed else strength.failing
        mine.cause = cause if cause not in (-1, index) else None
        record = {"status": chief.outcome.value, "braces": entries.names(chief), **values}
        if idle:
            record["ineffective_braces"] = ", ".join(dict.fromkeys(map(entries.names, idle)))
        for brace in (*idle, *partly, *failed):
            record |= {k: v for k, v in entries.sizes(index, brace).items() if "stiffener" in k}
        if remedy:
            record["remedy"] = remedy
        mine.records["bracing"] = Record({**record, "points": self._points(index, braces)}, UNITS)

    def _gaps(self, strength: Strength) -> Iterator[Note]:
        if strength.failing >= 0:
            name = self._members[strength.failing].identity.label
            yield Note(say("it is braced through {name}, which fails", name=name))
        if strength.unverified >= 0:
            name = self._members[strength.unverified].identity.label
            yield Note(say("it is braced through {name}, which is not verified", name=name))

    def _points(self, index: int, braces: list[Brace]) -> list[dict[str, Any]]:
        """The worst that is said of each point on the member, in each direction."""
        (start, back), length = self._place[index], self._members[index].length
        worst = {}
        for brace in sorted(braces, key=lambda brace: brace.used):
            for station in brace.test.stations:
                if -1e-3 < (at := self._at[station] - start) < length + 1e-3:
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
        added = self._resolution.loaded.greatest.T.tolist()
        for index, own in held.items():
            records = findings.members[index].records
            values = dict(records.get("bracing", Record()).values)
            values["holds"] = labels(self._members, list(own))
            forces = zip(("brace_force", "brace_moment"), added[index], strict=True)
            records["bracing"] = Record(values | {key: v for key, v in forces if v}, UNITS)


def _culprit(brace: Brace) -> int:
    """The member that makes a brace inadequate, or -1."""
    if (brace.strength.used or 0.0) > 1:
        return brace.strength.weakest
    softest = brace.test.system.softest
    return softest.member if softest and brace.test.ratio < NOTHING and brace.test.web < 1 else -1


def _worst_by_plane(braces: Iterable[Brace]) -> list[Brace]:
    """In each direction, the worst of those that give anything. The nearest to holding is first."""
    ranked = sorted(braces, key=lambda brace: (brace.used < NOTHING, brace.used))
    return sorted({brace.test.plane: brace for brace in ranked}.values(), key=lambda b: b.used)
