"""The settings that load a structure: floors, roof, single loads and combinations."""

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    model_validator,
)

from calc_core.codes.nbr6120.live import OCCUPANCIES
from calc_core.loading.stated import FloorLoads
from calc_core.messages import say
from workers.settings.quantities import (
    Force,
    ForcePerLength,
    Length,
    Pressure,
)
from workers.settings.surfaces import Bays, Slabs, Walls, Weight, Weights
from workers.settings.tables import Table, listed, one_of
from workers.settings.wind import StatedWind

Use = Literal["residential", "office", "shop", "storage", "garage"]
Occupancy = StrEnum("Occupancy", {name: name for name in OCCUPANCIES})  # type: ignore[misc]
Fraction = Annotated[float, Field(ge=0, le=1)]


class Floors(Table):
    """Loads on every floor: on its slabs or, where it has none, on the bays between its beams."""

    dead: Weight | None = None
    """Permanent load besides the weight of what is modelled: finishes, partitions, services."""
    live: Weight | None = None
    """Imposed load."""
    use: Use | None = None
    """What sets the combination factors ψ. By default the occupancy's, or else "office"."""
    occupancy: Occupancy | None = None
    """A row of NBR 6120's table, which gives `live` and `use` where they are not stated."""
    reduce: bool = False
    """Reduce the live load on columns and supports that carry over three floors, to NBR 6120."""

    def loads(self) -> FloorLoads:
        return FloorLoads(**dict(self))


class Roof(Table):
    """Loads on every surface with nothing above it. Without this table it is loaded as a floor."""

    dead: Weight | None = None
    """Permanent load besides the weight of what is modelled, per sloping area."""
    live: Weight | None = None
    """Imposed load, per plan area."""


class Load(Table):
    """One load. It adds to those of the model, `[floors]` and `[roof]`."""

    action: (
        Literal["dead", "live", "roof", "snow", "wind", "temperature", "seismic", "other"] | None
    ) = None
    """What kind of load it is. Needed unless `case` names a case that exists."""
    case: Annotated[str, Field(min_length=1)] | None = None
    """The load case that it joins or starts. By default, one for each action."""
    select: str | None = None
    """The members, slabs or walls that it acts on. An area load on members fills their bays."""
    storey: Annotated[tuple[str, ...], BeforeValidator(listed)] = ()
    """The floor level or levels that it acts on, by name."""
    area: Pressure | None = None
    """A load per area: on what is selected, on the storeys, or else on every floor and roof."""
    line: ForcePerLength | None = None
    """A load per length, along the selected members or the beams of the storeys."""
    point: Force | None = None
    """A force: on each selected member, at `position`, or else shared over each storey."""
    temperature: Annotated[float, Field(ge=-200, le=200)] | None = None
    """A uniform change of temperature in °C, of the selected members or else of all."""
    at: Fraction | None = None
    """Where a point load acts, from 0 (start) to 1. By default mid-span, or a column's top."""
    position: tuple[Length, Length, Length] | None = None
    """Where a point load acts, in world coordinates: on a member or a slab."""
    direction: Literal["down", "up", "+x", "-x", "+y", "-y"] = "down"
    """The direction of a positive load, in world axes."""
    projected: bool | None = None
    """Per plan area or length, not sloping. By default, true of live, roof and snow area loads."""
    use: Use | None = None
    """The use behind a live load, which sets its case's factors ψ."""
    gamma: Annotated[float, Field(ge=1, le=3)] | None = None
    """The unfavourable load factor of its case, if not the code's."""
    psi: tuple[Fraction, Fraction, Fraction] | None = None
    """The factors ψ0, ψ1 and ψ2 of its case, if not the code's."""
    erection: bool | None = None
    """Whether its case acts before precast joints are made, as a topping does."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        one_of(self, "area", "line", "point", "temperature")
        if self.action is None and self.case is None and self.temperature is None:
            raise ValueError(say('give its action, such as "dead" or "live"'))
        if self.point is None and (self.at is not None or self.position is not None):
            raise ValueError(say("at and position belong to a point load"))
        if self.position and (self.select or self.storey or self.at is not None):
            raise ValueError(say("position places the load by itself: drop select, storey and at"))
        placed = self.select or self.storey or self.position
        if not placed and (self.line is not None or self.point is not None):
            raise ValueError(
                say("say where it acts, with select, storey or (for a point) position")
            )
        if self.at is not None and not self.select:
            raise ValueError(say("at needs select, to name the members"))
        return self


class GivenCombination(Table):
    """A combination. Those of a limit state replace the model's and the generated ones."""

    name: Annotated[str, Field(min_length=1)] | None = None
    """Its name. By default its factors and cases."""
    limit_state: Literal["ultimate", "service"] = "ultimate"
    """What it is used to check."""
    factors: dict[str, Annotated[float, Field(ge=-100, le=100)]] = Field(min_length=1)
    """The factor on each load case, by name: `{ Self-weight = 1.25, Live = 1.5 }`. A factor of 0
    says that a case may be in no combination."""


class LoadKeys(Table):
    """The top-level keys that concern loads."""

    self_weight: bool | None = None
    """Whether self-weight acts. By default it does, unless the model has load cases without it."""
    floors: Floors | None = None
    """Loads on every floor."""
    roof: Roof | None = None
    """Loads on the roof."""
    wind: StatedWind = None
    """Wind on the building, or `false` if none acts on it."""
    loads: tuple[Load, ...] = ()
    """Area, line, point and temperature loads."""
    combinations: tuple[GivenCombination, ...] = ()
    """Combinations, in place of the model's or the code's."""
    live_patterns: bool | None = None
    """Whether live load is patterned on continuous beams. By default it is, except on concrete
    beams with no overhang whose live load NBR 6118 counts as slight."""
    complete_combinations: bool = False
    """Add the code's combinations for the load cases that the model's or the given ones omit."""
    unused_cases: Annotated[tuple[str, ...], BeforeValidator(listed)] = ()
    """The load cases that are meant to be in no combination."""
    slabs: tuple[Slabs, ...] = ()
    """How slabs carry their load."""
    walls: tuple[Walls, ...] = ()
    """Which walls bear load, and what they weigh."""
    bays: Bays = Bays()
    """Floors that have no slab in the model."""
    weights: tuple[Weights, ...] = ()
    """What other objects weigh. It is part of the self-weight."""
