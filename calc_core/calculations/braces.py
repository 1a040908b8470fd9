"""What a stability brace needs, and effective length factors."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calc_core.calculations.brace_parts import Brace, Part, Values, in_series
from calc_core.checks.bracing.values import CONTINUOUS, TWIST, stiffness_keys
from calc_core.codes import alignment, bracing
from calc_core.codes.bracing import Edition, Kind, Need
from calc_core.codes.simple_braces import Action
from calc_core.results import Record


@dataclass(frozen=True, slots=True, kw_only=True)
class LateralBrace(Brace):
    kind: str  # "nodal" or "relative"
    compression: float  # in each member
    moment: float
    ho: float | None
    inflection: bool  # it is the brace nearest an inflection point
    n: int  # nodal braces along the column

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


def lateral_brace(given: LateralBrace) -> Record:
    def by_edition(edition: Edition) -> Values:
        needs = given.needs(edition)
        need = sum(needs.values(), Need(0.0, 0.0))
        values: Values = {"clause": "; ".join(bracing.clause(edition, kind) for kind in needs)}
        values |= {"required_strength": need.strength, "required_stiffness": need.stiffness}
        if given.brace and given.brace.length and given.brace.action is Action.AXIAL:
            values["brace_force"] = need.strength / math.cos(given.brace.angle)
        return values | given.supply(need.stiffness, "provided_stiffness")

    return given.answer(by_edition, {})


@dataclass(frozen=True, slots=True, kw_only=True)
class TorsionalBrace(Brace):
    kind: str  # "nodal" or "continuous"
    moment: float
    span: float | None
    n: int  # nodal braces inside the span
    spacing: float  # the length of beam that a continuous brace's parts stand for
    cb: float
    inertia: float  # Iy of the beam
    compressed_share: float  # Iyc / Iy
    t_over_c: float
    ho: float
    web: float
    stiffener_thickness: float | None
    stiffener_width: float | None
    e: float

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


def torsional_brace(given: TorsionalBrace) -> Record:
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


def brace_stiffness(parts: Sequence[Part]) -> Record:
    values = {"parts": [part.known for part in parts], "stiffness": in_series(parts)}
    return Record(values, dict.fromkeys(values, "N*m/rad" if parts[0].turns else "N/m"))


def k_factor(*, g_a: float, g_b: float, sway: bool) -> Record:
    equation = alignment.sway_factor if sway else alignment.braced_factor
    return Record({"clause": alignment.CLAUSE, "k": equation(g_a, g_b)})
