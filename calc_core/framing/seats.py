"""Where a frame is supported: on footings, walls and slabs, or at its lowest column ends."""

import numpy as np
import shapely
from scipy.spatial import cKDTree

from calc_core.arrays import Bools, Floats, Ints, dot
from calc_core.framing.bars import Bars
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE, Meetings
from calc_core.framing.nodes import Marks
from calc_core.framing.plates import Plates
from calc_core.framing.supports import BASE, Fixity, Seat
from calc_core.geometry.groups import components
from calc_core.model.material import MaterialKind
from calc_core.model.structure import PanelKind
from calc_core.ragged import spread

_UP = np.array([0.0, 0.0, 1.0])
_BEDDING = 0.155  # m of grout, base plate or padstone under a member
_FLOOR = 0.605  # m under a slab within which a beam's node serves the slab too
_STEP = 4.05  # m by which the ground may rise under a frame with no footings
_STEEP = 0.27
_NEARLY_LEVEL = 0.05  # a sine


def panel_marks(bars: Bars, meetings: Meetings, plates: Plates) -> tuple[Marks, Ints]:
    """Where columns pass slabs and beams cross bearing walls, and the wall of each, or -1."""
    bar, plate = plates.near(bars.start, bars.point(np.arange(len(bars)), bars.length), 0.5)
    towards = dot(bars.axis[bar], plates.normal[plate])
    across = np.abs(towards) > 0.3
    bar, plate, towards = bar[across], plate[across], towards[across]
    at = -plates.height(plate, bars.start[bar]) / towards
    zone = plates.half[plate] / np.abs(towards) + _BEDDING
    inside = np.minimum(at, bars.length[bar] - at)
    bar, plate, at, zone, inside = (x[inside > -zone] for x in (bar, plate, at, zone, inside))
    beyond = plates.beyond(plate, bars.point(bar, at))

    foot = (inside < zone) & ((at < bars.length[bar] / 2) == (bars.axis[bar, 2] > 0))
    floor = bars.upright[bar] & plates.of_kind(PanelKind.SLAB)[plate] & ~foot
    floor &= beyond < bars.size[bar] / 2 + _BEDDING
    framed = ~np.repeat(meetings.spliced, 2)
    met = np.c_[meetings.bar.ravel() * 1e3, meetings.at.ravel()][framed]
    floor &= cKDTree(met).query(np.c_[bar * 1e3, at])[0] > plates.half[plate] + _FLOOR

    held = np.zeros(2 * len(bars), dtype=bool)
    held[meetings.end[meetings.side != INSIDE]] = True
    spanning = held[2 * bar] & held[2 * bar + 1]
    bears = plates.bearing(True)[plate] | plates.bearing(None)[plate] & ~spanning
    wall = plates.of_kind(PanelKind.WALL)[plate] & bears & ~bars.upright[bar] & ~bars.rod[bar]
    wall &= (inside > zone) & (beyond < bars.extent(bar, _UP) + _BEDDING / 3)
    wall &= bars.point(bar, at)[:, 2] > plates.top[plate] - 2 * bars.size[bar] - _FLOOR
    wall &= bars.point(bar, at)[:, 2] > plates.bottom[plate] + _FLOOR
    rows = floor | wall
    return Marks(bar[rows], at[rows], zone[rows]), np.where(wall, plate, -1)[rows]


def under_floors(bars: Bars, plates: Plates) -> Bools:
    """The members that have a concrete slab on them."""
    middles = bars.point(np.arange(len(bars)), bars.length / 2)
    bar, plate = plates.near(middles, middles, 0.0)
    concrete = np.array([p.material.kind is MaterialKind.CONCRETE for p in plates.panels], bool)
    gap = -plates.height(plate, middles[bar]) - plates.half[plate] - bars.extent(bar, _UP)
    rows = (concrete & plates.of_kind(PanelKind.SLAB))[plate] & (gap < _BEDDING)
    rows &= gap > -2 * plates.half[plate] - bars.size[bar]
    return np.isin(np.arange(len(bars)), bar[rows])


def under_slopes(bars: Bars, plates: Plates) -> Bools:
    """The members that run up under or beside a sloping slab, as stringers and rafters do."""
    middles = bars.point(np.arange(len(bars)), bars.length / 2)
    bar, plate = plates.near(middles, middles, _BEDDING + bars.half.max(initial=0.0))
    normal, axis = plates.normal[plate], bars.axis[bar]
    rows = plates.lying[plate] & (np.abs(dot(axis, normal)) < 0.1) & ~bars.rod[bar]
    rows &= np.abs(axis[:, 2]) > np.maximum(0.9 * np.linalg.norm(normal[:, :2], axis=1), 0.02)
    gap = np.abs(plates.height(plate, middles[bar])) - plates.half[plate] - bars.extent(bar, normal)
    rows &= (gap < _BEDDING) & (plates.beyond(plate, middles[bar]) < bars.size[bar] + _BEDDING)
    return np.isin(np.arange(len(bars)), bar[rows])


def find_seats(
    graph: Graph, points: Floats, plates: Plates, crossed: Ints, chords: Bools
) -> dict[int, Seat]:
    """Seats by node. ``crossed`` has a row of node and wall for each beam that crosses one."""
    bars, upright = graph.bars, graph.bars.upright[graph.bar]
    at_column = graph.nodes_with(upright)
    under = graph.nodes_with(upright & ~graph.lower_end)
    feet = upright & graph.lower_end & ~under[graph.node]
    hosted = graph.beside(graph.side == INSIDE)
    loose = (graph.side != INSIDE) & ~at_column[graph.node] & ~hosted

    on = np.full(graph.node_count, -1)
    on[crossed[:, 0]] = np.where(at_column[crossed[:, 0]], -1, crossed[:, 1])
    for rows, plate in _bearings(graph, points, plates, feet, loose):
        on[graph.node[rows]] = plate
    spanned = graph.beside(chords[graph.bar] & graph.runs_on)
    spanned &= graph.nodes_with(~chords[graph.bar])[graph.node]  # the inner panel points of a truss
    seated = (on >= 0) | _on_the_ground(graph, points, feet & ~spanned, loose & ~spanned, on >= 0)
    if not seated.any():
        seated = _lowest_ends(graph, points, loose & ~spanned & ~bars.rod[graph.bar])
    fixed, sliding = graph.nodes_with(upright & ~chords[graph.bar]), _sliding(graph, chords, seated)
    return {
        node: Seat(
            Fixity.FIXED if fixed[node] else Fixity.ROLLER if sliding[node] else Fixity.PINNED,
            plates.panels[on[node]].identity.step_id if on[node] >= 0 else None,
        )
        for node in np.flatnonzero(seated).tolist()
    }


def _sliding(graph: Graph, chords: Bools, seated: Bools) -> Bools:
    """One of the two bearings of a level tie. Held at both, it would have no tension."""
    rows = np.flatnonzero((chords & graph.bars.level)[graph.bar] & seated[graph.node])
    runs, nodes = graph.run[graph.bar[rows]], graph.node[rows]
    sliding = np.zeros(graph.node_count, dtype=bool)
    for run in np.unique(runs).tolist():
        if len(own := np.unique(nodes[runs == run])) == 2:
            sliding[own[1]] = True
    return sliding


def _bearings(
    graph: Graph, points: Floats, plates: Plates, feet: Bools, loose: Bools
) -> list[tuple[Ints, Ints]]:
    """Member ends with the slab, wall and footing that each rests on."""
    ends = np.flatnonzero(feet | loose)
    found, plate = plates.near(points[graph.node[ends]], points[graph.node[ends]], 1.0)
    row = ends[found]
    bars, bar, point = graph.bars, graph.bar[row], points[graph.node[row]]
    height, half = plates.height(plate, point), plates.half[plate]
    drop = bars.extent(bar, _UP) + _BEDDING
    close = np.abs(height) < half + drop + _FLOOR
    row, plate, bar, point, height, half, drop = (
        x[close] for x in (row, plate, bar, point, height, half, drop)
    )
    beyond = plates.beyond(plate, point)
    over = plates.lying[plate] & (beyond < bars.size[bar] / 2 + _BEDDING)
    footing = over & plates.of_kind(PanelKind.FOOTING)[plate]
    footing &= (height > -half - _BEDDING) & (height < half + drop + _FLOOR * feet[row])
    alone = graph.degree[graph.node[row]] == 1
    stands = graph.lower_end[row] & (np.abs(bars.axis[bar, 2]) > _STEEP)
    framed = graph.beside((np.abs(bars.axis[graph.bar, 2]) <= _STEEP) | (graph.side == INSIDE))
    slab = over & plates.of_kind(PanelKind.SLAB)[plate] & (height < half + drop)
    onto = (np.abs(dot(bars.axis[bar], plates.normal[plate])) > 0.1) & (height > -half - _BEDDING)
    slab &= np.where(stands, ~framed[row] & onto, alone & (height > half))
    wall = ~plates.lying[plate] & ~plates.of_kind(PanelKind.SLAB)[plate]
    wall &= ~plates.bearing(False)[plate] & (beyond < drop)
    wall &= np.abs(height) < half + np.where(feet[row], bars.size[bar] / 2, _BEDDING)
    wall &= (point[:, 2] > plates.bottom[plate] + _FLOOR) | plates.of_kind(PanelKind.FOOTING)[plate]
    wall &= ~feet[row] | ~framed[row] | plates.bearing(True)[plate]
    return [(row[rows], plate[rows]) for rows in (slab, wall, footing)]


def _on_the_ground(graph: Graph, points: Floats, feet: Bools, loose: Bools, seated: Bools) -> Bools:
    """The lowest feet, and those of columns that stand a little higher with nothing under them."""
    bars, z = graph.bars, points[graph.node, 2]
    long = (np.bincount(graph.run, bars.length)[graph.run] > BASE)[graph.bar]
    if not feet.any() or z[feet].min() > z.min() + _STEP:
        return np.zeros(graph.node_count, dtype=bool)
    carried = graph.beside(graph.side == INSIDE)
    standing = feet & ~carried
    base = z[standing & long if (standing & long).any() else feet].min()
    raking = loose & graph.lower_end & (np.abs(bars.axis[graph.bar, 2]) > _STEEP)
    flat = np.abs(bars.axis[graph.bar, 2]) <= _STEEP
    raking &= (z > base - 2 * _BEDDING) | ~graph.beside(flat)  # not a truss hung below its bearings
    alone = graph.degree[graph.node] == 1
    low = standing & (z < base + BASE) & (long | alone | (z < base + _BEDDING))
    low |= (feet | raking) & (z < base + _FLOOR) & ~graph.beside(seated[graph.node] & ~feet)
    raised = np.flatnonzero(standing & long & ~low & (z < base + _STEP))
    raised = raised[~graph.beside(flat)[raised]]
    low[raised[~_over_members(bars, points[graph.node[raised]])]] = True
    return graph.nodes_with(low & ~(_hangers(graph, points, flat)[graph.bar] & (z > base + _FLOOR)))


def _hangers(graph: Graph, points: Floats, flat: Bools) -> Bools:
    """Uprights with their heads in the span of another member, and beams at their feet."""
    run, z = graph.run[graph.bar], points[graph.node, 2]
    foot, head = np.full(run.max() + 1, np.inf), np.full(run.max() + 1, -np.inf)
    np.minimum.at(foot, run, z)
    np.maximum.at(head, run, z)
    lying = ~graph.bars.upright[graph.bar]
    hung = (z > head[run] - _FLOOR) & graph.beside(lying & graph.runs_on)
    loaded = (z < np.minimum(foot[run] + BASE, head[run] - _FLOOR)) & graph.beside(flat)
    hung, loaded = (graph.whole_runs(graph.members_with(rows)) for rows in (hung, loaded))
    return np.asarray(graph.bars.upright & hung & loaded)


def _over_members(bars: Bars, points: Floats) -> Bools:
    """The points that have some member below them, within a metre in plan."""
    if not len(points):
        return np.zeros(0, dtype=bool)
    counts = np.ceil(bars.length).astype(int) + 1
    bar, rank = spread(counts)
    samples = bars.point(bar, bars.length[bar] * rank / (counts[bar] - 1))
    near = cKDTree(samples[:, :2]).query_ball_point(points[:, :2], 1.0)
    lowest = np.array([samples[found, 2].min(initial=np.inf) for found in near])
    return np.asarray(lowest < points[:, 2] - BASE)


def _lowest_ends(graph: Graph, points: Floats, loose: Bools) -> Bools:
    """With no column, wall or footing, each part rests on its lowest ends, and a beam on both."""
    part, z = graph.parts[graph.bar], points[graph.node, 2]
    ends = loose & ~graph.runs_on
    lowest = np.full(part.max() + 1, np.inf)
    np.minimum.at(lowest, part[ends], z[ends])
    single = np.bincount(part[ends], minlength=len(lowest)) <= 2
    seated = ends & (single[part] | (z < lowest[part] + 2 * _BEDDING))
    seated |= _low_rings(graph, seated) & (z < lowest[part] + BASE)
    return graph.nodes_with(seated & balanced(graph, points, seated)[part])


def _low_rings(graph: Graph, seated: Bools) -> Bools:
    """The closed, level rings from which every other member rises, as round a shell's inner edge.

    A ring that already has a bearing spans from it.
    """
    lying = np.abs(graph.bars.axis[:, 2]) < _NEARLY_LEVEL
    links = graph.end_nodes[lying]
    ring = components(graph.node_count, links)
    closed = np.bincount(ring[links[:, 0]], minlength=ring.max() + 1) == np.bincount(ring)
    over_lower = ~lying[graph.bar] & ~graph.lower_end
    closed[ring[graph.node[over_lower | seated]]] = False
    return np.asarray(closed[ring[graph.node]])


def balanced(graph: Graph, points: Floats, seated: Bools) -> Bools:
    """For each part, whether its weight lies between these bearings. If not, others are missing."""
    bars, between = graph.bars, np.ones(graph.parts.max() + 1, dtype=bool)
    middles = bars.point(np.arange(len(bars)), bars.length / 2)[:, :2]
    for part in np.flatnonzero(np.bincount(graph.parts) > 1).tolist():
        own = graph.parts == part
        centre = np.average(middles[own], axis=0, weights=(bars.area * bars.length)[own])
        bearings = shapely.multipoints(points[graph.node[seated & own[graph.bar]], :2]).convex_hull
        between[part] = shapely.dwithin(bearings, shapely.Point(centre), bars.size[own].max())
    return between
