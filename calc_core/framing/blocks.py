"""Piers, wall panels and planks that a model calls columns and beams. They are no bars."""

from dataclasses import replace

import numpy as np

from calc_core.arrays import vector
from calc_core.messages import say
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.model.section import Section, Shape
from calc_core.model.structure import Ignored, Panel, PanelKind, Structure

_GROUND = 1.505  # m above the lowest member
_LEAST_PANEL = 1.45  # m of height
_THICKEST_PANEL = 0.255
_LEAST_PIER = 0.95  # m of width, and over half its height


def with_blocks_as_panels(structure: Structure) -> Structure:
    placed = [member for member in structure.members if member.length]
    ground = min((z for m in placed for z in (m.start[2], m.end[2])), default=0.0)
    members, panels, ignored = [], list(structure.panels), list(structure.ignored)
    for member in structure.members:
        section = member.section
        boxy = section is not None and section.shape is Shape.RECTANGLE and member.length > 0
        concrete = member.material.kind is MaterialKind.CONCRETE
        found = _as_panel(member, section, ground) if section and boxy and concrete else None
        if found is None:
            members.append(member)
        else:
            panels.append(found[0])
            ignored.append(Ignored(member.identity, found[1]))
    return replace(structure, members=tuple(members), panels=tuple(panels), ignored=tuple(ignored))


def as_plank(member: Member) -> Panel | None:
    """A floor plank that is drawn as a beam: a slab of the same weight, spanning along it."""
    section = member.section
    if section is None or not member.length:
        return None
    span, up = np.subtract(member.end, member.start), np.array(member.up)
    across = np.cross(up, span / member.length)
    (thickness, _), (width, side) = sorted(
        ((section.depth, up), (section.width, across)), key=lambda size: -abs(size[1][2])
    )
    corners = member.start + np.array([(0, -0.5), (1, -0.5), (1, 0.5), (0, 0.5)]) @ [
        span,
        side * width,
    ]
    return Panel(
        member.identity,
        PanelKind.SLAB,
        tuple(map(vector, corners)),
        thickness,
        member.material,
        span=vector(span / member.length),
        weight=section.area * member.material.unit_weight / width,
    )


def _as_panel(member: Member, section: Section, ground: float) -> tuple[Panel, str] | None:
    if section.depth < _LEAST_PANEL:
        return None
    span, up = np.subtract(member.end, member.start), np.array(member.up)
    stands, middle = abs(span[2]) > 0.99 * member.length, member.start + span / 2
    if abs(up[2]) > 0.99 and section.width < min(_THICKEST_PANEL, section.depth / 7):
        sides, thickness = np.array([span, up * section.depth]), section.width
        kind, reason = PanelKind.WALL, say("it is a wall panel, and is taken as a wall")
    elif stands and section.width > max(_LEAST_PIER, member.length / 2):
        if middle[2] - member.length / 2 > ground + _GROUND or member.length > section.depth:
            return None
        across = np.cross(up, span / member.length)
        sides, thickness = np.array([across * section.width, up * section.depth]), member.length
        kind, reason = PanelKind.FOOTING, say("it is a massive pier, and is taken as a footing")
    else:
        return None
    corners = middle + np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) @ sides / 2
    outline = tuple(map(vector, corners))
    return Panel(member.identity, kind, outline, thickness, member.material), reason
