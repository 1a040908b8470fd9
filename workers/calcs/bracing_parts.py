"""The parts that a brace is made of, and the inputs that the bracing calculations share."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from calc_core.checks.bracing.values import UNITS
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition
from calc_core.codes.simple_braces import Action, per_rigidity
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Angle,
    Area,
    ForcePerLength,
    Inertia,
    Length,
    RotationalStiffness,
    Stress,
)
from workers.settings.tables import Table

Size = Annotated[Length, POSITIVE]
Values = dict[str, Any]


class Part(Table):
    action: Action = Action.AXIAL
    """"axial"; a span loaded at its middle, "pinned", "propped" or "fixed"; "sway-fixed" or
    "sway-pinned"; and against twist, "torsion", "double-curvature" or "single-curvature"."""
    length: Size | None = None
    """Of the bar or span."""
    angle: Annotated[Angle, NOT_NEGATIVE, Field(lt=1.56)] = 0.0
    """Between an inclined brace and the movement that it prevents."""
    at: Size | None = None
    """Where a pinned span is loaded, if not at its middle."""
    area: Annotated[Area, POSITIVE] | None = None
    """Of an axial part."""
    inertia: Annotated[Inertia, POSITIVE] | None = None
    """I of a part in bending, or J of one in torsion."""
    e: Annotated[Stress, POSITIVE] = Field(f"{UNKNOWN_STEEL.e / 1e9:g} GPa", validate_default=True)
    """Its modulus of elasticity. G is in steel's proportion to it."""
    stiffness: Annotated[ForcePerLength, POSITIVE] | None = None
    """A known stiffness, such as a connection's, in place of all the above."""
    rotational_stiffness: Annotated[RotationalStiffness, POSITIVE] | None = None
    """Likewise, against twist."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        stated = [v for v in (self.stiffness, self.rotational_stiffness, self.length) if v]
        if len(stated) != 1:
            raise ValueError("give one of length, stiffness and rotational_stiffness")
        if self.at and not (self.action is Action.PINNED and self.at < (self.length or 0.0)):
            raise ValueError('at must lie within the length of a part whose action is "pinned"')
        if self.inertia if self.action is Action.AXIAL else self.area:
            raise ValueError('an "axial" part takes an area, and any other an inertia')
        return self

    @property
    def turns(self) -> bool:
        return self.action.turns if self.length else self.stiffness is None

    @property
    def per_size(self) -> float | None:
        """The stiffness that each unit of its area or inertia gives."""
        if self.length is None:
            return None
        share = UNKNOWN_STEEL.g / UNKNOWN_STEEL.e if self.action is Action.TORSION else 1.0
        sizes = {"length": self.length, "angle": self.angle}
        return self.e * share * per_rigidity(self.action, at=self.at, **sizes)

    @property
    def known(self) -> float | None:
        size = self.area or self.inertia
        if self.per_size and size:
            return self.per_size * size
        return self.stiffness or self.rotational_stiffness


def _listed(value: object) -> object:
    return [value] if isinstance(value, dict) else value


Parts = Annotated[list[Part], BeforeValidator(_listed), Field(max_length=20)]


def in_series(parts: list[Part]) -> float:
    if any(part.known is None for part in parts):
        raise ValueError("each part in series needs its area or inertia")
    return bracing.in_series(math.inf, *(part.known or 0.0 for part in parts))


class BraceInputs(Table):
    code: Edition = Edition.NBR8800_2008
    """The edition."""
    compare: bool = False
    """Give the answers of all four editions, side by side."""
    members: Annotated[float, Field(gt=0, le=1e4)] = 1.0
    """How many such members the brace holds. It may be a fraction."""
    lb: Size
    """The distance between braces; the largest, if they differ."""
    brace: Part | None = None
    """The brace. The area or inertia that it needs is worked out."""
    series: Parts = Field(default_factory=list)
    """What stands in series with it, such as the member that it is anchored to."""

    def check_parts(self, *, turns: bool) -> None:
        in_series(self.series)
        if any(part.turns != turns for part in (self.brace, *self.series) if part):
            raise ValueError("a part that resists twist cannot be mixed with lateral bracing")

    def supply(self, required: float, key: str, *others: float) -> Values:
        """The size that the brace needs beside the other parts, and what they all provide."""
        brace, rest = self.brace, bracing.in_series(in_series(self.series), *others)
        values: Values = {}
        if brace and brace.per_size:
            size = bracing.remaining_part(total=required, part=rest) / brace.per_size
            name = "area_needed" if brace.action is Action.AXIAL else "inertia_needed"
            values[name] = size if math.isfinite(size) else None
        if (brace and brace.known) or (brace is None and self.series):
            provided = bracing.in_series(rest, (brace and brace.known) or math.inf)
            values |= {key: provided, "utilisation": required / provided}
            values["stiff_enough"] = required <= provided
        return values

    def answer(self, by_edition: Callable[[Edition], Values], units: dict[str, str]) -> Record:
        values = by_edition(self.code)
        if self.compare:
            values["editions"] = [by_edition(edition) for edition in Edition]
        return Record(values, UNITS | units)
