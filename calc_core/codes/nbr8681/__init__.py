"""ABNT NBR 8681: actions and their combinations."""

from calc_core.codes.nbr8681.combinations import (
    CLAUSE,
    GROUPED_GAMMA,
    PSI_BY_USE,
    clause,
    self_weight_gamma,
    service,
    ultimate,
)

__all__ = [
    "CLAUSE",
    "GROUPED_GAMMA",
    "PSI_BY_USE",
    "clause",
    "self_weight_gamma",
    "service",
    "ultimate",
]
