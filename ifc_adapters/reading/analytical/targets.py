"""What an action is related to, as the bars and panels that it became."""

import math
from dataclasses import dataclass

from calc_core.arrays import Floats
from ifc_adapters.reading.analytical.bars import Bar, Bars
from ifc_adapters.reading.analytical.connections import Connections
from ifc_adapters.reading.analytical.geometry import Edge, Geometry
from ifc_adapters.reading.analytical.joining import Joining
from ifc_adapters.reading.analytical.quantities import Quantities
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.analytical.surfaces import Surfaces
from ifc_adapters.reading.units import Entity

NEAR = 0.01
"""Between a load and the member that it is on, in metres."""


@dataclass(frozen=True)
class Frame:
    """Everything that an action can act on."""

    scope: Scope
    geometry: Geometry
    quantities: Quantities
    bars: Bars
    connections: Connections
    joining: Joining
    surfaces: Surfaces


class Target:
    """A structural item, a physical element that is linked to some, or nothing."""

    def __init__(self, entity: Entity | None, frame: Frame) -> None:
        self.entity, self._frame = entity, frame
        self.id = 0 if entity is None else entity.id()
        self.is_node = entity is not None and entity.is_a() == "IfcStructuralPointConnection"
        ids = frame.bars.parts.get(self.id) or frame.scope.model.links.get(self.id, [self.id])
        self.parts = [i for i in ids if i in frame.bars.index or i in frame.surfaces.index]
        self.bars = [frame.bars.index[i] for i in ids if i in frame.bars.index]
        self.panels = [panel for i in ids for panel in frame.surfaces.index.get(i, ())]

    @property
    def first_bar(self) -> Bar:
        return self._frame.bars.all[self.bars[0]]

    def local_axes(self) -> Floats | None:
        if self.bars:
            return self.first_bar.source_axes
        if self.panels:
            return self._frame.surfaces.regions[self.panels[0]].axes
        return self._frame.connections.axes(self.entity) if self.is_node else None

    def stops_short(self) -> bool:
        """Whether it is a member with a rigid zone between an end and its node."""
        if len(self.bars) != 1:
            return False
        bar, nodes = self.first_bar, self._frame.joining.nodes
        if [nodes[joint.node] for joint in bar.joints] == [bar.start, bar.end]:
            return False
        stations = [bar.project(nodes[joint.node])[0] for joint in bar.joints]
        return max(stations) - min(stations) > bar.length + NEAR

    def line(self) -> Edge | None:
        """The line of what the action is on, in the direction that the file gives it."""
        if len(self.bars) == 1:
            bar = self.first_bar
            return (
                Edge(bar.end, bar.start, True) if bar.reversed else Edge(bar.start, bar.end, True)
            )
        return None if self.entity is None else self._frame.geometry.edge(self.entity)

    def carriers(self) -> list[int]:
        """The members that it may be on: those it is related to, or failing any relation, all."""
        if self.bars or self.panels:
            return self.bars
        return [index for index, bar in enumerate(self._frame.bars.all) if bar.in_use]

    def reach(self, bar: Bar) -> float:
        """How far from its own member a load may be: as far as the member's nodes are."""
        if not self.bars:
            return NEAR
        nodes = [self._frame.joining.nodes[joint.node] for joint in bar.joints]
        gaps = (min(math.dist(node, end) for node in nodes) for end in (bar.start, bar.end))
        return NEAR + max(gaps)
