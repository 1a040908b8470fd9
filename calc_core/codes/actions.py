"""What the rules for combining loads work on."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calc_core.model.loads import Action, LoadCase

Factors = dict[int, float]
"""The factor on each load case of a combination, by index."""

_DOWNWARD = 0.999  # of the sizes of a case's forces


@dataclass(frozen=True)
class Actions:
    """The load cases that hold any load."""

    cases: Sequence[LoadCase]

    @property
    def uneven(self) -> bool:
        """Whether live load may relieve what permanent load stresses, as it does from an overhang.

        Otherwise both cover the same floors, and the heaviest and lightest loadings govern.
        """
        weights = self.of(Action.PERMANENT, Action.LIVE, Action.ROOF, Action.SNOW, Action.OTHER)
        return not all(self.cases[k].blanket or any(self.cases[k].self_weight) for k in weights)

    def of(self, *actions: Action) -> list[int]:
        """The cases of some kinds, roof suction and derived cases apart."""
        return [
            index
            for index, case in enumerate(self.cases)
            if case.action in actions and not (case.is_empty or case.uplift or case.derived)
        ]

    def downward(self, action: Action) -> list[int]:
        return [index for index in self.of(action) if not _is_askew(self.cases[index])]

    def weight(self, action: Action) -> float:
        """The downward force of the cases of a kind, once it is all on the frame."""
        cases = [self.cases[index] for index in self.of(action)]
        lines = [load for case in cases for load in case.line_loads]
        spread = sum((q.at_start[2] + q.at_end[2]) * (q.end - q.start) / 2 for q in lines)
        spread += sum(load.force[2] for case in cases for load in case.point_loads)
        return -spread - sum(load.force[2] for case in cases for load in case.node_loads)

    def alternatives(self, action: Action) -> list[list[int]]:
        """Cases that never act together, as winds from different directions."""
        return [[index] for index in self.of(action)]

    def together(self, *actions: Action) -> list[list[int]]:
        """All these cases. Those that do more than press down may cancel one another, so the rest
        also act without them, and with one of them at a time.
        """
        every = self.of(*actions)
        askew = [k for k in self._loose(actions) if _is_askew(self.cases[k])]
        chosen = [askew, [], *([k] for k in askew)]
        return _distinct([k for k in every if k in own or k not in askew] for own in chosen)

    def patterns(self, *actions: Action) -> list[list[int]]:
        """Cases that act together and, where they may be alternatives, each by itself."""
        every, loose = self.of(*actions), self._loose(actions)
        singly = [[k for k in every if k == one or k not in loose] for one in loose]
        return _distinct(self.together(*actions) + singly)

    def lifting(self) -> list[list[int]]:
        """Each wind with the suction on the roof."""
        suction = [k for k, case in enumerate(self.cases) if case.uplift and not case.is_empty]
        winds = self.alternatives(Action.WIND) or [[]]
        return [wind + suction for wind in winds if wind + suction]

    def _loose(self, actions: Iterable[Action]) -> list[int]:
        return self.of(*{Action.LIVE, Action.OTHER} & set(actions))


def _distinct(groups: Iterable[list[int]]) -> list[list[int]]:
    return list({tuple(group): group for group in groups if group}.values())


def _is_askew(case: LoadCase) -> bool:
    if case.blanket:
        return False
    forces = [case.self_weight, *(load.force for load in case.node_loads)]
    forces += [load.force for load in case.point_loads]
    forces += [end for load in case.line_loads for end in (load.at_start, load.at_end)]
    total = sum(math.hypot(*force) for force in forces)
    return -sum(z for _, _, z in forces) <= _DOWNWARD * total or bool(case.thermal_loads)
