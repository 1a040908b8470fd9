"""The forces in a section under plane strains, with the parabola and rectangle of 17.2.2."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.nbr6118.materials import GAMMA_S, STEEL_STRAIN_LIMIT, Concrete, steel_stress
from calc_core.sections.plane import Region

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False)
class Reinforced:
    """The bars' own area is not taken from the concrete, as it is not in published charts."""

    region: Region
    concrete: Concrete
    places: Floats  # (bars, 2)
    areas: Floats
    fyk: float

    @cached_property
    def is_symmetric(self) -> bool:
        """About both axes."""
        corners = np.column_stack([self.region.starts, np.zeros(len(self.region.starts))])
        marks = np.vstack([corners, np.column_stack([self.places, 1e2 * self.areas])])
        return all(
            np.abs(marks * mirror - marks[:, None]).max(axis=2).min(axis=1).max() < 1e-4
            for mirror in ((-1, 1, 1), (1, -1, 1))
        )

    def forces(
        self, towards: Floats, edge: Floats, curvature: Floats, *, strength: float = 1.0
    ) -> Floats:
        """(directions, strains, 3): the compression, and the moments across and up.

        ``towards`` (directions, 2) are unit vectors to the most compressed edge. ``edge`` is the
        shortening there and ``curvature`` its fall per metre, both (directions, strains).
        ``strength`` multiplies the stresses of the concrete.
        """
        centre = edge - curvature * (towards @ self.region.starts.T).max(axis=1)[:, None]
        at_bars = centre[..., None] + curvature[..., None] * (towards @ self.places.T)[:, None]
        in_bars = steel_stress(at_bars, self.fyk / GAMMA_S) * self.areas
        steel = in_bars @ np.column_stack([np.ones(len(self.areas)), self.places])
        return np.asarray(steel + strength * self._in_concrete(towards, centre, curvature))

    def at_failure(self, towards: Floats, stages: Floats) -> Floats:
        return self.forces(towards, *self.strains_at(towards, stages))

    def strains_at(self, towards: Floats, stages: Floats) -> tuple[Floats, Floats]:
        """The edge's shortening and the curvature at the limits of Figure 17.1.

        At ``stages`` from 0 to 1 the farthest bar is at 10‰ (domains 1 and 2), from 1 to 2 the
        edge is at εcu (3, 4 and 4a), and from 2 to 3 all is compressed (5).
        """
        eps_cu, eps_c2, eps_su = self.concrete.eps_cu, self.concrete.eps_c2, STEEL_STRAIN_LIMIT
        levels = towards @ self.region.starts.T
        top, h = levels.max(axis=1, keepdims=True), np.ptp(levels, axis=1, keepdims=True)
        d = top - (towards @ self.places.T).min(axis=1, keepdims=True)
        first, second, third = (np.clip(stages - k, 0.0, 1.0) for k in range(3))
        edge = np.interp(first, [0, 0.1, 0.25, 1], [-eps_su, -2e-3, 0, eps_cu])
        edge = edge - third * (eps_cu - eps_c2)
        balanced = d * eps_cu / (eps_cu + eps_su)
        x = balanced + second * (h - balanced)
        curvature = np.where(stages < 1, (edge + eps_su) / d, (1 - third) * eps_cu / x)
        return edge + np.zeros_like(curvature), curvature

    def _in_concrete(self, towards: Floats, centre: Floats, curvature: Floats) -> Floats:
        """By Green's theorem, along the parts of each edge under the parabola and the rectangle.

        u runs towards the compressed edge and v along the neutral axis.
        """
        along = towards[:, ::-1] * [1, -1]
        ends = (self.region.starts, self.region.ends)
        u0, u1, v0, v1 = ((axis @ end.T)[:, None] for axis in (towards, along) for end in ends)
        slope = (v1 - v0) / np.where(np.abs(u1 - u0) > 1e-12, u1 - u0, np.inf)
        bent = np.maximum(curvature, 1e-12)[..., None]
        neutral, plastic = ((eps - centre[..., None]) / bent for eps in (0, self.concrete.eps_c2))
        force, about_v, about_u = np.zeros((3, *centre.shape))
        for low, high in ((neutral, plastic), (plastic, np.inf)):
            a, b = np.clip(u0, low, high), np.clip(u1, low, high)
            for point, weight in zip(_POINTS, _WEIGHTS, strict=True):
                u = (a + b + (b - a) * point) / 2
                v = v0 + slope * (u - u0)
                part = self.concrete.stress(centre[..., None] + bent * u) * v * (b - a) * weight / 2
                force += part.sum(axis=2)
                about_v += (part * u).sum(axis=2)
                about_u += (part * v).sum(axis=2) / 2
        moments = about_v[..., None] * towards[:, None] + about_u[..., None] * along[:, None]
        return np.concatenate([force[..., None], moments], axis=2)


def directions(angles: Floats) -> Floats:
    return np.column_stack([np.cos(angles), np.sin(angles)])
