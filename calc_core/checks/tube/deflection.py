"""The sway of a framed tube by the membrane method, beside that of the frame analysis."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from calc_core.analysis.solution import Analyses
from calc_core.checks.service.drift import drift_factors, drift_limits
from calc_core.checks.tube import membrane
from calc_core.checks.tube.comparison import Comparison
from calc_core.checks.tube.faces import Faces
from calc_core.checks.tube.recognition import Perimeter, find_tube
from calc_core.codes.kwan import METHOD
from calc_core.messages import Note, OutOfRangeError, say
from calc_core.model.member import Role
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, Record, Status, status_of
from calc_core.sheets import Step

_POOR_FIT = 0.1
_UNITS = membrane.UNITS | {"frame_top": "m", "frame": "m", "limit": "m", "frame_force": "N"}

Row = dict[str, Any]


def check_tube(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    """Adds nothing unless the structure is a framed tube, or nearly one."""
    try:
        perimeter = find_tube(structure)
        if perimeter is None:
            return
        faces = Faces(structure.members, perimeter)
        comparison = Comparison(structure, analyses, perimeter, faces)
    except OutOfRangeError as why:
        text = say("The building is not checked as a framed tube, because {why}", why=why)
        findings.warnings.append(Note(text))
        return
    limits = drift_limits(structure, options)
    limit = float(perimeter.z[-1] - perimeter.z[0]) / limits.total
    factors = np.abs(drift_factors(structure, analyses)).max(axis=0, initial=0.0)
    rows = [_rated(row, float(factors[case]), limit) for case, row in comparison.lateral_cases()]
    rows.sort(key=lambda row: (-round(row["utilisation"] or 0.0, 9), -round(_top(row), 9)))

    described = faces.description()
    worst = {k: v for row in rows[:1] for k, v in row.items() if not isinstance(v, dict)}
    values = {"method": METHOD, **described.values, **worst, "cases": rows}
    findings.records["tube"] = Record(values, {**described.units, **_UNITS})
    findings.assumptions += _about_the_tube(structure, perimeter, faces)
    findings.assumptions += _about_the_loads(rows)
    if worst:
        findings.checks.append(_check(worst, f"{limits.clause}; {METHOD}"))


_STEPS = (
    Step("demand", "service_factor * abs(frame_top)"),
    Step("demand", "service_factor * abs(membrane_top)"),
)


def _top(row: Row) -> float:
    return float(row["membrane_top"] if row["frame_top"] is None else row["frame_top"])


def _rated(row: Row, factor: float, limit: float) -> Row:
    """The membrane's figure is on the unsafe side, so alone it can fail a tube but not pass it."""
    used = factor * abs(_top(row)) / limit if factor else None
    status = Status.NOT_CHECKED if used is None else status_of(used)
    if status is Status.PASS and row["frame_top"] is None:
        status = Status.PARTIAL
    rating = {"service_factor": factor, "limit": limit, "utilisation": used, "status": status.value}
    return row | rating


def _check(row: Row, clause: str) -> Check:
    status = Status(row["status"])
    check = Check(
        id="tube_deflection",
        clause=clause,
        combination=row["case"],
        demand=abs(_top(row)) * (row["service_factor"] or 1.0),
        capacity=row["limit"],
        utilisation=row["utilisation"],
        status=status,
        unit="m",
        working=Record(row, _UNITS, _STEPS),
    )
    if status is Status.NOT_CHECKED:
        note = Note(say("No service combination holds a lateral load"), "combinations")
        return replace(check, remedy=str(note))
    if status is Status.PARTIAL:
        text = say("The frame analysis gave no sway, and the membrane method underestimates it")
        return replace(check, remedy=text)
    return check


def _about_the_tube(structure: Structure, perimeter: Perimeter, faces: Faces) -> Iterator[Note]:
    text = say(
        "The building is a framed tube. The membrane method counts the size of its joints and "
        "runs stiff, so the verdict on its sway takes the frame analysis"
    )
    yield Note(text, "analysis.joint_size")
    if faces.vary_with_height:
        text = say(
            "The tube's sections or storey heights change with height, so the membrane method "
            "is integrated storey by storey"
        )
        yield Note(text)
    if faces.vary_in_a_face:
        yield Note(say("The tube's sections vary within a storey: its faces take their mean"))
    own = set(perimeter.columns.flat)
    upright = (Role.COLUMN, Role.WALL, Role.BRACE)
    if any(m.role in upright and k not in own for k, m in enumerate(structure.members)):
        yield Note(say("The membrane method leaves out the frames and walls inside the tube"))
    feet = {joint.node for k in perimeter.columns[0] for joint in structure.members[k].joints}
    if any(s.node in feet and min(s.stiffness) < math.inf for s in structure.supports):
        yield Note(say("The membrane method takes the tube's columns as fixed at the base"))
    rigid = structure.rigid_floor_nodes()
    if not rigid.issuperset(perimeter.heads.flat):
        text = say(
            "The membrane method takes every floor as rigid, and the frame analysis does not"
        )
        yield Note(text, "analysis.diaphragms")


def _about_the_loads(rows: list[Row]) -> Iterator[Note]:
    for axis in sorted({"x", "y"} - {row["direction"] for row in rows}):
        yield Note(say("No load case pushes the tube along its {axis}", axis=axis), "wind")
    if poor := dict.fromkeys(row["case"] for row in rows if row["fit_error"] > _POOR_FIT):
        text = say(
            "Point, uniform and triangular loads fit {names} poorly, so the membrane method is "
            "only a rough guide there",
            names=", ".join(poor),
        )
        yield Note(text)
