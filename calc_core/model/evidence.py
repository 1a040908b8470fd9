"""What the audit holds a model against, besides its members' bodies."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from calc_core.arrays import Vector
from calc_core.model.loads import Spanning
from calc_core.model.member import Identity

Ring = tuple[tuple[float, float], ...]  # in plan
Way = tuple[tuple[float, float] | None, Spanning | None]  # a direction in plan, or else a rule


class Sort(StrEnum):
    """What the file calls a body that is neither member nor panel."""

    FIXING = "fixings"  # bolts, welds, accessories and reinforcement
    FINISH = "finishes"  # coverings and railings
    JOINERY = "joinery"  # doors and windows
    FURNITURE = "furniture"
    SERVICE = "services"  # pipes, ducts and their terminals
    FOUNDATION = "foundations"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Thing:
    """A body by the box round it."""

    identity: Identity
    entity: str  # its class in the file
    sort: Sort
    centre: Vector
    axes: tuple[Vector, Vector, Vector]
    half: Vector  # half its sides
    volume: float
    weight: float


@dataclass(frozen=True, slots=True)
class Surface:
    """A floor or roof as the loading took it: what the model claims, and the audit tests."""

    parts: tuple[tuple[Ring, ...], ...]  # of each part, the outline and then the holes
    plane: Vector  # z = plane · (x, y, 1)
    carriers: tuple[int, ...]  # the members that take its load
    panels: tuple[int, ...]  # none, if it is only the space between beams
    roof_area: float
    on_ground: bool = False
    bearings: tuple[float, ...] = ()  # x and y of each end of each line that it rests on
    ways: tuple[Way, ...] = ()  # of each panel, or its one way if it has none


class Claim(StrEnum):
    """What a user can state that the drawing does not show."""

    PRISMATIC = "prismatic"
    JOINED = "joined"
    SUPPORTED = "supported"
    TIED = "tied"
    LOADED = "loaded"
    WEIGHTLESS = "weightless"


@dataclass(frozen=True, slots=True)
class CladWind:
    """The wind on a building with walls: a speed with its factors, or one pressure."""

    speed: float
    terrain: str
    pressure: float | None
    drag: float  # the least that is stated
    ground: float | None


@dataclass(frozen=True, slots=True)
class Stated:
    """The settings that bear on the audit. Selections are sets of step ids."""

    claims: Mapping[Claim, frozenset[int]] = field(default_factory=dict)
    sections: frozenset[int] = frozenset()  # members whose section is given
    rigid_floors: bool = False
    floor_loads: tuple[float, float] | None = None  # dead and live pressures
    roof_loads: tuple[float, float] | None = None
    wind: CladWind | None = None

    def of(self, claim: Claim) -> frozenset[int]:
        return self.claims.get(claim, frozenset())


@dataclass(frozen=True, slots=True)
class Evidence:
    things: tuple[Thing, ...] = ()  # every other body that might carry or weigh
    named: Mapping[Sort, int] = field(default_factory=dict)  # how many were not measured, as light
    unmeasured: tuple[Identity, ...] = ()  # bodies that are damaged
    slab_volumes: Mapping[int, float] = field(default_factory=dict)  # as drawn, by step id
    stated: Stated = field(default_factory=Stated)
