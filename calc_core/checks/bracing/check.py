"""Find what holds each steel member, and check the members and their braces together."""

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.method import Bracing
from calc_core.checks.bracing.options import BracingOptions
from calc_core.checks.bracing.report.braces import report_braces
from calc_core.checks.bracing.report.statements import state_holds
from calc_core.checks.bracing.slenderness import judge_slenderness
from calc_core.checks.bracing.strength import BraceStrength
from calc_core.checks.chains import find_chains
from calc_core.checks.held_lengths import record_lengths
from calc_core.checks.spans import Line, MemberCheck, is_checkable, line_of
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Findings


def check_braced(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams | None,
    options: Options,
    choices: BracingOptions,
    check_members: MemberCheck,
    findings: Findings,
) -> tuple[list[Line], Diagrams | None]:
    """Returns every member's buckling lengths, and the forces with the brace forces added."""
    if analyses is None or not any(is_analysed(m) and is_checkable(m) for m in structure.members):
        lines = [line_of(chain) for chain in find_chains(structure.members)]
        check_members(forces, lines, findings)
        return lines, forces
    bracing = Bracing(Survey(structure, analyses, forces, options, choices), check_members)
    strength = BraceStrength(bracing)
    judge_slenderness(bracing, strength.found)
    findings.assumptions += strength.found.assumptions
    findings.warnings += strength.found.warnings
    for index, found in strength.found.members.items():
        mine = findings.members[index]
        mine.checks += found.checks
        mine.gaps += found.gaps
        mine.records |= found.records
        mine.unchecked = found.unchecked or mine.unchecked
    report_braces(bracing, strength, findings)
    state_holds(bracing, findings)
    record_lengths(structure.members, bracing.lines, findings)
    return bracing.lines, strength.forces
