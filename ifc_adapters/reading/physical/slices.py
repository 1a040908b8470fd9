"""Plane cuts through meshed solids."""

from collections.abc import Sequence

import numpy as np
import shapely

from calc_core.arrays import Floats
from ifc_adapters.reading.physical.meshes import Mesh

_GRID = 1e-6


def cut(meshes: Sequence[Mesh], axes: Floats, at: float) -> shapely.Geometry:
    """What the solids cover where the third of ``axes`` reads ``at``, in the other two."""
    parts = [part for mesh in meshes if not (part := _cut(mesh, axes, at)).is_empty]
    whole = parts[0] if len(parts) == 1 else shapely.union_all(parts, grid_size=10 * _GRID)
    return shapely.simplify(whole, 20 * _GRID)


def rings(shape: shapely.Geometry) -> tuple[list[Floats], list[Floats]]:
    """The outer rings and the holes, without their closing points."""
    parts = [p for p in shapely.get_parts(shapely.normalize(shape)) if p.area > 1e-8]
    return (
        [shapely.get_coordinates(part.exterior)[:-1] for part in parts],
        [shapely.get_coordinates(hole)[:-1] for part in parts for hole in part.interiors],
    )


def _cut(mesh: Mesh, axes: Floats, at: float) -> shapely.Geometry:
    local = mesh.points @ axes.T
    above = (local[:, 2] > at)[mesh.edges]
    crossing = above[:, 0] != above[:, 1]
    edges = np.where(above[crossing, :1], mesh.edges[crossing, ::-1], mesh.edges[crossing])
    if not len(edges):
        return shapely.Polygon()
    low, high = local[edges.T]
    share = (at - low[:, 2:]) / (high[:, 2:] - low[:, 2:])
    points, face = (low + share * (high - low))[:, :2], mesh.face[crossing]
    # A face's crossings lie on one line, and in order along it they pair up into segments.
    first = np.searchsorted(face, face)
    spread = np.zeros((face[-1] + 1, 2))
    np.add.at(spread, face, np.abs(points - points[first]))
    along = points[np.arange(len(face)), spread.argmax(axis=1)[face]]
    segments = points[np.lexsort((along, face))].reshape(-1, 2, 2)
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    lines = shapely.multilinestrings(shapely.linestrings(segments))
    try:
        area = shapely.build_area(lines)
    except shapely.errors.GEOSException:  # lines that cross
        area = shapely.Polygon()
    if area.is_empty or not area.is_valid or area.length < 0.999 * lines.length:
        area = shapely.build_area(shapely.union_all(lines, grid_size=10 * _GRID))
    return area
