"""Load-bearing walls as equivalent columns, tied to each floor by stiff arms."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from calc_core.arrays import vector
from calc_core.framing.decks import FLOOR_DEPTH
from calc_core.framing.floor_questions import under_a_wall
from calc_core.framing.sliding import slides_along
from calc_core.framing.wall_bars import WallBars
from calc_core.framing.wall_planes import REACH, Wall, find_walls
from calc_core.framing.wall_props import Props
from calc_core.messages import Note, say
from calc_core.model.member import RIGID
from calc_core.model.structure import PanelKind, Structure, Support

_SHORTEST = 0.05
_UP = np.array([0.0, 0.0, 1.0])
_SLIDING_ACROSS = (RIGID[0], 0.0, *RIGID[2:])


def add_walls(structure: Structure) -> Structure:
    """Add the members that stand for bearing walls. A wall left as weight is marked not bearing."""
    if not any(p.kind is PanelKind.WALL and p.load_bearing for p in structure.panels):
        return structure
    builder = _Builder(structure)
    walls = find_walls(builder.frame)
    standing = [wall for wall in walls if builder.stands(wall, walls)]
    for wall in standing:
        builder.add_piers(wall)
    for wall in standing:
        builder.add_arms(wall)
    for wall in standing:
        builder.add_slides(wall)
    return builder.finished({index for wall in standing for index in wall.panels})


class _Builder(WallBars):
    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        self._props = Props(self)
        self.tied: set[int] = set()
        self.transfers: defaultdict[int, dict[int, None]] = defaultdict(dict)  # walls, by beam

    def add_piers(self, wall: Wall) -> None:
        for storey, (low, high) in enumerate(pairwise(wall.heights)):
            grounded = storey == 0 and self.is_grounded(wall)
            for left, right in wall.piers(storey):
                start, end = (wall.point((left + right) / 2, z) for z in (low, high))
                nodes = (self.node(wall, start, shared=not grounded), self.node(wall, end))
                self.add(wall, (start, end), nodes, wall.along, right - left)
                if self.panel(wall).spans is False:
                    self._props.add(wall, (left, right), (low, high), grounded=grounded)
                if grounded:
                    self.supports.append(Support(nodes[0], RIGID))
                for z in (high,) if grounded else (low, high):
                    self.node(wall, wall.point(left, z))
                    self.node(wall, wall.point(right, z))

    def add_arms(self, wall: Wall) -> None:
        for floor, z in enumerate(wall.heights):
            if floor == 0 and self.is_grounded(wall):
                continue
            piers = wall.piers(floor - 1) + wall.piers(floor)
            heights = wall.heights[max(floor - 1, 0) : floor + 2]
            low, high = (heights[0] + z) / 2, (heights[-1] + z) / 2
            for stretch in wall.solid(min(low, z - REACH) - 0.01, max(high, z + REACH) + 0.01):
                if self.panel(wall).spans is False:
                    self._props.rest_on_beams(wall, stretch, z)
                nodes = self.on_stretch(wall, z, stretch, self.nodes)
                nodes = nodes[self.joined[nodes]]
                steps = _SHORTEST * np.arange(len(nodes))
                places = np.maximum.accumulate(self.nodes[nodes] @ wall.along - steps) + steps
                for pair, (a, b) in zip(pairwise(nodes.tolist()), pairwise(places), strict=True):
                    s = (a + b) / 2
                    stiff = any(left - REACH < s < right + REACH for left, right in piers)
                    lintel = wall.shape.intersection(shapely.LineString([(s, low), (s, high)]))
                    depth = float(np.diff(heights).max()) if stiff else max(lintel.length, 0.1)
                    ends = (wall.point(a, z), wall.point(b, z))
                    self.add(wall, ends, pair, _UP, depth, stiff=stiff)
                    middle = wall.point(s, z)
                    lintel_beam = self.beam_along(wall, middle)
                    along = lintel_beam is not None
                    if (stiff or along) and self.panel(wall).spans is False:
                        hinges = (self._props.arm_end(wall, n, along_beam=along) for n in pair)
                        self.set_last_ends(*hinges)
                    self.tied.update(pair)
                    if floor == 0 and (beam := self.beam_at(middle)):
                        self.transfers[beam[0]].update(dict.fromkeys(wall.panels))
                    elif floor and lintel_beam is not None and not wall.pier_under(middle):
                        self.transfers[lintel_beam].update(dict.fromkeys(wall.panels))

    def add_slides(self, wall: Wall) -> None:
        """Where the frame slides across the wall, the wall gets a node of its own, and a link."""
        across = np.cross(wall.along, _UP)
        free = {s.node for s in self.structure.supports if s.slides and slides_along(s, across)}
        if any(self.structure.panels[k].takes_thrust is False for k in wall.panels):
            free = set(self.frame.ends.ravel().tolist())
        twins: dict[int, int] = {}
        for index in self.parts[id(wall)] if free else ():
            joints = self.members[index].joints
            for node in (joint.node for joint in joints if joint.node in free):
                if node not in twins and self.nodes[node, 2] > wall.heights[0] + FLOOR_DEPTH:
                    twins[node] = self.node(wall, self.nodes[node], shared=False)
            moved = tuple(replace(j, node=twins.get(j.node, j.node)) for j in joints)
            self.members[index] = replace(self.members[index], joints=moved)
        for node, twin in twins.items():
            ends = (self.nodes[node], self.nodes[node] + _SHORTEST * wall.along)
            self.add(wall, ends, (twin, node), _UP, float(np.diff(wall.heights).max()))
            self.set_last_ends(RIGID, _SLIDING_ACROSS)

    def finished(self, standing: set[int]) -> Structure:
        structure, panels = self.structure, list(self.structure.panels)
        ids = {panels[index].identity.step_id for index in standing}
        kept = [s for s in structure.supports if s.node not in self.tied or s.on not in ids]
        loose = [
            index
            for index, panel in enumerate(panels)
            if panel.kind is PanelKind.WALL and panel.load_bearing and index not in standing
        ]
        for index in loose:
            panels[index] = replace(panels[index], load_bearing=False)
        members = self.members
        over_beams = (k for over in self.transfers.values() for k in over)
        unsaid = [k for k in over_beams if panels[k].spans is None and not panels[k].usual_path]
        for index, over in self.transfers.items():
            if not over.keys().isdisjoint(unsaid):
                members[index] = members[index].doubted(under_a_wall([panels[k] for k in unsaid]))
        return replace(
            structure,
            members=tuple(members),
            nodes=(*structure.nodes, *map(vector, self.nodes[len(structure.nodes) :])),
            supports=(*kept, *self.supports),
            panels=tuple(panels),
            assumptions=(*structure.assumptions, *_notes(len(standing), len(loose))),
        )


def _notes(standing: int, loose: int) -> list[Note]:
    texts = []
    if standing:
        texts.append(
            say(
                "{count} load-bearing {count:wall is analysed as an equivalent column|walls "
                "are analysed as equivalent columns}, fixed at the ground, and {count:is "
                "not|are not} verified; those not of concrete have E = 3 GPa at most",
                count=standing,
            )
        )
    if loose:
        texts.append(
            say(
                "{count} load-bearing {count:wall is too low, or stands|walls are too low, or "
                "stand} on neither the ground nor joints of the frame: {count:it counts|they "
                "count} as weight only",
                count=loose,
            )
        )
    return [Note(text, "walls.load_bearing") for text in texts]
