"""Forces that the IFC file itself stores."""

from dataclasses import replace

import pytest

from calc_core.messages import InputError
from calc_core.model.member import RIGID
from calc_core.model.structure import Support
from tests.builders.analysis_actions import Draft, beam
from tests.builders.jobs import check, named
from tests.builders.outcomes import said

STORED = '[analysis]\nforces = "model"\n'
NAMES = [f"{kind}{axis}" for kind in ("Force", "Moment") for axis in "XYZ"]


def column_with(root, tip, *, local):
    """A 4 m cantilever along Z, whose web lies along X, with results in kN."""
    column = beam(end=(0.0, 0.0, 4.0), up=(1.0, 0.0, 0.0))
    draft = Draft(replace(column, supports=(Support(0, RIGID),)), force_unit="kN")
    ends = [
        draft.add("IfcStructuralLoadSingleForce", **dict(zip(NAMES, end, strict=True)))
        for end in (root, tip)
    ]
    load = draft.add("IfcStructuralLoadConfiguration", Values=ends, Locations=[[0.0], [4.0]])
    group = draft.add("IfcStructuralResultGroup", Name="ULS 1", TheoryType="NOTDEFINED")
    draft.project.group(group, [draft.action("CurveReaction", load, draft.member, local=local)])
    return draft


@pytest.mark.parametrize(
    ("root", "tip", "local", "relabelled"),
    [
        ((-50, 0, 3, 0, -12, 0), (-50, 0, 3, 0, 0, 0), True, False),
        ((50, 0, -3, 0, 12, 0), (-50, 0, 3, 0, 0, 0), True, False),
        ((-3, 0, 50, 0, -12, 0), (3, 0, -50, 0, 0, 0), False, False),
        ((50, 0, -3, 0, 12, 0), (-50, 0, 3, 0, 0, 0), False, True),
    ],
    ids=["on cuts", "on ends", "global", "local but labelled global"],
)
def test_50_kn_down_and_3_kn_sideways_at_the_tip(tmp_path, root, tip, local, relabelled):
    results = check(column_with(root, tip, local=local).write(tmp_path), tmp_path, STORED)
    checks = {check["id"]: check["demand"] for check in results["members"][0]["checks"]}
    found = [checks[id] for id in ("compression", "shear_major", "bending_major")]
    assert found == pytest.approx([50e3, 3e3, 12e3])
    assert not checks.get("tension")
    assert said(results["warnings"], "labelled global") == relabelled


def test_a_model_with_no_results_is_refused(tmp_path):
    with pytest.raises(InputError, match="no result group"):
        check(Draft().write(tmp_path), tmp_path, STORED)


def test_the_portals_stored_forces_agree_with_our_analysis(corpus, tmp_path):
    model = corpus / "ifc" / "constructivity-portal.ifc"
    unfactored = '[[combinations]]\nfactors = { "Structural Load Case #1" = 1 }\n'
    ours = check(model, tmp_path, unfactored + "[analysis]\nimperfections = false")["members"]
    stored = check(model, tmp_path, STORED)["members"]
    assert {member["status"] for member in stored} == {"partial"}
    for a, b in zip(ours, stored, strict=True):
        if a["role"] == "column":
            for id in ("compression", "shear_major", "bending_major"):
                demand = named(a["checks"], id)["demand"]
                assert named(b["checks"], id)["demand"] == pytest.approx(demand, rel=0.05)
