"""Whether the concrete columns stand as cantilevers along one of the building's axes."""

from collections.abc import Sequence

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.plane import normal_of_plane
from calc_core.arrays import Floats
from calc_core.checks.precast.pushes import building_axes
from calc_core.checks.precast.spans import Bearing, Span, find_spans
from calc_core.checks.precast.springs import alpha_r_at
from calc_core.codes import nbr9062
from calc_core.geometry import frame as layout
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure

Framing = dict[str, list[Span]]
"""Along each axis, the spans of any material that reach the columns above the ground."""

_GROUND_BEAM = 0.5  # m above the lowest foot, or the base
_ALONG = 0.5  # cosine


def find_framing(structure: Structure, columns: Sequence[int], spans: Sequence[Span]) -> Framing:
    """``spans`` are those that have been found already."""
    members = structure.members
    if not (standing := [members[index] for index in columns if is_analysed(members[index])]):
        return {}
    feet = min(min(column.start[2], column.end[2]) for column in standing)
    ground = max([feet, *(level.elevation for level in structure.levels[:1])]) + _GROUND_BEAM
    nodes = {j.node for c in standing for j in c.joints if structure.nodes[j.node][2] > ground}
    if not nodes:
        return {}
    beams = {
        index
        for index, m in enumerate(members)
        if m.role is Role.BEAM and is_analysed(m) and any(j.node in nodes for j in m.joints)
    }
    if others := beams - {index for span in spans for index, _ in span.pieces}:
        spans = [*spans, *find_spans(structure, sorted(others))]
    spans = [span for span in spans if any(index in beams for index, _ in span.pieces)]
    first = [members[span.pieces[0][0]] for span in spans]
    runs = np.array([np.subtract(m.end[:2], m.start[:2]) / m.length for m in first]).reshape(-1, 2)
    normal = normal_of_plane(structure)
    return {
        axis: [spans[k] for k in np.flatnonzero(np.abs(runs @ way) > _ALONG)]
        for axis, way in building_axes(layout.Frame(structure).axes, normal).items()
    }


def pinned_axes(members: Sequence[Member], factors: Floats, framing: Framing) -> list[str]:
    """Those along which no beam restrains the columns."""
    return [
        axis
        for axis, spans in framing.items()
        if not any(restrains(members, factors, span) for span in spans)
    ]


def restrains(members: Sequence[Member], factors: Floats, span: Span) -> bool:
    return span.runs_on or any(
        nbr9062.connection_class(alpha_r_at(members, factors, span, side)) != "pinned"
        for side in (0, 1)
        if span.bearings[side] is Bearing.COLUMN and min(span.bearings) > Bearing.NOTHING
    )
