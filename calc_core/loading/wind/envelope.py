"""Finds a building's envelope: the roof's form, the walls under it, and the canopies beside it.

Nothing inside the envelope has any part in this.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from calc_core.arrays import Bools, Floats
from calc_core.geometry.shapes import Shape
from calc_core.loading.wind.body import Body, Column, is_rectangle, is_wide, outline_of
from calc_core.loading.wind.plan import HEADINGS, Box, Heading
from calc_core.loading.wind.roof_form import RoofForm, fit_roof
from calc_core.loading.wind.roof_patches import surface_points
from calc_core.loading.wind.wall_patches import Wall

_STEP = 1.0  # m: a roof this much lower than the rest is another roof
_MAIN_SHARE = 0.4
_UNDER_ROOF = 1.0  # m in plan
_DEEPEST_TRUSS, _TRUSS_SHARE = 2.5, 0.3  # from a column's top to the roof: m, and of its height
_LOWEST_EAVES = 2.5  # m: a roof may be modelled without what holds it up
_EDGE = 0.5  # m: a roof reaches this far past the columns' axes, to the wall's face


@dataclass(frozen=True)
class Envelope:
    body: Body
    outline: Shape  # in the building's axes
    form: RoofForm
    columns: list[Column]  # those that rise to the roof
    points: Floats  # of the main roof
    severest: bool = False  # each zone takes the most severe coefficient of any row of its table

    @property
    def box(self) -> Box:
        return self.form.box

    @property
    def eaves(self) -> float:
        """h, above the ground."""
        return max(self.form.eaves - self.body.ground, _LOWEST_EAVES)

    @property
    def top(self) -> float:
        """The elevation of the ridge."""
        ridge = self.form.ridge if self.form.fits else float(self.points[:, 2].max())
        return max(ridge, self.body.ground + _LOWEST_EAVES)

    @cached_property
    def walls(self) -> list[Wall]:
        if not is_wide(outline_of(np.array([column.place for column in self.columns]))):
            return []
        straight = is_rectangle(self.outline)
        return [Wall(self.body, self.box, facing, self.columns, straight) for facing in HEADINGS]

    @cached_property
    def has_annex(self) -> bool:
        """Whether a lower part stands on columns of its own, and so may have walls of its own."""
        places = np.array([column.place for column in self.body.columns]).reshape(-1, 2)
        return bool(self.columns) and not self.covers(places).all()

    def covers(self, places: Floats) -> Bools:
        return np.asarray(shapely.intersects_xy(self.outline.buffer(_EDGE), places[:, :2]))

    def is_canopy(self, places: Floats) -> Bools:
        """Which parts of a roof lie outside the walls, and below the eaves."""
        return ~self.covers(places) & (places[:, 2] < self.form.eaves - _STEP)

    def wall_top(self, facing: Heading, places: Floats) -> Floats:
        """Under a roof of no known form, a wall stands for all that is seen from its side."""
        if self.form.fits:
            return self.form.height(places)
        along, z = self.points[:, facing.across], self.points[:, 2]
        gaps = np.abs(places[:, facing.across, None] - along)
        seen = gaps <= gaps.min(axis=1, keepdims=True) + _UNDER_ROOF
        return np.asarray(np.where(seen, z, -np.inf).max(axis=1))


def find_envelope(body: Body) -> Envelope | None:
    """None if the building has no roof."""
    found = [surface_points(body, deck) for deck in body.roofs]
    if not any(len(areas) for _, areas in found):
        return None
    points, areas = (np.concatenate(column) for column in zip(*found, strict=True))
    main = _main_roof(points, areas)
    points, areas = points[main], areas[main]
    columns = _rising_to(points, body)
    outline = outline_of(np.array([column.place for column in columns]))
    if body.has_bearing_walls or not is_wide(outline):
        corners = body.placed(shapely.get_coordinates(list(body.roofs.values())))
        outline = outline_of(corners[KDTree(points[:, :2]).query(corners)[0] < 2 * _UNDER_ROOF])
    if not is_wide(outline):
        return None
    box = Box.round(shapely.get_coordinates(outline))
    envelope = Envelope(body, outline, fit_roof(points, areas, box), columns, points)
    if (within := envelope.covers(points)).any():
        return replace(envelope, form=fit_roof(points[within], areas[within], box))
    return envelope


def _main_roof(points: Floats, areas: Floats) -> Bools:
    """All of the points, or those above the greatest step if they make most of the roof."""
    everything = np.ones(len(points), dtype=bool)
    heights = np.unique(points[:, 2])
    steps = np.diff(heights)
    if steps.max(initial=0.0) < _STEP or fit_roof(points, areas, Box.round(points)).fits:
        return everything
    upper = points[:, 2] > heights[steps.argmax()]
    return upper if areas[upper].sum() >= _MAIN_SHARE * areas.sum() else everything


def _rising_to(roof: Floats, body: Body) -> list[Column]:
    if not body.columns:
        return []
    places = np.array([column.place for column in body.columns])
    over = roof[KDTree(roof[:, :2]).query(places)[1], 2]
    gap = over - [column.top for column in body.columns]
    rises = gap <= np.minimum(_DEEPEST_TRUSS, _TRUSS_SHARE * (over - body.ground))
    rises &= shapely.dwithin(shapely.points(places), outline_of(roof[:, :2]), _UNDER_ROOF)
    return [column for column, tall in zip(body.columns, rises, strict=True) if tall]
