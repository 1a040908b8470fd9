"""Ends that are taken as unsupported, though something that is not analysed may hold them.

Both guesses are on the safe side, so they are asked only if something fails.
"""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from calc_core.arrays import Bools, Floats, Ints
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.framing.plates import Plates
from calc_core.framing.supports import Fixity, Place
from calc_core.messages import Note, say
from calc_core.model.member import Member
from calc_core.model.structure import PanelKind
from calc_core.questions import Answer, Question

_FIXING = 0.155  # m of bracket or packing between an end and a wall
_GROUND = 1.505  # m above the lowest node within which a wall stands on the ground


def with_loose_end_doubts(
    members: Sequence[Member], graph: Graph, points: Floats, plates: Plates, seats: Collection[int]
) -> list[Member]:
    """``seats`` are the nodes with a support, or that are stated to have none."""
    excluded = np.array([member.excluded is not None for member in members])
    loose = (graph.side != INSIDE) & ~excluded[graph.bar] & ~np.isin(graph.node, list(seats))
    in_wall = loose & _unheld(graph) & _in_grounded_walls(graph, points, plates)
    in_the_air = loose & (graph.degree[graph.node] == 1) & _is_part_of_more(members, plates)
    result = list(members)
    for rows, doubt in ((in_wall, _built_in), (in_the_air, _held_from_elsewhere)):
        if rows.any():
            note = doubt(_ends(members, graph, np.flatnonzero(rows)))
            for k in np.unique(graph.bar[rows]).tolist():
                result[k] = result[k].doubted(note)
    return result


def _unheld(graph: Graph) -> Bools:
    """The ends that meet no column, rest on no other member and are no splice."""
    at_column = graph.nodes_with(graph.bars.upright[graph.bar])[graph.node]
    return np.asarray(~at_column & ~graph.beside(graph.side == INSIDE) & ~graph.runs_on)


def _in_grounded_walls(graph: Graph, points: Floats, plates: Plates) -> Bools:
    """A wall that stands on the frame cannot hold it, nor can one that the settings rule out."""
    node, plate = plates.near(points, points, _FIXING)
    unsaid = np.array([not panel.bearing_stated for panel in plates.panels], dtype=bool)
    walls = plates.of_kind(PanelKind.WALL) & unsaid & ~plates.bearing(True)
    walls &= plates.bottom < points[:, 2].min() + _GROUND
    node, plate = node[walls[plate]], plate[walls[plate]]
    touching = np.abs(plates.height(plate, points[node])) < plates.half[plate] + _FIXING
    touching &= plates.beyond(plate, points[node]) < _FIXING
    return np.isin(graph.node, node[touching])


def _is_part_of_more(members: Sequence[Member], plates: Plates) -> bool:
    """With no wall or slab, and most members afloat, the rest of the building is elsewhere."""
    afloat = sum(member.excluded is not None for member in members)
    return not plates.panels and 2 * afloat > len(members)


def _ends(members: Sequence[Member], graph: Graph, rows: Ints) -> list[dict[str, Any]]:
    places = (Place.START, Place.END)
    return [
        {"select": members[graph.bar[row]].identity, "at": places[graph.side[row]].value}
        for row in rows.tolist()
    ]


def _asked(text: str, topic: str, ends: list[dict[str, Any]], held: str, as_: Fixity) -> Question:
    def supports(fixity: Fixity) -> dict[str, Any]:
        return {"supports": [{**end, "type": fixity.value} for end in ends]}

    answers = (
        Answer(say("Nothing holds those ends"), supports(Fixity.NONE), taken=True),
        Answer(held, supports(as_), tried=True),
    )
    return Question("loose_ends", text, answers, topic=topic, spreads=True, safe_side=True)


def _built_in(ends: list[dict[str, Any]]) -> Note:
    text = say("These members end at walls that are not said to bear load. Do the walls hold them?")
    question = _asked(text, "walls", ends, say("They are built into the walls"), Fixity.FIXED)
    return question.note(say("the wall at its end is not taken to hold it"))


def _held_from_elsewhere(ends: list[dict[str, Any]]) -> Note:
    text = say("These members end in the air. Does something that is not in the file hold them?")
    question = _asked(text, "air", ends, say("A wall or floor holds those ends"), Fixity.PINNED)
    return question.note(say("its end is taken as free, though much of the building is missing"))
