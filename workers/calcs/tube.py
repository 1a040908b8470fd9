"""A framed tube without a model."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calc_core.calculations.regular_tube import RegularFace, RegularTube, tube_response
from calc_core.checks.tube.membrane import (
    Variant,
)
from calc_core.codes.kwan import LoadShape
from calc_core.messages import say
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL
from workers.calcs.registry import calculation
from workers.calcs.section import SectionInputs
from workers.settings.quantities import NOT_NEGATIVE, Force, ForcePerLength, Length, Stress
from workers.settings.tables import Table


def _by_name(value: object) -> object:
    return {"name": value} if isinstance(value, str) else value


_Section = Annotated[SectionInputs, BeforeValidator(_by_name)]
_Side = Annotated[Length, Field(ge=1, le=300)]
_Spacing = Annotated[Length, Field(ge=0.3, le=30)]
_Modulus = Annotated[Stress, Field(ge=1e8, le=1e12)]
_GREATEST_LOAD = 1e12
_Bounded = Field(ge=-_GREATEST_LOAD, le=_GREATEST_LOAD)


class TubeInputs(Table):
    storeys: Annotated[int, Field(ge=1, le=300)]
    """How many there are."""
    storey_height: Annotated[Length, Field(ge=1, le=30)]
    """h, from floor to floor."""
    web_length: _Side
    """2a: the side of the plan along the load, between the axes of its corner columns."""
    flange_length: _Side
    """2b: the side across the load."""
    spacing: _Spacing
    """s, between the columns."""
    column: _Section
    """A designation, such as "PS 800x500x31.5x19", or a table. Its web lies in the face."""
    spandrel: _Section
    """Likewise."""
    flange_spacing: _Spacing | None = None
    """In the flange faces, if they differ from the web faces."""
    flange_column: _Section | None = None
    """Likewise."""
    flange_spandrel: _Section | None = None
    """Likewise."""
    corner: _Section | None = None
    """The corner column, whose area variants II and III add. By default, `column`."""
    e: _Modulus = Field(f"{UNKNOWN_STEEL.e / 1e9:g} GPa", validate_default=True)
    """The material's modulus of elasticity."""
    g: _Modulus | None = None
    """Its shear modulus. By default in steel's proportion to `e`, 77 to 200."""
    point: Annotated[Force, _Bounded] = 0.0
    """P, at the top. The three loads add up."""
    uniform: Annotated[ForcePerLength, _Bounded] = 0.0
    """q, per height."""
    triangular: Annotated[ForcePerLength, _Bounded] = 0.0
    """T, per height at the top, falling to nothing at the base."""
    variant: Literal["I", "II", "III", "IV"] = "I"
    """I counts the depths of the members, III the corner columns, II both and IV neither."""
    at: Annotated[Length, NOT_NEGATIVE] = 0.0
    """The height at which the forces in the columns are given."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if not (self.point or self.uniform or self.triangular):
            raise ValueError(say("give a load: point, uniform or triangular"))
        if self.at > self.storeys * self.storey_height + 1e-9:
            raise ValueError(say("at is above the top of the tube"))
        spacing = self.flange_spacing or self.spacing
        if self.web_length < 2 * self.spacing or self.flange_length < 2 * spacing:
            raise ValueError(say("each face must be at least twice as long as its spacing"))
        return self

    def regular(self) -> RegularTube:
        return RegularTube(
            storeys=self.storeys,
            storey_height=self.storey_height,
            web=RegularFace(
                length=self.web_length,
                spacing=self.spacing,
                column=self.column.section(),
                spandrel=self.spandrel.section(),
            ),
            flange=RegularFace(
                length=self.flange_length,
                spacing=self.flange_spacing or self.spacing,
                column=(self.flange_column or self.column).section(),
                spandrel=(self.flange_spandrel or self.spandrel).section(),
            ),
            corner=(self.corner or self.column).section(),
            e=self.e,
            g=self.g,
        )


@calculation("tube")
def framed_tube(given: TubeInputs) -> Record:
    """Lateral deflection and column forces of a framed tube, with shear lag."""
    loads = {shape: getattr(given, shape.value) for shape in LoadShape}
    return tube_response(given.regular(), loads, Variant(given.variant), at=given.at)
