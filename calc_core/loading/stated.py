"""The loads that a user states, as plain data in SI units. Selections are sets of step ids."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc_core.arrays import Vector
from calc_core.model.loads import Action, LimitState
from calc_core.model.options import Code


@dataclass(frozen=True, slots=True)
class FloorLoads:
    dead: float | None = None
    live: float | None = None
    use: str | None = None  # by default that of the occupancy, or else an office
    occupancy: str | None = None  # a row of NBR 6120's table, which gives the live load
    reduce: bool = False


@dataclass(frozen=True, slots=True)
class RoofLoads:
    dead: float | None = None  # per sloping area
    live: float | None = None  # per plan area


@dataclass(frozen=True, slots=True)
class SingleLoad:
    """Exactly one of ``area``, ``line``, ``point`` and ``temperature`` is given."""

    key: str  # how a refusal names it
    action: Action | None = None
    case: str | None = None
    selected: frozenset[int] | None = None
    storey: tuple[str, ...] = ()
    area: float | None = None
    line: float | None = None
    point: float | None = None
    temperature: float | None = None
    at: float | None = None  # a fraction of the member's length
    position: Vector | None = None
    direction: Vector = (0.0, 0.0, -1.0)
    projected: bool | None = None
    use: str | None = None
    gamma: float | None = None
    psi: tuple[float, float, float] | None = None
    erection: bool | None = None


@dataclass(frozen=True, slots=True)
class Wind:
    """Exactly one of ``v0``, ``pressure`` and ``forces`` is given."""

    v0: float | None = None
    terrain: str = "II"
    s1: float = 1.0
    s3: float = 1.0
    drag: float | None = None
    drag_y: float | None = None
    pressure: float | None = None
    forces: Mapping[str, tuple[float, ...]] | None = None  # by direction, from the first floor up
    directions: tuple[str, ...] = ("x", "y")  # "x" is both "+x" and "-x"
    roof_suction: float | None = None
    open: bool = False
    width: float | None = None
    ground: float | None = None
    case: str | None = None
    openings: str | None = None  # "two-walls", "four-walls", "sealed" or "dominant"
    opening_wall: str | None = None  # the way that it faces
    opening_ratio: float = 6.0
    cpi: tuple[float, ...] = ()
    obstructed: bool = False
    shape: str | None = None  # "nearest" or "severest"
    eccentricity: float | None = None
    friction: float | None = None
    projections: bool | None = None  # whether bodies outside the frame catch it; None: taken to
    facade: str | None = None  # what it spans to where a floor is missing: "columns" or "floors"


@dataclass(frozen=True, slots=True)
class StatedCombination:
    factors: Mapping[str, float]  # by the name of the case
    limit_state: LimitState = LimitState.ULTIMATE
    name: str | None = None


@dataclass(frozen=True, slots=True)
class StatedLoads:
    """All that adds to the loads of the model."""

    code: Code = Code.NBR8800_2008
    self_weight: bool | None = None  # None: unless the model has load cases without it
    floors: FloorLoads | None = None
    roof: RoofLoads | None = None
    wind: Wind | None = None
    loads: tuple[SingleLoad, ...] = ()
    combinations: tuple[StatedCombination, ...] = ()
    live_patterns: bool | None = None  # None: unless NBR 6118 lets a concrete frame go without
    no_wind: bool = False  # it is stated that there is none
    complete_combinations: bool = False  # the code's are added for the cases that none holds
    unused_cases: tuple[str, ...] = ()  # those that are in no combination on purpose
