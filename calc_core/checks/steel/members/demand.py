"""The lengths and forces that a batch of like members must carry."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.codes.steel.standard import Bar, Lengths
from calc_core.model.material import Material
from calc_core.ragged import firsts, spread


@dataclass(frozen=True, slots=True)
class Demand:
    """Members own pieces, and pieces own rows. A row is one section in every combination."""

    members: Ints
    known: Bools  # (combinations, members)
    first_piece: Ints  # (members + 1,)
    lengths: Lengths  # each (pieces,)
    unbraced: Floats  # (2, pieces): top flange, bottom flange
    cb: Floats  # (2, combinations, pieces)
    reverses: Bools  # as cb: the moment changes sign within the flange's unbraced length
    span: Floats  # (pieces,): the member's length
    first_row: Ints  # (members + 1,)
    piece: Ints  # (rows,)
    x: Floats  # (combinations, rows)
    forces: Floats  # (6, combinations, rows)
    simple_span: Bools  # (pieces,): of a purlin that is pinned at both its ends
    stretch: Floats | None = None  # as cb: each flange's equivalent length over its unbraced one
    twisting: Floats | None = None  # (3, combinations, rows): torque, bimoment and uniform torque
    c2_z: Floats | None = None  # as cb: the load's height that is behind a stretch, for the sheet

    @property
    def analysed(self) -> Bools:
        """The members whose forces are known in some combination."""
        return np.asarray(self.known.any(axis=0))

    def lb(self, side: int) -> Floats:
        """The length to check the top flange (0) or the bottom over: its equivalent one."""
        own: Floats = self.unbraced[side]
        return own if self.stretch is None else own * self.stretch[side]

    def greatest(self, values: Floats) -> Floats:
        """Of each member, from (combinations, rows)."""
        return np.maximum.reduceat(values.max(axis=0), self.first_row[:-1])

    def worst(self, values: Floats) -> tuple[Ints, Ints]:
        """The combination and the row where each member's value is greatest."""
        by_row = values.max(axis=0)
        peaks = np.repeat(np.maximum.reduceat(by_row, self.first_row[:-1]), np.diff(self.first_row))
        reached = np.flatnonzero(by_row >= peaks)
        rows = reached[np.searchsorted(reached, self.first_row[:-1])]
        return values[:, rows].argmax(axis=0), rows

    def only(self, chosen: Ints) -> Self:
        """Some of the members, by their places here."""
        piece_counts, row_counts = (
            np.diff(self.first_piece)[chosen],
            np.diff(self.first_row)[chosen],
        )
        first_piece, first_row = firsts(piece_counts), firsts(row_counts)
        shift = self.first_piece[chosen] - first_piece[:-1]
        owner, place = spread(piece_counts)
        pieces = self.first_piece[chosen][owner] + place
        owner, place = spread(row_counts)
        rows = self.first_row[chosen][owner] + place
        return type(self)(
            members=self.members[chosen],
            known=self.known[:, chosen],
            first_piece=first_piece,
            lengths=Lengths._make(np.asarray(values)[pieces] for values in self.lengths),
            unbraced=self.unbraced[:, pieces],
            cb=self.cb[..., pieces],
            reverses=self.reverses[..., pieces],
            span=self.span[pieces],
            first_row=first_row,
            piece=self.piece[rows] - shift[owner],
            x=self.x[:, rows],
            forces=self.forces[..., rows],
            stretch=None if self.stretch is None else self.stretch[..., pieces],
            twisting=None if self.twisting is None else self.twisting[..., rows],
            simple_span=self.simple_span[pieces],
        )

    def at(self, combinations: Ints, rows: Ints) -> Self:
        """Only these points, (points, members), each as a piece of its own in one combination."""
        first = np.arange(len(self.members) + 1) * len(rows)
        combinations, rows = combinations.T.ravel(), rows.T.ravel()
        pieces = self.piece[rows]
        return type(self)(
            members=self.members,
            known=self.analysed[None],
            first_piece=first,
            lengths=Lengths._make(np.asarray(values)[pieces] for values in self.lengths),
            unbraced=self.unbraced[:, pieces],
            cb=self.cb[:, None, combinations, pieces],
            reverses=self.reverses[:, None, combinations, pieces],
            span=self.span[pieces],
            first_row=first,
            piece=np.arange(len(rows)),
            x=self.x[None, combinations, rows],
            forces=self.forces[:, None, combinations, rows],
            stretch=None if self.stretch is None else self.stretch[:, None, combinations, pieces],
            twisting=None if self.twisting is None else self.twisting[:, None, combinations, rows],
            simple_span=self.simple_span[pieces],
        )


@dataclass(frozen=True, slots=True)
class Batch:
    bar: Bar
    material: Material
    demand: Demand
    adrift: Bools  # (5, members): nothing is known to hold it, in each of a line's five ways
    pushed: Floats  # (members,): compression that was taken off a tension-only member
    on_top: Demand | None = None  # if it differs with the loads of unknown position on the flange
