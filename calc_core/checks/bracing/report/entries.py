"""What is told of one brace of one member: its names, values, remedy and checks."""

from enum import StrEnum
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from calc_core.analysis.mechanisms import labels
from calc_core.checks.bracing.clauses.systems import NOTHING, BraceTest, System
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.report.remedies import sizes_needed, stiffness_remedy, strength_remedy
from calc_core.checks.bracing.report.working import brace_working
from calc_core.checks.bracing.strength import Strength
from calc_core.checks.bracing.values import PLANES, TWIST, UNITS, by_edition, stiffness_keys
from calc_core.codes.bracing import Kind, clause
from calc_core.messages import say
from calc_core.ragged import best_of
from calc_core.results import Check, status_of

_RIGID = 1e-6  # a brace that gives less than this share of what is allowed has no stiffness to tell


class Outcome(StrEnum):
    ADEQUATE = "adequate"
    PARTLY = "partly_effective"
    NOT_NEEDED = "ineffective_not_needed"
    INADEQUATE = "inadequate"


class Brace(NamedTuple):
    test: BraceTest
    outcome: Outcome
    strength: Strength

    @property
    def used(self) -> float:
        return max(self.test.ratio, self.strength.used or 0.0)

    @property
    def kind(self) -> Kind:
        if self.test.plane == TWIST:
            return Kind.TORSIONAL_NODAL
        if self.test.bent:
            return Kind.BEAM_NODAL if self.test.n else Kind.BEAM_RELATIVE
        return Kind.COLUMN_NODAL if self.test.n else Kind.COLUMN_RELATIVE


Source = tuple[System, int]
"""A system, and the member that joins a point to it, or -1."""


class Entries:
    def __init__(self, survey: Survey) -> None:
        self._survey, self._edition, layout = survey, survey.edition, survey.layout
        self._members = layout.structure.members
        twisting = layout.moment_shares[TWIST].sum(axis=0) + layout.square.prod(axis=0)
        fits = (*(layout.square * layout.across), twisting)
        best = np.array([best_of(layout.station, fit, len(layout)) for fit in fits])
        self._touching = np.r_[layout.arm_member[layout.arm], -1][best].tolist()
        self._names, self._clause = cache(self._named), cache(clause)

    def source(self, brace: Brace) -> Source:
        test = brace.test
        if test.system.braces and not test.n:
            return test.system, -1
        return test.system, self._touching[test.plane][test.stations[-1]]

    def members(self, source: Source) -> list[int]:
        found = self._survey.layout.members_of(source[0].braces)
        return list(dict.fromkeys([source[1], *found])) if source[1] >= 0 else found

    def _named(self, source: Source) -> str:
        return labels(self._members, self.members(source)) or say("its support or floor")

    def names(self, brace: Brace) -> str:
        return self._names(self.source(brace))

    def sizes(self, index: int, brace: Brace) -> dict[str, float]:
        return sizes_needed(brace.test, self._members[index], self._members)

    def remedy(self, index: int, brace: Brace) -> str:
        if brace.test.ratio <= 1:
            return strength_remedy(brace.test, self._members[brace.strength.weakest])
        sizes = self.sizes(index, brace)
        return stiffness_remedy(brace.test, sizes, self.names(brace), self._members)

    def amounts(self, brace: Brace) -> dict[str, float]:
        test, need, used = brace.test, brace.test.system.need, brace.strength.used
        required, provided, strength, supplied = stiffness_keys(test.plane)
        found = {required: need.stiffness}
        if test.ratio > _RIGID:
            found[provided] = need.stiffness / test.ratio if test.ratio < NOTHING else 0.0
        found[strength] = need.strength
        if used:
            found[supplied] = need.strength / used
        return found

    def values(self, index: int, brace: Brace) -> dict[str, Any]:
        test = brace.test
        values: dict[str, Any] = {"kind": brace.kind.value, "direction": PLANES[test.plane]}
        shown = [key for key in ("n_sd", "m_sd") if test.terms.get(key, 0.0) > 1]
        shown += ["cd"] * ("m_sd" in shown and test.plane != TWIST)
        values |= {key: test.terms[key] for key in (*shown, "lb")}
        values |= {"brace_count": test.n} if test.n else {}
        values["members_held"] = test.system.held
        values |= self.amounts(brace) | self.sizes(index, brace)
        if self._survey.choices.compare:
            values |= by_edition(test.system.needs, test.plane)
        return values

    def check(self, index: int, brace: Brace, remedy: str | None, *, strength: bool) -> Check:
        """Of the brace's strength, or else of its stiffness."""
        test, amounts, keys = brace.test, self.amounts(brace), stiffness_keys(brace.test.plane)
        if strength:
            weakest = self._members[brace.strength.weakest].identity.label
            used, told = (
                brace.strength.used or 0.0,
                {"kind": brace.kind.value, "weakest_brace": weakest},
            )
        else:
            used, told = (
                test.ratio,
                {k: v for k, v in self.values(index, brace).items() if k not in keys},
            )
        required, provided = keys[2:] if strength else keys[:2]
        return Check(
            "brace_strength" if strength else "brace_stiffness",
            self._clause(self._edition, brace.kind),
            self._survey.demands.names[test.combination],
            amounts[required],
            amounts.get(provided),
            used if strength or used < NOTHING else None,
            status_of(used),
            UNITS[required],
            brace_working(self._edition, test, told, strength=strength),
            remedy if used > 1 else None,
        )
