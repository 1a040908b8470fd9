"""The questions that the wind leaves: the openings, the facade, and shapes with no table."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from calc_core.arrays import Ints
from calc_core.codes.nbr6123 import canopies, drag, roofs, walls
from calc_core.loading.cases import Cases
from calc_core.loading.wind import zones
from calc_core.loading.wind.body import is_rectangle
from calc_core.loading.wind.building import UNCHARTED_DRAG, Building
from calc_core.loading.wind.envelope import Envelope
from calc_core.loading.wind.patches import Patches
from calc_core.loading.wind.plan import Heading
from calc_core.loading.wind.roof_form import Kind
from calc_core.messages import OutOfRangeError, say
from calc_core.questions import Answer, Question

_SQUARE = 0.98  # of the span: a ridge that is no shorter runs the long way


def ask_about(cases: Cases, building: Building, headings: Sequence[Heading]) -> None:
    wind, frame, envelope = building.wind, cases.frame, building.envelope
    walls = Patches.joined(list(building.walls.values()))
    roof = building.roof
    if envelope is not None:
        closed = np.r_[roof.span[envelope.covers(roof.place)], walls.span[walls.on_rail]]
        if len(closed) and not (wind.open or wind.openings or wind.cpi):
            note = _openings().note(say("the walls are taken to have no dominant opening"))
            cases.doubt(frame.member[np.r_[closed, walls.span]], note)
        dragged = all(map(building.stated_drag, headings))
        zoned = len(walls) and building.body.is_hall and not dragged
        if len(closed) or zoned or (wind.open and len(roof)):
            _ask_shape(cases, building, envelope, np.r_[roof.span, walls.span], dragged=dragged)
    uncharted = [reason for heading in headings for reason in _uncharted(building, heading)]
    if uncharted:
        own = np.isin(frame.ends[:, 0], building.body.nodes)
        steadying = own & (frame.upright | ~frame.carrier)
        cases.doubt(frame.member[steadying], _drag(building, headings).note(uncharted[0]))


def ask_about_voids(cases: Cases, building: Building) -> None:
    if building.wind.facade or not building.voids:
        return
    hall = building.body.is_hall

    def answer(label: str, facade: str, *, taken: bool) -> Answer:
        return Answer(label, {"wind": {"facade": facade}}, taken=taken, tried=not taken)

    across = answer(say("Across to the columns, which it bends"), "columns", taken=hall)
    upwards = answer(say("Up to the floors and the roof alone"), "floors", taken=not hall)
    text = say("A floor stops short of some outer columns. What does the facade span to there?")
    answers = (across, upwards) if hall else (upwards, across)
    question = Question("wind_facade", text, answers, spreads=True, exhaustive=True)
    spans = np.concatenate([void.column.spans for void in building.voids])
    note = question.note(say("whether the facade's wind bends it is a guess"))
    cases.doubt(cases.frame.member[spans], note)


def _openings() -> Question:
    def answer(label: str, openings: str, **reading: bool) -> Answer:
        return Answer(label, {"wind": {"openings": openings}}, **reading)

    answers = (
        answer(say("No dominant opening: Cpi is +0.2 or -0.3"), "two-walls", taken=True),
        answer(say("A large door, which may be open in a storm"), "dominant", tried=True),
        answer(say("Four equally permeable walls: Cpi is 0 or -0.3"), "four-walls"),
    )
    text = say("What openings do the walls have?")
    return Question("wind_openings", text, answers, topic="walls", spreads=True, exhaustive=True)


def _ask_shape(
    cases: Cases, building: Building, envelope: Envelope, spans: Ints, *, dragged: bool
) -> None:
    """A shape that only its proportions keep out of a table lies within that table's bounds."""
    wind = building.wind
    if wind.shape or (dragged and wind.roof_suction is not None):
        return
    odd = next(_of_another_form(building, envelope), None)
    if reason := odd or next(_out_of_proportion(building, envelope), None):
        own = {"drag": wind.drag or UNCHARTED_DRAG, "roof_suction": 1.4}
        answers = (
            Answer(say("Those of the nearest shape"), {"wind": {"shape": "nearest"}}, taken=True),
            Answer(say("The table's most severe"), {"wind": {"shape": "severest"}}, tried=not odd),
            Answer(say("A drag and a net suction of my own"), {"wind": own}),
        )
        text = say("NBR 6123 has no table for this shape. Which coefficients does it take?")
        topic = "form" if odd else "proportions"
        question = Question(
            "wind_shape", text, answers, (), topic, spreads=True, exhaustive=not odd
        )
        cases.doubt(cases.frame.member[spans], question.note(reason))


def _of_another_form(building: Building, envelope: Envelope) -> Iterator[str]:
    form, (_, b, h) = envelope.form, zones.roof_size(envelope)
    if not is_rectangle(envelope.outline):
        yield say("the plan is not a rectangle")
    if envelope.has_annex:
        yield say("a lower part on columns of its own is taken as a canopy, with no walls")
    if not len(building.roof):
        return
    if not form.fits:
        yield say("the roof is not flat, a gable or a monopitch")
    if building.wind.open:
        gabled = form.kind is Kind.GABLE
        yield from _refusal(lambda: canopies.require_tabulated(s=abs(form.rise), gabled=gabled))
    elif form.kind is Kind.GABLE:
        yield from _refusal(lambda: roofs.require_gable(slope=form.slope))
    elif form.kind is Kind.MONOPITCH:
        yield from _refusal(lambda: roofs.require_monopitch(b=b, h=h, slope=form.slope))


def _out_of_proportion(building: Building, envelope: Envelope) -> Iterator[str]:
    if building.wind.open:
        return
    a, b, h = zones.roof_size(envelope)
    yield from _refusal(lambda: walls.require_tabulated(a=max(a, b), b=min(a, b), h=h))
    if len(building.roof) and a < _SQUARE * b:
        yield say("the roof's ridge or high edge runs along the short side of the plan")


def _uncharted(building: Building, heading: Heading) -> Iterator[str]:
    if building.stated_drag(heading) or building.wind.open or building.drag(heading) is None:
        return
    if building.is_charted:
        yield from _refusal(lambda: drag.require_charted(**building.proportions(heading)))
    else:
        yield say("the drag is a guess, since the model shows no rectangular plan")


def _drag(building: Building, headings: Sequence[Heading]) -> Question:
    taken = {heading.axis: round(building.drag(heading) or 0.0, 2) for heading in headings}
    figures = {"drag": taken.get(0) or taken[1]} | ({"drag_y": taken[1]} if 1 in taken else {})
    answers = (Answer(say("The one that was taken"), {"wind": figures}, taken=True),)
    text = say("NBR 6123's chart does not cover this shape. What is its drag coefficient?")
    return Question("wind_drag", text, answers, topic="building", spreads=True)


def _refusal(require: Callable[[], None]) -> Iterator[str]:
    try:
        require()
    except OutOfRangeError as error:
        yield str(error)
