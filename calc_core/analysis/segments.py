"""Elements cut wherever a load starts, stops or stands, and every load case on those segments."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from calc_core.analysis.freedoms import matrix
from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.loads import LoadCase
from calc_core.ragged import firsts, spread

_STEPS = 1 << 20  # places along an element that are told apart


@dataclass(frozen=True, slots=True)
class Segments:
    """Places are shares of the element's length. Loads are along ``Mesh.directions``.

    Each element has one break more than it has segments: segment s starts at break s + element.
    """

    element: Ints
    first: Ints  # (elements + 1,)
    start: Floats
    width: Floats
    flexible: Bools
    total: sparse.csr_array  # (elements, segments): sums over each element
    before: sparse.csr_array  # (segments, segments): sums over the earlier ones of its element
    line: sparse.csr_array  # (6 * segments, cases): force per share at the start, then its slope
    point: sparse.csr_array  # (6 * breaks, cases)
    heat: sparse.csr_array  # (elements, cases)
    node: sparse.csr_array  # (6 * nodes, cases), in world axes
    loaded: Bools  # (2, elements): some case bends it between its ends, in this plane

    def __len__(self) -> int:
        return len(self.element)

    def of(self, elements: slice) -> slice:
        return slice(int(self.first[elements.start]), int(self.first[elements.stop]))


def cut_segments(mesh: Mesh, cases: Sequence[LoadCase]) -> Segments:
    count, directions = len(mesh), mesh.directions
    on, line_case, reach, intensity = _line_loads(mesh, cases)
    under, point_case, place, actions = _point_loads(mesh, cases)
    each = np.arange(count).repeat(2)
    owners = np.concatenate([each, each, on.repeat(2), under])
    shares = np.concatenate(
        [np.tile([0.0, 1.0], count), mesh.flexible.ravel(), reach.ravel(), place]
    )
    keys = owners * (_STEPS + 1) + np.round(shares * _STEPS).astype(np.int64)
    _, chosen, number = np.unique(keys, return_index=True, return_inverse=True)
    breaks = shares[chosen]
    counts = np.bincount(owners[chosen], minlength=count) - 1
    element, rank = spread(counts)
    size = len(element)
    start = breaks[np.arange(size) + element]
    width = breaks[np.arange(size) + element + 1] - start

    covered = number[4 * count : 4 * count + 2 * len(on)].reshape(-1, 2)
    load, step = spread(covered[:, 1] - covered[:, 0])
    segment = covered[load, 0] - on[load] + step
    local = np.einsum("lij,lkj->lki", directions[on, :3], intensity) * mesh.span[on, None, None]
    slope = ((local[:, 1] - local[:, 0]) / (reach[:, 1:] - reach[:, :1]))[load]
    line = np.hstack([local[load, 0] + slope * (start[segment] - reach[load, 0])[:, None], slope])
    point = np.einsum("lij,lij->li", directions[under], actions.reshape(-1, 2, 3).repeat(3, axis=1))
    at_break = number[4 * count + 2 * len(on) :]

    loaded = np.zeros((count, 2), dtype=bool)
    np.logical_or.at(loaded, on, _across(np.abs(local).sum(axis=1)))
    np.logical_or.at(loaded, under, _across(np.abs(point[:, :3]) + np.abs(point[:, 3:])))
    later, earlier = spread(rank)
    middle, six, one = start + width / 2, np.arange(6), np.ones(1)
    return Segments(
        element=element,
        first=firsts(counts),
        start=start,
        width=width,
        flexible=(middle > mesh.flexible[element, 0]) & (middle < mesh.flexible[element, 1]),
        total=matrix(one, element, np.arange(size), (count, size)),
        before=matrix(one, later, later - 1 - earlier, (size, size)),
        line=matrix(
            line, six * size + segment[:, None], line_case[load, None], (6 * size, len(cases))
        ),
        point=matrix(
            point,
            six * len(breaks) + at_break[:, None],
            point_case[:, None],
            (6 * len(breaks), len(cases)),
        ),
        heat=_heat(mesh, cases),
        node=_node_loads(mesh, cases),
        loaded=loaded.T & ~mesh.tension_only,
    )


def _across(sizes: Floats) -> Bools:
    result: Bools = sizes[:, 1:] > 1e-6 * sizes.sum(axis=1, keepdims=True)
    return result


def _on_elements(mesh: Mesh, rows: Sequence[tuple[float, ...]], width: int) -> tuple[Floats, Ints]:
    """Rows that begin with a member, repeated for each of its elements; and those elements."""
    table = np.array(rows, dtype=float).reshape(-1, width)
    member = table[:, 0].astype(np.intp)
    row, rank = spread(np.diff(mesh.first)[member])
    return table[row], mesh.first[member[row]] + rank


def _line_loads(mesh: Mesh, cases: Sequence[LoadCase]) -> tuple[Ints, Ints, Floats, Floats]:
    """Element, case, the two places and the two intensities of each piece of line load."""
    rows = [
        (load.member, number, load.start, load.end, *load.at_start, *load.at_end)
        for number, case in enumerate(cases)
        for load in case.line_loads
    ]
    table, element = _on_elements(mesh, rows, 10)
    origin, span = mesh.start[element, None], mesh.span[element, None]
    reach = np.clip(np.sort(table[:, 2:4], axis=1) - origin, 0.0, span)
    kept = reach[:, 1] - reach[:, 0] > 1e-9
    table, element, reach = table[kept], element[kept], reach[kept]
    origin, span = origin[kept], span[kept]
    share = ((origin + reach - table[:, 2:3]) / (table[:, 3:4] - table[:, 2:3]))[:, :, None]
    intensity = table[:, None, 4:7] * (1 - share) + table[:, None, 7:] * share
    return element, table[:, 1].astype(np.intp), reach / span, intensity


def _point_loads(mesh: Mesh, cases: Sequence[LoadCase]) -> tuple[Ints, Ints, Floats, Floats]:
    """Element, case, place, and force and moment of each point load."""
    rows = [
        (load.member, number, load.at, *load.force, *load.moment)
        for number, case in enumerate(cases)
        for load in case.point_loads
    ]
    table, element = _on_elements(mesh, rows, 9)
    member, at = mesh.member[element], table[:, 2]
    following = np.append(mesh.start, np.inf)[element + 1]
    kept = (at >= mesh.start[element]) | (element == mesh.first[member])
    kept &= (at < following) | (element == mesh.first[member + 1] - 1)
    table, element = table[kept], element[kept]
    place = (table[:, 2] - mesh.start[element]) / np.maximum(mesh.span[element], 1e-12)
    return element, table[:, 1].astype(np.intp), np.clip(place, 0.0, 1.0), table[:, 3:]


def _heat(mesh: Mesh, cases: Sequence[LoadCase]) -> sparse.csr_array:
    rows = [
        (load.member, number, load.change)
        for number, case in enumerate(cases)
        for load in case.thermal_loads
    ]
    table, element = _on_elements(mesh, rows, 3)
    return matrix(table[:, 2], element, table[:, 1].astype(np.intp), (len(mesh), len(cases)))


def _node_loads(mesh: Mesh, cases: Sequence[LoadCase]) -> sparse.csr_array:
    rows = [
        (load.node, number, *load.force, *load.moment)
        for number, case in enumerate(cases)
        for load in case.node_loads
    ]
    table = np.array(rows, dtype=float).reshape(-1, 8)
    node, case = table[:, :1].astype(np.intp), table[:, 1:2].astype(np.intp)
    return matrix(table[:, 2:], 6 * node + np.arange(6), case, (6 * len(mesh.points), len(cases)))
