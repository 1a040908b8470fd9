"""Semi-rigid connections of precast frames, to NBR 9062 and Ferreira's models.

EI is the beam's secant stiffness, L its span and R the connection's secant stiffness. The source
is Jeremias Jr. (UFSCar, 2007), which quotes the 2005 draft of the standard.
"""

import math
from bisect import bisect_right

from calc_core.arrays import bisected
from calc_core.codes.nbr6118 import ES, GAMMA_S, cracked_inertia
from calc_core.model.concrete_details import Bars
from calc_core.sheets import Step

CLAUSE = "NBR 9062 (2005 draft) 5.1.2"
BEAM_LINE_CLAUSE = "NBR 9062 (2005 draft) 5.1.2.5, by Ferreira's beam line"
ERECTION_CLAUSE = "NBR 9062 (2005 draft) 5.1.2 and NBR 6118:2023 15.5.3"

PINNED_UP_TO, RIGID_FROM = 0.15, 0.85
LEAST_HORIZONTAL = 0.005  # of the factored vertical load
LEAST_ELASTIC_SHARE = 0.8  # of the fixed-end moment, that the bars must carry
COLUMNS_UNDER_PINNED_BEAMS = 0.5  # factor on Eci Ic
SERVICE_SHARE = 0.75  # of My, up to which the service stiffness holds
_ZONE_BREAKS = (0.14, 0.40, 0.67, 0.86)

_YIELD_STEPS = (
    Step("yield_moment", "0.9 * fyd * bars * bar_depth"),
    Step("capacity", "yield_moment"),
)
CONTINUITY_STEPS = (*_YIELD_STEPS, Step("demand", "max(hogging, least_moment)"))
BEAM_LINE_STEPS = (
    *_YIELD_STEPS,
    Step(
        "demand",
        "near_alpha_r * ((4 - far_alpha_r) * fixed_end_moment + 2 * (1 - far_alpha_r) "
        "* far_fixed_end_moment) / (4 - near_alpha_r * far_alpha_r)",
    ),
)


def restraint_factor(r: float, *, ei: float, span: float) -> float:
    """αR = 1 / (1 + 3 EI / (R L)), 5.1.2.3."""
    return 1 / (1 + 3 * ei / (r * span)) if r > 0 else 0.0


def spring(alpha_r: float, *, ei: float, span: float) -> float:
    """The R that gives this αR."""
    return 3 * ei / span * alpha_r / (1 - alpha_r) if alpha_r < 1 else math.inf


def fixity(alpha_r: float) -> float:
    """The end moment over the fixed-end moment MR, with equal ends and a symmetric load."""
    return 3 * alpha_r / (2 + alpha_r)


def alpha_r_of_fixity(share: float) -> float:
    return 2 * share / (3 - share)


def end_moment(near: float, far: float, mr_near: float = 1.0, mr_far: float = 1.0) -> float:
    """The same for any αR and fixed-end moment at each end, by Monforton and Wu."""
    return near * ((4 - far) * mr_near + 2 * (1 - far) * mr_far) / (4 - near * far)


def span_moment_ratio(start: float, end: float) -> float:
    """The mid-span moment over MR under a uniform load: (3 − 1.5 αR) / (2 + αR) if ends agree."""
    return 1.5 - (end_moment(start, end) + end_moment(end, start)) / 2


def deflection_ratio(start: float, end: float) -> float:
    """Mid-span deflection over that of a pinned beam: (2 − 1.4 αR) / (2 + αR) if ends agree."""
    return 1 - 0.4 * (end_moment(start, end) + end_moment(end, start))


def sway_factor(start: float, end: float) -> float:
    """The factor on I that stands for the springs in sway: αR / (2 − αR) if the ends agree."""
    return (start + end + start * end) / (4 - start * end)


def connection_class(alpha_r: float) -> str:
    alpha_r = round(alpha_r, 9)
    if alpha_r <= PINNED_UP_TO:
        return "pinned"
    return "rigid" if alpha_r >= RIGID_FROM else "semi_rigid"


def zone(alpha_r: float) -> int:
    """Ferreira's zone, from 1 (pinned) to 5 (rigid)."""
    return 1 + bisect_right(_ZONE_BREAKS, round(alpha_r, 9))


def secant_stiffness(bars: Bars, *, b: float, ecs: float) -> float:
    """k As Es d² / Led (NBR 9062:2017), or Ferreira's 1/R = le/(0.9 Es As d²) + lp/(Ecs Icr)."""
    pull = ES * bars.area * bars.depth**2
    if bars.led:
        return bars.k * pull / bars.led
    icr = cracked_inertia(b=b, d=bars.depth, steel=bars.area, n=ES / ecs)
    return 1 / (bars.embedded / (0.9 * pull) + bars.zone / (ecs * icr))


def service_stiffness(bars: Bars, *, ecs: float, ieq: float) -> float:
    """Ferreira's R = Ec Ieq / lp, for moments below 0.75 My."""
    return ecs * ieq / bars.zone


def yield_moment(bars: Bars) -> float:
    """My = 0.9 fyd As d."""
    return 0.9 * bars.fyk / GAMMA_S * bars.area * bars.depth


def bars_for(r: float, like: Bars, *, b: float, ecs: float) -> float | None:
    """The area of such bars that gives a stiffness R. None if a tenth of b d is not enough."""
    most = 0.1 * b * like.depth

    def reaches(area: float) -> bool:
        bars = Bars(area, like.depth, like.fyk, like.embedded, like.zone, like.k, like.led)
        return secant_stiffness(bars, b=b, ecs=ecs) >= r

    if not reaches(most):
        return None
    _, enough = bisected(reaches, 0.0, most, rounds=26)
    return enough


def free_rotation(mr: float, *, ei: float, span: float) -> float:
    """Where the beam line has no moment: q L³ / (24 EI), with MR = q L² / 12."""
    return mr * span / (2 * ei)


def beam_stiffness_2017(*, prestressed: bool) -> float:
    """The factor on Eci Ic of NBR 9062:2017, as secondary sources quote it."""
    return 0.8 if prestressed else 0.5


def column_stiffness_2017(storeys: int) -> float:
    """The factor on Eci Ic of NBR 9062:2017, as secondary sources quote it."""
    return 0.4 if storeys <= 1 else 0.55 if storeys <= 4 else 0.7
