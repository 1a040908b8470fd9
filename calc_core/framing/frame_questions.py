"""What a model leaves unsaid about its members, their ends and their supports."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, Literal

from calc_core.messages import Note, say
from calc_core.model.member import Identity, Member
from calc_core.questions import Answer, Question, on_members, on_these, question_of

Simplification = Literal[
    "curve",
    "bolt_grade",
    "rigid_link",
    "connection",
    "cable",
    "roll",
    "eccentricity",
    "flat_slab",
    "pair_forces",
    "section_name",
    "reversal",
    "seat_uplift",
    "side_corbel",
    "beside_wall",
    "failing_brace",
    "unverified_brace",
]
"""What is analysed more simply than it is modelled, and can only be accepted as it is."""


def on_supports(**keys: object) -> dict[str, Any]:
    return on_these("supports", **keys)


def simplified(kind: Simplification, text: str, *, spreads: bool = True) -> Note:
    """``text`` says what was done."""
    asked = say("Is this close enough? {text}", text=f"{text[:1].upper()}{text[1:].rstrip('.')}.")
    return _acceptance(kind, asked, say("Accept it"), spreads=spreads).note(text)


def failing_brace(text: str) -> Note:
    """The brace keeps its failure, so the structure cannot pass until it is mended."""
    asked = say("These members hold only if their braces do, and some fail. Will those be mended?")
    answer = say("Yes: the failing braces will be strengthened, and none removed")
    return _acceptance("failing_brace", asked, answer, topic="braces").note(text)


def unverified_brace(text: str) -> Note:
    """Such as a timber purlin. It has no verdict, so the structure still cannot pass."""
    asked = say(
        "These members are braced by others that cannot be checked here. Are those verified?"
    )
    answer = say("They are verified elsewhere, for their brace forces too")
    return _acceptance("unverified_brace", asked, answer, topic="braces").note(text)


def _acceptance(
    kind: Simplification, asked: str, answer: str, *, topic: str = "", spreads: bool = False
) -> Question:
    """A question whose one answer accepts what was taken."""
    accepted = Answer(answer, on_members(accept=[kind]), taken=True)
    return Question(kind, asked, (accepted,), topic=topic, spreads=spreads)


def column_feet() -> Note:
    question = Question(
        "supports",
        say("How are the feet of the columns held?"),
        (
            Answer(say("Fixed"), on_supports(type="fixed"), taken=True),
            Answer(say("Pinned"), on_supports(type="pinned")),
        ),
        topic="feet",
        spreads=True,
    )
    return question.note(say("its support is a guess: the foot is taken as fixed"))


def free_feet() -> Note:
    def feet(kind: str) -> dict[str, object]:
        return on_these("supports", type=kind, at="bottom")

    question = Question(
        "free_foot",
        say("Nothing is drawn under these columns. Do they stand on higher ground?"),
        (
            Answer(say("Fixed"), feet("fixed"), tried=True),
            Answer(say("Pinned"), feet("pinned")),
            Answer(say("There is no support there"), feet("none"), taken=True),
        ),
        topic="feet",
        spreads=True,
        safe_side=True,
    )
    return question.note(say("its foot is taken to have no support"))


def bearings() -> Note:
    question = Question(
        "supports",
        say("How are the beams, trusses and braces held at their bearings?"),
        (
            Answer(say("Simply supported"), on_supports(type="usual"), taken=True),
            Answer(say("Built in"), on_supports(type="fixed")),
        ),
        topic="bearings",
        spreads=True,
    )
    return question.note(say("its support is a guess: the bearing is taken as simple"))


def unsupported() -> Note:
    question = Question(
        "unsupported",
        say("Nothing in the file holds these members up. What does?"),
        (
            Answer(
                say("They bear on something at both ends"), on_supports(at="both", type="pinned")
            ),
            Answer(say("They are fixed at the bottom"), on_supports(at="bottom", type="fixed")),
            Answer(say("They are not structural"), on_members(ignore=True)),
        ),
        topic="floating",
    )
    return question.note(say("it is not joined to anything that is supported"))


def left_out(text: str) -> Note:
    """Of a member that cannot be analysed, and that can only be declared not to matter."""
    question = Question(
        "left_out",
        say("These members are left out of the analysis. Can the structure do without them?"),
        (Answer(say("They are not structural"), on_members(ignore=True)),),
        topic="left out",
    )
    return question.note(text)


def loads_on_ignored(text: str, members: Sequence[Identity]) -> Note:
    question = Question(
        "loads_on_ignored",
        say("These members are ignored, but the model loads them. Where do those loads go?"),
        (Answer(say("They are members"), on_members(ignore=False)),),
        tuple(members),
    )
    return question.note(text)


def hanging_on(member: Member, text: str, members: Sequence[Member]) -> Note:
    """A note that goes when the question is answered that keeps this member out of the analysis."""
    question = question_of(member.excluded)
    if question is None:
        return Note(text)
    alike = (each.identity for each in members if question_of(each.excluded) == question)
    return replace(question, about=tuple(alike)).note(text)


def structural() -> Note:
    question = Question(
        "structural",
        say("The model does not say that these objects are structural. Are they?"),
        (
            Answer(say("They are members"), on_members(ignore=False), taken=True),
            Answer(say("They are not structural"), on_members(ignore=True), tried=True),
        ),
        topic="proxies",
        spreads=True,
    )
    return question.note(say("the model does not say that it is structural"))


def ends(topic: str, asked: str, usual: str, tried: Collection[str]) -> Question:
    """``usual`` says what was taken, and ``tried`` which of "rigid" and "pinned" are plausible."""
    answers = [
        Answer(usual, on_members(usual_ends=True), taken=True),
        Answer(say("Rigid ends"), on_members(ends="rigid"), tried="rigid" in tried),
        Answer(say("Pinned ends"), on_members(ends="pinned"), tried="pinned" in tried),
    ]
    if topic == "precast":
        answers.append(Answer(say("Semi-rigid, αR = 0.4"), on_members(ends={"alpha_r": 0.4})))
    return Question("ends", asked, tuple(answers), topic=topic, spreads=True)


def slack_rods() -> Note:
    question = Question(
        "slack_rod",
        say("Do the slender rods and flats go slack in compression?"),
        (
            Answer(say("They take tension only"), on_members(tension_only=True), taken=True),
            Answer(say("They take compression too"), on_members(tension_only=False)),
        ),
        topic="rods",
        spreads=True,
    )
    return question.note(say("it is taken to go slack in compression"))


def section_of(text: str, name: str | None = None, *, taken: bool = True) -> Note:
    """``name`` is a designation that the model hints at, and ``taken`` says if it was used."""
    answer = Answer(
        name or say("This section, for example"),
        on_members(section=name or "W200x26.6"),
        taken=taken and name is not None,
    )
    asked = say("What is the section of these members?")
    return Question("section", asked, (answer,), topic=name or "unknown").note(text)
