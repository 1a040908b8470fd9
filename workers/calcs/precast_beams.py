"""Precast beams without a model: connections, cracked stiffness and bending steel."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from calc_core.checks.precast import design
from calc_core.checks.precast.beams import usual_depth
from calc_core.checks.precast.springs import connection_stiffness
from calc_core.codes import nbr6118, nbr9062
from calc_core.messages import OutOfRangeError, say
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

_UNITS = {
    **design.END_UNITS,
    **dict.fromkeys(("span_moment", "erection_moment", "cracking_moment", "design_moment"), "N*m"),
    **dict.fromkeys(("steel", "span_steel", "erection_steel", "later_steel"), "m2"),
    **dict.fromkeys(("cracked_inertia", "uncracked_inertia", "effective_inertia"), "m4"),
    "secant_stiffness": "N*m2",
    "service_stiffness": "N*m/rad",
    "service_moment_limit": "N*m",
}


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

    @property
    def inertia(self) -> float:
        return self.width * self.height**3 / 12

    def refuse_deeper(self, *depths: float | None) -> None:
        if max(filter(None, depths), default=0.0) >= self.height:
            raise ValueError("an effective depth must be less than height")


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
            raise ValueError("service_inertia goes with bars and their zone")
        self.refuse_deeper(self.depth, self.effective_depth, self.erection_depth)
        return self


@calculation("precast-connection")
def precast_connection(given: ConnectedBeam) -> Record:
    """A beam with two like semi-rigid ends: αR, corrected moments, ductility and steel."""
    stated, ecs = given.connection(), nbr6118.SECANT * given.modulus
    ei = given.stiffness_factor * given.modulus * given.inertia
    spring = connection_stiffness(stated, ei=ei, span=given.span, b=given.width, ecs=ecs)
    end = design.BeamEnd(spring, ei, given.span, given.width, ecs, stated.bars, stated.layout)
    values: dict[str, Any] = {"clause": nbr9062.CLAUSE, "secant_stiffness": ei}
    values |= design.restraint(end) | dict(design.continuity_bars(end, given.target_fixity))
    alpha_r = end.alpha_r()
    if bars := stated.bars:
        values["cracked_inertia"] = nbr6118.cracked_inertia(
            b=given.width, d=bars.depth, steel=bars.area, n=nbr6118.ES / ecs
        )
        if ieq := given.service_inertia:
            values["service_stiffness"] = nbr9062.service_stiffness(bars, ecs=ecs, ieq=ieq)
            values["service_moment_limit"] = nbr9062.SERVICE_SHARE * values["yield_moment"]
    values["span_moment_ratio"] = nbr9062.span_moment_ratio(alpha_r, alpha_r)
    values["deflection_ratio"] = nbr9062.deflection_ratio(alpha_r, alpha_r)
    values["sway_factor"] = nbr9062.sway_factor(alpha_r, alpha_r)
    if given.load is not None:
        fixed = given.load * given.span**2 / 12
        values |= design.beam_line(end, end, (fixed, fixed))
        values["span_moment"] = values["span_moment_ratio"] * fixed
        values["erection_moment"] = given.erection_load * given.span**2 / 8
        values |= _steel(given, end, values)
    return Record(values, _UNITS)


def _steel(given: ConnectedBeam, end: design.BeamEnd, moments: dict[str, Any]) -> dict[str, Any]:
    d = given.effective_depth or given.depth or usual_depth(given.height)
    factor, fyk = given.gamma_f, given.fyk or design.FYK
    first = _bending_steel(
        factor * moments["erection_moment"], given.width, given.erection_depth or d, given.fck, fyk
    )
    b, fck = given.flange_width or given.width, given.topping_fck or given.fck
    later = _bending_steel(factor * moments["span_moment"], b, d, fck, fyk)
    values = {"erection_steel": first, "later_steel": later, "span_steel": first + later}
    if not end.spring:
        return values
    hogging, fixed = factor * moments["end_moment"], factor * moments["fixed_end_moment"]
    return values | design.support_steel(end, hogging=hogging, fixed=fixed, d=d, fck=given.fck)


def _bending_steel(md: float, b: float, d: float, fck: float, fyk: float) -> float:
    area = nbr6118.bending_steel(md, b=b, d=d, fck=fck, fyk=fyk)
    if area is None:
        raise OutOfRangeError(
            say(
                "Tension steel alone cannot carry {moment:.1f} kN·m within the limit on x/d of "
                "NBR 6118:2014 14.6.4.3: enlarge the section.",
                moment=md / 1e3,
            )
        )
    return area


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
    md = given.gamma_f * given.moment
    steel = _bending_steel(md, given.width, given.depth, given.fck, given.fyk or design.FYK)
    return Record({"clause": nbr6118.BENDING_CLAUSE, "design_moment": md, "steel": steel}, _UNITS)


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
            raise ValueError("give steel, or both uncracked_inertia and cracked_inertia")
        if self.eccentricity >= self.height / 2:
            raise ValueError("eccentricity puts the tendons outside the section")
        return self


@calculation("concrete-cracking")
def concrete_cracking(given: CrackedBeam) -> Record:
    """The cracking moment and Branson's inertia of a reinforced or prestressed rectangle."""
    b, h = given.width, given.height
    mr = nbr6118.cracking_moment(
        fck=given.fck, w=b * h**2 / 6, area=b * h, p=given.prestress, e=given.eccentricity
    )
    sizes = {"b": b, "d": given.depth or usual_depth(h), "steel": given.steel or 0.0}
    sizes["n"] = nbr6118.ES / (nbr6118.SECANT * given.modulus)
    uncracked = given.uncracked_inertia or nbr6118.homogenised_inertia(h=h, **sizes)
    cracked = given.cracked_inertia or nbr6118.cracked_inertia(**sizes)
    found = nbr6118.effective_inertia(mr=mr, ma=given.moment, uncracked=uncracked, cracked=cracked)
    values = {
        "clause": nbr6118.BRANSON_CLAUSE,
        "cracking_moment": mr,
        "uncracked_inertia": uncracked,
        "cracked_inertia": cracked,
        "effective_inertia": found,
        "inertia_ratio": found / given.inertia,
        "stiffness_factor": nbr6118.branson_factor(found, given.inertia),
    }
    return Record(values, _UNITS)
