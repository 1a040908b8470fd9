"""Adds to a structure the measurements of the bodies that it was read from."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

import numpy as np
from shapely.errors import GEOSException

from calc_core.arrays import vector
from calc_core.model.body import Body
from calc_core.model.member import Member
from calc_core.model.structure import Structure
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies
from ifc_adapters.reading.physical.evidence.members import BodyMeasurer
from ifc_adapters.reading.physical.meshes import Meshes
from ifc_adapters.reading.profiles import ProfileReader


def with_evidence(
    structure: Structure, model: IfcModel, profiles: ProfileReader, bodies: Bodies, meshes: Meshes
) -> Structure:
    measurer = BodyMeasurer(model, profiles, bodies, meshes)
    parts: defaultdict[int, list[int]] = defaultdict(list)
    for item in structure.ignored:
        if len(item.verified_as) == 1:
            parts[item.verified_as[0]].append(item.identity.step_id)

    def measured(member: Member) -> Member:
        own = member.identity.step_id
        with suppress(*DAMAGED, GEOSException), np.errstate(all="ignore"):
            products = [model.file.by_id(step_id) for step_id in (own, *parts[own])]
            body = measurer.measure(member, products)
            if body is not None and (chord := _on_its_chord(member, body)) is not None:
                member, body = chord, measurer.measure(chord, products)
            return replace(member, body=body)
        return member

    return replace(structure, members=tuple(map(measured, structure.members)))


def _on_its_chord(member: Member, body: Body) -> Member | None:
    """A cranked member runs from the centroid of one end to that of the other."""
    first, last = body.stretches[0], body.stretches[-1]
    cuts = [cut for each in body.stretches for cut in (each.first, each.last)]
    areas = [cut.area for cut in cuts]
    if len(cuts) < 4 or member.unchecked or max(areas) > 1.03 * min(areas):
        return None
    axes = np.array([np.cross(body.up, body.axis), body.up, body.axis])
    local = np.array([(*first.first.centroid, first.start), (*last.last.centroid, last.end)])
    if np.abs(local[:, :2]).max() < 0.1 * first.first.depth:
        return None
    start, end = body.origin + local @ axes
    axis = (end - start) / np.linalg.norm(end - start)
    up = body.up - (axis @ body.up) * axis
    return replace(member, start=vector(start), end=vector(end), up=vector(up / np.linalg.norm(up)))
