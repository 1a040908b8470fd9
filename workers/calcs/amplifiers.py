"""Second-order effects by hand: the amplifiers B1 and B2."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calc_core.calculations import amplifiers
from calc_core.messages import say
from calc_core.model.options import Code
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.settings.quantities import NOT_NEGATIVE, POSITIVE, Force, Inertia, Length, Stress
from workers.settings.tables import Table


class _Strut(Table):
    code: Code = Code.NBR8800_2008
    """The standard."""
    compression: Annotated[Force, NOT_NEGATIVE]
    """The design axial force, from a first-order analysis."""
    length: Annotated[Length, POSITIVE]
    """Between the member's ends, in the plane of bending."""
    inertia: Annotated[Inertia, POSITIVE]
    """About the axis of bending."""
    e: Annotated[Stress, POSITIVE] = Field("200 GPa", validate_default=True)
    """The modulus of elasticity."""
    stiffness_factor: Annotated[float, Field(gt=0, le=1)] = 0.8
    """The factor on EI. Give 1 where the code allows the whole stiffness."""
    moment_ratio: Annotated[float, Field(ge=-1, le=1)] | None = None
    """M1/M2, positive in reverse curvature. Leave it out if a load acts between the ends."""


@calculation("b1")
def b1(given: _Strut) -> Record:
    """The amplifier B1 on the moments of a member that bows between its ends (P-δ)."""
    ei = given.stiffness_factor * given.e * given.inertia
    return amplifiers.bowing(
        given.code, n=given.compression, ei=ei, length=given.length, ratio=given.moment_ratio
    )


class _Storey(Table):
    code: Code = Code.NBR8800_2008
    """The standard."""
    vertical: Annotated[Force, POSITIVE]
    """The whole design vertical load on the storey, that of leaning columns included."""
    shear: Annotated[Force, POSITIVE]
    """The storey shear that causes the drift."""
    drift: Annotated[Length, POSITIVE]
    """The first-order sway of the storey's top from its bottom."""
    height: Annotated[Length, POSITIVE]
    """Of the storey."""
    on_moment_frames: Annotated[Force, NOT_NEGATIVE] | None = None
    """The part of the vertical load on columns of moment frames. By default all; 0 if braced."""

    @model_validator(mode="after")
    def _a_part(self) -> Self:
        if (self.on_moment_frames or 0.0) > self.vertical:
            raise ValueError(say("on_moment_frames is a part of vertical, and cannot exceed it"))
        return self


@calculation("b2")
def b2(given: _Storey) -> Record:
    """The amplifier B2 on the forces of a storey that sways (P-Δ)."""
    return amplifiers.sway(
        given.code,
        amplifiers.Storey(
            vertical=given.vertical,
            shear=given.shear,
            drift=given.drift,
            height=given.height,
            on_moment_frames=given.on_moment_frames,
        ),
    )
