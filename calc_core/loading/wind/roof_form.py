"""Recognises a flat, gable or monopitch roof from points of its surface."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.nbr6123.roofs import LEAST_MONOPITCH
from calc_core.loading.wind.plan import Box, Heading

_MISFIT = 0.15  # m, as a root mean square
_SIMPLER = 0.01  # m: a pitched form must fit this much better than a level one
_LEAST_GABLE = 3.0  # degrees, if its ridge runs the short way


class Kind(StrEnum):
    FLAT = "flat"
    GABLE = "gable"
    MONOPITCH = "monopitch"


@dataclass(frozen=True)
class RoofForm:
    """z = middle + rise · w, where w runs across the box from its middle; for a gable, |w|."""

    box: Box
    across: int  # the axis that it slopes along
    gabled: bool
    middle: float
    rise: float
    misfit: float

    @property
    def fits(self) -> bool:
        return self.misfit <= _MISFIT

    @property
    def slope(self) -> float:
        """In degrees."""
        return math.degrees(math.atan(abs(self.rise)))

    @property
    def kind(self) -> Kind:
        if self.gabled:
            lengthwise = self.box.size[self.across] <= self.box.size.min()
            return Kind.GABLE if lengthwise or self.slope >= _LEAST_GABLE else Kind.FLAT
        return Kind.MONOPITCH if round(self.slope, 1) >= LEAST_MONOPITCH else Kind.FLAT

    @property
    def ridge_axis(self) -> int:
        """A flat roof's runs the long way."""
        return int(self.box.size.argmax()) if self.kind is Kind.FLAT else 1 - self.across

    @property
    def uphill(self) -> Heading:
        """From the low edge of a monopitch to the high one."""
        return Heading(self.across, 1 if self.rise > 0 else -1)

    @property
    def eaves(self) -> float:
        return float(self.height(np.array(self.box)).min())

    @property
    def ridge(self) -> float:
        return float(self.height(np.array([*self.box, self.box.middle])).max())

    def height(self, places: Floats) -> Floats:
        w = places[:, self.across] - self.box.middle[self.across]
        return np.asarray(self.middle + self.rise * (np.abs(w) if self.gabled else w))

    def gradient(self, places: Floats) -> Floats:
        """(n, 2), in the building's axes."""
        w = places[:, self.across] - self.box.middle[self.across]
        rise = self.rise * (np.sign(w) if self.gabled else np.ones_like(w))
        return np.outer(rise, np.eye(2)[self.across])


def fit_roof(points: Floats, areas: Floats, box: Box) -> RoofForm:
    """The form that lies closest to points (n, 3), each of which stands for an area."""
    z, weights = points[:, 2], np.sqrt(areas / areas.sum())
    level = float(weights**2 @ z)
    best = RoofForm(box, 0, False, level, 0.0, float(np.linalg.norm(weights * (z - level))))
    bar = best.misfit - _SIMPLER
    for gabled in (False, True):
        for across in (0, 1):
            w = points[:, across] - box.middle[across]
            terms = np.c_[np.ones(len(w)), np.abs(w) if gabled else w]
            middle, rise = np.linalg.lstsq(terms * weights[:, None], z * weights)[0].tolist()
            misfit = float(np.linalg.norm(weights * (z - terms @ [middle, rise])))
            if misfit < bar and not (gabled and rise > 0):
                best, bar = RoofForm(box, across, gabled, middle, rise, misfit), misfit
    return best
