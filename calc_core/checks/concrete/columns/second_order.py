"""Local second order about one axis, by the standard column of 15.8."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.arrays import Bools, Floats, Numbers
from calc_core.codes.nbr6118 import columns

_TRANSVERSE = 0.1  # of the end moment: a greater departure from a straight diagram is a load


@dataclass(frozen=True)
class Axis:
    """A section as it bends along one direction."""

    h: float
    inertia: float
    area: float
    fcd: float
    eci: float
    by_stiffness: bool  # the method of κ, in place of that of the curvature

    @property
    def radius(self) -> float:
        return float(np.sqrt(self.inertia / self.area))


@dataclass(frozen=True, eq=False)
class StandardColumn:
    """Arrays broadcast together. Moments are first-order ones."""

    axis: Axis
    le: Floats
    nd: Floats  # no less than nothing
    m1: Floats  # a size: the greatest along it
    alpha: Floats  # αb
    creep: Numbers = 0.0  # ecc, which counts above a slenderness of 90

    @cached_property
    def slenderness(self) -> Floats:
        return self.le / self.axis.radius

    @cached_property
    def nu(self) -> Floats:
        return self.nd / (self.axis.area * self.axis.fcd)

    @cached_property
    def limit(self) -> Floats:
        return columns.limiting_slenderness(nd=self.nd, ma=self.m1, h=self.axis.h, alpha=self.alpha)

    @property
    def is_very_slender(self) -> Bools:
        return self.slenderness > columns.APPROXIMATE_UP_TO

    def total(self, ei: Floats | None = None) -> Floats:
        """The moment between its ends. ``ei`` is the secant stiffness, for very slender ones."""
        between = self.alpha * self.m1
        sizes = {"nd": self.nd, "m1": between, "le": self.le}
        if self.axis.by_stiffness:
            total = columns.by_stiffness(**sizes, h=self.axis.h)
        else:
            total = columns.by_curvature(**sizes, h=self.axis.h, nu=self.nu)
        if ei is not None:
            first = between + self.nd * self.creep
            coupled = columns.by_secant_stiffness(**(sizes | {"m1": first}), ei=ei)
            beyond = np.maximum(self.slenderness / columns.COUPLED_UP_TO, 1.0)  # γn1, 15.8.1
            total = np.where(self.is_very_slender, first + beyond * (coupled - first), total)
        counts = (self.slenderness > self.limit) & (self.nd > 0)
        return np.where(counts, np.maximum(total, self.m1), between)


def under_its_moments(
    axis: Axis,
    *,
    le: Floats,
    nd: Floats,
    greater: Floats,
    lesser: Floats,
    within: Floats,
    off_line: Floats,
    cantilever: Bools,
    creep: Numbers = 0.0,
) -> StandardColumn:
    least, ma = columns.least_moment(nd, axis.h), np.abs(greater)
    alpha = columns.alpha_b(ma=ma, mb=lesser * np.sign(greater), least=least)
    loaded = off_line > _TRANSVERSE * np.maximum(ma, least)
    alpha = np.where(loaded | cantilever, 1.0, alpha)
    return StandardColumn(axis, le, nd, np.maximum(ma, np.abs(within)), alpha, creep)


def under_the_least_moment(
    axis: Axis, *, le: Floats, nd: Floats, creep: Numbers = 0.0
) -> StandardColumn:
    return StandardColumn(axis, le, nd, columns.least_moment(nd, axis.h), np.ones_like(nd), creep)
