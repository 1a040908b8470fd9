"""Where an analysis that was asked to do less than the code's falls short of it."""

from collections.abc import Sequence

import numpy as np

from calc_core.analysis.direct import Direct
from calc_core.analysis.solution import (
    AXIAL,
    MOMENT_MAJOR,
    MOMENT_MINOR,
    Diagrams,
    Solution,
    Understated,
)
from calc_core.analysis.sway import SMALL_SWAY
from calc_core.arrays import Floats
from calc_core.messages import Note, say
from calc_core.model.member import Member
from calc_core.model.options import Options
from calc_core.questions import Answer, Question

_NEGLIGIBLE = 0.02  # growth of a member's stress
_FLOOR = 0.005  # of the yield stress


def weigh_shortcuts(
    direct: Direct, asked: Solution, options: Options
) -> tuple[list[Note], list[Understated]]:
    """What keeps every member from passing, and what keeps some."""
    full_keys: dict[str, object] = {} if options.second_order else {"order": "second"}
    full_keys |= {} if options.imperfections else {"imperfections": True}
    answer = Answer(say("Yes"), {"analysis": full_keys})
    text = say("Should the analysis be the code's, to second order and with imperfections?")
    question = Question("full_analysis", text, (answer,))
    full = direct.frame.solution(direct.frame.verified(direct.state))
    if (asked.diagrams.known.all(axis=0) & ~full.diagrams.known.all(axis=0)).any():
        text = say("the structure is unstable in the analysis that the code asks for")
        return [question.note(text)], []
    guesses, nbr = list[Note](), options.code.is_nbr
    if not options.second_order and (direct.sway_ratio or 1.0) > SMALL_SWAY:
        text = say(
            "first-order analysis is not allowed: second-order effects multiply the sway by "
            "{ratio:.2f}",
            ratio=direct.sway_ratio,
        )
        guesses.append(question.note(text))
    elif not options.second_order and direct.heavily_loaded and direct.sway_ratio is not None:
        text = say(
            "first-order analysis is not allowed: a member carries more than half its yield force"
        )
        guesses.append(question.note(text))

    members = direct.frame.structure.members
    allowed = SMALL_SWAY - 1 if nbr and options.imperfections else _NEGLIGIBLE
    limit = (1 + allowed) * _stress(members, asked.diagrams) + _FLOOR
    short = tuple(np.flatnonzero(_stress(members, full.diagrams) > limit).tolist())
    if options.second_order:
        text = say("the code's notional loads and reduced stiffness would raise its forces")
    elif options.imperfections:
        text = say("second-order effects, which were left out, would raise its forces")
    else:
        text = say("second-order effects and imperfections, both left out, would raise its forces")
    return guesses, [Understated(short, question.note(text))] if short else []


def _stress(members: Sequence[Member], diagrams: Diagrams) -> Floats:
    """Each steel member's greatest elastic stress, as a share of its yield stress."""
    if not members or not diagrams.names:
        return np.zeros(len(members))
    strengths = np.array([_strengths(member) for member in members])
    per_force = np.repeat(1 / strengths, np.diff(diagrams.first), axis=0)
    greatest = np.zeros(len(per_force))
    for forces in diagrams.forces:
        stress = (np.abs(forces[:, [AXIAL, MOMENT_MAJOR, MOMENT_MINOR]]) * per_force).sum(axis=1)
        greatest = np.maximum(greatest, stress)
    return np.maximum.reduceat(greatest, diagrams.first[:-1])


def _strengths(member: Member) -> list[float]:
    section, fy = member.section, member.material.fy
    if section is None or not fy:
        return [np.inf] * 3
    moduli = (section.area, min(section.w_top, section.w_bottom), section.w_minor)
    return [fy * modulus or np.inf for modulus in moduli]
