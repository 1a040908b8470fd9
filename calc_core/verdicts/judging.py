"""The only place where a status is given. No open question or skipped check ends in a pass."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from calc_core.audit.reach import Reach
from calc_core.messages import Note, say
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.structure import Structure
from calc_core.questions import Doubt, Question, is_caution
from calc_core.results import Check, Findings, MemberFindings, MemberResult, Status, governing
from calc_core.sections.doubts import which_material

_NOTES_IN_A_REASON = 6


def judge_members(
    structure: Structure, findings: Findings, guesses: Sequence[Note]
) -> tuple[MemberResult, ...]:
    """A verdict for each member. ``guesses`` are those that bear on every one of them."""
    found = [findings.members.get(i) or MemberFindings() for i in range(len(structure.members))]
    notes = [[*m.guesses, *f.gaps] for m, f in zip(structure.members, found, strict=True)]
    _spread(structure, notes)
    return tuple(
        _judge(index, member, found[index], notes[index], guesses)
        for index, member in enumerate(structure.members)
        if member.role is not Role.WALL
    )


def judge_checks(
    checks: Iterable[Check], members: Sequence[MemberResult], guesses: Sequence[Note]
) -> tuple[Check, ...]:
    """A check of the whole structure cannot pass while its forces are in doubt."""
    if not (guesses or any(_holds_the_whole(note) for result in members for note in result.notes)):
        return tuple(checks)
    return tuple(
        replace(c, status=Status.PARTIAL, held_back=True) if c.status is Status.PASS else c
        for c in checks
    )


def judge_structure(members: Sequence[MemberResult], checks: Sequence[Check]) -> Status:
    statuses = {result.status for result in members}
    everything = statuses | {check.status for check in checks}
    if Status.FAIL in everything:
        return Status.FAIL
    if not members or (statuses == {Status.NOT_CHECKED} and not _says_more_than_stands(checks)):
        return Status.NOT_CHECKED
    return Status.PASS if everything == {Status.PASS} else Status.PARTIAL


def with_notes(
    result: MemberResult, notes: Iterable[Note], guesses: Sequence[Note], *, suspect: bool = False
) -> MemberResult:
    """A checked member, judged again on other notes. A ``suspect`` one is spared its failure."""
    own = tuple(dict.fromkeys(notes))
    status = Status.PARTIAL if suspect else _status(result.checks, bool(own or guesses))
    reason = _reason(None, own, guesses)
    return replace(result, status=status, reason=reason, notes=own, suspect=suspect)


def _holds_the_whole(note: Note) -> bool:
    return _spreads(note) or (isinstance(note, Doubt) and note.question.whole)


def _spreads(note: Note) -> bool:
    return isinstance(note, Doubt) and note.question.spreads and not is_caution(note)


def _spread(structure: Structure, notes: Sequence[list[Note]]) -> None:
    """Give each doubt that can change forces to the members that it reaches."""
    seeds: defaultdict[Question, set[int]] = defaultdict(set)
    for index, own in enumerate(notes):
        for note in own:
            if isinstance(note, Doubt) and note.question.spreads:
                seeds[note.question].add(index)
    reach = Reach(structure)
    for question, origin in seeds.items():
        note = reached_by(question)
        for index in reach.of(origin) - origin:
            notes[index].append(note)


def reached_by(question: Question) -> Doubt:
    text = say('its forces depend on the answer to "{question}"', question=question.text)
    return replace(question.note(text), reached=True)


def _says_more_than_stands(checks: Sequence[Check]) -> bool:
    return any(check.id != "stability" and check.utilisation is not None for check in checks)


def _status(checks: Sequence[Check], doubtful: bool) -> Status:
    statuses = {check.status for check in checks}
    if Status.FAIL in statuses:
        return Status.FAIL
    return Status.PARTIAL if doubtful or statuses != {Status.PASS} else Status.PASS


def _judge(
    index: int, member: Member, found: MemberFindings, notes: list[Note], guesses: Sequence[Note]
) -> MemberResult:
    obstacle = member.excluded or member.unchecked or _unverifiable_material(member)
    checks = () if obstacle else tuple(found.checks)
    obstacle = obstacle or found.unchecked
    cautions = tuple(dict.fromkeys(filter(is_caution, (*notes, *guesses))))
    notes, guesses = ([note for note in each if not is_caution(note)] for each in (notes, guesses))
    worst = governing(checks)
    status = _status(checks, bool(notes or guesses))
    if not any(check.fails_as_read for check in checks) and (obstacle or worst is None):
        status = Status.NOT_CHECKED
    if status is Status.FAIL or found.unchecked:
        notes += cautions
    own = tuple(dict.fromkeys([obstacle, *notes] if obstacle else notes))
    shared = () if member.excluded else guesses
    if status in (Status.PARTIAL, Status.NOT_CHECKED) and not own and not shared:
        own = (Note(say("not every limit state that applies could be checked")),)
    reason = _reason(obstacle, own, shared)
    suspect = status is Status.PARTIAL and any(check.suspect for check in checks)
    return MemberResult(
        index=index,
        member=member,
        status=status,
        reason=reason,
        checks=checks,
        governing=worst,
        notes=own,
        records=found.records,
        suspect=suspect,
        cautions=cautions,
        cause=found.cause,
    )


def _reason(obstacle: Note | None, own: Iterable[Note], shared: Iterable[Note]) -> str | None:
    """The obstacle first, then what bears on the whole structure, then the member's own notes."""
    notes = list(dict.fromkeys([*([obstacle] if obstacle else []), *shared, *own]))
    told = [str(note).rstrip(".") for note in notes[:_NOTES_IN_A_REASON]]
    if rest := notes[_NOTES_IN_A_REASON:]:
        settings = ", ".join(sorted({note.setting for note in rest if note.setting}))
        told.append(
            str(Note(say("and {count} more, listed in the report", count=len(rest)), settings))
        )
    return "; ".join(told) or None


def _unverifiable_material(member: Member) -> Note | None:
    if member.material.kind is MaterialKind.OTHER:
        text = say("{name} is neither steel nor concrete", name=member.material.name)
        return Note(text)
    if member.material.kind is MaterialKind.UNKNOWN:
        return which_material(member.material.name).note(say("the material is not known"))
    return None
