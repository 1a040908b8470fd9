"""Whether the structure stands: mechanisms, elastic buckling, and the balance of its loads."""

from collections.abc import Iterable

import numpy as np

from calc_core.analysis.direct import is_concrete_frame
from calc_core.analysis.mechanisms import labels
from calc_core.analysis.solution import Analyses, Mechanism, Solution
from calc_core.checks.falls import hold_back
from calc_core.checks.thrust import ask_about_thrust
from calc_core.checks.ties import ask_about_ties
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.messages import Note, first_few, say
from calc_core.model.material import MaterialKind
from calc_core.model.member import RIGID
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.questions import Answer, Question, on_members
from calc_core.results import Check, Findings, Record, Status

_CONCRETE_CLAUSE = "NBR 6118:2023 15.2"
_BALANCE_UNITS = dict.fromkeys(("applied", "reaction", "unheld"), "N")
_IMBALANCE = 1e-4  # of the load
_LISTED = 5


def check_stability(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    for doubt in analyses.doubts:
        for member in doubt.members:
            findings.members[member].gaps.append(doubt.note)
    faults = _mechanisms(structure, analyses, findings)
    faults += _buckling(structure, analyses, _clause(structure, options), findings)
    faults += _no_equilibrium(structure, analyses)
    hold_back(structure, analyses, findings)
    _equilibrium(analyses, findings)
    ask_about_ties(structure, findings)
    ask_about_thrust(structure, analyses.cases, findings)
    if not (faults or analyses.ultimate.combinations):
        return
    buckling = analyses.buckling
    steel = any(member.material.kind is MaterialKind.STEEL for member in structure.members)
    values = {
        "stable": not faults,
        "second_order": options.second_order,
        "buckling_factor": analyses.buckling_factor,
        "buckling_combination": buckling.combination if buckling else None,
        "sway_ratio": analyses.sway_ratio,
        "sway_class": analyses.sway_class,
        "steel_stiffness_factor": float(analyses.axial_factors.min(initial=1.0)) if steel else None,
        "mechanisms": len(analyses.mechanisms),
    }
    record = Record({key: value for key, value in values.items() if value is not None})
    earlier = findings.records.get("stability", Record())
    findings.records["stability"] = earlier.merged(record)
    buckling = min(
        filter(None, (buckling, analyses.snapping)), key=lambda mode: mode.factor, default=None
    )
    factor = buckling.factor if buckling else None
    explained = not faults or (factor is not None and factor < 1)
    findings.checks.append(
        Check(
            id="stability",
            clause=_clause(structure, options),
            combination=buckling.combination if buckling and explained else None,
            demand=1.0 if explained else None,
            capacity=factor if explained else None,
            utilisation=(1 / factor if factor else 0.0) if explained else None,
            status=Status.FAIL if faults else Status.PASS,
            working=record,
            remedy=first_few(faults, _LISTED, "; ") or None,
        )
    )


def _clause(structure: Structure, options: Options) -> str:
    return (
        _CONCRETE_CLAUSE
        if is_concrete_frame(structure.members)
        else FRAME_RULES[options.code].stability_clause
    )


def _mechanisms(structure: Structure, analyses: Analyses, findings: Findings) -> list[str]:
    """A loose part is a finding about that part. Any other mechanism fails the structure."""
    burden = Note(say("it lacks the load that a mechanism joined to it fails to carry"))
    for mechanism in analyses.mechanisms:
        note = _how_it_is_held(structure, mechanism)
        for member in mechanism.members:
            findings.members[member].unchecked = note
        _blame(mechanism.members[0], (*mechanism.members, *mechanism.burdened), findings)
    for member in set().union(*{mechanism.burdened for mechanism in analyses.mechanisms}):
        findings.members[member].gaps.append(burden)
    if told := [mechanism.note.text for mechanism in analyses.mechanisms]:
        findings.warnings.append(Note(first_few(told, _LISTED, "; "), "members.ends"))
    return [mechanism.note.text for mechanism in analyses.mechanisms if not mechanism.loose]


def _blame(cause: int, members: Iterable[int], findings: Findings) -> None:
    for member in set(members) - {cause}:
        findings.members[member].cause = cause


def _how_it_is_held(structure: Structure, mechanism: Mechanism) -> Note:
    members, answers = [structure.members[index] for index in mechanism.members], []
    if any(member.ends != (RIGID, RIGID) for member in members):
        settings = on_members(ends="rigid")
        answers.append(Answer(say("Rigid ends"), settings))
    if mechanism.loose:
        left_out = on_members(ignore=True)
        answers.insert(0, Answer(say("It is not part of the structure"), left_out))
    if not answers:
        return mechanism.note
    text = say("What holds {names}?", names=labels(structure.members, mechanism.members))
    topic = members[0].identity.global_id or members[0].identity.label
    return Question("mechanism", text, tuple(answers), topic=topic).note(mechanism.note.text)


def _buckling(
    structure: Structure, analyses: Analyses, clause: str, findings: Findings
) -> list[str]:
    """Fail the members that buckle or snap through below their loads."""
    faults, of_frames = [], [fall.mode for fall in analyses.falls]
    for mode in filter(None, (*analyses.buckled, *of_frames, analyses.snapping)):
        facts = {"name": mode.combination, "times": 1 / mode.factor}
        names = labels(structure.members, mode.members)
        if mode is analyses.snapping:
            remedy = say(
                "It snaps through at {share:.0%} of the load. Give it more rise, more area or "
                "rigid joints",
                share=mode.factor,
            )
            text = say(
                "The loads of {name} are {times:.2f} times those at which {members} snap through",
                members=names,
                **facts,
            )
        else:
            remedy = say(
                "It buckles at {share:.0%} of the load. Stiffen or brace it; a brace that is meant "
                "to buckle can be set as tension-only (members.tension_only)",
                share=mode.factor,
            )
            text = say(
                "The loads of {name} are {times:.2f} times those that buckle {members}",
                members=names,
                **facts,
            )
        figures = 1.0, mode.factor, 1 / mode.factor
        check = Check("stability", clause, mode.combination, *figures, Status.FAIL, remedy=remedy)
        for member in mode.members:
            findings.members[member].checks.append(check)
        faults.append(text)
        _blame(mode.members[0], mode.members, findings)
    if analyses.buckled:
        members = [member for mode in analyses.buckled for member in mode.members]
        text = say(
            "The other members were checked as if {names} had been stiffened, and carried their "
            "forces without buckling",
            names=labels(structure.members, members),
        )
        findings.assumptions.append(Note(text))
    return faults


def _no_equilibrium(structure: Structure, analyses: Analyses) -> list[str]:
    """Say why members have no forces, where buckling does not explain it."""
    faults, buckling = [], {fall.mode.members[0] for fall in analyses.falls if fall.mode}
    for fall in analyses.falls:
        if fall.mode or not buckling.isdisjoint(fall.members):
            continue
        names = first_few([combination.name for combination in fall.combinations], 2)
        text = say("No equilibrium was found under {names}", names=names)
        if rods := [index for index in fall.members if structure.members[index].tension_only]:
            text = say(
                "No equilibrium under {names}: too little holds the structure once tension-only "
                "members go slack ({rods})",
                names=names,
                rods=labels(structure.members, rods),
            )
        faults.append(text)
    return faults


def _unstable(solution: Solution) -> str:
    names = [solution.diagrams.names[c] for c in np.flatnonzero(~solution.stable)]
    return first_few(names, 2)


def _equilibrium(analyses: Analyses, findings: Findings) -> None:
    """Applied load against reactions, in each load case."""
    cases, rows, off = analyses.cases, [], []
    applied, reaction = cases.applied.sum(axis=1), cases.reactions[:, :, :3].sum(axis=1)
    unheld = np.zeros_like(applied) if cases.unheld is None else cases.unheld
    sizes = np.abs(cases.applied).sum(axis=(1, 2)) + np.abs(cases.reactions).sum(axis=(1, 2))
    for number, name in enumerate(cases.diagrams.names):
        missing = applied[number] + reaction[number]
        limit = _IMBALANCE * sizes[number] / 2 + 1e-3
        rows.append(
            {
                "name": name,
                "applied": applied[number].tolist(),
                "reaction": reaction[number].tolist(),
                "unheld": unheld[number].tolist(),
                "balanced": bool(np.linalg.norm(missing) <= limit),
            }
        )
        if cases.stable[number] and np.linalg.norm(missing + unheld[number]) > limit:
            off.append(name)
    findings.records["equilibrium"] = Record({"cases": rows}, _BALANCE_UNITS)
    if off:
        text = say(
            "the reactions do not balance the load in {names}: some of it acts on a node with no "
            "member, or out of the plane of a plane model",
            names=first_few(off, _LISTED),
        )
        findings.gaps.append(Note(text))
    if not cases.stable.all():
        text = say(
            "{names} cannot be carried alone, as tension-only members go slack, so no result is "
            "given for it outside combinations",
            names=_unstable(cases),
        )
        findings.warnings.append(Note(text))
