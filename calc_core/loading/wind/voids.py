"""The outer columns that a floor passes by, as at a double-height hall, and the facade on them.

A storey's drag goes to the floors, and bends no column. Where a floor is missing, the facade may
span across to the column instead. The column then bends between the floors that do hold it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from calc_core.arrays import Floats
from calc_core.codes.nbr6123.walls import Walls
from calc_core.loading.tally import Tally
from calc_core.loading.wind.body import AT_LEVEL, ON_OUTLINE, Body, Column, is_wide, outline_of
from calc_core.loading.wind.patches import levers
from calc_core.loading.wind.plan import Box, Heading
from calc_core.loading.wind.site import Site
from calc_core.loading.wind.storeys import WINDWARD_SHARE

_SAMPLES = (np.arange(16) + 0.5) / 16


@dataclass(frozen=True)
class Void:
    """A length of an outer column between two floors that hold it, past one that does not."""

    body: Body
    column: Column
    low: float
    high: float
    strips: (
        Floats  # (2, 2): along the facade, anticlockwise, from and to half-way to its neighbours
    )

    @property
    def _outward(self) -> Floats:
        """Each strip's width times its outward normal."""
        return np.asarray(self.strips[:, ::-1] * [1, -1])

    def _facing(self, wind: Heading) -> Floats:
        """For each strip, -1 to windward, 1 to leeward and 0 at the sides."""
        along, across = self._outward[:, wind.axis], self._outward[:, wind.across]
        return np.asarray(np.sign(along) * wind.sign * (np.abs(along) >= np.abs(across)))

    def by_zones(self, table: Walls, box: Box, wind: Heading) -> Floats:
        """Ce of each strip, at its middle."""
        depth = box.depth_of(self.column.place + self.strips * [[-0.5], [0.5]], wind)
        facing = self._facing(wind)
        zones = [facing < 0, facing > 0, depth <= table.end_of_1, depth <= table.end_of_2]
        ce = [table.windward, table.leeward, table.side_1, table.side_2]
        return np.select(zones, ce, table.side_3)

    def by_shares(self, drag: float, wind: Heading) -> Floats:
        """The same for a drag alone, which the windward and leeward walls share."""
        facing = self._facing(wind)
        shares = np.select([facing < 0, facing > 0], [WINDWARD_SHARE, WINDWARD_SHARE - 1])
        return np.asarray(drag * shares)

    def press(self, tally: Tally, coefficients: Floats, site: Site, face: float) -> None:
        """The reactions are taken off again, since the floors already have the storey's drag."""
        frame, spans = self.body.frame, self.column.spans
        ends, foot = frame.points[spans, :, 2], min(max(self.low, site.ground), self.high)
        z = foot + _SAMPLES * (self.high - foot)
        k = np.searchsorted(ends.max(axis=1), z).clip(max=len(spans) - 1)
        t = ((z - ends[k, 0]) / (ends[k, 1] - ends[k, 0])).clip(0, 1)
        inward = np.r_[-(coefficients @ self._outward) @ frame.axes, 0.0]
        force = np.outer(site.at(z, face) * (self.high - foot) / len(z), inward)
        tally.spread(spans[k], t, force)
        nodes = frame.ends[spans].ravel()
        held = nodes[np.abs(ends.reshape(-1, 1) - [self.low, self.high]).argmin(axis=0)]
        tally.on_nodes(held, -levers(z, frame.nodes[held, 2]).T @ force)


def find_voids(body: Body) -> list[Void]:
    levels = [float(np.median(body.frame.nodes[nodes, 2])) for nodes in body.floors[:-1]]
    passed: dict[int, dict[float, Floats]] = {}
    for z in levels:
        for index, strips in _passed_by(body, z):
            passed.setdefault(index, {})[z] = strips
    voids = {}
    for index, own in passed.items():
        column = body.columns[index]
        held = [column.foot, column.top, *(z for z in levels if z not in own)]
        for z, strips in own.items():
            low, high = max(h for h in held if h < z), min(h for h in held if h > z)
            voids[index, low] = Void(body, column, low, high, strips)
    return list(voids.values())


def _passed_by(body: Body, z: float) -> Iterator[tuple[int, Floats]]:
    """The outer columns that the floor at this elevation does not reach, with their strips."""
    shapes = [deck.shape for deck in body.decks if abs(deck.elevation - z) < AT_LEVEL]
    there = np.flatnonzero([c.foot < z - AT_LEVEL and c.top > z - AT_LEVEL for c in body.columns])
    places = np.array([body.columns[index].place for index in there])
    if not shapes or not is_wide(plan := outline_of(places)):
        return
    ring, points = orient(plan).boundary, shapely.points(places)
    outer = np.flatnonzero(shapely.dwithin(points, ring, ON_OUTLINE))
    outer = outer[np.argsort(shapely.line_locate_point(ring, points[outer]))]
    in_world = shapely.points(places[outer] @ body.frame.axes)
    reached = shapely.dwithin(in_world[:, None], shapes, ON_OUTLINE).any(axis=1)
    sides = (places[outer] - np.roll(places[outer], 1, axis=0)) / 2
    for k in np.flatnonzero(~reached).tolist():
        if body.columns[index := int(there[outer[k]])].top > z + AT_LEVEL:
            yield index, sides[[k, (k + 1) % len(outer)]]
