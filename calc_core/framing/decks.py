"""A deck: a floor or roof surface, with what it rests on and the way that it spans."""

from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints
from calc_core.geometry.frame import Frame
from calc_core.geometry.shapes import Shape
from calc_core.model.loads import Spanning

GROUND = -1


class Cover(Enum):
    SLAB = auto()
    GROUND_SLAB = auto()
    BAYS = auto()  # level beams with no slab
    FRAMING = auto()  # purlins, rafters and top chords with no slab


@dataclass(frozen=True)
class Way:
    """How a surface spans: along a direction in plan, or else by a rule for each bay."""

    direction: tuple[float, float] | None = None
    rule: Spanning | None = None


@dataclass(frozen=True)
class Bearings:
    """What a surface rests on: spans, columns' nodes and the ground, in order of precedence."""

    plan: Floats  # (n, 2, 2); both ends are alike for a column
    span: Ints  # or GROUND
    t: Floats  # (n, 2): the fractions of the span at those ends
    slope: Floats  # (n, 3): the surface's gradient there, and its true over its plan area


@dataclass(eq=False)
class Deck:
    cover: Cover
    shape: Shape  # in plan
    domain: Shape  # the shape, widened to reach the beams at its edges
    plane: Floats  # z = plane · (x, y, 1); for roof framing, its mean height
    bearings: Bearings
    way: Way = field(default_factory=Way)
    panels: tuple[int, ...] = ()
    roof: Shape = None  # the part with nothing above it

    @property
    def elevation(self) -> float:
        return float(self.height(shapely.get_coordinates(self.shape.centroid))[0])

    @property
    def is_level(self) -> bool:
        return self.cover is not Cover.FRAMING and bool(np.hypot(*self.plane[:2]) < 0.06)

    @property
    def spans(self) -> Ints:
        return np.extract(self.bearings.span != GROUND, self.bearings.span)

    def height(self, xy: Floats) -> Floats:
        return xy @ self.plane[:2] + float(self.plane[2])

    def nodes(self, frame: Frame) -> Ints:
        """The nodes of what it rests on."""
        held = self.bearings.span != GROUND
        return np.unique(frame.ends[self.spans[:, None], self.bearings.t[held].astype(int)])


def slope_of(gradients: Floats) -> Floats:
    """Gradients, each followed by the ratio of true to plan area."""
    slope: Floats = np.c_[gradients, np.sqrt(1 + (gradients**2).sum(axis=1))]
    return slope
