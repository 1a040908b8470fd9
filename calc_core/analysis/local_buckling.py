"""Members that buckle by themselves, so that they can fail and the rest still be checked."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame, State
from calc_core.analysis.notional import weights
from calc_core.analysis.solution import Buckling

_MOST_ROUNDS = 6
_MINOR = 0.25  # of the weight of their part: columns that carry more are the building


def buckled_alone(frame: Frame, state: State, least: Buckling | None) -> list[Buckling]:
    """The modes that lie below the loads, if the structure stands once their members are kept
    straight. If it is the frame that buckles, there are none.
    """
    mesh, found, members = frame.mesh, list[Buckling](), set[int]()
    names = [combination.name for combination in state.combinations]
    part = frame.parts.of[mesh.nodes[:, 0]]
    while least is not None and least.factor < 1:
        column = names.index(least.combination)
        alone = np.asarray(frame.elements.tangent(state.axial).buckled.any(axis=1))
        own = {*least.members, *mesh.members_of(alone)} - members
        chosen = np.isin(mesh.member, list(own))
        columns = chosen & ~alone & (np.abs(mesh.axes[:, 0, 2]) > 0.87)
        first = np.unique(mesh.member[columns], return_index=True)[1]
        weight = frame.parts.summed(weights(state))[np.unique(part[chosen]), column].sum()
        carried = -state.axial[columns, column][first].sum()
        members |= own
        in_part = np.unique(mesh.member[np.isin(part, part[chosen])])
        if not own or carried > _MINOR * weight or len(found) == _MOST_ROUNDS:
            return []
        if 2 * np.isin(in_part, list(members)).sum() >= len(in_part):
            return []
        found.append(replace(least, members=tuple(sorted(own))))
        frame = frame.kept_straight(members)
        state = replace(state, axial=state.axial * frame.softened[:, None])
        least = frame.buckling(state)
    return found
