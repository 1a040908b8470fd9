"""The figures that the scripts of the calculation report draw: cases, supports and wind."""

from typing import Any

import numpy as np

from calc_core.analysis.solution import Solution
from calc_core.codes.nbr6123.pressure import profile_of
from calc_core.model.structure import Structure
from calc_core.results import Verification
from workers.reports.packing import packed

Json = dict[str, Any]


def memo_figures(verification: Verification) -> Json:
    structure, analyses = verification.structure, verification.analyses
    wind = verification.records.get("wind")
    terrain = wind.values["terrain"] if wind else None
    totals = {}
    if analyses:
        names = (case.name for case in analyses.cases.combinations)
        totals = dict(zip(names, analyses.cases.applied.sum(axis=1).tolist(), strict=True))
    return {
        "cases": [
            {"name": case.name, "action": case.action, "total": totals.get(case.name)}
            | {"pattern": case.pattern, "self_weight": any(case.self_weight)}
            for case in structure.cases
        ],
        "supports": _supports(structure),
        "envelope": _envelope(analyses.ultimate) if analyses else None,
        "wind_profiles": terrain and {size: profile_of(terrain, size)._asdict() for size in "ABC"},
    }


def _supports(structure: Structure) -> list[Json]:
    """Each is named after the most upright member that it holds."""
    members = structure.members
    rising = sorted(range(len(members)), key=lambda k: _rise(structure, k))
    standing = {joint.node: index for index in rising for joint in members[index].joints}
    return [
        {"member": standing.get(support.node), "at": structure.nodes[support.node]}
        for support in structure.supports
    ]


def _rise(structure: Structure, index: int) -> float:
    member = structure.members[index]
    return abs(member.end[2] - member.start[2]) / (member.length or 1.0)


def _envelope(ultimate: Solution) -> Json | None:
    """For each support, the whole reaction where Fz is greatest and least, and H and M greatest."""
    stable = np.flatnonzero(ultimate.stable)
    if not len(stable):
        return None
    reactions = ultimate.reactions[stable]
    fx, fy, fz, mx, my, _ = np.moveaxis(reactions, 2, 0)
    rows = np.stack([fz, -fz, np.hypot(fx, fy), np.hypot(mx, my)]).argmax(axis=1).T
    return {
        "names": [ultimate.combinations[row].name for row in stable.tolist()],
        "rows": rows.tolist(),
        "values": packed(reactions[rows, np.arange(len(rows))[:, None]]),
        "whole": len(stable) == len(ultimate.stable),
    }
