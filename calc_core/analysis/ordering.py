"""The order in which unknowns are eliminated: nested dissection, by cutting the frame in space.

A large frame is also cut at equal numbers of members from its corners. On a grid those cuts run
diagonally, and leave pieces with smaller faces: the factor takes less than half the work.
"""

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from calc_core.arrays import Bools, Floats, Ints
from calc_core.ragged import firsts

_LEAF = 22  # nodes: below this a dense block is quicker than another cut
_LARGE = 1000  # nodes
_CORNERS = np.array([(1, 1, 1), (1, -1, 1), (-1, 1, 1), (-1, -1, 1)])
_FAVOUR = 0.8  # on the cost of a diagonal cut, whose gain shows only in the later ones


def dissect(points: Floats, edges: Ints, owner: Ints) -> tuple[Ints, Ints]:
    """The unknowns in order, and where each block of them starts.

    ``owner`` is the node of each unknown. Those of no node (-1) come last.
    """
    indices = (np.asarray(each, dtype=np.intp).tobytes() for each in (edges, owner))
    order, starts = _dissected(np.asarray(points, dtype=float).tobytes(), *indices)
    return order.copy(), starts.copy()


@lru_cache(maxsize=8)  # a frame is factorised with several stiffnesses, and in each reading
def _dissected(points_key: bytes, edges_key: bytes, owner_key: bytes) -> tuple[Ints, Ints]:
    points, owner = np.frombuffer(points_key).reshape(-1, 3), np.frombuffer(owner_key, np.intp)
    edges = np.frombuffer(edges_key, np.intp).reshape(-1, 2)
    active = np.zeros(len(points), dtype=bool)
    active[owner[owner >= 0]] = True
    nodes = np.flatnonzero(active)
    edges = (np.cumsum(active) - 1)[edges[active[edges].all(axis=1)]]
    blocks: list[Ints] = []
    places = _squared_up(points[nodes], edges)
    if len(nodes) > _LARGE:
        places = np.hstack([places, _steps_from_corners(places, edges)])
    _split(nodes, places, edges, blocks)
    block, rank = np.full((2, len(points) + 1), len(points))
    if blocks:
        ordered = np.concatenate(blocks)
        rank[ordered] = np.arange(len(ordered))
        block[ordered] = np.arange(len(blocks)).repeat([len(b) for b in blocks])
    sizes = np.bincount(block[owner])
    return np.argsort(rank[owner], kind="stable"), firsts(sizes[sizes > 0])


def _squared_up(points: Floats, edges: Ints) -> Floats:
    """The points in centimetres, turned in plan so that most members run along an axis."""
    plan = points[:, 0] + 1j * points[:, 1]
    plan = plan - plan[:1]
    grid = np.sum((plan[edges[:, 1]] - plan[edges[:, 0]]) ** 4)
    plan *= np.exp(-0.25j * np.angle(grid))
    turned: Floats = np.stack([plan.real, plan.imag, points[:, 2]], axis=1)
    return np.round(100 * turned)


def _steps_from_corners(points: Floats, edges: Ints) -> Floats:
    """(nodes, corners), in half steps: a run between two junctions is one step. -1 if unjoined."""
    junction = np.bincount(edges.ravel(), minlength=len(points)) > 2
    one, other = np.unique(np.sort(edges, axis=1), axis=0).T
    halves = junction[one] + 1e-6 + junction[other]
    graph = sparse.csr_array((halves, (one, other)), shape=(len(points),) * 2)
    steps = dijkstra(graph, directed=False, indices=(points @ _CORNERS.T).argmin(axis=0))
    return np.asarray(np.where(np.isfinite(steps), steps.round(), -1.0).T)


def _split(nodes: Ints, points: Floats, edges: Ints, blocks: list[Ints]) -> None:
    cuts = [_cut(along, edges) for along in points.T] if len(nodes) > _LEAF else []
    cuts[3:] = [(_FAVOUR * cost, low, separator) for cost, low, separator in cuts[3:]]
    cost, low, separator = min(cuts, key=lambda cut: cut[0]) if cuts else (np.inf, None, None)
    if low is None or separator is None or cost == np.inf:
        blocks.append(nodes)
        return
    for part in (low & ~separator, ~low & ~separator):
        inner = edges[part[edges[:, 0]] & part[edges[:, 1]]]
        _split(nodes[part], points[part], (np.cumsum(part) - 1)[inner], blocks)
    within = points[separator, :3]
    if len(within):
        blocks.append(nodes[separator][np.lexsort(within.T[np.argsort(np.ptp(within, axis=0))])])


def _cut(along: Floats, edges: Ints) -> tuple[float, Bools, Bools]:
    """The best cut across one axis: its cost, the nodes before it, and those that it removes."""
    places, place, counts = np.unique(along, return_inverse=True, return_counts=True)
    a, b = place[edges[:, 0]], place[edges[:, 1]]
    upper = np.where(a > b, edges[:, 0], edges[:, 1])
    reach = place.copy()  # the lowest place that each node is joined to
    np.minimum.at(reach, upper, np.minimum(a, b))
    before = np.cumsum(counts)
    removed = np.cumsum(np.bincount(reach, minlength=len(places))) - before
    balance = before * (len(along) - before - removed)
    cost = np.where(balance > 0, (removed + 1) / np.maximum(balance, 1), np.inf)
    best = int(np.argmin(cost))
    low = place <= best
    return float(cost[best]), low, ~low & (reach <= best)
