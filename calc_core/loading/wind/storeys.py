"""Wind on a building as a whole, as forces on its floors, its columns or its bare members."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.geometry.frame import Frame
from calc_core.geometry.groups import clusters
from calc_core.loading.tally import Tally
from calc_core.loading.wind.body import Body, Skin
from calc_core.loading.wind.site import Site
from calc_core.model.member import Role
from calc_core.model.structure import Level

_SAME_LINE = 0.5  # columns this close across the wind share one strip of the face
WINDWARD_SHARE = 0.6
_UNDER_EAVES = 1.5  # m: a column that ends lower is a mezzanine's
_SAMPLES = (np.arange(16) + 0.5) / 16


@dataclass(frozen=True)
class Gust:
    """Wind from one direction on one building."""

    body: Body
    heading: Floats  # a level unit vector
    site: Site
    drag: float
    width: float | None = None  # in place of the building's own

    @property
    def frame(self) -> Frame:
        return self.body.frame

    def _across(self, nodes: Ints) -> Floats:
        return _across(self.frame, nodes, self.heading)

    def breadth(self, nodes: Ints) -> float:
        return self.width or (float(np.ptp(self._across(nodes))) if len(nodes) else 0.0)

    @cached_property
    def skin(self) -> Skin:
        return Skin() if self.width else self.body.skin(self.heading)

    def _clad(self, nodes: Ints) -> float:
        """The breadth over the slabs and walls."""
        breadth = self.breadth(nodes)
        return breadth + 2 * self.skin.side if breadth > _SAME_LINE else breadth

    @cached_property
    def face(self) -> float:
        """Its greatest dimension."""
        return max(self.breadth(self.body.nodes), self.body.height)

    def _pressure(self, z: Floats) -> Floats:
        return self.drag * self.site.at(z, self.face)

    def _per_width(self, low: float, high: float) -> float:
        low = min(max(low, self.site.ground), high)
        return float(self._pressure(low + _SAMPLES * (high - low)).mean()) * (high - low)

    @cached_property
    def _floors(self) -> list[tuple[float, Ints]]:
        """The elevation and the nodes of the base, and of each floor that the walls bear on."""
        body, z = self.body, self.frame.nodes[:, 2]
        floors = body.floors[-1:] if body.is_hall else body.floors
        feet = body.nodes[z[body.nodes] < z[body.nodes].min() + 1.0]
        held = np.intersect1d([each.node for each in self.frame.structure.supports], body.nodes)
        base = feet if len(floors) == 0 or len(held) == 0 else held.astype(int)
        base = base[z[base] < z[floors[0]].min()] if floors else base
        return [(float(z[body.nodes].min()), base), *((float(np.median(z[n])), n) for n in floors)]

    def on_cladding(self, tally: Tally) -> None:
        if not (len(self._floors) == 2 and self._on_columns(tally, *self._floors[1])):
            for nodes, force in self._storey_forces():
                push_floor(tally, nodes, force * self.heading)
        eaves, nodes = self._floors[-1]
        self._above(tally, eaves, nodes)
        if rise := self.skin.top:
            force = self._clad(nodes) * self._per_width(eaves, eaves + rise)
            push_floor(tally, nodes, force * self.heading)

    def twist(self, tally: Tally, eccentricity: float) -> None:
        """The couples that move each floor's force sideways by a share of its width."""
        for nodes, force in self._storey_forces():
            push_floor(tally, nodes, force * self.heading / 2, eccentricity)
            push_floor(tally, nodes, -force * self.heading / 2, eccentricity)

    def _storey_forces(self) -> Iterator[tuple[Ints, float]]:
        """Each storey's wind goes half to the floor above and half to the one below."""
        frame = self.frame
        spans = np.flatnonzero(frame.upright & np.isin(frame.ends[:, 0], self.body.nodes))
        heights = frame.points[spans, :, 2]
        for (low, below), (high, above) in pairwise(self._floors):
            middle, extent = (low + high) / 2, self._across(above)
            passing = (heights.max(axis=1) > high - 0.5) & (heights.min(axis=1) < high - 0.5)
            columns = frame.ends[spans[passing], 0]
            width = max(self._clad(above), self._clad(columns))
            across = self._across(below)
            under = below[(across > extent.min() - 1.0) & (across < extent.max() + 1.0)]
            yield under if len(under) else above, width * self._per_width(low, middle)
            yield above, width * self._per_width(middle, high)

    def _above(self, tally: Tally, eaves: float, nodes: Ints) -> None:
        """What rises over the last floor, as a gable does, loads that floor."""
        z = self.frame.nodes[:, 2]
        high = self.body.nodes[z[self.body.nodes] > eaves - 0.05]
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
        tall = [column.spans for column in self.body.columns if column.top > eaves - _UNDER_EAVES]
        spans = np.concatenate([np.zeros(0, int), *tall])
        spans = spans[frame.points[spans, :, 2].min(axis=1) < eaves - 0.05]
        if not len(spans):
            return False
        feet = frame.ends[spans, 0]
        for line, share in _strips(self._across(feet), self._across(top)):
            along = frame.nodes[feet[line]] @ self.heading
            windward, leeward = along < along.min() + _SAME_LINE, along > along.max() - _SAME_LINE
            for face, part in ((windward, WINDWARD_SHARE), (leeward, 1 - WINDWARD_SHARE)):
                own = spans[line[face]]
                span, t = np.repeat(own, len(_SAMPLES)), np.tile(_SAMPLES, len(own))
                z = frame.on_span(span, t)[:, 2]
                weight = np.diff(frame.at[span])[:, 0] * self._pressure(z) * (z < eaves)
                total = self._per_width(float(frame.points[own, :, 2].min()), eaves)
                force = part * share * self._clad(top) * total / max(weight.sum(), 1e-12)
                tally.spread(span, t, (force * weight)[:, None] * self.heading)
        return True

    def _sheltered(self, roof: Ints) -> Bools:
        """The purlins of a roof, behind the first, and the rods between them."""
        frame = self.frame
        purlins = np.isin(frame.member, frame.member[roof]) & frame.has_role(Role.PURLIN)
        if not purlins.any():
            return purlins
        along = frame.points.mean(axis=1) @ self.heading
        rods = np.isin(frame.ends, frame.ends[purlins]).all(axis=1) & frame.has_role(Role.BRACE)
        return np.asarray(rods | purlins & (along > along[purlins].min() + _SAME_LINE))

    def on_members(self, tally: Tally, roof: Ints) -> None:
        """Each bare member takes the wind on the width that it shows. Only a roof, which these
        spans carry, shields any: its own coefficients hold the drag of what lies against it."""
        frame = self.frame
        spared = frame.has_role(Role.WALL) & frame.horizontal | self._sheltered(roof)
        spans = np.flatnonzero(np.isin(frame.ends[:, 0], self.body.nodes) & ~spared)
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


def push_floor(tally: Tally, nodes: Ints, force: Floats, eccentricity: float = 0.0) -> None:
    """Share a force among a floor's columns, each line of them by the width that it serves.

    It acts at the middle of the face, or to its left by a share of its width.
    """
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
    if (spread := shares @ arms**2) > _SAME_LINE**2:
        resultant = extent.min() + (0.5 + eccentricity) * np.ptp(extent)
        shares *= 1 + arms * (resultant - shares @ across) / spread
    tally.on_nodes(takers, shares[:, None] * force)


def push_level(tally: Tally, level: Level, force: Floats) -> None:
    push_floor(tally, np.array(level.nodes, dtype=int), force)
