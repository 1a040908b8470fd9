"""Check the beams that have studs as composite, and ask of those that fail whether they have any.

Every beam has been checked as bare steel. Composite action replaces its checks of sagging moment
and deflection; shear and all the rest stay with the steel.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.composite import questions, rating, stages
from calc_core.checks.composite.beams import composite_beam, fewest_studs
from calc_core.checks.composite.slabs import Overhead, Slabs
from calc_core.checks.composite.spans import Span, simple_span
from calc_core.checks.spans import Line
from calc_core.codes.composite.beam import CompositeBeam
from calc_core.codes.composite.symbols import UNITS
from calc_core.codes.steel.editions import COMPOSITE, FRAME_RULES
from calc_core.messages import Note, OutOfRangeError, say
from calc_core.model.composite_details import CompositeDetails, Ribs
from calc_core.model.material import GRAVITY
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, MemberFindings, Record, Status
from calc_core.sections.grades import UNKNOWN_CONCRETE

_REPLACED = ("bending_major", "interaction", "deflection")
_NO_MORE = 0.002  # other forces that use less of the steel than this get no check of their own


@dataclass
class _Case:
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
            return not any(map(_fails, self.checks(self.beam(details))))
        except OutOfRangeError:
            return False

    def fewest_studs(self, details: CompositeDetails) -> CompositeDetails | None:
        return fewest_studs(details, details.slab_thickness or self.slab.thickness, self.holds)

    def note(self, note: Note) -> None:
        for found in self.found:
            found.gaps.append(note)


def _fails(check: Check) -> bool:
    return check.status is Status.FAIL


def check_composite(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams | None,
    lines: Sequence[Line],
    code: Code,
    findings: Findings,
) -> None:
    if forces is None or not forces.names:
        return
    cases = list(_cases(structure, analyses, forces, lines, code, findings))
    if not cases:
        return
    _add_steel_alone(structure, analyses, forces, cases, code)
    studded = [case for case in cases if case.details]
    hogging = stages.hogging_checks(structure, forces, [case.span for case in studded], code)
    for case in cases:
        if case.details:
            _check_as_composite(case, case.details, hogging, findings)
        else:
            _ask_for_studs(case)


def _cases(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams,
    lines: Sequence[Line],
    code: Code,
    findings: Findings,
) -> Iterator[_Case]:
    slabs = Slabs(structure)
    for line in lines:
        stated = [structure.members[index].composite for index in line.members]
        details = next((each for each in stated if each and each.has_studs), None)
        found = [findings.members[index] for index in line.members]
        failing = {check.id for own in found for check in own.checks if _fails(check)}
        curable = slabs.exist and failing and failing <= {*_REPLACED}
        if any(each and each.bare for each in stated) or not (details or curable):
            continue
        try:
            span = simple_span(structure.members, line, forces)
        except OutOfRangeError as error:
            findings.assumptions += [_not_counted(error)] if details else []
            continue
        modelled = slabs.over(span)
        if (slab := modelled or _stated_slab(slabs, span, details)) is None:
            for own in found if details else ():
                own.gaps.append(questions.no_slab())
            continue
        service = None
        if analyses and analyses.cases.stable.all():
            wet = stages.wet_cases(structure.cases, slab_modelled=modelled is not None)
            bare = next((c for own in found for c in own.checks if c.id == "deflection"), None)
            limits = FRAME_RULES[code].deflection
            service = rating.InService.of(span, structure.cases, analyses, wet, bare, limits)
        sections = rating.critical_sections(span, forces)
        yield _Case(span, slab, details, found, code, sections, service)


def _stated_slab(slabs: Slabs, span: Span, details: CompositeDetails | None) -> Overhead | None:
    if details is None or details.slab_thickness is None:
        return None
    unit_weight, thickness = UNKNOWN_CONCRETE.unit_weight, details.slab_thickness
    width = details.slab_width or slabs.width(span, None)
    return Overhead(thickness, width, None, unit_weight / GRAVITY, unit_weight * thickness)


def _add_steel_alone(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams,
    cases: list[_Case],
    code: Code,
) -> None:
    """What the steel does without the slab: it takes the other forces, and the wet concrete."""
    combined = [c for c in cases if any(k.id == "interaction" for f in c.found for k in f.checks)]
    ratios = stages.other_ratios(structure, forces, [case.span for case in combined], code)
    pours = [
        stages.Pour(case.span, case.service.wet, case.slab.weight, details.ribs is Ribs.ACROSS)
        for case in cases
        if not (details := case.details or CompositeDetails()).shored and case.service
    ]
    construction = {}
    if analyses and pours:
        construction = stages.construction_checks(structure, analyses.cases.diagrams, pours, code)
    for case in cases:
        members = case.span.line.members
        case.other_ratio = max(ratios.get(index, 0.0) for index in members)
        own = [construction[index] for index in members if index in construction]
        case.construction = sorted(own, key=lambda check: -(check.utilisation or 0.0))[:1]


def _not_counted(why: Exception) -> Note:
    return Note(say("A beam with studs is checked as bare steel where {why}.", why=why))


def _check_as_composite(
    case: _Case, details: CompositeDetails, hogging: dict[int, list[Check]], findings: Findings
) -> None:
    try:
        beam = case.beam()
        checks = case.checks(beam)
    except OutOfRangeError as error:
        findings.assumptions.append(_not_counted(error))
    else:
        _replace_checks(case, checks, hogging)
        for found in case.found:
            found.records["composite"] = _record(beam, case.sections[0].at, checks[0])
        findings.assumptions.append(_assumption())
        if details.drawn and details.ribs is None and not (details.studs or details.spacing):
            case.note(questions.might_have_ribs(case.slab.thickness))
    for found in case.found:
        found.checks += case.construction
    if details.shored is None or (case.service is None and not details.shored):
        case.note(questions.might_be_shored(safe_side=case.service is not None))
    if not (details.fck or case.slab.fck):
        case.note(questions.slab_class())
    _add_remedy(case, details)


def _replace_checks(case: _Case, checks: list[Check], hogging: dict[int, list[Check]]) -> None:
    for index, found in zip(case.span.line.members, case.found, strict=True):
        own = {check.id: check for check in checks}
        for check in hogging.get(index, ()):
            earlier = own[check.id].utilisation if check.id in own else 0.0
            if check.id in _REPLACED and (check.utilisation or 0.0) > (earlier or 0.0):
                own[check.id] = check
        replaced = {"bending_major", "interaction", *own}
        found.checks[:] = [c for c in found.checks if c.id not in replaced] + list(own.values())


def _record(beam: CompositeBeam, at: float, bent: Check) -> Record:
    section = beam.section
    values = {
        "shored": bool(beam.details.shored),
        "stud_count": round(beam.studs),
        "stud_diameter": beam.details.diameter,
        "stud_spacing": beam.spacing,
        "slab_width": section.slab.width,
        "slab_depth": section.slab.depth,
        "degree": section.degree(beam.stud_force(at)),
        "least_degree": beam.least_degree(bent.utilisation or 0.0),
    }
    return Record(values, UNITS)


def _assumption() -> Note:
    text = say(
        "The studs of composite beams are taken as headed, four diameters high and 40 mm above any "
        "ribs. The slab is solid unless ribs are stated, and its transverse bars are not checked."
    )
    return Note(text, "members.composite")


def _add_remedy(case: _Case, details: CompositeDetails) -> None:
    failing = any(_fails(c) and c.id in _REPLACED for found in case.found for c in found.checks)
    if failing and (needed := case.fewest_studs(details)):
        studs = questions.studs_needed(needed, case.beam(needed).studs)
        remedy = say("it holds with {studs}", studs=studs)
        for found in case.found:
            found.checks[:] = [
                replace(c, remedy=remedy) if _fails(c) and c.id in _REPLACED else c
                for c in found.checks
            ]


def _ask_for_studs(case: _Case) -> None:
    """With no props if it can do without them."""
    stands_wet = case.service is not None and not any(map(_fails, case.construction))
    fck = None if case.slab.fck else UNKNOWN_CONCRETE.fck
    for shored in (False, True) if stands_wet else (True,):
        if needed := case.fewest_studs(CompositeDetails(shored=shored, fck=fck)):
            case.note(questions.might_be_composite(needed, case.beam(needed).studs))
            return
