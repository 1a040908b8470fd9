"""Connections as springs.

αR refers to the secant EI of ultimate combinations, so it fixes a spring R. That spring is the
connection's own, and is the same in every analysis.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from calc_core.arrays import Floats
from calc_core.checks.precast.beams import MAJOR, MINOR, is_concrete, is_upright, secant_share
from calc_core.checks.precast.spans import End, Span
from calc_core.codes import nbr9062
from calc_core.messages import InputError, say
from calc_core.model.concrete_details import Connection
from calc_core.model.member import Member, Stiffness

_TOPPED = 2.0  # times its own height: bars in a topping lie above the precast section


def secant_ei(members: Sequence[Member], factors: Floats, span: Span, side: int) -> float:
    index = span.ends[side][0]
    return float(factors[index]) * members[index].material.e * span.bendings[side].inertia


def spring_at(members: Sequence[Member], span: Span, side: int) -> float:
    index, end = span.ends[side]
    return members[index].ends[end][span.bendings[side].axis]


def alpha_r_at(members: Sequence[Member], factors: Floats, span: Span, side: int) -> float:
    ei = secant_ei(members, factors, span, side)
    return nbr9062.restraint_factor(spring_at(members, span, side), ei=ei, span=span.reaches[side])


Springs = Iterable[tuple[End, int, float]]
"""Ends, each with an axis and the stiffness about it."""


def sprung(members: Sequence[Member], springs: Springs) -> list[Member]:
    """The members with these springs at their ends."""
    ends: dict[int, list[Stiffness]] = {}
    for (index, end), axis, stiffness in springs:
        own = ends.setdefault(index, list(members[index].ends))
        x, y, z, twist, major, minor = own[end]
        major, minor = (stiffness, minor) if axis == MAJOR else (major, stiffness)
        own[end] = (x, y, z, twist, major, minor)
    result = list(members)
    for index, (start, finish) in ends.items():
        result[index] = replace(members[index], ends=(start, finish))
    return result


def with_springs(members: Sequence[Member], factors: Floats, spans: Sequence[Span]) -> list[Member]:
    """Each stated connection as a spring at the end of its span, and none within a span."""
    springs = []
    for span in spans:
        for side, (index, end) in enumerate(span.ends):
            member = members[index]
            if (stated := member.concrete.connections[end]) is None:
                continue
            r = _stiffness(stated, member, span, side, secant_ei(members, factors, span, side))
            springs.append(((index, end), span.bendings[side].axis, r))
            if is_upright(member):
                assert member.section is not None
                relative = stated.alpha_r is not None
                scale = member.section.i_minor / member.section.i_major if relative else 1.0
                springs.append(((index, end), MINOR, r * scale))
    return sprung(members, springs)


def connection_stiffness(
    stated: Connection, *, ei: float, span: float, b: float, ecs: float
) -> float:
    if stated.alpha_r is not None:
        return nbr9062.spring(stated.alpha_r, ei=ei, span=span)
    if stated.bars is not None:
        return nbr9062.secant_stiffness(stated.bars, b=b, ecs=ecs)
    return math.inf if stated.stiffness is None else stated.stiffness


def _stiffness(stated: Connection, member: Member, span: Span, side: int, ei: float) -> float:
    bars = stated.bars or stated.layout
    if bars and not is_concrete(member):
        raise InputError(
            say(
                "{member} is not of concrete, so its ends cannot be given by continuity bars: "
                "give alpha_r or stiffness.",
                member=member.identity.label,
            )
        )
    b, ecs = span.bendings[side].width, secant_share(member) * member.material.e
    if bars and bars.depth > _TOPPED * span.bendings[side].depth:
        raise InputError(
            say(
                "The continuity bars of {member} lie at more than twice its height: check their "
                "depth.",
                member=member.identity.label,
            )
        )
    return connection_stiffness(stated, ei=ei, span=span.reaches[side], b=b, ecs=ecs)
