"""Compatibility torsion, which a cracked beam sheds: NBR 6118:2023 14.6.6.2 and 17.5.1.2.

Cast-in-place beams that others frame into keep a hundredth of their GJ, so the rest of the frame
takes what they shed. One whose torque does not fall as it is softened further needs its torsion for
equilibrium, and keeps it all. Whatever torque is left in the analysis is designed for.
"""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import TORQUE
from calc_core.analysis.standing import first_order_forces
from calc_core.arrays import Floats
from calc_core.checks.chains import find_chains
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.concrete.scope import is_in_scope, is_prestressed
from calc_core.codes.nbr6118.torsion import COMPATIBILITY_CLAUSE
from calc_core.messages import Note, say
from calc_core.model.loads import Action, Combination, LimitState
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure

_CRACKED = 0.01  # on GJ
_FAR_TWIST = 0.04  # rad, out and back: more than the end of a sound beam turns in service
_SLIGHT_TWIST = 0.001  # rad: too little to move anything
# Of its torque, at a tenth of the stiffness: nearly all; and what is kept if the rest of the frame
# is no stiffer than the softened beam. Compatibility torsion falls to a tenth.
_KEPT, _SHARED = 0.9, 0.2


def without_compatibility_torsion(structure: Structure) -> Structure:
    members = structure.members
    walls = {j.node for member in members if member.role is Role.WALL for j in member.joints}
    cast = [index for index, member in enumerate(members) if _may_shed(member, walls)]
    if not cast or structure.plane_normal is not None:
        return structure
    joints = Joints(structure)
    runs = [[cast[k] for k in chain.members] for chain in find_chains([members[i] for i in cast])]
    runs = [run for run in runs if any(_is_twisted(joints, index) for index in run)]
    if not runs:
        return structure
    twisted = _in_equilibrium(structure, {index for run in runs for index in run})
    soft = {index for run in runs if twisted.isdisjoint(run) for index in run}
    if not soft:
        return structure
    text = say(
        "{count} concrete {count:beam sheds its|beams shed their} compatibility torsion ({clause})",
        count=len(soft),
        clause=COMPATIBILITY_CLAUSE,
    )
    return replace(_softened(structure, soft), assumptions=(*structure.assumptions, Note(text)))


def could_shed(joints: Joints, index: int) -> bool:
    """Whether a cast beam keeps its torsion only as nothing is stated, and no beam meets it."""
    member = joints.structure.members[index]
    unstated = member.concrete.sheds_torsion is None and member.concrete.torsion_factor == 1
    return unstated and _may_shed(member, ()) and not _is_twisted(joints, index)


def _may_shed(member: Member, walls: Collection[int]) -> bool:
    """A precast beam does so only to a bearing wall that it lies in. ``walls`` are their nodes."""
    if not is_in_scope(member) or is_prestressed(member) or member.role is not Role.BEAM:
        return False
    if member.concrete.sheds_torsion is not None:
        return member.concrete.sheds_torsion
    in_wall = len(member.joints) > 2 and all(joint.node in walls for joint in member.joints)
    return in_wall or not member.material.precast


def _is_twisted(joints: Joints, index: int) -> bool:
    """By a beam that it meets with no column under it, and must turn with; or as it is stated."""
    members = joints.structure.members
    if members[index].concrete.sheds_torsion:
        return True
    met = {joint.node: joints.crossing(index, joint.node) for joint in members[index].joints}
    return any(
        any(members[k].role is not Role.COLUMN for k in others)
        and not any(joints.holds_up(k, node) or _is_footed(joints, k, node) for k in others)
        for node, others in met.items()
    )


def _is_footed(joints: Joints, index: int, node: int) -> bool:
    """Whether a member is a column that stands on a support at this node."""
    return joints.structure.members[index].role is Role.COLUMN and node in joints.supported


def _softened(structure: Structure, chosen: Collection[int], factor: float = _CRACKED) -> Structure:
    members = list(structure.members)
    for index in chosen:
        details = replace(members[index].concrete, torsion_factor=factor)
        members[index] = replace(members[index], concrete=details)
    return replace(structure, members=tuple(members))


def _in_equilibrium(structure: Structure, chosen: Collection[int]) -> set[int]:
    """The members whose torque nothing else can take."""
    gj = np.array([m.material.g * m.section.j if m.section else np.inf for m in structure.members])
    torque = _torque_along(_softened(structure, chosen))
    twist = torque / (_CRACKED * gj)
    if not (twist[:, list(chosen)] > _SLIGHT_TWIST).any():
        return set()
    softer = _torque_along(_softened(structure, chosen, _CRACKED / 10))
    needed = (twist > _SLIGHT_TWIST) & (
        softer > np.where(twist > _FAR_TWIST, _SHARED, _KEPT) * torque
    )
    return set(np.flatnonzero(needed.any(axis=0)).tolist())


def _torque_along(structure: Structure) -> Floats:
    """(loadings, members): ∫|T| dx under all the weight, and under each other load case."""
    weights = (Action.PERMANENT, Action.LIVE, Action.ROOF, Action.SNOW)
    groups = [[k for k, case in enumerate(structure.cases) if case.action in weights]]
    groups += [[k] for k, case in enumerate(structure.cases) if case.action not in weights]
    trials = [Combination("", LimitState.SERVICE, tuple((k, 1.0) for k in g)) for g in groups]
    frame = Frame(structure)
    diagrams = first_order_forces(frame, trials)
    frame.stiffness.release()
    steps = np.diff(diagrams.x, axis=1, append=0.0).clip(0)
    torque = np.abs(diagrams.forces[..., TORQUE])
    return np.asarray(np.add.reduceat(torque * steps, diagrams.first[:-1], axis=1))
