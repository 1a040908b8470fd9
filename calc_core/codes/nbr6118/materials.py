"""Concrete, reinforcement and durability, to NBR 6118:2023 sections 7, 8 and 12."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats
from calc_core.model.concrete_details import Exposure

EDITION = "NBR 6118:2023"
MPA = 1e6
ES = 210e9  # 8.3.5
GAMMA_C, GAMMA_S = 1.4, 1.15  # Table 12.1, normal combinations
FYK = 500e6  # CA-50, unless another steel is stated
STEEL_STRAIN_LIMIT = 0.010  # 17.2.2
WEAKEST, STRONGEST = 20e6, 90e6  # the classes that the standard covers, 8.2.1


class Durability(NamedTuple):
    least_fck: float  # Table 7.1
    cover: float  # to the stirrups, Table 7.2
    crack_width: float  # Table 13.4


DURABILITY = {
    Exposure.I: Durability(20e6, 0.025, 0.4e-3),
    Exposure.II: Durability(25e6, 0.030, 0.3e-3),
    Exposure.III: Durability(30e6, 0.040, 0.3e-3),
    Exposure.IV: Durability(40e6, 0.050, 0.2e-3),
}


@dataclass(frozen=True, slots=True)
class Concrete:
    """What follows from the class of a concrete."""

    fck: float

    @property
    def _above_c50(self) -> float:
        return max(self.fck / MPA - 50, 0.0)

    @property
    def _brittleness(self) -> float:
        return (max(90 - self.fck / MPA, 0.0) / 100) ** 4

    @property
    def fcd(self) -> float:
        return self.fck / GAMMA_C

    @property
    def eta_c(self) -> float:
        """ηc = (40 / fck)^(1/3) ≤ 1, 8.2.10.1."""
        return min(math.cbrt(40 * MPA / self.fck), 1.0)

    @property
    def peak_stress(self) -> float:
        """Of the parabola and rectangle, 8.2.10.1."""
        return 0.85 * self.eta_c * self.fcd

    @property
    def eps_cu(self) -> float:
        return 1e-3 * (2.6 + 35 * self._brittleness if self._above_c50 else 3.5)

    @property
    def eps_c2(self) -> float:
        return min(1e-3 * (2 + 0.085 * math.pow(self._above_c50, 0.53)), self.eps_cu)

    @property
    def exponent(self) -> float:
        return 1.4 + 23.4 * self._brittleness if self._above_c50 else 2.0

    @property
    def block_depth(self) -> float:
        """λ: the depth of the rectangular block over that of the neutral axis, 17.2.2 e."""
        return 0.8 - self._above_c50 / 400

    @property
    def block_stress(self) -> float:
        """αc ηc fcd, 17.2.2 e."""
        return self.peak_stress * (1 - self._above_c50 / 200)

    @property
    def ductile_depth(self) -> float:
        """The greatest x / d of a beam, 14.6.4.3."""
        return 0.35 if self._above_c50 else 0.45

    @property
    def fctm(self) -> float:
        """8.2.5."""
        mpa = self.fck / MPA
        return MPA * (2.12 * math.log(1.8 + 0.1 * mpa) if mpa > 50 else 0.3 * math.cbrt(mpa**2))

    @property
    def fctk_inf(self) -> float:
        return 0.7 * self.fctm

    @property
    def fctd(self) -> float:
        return self.fctk_inf / GAMMA_C

    @property
    def alpha_v(self) -> float:
        """αv2 = 1 − fck / 250, 17.4.2.2."""
        return 1 - self.fck / (250 * MPA)

    @property
    def secant_share(self) -> float:
        """αi = Ecs / Eci, 8.2.8."""
        return min(0.8 + self.fck / (400 * MPA), 1.0)

    def stress(self, shortening: Floats) -> Floats:
        """The design compressive stress at a strain, 8.2.10.1. Concrete takes no tension."""
        left: Floats = 1 - np.clip(shortening / self.eps_c2, 0.0, 1.0)
        return self.peak_stress * (1 - left**self.exponent)


def steel_stress(strain: Floats, fyd: float | Floats) -> Floats:
    """Elastic and then plastic, 8.3.6."""
    return np.asarray(np.clip(ES * strain, -fyd, fyd))


def bond_coefficient(fyk: float) -> float:
    """η1, Table 8.2: 2.25 for ribbed CA-50, and 1 for CA-25 and CA-60."""
    return 2.25 if 400 * MPA <= fyk < 590 * MPA else 1.0
