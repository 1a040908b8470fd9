"""Which of a frame's free movements matter, and the members that they move.

A movement is harmless if it only turns nodes, or spins members, and no load drives it.
"""

from collections.abc import Sequence

import numpy as np

from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.solution import Mechanism
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats, Ints
from calc_core.geometry.groups import components, groups
from calc_core.messages import Note, first_few, say
from calc_core.model.member import Member, Role

_MOVES = 1e-3  # m or rad, when each tie gives by about one
_NAMED = 5
_SMALL = 0.1


def labels(members: Sequence[Member], chosen: Sequence[int]) -> str:
    """The first few of these members by name."""
    return first_few([members[index].identity.label for index in chosen], _NAMED)


def find_mechanisms(
    members: Sequence[Member],
    mesh: Mesh,
    freedoms: Freedoms,
    stiffness: Stiffness,
    *,
    loads: Floats,
    totals: Floats,
) -> tuple[Mechanism, ...]:
    """``loads`` are those of each case on the unknowns, and ``totals`` the size of each case."""
    taken = np.abs(stiffness.tie_forces(stiffness.solve(loads)))
    driven = (taken > np.minimum(1e-4 * totals, 1.0) + 1e-8 * totals + 1e-9).any(axis=1)
    ties = np.arange(len(stiffness.tied))
    amounts = np.random.default_rng(0).uniform(1.0, 2.0, (len(ties), 1))
    amounts = amounts * np.stack([np.ones(len(ties)), driven], axis=1)
    full = freedoms.expand @ stiffness.free_movement(ties, amounts)
    ends = (freedoms.ends @ full).reshape(2, 6, len(mesh), 2)
    shifted = np.zeros(len(mesh.points))
    np.maximum.at(shifted, freedoms.full_owner, np.abs(full[:, 0]) * ~freedoms.turning)
    shifts = np.abs(ends[:, :3, :, 0]).max(axis=(0, 1)) > _MOVES
    shifts &= (shifted[mesh.nodes] > _MOVES).any(axis=1)
    moving = shifts | (np.abs(ends[..., 1]).max(axis=(0, 1)) > _MOVES)

    tie_nodes = freedoms.owner[stiffness.tied]
    heavy = (taken - 0.01 * totals).max(axis=1, initial=0.0) > 1e-9
    group, body = _groups(mesh, moving), _groups(mesh, np.ones(len(mesh), dtype=bool))
    found = []
    for elements in _by_label(group[mesh.nodes[:, 0]], moving):
        own = (group[tie_nodes] == group[mesh.nodes[elements[0], 0]]) | (tie_nodes < 0)
        if mesh.tension_only[elements].all() and not heavy[own].any():
            continue  # rods sag a little, and then their tension holds them
        chosen = mesh.members_of(elements)
        loaded = bool(driven[own].any())
        turns = not shifts[elements].any()
        part = slice(3, 6) if turns else slice(0, 3)
        movement = ends[:, part][:, :, elements, int(loaded)]
        world = np.einsum("kae,eai->kei", movement, mesh.directions[elements, part]).reshape(-1, 3)
        joined = ~moving & (body[mesh.nodes[:, 0]] == body[mesh.nodes[elements[0], 0]])
        note = _describe(labels(members, chosen), world, turns=turns)
        lost = taken[own].sum(axis=0)
        if not turns and (tie_nodes[own] >= 0).all():  # a tie may take the load as a moment
            carried = np.isin(freedoms.owner, mesh.nodes[elements]) & freedoms.shifts.any(axis=1)
            lost = np.minimum(lost, np.abs(loads[carried]).sum(axis=0))
        loose = _is_loose(members, chosen, lost, totals)
        if loose and not heavy[own].any():
            joined &= np.isin(mesh.nodes, mesh.nodes[elements]).any(axis=1)
        found.append(Mechanism(chosen, note, mesh.members_of(joined) if loaded else (), loose))
    return tuple(found)


def _is_loose(
    members: Sequence[Member], moving: Sequence[int], lost: Floats, totals: Floats
) -> bool:
    """A small share of the members, with little of any load, and one column at most."""
    lengths = np.array([member.length * (member.excluded is None) for member in members])
    columns = sum(members[index].role in (Role.COLUMN, Role.WALL) for index in moving)
    small = lengths[list(moving)].sum() < _SMALL * lengths.sum()
    return bool(small and columns < 2 and (lost <= _SMALL * totals).all())


def _groups(mesh: Mesh, chosen: Bools) -> Ints:
    """A label for each node, shared by those that the chosen elements join."""
    return components(len(mesh.points), mesh.nodes[chosen])


def _by_label(label: Ints, chosen: Bools) -> list[Ints]:
    items = np.flatnonzero(chosen)
    return [items[group] for group in groups(label[items])]


def _describe(names: str, movements: Floats, *, turns: bool) -> Note:
    sizes = np.abs(movements).max(axis=0)
    axes = ", ".join(a for a, size in zip("XYZ", sizes, strict=True) if size >= 0.2 * sizes.max())
    if turns:
        text = say(
            "Mechanism: a load turns {names} about {axes}, and nothing resists it",
            names=names,
            axes=axes,
        )
    elif axes == "Z":
        text = say("Mechanism: {names} can move freely along Z (vertically)", names=names)
    else:
        text = say("Mechanism: {names} can move freely along {axes}", names=names, axes=axes)
    return Note(text)
