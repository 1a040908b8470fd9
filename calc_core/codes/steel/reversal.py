"""Lateral-torsional buckling of a section with a weaker side, in reverse curvature.

A tee whose stem is compressed anywhere in the unbraced length buckles as if it were compressed
throughout: AISC 360-22 F9.2(b). NBR 8800:2024 D.2.8-j checks both flanges of an unequal I likewise.
"""

from dataclasses import replace

import numpy as np

from calc_core.arrays import Bools
from calc_core.codes.steel.standard import Bar, Resistance, SteelStandard, Value
from calc_core.sheets import Step

_STEPS = (Step("m_n", "m_n_reversed", "m_n_reversed <= m_n"),)


def bending_in_segment(
    standard: SteelStandard, bar: Bar, lb: Value, cb: Value, *, top: bool, reverses: Bools | bool
) -> Resistance:
    """The resistance with the top or the bottom compressed, where the moment may change sign."""
    own = standard.bending_major(bar, lb, cb, top)
    reverses = reverses & (np.asarray(lb) > 0)
    if not (standard.buckles_as_weaker_side(bar.section) and np.any(reverses)):
        return own
    other = standard.bending_major(bar, lb, cb, not top).working
    m_n_reversed = np.where(reverses, other["m_n_ltb"], np.inf)
    m_n = np.minimum(own.working["m_n"], m_n_reversed)
    return replace(
        own,
        value=own.value * m_n / own.working["m_n"],
        working={**own.working, "m_n_reversed": m_n_reversed, "m_n": m_n},
        steps=_STEPS + own.steps,
    )
