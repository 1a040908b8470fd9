"""Design forces from the results that an IFC analysis model carries."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from calc_core.arrays import Floats
from calc_core.checks.imported import ImportedForces
from calc_core.messages import InputError, Note, say
from calc_core.model.imported import ForceStatements
from calc_core.model.loads import LimitState
from calc_core.model.structure import Structure
from ifc_adapters.forces import questions
from ifc_adapters.forces.readings import Kind, Readings, design_forces
from ifc_adapters.forces.stations import in_member_axes
from ifc_adapters.reading.analytical.bars import source_axes
from ifc_adapters.reading.analytical.distributions import samples
from ifc_adapters.reading.analytical.geometry import Edge, Geometry
from ifc_adapters.reading.analytical.naming import limit_state_named
from ifc_adapters.reading.analytical.quantities import Quantities
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.units import Entity

_CLEARLY_BETTER = 0.5  # the share of imbalance below which a file's own label is overruled


@dataclass(frozen=True)
class _Reaction:
    """The forces along one member, as the file has them."""

    member: int
    rows: Floats
    axes: Floats
    from_global: Floats
    length: float
    says_local: bool

    def internal(self, *, local: bool, on_ends: bool) -> Floats:
        """As forces on cuts. ``on_ends`` reads a pair as what the nodes apply to the member."""
        rows = self.rows.copy()
        if not local:
            rows[:, 1:4], rows[:, 4:] = (
                rows[:, 1:4] @ self.from_global,
                rows[:, 4:] @ self.from_global,
            )
        if on_ends and len(rows) == 2:
            rows[0, 1:] *= -1
        return rows


def read_result_groups(
    model: IfcModel, structure: Structure, stated: ForceStatements | None = None
) -> ImportedForces:
    scope, geometry, quantities = Scope(model), Geometry(model), Quantities(model.units)
    index_of = {member.identity.step_id: i for i, member in enumerate(structure.members)}
    entities = [e for e in scope.of_type("IfcStructuralCurveMember") if e.id() in index_of]
    edges = [geometry.member_edge(entity) for entity in entities]
    axes, _ = source_axes(scope, geometry, entities, edges)
    lines = {e.id(): (edge, a) for e, edge, a in zip(entities, edges, axes, strict=True) if edge}
    readings, unread = Readings(), 0
    for group in scope.of_type("IfcStructuralResultGroup"):
        reactions = []
        for entity, _ in scope.children[group.id()]:
            for target in (t for t in scope.targets.get(entity.id(), ()) if t.id() in lines):
                edge, own = lines[target.id()]
                rows = _rows(entity, edge, geometry, quantities)
                unread += rows is None
                if rows is not None and len(rows):
                    to_local = scope.global_axes(target.id()) @ own.T
                    length = math.dist(edge.start, edge.end)
                    local = entity.GlobalOrLocal == "LOCAL_COORDS"
                    reactions.append(
                        _Reaction(index_of[target.id()], rows, own, to_local, length, local)
                    )
        if reactions:
            _add(readings, group, reactions, structure)
    if not readings.rows:
        raise InputError(say("The model has no result group with forces along its curve members."))
    stated = stated or ForceStatements()
    if unread and not stated.complete:
        text = say(
            "{count} {count:result on a member is|results on members are} in a form that "
            "was not read.",
            count=unread,
        )
        readings.gaps.append(questions.incomplete(text))
    readings.gaps += quantities.guesses()
    return design_forces(readings, structure, stated)


def _rows(entity: Entity, edge: Edge, geometry: Geometry, quantities: Quantities) -> Floats | None:
    """Empty for displacements, and None for what cannot be read."""
    load = entity.get_argument(7)
    if load is not None and load.is_a("IfcStructuralLoadSingleDisplacement"):
        return np.empty((0, 7))
    if load is None or not entity.is_a("IfcStructuralCurveReaction"):
        return None
    length = math.dist(edge.start, edge.end)
    if load.is_a("IfcStructuralLoadSingleForce"):
        found = [(0.0, load), (length, load)]
    else:
        found = [(s.at, s.load) for s in samples(entity, length, geometry) or ()]
    if found and found[0][1].is_a("IfcStructuralLoadSingleDisplacement"):
        return np.empty((0, 7))
    if not found or not found[0][1].is_a("IfcStructuralLoadSingleForce"):
        return None
    return np.array([[at, *np.ravel(quantities.load(force))] for at, force in found])


def _add(
    readings: Readings, group: Entity, reactions: list[_Reaction], structure: Structure
) -> None:
    loading = group.ResultForLoadGroup
    name = (loading and loading.Name) or group.Name or f"#{group.id()}"
    states = {combination.name: combination.limit_state for combination in structure.combinations}
    state = states.get(name) or limit_state_named(name)
    if name in readings.kinds:
        name = f"{name} #{group.id()}"
    readings.kinds[name] = {LimitState.ULTIMATE: Kind.ULTIMATE, None: Kind.CASE}.get(
        state, Kind.SERVICE
    )
    relabelled, on_ends = _reading(reactions)
    if relabelled:
        text = say(
            "The results for {name!r} balance only in member axes, and were read so, "
            "although they are labelled global.",
            name=name,
        )
        readings.warnings.append(Note(text))
    for reaction in reactions:
        rows = reaction.internal(local=reaction.says_local or relabelled, on_ends=on_ends)
        member = structure.members[reaction.member]
        rows = in_member_axes(rows, reaction.axes, member, reaction.length)
        earlier = readings.rows.get((reaction.member, name), np.empty((0, 7)))
        readings.rows[reaction.member, name] = np.vstack([earlier, rows])


def _reading(reactions: list[_Reaction]) -> tuple[bool, bool]:
    """Whether global forces are really local, and pairs are end forces: whichever balances."""
    imbalance = {
        (relabelled, on_ends): sum(
            _imbalance(r.internal(local=r.says_local or relabelled, on_ends=on_ends))
            for r in reactions
        )
        / (_CLEARLY_BETTER if relabelled else 1.0)
        for relabelled, on_ends in product((False, True), (True, False))
    }
    return min(imbalance, key=lambda reading: imbalance[reading])


def _imbalance(rows: Floats) -> float:
    """As a moment. Uniform transverse loads leave none."""
    shear_y, shear_z = (rows[1:, 2:4] + rows[:-1, 2:4]).T / 2
    span, axial, _, _, torque, about_y, about_z = np.diff(rows, axis=0).T
    terms = (axial * span, torque, about_y - shear_z * span, about_z + shear_y * span)
    return float(np.abs(terms).sum())
