"""Torsion, load height, webs and tapers of one steel beam, and cold-formed purlins."""

from typing import Annotated, Literal

from pydantic import Field

from calc_core.calculations import purlins, steel_beams
from calc_core.calculations.tapered import tapered_member
from calc_core.codes.steel.webs import Bearing
from calc_core.results import Record
from calc_core.sections.signature import Loading
from workers.calcs.registry import calculation
from workers.calcs.section import SectionInputs
from workers.calcs.steel_inputs import Span, SteelBar
from workers.settings.quantities import NOT_NEGATIVE, Force, Length, Moment, Stress

_Length = Annotated[Length, Field(ge=0.05, le=500)]
_Modulus = Annotated[Stress, Field(ge=50e9, le=250e9)]


class _Beam(SteelBar):
    length: _Length
    """Between the points that hold its twist, or from the root to the tip."""
    ends: Literal["forks", "fixed", "cantilever"] = "forks"
    """Forks hold the twist of a simple span, and let its ends warp."""
    load: Literal["uniform", "point"] = "uniform"
    """A point load is at mid-span, or at a cantilever's tip."""
    e: _Modulus = Field("200 GPa", validate_default=True)
    """The modulus of elasticity."""
    g: _Modulus = Field("77 GPa", validate_default=True)
    """The shear modulus."""

    def span(self) -> steel_beams.Span:
        return steel_beams.Span(self.length, self.ends, self.load)


class _Twisted(_Beam):
    force: Annotated[Force, NOT_NEGATIVE]
    """The whole design load."""
    eccentricity: Annotated[Length, Field(ge=0, le=50)] | None = None
    """From the shear centre to the load. For a channel, by default, to its web."""


@calculation("steel-open-torsion")
def open_torsion(given: _Twisted) -> Record:
    """Stresses and twist of an open section under an eccentric load, with warping."""
    return steel_beams.open_torsion(
        *given.resolved(),
        given.span(),
        force=given.force,
        arm=given.eccentricity,
        e=given.e,
        g=given.g,
    )


class _Loaded(_Beam):
    height: Annotated[Length, Field(ge=-10, le=10)] | None = None
    """Of the load above the shear centre. By default it is on the top flange."""
    root_warps: bool = False
    """Whether a cantilever's root is free to warp, as over a support that it runs on past."""


@calculation("steel-critical-moment")
def critical_moment(given: _Loaded) -> Record:
    """Critical moment and resistance of a span or a cantilever, with the height of its load."""
    standard, bar = given.resolved()
    height = bar.section.depth / 2 if given.height is None else given.height
    return steel_beams.critical_moment(
        standard,
        bar,
        given.span(),
        height=height,
        root_warps=given.root_warps,
        e=given.e,
        g=given.g,
    )


class _Web(SteelBar):
    from_end: Span = Field("500 m", validate_default=True)
    """From the member's end to the force. Far, if left out."""
    force: Literal["pushes", "pulls", "opposed"] = "pushes"
    """How it acts on the top flange. "opposed" pushes on both."""
    unbraced_length: Span = 0.0
    """The longer Lb of either flange, if they can sway apart under the force."""
    rotation_held: bool = False
    """Whether the loaded flange is kept from turning."""
    yielded: bool = False
    """Whether the moment under the force is past first yield."""


@calculation("steel-web-force")
def web_force(given: _Web) -> Record:
    """Resistance of a bare web to a concentrated force, spread over `bearing_length`."""
    at = Bearing(
        length=given.bearing_length or 0.0,
        from_end=given.from_end,
        pulls=given.force == "pulls",
        opposed=given.force == "opposed",
        unbraced=given.unbraced_length,
        rotation_held=given.rotation_held,
        yielded=given.yielded,
    )
    return steel_beams.web_force(*given.resolved(), at)


class _Holes(SteelBar):
    span: _Length
    """Simply supported, under uniform load."""
    diameter: Annotated[Length, Field(gt=0, le=10)]
    """Of the holes, which are at mid-depth."""
    at: Annotated[list[Span], Field(min_length=1, max_length=100)]
    """From one support to the centre of each."""
    shear: Annotated[Force, NOT_NEGATIVE]
    """The design shear at the supports."""


@calculation("steel-web-openings")
def web_openings(given: _Holes) -> Record:
    """Whether round holes in a beam's web are small enough to need no check."""
    return steel_beams.web_openings(
        *given.resolved(),
        span=given.span,
        diameter=given.diameter,
        centres=given.at,
        shear=given.shear,
    )


class _Tapered(SteelBar):
    end_depth: Annotated[Length, Field(ge=0.02, le=10)]
    """At the end. The section given is that of the start."""
    length: _Length
    """Between its ends, which are held every way and pinned."""
    axial: Force = 0.0
    """The design axial force. Tension is positive."""
    moment_start: Moment = 0.0
    """The design moment at the start. Positive compresses the top."""
    moment_end: Moment = 0.0
    """The same at the end."""


@calculation("steel-tapered")
def tapered(given: _Tapered) -> Record:
    """Utilisation of a member whose depth varies linearly, checked along its length."""
    moments = given.moment_start, given.moment_end
    return tapered_member(
        given.code,
        given.resolved()[1],
        end_depth=given.end_depth,
        length=given.length,
        axial=given.axial,
        moments=moments,
    )


class _Folded(SectionInputs):
    loading: Loading = Loading.MAJOR
    """ "compression", or bending about the "major" axis, or the "minor" with toes compressed."""
    e: _Modulus = Field("200 GPa", validate_default=True)
    """The modulus of elasticity."""


@calculation("cold-formed-buckling")
def elastic_buckling(given: _Folded) -> Record:
    """Elastic local and distortional buckling of a channel or a Z, by finite strips."""
    sizes = {key: getattr(given, key) for key in SectionInputs.model_fields}
    return purlins.elastic_buckling(
        SectionInputs.model_construct(**sizes).section(), given.loading, given.e
    )


class _Purlin(SteelBar):
    lapped: bool = False
    """Whether it is continuous, with laps over its supports. Otherwise it is a simple span."""


@calculation("purlin-uplift")
def uplift(given: _Purlin) -> Record:
    """Resistance of a purlin whose stretched flange is screwed to sheeting, by the factor R."""
    return purlins.under_uplift(given.resolved()[1], lapped=given.lapped)
