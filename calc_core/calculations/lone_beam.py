"""A rectangular beam without a model: its connections, bending steel and cracked stiffness."""

from dataclasses import dataclass

from calc_core.checks.precast import design
from calc_core.checks.precast.beams import usual_depth
from calc_core.checks.precast.design import Values
from calc_core.checks.precast.springs import connection_stiffness
from calc_core.codes import nbr6118, nbr9062
from calc_core.codes.nbr6118.materials import Concrete
from calc_core.messages import OutOfRangeError, say
from calc_core.model.concrete_details import Connection
from calc_core.results import Record

_BRANSON_IN_2003 = "NBR 6118:2003 17.3.2.1.1, with fctk,inf"
_UNITS = {
    **design.END_UNITS,
    **dict.fromkeys(("span_moment", "erection_moment", "cracking_moment", "design_moment"), "N*m"),
    **dict.fromkeys(("steel", "span_steel", "erection_steel", "later_steel"), "m2"),
    **dict.fromkeys(("cracked_inertia", "uncracked_inertia", "effective_inertia"), "m4"),
    "secant_stiffness": "N*m2",
    "service_stiffness": "N*m/rad",
    "service_moment_limit": "N*m",
}


@dataclass(frozen=True, slots=True)
class Rectangle:
    width: float
    height: float
    fck: float
    eci: float
    as_in_2003: bool = False  # Ecs = 0.85 Eci, and fctk,inf in Branson's formula

    @property
    def inertia(self) -> float:
        return self.width * self.height**3 / 12

    @property
    def secant_share(self) -> float:
        return nbr6118.SECANT if self.as_in_2003 else Concrete(self.fck).secant_share

    @property
    def ecs(self) -> float:
        return self.secant_share * self.eci


@dataclass(frozen=True, slots=True, kw_only=True)
class LoneBeam:
    """A span with two like ends, under uniform loads. None stands for the beam's own value."""

    section: Rectangle
    span: float
    connection: Connection
    stiffness_factor: float
    load: float | None  # once the connections are made
    erection_load: float  # before
    gamma_f: float
    target_fixity: float
    fyk: float | None = None
    effective_depth: float | None = None
    erection_depth: float | None = None
    flange_width: float | None = None
    topping_fck: float | None = None
    service_inertia: float | None = None


def connected_beam(beam: LoneBeam) -> Record:
    stated, b, ecs = beam.connection, beam.section.width, beam.section.ecs
    ei = beam.stiffness_factor * beam.section.eci * beam.section.inertia
    spring = connection_stiffness(stated, ei=ei, span=beam.span, b=b, ecs=ecs)
    end = design.BeamEnd(
        spring, ei, beam.span, b, ecs, stated.bars, stated.layout, beam.section.secant_share
    )
    values: Values = {"clause": nbr9062.CLAUSE, "secant_stiffness": ei}
    values |= design.restraint(end) | dict(design.continuity_bars(end, beam.target_fixity))
    alpha_r = end.alpha_r()
    if bars := stated.bars:
        values["cracked_inertia"] = nbr6118.cracked_inertia(
            b=b, d=bars.depth, steel=bars.area, n=nbr6118.ES / ecs
        )
        if ieq := beam.service_inertia:
            values["service_stiffness"] = nbr9062.service_stiffness(bars, ecs=ecs, ieq=ieq)
            values["service_moment_limit"] = nbr9062.SERVICE_SHARE * values["yield_moment"]
    values["span_moment_ratio"] = nbr9062.span_moment_ratio(alpha_r, alpha_r)
    values["deflection_ratio"] = nbr9062.deflection_ratio(alpha_r, alpha_r)
    values["sway_factor"] = nbr9062.sway_factor(alpha_r, alpha_r)
    if beam.load is not None:
        fixed = beam.load * beam.span**2 / 12
        values |= design.beam_line(end, end, (fixed, fixed))
        values["span_moment"] = values["span_moment_ratio"] * fixed
        values["erection_moment"] = beam.erection_load * beam.span**2 / 8
        values |= _steel(beam, end, values)
    return Record(values, _UNITS)


def _steel(beam: LoneBeam, end: design.BeamEnd, moments: Values) -> Values:
    section, factor = beam.section, beam.gamma_f
    d = beam.effective_depth or usual_depth(section.height)
    first = _tension_steel(
        factor * moments["erection_moment"],
        b=section.width,
        d=beam.erection_depth or d,
        fck=section.fck,
        fyk=beam.fyk,
    )
    later = _tension_steel(
        factor * moments["span_moment"],
        b=beam.flange_width or section.width,
        d=d,
        fck=beam.topping_fck or section.fck,
        fyk=beam.fyk,
    )
    values = {"erection_steel": first, "later_steel": later, "span_steel": first + later}
    if not end.spring:
        return values
    hogging, fixed = factor * moments["end_moment"], factor * moments["fixed_end_moment"]
    return values | design.support_steel(end, hogging=hogging, fixed=fixed, d=d, fck=section.fck)


def _tension_steel(md: float, *, b: float, d: float, fck: float, fyk: float | None) -> float:
    area = nbr6118.bending_steel(md, b=b, d=d, fck=fck, fyk=fyk or design.FYK)
    if area is None:
        raise OutOfRangeError(
            say(
                "Tension steel alone cannot carry {moment:.1f} kN·m within the limit on x/d of "
                "NBR 6118:2023 14.6.4.3: enlarge the section.",
                moment=md / 1e3,
            )
        )
    return area


def bent_section(
    *, moment: float, gamma_f: float, b: float, d: float, fck: float, fyk: float | None
) -> Record:
    md = gamma_f * moment
    steel = _tension_steel(md, b=b, d=d, fck=fck, fyk=fyk)
    return Record({"clause": nbr6118.BENDING_CLAUSE, "design_moment": md, "steel": steel}, _UNITS)


@dataclass(frozen=True, slots=True, kw_only=True)
class CrackedRectangle:
    section: Rectangle
    moment: float  # the greatest in service
    prestress: float = 0.0
    eccentricity: float = 0.0
    steel: float | None = None
    depth: float | None = None
    uncracked_inertia: float | None = None
    cracked_inertia: float | None = None


def cracked_rectangle(beam: CrackedRectangle) -> Record:
    section = beam.section
    b, h = section.width, section.height
    mr = nbr6118.cracking_moment(
        fck=section.fck,
        w=b * h**2 / 6,
        area=b * h,
        p=beam.prestress,
        e=beam.eccentricity,
        mean=not section.as_in_2003,
    )
    sizes = {"b": b, "d": beam.depth or usual_depth(h), "steel": beam.steel or 0.0}
    sizes["n"] = nbr6118.ES / section.ecs
    uncracked = beam.uncracked_inertia or nbr6118.homogenised_inertia(h=h, **sizes)
    cracked = beam.cracked_inertia or nbr6118.cracked_inertia(**sizes)
    found = nbr6118.effective_inertia(mr=mr, ma=beam.moment, uncracked=uncracked, cracked=cracked)
    values = {
        "clause": _BRANSON_IN_2003 if section.as_in_2003 else nbr6118.BRANSON_CLAUSE,
        "cracking_moment": mr,
        "uncracked_inertia": uncracked,
        "cracked_inertia": cracked,
        "effective_inertia": found,
        "inertia_ratio": found / section.inertia,
        "stiffness_factor": nbr6118.branson_factor(found, section.inertia, section.secant_share),
    }
    return Record(values, _UNITS)
