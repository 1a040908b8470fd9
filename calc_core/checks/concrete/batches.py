"""Concrete members in batches, so that a section is worked out once for all that share it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Bools, Ints
from calc_core.checks.concrete import questions
from calc_core.checks.concrete.bars.cage import Cage, stated_cage
from calc_core.checks.concrete.bars.drawn import Drawing, Drawn
from calc_core.checks.concrete.cuts import Cuts, cuts_at, cuts_of, turn_of
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.concrete.kind import NO_FLANGE, Flange, Kind
from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.model.member import Member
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

    A member with drawn bars is a batch of its own. Bars that are stated override drawn ones.
    """
    structure = joints.structure
    groups: defaultdict[tuple[Kind, bool, bool], list[int]] = defaultdict(list)
    for index in members.tolist():
        kind = _kind(structure.members[index], flanges.get(index, NO_FLANGE), options)
        groups[kind, bool(ways[0][index]), bool(ways[1][index])].append(index)
    drawing = Drawing(structure.rebars) if structure.rebars else None
    for (kind, as_beams, as_columns), own in groups.items():
        stated = stated_cage(kind.stated, kind.web, cover=kind.cover)
        plain, incomplete = [], set()
        for index in own:
            drawn = Drawn(kind, joints, index, drawing) if drawing else None
            if (
                drawn
                and drawn.has_tendons
                and not structure.members[index].concrete.prestress_stated
            ):
                findings.members[index].unchecked = questions.seems_prestressed()
            elif drawn is None or stated.bottom or stated.top or kind.stated.as_needed:
                plain.append(index)
            elif drawn.cage is None or not drawn.is_complete(stirrups=stated.hoops is None):
                plain.append(index)
                incomplete |= {index} if drawn.cage else set()
            else:
                cage = replace(drawn.cage, hoops=stated.hoops or drawn.cage.hoops)
                first = np.array([0, len(drawn.x)])
                cuts = cuts_at(forces, np.array([index]), first, drawn.x, kind.turn)
                yield Batch(kind, cage, cuts, as_beams, as_columns)
        if plain:
            cuts = cuts_of(forces, np.array(plain), kind.turn)
            yield Batch(kind, stated, cuts, as_beams, as_columns, frozenset(incomplete))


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
