"""results.json: the whole verification, in SI base units and world coordinates."""

import math
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import orjson

from calc_core.analysis.solution import Analyses, Solution
from calc_core.arrays import dot
from calc_core.model.material import Material
from calc_core.model.section import Section
from calc_core.model.structure import Ignored, Structure
from calc_core.questions import OpenQuestion
from calc_core.results import Check, MemberResult, Record, Verification
from calc_core.verdicts.causes import Cascade, cascades
from workers.reports.combinations import combination_ids
from workers.reports.packing import encoded
from workers.reports.provenance import Provenance

FORMAT = 1
_MEMBERS = b"\0"  # which no JSON holds: they are written in its place, one at a time

Json = dict[str, Any]


def write_results(verification: Verification, provenance: Provenance, path: Path) -> None:
    """Each member has a line to itself, so that they can be read one at a time too."""
    before, after = encoded(_document(verification, provenance)).split(_MEMBERS)
    with path.open("wb") as file:
        file.write(before)
        for number, result in enumerate(verification.members):
            member = _member(result) | provenance.whence(result.member.identity.step_id)
            file.writelines((b",\n" if number else b"\n", encoded(member)))
        file.writelines((b"\n", after, b"\n"))


def _document(verification: Verification, provenance: Provenance) -> Json:
    structure, analyses = verification.structure, verification.analyses
    return {
        "format": FORMAT,
        "status": verification.status,
        "summary": verification.summary,
        "source": {key: value for key, value in vars(provenance).items() if value != ()},
        "questions": [question_json(asked) for asked in verification.questions],
        "causes": [_cause(cascade) for cascade in cascades(verification.members)],
        "members": [orjson.Fragment(_MEMBERS)],
        "ignored": [
            _ignored(item) | provenance.whence(item.identity.step_id) for item in structure.ignored
        ],
        "structure": {
            "checks": [_check(check) | {"suspect": check.suspect} for check in verification.checks],
            **_topics(verification.records),
        },
        "load_cases": _responses(structure, analyses.cases) if analyses else [],
        "combinations": _combinations(verification, analyses) if analyses else [],
        "assumptions": [str(note) for note in (*verification.guesses, *verification.assumptions)],
        "warnings": [str(note) for note in verification.warnings],
        "units": units_by_topic(verification),
    }


def question_json(asked: OpenQuestion) -> Json:
    return {
        "id": asked.id,
        "kind": asked.question.kind,
        "text": asked.question.text,
        "members": asked.members,
        "about": [identity.step_id for identity in asked.subjects],
        "answers": [
            {"label": answer.label, "taken": answer.taken, "settings": answer.settings}
            for answer in asked.question.answers
        ],
    }


def _cause(cascade: Cascade) -> Json:
    identity = cascade.cause.member.identity
    follows = [result.member.identity.step_id for result in cascade.follows]
    return {"member": identity.step_id, "name": identity.name, "follows": follows}


def _member(result: MemberResult) -> Json:
    member = result.member
    return {
        "step_id": member.identity.step_id,
        "global_id": member.identity.global_id,
        "name": member.identity.name,
        "storey": member.identity.storey or None,
        "role": member.role,
        "start": member.start,
        "end": member.end,
        "length": member.length,
        "joined": member.excluded is None,
        "section": _section(member.section) if member.section else None,
        "material": _material(member.material),
        "status": result.status,
        "suspect": result.suspect,
        "utilisation": result.utilisation,
        "governing_check": result.governing.id if result.governing else None,
        "reason": result.reason,
        "notes": [str(note) for note in result.notes],
        "checks": [_check(check) for check in result.checks],
        **_topics(result.records),
    }


def _section(section: Section) -> Json:
    return {
        "name": section.name,
        "shape": section.shape,
        "depth": section.depth,
        "width": section.width,
        "area": section.area,
        "i_major": section.i_major,
        "i_minor": section.i_minor,
        "j": section.j,
        "cw": section.cw,
    }


def _material(material: Material) -> Json:
    return {
        "name": material.name,
        "kind": material.kind,
        "e": material.e,
        "fy": material.fy,
        "fu": material.fu,
        "fck": material.fck,
    }


def _check(check: Check) -> Json:
    return {
        "id": check.id,
        "clause": check.clause,
        "combination": check.combination,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "status": check.status,
        "values": check.working.values,
        "remedy": check.remedy,
    }


def _ignored(item: Ignored) -> Json:
    return {
        "step_id": item.identity.step_id,
        "global_id": item.identity.global_id,
        "name": item.identity.name,
        "reason": item.reason,
        "verified_as": item.verified_as,
    }


def _topics(records: Mapping[str, Record]) -> Json:
    return {topic: record.values for topic, record in records.items()}


def _combinations(verification: Verification, analyses: Analyses) -> list[Json]:
    structure, ids = verification.structure, combination_ids(verification)
    return [
        {
            "id": ids[combination.name],
            **response,
            "limit_state": combination.limit_state,
            "factors": {structure.cases[case].name: factor for case, factor in combination.factors},
        }
        for solution in (analyses.ultimate, analyses.service)
        for combination, response in zip(
            solution.combinations, _responses(structure, solution), strict=True
        )
    ]


def _responses(structure: Structure, solution: Solution) -> list[Json]:
    places = [structure.nodes[support.node] for support in structure.supports]
    responses = []
    for row, combination in enumerate(solution.combinations):
        stable = bool(solution.stable[row])
        reactions = zip(places, solution.reactions[row].tolist(), strict=True) if stable else ()
        responses.append(
            {
                "name": combination.name,
                "stable": stable,
                "max_displacement": _max_displacement(solution, row) if stable else None,
                "applied": solution.applied[row].sum(axis=0).tolist(),
                "reactions": [{"at": at, "force": r[:3], "moment": r[3:]} for at, r in reactions],
            }
        )
    return responses


def _max_displacement(solution: Solution, row: int) -> float:
    """The greatest movement of a node or of a point along a member."""
    movements = (solution.displacements[row, :, :3], solution.deflections[row])
    return math.sqrt(max(dot(each, each).max(initial=0.0) for each in movements))


def units_by_topic(verification: Verification) -> dict[str, dict[str, str]]:
    """The unit of each value, by the check id or topic that it stands under."""
    distinct: dict[tuple[str, int], Mapping[str, str]] = {}  # most records share one mapping
    owners: list[Verification | MemberResult] = [verification, *verification.members]
    for owner in owners:
        for check in owner.checks:
            distinct[check.id, id(check.working.units)] = check.working.units
        for topic, record in owner.records.items():
            distinct[topic, id(record.units)] = record.units
    units: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for (name, _), own in distinct.items():
        if own:
            units[name].update(own)
    return dict(units)
