"""The parts that a brace is made of, and the stiffness that they provide together."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calc_core.checks.bracing.values import UNITS
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition
from calc_core.codes.simple_braces import Action, per_rigidity
from calc_core.messages import say
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL

Values = dict[str, Any]


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    """A bar or span of some length, or a known stiffness. Its size may be left to be found."""

    action: Action
    length: float | None
    angle: float  # between the part and the movement that it prevents
    at: float | None  # where a pinned span is loaded, if not at its middle
    area: float | None
    inertia: float | None  # I in bending, J in torsion
    e: float
    stiffness: float | None
    rotational_stiffness: float | None

    @property
    def turns(self) -> bool:
        return self.action.turns if self.length else self.stiffness is None

    @property
    def per_size(self) -> float | None:
        """The stiffness that each unit of its area or inertia gives."""
        if self.length is None:
            return None
        share = UNKNOWN_STEEL.g / UNKNOWN_STEEL.e if self.action is Action.TORSION else 1.0
        sizes = {"length": self.length, "angle": self.angle}
        return self.e * share * per_rigidity(self.action, at=self.at, **sizes)

    @property
    def known(self) -> float | None:
        size = self.area or self.inertia
        if self.per_size and size:
            return self.per_size * size
        return self.stiffness or self.rotational_stiffness


def in_series(parts: Sequence[Part]) -> float:
    if any(part.known is None for part in parts):
        raise ValueError(say("each part in series needs its area or inertia"))
    return bracing.in_series(math.inf, *(part.known or 0.0 for part in parts))


@dataclass(frozen=True, slots=True, kw_only=True)
class Brace:
    """What lateral and torsional braces have in common."""

    code: Edition
    compare: bool  # also answer by every other edition
    members: float  # how many it holds
    lb: float
    brace: Part | None  # the part to be sized
    series: tuple[Part, ...]

    def supply(self, required: float, key: str, *others: float) -> Values:
        """The size that the brace needs beside the other parts, and what they all provide."""
        brace, rest = self.brace, bracing.in_series(in_series(self.series), *others)
        values: Values = {}
        if brace and brace.per_size:
            size = bracing.remaining_part(total=required, part=rest) / brace.per_size
            name = "area_needed" if brace.action is Action.AXIAL else "inertia_needed"
            values[name] = size if math.isfinite(size) else None
        if (brace and brace.known) or (brace is None and self.series):
            provided = bracing.in_series(rest, (brace and brace.known) or math.inf)
            values |= {key: provided, "utilisation": required / provided}
            values["stiff_enough"] = required <= provided
        return values

    def answer(self, by_edition: Callable[[Edition], Values], units: dict[str, str]) -> Record:
        values = by_edition(self.code)
        if self.compare:
            values["editions"] = [by_edition(edition) for edition in Edition]
        return Record(values, UNITS | units)
