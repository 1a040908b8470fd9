"""Members as arrays of straight bars, and the pairs of them that lie near each other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple, Self

import numpy as np
from scipy.spatial import cKDTree

from calc_core.arrays import Bools, Floats, Ints, dot, unit
from calc_core.geometry.frame import placements
from calc_core.geometry.groups import distinct
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape
from calc_core.ragged import spread

_UPRIGHT = 0.96  # cosine of the greatest lean of a column: about 16°
_LEANING = 0.85  # the same, where the model calls it a column: about 32°
_LEVEL = 0.005  # sine of the greatest slope of a level member
_THICKEST_ROD = 0.0655  # m
_ROD_SLENDERNESS = 300.0  # L/r beyond which a solid steel bar carries no useful compression


class Taper(NamedTuple):
    """The faces of a body from its axis, at distances along it."""

    at: list[float]
    bottom: list[float]
    top: list[float]


@dataclass(frozen=True)
class Bars:
    start: Floats
    axis: Floats  # unit vectors
    length: Floats
    up: Floats
    half: Floats  # (bars, 2): half the width and half the depth
    area: Floats
    round: Bools
    upright: Bools
    rod: Bools  # a slender steel rod or flat, or a member stated to take tension only
    tapers: Mapping[int, "Taper"] = field(default_factory=dict)  # of beams whose depth varies

    @classmethod
    def of(cls, members: Sequence[Member]) -> Self:
        start, end, up = placements(members)
        traits = np.array([_traits(m) for m in members], dtype=float).reshape(-1, 6)
        width, depth, area, is_round, gyration, least_cosine = traits.T
        axis, length = unit(end - start), np.linalg.norm(end - start, axis=1)
        rod = length > _ROD_SLENDERNESS * gyration
        upright = (np.abs(axis[:, 2]) > least_cosine) & ~rod
        half = np.c_[width, depth] / 2
        tapers = {k: own for k, m in enumerate(members) if not upright[k] and (own := _taper(m))}
        return cls(start, axis, length, up, half, area, is_round > 0, upright, rod, tapers)

    def __len__(self) -> int:
        return len(self.length)

    @cached_property
    def across(self) -> Floats:
        return np.cross(self.up, self.axis)

    @cached_property
    def size(self) -> Floats:
        """The greater of depth and width."""
        return np.asarray(2 * self.half.max(axis=1))

    @cached_property
    def level(self) -> Bools:
        return np.abs(self.axis[:, 2]) < _LEVEL

    def point(self, bar: Ints, at: Floats) -> Floats:
        return self.start[bar] + at[:, None] * self.axis[bar]

    def station(self, bar: Ints, points: Floats) -> Floats:
        """How far along each bar a point lies."""
        return dot(points - self.start[bar], self.axis[bar])

    def extent(self, bar: Ints, direction: Floats) -> Floats:
        """How far each section reaches from its axis, in a direction."""
        y = np.abs(dot(self.across[bar], direction)) * self.half[bar, 0]
        z = np.abs(dot(self.up[bar], direction)) * self.half[bar, 1]
        return np.asarray(np.where(self.round[bar], np.hypot(y, z), y + z))

    def extent_at(self, bar: Ints, at: Floats, towards: Floats) -> Floats:
        """The same on one side, at a place along each bar, where a taper has its own depth."""
        found = self.extent(bar, towards)
        for row in np.flatnonzero(np.isin(bar, list(self.tapers))).tolist():
            taper, rise = self.tapers[bar[row]], self.up[bar[row]] @ towards[row]
            face = np.interp(at[row], taper.at, taper.top if rise > 0 else taper.bottom)
            found[row] += max(rise * face, 0.0) - abs(rise) * self.half[bar[row], 1]
        return found

    def closest(self, i: Ints, j: Ints) -> Floats:
        """Where on the line of i the line of j comes closest. They must not be parallel."""
        cos, between = dot(self.axis[i], self.axis[j]), self.start[j] - self.start[i]
        along = dot(between, self.axis[i]) - cos * dot(between, self.axis[j])
        return along / np.maximum(1 - cos**2, 1e-12)

    def near_pairs(self, beyond: Floats, margin: float) -> tuple[Ints, Ints]:
        """Pairs i < j that may come within ``margin`` once each is longer by ``beyond`` each way.

        Bars are cut into short pieces, whose bounding spheres go into one k-d tree for each size.
        """
        total = self.length + 2 * beyond
        counts = np.ceil(total / max(np.median(total) / 5, total.mean() / 10, margin)).astype(int)
        bar, rank = spread(counts)
        step = (total / counts)[bar]
        centres = self.point(bar, (rank + 0.5) * step - beyond[bar])
        half = self.half.copy()
        for k, taper in self.tapers.items():
            half[k, 1] = max(half[k, 1], *taper.top, -min(taper.bottom))
        radii = np.hypot(step / 2, np.hypot(*half[bar].T) + margin / 2)
        classes = np.ceil(np.log2(np.maximum(radii / np.median(radii) / 1.4, 1)))
        groups = [np.flatnonzero(classes == c) for c in np.unique(classes)]
        trees = [(g, cKDTree(centres[g], balanced_tree=False), radii[g].max()) for g in groups]
        keys = []
        for (g, tree, r), (h, other, q) in combinations_with_replacement(trees, 2):
            if tree is other:
                a, b = tree.query_pairs(2 * r, output_type="ndarray").T
            else:
                found = tree.sparse_distance_matrix(other, r + q, output_type="ndarray")
                a, b = found["i"], found["j"]
            i, j = bar[g[a]], bar[h[b]]
            keys.append((np.minimum(i, j) * len(self) + np.maximum(i, j))[i != j])
        i, j = np.divmod(distinct(np.concatenate(keys)), len(self))
        return i, j


def _taper(member: Member) -> Taper | None:
    """None if its depth is even, or if it is cranked off its axis."""
    body = member.body
    if body is None or body.is_uniform or member.section != body.read:
        return None
    shift = body.distance_from(member.start)
    at = [x + shift for each in body.stretches for x in (each.start, each.end)]
    cuts = [cut for each in body.stretches for cut in (each.first, each.last)]
    bottom, top = [cut.low[1] for cut in cuts], [cut.high[1] for cut in cuts]
    tapers = any(abs(each.first.depth - each.last.depth) > 0.01 for each in body.stretches)
    return Taper(at, bottom, top) if tapers and max(bottom) < min(top) else None


def _traits(member: Member) -> tuple[float, ...]:
    least_cosine = _LEANING if member.role is Role.COLUMN else _UPRIGHT
    section = member.section
    if section is None:
        return (0.1, 0.1, 1e-3, False, np.inf, least_cosine)
    solid = section.shape in (Shape.CIRCLE, Shape.RECTANGLE) and section.width < _THICKEST_ROD
    gyration = 0.0 if member.tension_only else np.inf
    if solid and member.material.kind is MaterialKind.STEEL and not member.tension_only:
        gyration = (section.i_minor / section.area) ** 0.5
    is_round = section.shape in (Shape.CIRCLE, Shape.ROUND_TUBE)
    width = (
        2 * section.width + section.gap if section.shape is Shape.DOUBLE_ANGLE else section.width
    )
    return (width, section.depth, section.area, is_round, gyration, least_cosine)
