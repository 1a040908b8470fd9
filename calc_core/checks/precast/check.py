"""After the analysis: connections, design forces and the global stability of concrete frames."""

from calc_core.analysis.direct import cracked_factors
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.precast.connections import check_connections
from calc_core.checks.precast.corbels import check_seats
from calc_core.checks.precast.forces import record_forces
from calc_core.checks.precast.prepare import Prepared
from calc_core.checks.precast.stability import check_global_stability
from calc_core.model.options import Options
from calc_core.results import Findings


def check_precast(
    prepared: Prepared,
    analyses: Analyses | None,
    forces: Diagrams | None,
    options: Options,
    findings: Findings,
    *,
    recorded: bool = True,
) -> None:
    """``forces`` are the design forces. Without ``analyses``, stability is not ours to judge.

    Unless ``recorded``, the analyses that only fill records are left out.
    """
    if prepared.factors is None:
        return
    structure = prepared.structure
    factors = cracked_factors(structure.members, options)
    amplified = None
    if analyses is not None:
        amplified = check_global_stability(prepared, analyses, options, findings, recorded=recorded)
    check_connections(prepared, factors, analyses, forces, findings)
    if forces is not None:
        check_seats(prepared, forces, findings)
        record_forces(structure, factors, forces, amplified, findings)
