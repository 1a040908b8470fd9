"""Connections that are made after some of the loads already act."""

from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.elements import Bends, Elements
from calc_core.analysis.loading import Loads
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Floats


@dataclass(frozen=True, slots=True)
class Staging:
    """Member ends that are still pinned while some load cases act."""

    ends: tuple[tuple[int, int], ...]  # (member, 0 for its start or 1 for its end)
    cases: tuple[int, ...]
    flat: frozenset[int] = frozenset()  # members whose pins turn about their minor axis

    def kinks(self, elements: Elements, loads: Loads, bends: Bends) -> Floats:
        """(2 planes, elements, 2 ends, its cases): the turn that is built in as a pin is fixed.

        The loads are those of each of its cases.
        """
        mesh, freedoms = elements.mesh, elements.freedoms
        member, end = np.array(self.ends, dtype=np.intp).reshape(-1, 2).T
        analysed = np.diff(mesh.first)[member] > 0
        member, end = member[analysed], end[analysed]
        element = mesh.first[member + end] - end
        plane = np.isin(member, list(self.flat)).astype(np.intp)
        springs = mesh.springs.copy()
        springs[element, end, 4 + plane] = 0.0
        pinned = Elements(
            replace(mesh, springs=springs), freedoms, elements.flexural, elements.axial
        )
        turned = pinned.hinge_rotations(
            Stiffness(mesh, freedoms, pinned.elastic, exact=True).solve,
            loads=loads.full,
            end_loads=loads.end_loads,
            stretch=loads.stretch,
            bends=bends,
        )
        kinks = np.zeros_like(turned)
        kinks[plane, element, end] = turned[plane, element, end]
        return kinks
