"""The end connections of braces and truss webs, from the bolts and welds drawn at their ends."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np
from scipy.spatial import cKDTree

from calc_core.arrays import Floats, Ints
from calc_core.framing.bars import Bars
from calc_core.framing.frame_questions import simplified
from calc_core.messages import say
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Section, Shape
from calc_core.model.steel_details import Bolts, Connected, EndConnection, Welds
from calc_core.model.structure import Fastener

_Group = TypeVar("_Group", Bolts, Welds)

_OPEN = (Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.CHANNEL, Shape.TEE, Shape.I, Shape.RECTANGLE)
_LONGEST_JOINT = 0.8  # m
_STUB = 2.1  # length over size, within which all its fasteners are one joint
_SQUARE = 0.98  # a cosine
_WEAKEST_GRADE = "A307"


def with_fastenings(
    members: list[Member], drawn: Bars, fasteners: Sequence[Fastener]
) -> list[Member]:
    """``drawn`` are the members before their ends were moved to the work points.

    A connection is taken only if both ends have one, since the weaker end must be known.
    """
    if not fasteners:
        return members
    tree, result = cKDTree([each.centre for each in fasteners]), list(members)
    for k, member in enumerate(members):
        section = member.section
        axial = member.role in (Role.BRACE, Role.WEB) and member.material.kind is MaterialKind.STEEL
        if not axial or member.steel.connection or not section or section.shape not in _OPEN:
            continue
        if drawn.length[k] < _STUB * drawn.size[k]:
            continue
        reach, ends = min(_LONGEST_JOINT, 0.3 * drawn.length[k]), []
        for side in (0, 1):
            tip = drawn.start[k] + side * drawn.length[k] * drawn.axis[k]
            axes = np.array([drawn.axis[k] * (1 - 2 * side), drawn.across[k], drawn.up[k]])
            near = [fasteners[i] for i in sorted(tree.query_ball_point(tip, reach + drawn.size[k]))]
            ends.append(_End(section, near, tip, axes, reach))
        if found := _weaker([end.bolts() for end in ends], [end.welds() for end in ends]):
            if found.bolts and not all(end.graded for end in ends):
                text = say("its bolts are taken as {grade}", grade=_WEAKEST_GRADE)
                member = member.doubted(simplified("bolt_grade", text, spreads=False))
            result[k] = replace(member, steel=replace(member.steel, connection=found))
    return result


class _End:
    """Fasteners in a member's axes: inwards from its tip, and from its section's corner."""

    def __init__(
        self, section: Section, near: list[Fastener], tip: Floats, axes: Floats, reach: float
    ) -> None:
        self._section, self._near, self.graded = section, near, True
        wide = 2 * section.centroid[0] if section.shape is Shape.DOUBLE_ANGLE else section.width
        self._box = np.array([reach, wide, section.depth])
        centres = np.array([each.centre for each in near]).reshape(-1, 3)
        self._at = (centres - tip) @ axes.T + (0.0, *section.centroid)
        self._way = np.abs(np.array([each.axis for each in near]).reshape(-1, 3) @ axes.T)
        self._weld = np.array([each.weld for each in near], dtype=bool)
        self._outside = np.maximum(-self._at, self._at - self._box)

    def bolts(self) -> tuple[Bolts, Connected] | None:
        halves = np.array([each.length / 2 + 0.005 for each in self._near])[:, None]
        square = self._way > _SQUARE
        through = (self._outside < np.where(square, halves, 0.0)).all(axis=1)
        rows = np.flatnonzero(through & square[:, 1:].any(axis=1) & ~self._weld)
        if not len(rows) or len(set(square[rows, 1].tolist())) > 1:
            return None
        in_web = bool(square[rows[0], 1])
        across, own = 2 if in_web else 1, [self._near[k] for k in rows]
        diameter = min(each.size for each in own)
        two_flanges = not in_web and self._section.shape in (Shape.I, Shape.CHANNEL)
        upper = two_flanges & (self._at[rows, 2] > self._box[2] / 2)
        line = _ranks(self._at[rows, across] + 10.0 * upper, diameter)
        row = _ranks(self._at[rows, 0], diameter)
        kept = rows[np.unique(line * len(rows) + row, return_index=True)[1]]
        grades = {each.grade for each in own}
        self.graded = None not in grades and len(grades) == 1
        bolts = Bolts(
            diameter,
            len(kept),
            (grades.pop() if self.graded else None) or _WEAKEST_GRADE,
            lines=int(line.max()) + 1,
            pitch=_least_step(self._at[kept, 0], diameter),
            gauge=_least_step(self._at[kept, across], diameter),
            end_distance=round(float(self._at[kept, 0].min()), 4),
            edge_distance=round(float(-self._outside[kept, across].max()), 4),
        )
        return bolts, Connected.WEB if in_web else Connected.FLANGES

    def welds(self) -> Welds | None:
        legs = np.array([each.size for each in self._near])[:, None]
        along = self._weld & (self._way[:, 0] > _SQUARE) & (self._outside < 1.5 * legs).all(axis=1)
        own = [self._near[k] for k in np.flatnonzero(along)]
        if not own:
            return None
        return Welds(min(w.size for w in own), round(min(w.length for w in own), 4), len(own))


def _ranks(values: Floats, tolerance: float) -> Ints:
    """A number for each value, shared by those that lie within a tolerance of each other."""
    order = np.argsort(values)
    steps = np.diff(values[order], prepend=values.min()) > tolerance
    return np.cumsum(steps.astype(int))[np.argsort(order)]


def _least_step(values: Floats, tolerance: float) -> float | None:
    steps = np.diff(np.sort(values))
    return round(float(steps[steps > tolerance].min()), 4) if (steps > tolerance).any() else None


def _weaker(
    bolted: list[tuple[Bolts, Connected] | None], welded: list[Welds | None]
) -> EndConnection | None:
    """The lesser of the two ends in every respect."""
    if any(b is None and w is None for b, w in zip(bolted, welded, strict=True)):
        return None
    parts = {end[1] for end in bolted if end}
    groups = [end[0] for end in bolted if end]
    if len(parts) > 1 or len({(b.diameter, b.grade, b.lines) for b in groups}) > 1:
        return None
    beads = [w for w, b in zip(welded, bolted, strict=True) if w and not b]
    return EndConnection(
        bolts=_least(groups, "count", "pitch", "gauge", "end_distance", "edge_distance"),
        welds=_least(beads, "leg", "length", "count"),
        connected=parts.pop() if parts else None,
    )


def _least(ends: list[_Group], *names: str) -> _Group | None:
    stated = {name: [v for end in ends if (v := getattr(end, name))] for name in names}
    least: dict[str, Any] = {name: min(values) for name, values in stated.items() if values}
    return replace(ends[0], **least) if ends else None
