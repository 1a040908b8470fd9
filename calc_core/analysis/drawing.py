"""The diagrams of a solution, filled in a few elements and combinations at a time."""

import numpy as np

from calc_core.analysis.curves import curves
from calc_core.analysis.elements import Bends, Elements, Tangent
from calc_core.analysis.loading import Loading, Loads
from calc_core.analysis.ragged import slices
from calc_core.analysis.solution import Diagrams
from calc_core.analysis.stations import Stations
from calc_core.arrays import Bools, Floats

_AT_ONCE = 6000  # segments times combinations: their stations then fit in the processor's cache


class Drawing:
    """``known`` is (combinations, members). The others keep forces and deflections of zero."""

    def __init__(
        self,
        elements: Elements,
        loading: Loading,
        stations: Stations,
        names: tuple[str, ...],
        known: Bools,
    ) -> None:
        self._elements, self._loading, self._stations = elements, loading, stations
        x = np.tile(stations.blank, (len(names), 1))
        self.diagrams = Diagrams(names, stations.first, x, np.zeros((*x.shape, 6)), known)
        self.deflections = np.zeros((*x.shape, 3))

    def add(
        self,
        part: slice,
        loads: Loads,
        bends: Bends,
        tangent: Tangent,
        forces: Floats,
        ends: Floats,
    ) -> None:
        """Some combinations, from their element ``forces`` and the movements of their ``ends``."""
        elements, segments, diagrams = self._elements, self._loading.segments, self.diagrams
        count, known = len(elements.mesh), diagrams.known[part]
        statics, ends = self._loading.statics(loads), ends.reshape(2, 6, count, len(known))
        for some in slices(count, _AT_ONCE * count // max(len(segments) * len(known), 1)):
            bows = elements.bows(tangent, forces, bends, some)
            found = curves(elements, segments, statics, some, forces=forces, ends=ends, bows=bows)
            rows, member, x, values = self._stations.sample(found)
            if not known[:, member[0] : member[-1] + 1].all():
                values *= known[:, member].T
            diagrams.x[part, rows] = x.T
            diagrams.forces[part, rows] = values[:6].T
            self.deflections[part, rows] = values[6:].T
