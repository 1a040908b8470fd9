"""From a loaded structure to its verification: analyse, do the four jobs, judge.

The jobs are global stability, the tube, bracing and member resistance.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from calc_core.analysis.design import run_analyses
from calc_core.analysis.plane import held_out_of_plane, with_stated_plane
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.audit.check import audit
from calc_core.checks.bracing.check import check_braced
from calc_core.checks.bracing.options import BracingOptions
from calc_core.checks.composite.check import check_composite
from calc_core.checks.concrete.check import check_concrete
from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.concrete.twisting import without_compatibility_torsion
from calc_core.checks.precast.check import check_precast
from calc_core.checks.precast.options import PrecastOptions
from calc_core.checks.precast.prepare import prepare
from calc_core.checks.service.check import check_service
from calc_core.checks.spans import Line
from calc_core.checks.stability import check_stability
from calc_core.checks.steel.check import check_details, check_steel
from calc_core.checks.steel.collectors import check_collectors
from calc_core.checks.steel.questions import deflection_elsewhere
from calc_core.checks.steel.suggestions import suggest_sections
from calc_core.checks.tube.deflection import check_tube
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.messages import Note, say
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.questions import is_caution
from calc_core.results import Findings, Record, Status, Verification
from calc_core.sections.catalogue import Catalogue
from calc_core.verdicts.asking import open_questions
from calc_core.verdicts.judging import judge_checks, judge_members, judge_structure

_NO_LOADS = ("loads", "level_loads", "empty_case")  # the questions that ask for missing loads


@dataclass(frozen=True)
class Brief:
    """How a structure is to be verified."""

    options: Options = field(default_factory=Options)
    bracing: BracingOptions = field(default_factory=BracingOptions)
    precast: PrecastOptions = field(default_factory=PrecastOptions)
    catalogue: Catalogue = field(default_factory=Catalogue)
    concrete: ConcreteOptions = field(default_factory=ConcreteOptions)
    suggestions: bool = True  # of sections, and other figures that change no verdict


def verify(
    structure: Structure,
    brief: Brief,
    imported: Diagrams | None = None,
    analysed: Callable[[], None] = lambda: None,
) -> Verification:
    """``imported`` design forces take the place of ours. ``analysed`` is called halfway."""
    given = with_stated_plane(structure, brief.options.plane)
    prepared = prepare(without_compatibility_torsion(given), brief.options, brief.precast)
    structure, options = prepared.structure, brief.options
    findings = Findings(assumptions=list(structure.assumptions), warnings=list(structure.warnings))
    findings.gaps += structure.guesses
    findings.records |= {t.topic: Record(t.values, t.units) for t in structure.load_tables}
    if any(member.material.kind is MaterialKind.STEEL for member in structure.members):
        findings.assumptions += FRAME_RULES[options.code].remarks()
    analyses = None
    if any(member.excluded is None for member in structure.members):
        analyses = run_analyses(structure, options, prepared.staging, solved=analysed)
    else:
        analysed()
    loaded = analyses
    if imported is not None and _lacks_loads(structure):
        loaded = None
        _trust_imported_loads(structure, findings)
    forces = imported or (analyses.ultimate.diagrams if analyses else None)
    if loaded is not None:
        findings.assumptions += loaded.assumptions
        findings.gaps += loaded.guesses
        # Global stability, with the deflections and the drift.
        check_stability(structure, loaded, options, findings)
        check_service(structure, loaded, options, findings)
        # The tube.
        check_tube(structure, loaded, options, findings)

    def check_members(under: Diagrams | None, lines: Sequence[Line], found: Findings) -> None:
        check_steel(structure, under, lines, options.code, found)

    # Bracing: what holds each steel member, and its resistance over those lengths.
    lines, forces = check_braced(
        structure, analyses, forces, options, brief.bracing, check_members, findings
    )
    # The rest of member resistance, a material at a time.
    steel_lines: Sequence[Line] = lines
    steel_forces = forces
    if forces is not None and imported is None:
        steel_lines, steel_forces = check_collectors(
            structure, forces, lines, options.code, findings
        )
    check_details(structure, forces, options.code, findings)
    check_precast(prepared, loaded, forces, options, findings, recorded=brief.suggestions)
    bowed = imported is None and options.second_order
    seats = prepared.seats if imported is None else ()
    check_concrete(structure, loaded, forces, bowed, brief.concrete, findings, seats)
    if brief.suggestions:
        family = brief.catalogue.family
        suggest_sections(structure, steel_forces, steel_lines, options.code, findings, family)
    check_composite(structure, loaded, forces, lines, options.code, findings)
    # The model, against the bodies that it came from.
    audit(structure, findings, forces, own_forces=imported is None)

    verification = _conclude(structure, findings, analyses, forces)
    found_plane = analyses and analyses.plane_normal and not structure.plane_normal
    if found_plane and brief.options.plane is None:
        _doubt_the_plane(verification, given, brief, imported, findings)
        verification = _conclude(structure, findings, analyses, forces)
    return verification


def _doubt_the_plane(
    held: Verification, given: Structure, brief: Brief, imported: Diagrams | None, found: Findings
) -> None:
    """Nothing says that the model is held out of its plane, so a pass must not depend on that."""
    passing = {result.index for result in held.members if result.status is Status.PASS}
    if not passing:
        return
    unheld = replace(brief, options=replace(brief.options, plane=False), suggestions=False)
    free = verify(given, unheld, imported)
    text = say("it passes only if something that is not modelled holds the frame out of its plane")
    for result in free.members:
        if result.index in passing and result.status is not Status.PASS:
            found.members[result.index].gaps.append(held_out_of_plane(text))


def _lacks_loads(structure: Structure) -> bool:
    return any(note.kind in _NO_LOADS for note in structure.guesses)


def _trust_imported_loads(structure: Structure, findings: Findings) -> None:
    """Our analysis of an unloaded model says nothing, so what rests on it is left to the user's."""
    findings.gaps[:] = [note for note in findings.gaps if note.kind not in (*_NO_LOADS, "wind")]
    text = say("Global stability and drift are left to the analysis that the forces came from.")
    findings.assumptions.append(Note(text, "loads"))
    for index, member in enumerate(structure.members):
        if member.role in (Role.BEAM, Role.PURLIN) and member.deflection_limit != 0:
            findings.members[index].gaps.append(deflection_elsewhere())


def _conclude(
    structure: Structure, findings: Findings, analyses: Analyses | None, forces: Diagrams | None
) -> Verification:
    everywhere = tuple(dict.fromkeys(findings.gaps))
    members = judge_members(structure, findings, everywhere)
    guesses = tuple(note for note in everywhere if not is_caution(note))
    checks = judge_checks(findings.checks, members, guesses)
    return Verification(
        structure=structure,
        status=judge_structure(members, checks),
        members=members,
        checks=checks,
        records=findings.records,
        guesses=guesses,
        assumptions=tuple(dict.fromkeys(findings.assumptions)),
        warnings=tuple(dict.fromkeys(findings.warnings)),
        analyses=analyses,
        design_forces=forces,
        questions=open_questions(members, guesses, checks),
    )
