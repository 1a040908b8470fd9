"""What keeps a checked concrete member from passing, and the conditions on which it passes."""

from dataclasses import replace
from itertools import pairwise

from calc_core.arrays import Ints
from calc_core.checks.concrete import questions
from calc_core.checks.concrete.batches import Batch
from calc_core.checks.concrete.beams.spans import LongestSpans
from calc_core.checks.concrete.beams.strength import Beams
from calc_core.checks.concrete.section.outline import ACROSS, UP
from calc_core.codes.nbr6118 import beams
from calc_core.codes.nbr6118.columns import GREATEST_STEEL
from calc_core.messages import Note, say
from calc_core.model.structure import Structure
from calc_core.results import Findings, Record, Status

_IN_SERVICE = {"deflection", "crack_width"}


def doubt_beams(structure: Structure, design: Beams, spans: LongestSpans, found: Findings) -> None:
    """Deep beams, which are no beams unless plain concrete carries them; and narrow ones."""
    kind, cuts, web = design.kind, design.cuts, design.web
    span = spans.length[cuts.members] * (1 + spans.cantilever[cuts.members])
    sheared = cuts.greatest((web.force > web.vc0).any(axis=0)) > 0
    deep = (span > 0) & (span < beams.DEEP_BELOW * kind.own.size[UP]) & sheared
    note = Note(say("its span is less than twice its depth, and deep beams are not verified"))
    for index in cuts.members[deep].tolist():
        found.members[index].gaps.append(note)
    if kind.flanged is not kind.web:
        return
    longest = beams.UNBRACED_WIDTHS * float(kind.web.size[ACROSS])
    floors = {node for nodes in structure.diaphragms for node in nodes}
    for index in cuts.members.tolist():
        member = structure.members[index]
        if member.length <= longest or all(joint.node in floors for joint in member.joints):
            continue
        held = member.restraint
        places = [0.0, *(joint.at for joint in member.joints), member.length]
        stated = [each for each in (held.length_top, held.length_minor) if each is not None]
        if not stated and max(b - a for a, b in pairwise(places)) > longest:
            found.members[index].gaps.append(questions.unbraced_beam())


def settle_bars(structure: Structure, batch: Batch, findings: Findings) -> bool:
    """Ask for the bars that are not known, or state the condition. Returns if one was stated."""
    kind, cage, conditional = batch.kind, batch.cage, False
    promised = kind.stated.as_needed or kind.options.as_needed
    unknown, partly = questions.no_bars(), questions.incomplete_bars()
    condition = say("It holds only with at least the steel needed, detailed to NBR 6118")
    laps = say("{condition}, and with staggered laps or couplers", condition=condition)
    lapped = GREATEST_STEEL / 2 * kind.web.area
    for index in batch.cuts.members.tolist():
        found = findings.members[index]
        record = found.records["reinforcement"]
        values = dict(record.values)
        faces = (("bottom", cage.bottom), ("top", cage.top))
        lacks = [not known and values.get(f"{face}_needed", 1.0) > 0 for face, known in faces]
        values["basis"] = cage.origin
        if (
            any(lacks)
            or cage.hoops is None
            or (batch.as_columns and not (cage.bottom and cage.top))
        ):
            crowded = values["longitudinal_needed"] > lapped
            values["basis"] = "as_needed" if promised else "not known"
            if promised:
                values["condition"], conditional = laps if crowded else condition, True
            else:
                found.gaps.append(partly if index in batch.incomplete else unknown)
            if not (cage.bottom or cage.top):
                _doubt_prestress(structure, index, findings)
        found.records["reinforcement"] = Record(values, record.units)
    return conditional


def _doubt_prestress(structure: Structure, index: int, findings: Findings) -> None:
    """A precast beam that only prestress could keep in service may well have it."""
    member, found = structure.members[index], findings.members[index]
    if not member.material.precast or member.concrete.prestress_stated:
        return
    failing = {check.id for check in found.checks if check.status is Status.FAIL}
    if failing and failing <= _IN_SERVICE:
        found.gaps.append(questions.needs_prestress())
        found.checks[:] = (
            replace(each, status=Status.PARTIAL, suspect=True) if each.id in failing else each
            for each in found.checks
        )


def keep_the_worst(members: Ints, findings: Findings) -> None:
    """Of each check, in members that were checked both as beams and as columns."""
    for index in members.tolist():
        checks = findings.members[index].checks
        rising = sorted(checks, key=lambda each: each.utilisation or 0.0)
        worst = {each.id: each for each in rising}
        checks[:] = (each for each in checks if worst[each.id] is each)
