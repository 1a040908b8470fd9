"""The parts that a brace is made of, and the inputs that the bracing calculations share."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from calc_core.calculations import brace_parts
from calc_core.codes.bracing import Edition
from calc_core.codes.simple_braces import Action
from calc_core.messages import say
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
            raise ValueError(say("give one of length, stiffness and rotational_stiffness"))
        if self.at and not (self.action is Action.PINNED and self.at < (self.length or 0.0)):
            raise ValueError(
                say('at must lie within the length of a part whose action is "pinned"')
            )
        if self.inertia if self.action is Action.AXIAL else self.area:
            raise ValueError(say('an "axial" part takes an area, and any other an inertia'))
        return self

    def described(self) -> brace_parts.Part:
        return brace_parts.Part(**dict(self))


def _listed(value: object) -> object:
    return [value] if isinstance(value, dict) else value


Parts = Annotated[list[Part], BeforeValidator(_listed), Field(max_length=20)]


def known_parts(parts: list[Part]) -> tuple[brace_parts.Part, ...]:
    """Parts in series, each of a known stiffness."""
    described = tuple(part.described() for part in parts)
    brace_parts.in_series(described)
    return described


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
        known_parts(self.series)
        if any(part.described().turns != turns for part in (self.brace, *self.series) if part):
            raise ValueError(say("a part that resists twist cannot be mixed with lateral bracing"))

    def described(self) -> dict[str, Any]:
        brace = self.brace.described() if self.brace else None
        return dict(self) | {"brace": brace, "series": known_parts(self.series)}
