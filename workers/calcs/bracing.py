"""Stability braces and effective length factors, without a model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calc_core.calculations import braces
from calc_core.messages import say
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL
from workers.calcs.bracing_parts import BraceInputs, Parts, Size, known_parts
from workers.calcs.registry import calculation
from workers.settings.quantities import NOT_NEGATIVE, POSITIVE, Force, Inertia, Moment, Stress
from workers.settings.tables import Table

_Count = Annotated[int, Field(ge=1, le=1000)]


class _Lateral(BraceInputs):
    kind: Literal["nodal", "relative"]
    """A nodal (point) brace holds one point; a relative (panel) one, a point against the next."""
    compression: Annotated[Force, NOT_NEGATIVE] = 0.0
    """The design axial force in each member."""
    moment: Annotated[Moment, NOT_NEGATIVE] = 0.0
    """The design moment in each member. A beam-column has both."""
    ho: Size | None = None
    """The distance between the centroids of the flanges."""
    inflection: bool = False
    """It is the brace nearest an inflection point, so that Cd = 2."""
    n: _Count = 1
    """The number of nodal braces along the column."""

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if not (self.compression or self.moment):
            raise ValueError(say("give a compression, a moment, or both"))
        if self.moment and self.ho is None:
            raise ValueError(say("a moment needs ho"))
        self.check_parts(turns=False)
        return self


@calculation("lateral-brace")
def lateral_brace(given: _Lateral) -> Record:
    """The strength and stiffness that a lateral brace of columns or beams needs, and its size."""
    return braces.lateral_brace(braces.LateralBrace(**given.described()))


class _Torsional(BraceInputs):
    kind: Literal["nodal", "continuous"] = "nodal"
    """A continuous brace gets its answers per unit length."""
    moment: Annotated[Moment, POSITIVE]
    """The greatest design moment in the span."""
    span: Size | None = None
    """L, for nodal braces."""
    n: _Count = 1
    """The number of nodal braces inside the span."""
    spacing: Size = Field("1 m", validate_default=True)
    """For a continuous brace: the length of beam that the parts described stand for."""
    cb: Annotated[float, Field(ge=1, le=3)] = 1.0
    """The moment gradient factor."""
    inertia: Annotated[Inertia, POSITIVE]
    """Iy of the beam."""
    compressed_share: Annotated[float, Field(ge=0.1, le=0.9)] = 0.5
    """Iyc/Iy, for a singly symmetric beam."""
    t_over_c: Annotated[float, Field(ge=0.1, le=10)] = 1.0
    """From the neutral axis to the tension flange, over that to the compression flange."""
    ho: Size
    """The distance between the centroids of the flanges."""
    web: Size
    """tw, the web's thickness."""
    stiffener_thickness: Size | None = None
    """tst. With it, the width that a stiffener needs is worked out."""
    stiffener_width: Size | None = None
    """bst of the stiffener provided; for a pair, of both together."""
    e: Annotated[Stress, POSITIVE] = Field(f"{UNKNOWN_STEEL.e / 1e9:g} GPa", validate_default=True)
    """The beam's modulus of elasticity."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.kind == "nodal" and self.span is None:
            raise ValueError(say("nodal braces need the span"))
        if self.kind == "continuous" and self.stiffener_thickness:
            raise ValueError(say("the clause for a continuous brace counts no stiffener"))
        if self.stiffener_width and not self.stiffener_thickness:
            raise ValueError(say("stiffener_width needs stiffener_thickness"))
        self.check_parts(turns=True)
        return self


@calculation("torsional-brace")
def torsional_brace(given: _Torsional) -> Record:
    """The moment and stiffness that a torsional brace needs, and the web stiffener for it."""
    return braces.torsional_brace(braces.TorsionalBrace(**given.described()))


class _Series(Table):
    parts: Annotated[Parts, Field(min_length=1)]
    """The parts, each of which carries the whole force."""

    @model_validator(mode="after")
    def _alike(self) -> Self:
        if len({part.turns for part in known_parts(self.parts)}) > 1:
            raise ValueError(say("a part that resists twist cannot be mixed with lateral bracing"))
        return self


@calculation("brace-stiffness")
def brace_stiffness(given: _Series) -> Record:
    """The stiffness of a simple brace, or of parts in series."""
    return braces.brace_stiffness(known_parts(given.parts))


class _Alignment(Table):
    g_a: Annotated[float, Field(ge=0)]
    """Σ(EI/L) of the columns at one end, over that of the beams. 0 is a fixed end."""
    g_b: Annotated[float, Field(ge=0)]
    """At the other end. For a pinned base, 10 is usual."""
    sway: bool = False
    """Whether the frame is free to sway."""


@calculation("k-factor")
def k_factor(given: _Alignment) -> Record:
    """The effective length factor K, from the equation behind an alignment chart."""
    return braces.k_factor(g_a=given.g_a, g_b=given.g_b, sway=given.sway)
