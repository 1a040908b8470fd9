"""Like members gathered into batches."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, SHEAR_MINOR, TORQUE, Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.sampling import Sampler
from calc_core.checks.spans import Line
from calc_core.checks.steel.members.demand import Batch, Demand
from calc_core.checks.steel.members.gradient import moment_gradients, reversals
from calc_core.checks.steel.members.pieces import Pieces, cut_into_pieces
from calc_core.checks.steel.members.positions import Positions
from calc_core.checks.steel.members.varying import with_equivalent_lengths
from calc_core.codes.steel.elastic import slenderness
from calc_core.codes.steel.geometry import is_monosymmetric
from calc_core.codes.steel.standard import STEMMED, Bar, Lengths
from calc_core.model.material import Material
from calc_core.model.member import MAJOR, Member, Role
from calc_core.model.section import Section, Shape
from calc_core.model.steel_details import Connected, Sheeting
from calc_core.model.structure import Structure
from calc_core.ragged import firsts, spread
from calc_core.sections.thick_plates import yield_strength

_BATCH = 400  # members at a time, which bounds the memory
_CABLE = 300  # a tie more slender than this hangs under its own weight
_OWN_WEIGHT = 1.6  # covers any load factor on it


def _by_bar(
    members: Sequence[Member], indices: Collection[int], pieces: Pieces
) -> list[tuple[Bar, list[int]]]:
    """Hashing a section is slow, so members that share the very same objects are gathered first.

    A varying member is in one group for each section that it has.
    """
    slices: defaultdict[int, dict[Section | None, None]] = defaultdict(dict)
    for piece in np.flatnonzero(pieces.varies).tolist():
        slices[int(pieces.member[piece])][pieces.sections[piece]] = None
    alike: dict[object, tuple[Section | None, list[int]]] = {}
    for index in indices:
        member = members[index]
        for section in slices.get(index, [member.section]):
            key = id(section), id(member.material), member.steel
            alike.setdefault(key, (section, []))[1].append(index)
    groups: dict[tuple[Bar, Material], list[int]] = defaultdict(list)
    for section, some in alike.values():
        material, details = members[some[0]].material, members[some[0]].steel
        if section and (fy := yield_strength(material, section)):
            groups[Bar(section, fy, material.fu or fy, details), material] += some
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


def _spans_simply(member: Member) -> bool:
    sheeted = member.role is Role.PURLIN or member.steel.sheeting is Sheeting.SCREWED
    return sheeted and not (member.ends[0][MAJOR] or member.ends[1][MAJOR])


def _known(forces: Diagrams) -> Bools:
    """Forces that are not numbers are not known."""
    if np.isfinite(forces.forces.sum() + forces.x.sum()):
        return forces.known
    finite = np.isfinite(forces.forces.sum(axis=2) + forces.x)
    return forces.known & np.logical_and.reduceat(finite, forces.first[:-1], axis=1)


class _Source:
    """Everything that batches are drawn from."""

    def __init__(self, structure: Structure, forces: Diagrams, lines: Sequence[Line]) -> None:
        members = structure.members
        self.members, self.sampler = members, Sampler(forces)
        self.known = _known(forces)
        self.pieces = with_equivalent_lengths(members, lines, cut_into_pieces(members, lines))
        self.cb = moment_gradients(self.pieces, self.sampler, self.known)
        self.positions = Positions(structure, self.pieces, self.sampler, forces, self.cb)
        self.order = np.lexsort((self.pieces.local[0], self.pieces.member))
        self.first = np.searchsorted(self.pieces.member[self.order], np.arange(len(members) + 1))

    @cached_property
    def reverses(self) -> Bools:
        return reversals(self.pieces, self.sampler)

    def _whole_line(self, own: Ints) -> Bools:
        """Whether nothing but its own two ends carries each piece's member."""
        lengths = np.array(
            [self.members[index].length for index in self.pieces.member[own].tolist()]
        )
        low, high = self.pieces.bays[0][:, own]
        return np.asarray((self.pieces.held_ends[0, own] == 2) & (high - low > 0.95 * lengths))

    def _pieces_of(self, section: Section, indices: Ints) -> tuple[Ints, Ints]:
        """The pieces of these members that have this section, and each one's place among them."""
        owner, place = spread(self.first[indices + 1] - self.first[indices])
        own = self.order[self.first[indices][owner] + place]
        kept = ~self.pieces.varies[own]
        kept[~kept] = [self.pieces.sections[piece] == section for piece in own[~kept].tolist()]
        return own[kept], owner[kept]

    def batch(self, bar: Bar, indices: Ints) -> Batch:
        members, pieces = [self.members[index] for index in indices.tolist()], self.pieces
        own, owner = self._pieces_of(bar.section, indices)
        first_piece = firsts(np.bincount(owner))
        first, x, forces = self.sampler.over(indices[owner], pieces.local[:, own])
        piece, known = spread(np.diff(first))[0], self.known[:, indices]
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
            simple_span=np.array([_spans_simply(m) for m in members])[owner]
            & self._whole_line(own),
        )
        adrift = np.logical_or.reduceat(pieces.adrift[:, own], first_piece[:-1], axis=1)
        pushed = _slacken(bar, members, demand)
        demand, on_top = self.positions.placed(demand, own, first)
        return Batch(bar, members[0].material, demand, adrift, pushed, on_top)


def batches(
    structure: Structure, forces: Diagrams | None, lines: Sequence[Line], indices: Collection[int]
) -> Iterator[Batch]:
    """The members named, each of which is on one of the lines, if their yield stress is known."""
    if not (wanted := set(indices)):
        return
    if forces is None or not forces.names:
        forces = _no_forces(structure.members)
    lines = [line for line in lines if not wanted.isdisjoint(line.members)]
    source = _Source(structure, forces, lines)
    for bar, members in _by_bar(structure.members, indices, source.pieces):
        for start in range(0, len(members), _BATCH):
            yield source.batch(bar, np.array(members[start : start + _BATCH]))
