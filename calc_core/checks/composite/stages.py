"""Which loads come before the slab hardens, and what the steel alone must then carry."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, SHEAR_MAJOR, Diagrams
from calc_core.arrays import Bools
from calc_core.checks.composite.spans import Span
from calc_core.checks.spans import Held, Line
from calc_core.checks.steel.check import check_steel
from calc_core.codes.steel.editions import COMPOSITE
from calc_core.messages import say
from calc_core.model.loads import Action, LoadCase
from calc_core.model.member import Role
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings

_OTHER_FORCES = ("tension", "compression", "bending_minor", "torsion", "interaction")
_CROSSING = 0.87  # a beam at a cosine under this holds the one that it frames into


def wet_cases(cases: Sequence[LoadCase], *, slab_modelled: bool) -> Bools:
    """The cases that hold the wet slab: self-weight if it has the slab's, or all permanent."""
    early = np.array([any(c.self_weight) if c.erection is None else c.erection for c in cases])
    stated = any(case.erection for case in cases)
    if stated or (slab_modelled and early.any()):
        return early
    return np.array([case.action is Action.PERMANENT for case in cases])


@dataclass(frozen=True)
class Pour:
    """A span under wet concrete."""

    span: Span
    cases: Bools
    slab_weight: float  # per area
    deck_holds: bool  # a deck across the span holds its top flange


def construction_checks(
    structure: Structure, cases: Diagrams, pours: Sequence[Pour], code: Code
) -> dict[int, Check]:
    """By member: bending of the bare steel under the wet slab and the construction load.

    That load lies where the slab does, so its moments are in proportion to the weight's.
    """
    rules, factors = COMPOSITE[code], COMPOSITE[code].construction_factors
    x = np.repeat(cases.x[:1], len(factors), axis=0)
    forces = np.zeros((*x.shape, 6))
    for pour in pours:
        share = rules.construction_load / pour.slab_weight
        scale = np.array([on_weight + on_load * share for on_weight, on_load in factors])
        for index in pour.span.line.members:
            own = slice(*cases.first[index : index + 2])
            apart = 1e-9 * np.arange(own.stop - own.start)  # the two sides of a jump
            x[:, own] = cases.x[pour.cases.argmax(), own]
            for case in np.flatnonzero(pour.cases):
                for column in (SHEAR_MAJOR, MOMENT_MAJOR):
                    given = cases.x[case, own] + apart, cases.forces[case, own, column]
                    forces[:, own, column] += np.outer(scale, np.interp(x[0, own] + apart, *given))
    names = tuple(
        say("Construction: {g:g} weight + {q:g} construction load", g=g, q=q) for g, q in factors
    )
    known = np.repeat(cases.known.all(axis=0, keepdims=True), len(factors), axis=0)
    lines = _lines_before_hardening(structure, pours)
    found = _checked(structure, Diagrams(names, cases.first, x, forces, known), lines, code)
    return {
        index: replace(
            check, id="construction", clause=f"{rules.construction_clause}; {check.clause}"
        )
        for index, own in found.members.items()
        for check in own.checks
        if check.id == "bending_major"
    }


def _lines_before_hardening(structure: Structure, pours: Sequence[Pour]) -> list[Line]:
    """A span is held at its ends, by the beams that frame into it, and by a deck across it."""
    meeting: dict[int, list[int]] = {}
    for index, member in enumerate(structure.members):
        if member.role in (Role.BEAM, Role.PURLIN) and member.excluded is None:
            for joint in member.joints:
                meeting.setdefault(joint.node, []).append(index)

    def crosses(index: int, span: Span) -> bool:
        other, run = structure.members[index], np.diff(span.ends, axis=0)[0]
        along = abs(np.subtract(other.end, other.start) @ run)
        return bool(along < _CROSSING * other.length * span.line.length)

    lines = []
    for pour in pours:
        span, line = pour.span, pour.span.line
        points = {0.0, line.length} | {
            at for at, node in span.joints if any(crosses(i, span) for i in meeting.get(node, ()))
        }
        held = Held(tuple(sorted(points)))
        flange = Held(held.points, ((0.0, line.length),)) if pour.deck_holds else held
        upright = (span.members[0].up[2] > 0) != line.upside_down[0]
        top, bottom = (flange, held) if upright else (held, flange)
        lines.append(replace(line, minor=held, twist=held, top=top, bottom=bottom))
    return lines


def _checked(structure: Structure, forces: Diagrams, lines: Sequence[Line], code: Code) -> Findings:
    findings = Findings()
    check_steel(structure, forces, lines, code, findings)
    return findings


def _with_moments(forces: Diagrams, spans: Sequence[Span], *, hogging: bool) -> Diagrams:
    """The forces without the spans' sagging moments, or without any major-axis moment."""
    values = forces.forces.copy()
    for span in spans:
        stations = span.stations(forces)
        values[:, stations, MOMENT_MAJOR] *= hogging & (span.sagging(forces) < 0)
    return replace(forces, forces=values)


def hogging_checks(
    structure: Structure, forces: Diagrams, spans: Sequence[Span], code: Code
) -> dict[int, list[Check]]:
    """By member: under uplift the slab gives nothing, and the steel is checked alone."""
    lifted = [s for s in spans if -(m := s.sagging(forces)).min() > 1e-3 * m.max()]
    if not lifted:
        return {}
    without = _with_moments(forces, lifted, hogging=True)
    found = _checked(structure, without, [span.line for span in lifted], code)
    return {index: own.checks for index, own in found.members.items()}


def other_ratios(
    structure: Structure, forces: Diagrams, spans: Sequence[Span], code: Code
) -> dict[int, float]:
    """By member: the share of the steel that its axial force, side bending and torsion use."""
    if not spans:
        return {}
    without = _with_moments(forces, spans, hogging=False)
    found = _checked(structure, without, [span.line for span in spans], code)
    return {
        index: max((c.utilisation or 0.0 for c in own.checks if c.id in _OTHER_FORCES), default=0.0)
        for index, own in found.members.items()
    }
