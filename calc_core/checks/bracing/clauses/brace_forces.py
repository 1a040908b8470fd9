"""The brace forces, added to the members that carry them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.hinged import FORCE
from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, MOMENT_MINOR, Diagrams
from calc_core.arrays import Floats
from calc_core.checks.bracing.clauses.systems import Systems
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.model.member import Role
from calc_core.ragged import greatest, spread

_SLIGHT = 1.0  # N, or N·m


@dataclass(frozen=True, slots=True)
class Loaded:
    forces: Diagrams | None
    axial: Floats  # (members,): the greatest that was added, as are the two moments
    major: Floats
    minor: Floats


def add_brace_forces(survey: Survey, counted: Sequence[Systems]) -> Loaded:
    """Each member takes the greatest that any system gives it, in the sense that is worse."""
    layout, mesh, forces = survey.layout, survey.layout.mesh, survey.forces
    count = len(layout.structure.members)
    if forces is None or not forces.names or not counted:
        return Loaded(forces, *np.zeros((3, count)))
    main = layout.upright[layout.lower] | layout.has_role(Role.CHORD)[mesh.member]
    added = np.zeros((len(forces.names), 5, len(mesh)))
    for systems in counted:
        used = systems.strength / np.maximum(systems.strength.max(axis=1, keepdims=True), 1e-30)
        shares = np.zeros((systems.forces.shape[2], len(forces.names)))
        np.maximum.at(shares, systems.case, used)
        principal = np.zeros((len(layout.chains), len(shares)), dtype=bool)
        for system, case in zip(systems.every, systems.case.tolist(), strict=True):
            principal[list(system.braces), case] = True
        own = systems.forces * layout.is_steel[mesh.member, None]
        # The columns' and chords' share is overturning, which the notional loads cover.
        own[FORCE] *= principal[layout.element_line] | ~main[:, None]
        size, element = np.nonzero(own.max(axis=2) > _SLIGHT)
        own = own[size, element]
        for into, share in zip(added, shares.T, strict=True):
            into[size, element] = np.maximum(into[size, element], (own * share).max(axis=1))
    added *= added > _SLIGHT
    axial, major_start, minor_start, major_end, minor_end = added.max(axis=0)
    return Loaded(
        forces=_with_added(survey, forces, added),
        axial=greatest(mesh.member, axial, count),
        major=greatest(mesh.member, np.maximum(major_start, major_end), count),
        minor=greatest(mesh.member, np.maximum(minor_start, minor_end), count),
    )


def _with_added(survey: Survey, forces: Diagrams, added: Floats) -> Diagrams:
    """``added`` is (combinations, 5, elements): N, both moments at the start, both at the end."""
    mesh, total = survey.layout.mesh, forces.forces.copy()
    members = np.unique(mesh.member[added.any(axis=(0, 1))])
    which, place = spread(np.diff(forces.first)[members])
    member = members[which]
    section = forces.first[member] + place
    origins = np.cumsum(mesh.member_lengths + 1.0) - mesh.member_lengths - 1.0
    starts = origins[mesh.member] + mesh.start
    for combination, x in enumerate(np.nan_to_num(forces.x[:, section])):
        element = np.searchsorted(starts, origins[member] + x + 1e-9) - 1
        element = np.clip(element, mesh.first[member], mesh.first[member + 1] - 1)
        t = np.clip((x - mesh.start[element]) / np.maximum(mesh.span[element], 1e-9), 0.0, 1.0)
        more = added[combination][:, element] * forces.known[combination, member]
        (axial,), at_start, at_end = np.split(more, [1, 3])
        own = total[combination, section]
        pulls = (own[:, AXIAL] > axial / 2) | mesh.tension_only[element]
        own[:, AXIAL] += np.where(pulls, axial, -axial)
        moments = own[:, MOMENT_MAJOR : MOMENT_MINOR + 1]
        moments += np.where(moments > 0, 1.0, -1.0) * ((1 - t) * at_start + t * at_end).T
        total[combination, section] = own
    return replace(forces, forces=total)
