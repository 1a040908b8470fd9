"""The ways that the floors were taken to span, bay by bay, for a drawing."""

from functools import lru_cache

import numpy as np
import shapely

from calc_core.arrays import Floats
from calc_core.framing.decks import Way
from calc_core.geometry.panels import PLAN, shape_of
from calc_core.geometry.shapes import Shape, bays, sides_of
from calc_core.loading.tributary import one_way_span
from calc_core.model.structure import Structure

_LEAST_BAY = 0.5  # m²
_SHARE = 0.25  # of a bay's width, from the middle of a mark to its tip


def span_marks(structure: Structure) -> Floats:
    """(marks, 2, 3): a point in a bay, and the vector to one tip. A two-way bay has two marks."""
    marks = [np.zeros((0, 2, 3))]
    for surface in structure.surfaces:
        if surface.ways and not surface.on_ground:
            covers = [shape_of(structure.panels[index], PLAN) for index in surface.panels] or [
                shapely.MultiPolygon([(outline, holes) for outline, *holes in surface.parts])
            ]
            ways = tuple(Way(*way) for way in surface.ways)
            plan = _in_plan(np.array(surface.bearings, dtype=float).tobytes(), (*covers,), ways)
            slope_x, slope_y, height = surface.plane
            heights = slope_x * plan[..., 0] + slope_y * plan[..., 1] + (height, 0.0)
            marks.append(np.dstack([plan, heights]))
    return np.concatenate(marks)


@lru_cache(maxsize=8)  # floors repeat
def _in_plan(bearings: bytes, covers: tuple[Shape, ...], ways: tuple[Way, ...]) -> Floats:
    cells = bays(np.frombuffer(bearings).reshape(-1, 2, 2))
    cells = cells[shapely.area(cells) > _LEAST_BAY]
    middles = shapely.point_on_surface(cells)
    found = shapely.STRtree(covers).query(middles, "intersects")
    places, widths_of = shapely.get_coordinates(middles), sides_of(cells)
    marks = []
    for cell, cover in dict(found.T.tolist()).items():
        short, long = widths = widths_of[cell]
        if (span := one_way_span(cells[cell], short, long, ways[cover])) is not None:
            widths = span[None] * np.abs(widths @ span).max()
        marks += [(places[cell], tip) for tip in _SHARE * widths]
    return np.array(marks).reshape(-1, 2, 2)
