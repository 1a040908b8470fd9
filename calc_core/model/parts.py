"""The parts of a member that tapers, steps or cranks."""

import math
from dataclasses import dataclass

from calc_core.model.section import Section

Point = tuple[float, float]  # y and z, in the member's axes


@dataclass(frozen=True, slots=True)
class Part:
    """A length whose centroid runs straight, and whose section changes evenly and little, or not
    at all. Distances are along the line between the member's ends, and offsets are from it."""

    start: float
    end: float
    first: Section
    last: Section
    offset_at_start: Point = (0.0, 0.0)
    offset_at_end: Point = (0.0, 0.0)

    @property
    def length(self) -> float:
        """Along its own centroid."""
        return math.hypot(
            self.end - self.start, math.dist(self.offset_at_start, self.offset_at_end)
        )

    @property
    def volume(self) -> float:
        return self.length * (self.first.area + self.last.area) / 2

    @property
    def growth(self) -> float:
        """The logarithm of the greater ratio by which its depth or its width changes."""
        ratios = (self.last.depth / self.first.depth, self.last.width / self.first.width)
        return max(abs(math.log(ratio)) for ratio in ratios)

    def share(self, x: float) -> float:
        return round(min(max((x - self.start) / (self.end - self.start), 0.0), 1.0), 6)

    def offset(self, x: float) -> Point:
        (y0, z0), (y1, z1), share = self.offset_at_start, self.offset_at_end, self.share(x)
        return y0 + share * (y1 - y0), z0 + share * (z1 - z0)
