"""What the end of a precast beam rests on, as it is drawn or stated. None is not known."""

from dataclasses import dataclass
from enum import StrEnum


class Pad(StrEnum):
    """What lies between a beam and its seat."""

    DRY = "dry"
    MORTAR = "mortar"
    ELASTOMER = "elastomer"
    PTFE = "ptfe"


@dataclass(frozen=True, slots=True)
class Nib:
    """A corbel, or what is left of a beam at a dapped end. Its sizes are those of its root."""

    width: float | None = None
    height: float | None = None
    length: float | None = None  # of a dapped end: from its root to the centre of the bearing
    tie: float | None = None  # areas of steel
    stirrups: float | None = None
    hangers: float | None = None


@dataclass(frozen=True, slots=True)
class Seat:
    bearing: float | None = None  # from the column's face to its centre; negative on the column
    pad: Pad | None = None
    corbel: Nib = Nib()
    dap: Nib = Nib()
    verified: bool = False  # its corbel and dapped end are verified elsewhere
