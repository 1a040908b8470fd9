"""Doubt is not failure: the other plausible answers, tried in a few further analyses."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from calc_core.checks.falls import steady_members
from calc_core.questions import Reply
from calc_core.results import Status, Verification
from calc_core.verdicts.asking import ripe
from calc_core.verdicts.rivals import (
    MOST_READINGS,
    all_at_once,
    is_tried_out,
    nearly_passing_in,
    rival_rounds,
)
from calc_core.verdicts.weighing import Reading, conclude

Reverify = Callable[[Sequence[Reply]], Verification | None]
"""Verifies the same model with these answers, or gives None if it is refused with them."""


def weigh_readings(taken: Verification, reverify: Reverify) -> Verification:
    """The verification, judged again in the light of the other plausible answers."""
    best = _reading((), taken)
    readings: list[Reading] = []
    nearly_passing = nearly_passing_in(taken)
    rounds = rival_rounds(taken, nearly_passing)
    for replies in (*rounds[:MOST_READINGS], *all_at_once(rounds[MOST_READINGS:])):
        closing = any(map(is_tried_out, replies))
        if not (_still_fails(taken, readings) or (closing and nearly_passing)):
            continue
        if not closing:  # answers that help may help together
            asked = {reply.asked.question for reply in replies}
            replies += tuple(r for r in best.replies if r.asked.question not in asked)
        if (other := reverify(replies)) is not None:
            readings.append(_reading(replies, other))
            best = min(best, readings[-1], key=lambda reading: reading.failures)
        del other  # its analyses, before the next are made
    untried = [reply for replies in rounds[MOST_READINGS:] for reply in replies]
    weighed = conclude(taken, readings, untried) if rounds else taken
    return replace(weighed, questions=ripe(weighed.questions))


def _still_fails(taken: Verification, readings: Sequence[Reading]) -> bool:
    """Whether some failure has been spared by none of the readings."""
    members = (result for result in taken.members if result.status is Status.FAIL)
    checks = (check for check in taken.checks if check.status is Status.FAIL)
    return any(not any(r.spares(result) for r in readings) for result in members) or any(
        not any(r.spares_check(check) for r in readings) for check in checks
    )


def _reading(replies: tuple[Reply, ...], verification: Verification) -> Reading:
    members = {result.member.identity.step_id: result for result in verification.members}
    structure, analyses = verification.structure, verification.analyses
    steady = steady_members(structure, analyses) if analyses else ()
    step_ids = frozenset(structure.members[index].identity.step_id for index in steady)
    return Reading(replies, members, verification.checks, step_ids)
