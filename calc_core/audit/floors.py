"""Is each square metre of floor and roof loaded once, and does all its load reach the frame?"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calc_core.audit import questions
from calc_core.audit.areas import Areas, Patch
from calc_core.audit.scene import GROUND_REACH, Finding, Scene
from calc_core.audit.solids import PAD
from calc_core.geometry.panels import weight_per_area
from calc_core.messages import say
from calc_core.model.evidence import Claim
from calc_core.model.loads import Action
from calc_core.model.structure import PanelKind

_SHORTFALL = 0.03  # share of a total that may be missing unnoticed


class Total(NamedTuple):
    name: str
    least: float  # the force that the areas and the bodies give
    force: float  # on the frame


def totals(scene: Scene, areas: Areas) -> list[Total]:
    floors = scene.stated.floor_loads or (0.0, 0.0)
    dead, live = (
        on_floors * (areas.loaded - areas.roof) + on_roof * areas.roof
        for on_floors, on_roof in zip(floors, scene.stated.roof_loads or floors, strict=True)
    )
    panels = [*areas.slabs, *_carried_walls(scene, areas)]
    weight = sum(scene.flats.area[k] * weight_per_area(scene.panels[k]) for k in panels)
    weight += scene.own_weight[scene.bars].sum()
    for k in _flights_from_the_ground(scene, areas):
        half = scene.flats.area[k] / 2
        weight -= half * weight_per_area(scene.panels[k])
        dead, live = dead - half * floors[0], live - half * floors[1]
    permanent = scene.applied(Action.PERMANENT, self_weight=True) + scene.applied(Action.PERMANENT)
    return [
        Total(say("Weight and dead load"), float(weight * scene.weighs + dead), permanent),
        Total(say("Live load"), live, scene.applied(Action.LIVE) + scene.applied(Action.ROOF)),
    ]


def _flights_from_the_ground(scene: Scene, areas: Areas) -> list[int]:
    """Half of the load of each may go down through its foot, and so miss the frame."""
    low = scene.flats.boxes.low[:, 2] < scene.ground + GROUND_REACH
    return [k for k in areas.slabs if scene.panels[k].stair and low[k]]


def _carried_walls(scene: Scene, areas: Areas) -> list[int]:
    """Those that stand on a loaded slab or on a beam."""
    boxes = scene.flats.boxes
    walls = scene.where(panel.kind is PanelKind.WALL for panel in scene.panels)
    own = np.flatnonzero(walls & (boxes.low[:, 2] > scene.ground + GROUND_REACH))
    below = scene.boxes[np.flatnonzero(scene.bars & ~scene.steep)]
    below += boxes[np.array(areas.slabs, dtype=int)]
    wall, other = boxes[own].touching(below, PAD / 10)
    stands = np.abs(below.high[other, 2] - boxes.low[own[wall], 2]) < PAD
    return list(np.unique(own[wall[stands]]))


def audit_floors(scene: Scene, areas: Areas) -> Iterator[Finding]:
    members = _unsettled(scene, areas.without_weight)
    question = questions.missing_slab(scene.identities(members), areas.slab_weight)
    note = question.note(say("it carries a floor whose slab is not drawn, and has no weight"))
    yield from (Finding(index, note) for index in members)

    bare, twice = (sum(patch.area for patch in each) for each in (areas.bare, areas.twice))
    outside = np.setdiff1d(areas.bare_roof, _unsettled(scene, areas.bare)).astype(int)
    missing = sum(
        t.least - t.force for t in totals(scene, areas) if t.force < (1 - _SHORTFALL) * t.least
    )
    doubts = {
        "floor": (
            say(
                "{area:.0f} m² of floor over these members have no load. Is that right?", area=bare
            ),
            say("a floor that it may carry has no load"),
            areas.bare,
        ),
        "roof": (
            say("These beams lie outside every loaded floor and roof. Do they carry nothing?"),
            say("it lies outside every loaded floor and roof"),
            [Patch(0.0, outside)],
        ),
        "twice": (
            say(
                "{area:.0f} m² of floor over these members are loaded twice. Is that right?",
                area=twice,
            ),
            say("a floor that it may carry is loaded twice"),
            areas.twice,
        ),
        "total": (
            say(
                "{force:.0f} kN of weight and floor loads do not reach the frame. Is that right?",
                force=missing / 1e3,
            ),
            say("some of the weight and floor loads do not reach the frame"),
            [Patch(0.0, np.flatnonzero(scene.bars))] if missing else [],
        ),
    }
    for topic, (asked, text, patches) in doubts.items():
        members = _unsettled(scene, patches)
        note = questions.unloaded(topic, asked, scene.identities(members)).note(text)
        yield from (Finding(index, note) for index in members)


def _unsettled(scene: Scene, patches: list[Patch]) -> list[int]:
    settled = scene.claimed(Claim.LOADED)
    return sorted({k for patch in patches for k in patch.members.tolist() if not settled[k]})
