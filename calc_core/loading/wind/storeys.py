"""Wind on a building as a whole, as forces on its floors, its columns or its bare members."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.codes import nbr6123
from calc_core.geometry.frame import Frame, clusters
from calc_core.loading.tally import Tally
from calc_core.model.member import Role
from calc_core.model.structure import Level

_SAME_LINE = 0.5  # columns this close across the wind share one strip of the face
_WINDWARD_SHARE = 0.6
_SAMPLES = (np.arange(16) + 0.5) / 16


@dataclass(frozen=True)
class Exposure:
    """The wind at a site: a basic speed with its factors, or one pressure at every height."""

    ground: float
    speed: float = 0.0  # V0 S1 S3
    terrain: str = "II"
    pressure: float | None = None

    def at(self, z: Floats, face: float) -> Floats:
        """The dynamic pressure at elevations, on a face whose greatest dimension is given."""
        if self.pressure is not None:
            return np.where(z > self.ground, self.pressure, 0.0)
        s2 = nbr6123.s2(z - self.ground, terrain=self.terrain, size=nbr6123.size_class(face))
        return np.where(z > self.ground, nbr6123.dynamic_pressure(self.speed * s2), 0.0)


@dataclass(frozen=True)
class Gust:
    """Wind from one direction on one building."""

    frame: Frame
    nodes: Ints  # the building's
    heading: Floats  # a level unit vector
    exposure: Exposure
    drag: float
    width: float | None = None  # in place of the building's own

    def _across(self, nodes: Ints) -> Floats:
        return _across(self.frame, nodes, self.heading)

    def breadth(self, nodes: Ints) -> float:
        return self.width or (float(np.ptp(self._across(nodes))) if len(nodes) else 0.0)

    @cached_property
    def _face(self) -> float:
        height = float(self.frame.nodes[self.nodes, 2].max()) - self.exposure.ground
        return max(self.breadth(self.nodes), height)

    def _pressure(self, z: Floats) -> Floats:
        return self.drag * self.exposure.at(z, self._face)

    def _per_width(self, low: float, high: float) -> float:
        low = min(max(low, self.exposure.ground), high)
        return float(self._pressure(low + _SAMPLES * (high - low)).mean()) * (high - low)

    def on_cladding(self, tally: Tally) -> None:
        """Each storey's wind goes half to the floor above and half to the one below."""
        frame, z = self.frame, self.frame.nodes[:, 2]
        inside = np.isin(np.arange(len(z)), self.nodes)
        levels = (np.array(level.nodes) for level in frame.structure.levels[1:])
        floors = [nodes[inside[nodes]] for nodes in levels if inside[nodes].any()]
        feet = self.nodes[z[self.nodes] < z[self.nodes].min() + 1.0]
        held = np.intersect1d([support.node for support in frame.structure.supports], self.nodes)
        floors.insert(0, feet if len(floors) == 0 or len(held) == 0 else held.astype(int))
        if len(floors) > 1:
            floors[0] = floors[0][z[floors[0]] < z[floors[1]].min()]
        heights = [float(z[self.nodes].min()), *(float(np.median(z[n])) for n in floors[1:])]
        if len(floors) == 2 and self._on_columns(tally, heights[1], floors[1]):
            self._above(tally, heights[1], floors[1])
            return
        for k in range(1, len(floors)):
            middle, width = (heights[k - 1] + heights[k]) / 2, self.breadth(floors[k])
            lower = width * self._per_width(heights[k - 1], middle)
            upper = width * self._per_width(middle, heights[k])
            extent = self._across(floors[k])
            below = self._across(floors[k - 1])
            under = floors[k - 1][(below > extent.min() - 1.0) & (below < extent.max() + 1.0)]
            push_floor(tally, under if len(under) else floors[k], lower * self.heading)
            push_floor(tally, floors[k], upper * self.heading)
        self._above(tally, heights[-1], floors[-1])

    def _above(self, tally: Tally, eaves: float, nodes: Ints) -> None:
        """What rises over the last floor, as a gable does, loads that floor."""
        z = self.frame.nodes[:, 2]
        high = self.nodes[z[self.nodes] > eaves - 0.05]
        if (rise := float(z[high].max()) - eaves) < 0.05:
            return
        across = self._across(high)
        lines = clusters(across, 0.05)
        outline = [float(z[high[line]].max()) - eaves for line in lines]
        area = float(np.trapezoid(outline, [across[line].mean() for line in lines]))
        if self.width and np.ptp(across) < _SAME_LINE:
            area = self.width * rise
        force = area * self._per_width(eaves, eaves + rise) / rise
        push_floor(tally, nodes, force * self.heading)

    def _on_columns(self, tally: Tally, eaves: float, top: Ints) -> bool:
        """The cladding of a single storey bends the columns of the two faces, if there are any."""
        frame = self.frame
        spans = np.flatnonzero(frame.upright & np.isin(frame.ends[:, 0], self.nodes))
        spans = spans[frame.points[spans, :, 2].min(axis=1) < eaves - 0.05]
        if not len(spans):
            return False
        feet = frame.ends[spans, 0]
        for line, share in _strips(self._across(feet), self._across(top)):
            along = frame.nodes[feet[line]] @ self.heading
            windward, leeward = along < along.min() + _SAME_LINE, along > along.max() - _SAME_LINE
            for face, part in ((windward, _WINDWARD_SHARE), (leeward, 1 - _WINDWARD_SHARE)):
                own = spans[line[face]]
                span, t = np.repeat(own, len(_SAMPLES)), np.tile(_SAMPLES, len(own))
                z = frame.on_span(span, t)[:, 2]
                weight = np.diff(frame.at[span])[:, 0] * self._pressure(z) * (z < eaves)
                total = self._per_width(float(frame.points[own, :, 2].min()), eaves)
                force = part * share * self.breadth(top) * total / max(weight.sum(), 1e-12)
                tally.spread(span, t, (force * weight)[:, None] * self.heading)
        return True

    def on_members(self, tally: Tally) -> None:
        """Each bare member takes the wind on the width that it shows, with no shielding."""
        frame = self.frame
        arms = frame.has_role(Role.WALL) & frame.horizontal
        spans = np.flatnonzero(np.isin(frame.ends[:, 0], self.nodes) & ~arms)
        member = frame.member[spans]
        sideways = np.cross(frame.up[member], frame.axis[member])
        shown = frame.depth[member] * np.abs(sideways @ self.heading)
        shown += frame.width[member] * np.abs(frame.up[member] @ self.heading)
        area = np.repeat(shown * np.diff(frame.at[spans])[:, 0], len(_SAMPLES)) / len(_SAMPLES)
        span, t = np.repeat(spans, len(_SAMPLES)), np.tile(_SAMPLES, len(spans))
        force = area * self._pressure(frame.on_span(span, t)[:, 2])
        tally.spread(span, t, force[:, None] * self.heading)


def _across(frame: Frame, nodes: Ints, heading: Floats) -> Floats:
    return np.asarray(frame.nodes[nodes, :2] @ [-heading[1], heading[0]])


def _strips(across: Floats, extent: Floats) -> Sequence[tuple[Ints, float]]:
    """The lines of points along the wind, each with its share of the face by the lever rule."""
    lines = clusters(across, _SAME_LINE)
    middles = np.array([across[line].mean() for line in lines])
    low, high = min(extent.min(), middles[0]), max(extent.max(), middles[-1])
    widths = np.diff(np.r_[low, (middles[1:] + middles[:-1]) / 2, high]) + 1e-12
    return list(zip(lines, (widths / widths.sum()).tolist(), strict=True))


def push_floor(tally: Tally, nodes: Ints, force: Floats) -> None:
    """Share a force among a floor's columns, each line of them by the width that it serves."""
    frame = tally.frame
    columns = nodes[np.isin(nodes, frame.column_nodes, kind="table")]
    takers = columns if len(columns) else nodes
    size = float(np.hypot(force[0], force[1]))
    heading = force / size if size else np.array([1.0, 0.0, 0.0])
    across, extent = _across(frame, takers, heading), _across(frame, nodes, heading)
    shares = np.zeros(len(takers))
    for line, share in _strips(across, extent):
        shares[line] = share / len(line)
    arms = across - shares @ across
    if (spread := shares @ arms**2) > _SAME_LINE**2:  # put the resultant at the middle of the face
        shares *= 1 + arms * ((extent.min() + extent.max()) / 2 - shares @ across) / spread
    tally.on_nodes(takers, shares[:, None] * force)


def push_level(tally: Tally, level: Level, force: Floats) -> None:
    push_floor(tally, np.array(level.nodes, dtype=int), force)
