"""B1 and B2, which amplify first-order forces: NBR 8800:2008 Annex D, AISC 360-22 Appendix 8."""

import math

from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.messages import OutOfRangeError, say
from calc_core.model.options import Code

CLAUSES = {code: rules.amplifiers_clause for code, rules in FRAME_RULES.items()}


def uniform_moment_factor(ratio: float) -> float:
    """Cm with no load between the ends. ``ratio`` is M1/M2, positive in reverse curvature."""
    return 0.6 - 0.4 * ratio


def euler_load(*, ei: float, length: float) -> float:
    return math.pi**2 * ei / length**2


def b1(*, c_m: float, n: float, n_e: float) -> float:
    return max(c_m * _growth(n, n_e), 1.0)


def bowing_factor(code: Code, share: float) -> float:
    """Rs or RM, where moment frames carry this share of the storey's vertical load."""
    return 1 - 0.15 * (share if code is Code.AISC360_22 else share > 0)


def storey_buckling_load(*, r: float, shear: float, height: float, drift: float) -> float:
    return r * shear * height / drift


def b2(*, n: float, n_e: float) -> float:
    return _growth(n, n_e)


def _growth(n: float, n_e: float) -> float:
    if n >= n_e:
        raise OutOfRangeError(
            say("The load is {times:.2f} times the buckling load: it is unstable.", times=n / n_e)
        )
    return 1 / (1 - n / n_e)
