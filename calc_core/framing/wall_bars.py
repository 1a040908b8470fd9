"""The nodes and bars that stand for bearing walls, as they are added to a frame."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints, vector
from calc_core.framing.decks import FLOOR_DEPTH
from calc_core.framing.wall_planes import REACH, Interval, Wall
from calc_core.geometry.frame import Frame, fraction_along
from calc_core.model.material import Material, MaterialKind
from calc_core.model.member import Joint, Member, Role, Stiffness
from calc_core.model.section import Section
from calc_core.model.structure import Panel, Structure, Support
from calc_core.sections.shapes import rectangle

_BASEMENT, _BAY = 1.8, 6.0  # a frame this far below a wall, and this near, may carry it
_MASONRY_MODULUS = 3e9
_ARM_STIFFENING = 10.0
_LONGEST_BEARING = 1.0  # m: a beam that runs further along a pier lies on it


class WallBars:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.frame = structure, Frame(structure)
        self.nodes = self.frame.nodes
        self.joined = np.isin(np.arange(len(self.nodes)), self.frame.ends)
        self.beams = np.flatnonzero(self.frame.carrier & self.frame.has_role(Role.BEAM))
        self.beam_plans = shapely.STRtree(shapely.linestrings(self.frame.points[self.beams, :, :2]))
        self._span_ends: list[list[list[float]]] = self.frame.points.tolist()
        self._over: dict[tuple[float, float], list[int]] = {}
        self.members = list(structure.members)
        self.supports: list[Support] = []
        self.parts: defaultdict[int, list[int]] = defaultdict(list)  # members, by id of their wall
        self.framed = set(self.frame.ends.ravel().tolist())  # the nodes on members of the frame

    def panel(self, wall: Wall) -> Panel:
        return self.structure.panels[wall.panels[0]]

    def is_grounded(self, wall: Wall) -> bool:
        foot, panels = wall.shape.bounds[1], self.structure.panels
        stated = [end[2] for k in wall.panels for edge in panels[k].supports for end in edge]
        if foot < self.frame.base + 1.0 or any(abs(z - foot) < REACH for z in stated):
            return True
        middle = wall.point(wall.shape.centroid.x, foot)
        deeper = self.frame.nodes[self.frame.nodes[:, 2] < foot - _BASEMENT, :2]
        over_frame = np.linalg.norm(deeper - middle[:2], axis=1).min(initial=np.inf) < _BAY
        return bool(foot < self.frame.ground + 1.0 and not over_frame)

    def on_stretch(self, wall: Wall, z: float, stretch: Interval, points: Floats) -> Ints:
        """The points that lie on a stretch of wall at a height, in order along it."""
        level = np.flatnonzero(np.abs(points[:, 2] - z) <= FLOOR_DEPTH)
        points = points[level]
        s = points @ wall.along
        across = np.linalg.norm((points - wall.offset - s[:, None] * wall.along)[:, :2], axis=1)
        within = (s > stretch[0] - REACH) & (s < stretch[1] + REACH)
        within &= across < self.panel(wall).thickness / 2 + REACH
        return level[within][np.argsort(s[within], kind="stable")]

    def stands(self, wall: Wall, walls: list[Wall]) -> bool:
        """Whether it is on the ground, on a column if it is short, or held at two places."""
        if self.is_grounded(wall):
            return True
        foot = wall.heights[0]
        corners = [
            other.point(s, foot)
            for other in walls
            if other.heights[0] < foot - REACH < other.heights[-1]
            for s in other.shape.bounds[::2]
        ]
        stretch = wall.shape.bounds[::2]
        columns = self.on_stretch(wall, foot, stretch, self.frame.nodes[self.frame.column_nodes])
        if len(columns) and stretch[1] - stretch[0] < _BAY / 2:
            return True
        ends = (wall.point(s, foot) for pier in wall.piers(0) for s in pier)
        corners += [end for end in ends if self.beam_at(end)]
        points = np.vstack([self.nodes[self.joined], *corners])
        s = points[self.on_stretch(wall, foot, stretch, points)] @ wall.along
        return len(s) > 1 and bool(np.ptp(s) > 2 * REACH)

    def _spans_near(self, point: Floats) -> list[int]:
        """Those of beams within reach of a point in plan, and about its height."""
        x, y, z = point.tolist()
        if (x, y) not in self._over:  # each floor asks of the same places
            found = self.beam_plans.query(shapely.Point(x, y), "dwithin", REACH)
            self._over[x, y] = self.beams[found].tolist()
        ends = self._span_ends
        heights = ((k, ends[k][0][2], ends[k][1][2]) for k in self._over[x, y])
        return [k for k, a, b in heights if min(a, b) - FLOOR_DEPTH < z < max(a, b) + FLOOR_DEPTH]

    def beam_at(self, point: Floats) -> tuple[int, float] | None:
        """The beam that passes through a point between its joints, and the distance along it."""
        if not len(spans := np.array(self._spans_near(point))):
            return None
        t = fraction_along(point[None], self.frame.points[spans])
        at = self.frame.distance(spans, t)
        gap = np.abs(self.frame.on_span(spans, t)[:, 2] - point[2])
        clear = np.abs(self.frame.at[spans] - at[:, None]).min(axis=1) > REACH
        for k in np.flatnonzero(clear & (gap < FLOOR_DEPTH)):
            return int(self.frame.member[spans[k]]), float(at[k])
        return None

    def beam_along(self, wall: Wall, point: Floats) -> int | None:
        """The beam that lies in a wall's plane at a point."""
        for span in self._spans_near(point):
            start, end = self._span_ends[span]
            before, after = (self.frame.points[span] @ wall.along - point @ wall.along).tolist()
            along = before * after <= 0 and abs(after - before) > 0.95 * math.dist(start, end)
            if along and min(abs(start[2] - point[2]), abs(end[2] - point[2])) < FLOOR_DEPTH:
                return int(self.frame.member[span])
        return None

    def node(self, wall: Wall, point: Floats, *, shared: bool = True, near: float = 0.15) -> int:
        abreast = np.flatnonzero(self.joined & (np.abs(self.nodes[:, 0] - point[0]) < near))
        gaps = np.abs(self.nodes[abreast] - point).max(axis=1)
        if shared and len(gaps) and gaps.min() < near:
            return int(abreast[gaps.argmin()])
        self.nodes, self.joined = np.vstack([self.nodes, point]), np.r_[self.joined, shared]
        if shared and (beam := self.beam_at(point)):
            member, joint = self.members[beam[0]], Joint(len(self.nodes) - 1, beam[1])
            clear = all(abs(other.at - joint.at) > REACH for other in member.joints)
            if clear and not _in_bearing(wall, member, point):
                joints = sorted((*member.joints, joint), key=lambda each: each.at)
                self.members[beam[0]] = replace(member, joints=tuple(joints))
                self.framed.add(joint.node)
        return len(self.nodes) - 1

    def add(
        self,
        wall: Wall,
        ends: tuple[Floats, Floats],
        nodes: tuple[int, int],
        up: Floats,
        depth: float,
        *,
        stiff: bool = False,
    ) -> None:
        panel = self.panel(wall)
        thickness = min(self.structure.panels[index].thickness for index in wall.panels)
        section = rectangle(depth=round(max(depth, thickness), 6), width=thickness)
        made_of = _stiffened(section) if stiff else section, _weightless(panel.material)
        start, end = map(vector, ends)
        joints = (Joint(nodes[0], 0.0), Joint(nodes[1], math.dist(start, end)))
        self.parts[id(wall)].append(len(self.members))
        self.members.append(
            Member(panel.identity, start, end, vector(up), *made_of, Role.WALL, True, joints)
        )

    def set_last_ends(self, start: Stiffness, end: Stiffness) -> None:
        self.members[-1] = replace(self.members[-1], ends=(start, end))


@lru_cache(maxsize=256)
def _stiffened(section: Section) -> Section:
    return replace(
        section,
        i_major=section.i_major * _ARM_STIFFENING,
        shear_area_major=section.shear_area_major * _ARM_STIFFENING,
    )


@lru_cache(maxsize=256)
def _weightless(material: Material) -> Material:
    """The panel carries the weight."""
    if material.kind not in (MaterialKind.CONCRETE, MaterialKind.STEEL):
        e = min(material.e, _MASONRY_MODULUS)
        material = replace(material, e=e, g=0.4 * e)
    return replace(material, unit_weight=0.0)


def _in_bearing(wall: Wall, beam: Member, point: Floats) -> bool:
    """Whether a point is where a beam's end bears on a pier. A second joint would clamp it."""
    pier = wall.pier_under(point)
    return pier is not None and any(
        math.dist(end[:2], point[:2]) < _LONGEST_BEARING
        and pier[0] - REACH < np.dot(end, wall.along) < pier[1] + REACH
        for end in (beam.start, beam.end)
    )
