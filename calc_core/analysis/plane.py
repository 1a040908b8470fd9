"""Plane models: those that say so, those whose supports imply it, and those found to be flat."""

import math
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.arrays import Floats, Vector, vector
from calc_core.messages import Note, say
from calc_core.model.structure import Structure
from calc_core.questions import Answer, Question

_FLAT = 2e-3  # m, across the members of any model
_EXACT = 1e-3  # m, across the nodes of an analysis model


class Declared(Enum):
    """What an analysis model says that it is."""

    NOTHING = auto()
    SPACE_FRAME = auto()
    PLANE_FRAME = auto()
    GRILLAGE = auto()


def held_out_of_plane(text: str) -> Note:
    """``text`` says what rests on it."""
    answers = (
        Answer(say("It is held out of its plane"), {"analysis": {"plane": True}}, taken=True),
        Answer(say("It stands by itself"), {"analysis": {"plane": False}}),
    )
    asked = say("The model lies in one plane. Does something that is not modelled hold it there?")
    return Question("plane", asked, answers, topic="plane").note(text)


def with_stated_plane(structure: Structure, plane: bool | None) -> Structure:
    """The guess of ``held_in_plane``, settled either way."""
    guesses = tuple(note for note in structure.guesses if note.kind != "plane")
    if plane is None or guesses == structure.guesses:
        return structure
    normal = structure.plane_normal if plane else None
    return replace(structure, guesses=guesses, plane_normal=normal)


def normal_of_plane(structure: Structure) -> Vector | None:
    """The normal of a plane model, whether it is known to be one or only found to be."""
    return structure.plane_normal or (find_plane(structure) or (None,))[0]


def find_plane(structure: Structure) -> tuple[Vector, bool] | None:
    """The normal of the plane that holds every member and load, and whether the members alone fix
    that plane. Members in one line do not.
    """
    members = [member for member in structure.members if is_analysed(member)]
    if not members:
        return None
    points = np.array([(*member.start, *member.end) for member in members]).reshape(-1, 3)
    points -= points.mean(axis=0)
    axes = np.linalg.eigh(points.T @ points)[1].T
    thickness, width, _ = np.ptp(points @ axes.T, axis=0)
    if thickness > _FLAT:
        return None
    forces, moments = np.array([*_actions(structure)]).reshape(-1, 2, 3).swapaxes(0, 1)
    normal = axes[0]
    if width <= _FLAT:
        across = np.cross(axes[2], forces)
        if np.abs(across).max(initial=0.0) <= 1e-6 * np.abs(forces).max(initial=0.0):
            return None
        normal = across[np.argmax(np.linalg.norm(across, axis=1))]
        normal /= np.linalg.norm(normal)
    rolls = np.abs(np.array([member.up for member in members]) @ normal)
    if (
        (np.minimum(rolls, 1 - rolls) > 1e-3).any()
        or _any_share(forces @ normal, forces)
        or _any_share(np.linalg.norm(np.cross(moments, normal), axis=1), moments)
    ):
        return None
    normal = normal * np.sign(normal[np.argmax(np.abs(normal))])
    return vector(np.where(np.abs(normal) < 1e-9, 0.0, normal)), bool(width > _FLAT)


def _any_share(parts: Floats, wholes: Floats) -> bool:
    return bool((np.abs(parts) > 1e-4 * np.linalg.norm(wholes, axis=1)).any())


def _actions(structure: Structure) -> Iterator[tuple[float, ...]]:
    for case in structure.cases:
        yield from ((*load.force, *load.moment) for load in case.node_loads)
        yield from ((*load.force, *load.moment) for load in case.point_loads)
        for line in case.line_loads:
            yield from ((*line.at_start, 0, 0, 0), (*line.at_end, 0, 0, 0))


def held_in_plane(structure: Structure, declared: Declared) -> Structure:
    """An analysis model with the restraints that a plane frame or a grillage takes for granted."""
    if not structure.nodes or declared is Declared.SPACE_FRAME:
        return structure
    if declared is Declared.GRILLAGE:
        return _as_grillage(structure)
    normal = _normal_of_nodes(structure)
    if normal is None:
        return structure
    if declared is Declared.PLANE_FRAME:
        return replace(structure, plane_normal=vector(normal))
    if not structure.supports or _is_held_out_of_plane(structure, normal):
        return structure
    note = held_out_of_plane(
        say(
            "The model lies in a plane, and its supports do not keep it there. "
            "It was taken as a plane frame that something else holds sideways."
        )
    )
    return replace(structure, plane_normal=vector(normal), guesses=(*structure.guesses, note))


def _normal_of_nodes(structure: Structure) -> Floats | None:
    """Found from the nodes and the loads, since exporters disagree on which axis it is."""
    relative = np.array(structure.nodes) - structure.nodes[0]
    forces = [case.self_weight for case in structure.cases]
    for case in structure.cases:
        forces += [load.force for load in case.node_loads] + [p.force for p in case.point_loads]
        forces += [q for load in case.line_loads for q in (load.at_start, load.at_end)]
    directions = np.array([force for force in forces if any(force)]).reshape(-1, 3)
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    rows = np.vstack([relative, directions, [(0.0, 0.0, 1e-4)]])  # if in doubt, it stands upright
    normal = np.linalg.eigh(rows.T @ rows)[1][:, 0]
    return normal.round(12) + 0.0 if np.abs(rows @ normal).max() < _EXACT else None


def _is_held_out_of_plane(structure: Structure, normal: Floats) -> bool:
    """Whether the supports stop it from sliding along the normal and from toppling."""
    in_plane = np.linalg.svd(normal[None])[2][1:]
    relative = np.array(structure.nodes) - structure.nodes[0]
    rows = []
    for support in structure.supports:
        axes = np.eye(3) if support.axes is None else np.array(support.axes)
        moves = np.vstack([normal, np.cross(in_plane, relative[support.node])])
        turns = np.vstack([np.zeros(3), in_plane])
        motions = np.vstack([axes @ moves.T, axes @ turns.T])
        rows += [motion for motion, k in zip(motions, support.stiffness, strict=True) if k]
    is_line = np.linalg.matrix_rank(relative, tol=_EXACT) < 2  # it may spin, but cannot topple
    return bool(np.linalg.matrix_rank(np.reshape(rows, (-1, 3)), tol=1e-6) >= 3 - is_line)


def _as_grillage(structure: Structure) -> Structure:
    if np.ptp([node[2] for node in structure.nodes]) > _EXACT:
        return structure
    supports = [
        replace(s, stiffness=(math.inf, math.inf, *s.stiffness[2:]))
        if s.axes is None or abs(s.axes[2][2]) > 0.9999
        else s
        for s in structure.supports
    ]
    note = Note(say("The model is a grillage: its supports were also held in its own plane."))
    return replace(structure, supports=tuple(supports), assumptions=(*structure.assumptions, note))
