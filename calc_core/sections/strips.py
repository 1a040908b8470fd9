"""Elastic buckling of a folded sheet by finite strips, after Cheung (1976).

The wall is cut into flat strips along the member. Each buckles in one half sine wave between simply
supported ends, and moves linearly across its width in its plane and as a cubic out of it. The least
buckling stress against the half-wavelength is the section's *signature curve*.
"""

import numpy as np
from scipy.linalg import eigh

from calc_core.arrays import Floats

POISSON = 0.3
_PLANE_STRESS = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (
    1 - POISSON**2
)
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_XI = (_ROOTS + 1) / 2
# A strip's eight freedoms: at each edge, across it, along the member, out of its plane, and a turn.
_ACROSS, _ALONG, _OUT = [0, 4], [1, 5], [2, 3, 6, 7]
_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float)


def _shapes(widths: Floats, order: int) -> tuple[Floats, Floats, Floats]:
    """(strips, points, 8) each: a derivative across the strip of u, v and w."""
    series = np.polynomial.polynomial
    b = widths[:, None, None]
    lines = series.polyval(_XI, series.polyder(np.array([[1.0, 0.0], [-1.0, 1.0]]), order)).T
    cubics = series.polyval(_XI, series.polyder(_CUBICS.T, order)).T * b ** np.array([0, 1, 0, 1])
    u, v, w = np.zeros((3, len(widths), len(_XI), 8))
    u[..., _ACROSS] = v[..., _ALONG] = lines / b**order
    w[..., _OUT] = cubics / b**order
    return u, v, w


class Strips:
    """A chain of strips of one thickness, through these points of the wall's centre line."""

    def __init__(self, points: Floats, thickness: float) -> None:
        chords = np.diff(points, axis=0)
        widths = np.hypot(*chords.T)
        cos, sin = chords.T / widths
        self._turn = np.zeros((len(widths), 8, 4 * len(points)))  # from the section's freedoms
        for strip, (c, s) in enumerate(zip(cos, sin, strict=True)):
            edge = [[c, 0, s, 0], [0, 1, 0, 0], [-s, 0, c, 0], [0, 0, 0, 1]]
            self._turn[strip, :, 4 * strip : 4 * strip + 8] = np.kron(np.eye(2), edge)
        self._area = thickness * widths[:, None] * _WEIGHTS / 2

        (u, v, w), (du, dv, dw), (_, _, ddw) = (_shapes(widths, order) for order in range(3))
        self._movements, none = np.stack([u, v, w], axis=2), np.zeros_like(u)
        # Three membrane strains and three curvatures, by the power of the wave number π/L in each.
        strains = [
            np.stack(terms, axis=2)
            for terms in (
                (du, none, dv, ddw, none, none),
                (none, -v, u, none, none, 2 * dw),
                (none, none, none, none, -w, none),
            )
        ]
        rigidity = np.kron(np.diag([1.0, thickness**2 / 12]), _PLANE_STRESS)
        self._stiffness = np.zeros((5, 4 * len(points), 4 * len(points)))
        for i, left in enumerate(strains):
            for j, right in enumerate(strains):
                self._stiffness[i + j] += self._assembled(self._area, left, rigidity @ right)

    def _assembled(self, weights: Floats, left: Floats, right: Floats) -> Floats:
        own = np.einsum("sp,spki,spkj->sij", weights, left, right) @ self._turn
        size = own.shape[-1]
        return np.asarray(self._turn.reshape(-1, size).T @ own.reshape(-1, size))

    def softening(self, stresses: Floats) -> Floats:
        """The geometric stiffness under a compressive stress at each point, over (π/L)²."""
        inside = stresses[:-1, None] * (1 - _XI) + stresses[1:, None] * _XI
        return self._assembled(self._area * inside, self._movements, self._movements)

    def factor(self, softening: Floats, half_wave: float) -> float:
        """The least multiple of those stresses that buckles it, for a modulus of 1."""
        k, last = np.pi / half_wave, len(softening) - 1
        stiffness = np.tensordot(k ** np.arange(5), self._stiffness, axes=1)
        (inverse,) = eigh(softening, stiffness, eigvals_only=True, subset_by_index=(last, last))
        return float(1 / (k**2 * inverse))
