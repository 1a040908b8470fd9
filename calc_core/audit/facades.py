"""Is each square metre of facade loaded by the wind?"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.arrays import Floats, Ints
from calc_core.audit import questions
from calc_core.audit.scene import GROUND_REACH, Finding, Scene
from calc_core.codes import nbr6123
from calc_core.messages import say
from calc_core.model.evidence import CladWind, Claim
from calc_core.model.loads import Action
from calc_core.model.member import Role

_LEAST_SHARE = 0.7  # of the pressure on the whole outline, since canopies are open underneath
_BANDS = 12
_IN_THE_WALL = 0.4  # m from the outline of the roof
_FREE_HEIGHT = 4.5  # m: cladding cannot span further than this from floor to floor


class Face(NamedTuple):
    heading: float  # of the wind, in radians from world x
    area: float  # of the building's outline, seen along the wind
    least: float  # the force of the stated pressure on that area
    force: float  # on the frame


class Facades:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        cases = [c for c in scene.structure.cases if c.action is Action.WIND]
        cases = [case for case in cases if not (case.uplift or case.derived)]
        self._forces = [scene.forces(case) for case in cases] if scene.stated.wind else []

    @cached_property
    def faces(self) -> list[Face]:
        """For each direction, the case that pushes hardest."""
        wind, found = self._scene.stated.wind, list[Face]()
        totals = [(members.sum(axis=0) + nodes.sum(axis=0))[:2] for members, nodes in self._forces]
        totals.sort(key=lambda total: -float(np.hypot(*total)))
        for total in totals if wind else ():
            heading, force = float(np.arctan2(total[1], total[0])), float(np.hypot(*total))
            fresh = all(np.cos(heading - face.heading) < 0.5 for face in found)
            if wind and fresh and force > 0.02 * np.hypot(*totals[0]):
                found.append(Face(heading, *self._outline(total / force, wind), force))
        return sorted(found, key=lambda face: round(np.degrees(face.heading)) % 360)

    def _outline(self, heading: Floats, wind: CladWind) -> tuple[float, float]:
        """All that lies under some member is taken to be clad."""
        scene = self._scene
        ground = scene.ground if wind.ground is None else max(wind.ground, scene.ground)
        ends = scene.ends[scene.bars]
        across, z = ends[..., :2] @ (-heading[1], heading[0]), np.maximum(ends[..., 2], ground)
        edges = np.linspace(ground, z.max(), _BANDS + 1)
        order = np.argsort(across.min(axis=1))
        left, right, lowest = (
            across.min(axis=1)[order],
            across.max(axis=1)[order],
            z.min(axis=1)[order],
        )
        middles, widths = (edges[1:] + edges[:-1]) / 2, []
        for height in middles:
            own = lowest > height
            reached = np.maximum.accumulate(np.r_[-np.inf, right[own]])[:-1]
            widths.append(np.maximum(right[own] - np.maximum(left[own], reached), 0.0).sum())
        areas = np.array(widths) * np.diff(edges)
        if wind.pressure is not None:
            return float(areas.sum()), float(areas.sum()) * wind.pressure * wind.drag
        s2 = nbr6123.s2(middles - (wind.ground or ground), terrain=wind.terrain, size="C")
        return float(areas.sum()), float(
            areas @ nbr6123.dynamic_pressure(wind.speed * s2)
        ) * wind.drag

    @cached_property
    def bare_posts(self) -> Ints:
        """Tall columns in the outer walls that get no wind, of their own or from a girt."""
        scene = self._scene
        if not self.faces:
            return np.zeros(0, dtype=int)
        pushed = sum(np.hypot(*members[:, :2].T) for members, _ in self._forces) > np.zeros(
            len(scene.members)
        )
        girts = scene.node[(pushed & ~scene.steep)[scene.member]]
        floors = np.r_[
            scene.node[(scene.imposed > 0)[scene.member] & ~scene.steep[scene.member]], girts
        ]
        posts = scene.bars & scene.has_role(Role.COLUMN) & ~pushed
        posts &= scene.boxes.low[:, 2] < scene.ground + GROUND_REACH
        posts &= 2 * scene.boxes.half[:, 0] > _FREE_HEIGHT
        posts[scene.member[(scene.side == 0) & np.isin(scene.node, floors)]] = False
        posts[scene.at_slabs[0][scene.slabs[scene.at_slabs[1]]]] = False
        high = scene.nodes[scene.node, 2] > scene.ground + _FREE_HEIGHT
        outline = shapely.multipoints(scene.nodes[scene.node[high], :2]).convex_hull
        if outline.area < 1 or not posts.any():
            return np.zeros(0, dtype=int)
        feet = shapely.points(scene.boxes.centre[posts, :2])
        return np.extract(
            shapely.dwithin(outline.boundary, feet, _IN_THE_WALL), np.flatnonzero(posts)
        )

    def findings(self) -> Iterator[Finding]:
        scene = self._scene
        own, text = self.bare_posts, say("it stands in an outer wall, and takes no wind along it")
        asked = say(
            "These columns of the outer walls take no wind along their height. Is that right?"
        )
        if short := [face for face in self.faces if face.force < _LEAST_SHARE * face.least]:
            own = np.flatnonzero(scene.bars & scene.has_role(Role.COLUMN, Role.BRACE))
            text = say("some of the wind on the facades does not reach the frame")
            asked = say(
                "The frame takes {force:.0f} kN of wind, where its {area:.0f} m² of facade would "
                "take {least:.0f} kN. Is that right?",
                force=short[0].force / 1e3,
                area=short[0].area,
                least=short[0].least / 1e3,
            )
        members = own[~scene.claimed(Claim.LOADED)[own]].tolist()
        note = questions.unloaded("facade", asked, scene.identities(members)).note(text)
        return (Finding(index, note) for index in members)
