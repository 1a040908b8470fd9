"""The sway of the floors in service: from the base, and from one floor to the next."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from calc_core.analysis.direct import is_concrete_frame
from calc_core.analysis.loading import factor_table
from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import Analyses, Solution
from calc_core.arrays import Floats, Ints
from calc_core.checks.service.runs import column_nodes
from calc_core.codes.serviceability import CONCRETE_DRIFT, FREQUENT_WIND, STEEL_DRIFT, DriftLimits
from calc_core.model.loads import Action
from calc_core.model.options import Options
from calc_core.model.structure import Level, Structure
from calc_core.results import Check, Findings, Record, Status, status_of
from calc_core.sheets import Step

_UNITS = dict.fromkeys(("elevation", "height", "sway", "drift", "allowed"), "m")
_SAME_COLUMN = 1.0  # m in plan


def check_drift(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    service = analyses.service
    storeys = list(_storeys(structure, service))
    if not storeys:
        return
    limits, moved = drift_limits(structure, options), service.displacements
    if is_concrete_frame(structure.members):
        moved = np.tensordot(drift_factors(structure, analyses), analyses.cases.displacements, 1)
    solved = np.flatnonzero(service.diagrams.known.any(axis=1))
    names = [service.diagrams.names[row] for row in solved]
    moved, base = moved[solved, :, :2], structure.levels[0]
    footing = moved[:, list(base.nodes)].mean(axis=1, keepdims=True) if base.nodes else 0.0
    total_limit, storey_limit = limits.total, limits.storey
    *_, (_, _, under_roof, _) = storeys
    if len(storeys) == 1 or (len(storeys) == 2 and (under_roof < 0).mean() > 0.5):  # a mezzanine
        total_limit, storey_limit = limits.one_storey, options.storey_drift or limits.one_storey

    rows, tops = [], []
    for level, nodes, below, heights in storeys:
        sways = np.linalg.norm(moved[:, nodes] - footing, axis=2).max(axis=1)
        under = np.where(below[:, None] < 0, footing, moved[:, below])
        drifts = np.linalg.norm(moved[:, nodes] - under, axis=2)
        worst, column = np.unravel_index(np.argmax(drifts / heights), drifts.shape)
        row = _rated(drifts[worst, column], heights[column], storey_limit, names[worst])
        rows.append({"name": level.name, "elevation": level.elevation, "sway": sways.max(), **row})
        tops.append((sways.max(), names[int(sways.argmax())]))
    sway, name = max(tops)
    total = _rated(sway, storeys[-1][0].elevation - base.elevation, total_limit, name)
    for row in rows:
        row["sway"] = float(row["sway"])
    findings.records["drift"] = Record({"total": total, "storeys": rows}, _UNITS)
    governing = max(
        [total, *rows], key=lambda row: row["utilisation"] * (1 + 1e-9 * (row is total))
    )
    check = _check(limits.clause, governing)
    if check.status is Status.PASS and not service.stable.all():
        check = replace(check, status=Status.PARTIAL)
    findings.checks.append(check)


def drift_limits(structure: Structure, options: Options) -> DriftLimits:
    """The code's limits for the frame's material, or those of the settings."""
    code = CONCRETE_DRIFT if is_concrete_frame(structure.members) else STEEL_DRIFT[options.code]
    return DriftLimits(
        code.clause,
        one_storey=options.total_drift or code.one_storey,
        total=options.total_drift or code.total,
        storey=options.storey_drift or code.storey,
    )


def drift_factors(structure: Structure, analyses: Analyses) -> Floats:
    """(service combinations, cases): the factors under which sway is held to its limits.

    The limits on a concrete frame are for horizontal loads alone, with the frequent share of wind.
    """
    factors = factor_table(analyses.service.combinations, len(structure.cases)).T
    if not is_concrete_frame(structure.members):
        return factors
    applied = analyses.cases.applied.sum(axis=1)
    sideways = np.linalg.norm(applied[:, :2], axis=1) > 0.1 * np.abs(applied[:, 2])
    wind = np.array([case.action is Action.WIND for case in structure.cases], dtype=bool)
    frequent = np.array([case.psi[1] if case.psi else FREQUENT_WIND for case in structure.cases])
    return np.where(wind, np.clip(factors, -frequent, frequent), factors * sideways)


def _rated(drift: float, height: float, limit: float, combination: str) -> dict[str, Any]:
    return {
        "height": float(height),
        "drift": float(drift),
        "limit": float(limit),
        "allowed": float(height / limit),
        "utilisation": float(drift * limit / height),
        "combination": combination,
    }


def _check(clause: str, row: dict[str, Any]) -> Check:
    values = {"kind": "total", "height": row["height"], "limit": row["limit"]}
    if "name" in row:
        values |= {"kind": "storey", "storey": row["name"]}
    return Check(
        id="drift",
        clause=clause,
        combination=row["combination"],
        demand=row["drift"],
        capacity=row["allowed"],
        utilisation=row["utilisation"],
        status=status_of(row["utilisation"]),
        unit="m",
        working=Record(values, _UNITS, (Step("capacity", "height / limit"),)),
    )


def _storeys(structure: Structure, service: Solution) -> Iterator[tuple[Level, Ints, Ints, Floats]]:
    """Each level's column heads, the node that each stands on (-1: the base), and their heights.

    A mechanism has none, nor has what falls in a combination in which the rest stands.
    """
    from scipy.spatial import KDTree

    known = service.diagrams.known
    if len(structure.levels) < 2 or not known.any():
        return
    points, (under, over) = np.array(structure.nodes), column_nodes(structure)
    for index in np.flatnonzero(~known[known.any(axis=1)].all(axis=0)).tolist():
        if is_analysed(member := structure.members[index]):
            under[[joint.node for joint in member.joints]] = False
    feet: list[Ints] = []
    for lower, level in pairwise(structure.levels):
        feet.insert(0, np.array([node for node in lower.nodes if over[node]], dtype=np.intp))
        nodes = np.array([node for node in level.nodes if under[node]], dtype=np.intp)
        below = np.full(len(nodes), -1)
        for floor in feet:
            if len(floor) and (loose := np.flatnonzero(below < 0)).size:
                gap, nearest = KDTree(points[floor, :2]).query(points[nodes[loose], :2])
                below[loose] = np.where(gap < _SAME_COLUMN, floor[nearest], -1)
        foot = np.where(below < 0, structure.levels[0].elevation, points[below, 2])
        tall = points[nodes, 2] - foot > 0.5
        if tall.any():
            yield level, nodes[tall], below[tall], (points[nodes, 2] - foot)[tall]
