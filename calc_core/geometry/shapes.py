"""Flat shapes: their parts, their sides, and the bays that lines enclose."""

from typing import Any

import numpy as np
import shapely

from calc_core.arrays import Floats

Shape = Any  # a Shapely geometry

GRID = 1e-4  # m: points closer than this are one
_EMPTY_AREA = 1e-10


def polygons(shape: Shape) -> list[Shape]:
    """The parts of a shape that have area."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[shapely.area(parts) > _EMPTY_AREA])


def bays(segments: Floats, *boundaries: Shape) -> Any:
    """An array of the polygons that segments, and any other lines, enclose."""
    lines = shapely.union_all([*shapely.linestrings(segments), *boundaries], grid_size=GRID)
    return shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))


def sides(shape: Shape) -> Floats:
    """The short and the long side of the least rectangle around a shape, as vectors."""
    edges = np.diff(shapely.get_coordinates(shapely.oriented_envelope(shape))[:3], axis=0)
    ordered: Floats = edges[np.argsort(np.linalg.norm(edges, axis=1))]
    return ordered
