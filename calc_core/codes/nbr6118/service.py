"""Deflection and cracking, to NBR 6118:2023 13.3, 17.3.2 and 17.3.3."""

import math

import numpy as np

from calc_core.arrays import Floats, Numbers
from calc_core.codes.nbr6118.materials import EDITION, ES, Concrete, bond_coefficient
from calc_core.sheets import Step

DEFLECTION_CLAUSE = f"{EDITION} 17.3.2.1 and Table 13.3"
CRACK_CLAUSE = f"{EDITION} 17.3.3.2 and Table 13.4"

TOTAL_LIMIT, LIVE_LIMIT, MASONRY_LIMIT = 250.0, 350.0, 500.0  # span over deflection
UNDER_MASONRY = 0.010  # m, after the wall is built
RECTANGLE, TEE, BOTTOM_FLANGED = 1.5, 1.2, 1.3  # α of the cracking moment, 17.3.1
END_WEIGHT = 0.15  # of each continuous end, in the stiffness of a span
ENVELOPE = 7.5  # diameters around a bar, within which concrete counts in ρr

_BAR = "bar_diameter * steel_stress / (12.5 * eta_1 * e_s)"
CRACK_STEPS = (
    Step("w_1", f"3 * {_BAR} * steel_stress / fctm"),
    Step("w_2", f"{_BAR} * (4 / rho_r + 45)"),
    Step("demand", "min(w_1, w_2)", "first_crack_moment < service_moment"),
)


def branson(*, mr: Numbers, ma: Numbers, gross: Numbers, cracked: Numbers) -> Floats:
    """Ieq = (Mr / Ma)³ Ic + (1 − (Mr / Ma)³) III ≤ Ic, 17.3.2.1.1."""
    whole = (mr / np.maximum(ma, mr)) ** 3
    return np.asarray(np.minimum(whole * gross + (1 - whole) * cracked, gross))


def creep_factor(*, months: float, compression_ratio: Numbers) -> Floats:
    """αf = Δξ / (1 + 50 ρ'), for a load that lasts from this age on, 17.3.2.1.2."""
    xi = 0.68 * 0.996**months * math.pow(months, 0.32) if months < 70 else 2.0
    return np.asarray(max(2 - xi, 0.0) / (1 + 50 * compression_ratio))


def crack_widths(
    concrete: Concrete, *, bar: Numbers, stress: Numbers, ratio: Numbers, fyk: float
) -> tuple[Floats, Floats]:
    """The two estimates of 17.3.3.2, of which wk is the lesser. ``ratio`` is ρr."""
    slip = np.asarray(bar * stress / (12.5 * bond_coefficient(fyk) * ES))
    return slip * 3 * stress / concrete.fctm, slip * (4 / ratio + 45)
