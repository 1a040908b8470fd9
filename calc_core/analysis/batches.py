"""Combinations in batches that bound the memory, and what each batch does to the elements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.analysis.elements import Bends, Elements, Tangent
from calc_core.analysis.loading import Loading, Loads, each_case
from calc_core.analysis.parts import Parts
from calc_core.analysis.staging import Staging
from calc_core.analysis.state import State
from calc_core.arrays import Floats
from calc_core.model.loads import Combination
from calc_core.ragged import slices

_AT_ONCE, _WIDE = 400_000, 24  # a batch holds so many segments times combinations, or is so wide


@dataclass(frozen=True, slots=True)
class Batch:
    part: slice  # of the combinations
    elements: Elements
    loads: Loads
    bends: Bends

    def tangent(self, state: State) -> Tangent:
        if not state.second_order:
            return self.elements.elastic
        return self.elements.tangent(state.axial[:, self.part] * state.stable[self.part])

    def locked(self, tangent: Tangent) -> Floats:
        """The forces in the elements while the nodes stay put."""
        return self.elements.locked_forces(
            tangent, end_loads=self.loads.end_loads, stretch=self.loads.stretch, bends=self.bends
        )


class Loaded:
    """Elements of one stiffness under load cases."""

    def __init__(
        self, elements: Elements, loading: Loading, staging: Staging | None, parts: Parts
    ) -> None:
        self._elements, self._loading, self._staging = elements, loading, staging
        self._parts, self._bending = parts, loading.bending(elements)
        self.alone: Floats | None = None  # (unknowns, cases), once each has been solved by itself

    def batches(
        self, combinations: Sequence[Combination], tilts: Floats | None = None
    ) -> Iterator[Batch]:
        most = max(_WIDE, _AT_ONCE // max(len(self._loading.segments), 1))
        for part in slices(len(combinations), most):
            leans = self._parts.leans(tilts[part]) if tilts is not None and tilts.any() else None
            loads = self._loading.combine(combinations[part], leans)
            bends = self._bending.under(loads)
            if self._staging is not None:
                bends.ends[:] += self._kinks @ loads.factors[list(self._staging.cases)]
            yield Batch(part, self._elements, loads, bends)

    def on_unknowns(self) -> tuple[Floats, Floats]:
        """(unknowns, cases): the load of each case. And the size of each."""
        freedoms, cases = self._elements.freedoms, each_case(self._loading.cases)
        found, totals = np.zeros((len(freedoms), len(cases))), np.zeros(len(cases))
        for batch in self.batches(cases):
            locked, full = batch.locked(self._elements.elastic), batch.loads.full
            carried = freedoms.full_strains[: len(locked)].T @ locked
            found[:, batch.part] = freedoms.expand.T @ (full - carried)
            totals[batch.part] = np.abs(full).sum(axis=0) + np.abs(locked).max(axis=0)
        return found, totals

    @cached_property
    def _kinks(self) -> Floats:
        assert self._staging is not None
        alone = each_case(self._loading.cases)
        loads = self._loading.combine([alone[case] for case in self._staging.cases])
        return self._staging.kinks(self._elements, loads, self._bending.under(loads))
