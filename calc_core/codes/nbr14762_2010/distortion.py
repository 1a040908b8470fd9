"""Distortional buckling, NBR 14762:2010 9.7.3 and 9.8.2.3: a flange turns with its lip."""

import math

from calc_core.codes.nbr14762_2010.constants import GAMMA, GAMMA_COMPRESSION, E
from calc_core.codes.steel.standard import Bar, Value
from calc_core.sections.signature import Loading, distortional_mode
from calc_core.sheets import Step

COMPRESSION_STEPS = (
    Step("lambda_dist", "sqrt(a_g * fy / n_dist)"),
    Step("chi_dist", "(1 - 0.25 / lambda_dist**1.2) / lambda_dist**1.2", "0.561 < lambda_dist"),
    Step("n_rd_distortional", "chi_dist * a_g * fy / gamma"),
)
BENDING_STEPS = (
    Step("lambda_dist", "sqrt(m_y / m_dist)"),
    Step("chi_dist", "(1 - 0.22 / lambda_dist) / lambda_dist", "0.673 < lambda_dist"),
    Step("m_rd_distortional", "chi_dist * m_y / gamma"),
)


def in_compression(bar: Bar) -> dict[str, Value]:
    """9.7.3, with the elastic load as stated, or else by finite strips."""
    section, squash = bar.section, bar.section.area * bar.fy
    n_dist = (
        bar.details.distortional_load or distortional_mode(section, Loading.COMPRESSION, E).load
    )
    slenderness = math.sqrt(squash / n_dist)
    chi = min((1 - 0.25 / slenderness**1.2) / slenderness**1.2, 1.0) if slenderness > 0.561 else 1.0
    working: dict[str, Value] = {"n_dist": n_dist, "lambda_dist": slenderness, "chi_dist": chi}
    return working | {"n_rd_distortional": chi * squash / GAMMA_COMPRESSION}


def in_bending(bar: Bar, loading: Loading, m_y: float) -> dict[str, Value]:
    """9.8.2.3. A stated elastic moment is about the major axis."""
    stated = bar.details.distortional_moment if loading is Loading.MAJOR else None
    m_dist = stated or distortional_mode(bar.section, loading, E).load
    slenderness = math.sqrt(m_y / m_dist)
    chi = min((1 - 0.22 / slenderness) / slenderness, 1.0) if slenderness > 0.673 else 1.0
    working: dict[str, Value] = {"m_dist": m_dist, "lambda_dist": slenderness, "chi_dist": chi}
    return working | {"m_rd_distortional": chi * m_y / GAMMA}
