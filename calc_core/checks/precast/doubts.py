"""Where a set of factors for cracking is used outside the frames that it was meant for."""

from collections.abc import Iterator, Sequence

from calc_core.arrays import Floats
from calc_core.checks.precast import questions
from calc_core.checks.precast.options import PrecastOptions
from calc_core.checks.precast.restraint import Framing, restrains
from calc_core.codes.nbr6118 import LEAST_STOREYS
from calc_core.messages import Note
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure


def with_stiffness_doubts(
    structure: Structure,
    columns: Sequence[int],
    factors: Floats,
    framing: Framing,
    options: PrecastOptions,
) -> list[Member]:
    """``columns`` are the concrete ones with no stated factor. ``structure`` has its springs."""
    members = list(structure.members)
    precast = [index for index in columns if members[index].material.precast]
    for note in _of_precast(structure, factors, framing, options) if precast else ():
        for index in precast:
            members[index] = members[index].doubted(note)
    if options.factors == "uniform" and any(member.role is Role.WALL for member in members):
        note = questions.uniform_with_walls()
        for index in columns:
            members[index] = members[index].doubted(note)
    return members


def _of_precast(
    structure: Structure, factors: Floats, framing: Framing, options: PrecastOptions
) -> Iterator[Note]:
    members = structure.members
    if not options.factors_stated and 0 < len(structure.levels) - 1 < LEAST_STOREYS:
        yield questions.low_frame()
        return
    held = [[restrains(members, factors, span) for span in spans] for spans in framing.values()]
    if all(map(any, held)) and any(2 * sum(each) < len(each) for each in held):
        yield questions.few_restraints(0.7 if options.factors == "uniform" else 0.8)
