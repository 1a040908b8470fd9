"""What is drawn, as plain measurements: the evidence that the finished model is held against.

A member's body is measured by plane cuts square to its axis. Distances run from ``Body.origin``
along the member, and y and z are the member's own, from the line through that origin.
"""

from dataclasses import dataclass

from calc_core.arrays import ZERO, Vector
from calc_core.model.section import Section

Point = tuple[float, float]  # y and z


@dataclass(frozen=True, slots=True)
class Cut:
    """What a plane cuts from a body. Second moments are about the cut's own centroid."""

    area: float
    centroid: Point
    low: Point  # the least y and z
    high: Point
    i_major: float  # about y
    i_minor: float
    section: Section | None = None  # if the body varies, and the cut is a shape with its web on z

    @property
    def depth(self) -> float:
        return self.high[1] - self.low[1]

    @property
    def width(self) -> float:
        return self.high[0] - self.low[0]


@dataclass(frozen=True, slots=True)
class Stretch:
    """A length of a body that has one section, or that tapers evenly from one to another."""

    start: float
    end: float
    first: Cut
    last: Cut  # the same object, unless it tapers


@dataclass(frozen=True, slots=True)
class Opening:
    """A hole that is larger than a bolt's, by the rectangle round it."""

    start: float
    end: float
    bottom: float  # z of its lower edge
    top: float
    round: bool = False
    in_web: bool = True  # or else it is through a flange


@dataclass(frozen=True, slots=True)
class Lug:
    """What stands out from one side of a concrete body, as a corbel does, by the box round it."""

    start: float
    end: float
    low: Point
    high: Point


@dataclass(frozen=True, slots=True)
class Body:
    """The body of a member. Its stretches are in order, and there is a gap where none lies.

    They leave out bolt holes, copes and end cuts, and take in the web that ``openings`` remove.
    """

    stretches: tuple[Stretch, ...]
    low: Point  # the least y and z of anything that is drawn, corbels and end plates too
    high: Point
    volume: float  # as drawn, less every hole and cut
    openings: tuple[Opening, ...] = ()
    copes: tuple[Stretch, ...] = ()  # what is left of it where an end is cut away
    bolted: tuple[Stretch, ...] = ()  # and where bolt holes take much of it, away from its ends
    origin: Vector = ZERO  # the start, axis, "up" and section of the member as it was read
    axis: Vector = (1.0, 0.0, 0.0)
    up: Vector = (0.0, 0.0, 1.0)
    read: Section | None = None
    lugs: tuple[Lug, ...] = ()

    @property
    def is_uniform(self) -> bool:
        return len(self.stretches) == 1 and self.stretches[0].first is self.stretches[0].last

    def distance_from(self, start: Vector) -> float:
        """Add this to a distance along the body for one from a member's ``start``, which moves
        to the work point when the frame is joined."""
        return sum((o - s) * a for o, s, a in zip(self.origin, start, self.axis, strict=True))
