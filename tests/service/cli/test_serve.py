"""The real pipeline behind the HTTP routes."""

import ifcopenshell
import ifcopenshell.util.element
import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import Builder
from tests.builders.small_files import portal, simple_beam
from tests.harness.support import serving


@pytest.mark.slow
def test_an_unloaded_frame_comes_back_annotated_through_serve_alone(corpus, tmp_path):
    model = corpus / "ifc" / "tekla-small-frame.ifc"
    with serving(tmp_path) as server:
        job = server.api.ended(server.api.submit(model.read_bytes(), name=model.name))
        files = {kind: server.api.file(job["id"], kind) for kind in job["files"]}
        listed = server.api.http.get(f"/v1/jobs/{job['id']}/members").json()["members"]
    assert files.keys() == {"ifc", "results", "report", "csv", "bcf"}
    assert listed == files["results"].json()["members"]
    checked = ifcopenshell.file.from_string(files["ifc"].text)
    members = [m for kind in ("IfcBeam", "IfcColumn", "IfcMember") for m in checked.by_type(kind)]
    sets = [ifcopenshell.util.element.get_pset(m, "Esteio_Verification") for m in members]
    assert (len(sets), job["summary"]["pass"]) == (21, 0)
    assert {each["Status"] for each in sets} <= {"partial", "not_checked"}


@pytest.mark.slow
def test_a_model_over_a_limit_fails_before_it_is_analysed(make_service, tmp_path):
    frame = Builder()
    frame.line_load(frame.member((0, 0, 0), (4, 0, 0)), (0, 0, -1e3)).support((0, 0, 0))
    frame.combination("One", {"D": 1.4}).combination("Other", {"D": 1.0})
    models = {
        "members": portal(tmp_path / "portal.ifc"),
        "combinations": write_analysis_model(frame.build(), tmp_path / "cantilever.ifc"),
    }
    service = make_service(max_members=2, max_combinations=1)
    for what, path in models.items():
        job = service.job(service.done(path.read_bytes()))
        assert (job["status"], job["error_code"]) == ("failed", "input")
        assert what in job["error"]
        assert "limit" in job["error"]


@pytest.mark.slow
def test_a_pattern_that_never_ends_costs_only_its_own_job(make_service, tmp_path):
    beam = simple_beam(tmp_path / "beam.ifc", name="a" * 60).read_bytes()
    settings = b'[[members]]\nselect = "IfcStructuralCurveMember, Name=/(a+)+b/"\nends = "pinned"'
    service = make_service()
    assert "(a+)+b" in service.job(service.done(beam, settings=settings))["error"]
    assert service.job(service.done())["status"] == "done"
