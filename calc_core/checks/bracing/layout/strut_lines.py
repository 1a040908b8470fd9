"""Strut lines: stations that struts or a rigid floor make move together, and their diagonals."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from calc_core.analysis.freedoms import matrix
from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.checks.bracing.layout.lines import OBLIQUE, Layout
from calc_core.geometry.groups import components
from calc_core.ragged import greatest, matches

_STRUT, _LACING_STRUT = 0.85, 0.99  # cosines between a member and the direction that it passes on
_LEVEL = 0.5


@dataclass(frozen=True, slots=True)
class StrutLines:
    of: Ints  # (planes, stations)
    count: int
    nodes: sparse.csr_array  # (strut lines + 1, nodes): those of each, and last, of the ground
    on_floor: Bools  # (planes, stations): its own node is held that way by a rigid floor
    ahead: Floats  # (planes, stations): how far along the line the strut line's diagonals reach
    behind: Floats

    def share(self, layout: Layout, seeds: Bools) -> Bools:
        """The stations whose strut line has one of these, acting in about their direction."""
        directions, spans = layout.sideways[seeds], np.zeros((self.count, 3, 3))
        np.add.at(spans, self.of[seeds], directions[:, :, None] * directions[:, None])
        sizes, axes = np.linalg.eigh(spans[used := np.unique(self.of[seeds])])
        kept = sizes > np.minimum(0.1 * sizes[:, -1:], 0.5)
        spans[used] = (axes * kept[:, None]) @ axes.swapaxes(1, 2)
        ways = layout.sideways
        return np.asarray(np.einsum("psi,psij,psj->ps", ways, spans[self.of], ways) > 0.3)


def find_strut_lines(layout: Layout) -> StrutLines:
    """What is linked is the stations in each plane, then the elements, then the floors."""
    mesh, stations = layout.mesh, 2 * len(layout)
    node, way = np.tile(layout.node, 2), layout.sideways.reshape(-1, 3)
    lacing, element = layout.is_lacing[layout.arm_member], np.arange(2 * len(mesh)) // 2
    least = np.where(lacing, _LACING_STRUT, _STRUT)

    a, arm = matches(node, layout.arm_node)
    along = np.abs(dot(way[a], layout.away[arm])) > least[arm]
    links: list[tuple[Ints, Ints]] = [(a[along], stations + element[arm[along]])]
    a, b = matches(node, node)
    along = np.abs(dot(way[a], way[b])) > _STRUT
    links.append((a[along], b[along]))
    a, b = matches(layout.arm_node, layout.arm_node)
    along = np.abs(dot(layout.away[a], layout.away[b])) > np.maximum(least[a], least[b])
    links.append((stations + element[a[along]], stations + element[b[along]]))
    on_floor = (layout.floor[node] >= 0) & (np.abs(way[:, 2]) < _LEVEL)
    links.append((np.flatnonzero(on_floor), stations + len(mesh) + layout.floor[node[on_floor]]))

    size = stations + len(mesh) + len(layout.structure.diaphragms)
    label = components(size, np.hstack(links).T)
    count = int(label.max(initial=-1)) + 1
    places = np.r_[label[:stations], label[stations + element]] * len(mesh.points)
    strut_line, nodes = np.divmod(
        np.unique(places + np.r_[node, layout.arm_node]), len(mesh.points)
    )
    of = label[:stations].reshape(2, -1)
    ahead, behind = _reaches(layout, of, strut_line, nodes)
    ground = np.flatnonzero(layout.supported)
    rows, columns = np.r_[strut_line, np.full(len(ground), count)], np.r_[nodes, ground]
    on_each = matrix(np.ones(1), rows, columns, (count + 1, len(mesh.points)))
    return StrutLines(of, count, on_each, on_floor.reshape(2, -1), ahead, behind)


def _diagonals(layout: Layout) -> tuple[Ints, Floats]:
    """The arms that may be diagonals, and the vector from each to the end of its line."""
    pinned = layout.count_on_line(layout.is_end & layout.takes_moment.any(axis=0)) == 0
    arms = np.flatnonzero(layout.is_lacing[layout.arm_member] | pinned[layout.arm_station])
    station = layout.arm_station[arms]
    onward = layout.arm_station[arms ^ 1] > station
    last = np.where(
        onward, layout.first[layout.line[station] + 1] - 1, layout.first[layout.line[station]]
    )
    return arms, layout.away[arms] * np.abs(layout.at[last] - layout.at[station])[:, None]


def _distinct(struts: Ints, vectors: Floats) -> tuple[Ints, Ints]:
    """One place for each strut line and vector, and which of those each place is."""
    weights = np.sqrt(np.array([2.0, 3.0, 5.0, 7.0, 11.0, 13.0]))[: vectors.shape[1]]
    keys = struts + 1j * (vectors.round(2) * weights).sum(axis=1)
    _, places, which = np.unique(keys, return_index=True, return_inverse=True)
    return places, which


def _reaches(layout: Layout, of: Ints, strut_line: Ints, node: Ints) -> Floats:
    arms, spans = _diagonals(layout)
    arm, place = matches(layout.arm_node[arms], node)
    kept = _distinct(strut_line[place], spans[arm])[0]
    struts, spans = strut_line[place[kept]], spans[arm[kept]]
    axis, way = np.tile(layout.axis, (2, 1)), layout.sideways.reshape(-1, 3)
    some, which = _distinct(of.ravel(), np.hstack([axis, way]))
    station, diagonal = matches(of.ravel()[some], struts)
    along, sideways = (dot(v[some[station]], spans[diagonal]) for v in (axis, way))
    size = dot(spans, spans)[diagonal]
    oblique = np.minimum(along**2, sideways**2) > OBLIQUE**2 * size
    oblique &= sideways**2 > 0.3 * (size - along**2)
    reaches = [greatest(station[oblique], sense * along[oblique], len(some)) for sense in (1, -1)]
    return np.array(reaches)[:, which].reshape(2, 2, -1)
