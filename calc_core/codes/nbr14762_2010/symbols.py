"""The notation of distortional buckling and of purlins under uplift."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def symbols() -> Symbols:
    return {
        "n_dist": ("N_dist", say("Elastic distortional buckling")),
        "m_dist": ("M_dist", say("Elastic distortional buckling")),
        "lambda_dist": ("λ_dist", say("Reduced slenderness, distortional")),
        "chi_dist": ("χ_dist", say("Distortional reduction")),
        "r_uplift": ("R", say("Reduction for a free flange under uplift")),
        "w_ef_yield": ("W_ef", say("Effective section modulus at yield")),
        "m_rd_uplift": ("M_Rd", say("Resistance with the stretched flange screwed to sheeting")),
    }
