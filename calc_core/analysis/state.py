"""Combinations at equilibrium: what an analysis hands from one step to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats
from calc_core.model.loads import Combination

_BY_COLUMN = ("unknowns", "axial", "slack", "applied", "stable")


@dataclass(frozen=True, slots=True)
class State:
    """The last axis of each array runs over the combinations, but for ``tilts``."""

    combinations: tuple[Combination, ...]
    tilts: Floats  # (combinations, parts, 3): notional force per unit of weight, as in ``Parts``
    second_order: bool
    unknowns: Floats
    axial: Floats  # (elements, combinations): the forces that soften the frame
    slack: Bools  # (elements, combinations)
    applied: Floats  # (nodes, 3, combinations)
    stable: Bools

    @staticmethod
    def at_rest(
        combinations: Sequence[Combination], tilts: Floats, mesh: Mesh, *, unknowns: int
    ) -> "State":
        count = len(combinations)
        return State(
            combinations=tuple(combinations),
            tilts=tilts,
            second_order=False,
            unknowns=np.zeros((unknowns, count)),
            axial=np.zeros((len(mesh), count)),
            slack=np.zeros((len(mesh), count), dtype=bool),
            applied=np.zeros((len(mesh.points), 3, count)),
            stable=np.ones(count, dtype=bool),
        )

    def copy(self) -> "State":
        return replace(self, **{name: getattr(self, name).copy() for name in _BY_COLUMN})

    def followed_by(self, other: "State") -> "State":
        return State(
            self.combinations + other.combinations,
            np.concatenate([self.tilts, other.tilts]),
            self.second_order,
            *(np.concatenate([getattr(self, n), getattr(other, n)], axis=-1) for n in _BY_COLUMN),
        )

    def first(self, count: int) -> "State":
        """Only its first combinations."""
        arrays = (getattr(self, name)[..., :count] for name in _BY_COLUMN)
        return State(self.combinations[:count], self.tilts[:count], self.second_order, *arrays)
