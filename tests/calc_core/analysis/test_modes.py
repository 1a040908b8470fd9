"""Buckling modes by patches, against the closed form for a row of columns on springs."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from calc_core.analysis.cholesky import Cholesky
from calc_core.analysis.modes import Gauges, buckling_modes


@pytest.mark.parametrize("count", [40, 1200])
def test_loads_that_share_a_spring_add_up_however_many_patches_they_lie_in(count):
    """Each of ``count`` points hangs by a spring of 50 on one more, which has a spring of 3000."""
    links = sparse.hstack([sparse.eye_array(count), -np.ones((count, 1))], format="csr")
    stiffness = 50 * links.T @ links + sparse.diags_array(np.r_[np.zeros(count), 3000.0])
    ordering = np.arange(count + 1), np.r_[np.arange(0, count, 40), count, count + 1]
    tiny = np.full(count + 1, 1e-9)
    gauges = Gauges(
        movement=sparse.eye_array(count, count + 1, format="csr"),
        softening=np.array([[2.0], [1.0]]) * np.ones(count),
        group=np.arange(count),
        part=np.zeros(count, dtype=int),
        place=np.arange(count)[:, None] * np.ones(3),
        wanted=np.ones(count, dtype=bool),
    )
    factor = Cholesky(stiffness.tocsr(), ordering, least=tiny, ties=tiny)
    worst = max(modes.ratios[-1] for modes in buckling_modes(factor, gauges))
    assert worst == approx(2 * (1 / 50 + count / 3000), rel=1e-4)
