"""Whether the structure stands: mechanisms, elastic buckling, and the balance of its loads."""

import numpy as np

from calc_core.analysis.direct import is_concrete_frame
from calc_core.analysis.mechanisms import labels
from calc_core.analysis.solution import Analyses, Solution
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.messages import Note, say
from calc_core.model.material import MaterialKind
from calc_core.model.options import Options
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, Record, Status

_CONCRETE_CLAUSE = "NBR 6118:2014 15.2"
_BALANCE_UNITS = dict.fromkeys(("applied", "reaction", "unheld"), "N")
_IMBALANCE = 1e-4  # of the load
_LISTED = 5


def check_stability(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    for doubt in analyses.doubts:
        for member in doubt.members:
            findings.members[member].gaps.append(doubt.note)
    faults = _mechanisms(analyses, findings) + _instability(structure, analyses, options, findings)
    _equilibrium(analyses, findings)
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
    findings.records["stability"] = Record({**earlier.values, **record.values}, earlier.units)
    factor = analyses.buckling_factor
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
            remedy=_first_few(faults) or None,
        )
    )


def _clause(structure: Structure, options: Options) -> str:
    return (
        _CONCRETE_CLAUSE
        if is_concrete_frame(structure.members)
        else FRAME_RULES[options.code].stability_clause
    )


def _first_few(texts: list[str], separator: str = "; ", listed: int = _LISTED) -> str:
    told = separator.join(texts[:listed])
    if len(texts) <= listed:
        return told
    return say("{names} and {count} more", names=told, count=len(texts) - listed)


def _mechanisms(analyses: Analyses, findings: Findings) -> list[str]:
    burden = Note(say("it lacks the load that a mechanism joined to it fails to carry"))
    for mechanism in analyses.mechanisms:
        for member in mechanism.members:
            findings.members[member].unchecked = mechanism.note
    for member in set().union(*{mechanism.burdened for mechanism in analyses.mechanisms}):
        findings.members[member].gaps.append(burden)
    faults = [mechanism.note.text for mechanism in analyses.mechanisms]
    if faults:
        findings.warnings.append(Note(_first_few(faults), "members.ends"))
    return faults


def _instability(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> list[str]:
    """Say which combinations have no equilibrium, and fail the members that buckle."""
    ultimate, buckling = analyses.ultimate, analyses.buckling
    if ultimate.stable.all():
        return []
    names = _unstable(ultimate)
    findings.gaps.append(Note(say("the structure is unstable under {names}", names=names)))
    if buckling is None or buckling.factor >= 1:
        rods = [index for index, member in enumerate(structure.members) if member.tension_only]
        if not rods:
            return [say("No equilibrium was found under {names}", names=names)]
        text = say(
            "No equilibrium under {names}: too little holds the structure once tension-only "
            "members go slack ({rods})",
            names=names,
            rods=labels(structure.members, rods),
        )
        return [text]
    remedy = say(
        "It buckles at {share:.0%} of the load. Stiffen or brace it; a brace that is meant to "
        "buckle can be set as tension-only (members.tension_only)",
        share=buckling.factor,
    )
    clause, factor = _clause(structure, options), buckling.factor
    check = Check(
        "stability",
        clause,
        buckling.combination,
        1.0,
        factor,
        1 / factor,
        Status.FAIL,
        remedy=remedy,
    )
    for member in buckling.members:
        findings.members[member].checks.append(check)
    text = say(
        "The loads of {name} are {times:.2f} times those that buckle {members}",
        name=buckling.combination,
        times=1 / factor,
        members=labels(structure.members, buckling.members),
    )
    return [text]


def _unstable(solution: Solution) -> str:
    names = [solution.diagrams.names[c] for c in np.flatnonzero(~solution.stable)]
    return _first_few(names, ", ", listed=2)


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
            names=_first_few(off, ", "),
        )
        findings.gaps.append(Note(text))
    if not cases.stable.all():
        text = say(
            "{names} cannot be carried alone, as tension-only members go slack, so no result is "
            "given for it outside combinations",
            names=_unstable(cases),
        )
        findings.warnings.append(Note(text))
