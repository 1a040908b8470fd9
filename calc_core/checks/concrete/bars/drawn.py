"""The bars that are drawn in a member, from where their axes cross planes along it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints
from calc_core.checks.concrete.bars.cage import Cage, Hoops
from calc_core.checks.concrete.bars.layouts import bar_area
from calc_core.checks.concrete.joints import Joints, drawn_ends
from calc_core.checks.concrete.kind import Kind
from calc_core.checks.concrete.section.outline import ACROSS, UP, as_polygon
from calc_core.codes.nbr6118 import beams
from calc_core.codes.nbr6118.materials import FYK
from calc_core.model.member import Role
from calc_core.model.structure import Rebar
from calc_core.ragged import firsts, spread

_PITCH = 0.10  # m between cuts
_ALONG = 0.85  # cosine: a bar at least this much along the member is a longitudinal one
_SQUARE = 0.35  # and one that is no more so may be a stirrup's leg
_TOGETHER = 0.03  # m: stirrups this close are one set
_GOOD_BOND = 0.30  # m of fresh concrete under a bar, 9.3.1
_FEWEST_IN_A_BEAM, _FEWEST_IN_A_COLUMN = 2, 4
_BARE = 0.25  # of a member's length: with more of it lacking stirrups, they are not all drawn


class Drawing:
    """Every drawn bar, as straight legs."""

    def __init__(self, rebars: tuple[Rebar, ...]) -> None:
        self.rebars = rebars
        self._points = np.array([point for bar in rebars for point in bar.axis])
        self._first = firsts(np.array([len(bar.axis) for bar in rebars]))
        self._low = np.minimum.reduceat(self._points, self._first[:-1])
        self._high = np.maximum.reduceat(self._points, self._first[:-1])
        self._plan = shapely.STRtree(shapely.box(*self._low.T[:2], *self._high.T[:2]))

    def near(self, start: Floats, end: Floats, margin: float) -> Ints:
        low, high = np.minimum(start, end) - margin, np.maximum(start, end) + margin
        found = np.sort(self._plan.query(shapely.box(*low[:2], *high[:2])))
        return np.asarray(found[(self._low[found, 2] < high[2]) & (self._high[found, 2] > low[2])])

    def points_of(self, bars: Ints) -> tuple[Ints, Floats]:
        """One bar after another, and for each point its bar's place among these."""
        owner, rank = spread(self._first[bars + 1] - self._first[bars])
        return owner, self._points[self._first[bars][owner] + rank]


@dataclass(frozen=True, eq=False)
class Drawn:
    """The bars near one member. Their points are (along, across, up) in its axes."""

    kind: Kind
    joints: Joints
    index: int
    drawing: Drawing

    @cached_property
    def _numbers(self) -> Ints:
        start, end = drawn_ends(self.joints.structure.members[self.index])
        margin = float(np.linalg.norm(self.kind.web.starts, axis=1).max())
        return self.drawing.near(start, end, margin)

    @cached_property
    def _near(self) -> list[Rebar]:
        return [self.drawing.rebars[number] for number in self._numbers.tolist()]

    @cached_property
    def _points(self) -> tuple[Ints, Floats]:
        member, (x, y, z) = self.joints.structure.members[self.index], self.joints.axes[self.index]
        owner, points = self.drawing.points_of(self._numbers)
        points = points - drawn_ends(member)[0]
        return owner, points @ np.vstack([x, np.array(self.kind.turn) @ [y, z]]).T

    @cached_property
    def _bars(self) -> list[tuple[Rebar, Floats]]:
        """Those with a leg along the member, over some of its cuts."""
        owner, points = self._points
        legs, x = np.diff(points, axis=0), points[:, 0]
        along = (np.diff(owner) == 0) & (np.abs(legs[:, 0]) > _ALONG * np.linalg.norm(legs, axis=1))
        passed = np.diff(np.searchsorted(self.x, x)) != 0
        found = np.unique(owner[1:][along & passed])
        low, high = np.searchsorted(owner, found), np.searchsorted(owner, found, "right")
        return [(self._near[k], points[a:b]) for k, a, b in zip(found, low, high, strict=True)]

    @cached_property
    def _inside(self) -> shapely.Geometry:
        shape = as_polygon(self.kind.web)
        shapely.prepare(shape)
        return shape

    @cached_property
    def _is_column(self) -> bool:
        return self.joints.structure.members[self.index].role is Role.COLUMN

    @cached_property
    def x(self) -> Floats:
        """Cuts along the clear length, from face to face of what it is joined to."""
        member = self.joints.structure.members[self.index]
        if self._is_column:
            met = (
                (j.node, k) for j in member.joints for k in self.joints.crossing(self.index, j.node)
            )
            zones = [self.joints.extent(self.index, node, k) for node, k in met]
        else:
            zones = [(zone.start, zone.end) for zone in self.joints.zones(self.index)]
        even = np.linspace(0, member.length, math.ceil(member.length / _PITCH) + 1)
        inner = np.repeat([j.at for j in member.joints if 0 < j.at < member.length], 2)
        x = np.r_[np.unique(np.r_[even, np.ravel(zones)].clip(0, member.length).round(4)), inner]
        for low, high in zones:
            x = x[(x < low + 1e-4) | (x > high - 1e-4)]
        return np.sort(x) if len(x) > 1 else even

    @cached_property
    def has_tendons(self) -> bool:
        crossed = (self._crossings(bar, points)[0] for bar, points in self._bars if bar.tendon)
        return any(len(cuts) > len(self.x) / 2 for cuts in crossed)

    @cached_property
    def cage(self) -> Cage | None:
        """None if it has no bars at all."""
        long = [(bar, at) for bar, at in self._bars if not bar.tendon and _runs_along(at)]
        crossed = [(bar, self._crossings(bar, at)) for bar, at in long]
        crossed = [(bar, found) for bar, found in crossed if len(found[0])]
        hoops, fywk = self._hoops()
        if not crossed and hoops is None:
            return None
        most = np.bincount(np.concatenate([[0], *(found[0] for _, found in crossed)])).max()
        table = np.zeros((len(self.x), most, 4))
        if crossed:
            cuts, places, shares = map(np.concatenate, zip(*(f for _, f in crossed), strict=True))
            sizes = np.concatenate([np.full(len(found[0]), bar.diameter) for bar, found in crossed])
            order = np.argsort(cuts, kind="stable")
            table[spread(np.bincount(cuts))] = np.column_stack([places, sizes, shares])[order]
        across, up, diameters, anchored = np.moveaxis(table, -1, 0)
        return Cage(
            origin="drawn",
            places=np.stack([across, up], axis=-1).round(3),
            diameters=diameters,
            anchored=anchored,
            hoops=hoops,
            bottom=True,
            top=True,
            x=self.x,
            fyk=min((bar.fyk or FYK for bar, _ in crossed), default=None),
            fywk=fywk,
        )

    def is_complete(self, *, stirrups: bool) -> bool:
        """Whether it has bars all along, some by each face, and ``stirrups`` along most of it."""
        if (cage := self.cage) is None or not cage.diameters.any():
            return False
        if stirrups and (cage.hoops is None or (cage.hoops.outer == 0).mean() > _BARE):
            return False
        margin = 2 * self.kind.cover + _PITCH / 2  # bars stop short of a free end
        inner = (self.x > self.x[0] + margin) & (self.x < self.x[-1] - margin)
        there = cage.diameters[inner if inner.any() else slice(None)] > 0
        ups = cage.places[..., UP][cage.diameters > 0]
        fewest = _FEWEST_IN_A_COLUMN if self._is_column else _FEWEST_IN_A_BEAM
        return bool(there.sum(axis=1).min() >= fewest and ups.min() < 0 < ups.max())

    def _crossings(self, bar: Rebar, points: Floats) -> tuple[Ints, Floats, Floats]:
        """The cuts that a bar runs through, where, and the share of it that is anchored there."""
        legs = np.diff(points, axis=0)
        lengths = np.linalg.norm(legs, axis=1)
        along = np.flatnonzero(np.abs(legs[:, 0]) > _ALONG * lengths)
        a, b = points[along, :1], points[along + 1, :1]
        leg, cuts = np.nonzero((np.minimum(a, b) <= self.x) & (self.x < np.maximum(a, b)))
        leg = along[leg]
        share = (self.x[cuts] - points[leg, 0]) / legs[leg, 0]
        places = points[leg, 1:] + share[:, None] * legs[leg, 1:]
        kept = shapely.contains_xy(self._inside, *places.T)
        if not kept.any():
            return cuts[kept], places[kept], share[kept]
        run = np.r_[0.0, np.cumsum(lengths)]
        behind, x = run[leg] + share * lengths[leg], self.x[cuts]
        reach = np.inf
        for length, tip, last in ((behind, points[0], 0), (run[-1] - behind, points[-1], -1)):
            hooked = abs(legs[last, 0]) < _SQUARE * lengths[last]
            straight = np.abs(x - tip[0]) / (beams.HOOK if hooked else 1.0)
            reach = np.minimum(reach, np.maximum(length, straight))
        lb = self._anchorage(bar, float(places[kept, UP].mean()))
        return cuts[kept], places[kept], np.minimum(reach / lb, 1.0)[kept]

    def _anchorage(self, bar: Rebar, level: float) -> float:
        low, depth = self.kind.web.low[UP], self.kind.web.size[UP]
        good = self._is_column or level - low < max(_GOOD_BOND, depth - _GOOD_BOND)
        fyk = self.kind.stated.fyk or bar.fyk or FYK
        return beams.anchorage_length(self.kind.concrete, bar=bar.diameter, fyk=fyk, good_bond=good)

    def _hoops(self) -> tuple[Hoops | None, float | None]:
        """From the legs that cross the middle of the section, in each direction."""
        middle, (owner, points) = self.kind.web.low + self.kind.web.size / 2 + 1e-4, self._points
        length, bars = self.joints.structure.members[self.index].length, self._near
        legs, within = np.diff(points, axis=0), np.diff(owner) == 0
        flat = within & (np.abs(legs[:, 0]) < _SQUARE * np.linalg.norm(legs, axis=1))
        inside = shapely.contains_xy(self._inside, *points[:, 1:].T)
        corners = np.bincount(owner, minlength=len(bars))
        is_hoop = (
            (np.bincount(owner[1:][flat], minlength=len(bars)) >= 0.9 * (corners - 1))
            & (np.bincount(owner[inside], minlength=len(bars)) >= 0.9 * corners)
            & np.array([not bar.tendon for bar in bars], dtype=bool)
        )
        reached = (points[:-1, 0] > -_PITCH) & (points[:-1, 0] < length + _PITCH)
        crosses = np.diff(points[:, 1:] > middle, axis=0)
        leg, axis = np.nonzero(crosses & (within & reached & is_hoop[owner[:-1]])[:, None])
        if not len(leg):
            return None, None
        order = np.argsort(points[leg, 0], kind="stable")
        x, axis = points[leg[order], 0], axis[order]
        steels = np.array([(bar.diameter, bar.fyk or FYK) for bar in bars])
        diameter, fywk = steels[owner[leg[order]]].T
        sets = np.cumsum(np.diff(x, prepend=-np.inf) > _TOGETHER) - 1
        places = np.bincount(sets, x) / np.bincount(sets)
        if len(places) < 2:
            return None, None
        areas: list[Floats] = [
            np.asarray(np.bincount(sets, bar_area(diameter) * (axis == k)), dtype=float)
            for k in (ACROSS, UP)
        ]
        window = max(float(self.kind.web.size.max()), 2 * float(np.median(np.diff(places))))
        across, up, count = (
            self._per_metre(places, each, window) for each in (*areas, np.ones(len(places)))
        )
        size = float(np.median(diameter))
        outer = np.minimum(count * bar_area(size), np.minimum(across, up) / 2)
        spacing = 1 / np.maximum(count, 1 / length)
        return Hoops(np.stack([across, up]), outer, spacing, size), float(fywk.min())

    def _per_metre(self, places: Floats, amounts: Floats, window: float) -> Floats:
        """Over about a member's depth, since a crack crosses all the stirrups in it."""
        window = min(window, float(places[-1] - places[0]))
        total = np.cumsum(amounts) - amounts / 2
        middle = self.x.clip(places[0] + window / 2, places[-1] - window / 2)
        rise = np.interp(middle + window / 2, places, total) - np.interp(
            middle - window / 2, places, total
        )
        reached = (self.x > places[0] - window) & (self.x < places[-1] + window)
        return np.asarray(rise / window * reached)


def _runs_along(points: Floats) -> bool:
    """A stirrup does not: it is flat across the member, or turns back to where it began."""
    if np.ptp(points[:, 0]) < _PITCH:
        return False
    length = np.linalg.norm(np.diff(points, axis=0), axis=1).sum()
    return bool(np.linalg.norm(points[-1] - points[0]) > 0.2 * length)
