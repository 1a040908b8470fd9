"""What is said of the holds that were not measured: slabs, questions and assumptions."""

from collections.abc import Iterator
from typing import Any

from calc_core.checks.bracing.clauses.torsional import SlabHold
from calc_core.checks.bracing.method import Bracing
from calc_core.checks.bracing.report.working import slab_workings
from calc_core.checks.bracing.values import (
    CONTINUOUS,
    MINOR,
    UNITS,
    by_edition,
    stiffness_keys,
)
from calc_core.checks.spans import is_checkable
from calc_core.codes import alignment
from calc_core.codes.bracing import Kind, clause
from calc_core.messages import Note, say
from calc_core.model.member import Role
from calc_core.questions import Answer, Question, on_members
from calc_core.results import Check, Findings, MemberFindings, Record, Status


def state_holds(bracing: Bracing, findings: Findings) -> None:
    survey = bracing.survey
    for index, contacts in survey.slabs.items():
        if survey.layout.is_steel[index]:
            slab = "assumed" if any(contact.assumed for contact in contacts) else "stated"
            _extend(findings.members[index], {"slab_connection": slab})
    for hold in bracing.slab_holds:
        _slab_as_brace(bracing, hold, findings.members[hold.member])
    _ask(bracing, findings)
    findings.assumptions += _assumptions(bracing)


def _ask(bracing: Bracing, findings: Findings) -> None:
    def either(key: str, *, taken: bool) -> tuple[Answer, ...]:
        return tuple(
            Answer(label, on_members(**{key: yes}), yes is taken, not taken)
            for label, yes in ((say("Yes"), True), (say("No"), False))
        )

    members = bracing.survey.layout.structure.members
    text = say("Are the joints of these members held out of the model's plane?")
    question = Question("joints_held", text, either("joints_held", taken=True))
    text = say("it needs its joints to be held out of the model's plane, which is not shown")
    for index in bracing.on_trust:
        if members[index].restraint.joints_held is None:
            findings.members[index].gaps.append(question.note(text))
    text = say("Is the light floor on these beams fixed to them, and able to hold them?")
    question = Question("floor_fixed", text, either("slab_connected", taken=False), safe_side=True)
    text = say("the light floor on it is not taken to hold its flange")
    for index in bracing.survey.light_floors:
        if is_checkable(members[index]) and members[index].role is not Role.PURLIN:
            findings.members[index].gaps.append(question.note(text))


def _extend(mine: MemberFindings, values: dict[str, Any]) -> None:
    mine.records["bracing"] = Record(
        {**values, **mine.records.get("bracing", Record()).values}, UNITS
    )


def _slab_as_brace(bracing: Bracing, hold: SlabHold, mine: MemberFindings) -> None:
    survey, kind = bracing.survey, Kind.TORSIONAL_CONTINUOUS
    need, cited = hold.needs[survey.edition], clause(survey.edition, kind)
    amounts = need.stiffness, hold.provided.stiffness, need.strength, hold.provided.strength
    values: dict[str, Any] = dict(zip(stiffness_keys(CONTINUOUS), amounts, strict=True))
    if survey.choices.compare:
        values |= by_edition(hold.needs, CONTINUOUS)
    _extend(mine, {"slab_holds_both_flanges": hold.holds(survey.edition), **values})
    if not hold.holds(survey.edition):
        return
    name, members = survey.demands.names[hold.combination], survey.layout.structure.members
    for amount, working in slab_workings(survey.edition, hold, members[hold.member]).items():
        demand, capacity = getattr(need, amount), getattr(hold.provided, amount)
        if all(check.id != f"brace_{amount}" for check in mine.checks):
            test = demand, capacity, demand / capacity, Status.PASS
            mine.checks.append(Check(f"brace_{amount}", cited, name, *test, "N", working))


def _assumptions(bracing: Bracing) -> Iterator[Note]:
    survey, layout = bracing.survey, bracing.survey.layout
    text = say(
        "Steel members are taken as held against twist at their bearings and connected ends, and "
        "columns where beams frame into them. The connections of braces are taken not to slip"
    )
    yield Note(text, "members.length_twist")
    if bracing.holds.analysis is not None:
        text = say(
            "Where a brace falls short, or a member is curved or has a free end, its length is "
            "from an elastic buckling analysis with the bracing's stiffness divided by "
            "{divisor:.2f}",
            divisor=survey.divisor,
        )
        yield Note(text)
    assumed = [i for i, own in survey.slabs.items() if any(contact.assumed for contact in own)]
    if count := int(layout.is_steel[assumed].sum()):
        text = say(
            "Slabs are taken to be connected to the {count} steel {count:member|members} "
            "under them, and to hold the flange that they touch",
            count=count,
        )
        yield Note(text, "bracing.slab_connected")
    bare = layout.element_stations[survey.demands.bare.any(axis=0)]
    if (survey.flanges.assumed & bracing.lateral.held[MINOR])[bare].any():
        text = say(
            "A shallow brace that the model has on a member's axis is taken to hold its upper "
            "flange, or the more compressed flange of a column"
        )
        yield Note(text, "members.brace_height")
    frames = (survey.points.framed & ~survey.points.walled & layout.is_steel[layout.member]).any()
    if survey.choices.alignment_chart or (frames and not survey.second_order):
        text = say(
            "K of columns is from the alignment equations of {source}", source=alignment.CLAUSE
        )
        yield Note(text, "bracing.k_factors")
    elif frames:
        text = say(
            "The columns of moment frames have K = 1 between storeys, and rely on the second-order "
            "analysis"
        )
        yield Note(text, "bracing.k_factors")
    if survey.plane_normal is not None:
        text = say(
            "Members of a plane model are taken as held out of its plane at their supports and "
            "connected ends"
        )
        yield Note(text, "members.restraints")
