"""The frame as arrays, for finding what lies under a load."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import chain, pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from calc_core.arrays import Bools, Floats, Ints, as_array
from calc_core.geometry.groups import clusters
from calc_core.geometry.shapes import Shape
from calc_core.model.member import Member, Role
from calc_core.model.structure import PanelKind, Structure

_LEVEL_SLOPE = 0.015  # sine of the steepest member that counts as horizontal
_UPRIGHT_SLOPE = 0.87  # 60°


def placements(members: Sequence[Member]) -> tuple[Floats, Floats, Floats]:
    """The starts, the ends and the "up" of members, each (members, 3)."""
    table = as_array(chain.from_iterable((*m.start, *m.end, *m.up) for m in members), 3, 3)
    start, end, up = table.swapaxes(0, 1).copy()
    return start, end, up


class Frame:
    """Arrays over members, and over spans: the stretches of members between two joints."""

    def __init__(self, structure: Structure) -> None:
        members = structure.members
        self.structure = structure
        self.nodes = np.array(structure.nodes, dtype=float).reshape(-1, 3)
        self.start, self.end, self.up = placements(members)
        self.length = np.linalg.norm(self.end - self.start, axis=1)
        self.axis = (self.end - self.start) / np.maximum(self.length, 1e-12)[:, None]
        self.depth = np.array([m.section.depth if m.section else 0.0 for m in members])
        self.width = np.array([m.section.width if m.section else 0.0 for m in members])
        spans = [
            (index, a.node, b.node, a.at, b.at)
            for index, member in enumerate(members)
            if member.excluded is None
            for a, b in pairwise(member.joints)
            if b.at > a.at
        ]
        owner, first, last, start, end = np.array(spans, dtype=float).reshape(-1, 5).T
        self.member: Ints = owner.astype(int)  # of each span
        self.ends: Ints = np.c_[first, last].astype(int)  # (spans, 2) nodes
        self.at: Floats = np.c_[start, end]  # (spans, 2) distances along the member
        self.analysed: Bools = np.isin(np.arange(len(members)), self.member)
        roles = np.array([m.role.value for m in members], dtype=str)[self.member]
        self._in_role: dict[Role, Bools] = {role: roles == role.value for role in Role}
        slabs = [p.identity.step_id for p in structure.panels if p.kind is PanelKind.SLAB]
        ids = np.array([m.identity.step_id for m in members], dtype=int)[self.member]
        self.strip: Bools = self._in_role[Role.WALL] & np.isin(ids, slabs)  # of slab, under a post
        self._in_role[Role.WALL] &= ~self.strip
        rise = np.abs(self.axis[self.member, 2])
        self.horizontal: Bools = rise < _LEVEL_SLOPE
        self.upright: Bools = (rise > _UPRIGHT_SLOPE) & self.has_role(Role.COLUMN, Role.WALL)
        taut = np.array([m.tension_only for m in members], dtype=bool)[self.member]
        bending = self.has_role(Role.BEAM, Role.PURLIN, Role.CHORD, Role.WALL)
        self.carrier: Bools = (rise <= _UPRIGHT_SLOPE) & bending & ~taut
        self.points = self.on_span(np.arange(len(spans))[:, None], np.array([0.0, 1.0]))

    def has_role(self, *roles: Role) -> Bools:
        """Which spans belong to members with one of the roles."""
        return np.asarray(np.any([self._in_role[role] for role in roles], axis=0))

    def distance(self, span: Ints, t: Floats) -> Floats:
        """The distance along its member of the point at the fraction ``t`` of a span."""
        return np.asarray(self.at[span, 0] + t * (self.at[span, 1] - self.at[span, 0]))

    def on_span(self, span: Ints, t: Floats) -> Floats:
        """The point on the member's axis at the fraction ``t`` of a span."""
        member = self.member[span]
        along = self.distance(span, t)[..., None] * self.axis[member]
        return np.asarray(self.start[member] + along)

    def plan_lines(self, spans: Ints) -> Shape:
        """The spans in plan, from node to node."""
        return shapely.linestrings(self.nodes[self.ends[spans], :2])

    def extent(self, member: Ints, direction: Floats) -> Floats:
        """How far the box round each section reaches from its axis, in a direction."""
        up = self.up[member]
        along_web = np.abs((up * direction).sum(axis=1)) * self.depth[member]
        across = np.abs((np.cross(up, self.axis[member]) * direction).sum(axis=1))
        return np.asarray((along_web + across * self.width[member]) / 2)

    @cached_property
    def drawn_aside(self) -> Floats:
        return np.array([m.drawn_aside for m in self.structure.members]).reshape(-1, 3)

    def feet_on(self, slabs: Collection[int]) -> list[int]:
        """The nodes at which members stand on the slabs with these step ids."""
        members, supports = self.structure.members, self.structure.supports
        strips = (members[index] for index in self.member[self.strip].tolist())
        feet = [strip.joints[0].node for strip in strips if strip.identity.step_id in slabs]
        return feet + [each.node for each in supports if each.on in slabs and not each.placed]

    def spans_of(self, members: Iterable[int]) -> Bools:
        return np.isin(self.member, list(members))

    def nearest(self, points: Floats, spans: Ints) -> tuple[Ints, Floats]:
        """For each point, the nearest of the spans and the fraction along it."""
        marks = np.linspace(0.02, 0.98, 13)
        tree = KDTree(self.on_span(spans[:, None], marks).reshape(-1, 3))
        span = spans[tree.query(points)[1] // len(marks)]
        return span, fraction_along(points, self.points[span])

    @cached_property
    def sturdy(self) -> Ints:
        """The spans of beams and columns, or else all: for loads with no clear path."""
        spans = np.flatnonzero(self.carrier | self.upright)
        return spans if len(spans) else np.arange(len(self.member))

    @cached_property
    def base(self) -> float:
        """The elevation of the lowest support, or else of the lowest node."""
        held = [support.node for support in self.structure.supports]
        return float(self.nodes[held or slice(None), 2].min())

    @cached_property
    def ground(self) -> float:
        """The elevation of the ground: the origin's if the foundations lie a little under it."""
        buried = -4.0 < self.base < 0.0 and self.nodes[:, 2].max() > 2.0
        named = any(abs(storey.elevation) < 0.01 for storey in self.structure.storeys)
        return 0.0 if buried and named else self.base

    @cached_property
    def column_nodes(self) -> Ints:
        return np.unique(self.ends[self.upright])

    @cached_property
    def axes(self) -> Floats:
        """The building's own x and y in plan, as rows: the way most of its beams run."""
        run = np.diff(self.points[~self.upright, :, :2], axis=1)[:, 0]
        framing = self.carrier[~self.upright]
        if framing.any():
            run = run[framing]
        elif len(feet := np.unique(self.nodes[self.column_nodes, :2].round(3), axis=0)) > 1:
            run = feet[KDTree(feet).query(feet, k=2)[1][:, 1]] - feet
        angles = (np.arctan2(run[:, 1], run[:, 0]) + np.pi / 4 - 1e-6) % (np.pi / 2) - np.pi / 4
        angle, lengths = 0.0, np.linalg.norm(run, axis=1)
        if lengths.sum() > 0:
            most = max(clusters(angles, 0.01), key=lambda group: float(lengths[group].sum()))
            angle = round(float(np.median(angles[most])) + 1e-6, 9)
        cos, sin = np.cos(angle), np.sin(angle)
        return np.array([[cos, sin], [-sin, cos]])


def fraction_along(points: Floats, segments: Floats) -> Floats:
    """How far along each segment, from 0 to 1, the foot of its point lies."""
    run = segments[:, 1] - segments[:, 0]
    along = np.einsum("ij,ij->i", points - segments[:, 0], run)
    fraction: Floats = np.clip(along / np.maximum((run**2).sum(axis=1), 1e-18), 0.0, 1.0)
    return fraction
