"""Concrete members in batches, so that a section is worked out once for all that share it."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Bools, Ints
from calc_core.checks.concrete import questions
from calc_core.checks.concrete.bars.cage import Cage, joined, stated_cage
from calc_core.checks.concrete.bars.drawn import Drawing, Drawn
from calc_core.checks.concrete.cuts import Cuts, cuts_at, cuts_of, turn_of
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.concrete.kind import NO_FLANGE, Flange, Kind
from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.concrete.section.outline import UP
from calc_core.checks.concrete.slices import Slice, cuts_in, depth_of, slices_of
from calc_core.model.member import Member
from calc_core.ragged import firsts
from calc_core.results import Findings


@dataclass(frozen=True, eq=False)
class Batch:
    kind: Kind
    cage: Cage
    cuts: Cuts
    as_beams: bool
    as_columns: bool
    incomplete: frozenset[int] = frozenset()  # members whose drawn bars were set aside


def batches(
    joints: Joints,
    members: Ints,
    forces: Diagrams,
    ways: tuple[Bools, Bools],
    flanges: Mapping[int, Flange],
    options: ConcreteOptions,
    findings: Findings,
) -> Iterator[Batch]:
    """``ways`` marks, by member, those that are checked as beams and as columns.

    Bars that are stated override drawn ones. A beam that tapers is in a batch for each section.
    """
    structure = joints.structure
    groups: defaultdict[tuple[Kind, bool, bool], list[int]] = defaultdict(list)
    for index in members.tolist():
        kind = _kind(structure.members[index], flanges.get(index, NO_FLANGE), options)
        groups[kind, bool(ways[0][index]), bool(ways[1][index])].append(index)
    drawing = Drawing(structure.rebars) if structure.rebars else None
    for (found, as_beams, as_columns), own in groups.items():
        kind = _known(found)
        stated = stated_cage(kind.stated, kind.web, cover=kind.cover)
        plain, incomplete, cages = [], set(), {}
        for index in own:
            member = structure.members[index]
            drawn = Drawn(kind, joints, index, drawing) if drawing else None
            if drawn and drawn.has_tendons and not member.concrete.prestress_stated:
                findings.members[index].unchecked = questions.seems_prestressed()
            elif drawn is None or stated.bottom or stated.top or kind.stated.as_needed:
                plain.append(index)
            elif drawn.cage and not member.parts and drawn.is_complete(stirrups=not stated.hoops):
                cages[index] = drawn.cage
            else:
                plain.append(index)
                incomplete |= {index} if drawn.cage else set()
        for chosen in _together(cages, alone=as_columns):
            cage = joined([cages[index] for index in chosen], stated.hoops)
            assert cage.x is not None
            first = firsts(np.array([len(cages[index].places) for index in chosen]))
            cuts = cuts_at(forces, np.array(chosen), first, cage.x, kind.turn)
            yield Batch(kind, cage, cuts, as_beams, as_columns)
        if even := [index for index in plain if not structure.members[index].parts]:
            cuts = cuts_of(forces, np.array(even), kind.turn)
            yield Batch(kind, stated, cuts, as_beams, as_columns, frozenset(incomplete))
        if tapered := {i: structure.members[i] for i in plain if structure.members[i].parts}:
            for batch in _in_slices(kind, tapered, forces, pressed=as_columns):
                yield replace(batch, incomplete=frozenset(incomplete))


def _together(cages: Mapping[int, Cage], *, alone: bool) -> list[list[int]]:
    """Beams whose drawn bars are of the same steels. Each column has its own surface."""
    found: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, cage in cages.items():
        found[index if alone else (cage.fyk, cage.fywk)].append(index)
    return list(found.values())


def _in_slices(
    kind: Kind, members: Mapping[int, Member], forces: Diagrams, *, pressed: bool
) -> Iterator[Batch]:
    """A stated effective depth is the deepest slice's. As a column, it has its slightest one."""
    groups: defaultdict[Kind, dict[int, list[Slice]]] = defaultdict(dict)
    slightest: defaultdict[Kind, list[int]] = defaultdict(list)
    for index, member in members.items():
        slices = slices_of(member)
        deepest = max(depth_of(member, s) for part in member.parts for s in (part.first, part.last))
        for section, own in slices.items():
            d, depth = kind.effective_depth, depth_of(member, section)
            d = d and max(d - deepest + depth, depth / 2)
            groups[_known(replace(kind, section=section, effective_depth=d))][index] = own
        slightest[replace(kind, section=next(iter(slices)))].append(index)
    for each, sliced in groups.items():
        cage = stated_cage(each.stated, each.web, cover=each.cover)
        cuts = cuts_in(forces, sliced, each.turn, d=float(each.web.size[UP]) - each.c1())
        yield Batch(each, cage, cuts, as_beams=True, as_columns=False)
    for each, whole in slightest.items() if pressed else ():
        cage = stated_cage(each.stated, each.web, cover=each.cover)
        cuts = cuts_of(forces, np.array(whole), each.turn)
        yield Batch(each, cage, cuts, as_beams=False, as_columns=True)


@lru_cache(maxsize=512)
def _known(kind: Kind) -> Kind:
    """An equal one that has already worked out its outline, as in an earlier reading."""
    return kind


def _kind(member: Member, flange: Flange, options: ConcreteOptions) -> Kind:
    assert member.section is not None
    return Kind(
        section=member.section,
        material=member.material,
        turn=turn_of(member),
        stated=member.concrete.reinforcement,
        options=options,
        flange=flange,
        effective_depth=member.concrete.effective_depth,
    )
