"""Stability braces and effective length factors, without a model."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calc_core.checks.bracing.values import CONTINUOUS, TWIST, stiffness_keys
from calc_core.codes import alignment, bracing
from calc_core.codes.bracing import Edition, Kind, Need
from calc_core.codes.simple_braces import Action
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL
from workers.calcs.bracing_parts import BraceInputs, Parts, Size, Values, in_series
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
            raise ValueError("give a compression, a moment, or both")
        if self.moment and self.ho is None:
            raise ValueError("a moment needs ho")
        self.check_parts(turns=False)
        return self

    def needs(self, edition: Edition) -> dict[Kind, Need]:
        column = {"n_sd": self.members * self.compression, "lb": self.lb}
        beam = {"m_sd": self.members * self.moment, "lb": self.lb, "ho": self.ho or 1.0}
        beam["cd"] = 2.0 if self.inflection else 1.0
        needs = {
            Kind.COLUMN_RELATIVE: bracing.column_relative(edition, **column),
            Kind.COLUMN_NODAL: bracing.column_nodal(edition, n=self.n, **column),
            Kind.BEAM_RELATIVE: bracing.beam_relative(edition, **beam),
            Kind.BEAM_NODAL: bracing.beam_nodal(edition, **beam),
        }
        return {k: need for k, need in needs.items() if k.endswith(self.kind) and need.strength}


@calculation("lateral-brace")
def lateral_brace(given: _Lateral) -> Record:
    """The strength and stiffness that a lateral brace of columns or beams needs, and its size."""

    def by_edition(edition: Edition) -> Values:
        needs = given.needs(edition)
        need = sum(needs.values(), Need(0.0, 0.0))
        values: Values = {"clause": "; ".join(bracing.clause(edition, kind) for kind in needs)}
        values |= {"required_strength": need.strength, "required_stiffness": need.stiffness}
        if given.brace and given.brace.length and given.brace.action is Action.AXIAL:
            values["brace_force"] = need.strength / math.cos(given.brace.angle)
        return values | given.supply(need.stiffness, "provided_stiffness")

    return given.answer(by_edition, {})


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
            raise ValueError("nodal braces need the span")
        if self.kind == "continuous" and self.stiffener_thickness:
            raise ValueError("the clause for a continuous brace counts no stiffener")
        if self.stiffener_width and not self.stiffener_thickness:
            raise ValueError("stiffener_width needs stiffener_thickness")
        self.check_parts(turns=True)
        return self

    def need(self, edition: Edition) -> Need:
        i_yc = self.compressed_share * self.inertia
        parts = {"i_yc": i_yc, "i_yt": self.inertia - i_yc, "t_over_c": self.t_over_c}
        beam = {"m_sd": self.moment, "lb": self.lb, "ho": self.ho, "cb": self.cb}
        beam["ei_y"] = self.e * bracing.effective_inertia(edition, **parts)
        if self.kind == "continuous":
            return bracing.torsional_continuous(edition, **beam)
        return bracing.torsional(edition, share=(self.span or 0.0) / self.n, **beam)

    def web_stiffness(self) -> float:
        web = {"e": self.e, "ho": self.ho, "tw": self.web}
        if self.kind == "continuous":
            return bracing.continuous_web_stiffness(**web)
        plate = {"tst": self.stiffener_thickness or 0.0, "bst": self.stiffener_width or 0.0}
        return bracing.web_stiffness(**web, **plate)

    def stiffener(self, required: float) -> float | None:
        """None if the brace is so soft that no stiffener would do."""
        braces = in_series([p for p in (self.brace, *self.series) if p and p.known])
        s_sec = bracing.remaining_part(total=required, part=braces / self.members)
        if not math.isfinite(s_sec):
            return None
        plate = {"ho": self.ho, "tw": self.web, "tst": self.stiffener_thickness or 0.0}
        return bracing.stiffener_width(s_sec=s_sec, e=self.e, **plate)


@calculation("torsional-brace")
def torsional_brace(given: _Torsional) -> Record:
    """The moment and stiffness that a torsional brace needs, and the web stiffener for it."""
    nodal = given.kind == "nodal"
    required, provided, moment, _ = stiffness_keys(TWIST if nodal else CONTINUOUS)
    served = given.members * (1.0 if nodal else given.spacing)

    def by_edition(edition: Edition) -> Values:
        need, s_sec = given.need(edition), given.web_stiffness()
        beside = bracing.remaining_part(total=need.stiffness, part=s_sec)
        values: Values = {"clause": bracing.clause(edition, Kind(f"torsional-{given.kind}"))}
        values |= {moment: given.members * need.strength, required: given.members * need.stiffness}
        values |= {"s_sec": s_sec, "web_suffices": math.isfinite(beside)}
        values["s_tb"] = given.members * beside if math.isfinite(beside) else None
        if given.stiffener_thickness:
            values["stiffener_width_needed"] = given.stiffener(need.stiffness)
        values |= given.supply(served * need.stiffness, provided, served * s_sec)
        if provided in values:
            values[provided] *= given.members / served
        return values

    return given.answer(by_edition, dict.fromkeys(("s_sec", "s_tb"), "N*m/rad" if nodal else "N"))


class _Series(Table):
    parts: Annotated[Parts, Field(min_length=1)]
    """The parts, each of which carries the whole force."""

    @model_validator(mode="after")
    def _alike(self) -> Self:
        in_series(self.parts)
        if len({part.turns for part in self.parts}) > 1:
            raise ValueError("a part that resists twist cannot be mixed with lateral bracing")
        return self


@calculation("brace-stiffness")
def brace_stiffness(given: _Series) -> Record:
    """The stiffness of a simple brace, or of parts in series."""
    values = {"parts": [part.known for part in given.parts], "stiffness": in_series(given.parts)}
    return Record(values, dict.fromkeys(values, "N*m/rad" if given.parts[0].turns else "N/m"))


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
    equation = alignment.sway_factor if given.sway else alignment.braced_factor
    return Record({"clause": alignment.CLAUSE, "k": equation(given.g_a, given.g_b)})
