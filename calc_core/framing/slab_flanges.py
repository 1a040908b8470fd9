"""The stretches of members that have a flange against a slab."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.arrays import Bools, Floats, Ints
from calc_core.framing.decks import EDGE_REACH, Deck, widened
from calc_core.framing.levels import is_diaphragm
from calc_core.framing.surfaces import find_slabs
from calc_core.geometry.frame import Frame, fraction_along
from calc_core.geometry.panels import PLAN, shape_of
from calc_core.geometry.shapes import Shape
from calc_core.model.member import Member
from calc_core.model.structure import PanelKind, Structure

_TOUCHING = 0.05  # m
_RIBS = 0.3  # m: a deck's ribs, or the step by which a floor's beams were levelled
_UPRIGHT_WEB = 0.5  # cosine


class Contact(NamedTuple):
    start: float  # from the member's start
    end: float
    on_top: bool  # at the member's +z flange
    assumed: bool  # no setting says that the slab is connected


class Contacts(NamedTuple):
    counted: dict[int, list[Contact]]  # by member
    unknown: set[int]  # members under a light floor that nothing says they are fixed to


def slab_contacts(structure: Structure, connected: bool | None) -> Contacts:
    """``connected`` holds for the members that state nothing of their own.

    Only a slab that is rigid in its plane is assumed to hold a flange.
    """
    members, found, unknown = structure.members, defaultdict(list), set[int]()
    if structure.nodes and any(panel.kind is PanelKind.SLAB for panel in structure.panels):
        frame = Frame(structure)
        for deck in find_slabs(frame):
            panels = [structure.panels[k] for k in deck.panels]
            rigid = [shape_of(panel, PLAN) for panel in panels if is_diaphragm(panel)]
            bearing = any(panel.load_bearing is not False for panel in panels)
            under_any = under_rigid = list(_touching(frame, deck, deck.domain))
            if len(rigid) < len(panels):
                under_rigid = list(_touching(frame, deck, widened(shapely.union_all(rigid))))
            for touching, assumed in ((under_any, False), (under_rigid, True)):
                for index, start, end, on_top in touching:
                    own = members[index].restraint.slab_connected
                    stated = connected if own is None else own
                    if stated is (None if assumed else True):
                        found[index].append(Contact(start, end, on_top, assumed))
                    elif stated is None and bearing:
                        unknown.add(index)
    unknown -= found.keys()
    for index, member in enumerate(members):
        if member.restraint.slab_connected and index not in found and _lies(member):
            found[index].append(Contact(0.0, member.length, member.up[2] >= 0, False))
    return Contacts(dict(found), unknown)


def _lies(member: Member) -> bool:
    return abs(member.end[2] - member.start[2]) < 0.9 * member.length


def _touching(frame: Frame, deck: Deck, domain: Shape) -> Iterator[tuple[int, float, float, bool]]:
    spans = deck.spans[frame.carrier[deck.spans]]
    member, points = frame.member[spans], frame.points[spans]
    half = max(frame.structure.panels[k].thickness for k in deck.panels) / 2
    drop = deck.height(points[..., :2]) - points[..., 2]  # from the slab's middle to the axis
    gap = drop.max(axis=1) - half - frame.depth[member] / 2
    near = (gap < _TOUCHING) | ((gap < _RIBS) & ~_under_another(frame, spans, drop))
    near &= np.abs(frame.up[member, 2]) > _UPRIGHT_WEB
    on_top = (drop.mean(axis=1) > -frame.depth[member] / 4) == (frame.up[member, 2] > 0)
    lines = shapely.linestrings(points[near, :, :2])
    shapely.prepare(domain)
    cut = ~shapely.covers(domain, lines)
    lines[cut] = shapely.intersection(lines[cut], domain)
    parts, which = shapely.get_parts(lines, return_index=True)
    long = shapely.length(parts) > 0
    parts, which = parts[long], np.flatnonzero(near)[which[long]]
    tips = (shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1))
    at = [frame.distance(spans[which], fraction_along(tip, points[which, :, :2])) for tip in tips]
    start, end = np.sort(at, axis=0)
    # The domain is wider than the slab so as to reach beams at its side. Along a beam that runs
    # out from under the slab, the flange is free from the slab's own edge.
    first, last = frame.at[spans[which]].T
    start = np.where(start > first + 1e-6, start + EDGE_REACH, start)
    end = np.where(end < last - 1e-6, end - EDGE_REACH, end)
    columns = [each[end > start] for each in (member[which], start, end, on_top[which])]
    yield from zip(*(column.tolist() for column in columns), strict=True)


def _under_another(frame: Frame, spans: Ints, drop: Floats) -> Bools:
    """The spans of girders that carry the slab's beams on top of them."""
    member, ends = frame.member[spans], frame.ends[spans]
    highest = np.full(len(frame.nodes), np.inf)
    np.minimum.at(highest, ends, drop)
    lower = drop - highest[ends] > frame.depth[member, None] / 2
    return np.isin(member, member[lower.any(axis=1)])
