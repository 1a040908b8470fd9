"""What is stated, or drawn, of a steel beam's connection to the slab over it."""

from dataclasses import dataclass
from enum import StrEnum

from calc_core.arrays import Vector


class Ribs(StrEnum):
    """How the ribs of a steel deck lie."""

    NONE = "none"  # a solid slab
    ACROSS = "across"
    ALONG = "along"


@dataclass(frozen=True, slots=True)
class CompositeDetails:
    """Headed studs are given by one of ``studs``, ``spacing`` and ``drawn``."""

    bare: bool = False  # it is stated not to be composite
    studs: int | None = None  # on the whole member, evenly spread
    spacing: float | None = None  # of the rows
    drawn: tuple[Vector, ...] = ()  # the foot of each
    per_row: int = 1  # side by side, or in one rib
    diameter: float = 0.019
    ribs: Ribs | None = None  # None: the slab is taken as solid
    rib_height: float = 0.075
    rib_width: float | None = None  # the mean
    strong_position: bool = False  # each stud is 50 mm or more from the rib's wall that it bears on
    shored: bool | None = None  # None: it is taken as not
    camber: float = 0.0
    slab_thickness: float | None = None  # overall, if not that of the model's slab
    slab_width: float | None = None  # effective, if not found from the model
    fck: float | None = None

    @property
    def has_studs(self) -> bool:
        return not self.bare and bool(self.studs or self.spacing or self.drawn)
