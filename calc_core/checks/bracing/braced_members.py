"""Find what holds each member, and check the members over those lengths."""

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.bracing.lengths import unheld_line
from calc_core.checks.bracing.options import BracingOptions
from calc_core.checks.bracing.reporting import report_braces
from calc_core.checks.bracing.resolution import Resolution
from calc_core.checks.bracing.statements import state_holds
from calc_core.checks.bracing.survey import Survey
from calc_core.checks.chains import find_chains
from calc_core.checks.spans import Line
from calc_core.checks.steel.check import check_steel
from calc_core.checks.steel.members.demand import is_checkable
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Findings


def check_braced_members(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams | None,
    options: Options,
    bracing_options: BracingOptions,
    findings: Findings,
) -> tuple[list[Line], Diagrams | None]:
    """Returns the lines and the forces, brace forces included, that the members were checked on."""
    if analyses is None or not any(is_analysed(m) and is_checkable(m) for m in structure.members):
        lines = [unheld_line(chain) for chain in find_chains(structure.members)]
        check_steel(structure, forces, lines, options.code, findings)
        return lines, forces
    survey = Survey(structure, analyses, forces, options, bracing_options)
    resolution = Resolution(survey, forces, options.code)
    _merge(resolution.findings, findings)
    report_braces(resolution, findings)
    state_holds(resolution, findings)
    return resolution.lines, resolution.loaded.forces


def _merge(found: Findings, findings: Findings) -> None:
    findings.assumptions += found.assumptions
    findings.warnings += found.warnings
    for index, new in found.members.items():
        mine = findings.members[index]
        mine.checks += new.checks
        mine.gaps += new.gaps
        mine.records |= new.records
        mine.unchecked = new.unchecked or mine.unchecked
