"""Linked groups, against SciPy's."""

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from calc_core.geometry.groups import components


def graphs():
    rng = np.random.default_rng(0)
    chain = rng.permutation(2000)
    yield 3, np.zeros((0, 2), int)
    yield 2000, np.c_[chain[:-1], chain[1:]]
    yield 50, np.c_[np.arange(49), np.full(49, 49)]
    yield from ((300, rng.integers(300, size=(links, 2))) for links in (1, 100, 200, 900))


@pytest.mark.parametrize(("count", "pairs"), list(graphs()))
def test_components_are_labelled_as_scipy_labels_them(count, pairs):
    links = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    assert (components(count, pairs) == connected_components(links, directed=False)[1]).all()
