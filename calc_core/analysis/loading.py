"""Combinations as loads on the nodes and elements of a frame."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc_core.analysis.elements import Elements
from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.segments import cut_segments
from calc_core.analysis.shapes import products
from calc_core.analysis.statics import Statics, simply_supported
from calc_core.arrays import Floats
from calc_core.model.loads import Action, Combination, LimitState, LoadCase
from calc_core.model.structure import Structure

_LIVE = (Action.LIVE, Action.OTHER)


@dataclass(frozen=True, slots=True)
class Loads:
    """The last axis of each array runs over combinations."""

    factors: Floats  # (cases, combinations)
    statics: Statics
    full: Floats  # on the full vector of freedoms
    stretch: Floats  # (elements, combinations): lengthening by heat


def each_case(cases: Sequence[LoadCase]) -> tuple[Combination, ...]:
    """A combination for each load case on its own."""
    return tuple(
        Combination(case.name, LimitState.SERVICE, ((number, 1.0),))
        for number, case in enumerate(cases)
    )


def live_alone(structure: Structure) -> list[Combination]:
    """Each live case, and the whole of those that act together in each service combination."""
    cases = structure.cases
    groups = [
        (k,) for k, case in enumerate(cases) if case.action is Action.LIVE and not case.derived
    ] + [
        tuple(sorted(k for k, factor in c.factors if factor and cases[k].action in _LIVE))
        for c in structure.combinations
        if c.limit_state is LimitState.SERVICE
    ]
    return [
        Combination(
            " + ".join(cases[k].name for k in group),
            LimitState.SERVICE,
            tuple((k, 1.0) for k in group),
        )
        for group in dict.fromkeys(groups)
        if group
    ]


def factor_table(combinations: Sequence[Combination], cases: int) -> Floats:
    """(cases, combinations)."""
    factors = np.zeros((cases, len(combinations)))
    for column, combination in enumerate(combinations):
        for case, factor in combination.factors:
            factors[case, column] += factor
    return factors


class Loading:
    """The load cases of a frame, ready to be combined."""

    def __init__(self, mesh: Mesh, freedoms: Freedoms, cases: Sequence[LoadCase]) -> None:
        self._mesh, self._freedoms, self._cases = mesh, freedoms, len(cases)
        self.segments = segments = cut_segments(mesh, cases)
        values, slopes, which = products(
            segments.start, segments.start + segments.width, with_cubics=True
        )
        self._weights = [w[which] * segments.flexible[:, None, None] for w in (values, slopes)]

    def combine(self, combinations: Sequence[Combination], tilts: Floats | None = None) -> Loads:
        """``tilts`` (combinations, nodes, 3) is the notional force per unit of weight."""
        factors = factor_table(combinations, self._cases)
        mesh, nodal = self._mesh, 6 * len(self._mesh.points)
        statics = simply_supported(mesh, self.segments, factors)
        full = self._freedoms.ends.T @ statics.end_loads.reshape(12 * len(mesh), len(combinations))
        full[:nodal] += self.segments.node @ factors
        if tilts is not None:
            on_nodes = full[:nodal].reshape(len(mesh.points), 6, len(combinations))
            on_nodes[:, :3] += np.maximum(-on_nodes[:, 2:3], 0.0) * tilts.transpose(1, 2, 0)
        stretch = (self.segments.heat @ factors) * (mesh.expansion * mesh.length)[:, None]
        return Loads(factors, statics, full, stretch)

    def bends(self, elements: Elements, statics: Statics) -> Floats:
        """(2, elements, shapes, combinations): the curvature's work on each shape of moment."""
        element, total = self.segments.element, self.segments.total
        parts = []
        for plane, moment in enumerate(statics.moment):
            weights = self._weights[0] * elements.bending[plane, element, None, None]
            weights += self._weights[1] * elements.shearing[plane, element, None, None]
            work = weights @ moment
            summed = total @ work.reshape(len(element), work.shape[1] * work.shape[2])
            parts.append(summed.reshape(len(self._mesh), *work.shape[1:]))
        return np.stack(parts)
