"""γz and α in each direction and combination, with amplified and second-order results beside."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Floats
from calc_core.checks.precast.beams import secant_share
from calc_core.checks.precast.building import Building, Sway
from calc_core.checks.precast.prepare import Prepared
from calc_core.checks.precast.pushes import DesignPush, ultimate_combinations
from calc_core.codes import nbr6118, nbr9062
from calc_core.model.loads import Combination
from calc_core.model.member import Role
from calc_core.model.structure import Structure


@dataclass(frozen=True, slots=True)
class Outcome:
    design: DesignPush
    sway: Sway
    row: dict[str, Any]


class Overall:
    """One frame holds the structure's load cases and, after them, a case for each push.

    If ``compared``, each row also gets α and the results of a second-order analysis.
    """

    def __init__(
        self,
        building: Building,
        prepared: Prepared,
        pushes: list[DesignPush],
        *,
        compared: bool = True,
    ) -> None:
        self._building, self._pushes = building, pushes
        self._share = prepared.options.amplification
        self._first = len(building.structure.cases)
        cases = [*building.structure.cases, *(each.push.case for each in pushes)]
        self._frame = building.frame(cases, staging=prepared.staging)
        self._alone = each_case(cases)[self._first :]
        self.outcomes = self._outcomes(compared)

    def governing(self) -> list[Outcome]:
        """The worst along each axis. Among mechanisms, that is the heaviest."""
        return [
            max(own, key=lambda each: (round(each.sway.ratio, 9), each.row["vertical_load"]))
            for axis in self._building.axes
            if (own := [each for each in self.outcomes if each.design.push.axis == axis])
        ]

    def reactions(self, outcomes: list[Outcome]) -> Floats:
        """(outcomes, supports, 6), under their horizontal loads alone."""
        numbers = {id(each): number for number, each in enumerate(self.outcomes)}
        return self._frame.solution(
            self._frame.first_order([self._alone[numbers[id(each)]] for each in outcomes])
        ).reactions

    def amplified(self) -> Diagrams | None:
        """First-order forces with the horizontal loads amplified. None if some γz forbids it."""
        factors = [each.row["amplification"] for each in self.outcomes]
        if None in factors:
            return None
        pushed = {each.combination for each in self._pushes}
        plain = [c for c in ultimate_combinations(self._building.structure) if c not in pushed]
        varied = [
            self._with_push(number, sense * factor)
            for number, factor in enumerate(factors)
            for sense in ((1, -1) if self._pushes[number].least else (1,))
        ]
        return self._frame.solution(self._frame.first_order(plain + varied)).diagrams

    def _with_push(self, number: int, factor: float) -> Combination:
        """The combination, with its push acting ``factor`` times in all."""
        each = self._pushes[number]
        term = (self._first + number, factor if each.least else factor - 1)
        return replace(each.combination, factors=(*each.combination.factors, term))

    def _outcomes(self, compared: bool) -> list[Outcome]:
        building, frame, pushes = self._building, self._frame, [e.push for e in self._pushes]

        def sways(on: Frame) -> list[Sway]:
            return building.measure(on, on.first_order(self._alone), pushes)

        first = sways(frame)
        found = [Outcome(d, s, self._row(d, s)) for d, s in zip(self._pushes, first, strict=True)]
        if not compared:
            return found
        whole = frame.first_order([self._with_push(k, 1.0) for k in range(len(pushes))])
        second = building.measure(frame, frame.verified(frame.second_order(whole)), pushes)
        gross = np.array(list(map(secant_share, building.structure.members)))
        uncracked = sways(frame.with_factors(gross, gross))
        for each, two, three in zip(found, second, uncracked, strict=True):
            each.row.update(self._beside(each.design, each.sway, two, three))
        return found

    def _row(self, design: DesignPush, sway: Sway) -> dict[str, Any]:
        vertical = float(design.push.weights[sway.heights > 1e-6].sum())
        return {
            "direction": design.push.axis,
            "combination": design.combination.name,
            "gamma_z": sway.gamma_z,
            "gamma_z_class": nbr6118.gamma_z_class(sway.gamma_z),
            "vertical_load": vertical,
            "horizontal_load": design.own_load,
            "least_horizontal_load": nbr9062.LEAST_HORIZONTAL * vertical,
            "least_governs": design.least,
            "overturning_moment": sway.m1,
            "added_moment": sway.delta_m,
            "top_sway": self._top(sway),
            "amplification": nbr6118.amplification(sway.gamma_z, share=self._share),
        }

    def _beside(
        self, design: DesignPush, first: Sway, second: Sway, uncracked: Sway
    ) -> dict[str, float | None]:
        return {
            "second_order_ratio": 1 + second.ratio,
            "second_order_top_sway": self._top(replace(second, part=first.part)),
            "alpha": self._alpha(design, uncracked),
        }

    def _top(self, sway: Sway) -> float | None:
        floors = self._building.floors(sway)
        return floors[-1][1] if floors and math.isfinite(sway.delta_m) else None

    def _alpha(self, design: DesignPush, sway: Sway) -> float | None:
        top = self._top(sway)
        if top is None or top <= 0:
            return None
        level = self._building.structure.levels[self._building.floors(sway)[-1][0]]
        height = float(np.median(sway.heights[[n for n in level.nodes if sway.part[n]]]))
        forces, heights = design.push.forces[sway.part], sway.heights[sway.part]
        ei = nbr6118.cantilever_stiffness(forces=forces, heights=heights, top=height, sway=top)
        nk = float(design.characteristic[sway.part][heights > 1e-6].sum())
        return nbr6118.instability_parameter(height=height, nk=nk, ei=ei) if ei > 0 else None


def alpha_limit(structure: Structure) -> float:
    roles = {member.role for member in structure.members}
    return nbr6118.instability_limit(
        len(structure.levels) - 1, frames=Role.COLUMN in roles, walls=Role.WALL in roles
    )
