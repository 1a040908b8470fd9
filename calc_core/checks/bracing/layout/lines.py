"""The structure as lines, the stations along them, and the arms of other lines that meet each.

A *line* is members that continue one another. A *station* is a joint or an end of a line. An *arm*
is one end of an element, seen from its node, and a *meeting* is a station with another line's arm.
Arrays over planes have the major one first: movement along z, then along y.
"""

import math
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.analysis.parts import joined
from calc_core.arrays import Bools, Floats, Ints, dot, unit
from calc_core.checks.bracing.values import MAJOR, MINOR
from calc_core.checks.chains import find_chains
from calc_core.geometry.groups import components
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from calc_core.ragged import firsts, marked, matches, spread

OBLIQUE = 0.15  # cosine: an arm that lies this much along a direction can push that way
_RIDGE = math.radians(62)  # the sharpest bend that a line runs on through
_UPRIGHT = 0.87  # sine of 60°
_IN_LINE = 0.99  # cosine


class Neighbours(NamedTuple):
    """For each station, the nearest chosen one on its line; or -1."""

    before: Ints
    after: Ints


class Layout:
    def __init__(self, structure: Structure, mesh: Mesh) -> None:
        self.structure, self.mesh = structure, mesh
        sizes = np.diff(mesh.first)
        chains = find_chains(structure.members, kink=_RIDGE)
        self.chains = [chain for chain in chains if sizes[list(chain.members)].all()]
        self.loose = [chain for chain in chains if not sizes[list(chain.members)].all()]
        self._number_stations()
        self._describe_members()
        self._find_arms()

    def __len__(self) -> int:
        return len(self.line)

    def _number_stations(self) -> None:
        mesh, placed = self.mesh, np.zeros((4, len(self.structure.members)))
        for number, chain in enumerate(self.chains):
            where = [number] * len(chain.members), chain.starts, chain.reversed, chain.upside_down
            placed[:, chain.members] = where
        _, self.member_start, self.member_reversed, _ = placed
        line, start, back, flipped = placed[:, mesh.member]
        self.element_line: Ints = line.astype(np.intp)
        self.upside_down: Bools = flipped > 0
        local = mesh.start[:, None] + mesh.span[:, None] * np.arange(2)
        from_far = mesh.member_lengths[mesh.member, None] - local
        along = start[:, None] + np.where(back[:, None] > 0, from_far, local)
        self.order: Ints = np.lexsort((along.min(axis=1), line))  # the elements, line by line
        before = np.argsort(self.order) + self.element_line
        self.element_stations: Ints = before[:, None] + (np.arange(2) ^ (back[:, None] > 0))
        self.lower: Ints = before  # each element's station nearer the start of its line
        self.first = firsts(np.bincount(self.element_line) + 1)
        self.outer_stations = np.stack([self.first[:-1], self.first[1:] - 1])  # of each line
        self.line, rank = spread(np.diff(self.first))
        self.is_end: Bools = (rank == 0) | (rank == np.diff(self.first)[self.line] - 1)
        self.at, self.node = np.zeros(len(rank)), np.zeros(len(rank), dtype=np.intp)
        self.at[self.element_stations], self.node[self.element_stations] = along, mesh.nodes
        self.member = np.zeros(len(rank), dtype=np.intp)  # one that each station is on
        self.member[self.element_stations] = mesh.member[:, None]
        self.offset = np.zeros((len(rank), 3))  # from the node to the line's axis
        self.offset[self.element_stations] = mesh.offsets
        summed = np.zeros((len(rank), 2, 3))
        senses = np.stack([1 - 2 * back, 1 - 2 * flipped], axis=1)[:, :, None]
        np.add.at(summed, self.element_stations, (mesh.axes[:, [0, 2]] * senses)[:, None])
        self.axis = unit(summed[:, 0])
        y = unit(np.cross(summed[:, 1], self.axis))
        self.sideways = np.stack([np.cross(self.axis, y), y])  # (planes, stations, 3)

    def _describe_members(self) -> None:
        members = self.structure.members
        self._role = np.array([member.role for member in members])
        self.depth = np.array([m.section.depth if m.section else 0.0 for m in members])
        self.is_steel = np.array([m.material.kind is MaterialKind.STEEL for m in members])
        self.is_rod = np.array([member.tension_only for member in members])
        self.is_lacing = self.has_role(Role.BRACE, Role.WEB) | self.is_rod
        rising = np.abs(self.axis[:, 2]) > _UPRIGHT
        self.upright = self.whole_line(rising) & ~self.is_lacing[self.member]

    def _find_arms(self) -> None:
        mesh = self.mesh
        self.arm_node, self.arm_station = mesh.nodes.ravel(), self.element_stations.ravel()
        self.arm_member = mesh.member.repeat(2)
        self.away = (mesh.axes[:, :1] * np.array([[1.0], [-1.0]])).reshape(-1, 3)
        stiff = (mesh.springs[:, :, 4:] > 0) & (mesh.hinges < 0)[:, :, None]
        self.arm_fixed = stiff.reshape(-1, 2).T & ~self.is_rod[self.arm_member]  # (planes, arms)
        self.takes_moment = np.array(
            [marked(self.arm_station[a], len(self)) for a in self.arm_fixed]
        )
        live = np.flatnonzero(self._live_elements().repeat(2))
        station, arm = matches(self.node, self.arm_node[live])
        foreign = self.line[self.arm_station[live[arm]]] != self.line[station]
        self.station, self.arm = station[foreign], live[arm[foreign]]  # the meetings
        self.across = np.abs(dot(self.away[self.arm], self.axis[self.station])) < _IN_LINE
        self.square = np.abs(dot(self.away[self.arm], self.sideways[:, self.station]))

    def _live_elements(self) -> Bools:
        """All but the stubs, which end in the air and so can hold nothing."""
        ends, count = self.mesh.nodes, len(self.mesh.points)
        live, anchored = np.ones(len(ends), dtype=bool), self.supported | (self.floor >= 0)
        while True:
            tips = (np.bincount(ends[live].ravel(), minlength=count) == 1) & ~anchored
            stubs = live & tips[ends].any(axis=1)
            if not stubs.any():
                return live
            live &= ~stubs

    def has_role(self, *roles: Role) -> Bools:
        """Of each member."""
        return np.isin(self._role, roles)

    def met_by(self, meetings: Bools) -> Bools:
        """The stations of these meetings. Planes, if there are any, stay the first axis."""
        if meetings.ndim > 1:
            return np.array([self.met_by(own) for own in meetings])
        return marked(self.station[meetings], len(self))

    def count_on_line(self, stations: Bools) -> Ints:
        """For each station, how many of its line's are among these."""
        counts: Ints = np.add.reduceat(stations.astype(np.intp), self.first[:-1], axis=-1)
        return counts[..., self.line]

    def whole_line(self, stations: Bools) -> Bools:
        return np.asarray(self.count_on_line(~stations) == 0)

    def neighbours(self, chosen: Bools) -> Neighbours:
        every, last = np.arange(len(self)), len(self)
        before = np.r_[-1, np.maximum.accumulate(np.where(chosen, every, -1))[:-1]]
        after = np.r_[np.minimum.accumulate(np.where(chosen, every, last)[::-1])[-2::-1], last]
        return Neighbours(
            np.where(before >= self.first[self.line], before, -1),
            np.where(after < self.first[self.line + 1], after, -1),
        )

    def around(self, chosen: Bools, stations: Ints) -> tuple[Ints, Bools]:
        """(2, stations): the chosen ones either side, or else the ends; and which are chosen."""
        found = np.array(self.neighbours(chosen))[:, stations]
        return np.where(found < 0, self.outer_stations[:, self.line[stations]], found), found >= 0

    def gap_to(self, others: Ints, missing: float = 0.0) -> Floats:
        """From each station to the one given for it."""
        return np.where(others >= 0, np.abs(self.at[others] - self.at), missing)

    def over(self, values: Floats, starts: Ints, ends: Ints) -> Floats:
        """The greatest of (..., elements) between each two stations of a line."""
        if not len(starts):
            return values[..., :0]
        padded = values[..., np.r_[self.order, 0]]
        bounds = (np.stack([starts, ends]) - self.line[starts]).T.ravel()
        return np.maximum.reduceat(padded, bounds, axis=-1)[..., ::2]

    def stretches(self, plane: Ints, ends: Ints) -> Bools:
        """(planes, stations): those from the first of each two ``ends`` up to the second."""
        steps = np.zeros((2, len(self)), dtype=np.intp)
        np.add.at(steps, (plane, ends), [[1], [-1]])
        return np.asarray(np.cumsum(steps, axis=1) > 0)

    def members_of(self, lines: Iterable[int]) -> list[int]:
        return [index for line in lines for index in self.chains[line].members]

    def lines_of(self, members: Iterable[int]) -> set[int]:
        first = self.mesh.first
        return {int(self.element_line[first[i]]) for i in members if first[i + 1] > first[i]}

    def elements_between(self, start: int, end: int) -> Ints:
        return self.order[start - self.line[start] : end - self.line[start]]

    def members_between(self, start: int, end: int) -> list[int]:
        """The steel ones, between two stations of a line."""
        members = self.mesh.member[self.elements_between(start, end)]
        return list(dict.fromkeys(members[self.is_steel[members]].tolist()))

    @cached_property
    def supported(self) -> Bools:
        """Of each node."""
        nodes = [s.node for s in self.structure.supports if any(s.stiffness)]
        return marked(np.array(nodes, dtype=np.intp), len(self.mesh.points))

    @cached_property
    def floor(self) -> Ints:
        """The rigid floor of each node, or -1."""
        floor = np.full(len(self.mesh.points), -1)
        for number, nodes in enumerate(self.structure.diaphragms):
            floor[list(nodes)] = number
        return floor

    @cached_property
    def part(self) -> Ints:
        """Of each node: a number that it shares with all that members or floors join it to."""
        return joined(self.structure, self.mesh, np.ones(len(self.mesh), dtype=bool))

    @cached_property
    def moment_shares(self) -> Floats:
        """(planes and twist, the arm's planes, meetings): how much of its bending stops a turn."""
        about = np.stack([self.sideways[MINOR], self.sideways[MAJOR], self.axis])[:, self.station]
        own = self.mesh.axes[self.arm // 2, 1:].swapaxes(0, 1)
        shares = dot(about[:, None], own) ** 2 * self.arm_fixed[:, self.arm] * self.across
        joined = np.vstack([self.takes_moment, np.ones(len(self), dtype=bool)])
        return np.asarray(shares * joined[:, None, self.station])

    @cached_property
    def grounded(self) -> Bools:
        """The stations of columns that go down to a support."""
        count = len(self.mesh.points)
        stack = components(count, self.mesh.nodes[self.upright[self.lower]])
        return np.asarray(self.upright & marked(stack[self.supported], count)[stack[self.node]])
