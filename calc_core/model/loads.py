"""Loads, in world axes with z up. They refer to nodes, members and panels by index."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from calc_core.arrays import ZERO, Vector
from calc_core.messages import Note


class Action(StrEnum):
    PERMANENT = "permanent"
    LIVE = "live"
    ROOF = "roof"
    SNOW = "snow"
    WIND = "wind"
    TEMPERATURE = "temperature"
    SEISMIC = "seismic"
    OTHER = "other"


class LimitState(StrEnum):
    ULTIMATE = "ultimate"
    SERVICE = "service"


class Spanning(StrEnum):
    """How a slab spans: along one of the building's axes, the short way, or both ways."""

    X = "x"
    Y = "y"
    ONE_WAY = "one-way"
    TWO_WAY = "two-way"
    BY_BAY = "by-bay"  # both ways, but the short way in an oblong bay


class Origin(StrEnum):
    """How a load came to be on the frame."""

    MODEL = "model"
    SETTINGS = "settings"  # stated on the member
    OWN_WEIGHT = "own_weight"
    CARRIED = "carried"  # handed down from a floor, a roof, a facade or a body


@dataclass(frozen=True, slots=True)
class NodeLoad:
    node: int
    force: Vector
    moment: Vector = ZERO
    origin: Origin = field(default=Origin.MODEL, compare=False)


@dataclass(frozen=True, slots=True)
class PointLoad:
    member: int
    at: float  # distance from the member's start
    force: Vector
    moment: Vector = ZERO
    origin: Origin = field(default=Origin.MODEL, compare=False)


@dataclass(frozen=True, slots=True)
class LineLoad:
    """Force per true length, varying linearly between two distances from the member's start."""

    member: int
    start: float
    end: float
    at_start: Vector
    at_end: Vector
    origin: Origin = field(default=Origin.MODEL, compare=False)


@dataclass(frozen=True, slots=True)
class ThermalLoad:
    member: int
    change: float  # uniform, in kelvin


@dataclass(frozen=True, slots=True)
class PanelLoad:
    """A load on a slab or wall, which is carried to the frame before the analysis.

    ``intensity`` is per true area over the whole panel (no ``points``) or over a polygon (three or
    more), per length along a line (two), or a force at a point (one).
    """

    panel: int
    intensity: Vector
    points: tuple[Vector, ...] = ()


@dataclass(frozen=True, slots=True)
class LoadCase:
    name: str
    action: Action = Action.OTHER
    self_weight: Vector = ZERO  # multiples of the weight of members and panels: (0, 0, -1)
    node_loads: tuple[NodeLoad, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    thermal_loads: tuple[ThermalLoad, ...] = ()
    panel_loads: tuple[PanelLoad, ...] = ()
    gamma: float | None = None  # the unfavourable load factor, if not the code's default
    psi: tuple[float, float, float] | None = None
    erection: bool | None = None  # acts before precast joints are made; None: if it is self-weight
    gaps: tuple[Note, ...] = ()  # loads of this case that could not be applied
    uplift: bool = False  # roof suction: it joins the wind from any direction, where that is worse
    blanket: bool = False  # it holds nothing but one pressure on every floor or roof
    derived: bool = False  # it is a companion or a pattern of other cases, and no action by itself
    pattern: bool = False  # it takes live load off some bays of continuous beams

    @property
    def lists_loads(self) -> bool:
        """Whether it holds anything besides ``self_weight``."""
        on_frame = self.node_loads or self.point_loads or self.line_loads or self.thermal_loads
        return bool(on_frame or self.panel_loads)

    @property
    def is_empty(self) -> bool:
        return not (self.lists_loads or any(self.self_weight))


@dataclass(frozen=True, slots=True)
class LoadTable:
    """The figures behind some generated loads, which the results show under a topic."""

    topic: str
    values: Mapping[str, Any] = field(hash=False)
    units: Mapping[str, str] = field(hash=False)


@dataclass(frozen=True, slots=True)
class Combination:
    name: str
    limit_state: LimitState
    factors: tuple[tuple[int, float], ...]  # (load case index, factor)
