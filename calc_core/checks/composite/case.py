"""One span under a slab, rated with any layout of studs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc_core.checks.composite import questions, rating
from calc_core.checks.composite.beams import composite_beam, fewest_studs
from calc_core.checks.composite.slabs import Overhead
from calc_core.checks.composite.spans import Span
from calc_core.codes.composite.beam import CompositeBeam
from calc_core.codes.steel.editions import COMPOSITE, FRAME_RULES
from calc_core.messages import Note, OutOfRangeError, say
from calc_core.model.composite_details import CompositeDetails
from calc_core.model.options import Code
from calc_core.results import Check, MemberFindings, Status

REPLACED = ("bending_major", "interaction", "deflection")
_NO_MORE = 0.002  # other forces that use less of the steel than this get no check of their own


@dataclass
class Case:
    """A span under a slab, with all that its checks need."""

    span: Span
    slab: Overhead
    details: CompositeDetails | None  # None if it has no studs
    found: list[MemberFindings]
    code: Code
    sections: list[rating.Critical]
    service: rating.InService | None
    other_ratio: float = 0.0
    construction: Sequence[Check] = ()

    def beam(self, details: CompositeDetails | None = None) -> CompositeBeam:
        return composite_beam(COMPOSITE[self.code], self.span, self.slab, details)

    def checks(self, beam: CompositeBeam) -> list[Check]:
        checks = [rating.bending(beam, self.sections, self.service)]
        if self.other_ratio > _NO_MORE:
            checks.append(rating.with_other_forces(checks[0], self.other_ratio))
        if self.service:
            limits = FRAME_RULES[self.code].deflection.clause
            checks += rating.in_service(beam, self.sections[0].at, self.service, limits)
        return checks

    def holds(self, details: CompositeDetails) -> bool:
        try:
            return not any(map(fails, self.checks(self.beam(details))))
        except OutOfRangeError:
            return False

    def fewest_studs(self, details: CompositeDetails) -> CompositeDetails | None:
        return fewest_studs(details, details.slab_thickness or self.slab.thickness, self.holds)

    def advise(self, needed: CompositeDetails) -> None:
        """Put these studs before the other remedies of the checks that they would cure."""
        studs = questions.studs_needed(needed, self.beam(needed).studs)
        text = say("as a composite beam it would hold, with {studs}", studs=studs)
        for found in self.found:
            found.checks[:] = [
                replace(check, remedy="; ".join(filter(None, (text, check.remedy))))
                if fails(check) and check.id in REPLACED
                else check
                for check in found.checks
            ]

    def note(self, note: Note) -> None:
        for found in self.found:
            found.gaps.append(note)


def fails(check: Check) -> bool:
    return check.status is Status.FAIL
