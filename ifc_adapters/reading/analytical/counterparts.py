"""The physical beams, columns and members of a file whose analysis model is verified."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy.spatial import KDTree

from calc_core.messages import say
from calc_core.model.member import Member
from calc_core.model.structure import Ignored, Structure
from ifc_adapters.reading.analytical.questions import which_model
from ifc_adapters.reading.model import IfcModel

if TYPE_CHECKING:
    from ifc_adapters.reading.profiles import ProfileReader

_PARALLEL = 0.995  # a cosine
_COVERED = 0.8  # the share of a physical member that analytical ones must run along
_SAME_AREA = 0.1
_SAME_GRADE = 0.95


def with_counterparts(
    structure: Structure, model: IfcModel, profiles: "ProfileReader"
) -> Structure:
    """Each carries the result of its analytical members, or is a member with no verdict."""
    verified = {member.identity.step_id for member in structure.members}
    parts = {entry.identity.step_id: entry.verified_as for entry in structure.ignored}
    ignored, unlinked = list(structure.ignored), set()
    elements = {e.id() for e in model.by_type("IfcBeam", "IfcColumn", "IfcMember")}
    for step_id in sorted(elements | model.links.keys()):
        linked = [i for link in model.links.get(step_id, ()) for i in parts.get(link, (link,))]
        if linked := [i for i in linked if i in verified]:
            reason = say("It is verified as the analytical members that it is linked to.")
            identity = model.identity(model.file.by_id(step_id))
            ignored.append(Ignored(identity, reason, tuple(linked)))
        elif step_id in elements:
            unlinked.add(step_id)
    structure = replace(structure, ignored=tuple(ignored))
    if not unlinked:
        return structure
    from ifc_adapters.reading.physical import read_physical

    physical = read_physical(model, profiles)
    others = [entry for entry in physical.ignored if entry.identity.step_id in unlinked]
    members = [member for member in physical.members if member.identity.step_id in unlinked]
    return _matched(replace(structure, ignored=(*ignored, *others)), members)


def _matched(structure: Structure, physical: list[Member]) -> Structure:
    lines = _Lines([member for member in structure.members if member.joints])
    members, ignored = list(structure.members), list(structure.ignored)
    for member in physical:
        along = lines.along(member)
        if along and all(_is_alike(member, other) for other in along):
            reason = say("It is verified as the analytical members that run along it.")
            ids = tuple(other.identity.step_id for other in along)
            ignored.append(Ignored(member.identity, reason, ids))
            continue
        if along:
            text = say("Its section or grade differs from that of the analytical member along it.")
        else:
            text = say("The file's analysis model has no member for it.")
        members.append(replace(member, excluded=which_model(text)))
    return replace(structure, members=tuple(members), ignored=tuple(ignored))


class _Lines:
    def __init__(self, members: list[Member]) -> None:
        self._members = members
        self._ends = np.array([(m.start, m.end) for m in members]).reshape(-1, 2, 3)
        self._lengths = np.array([member.length for member in members])
        self._middles = KDTree(self._ends.mean(axis=1))

    def along(self, member: Member) -> list[Member]:
        """The members that together run along this one, within about its depth."""
        length = member.length
        if not length or not self._members:
            return []
        reach = max(member.section.depth if member.section else 0.0, 0.3)
        middle = np.add(member.start, member.end) / 2
        radius = (length + self._lengths.max()) / 2 + reach
        near = np.array(self._middles.query_ball_point(middle, radius), int)
        x, relative = (
            np.subtract(member.end, member.start) / length,
            self._ends[near] - member.start,
        )
        stations = relative @ x
        spans = np.clip(np.sort(stations, axis=1), 0.0, length)
        overlap = spans[:, 1] - spans[:, 0]
        distance = np.linalg.norm(np.cross(relative, x), axis=2).max(axis=1)
        fits = (np.ptp(stations, axis=1) > _PARALLEL * self._lengths[near]) & (distance < reach)
        fits &= overlap > np.minimum(self._lengths[near], length) / 2
        if not fits.any():
            return []
        fits &= distance < distance[fits].min() + reach / 4  # not those of a neighbour as well
        if overlap[fits].sum() < min(_COVERED * length, max(length - 4 * reach, length / 2)):
            return []
        return [self._members[index] for index in sorted(near[fits])]


def _is_alike(physical: Member, analytical: Member) -> bool:
    has_grade = not physical.asks("steel_grade")
    ours, theirs = physical.material.fy, analytical.material.fy
    if has_grade and ours and theirs and ours < _SAME_GRADE * theirs:
        return False
    if physical.section is None or analytical.section is None:
        return True
    return abs(physical.section.area / analytical.section.area - 1) < _SAME_AREA
