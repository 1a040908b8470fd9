"""Small round holes in the web of a simple span pass. Any other opening is a question."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, SHEAR_MAJOR, Diagrams
from calc_core.arrays import Floats
from calc_core.checks.spans import is_checkable
from calc_core.checks.steel import questions
from calc_core.checks.steel.members.governing import records
from calc_core.codes.steel import openings as rule
from calc_core.codes.steel.editions import standard_for
from calc_core.codes.steel.standard import Bar
from calc_core.messages import say
from calc_core.model.body import Opening
from calc_core.model.member import Member
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, MemberFindings, Status
from calc_core.sections.thick_plates import yield_strength
from calc_core.sheets import Step

_SLIGHT = 0.05  # of a resistance, or of the greatest moment
_OTHER_FORCES = ("tension", "compression", "bending_minor", "torsion")


def check_openings(
    structure: Structure, forces: Diagrams | None, code: Code, findings: Findings
) -> None:
    """It follows the members' other checks, whose shear resistance it uses."""
    for index, member in enumerate(structure.members):
        if member.body is None or not member.body.openings or member.steel.openings_verified:
            continue
        found, section = findings.members[index], member.section
        shear = next((c for c in found.checks if c.id == "shear_major" and c.capacity), None)
        if not (
            is_checkable(member) and section and (fy := yield_strength(member.material, section))
        ):
            continue
        shift = member.body.distance_from(member.start)
        holes = [replace(o, start=o.start + shift, end=o.end + shift) for o in member.body.openings]
        why = rule.why_not_small(Bar(section, fy, fy), holes, member.length)
        if why or forces is None or shear is None or not (shear.capacity and shear.demand):
            found.gaps.append(
                questions.openings(why or say("it is not a simple span under uniform load"))
            )
            continue
        rows = slice(forces.first[index], forces.first[index + 1])
        limit = rule.SHEAR_SHARE * shear.capacity
        if not _spans_simply(
            member, found, holes, forces.x[:, rows], forces.forces[:, rows], limit
        ):
            found.gaps.append(questions.openings(say("it is not a simple span under uniform load")))
        elif shear.demand > limit:
            found.gaps.append(questions.openings(say("its shear is over half of its resistance")))
        else:
            size = max(hole.end - hole.start for hole in holes)
            values = {"openings": len(holes), "opening_size": size, "v_rd": shear.capacity}
            working = next(records(values, 1, (Step("capacity", f"{rule.SHEAR_SHARE} * v_rd"),)))
            clause, used = rule.clause(standard_for(section, code)), shear.demand / limit
            verdict = (shear.demand, limit, used, Status.PASS)
            found.checks.append(
                Check("web_openings", clause, shear.combination, *verdict, "N", working)
            )


def _spans_simply(
    member: Member,
    found: MemberFindings,
    holes: list[Opening],
    x: Floats,
    forces: Floats,
    limit: float,
) -> bool:
    """Point loads may be there too, if none is near a hole and they add nothing to its shear."""
    if member.parts or member.section is None:
        return False
    if any(c.id in _OTHER_FORCES and (c.utilisation or 0.0) > _SLIGHT for c in found.checks):
        return False
    moment, shear = np.abs(forces[..., MOMENT_MAJOR]), forces[..., SHEAR_MAJOR]
    if moment[:, [0, -1]].max() > _SLIGHT * moment.max():
        return False
    jumps = (np.diff(x, axis=1) < 1e-6) & (np.abs(np.diff(shear, axis=1)) > _SLIGHT * limit)
    for hole in holes:
        near = (x > hole.start - member.section.depth) & (x < hole.end + member.section.depth)
        at_edges = [np.interp((hole.start, hole.end), *each) for each in zip(x, shear, strict=True)]
        if (jumps & near[:, 1:]).any() or np.abs(at_edges).max() > 1.01 * limit / 2:
            return False
    return True
