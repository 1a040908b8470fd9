"""A purlin whose stretched flange is screwed to sheeting, and whose other flange is free.

NBR 14762:2010 Annex F, which is also AISI S100 I6.2.1. It rests on tests, so it is used only for
the sizes that were tested.
"""

from dataclasses import replace

import numpy as np

from calc_core.arrays import Bools
from calc_core.codes.nbr14762_2010.constants import GAMMA, NAME
from calc_core.codes.nbr14762_2010.effective import effective_modulus, walls
from calc_core.codes.steel.geometry import least_modulus
from calc_core.codes.steel.standard import Bar, Resistance, Value, not_covered, require_at_most
from calc_core.messages import OutOfRangeError
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

CLAUSE = f"{NAME} Annex F"
LONGEST_SPAN = 10.0
_STEP = Step("m_rd_uplift", "r_uplift * w_ef_yield * fy / gamma")


def reduction(section: Section, *, lapped: bool) -> float:
    """R, of a simple span or of continuous ones with laps."""
    zed = section.shape is Shape.Z
    if lapped:
        return 0.70 if zed else 0.60
    if section.depth <= 0.216:
        return 0.70 if section.depth <= 0.165 else 0.65
    return 0.5 if zed else 0.4


def uplift_moment(*, r: float, w_ef: float, fy: float) -> float:
    """MRd = R Wef fy / γ."""
    return r * w_ef * fy / GAMMA


def _require_tested(bar: Bar) -> None:
    section, t = bar.section, bar.section.web
    _, flanges, lips = walls(section)
    if not lips:
        raise not_covered(section, CLAUSE)
    for name, inverse, value, least, greatest in (
        ("bw/t", "t/bw", section.depth / t, 60, 170),
        ("bw/bf", "bf/bw", section.depth / section.width, 2.8, 4.5),
        ("b/t", "t/b", flanges[0].width / t, 16, 43),
    ):
        require_at_most(name, value, greatest * 1.0001, CLAUSE)
        require_at_most(inverse, 1 / value, 1.0001 / least, CLAUSE)
    require_at_most("bw (mm)", section.depth * 1e3, 292, CLAUSE)
    require_at_most("fy (MPa)", bar.fy / 1e6, 410, CLAUSE)


def uplift(bar: Bar, *, lapped: bool = False) -> Resistance:
    _require_tested(bar)
    section, r = bar.section, reduction(bar.section, lapped=lapped)
    w_ef = min(float(effective_modulus(section, bar.fy, axis=1, sense=1)), least_modulus(section))
    m_rd = uplift_moment(r=r, w_ef=w_ef, fy=bar.fy)
    working = {"r_uplift": r, "w_ef_yield": w_ef, "fy": bar.fy, "gamma": GAMMA, "m_rd_uplift": m_rd}
    return Resistance(m_rd, CLAUSE, working, steps=(_STEP,))


def or_by_uplift(bar: Bar, free: Resistance, *, where: Bools, span: Value) -> Resistance:
    """The better of the annex, ``where`` it applies, and the flange's resistance as a free one."""
    where = where & (span <= LONGEST_SPAN)
    if not where.any():
        return free
    try:
        held = uplift(bar)
    except OutOfRangeError:
        return free
    better = where & (held.value > free.value)
    if not np.any(better):
        return free
    own = {k: np.where(better, v, np.nan) for k, v in held.working.items() if k not in free.working}
    return replace(
        free,
        value=np.where(better, held.value, free.value),
        rider=("m_rd_uplift", "Annex F"),
        working={**free.working, **own},
        steps=(_STEP, Step("capacity", "m_rd_uplift"), *free.steps),
    )
