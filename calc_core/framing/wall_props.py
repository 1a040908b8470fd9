"""Bearing walls that do not span: props take what is over them straight down, and arms hinge."""

import math

import numpy as np

from calc_core.framing.wall_bars import WallBars
from calc_core.framing.wall_planes import REACH, Interval, Wall
from calc_core.model.member import RIGID, Stiffness
from calc_core.model.structure import Support

_STRIP = 1.0  # m: the widest prop
_HINGED_IN_PLANE = (*RIGID[:4], 0.0, RIGID[5])


class Props:
    def __init__(self, bars: WallBars) -> None:
        self._bars = bars
        self._heads: set[int] = set()  # of the columns and props of wide piers
        self._feet: set[int] = set()  # of every pier

    def add(self, wall: Wall, pier: Interval, storey: Interval, *, grounded: bool) -> None:
        """Strips either side of a pier's column, which is the last bar that was added."""
        bars = self._bars
        column = len(bars.members) - 1
        count = math.ceil((pier[1] - pier[0]) / _STRIP / 2)
        places = np.delete(np.linspace(*pier, 2 * count + 1), count)
        for place in places.tolist() if pier[1] - pier[0] > _STRIP else ():
            head = bars.node(wall, wall.point(place, storey[1]), near=REACH)
            start, end = (wall.point(bars.nodes[head] @ wall.along, z) for z in storey)  # plumb
            nodes = (bars.node(wall, start, shared=not grounded, near=REACH), head)
            bars.add(wall, (start, end), nodes, wall.along, places[1] - places[0])
            bars.set_last_ends(_HINGED_IN_PLANE, _HINGED_IN_PLANE)
            if grounded:
                bars.supports.append(Support(nodes[0], RIGID))
        self._feet.update(member.joints[0].node for member in bars.members[column:])
        if len(bars.members) > column + 1:
            self._heads.update(member.joints[1].node for member in bars.members[column:])

    def arm_end(self, wall: Wall, node: int, *, along_beam: bool) -> Stiffness:
        """An arm is hinged only where something holds it up."""
        framed = node in self._bars.framed
        if pier := wall.pier_under(self._bars.nodes[node]):
            held = framed and along_beam and pier[1] - pier[0] <= _STRIP
        else:
            held = framed and (along_beam or node in self._feet)
        return _HINGED_IN_PLANE if held or node in self._heads else RIGID

    def rest_on_beams(self, wall: Wall, stretch: Interval, z: float) -> None:
        """Joints on the beam under a sill or a lintel, which would otherwise span past it."""
        count = math.ceil((stretch[1] - stretch[0]) / _STRIP)
        for place in np.linspace(*stretch, count + 1).tolist():
            point = wall.point(place, z)
            if not wall.pier_under(point) and self._bars.beam_along(wall, point) is not None:
                self._bars.node(wall, point, near=_STRIP / 2)
