"""What the report's scripts draw from: members, the model's geometry, diagrams and loads."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, MOMENT_MINOR, Analyses, Diagrams
from calc_core.codes.steel.geometry import is_monosymmetric
from calc_core.messages import Note
from calc_core.model.material import Material
from calc_core.model.restraint_details import RestraintDetails
from calc_core.model.section import Section
from calc_core.ragged import firsts, spread
from calc_core.results import MemberResult, Verification
from workers.reports.model_data import model_data
from workers.reports.packing import Index, Pool, encoded_list, packed
from workers.reports.results_json import question_json, units_by_topic

_MOST_DIAGRAMS = 8_000  # beyond this, each member keeps only its most telling combination
_MOST_REACTIONS = 20_000

Json = dict[str, Any]


def page_data(verification: Verification, notes: Index[Note], names: Mapping[int, str]) -> Json:
    pool = Pool()
    sections: Index[Section | None] = Index()
    materials: Index[Material] = Index()
    ends: Index[Any] = Index()
    restraints: Index[RestraintDetails] = Index()
    members = encoded_list(
        [
            *_identity(result, names[result.index]),
            sections[result.member.section],
            materials[result.member.material],
            ends[result.member.ends],
            restraints[result.member.restraint],
            [notes[note] for note in result.notes],
            next((i for i, check in enumerate(result.checks) if check is result.governing), -1),
            [pool.check(check) for check in result.checks],
            {topic: pool.record(record) for topic, record in result.records.items()},
        ]
        for result in verification.members
    )
    return {
        "members": members,
        "sections": list(sections),
        "unequal_flanges": [section and is_monosymmetric(section) for section in sections],
        "materials": list(materials),
        "ends": list(ends),
        "restraints": list(restraints),
        "notes": list(map(str, notes)),
        "guesses": list(map(str, verification.guesses)),
        "questions": {asked.id: asked.members for asked in verification.questions},
        "asked": [question_json(asked) for asked in verification.questions],
        "suspects": [result.index for result in verification.members if result.suspect],
        "checks": [pool.check(check) for check in verification.checks],
        "records": {topic: record.values for topic, record in verification.records.items()},
        "units": units_by_topic(verification),
        "pool": pool.contents(),
        "model": model_data(verification),
        "diagrams": _diagrams(verification.members, verification.design_forces),
        "reactions": _reactions(verification.analyses) if verification.analyses else None,
    }


def _identity(result: MemberResult, name: str) -> tuple[Any, ...]:
    member, identity = result.member, result.member.identity
    names = (identity.step_id, identity.global_id, name, identity.storey)
    return (result.index, *names, member.role, result.status)


def _governing_rows(result: MemberResult, rows: dict[str, int]) -> list[int]:
    """The combinations that govern a member's checks, that of the most used check first."""
    checks = sorted(result.checks, key=lambda check: -(check.utilisation or 0.0))
    return list({rows[c.combination]: None for c in checks if c.combination in rows})


def _diagrams(results: Sequence[MemberResult], forces: Diagrams | None) -> Json | None:
    if forces is None or not forces.names:
        return None
    rows = {name: row for row, name in enumerate(forces.names)}
    wanted = {result.index: _governing_rows(result, rows) for result in results}
    if unrated := {index for index, own in wanted.items() if not own}:
        heaviest = _heaviest_rows(forces)
        wanted |= {index: [heaviest[index]] for index in unrated}
    kept = None if sum(map(len, wanted.values())) <= _MOST_DIAGRAMS else 1
    pairs = [(index, row) for index, own in wanted.items() for row in own[:kept]]
    member, row = np.array(pairs, dtype=int).reshape(-1, 2).T
    member, row = (each[forces.known[row, member]] for each in (member, row))
    counts = np.diff(forces.first)[member]
    pair, place = spread(counts)
    at = (row[pair], forces.first[member][pair] + place)
    return {
        "names": forces.names,
        "member": member,
        "row": row,
        "first": firsts(counts),
        "stations": packed(np.hstack([forces.x[at][:, None], forces.forces[at]], dtype="<f4")),
    }


def _heaviest_rows(forces: Diagrams) -> list[int]:
    """For members with no check: the combination of greatest moment, or else of axial force."""
    sizes = (
        np.hypot(each[:, MOMENT_MAJOR], each[:, MOMENT_MINOR]) + 0.01 * np.abs(each[:, AXIAL])
        for each in forces.forces
    )
    greatest = [np.maximum.reduceat(size, forces.first[:-1]) for size in sizes]
    return list(np.argmax(greatest, axis=0).tolist())


def _reactions(analyses: Analyses) -> Json:
    """Of each load case and then, while there is room, of each ultimate combination."""
    solutions = [analyses.cases]
    if analyses.ultimate.reactions[..., 0].size <= _MOST_REACTIONS:
        solutions.append(analyses.ultimate)
    names = [
        c.name for s in solutions for c, ok in zip(s.combinations, s.stable, strict=True) if ok
    ]
    values = np.concatenate([solution.reactions[solution.stable] for solution in solutions])
    return {"names": names, "values": packed(values)}
