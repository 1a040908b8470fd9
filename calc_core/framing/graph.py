"""Which members pass through or end at each node, and the straight runs that they form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from calc_core.arrays import Bools, Ints, dot
from calc_core.framing.bars import Bars
from calc_core.framing.meetings import INSIDE
from calc_core.geometry.groups import components
from calc_core.model.member import Member
from calc_core.ragged import matches, spread

_STRAIGHT = 0.995  # cosine of the greatest kink within a run: about 6°


@dataclass(frozen=True)
class Graph:
    """One row for each member at each of its nodes, sorted by member and then along it."""

    bars: Bars
    bar: Ints
    node: Ints
    side: Ints
    node_count: int

    @classmethod
    def of(cls, members: Sequence[Member], node_count: int) -> Self:
        """Of members that all have joints."""
        counts = np.array([len(member.joints) for member in members])
        bar, rank = spread(counts)
        side = np.where(rank == 0, 0, np.where(rank == counts[bar] - 1, 1, INSIDE))
        node = np.array([joint.node for member in members for joint in member.joints])
        return cls(Bars.of(members), bar, node, side, node_count)

    @cached_property
    def end_nodes(self) -> Ints:
        """(members, 2)"""
        return np.stack([self.node[self.side == 0], self.node[self.side == 1]], axis=1)

    @cached_property
    def pairs(self) -> tuple[Ints, Ints]:
        """Every two rows that share a node, both ways round."""
        a, b = matches(self.node, self.node)
        return a[a != b], b[a != b]

    @cached_property
    def degree(self) -> Ints:
        return np.bincount(self.node, minlength=self.node_count)

    @cached_property
    def in_line(self) -> tuple[Ints, Ints]:
        """The pairs of rows at which one member carries straight on from another."""
        a, b = self.pairs
        ends = (self.side[a] != INSIDE) & (self.side[b] != INSIDE)
        a, b = a[ends], b[ends]
        outward = self.bars.axis[self.bar] * (2.0 * self.side - 1)[:, None]
        opposite = dot(outward[a], outward[b]) < -_STRAIGHT
        return a[opposite], b[opposite]

    @cached_property
    def run(self) -> Ints:
        """For each member, the straight run that it is a length of."""
        a, b = self.in_line
        return components(len(self.bars), np.c_[self.bar[a], self.bar[b]])

    @cached_property
    def runs_on(self) -> Bools:
        """The rows at which a member, or the next length of its run, goes on past the node."""
        rows = self.side == INSIDE
        rows[self.in_line[0]] = True
        return np.asarray(rows)

    @cached_property
    def parts(self) -> Ints:
        """For each member, the connected part that it is in."""
        a, b = self.pairs
        return components(len(self.bars), np.c_[self.bar[a], self.bar[b]])

    @cached_property
    def lower_end(self) -> Bools:
        """The rows that are the start of a rising member or the end of a falling one."""
        return np.asarray(self.side == (self.bars.axis[self.bar, 2] < 0))

    def nodes_with(self, rows: Bools) -> Bools:
        return np.bincount(self.node[rows], minlength=self.node_count) > 0

    def members_with(self, rows: Bools) -> Bools:
        return np.bincount(self.bar[rows], minlength=len(self.bars)) > 0

    def beside(self, rows: Bools) -> Bools:
        """The rows whose node has some other row among these."""
        return np.asarray(np.bincount(self.node[rows], minlength=self.node_count)[self.node] > rows)

    def whole_runs(self, members: Bools) -> Bools:
        """The members of every run that has one of these in it."""
        return np.isin(self.run, self.run[members])
