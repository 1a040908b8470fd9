"""Places that are taken as unsupported, though something that is not analysed may hold them.

Every such guess is on the safe side, so it is asked only if something fails.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.framing import support_questions as questions
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.framing.plates import Plates
from calc_core.framing.seats import balanced
from calc_core.framing.support_questions import End
from calc_core.framing.supports import Fixity, Place, Seat
from calc_core.geometry.groups import components
from calc_core.model.evidence import Sort, Thing
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.section import Shape
from calc_core.model.structure import PanelKind

_FIXING = 0.155  # m of bracket or packing between an end and a wall
_GROUND = 1.505  # m above the lowest node within which a wall stands on the ground
_FLAT = 0.1  # sine of the greatest slope of a brace that carries no weight


def with_loose_end_doubts(
    members: Sequence[Member],
    graph: Graph,
    points: Floats,
    plates: Plates,
    seats: Mapping[int, Seat],
    things: Sequence[Thing],
) -> list[Member]:
    """``seats`` includes the nodes that are stated to have no support."""
    frame, result = _Frame(members, graph, points, plates, seats), list(members)
    in_walls = frame.unheld & frame.in_grounded_walls()
    in_bodies = frame.unheld & ~in_walls & frame.in_heavier(things)
    for rows, doubt in (
        (in_walls, questions.at_walls),
        (in_bodies, questions.at_bodies),
        (frame.in_the_air(), questions.in_the_air),
        (frame.hung_on_purlins(in_walls | in_bodies), questions.hung_on_purlins),
        (frame.perched(), questions.perched),
    ):
        if rows.any():
            note = doubt(frame.ends(np.flatnonzero(rows), held=in_walls))
            for k in np.unique(graph.bar[rows]).tolist():
                result[k] = result[k].doubted(note)
    for k in frame.angles_along_walls().tolist():
        result[k] = result[k].doubted(questions.along_a_wall())
    return result


@dataclass(frozen=True)
class _Frame:
    """Each mask has a row for each member at each of its nodes, as the graph has."""

    members: Sequence[Member]
    graph: Graph
    points: Floats
    plates: Plates
    seats: Mapping[int, Seat]

    @cached_property
    def _analysed(self) -> Bools:
        return np.array([member.excluded is None for member in self.members])

    @cached_property
    def _settled(self) -> Bools:
        return np.isin(self.graph.node, list(self.seats))

    @cached_property
    def _supported(self) -> Bools:
        nodes = [node for node, seat in self.seats.items() if seat.fixity is not Fixity.NONE]
        return np.isin(self.graph.node, nodes)

    @cached_property
    def _loose(self) -> Bools:
        graph = self.graph
        return np.asarray((graph.side != INSIDE) & self._analysed[graph.bar] & ~self._settled)

    @cached_property
    def unheld(self) -> Bools:
        """The ends that meet no column, rest on no other member and are no splice."""
        graph = self.graph
        at_column = graph.nodes_with(graph.bars.upright[graph.bar])[graph.node]
        return self._loose & ~at_column & ~graph.beside(graph.side == INSIDE) & ~graph.runs_on

    def _of_role(self, *roles: Role) -> Bools:
        return np.array([member.role in roles for member in self.members])

    def ends(self, rows: Ints, held: Bools) -> list[End]:
        """``held`` are the loose ends that would hold a member up, if these were held too."""
        graph, places = self.graph, (Place.START, Place.END)
        tips = graph.whole_runs(graph.members_with(self.unheld & ~held))
        return [
            End(self.members[bar].identity, places[side], bool(tips[bar]))
            for bar, side in zip(graph.bar[rows].tolist(), graph.side[rows].tolist(), strict=True)
        ]

    def _touching(self, points: Floats, walls: Bools) -> Ints:
        plates = self.plates
        point, plate = plates.near(points, points, _FIXING)
        point, plate = point[walls[plate]], plate[walls[plate]]
        touching = np.abs(plates.height(plate, points[point])) < plates.half[plate] + _FIXING
        return np.asarray(point[touching & (plates.beyond(plate, points[point]) < _FIXING)])

    @cached_property
    def _unsaid_walls(self) -> Bools:
        unsaid = np.array([not panel.bearing_stated for panel in self.plates.panels], dtype=bool)
        return np.asarray(self.plates.of_kind(PanelKind.WALL) & unsaid)

    def in_grounded_walls(self) -> Bools:
        """A wall that stands on the frame cannot hold it, nor can one that is ruled out."""
        walls = self._unsaid_walls & ~self.plates.bearing(True)
        walls &= self.plates.bottom < self.points[:, 2].min() + _GROUND
        return np.isin(self.graph.node, self._touching(self.points, walls))

    def angles_along_walls(self) -> Ints:
        """The members that may be ledgers or corner angles, bolted to a concrete wall."""
        graph, bars = self.graph, self.graph.bars
        angle = [m.section is not None and m.section.shape is Shape.ANGLE for m in self.members]
        may = self._analysed & self._of_role(Role.BEAM, Role.COLUMN) & np.array(angle)
        own = np.flatnonzero(may & graph.members_with(~self._settled))
        concrete = [panel.material.kind is MaterialKind.CONCRETE for panel in self.plates.panels]
        walls = self._unsaid_walls & np.array(concrete, dtype=bool)
        for share in (0.25, 0.5, 0.75):
            own = own[np.unique(self._touching(bars.point(own, share * bars.length[own]), walls))]
        return own

    def in_heavier(self, things: Sequence[Thing]) -> Bools:
        """The ends that run into an unread body, which outweighs their member."""
        graph, rows = self.graph, np.flatnonzero(self.unheld)
        found = np.zeros(len(graph.bar), dtype=bool)
        density = np.array([member.material.unit_weight for member in self.members])
        weight = (density * graph.bars.area * graph.bars.length)[graph.bar[rows]]
        for thing in things:
            if thing.sort is Sort.OTHER and (lighter := rows[weight < thing.weight]).size:
                local = (self.points[graph.node[lighter]] - thing.centre) @ np.array(thing.axes).T
                found[lighter] |= (np.abs(local) < np.add(thing.half, 1e-3)).all(axis=1)
        return found

    def in_the_air(self) -> Bools:
        """With no wall or slab, and most members afloat, the rest of the building is elsewhere."""
        part_of_more = not self.plates.panels and self._analysed.mean() < 0.5
        return np.asarray(self._loose & (self.graph.degree[self.graph.node] == 1) & part_of_more)

    def hung_on_purlins(self, doubted: Bools) -> Bools:
        """The ends of a truss or rafter that nothing holds up but the purlins that it carries."""
        graph, bars = self.graph, self.graph.bars
        purlin = self._of_role(Role.PURLIN)
        main = ~purlin & ~(self._of_role(Role.BRACE) & (np.abs(bars.axis[:, 2]) < _FLAT))
        a, b = graph.pairs
        own, other = graph.bar[a], graph.bar[b]
        part = components(len(bars), np.c_[own, other][main[own] & main[other]])
        carries = main[own] & purlin[other] & (graph.side[a] == INSIDE) & ~bars.rod[own]
        carries &= self._of_role(Role.CHORD)[own] | (bars.size[own] >= bars.size[other])
        held = part[graph.bar[(self._settled | doubted) & main[graph.bar]]]
        found = np.zeros(len(graph.bar), dtype=bool)
        run_length = np.bincount(graph.run, bars.length)[graph.run]
        for hung in np.setdiff1d(part[own[carries]], held).tolist():
            longest = graph.run[np.argmax(run_length * (part == hung))]
            found |= (graph.run[graph.bar] == longest) & self._loose & ~graph.runs_on
        return found

    def perched(self) -> Bools:
        """The guessed bearings of a part whose weight lies outside them, as a canopy's does."""
        graph = self.graph
        simple = [n for n, s in self.seats.items() if s.fixity is not Fixity.FIXED and not s.stated]
        guessed, part = np.isin(graph.node, simple), graph.parts[graph.bar]
        rows = guessed & ~np.isin(part, part[self._supported & ~guessed]) & (graph.side != INSIDE)
        if not rows.any():
            return np.asarray(rows)
        on_one_end = (np.bincount(part, self._supported) == 1) & (np.bincount(graph.parts) == 1)
        return np.asarray(
            rows & (on_one_end | ~balanced(graph, self.points, self._supported))[part]
        )
