"""Physical members, slabs, walls and footings, as a BIM tool would export them.

project = Project("Shed", schema="IFC2X3", length_unit="mm")
parts = Parts(project)
parts.member("IfcColumn", "C1", (0, 0, 0), (0, 0, 3), section, steel)
project.write(path)
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from calc_core.model.material import Material
from calc_core.model.member import Role
from calc_core.model.section import Section, Shape
from calc_core.model.structure import Structure
from examples.authoring.project import Project
from ifc_adapters.writing.author import Numbers
from ifc_adapters.writing.step import Ref

Ring = Sequence[tuple[float, float]]
_CLASSES = {Role.COLUMN: "IfcColumn", Role.BEAM: "IfcBeam", Role.PURLIN: "IfcBeam"}


class Parts:
    """Adds elements to a project. With ``meshed``, members are faces instead of extrusions."""

    def __init__(self, project: Project, *, meshed: bool = False) -> None:
        self.project = project
        self._meshed = meshed
        self._profiles: dict[Section, Ref] = {}
        self._solids: dict[tuple[Section, float], Ref] = {}

    def member(
        self,
        entity: str,
        name: str,
        start: Numbers,
        end: Numbers,
        section: Section,
        material: Material | Ref | None,
        *,
        up: Numbers | None = None,
        **more: Any,
    ) -> Ref:
        """An IfcBeam, IfcColumn or IfcMember between two points of its centroidal axis.

        The web is along ``up``: by default upright, or along x in a vertical member.
        """
        length = math.dist(start, end)
        x, y, z = ((b - a) / length for a, b in zip(start, end, strict=True))
        u, v, w = up or ((1.0, 0.0, 0.0) if abs(z) > 0.999 else (0.0, 0.0, 1.0))
        across = (v * z - w * y, w * x - u * z, u * y - v * x)
        kind = "SweptSolid"
        if self._meshed:
            kind = "Brep" if self.project.is_2x3 else "Tessellation"
        return self.project.element(
            entity,
            name,
            placement=self.project.placement(start, (x, y, z), across),
            representations=[self.project.representation([self._solid(section, length)], kind)],
            material=material,
            **more,
        )

    def varying_member(
        self,
        entity: str,
        name: str,
        start: Numbers,
        end: Numbers,
        cuts: Sequence[tuple[float, Section]],
        material: Material | Ref | None,
        **more: Any,
    ) -> Ref:
        """A beam between two points of its top face, through sections at distances along it.

        The sections are open and of one shape, and the beam's faces run straight between them.
        """
        length = math.dist(start, end)
        x, y, z = ((b - a) / length for a, b in zip(start, end, strict=True))
        rings = [(at, _rings(s)[0], s.depth - s.centroid[1]) for at, s in cuts]
        points: list[Numbers] = [(u, v - top, at) for at, ring, top in rings for u, v in ring]
        n, last = len(rings[0][1]), len(points) - len(rings[0][1])
        sides = [(k + i, k + (i + 1) % n) for k in range(0, last, n) for i in range(n)]
        faces = [[i, j, j + n, i + n] for i, j in sides]
        solid = self.mesh(points, [*faces, list(range(n))[::-1], list(range(last, last + n))])
        kind = "Brep" if self.project.is_2x3 else "Tessellation"
        return self.project.element(
            entity,
            name,
            placement=self.project.placement(start, (x, y, z), (-y, x, 0.0)),
            representations=[self.project.representation([solid], kind)],
            material=material,
            **more,
        )

    def slab(
        self,
        name: str,
        outline: Ring,
        top: float,
        thickness: float,
        material: Material | Ref | None,
        *,
        entity: str = "IfcSlab",
        **more: Any,
    ) -> Ref:
        """A level slab, or with ``entity="IfcFooting"`` a footing, by its outline in plan."""
        placement = self.project.placement((0, 0, top - thickness))
        body = self.project.representation([self.extrusion(self.polygon(outline), thickness)])
        return self.project.element(
            entity, name, placement=placement, representations=[body], material=material, **more
        )

    def wall(
        self,
        name: str,
        start: Numbers,
        end: Numbers,
        height: float,
        thickness: float,
        material: Material | Ref | None,
        *,
        load_bearing: bool | None = None,
        **more: Any,
    ) -> Ref:
        """A straight wall, by the ends of the middle line of its foot."""
        length, half = math.dist(start, end), thickness / 2
        plan = self.polygon([(0, -half), (length, -half), (length, half), (0, half)])
        along = (end[0] - start[0], end[1] - start[1], 0.0)
        wall = self.project.element(
            "IfcWall",
            name,
            placement=self.project.placement(start, x=along),
            representations=[self.project.representation([self.extrusion(plan, height)])],
            material=material,
            **more,
        )
        if load_bearing is not None:
            self.project.property_set([wall], "Pset_WallCommon", {"LoadBearing": load_bearing})
        return wall

    def polygon(self, ring: Ring) -> Ref:
        """A profile of any outline."""
        points = [self.project.point(corner) for corner in (*ring, ring[0])]
        curve = self.project.add("IfcPolyline", Points=points)
        return self.project.add(
            "IfcArbitraryClosedProfileDef", ProfileType="AREA", OuterCurve=curve
        )

    def extrusion(self, profile: Ref, depth: float, position: Ref | None = None) -> Ref:
        return self.project.add(
            "IfcExtrudedAreaSolid",
            SweptArea=profile,
            Position=position or self.project.axes(),
            ExtrudedDirection=self.project.direction((0, 0, 1)),
            Depth=self.project.length(depth),
        )

    def mesh(self, points: Sequence[Numbers], faces: Sequence[Sequence[int]]) -> Ref:
        """A solid from its faces: a Brep in IFC2X3, and a face set in later schemas."""
        add = self.project.add
        if self.project.is_2x3:
            refs = [self.project.point(point) for point in points]
            loops = [add("IfcPolyLoop", Polygon=[refs[i] for i in face]) for face in faces]
            bounds = [add("IfcFaceOuterBound", Bound=loop, Orientation=True) for loop in loops]
            shell = add("IfcClosedShell", CfsFaces=[add("IfcFace", Bounds=[b]) for b in bounds])
            return add("IfcFacetedBrep", Outer=shell)
        coordinates = [[self.project.length(x) for x in point] for point in points]
        return add(
            "IfcPolygonalFaceSet",
            Coordinates=add("IfcCartesianPointList3D", CoordList=coordinates),
            Faces=[add("IfcIndexedPolygonalFace", CoordIndex=[i + 1 for i in f]) for f in faces],
        )

    def _solid(self, section: Section, length: float) -> Ref:
        key = (section, round(length, 9))
        if key not in self._solids:
            if self._meshed:
                self._solids[key] = self.mesh(*prism(_rings(section), length))
            else:
                if section not in self._profiles:
                    self._profiles[section] = self.project.profile(section)
                self._solids[key] = self.extrusion(self._profiles[section], length)
        return self._solids[key]


def write_physical_model(
    structure: Structure, path: Path, *, meshed: bool = False, **options: Any
) -> Path:
    """The members of a structure as a physical model. ``options`` are those of ``Project``."""
    parts = Parts(Project(**options), meshed=meshed)
    for member in structure.members:
        if member.section is not None:
            entity, name = _CLASSES.get(member.role, "IfcMember"), member.identity.name
            parts.member(
                entity,
                name,
                member.start,
                member.end,
                member.section,
                member.material,
                up=member.up,
            )
    return parts.project.write(path)


def prism(rings: Sequence[Ring], length: float) -> tuple[list[Numbers], list[list[int]]]:
    """Points and faces of an outline drawn along z. A second ring, as long, is its hole."""
    n = len(rings[0])
    points: list[Numbers] = [(x, y, z) for ring in rings for z in (0, length) for x, y in ring]
    sides = [(i, (i + 1) % n) for i in range(n)]
    faces = [[i, j, j + n, i + n] for i, j in sides]
    if len(rings) == 1:
        return points, [*faces, list(range(n))[::-1], list(range(n, 2 * n))]
    for i, j in sides:
        faces.append([j + 2 * n, i + 2 * n, i + 3 * n, j + 3 * n])
        faces += [[j, i, i + 2 * n, j + 2 * n], [i + n, j + n, j + 3 * n, i + 3 * n]]
    return points, faces


def _rings(s: Section) -> list[Ring]:
    """The outline of a section about its centroid, without fillets."""
    b, d, t, f = s.width, s.depth, s.web, s.flange
    if s.shape in (Shape.CIRCLE, Shape.ROUND_TUBE):
        turns = np.linspace(0, 2 * np.pi, 48, endpoint=False).tolist()
        radii = [d / 2, d / 2 - t] if s.shape is Shape.ROUND_TUBE else [d / 2]
        return [[(r * math.cos(a), r * math.sin(a)) for a in turns] for r in radii]
    box, left, right = [(0, 0), (b, 0), (b, d), (0, d)], (b - t) / 2, (b + t) / 2
    top = [(right, d - f), (b, d - f), (b, d), (0, d), (0, d - f), (left, d - f)]
    shapes: dict[Shape, list[Ring]] = {
        Shape.RECTANGLE: [box],
        Shape.RECTANGULAR_TUBE: [box, [(t, f), (b - t, f), (b - t, d - f), (t, d - f)]],
        Shape.I: [[(0, 0), (b, 0), (b, f), (right, f), *top, (left, f), (0, f)]],
        Shape.TEE: [[(left, 0), (right, 0), *top]],
        Shape.CHANNEL: [[*box[:2], (b, f), (t, f), (t, d - f), (b, d - f), *box[2:]]],
        Shape.ANGLE: [[*box[:2], (b, f), (t, f), (t, d), (0, d)]],
    }
    return [[(y - s.centroid[0], z - s.centroid[1]) for y, z in ring] for ring in shapes[s.shape]]
