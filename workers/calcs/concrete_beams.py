"""Reinforced concrete beams without a model."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calc_core.calculations import concrete_beams
from calc_core.calculations.concrete_beams import BeamSection, Twisted
from calc_core.codes.nbr6118.materials import FYK
from calc_core.messages import say
from calc_core.results import Record
from workers.calcs.concrete_inputs import Bending, Materials, Outline, Size
from workers.calcs.registry import calculation
from workers.settings.concrete import check_strut_angle
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Angle,
    Area,
    Force,
    Length,
    Stress,
)

Bar = Annotated[Length, Field(ge=0.004, le=0.05)]


class _Reinforced(Outline):
    depth: Size | None = None
    """The effective depth d. By default 5 cm less than the height."""
    compression_depth: Size | None = None
    """d', from the top to the compression steel. By default 5 cm."""
    steel: Annotated[Area, POSITIVE] | None = None
    """The area of the tension steel."""
    compression_steel: Annotated[Area, NOT_NEGATIVE] = 0.0
    """That of the compression steel."""

    def section(self) -> BeamSection:
        region = self.region()
        height = float(region.size[1])
        d = self.depth or max(height - 0.05, 0.8 * height)
        return BeamSection(
            region=region,
            concrete=self.concrete,
            fyk=self.fyk or FYK,
            d=d,
            d2=self.compression_depth or min(0.05, 0.2 * d),
            steel=self.steel,
            compression_steel=self.compression_steel,
        )

    @model_validator(mode="after")
    def _bars_within(self) -> Self:
        if self.height or self.diameter or self.outline:
            section = self.section()
            if not section.d2 < section.d < section.region.size[1]:
                raise ValueError(say("depth must lie between compression_depth and the height"))
        return self


class Bent(_Reinforced):
    moment: Bending | None = None
    """The design moment, which compresses the top."""
    compression: Force = 0.0
    """The design axial force, at the centroid. Tension is negative."""

    @model_validator(mode="after")
    def _something_to_find(self) -> Self:
        if self.moment is None and self.steel is None:
            raise ValueError(say("give moment, steel or both"))
        return self


@calculation("concrete-bending")
def concrete_bending(given: Bent) -> Record:
    """The steel needed and the resistance of a beam of any outline, to NBR 6118:2023."""
    return concrete_beams.bending(
        given.section(), moment=given.moment, compression=given.compression
    )


class Web(Materials):
    width: Size
    """bw."""
    depth: Size
    """The effective depth d."""
    shear: Annotated[Force, NOT_NEGATIVE] = 0.0
    """The design shear force."""
    strut_angle: Angle | None = None
    """θ of model II, from 30° to 45°. By default, model I."""
    torque: Bending | None = None
    """The design torque. Give `height` too."""
    height: Size | None = None
    """The overall depth."""
    corner: Size | None = None
    """c1, from a face to the axis of a corner bar. By default 5 cm."""
    wall: Size | None = None
    """he of the equivalent tube, if less than A / u."""

    @model_validator(mode="after")
    def _in_range(self) -> Self:
        check_strut_angle(self.strut_angle)
        if self.torque is not None:
            if self.height is None or self.height <= self.depth:
                raise ValueError(say("a torque needs a height, which is more than depth"))
            c1, b, h = self.corner or 0.05, self.width, self.height
            if min(b, h) <= 2 * c1:
                raise ValueError(say("corner leaves no room between the bars"))
            if self.wall and not 2 * c1 <= self.wall <= b * h / (2 * (b + h)):
                raise ValueError(say("wall must lie between twice corner and A / u"))
        return self


@calculation("concrete-shear")
def concrete_shear(given: Web) -> Record:
    """The struts and stirrups for shear and torsion, to NBR 6118:2023."""
    twisted = None
    if given.torque is not None and given.height:
        twisted = Twisted(
            torque=given.torque, height=given.height, c1=given.corner or 0.05, wall=given.wall
        )
    return concrete_beams.web(
        given.concrete,
        bw=given.width,
        d=given.depth,
        force=given.shear,
        theta=given.strut_angle,
        fywk=given.fyk or FYK,
        twisted=twisted,
    )


class _InService(_Reinforced):
    moment: Bending
    """The moment in service: quasi-permanent for deflection, frequent for cracks."""
    ecs: Annotated[Stress, Field(ge=5e9, le=100e9)] | None = None
    """The secant modulus, if not that of NBR 6118."""

    @property
    def modulus(self) -> float:
        return self.ecs or self.concrete.secant_share * self.usual_eci

    @model_validator(mode="after")
    def _has_steel(self) -> Self:
        if self.steel is None:
            raise ValueError(say("give steel"))
        return self


class Sagging(_InService):
    span: Annotated[Length, Field(gt=0, le=200)] | None = None
    """That of a simple beam under a spread load."""
    loading_age: Annotated[float, Field(ge=0.1, le=70)] = 1.0
    """In months, when the lasting load comes on."""


@calculation("concrete-deflection")
def concrete_deflection(given: Sagging) -> Record:
    """Branson's stiffness, creep, and the deflection of a simple beam, to NBR 6118:2023."""
    return concrete_beams.deflection(
        given.section(),
        ecs=given.modulus,
        moment=given.moment,
        span=given.span,
        months=given.loading_age,
    )


class Cracked(_InService):
    bar: Bar
    """The diameter of the tension bars."""
    stress: Annotated[Stress, POSITIVE] | None = None
    """The stress in them, in place of that which the moment gives."""
    ratio: Annotated[float, Field(gt=0, le=1)] | None = None
    """ρr, in place of the steel over the concrete within 7.5 diameters of it."""


@calculation("concrete-crack-width")
def concrete_crack_width(given: Cracked) -> Record:
    """The characteristic width of cracks, to NBR 6118:2023."""
    stress, ratio = concrete_beams.stressed(
        given.section(), ecs=given.modulus, moment=given.moment, bar=given.bar
    )
    return concrete_beams.crack_width(
        given.concrete,
        bar=given.bar,
        stress=given.stress or stress,
        ratio=given.ratio or ratio,
        fyk=given.fyk or FYK,
    )


class Anchored(Materials):
    bar: Bar
    """Its diameter."""
    good_bond: bool = True
    """Whether it lies where bond is good."""


@calculation("concrete-anchorage")
def concrete_anchorage(given: Anchored) -> Record:
    """The basic length of anchorage of a bar, to NBR 6118:2023."""
    return concrete_beams.anchorage(
        given.concrete, bar=given.bar, fyk=given.fyk or FYK, good_bond=given.good_bond
    )
