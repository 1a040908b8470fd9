"""Timoshenko beam-columns by their flexibility, with end springs and releases condensed in.

The last axis of every array that has one runs over combinations. Tension is positive.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.shapes import WAVES, products
from calc_core.arrays import Bools, Floats, Ints
from calc_core.ragged import slices

_AT_ONCE = 8000  # elements times combinations: their arrays then fit in the processor's cache
_AT_THE_LOAD = 1e-8  # a push this near a critical load is nudged past it


class Bends(NamedTuple):
    """The work of the simply supported curvature on each shape of moment."""

    ends: Floats  # (2 planes, elements, 2 ends, combinations)
    loaded: tuple[Ints, Ints]  # the plane and the element of each row of ``waves``, by element
    waves: Floats  # (loaded, waves, combinations)


class _Waves(NamedTuple):
    """The flexibility of the sine waves. Elements are the last axis."""

    own: Floats  # (waves, 2 planes, elements)
    at_ends: Floats  # (2 ends, waves, 2 planes, elements): between each and an end moment
    pairs: Floats  # (3, waves, 2 planes, elements): what each adds to the ends' flexibility
    critical: Floats  # as ``own``: the push at which it buckles, if the element were pin-ended


@dataclass(frozen=True, slots=True)
class Tangent:
    """Stiffness against the rows of ``Freedoms.strains``, under given axial forces."""

    diagonal: Floats  # (rows, combinations)
    coupling: Floats  # (2 * elements, combinations): between the two ends of each plane
    push: Floats | None  # (2, combinations, elements): the compression that bows each plane
    buckled: Bools  # (elements, combinations): it buckles between its own ends

    def forces(self, strains: Floats) -> Floats:
        size = len(self.coupling)
        start, end = slice(size, 2 * size), slice(2 * size, 3 * size)
        forces = self.diagonal[: len(strains)] * strains
        forces[start] += self.coupling * strains[end]
        forces[end] += self.coupling * strains[start]
        return forces


class Elements:
    """A mesh with factors on its stiffness. A flexural factor of 0 takes the bending away."""

    def __init__(self, mesh: Mesh, freedoms: Freedoms, flexural: Floats, axial: Floats) -> None:
        self.mesh, self.freedoms = mesh, freedoms
        self.flexural, self.axial = flexural, axial
        bends = flexural > 0
        self.bending = mesh.length / (mesh.ei * np.where(bends, flexural, 1.0))  # L / EI
        self.shearing = mesh.shear_flexibility / mesh.length  # 1 / (G As L)
        springs = mesh.springs.transpose(1, 2, 0)
        with np.errstate(divide="ignore"):
            self._give = np.where(springs > 0, 1 / springs, 0.0)  # (2, 6, elements)
        self._free = springs[:, [0, 3]] == 0  # (2 ends, stretch and twist, elements)
        self._free[0] &= ~self._free[1]  # if both ends are free, the start has a slip of its own
        self._holds = (springs[:, 4:] > 0) & bends  # (2 ends, 2 planes, elements)
        rod = np.stack([mesh.ea * axial, mesh.gj])
        in_series = rod / (mesh.length + rod * self._give[:, [0, 3]].sum(axis=0))
        self._rod = in_series * ~self._free.any(axis=0)

        self._products = products(*mesh.flexible.T, with_cubics=False)
        self._ends = self._flexibility(np.array([0, 1, 0]), np.array([0, 1, 1]))
        self.bowing = mesh.bowing * bends
        self.elastic = self.tangent(None)

    @property
    def critical(self) -> Floats:
        """(waves, 2, elements): the push at which each wave buckles a pin-ended element."""
        return self._waves.critical

    def tangent(self, axial: Floats | None) -> Tangent:
        """The stiffness under mean axial forces (elements, combinations), or under none."""
        count, freedoms, push = len(self.mesh), self.freedoms, None
        if axial is None:
            axial = np.zeros((count, 1))
        else:
            push = -np.ascontiguousarray(axial.T) * self.bowing[:, None]
        columns = axial.shape[1]
        levers = 8 * count + len(freedoms.levers)
        diagonal = np.empty((levers + len(freedoms.springs), columns))
        rod, start, end, chord = diagonal[: 8 * count].reshape(4, 2, count, columns)
        coupling, buckled = np.empty_like(start), np.empty((count, columns), dtype=bool)
        for some in slices(count, _AT_ONCE // max(columns, 1)):
            *found, buckles = self._in_bending(some, None if push is None else push[..., some])
            start[:, some], end[:, some], coupling[:, some] = (f.swapaxes(1, 2) for f in found)
            buckled[some] = buckles.T
        rod[:] = self._rod[..., None]
        chord[:] = axial * self.mesh.length[:, None]
        diagonal[8 * count : levers] = axial[freedoms.lever_elements] * freedoms.levers[:, None]
        diagonal[levers:] = freedoms.springs[:, None]
        return Tangent(diagonal, coupling.reshape(2 * count, columns), push, buckled)

    def locked_forces(
        self, tangent: Tangent, *, end_loads: Floats, stretch: Floats, bends: Bends
    ) -> Floats:
        """The forces (6 * elements, combinations) in loaded elements whose nodes stay put.

        ``stretch`` is free lengthening.
        """
        at_ends = end_loads[:, ::3] * np.array([1.0, -1.0])[:, None, None, None]
        free = np.zeros((3, *at_ends.shape[1:]))  # stretch and twist, then each end's turns
        if self._give[:, ::3].any():
            free[0] = (self._give[:, ::3, :, None] * at_ends).sum(axis=0)
        free[0, 0] += stretch
        free[1:] = bends.ends.transpose(2, 0, 1, 3)
        if tangent.push is not None:
            for some in slices(len(bends.waves), _AT_ONCE // max(free.shape[-1], 1)):
                plane, element = (each[some] for each in bends.loaded)
                grown = self._growth(tangent.push, plane, element) * bends.waves[some]
                turns = self._end_waves(plane, element) @ grown
                free[1:, plane, element] += turns.swapaxes(0, 1)
        forces = tangent.forces(free.reshape(-1, free.shape[-1]))
        if self._free.any():
            released = (self._free[..., None] * at_ends).sum(axis=0)
            forces[: 2 * len(self.mesh)] += released.reshape(-1, free.shape[-1])
        return np.negative(forces, out=forces)

    def bows(
        self, tangent: Tangent, forces: Floats, bends: Bends, some: slice
    ) -> tuple[Floats, Floats] | None:
        """The moment that the axial force adds to some elements, and the deflection that it causes.

        Each is (2, elements, waves, combinations).
        """
        if tangent.push is None:
            return None
        plane, element = np.arange(2)[:, None], np.arange(some.start, some.stop)
        moments = self._end_waves(plane, element).swapaxes(2, 3) @ self._at_ends(forces)[:, some]
        loaded_plane, loaded_element = bends.loaded
        own = slice(*np.searchsorted(loaded_element, (some.start, some.stop)))
        moments[loaded_plane[own], loaded_element[own] - some.start] += bends.waves[own]
        moments *= self._growth(tangent.push, plane, element)
        return moments, moments / -self.critical[..., some].transpose(1, 2, 0)[..., None]

    def hinge_rotations(
        self,
        solve: Callable[[Floats], Floats],
        *,
        loads: Floats,
        end_loads: Floats,
        stretch: Floats,
        bends: Bends,
    ) -> Floats:
        """(2, elements, 2 ends, combinations): each end's turn from its node, to first order."""
        locked = self.locked_forces(self.elastic, end_loads=end_loads, stretch=stretch, bends=bends)
        deform = self.freedoms.strains[: len(locked)]
        strains = deform @ solve(self.freedoms.expand.T @ loads - deform.T @ locked)
        moments = self._at_ends(self.elastic.forces(strains) + locked)
        own = self._ends[[[0, 2], [2, 1]]].transpose(2, 3, 0, 1) @ moments + bends.ends
        turns: Floats = self._at_ends(strains) - own
        return turns

    def _flexibility(self, rows: Ints | int, columns: Ints) -> Floats:
        """(pairs, 2 planes, elements): between these pairs of shapes of moment."""
        values, slopes, which = self._products
        bent, sheared = (each[:, rows, columns].T[:, None] for each in (values, slopes))
        return self.bending * bent.take(which, 2) + self.shearing * sheared.take(which, 2)

    @cached_property
    def _waves(self) -> _Waves:
        waves = np.arange(2, 2 + len(WAVES))
        own = self._flexibility(waves, waves)
        at_ends = np.stack([self._flexibility(end, waves) for end in range(2)])
        pairs = at_ends[[0, 1, 0]] * at_ends[[0, 1, 1]] / own
        return _Waves(own, at_ends, pairs, WAVES[:, None, None] ** 2 / (2 * self.mesh.length * own))

    def _end_waves(self, plane: Ints, element: Ints) -> Floats:
        """(..., 2 ends, waves)."""
        return self._waves.at_ends.transpose(2, 3, 0, 1)[plane, element]

    def _growth(self, push: Floats, plane: Ints, element: Ints) -> Floats:
        """(..., waves, combinations): the moment that the push adds, per unit of each wave."""
        waves, push = self._waves, push[plane, :, element][..., None, :]
        own, critical = (
            each.transpose(1, 2, 0)[plane, element, :, None] for each in (waves.own, waves.critical)
        )
        growth: Floats = critical - push
        growth *= own
        return np.divide(push, growth, out=growth)

    def _in_bending(self, some: slice, push: Floats | None) -> tuple[Floats, Floats, Floats, Bools]:
        """The stiffness of the start, of the end and between them, as (2, combinations, elements);
        and which elements buckle between their ends. ``push`` is nudged off any critical load.
        """
        flexibility, passed = self._ends[:, :, None, some], 0
        if push is not None:
            critical = self.critical[:, :, None, some]
            if (push > (1 - _AT_THE_LOAD) * critical[0]).any():
                lowest = critical[:3]  # a held element passes these loads unharmed
                push[(np.abs(lowest - push) < _AT_THE_LOAD * push).any(axis=0)] *= 1 + 1e-7
                passed = (lowest < push).sum(axis=0)
            growth = critical - push
            np.divide(push, growth, out=growth)
            added = np.einsum("kwpe,wpce->kpce", self._waves.pairs[..., some], growth)
            flexibility = flexibility + added
        holds, give = self._holds[:, :, None, some], self._give[:, 4:, None, some]
        start, end = np.where(holds, flexibility[:2] + give, 1.0)
        both = flexibility[2] * (holds[0] & holds[1])
        inverse = 1 / (start * end - both**2)
        # Wittrick and Williams's count of the modes that lie below this force, with the nodes held.
        buckles = np.asarray((passed > np.where(inverse < 0, 1, 2 * (start < 0))).any(axis=0))
        return end * inverse * holds[0], start * inverse * holds[1], -both * inverse, buckles

    def _at_ends(self, rows: Floats) -> Floats:
        """The end rotations or moments among these rows, as (2, elements, 2 ends, combinations)."""
        count = len(self.mesh)
        return rows[2 * count : 6 * count].reshape(2, 2, count, rows.shape[1]).transpose(1, 2, 0, 3)
