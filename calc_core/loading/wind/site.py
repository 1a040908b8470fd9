"""The wind's pressure at a site."""

from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes import nbr6123

CLADDING = 0.0  # the size of a face of class A, which cladding and its rails take


@dataclass(frozen=True)
class Site:
    """A basic speed with its factors, or one pressure at every height."""

    ground: float
    speed: float = 0.0  # V0 S1 S3
    terrain: str = "II"
    pressure: float | None = None

    def s2(self, z: Floats, face: float) -> Floats:
        return nbr6123.s2(z - self.ground, terrain=self.terrain, size=nbr6123.size_class(face))

    def at(self, z: Floats, face: float) -> Floats:
        """The dynamic pressure at elevations, on a face whose greatest dimension is given."""
        if self.pressure is not None:
            return np.where(z > self.ground, self.pressure, 0.0)
        q = nbr6123.dynamic_pressure(self.speed * self.s2(z, face))
        return np.where(z > self.ground, q, 0.0)
