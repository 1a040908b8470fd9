"""Surface members as slabs, walls and footings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from calc_core.arrays import Bools, Floats, Vector, vector
from calc_core.framing.floor_questions import is_solid_steel, unknown_material, weight_of_panels
from calc_core.messages import Note, say
from calc_core.model.material import Material, MaterialKind
from calc_core.model.structure import Panel, PanelKind
from ifc_adapters.reading.analytical.connections import Connections
from ifc_adapters.reading.analytical.geometry import TOLERANCE, Face, Geometry
from ifc_adapters.reading.analytical.questions import not_analysed
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.units import Entity

if TYPE_CHECKING:
    from ifc_adapters.reading.profiles import ProfileReader

_STEEPEST_SLAB = 0.5  # the cosine of its slope
_NEAR = 0.01


@dataclass(frozen=True, slots=True)
class Region:
    """A face as a polygon in its own plane."""

    origin: Floats
    axes: Floats
    polygon: shapely.Geometry

    @classmethod
    def of(cls, face: Face) -> "Region":
        """A loop inside a larger one is a hole; loops side by side, as in a mesh, are merged."""
        origin = face.loops[0][0]
        shapes = [
            shapely.Polygon((loop - origin) @ face.axes[:2].T).buffer(0) for loop in face.loops
        ]
        shapes.sort(key=lambda shape: -shape.area)
        holes = [s for s in shapes[1:] if shapes[0].intersection(s).area > s.area / 2]
        solid = [s for s in shapes if not any(s is hole for hole in holes)]
        polygon = shapely.union_all(solid, grid_size=1e-6) if len(solid) > 1 else solid[0]
        if len(shapes) > 1:
            polygon = polygon.difference(shapely.union_all(holes)).simplify(1e-5)
        return cls(origin, face.axes, polygon)

    def holds(self, points: Sequence[Vector] | Floats) -> Bools:
        local = (np.reshape(points, (-1, 3)) - self.origin) @ self.axes.T
        in_plane: Bools = np.abs(local[:, 2]) < _NEAR
        in_plane[in_plane] = shapely.dwithin(
            self.polygon, shapely.points(local[in_plane, :2]), _NEAR
        )
        return in_plane

    def outlines(self) -> list[list[tuple[Vector, ...]]]:
        """For each separate piece, its outline and then its holes."""
        return [
            [
                tuple(map(vector, self.origin + np.array(ring.coords[:-1]) @ self.axes[:2]))
                for ring in (piece.exterior, *piece.interiors)
            ]
            for piece in map(shapely.geometry.polygon.orient, shapely.get_parts(self.polygon))
            if not piece.is_empty
        ]


class Surfaces:
    def __init__(
        self,
        scope: Scope,
        geometry: Geometry,
        profiles: "ProfileReader",
        connections: Connections,
        supported_points: list[Vector],
    ) -> None:
        self._scope, self._profiles = scope, profiles
        self._grounds = [Region.of(face) for face in connections.grounded_faces]
        edges = [(edge.start, edge.end) for edge in connections.grounded_edges]
        self._edges = edges + [(point, point) for point in supported_points]
        self._edge_ends = np.array(self._edges).reshape(-1, 2, 3)
        self.panels: list[Panel] = []
        self.regions: list[Region] = []
        self.index: dict[int, list[int]] = {}  # of the panels that each step id became
        self.guesses: list[Note] = []
        entities = scope.of_type("IfcStructuralSurfaceMember")
        for entity in entities:
            if face := geometry.face(entity):
                self._add(entity, face)
        if lost := len(entities) - len(self.index):
            text = say(
                "{count} surface {count:member has|members have} no readable face, and "
                "{count:was|were} left out.",
                count=lost,
            )
            self.guesses.append(not_analysed("unread_surfaces", text))

    def on_ground(self, points: Sequence[Vector]) -> Bools:
        held = np.zeros(len(points), bool)
        for ground in self._grounds:
            held |= ground.holds(points)
        return held

    def _add(self, entity: Entity, face: Face) -> None:
        model, region = self._scope.model, Region.of(face)
        material, _ = self._profiles.material(entity)
        thickness = (entity.get_argument(8) or _layers(entity)) * model.units.length
        warp = max(np.abs((loop - region.origin) @ face.axes[2]).max() for loop in face.loops)
        held = region.holds(self._edge_ends.mean(axis=1)) if self._edges else np.zeros(0, bool)
        for outline, *holes in region.outlines():
            kind = self._kind(outline, face)
            self.index.setdefault(entity.id(), []).append(len(self.panels))
            self.regions.append(region)
            self.panels.append(
                Panel(
                    model.identity(entity),
                    kind,
                    outline,
                    thickness,
                    material,
                    holes=tuple(holes),
                    load_bearing=True,
                    supports=tuple(self._edges[i] for i in np.flatnonzero(held)),
                    guesses=_weight_in_doubt(kind, thickness, warp, material),
                )
            )

    def _kind(self, outline: tuple[Vector, ...], face: Face) -> PanelKind:
        if abs(face.axes[2, 2]) < _STEEPEST_SLAB:
            return PanelKind.WALL
        return PanelKind.FOOTING if self.on_ground(outline).all() else PanelKind.SLAB


def _weight_in_doubt(
    kind: PanelKind, thickness: float, warp: float, material: Material
) -> tuple[Note, ...]:
    if not thickness:
        text = say("a surface member with no thickness has no weight")
        return (weight_of_panels(kind, "thickness", text),)
    if warp > 50 * TOLERANCE:
        text = say("a surface member that is not flat is taken as flat")
        return (weight_of_panels(kind, "warp", text),)
    if is_solid_steel(material, thickness):
        text = say("a thick surface member of steel is taken as solid, and not as a deck")
        return (weight_of_panels(kind, "solid", text),)
    unknown = material.kind is MaterialKind.UNKNOWN
    return (unknown_material(kind, material.unit_weight),) if unknown else ()


def _layers(entity: Entity) -> float:
    """The thickness of its material layers, in the file's unit."""
    for relation in entity.HasAssociations:
        if relation.is_a("IfcRelAssociatesMaterial") and (made_of := relation.RelatingMaterial):
            layers = made_of.ForLayerSet if made_of.is_a("IfcMaterialLayerSetUsage") else made_of
            if layers.is_a("IfcMaterialLayerSet"):
                return float(sum(layer.LayerThickness or 0.0 for layer in layers.MaterialLayers))
    return 0.0
