"""Precast beams without a model: connections, cracked stiffness and bending steel."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from calc_core.calculations import lone_beam
from calc_core.messages import say
from calc_core.results import Record
from calc_core.sections.grades import concrete
from workers.calcs.registry import calculation
from workers.settings.concrete import StiffnessFactor
from workers.settings.ends import BarStrength, End, Fixity
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Force,
    ForcePerLength,
    Inertia,
    Length,
    Moment,
    Stress,
)
from workers.settings.tables import Table

Size = Annotated[Length, Field(gt=0, le=1e3)]
Fck = Annotated[Stress, Field(ge=15e6, le=90e6)]
LoadFactor = Annotated[float, Field(ge=1, le=3)]


class Concrete(Table):
    fck: Fck
    """The strength of the concrete."""
    eci: Annotated[Stress, Field(ge=5e9, le=100e9)] | None = None
    """Its initial modulus, if not that of NBR 6118."""

    @property
    def modulus(self) -> float:
        return self.eci or concrete("", self.fck).e


class _Beam(Concrete):
    width: Size
    """The width b of the rectangular section."""
    height: Size
    """Its height h."""
    edition: Annotated[Literal["2003", "2023"], BeforeValidator(str)] = "2003"
    """Of NBR 6118. 2003 gives the thesis's answers, with Ecs = 0.85 Eci and fctk,inf for cracking.
    2023 takes αi and fctm, as models do."""

    @property
    def rectangle(self) -> lone_beam.Rectangle:
        return lone_beam.Rectangle(
            self.width, self.height, self.fck, self.modulus, self.edition == "2003"
        )

    def refuse_deeper(self, *depths: float | None) -> None:
        if max(filter(None, depths), default=0.0) >= self.height:
            raise ValueError(say("an effective depth must be less than height"))


class ConnectedBeam(End, _Beam):
    span: Size
    """The effective span, between the centres of rotation of the connections."""
    stiffness_factor: StiffnessFactor = 0.4
    """The factor on Eci I."""
    load: Annotated[ForcePerLength, NOT_NEGATIVE] | None = None
    """The uniform load that acts once the connections are made."""
    erection_load: Annotated[ForcePerLength, NOT_NEGATIVE] = 0.0
    """The uniform load that acts before: the beam, slab and topping."""
    gamma_f: LoadFactor = 1.4
    """The factor on both loads, for the areas of steel."""
    effective_depth: Size | None = None
    """The depth d of the bars in the span. By default `depth`, or 5 cm less than `height`."""
    erection_depth: Size | None = None
    """The same before the topping hardens."""
    flange_width: Size | None = None
    """The width of topping that is in compression in the span, if not the beam's."""
    topping_fck: Fck | None = None
    """The strength of that topping, if not the beam's."""
    target_fixity: Fixity = 0.5
    """The fixity for which the bars needed are given."""
    service_inertia: Annotated[Inertia, POSITIVE] | None = None
    """Ieq of the partly cracked connection zone, for Ferreira's stiffness in service."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.service_inertia and not (self.bars and self.zone):
            raise ValueError(say("service_inertia goes with bars and their zone"))
        self.refuse_deeper(self.depth, self.effective_depth, self.erection_depth)
        return self


@calculation("precast-connection")
def precast_connection(given: ConnectedBeam) -> Record:
    """A beam with two like semi-rigid ends: αR, corrected moments, ductility and steel."""
    beam = lone_beam.LoneBeam(
        section=given.rectangle,
        span=given.span,
        connection=given.connection(),
        stiffness_factor=given.stiffness_factor,
        load=given.load,
        erection_load=given.erection_load,
        gamma_f=given.gamma_f,
        target_fixity=given.target_fixity,
        fyk=given.fyk,
        effective_depth=given.effective_depth or given.depth,
        erection_depth=given.erection_depth,
        flange_width=given.flange_width,
        topping_fck=given.topping_fck,
        service_inertia=given.service_inertia,
    )
    return lone_beam.connected_beam(beam)


class BentSection(Table):
    moment: Annotated[Moment, NOT_NEGATIVE]
    """The characteristic moment."""
    width: Size
    """The width b of the compression zone."""
    depth: Size
    """The effective depth d."""
    fck: Fck
    """The strength of the concrete."""
    fyk: BarStrength | None = None
    """The yield strength of the bars, if not 500 MPa."""
    gamma_f: LoadFactor = 1.4
    """The factor on the moment."""


@calculation("concrete-bending-steel")
def concrete_bending_steel(given: BentSection) -> Record:
    """The tension steel that a moment needs in a rectangular section, to NBR 6118."""
    return lone_beam.bent_section(
        moment=given.moment,
        gamma_f=given.gamma_f,
        b=given.width,
        d=given.depth,
        fck=given.fck,
        fyk=given.fyk,
    )


class CrackedBeam(_Beam):
    moment: Annotated[Moment, NOT_NEGATIVE]
    """The greatest moment in service."""
    prestress: Annotated[Force, NOT_NEGATIVE] = 0.0
    """The prestressing force after losses."""
    eccentricity: Annotated[Length, NOT_NEGATIVE] = 0.0
    """How far the tendons lie below the centroid."""
    steel: Annotated[Area, POSITIVE] | None = None
    """The area of the tension steel, tendons included. Or give both inertias."""
    depth: Size | None = None
    """Its effective depth. By default 5 cm less than `height`."""
    uncracked_inertia: Annotated[Inertia, POSITIVE] | None = None
    """That of the homogenised section."""
    cracked_inertia: Annotated[Inertia, POSITIVE] | None = None
    """That of stage II."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        self.refuse_deeper(self.depth)
        if self.steel is None and None in (self.uncracked_inertia, self.cracked_inertia):
            raise ValueError(say("give steel, or both uncracked_inertia and cracked_inertia"))
        if self.eccentricity >= self.height / 2:
            raise ValueError(say("eccentricity puts the tendons outside the section"))
        return self


@calculation("concrete-cracking")
def concrete_cracking(given: CrackedBeam) -> Record:
    """The cracking moment and Branson's inertia of a reinforced or prestressed rectangle."""
    beam = lone_beam.CrackedRectangle(
        section=given.rectangle,
        moment=given.moment,
        prestress=given.prestress,
        eccentricity=given.eccentricity,
        steel=given.steel,
        depth=given.depth,
        uncracked_inertia=given.uncracked_inertia,
        cracked_inertia=given.cracked_inertia,
    )
    return lone_beam.cracked_rectangle(beam)
