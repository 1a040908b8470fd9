"""The loads on each member and where they came from, packed for page/loads.js."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from calc_core.analysis.solution import Solution
from calc_core.arrays import ZERO, Vector, unit
from calc_core.model.loads import Action, LineLoad, LoadCase, NodeLoad, Origin, PointLoad
from calc_core.model.structure import Structure
from workers.reports.packing import as_table, member_lines, packed

Json = dict[str, Any]

_ORIGINS = {origin: number for number, origin in enumerate(Origin)}
_IN_PIECES = (Origin.OWN_WEIGHT, Origin.CARRIED)  # those of a member never overlap


class Form(IntEnum):
    LINE = 0
    POINT = 1
    JOINT = 2
    MOMENT = 3
    THERMAL = 4


class _Row(NamedTuple):
    member: int
    case: int
    origin: int
    form: Form
    start: float
    end: float
    least: float  # intensity, or the change of temperature
    greatest: float
    x: float  # of the resultant, in world axes
    y: float
    z: float


class _Bearer(NamedTuple):
    member: int
    at: float


def member_loads(structure: Structure, solved: Solution | None) -> Json:
    """Patterns of live load are left out: they only take off what another case puts on."""
    bearers = _bearers(structure)
    cases = ((number, case) for number, case in enumerate(structure.cases) if not case.pattern)
    rows = (row for number, case in cases for row in _rows(number, case, bearers))
    return {
        "fields": _Row._fields,
        "origins": list(Origin),
        "forms": [form.name.lower() for form in Form],
        "rows": packed(as_table(rows, len(_Row._fields))),
        "handed": _handed(structure, solved, bearers) if solved else None,
        "floors": [
            {
                "slabs": [structure.panels[panel].identity.label for panel in surface.panels],
                "carriers": surface.carriers,
            }
            for surface in structure.surfaces
            if surface.panels
        ],
    }


def _bearers(structure: Structure) -> dict[int, _Bearer]:
    """The member that each node is listed under: one that runs through, or else stands under it."""
    best: dict[int, tuple[bool, float, int, float]] = {}
    for index, member in enumerate(structure.members):
        rise = (member.end[2] - member.start[2]) / (member.length or 1.0)
        for place, joint in enumerate(member.joints):
            through, under = 0 < place < len(member.joints) - 1, rise if place else -rise
            ranked = (through, abs(rise) if through else under, index, joint.at)
            best[joint.node] = max(ranked, best.get(joint.node, ranked))
    return {node: _Bearer(index, at) for node, (_, _, index, at) in best.items()}


def _handed(structure: Structure, solved: Solution, bearers: Mapping[int, _Bearer]) -> Json | None:
    """The force that each member end puts on its joint, in the load cases other than wind."""
    members, grounded = structure.members, {support.node for support in structure.supports}
    ends = [
        (index, side, *bearers[joint.node])
        for index, member in enumerate(members)
        for side, joint in enumerate((*member.joints[:1], *member.joints[-1:]))
        if joint.node not in grounded and bearers[joint.node].member != index
    ]
    rows = {each.name: row for row, each in enumerate(solved.combinations) if solved.stable[row]}
    cases = {
        number: rows[case.name]
        for number, case in enumerate(structure.cases)
        if case.name in rows and not (case.pattern or case.action is Action.WIND)
    }
    if not (ends and cases):
        return None
    table = as_table(ends, 4)
    giver, side = table[:, :2].astype(int).T
    start, end, z = member_lines(members)[giver].swapaxes(0, 1)
    x = unit(end - start)
    station = solved.diagrams.first[giver + side] - side
    local = np.array([solved.diagrams.forces[row][station, :3] for row in cases.values()])
    local *= (1 - 2 * side)[:, None]
    forces = np.einsum("cea,aew->ecw", local, np.stack([x, np.cross(z, x), z]))
    return {"cases": list(cases), "ends": packed(table), "forces": packed(forces)}


def _rows(number: int, case: LoadCase, bearers: Mapping[int, _Bearer]) -> Iterator[_Row]:
    pieces = defaultdict(list)
    for load in case.line_loads:
        if load.origin in _IN_PIECES:
            pieces[load.member, load.origin].append(load)
        else:
            yield _line(number, load)
    yield from (_pieced(number, own) for own in pieces.values())
    points: list[tuple[PointLoad | NodeLoad, Form, int, float]] = [
        *((each, Form.POINT, each.member, each.at) for each in case.point_loads),
        *((n, Form.JOINT, *bearers[n.node]) for n in case.node_loads if n.node in bearers),
    ]
    for point, form, member, at in points:
        for own, vector in ((form, point.force), (Form.MOMENT, point.moment)):
            if any(vector):
                yield _Row(member, number, _ORIGINS[point.origin], own, at, at, 0, 0, *vector)
    for heat in case.thermal_loads:
        yield _Row(heat.member, number, -1, Form.THERMAL, 0, 0, heat.change, heat.change, *ZERO)


def _line(case: int, load: LineLoad) -> _Row:
    least, greatest = sorted((math.hypot(*load.at_start), math.hypot(*load.at_end)))
    head = load.member, case, _ORIGINS[load.origin], Form.LINE
    return _Row(*head, load.start, load.end, least, greatest, *_resultant(load))


def _pieced(case: int, pieces: Sequence[LineLoad]) -> _Row:
    if len(pieces) == 1:
        return _line(case, pieces[0])
    sizes = [math.hypot(*q) for piece in pieces for q in (piece.at_start, piece.at_end)]
    start, end = min(piece.start for piece in pieces), max(piece.end for piece in pieces)
    gapped = sum(piece.end - piece.start for piece in pieces) < 0.99 * (end - start)
    x, y, z = map(sum, zip(*map(_resultant, pieces), strict=True))
    member, origin, least = pieces[0].member, _ORIGINS[pieces[0].origin], min(sizes) * (not gapped)
    return _Row(member, case, origin, Form.LINE, start, end, least, max(sizes), x, y, z)


def _resultant(load: LineLoad) -> Vector:
    half, a, b = (load.end - load.start) / 2, load.at_start, load.at_end
    return half * (a[0] + b[0]), half * (a[1] + b[1]), half * (a[2] + b[2])
