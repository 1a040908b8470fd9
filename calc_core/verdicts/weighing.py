"""The verdicts, judged again beside those of other readings.

A member that fails on the reading taken, and holds on another, is *suspect*. A question that has
been tried every way is closed for the members that hold each time.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from calc_core.checks.concrete.needed import most_needed
from calc_core.messages import Note, say
from calc_core.questions import Question, Reply, question_of
from calc_core.results import Check, MemberResult, Status, Verification
from calc_core.verdicts.asking import open_questions
from calc_core.verdicts.judging import judge_structure, reached_by, with_notes
from calc_core.verdicts.rivals import MOST_READINGS, can_be_tried_out

_GONE = 2.0  # by which the buckling load must rise for a mode to be gone, and not just overtaken


@dataclass(frozen=True)
class Reading:
    """The verdicts with some questions answered the other way."""

    replies: tuple[Reply, ...]
    members: dict[int, MemberResult]  # by step id
    checks: tuple[Check, ...]
    steady: frozenset[int]  # the step ids in the regions that stand, if others do not

    @cached_property
    def questions(self) -> dict[Question, None]:
        return dict.fromkeys(reply.asked.question for reply in self.replies)

    @cached_property
    def stands(self) -> bool:
        return not any(c.id == "stability" and c.status is Status.FAIL for c in self.checks)

    def stands_at(self, result: MemberResult) -> bool:
        return self.stands or result.member.identity.step_id in self.steady

    @property
    def failures(self) -> int:
        failing = sum(result.status is Status.FAIL for result in self.members.values())
        return failing + len(self.members) * (not self.stands)

    def spares(self, taken: MemberResult) -> bool:
        """Whether a member that failed does not fail here, and not just for want of forces."""
        result = self.members.get(taken.member.identity.step_id)
        if result is None or result.status is Status.FAIL:
            return result is None
        return self.stands_at(taken) or self._outlasts(taken)

    def _outlasts(self, taken: MemberResult) -> bool:
        """Whether it only buckled, under a load that the structure carries with more support.

        This reading's least mode is of other members, so the mode that failed it is gone.
        """
        least = next(check.utilisation for check in self.checks if check.id == "stability")
        if least is None or not any(question.safe_side for question in self.questions):
            return False
        failed = (check for check in taken.checks if check.status is Status.FAIL)
        return all(c.id == "stability" and (c.utilisation or 0.0) > _GONE * least for c in failed)

    def spares_check(self, taken: Check) -> bool:
        same = (check for check in self.checks if check.id == taken.id)
        return self.stands and all(check.status is not Status.FAIL for check in same)


def conclude(
    taken: Verification, readings: Sequence[Reading], untried: Sequence[Reply]
) -> Verification:
    tried: defaultdict[Question, list[Reading]] = defaultdict(list)
    for reading in readings:
        for question in reading.questions:
            tried[question].append(reading)
    every_way = {
        question: ways
        for question, ways in tried.items()
        if question.exhaustive and not question.safe_side and len(ways) == len(question.rivals)
    }
    members = tuple(_member(result, taken, readings, every_way) for result in taken.members)
    checks = tuple(_check(check, readings) for check in taken.checks)
    # A question stays about what was tried, even if it now holds back only what those reach.
    about = {asked.question: asked.subjects for asked in taken.questions}
    questions = tuple(
        replace(asked, subjects=about.get(asked.question, asked.subjects))
        for asked in open_questions(members, taken.guesses, checks)
    )
    still_open = {asked.question for asked in questions}
    if not (taken.guesses or any((q.spreads or q.whole) and not q.safe_side for q in still_open)):
        checks = tuple(_released(check, readings) for check in checks)
    closed = [question for question in every_way if question not in still_open]
    status = judge_structure(members, checks)
    return replace(
        taken,
        status=status,
        members=members,
        checks=checks,
        questions=questions,
        assumptions=(*taken.assumptions, *_tried_every_way(closed)),
        warnings=(*taken.warnings, *_not_tried(untried, status)),
    )


def _member(
    result: MemberResult,
    taken: Verification,
    readings: Sequence[Reading],
    every_way: dict[Question, list[Reading]],
) -> MemberResult:
    if result.status is Status.NOT_CHECKED:
        return result
    if result.status is Status.FAIL:
        sparing = next((reading for reading in readings if reading.spares(result)), None)
        if sparing is None:
            return _without_idle_cautions(result, taken, readings)
        notes = [_spared(result, sparing), *result.notes, *_hanging_on(result, sparing, taken)]
        return with_notes(result, notes, taken.guesses, suspect=True)
    own = {question_of(note) for note in result.notes}
    exhausted = [question for question in every_way if question in own]
    closed = exhausted if _holds_every_way(result, exhausted, every_way) else []
    notes = [note for note in result.notes if question_of(note) not in closed]
    result = _with_most_steel(result, [way for question in closed for way in every_way[question]])
    for reading in readings:
        if _fails_in(result, reading) and not any(q.safe_side for q in reading.questions):
            notes += _hanging_on(result, reading, taken)
    return result if notes == list(result.notes) else with_notes(result, notes, taken.guesses)


def _without_idle_cautions(
    failed: MemberResult, taken: Verification, readings: Sequence[Reading]
) -> MemberResult:
    """A guess on the safe side is no reason for a failure that stays with every other answer."""
    tried = Counter(q for each in readings if each.stands_at(failed) for q in each.questions)
    idle = {
        q for q, ways in tried.items() if q.safe_side and q.exhaustive and ways == len(q.rivals)
    }
    notes = [note for note in failed.notes if question_of(note) not in idle]
    return failed if notes == list(failed.notes) else with_notes(failed, notes, taken.guesses)


def _with_most_steel(result: MemberResult, readings: Sequence[Reading]) -> MemberResult:
    """A member that passes on the steel that it needs must need enough for every reading."""
    if not (readings and (record := result.records.get("reinforcement"))):
        return result
    others = (reading.members[result.member.identity.step_id].records for reading in readings)
    values = dict(record.values)
    for other in (each["reinforcement"].values for each in others if "reinforcement" in each):
        values |= most_needed(other, values)
    records = {**result.records, "reinforcement": replace(record, values=values)}
    return replace(result, records=records)


def _fails_in(result: MemberResult, reading: Reading) -> bool:
    other = reading.members.get(result.member.identity.step_id)
    return other is not None and other.status is Status.FAIL


def _holds_every_way(
    result: MemberResult, questions: Sequence[Question], every_way: dict[Question, list[Reading]]
) -> bool:
    """Questions of different kinds were tried apart, so what each adds to a check is summed."""
    step_id = result.member.identity.step_id
    kinds = {
        id(reading): (question.kind, reading)
        for question in questions
        for reading in every_way[question]
    }
    known = {note.text for note in result.notes}
    taken = _utilisations(result.checks)
    rise: defaultdict[str, dict[str, float]] = defaultdict(dict)  # by check, then by kind
    for kind, reading in kinds.values():
        other = reading.members.get(step_id)
        if other is None or other.status in (Status.FAIL, Status.NOT_CHECKED):
            return False
        if not reading.stands_at(result):
            return False
        if any(note.text not in known and not can_be_tried_out(note) for note in other.notes):
            return False
        for name, used in _utilisations(other.checks).items():
            rise[name][kind] = max(rise[name].get(kind, 0.0), used - taken.get(name, 0.0))
    return all(taken.get(name, 0.0) + sum(each.values()) <= 1 for name, each in rise.items())


def _utilisations(checks: Iterable[Check]) -> dict[str, float]:
    used: dict[str, float] = {}
    for check in checks:
        used[check.id] = max(used.get(check.id, 0.0), check.utilisation or 0.0)
    return used


def _hanging_on(result: MemberResult, reading: Reading, taken: Verification) -> list[Note]:
    """A verdict that a reading changes hangs on its questions, whatever their reach was."""
    own = map(question_of, (*result.notes, *taken.guesses))
    if any(question in reading.questions for question in own):
        return []
    return [reached_by(question) for question in reading.questions]


def _spared(result: MemberResult, reading: Reading) -> Note:
    step_id = result.member.identity.step_id
    bearing = [reply for reply in reading.replies if step_id in reply.asked.members]
    answers = _labels(bearing or reading.replies)
    text = say("it fails as it was read, but not with the answer {answers}", answers=answers)
    return Note(text, kind="suspect")


def _labels(replies: Iterable[Reply]) -> str:
    labels = dict.fromkeys(reply.answer.label for reply in replies)
    return ", ".join(f'"{label}"' for label in list(labels)[:3])


def _check(check: Check, readings: Sequence[Reading]) -> Check:
    if check.status is not Status.FAIL:
        return check
    sparing = next((reading for reading in readings if reading.spares_check(check)), None)
    if sparing is None:
        return check
    text = say(
        "It fails as the model was read, but not with the answer {answers}.",
        answers=_labels(sparing.replies),
    )
    remedy = " ".join(filter(None, (text, check.remedy)))
    return replace(check, status=Status.PARTIAL, suspect=True, remedy=remedy)


def _released(check: Check, readings: Sequence[Reading]) -> Check:
    """A check that only questions held back passes, once they are closed and it held each time."""
    if check.held_back and all(reading.spares_check(check) for reading in readings):
        return replace(check, status=Status.PASS, held_back=False)
    return check


def _tried_every_way(questions: Iterable[Question]) -> list[Note]:
    return [
        Note(
            say(
                '"{question}" was tried with each plausible answer, and changes no verdict. '
                'The figures are those of "{answer}".',
                question=question.text,
                answer=next((a for a in question.answers if a.taken), question.answers[0]).label,
            ),
            question.setting,
        )
        for question in questions
    ]


def _not_tried(untried: Sequence[Reply], status: Status) -> list[Note]:
    if not untried or status is not Status.FAIL:
        return []
    text = say(
        "Only {count} other {count:reading was analysed|readings were analysed one by one}. A "
        "failure may yet go with the answer {answers}.",
        count=MOST_READINGS,
        answers=_labels(untried),
    )
    return [Note(text)]
