"""Directions and rectangles in the building's own axes, on which the wind's zones are laid out."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from calc_core.arrays import Bools, Floats

_HAIR = 1e-6


class Heading(NamedTuple):
    """Where the wind blows to, or where a wall faces."""

    axis: int  # 0 is the building's x, and 1 its y
    sign: int

    @classmethod
    def named(cls, name: str) -> Self:
        return cls("xy".index(name[1]), 1 if name[0] == "+" else -1)

    @property
    def name(self) -> str:
        return f"{'+' if self.sign > 0 else '-'}{'XY'[self.axis]}"

    @property
    def across(self) -> int:
        return 1 - self.axis

    @property
    def reverse(self) -> "Heading":
        return Heading(self.axis, -self.sign)

    def in_world(self, axes: Floats) -> Floats:
        return np.array([*(self.sign * axes[self.axis]), 0.0])


HEADINGS = (Heading(0, 1), Heading(0, -1), Heading(1, 1), Heading(1, -1))


class Box(NamedTuple):
    low: Floats  # (2,)
    high: Floats

    @classmethod
    def round(cls, points: Floats) -> Self:
        return cls(points[:, :2].min(axis=0), points[:, :2].max(axis=0))

    @property
    def size(self) -> Floats:
        return self.high - self.low

    @property
    def middle(self) -> Floats:
        return (self.low + self.high) / 2

    def edge(self, facing: Heading) -> float:
        return float((self.high if facing.sign > 0 else self.low)[facing.axis])

    def depth_of(self, points: Floats, heading: Heading) -> Floats:
        """How far each point lies behind the windward edge."""
        return heading.sign * (points[:, heading.axis] - self.edge(heading.reverse))

    def band(self, heading: Heading, start: float, end: float) -> "Box":
        """The part between two distances from the windward edge."""
        depths = np.clip([start, max(start, end)], 0.0, self.size[heading.axis])
        low, high = self.low.copy(), self.high.copy()
        ends = np.sort(self.edge(heading.reverse) + heading.sign * depths)
        low[heading.axis], high[heading.axis] = ends
        return Box(low, high)

    def side(self, facing: Heading) -> "Box":
        return self.band(facing.reverse, 0.0, 0.0)

    def holds(self, points: Floats) -> Bools:
        within = (points >= self.low - _HAIR) & (points <= self.high + _HAIR)
        return np.asarray(within.all(axis=1))


class Zone(NamedTuple):
    name: str  # the standard's letters
    box: Box  # in plan; a line, for a wall
    ce: float


def coefficients(zones: Sequence[Zone], points: Floats, otherwise: float = np.inf) -> Floats:
    """At each point in plan, the least coefficient of the zones that hold it.

    A point beyond the zones, as on an overhang, counts as at their edge.
    """
    found = np.full(len(points), otherwise)
    if zones:
        whole = Box.round(np.array([corner for zone in zones for corner in zone.box]))
        within = np.clip(points[:, :2], whole.low, whole.high)
        for zone in zones:
            inside = zone.box.holds(within)
            found[inside] = np.minimum(found[inside], zone.ce)
    return found


def cuts(zones: Sequence[Zone], axis: int) -> Floats:
    """Where one zone gives way to another along an axis."""
    return np.unique(np.round([corner[axis] for zone in zones for corner in zone.box], 6))[1:-1]
