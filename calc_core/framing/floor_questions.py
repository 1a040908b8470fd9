"""What a model leaves unsaid about its floors and walls."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calc_core.framing.decks import Cover, Deck
from calc_core.framing.levels import is_diaphragm
from calc_core.geometry.frame import Frame
from calc_core.geometry.panels import named
from calc_core.messages import Note, say
from calc_core.model.material import Material, MaterialKind
from calc_core.model.member import Identity
from calc_core.model.structure import Exposed, Panel, PanelKind, Weight
from calc_core.questions import THESE, Answer, Doubt, Question, on_members, on_these

_THINNEST_BEARING = 0.0885  # m of masonry
_THINNEST_CORE = 0.115  # m of concrete
_LOWEST_WALL = 1.8  # m
_THICKEST_PLATE = 0.05  # m
_LIGHT_PANEL, _TOPPED_DECK = 0.5, 2.5  # kN/m²: framed or sheeted, and with concrete on it
_SMALLEST_FLOOR = 9.0  # m² that could tie frames together


def on_slabs(**keys: object) -> dict[str, Any]:
    return on_these("slabs", **keys)


def _about(panels: Sequence[Panel]) -> tuple[Identity, ...]:
    return tuple(dict.fromkeys(panel.identity for panel in panels))


def bearing_walls(panels: Sequence[Panel]) -> list[Note]:
    """Walls that are taken as weight only, though they could carry floors and resist sway.

    Architects' models deny this of concrete cores too, so the denial is not believed of them.
    """
    concrete, others = [], []
    for wall in panels:
        if wall.kind is not PanelKind.WALL or wall.load_bearing or wall.bearing_stated:
            continue
        if np.ptp([corner[2] for corner in wall.outline]) < _LOWEST_WALL:
            continue
        if wall.material.kind is MaterialKind.CONCRETE and wall.thickness > _THINNEST_CORE:
            concrete.append(wall)
        elif wall.load_bearing is None and wall.thickness > _THINNEST_BEARING:
            others.append(wall)
    asked = (
        ("concrete", concrete, say("Do the concrete walls and cores bear load?")),
        ("other", others, say("Do the walls of which the model does not say so bear load?")),
    )
    idle = Answer(
        say("The walls are only weight"), on_these("walls", load_bearing=False), taken=True
    )
    bear = Answer(say("The walls bear load"), on_these("walls", load_bearing=True), tried=True)
    answers = {"concrete": (bear, idle), "other": (idle, bear)}
    return [
        Question(
            "bearing_walls",
            text,
            answers[topic],
            _about(walls),
            topic,
            spreads=True,
            safe_side=True,
        ).note(
            say("{count} {count:wall is|walls are} taken as weight only", count=len(_about(walls)))
        )
        for topic, walls, text in asked
        if walls
    ]


def rigid_sheeting(frame: Frame, decks: list[Deck]) -> list[Note]:
    """Decks of metal, timber or planks with no topping are no rigid floor unless that is stated.

    Nor is a sloping slab, which is asked about if it is of concrete.
    """
    panels = frame.structure.panels
    sheets = [
        panels[index]
        for deck in decks
        if deck.cover is Cover.SLAB and deck.shape.area > _SMALLEST_FLOOR
        if deck.is_level != any(is_diaphragm(panels[index]) for index in deck.panels)
        for index in deck.panels
        if panels[index].diaphragm is None and not panels[index].stair
    ]
    if not sheets:
        return []
    question = Question(
        "rigid_floor",
        say("Is {name} fastened so as to be rigid in its plane?", name=named(sheets)),
        (
            Answer(say("It does not brace the frame"), on_slabs(diaphragm=False), taken=True),
            Answer(say("It is a rigid floor"), on_slabs(diaphragm=True), tried=True),
        ),
        _about(sheets),
        topic="sheeting",
        spreads=True,
        safe_side=True,
    )
    return [
        question.note(say("sheeting, light decks and sloping slabs are not taken as rigid floors"))
    ]


def bare_bays() -> Note:
    question = Question(
        "bare_bay",
        say("Some bays between beams have no slab, beside a slab or under a roof. What are they?"),
        (
            Answer(say("They are floor"), {"bays": {"open": False}}, taken=True),
            Answer(say("They are openings"), {"bays": {"open": True}}, tried=True),
        ),
        topic="bays",
        spreads=True,
        safe_side=True,
    )
    return question.note(say("a bay with no slab is loaded as floor"))


def floor_or_roof(frame: Frame, deck: Deck) -> Note:
    """Of a deck with an uncovered part, beside a part of the building that rises higher."""
    slabs = [frame.structure.panels[index] for index in deck.panels]
    labels = {
        Exposed.FLOOR: say("A balcony or terrace, loaded as floor"),
        Exposed.ROOF: say("A roof"),
    }
    answers = (
        Answer(
            labels[use],
            on_slabs(exposed=use.value) if slabs else {"bays": {"exposed": use.value}},
            taken=use is deck.exposed_guess,
            tried=use is not deck.exposed_guess,
        )
        for use in sorted(labels, key=lambda use: use is not deck.exposed_guess)
    )
    if slabs:
        text = say("What is the part of {name} that has nothing above it?", name=named(slabs))
    else:
        text = say("What are the lower bays that have nothing above them?")
    topic = slabs[0].identity.global_id if slabs else "bays"
    question = Question(
        "floor_or_roof", text, tuple(answers), _about(slabs), topic, spreads=True, exhaustive=True
    )
    return question.note(say("whether it carries a balcony or a roof is a guess"))


def clear_of_slab() -> Note:
    def carries(value: bool) -> dict[str, Any]:
        return on_members(carries_slab=value)

    question = Question(
        "carries_slab",
        say("These members lie under a slab without touching it. Do they carry it?"),
        (
            Answer(say("They do not carry the slab"), carries(False), taken=True),
            Answer(say("The slab is packed up from them"), carries(True), tried=True),
        ),
        topic="clear",
        spreads=True,
        exhaustive=True,
    )
    return question.note(say("it does not touch the slab over it, and takes none of its load"))


def on_the_ground(slabs: Sequence[Panel]) -> Note:
    question = Question(
        "slab_on_ground",
        say("Does {name} rest on the ground, or on the beams under it?", name=named(slabs)),
        (
            Answer(say("On the ground"), on_slabs(on_ground=True), taken=True),
            Answer(say("On the beams"), on_slabs(on_ground=False), tried=True),
        ),
        _about(slabs),
        spreads=True,
        exhaustive=True,
    )
    return question.note(say("the slab over it is taken to rest on the ground"))


def load_path(slabs: Sequence[Panel]) -> Note:
    """Of slabs whose load reaches the frame by a path that is too long, or is not drawn."""
    question = Question(
        "load_path",
        say("What holds up {name}? A support seems to be missing.", name=named(slabs)),
        (
            Answer(say("The nearest members carry it"), on_slabs(usual_path=True), taken=True),
            Answer(say("Something outside this frame"), on_slabs(on_ground=True), tried=True),
        ),
        _about(slabs),
        topic="slabs",
        spreads=True,
    )
    return question.note(say("it takes load from a slab that rests on nothing, or lies far away"))


def under_a_wall(walls: Sequence[Panel]) -> Note:
    def answer(label: str, *, taken: bool = False, tried: bool = False, **keys: bool) -> Answer:
        return Answer(label, on_these("walls", **keys), taken, tried)

    answers = [
        answer(say("The beam carries the wall, and what the wall bears"), tried=True, spans=False),
        answer(
            say("The wall spans, and the beam is tied to it and hangs from it"),
            taken=True,
            spans=True,
        ),
    ]
    if all(wall.material.kind is MaterialKind.CONCRETE for wall in walls):
        answers.reverse()
    question = Question(
        "wall_on_beam",
        say("Does {name} span by itself, or weigh on the beam under it?", name=named(walls)),
        (*answers, answer(say("The walls are only weight"), load_bearing=False)),
        _about(walls),
        spreads=True,
    )
    return question.note(say("it lies under a load-bearing wall that is taken to span by itself"))


def weight_of_panels(kind: PanelKind, cause: str, text: str) -> Note:
    """For the slabs or walls that carry it in their ``guesses``. ``cause`` is a word for why."""
    table = "walls" if kind is PanelKind.WALL else "slabs"

    def weighing(weight: float, *, tried: bool = False) -> Answer:
        entry = {"select": THESE, "weight": f"{weight:g} kN/m2"}
        return Answer(say("{weight:g} kN/m²", weight=weight), {table: [entry]}, tried=tried)

    usual = Answer(say("What was taken"), on_these(table, usual_weight=True), True)
    of_steel = cause in ("metal", "solid")
    other = weighing(_TOPPED_DECK if of_steel else _LIGHT_PANEL, tried=cause != "metal")
    if kind is PanelKind.WALL:
        asked = say("What do these walls weigh? The model does not say: {cause}.", cause=text)
    else:
        asked = say("What do these slabs weigh? The model does not say: {cause}.", cause=text)
    question = Question("weight", asked, (usual, other), topic=f"{table} {cause}", spreads=True)
    return replace(question.note(text), setting=f"{table}.weight")


def unknown_material(kind: PanelKind, unit_weight: float) -> Note:
    text = say(
        "slabs and walls of unknown material are taken to weigh {w:g} kN/m³", w=unit_weight / 1e3
    )
    return weight_of_panels(kind, "material", text)


def is_solid_steel(material: Material, thickness: float) -> bool:
    """Exporters give a deck's or a cladding's whole depth the material of its steel sheet."""
    return material.kind is MaterialKind.STEEL and thickness > _THICKEST_PLATE


def weight_of_bodies() -> Note:
    """For the weights that carry it in their ``guesses``."""
    question = Question(
        "weight",
        say("What do the long objects that are not members weigh?"),
        (
            Answer(say("What their solids do"), on_these("weights"), taken=True),
            Answer(
                say("Nothing to speak of"),
                on_these("weights", weight="0 kN"),
                tried=True,
            ),
        ),
        topic="bodies",
        spreads=True,
    )
    return question.note(say("it carries an object whose weight is a guess"))


def about(note: Note, things: Iterable[Panel | Weight]) -> Note:
    """The note, with its question put about those of the things that carry it."""
    if not isinstance(note, Doubt):
        return note
    subjects = dict.fromkeys(thing.identity for thing in things if note in thing.guesses)
    return replace(note, question=replace(note.question, about=tuple(subjects)))


def unread_panels(lost: Sequence[Identity]) -> Note:
    question = Question(
        "unread",
        say("Some slabs, stairs or walls cannot be read. What becomes of their weight?"),
        (
            Answer(
                say("It is slight, or is given under [[loads]]"),
                on_these("weights", weight="0 kN"),
            ),
        ),
        tuple(lost),
        topic="panels",
    )
    text = say(
        "the weight of {count} {count:slab or wall|slabs or walls} that cannot be read is "
        "missing: {name} is one",
        count=len(lost),
        name=lost[0].label,
    )
    return question.note(text)
