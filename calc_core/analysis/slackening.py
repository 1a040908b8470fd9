"""How the frame moves with some of its rods slack, from the factorisation that has them all.

Taking a few rods away is a change of low rank (Woodbury's identity). It only guides the search for
equilibrium, so it need not be exact.
"""

from functools import lru_cache, partial

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpotrf, dpotrs

from calc_core.analysis.cholesky import Cholesky
from calc_core.arrays import Bools, Floats

MOST_RODS = 1500  # beyond it, the dense work outweighs the steps that it saves
_FEW_RODS = 300  # the movement under each of so few is kept, which saves a solve in each step
_REMEMBERED = 64  # sets of slack rods, which soon stop changing
_KEPT = 1e-5  # of a slack rod's stiffness, so that none leaves a mechanism


class Slackening:
    """``stretches`` (rods, unknowns) are scaled by the root of each rod's stiffness."""

    def __init__(self, stretches: sparse.csr_array, factor: Cholesky) -> None:
        self._stretches, self._solve = stretches, factor.solve
        few = stretches.shape[0] <= _FEW_RODS
        self._moved = factor.solve(stretches.T.toarray()) if few else None
        flexibility = factor.flexibility(stretches)
        rest = np.eye(len(flexibility)) / (1 - _KEPT) - flexibility
        self._factor = lru_cache(_REMEMBERED)(partial(_factor, rest))

    def relieved(self, moved: Floats, slack: Bools) -> Floats:
        """From movements (unknowns, columns) with every rod, to those without the slack ones."""
        stretched = self._stretches @ moved
        released = np.zeros_like(stretched)
        for column in np.flatnonzero(slack.any(axis=0)).tolist():
            rods = slack[:, column]
            if (factor := self._factor(rods.tobytes())) is not None:
                released[rods, column] = dpotrs(factor, stretched[rods, column])[0]
        if self._moved is None:
            return moved + self._solve(self._stretches.T @ released)
        return np.asarray(moved + self._moved @ released)


def _factor(rest: Floats, slack: bytes) -> Floats | None:
    rods = np.flatnonzero(np.frombuffer(slack, dtype=bool))
    factor, failed = dpotrf(rest.take(rods, 0).take(rods, 1).T, overwrite_a=1, clean=0)
    return None if failed else factor
