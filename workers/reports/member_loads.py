"""The loads on each member and where they came from, packed for page/loads.js."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from calc_core.arrays import ZERO, Vector
from calc_core.model.loads import LineLoad, LoadCase, Origin
from calc_core.model.structure import Structure
from workers.reports.packing import packed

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


def member_loads(structure: Structure) -> dict[str, Any]:
    """Patterns of live load are left out: they only take off what another case puts on."""
    joints = defaultdict(list)
    for index, member in enumerate(structure.members):
        for joint in member.joints:
            joints[joint.node].append((index, joint.at))
    cases = ((number, case) for number, case in enumerate(structure.cases) if not case.pattern)
    rows = [row for number, case in cases for row in _rows(number, case, joints)]
    return {
        "fields": _Row._fields,
        "origins": list(Origin),
        "forms": [form.name.lower() for form in Form],
        "rows": packed(rows),
        "floors": [
            {
                "slabs": [structure.panels[panel].identity.label for panel in surface.panels],
                "carriers": surface.carriers,
            }
            for surface in structure.surfaces
            if surface.panels
        ],
    }


def _rows(
    number: int, case: LoadCase, joints: Mapping[int, Sequence[tuple[int, float]]]
) -> Iterator[_Row]:
    pieces = defaultdict(list)
    for load in case.line_loads:
        if load.origin in _IN_PIECES:
            pieces[load.member, load.origin].append(load)
        else:
            yield _line(number, [load])
    yield from (_line(number, own) for own in pieces.values())
    points = [(each, Form.POINT, each.member, each.at) for each in case.point_loads]
    nodal = [(each, Form.JOINT, *at) for each in case.node_loads for at in joints[each.node]]
    for point, form, member, at in (*points, *nodal):
        for own, vector in ((form, point.force), (Form.MOMENT, point.moment)):
            if any(vector):
                yield _Row(member, number, _ORIGINS[point.origin], own, at, at, 0, 0, *vector)
    for heat in case.thermal_loads:
        yield _Row(heat.member, number, -1, Form.THERMAL, 0, 0, heat.change, heat.change, *ZERO)


def _line(case: int, pieces: Sequence[LineLoad]) -> _Row:
    sizes = [math.hypot(*q) for piece in pieces for q in (piece.at_start, piece.at_end)]
    start, end = min(piece.start for piece in pieces), max(piece.end for piece in pieces)
    gapped = sum(piece.end - piece.start for piece in pieces) < 0.99 * (end - start)
    x, y, z = map(sum, zip(*map(_resultant, pieces), strict=True))
    member, origin, least = pieces[0].member, _ORIGINS[pieces[0].origin], min(sizes) * (not gapped)
    return _Row(member, case, origin, Form.LINE, start, end, least, max(sizes), x, y, z)


def _resultant(load: LineLoad) -> Vector:
    half, a, b = (load.end - load.start) / 2, load.at_start, load.at_end
    return half * (a[0] + b[0]), half * (a[1] + b[1]), half * (a[2] + b[2])
