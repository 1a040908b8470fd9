"""Which other answers are worth an analysis, and in what order.

A question is *tried out* once each of its plausible answers has been analysed.
"""

from collections import defaultdict
from collections.abc import Sequence

from calc_core.messages import Note
from calc_core.questions import OpenQuestion, Question, Reply, question_of
from calc_core.results import Status, Verification

MOST_READINGS = 4
_SAFE_SIDE = "safe side"


def rival_rounds(taken: Verification, nearly_passing: set[int]) -> list[tuple[Reply, ...]]:
    """One reading for each rival answer of each kind of question that could change a verdict.

    Guesses on the safe side can only be eased, so they count as one kind, which goes first.
    Next go the questions about the failing members themselves.
    """
    failing = {r.member.identity.step_id for r in taken.members if r.status is Status.FAIL}
    whole = any(check.status is Status.FAIL for check in taken.checks)
    everywhere = set(map(question_of, taken.guesses))
    kinds: defaultdict[str, list[OpenQuestion]] = defaultdict(list)
    at_stake: defaultdict[str, set[int]] = defaultdict(set)
    about_failures = set[str]()
    for asked in taken.questions:
        question, members = asked.question, set(asked.members)
        stake = members & (failing | nearly_passing if question.exhaustive else failing)
        if whole and (question.spreads or question.safe_side or question in everywhere):
            stake = {result.member.identity.step_id for result in taken.members}
        if stake and question.rivals:
            kind = _SAFE_SIDE if question.safe_side else question.kind
            kinds[kind].append(asked)
            at_stake[kind] |= stake
            if not failing.isdisjoint(subject.step_id for subject in asked.subjects):
                about_failures.add(kind)
    order = sorted(
        kinds, key=lambda k: (k != _SAFE_SIDE, k not in about_failures, -len(at_stake[k]))
    )
    return [
        tuple(
            Reply(asked, asked.question.rivals[rank])
            for asked in kinds[kind]
            if rank < len(asked.question.rivals)
        )
        for kind in order
        for rank in range(max(len(asked.question.rivals) for asked in kinds[kind]))
    ]


def all_at_once(rounds: Sequence[tuple[Reply, ...]]) -> list[tuple[Reply, ...]]:
    """A last reading, with the first answer left of each question that trying cannot close."""
    first: dict[Question, Reply] = {}
    for reply in (reply for replies in rounds for reply in replies if not is_tried_out(reply)):
        first.setdefault(reply.asked.question, reply)
    return [tuple(first.values())] if first else []


def nearly_passing_in(taken: Verification) -> set[int]:
    """The step ids of the members that would pass, if their questions were tried every way."""
    if not all(map(can_be_tried_out, taken.guesses)):
        return set()
    return {
        result.member.identity.step_id
        for result in taken.members
        if result.status is Status.PARTIAL and all(map(can_be_tried_out, result.notes))
    }


def is_tried_out(reply: Reply) -> bool:
    return reply.asked.question.exhaustive and not reply.asked.question.safe_side


def can_be_tried_out(note: Note) -> bool:
    question = question_of(note)
    return question is not None and question.exhaustive
