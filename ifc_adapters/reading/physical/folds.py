"""Flat pieces that stand for a slab or wall that is folded, stepped, ribbed or curved."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.arrays import Floats

_FACING_UP = 0.3  # a cosine
_GRID = 1e-4
_MOST_FACES = 600


class Piece(NamedTuple):
    axes: Floats  # as rows, with the normal last
    height: float  # of its middle surface, along the normal
    shape: shapely.Geometry


def axes_about(normal: Floats) -> Floats:
    x = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(normal, x), normal])


def unfolded(triangles: Floats, up: Floats, *, standing: bool) -> tuple[list[Piece], float]:
    """The faces of one side, moved to the middle, and the thickness that keeps the volume.

    ``triangles`` are those of closed solids, all turning the same way about their outsides.
    """
    if standing:
        normals, sizes, volume = _outward(triangles)
        rows = (np.abs(normals @ up) < _FACING_UP) & (sizes > 0)
        kept = _one_side(_faces(triangles[rows], normals[rows]), 2 * volume / sizes[rows].sum())
    else:
        kept, volume = faces_from_above(triangles, up)
    thickness = volume / sum(face.shape.area for face in kept)
    return [face._replace(height=face.height - thickness / 2) for face in kept], thickness


def faces_from_above(triangles: Floats, up: Floats) -> tuple[list[Piece], float]:
    """The faces of closed solids that one could stand on, and the volume of the solids."""
    normals, sizes, volume = _outward(triangles)
    rows = (normals @ up > _FACING_UP) & (sizes > 0)
    return _seen_from_above(_faces(triangles[rows], normals[rows]), up), volume


def _outward(triangles: Floats) -> tuple[Floats, Floats, float]:
    """The normal and the area of each triangle, and the volume within them."""
    first, second, third = (triangles - triangles[0, 0]).transpose(1, 0, 2)
    areas = np.cross(second - first, third - first) / 2
    volume = float((first * areas).sum()) / 3
    sizes = np.linalg.norm(areas, axis=1)
    return np.sign(volume) * areas / np.maximum(sizes, 1e-12)[:, None], sizes, abs(volume)


def _faces(triangles: Floats, normals: Floats) -> list[Piece]:
    heights = ((triangles[:, 0] - triangles[0, 0]) * normals).sum(axis=1)
    planes = defaultdict(list)
    for k, key in enumerate(np.rint(np.c_[normals * 97, heights * 47]).astype(int).tolist()):
        planes[tuple(key)].append(k)
    faces = []
    for own in planes.values():
        axes = axes_about(normals[own[0]])
        local = triangles[own] @ axes.T
        shape = shapely.union_all(shapely.polygons(local[..., :2]), grid_size=_GRID)
        parts = (part for part in shapely.get_parts(shape.simplify(_GRID)) if part.area > 0)
        faces += [Piece(axes, float(local[..., 2].mean()), part) for part in parts]
    if len(faces) > _MOST_FACES:
        raise ValueError
    return faces


def _inside(face: Piece) -> Floats:
    x, y = face.shape.representative_point().coords[0]
    return np.asarray(np.array([x, y, face.height]) @ face.axes)


def _covers(face: Piece, point: Floats, towards: Floats) -> bool:
    """Whether the line through a point, in this direction, passes through the face."""
    distance = (face.height - point @ face.axes[2]) / (towards @ face.axes[2])
    return bool(shapely.intersects_xy(face.shape, *(face.axes[:2] @ (point + distance * towards))))


def _one_side(faces: list[Piece], thickness: float) -> list[Piece]:
    kept: list[Piece] = []
    for face in sorted(faces, key=lambda face: -face.shape.area):
        point = _inside(face)
        near = [k for k in kept if abs(point @ k.axes[2] - k.height) < 2 * thickness]
        if not any(_covers(other, point, other.axes[2]) for other in near):
            kept.append(face)
    return kept


def _seen_from_above(faces: list[Piece], up: Floats) -> list[Piece]:
    kept: list[Piece] = []
    for face in sorted(faces, key=lambda face: -float(_inside(face) @ up)):
        point = _inside(face)
        if not any(_covers(other, point, up) for other in kept):
            kept.append(face)
    return kept
