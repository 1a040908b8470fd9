"""The reactions of a continuous slab, by the yield lines of NBR 6118:2023 14.7.6.1.

A line leaves a corner at 45° between like edges, and at 60° from a built-in edge towards a simple
one. So each point goes to the nearest edge, with distances to built-in edges divided by tan 60°.
"""

import math

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from calc_core.arrays import Bools, Floats
from calc_core.geometry.frame import fraction_along
from calc_core.geometry.shapes import Shape, bays

_REACH = math.tan(math.radians(60))
_ASIDE = 0.1  # m from a support, at which a slab is looked for
_SAMPLES = 96  # along each side of a bay


def built_in_edges(edges: Floats, supports: Floats, domain: Shape) -> Bools:
    """The edges with a bay of the slab on each side. An overhang is carried by its own lever."""
    framed = shapely.union_all(bays(supports)).intersection(domain)
    run, middles = edges[:, 1] - edges[:, 0], edges.mean(axis=1)
    lengths = np.linalg.norm(run, axis=1, keepdims=True)
    aside = _ASIDE * run[:, ::-1] * [-1, 1] / lengths.clip(1e-9)
    left, right = (shapely.contains_xy(framed, middles + sense * aside) for sense in (1, -1))
    return np.asarray(left & right & (lengths[:, 0] > 0))


def by_yield_lines(
    shape: Shape, sites: Floats, edges: Floats, built_in: Bools
) -> tuple[Floats, Floats]:
    """The area that each site takes, and the centroids of those that take any.

    Each site lies on its own row of ``edges``, which is built in or not.
    """
    left, bottom, right, top = shape.bounds
    steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    grid = np.meshgrid(left + steps * (right - left), bottom + steps * (top - bottom))
    points = np.reshape(grid, (2, -1)).T
    points = points[shapely.contains_xy(shape, points)]
    if not len(points):
        points = shapely.get_coordinates(shapely.point_on_surface(shape))
    lines, first, line_of = np.unique(edges, axis=0, return_index=True, return_inverse=True)
    distances = np.array([_distances(points, line) for line in lines])
    taker = (distances / np.where(built_in[first], _REACH, 1.0)[:, None]).argmin(axis=0)
    apart = cdist(points, sites)
    site = np.where(line_of.ravel() == taker[:, None], apart, np.inf).argmin(axis=1)
    counts, *sums = (np.bincount(site, each, len(sites)) for each in (None, *points.T))
    centroids = np.transpose(sums)[counts > 0] / counts[counts > 0, None]
    return counts * shape.area / len(points), centroids


def _distances(points: Floats, line: Floats) -> Floats:
    t = fraction_along(points, np.broadcast_to(line, (len(points), 2, 2)))
    return np.asarray(np.linalg.norm(line[0] + t[:, None] * (line[1] - line[0]) - points, axis=1))
