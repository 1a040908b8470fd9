"""The body of a member, measured along the axis that was read for it."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from calc_core.arrays import Floats
from calc_core.messages import InputError
from calc_core.model.body import Body, Cut, Stretch
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.model.section import Section, Shape
from calc_core.sections.plane import Region
from calc_core.sections.recognition import recognise
from ifc_adapters.reading.mappings import Solid
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies
from ifc_adapters.reading.physical.evidence.carving import carvings, key_of
from ifc_adapters.reading.physical.evidence.details import without_details
from ifc_adapters.reading.physical.evidence.lengths import Length, Slice, cut_lengths
from ifc_adapters.reading.physical.evidence.lugs import lugs_of
from ifc_adapters.reading.physical.meshes import Meshes, sweep_of
from ifc_adapters.reading.physical.slices import rings
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.reading.units import Entity

_MOST_RECOGNISED = 12  # stretches: more make a curve or a casting, and no bar of sections
_SAME_UPSIDE_DOWN = (Shape.RECTANGLE, Shape.RECTANGULAR_TUBE, Shape.CHANNEL, Shape.LIPPED_CHANNEL)


class BodyMeasurer:
    """Bodies that are alike about their members' axes are measured once."""

    def __init__(
        self, model: IfcModel, profiles: ProfileReader, bodies: Bodies, meshes: Meshes
    ) -> None:
        self._model, self._profiles, self._bodies, self._meshes = model, profiles, bodies, meshes
        self._cuts: dict[Hashable, Cut | None] = {}
        self._measured: dict[Hashable, Body | None] = {}
        self._recognised: dict[bytes, Section | None] = {}

    def measure(self, member: Member, products: Sequence[Entity]) -> Body | None:
        """``products`` are all those that the member stands for. None if they have no solids."""
        (x, y, z), (u, v, w), length = member.start, member.up, member.length
        a, b, c = (
            (member.end[0] - x) / length,
            (member.end[1] - y) / length,
            (member.end[2] - z) / length,
        )
        into = np.array(
            [
                (v * c - w * b, w * a - u * c, u * b - v * a, 0),
                (u, v, w, 0),
                (a, b, c, 0),
                (0, 0, 0, 1),
            ]
        )
        into[:3, 3] = -into[:3, :3] @ member.start
        solids, openings = [], []
        for product in products:
            matrix = into @ self._model.placement(product)
            solids += [Solid(s.item, matrix @ s.matrix) for s in self._bodies.solids(product)]
            openings += [Solid(s.item, matrix @ s.matrix) for s in self._bodies.openings(product)]
        body = self._extruded(solids[0]) if len(solids) == 1 and not openings else None
        if body is None and solids:
            concrete = member.material.kind is MaterialKind.CONCRETE
            key = (key_of(solids), key_of(openings), concrete)
            if key not in self._measured:
                self._measured[key] = self._carved(solids, openings, concrete)
            body = self._measured[key]
        if body is None:
            return None
        return replace(body, origin=member.start, axis=(a, b, c), up=member.up, read=member.section)

    def _extruded(self, solid: Solid) -> Body | None:
        """A profile drawn squarely along the axis needs no cutting."""
        if (item := solid.item).is_a() != "IfcExtrudedAreaSolid":
            return None
        matrix = solid.matrix @ self._model.placement(item.get_argument(1))
        across, up, along = (matrix[:3, :3] @ sweep_of(item, self._model)).tolist()
        if max(abs(across), abs(up), abs(matrix[2, 0]), abs(matrix[2, 1])) > 1e-4:
            return None
        profile, flat = item.get_argument(0), matrix[:2, (0, 1, 3)].round(6) + 0.0
        if (key := (profile.id(), flat.tobytes())) not in self._cuts:
            outline = self._profiles.outline(profile)
            self._cuts[key] = outline and _cut(Region.of(*outline).mapped(flat[:, :2], flat[:, 2]))
        if (cut := self._cuts[key]) is None:
            return None
        start, end = sorted((float(matrix[2, 3]), float(matrix[2, 3]) + along))
        return Body((Stretch(start, end, cut, cut),), cut.low, cut.high, cut.area * (end - start))

    def _carved(self, solids: list[Solid], openings: list[Solid], concrete: bool) -> Body | None:
        drawn = cut_lengths(carvings(solids, openings, self._model, self._meshes))
        if not drawn:
            return None
        lengths, holes, copes, bolted = without_details(drawn)
        varies = len(lengths) > 1 or not lengths[0].is_even
        named = varies and len(lengths) <= _MOST_RECOGNISED
        bounds = np.array([s.bounds for each in drawn for s in (each.first, each.last) if s.area])
        (left, bottom), (right, top) = (
            bounds[:, :2].min(axis=0).tolist(),
            bounds[:, 2:].max(axis=0).tolist(),
        )
        volume = sum(each.area * each.long for each in drawn)
        return Body(
            tuple(self._stretch(each, named) for each in lengths),
            (left, bottom),
            (right, top),
            volume,
            tuple(holes),
            tuple(self._stretch(each, False) for each in copes),
            tuple(self._stretch(each, False) for each in bolted),
            lugs=lugs_of(drawn, lengths) if concrete and len(drawn) > 1 else (),
        )

    def _stretch(self, length: Length, named: bool) -> Stretch:
        first = self._cut_of(length.first, length.drift, named)
        last = first if length.is_even else self._cut_of(length.last, length.drift, named)
        return Stretch(length.start, length.end, first, last)

    def _cut_of(self, piece: Slice, drift: Floats, named: bool) -> Cut:
        """Of a leg that drifts from the axis, the cut square to the leg."""
        outers, holes = rings(shapely.simplify(piece.shape, 2e-5))
        if not outers:
            return Cut(0.0, (0.0, 0.0), (0.0, 0.0), (0.0, 0.0), 0.0, 0.0)
        region = Region.of(outers, holes)
        if slope := float(np.hypot(*drift)):
            squeeze = np.outer(drift, drift) / slope**2 * (1 - 1 / np.hypot(1, slope))
            region = region.mapped(np.eye(2) - squeeze, squeeze @ region.centroid)
        if not named:
            return _cut(region)
        if (key := ((region.starts - region.low).round(4) + 0.0).tobytes()) not in self._recognised:
            self._recognised[key] = _upright_section(region)
        return replace(_cut(region), section=self._recognised[key])


def _cut(region: Region) -> Cut:
    i_major, i_minor, _ = region.second_moments()
    centroid, low, high = (
        _point(p) for p in (region.centroid, region.low, region.low + region.size)
    )
    return Cut(region.area, centroid, low, high, i_major, i_minor)


def _point(point: Floats) -> tuple[float, float]:
    return float(point[0]), float(point[1])


def _upright_section(region: Region) -> Section | None:
    try:
        fit = recognise(region)
    except (InputError, ArithmeticError, LookupError, ValueError):
        return None
    section = fit.section
    flanges = (section.width, section.flange) == (section.bottom_width, section.bottom_flange)
    either_way = section.shape in _SAME_UPSIDE_DOWN or (section.shape is Shape.I and flanges)
    upright = (abs(fit.z_axis[1]) if either_way else fit.z_axis[1]) > 0.999
    return section if upright and section.shape is not Shape.OTHER else None
