"""Members that buckle by themselves, so that they can fail and the rest still be checked."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.notional import weights
from calc_core.analysis.solution import Buckling
from calc_core.analysis.state import State
from calc_core.arrays import Ints

_MOST_ROUNDS = 6
_MINOR = 0.25  # of the weight of their part: columns that carry more are the building
_GAIN = 1.15  # kept straight, a post that sways by itself takes 12/π² times the load, a strut more


def buckled_alone(frame: Frame, state: State, least: Buckling | None) -> list[Buckling]:
    """The modes that lie below the loads, if the structure stands once their members are kept
    straight. If it is the frame that buckles, there are none.
    """
    mesh, found, members = frame.mesh, list[Buckling](), set[int]()
    names = [combination.name for combination in state.combinations]
    part = frame.parts.of[mesh.nodes[:, 0]]
    bar = _bars(frame)
    while least is not None and least.factor < 1:
        column = names.index(least.combination)
        alone = np.asarray(frame.elements.tangent(state.axial).buckled.any(axis=1))
        own = {*least.members, *mesh.members_of(alone)} - members
        chosen = np.isin(mesh.member, list(own))
        columns = chosen & ~alone & (np.abs(mesh.axes[:, 0, 2]) > 0.87)
        first = np.unique(bar[columns], return_index=True)[1]
        weight = frame.parts.summed(weights(state))[np.unique(part[chosen]), column].sum()
        carried = -state.axial[columns, column][first].sum()
        members |= own
        in_part = np.unique(bar[np.isin(part, part[chosen])])
        if not own or carried > _MINOR * weight or len(found) == _MOST_ROUNDS:
            return []
        if 2 * np.isin(in_part, bar[np.isin(mesh.member, list(members))]).sum() >= len(in_part):
            return []
        found.append(replace(least, members=tuple(sorted(own))))
        frame = frame.kept_straight(members)
        state = replace(state, axial=state.axial * frame.softened[:, None])
        least = frame.buckling(state)
    return [] if least and any(_still_sways(mode, least) for mode in found) else found


def _bars(frame: Frame) -> Ints:
    """(elements,): the member of each, where members that share a run count as one."""
    member = frame.mesh.member
    least = np.full(len(member), len(frame.structure.members))
    np.minimum.at(least, frame.runs, member)
    bar = np.arange(len(frame.structure.members))
    np.minimum.at(bar, member, least[frame.runs])
    return bar[member]


def _still_sways(before: Buckling, after: Buckling) -> bool:
    """Whether keeping its members straight did little for a mode: then it is the frame's."""
    return after.factor < _GAIN * before.factor and set(after.members) <= set(before.members)
