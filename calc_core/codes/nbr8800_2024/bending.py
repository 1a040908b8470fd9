"""Bending, NBR 8800:2024 5.4.2 with Annexes D and E.

Local buckling is that of 2008. In lateral-torsional buckling Cb no longer multiplies the straight
branch: it moves λr, to where the elastic moment with Cb falls to Mr (D.2.8-a and E.6.2).
"""

from dataclasses import replace

import numpy as np

from calc_core.codes.aisc360_22.angles_and_tees import tee_or_double_angle
from calc_core.codes.nbr8800_2008 import bending as edition_2008
from calc_core.codes.nbr8800_2024.constants import GAMMA_A1
from calc_core.codes.nbr8800_2024.kept import kept
from calc_core.codes.steel.curves import least
from calc_core.codes.steel.standard import Bar, Resistance, Value
from calc_core.model.section import Shape

bending_minor = kept(edition_2008.bending_minor)


def _tee(bar: Bar, lb: Value, flange_compressed: bool, earlier: Resistance) -> Resistance:
    """Its rules are said to move towards AISC 360-22 F9: each limit state takes the lesser."""
    working = dict(earlier.working)
    for key, moment in tee_or_double_angle(bar, lb, flange_compressed).items():
        if key.startswith("m_n_"):
            working[key] = np.minimum(working.get(key, np.inf), moment)
    working["m_n"] = np.minimum(working["m_n"], least(working))
    return replace(earlier, value=working["m_n"] / GAMMA_A1, working=working)


def bending_major(bar: Bar, lb: Value, cb: Value, top_compressed: bool) -> Resistance:
    """MRd about the major axis; for a single angle, about its strong principal axis."""
    found = kept(edition_2008.bending_major)(bar, lb, cb, top_compressed, cb_on_line=False)
    return _tee(bar, lb, top_compressed, found) if bar.section.shape is Shape.TEE else found
