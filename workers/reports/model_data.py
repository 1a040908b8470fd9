"""What the viewer draws: the frame, its bodies, its loads and how it responds to them.

Points are measured from the middle of the model, which may be far from the origin.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, MOMENT_MINOR, SHEAR_MAJOR, Solution
from calc_core.arrays import Floats
from calc_core.loading.span_marks import span_marks
from calc_core.model.loads import LoadCase
from calc_core.model.member import Identity, Member
from calc_core.model.structure import Structure
from calc_core.results import Verification
from workers.reports.packing import as_table, member_lines, packed

_MOST_LOADS = 100_000  # later load cases are left out, to keep the report small
_MOST_STATIONS = 60_000  # likewise, of all responses but the first
_GOVERNING = 3  # ultimate combinations
_FORCES = [AXIAL, SHEAR_MAJOR, MOMENT_MAJOR, MOMENT_MINOR]
_STILL = 0.005  # of a mode's greatest movement
_SHORT = 32767

Json = dict[str, Any]


def model_data(verification: Verification) -> Json:
    structure = verification.structure
    members = structure.members
    lines = member_lines(members)
    origin = np.round(np.median(lines[:, 0], axis=0)) if members else np.zeros(3)
    lines[:, :2] -= origin
    return {
        "origin": origin,
        "lines": packed(lines),
        "hinges": {str(i): at for i, member in enumerate(members) if (at := _hinges(member))},
        "supports": list(_supports(structure, origin)),
        "panels": list(_panels(structure, origin)),
        "levels": [(level.name, level.elevation - origin[2]) for level in structure.levels],
        "bodies": _bodies(structure, origin),
        "loads": list(_loads(structure, origin)),
        "spans": (span_marks(structure) - [origin, np.zeros(3)]).round(3),
        "modes": list(_modes(verification)),
        "responses": list(_responses(verification)),
    }


def _local(points: Any, origin: Floats) -> Floats:
    moved: Floats = np.asarray(points, dtype=float) - origin
    return moved.round(3)


def _named(identity: Identity) -> Json:
    return {"stepId": identity.step_id, "globalId": identity.global_id, "name": identity.label}


def _hinges(member: Member) -> list[float]:
    return [joint.at for joint in member.joints if joint.hinged]


def _supports(structure: Structure, origin: Floats) -> Iterator[tuple[Any, ...]]:
    """Point, springs, and the member by which settings name it, with the end if it has several."""
    held = {support.node for support in structure.supports}
    owners: defaultdict[int, list[tuple[int, Member, float]]] = defaultdict(list)
    for member in structure.members:
        joints = [joint for joint in member.joints if joint.node in held]
        for joint in joints:
            owners[joint.node].append((len(joints), member, joint.at))
    for support in structure.supports:
        named = None
        if own := owners[support.node]:
            count, member, at = min(own, key=lambda each: each[0])
            end = {0.0: "start", 1.0: "end"}.get(round(at / (member.length or 1), 2))
            if count == 1 or end:
                named = _named(member.identity) | {"at": end if count > 1 else None}
        yield _local(structure.nodes[support.node], origin), support.stiffness, named


def _panels(structure: Structure, origin: Floats) -> Iterator[Json]:
    for panel in structure.panels:
        if panel.outline:
            yield _named(panel.identity) | {
                "outline": _local(panel.outline, origin),
                "kind": panel.kind,
                "thickness": round(panel.thickness, 3),
            }


def _bodies(structure: Structure, origin: Floats) -> Json:
    """Boxes, each as its centre and three half sides: round each stretch, and each other body."""
    owners, boxes = [], []
    for member in structure.members:
        if (body := member.body) is None:
            continue
        (ax, ay, az), (ux, uy, uz) = body.axis, body.up
        across = (uy * az - uz * ay, uz * ax - ux * az, ux * ay - uy * ax)
        for stretch in body.stretches:
            cut = max(stretch.first, stretch.last, key=lambda each: each.area)
            owners.append(member.identity.step_id)
            low, high = (stretch.start, *cut.low), (stretch.end, *cut.high)
            boxes.append((body.origin, body.axis, across, body.up, low, high))
    for thing in structure.evidence.things if structure.evidence else ():
        x, y, z = thing.half
        owners.append(thing.identity.step_id)
        boxes.append((thing.centre, *thing.axes, (-x, -y, -z), thing.half))
    start, *sides, lows, highs = np.array(boxes, dtype=float).reshape(-1, 6, 3).swapaxes(0, 1)
    axes = np.stack(sides, axis=1)
    centres = start - origin + np.einsum("bi,bij->bj", (lows + highs) / 2, axes)
    halves = axes * ((highs - lows) / 2)[:, :, None]
    return {"owners": owners, "boxes": packed(np.concatenate([centres[:, None], halves], axis=1))}


def _loads(structure: Structure, origin: Floats) -> Iterator[Json]:
    room = _MOST_LOADS
    for case in structure.cases:
        count = len(case.line_loads) + len(case.point_loads) + len(case.node_loads)
        if count and not case.pattern and (count <= room or room == _MOST_LOADS):
            room -= count
            yield _case(case, structure, origin)


def _case(case: LoadCase, structure: Structure, origin: Floats) -> Json:
    at_nodes = np.array(
        [(structure.nodes[load.node], load.force) for load in case.node_loads], dtype=float
    ).reshape(-1, 2, 3)
    at_nodes[:, 0] -= origin
    lines = ((q.member, q.start, q.end, *q.at_start, *q.at_end) for q in case.line_loads)
    return {
        "name": case.name,
        "lines": packed(as_table(lines, 9)),
        "points": packed([(load.member, load.at, *load.force) for load in case.point_loads]),
        "nodes": packed(at_nodes),
    }


def _modes(verification: Verification) -> Iterator[Json]:
    analyses = verification.analyses
    for mode in (analyses.buckling, *analyses.buckled[:_GOVERNING]) if analyses else ():
        if mode and mode.shape is not None:
            moving = np.abs(mode.shape[:, 2:]).max(axis=1) > _STILL
            kept = np.isin(mode.shape[:, 0], mode.shape[moving, 0])
            yield {
                "name": mode.combination,
                "factor": mode.factor,
                "drivers": mode.members,
                "stations": packed(mode.shape[kept]),
            }


def _responses(verification: Verification) -> Iterator[Json]:
    """The combinations that govern most members, and then the load cases."""
    if (analyses := verification.analyses) is None:
        return
    uses = Counter(r.governing.combination for r in verification.members if r.governing)
    ultimate, cases = analyses.ultimate, analyses.cases
    rows = np.flatnonzero(ultimate.stable).tolist()
    rows.sort(key=lambda row: -uses[ultimate.combinations[row].name])
    idle = {case.name for case in verification.structure.cases if case.pattern}
    wanted = [(ultimate, row) for row in rows[:_GOVERNING]]
    wanted[1:1] = [
        (cases, row)
        for row in np.flatnonzero(cases.stable).tolist()
        if cases.combinations[row].name not in idle
    ]
    room = _MOST_STATIONS
    for solution, row in wanted:
        yield _response(solution, row)
        if (room := room - solution.diagrams.x.shape[1]) <= 0:
            return


def _response(solution: Solution, row: int) -> Json:
    """At each station: distance, four forces and three local movements, in 16 bits each."""
    diagrams = solution.diagrams
    forces = diagrams.forces[row]
    columns = (diagrams.x[row], *(forces[:, k] for k in _FORCES), *solution.deflections[row].T)
    table, steps = np.empty((len(forces), len(columns)), "<i2"), np.empty(len(columns))
    for k, column in enumerate(columns):
        finite = np.where(np.isfinite(column), column, 0.0).astype(float)
        steps[k] = np.abs(finite).max(initial=1e-12) / _SHORT
        table[:, k] = (finite / steps[k]).round()
    return {
        "name": solution.combinations[row].name,
        "first": packed(diagrams.first),
        "steps": steps,
        "stations": memoryview(table.tobytes()),
    }
