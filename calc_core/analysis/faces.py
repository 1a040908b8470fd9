"""The reaction of a pinned steel beam acts at the face of its column, and so bends it.

The beam keeps its span to the column's axis, as in simple construction. The column is given the
moment of each case's reaction about its axis, as a load.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import SHEAR_MAJOR, Diagrams
from calc_core.arrays import ZERO, Floats, vector
from calc_core.geometry.joints import Joints
from calc_core.model.loads import LoadCase, PointLoad
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape
from calc_core.model.structure import Structure
from calc_core.model.variation import section_at

_LEAST_ARM = 0.01  # m: a beam on the web of an I is as good as on its axis


class Face(NamedTuple):
    beam: int
    at_start: bool
    column: int
    at: float
    arm: Floats  # from the beam's pin to where it bears


def _to_face(column: Member, at: float, towards: Floats) -> float:
    section = section_at(column, at)
    assert section is not None
    if section.shape in (Shape.ROUND_TUBE, Shape.CIRCLE):
        return section.depth / 2
    on_flange = abs(float(towards @ column.up))
    if on_flange > 0.7:
        return section.depth / 2 / on_flange
    return (section.web if section.shape is Shape.I else section.width) / 2


def find_faces(structure: Structure) -> list[Face]:
    """An analysis model gives its own eccentricities, so its beams have only those stated."""
    members = structure.members
    steel = [member.material.kind is MaterialKind.STEEL for member in members]
    beams = [
        is_steel and m.role is Role.BEAM and (m.body is not None or bool(m.steel.reaction_offset))
        for m, is_steel in zip(members, steel, strict=True)
    ]
    if not any(beams):
        return []
    joints = Joints.of(structure)
    columns = np.array([m.role is Role.COLUMN for m in members]) & steel
    pairs = joints.pairs(np.array(beams)[joints.member] & joints.pinned, columns[joints.member])
    faces: dict[int, Face] = {}
    for beam, column in sorted(
        zip(*pairs, strict=True), key=lambda pair: joints.inward[pair[1], 2]
    ):
        stated = members[joints.member[beam]].steel.reaction_offset
        seated = joints.inside[column] < -joints.depth[beam] / 4 and joints.inside[beam] > -0.05
        if beam in faces or (seated and stated is None):
            continue
        towards, own = joints.inward[beam], members[joints.member[column]]
        face = _to_face(own, joints.at[column], towards) if stated is None else stated
        arm = face - max(float((joints.point[beam] - joints.point[column]) @ towards), 0.0)
        if arm > _LEAST_ARM:
            place = int(joints.member[column]), float(joints.at[column])
            faces[beam] = Face(
                int(joints.member[beam]), bool(joints.at[beam] < 1e-3), *place, arm * towards
            )
    return list(faces.values())


def with_face_moments(
    structure: Structure, faces: list[Face], alone: Diagrams
) -> tuple[LoadCase, ...]:
    """The load cases with those moments. ``alone`` has the forces of each case by itself."""
    rows = [alone.first[f.beam] if f.at_start else alone.first[f.beam + 1] - 1 for f in faces]
    reactions = alone.forces[:, rows, SHEAR_MAJOR] * [1 if f.at_start else -1 for f in faces]
    levers = np.cross([f.arm for f in faces], [structure.members[f.beam].up for f in faces])
    cases = []
    for case, own in zip(structure.cases, reactions, strict=True):
        moments = own[:, None] * levers
        loads = (
            PointLoad(faces[k].column, faces[k].at, ZERO, vector(moments[k]))
            for k in np.flatnonzero(np.abs(own) > 1.0).tolist()
        )
        cases.append(replace(case, point_loads=(*case.point_loads, *loads)))
    return tuple(cases)
