"""Check the beams that have studs as composite, and ask of those that fail whether they have any.

Every beam has been checked as bare steel. Composite action replaces its checks of sagging moment
and deflection; shear and all the rest stay with the steel.
"""

from collections.abc import Iterator, Sequence

from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.composite import questions, rating, stages
from calc_core.checks.composite.case import REPLACED, Case, fails
from calc_core.checks.composite.slabs import Overhead, Slabs
from calc_core.checks.composite.spans import Span, simple_span, transfers
from calc_core.checks.spans import Line
from calc_core.codes.composite.beam import CompositeBeam
from calc_core.codes.composite.symbols import UNITS
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.messages import Note, OutOfRangeError, say
from calc_core.model.composite_details import CompositeDetails, Ribs
from calc_core.model.material import GRAVITY
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, Record
from calc_core.sections.grades import UNKNOWN_CONCRETE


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
            _offer_studs(case, plausible=not transfers(case.span, structure.members))


def _cases(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams,
    lines: Sequence[Line],
    code: Code,
    findings: Findings,
) -> Iterator[Case]:
    slabs = Slabs(structure)
    for line in lines:
        stated = [structure.members[index].composite for index in line.members]
        details = next((each for each in stated if each and each.has_studs), None)
        found = [findings.members[index] for index in line.members]
        failing = {check.id for own in found for check in own.checks if fails(check)}
        curable = slabs.exist and failing and failing <= {*REPLACED}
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
        if analyses and analyses.cases.diagrams.known[:, list(line.members)].all():
            wet = stages.wet_cases(structure.cases, slab_modelled=modelled is not None)
            bare = next((c for own in found for c in own.checks if c.id == "deflection"), None)
            limits = FRAME_RULES[code].deflection
            service = rating.InService.of(span, structure.cases, analyses, wet, bare, limits)
        sections = rating.critical_sections(span, forces)
        yield Case(span, slab, details, found, code, sections, service)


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
    cases: list[Case],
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
    case: Case, details: CompositeDetails, hogging: dict[int, list[Check]], findings: Findings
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


def _replace_checks(case: Case, checks: list[Check], hogging: dict[int, list[Check]]) -> None:
    for index, found in zip(case.span.line.members, case.found, strict=True):
        own = {check.id: check for check in checks}
        for check in hogging.get(index, ()):
            earlier = own[check.id].utilisation if check.id in own else 0.0
            if check.id in REPLACED and (check.utilisation or 0.0) > (earlier or 0.0):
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


def _add_remedy(case: Case, details: CompositeDetails) -> None:
    failing = any(fails(c) and c.id in REPLACED for found in case.found for c in found.checks)
    if failing and (needed := case.fewest_studs(details)):
        case.advise(needed)


def _offer_studs(case: Case, *, plausible: bool) -> None:
    """With no props if it can do without them.

    A floor beam may well have studs that are not drawn, so that is a question. A beam that carries
    another floor is not given that benefit, and has them as a remedy.
    """
    stands_wet = case.service is not None and not any(map(fails, case.construction))
    fck = None if case.slab.fck else UNKNOWN_CONCRETE.fck
    for shored in (False, True) if stands_wet else (True,):
        if needed := case.fewest_studs(CompositeDetails(shored=shored, fck=fck)):
            if plausible:
                case.note(questions.might_be_composite(needed, case.beam(needed).studs))
            else:
                case.advise(needed)
            return
