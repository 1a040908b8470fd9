"""Forces between stations, against plain interpolation."""

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, Diagrams
from calc_core.checks.sampling import Sampler


def test_stations_may_lie_anywhere_in_each_combination():
    random, lengths, count = np.random.default_rng(0), [4.0, 9.0, 2.0], 7
    shares = np.sort(random.random((5, len(lengths), count)) ** 2, axis=2)
    shares[..., 0], shares[..., -1] = 0.0, 1.0
    x = shares * np.array(lengths)[:, None]
    forces = np.zeros((5, x[0].size, 6))
    forces[..., MOMENT_MAJOR] = random.normal(size=forces.shape[:2])
    first, known = count * np.arange(4), np.ones((5, 3), dtype=bool)
    sampler = Sampler(Diagrams(tuple("ABCDE"), first, x.reshape(5, -1), forces, known))
    for member, length in enumerate(lengths):
        places = np.linspace(0.0, length, 41)
        moments = forces[:, first[member] : first[member + 1], MOMENT_MAJOR]
        expected = [np.interp(places, *each) for each in zip(x[:, member], moments, strict=True)]
        found = sampler.moment(np.full(len(places), member), places)
        np.testing.assert_allclose(found, expected, atol=1e-9)
