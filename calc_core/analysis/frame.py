"""A structure made ready for analysis: assembled and factored once, then solved for any loads."""

import copy
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Self

import numpy as np
from scipy import sparse

from calc_core.analysis.buckling import Least, Stability
from calc_core.analysis.drawing import Drawing
from calc_core.analysis.elements import Bends, Elements, Tangent
from calc_core.analysis.equilibrium import minimise
from calc_core.analysis.freedoms import number_freedoms
from calc_core.analysis.loading import Bending, Loading, Loads, each_case
from calc_core.analysis.mechanisms import find_mechanisms
from calc_core.analysis.mesh import build_mesh
from calc_core.analysis.mode_shape import mode_shape
from calc_core.analysis.parts import find_parts
from calc_core.analysis.ragged import slices
from calc_core.analysis.runs import find_runs
from calc_core.analysis.settling import FINE, settle
from calc_core.analysis.solution import Buckling, Fall, Mechanism, Solution
from calc_core.analysis.staging import Staging
from calc_core.analysis.state import State
from calc_core.analysis.stations import Stations
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.loads import Combination, LoadCase
from calc_core.model.structure import Structure

_AT_ONCE, _FEWEST = 400_000, 9  # segments times combinations in a batch; its fewest combinations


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
        self._rods = np.flatnonzero(self.mesh.tension_only)
        self._scale(flexural, axial)
        self.stiffness = Stiffness(self.mesh, self.freedoms, self.elements.elastic)

    def with_factors(self, flexural: Floats, axial: Floats) -> Self:
        """The frame with other positive factors. If they are alike, it keeps this factorisation."""
        _ = self.mechanisms, self._loading, self._stations
        other = copy.copy(self)
        other._scale(flexural, axial)
        changes = np.concatenate(other._factors) / np.concatenate(self._factors)
        if changes.max(initial=1.0) > 1.3 * changes.min(initial=1.0):
            other.stiffness = Stiffness(self.mesh, self.freedoms, other.elements.elastic)
        return other

    def with_end_springs(self, ends: Ints, springs: Floats, flexural: Floats) -> Self:
        """The frame with other springs in bending, and other factors on EI.

        ``ends`` has a row for each spring: its member, that member's end, and its axis.
        """
        _ = self._loading
        (member, end, axis), other = ends.T, copy.copy(self)
        other.mesh = replace(self.mesh, springs=self.mesh.springs.copy())
        other.mesh.springs[self.mesh.first[member + end] - end, end, axis] = springs
        other._factors = [flexural[self.mesh.member], self.axial_factors]
        other.elements = Elements(other.mesh, self.freedoms, *other._factors)
        other.stiffness = Stiffness(other.mesh, self.freedoms, other.elements.elastic)
        for stale in ("_bending", "_kinks", "_sound", "mechanisms"):
            other.__dict__.pop(stale, None)
        return other

    def with_cases(self, cases: tuple[LoadCase, ...]) -> Self:
        """The frame under other load cases, with this factorisation."""
        other = copy.copy(self)
        other.structure = replace(self.structure, cases=cases)
        for loaded in ("_loading", "_stations", "_bending", "_kinks", "_sound", "mechanisms"):
            other.__dict__.pop(loaded, None)
        return other

    def kept_straight(self, members: Collection[int]) -> Self:
        """The frame in which these members carry their force without buckling.

        One that is a single element still leans on the frame.
        """
        _ = self.mechanisms, self._loading, self._stations
        other, chosen = copy.copy(self), np.isin(self.mesh.member, list(members))
        other.softened = ~chosen | (np.diff(self.mesh.first) == 1)[self.mesh.member]
        other.mesh = replace(self.mesh, bowing=self.mesh.bowing * ~chosen)
        other.elements = Elements(other.mesh, self.freedoms, *self._factors)
        return other

    def with_falls(self, falls: Sequence[Fall]) -> Self:
        """The frame in which these neither buckle nor go slack, and have no results."""
        _ = self.mechanisms, self._loading, self._stations, self._bending, self._sound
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

    @property
    def axial_factors(self) -> Floats:
        """On the EA of each element."""
        return self._factors[1]

    def solve(self, combinations: Sequence[Combination], *, second_order: bool = False) -> Solution:
        """Forces and displacements. Loads above the buckling load have none, in either order."""
        state = self.first_order(combinations)
        return self.solution(self.verified(self.second_order(state) if second_order else state))

    def first_order(
        self, combinations: Sequence[Combination], tilts: Floats | None = None
    ) -> State:
        count, elements = len(combinations), len(self.mesh)
        state = State(
            combinations=tuple(combinations),
            tilts=np.zeros((count, len(self.parts), 3)) if tilts is None else tilts,
            second_order=False,
            unknowns=np.zeros((len(self.freedoms), count)),
            axial=np.zeros((elements, count)),
            slack=np.zeros((elements, count), dtype=bool),
            applied=np.zeros((len(self.mesh.points), 3, count)),
            stable=np.ones(count, dtype=bool),
        )
        for part, loads, bends in self._batches(state):
            on_nodes = loads.full[: 6 * len(self.mesh.points)]
            state.applied[..., part] = on_nodes.reshape(-1, 6, loads.full.shape[1])[:, :3]
            state.axial[:, part] = self._balance(state, part, loads, bends, FINE)
        return state

    def second_order(self, start: State, *, rough: bool = False) -> State:
        """Equilibrium on the deformed frame, from an earlier state of the same loads."""
        state = replace(
            start,
            second_order=True,
            unknowns=start.unknowns.copy(),
            axial=start.axial.copy(),
            slack=start.slack.copy(),
            stable=start.stable.copy(),
        )
        self.stiffness.lighten()
        for part, loads, bends in self._batches(state):
            settle(
                partial(self._balance, state, part, loads, bends),
                axial=state.axial[:, part],
                stable=state.stable[part],
                rough=rough,
            )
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
        cases, columns = each_case(self.structure.cases), []
        totals = np.zeros(len(cases))
        for part in self._parts(len(cases)):
            loads = self._loading.combine(cases[part])
            locked = self._locked(self.elements.elastic, loads, self._bends(loads))
            full = loads.full - self.freedoms.full_strains[: len(locked)].T @ locked
            columns.append(self.freedoms.expand.T @ full)
            totals[part] = np.abs(loads.full).sum(axis=0) + np.abs(locked).max(axis=0)
        on_unknowns = np.hstack([np.zeros((len(self.freedoms), 0)), *columns])
        parts = self.mesh, self.freedoms, self.stiffness
        return find_mechanisms(self.structure.members, *parts, loads=on_unknowns, totals=totals)

    def solution(self, state: State) -> Solution:
        """Everything that follows from a state."""
        count, mesh = len(state.combinations), self.mesh
        nodes, supports = len(self.structure.nodes), len(self.structure.supports)
        known = state.stable[:, None] & self._sound
        element, column = np.nonzero(self.fallen(state.combinations))
        known[column, mesh.member[element]] = False
        names = tuple(combination.name for combination in state.combinations)
        drawing = Drawing(self.elements, self._loading, self._stations, names, known)
        reactions = np.zeros((count, supports, 6))
        unknowns = state.unknowns * state.stable
        for part, loads, bends in self._batches(state):
            tangent = self._tangent(state, part)
            full = self.freedoms.expand @ unknowns[:, part]
            inner = self._forces(tangent, self._locked(tangent, loads, bends), unknowns[:, part])
            left_over = self.freedoms.full_strains.T @ inner - loads.full
            held = self.freedoms.rigid_reactions @ left_over + self.freedoms.spring_reactions @ full
            reactions[part] = (held * state.stable[part]).T.reshape(full.shape[1], supports, 6)
            drawing.add(part, loads, bends, tangent, inner, self.freedoms.ends @ full)
        taut = np.zeros((len(known.T), count), dtype=bool)
        np.logical_or.at(taut, mesh.member[self._rods], ~state.slack[self._rods])
        rods = np.isin(np.arange(len(taut)), mesh.member[self._rods])
        ties = self.stiffness.tie_forces(unknowns)
        return Solution(
            combinations=state.combinations,
            stable=state.stable & ~np.isin(np.arange(count), column),
            displacements=self.displacements(unknowns)[:nodes].transpose(2, 0, 1),
            reactions=reactions,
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
        members, shape = (
            self.mesh.members_of(least.drivers),
            mode_shape(self.mesh, ends, least.drivers),
        )
        return Buckling(least.factor, state.combinations[least.combination].name, members, shape)

    def _scale(self, flexural: Floats | None, axial: Floats | None) -> None:
        ones = np.ones(len(self.structure.members))
        self._factors = [(ones if f is None else f)[self.mesh.member] for f in (flexural, axial)]
        self.elements = Elements(self.mesh, self.freedoms, *self._factors)
        self.__dict__.pop("_kinks", None)
        self.__dict__.pop("_bending", None)

    @cached_property
    def _loading(self) -> Loading:
        return Loading(self.mesh, self.freedoms, self.structure.cases)

    @cached_property
    def _bending(self) -> Bending:
        return self._loading.bending(self.elements)

    @cached_property
    def _stations(self) -> Stations:
        return Stations(self.mesh, self._loading.segments)

    @cached_property
    def _sound(self) -> Bools:
        """(members,): it is analysed, and no part of a mechanism."""
        sound: Bools = np.diff(self.mesh.first) > 0
        sound[[member for mechanism in self.mechanisms for member in mechanism.members]] = False
        return sound

    @cached_property
    def _kinks(self) -> Floats:
        assert self._staging is not None
        alone = each_case(self.structure.cases)
        loads = self._loading.combine([alone[case] for case in self._staging.cases])
        bends = self._bending.under(loads)
        return self._staging.kinks(self.mesh, self.freedoms, self._factors, loads, bends)

    def _parts(self, count: int) -> list[slice]:
        return slices(count, max(_FEWEST, _AT_ONCE // max(len(self._loading.segments), 1)))

    def _batches(self, state: State) -> Iterator[tuple[slice, Loads, Bends]]:
        for part in self._parts(len(state.combinations)):
            tilts = state.tilts[part][:, self.parts.of]
            loads = self._loading.combine(state.combinations[part], tilts)
            yield part, loads, self._bends(loads)

    def _bends(self, loads: Loads) -> Bends:
        bends = self._bending.under(loads)
        if self._staging is not None:
            bends.ends[:] += self._kinks @ loads.factors[list(self._staging.cases)]
        return bends

    def _tangent(self, state: State, part: slice) -> Tangent:
        if not state.second_order:
            return self.elements.elastic
        return self.elements.tangent(state.axial[:, part] * state.stable[part])

    def _locked(self, tangent: Tangent, loads: Loads, bends: Bends) -> Floats:
        return self.elements.locked_forces(
            tangent, end_loads=loads.end_loads, stretch=loads.stretch, bends=bends
        )

    def _forces(self, tangent: Tangent, locked: Floats, unknowns: Floats) -> Floats:
        forces = tangent.forces(self.freedoms.strains @ unknowns)
        forces[: len(locked)] += locked
        forces[self._rods] = forces[self._rods].clip(0)
        return forces

    def _balance(
        self, state: State, part: slice, loads: Loads, bends: Bends, tolerance: float
    ) -> Floats:
        """Bring a part of the state to equilibrium at its axial forces, and return the new ones."""
        tangent, fallen = self._tangent(state, part), self.fallen(state.combinations[part])
        locked = self._locked(tangent, loads, bends)
        state.stable[part] &= ~tangent.buckled.any(axis=0)
        state.unknowns[:, part], lost = minimise(
            self.stiffness,
            self.freedoms,
            tangent,
            loads=self.freedoms.expand.T @ loads.full,
            locked=locked,
            rods=self._rods,
            propping=fallen[self._rods],
            start=state.unknowns[:, part],
            wanted=state.stable[part],
            tolerance=tolerance,
        )
        state.stable[part] &= ~lost
        stretched = self.freedoms.stretches @ state.unknowns[:, part]
        axial = tangent.diagonal[: len(stretched)] * stretched + locked[: len(stretched)]
        axial[self._rods] = axial[self._rods].clip(0)
        noise = 1e-7 * np.abs(loads.full).max(axis=0, initial=0.0)
        state.slack[self._rods, part] = (axial[self._rods] <= noise) & ~fallen[self._rods]
        meant = (np.abs(axial) > noise) & self._sound[self.mesh.member, None] & state.stable[part]
        return np.where(meant & self.softened[:, None] & ~fallen, axial, 0.0)

    def _stability(self, state: State) -> Stability:
        """Where rods are slack, each counts by half: a sway either way tightens one of a pair."""
        halved = self.mesh.tension_only[:, None] & state.slack.any(axis=0)
        shares = np.where(halved, 0.5, 1.0)
        return Stability(self.elements, self.freedoms, self.stiffness, state.axial, shares)
