"""Masonry walls that the frame pushes sideways under gravity, as rafters with no tie do.

The analysis takes a wall as elastic, or as a rigid support. Masonry has no tension to count on: it
overturns once the thrust H at a height h exceeds N t / 2h, for a weight N and a thickness t. A
frame that pushes harder is propped by something that no one has verified.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.analysis.solution import AXIAL, SHEAR_MINOR, Solution
from calc_core.geometry.panels import lies, normal_of, shape_of, upright_axes, weight_per_area
from calc_core.messages import Note, say
from calc_core.model.loads import Action
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.model.structure import Panel, PanelKind, Structure
from calc_core.questions import Answer, Question, on_these
from calc_core.results import Findings

_GRAVITY = (Action.PERMANENT, Action.LIVE, Action.ROOF, Action.SNOW)


class _Push(NamedTuple):
    """On a wall, or on one of its piers."""

    wall: Panel
    thrust: float  # H, across the wall
    height: float
    weight: float  # N, at its foot


def ask_about_thrust(structure: Structure, cases: Solution, findings: Findings) -> None:
    """``cases`` has each load case alone. The doubt is on the members that bear on the wall."""
    walls = {p.identity.step_id: p for p in structure.panels if _is_unvouched_masonry(p)}
    if not walls:
        return
    gravity = [k for k, c in enumerate(structure.cases) if c.action in _GRAVITY and not c.derived]
    pushes = [*_on_piers(structure, walls, cases, gravity)]
    pushes += _on_supports(structure, walls, cases, gravity)
    overturned = {
        push.wall.identity.step_id: push
        for push in sorted(pushes, key=lambda push: push.thrust)
        if push.thrust * push.height > push.weight * push.wall.thickness / 2
    }
    bearings = _bearings(structure) if overturned else {}
    for step_id, push in overturned.items():
        note = _note(push)
        for index, member in enumerate(structure.members):
            nodes = (joint.node for joint in member.joints)
            if member.role is not Role.WALL and not bearings[step_id].isdisjoint(nodes):
                findings.members[index].gaps.append(note)


def _is_unvouched_masonry(panel: Panel) -> bool:
    normal = normal_of(panel.outline)
    standing = panel.kind is PanelKind.WALL and bool(normal.any()) and not lies(normal)
    masonry = panel.material.kind not in (MaterialKind.CONCRETE, MaterialKind.STEEL)
    return standing and masonry and panel.takes_thrust is None


def _bearings(structure: Structure) -> dict[int, set[int]]:
    """By the step id of each wall, its nodes that no rigid floor holds."""
    nodes: defaultdict[int, set[int]] = defaultdict(set)
    for member in structure.members:
        if member.role is Role.WALL:
            nodes[member.identity.step_id].update(joint.node for joint in member.joints)
    for support in structure.supports:
        if support.on is not None:
            nodes[support.on].add(support.node)
    held = structure.rigid_floor_nodes()
    return {step_id: own - held for step_id, own in nodes.items()}


def _on_piers(
    structure: Structure, walls: dict[int, Panel], cases: Solution, gravity: list[int]
) -> Iterator[_Push]:
    """Walls that are analysed. A pier under a rigid floor is held by it."""
    held = structure.rigid_floor_nodes()
    for index, pier in enumerate(structure.members):
        wall = walls.get(pier.identity.step_id)
        upright = pier.end[2] - pier.start[2] > pier.length / 2
        if wall and pier.section and upright and pier.joints[-1].node not in held:
            foot = cases.diagrams.forces[gravity, cases.diagrams.first[index]].sum(axis=0)
            own = weight_per_area(wall) * pier.section.depth * pier.length
            yield _Push(wall, abs(foot[SHEAR_MINOR]), pier.length, max(-foot[AXIAL], own))


def _on_supports(
    structure: Structure, walls: dict[int, Panel], cases: Solution, gravity: list[int]
) -> Iterator[_Push]:
    """Walls that are only supports."""
    on: defaultdict[int, list[int]] = defaultdict(list)
    for k, support in enumerate(structure.supports):
        if support.on is not None and support.on in walls:
            on[support.on].append(k)
    for step_id, own in on.items():
        wall, reaction = walls[step_id], cases.reactions[gravity][:, own, :3].sum(axis=(0, 1))
        normal = normal_of(wall.outline)
        weight = weight_per_area(wall) * shapely.area(shape_of(wall, upright_axes(normal)))
        top = np.mean([structure.nodes[structure.supports[k].node][2] for k in own])
        height = float(top) - min(z for _, _, z in wall.outline)
        yield _Push(wall, abs(reaction @ normal), height, weight + reaction[2])


def _note(push: _Push) -> Note:
    name = push.wall.identity.label
    held = say("Yes: it is reinforced, buttressed or tied for that, and verified")
    answers = (
        Answer(held, on_these("walls", takes_thrust=True), taken=True),
        Answer(
            say("No: the members slide on it"), on_these("walls", takes_thrust=False), tried=True
        ),
    )
    text = say(
        "The frame pushes {name} sideways with {thrust:.1f} kN, which is more than its weight can "
        "resist. Does the wall take that thrust?",
        name=name,
        thrust=push.thrust / 1e3,
    )
    about = (push.wall.identity,)
    topic = push.wall.identity.global_id
    question = Question("wall_thrust", text, answers, about, topic, spreads=True, exhaustive=True)
    return question.note(say("it is propped sideways by {name}, which would overturn", name=name))
