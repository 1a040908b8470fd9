"""What is stated about forces that come from another analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class ForceStatements:
    ultimate: tuple[str, ...] = ()  # results that are factored, whatever their names
    skip_sheets: tuple[str, ...] = ()
    axial_sign: str | None = None  # what is positive: "tension" or "compression"
    zero: tuple[str, ...] = ()  # forces that need no column
    envelopes: bool = False  # they are accepted
    stations_suffice: bool = False
    complete: bool = False  # what was not matched does not matter
    reversed: Mapping[int, bool] = field(default_factory=dict)  # by step id
    turned: Mapping[int, bool] = field(default_factory=dict)
