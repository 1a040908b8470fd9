"""What each member does, from its direction and from what it meets."""

from collections import defaultdict
from dataclasses import replace
from itertools import product

import numpy as np
import shapely

from calc_core.arrays import Bools, Floats, Ints, dot, unit
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.geometry.groups import groups
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape
from calc_core.model.structure import Structure

_STEEP = 0.27  # sine of the least slope of a diagonal: about 16°
_PITCHED = 0.025  # and of a roof
_OBLIQUE = 0.96  # cosine within which a member is not parallel to another, nor square to it
_ALONG = 0.998  # cosine within which a member runs along another: about 4°
_BEND = 0.64  # cosine of the greatest kink between two pieces of an arch: about 50°
_HEAVIEST_PURLIN = 38e-4  # m², or 30 kg/m of steel: more, on a level beam of its kind, is a joist
_HEADROOM = 1.0  # m: what rises no more than this over a member is not above it
_RAIL_SHAPES = (Shape.LIPPED_CHANNEL, Shape.Z)
_BAR_SHAPES = (Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.CIRCLE, Shape.ROUND_TUBE)


def assign_roles(structure: Structure) -> Structure:
    """Give a role to each member of a joined structure that has none stated."""
    joined = [i for i, member in enumerate(structure.members) if len(member.joints) > 1]
    if not joined:
        return structure
    members = list(structure.members)
    chosen = [members[i] for i in joined]
    graph = Graph.of(chosen, len(structure.nodes))
    for i, role in zip(joined, find_roles(chosen, graph, np.array(structure.nodes)), strict=True):
        if role is not members[i].role:
            members[i] = replace(members[i], role=role)
    return replace(structure, members=tuple(members))


def find_roles(
    members: list[Member],
    graph: Graph,
    points: Floats,
    floored: Bools | None = None,
    stringers: Bools | None = None,
    in_frames: Bools | None = None,
) -> list[Role]:
    """A stated role stays. Of the others, only "brace" and "purlin" are taken as hints.

    ``floored`` are the members under a concrete slab, which are no purlins. ``stringers`` carry
    a sloping one, and are no braces. Light bars ``in_frames``, the cross-frames of girders, are.
    """
    bars = graph.bars
    steel = np.array([m.material.kind is not MaterialKind.CONCRETE for m in members])
    hinted = {r: np.array([m.role is r for m in members]) for r in (Role.BRACE, Role.PURLIN)}
    columns = bars.upright & ~_posts(graph, points)
    chords, webs = _trusses(graph, columns)
    chords |= _shells(graph) & ~bars.upright & ~bars.rod
    held = ~graph.members_with((graph.side != INSIDE) & (graph.degree[graph.node] == 1))
    other = ~bars.upright & ~chords & ~webs
    braces = bars.rod & (_oblique(graph) | ~bars.level | bars.round) | hinted[Role.BRACE]
    straight = other & steel & ~_arched(graph, columns)
    braces |= straight & _diagonals(graph, columns, points, held)
    light = np.array([m.section is not None and m.section.shape in _BAR_SHAPES for m in members])
    braces |= straight & light & held & _oblique(graph) & ~_carries(graph)
    braces = braces if stringers is None else braces & ~stringers
    if in_frames is not None:
        bracing = in_frames & (light | ~bars.level)
        braces, chords, webs = braces | bracing, chords & ~bracing, webs & ~bracing
    rails = _under_the_sky(graph, other & np.array([_is_for_sheeting(m) for m in members]), points)
    purlins = other & steel & _purlins(graph, other & ~braces, chords, points, rails)
    purlins = (purlins if floored is None else purlins & ~floored) | hinted[Role.PURLIN]
    roles = (Role.CHORD, Role.WEB, Role.BRACE, Role.COLUMN, Role.PURLIN, Role.BEAM)
    found = np.select([chords, webs, braces, bars.upright, purlins], list(range(5)), 5)
    return [m.role if m.role_stated else roles[k] for m, k in zip(members, found, strict=True)]


def _posts(graph: Graph, points: Floats) -> Bools:
    """Uprights that stand on another member rather than on the ground."""
    upright = graph.bars.upright[graph.bar]
    feet = upright & graph.lower_end & ~graph.runs_on
    height = points[graph.node, 2]
    raised = height > height[feet].min(initial=np.inf) + 1.5
    carried = graph.beside(~upright & (graph.side == INSIDE)) | raised & graph.beside(~upright)
    spanning = graph.beside(~upright & graph.runs_on) & (graph.bars.length[graph.bar] < 2.45)
    return graph.whole_runs(graph.members_with(feet & (carried | spanning)))


def _trusses(graph: Graph, columns: Bools) -> tuple[Bools, Bools]:
    """Chords are two runs in a steep plane with a diagonal between them, clear of any column.

    A diagonal is told by its angle to the chords: under a low roof it is as flat as they are. It
    lands between the ends of a run, which the slope of a cranked beam does not.
    """
    bars = graph.bars
    at_column = graph.nodes_with(columns[graph.bar])
    clear = ~at_column[graph.end_nodes].any(axis=1)
    lands = graph.members_with((graph.side != INSIDE) & graph.beside(graph.runs_on))
    sloping = ~bars.upright & (np.abs(bars.axis[:, 2]) > _PITCHED)
    diagonals = np.flatnonzero(clear & lands & sloping)
    run_length = np.bincount(graph.run, bars.length)[graph.run].astype(float)
    hosts = _hosts(graph, diagonals, run_length)
    links: dict[tuple[int, int], list[int]] = defaultdict(list)
    for web in diagonals.tolist():
        options = np.array(list(product(hosts[web, 0], hosts[web, 1]))).reshape(-1, 2).astype(int)
        normals = unit(np.cross(bars.axis[options], bars.axis[web]))
        fits = np.abs(dot(normals[:, 0], normals[:, 1])) > _OBLIQUE
        fits &= (np.abs(normals[:, 0, 2]) < 0.7) & (np.diff(graph.run[options])[:, 0] != 0)
        cos = np.abs(dot(bars.axis[options], bars.axis[web]))
        fits &= (cos > 0.1).any(axis=1) & (cos < _ALONG).all(axis=1)
        fits &= (np.abs(dot(*bars.axis[options.T])) > 0.5) & ~bars.rod[web]
        for low, high in np.sort(graph.run[options[fits]]).tolist():
            links[low, high].append(web)
    linking = graph.run[[web for own in links.values() for web in own]]
    chords = np.isin(graph.run, [run for pair in links for run in pair])
    chords &= ~np.isin(graph.run, linking) | (np.abs(bars.axis[:, 2]) < 0.5) & _carries(graph)
    on_chord = graph.nodes_with(chords[graph.bar])[graph.end_nodes]
    ends_held = np.where(bars.upright[:, None], on_chord, on_chord | at_column[graph.end_nodes])
    webs = ends_held.all(axis=1) & on_chord.any(axis=1) & ~chords & ~columns
    alone = np.bincount(graph.run)[graph.run] == 1
    end_posts = columns & alone & on_chord.all(axis=1)  # they keep the truss from toppling
    webs &= ~bars.rod | on_chord.all(axis=1)
    webs &= (np.abs(bars.axis[:, 2]) > _STEEP) | np.isin(graph.run, linking)
    return chords | end_posts, webs


def _shells(graph: Graph) -> Bools:
    """Single-layer lattices, which stand only with rigid joints.

    Most of their members end where five or more meet in one surface that is not upright.
    """
    bars, ends = graph.bars, graph.side != INSIDE
    axes = bars.axis[graph.bar]
    spread = np.zeros((graph.node_count, 3, 3))
    np.add.at(spread, graph.node, axes[:, :, None] * axes[:, None])
    hubs = np.flatnonzero((graph.degree > 4) & ~graph.nodes_with(~ends))
    values, vectors = np.linalg.eigh(spread[hubs])
    hubs = hubs[(values[:, 0] < 0.05 * values[:, 1]) & (np.abs(vectors[:, 2, 0]) > _STEEP)]
    at_hub = np.isin(graph.end_nodes, hubs).all(axis=1)
    return np.asarray(
        (np.bincount(graph.parts, at_hub) > np.bincount(graph.parts) / 2)[graph.parts]
    )


def _hosts(graph: Graph, webs: Ints, run_length: Floats) -> dict[tuple[int, int], list[int]]:
    """The longer, flatter runs that each end of these members lands on."""
    a, b = graph.pairs
    web, host = graph.bar[a], graph.bar[b]
    slope = np.abs(graph.bars.axis[:, 2])
    rows = np.isin(web, webs) & (graph.side[a] != INSIDE) & (slope[host] < 0.8)
    rows &= (run_length[host] > 1.2 * run_length[web]) & (graph.run[host] != graph.run[web])
    hosts = defaultdict(list)
    for w, side, h in np.stack([web, graph.side[a], host], axis=1)[rows].tolist():
        hosts[w, side].append(h)
    return hosts


def _carries(graph: Graph) -> Bools:
    """Members whose run is met, between its ends, by a member square to it."""
    a, b = graph.pairs
    bars, own, guest = graph.bars, graph.bar[a], graph.bar[b]
    square = np.abs(dot(bars.axis[own], bars.axis[guest])) < 0.1
    square &= np.abs(bars.axis[guest, 2]) < _PITCHED
    square &= np.abs(np.log(bars.area[own] / bars.area[guest])) > 0.02  # not its twin in an X
    away = ~graph.nodes_with(bars.upright[graph.bar])[graph.node[a]]
    return graph.whole_runs(np.isin(np.arange(len(bars)), own[square & away & graph.runs_on[a]]))


def _diagonals(graph: Graph, columns: Bools, points: Floats, held: Bools) -> Bools:
    """Steep members that are not rafters: those start from a column's top, or carry purlins."""
    bars = graph.bars
    column, lower = columns[graph.bar], graph.lower_end
    rises = graph.nodes_with(column & (lower | (graph.side == INSIDE)))
    eaves = graph.nodes_with(column)[graph.node] & ~rises[graph.node]
    upper = (graph.side != INSIDE) & ~lower
    steep = np.abs(bars.axis[:, 2]) > _STEEP
    framed = graph.beside(column | ~steep[graph.bar] | (graph.side == INSIDE))
    rafters = graph.members_with(~graph.runs_on & (lower & eaves | upper & ~framed))
    grounded = graph.members_with(lower & (points[graph.node, 2] < points[:, 2].min() + 1.5))
    return steep & (held | grounded) & ~graph.whole_runs(rafters) & ~_carries(graph)


def _arched(graph: Graph, columns: Bools) -> Bools:
    """Pieces of an arch or a cranked rafter, which a pin would leave with nothing to stand by.

    Two meet end to end at a kink in an upright plane. No column, no third member in that plane
    but a hanger, and no heavier rafter is there to take the thrust of the kink.
    """
    a, b = graph.pairs
    bars, own, other = graph.bars, graph.bar[a], graph.bar[b]
    outward = bars.axis[graph.bar] * (2.0 * graph.side - 1)[:, None]
    plan = unit(bars.axis * [1, 1, 0])
    in_plane = (np.abs(dot(plan[own], plan[other])) > _OBLIQUE) & ~bars.upright[other]
    rafter = ~bars.level[other] & ~bars.upright[other] & (bars.area[other] > 1.05 * bars.area[own])
    meeting = np.bincount(a, in_plane | rafter | columns[other], minlength=len(graph.bar))
    kinks = (graph.side[a] != INSIDE) & (graph.side[b] != INSIDE) & ~graph.runs_on[a]
    kinks &= in_plane & (meeting[a] == 1) & (dot(outward[a], outward[b]) < -_BEND)
    return graph.whole_runs(np.isin(np.arange(len(bars)), own[kinks & ~columns[other]]))


def _oblique(graph: Graph) -> Bools:
    """Members that, at some end, lie across the corner between two members square to each other."""
    a, b = graph.pairs
    bars = graph.bars
    own, host = graph.bar[a], graph.bar[b]
    cos = np.abs(dot(bars.axis[own], bars.axis[host]))
    rows = (graph.side[a] != INSIDE) & (cos < _OBLIQUE) & (cos > _STEEP)
    rows &= bars.area[host] > 1.05 * bars.area[own]
    return np.isin(np.arange(len(bars)), own[rows])


def _is_for_sheeting(member: Member) -> bool:
    rail = member.section is not None and member.section.shape in _RAIL_SHAPES
    return rail or member.steel.sheeting is not None


def _under_the_sky(graph: Graph, chosen: Bools, points: Floats) -> Bools:
    """Those of the chosen members that lie outside the plan of whatever rises above them."""
    found, middles = chosen.copy(), points[graph.end_nodes].mean(axis=1)
    places, parts = points[graph.node], graph.parts[graph.bar]
    heights = middles[:, 2].round(1)
    for z in np.unique(heights[chosen]):
        own, above = chosen & (heights == z), places[:, 2] > z + _HEADROOM
        for part in groups(parts[above]) if above.any() else ():
            plan = shapely.multipoints(places[above][part, :2]).convex_hull
            found[own] &= ~shapely.dwithin(plan, shapely.points(middles[own, :2]), 0.1)
    return found


def _purlins(graph: Graph, beams: Bools, chords: Bools, points: Floats, rails: Bools) -> Bools:
    """Level members on rafters or top chords, on top of roof beams, or on the face of columns.

    A level roof is the top of the frame, or a lower one whose ``rails`` show what it is.
    """
    a, b = graph.pairs
    bars, node = graph.bars, graph.node[a]
    own, host = graph.bar[a], graph.bar[b]
    square = np.abs(dot(bars.axis[own], bars.axis[host])) < _STEEP
    lighter = square & (bars.area[own] < bars.area[host] * np.where(chords[host], 3, 1))
    at_column = graph.nodes_with(bars.upright[graph.bar] & graph.runs_on)[node]
    gap = bars.point(own, bars.closest(own, host)) - bars.point(host, bars.closest(host, own))
    distance, towards = np.linalg.norm(gap, axis=1), unit(gap)
    stacked = distance > 0.72 * (bars.extent(own, towards) + bars.extent(host, towards))
    stacked &= distance > 0.01
    pitched = np.abs(bars.axis[host, 2]) > _PITCHED
    tops = points[graph.node[bars.upright[graph.bar]], 2].max(initial=-np.inf)
    joist = ~chords[host] & (bars.area[own] > np.maximum(_HEAVIEST_PURLIN, bars.area[host] / 2))
    level_roof = (points[node, 2] > tops - _HEADROOM) | rails[own]
    on_roof = stacked & (gap[:, 2] > 0) & (pitched | level_roof & ~joist)
    in_roof = pitched & graph.runs_on[b] & ~at_column
    carried = (beams | chords)[host] & (on_roof | in_roof) | bars.upright[host] & stacked
    found = np.isin(np.arange(len(bars)), own[lighter & carried])
    return found & (np.abs(bars.axis[:, 2]) < _PITCHED)
