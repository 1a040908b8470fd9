"""Loads along a line or on a wall, as many small point loads."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats, Vector
from calc_core.geometry.panels import flattened, normal_of, shape_of, slices, upright_axes
from calc_core.model.loads import PanelLoad
from calc_core.model.structure import Panel

_STEP = 0.25  # m between samples


class Samples(NamedTuple):
    points: Floats
    foot: Floats  # the height of what each stands on
    size: Floats


_NONE = Samples(np.zeros((0, 3)), np.zeros(0), np.zeros(0))


def line_samples(ends: Iterable[Vector]) -> tuple[Floats, Floats]:
    """Samples of a line with the length of each, or a single point."""
    points = np.array(list(ends), dtype=float)
    if len(points) == 1:
        return points, np.ones(1)
    length = max(float(np.linalg.norm(points[1] - points[0])), 1e-12)
    count = int(np.clip(np.ceil(length / _STEP), 8, 800))
    t = (np.arange(count) + 0.5) / count
    return points[0] + t[:, None] * (points[1] - points[0]), np.full(count, length / count)


def wall_samples(panel: Panel, load: PanelLoad, floors: list[float]) -> Samples:
    """A load on a wall, cut into upright strips and at the floors."""
    if len(load.points) in (1, 2):
        points, sizes = line_samples(load.points)
        return Samples(points, points[:, 2], sizes)
    return _strips(panel, load.points, tuple(floors))


@lru_cache(maxsize=1024)  # further readings load the same walls
def _strips(panel: Panel, outline: tuple[Vector, ...], floors: tuple[float, ...]) -> Samples:
    """Of this outline on the wall, or else of all of it."""
    normal = normal_of(panel.outline)
    if not normal[:2].any():
        return _NONE
    axes = upright_axes(normal)
    shape = flattened(outline, axes) if outline else shape_of(panel, axes)
    if shape.is_empty:
        return _NONE
    origin = normal * (normal @ panel.outline[0])
    areas, centroids, foot = slices(shape, _STEP, [(z - origin[2]) / axes[1, 2] for z in floors])
    return Samples(origin + centroids @ axes, origin[2] + foot * axes[1, 2], areas)
