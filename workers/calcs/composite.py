"""Composite beams and their studs."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calc_core.calculations import composite
from calc_core.messages import say
from calc_core.model.material import GRAVITY
from calc_core.model.options import Code
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.calcs.steel_inputs import SteelBar
from workers.settings.composite import Composite
from workers.settings.quantities import NOT_NEGATIVE, ForcePerLength, Length, Moment, UnitWeight
from workers.settings.tables import Table


class _Slab(Table):
    composite: Composite
    """The studs and the slab, as in the settings of a member."""
    unit_weight: Annotated[UnitWeight, Field(ge=12e3, le=30e3)] = Field(
        "25 kN/m3", validate_default=True
    )
    """Of the slab's concrete, which matters if it is lightweight."""

    @model_validator(mode="after")
    def _has_a_class(self) -> Self:
        if self.composite.fck is None:
            raise ValueError(say("give composite.fck"))
        return self


class _Stud(_Slab):
    code: Code = Code.NBR8800_2008
    """The standard."""


@calculation("composite-stud")
def stud(given: _Stud) -> Record:
    """Resistance of a headed stud, in a solid slab or through a steel deck."""
    details, density = given.composite.over(None), given.unit_weight / GRAVITY
    return composite.stud(given.code, details, fck=details.fck or 0.0, density=density)


class _Beam(_Slab, SteelBar):
    span: Annotated[Length, Field(ge=0.5, le=100)]
    """Between its simple supports."""
    beam_spacing: Annotated[Length, Field(ge=0.1, le=100)]
    """To the next beam, on each side."""
    moment: Annotated[Moment, NOT_NEGATIVE] = 0.0
    """The design moment at midspan."""
    wet_load: Annotated[ForcePerLength, NOT_NEGATIVE] = 0.0
    """The weight of the beam and the wet slab, per length."""
    live_load: Annotated[ForcePerLength, NOT_NEGATIVE] = 0.0
    """A passing load per length, for its deflection."""

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        stated = self.composite
        if stated.slab_thickness is None or not (stated.studs or stated.spacing):
            raise ValueError(say("give composite.slab_thickness, and composite.studs or spacing"))
        return self


@calculation("composite-beam")
def beam(given: _Beam) -> Record:
    """Moment resistance, degree of connection and stiffness of a composite beam."""
    details = given.composite.over(None)
    floor = composite.Floor(
        span=given.span,
        beam_spacing=given.beam_spacing,
        thickness=details.slab_thickness or 0.0,
        fck=details.fck or 0.0,
        density=given.unit_weight / GRAVITY,
    )
    loads = {"moment": given.moment, "wet_load": given.wet_load, "live_load": given.live_load}
    return composite.beam(given.code, given.resolved()[1], details, floor, **loads)
