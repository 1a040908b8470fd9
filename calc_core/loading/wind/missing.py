"""Asks for the wind that a building, its light roof or its girts would otherwise go without."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calc_core.arrays import Bools, Ints
from calc_core.framing.decks import Cover, Deck
from calc_core.geometry.frame import Frame
from calc_core.geometry.panels import weight_per_area
from calc_core.loading.cases import Cases
from calc_core.loading.stated import StatedLoads, Wind
from calc_core.loading.wind.body import NO_FACE
from calc_core.loading.wind.suction import SUCTION
from calc_core.messages import Note, say
from calc_core.model.loads import Action, LoadCase
from calc_core.model.material import MaterialKind
from calc_core.model.member import Role
from calc_core.questions import THESE, Answer, Question

LIGHT_ROOF = 1500.0  # Pa: the wind may lift a roof that weighs less


def is_sheeted(frame: Frame, deck: Deck, lighter_than: float = LIGHT_ROOF) -> bool:
    """Whether a surface is surely light: bare roof framing, or a slab that weighs little."""
    if deck.cover is Cover.SLAB:
        return max(weight_per_area(frame.structure.panels[k]) for k in deck.panels) < lighter_than
    return deck.cover is Cover.FRAMING


def ask_for_wind(
    cases: Cases, stated: StatedLoads, loaded: Sequence[LoadCase], *, own_loads: bool
) -> list[Note]:
    """``loaded`` are the finished cases, and ``own_loads`` says whether the model came with any.

    It returns the doubts that bear on every member, and leaves the others with ``cases``.
    """
    winds = [case for case in loaded if case.action is Action.WIND and not case.is_empty]
    if stated.wind:
        _windless_girts(cases, winds)
        _unlifted_roof(cases, stated.wind, winds)
    elif winds or len(cases.frame.structure.levels) < 2:
        return []
    elif stated.no_wind:
        cases.assumptions.append(Note(say("No wind acts, as the settings say"), "wind"))
    elif stated.floors or stated.roof or (stated.loads and not own_loads):
        cases.doubt(_struck(cases), _no_wind(cases.frame))
    elif own_loads:
        cases.assumptions.append(Note(say("No wind acts on the structure"), "wind"))
    else:
        return [_no_wind(cases.frame)]
    return []


def _no_wind(frame: Frame) -> Note:
    answers = (
        Answer(say("40 m/s, among low buildings"), {"wind": _usual_wind(frame, 40, "III")}),
        Answer(say("45 m/s, in open country"), {"wind": _usual_wind(frame, 45, "II")}),
        Answer(say("None: it is indoors or sheltered"), {"wind": False}, taken=True),
    )
    text = say("What wind acts on the structure?")
    question = Question("wind", text, answers, topic="structure", whole=True)
    return question.note(say("no wind is stated"))


def _struck(cases: Cases) -> Ints:
    """The members that the wind strikes, or that steady the building against it."""
    frame = cases.frame
    struck = frame.has_role(Role.COLUMN, Role.BRACE) | frame.upright | _girts(frame)
    struck[_under_sheeting(cases)] = True
    return frame.member[struck]


def _usual_wind(frame: Frame, v0: int, terrain: str) -> dict[str, Any]:
    wind: dict[str, Any] = {"v0": f"{v0} m/s", "terrain": terrain}
    flat = np.ptp(frame.nodes[np.unique(frame.ends), :2] @ frame.axes.T, axis=0) < NO_FACE
    if flat.all():
        return wind | {"open": True}
    if flat.any():
        return wind | {"width": "6 m", "drag": 1.4, "directions": ["y" if flat[0] else "x"]}
    return wind


def _girts(frame: Frame) -> Bools:
    """Purlins that lie on their side, and deep beams that do so from one column to the next."""
    on_side = frame.horizontal & (np.abs(frame.up[frame.member, 2]) < 0.3)
    deep = frame.has_role(Role.BEAM) & (frame.depth > 1.2 * frame.width)[frame.member]
    for span in np.flatnonzero(deep & on_side).tolist():
        member = frame.structure.members[frame.member[span]]
        on_columns = np.isin([member.joints[0].node, member.joints[-1].node], frame.column_nodes)
        deep[span] = on_columns.all() and member.material.kind is MaterialKind.STEEL
    return np.asarray(on_side & (frame.has_role(Role.PURLIN) | deep))


def _under_sheeting(cases: Cases) -> Ints:
    """The steel spans of light roofs."""
    frame = cases.frame
    roofs = [deck for deck in cases.carrier.decks if deck.roof.area and is_sheeted(frame, deck)]
    spans = np.concatenate([np.zeros(0, int), *(deck.spans for deck in roofs)])
    members = frame.structure.members
    steel = [members[k].material.kind is not MaterialKind.CONCRETE for k in frame.member[spans]]
    return np.extract(steel, spans)


def _windless_girts(cases: Cases, winds: Sequence[LoadCase]) -> None:
    frame = cases.frame
    blown = [load.member for case in winds for load in case.line_loads]
    girts = np.setdiff1d(frame.member[_girts(frame)], blown)
    facing = np.abs(frame.up[girts, :2]).argmax(axis=1)
    for axis in np.unique(facing).tolist():
        name = "xy"[axis]
        on = {"action": "wind", "select": THESE}
        both = [
            on | {"case": f"Wind {way.upper()}", "line": "2 kN/m", "direction": way}
            for way in (f"+{name}", f"-{name}")
        ]
        nothing = [on | {"case": winds[0].name if winds else "Wind", "line": "0 kN/m"}]
        answers = (
            Answer(say("That of 2 m of wall, in and out"), {"loads": both}),
            Answer(say("None: they are indoors"), {"loads": nothing}, taken=True),
        )
        text = say("What wind do the girts that face {axis} take?", axis=name.upper())
        question = Question("girt_wind", text, answers, topic=name, spreads=True)
        cases.doubt(girts[facing == axis], question.note(say("it is a girt that takes no wind")))


def _unlifted_roof(cases: Cases, wind: Wind, winds: Sequence[LoadCase]) -> None:
    """One pressure, storey forces and the wind on a plane frame put nothing on a roof."""
    frame = cases.frame
    if wind.roof_suction is not None or wind.open:
        return
    spans = _under_sheeting(cases)
    on_surface = len(spans) > 0
    if wind.width and not cases.carrier.decks and len(frame.structure.levels) == 2:
        spans = np.flatnonzero(frame.carrier & frame.has_role(Role.BEAM, Role.CHORD))
        spans = spans[frame.points[spans, :, 2].min(axis=1) > frame.base + 1.0]
    lines = (load for case in winds for load in case.line_loads)
    lifted = [load.member for load in lines if load.at_start[2] or load.at_end[2]]
    lifted += [load.member for case in winds for load in case.point_loads if load.force[2]]
    if not len(spans) or np.isin(frame.member[spans], lifted).any():
        return
    lift = {"action": "wind", "case": SUCTION, "direction": "up", "select": THESE}
    if not on_surface:
        some = Answer(say("5 kN/m on each rafter"), {"loads": [lift | {"line": "5 kN/m"}]})
    elif wind.forces:
        some = Answer(say("1 kN/m² on the roof"), {"loads": [lift | {"area": "1 kN/m2"}]})
    else:
        some = Answer(say("As much as the wind's pressure"), {"wind": {"roof_suction": 1.0}})
    nothing = Answer(say("None: it is heavy or indoors"), {"wind": {"roof_suction": 0}}, taken=True)
    text = say("What suction lifts the roof?")
    question = Question("roof_suction", text, (some, nothing), topic="roof", spreads=True)
    cases.doubt(frame.member[spans], question.note(say("no wind lifts the roof that it carries")))
