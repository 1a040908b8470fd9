"""A building as the wind sees it: its outline, its lines of columns and the floors that count."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints
from calc_core.framing.decks import FLOOR_DEPTH, Cover, Deck
from calc_core.framing.levels import buildings
from calc_core.geometry.frame import Frame
from calc_core.geometry.groups import components, groups
from calc_core.geometry.panels import normal_of
from calc_core.geometry.shapes import Shape, polygons
from calc_core.loading.wind.plan import Box
from calc_core.model.member import Role
from calc_core.model.structure import PanelKind

NO_FACE = 0.5  # m: a frame that is narrower across the wind is a plane one
CLADDING_REACH = 0.55  # m by which walls and slabs may stand outside the axes of a clad frame
AT_LEVEL = 1.2  # m
ON_OUTLINE = 0.6  # m
_LEAST_FLOOR = 0.3  # of the plan: a smaller floor is a mezzanine or a canopy
_WHOLE_FLOOR = 0.9  # of the outer columns
_RECTANGLE = 0.95  # of the rectangle round it


@dataclass(frozen=True)
class Column:
    """Upright spans that stand on one another."""

    spans: Ints  # from the foot up
    place: Floats  # (2,), in the building's axes
    foot: float
    top: float


class Skin(NamedTuple):
    """How far the drawn slabs and walls stand outside the axes of the frame, as a wind sees it."""

    side: float = 0.0  # the mean of the two sides
    top: float = 0.0


@dataclass(frozen=True)
class Body:
    frame: Frame
    nodes: Ints
    decks: list[Deck]
    ground: float
    facade: str | None = None  # what it is stated to span to where a floor is missing

    def placed(self, points: Floats) -> Floats:
        """World points in plan, in the building's axes."""
        return points[..., :2] @ self.frame.axes.T

    @cached_property
    def height(self) -> float:
        return float(self.frame.nodes[self.nodes, 2].max()) - self.ground

    def skin(self, heading: Floats) -> Skin:
        """What stands out further is a projection, and takes its own wind."""
        view = np.array([[-heading[1], heading[0], 0], [heading[1], -heading[0], 0], [0, 0, 1]])
        axes = (self.frame.nodes[self.nodes] @ view.T).max(axis=0)
        out = self._faces @ view.T - axes
        out[out > [CLADDING_REACH, CLADDING_REACH, FLOOR_DEPTH]] = 0.0
        left, right, top = out.max(axis=0, initial=0.0).tolist()
        return Skin((left + right) / 2, top)

    @cached_property
    def _faces(self) -> Floats:
        """The corners of both faces of its slabs and walls, where those are drawn as solids."""
        structure, corners = self.frame.structure, [np.zeros((0, 3))]
        for panel in structure.panels if structure.evidence else ():
            ring = np.array(panel.outline)
            if panel.kind is not PanelKind.FOOTING and ring[:, 2].max() > self.ground + NO_FACE:
                normal = normal_of(panel.outline)
                corners += [ring + side * panel.thickness / 2 * normal for side in (-1, 1)]
        points = np.concatenate(corners)
        plan = outline_of(self.frame.nodes[self.nodes, :2])
        reach = plan.buffer(CLADDING_REACH, join_style="mitre")
        return np.asarray(points[shapely.intersects_xy(reach, points[:, :2])])

    @cached_property
    def columns(self) -> list[Column]:
        frame = self.frame
        spans = np.flatnonzero(frame.upright & np.isin(frame.ends[:, 0], self.nodes))
        spans = spans[np.argsort(frame.points[spans, :, 2].mean(axis=1), kind="stable")]
        lines = components(len(frame.nodes), frame.ends[spans])[frame.ends[spans, 0]]
        return [
            Column(spans[own], self.placed(points).mean(axis=0), *_range(points[:, 2]))
            for own in groups(lines)
            for points in [frame.points[spans[own]].reshape(-1, 3)]
        ]

    @cached_property
    def roofs(self) -> dict[Deck, Shape]:
        """The part of each surface that is open to the sky, whatever it is used for."""
        found, above = {}, shapely.Polygon()
        for deck in sorted(self.decks, key=lambda deck: -deck.elevation):
            if any(self.frame.structure.panels[index].stair for index in deck.panels):
                continue
            if parts := [part for part in polygons(deck.shape.difference(above)) if is_wide(part)]:
                found[deck] = shapely.multipolygons(parts)
            outlines = shapely.polygons(shapely.get_exterior_ring(polygons(deck.shape)))
            above = shapely.union_all([above, *outlines])
        return found

    @cached_property
    def has_bearing_walls(self) -> bool:
        return bool(np.isin(self.frame.ends[self.frame.has_role(Role.WALL), 0], self.nodes).any())

    @cached_property
    def outline(self) -> Shape:
        """The convex plan of its columns, or of all of it if they enclose nothing."""
        hull = outline_of(np.array([column.place for column in self.columns]))
        if self.has_bearing_walls or not is_wide(hull):
            return outline_of(self.placed(self.frame.nodes[self.nodes]))
        return hull

    @cached_property
    def box(self) -> Box:
        return Box.round(shapely.get_coordinates(self.outline))

    @cached_property
    def levels(self) -> list[Ints]:
        """Its nodes at each level above the base."""
        levels = (np.array(level.nodes, dtype=int) for level in self.frame.structure.levels[1:])
        return [own for nodes in levels if len(own := nodes[np.isin(nodes, self.nodes)])]

    @cached_property
    def floors(self) -> list[Ints]:
        """The levels that take wind from the walls: the top one, and no mezzanine or canopy."""
        lower = zip(self.levels[:-1], self._reach, strict=True)
        return [nodes for nodes, (area, _) in lower if area >= _LEAST_FLOOR] + self.levels[-1:]

    @cached_property
    def looks_like_a_hall(self) -> bool:
        return len(self.floors) <= 2 and all(outer < _WHOLE_FLOOR for _, outer in self._reach)

    @property
    def is_hall(self) -> bool:
        """Whether its walls span from the ground to the roof, past any mezzanine."""
        return self.looks_like_a_hall and not (self.facade == "floors" and len(self.floors) == 2)

    @cached_property
    def _reach(self) -> list[tuple[float, float]]:
        """For each level but the top: the shares of the plan and of its outer columns it covers."""
        return [self._covered(float(np.median(self.frame.nodes[n, 2]))) for n in self.levels[:-1]]

    def _covered(self, z: float) -> tuple[float, float]:
        shapes = [deck.shape for deck in self.decks if abs(deck.elevation - z) < AT_LEVEL]
        places = np.array([c.place for c in self.columns if c.foot < z - 0.1 and c.top > z - 0.8])
        if not shapes or not is_wide(plan := outline_of(places)):
            return 1.0, 1.0
        floor = outline_of(self.placed(shapely.get_coordinates(shapes)))
        points = shapely.points(places)
        outer = points[shapely.dwithin(points, plan.boundary, ON_OUTLINE)]
        reached = shapely.dwithin(outer, floor, ON_OUTLINE).mean()
        return floor.intersection(plan).area / plan.area, float(reached)


def find_bodies(frame: Frame, decks: list[Deck], ground: float, facade: str | None) -> list[Body]:
    nodes, label = np.unique(frame.ends), buildings(frame, decks)
    borne = [deck for deck in decks if deck.cover is not Cover.GROUND_SLAB and len(deck.spans)]
    homes = np.array([label[frame.ends[deck.spans[0], 0]] for deck in borne])
    bodies = (
        Body(frame, own, list(compress(borne, homes == label[own[0]])), ground, facade)
        for own in (nodes[group] for group in groups(label[nodes]))
    )
    return [body for body in bodies if body.height > 0]


def outline_of(places: Floats) -> Shape:
    return shapely.multipoints(places.reshape(-1, 2)).convex_hull


def is_wide(outline: Shape) -> bool:
    return not outline.buffer(-NO_FACE / 2).is_empty


def is_rectangle(outline: Shape) -> bool:
    return bool(outline.area >= _RECTANGLE * outline.envelope.area)


def _range(values: Floats) -> tuple[float, float]:
    return float(values.min()), float(values.max())
