"""A member: the thing that gets a verdict.

Local x runs from ``start`` to ``end``, z is ``up`` (along the web) and y = z × x.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

import numpy as np

from calc_core.arrays import ZERO, Floats, Vector
from calc_core.messages import Note
from calc_core.model.body import Body
from calc_core.model.composite_details import CompositeDetails
from calc_core.model.concrete_details import ConcreteDetails
from calc_core.model.material import Material
from calc_core.model.parts import Part
from calc_core.model.restraint_details import RestraintDetails
from calc_core.model.section import Section
from calc_core.model.steel_details import SteelDetails

Stiffness = tuple[float, float, float, float, float, float]
"""Springs along and about x, y and z: ``math.inf`` is rigid and 0 is free."""

TWIST, MAJOR, MINOR = 3, 4, 5
"""The places in a ``Stiffness`` of the springs about x, y and z."""

RIGID: Stiffness = (math.inf,) * 6
PINNED: Stiffness = (math.inf, math.inf, math.inf, math.inf, 0.0, 0.0)
"""A member end that carries no bending moment. It still holds the twist."""

_NO_STEEL_DETAILS = SteelDetails()
_NO_CONCRETE_DETAILS = ConcreteDetails()
_NO_RESTRAINT_DETAILS = RestraintDetails()


class Role(StrEnum):
    COLUMN = "column"
    BEAM = "beam"
    BRACE = "brace"
    CHORD = "chord"
    WEB = "web"
    PURLIN = "purlin"
    WALL = "wall"  # the equivalent column of a load-bearing wall: analysed, never verified


@dataclass(frozen=True, slots=True)
class Identity:
    """Which object of the source model this is."""

    step_id: int
    global_id: str = ""
    name: str = ""
    storey: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} #{self.step_id}".lstrip()


@dataclass(frozen=True, slots=True)
class Joint:
    """Where a member meets a node. Any gap between its axis and the node is a rigid offset."""

    node: int
    at: float  # distance from the member's start
    hinged: bool = False  # inside the span only: the member runs on, but shares no rotation
    zone: float = 0.0  # length on each side of it that does not bend or shear


@dataclass(frozen=True, slots=True)
class Member:
    identity: Identity
    start: Vector  # on the centroidal axis
    end: Vector
    up: Vector  # a unit vector, normal to the axis
    section: Section | None
    material: Material
    role: Role = Role.BEAM
    role_stated: bool = False
    joints: tuple[Joint, ...] = ()  # by distance, from 0 to the length; empty until it is joined
    ends: tuple[Stiffness, Stiffness] = (RIGID, RIGID)  # in local axes
    ends_stated: bool = True
    usual_ends: bool = False  # the default ends of a physical model are accepted, and so no guess
    tension_only: bool = False
    tension_only_stated: bool = False
    deflection_limit: float | None = None  # span over deflection, if not the code's; 0 is none
    steel: SteelDetails = _NO_STEEL_DETAILS
    concrete: ConcreteDetails = _NO_CONCRETE_DETAILS
    restraint: RestraintDetails = _NO_RESTRAINT_DETAILS
    guesses: tuple[Note, ...] = ()  # each keeps the member from passing
    unchecked: Note | None = None  # why it is analysed but can get no verdict
    excluded: Note | None = None  # why it is left out of the analysis; set if there is no section
    parts: tuple[Part, ...] = ()  # from end to end, if it tapers, steps or cranks
    body: Body | None = field(default=None, compare=False)  # as it is drawn, if it was measured
    drawn_aside: Vector = ZERO  # from its axis to the drawn one, which joining may have moved
    carries_slab: bool | None = None  # None: if it touches the slab over it
    accepted: tuple[str, ...] = ()  # the kinds of question that the user has accepted for it
    composite: CompositeDetails | None = None  # None: nothing is stated, and no studs are drawn

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def axes(self) -> Floats:
        """Rows x, y and z."""
        length, (u, v, w) = self.length or math.nan, self.up
        x, y, z = ((b - a) / length for a, b in zip(self.start, self.end, strict=True))
        return np.array([(x, y, z), (v * z - w * y, w * x - u * z, u * y - v * x), self.up])

    def made_composite(self, details: CompositeDetails) -> Self:
        """Studs also connect the slab to its flange."""
        restraint = self.restraint
        if details.has_studs and restraint.slab_connected is None:
            restraint = replace(restraint, slab_connected=True)
        return replace(self, composite=details, restraint=restraint)

    def asks(self, kind: str) -> bool:
        """Whether it raises a question of this kind."""
        notes = (*self.guesses, self.unchecked, self.excluded)
        return any(note is not None and note.kind == kind for note in notes)

    def doubted(self, *notes: Note) -> Self:
        """The member with these guesses too, but for those that are accepted."""
        if not (new := [note for note in notes if note.kind not in self.accepted]):
            return self
        return replace(self, guesses=tuple(dict.fromkeys((*self.guesses, *new))))

    def answered(self, *kinds: str) -> Self:
        """The member without its questions of these kinds."""
        return self._without(lambda note: note.kind in kinds)

    def settled(self, setting: str) -> Self:
        """The member without the notes that name this setting."""
        return self._without(lambda note: note.setting == setting)

    def _without(self, closed: Callable[[Note], bool]) -> Self:
        if not any(
            note and closed(note) for note in (*self.guesses, self.unchecked, self.excluded)
        ):
            return self
        return replace(
            self,
            guesses=tuple(note for note in self.guesses if not closed(note)),
            unchecked=None if self.unchecked and closed(self.unchecked) else self.unchecked,
            excluded=None if self.excluded and closed(self.excluded) else self.excluded,
        )
