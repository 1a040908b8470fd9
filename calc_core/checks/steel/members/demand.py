"""Like members gathered into batches, with the lengths and forces that they must carry."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, SHEAR_MINOR, TORQUE, Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.sampling import Sampler, runs
from calc_core.checks.spans import Line
from calc_core.checks.steel.members.gradient import moment_gradients, reversals
from calc_core.checks.steel.members.pieces import Pieces, cut_into_pieces
from calc_core.codes.steel.elastic import slenderness
from calc_core.codes.steel.geometry import is_monosymmetric
from calc_core.codes.steel.standard import STEMMED, Bar, Lengths
from calc_core.model.material import Material
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape
from calc_core.model.steel_details import Connected
from calc_core.model.structure import Structure
from calc_core.sections.thick_plates import yield_strength

_BATCH = 400  # members at a time, which bounds the memory
_CABLE = 300  # a tie more slender than this hangs under its own weight
_OWN_WEIGHT = 1.6  # covers any load factor on it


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

    @property
    def analysed(self) -> Bools:
        """The members whose forces are known in some combination."""
        return np.asarray(self.known.any(axis=0))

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
        first_piece, owner = runs(np.diff(self.first_piece)[chosen])
        shift = self.first_piece[chosen] - first_piece[:-1]
        pieces = np.arange(first_piece[-1]) + shift[owner]
        first_row, owner = runs(np.diff(self.first_row)[chosen])
        rows = np.arange(first_row[-1]) + (self.first_row[chosen] - first_row[:-1])[owner]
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
        )


@dataclass(frozen=True, slots=True)
class Batch:
    bar: Bar
    material: Material
    demand: Demand
    adrift: Bools  # (members,): nothing is known to hold it in some direction
    pushed: Floats  # (members,): compression that was taken off a tension-only member


def _by_bar(members: Sequence[Member], indices: Collection[int]) -> list[tuple[Bar, list[int]]]:
    """Hashing a section is slow, so members that share the very same objects are gathered first."""
    alike = defaultdict(list)
    for index in indices:
        member = members[index]
        alike[id(member.section), id(member.material), member.steel].append(index)
    groups: dict[tuple[Bar, Material], list[int]] = defaultdict(list)
    for some in alike.values():
        member = members[some[0]]
        section, material = member.section, member.material
        if section and (fy := yield_strength(material, section)):
            groups[Bar(section, fy, material.fu or fy, member.steel), material] += some
    return [(bar, some) for (bar, _), some in groups.items()]


def _no_forces(members: Sequence[Member]) -> Diagrams:
    count = len(members)
    x = np.array([[at for member in members for at in (0.0, member.length)]])
    known = np.zeros((1, count), dtype=bool)
    return Diagrams(("",), 2 * np.arange(count + 1), x, np.zeros((1, 2 * count, 6)), known)


def _angle_cases(bar: Bar, roles: Sequence[Role], alone: Bools) -> tuple[Bools, Bools]:
    """Where a single angle may be loaded through one leg, and where through its centroid."""
    connection = bar.details.connection
    if connection and connection.connected is Connected.ALL:
        return np.zeros_like(alone), np.ones_like(alone)
    lacing = np.array([role in (Role.BRACE, Role.WEB) for role in roles]) | bool(connection)
    main = np.array([role in (Role.COLUMN, Role.CHORD) for role in roles]) & ~lacing
    return lacing | alone, ~alone | main


def _loaded_across(bar: Bar, members: Sequence[Member], first_row: Ints, forces: Floats) -> Bools:
    """Members whose shear changes along them by more than their own weight explains."""
    shears, first = forces[SHEAR_MINOR:TORQUE], first_row[:-1]
    change = np.maximum.reduceat(shears, first, axis=2) - np.minimum.reduceat(shears, first, axis=2)
    weight = bar.section.area * np.array([m.material.unit_weight * m.length for m in members])
    loaded: Bools = np.hypot(*change).max(axis=0) > 2 * _OWN_WEIGHT * weight
    return loaded


def _slacken(bar: Bar, members: Sequence[Member], demand: Demand) -> Floats:
    """Take from tension-only members their compression, and the sag of those that hang."""
    ties = np.array([member.tension_only for member in members])
    if not ties.any():
        return np.zeros(len(members))
    rows, forces = np.diff(demand.first_row), demand.forces
    pushed = np.where(ties, demand.greatest(-forces[AXIAL]), 0.0)
    forces[AXIAL] = np.where(np.repeat(ties, rows), np.maximum(forces[AXIAL], 0), forces[AXIAL])
    span = demand.span[demand.first_piece[:-1]]
    weight = bar.section.area * np.array([member.material.unit_weight for member in members])
    sag_only = (
        demand.greatest(np.hypot(*forces[MOMENT_MAJOR:])) <= _OWN_WEIGHT * weight * span**2 / 8
    )
    hanging = ties & sag_only & (slenderness(bar.section, Lengths(span, span, span)) > _CABLE)
    forces[SHEAR_MINOR:, :, np.repeat(hanging, rows)] = 0.0
    return pushed


def _known(forces: Diagrams) -> Bools:
    """Forces that are not numbers are not known."""
    if np.isfinite(forces.forces.sum() + forces.x.sum()):
        return forces.known
    finite = np.isfinite(forces.forces.sum(axis=2) + forces.x)
    return forces.known & np.logical_and.reduceat(finite, forces.first[:-1], axis=1)


class _Source:
    """Everything that batches are drawn from."""

    def __init__(self, members: Sequence[Member], forces: Diagrams, lines: Sequence[Line]) -> None:
        self.members, self.sampler = members, Sampler(forces)
        self.known = _known(forces)
        self.pieces: Pieces = cut_into_pieces(members, lines)
        self.cb = moment_gradients(members, self.pieces, self.sampler, self.known)
        self.order = np.lexsort((self.pieces.local[0], self.pieces.member))
        self.first = np.searchsorted(self.pieces.member[self.order], np.arange(len(members) + 1))

    @cached_property
    def reverses(self) -> Bools:
        return reversals(self.pieces, self.sampler)

    def batch(self, bar: Bar, indices: Ints) -> Batch:
        members, pieces = [self.members[index] for index in indices.tolist()], self.pieces
        first_piece, owner = runs(self.first[indices + 1] - self.first[indices])
        own = self.order[
            np.arange(first_piece[-1]) + (self.first[indices] - first_piece[:-1])[owner]
        ]
        first, x, forces = self.sampler.over(indices[owner], pieces.local[:, own])
        piece, known = runs(np.diff(first))[1], self.known[:, indices]
        if not known.all():
            forces[:, ~known[:, owner[piece]]] = 0.0
        roles = [members[i].role for i in owner.tolist()]
        one_leg, concentric = _angle_cases(bar, roles, pieces.alone[own])
        if bar.section.shape is Shape.ANGLE:  # the rule for one leg allows no transverse load
            concentric |= _loaded_across(bar, members, first[first_piece], forces)[owner]
        cb = self.cb[..., own]
        lopsided = bar.section.shape in STEMMED or is_monosymmetric(bar.section)
        demand = Demand(
            members=indices,
            known=known,
            first_piece=first_piece,
            lengths=Lengths._make((*pieces.effective[:, own], one_leg, concentric)),
            unbraced=pieces.unbraced[:, own],
            cb=np.full_like(cb, bar.details.cb) if bar.details.cb else cb,
            reverses=self.reverses[..., own] if lopsided else np.zeros(cb.shape, dtype=bool),
            span=np.array([member.length for member in members])[owner],
            first_row=first[first_piece],
            piece=piece,
            x=x,
            forces=forces,
        )
        adrift = np.logical_or.reduceat(pieces.adrift[own], first_piece[:-1])
        return Batch(bar, members[0].material, demand, adrift, _slacken(bar, members, demand))


def batches(
    structure: Structure, forces: Diagrams | None, lines: Sequence[Line], indices: Collection[int]
) -> Iterator[Batch]:
    """The members named, each of which is on one of the lines, if their yield stress is known."""
    groups, wanted = _by_bar(structure.members, indices), set(indices)
    if not groups:
        return
    if forces is None or not forces.names:
        forces = _no_forces(structure.members)
    lines = [line for line in lines if not wanted.isdisjoint(line.members)]
    source = _Source(structure.members, forces, lines)
    for bar, members in groups:
        for start in range(0, len(members), _BATCH):
            yield source.batch(bar, np.array(members[start : start + _BATCH]))
