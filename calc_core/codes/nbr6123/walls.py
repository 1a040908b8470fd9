"""External coefficients Ce on the walls of a rectangular building, NBR 6123:2023 Table 6.

The plan is a x b with a >= b, and h is the height of the eaves. Positive presses on the wall.
"""

from typing import NamedTuple

import numpy as np

from calc_core.messages import OutOfRangeError, say

CLAUSE = "NBR 6123:2023 Table 6"
GREATEST_A_OVER_B, GREATEST_H_OVER_B = 4.0, 6.0
HEIGHT_BANDS = (0.5, 1.5, GREATEST_H_OVER_B)


class Walls(NamedTuple):
    """For one direction of wind. The side walls' zones follow one another from the windward end."""

    windward: float
    leeward: float
    side_1: float
    side_2: float
    side_3: float
    local: float  # on the side walls, beside the windward corners
    end_of_1: float  # m
    end_of_2: float
    local_width: float


class _Row(NamedTuple):
    windward: float
    leeward: float
    side_1: float
    side_2: float
    local: float


# By the greatest h/b of each band: for a/b up to 1.5, and for a/b from 2.
_ALONG = {  # 0°: the wind strikes the short wall
    0.5: (_Row(0.7, -0.4, -0.8, -0.5, -0.9), _Row(0.7, -0.3, -0.8, -0.4, -1.0)),
    1.5: (_Row(0.7, -0.5, -0.9, -0.5, -1.1), _Row(0.7, -0.3, -0.9, -0.4, -1.1)),
    6.0: (_Row(0.8, -0.6, -1.0, -0.6, -1.2), _Row(0.8, -0.3, -1.0, -0.5, -1.2)),
}
_ACROSS = {  # 90°: it strikes the long wall
    0.5: (_Row(0.7, -0.4, -0.8, -0.4, -0.9), _Row(0.7, -0.5, -0.9, -0.5, -1.0)),
    1.5: (_Row(0.7, -0.5, -0.9, -0.5, -1.1), _Row(0.7, -0.6, -0.9, -0.5, -1.1)),
    6.0: (_Row(0.8, -0.6, -1.0, -0.6, -1.2), _Row(0.8, -0.6, -1.0, -0.6, -1.2)),
}


def height_band(*, b: float, h: float) -> float:
    """The greatest h/b of the table's band. The bands are not interpolated."""
    return next((top for top in HEIGHT_BANDS if round(h / b, 3) <= top), GREATEST_H_OVER_B)


def require_tabulated(*, a: float, b: float, h: float) -> None:
    if not 1 <= round(a / b, 2) <= GREATEST_A_OVER_B or round(h / b, 2) > GREATEST_H_OVER_B:
        raise OutOfRangeError(
            say(
                "NBR 6123 tabulates a/b from 1 to 4 and h/b up to 6; here they are {ab:.2f} and "
                "{hb:.2f}",
                ab=a / b,
                hb=h / b,
            )
        )


def first_zone(*, a: float, b: float, h: float) -> float:
    """The length of zone 1 at 0°, on the walls and on a gable roof."""
    return min(max(b / 3, a / 4), 2 * h)


def third_zone(second: float, *, a: float, b: float) -> float:
    """Ce on the leeward half at 0°: that of zone 2 on a square plan, and -0.2 from a/b = 2."""
    return float(np.interp(a / b, (1.0, 2.0), (second, -0.2)))


def walls(*, a: float, b: float, h: float, along: bool) -> Walls:
    """``along`` is the wind at 0°. Beyond the table it gives the nearest row."""
    squat, long = (_ALONG if along else _ACROSS)[height_band(b=b, h=h)]
    row = _Row(*(float(np.interp(a / b, (1.5, 2.0), ce)) for ce in zip(squat, long, strict=True)))
    return Walls(
        **row._asdict(),
        side_3=third_zone(row.side_2, a=a, b=b) if along else row.side_2,
        end_of_1=first_zone(a=a, b=b, h=h) if along else min(2 * h, b / 2),
        end_of_2=a / 2 if along else b,
        local_width=min(0.2 * b, h),
    )
