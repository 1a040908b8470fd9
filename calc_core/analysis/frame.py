"""A structure made ready for analysis: assembled and factored once, then solved for any loads."""

import copy
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy import sparse

from calc_core.analysis.balancing import Balancing
from calc_core.analysis.batches import Loaded
from calc_core.analysis.buckling import Least, Stability
from calc_core.analysis.drawing import Drawing
from calc_core.analysis.elements import Elements
from calc_core.analysis.freedoms import number_freedoms
from calc_core.analysis.loading import Loading, each_case
from calc_core.analysis.mechanisms import find_mechanisms
from calc_core.analysis.mesh import Mesh, build_mesh
from calc_core.analysis.mode_shape import mode_shape
from calc_core.analysis.parts import find_parts
from calc_core.analysis.runs import find_runs
from calc_core.analysis.solution import Buckling, Fall, Mechanism, Solution
from calc_core.analysis.staging import Staging
from calc_core.analysis.state import State
from calc_core.analysis.stations import Stations
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.loads import Combination, LoadCase
from calc_core.model.structure import Structure


class Frame:
    """``flexural`` and ``axial`` are factors on each member's EI and EA."""

    def __init__(
        self,
        structure: Structure,
        *,
        shear_deformation: bool = True,
        flexural: Floats | None = None,
        axial: Floats | None = None,
        staging: Staging | None = None,
    ) -> None:
        self.structure, self._staging = structure, staging
        self.mesh = build_mesh(structure, shear_deformation=shear_deformation)
        self.freedoms = number_freedoms(structure, self.mesh)
        self.parts = find_parts(structure, self.mesh)
        self.runs = find_runs(structure, self.mesh)
        self.softened = np.ones(len(self.mesh), dtype=bool)  # by their axial force
        self.falls: tuple[Fall, ...] = ()
        ones = np.ones(len(structure.members))
        factors = ((ones if f is None else f)[self.mesh.member] for f in (flexural, axial))
        self.elements = Elements(self.mesh, self.freedoms, *factors)
        self.stiffness = Stiffness(self.mesh, self.freedoms, self.elements.elastic)

    def with_factors(self, flexural: Floats, axial: Floats) -> Self:
        """The frame with other positive factors. If they are alike, it keeps this factorisation."""
        _ = self._sound, self._stations
        mine, factors = self.elements, (flexural[self.mesh.member], axial[self.mesh.member])
        other = self._with_elements(self.mesh, *factors)
        changes = np.concatenate(factors) / np.concatenate([mine.flexural, mine.axial])
        if changes.max(initial=1.0) > 1.3 * changes.min(initial=1.0):
            other.stiffness = Stiffness(self.mesh, self.freedoms, other.elements.elastic)
        return other

    def with_end_springs(self, ends: Ints, springs: Floats, flexural: Floats) -> Self:
        """The frame with other springs in bending, and other factors on EI.

        ``ends`` has a row for each spring: its member, that member's end, and its axis.
        """
        (member, end, axis), mesh = ends.T, replace(self.mesh, springs=self.mesh.springs.copy())
        mesh.springs[mesh.first[member + end] - end, end, axis] = springs
        other = self._with_elements(mesh, flexural[mesh.member], self.elements.axial)
        other.stiffness = Stiffness(mesh, self.freedoms, other.elements.elastic)
        other._forget("_sound", "mechanisms")
        return other

    def with_cases(self, cases: tuple[LoadCase, ...]) -> Self:
        """The frame under other load cases, with this factorisation."""
        other = copy.copy(self)
        other.structure = replace(self.structure, cases=cases)
        other._forget("_loading", "_loaded", "_stations", "_sound", "mechanisms")
        return other

    def kept_straight(self, members: Collection[int]) -> Self:
        """The frame in which these members carry their force without buckling.

        One that is a single element still leans on the frame.
        """
        _ = self._sound, self._stations
        chosen = np.isin(self.mesh.member, list(members))
        mesh = replace(self.mesh, bowing=self.mesh.bowing * ~chosen)
        other = self._with_elements(mesh, self.elements.flexural, self.elements.axial)
        other.softened = ~chosen | (np.diff(mesh.first) == 1)[mesh.member]
        return other

    def with_falls(self, falls: Sequence[Fall]) -> Self:
        """The frame in which these neither buckle nor go slack, and have no results."""
        _ = self._sound, self._stations, self._loaded
        other = copy.copy(self)
        other.falls = tuple(falls)
        return other

    def fallen(self, combinations: Sequence[Combination]) -> Bools:
        """(elements, combinations)."""
        fallen = np.zeros((len(self.mesh), len(combinations)), dtype=bool)
        for fall in self.falls:
            loads = {combination.factors for combination in fall.combinations}
            columns = np.array([each.factors in loads for each in combinations], dtype=bool)
            fallen |= np.outer(np.isin(self.mesh.member, fall.members), columns)
        return fallen

    def solve(self, combinations: Sequence[Combination], *, second_order: bool = False) -> Solution:
        """Forces and displacements. Loads above the buckling load have none, in either order."""
        state = self.first_order(combinations)
        return self.solution(self.verified(self.second_order(state) if second_order else state))

    def first_order(
        self, combinations: Sequence[Combination], tilts: Floats | None = None
    ) -> State:
        """With no rods to go slack, load cases add up, and are solved if they are the fewer."""
        loaded, cases = self._loaded, each_case(self.structure.cases)
        linear = not self.mesh.tension_only.any()
        if loaded.alone is None and linear and len(cases) < len(combinations):
            alone = self.first_order(cases)
            loaded.alone = alone.unknowns if alone.stable.all() else None
        tilts = np.zeros((len(combinations), len(self.parts), 3)) if tilts is None else tilts
        state = State.at_rest(combinations, tilts, self.mesh, unknowns=len(self.freedoms))
        for balancing in self._balancing(state):
            balancing.to_first_order(loaded.alone)
        return state

    def second_order(self, start: State, *, rough: bool = False) -> State:
        """Equilibrium on the deformed frame, from an earlier state of the same loads."""
        state = replace(start.copy(), second_order=True)
        for balancing in self._balancing(state):
            balancing.to_second_order(rough=rough)
        state.axial[:, ~state.stable] = start.axial[:, ~state.stable]
        return state

    def verified(self, state: State) -> State:
        """The state, with every combination above its buckling load marked unstable."""
        return replace(state, stable=self._stability(state).stable(state.stable))

    def buckling(self, state: State) -> Buckling | None:
        """The least elastic buckling factor of these combinations; None if nothing can buckle."""
        return self._buckling(state, self._stability(state).least_factor(~state.stable, self.runs))

    def verified_with_buckling(self, state: State) -> tuple[State, Buckling | None]:
        """``verified``, and the ``buckling`` of that. One factorisation often serves both."""
        if not state.stable.all():
            return (state := self.verified(state)), self.buckling(state)
        least = self._stability(state).least_factor(~state.stable, self.runs, vouching=True)
        if not (least and least.all_stand) and not (state := self.verified(state)).stable.all():
            return state, self.buckling(state)
        return state, self._buckling(state, least)

    @cached_property
    def node_map(self) -> sparse.csr_array:
        """From the unknowns to six movements a node, in world axes. Its transpose maps loads."""
        return self.freedoms.expand[: 6 * len(self.mesh.points)]

    def displacements(self, unknowns: Floats) -> Floats:
        """(nodes, 6, columns) in world axes."""
        full: Floats = self.node_map @ unknowns
        return full.reshape(len(self.mesh.points), 6, unknowns.shape[1])

    @cached_property
    def mechanisms(self) -> tuple[Mechanism, ...]:
        """Those that matter. Their members have no forces."""
        if not len(self.stiffness.tied):
            return ()
        loads, totals = self._loaded.on_unknowns()
        parts = self.mesh, self.freedoms, self.stiffness
        return find_mechanisms(self.structure.members, *parts, loads=loads, totals=totals)

    def solution(self, state: State) -> Solution:
        """Everything that follows from a state."""
        count, mesh = len(state.combinations), self.mesh
        nodes, supports = len(self.structure.nodes), len(self.structure.supports)
        known = state.stable[:, None] & self._sound
        element, column = np.nonzero(self.fallen(state.combinations))
        known[column, mesh.member[element]] = False
        drawing = Drawing(state, self._loading, self._stations, known, supports=supports)
        for batch in self._loaded.batches(state.combinations, state.tilts):
            drawing.add(batch)
        taut, rod = np.zeros((len(known.T), count), dtype=bool), mesh.tension_only
        np.logical_or.at(taut, mesh.member[rod], ~state.slack[rod])
        rods, unknowns = (
            np.isin(np.arange(len(taut)), mesh.member[rod]),
            state.unknowns * state.stable,
        )
        ties = self.stiffness.tie_forces(unknowns)
        return Solution(
            combinations=state.combinations,
            stable=state.stable & ~np.isin(np.arange(count), column),
            displacements=self.displacements(unknowns)[:nodes].transpose(2, 0, 1),
            reactions=drawing.reactions,
            applied=state.applied[:nodes].transpose(2, 0, 1),
            diagrams=drawing.diagrams,
            deflections=drawing.deflections,
            slack=rods & ~taut.T & known,
            unheld=-ties.T @ self.freedoms.shifts[self.stiffness.tied],
        )

    def _buckling(self, state: State, least: Least | None) -> Buckling | None:
        if least is None:
            return None
        ends = (self.freedoms.ends @ (self.freedoms.expand @ least.mode)).reshape(2, 6, -1)
        name, shape = (
            state.combinations[least.combination].name,
            mode_shape(self.mesh, ends, least.drivers),
        )
        return Buckling(least.factor, name, self.mesh.members_of(least.drivers), shape)

    def _with_elements(self, mesh: Mesh, flexural: Floats, axial: Floats) -> Self:
        """A copy that shares what has been worked out of the loads."""
        _ = self._loading
        other = copy.copy(self)
        other.mesh, other.elements = mesh, Elements(mesh, self.freedoms, flexural, axial)
        other._forget("_loaded")
        return other

    def _forget(self, *cached: str) -> None:
        for name in cached:
            self.__dict__.pop(name, None)

    @cached_property
    def _loading(self) -> Loading:
        return Loading(self.mesh, self.freedoms, self.structure.cases)

    @cached_property
    def _loaded(self) -> Loaded:
        return Loaded(self.elements, self._loading, self._staging, self.parts)

    @cached_property
    def _stations(self) -> Stations:
        return Stations(self.mesh, self._loading.segments)

    @cached_property
    def _sound(self) -> Bools:
        """(members,): it is analysed, and no part of a mechanism."""
        sound: Bools = np.diff(self.mesh.first) > 0
        sound[[member for mechanism in self.mechanisms for member in mechanism.members]] = False
        return sound

    def _balancing(self, state: State) -> Iterator[Balancing]:
        for batch in self._loaded.batches(state.combinations, state.tilts):
            softened = self.softened & self._sound[self.mesh.member]
            fallen = self.fallen(state.combinations[batch.part])
            yield Balancing(self.stiffness, state, batch, softened, fallen)

    def _stability(self, state: State) -> Stability:
        """Where rods are slack, each counts by half: a sway either way tightens one of a pair."""
        halved = self.mesh.tension_only[:, None] & state.slack.any(axis=0)
        shares = np.where(halved, 0.5, 1.0)
        return Stability(self.elements, self.freedoms, self.stiffness, state.axial, shares)
