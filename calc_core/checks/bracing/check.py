"""Find what holds each member against buckling, and check the braces that do."""

from dataclasses import dataclass

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.bracing.buckling.lines import unheld_line
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.options import BracingOptions
from calc_core.checks.bracing.report.braces import report_braces
from calc_core.checks.bracing.report.statements import excuse_slender_braces, state_holds
from calc_core.checks.bracing.resolution import Resolution
from calc_core.checks.chains import find_chains
from calc_core.checks.spans import Line, MemberCheck, is_checkable
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Findings


@dataclass(frozen=True)
class Bracing:
    """What the members are to be checked on."""

    lines: list[Line]  # every member's buckling lengths
    forces: Diagrams | None  # the design forces, with the brace forces added
    resolution: Resolution | None = None


def find_bracing(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams | None,
    options: Options,
    bracing_options: BracingOptions,
    check_members: MemberCheck,
) -> Bracing:
    """``check_members`` tells whether a brace is strong enough to count."""
    if analyses is None or not any(is_analysed(m) and is_checkable(m) for m in structure.members):
        return Bracing([unheld_line(chain) for chain in find_chains(structure.members)], forces)
    survey = Survey(structure, analyses, forces, options, bracing_options)
    resolution = Resolution(survey, forces, check_members)
    return Bracing(resolution.lines, resolution.loaded.forces, resolution)


def report_bracing(bracing: Bracing, findings: Findings) -> None:
    """Add the checks of the braces, and say what holds each member."""
    if bracing.resolution is not None:
        excuse_slender_braces(bracing.resolution, findings)
        report_braces(bracing.resolution, findings)
        state_holds(bracing.resolution, findings)
