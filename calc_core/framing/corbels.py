"""Where beams bear on concrete columns: corbels, pads and dapped ends, found from the bodies.

A corbel is a seat, and no bar. One that is drawn as a member is set aside, or it would stiffen the
joint, and any other body that is one counts as a fitting. Every body is taken by the eight
corners of a box.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from calc_core.arrays import Floats
from calc_core.messages import say
from calc_core.model.body import Point, Stretch
from calc_core.model.evidence import Sort
from calc_core.model.material import MaterialKind
from calc_core.model.member import Identity, Member
from calc_core.model.seats import Nib, Pad, Seat
from calc_core.model.structure import Ignored, Structure

_LONGEST = 1.255  # m, of any side of a corbel
_THICKEST_PAD = 0.0805
_TOUCH = 0.0305
_JOINT = 0.005  # m between a beam and a column that were not cast together
_SET_BACK = 0.305  # m by which a seated beam may stop short of its column's face
_UPRIGHT, _LYING = 0.96, 0.4  # sines of the slope
_ELASTOMER = re.compile(r"NEOPREN|ELAST[OÔ]M|RUBBER|BORRACHA|EPDM", re.IGNORECASE)
_SIGNS = np.array(list(product((-1.0, 1.0), repeat=3)))


@dataclass(frozen=True, slots=True)
class _Block:
    """A small body that a beam may rest on."""

    corners: Floats
    name: str = ""
    identity: Identity | None = None  # of a member or another body that is drawn by itself


class _Extent(NamedTuple):
    """From a column's axis along a beam, from the beam's axis across it, and from the ground."""

    near: float
    left: float
    bottom: float
    far: float
    right: float
    top: float

    @property
    def height(self) -> float:
        return self.top - self.bottom


def with_seats(structure: Structure) -> Structure:
    """The beams with the seats that are drawn, and the structure without its separate corbels."""
    members = list(structure.members)
    columns = [m for m in members if _is_concrete(m) and _slope(m) > _UPRIGHT and not _is_short(m)]
    if not columns:
        return structure
    blocks = list(_blocks(structure, columns))
    in_plan = cKDTree([column.start[:2] for column in columns])
    centres = cKDTree(np.reshape([block.corners.mean(axis=0) for block in blocks], (-1, 3)))
    corbels: set[Identity] = set()
    for index, beam in enumerate(members):
        if beam.body is None or _slope(beam) > _LYING or _is_short(beam):
            continue
        tips, seats, loose = (beam.start, beam.end), [], False
        near = (
            [[blocks[k] for k in centres.query_ball_point(t, 1.5 * _LONGEST)] for t in tips]
            if blocks
            else [[], []]
        )
        if not (any(near) or (_is_concrete(beam) and (beam.material.precast or beam.body.copes))):
            continue
        for side, tip in enumerate(tips):
            end = _End(beam, side)
            end.rest_on([columns[k] for k in in_plan.query_ball_point(tip[:2], 2.0)], near[side])
            seats.append(end.seat)
            corbels |= end.corbels
            loose |= end.loose
        if seats != [Seat(), Seat()]:
            precast = beam.material.precast or (loose and _is_concrete(beam))
            members[index] = replace(
                beam,
                material=replace(beam.material, precast=precast),
                concrete=replace(beam.concrete, seats=(seats[0], seats[1])),
            )
    return _without_corbels(replace(structure, members=tuple(members)), corbels)


def _without_corbels(structure: Structure, corbels: set[Identity]) -> Structure:
    reason = say("it is a corbel: the seat of a beam, which is checked with its column")
    drawn = {member.identity: member for member in structure.members if member.identity in corbels}
    unlisted = corbels - {item.identity for item in structure.ignored}
    aside = (
        Ignored(identity, reason, member=drawn.get(identity))
        for identity in sorted(unlisted, key=lambda identity: identity.step_id)
    )
    if evidence := structure.evidence:
        things = (
            replace(t, sort=Sort.FIXING) if t.identity in corbels else t for t in evidence.things
        )
        evidence = replace(evidence, things=tuple(things))
    return replace(
        structure,
        members=tuple(member for member in structure.members if member.identity not in corbels),
        ignored=(*structure.ignored, *aside),
        evidence=evidence,
    )


class _End:
    """One end of a beam, and what it is found to rest on."""

    def __init__(self, beam: Member, side: int) -> None:
        body = beam.body
        assert body is not None
        stretch = body.stretches[-side]
        at, cut = (stretch.end, stretch.last) if side else (stretch.start, stretch.first)
        self._tip = _corners(beam, at, at, cut.low, cut.high)
        self._concrete, self._dap = _is_concrete(beam), 0.0
        self.seat = Seat()
        self.corbels: set[Identity] = set()  # the bodies that are only its seat
        self.loose = False  # it was plainly not cast with its column
        along = (1 - 2 * side) * np.array([*body.axis[:2], 0.0])
        along /= np.linalg.norm(along)
        self._axes = np.array([along, (-along[1], along[0], 0.0), (0.0, 0.0, 1.0)])
        if self._concrete:
            self._find_dap(beam, at, body.copes)

    def _find_dap(self, beam: Member, at: float, copes: Sequence[Stretch]) -> None:
        soffit = self._tip[:, 2].min()
        for cope in sorted(copes, key=lambda each: abs(each.start + each.end - 2 * at)):
            left = _corners(beam, at, at, cope.first.low, cope.first.high)
            reach = max(abs(cope.start - at), abs(cope.end - at))
            if reach > min(_LONGEST, beam.length / 2) or left[:, 2].min() < soffit + _THICKEST_PAD:
                return
            if not self._dap:
                self._tip, height = left, float(np.ptp(left[:, 2]))
                self.seat = Seat(dap=Nib(cope.first.area / height, height))
            self._dap = reach
            self.seat = Seat(dap=replace(self.seat.dap, length=2 * reach / 3))

    def rest_on(self, columns: Sequence[Member], blocks: Sequence[_Block]) -> None:
        middle = self._tip.mean(axis=0)
        for column in columns:
            foot, head = sorted((column.start[2], column.end[2]))
            if not foot < middle[2] < head + 2 * _LONGEST:
                continue
            origin = middle * (1, 1, 0)
            origin += self._axes[0] * ((column.start - middle) @ self._axes[0])
            beam, post = (self._extent(own, origin) for own in (self._tip, _shaft(column)))
            in_line = post.left - _TOUCH < 0 < post.right + _TOUCH
            reaches = post.bottom + _LONGEST / 2 < beam.bottom < post.top + _THICKEST_PAD
            if in_line and reaches and post.near - _LONGEST < beam.near < post.far + _SET_BACK:
                under = [(block, self._extent(block.corners, origin)) for block in blocks]
                if self._bears(beam, post, [each for each in under if _is_under(each[1], beam)]):
                    return

    def _bears(self, beam: _Extent, post: _Extent, under: list[tuple[_Block, _Extent]]) -> bool:
        """The bearing's centre is that of the pads, or else the middle of the overlap."""
        corbels = [(block, box) for block, box in under if _is_corbel(box, post)]
        on_top = post.top < beam.bottom + _TOUCH and beam.near < post.far
        if not (corbels or (on_top and self._concrete)):
            return False
        edge = max([post.far, *(box.far for _, box in corbels)])
        pads = [(block, box) for block, box in under if _is_pad(box, beam, edge)]
        centre = (max(beam.near, post.near if on_top else post.far) + edge) / 2
        seat = self.seat
        if pads:
            centre = float(np.mean([(box.near + box.far) / 2 for _, box in pads]))
            if all(_ELASTOMER.search(block.name) for block, _ in pads):
                seat = replace(seat, pad=Pad.ELASTOMER)
        if corbels:
            _, box = max(corbels, key=lambda each: each[1].height)
            seat = replace(seat, corbel=Nib(box.right - box.left, box.height))
        if self._dap > centre - beam.near > 0:
            seat = replace(seat, dap=replace(seat.dap, length=beam.near + self._dap - centre))
        self.seat = replace(seat, bearing=centre - post.far)
        self.corbels = {block.identity for block, _ in corbels if block.identity}
        self.loose = bool(pads or (corbels and (self._dap or beam.near > post.far + _JOINT)))
        return True

    def _extent(self, corners: Floats, origin: Floats) -> _Extent:
        local = (corners - origin) @ self._axes.T
        (near, left, bottom), (far, right, top) = local.min(0).tolist(), local.max(0).tolist()
        return _Extent(near, left, bottom, far, right, top)


def _is_under(box: _Extent, beam: _Extent) -> bool:
    overlaps = box.far > beam.near + _TOUCH and box.left < beam.right and box.right > beam.left
    return overlaps and -_TOUCH < beam.bottom - box.top < _THICKEST_PAD


def _is_corbel(box: _Extent, post: _Extent) -> bool:
    return box.height > _THICKEST_PAD and box.near < post.far + _TOUCH < box.far


def _is_pad(box: _Extent, beam: _Extent, edge: float) -> bool:
    within = beam.near < (box.near + box.far) / 2 < edge
    return (
        within
        and box.height < _THICKEST_PAD
        and beam.left < (box.left + box.right) / 2 < beam.right
    )


def _blocks(structure: Structure, columns: Sequence[Member]) -> Iterator[_Block]:
    for column in columns:
        for lug in column.body.lugs if column.body else ():
            if lug.end - lug.start < _LONGEST:
                yield _Block(_corners(column, lug.start, lug.end, lug.low, lug.high))
    for member in structure.members:
        if _is_concrete(member) and _is_short(member):
            yield _Block(_shaft(member), identity=member.identity)
    for item in structure.ignored:
        if (part := item.member) and part.section and part.length and _is_short(part):
            yield _Block(_shaft(part), f"{part.identity.name} {part.material.name}")
    for thing in structure.evidence.things if structure.evidence else ():
        if 2 * max(thing.half) < _LONGEST:
            corners = thing.centre + (_SIGNS * thing.half) @ thing.axes
            yield _Block(corners, thing.identity.name, thing.identity)
    for weight in structure.weights:
        if 2 * np.linalg.norm(weight.half_sides, axis=1).max() < _LONGEST:
            yield _Block(weight.centre + _SIGNS @ weight.half_sides, weight.identity.name)


def _shaft(member: Member) -> Floats:
    """The box round its section, or round all of its body if it is short."""
    section, body = member.section, member.body
    assert section is not None
    if body is not None and _is_short(member):
        return _corners(
            member, body.stretches[0].start, body.stretches[-1].end, body.low, body.high
        )
    y, z = section.centroid
    return _corners(member, 0.0, member.length, (-y, -z), (section.width - y, section.depth - z))


def _corners(member: Member, start: float, end: float, low: Point, high: Point) -> Floats:
    """Of a box in the axes of a member that is not yet joined."""
    local = np.where(_SIGNS < 0, (start, *low), (end, *high))
    return np.asarray(member.start + local @ member.axes)


def _is_concrete(member: Member) -> bool:
    solid = member.section is not None and member.length > 0
    return solid and member.material.kind is MaterialKind.CONCRETE


def _is_short(member: Member) -> bool:
    section = member.section
    return max(member.length, *((section.depth, section.width) if section else (0,))) < _LONGEST


def _slope(member: Member) -> float:
    return abs(member.end[2] - member.start[2]) / member.length
