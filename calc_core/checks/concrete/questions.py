"""What may be asked about a concrete member."""

from typing import Any

from calc_core.messages import Note, say
from calc_core.questions import Answer, Question, on_members


def _bars(kind: str, text: str, promise: dict[str, Any], topic: str) -> Question:
    promised = say("Yes: they will be detailed with at least the steel in these results")
    bars = on_members(bottom_bars="3x16", top_bars="3x16", stirrups="6.3 mm @ 15 cm")
    stated = Answer(say("Check these bars instead (put in their own)"), bars)
    return Question(kind, text, (Answer(promised, promise, taken=True), stated), topic=topic)


def no_bars() -> Note:
    text = say("Will the concrete members have the steel that they need?")
    question = _bars("reinforcement", text, {"concrete": {"reinforcement": "as_needed"}}, "unknown")
    return question.note(say("its bars are not known, so only the steel that it needs is given"))


def incomplete_bars() -> Note:
    text = say("Only some of the bars of these members are drawn. Will they have the rest?")
    question = _bars("incomplete_bars", text, on_members(reinforcement="as_needed"), "drawn")
    return question.note(say("its drawn bars are incomplete, so they were not checked"))


def bars_in_a_taper() -> Note:
    text = say("The bars that are drawn in tapered beams are not read. Are they enough?")
    question = _bars("incomplete_bars", text, on_members(reinforcement="as_needed"), "tapered")
    return question.note(say("it tapers, so its drawn bars were not checked"))


def _prestress(text: str) -> Question:
    return Question(
        kind="prestress",
        text=text,
        answers=(
            Answer(say("No: they have only ordinary bars"), on_members(prestressed=False)),
            Answer(say("Yes: they are verified elsewhere"), on_members(prestressed=True)),
        ),
    )


def seems_prestressed() -> Note:
    question = _prestress(say("These members seem to be prestressed. Are they?"))
    return question.note(say("it seems to be prestressed, and prestress is not verified"))


def needs_prestress() -> Note:
    question = _prestress(say("These precast beams sag or crack too much. Are they prestressed?"))
    return question.note(say("unless it is prestressed, it fails in service"))


def no_outline() -> Note:
    question = Question(
        kind="concrete_outline",
        text=say("What shape have the concrete members that are given only by their properties?"),
        answers=(Answer(say("This one (put in their own)"), on_members(section="RECT 500x200")),),
    )
    return question.note(say("the outline of its section is not known"))


def class_out_of_range(name: str) -> Note:
    question = Question(
        kind="concrete_range",
        text=say("NBR 6118 covers classes C20 to C90. Which are the members of {name}?", name=name),
        answers=tuple(Answer(each, on_members(grade=each)) for each in ("C20", "C25", "C90")),
        topic=name,
    )
    return question.note(say("its class lies outside NBR 6118, which covers C20 to C90"))


def too_slender() -> Note:
    question = Question(
        kind="column_length",
        text=say("Does anything that is not modelled hold these very slender columns?"),
        answers=(
            Answer(
                say("Yes, at this spacing (put in their own)"),
                on_members(length_major="3 m", length_minor="3 m"),
            ),
            _verified("slenderness", say("No: they are verified elsewhere, by the general method")),
        ),
    )
    text = say("above a slenderness of 140 it needs the general method, which is not applied")
    return question.note(text)


def unbraced_beam() -> Note:
    question = Question(
        kind="beam_restraint",
        text=say("What holds the tops of these narrow concrete beams sideways?"),
        answers=(Answer(say("A floor or roof, all along"), on_members(length_top="0 m")),),
    )
    return question.note(say("it is unbraced over more than 50 widths, and may buckle sideways"))


def _verified(word: str, label: str) -> Answer:
    return Answer(label, on_members(verified_elsewhere=[word]))


def deep_beam() -> Note:
    question = Question(
        kind="deep_beam",
        text=say("These are deep beams. Are their ties, struts and bearings verified elsewhere?"),
        answers=(_verified("deep_beam", say("Yes: check them here only as beams")),),
    )
    return question.note(
        say("its span is less than twice its depth, and deep beams are not verified")
    )


def wall_column() -> Note:
    question = Question(
        kind="wall_column",
        text=say("Is second order in the thin edges of these wall-columns verified elsewhere?"),
        answers=(_verified("wall_column", say("Yes: check them here only as columns")),),
    )
    return question.note(say("it is a wall-column that the method of strips does not cover"))


def plate_action() -> Note:
    question = Question(
        kind="plate_action",
        text=say("These beams fail under the whole load of their slabs. Do the slabs share it?"),
        answers=(
            Answer(
                say("No: the slabs are designed to rest on them"),
                on_members(carries_all=True),
                taken=True,
            ),
            _verified("plate", say("Yes: both are verified elsewhere, with the slabs as plates")),
        ),
    )
    return question.note(say("it fails by itself, but its slab is stiff enough to share the load"))


def torsion_between_columns() -> Note:
    question = Question(
        kind="compatibility_torsion",
        text=say("The turning of their joints twists these beams. Are they designed without it?"),
        answers=(
            Answer(
                say("Yes: they crack and shed it to the frame"),
                on_members(sheds_torsion=True),
                tried=True,
            ),
            Answer(say("No: they resist it"), on_members(sheds_torsion=False), taken=True),
        ),
        safe_side=True,
    )
    return question.note(say("it is checked for torsion that the frame may not need"))


def loaded_ledge() -> Note:
    question = Question(
        kind="ledge",
        text=say("A floor on the ledge of these precast beams twists them. What resists that?"),
        answers=(_verified("torsion", say("Ties to the floor, or stirrups, verified elsewhere")),),
    )
    return question.note(say("its load is taken on its axis, and not on its one ledge"))


def flat_slab() -> Note:
    question = Question(
        kind="flat_slab",
        text=say(
            "Slabs rest on columns without beams. Does the frame stand without their moments?"
        ),
        answers=(
            Answer(
                say("Yes: the slabs only load and tie the columns"),
                {"concrete": {"flat_slabs": "pinned"}},
                taken=True,
            ),
        ),
        topic="slabs",
        spreads=True,
    )
    return question.note(say("it carries a flat slab, whose frame action is not analysed"))
