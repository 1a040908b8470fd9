"""The reactions and diagrams of a state, filled in a few elements and combinations at a time."""

import numpy as np

from calc_core.analysis.batches import Batch
from calc_core.analysis.curves import curves
from calc_core.analysis.elements import Tangent
from calc_core.analysis.loading import Loading
from calc_core.analysis.solution import Diagrams
from calc_core.analysis.state import State
from calc_core.analysis.stations import Stations
from calc_core.arrays import Bools, Floats
from calc_core.ragged import slices

_AT_ONCE = 9000  # segments times combinations: their stations then fit in the processor's cache
_LARGE = 50_000  # stations: beyond it deflections keep seven digits, in half the memory


class Drawing:
    """``known`` is (combinations, members). The others keep forces and deflections of zero."""

    def __init__(
        self, state: State, loading: Loading, stations: Stations, known: Bools, *, supports: int
    ) -> None:
        self._state, self._loading, self._stations = state, loading, stations
        names = tuple(combination.name for combination in state.combinations)
        self.reactions = np.zeros((len(names), supports, 6))
        x = np.tile(stations.blank, (len(names), 1))
        self.diagrams = Diagrams(names, stations.first, x, np.zeros((*x.shape, 6)), known)
        self.deflections = np.zeros((*x.shape, 3), np.float32 if x.shape[1] > _LARGE else float)

    def add(self, batch: Batch) -> None:
        freedoms, stable = batch.elements.freedoms, self._state.stable[batch.part]
        unknowns, tangent = self._state.unknowns[:, batch.part] * stable, batch.tangent(self._state)
        forces, rods = tangent.forces(freedoms.strains @ unknowns), batch.elements.mesh.tension_only
        forces[: 6 * len(rods)] += batch.locked(tangent)
        forces[: len(rods)][rods] = forces[: len(rods)][rods].clip(0)
        full, rigid = freedoms.expand @ unknowns, freedoms.rigid_reactions
        held = (rigid @ freedoms.full_strains.T) @ forces - rigid @ batch.loads.full
        held += freedoms.spring_reactions @ full
        self.reactions[batch.part] = (held * stable).T.reshape(
            len(stable), *self.reactions.shape[1:]
        )
        self._draw(batch, tangent, forces, freedoms.ends @ full)

    def _draw(self, batch: Batch, tangent: Tangent, forces: Floats, ends: Floats) -> None:
        """From the ``forces`` in the elements, and the movements of their ``ends``."""
        elements, segments, diagrams = batch.elements, self._loading.segments, self.diagrams
        part, count, known = batch.part, len(elements.mesh), diagrams.known[batch.part]
        statics, ends = self._loading.statics(batch.loads), ends.reshape(2, 6, count, len(known))
        for some in slices(count, _AT_ONCE * count // max(len(segments) * len(known), 1)):
            bows = elements.bows(tangent, forces, batch.bends, some)
            found = curves(elements, segments, statics, some, forces=forces, ends=ends, bows=bows)
            rows, member, x, values = self._stations.sample(found)
            if not known[:, member[0] : member[-1] + 1].all():
                values *= known[:, member].T
            diagrams.x[part, rows] = x.T
            diagrams.forces[part, rows] = values[:6].T
            self.deflections[part, rows] = values[6:].T
