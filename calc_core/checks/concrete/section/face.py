"""Bending towards one face, with steel in a tension and a compression layer.

It takes the rectangular block of 17.2.2 e, on an outline of any shape. Depths run from that face.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats, Numbers
from calc_core.checks.concrete.section.outline import widths
from calc_core.codes.nbr6118.materials import STEEL_STRAIN_LIMIT, Concrete, steel_stress
from calc_core.sections.plane import Region

_NARROWING = 0.9  # on the block's stress, where the section narrows towards the face


class Layers(NamedTuple):
    tension: Floats  # areas
    compression: Floats
    d: Numbers  # their depths
    d2: Numbers


class Bent(NamedTuple):
    """The state of a section at its resistance."""

    moment: Floats  # about the member's axis
    x: Floats  # the depth of the neutral axis
    block: Floats  # the force in the concrete
    arm: Floats  # from it to the tension steel
    compression_stress: Floats  # in the compression steel


class Face:
    def __init__(self, region: Region, concrete: Concrete, axis: int, sense: int) -> None:
        """The face that lies farthest along ``axis``, in this ``sense``."""
        self.concrete = concrete
        levels = sense * region.starts[:, axis]
        self.reach = float(levels.max())  # from the member's axis
        self.height = float(np.ptp(levels))
        grid = self.height * np.linspace(0, 1, 161) ** 1.5
        self._depth = depth = np.unique(np.r_[grid, self.reach - levels].round(7))
        width = widths(region, axis, sense * (self.reach - (depth[1:] + depth[:-1]) / 2))
        self._area, self._first, second = (
            np.r_[0.0, np.cumsum(width * np.diff(depth**power) / power)] for power in (1, 2, 3)
        )
        # The first and second moments of what lies above each depth, about that depth.
        self._static = depth * self._area - self._first
        self._inertia = depth**2 * self._area - 2 * depth * self._first + second
        self.area = float(self._area[-1])
        self.centroid = float(self._first[-1]) / self.area
        self.inertia = float(second[-1]) - self.area * self.centroid**2
        near, within = (self.area_within(self.height * k) / k for k in (0.08, 0.3))
        self.stress = concrete.block_stress * (_NARROWING if near < 0.85 * within else 1.0)

    @property
    def modulus(self) -> float:
        """W of the whole concrete, to the face in tension."""
        return self.inertia / (self.height - self.centroid)

    def area_within(self, depth: Numbers) -> Floats:
        return np.asarray(np.interp(depth, self._depth, self._area))

    def steel_for(
        self, moment: Floats, compression: Floats, *, d: float, d2: float, fyd: float
    ) -> tuple[Floats, Floats]:
        """The steel needed at d and at d2. Past the limit on x / d, that at d2 takes the rest."""
        limit = self.concrete.ductile_depth * d
        x = self._depth / self.concrete.block_depth
        force, arm = self._block(np.r_[x[x < limit], limit], d)
        about_steel = moment + compression * (d - self.reach)
        couple = (about_steel - (force * arm)[-1]).clip(0) / (d - d2)
        pull = (-about_steel).clip(0) / (d - d2)  # of a tie, whose two layers are both stretched
        tension = np.interp(about_steel, force * arm, force) + couple - pull - compression
        stress = max(float(self._stresses(np.array(limit), d, d2, fyd)[1]), 0.01 * fyd)
        return tension.clip(0) / fyd, couple / stress + pull / fyd

    def resistance(self, steel: Layers, compression: Floats, *, fyd: float) -> Bent:
        """Tension steel that would take x / d past its limit is not counted."""
        d, d2 = steel.d + np.zeros_like(compression), steel.d2

        def excess(x: Floats) -> Floats:
            below, above = self._stresses(x, d, d2, fyd)
            in_steel = steel.compression * above - steel.tension * below
            return self._block(x, d)[0] + in_steel - compression

        x = _root(excess, -10 * d, self.concrete.ductile_depth * d, rounds=24)
        (force, arm), stress = self._block(x, d), self._stresses(x, d, d2, fyd)[1]
        moment = (
            force * arm + steel.compression * stress * (d - d2) - compression * (d - self.reach)
        )
        return Bent(np.where(x < -9.9 * d, 0.0, moment.clip(0)), x, force, arm, stress)

    def most_tension(
        self, total: float, compression: Floats, *, d: float, d2: float, fyd: float
    ) -> Floats:
        """The part of a ``total`` of steel that is best put in tension."""
        x = np.array(self.concrete.ductile_depth * d)
        stress = max(float(self._stresses(x, d, d2, fyd)[1]), 0.0)
        balanced = (self._block(x, d)[0] + stress * total - compression) / (fyd + stress)
        return np.asarray(balanced.clip(0, total))

    def cracked(self, steel: Layers, *, n: float) -> tuple[Floats, Floats]:
        """x and I of stage II. ``n`` is Es / Ecs."""
        below, above, d, d2 = n * steel.tension, n * steel.compression, steel.d, steel.d2

        def excess(x: Floats) -> Floats:
            in_steel = above * (x - d2) - below * (d - x)
            return np.asarray(np.interp(x, self._depth, self._static) + in_steel)

        x = _root(excess, np.zeros_like(below), d + np.zeros_like(below), rounds=16)
        in_steel = below * (d - x) ** 2 + above * (x - d2) ** 2
        return x, np.interp(x, self._depth, self._inertia) + in_steel

    def _block(self, x: Floats, d: Numbers) -> tuple[Floats, Floats]:
        """Its force, and its distance from the steel at d."""
        depth = self.concrete.block_depth * x
        area, first = self.area_within(depth), np.interp(depth, self._depth, self._first)
        return self.stress * area, d - first / np.maximum(area, 1e-12)

    def _stresses(self, x: Floats, d: Numbers, d2: Numbers, fyd: float) -> tuple[Floats, Floats]:
        """The tension at d and the compression at d2."""
        crushing = self.concrete.eps_cu / np.maximum(x, 1e-9)
        curvature = np.minimum(crushing, STEEL_STRAIN_LIMIT / (d - x))
        return steel_stress(curvature * (d - x), fyd), steel_stress(curvature * (x - d2), fyd)


def _root(rising: Callable[[Floats], Floats], low: Floats, high: Floats, *, rounds: int) -> Floats:
    """By bisection. Where there is none between the two, the nearer of them."""
    for _ in range(rounds):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2
