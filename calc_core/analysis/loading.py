"""Combinations as loads on the nodes and elements of a frame."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc_core.analysis.by_case import ByCase
from calc_core.analysis.elements import Bends, Elements
from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.segments import cut_segments
from calc_core.analysis.shapes import products
from calc_core.analysis.statics import Statics, each, simply_supported
from calc_core.arrays import Floats, Ints
from calc_core.model.loads import Action, Combination, LimitState, LoadCase
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from calc_core.ragged import slices

_LIVE = (Action.LIVE, Action.OTHER)
_AT_ONCE = 100_000  # segments times load cases


@dataclass(frozen=True, slots=True)
class Loads:
    """The last axis of each array runs over combinations."""

    factors: Floats  # (cases, combinations)
    end_loads: Floats  # see ``Statics``
    full: Floats  # on the full vector of freedoms
    stretch: Floats  # (elements, combinations): lengthening by heat


class Bending(NamedTuple):
    """The ``Bends`` of every load case."""

    ends: ByCase
    loaded: tuple[Ints, Ints]
    waves: ByCase

    def under(self, loads: Loads) -> Bends:
        ends, waves = (each.combined(loads.factors) for each in (self.ends, self.waves))
        return Bends(ends, self.loaded, waves)


class _Tables(NamedTuple):
    """The fields of ``Statics``; then those of ``Bends``, per unit of each flexibility."""

    axial: ByCase
    torque: ByCase
    moment: ByCase
    end_loads: ByCase
    bent_ends: ByCase
    bent_waves: ByCase
    sheared_ends: ByCase
    sheared_waves: ByCase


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


def wind_alone(structure: Structure) -> list[Combination]:
    """The wind of each service combination, if there are purlins for it to lift."""
    cases = structure.cases
    if not any(member.role is Role.PURLIN for member in structure.members):
        return []
    winds = (
        tuple((k, factor) for k, factor in c.factors if cases[k].action is Action.WIND)
        for c in structure.combinations
        if c.limit_state is LimitState.SERVICE
    )
    return [
        Combination(" + ".join(cases[k].name for k, _ in wind), LimitState.SERVICE, wind)
        for wind in dict.fromkeys(winds)
        if wind
    ]


def factor_table(combinations: Sequence[Combination], cases: int) -> Floats:
    """(cases, combinations)."""
    factors = np.zeros((cases, len(combinations)))
    for column, combination in enumerate(combinations):
        for case, factor in combination.factors:
            factors[case, column] += factor
    return factors


class Loading:
    """The load cases of a frame. The statics of each are worked out once, and then combined."""

    def __init__(self, mesh: Mesh, freedoms: Freedoms, cases: Sequence[LoadCase]) -> None:
        self._mesh, self._to_nodes, self.cases = mesh, freedoms.ends.T, cases
        self.segments = segments = cut_segments(mesh, cases)
        self._products = products(segments.start, segments.start + segments.width, with_cubics=True)
        element, plane = np.nonzero(segments.loaded.T)
        self._loaded = plane, element
        alone, batch = np.eye(len(cases)), _AT_ONCE // max(len(segments), 1)
        parts = [self._tables(alone[:, some]) for some in slices(len(cases), batch) or [slice(0)]]
        self._of = _Tables(*map(ByCase.joined, zip(*parts, strict=True)))

    def combine(self, combinations: Sequence[Combination], tilts: Floats | None = None) -> Loads:
        """``tilts`` (combinations, nodes, 3) is the notional force per unit of weight."""
        factors = factor_table(combinations, len(self.cases))
        mesh, nodal = self._mesh, 6 * len(self._mesh.points)
        end_loads = self._of.end_loads.combined(factors)
        full = self._to_nodes @ end_loads.reshape(12 * len(mesh), len(combinations))
        full[:nodal] += self.segments.node @ factors
        if tilts is not None:
            on_nodes = full[:nodal].reshape(len(mesh.points), 6, len(combinations))
            on_nodes[:, :3] += np.maximum(-on_nodes[:, 2:3], 0.0) * tilts.transpose(1, 2, 0)
        stretch = (self.segments.heat @ factors) * (mesh.expansion * mesh.length)[:, None]
        return Loads(factors, end_loads, full, stretch)

    def statics(self, loads: Loads) -> Statics:
        tables = self._of.axial, self._of.torque, self._of.moment
        axial, torque, moment = (table.combined(loads.factors) for table in tables)
        return Statics(axial, torque, moment, loads.end_loads)

    def bending(self, elements: Elements) -> Bending:
        bent, sheared, of = elements.bending, elements.shearing, self._of
        ends = of.bent_ends.times(bent).plus(of.sheared_ends.times(sheared))
        waves = of.bent_waves.times(bent[self._loaded])
        return Bending(
            ends, self._loaded, waves.plus(of.sheared_waves.times(sheared[self._loaded]))
        )

    def _tables(self, factors: Floats) -> _Tables:
        segments, count = self.segments, len(self._mesh)
        statics = simply_supported(self._mesh, segments, factors)
        arrays = [statics.axial, statics.torque, statics.moment, statics.end_loads]
        *weights, which = self._products
        moment = statics.moment * segments.flexible[:, None, None]
        for weight in weights:
            work = weight[which] @ moment
            flat = work.reshape(2, len(segments), math.prod(work.shape[2:]))
            summed = each(segments.total, flat).reshape(2, count, *work.shape[2:])
            arrays += [summed[:, :, :2], summed[self._loaded][:, 2:]]
        return _Tables(*map(ByCase.of, arrays))
