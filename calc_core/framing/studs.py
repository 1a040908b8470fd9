"""Shear studs that are drawn: short round bars that stand on the top flange of a steel beam."""

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from calc_core.arrays import Floats, vector
from calc_core.model.composite_details import CompositeDetails
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.model.section import Shape
from calc_core.model.structure import Structure

_DIAMETERS = (0.0124, 0.0255)
_TALLEST = 0.3
_UPRIGHT = 0.98  # cosine
_SUNK, _RAISED = 0.004, 0.01  # m: a foot's place against the flange's top. A bolt goes through
_FEWEST = 4


def with_drawn_studs(structure: Structure) -> Structure:
    """Studs come as fasteners, or as bars that were set aside as fittings."""
    bars = [
        (each.centre, each.axis, each.length, each.size)
        for each in structure.fasteners
        if not each.weld
    ]
    for member in (item.member for item in structure.ignored):
        if member and member.length and member.section and member.section.shape is Shape.CIRCLE:
            ends = np.array([member.start, member.end])
            axis = vector((ends[1] - ends[0]) / member.length)
            bars.append((vector(ends.mean(axis=0)), axis, member.length, member.section.depth))
    studs = [
        (*np.subtract(centre, np.sign(axis[2]) * np.multiply(axis, length / 2)), diameter)
        for centre, axis, length, diameter in bars
        if abs(axis[2]) > _UPRIGHT
        and _DIAMETERS[0] < diameter < _DIAMETERS[1]
        and 3 * diameter < length < _TALLEST  # the shank, without its head
    ]
    if len(studs) < _FEWEST:
        return structure
    table = np.array(studs)
    feet, diameters = table[:, :3], table[:, 3]
    tree = cKDTree(feet)
    members = []
    for member in structure.members:
        near = tree.query_ball_point(np.add(member.start, member.end) / 2, member.length / 2 + 1.0)
        members.append(_with_studs(member, feet[near], diameters[near]) if near else member)
    return replace(structure, members=tuple(members))


def _with_studs(member: Member, feet: Floats, diameters: Floats) -> Member:
    section = member.section
    steel = member.material.kind is MaterialKind.STEEL and abs(member.up[2]) > _UPRIGHT
    if not (steel and section and section.shape is Shape.I and member.length):
        return member
    axis, up = np.subtract(member.end, member.start) / member.length, np.array(member.up)
    top = section.depth - section.centroid[1] if up[2] > 0 else section.centroid[1]
    along, across, above = (
        np.array([axis, np.cross(up, axis), up * np.sign(up[2])]) @ (feet - member.start).T
    )
    on = (along >= 0) & (along <= member.length) & (np.abs(across) < section.width / 2)
    on &= (above > top - _SUNK) & (above < top + _RAISED)
    places = np.unique(np.c_[along, across][on].round(2), axis=0, return_index=True)[1]
    if len(places) < _FEWEST:
        return member
    per_row = np.unique(along[on][places].round(2), return_counts=True)[1].max()
    details = CompositeDetails(
        drawn=tuple(map(vector, feet[on][places])),
        per_row=int(per_row),
        diameter=float(diameters[on].min()),
    )
    return member.made_composite(details)
