"""Holds the finished model against the bodies that it came from, in six questions.

Nothing here shares a rule with the readers or the framing. What the audit cannot explain becomes
a question on the members that it bears on, and ``reach`` takes it to those whose forces it changes.
"""

from calc_core.analysis.solution import Diagrams
from calc_core.audit.areas import Areas
from calc_core.audit.cut_outs import audit_copes, audit_openings
from calc_core.audit.facades import Facades
from calc_core.audit.floors import audit_floors
from calc_core.audit.joints import audit_joints
from calc_core.audit.scene import Scene
from calc_core.audit.supports import audit_supports
from calc_core.audit.surfaces import audit_carriers, audit_ties
from calc_core.audit.sweeps import audit_sweeps
from calc_core.audit.things import Omissions
from calc_core.audit.totals import audit_record, record_without_bodies
from calc_core.messages import say
from calc_core.model.structure import Structure
from calc_core.results import Findings, MemberFindings


def audit(
    structure: Structure,
    findings: Findings,
    forces: Diagrams | None = None,
    *,
    own_forces: bool = True,
) -> None:
    """It comes after the checks. Without ``own_forces``, the loads are another program's affair."""
    if not any(member.joints and not member.excluded for member in structure.members):
        return
    if structure.evidence is None:
        findings.records["audit"] = record_without_bodies(structure)
        return
    scene = Scene(structure, structure.evidence)
    omissions, areas, facades = Omissions(scene), Areas(scene), Facades(scene)
    judged = {index for index, found in findings.members.items() if _covers_openings(found)}
    found = {
        say("Does each member fill its body, and no more?"): [
            *audit_sweeps(scene),
            *audit_openings(scene, judged),
            *audit_copes(scene, forces),
        ],
        say("Is each body in the model?"): [*omissions.findings()] if own_forces else [],
        say("Do the bodies at each joint touch?"): [*audit_joints(scene)],
        say("Does each support reach the ground?"): [*audit_supports(scene)],
        say("Does each surface touch what it loads and ties?"): [
            *(audit_carriers(scene) if own_forces else ()),
            *audit_ties(scene),
        ],
        say("Is each floor, roof and facade loaded once?"): (
            [*audit_floors(scene, areas), *facades.findings()] if own_forces else []
        ),
    }
    for index, note in (finding for each in found.values() for finding in each):
        findings.members[index].gaps.append(note)
    findings.records["audit"] = audit_record(scene, omissions, areas, facades, found)


def _covers_openings(found: MemberFindings) -> bool:
    names = [*(check.id for check in found.checks), *(note.kind for note in found.gaps)]
    return any("opening" in name for name in names)
