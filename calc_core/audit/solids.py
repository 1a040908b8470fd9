"""Bodies as boxes and as flat slabs, and the gaps between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Self

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints
from calc_core.geometry.panels import PLAN, normal_of, shape_of
from calc_core.model.evidence import Thing
from calc_core.model.member import Member
from calc_core.model.structure import Panel

TOUCH = 0.0255  # m of clearance between bodies that touch
PAD = 0.0525  # m of bearing pad, packing or cleat under a body
_CORNERS = np.array(list(product((-1.0, 1.0), repeat=3)))


@dataclass(frozen=True)
class Boxes:
    """A member's box has its axes along it, across it and up."""

    centre: Floats
    axes: Floats  # (boxes, 3, 3), as rows
    half: Floats

    @classmethod
    def of_members(cls, members: Sequence[Member]) -> Self:
        table = np.array([_extents(member) for member in members], dtype=float).reshape(-1, 5, 3)
        origin, along, up, low, high = table.transpose(1, 0, 2)
        axes = np.stack([along, np.cross(up, along), up], axis=1)
        return cls(origin + np.einsum("nk,nkj->nj", (low + high) / 2, axes), axes, (high - low) / 2)

    @classmethod
    def of_things(cls, things: Sequence[Thing]) -> Self:
        table = np.array([(t.centre, t.half, *t.axes) for t in things]).reshape(-1, 5, 3)
        return cls(table[:, 0], table[:, 2:], table[:, 1])

    def __len__(self) -> int:
        return len(self.centre)

    def __getitem__(self, rows: Ints) -> "Boxes":
        return Boxes(self.centre[rows], self.axes[rows], self.half[rows])

    def __add__(self, other: "Boxes") -> "Boxes":
        pairs = ((self.centre, other.centre), (self.axes, other.axes), (self.half, other.half))
        return Boxes(*map(np.concatenate, pairs))

    @cached_property
    def low(self) -> Floats:
        return self.centre - self._reach

    @cached_property
    def high(self) -> Floats:
        return self.centre + self._reach

    @cached_property
    def _reach(self) -> Floats:
        return np.asarray(np.einsum("nk,nkj->nj", self.half, np.abs(self.axes)))

    @cached_property
    def _in_plan(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.box(*self.low[:, :2].T, *self.high[:, :2].T))

    def corners(self) -> Floats:
        return np.asarray(self.centre[:, None] + (_CORNERS * self.half[:, None]) @ self.axes)

    def lengthened(self, by: Floats) -> "Boxes":
        """Each longer at its end, or at its start where ``by`` is negative."""
        centre = self.centre + self.axes[:, 0] * by[:, None] / 2
        return Boxes(centre, self.axes, self.half + np.outer(np.abs(by) / 2, (1, 0, 0)))

    def heightened(self, by: float) -> "Boxes":
        """Upright boxes round these, reaching further both up and down."""
        if not by:
            return self
        return Boxes(
            self.centre, np.tile(np.eye(3), (len(self), 1, 1)), self._reach + np.array([0, 0, by])
        )

    def near(self, others: "Boxes", margin: float) -> tuple[Ints, Ints]:
        """The pairs whose bounds in world axes come this near."""
        plans = shapely.box(*self.low[:, :2].T - margin, *self.high[:, :2].T + margin)
        i, j = others._in_plan.query(plans)
        apart = np.maximum(self.low[i, 2] - others.high[j, 2], others.low[j, 2] - self.high[i, 2])
        return i[apart <= margin], j[apart <= margin]

    def touching(self, others: "Boxes", margin: float) -> tuple[Ints, Ints]:
        i, j = self.near(others, margin)
        close = separation(self[i], others[j])[0] <= margin
        return i[close], j[close]


def separation(a: Boxes, b: Boxes) -> tuple[Floats, Floats]:
    """For each pair, the widest gap that a plane can pass through, and that plane's normal."""
    crossed = np.cross(a.axes[:, :, None], b.axes[:, None]).reshape(-1, 9, 3)
    sizes = np.linalg.norm(crossed, axis=2, keepdims=True)
    crossed = np.where(sizes > 1e-3, crossed / np.maximum(sizes, 1e-3), a.axes[:, :1])
    normals = np.concatenate([a.axes, b.axes, crossed], axis=1)
    gaps = np.abs(normals @ (b.centre - a.centre)[..., None])
    for box in (a, b):
        gaps -= np.abs(normals @ box.axes.transpose(0, 2, 1)) @ box.half[..., None]
    rows, widest = np.arange(len(a)), gaps[..., 0].argmax(axis=1)
    return gaps[rows, widest, 0], normals[rows, widest]


def _extents(member: Member) -> tuple[Sequence[float], ...]:
    """Origin, axis and "up", then the least and greatest x, y and z."""
    if (body := member.body) is not None:
        ends = body.stretches[0].start, body.stretches[-1].end
        return body.origin, body.axis, body.up, (ends[0], *body.low), (ends[1], *body.high)
    length, section = member.length, member.section
    y, z = (section.width / 2, section.depth / 2) if section else (0.05, 0.05)
    axis = np.subtract(member.end, member.start) / length if length else (1.0, 0.0, 0.0)
    return member.start, tuple(axis), member.up, (0.0, -y, -z), (length, y, z)


class Flats:
    """Slabs, walls and footings: each an outline in its own plane, and a thickness."""

    def __init__(self, panels: Sequence[Panel]) -> None:
        axes = np.array([_axes_of(panel) for panel in panels]).reshape(-1, 3, 3)
        self.shapes = np.array(
            [shape_of(panel, own[:2]) for panel, own in zip(panels, axes, strict=True)],
            dtype=object,
        )
        low, high = np.split(np.nan_to_num(shapely.bounds(self.shapes)).reshape(-1, 4), 2, axis=1)
        first = np.array([(*panel.outline, (0.0, 0.0, 0.0))[0] for panel in panels]).reshape(-1, 3)
        local = np.c_[(low + high) / 2, (first * axes[:, 2]).sum(axis=1)]
        half = np.c_[(high - low) / 2, [panel.thickness / 2 for panel in panels]]
        self.boxes = Boxes(np.einsum("nk,nkj->nj", local, axes), axes, half)
        self.lying = axes[:, 2, 2] > 0.26
        self.area: Floats = shapely.area(self.shapes)
        self.plans = np.array([shape_of(panel, PLAN) for panel in panels], dtype=object)
        self._middle = local[:, 2]

    def gaps(self, flat: Ints, boxes: Boxes) -> tuple[Floats, Floats, Floats]:
        """For each pair: how far the box is beyond the outline, under the face, and over it."""
        local = boxes.corners() @ self.boxes.axes[flat].transpose(0, 2, 1)
        shadows = shapely.convex_hull(shapely.linestrings(local[..., :2]))
        heights, half = local[..., 2] - self._middle[flat, None], self.boxes.half[flat, 2]
        beyond = np.nan_to_num(shapely.distance(self.shapes[flat], shadows), nan=np.inf)
        return beyond, -heights.max(axis=1) - half, heights.min(axis=1) - half

    def in_plan_apart(self, i: Ints, j: Ints) -> Floats:
        return np.asarray(shapely.distance(self.plans[i], self.plans[j]))

    def touching(self, boxes: Boxes, aside: float, off: float) -> tuple[Ints, Ints]:
        """Pairs of a box and a flat: within ``aside`` of its outline, and ``off`` of its faces."""
        box, flat = boxes.near(self.boxes, max(aside, off))
        beyond, under, over = self.gaps(flat, boxes[box])
        close = (beyond <= aside) & (np.maximum(under, over) <= off)
        return box[close], flat[close]


def _axes_of(panel: Panel) -> Floats:
    """Rows: along its longest side, across that, and its normal."""
    normal = normal_of(panel.outline)
    if not normal.any():
        return np.eye(3)
    sides = np.diff(np.array([*panel.outline, panel.outline[0]]), axis=0)
    along = sides[np.linalg.norm(sides, axis=1).argmax()]
    along = along / np.linalg.norm(along)
    return np.array([along, np.cross(normal, along), normal])
