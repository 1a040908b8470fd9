"""Service limit states: the deflection of beams and the drift of the floors."""

from calc_core.analysis.solution import Analyses
from calc_core.checks.service.deflection import check_deflection
from calc_core.checks.service.drift import check_drift
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Findings


def check_service(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    check_deflection(structure, analyses, options, findings)
    check_drift(structure, analyses, options, findings)
