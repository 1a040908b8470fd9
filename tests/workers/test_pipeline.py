"""Real exporters' files, through the whole pipeline."""

import math

import ifcopenshell
import ifcopenshell.util.element
import pytest

from tests.builders.jobs import check, esteio, named

POUND, INCH = 4.4482216152605, 0.0254
FIRST_ORDER = '[analysis]\norder = "first"\nimperfections = false\nshear_deformation = {}\n'


def left_base(results):
    """Thrust and vertical reaction in lbf, and moment in lbf·in."""
    (case,) = results["load_cases"]
    base = min(case["reactions"], key=lambda reaction: reaction["at"][0])
    thrust, _, vertical = base["force"]
    return abs(thrust) / POUND, vertical / POUND, abs(base["moment"][1]) / POUND / INCH


def test_portal_agrees_with_opensees_and_brackets_its_stored_results(corpus, tmp_path):
    model = corpus / "ifc" / "constructivity-portal.ifc"
    without = left_base(check(model, tmp_path, FIRST_ORDER.format("false")))
    with_shear = left_base(check(model, tmp_path, FIRST_ORDER.format("true")))
    assert without == pytest.approx((1454.9, 2277.8, 69549), rel=0.005)
    for stored, *ours in zip((1422.7, 2278.5, 66695), without, with_shear, strict=True):
        assert min(ours) < stored < max(ours)


def test_etabs_beam_has_the_reactions_of_a_fixed_beam(corpus, tmp_path):
    results = check(corpus / "ifc" / "etabs-beam.ifc", tmp_path)
    reactions = named(results["combinations"], "DCon1")["reactions"]
    assert sum(r["force"][2] for r in reactions) == pytest.approx(43.2e3, rel=0.005)
    assert [math.hypot(*r["moment"]) for r in reactions] == pytest.approx([19.4e3] * 2, rel=0.005)


@pytest.mark.slow
def test_an_unloaded_frame_comes_back_annotated_and_never_passes(corpus, tmp_path):
    done = esteio("check", corpus / "ifc" / "tekla-small-frame.ifc", "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    checked = ifcopenshell.open(tmp_path / "tekla-small-frame.checked.ifc")
    members = [m for kind in ("IfcBeam", "IfcColumn", "IfcMember") for m in checked.by_type(kind)]
    sets = [ifcopenshell.util.element.get_pset(m, "Esteio_Verification") for m in members]
    assert len(sets) == 21
    assert {each["Status"] for each in sets} <= {"partial", "not_checked"}
    assert all(each["Reason"] for each in sets)
