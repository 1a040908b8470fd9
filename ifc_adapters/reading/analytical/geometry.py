"""The vertices, edges and faces of structural items and activities, in world metres."""

import math
from dataclasses import dataclass
from itertools import chain

import numpy as np

from calc_core.arrays import Bools, Floats, Vector
from ifc_adapters.reading.mappings import Mappings, Solid, moved, shapes_of
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.units import Entity

TOLERANCE = 1e-3
"""Points nearer than this, in metres, coincide."""

_IDENTITY = np.eye(4).tolist()


@dataclass(frozen=True, slots=True)
class Edge:
    start: Vector
    end: Vector
    straight: bool


@dataclass(frozen=True, slots=True)
class Face:
    loops: list[Floats]
    axes: Floats  # rows x, y and the normal


class Geometry:
    """Each method gives None for a product that has no such shape."""

    def __init__(self, model: IfcModel) -> None:
        self._model = model
        self.scale = model.units.length
        self._mappings = Mappings(model)
        self._vertices: dict[int, Vector | None] = {}
        self._rows: dict[int, list[list[float]] | None] = {}

    def vertex(self, product: Entity) -> Vector | None:
        for part in chain(*self._parts(product)):
            if (point := self.point(part.item)) is not None:
                return self._in_world(product, part, [point])[0]
        return None

    def edge(self, product: Entity) -> Edge | None:
        for parts in self._parts(product):
            points, straight = [], True
            for part in parts:
                if path := self._path(part.item):
                    points += self._in_world(product, part, path[0])
                    straight &= path[1]
            if points:
                return Edge(points[0], points[-1], straight and _in_line(points))
        return None

    def member_edge(self, product: Entity) -> Edge | None:
        """Its edge, if that has any length."""
        edge = self.edge(product)
        return edge if edge and math.dist(edge.start, edge.end) > TOLERANCE else None

    def face(self, product: Entity) -> Face | None:
        each = (
            [(part, face) for part in parts for face in _faces(part.item)]
            for parts in self._parts(product)
        )
        faces: list[tuple[Solid, Entity]] = next(filter(None, each), [])
        loops = [
            np.array(self._in_world(product, part, ring))
            for part, face in faces
            for ring in map(self._ring, face.get_argument(0) or ())
            if len(ring) > 2
        ]
        loops = [loop for loop in loops if loop_normal(loop).any()]
        if not loops:
            return None
        part, first = faces[0]
        surface = first.get_argument(1) if first.is_a("IfcFaceSurface") else None
        normal = loop_normal(loops[0])
        x = next(side for side in loops[0] - loops[0][0] if side.any())
        if surface is not None and surface.is_a("IfcPlane"):
            position = part.matrix @ self._model.placement(surface.Position)
            axes = (self._model.placement(product) @ position)[:3, :3]
            axes = axes / np.linalg.norm(axes, axis=0)
            if abs(axes[:, 2] @ normal) > 0.99:
                sense = -1 if first.SameSense is False else 1
                normal, x = normal * np.sign(axes[:, 2] @ normal) * sense, axes[:, 0]
        x = x - (x @ normal) * normal
        x /= np.linalg.norm(x)
        return Face(loops, np.array([x, np.cross(normal, x), normal]))

    def point(self, item: Entity | None) -> Vector | None:
        """Of a vertex or a Cartesian point, before any placement."""
        if item is not None and item.is_a() == "IfcVertexPoint":
            if item.id() not in self._vertices:
                self._vertices[item.id()] = self._cartesian(item.get_argument(0))
            return self._vertices[item.id()]
        return self._cartesian(item)

    def _cartesian(self, item: Entity | None) -> Vector | None:
        if item is None or item.is_a() != "IfcCartesianPoint":
            return None
        x, y, z = (*item.get_argument(0), 0.0, 0.0)[:3]
        return (x * self.scale, y * self.scale, z * self.scale)

    def placed(self, product: Entity, points: list[Vector], *, w: float = 1.0) -> list[Vector]:
        """Points, or with ``w`` of 0 directions, from the product's coordinates to the world's."""
        placement = product.get_argument(5)
        if placement is None:
            return points
        if placement.id() not in self._rows:
            matrix = self._model.placement(placement).tolist()
            self._rows[placement.id()] = None if matrix == _IDENTITY else matrix[:3]
        if (rows := self._rows[placement.id()]) is None:
            return points
        (a, b, c, d), (e, f, g, h), (i, j, k, m) = rows
        return [
            (
                a * x + b * y + c * z + d * w,
                e * x + f * y + g * z + h * w,
                i * x + j * y + k * z + m * w,
            )
            for x, y, z in points
        ]

    def _parts(self, product: Entity) -> list[list[Solid]]:
        """Those of each representation, its topology first."""
        try:
            return [self._mappings.items(each) for each in sorted(shapes_of(product), key=_rank)]
        except ValueError:
            return []

    def _in_world(self, product: Entity, part: Solid, points: list[Vector]) -> list[Vector]:
        if points and part.matrix is not self._mappings.identity:
            points = [(x, y, z) for x, y, z in moved(part.matrix, np.array(points)).tolist()]
        return self.placed(product, points)

    def _path(self, item: Entity) -> tuple[list[Vector], bool] | None:
        """The points along an edge or a chain of them, and whether only lines lie between."""
        kind = item.is_a()
        if kind == "IfcOrientedEdge":
            path = self._path(item.get_argument(2))
            return path and (path[0][:: -1 if item.get_argument(3) is False else 1], path[1])
        if kind in ("IfcEdge", "IfcEdgeCurve", "IfcSubedge"):
            start, end = self.point(item.get_argument(0)), self.point(item.get_argument(1))
            is_line = kind != "IfcEdgeCurve" or self._is_line(item.get_argument(2))
            return ([start, end], is_line) if start and end else None
        if kind in ("IfcPath", "IfcEdgeLoop"):
            paths = [path for edge in item.get_argument(0) if (path := self._path(edge))]
            return [point for path, _ in paths for point in path], all(line for _, line in paths)
        if kind in ("IfcPolyline", "IfcPolyLoop"):
            return [point for point in map(self.point, item.get_argument(0)) if point], True
        if kind == "IfcIndexedPolyCurve":
            rows = [(*row, 0.0) for row in item.Points.CoordList]
            return [(r[0] * self.scale, r[1] * self.scale, r[2] * self.scale) for r in rows], True
        return None

    def _is_line(self, curve: Entity | None) -> bool:
        while curve is not None and curve.is_a("IfcTrimmedCurve"):
            curve = curve.get_argument(0)
        if curve is None or curve.is_a("IfcLine"):
            return True
        path = self._path(curve)
        return path is not None and _in_line(path[0])

    def _ring(self, bound: Entity) -> list[Vector]:
        path = self._path(bound.get_argument(0))
        ring = list(dict.fromkeys(path[0])) if path else []
        return ring[::-1] if bound.get_argument(1) is False else ring


def loop_normal(loop: Floats) -> Floats:
    """The unit normal of a closed polygon, by the right-hand rule; zeros if it has no area."""
    relative = loop - loop[0]
    area = np.cross(relative[:-1], relative[1:]).sum(axis=0)
    size = np.linalg.norm(area)
    return np.asarray(area / size) if size > TOLERANCE**2 else np.zeros(3)


def member_axes(directions: Floats, towards: Floats) -> Floats:
    """(n, 3, 3) rows x, y and z, with z as near as it can be to ``towards``.

    Where that says nothing, z is upwards, or along world X for a vertical member.
    """
    x = directions / np.linalg.norm(directions, axis=1, keepdims=True)
    default = np.where(np.abs(x[:, 2:]) > 0.9999, (1.0, 0.0, 0.0), (0.0, 0.0, 1.0))
    y = np.cross(np.where(gives_roll(x, towards)[:, None], towards, default), x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    return np.stack([x, y, np.cross(x, y)], axis=1)


def gives_roll(x: Floats, towards: Floats) -> Bools:
    across = np.linalg.norm(np.cross(towards, x), axis=1)
    return np.asarray(across > 1e-3 * np.linalg.norm(towards, axis=1))


def _rank(representation: Entity) -> int:
    if representation.is_a() == "IfcTopologyRepresentation":
        return 0
    return 1 if representation.get_argument(1) == "Reference" else 2  # as mapped topology is named


def _faces(item: Entity) -> tuple[Entity, ...]:
    if item.is_a("IfcConnectedFaceSet"):
        return tuple(item.get_argument(0))
    return (item,) if item.is_a("IfcFace") else ()


def _in_line(points: list[Vector]) -> bool:
    if len(points) <= 2:
        return True
    relative = np.subtract(points, points[0])
    off_line = np.linalg.norm(np.cross(relative, relative[-1]), axis=1)
    return bool(off_line.max() < TOLERANCE * np.linalg.norm(relative[-1]))
