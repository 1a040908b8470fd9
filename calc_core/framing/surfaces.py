"""Finds the surfaces that take area loads: slabs, bays between beams, and roof framing."""

from collections import defaultdict

import numpy as np
import shapely
from scipy.spatial import KDTree

from calc_core.arrays import Bools, Floats, Ints
from calc_core.framing.decks import GROUND, Bearings, Cover, Deck, Way, slope_of
from calc_core.geometry.frame import Frame, clusters
from calc_core.geometry.panels import PLAN, lies, normal_of, shape_of
from calc_core.geometry.shapes import Shape, bays, polygons, sides
from calc_core.model.loads import Spanning
from calc_core.model.member import Role
from calc_core.model.structure import Panel, PanelKind

FLOOR_DEPTH = 0.7  # how far a floor's nodes may lie under its slab
_EDGE_REACH = 0.4  # a slab may stop at the face of its beam
_CRAWL_SPACE = 1.8
_WIDEST_BAY = 12.5
_HALF_SPAN = 3.5  # ground beams further apart than twice this cannot carry the slab between them
_SAME_PLANE = 0.3


def find_slabs(frame: Frame) -> list[Deck]:
    """The surfaces that the model has as slabs."""
    return [deck for layer in _layers(frame.structure.panels) for deck in _slabs(frame, *layer)]


def find_decks(frame: Frame) -> list[Deck]:
    """Every surface, from the highest down, each knowing its part that is roof."""
    slabs = find_slabs(frame)
    free = frame.carrier & ~frame.has_role(Role.WALL)
    for deck in slabs:
        free[deck.spans] = False
    floors = _open_floors(frame, slabs)
    roofs = _roof_framing(frame, free, slabs + floors)
    for roof in roofs:  # ties and eaves beams make no floor under their own roof
        eaves = frame.nodes[roof.nodes(frame), 2].min() - _CRAWL_SPACE
        for floor in floors:
            if floor.elevation > eaves and not floor.shape.is_empty:
                floor.shape = shapely.union_all(polygons(floor.shape.difference(roof.shape)))
        floors = [floor for floor in floors if floor.shape.area > 1.0]
    decks = sorted(slabs + floors + roofs, key=lambda deck: -deck.elevation)
    above = shapely.Polygon()
    for deck in decks:
        exposed = polygons(deck.shape.difference(above))
        deck.roof = shapely.union_all([p for p in exposed if not p.buffer(-0.3).is_empty])
        outlines = shapely.polygons(shapely.get_exterior_ring(polygons(deck.shape)))
        above = shapely.union_all([above, *outlines])
    return decks


def _widened(shape: Shape, reach: float = _EDGE_REACH) -> Shape:
    return shape.buffer(reach, join_style="mitre", mitre_limit=2.0)


def _layers(panels: tuple[Panel, ...]) -> list[tuple[list[int], Floats]]:
    """The lying panels, gathered by plane."""
    found: defaultdict[bool, list[tuple[Floats, list[int]]]] = defaultdict(list)
    for index, panel in enumerate(panels):
        normal = normal_of(panel.outline)
        if not lies(normal):
            continue
        points, gradient = np.array(panel.outline), -normal[:2] / normal[2]
        layers = found[panel.kind is PanelKind.FOOTING or bool(panel.on_ground)]
        for plane, members in reversed(layers):
            gaps = points[:, :2] @ plane[:2] + plane[2] - points[:, 2]
            if np.abs(gaps).max() < _SAME_PLANE and np.abs(gradient - plane[:2]).max() < 0.005:
                members.append(index)
                break
        else:
            layers.append((np.r_[gradient, points[0, 2] - points[0, :2] @ gradient], [index]))
    return [(members, plane) for layers in found.values() for plane, members in layers]


def _slabs(frame: Frame, indices: list[int], plane: Floats) -> list[Deck]:
    """One deck for each connected part of a layer of slabs."""
    panels = frame.structure.panels
    shapes = np.array([shape_of(panels[index], PLAN) for index in indices])
    decks = []
    for domain in polygons(_widened(shapely.union_all(shapes))):
        inside = shapely.intersects(domain, shapes)
        own = tuple(np.array(indices)[inside].tolist())
        bearings = _under_slab(frame, [panels[index] for index in own], domain, plane)
        deck = Deck(Cover.SLAB, shapely.union_all(shapes[inside]), domain, plane, bearings)
        deck.panels, deck.way = own, _way_of_members(frame, deck.spans)
        if _on_ground(frame, deck):
            deck.cover = Cover.GROUND_SLAB
        decks.append(deck)
    return decks


def _under_slab(frame: Frame, panels: list[Panel], domain: Shape, plane: Floats) -> Bearings:
    half = max(panel.thickness for panel in panels) / 2
    drop = frame.points[..., :2] @ plane[:2] + plane[2] - frame.points[..., 2]
    reach = half + frame.depth[frame.member, None] / 2 + _SAME_PLANE
    near = (drop < np.maximum(reach, half + FLOOR_DEPTH)) & (drop > -reach)
    spans = np.flatnonzero(frame.carrier & near.all(axis=1))
    spans = spans[shapely.intersects(domain, _lines(frame, spans))]
    drop = (frame.nodes[:, :2] @ plane[:2] + plane[2] - frame.nodes[:, 2])[frame.ends]
    column, end = np.nonzero(frame.upright[:, None] & (np.abs(drop) < half + FLOOR_DEPTH))
    order = np.argsort(np.abs(drop[column, end]).round(3), kind="stable")
    xy = frame.nodes[frame.ends[column[order], end[order]], :2]
    xy, first = np.unique(xy.round(4), axis=0, return_index=True)
    alone = shapely.intersects_xy(domain, xy)
    on_beam = shapely.STRtree(_lines(frame, spans)).query(shapely.points(xy), "dwithin", 0.2)[0]
    alone[on_beam] = False
    column, end = column[order[first[alone]]], end[order[first[alone]]]
    grounded = np.array([edge for p in panels for edge in p.supports]).reshape(-1, 2, 3)[..., :2]
    beams = _on_spans(frame, spans)
    posts = np.repeat(frame.nodes[frame.ends[column, end], None, :2], 2, axis=1)
    plan = np.concatenate([grounded, beams.plan, posts])
    return Bearings(
        plan=plan,
        span=np.r_[np.full(len(grounded), GROUND), beams.span, column],
        t=np.concatenate([np.zeros((len(grounded), 2)), beams.t, np.c_[end, end]]),
        slope=np.repeat(slope_of(plane[None, :2]), len(plan), axis=0),
    )


def _lines(frame: Frame, spans: Ints) -> Shape:
    return shapely.linestrings(frame.nodes[frame.ends[spans], :2])


def _on_spans(frame: Frame, spans: Ints) -> Bearings:
    """Spans as the bearings of a level surface: walls first, then from the top down."""
    ends = frame.nodes[frame.ends[spans]]
    x, y, z = ends.mean(axis=1).round(3).T
    order = np.lexsort((y, x, -z.round(1), ~frame.has_role(Role.WALL)[spans]))
    order = order[np.linalg.norm(np.diff(ends[order, :, :2], axis=1)[:, 0], axis=1) > 1e-3]
    whole = np.tile([0.0, 1.0], (len(order), 1))
    return Bearings(ends[order, :, :2], spans[order], whole, slope_of(np.zeros((len(order), 2))))


def _way_of_members(frame: Frame, spans: Ints) -> Way:
    return Way(rule=Spanning.ONE_WAY if frame.has_role(Role.PURLIN)[spans].any() else None)


def _on_ground(frame: Frame, deck: Deck) -> bool:
    first = frame.structure.panels[deck.panels[0]]
    if first.kind is PanelKind.FOOTING or first.on_ground:
        return True
    if any(frame.structure.panels[index].on_ground is False for index in deck.panels):
        return False
    columns = frame.nodes[frame.column_nodes]
    under = columns[shapely.intersects_xy(deck.domain, columns[:, :2]), 2]
    foot = min(float(under.min()), frame.ground) if len(under) else frame.ground
    if deck.elevation > foot + _CRAWL_SPACE:
        return False
    beams = _lines(frame, deck.spans[frame.carrier[deck.spans]])
    if len(beams) and frame.nodes[:, 2].max() < deck.elevation + _CRAWL_SPACE:
        return False  # a floor modelled by itself
    reached = shapely.union_all(shapely.buffer(beams, _HALF_SPAN, quad_segs=2))
    return bool(reached.intersection(deck.shape).area < 0.8 * deck.shape.area)


def enclosed(frame: Frame, spans: Ints, widest: float = np.inf) -> Shape:
    cells = bays(_on_spans(frame, spans).plan)
    left, bottom, right, top = shapely.bounds(cells).T
    narrow = np.minimum(right - left, top - bottom) <= widest
    narrow[~narrow] = [np.linalg.norm(sides(cell)[0]) <= widest for cell in cells[~narrow]]
    return shapely.union_all(cells[narrow]).simplify(1e-6)


def floor_beams(frame: Frame) -> list[Ints]:
    """The level beams that stand upright, gathered by floor from the lowest up."""
    standing = np.abs(frame.up[frame.member, 2]) > 0.5
    solid = frame.width[frame.member] > 0.8 * frame.depth[frame.member]
    framing = frame.has_role(Role.BEAM, Role.WALL) & (standing | solid)
    spans = np.flatnonzero(frame.carrier & frame.horizontal & framing)
    heights = frame.nodes[frame.ends[spans], 2].mean(axis=1)
    floors = (spans[group] for group in clusters(heights, FLOOR_DEPTH))
    return [floor for floor in floors if frame.has_role(Role.BEAM)[floor].any()]


def _open_floors(frame: Frame, slabs: list[Deck]) -> list[Deck]:
    """The bays of each group of level beams that slabs leave mostly uncovered."""
    decks = []
    top = frame.points[frame.carrier, :, 2].max(initial=-np.inf)
    elevations = [slab.elevation for slab in slabs]
    for spans in floor_beams(frame):
        z = float(np.median(frame.nodes[frame.ends[spans], 2]))
        near = [s for s, at in zip(slabs, elevations, strict=True) if abs(at - z) < 1.2]
        covered = shapely.union_all([slab.domain for slab in near])
        lines = _lines(frame, spans)
        if z < frame.base + 0.5 and top > z + 1.0:
            continue  # ground beams
        if near and shapely.intersects(covered, shapely.centroid(lines)).all():
            continue
        for part in polygons(enclosed(frame, spans, _WIDEST_BAY if top > z + 1.0 else np.inf)):
            shape = part.difference(shapely.union_all([slab.shape for slab in near]))
            if shape.area > part.area / 2:
                domain = _widened(part)
                bearings = _on_spans(frame, spans[shapely.intersects(part.buffer(0.01), lines)])
                decks.append(Deck(Cover.BAYS, shape, domain, np.array([0, 0, z]), bearings))
    return decks


def _roof_framing(frame: Frame, free: Bools, floors: list[Deck]) -> list[Deck]:
    """The topmost purlins, rafters and chords that no floor lies over, with their eaves."""
    middles = frame.points.mean(axis=1)
    roofing = free & (~frame.horizontal | frame.has_role(Role.PURLIN, Role.CHORD))
    if not roofing.any():
        return []
    for floor in floors:
        under = floor.height(middles[:, :2]) > middles[:, 2] + _SAME_PLANE
        free = free & ~(under & shapely.intersects_xy(floor.domain, middles[:, :2]))
    girts = frame.has_role(Role.PURLIN) & (np.abs(frame.up[frame.member, 2]) < 0.3)
    spans = _topmost(frame, np.flatnonzero(free & ~girts))
    own = spans[roofing[spans]]
    spans = spans[np.isin(frame.ends[spans], frame.ends[own]).all(axis=1)]
    lines, decks = _lines(frame, spans), []
    for region in polygons(shapely.union_all(shapely.buffer(lines, _WIDEST_BAY / 2, quad_segs=1))):
        inside = spans[shapely.intersects(region, lines)]
        hull = shapely.multilinestrings(_lines(frame, inside)).convex_hull
        if hull.buffer(-0.4).is_empty:
            continue
        between = enclosed(frame, inside)
        shape = between if between.area > 0.3 * hull.area else hull
        shape = hull if shape.area > 0.8 * hull.area else shape
        level = _on_spans(frame, inside)
        bearings = Bearings(level.plan, level.span, level.t, _roof_slopes(frame, level.span))
        plane = np.array([0, 0, frame.points[inside, :, 2].mean()])
        way = _way_of_members(frame, inside)
        decks.append(Deck(Cover.FRAMING, shape, _widened(shape), plane, bearings, way))
    return decks


def _topmost(frame: Frame, spans: Ints) -> Ints:
    """The spans that no other runs along above, as a top chord does over a bottom one."""
    middles = frame.points[spans].mean(axis=1)
    tree = shapely.STRtree(shapely.linestrings(frame.points[spans, :, :2]))
    low, high = tree.query(shapely.points(middles[:, :2]), "dwithin", _SAME_PLANE)
    axes = frame.axis[frame.member[spans]]
    plan = axes[:, :2] / np.linalg.norm(axes[:, :2], axis=1)[:, None]
    along = ((middles[low, :2] - middles[high, :2]) * plan[high]).sum(axis=1)
    height = middles[high, 2] + along * axes[high, 2] / np.linalg.norm(axes[high, :2], axis=1)
    parallel = np.abs((plan[low] * plan[high]).sum(axis=1)) > 0.95
    return np.delete(spans, low[height > middles[low, 2] + np.where(parallel, 0.05, 0.9)])


def _roof_slopes(frame: Frame, spans: Ints) -> Floats:
    """The slope of the roof over each span: its own, or else that of the rafters at its ends."""
    axes = frame.axis[frame.member[spans]]
    slopes = slope_of(axes[:, :2] * axes[:, 2:] / (axes[:, :2] ** 2).sum(axis=1, keepdims=True))
    rafters, level = (np.flatnonzero(frame.horizontal[spans] == flat) for flat in (False, True))
    if len(rafters) and len(level):
        ends = frame.nodes[frame.ends[spans]]
        tree = KDTree(ends[rafters].reshape(-1, 3))
        for k, near in zip(level, tree.query_ball_point(ends[level], 0.5), strict=True):
            if touching := [*near[0], *near[1]]:
                slopes[k] = slopes[rafters[np.array(touching) // 2]].mean(axis=0)
    return slopes
