"""Points so near one another that they are one brace, as a purlin beside the end of a tie."""

from dataclasses import dataclass

import numpy as np

from calc_core.analysis.ragged import greatest
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.bracing.layout.lines import Layout

_NEAR = 0.6  # m
_SHARE = 0.35  # of the longer bay beside the two


@dataclass(frozen=True, slots=True)
class Pairs:
    """A lesser station is no point of its own. The line's bending ties it to the chief one."""

    plane: Ints
    lesser: Ints
    chief: Ints
    bay: Floats  # the length of line that keeps the stretch between them from turning

    def links(self, layout: Layout, hinged: Bools) -> tuple[Bools, Floats]:
        """For the chiefs that are ``hinged``: their lesser stations, and springs (planes, elements)
        against the turning of each element between the two.
        """
        lesser, springs = np.zeros_like(hinged), np.zeros((2, len(layout.mesh)))
        for k in np.flatnonzero(hinged[self.plane, self.chief]).tolist():
            plane, pair = self.plane[k], sorted((self.lesser[k], self.chief[k]))
            elements = layout.order[slice(*(pair - layout.line[pair]))]
            springs[plane, elements] = 3 * layout.mesh.ei[plane, elements] / self.bay[k]
            lesser[plane, pair[0] : pair[1] + 1] = True
        return lesser, springs


def find_pairs(layout: Layout, given: Bools, tested: Bools) -> Pairs:
    """The chief is a point that is given, or else one that lacing meets most squarely."""
    lacing = layout.is_lacing[layout.arm_member[layout.arm]]
    found = []
    for plane, active in enumerate(given | tested):
        before, after = layout.neighbours(active)
        gap = layout.gap_to(after, np.inf)
        beside = np.maximum(layout.gap_to(before), layout.gap_to(after)[after])
        laced = greatest(layout.station, layout.square[plane] * lacing, len(layout))
        rank = 2 * given[plane] + laced - 0.1 * layout.is_end
        lost, chiefs = set[int](), set[int]()
        for a in np.flatnonzero(active & (gap < np.minimum(_NEAR, _SHARE * beside))).tolist():
            b = int(after[a])
            lesser, chief = (a, b) if rank[a] < rank[b] else (b, a)
            if tested[plane, lesser] and not lost & {a, b} and lesser not in chiefs:
                lost.add(lesser)
                chiefs.add(chief)
                found.append((plane, lesser, chief, beside[a]))
    table = np.array(found).reshape(-1, 4).T
    planes, lessers, leaders = table[:3].astype(np.intp)
    return Pairs(planes, lessers, leaders, table[3])
