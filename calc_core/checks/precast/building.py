"""A concrete frame as a whole, and how far its weights sway under a push."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from calc_core.analysis.solution import Analyses
from calc_core.analysis.staging import Staging
from calc_core.analysis.state import State
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.precast.pushes import Push, building_axes
from calc_core.codes import nbr6118
from calc_core.geometry import frame as layout
from calc_core.geometry.groups import components
from calc_core.model.loads import LoadCase
from calc_core.model.member import Member
from calc_core.model.options import Options
from calc_core.model.structure import Level, Structure

_LOOSE = 0.05  # of a push: if mechanisms take more, the frame does not stand
_STILL = 0.01  # of the greatest sway
_PODIUM = 0.2  # of the lean of the next storey: even a cantilever's first leans a third as much
_MINOR_PART = 0.05  # of the weight of the heaviest


@dataclass(frozen=True, slots=True)
class Sway:
    """Of the part of the model that sways most for its load."""

    part: Bools  # (nodes,)
    heights: Floats  # (nodes,)
    along: Floats  # (nodes,): movement along the push
    m1: float
    delta_m: float  # infinite if it is a mechanism

    @property
    def ratio(self) -> float:
        return self.delta_m / self.m1

    @property
    def gamma_z(self) -> float:
        return max(nbr6118.gamma_z(self.delta_m, self.m1), 1.0)


class Building:
    """The structure with the stiffness of its ultimate combinations."""

    def __init__(self, structure: Structure, analyses: Analyses, options: Options) -> None:
        self.structure = replace(structure, plane_normal=analyses.plane_normal)
        self.flexural, self.axial = analyses.flexural_factors, analyses.axial_factors
        self.points = np.array(structure.nodes)
        self.shear_deformation = options.shear_deformation
        plan = layout.Frame(structure)
        self.axes = building_axes(plan.axes, analyses.plane_normal)
        self._on_levels = [np.array(level.nodes, dtype=np.intp) for level in structure.levels]
        self._parts = _parts(structure, plan)
        self._feet = np.full(self._parts.max() + 1, np.inf)
        np.minimum.at(self._feet, self._parts, self.points[:, 2])

    def frame(
        self,
        cases: Sequence[LoadCase],
        members: Sequence[Member] | None = None,
        flexural: Floats | None = None,
        staging: Staging | None = None,
    ) -> Frame:
        """The frame under other cases, and perhaps with other ends or stiffness."""
        chosen = self.structure.members if members is None else tuple(members)
        return Frame(
            replace(self.structure, members=chosen, cases=tuple(cases)),
            shear_deformation=self.shear_deformation,
            flexural=self.flexural if flexural is None else flexural,
            axial=self.axial,
            staging=staging,
        )

    def sways(
        self,
        pushes: Sequence[Push],
        members: Sequence[Member] | None = None,
        flexural: Floats | None = None,
    ) -> list[Sway]:
        cases = [push.case for push in pushes]
        frame = self.frame(cases, members, flexural)
        return self.measure(frame, frame.first_order(each_case(cases)), pushes)

    def measure(self, frame: Frame, state: State, pushes: Sequence[Push]) -> list[Sway]:
        """``state`` has a combination for each push."""
        moved = frame.displacements(state.unknowns)[: len(self.points), :2]
        loose = np.abs(frame.stiffness.tie_forces(state.unknowns)).sum(axis=0)
        found = []
        for column, push in enumerate(pushes):
            sway = self._sway(push, moved[:, :, column] @ push.direction)
            stands = state.stable[column] and loose[column] <= _LOOSE * np.abs(push.forces).sum()
            found.append(sway if stands else replace(sway, delta_m=math.inf))
        return found

    def floors(self, sway: Sway) -> list[tuple[int, float]]:
        """Each level that the part reaches, with its mean sway."""
        reached = (nodes[sway.part[nodes]] for nodes in self._on_levels)
        return [(k, float(sway.along[own].mean())) for k, own in enumerate(reached) if len(own)]

    def _datum(self, push: Push, along: Floats) -> int:
        """A floor that supports hold still, as over a basement, is the base of what is above it."""
        levels, way = self.structure.levels, np.abs(push.direction)
        held = {s.node for s in self.structure.supports if way @ np.sign(s.stiffness[:2]) > 0.5}
        for number in reversed(range(push.level + 1, len(levels) - 1)):
            if not held.isdisjoint(levels[number].nodes) and _is_still(along, levels[number]):
                return number
        return push.level

    def _sway(self, push: Push, along: Floats) -> Sway:
        """The worst from the base, and from the top of any storeys far stiffer than the next.

        Those add to the overturning moment and hardly to the sway, and so would dilute γz.
        """
        levels, base = self.structure.levels, self._datum(push, along)
        whole = self._sway_above(levels[base], push, along)
        found = [whole]
        floors = [(base, 0.0), *(floor for floor in self.floors(whole) if floor[0] > base)]
        most = 0.0  # that any storey below leans
        for (lower, moved), (upper, next_moved) in pairwise(floors):
            lean = (next_moved - moved) / (levels[upper].elevation - levels[lower].elevation)
            if lower > base and most < _PODIUM * lean:
                found.append(self._sway_above(levels[lower], push, along))
            most = max(most, abs(lean))
        return max(found, key=lambda each: each.ratio)

    def _sway_above(self, level: Level, push: Push, along: Floats) -> Sway:
        parts = self._parts

        def by_part(values: Floats) -> Floats:
            return np.bincount(parts, values, len(self._feet)).astype(float)

        on_level = np.zeros(len(parts))
        on_level[list(level.nodes)] = 1.0
        along = along - (by_part(along * on_level) / by_part(on_level).clip(1))[parts]
        heights = (self.points[:, 2] - self._feet.clip(level.elevation)[parts]).clip(0)
        m1, delta_m = by_part(push.forces * heights), by_part(push.weights * along * (heights > 0))
        weight = by_part(push.weights * (heights > 0)) * (m1 > 1e-3 * m1.max())
        counted = np.flatnonzero((weight > 0) & (weight >= _MINOR_PART * weight.max()))
        if not len(counted):
            return Sway(np.ones(len(parts), dtype=bool), heights, along, 1.0, 0.0)
        worst = counted[np.argmax(delta_m[counted] / m1[counted])]
        return Sway(parts == worst, heights, along, float(m1[worst]), float(delta_m[worst]))


def _is_still(along: Floats, level: Level) -> bool:
    return bool(np.abs(along[list(level.nodes)]).max() < _STILL * np.abs(along).max())


def _parts(structure: Structure, plan: layout.Frame) -> Ints:
    """A label for each node, shared by those that sway together. Ground beams link nothing."""
    raised = plan.nodes[plan.ends, 2].max(axis=1) > structure.levels[0].elevation + 0.5
    floors = [np.c_[floor[:-1], floor[1:]] for floor in structure.diaphragms if len(floor) > 1]
    return components(len(structure.nodes), np.concatenate([plan.ends[raised], *floors]))
