"""The shapes of moment along an element: one for each end moment, then sine waves for bowing.

The sine waves are the buckling modes of a pin-ended element, so each grows on its own under an
axial force, and a few of them give P-δ without cutting the element up.
"""

import numpy as np

from calc_core.arrays import Floats, Ints

WAVES = np.pi * np.arange(1, 9)

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def shapes(xi: Floats) -> tuple[Floats, Floats]:
    """Values and slopes at shares ``xi`` of the length, on a new last axis."""
    xi, one = xi[..., None], np.ones((*xi.shape, 1))
    values = np.concatenate([1 - xi, xi, np.sin(WAVES * xi)], axis=-1)
    return values, np.concatenate([-one, one, WAVES * np.cos(WAVES * xi)], axis=-1)


def powers(tau: Floats, count: int) -> tuple[Floats, Floats]:
    """The first powers of ``tau`` and their slopes, on a new last axis."""
    values, slopes = np.ones((count, *tau.shape)), np.zeros((count, *tau.shape))
    for power in range(1, count):
        values[power], slopes[power] = values[power - 1] * tau, values[power - 1] * power
    return np.moveaxis(values, 0, -1), np.moveaxis(slopes, 0, -1)


def products(start: Floats, end: Floats, *, with_cubics: bool) -> tuple[Floats, Floats, Ints]:
    """Integrals over stretches of each shape times each shape, or times each power of the distance
    from the stretch's start; the same of their slopes; and which of these each stretch has.
    """
    distinct, which = np.unique(np.round(start + 1j * end, 13), return_inverse=True)
    half = (distinct.imag - distinct.real)[:, None] / 2
    tau = half * (1 + _POINTS)
    own = shapes(distinct.real[:, None] + tau)
    other = powers(tau, 4) if with_cubics else own
    weights = (half * _WEIGHTS)[:, :, None]
    values, slopes = ((a * weights).swapaxes(1, 2) @ b for a, b in zip(own, other, strict=True))
    return values, slopes, which
