"""Which beams have a wall standing on their top flange."""

from functools import cached_property

import numpy as np

from calc_core.arrays import Floats
from calc_core.model.member import Member
from calc_core.model.structure import PanelKind, Structure

_TOUCHING = 0.05  # m


class WallFeet:
    def __init__(self, structure: Structure) -> None:
        self._walls = [panel for panel in structure.panels if panel.kind is PanelKind.WALL]
        self._thickness = np.array([wall.thickness for wall in self._walls])

    @cached_property
    def _middles(self) -> Floats:
        """Of each one's lowest edge."""
        middles = []
        for wall in self._walls:
            points = np.array(wall.outline)
            foot = points[points[:, 2] < points[:, 2].min() + _TOUCHING]
            middles.append((foot.min(axis=0) + foot.max(axis=0)) / 2)
        return np.array(middles)

    def stand_on(self, member: Member) -> bool:
        if not self._walls or member.section is None:
            return False
        axis = np.subtract(member.end, member.start) / member.length
        up = np.array(member.up) * np.sign(member.up[2])
        apart = self._middles - member.start - member.drawn_aside
        x, y, z = (apart @ np.array([axis, np.cross(up, axis), up]).T).T
        on_top = np.abs(z - member.section.depth / 2) < _TOUCHING
        over = np.abs(y) < member.section.width / 2 + self._thickness / 2
        return bool((on_top & over & (x > 0) & (x < member.length)).any())
