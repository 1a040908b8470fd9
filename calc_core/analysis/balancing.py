"""One batch of a state, brought to equilibrium."""

from dataclasses import dataclass

import numpy as np

from calc_core.analysis.batches import Batch
from calc_core.analysis.equilibrium import minimise
from calc_core.analysis.settling import FINE, settle
from calc_core.analysis.state import State
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats

_NOISE = 1e-7  # of the greatest load: an axial force under it is rounding


@dataclass(frozen=True, slots=True)
class Balancing:
    """It changes the state in place."""

    stiffness: Stiffness
    state: State
    batch: Batch
    softened: Bools  # (elements,): by their axial force
    fallen: Bools  # (elements, the batch's combinations): they neither buckle nor go slack

    def to_first_order(self, alone: Floats | None) -> None:
        """``alone`` are the unknowns under each load case, if they add up."""
        state, part, loads = self.state, self.batch.part, self.batch.loads
        nodes = len(state.applied)
        state.applied[..., part] = loads.full[: 6 * nodes].reshape(
            nodes, 6, part.stop - part.start
        )[:, :3]
        if alone is not None:
            state.unknowns[:, part] = alone @ loads.factors
        added_up = alone is not None and not state.tilts[part].any()
        state.axial[:, part] = self._axial_forces(None if added_up else FINE)

    def to_second_order(self, *, rough: bool) -> None:
        axial, stable = self.state.axial[:, self.batch.part], self.state.stable[self.batch.part]
        settle(self._axial_forces, axial=axial, stable=stable, rough=rough)

    def _axial_forces(self, tolerance: float | None) -> Floats:
        """Those of equilibrium under the state's own. With no tolerance, it is there already."""
        state, batch, part = self.state, self.batch, self.batch.part
        freedoms, tangent = batch.elements.freedoms, batch.tangent(state)
        rods, locked = np.flatnonzero(batch.elements.mesh.tension_only), batch.locked(tangent)
        state.stable[part] &= ~tangent.buckled.any(axis=0)
        if tolerance is not None:
            state.unknowns[:, part], lost = minimise(
                self.stiffness,
                freedoms,
                tangent,
                loads=freedoms.expand.T @ batch.loads.full,
                locked=locked,
                rods=rods,
                propping=self.fallen[rods],
                start=state.unknowns[:, part],
                wanted=state.stable[part],
                tolerance=tolerance,
            )
            state.stable[part] &= ~lost
        stretched = freedoms.stretches @ state.unknowns[:, part]
        axial = tangent.diagonal[: len(stretched)] * stretched + locked[: len(stretched)]
        axial[rods] = axial[rods].clip(0)
        noise = _NOISE * np.abs(batch.loads.full).max(axis=0, initial=0.0)
        state.slack[rods, part] = (axial[rods] <= noise) & ~self.fallen[rods]
        meant = (np.abs(axial) > noise) & self.softened[:, None] & state.stable[part]
        return np.where(meant & ~self.fallen, axial, 0.0)
