"""Effective length factors from the equations behind the alignment charts.

AISC 360-22 Commentary, Appendix 7.2. G is Σ(EI/L) of the columns at a joint over Σ(EI/L) of its
beams: 0 at a fixed end and infinite at a pinned one.
"""

import math
from collections.abc import Callable
from functools import lru_cache

from calc_core.arrays import bisected

CLAUSE = "AISC 360-22 Commentary, Appendix 7.2"
_PINNED = 1e6


@lru_cache(maxsize=4096)
def braced_factor(g_a: float, g_b: float) -> float:
    """K of a column whose ends cannot sway, from 0.5 to 1."""
    a, b = min(g_a, _PINNED), min(g_b, _PINNED)

    def equation(x: float) -> float:
        ends = a * b / 4 * x**2 + (a + b) / 2 * (1 - x / math.tan(x))
        return ends + 2 * math.tan(x / 2) / x - 1

    return math.pi / _root(equation, math.pi, 2 * math.pi)


@lru_cache(maxsize=4096)
def sway_factor(g_a: float, g_b: float) -> float:
    """K of a column whose ends sway, from 1 up."""
    a, b = min(g_a, _PINNED), min(g_b, _PINNED)
    return math.pi / _root(lambda x: a * b * x**2 - 36 - 6 * (a + b) * x / math.tan(x), 0, math.pi)


def _root(rising: Callable[[float], float], low: float, high: float) -> float:
    """By bisection, which never evaluates the poles at both ends, and settles on one if it must."""
    low, high = bisected(lambda x: rising(x) > 0, low, high, rounds=36)
    return (low + high) / 2
