"""Cuts a wall into patches. Cladding spans up between girts, or else across between columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.geometry.groups import clusters
from calc_core.loading.wind.body import Body, Column
from calc_core.loading.wind.patches import Patches, levers
from calc_core.loading.wind.plan import Box, Heading
from calc_core.model.member import Role
from calc_core.model.section import Shape
from calc_core.ragged import spread

_STRIP, _COURSE = 0.25, 0.4  # m: the width and the height of a patch
_MOST_STRIPS = 240
_IN_WALL = 0.6  # m: of a column from the wall's line
_GIRT_REACH = 1.0  # m outside it
_JUTS = 0.75  # m: cladding stands this far past its last girt with no other support


@dataclass(frozen=True)
class Wall:
    body: Body
    box: Box  # the building's
    facing: Heading
    candidates: Sequence[Column]  # those that rise to the roof
    is_straight: bool

    @cached_property
    def columns(self) -> list[Column]:
        """In order along the wall. Where it steps in plan, the outermost of each line."""
        places = np.array([column.place for column in self.candidates])
        depth = self.box.depth_of(places, self.facing.reverse)
        lines = clusters(places[:, self.facing.across], _IN_WALL / 2)
        outer = [int(line[depth[line].argmin()]) for line in lines]
        return [self.candidates[k] for k in outer if depth[k] < _IN_WALL or not self.is_straight]

    @cached_property
    def girts(self) -> Ints:
        """The level spans along the wall that lie on their side, or stand outside its columns."""
        frame, facing = self.body.frame, self.facing
        spans = np.flatnonzero(frame.horizontal & frame.has_role(Role.PURLIN, Role.BEAM))
        spans = spans[np.isin(frame.ends[spans, 0], self.body.nodes)]
        member, outward = frame.member[spans], facing.in_world(frame.axes)
        middle = self.body.placed(frame.points[spans].mean(axis=1))
        line = np.array([column.place for column in self.columns])
        face = np.interp(middle[:, facing.across], line[:, facing.across], line[:, facing.axis])
        outside = facing.sign * (middle[:, facing.axis] - face)
        sections = (frame.structure.members[index].section for index in member.tolist())
        rounded = [not s or s.shape in (Shape.CIRCLE, Shape.ROUND_TUBE) for s in sections]
        on_side = (np.abs(frame.up[member] @ outward) > 0.9) & ~np.array(rounded, dtype=bool)
        hung = frame.has_role(Role.PURLIN)[spans] & (outside > 0.1)
        in_wall = (outside > -_IN_WALL / 2) & (outside < _GIRT_REACH)
        in_wall &= np.abs(frame.axis[member] @ outward) < 0.1
        floored = np.isin(spans, np.concatenate([[], *(deck.spans for deck in self.body.decks)]))
        lying = on_side & (frame.has_role(Role.PURLIN)[spans] | ~floored)
        return np.extract(in_wall & (lying | hung & ~floored), spans)

    def patches(self, top: Callable[[Floats], Floats], cuts: Floats) -> Patches:
        """``top`` gives the wall's height at places in plan. No patch lies across the ``cuts``."""
        frame, across = self.body.frame, self.facing.across
        low, high = self.box.low[across], self.box.high[across]
        count = min(int(np.ceil((high - low) / _STRIP)), _MOST_STRIPS)
        ends = self.body.placed(frame.nodes[frame.ends[self.girts]])[..., across]
        lines = [column.place[across] for column in self.columns]
        edges = np.r_[np.linspace(low, high, count + 1), cuts, ends.ravel(), lines]
        edges = np.unique(edges.clip(low, high).round(4))
        along, width = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        heights = frame.points[self.girts, :, 2].mean(axis=1)
        on_girts, bare = [], []
        for strip, roof in enumerate(top(self._places(along, along)).tolist()):
            crossing = np.flatnonzero((ends - along[strip]).prod(axis=1) < 0)
            crossing = crossing[np.unique(heights[crossing].round(2), return_index=True)[1]]
            head = max(roof, heights[crossing].max(initial=roof))  # of a parapet, if it has one
            bounds = _between(heights[crossing], self.body.ground, head)
            for part in (np.minimum(bounds, roof), np.maximum(bounds, roof)):
                on_girts += [(strip, girt, *part[k : k + 2]) for k, girt in enumerate(crossing)]
            bare += [(strip, self.body.ground, bounds[0]), (strip, bounds[-1], head)]
        rows = np.array(on_girts).reshape(-1, 4)
        *_, foot, head = rows.T
        strips, girt, foot, head = rows[head > foot].T
        strips, girt = strips.astype(int), girt.astype(int)
        t = (along[strips] - ends[girt, 0]) / (ends[girt, 1] - ends[girt, 0])
        area = width[strips] * (head - foot)
        girded = self._made(self.girts[girt], t, along[strips], (foot + head) / 2, area)
        return Patches.joined([girded, *self._on_columns(np.array(bare), along, width)])

    def _on_columns(self, bare: Floats, along: Floats, width: Floats) -> list[Patches]:
        """``bare`` has a row of strip, foot and top for each part that no girt carries."""
        _, foot, top = bare.T
        strip, foot, top = bare[top > foot + 1e-6].T
        frame, strip, rise = self.body.frame, strip.astype(int), top - foot
        courses = np.ceil(rise / _COURSE).astype(int)
        row, course = spread(courses)
        tall = (rise / courses)[row]
        z, strip = foot[row] + (course + 0.5) * tall, strip[row]
        found = []
        for column, share in zip(self.columns, self._shares(along[strip], z).T, strict=True):
            own = share > 0
            ends = frame.points[column.spans, :, 2]
            k = np.searchsorted(ends.max(axis=1), z[own]).clip(max=len(ends) - 1)
            t = ((z[own] - ends[k, 0]) / (ends[k, 1] - ends[k, 0])).clip(0, 1)
            area = (share * width[strip] * tall)[own]
            found.append(self._made(column.spans[k], t, along[strip[own]], z[own], area))
        return found

    def _shares(self, along: Floats, z: Floats) -> Floats:
        """(patches, columns). A post that stands on a tie takes none of the wall under it."""
        frame = self.body.frame
        supported = [support.node for support in frame.structure.supports]
        places = np.array([column.place[self.facing.across] for column in self.columns])
        feet = np.full(len(places), -np.inf)
        for k, column in enumerate(self.columns[1:-1], start=1):
            if not np.isin(frame.ends[column.spans[0]], supported).any():
                feet[k] = column.foot
        shares = np.zeros((len(z), len(places)))
        for foot in np.unique(feet):  # from the lowest up
            above, there = z > foot, feet <= foot
            shares[np.ix_(above, there)] = levers(along[above], places[there])
        return shares

    def _places(self, along: Floats, z: Floats) -> Floats:
        places = np.c_[along, along, z]
        places[:, self.facing.axis] = self.box.edge(self.facing)
        return np.asarray(places)

    def _made(self, span: Ints, t: Floats, along: Floats, z: Floats, area: Floats) -> Patches:
        inward = np.outer(area, self.facing.reverse.in_world(self.body.frame.axes))
        return Patches(span, t, self._places(along, z), inward, np.isin(span, self.girts))


def _between(girts: Floats, ground: float, roof: float) -> Floats:
    """The bounds of what each girt carries: half way to the next, to the ground or to the roof."""
    roof = max(roof, ground)
    if not len(girts):
        return np.array([roof])
    stops = np.r_[ground, girts, roof]
    bounds = (stops[1:] + stops[:-1]) / 2
    if girts[0] - ground < _JUTS:
        bounds[0] = ground
    if roof - girts[-1] < _JUTS:
        bounds[-1] = roof
    return np.asarray(bounds.clip(ground, roof))
