"""External coefficients Ce on gable and monopitch roofs, NBR 6123:2023 Tables 7 and 8.

The ridge runs along a, b is the width across it, and h is the height of the eaves. Slopes are in
degrees, and beyond a table its nearest row is given. Local values are for cladding and its rails.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calc_core.codes.nbr6123.walls import height_band
from calc_core.messages import OutOfRangeError, say

GABLE_CLAUSE, MONOPITCH_CLAUSE = "NBR 6123:2023 Table 7", "NBR 6123:2023 Table 8"
LEAST_MONOPITCH = 5.0


class Gable(NamedTuple):
    windward: float  # EF, at 90°
    leeward: float  # GH
    zone_1: float  # EG, at 0°
    zone_2: float  # FH
    local_gable: float = np.nan
    local_corner: float = np.nan
    local_eaves: float = np.nan
    local_ridge: float = np.nan


class Monopitch(NamedTuple):
    high_windward: float  # H, with the wind onto the high side
    low_leeward: float  # L
    high_leeward: float  # H, with the wind onto the low side
    low_windward: float  # L
    zone_1: float  # at 0°, b/2 deep
    local_high_1: float  # along the eaves, within b of a gable
    local_high_2: float
    local_low_1: float
    local_low_2: float
    zone_2: float = -0.5
    local_gable: float = -2.0


_NONE = np.nan
_GABLE = {  # by the greatest h/b of each band, then by slope
    0.5: {
        0: Gable(-0.8, -0.4, -0.8, -0.4, -2.0, -2.0, -2.0),
        5: Gable(-0.9, -0.4, -0.8, -0.4, -1.4, -1.2, -1.2, -1.0),
        10: Gable(-1.2, -0.4, -0.8, -0.6, -1.4, -1.4, _NONE, -1.2),
        15: Gable(-1.0, -0.4, -0.8, -0.6, -1.4, -1.2, _NONE, -1.2),
        20: Gable(-0.4, -0.4, -0.7, -0.6, -1.0, local_ridge=-1.2),
        30: Gable(0.0, -0.4, -0.7, -0.6, -0.8, local_ridge=-1.1),
        45: Gable(0.3, -0.5, -0.7, -0.6, local_ridge=-1.1),
        60: Gable(0.7, -0.6, -0.7, -0.6, local_ridge=-1.1),
    },
    1.5: {
        0: Gable(-0.8, -0.6, -1.0, -0.6, -2.0, -2.0, -2.0),
        5: Gable(-0.9, -0.6, -0.9, -0.6, -2.0, -2.0, -1.5, -1.0),
        10: Gable(-1.1, -0.6, -0.8, -0.6, -2.0, -2.0, -1.5, -1.2),
        15: Gable(-1.0, -0.6, -0.8, -0.6, -1.8, -1.5, -1.5, -1.2),
        20: Gable(-0.7, -0.5, -0.8, -0.6, -1.5, -1.5, -1.5, -1.0),
        30: Gable(-0.2, -0.5, -0.8, -0.8, -1.0, local_ridge=-1.0),
        45: Gable(0.2, -0.5, -0.8, -0.8),
        60: Gable(0.6, -0.5, -0.8, -0.8),
    },
    6.0: {
        0: Gable(-0.8, -0.6, -0.9, -0.7, -2.0, -2.0, -2.0),
        5: Gable(-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.0),
        10: Gable(-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.2),
        15: Gable(-0.8, -0.6, -0.8, -0.8, -1.8, -1.8, -1.5, -1.2),
        20: Gable(-0.8, -0.6, -0.8, -0.8, -1.5, -1.5, -1.5, -1.2),
        30: Gable(-1.0, -0.5, -0.8, -0.7, -1.5),
        40: Gable(-0.2, -0.5, -0.8, -0.7, -1.0),
        50: Gable(0.2, -0.5, -0.8, -0.7),
        60: Gable(0.5, -0.5, -0.8, -0.7),
    },
}
_MONOPITCH = {
    5: Monopitch(-1.0, -0.5, -0.5, -1.0, -1.0, -2.0, -1.5, -2.0, -1.5),
    10: Monopitch(-1.0, -0.5, -0.4, -1.0, -1.0, -2.0, -1.5, -2.0, -1.5),
    15: Monopitch(-0.9, -0.5, -0.3, -1.0, -1.0, -1.8, -0.9, -1.8, -1.4),
    20: Monopitch(-0.8, -0.5, -0.2, -1.0, -0.9, -1.8, -0.8, -1.8, -1.4),
    25: Monopitch(-0.7, -0.5, -0.1, -0.9, -0.8, -1.8, -0.7, -0.9, -0.9),
    30: Monopitch(-0.5, -0.5, 0.0, -0.6, -0.8, -1.8, -0.5, -0.5, -0.5),
}


def gable(*, b: float, h: float, slope: float) -> Gable:
    """Where a row has no local value, the greatest suction that Ce puts on the strip stands in."""
    rows = {
        angle: np.nan_to_num(row, nan=min(row.windward, row.leeward, row.zone_2)).tolist()
        for angle, row in _GABLE[height_band(b=b, h=h)].items()
    }
    return Gable(*_between(rows, slope))


def monopitch(*, slope: float) -> Monopitch:
    return Monopitch(*_between(_MONOPITCH, slope))


def strip_width(*, b: float, h: float) -> float:
    """y, the width of the strips that take local coefficients."""
    return min(h, 0.15 * b)


def require_gable(*, slope: float) -> None:
    if round(slope, 1) > 60:
        raise OutOfRangeError(
            say("NBR 6123 tabulates gable roofs up to 60°; this one has {slope:.0f}°", slope=slope)
        )


def require_monopitch(*, b: float, h: float, slope: float) -> None:
    if not LEAST_MONOPITCH <= round(slope, 1) <= 30 or h / b >= 2:
        raise OutOfRangeError(
            say(
                "NBR 6123 tabulates monopitch roofs from 5° to 30° with h/b under 2; this one has "
                "{slope:.0f}° and {hb:.2f}",
                slope=slope,
                hb=h / b,
            )
        )


def _between(rows: Mapping[int, Sequence[float]], slope: float) -> list[float]:
    columns = zip(*rows.values(), strict=True)
    return [float(np.interp(slope, list(rows), column)) for column in columns]
