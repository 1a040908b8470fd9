"""Carries self-weight and the loads on slabs and walls to the frame."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from calc_core.arrays import Floats, Vector
from calc_core.geometry.panels import (
    flattened,
    normal_of,
    shape_of,
    slices,
    upright_axes,
)
from calc_core.geometry.shapes import Shape
from calc_core.model.loads import PanelLoad
from calc_core.model.member import Member
from calc_core.model.structure import Panel

_STEP = 0.25  # between the samples of a line load
_WALL_REACH = 0.35  # in plan, from a wall's middle to the beam or slab that it stands on
_CLADDING_REACH = 1.0


def _weights(member: Member) -> list[tuple[float, float, float]]:
    """From, to, and the weight per length between them."""
    unit_weight = member.material.unit_weight
    if not (member.section and unit_weight):
        return []
    parts = [(p.start, p.end, unit_weight * p.volume / (p.end - p.start)) for p in member.parts]
    return parts or [(0.0, member.length, unit_weight * member.section.area)]


def weight_per_length(member: Member) -> float:
    """On average, if it varies."""
    if member.parts:
        return member.material.unit_weight * sum(p.volume for p in member.parts) / member.length
    return member.section.area * member.material.unit_weight if member.section else 0.0


def _united(shapes: list[Shape]) -> Iterator[tuple[Shape, float]]:
    """Few shapes in place of many, each with a factor that keeps the area where they overlap."""
    whole, area = shapely.union_all(shapes), float(shapely.area(shapes).sum())
    if len(shapes) > 1 and area > 1.001 * whole.area:
        yield from _united(shapes[: len(shapes) // 2])
        yield from _united(shapes[len(shapes) // 2 :])
    elif area > 0:
        yield whole, area / whole.area


def _along(ends: Iterable[Vector]) -> tuple[Floats, Floats]:
    """Samples of a line with the length of each, or a single point."""
    points = np.array(list(ends), dtype=float)
    if len(points) == 1:
        return points, np.ones(1)
    length = max(float(np.linalg.norm(points[1] - points[0])), 1e-12)
    count = int(np.clip(np.ceil(length / _STEP), 8, 800))
    t = (np.arange(count) + 0.5) / count
    return points[0] + t[:, None] * (points[1] - points[0]), np.full(count, length / count)


def _wall_samples(panel: Panel, load: PanelLoad, floors: list[float]) -> Floats:
    """Rows of x, y, z, the height of the foot that the sample stands on, and its size."""
    if len(load.points) in (1, 2):
        points, sizes = _along(load.points)
        return np.asarray(np.c_[points, points[:, 2], sizes])
    normal = normal_of(panel.outline)
    if not normal[:2].any():
        return np.zeros((0, 5))
    axes = upright_axes(normal)
    shape = flattened(load.points, axes) if load.points else shape_of(panel, axes)
    if shape.is_empty:
        return np.zeros((0, 5))
    origin = normal * (normal @ panel.outline[0])
    areas, centroids, foot = slices(shape, _STEP, [(z - origin[2]) / axes[1, 2] for z in floors])
    return np.asarray(np.c_[origin + centroids @ axes, origin[2] + foot * axes[1, 2], areas])
