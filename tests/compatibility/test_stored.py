"""What users of the release have stored opens whole."""

import json
from zipfile import ZipFile

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

from tests.builders.jobs import check
from tests.compatibility.contract import is_kept
from workers.reports.diff import Kind, Results, compare


@pytest.fixture
def stored(release):
    return json.loads((release / "jobs.json").read_bytes())


@pytest.fixture
def service(release, stored, make_service, tmp_path):
    """Today's gateway on the release's data folder, called with the release's key."""
    with ZipFile(release / "data.zip") as archive:
        archive.extractall(tmp_path / "data")
    service = make_service(loopback=False)
    service.use_key(stored["key"])
    return service


def test_its_keys_jobs_and_files_are_intact(service, stored, release, tmp_path):
    listed = {job["status"]: job for job in service.http.get("/v1/jobs").json()["jobs"]}
    for status, job in stored["jobs"].items():
        assert is_kept(job, listed[status])
    done = stored["jobs"]["done"]
    for kind, address in done["files"].items():
        (path,) = tmp_path.glob(f"data/jobs/{done['id']}/results/*/{kind}")
        assert service.http.get(address).content == path.read_bytes()
    members = json.loads((release / "results.json").read_bytes())["members"]
    assert service.http.get(f"/v1/jobs/{done['id']}/members").json()["members"] == members
    revoked = {"authorization": f"Bearer {stored['revoked']}"}
    assert service.http.get("/v1/jobs", headers=revoked).status_code == 401


def test_a_repeated_request_still_gives_its_job(service, stored, tmp_path):
    done = stored["jobs"]["done"]["id"]
    files = {
        kind: (tmp_path / "data/jobs" / done / kind).read_bytes() for kind in ("model", "settings")
    }
    hook = {"webhook_url": "http://127.0.0.1/hook", "webhook_secret": "whsec_" + "QUJD" * 8}
    answer = service.http.post(
        "/v1/jobs", files=files, data=hook, headers={"idempotency-key": "first"}
    )
    assert answer.json().get("id") == done, answer.text


@pytest.mark.slow
def test_its_queued_job_runs(service, stored):
    service.work()
    job = service.http.get(f"/v1/jobs/{stored['jobs']['queued']['id']}").json()
    assert (job["status"], sum(job["summary"].values())) == ("done", 12)


@pytest.fixture(scope="module")
def again(release, tmp_path_factory):
    """The folder of today's results for the release's annotated model, under its settings."""
    folder = tmp_path_factory.mktemp("again")
    check(release / "bay.checked.ifc", folder, (release / "settings.toml").read_text())
    return folder / "out"


def test_its_results_are_compared_with_todays_member_for_member(release, again):
    before, after = (Results.read(folder / "results.json") for folder in (release, again))
    changes = compare(before, after)
    assert len(before.members) == len(after.members) == 12
    assert not changes.get(Kind.ADDED)
    assert not changes.get(Kind.REMOVED)


def test_the_results_keep_their_fields_and_the_names_of_their_load_cases(release, again):
    before, after = (json.loads((f / "results.json").read_bytes()) for f in (release, again))
    assert after["format"] == before["format"]
    assert before.keys() <= after.keys()
    assert before["members"][0].keys() <= after["members"][0].keys()
    assert before["members"][0]["checks"][0].keys() <= after["members"][0]["checks"][0].keys()
    old, new = ({case["name"] for case in each["load_cases"]} for each in (before, after))
    assert old <= new


def test_its_annotations_are_replaced_and_keep_their_names(release, again):
    before, after = map(ifcopenshell.open, (release / "bay.checked.ifc", *again.glob("*.ifc")))
    assert len(after.by_type("IfcStructuralAnalysisModel")) == 1
    for old in before.by_type("IfcElement"):
        new = after.by_guid(old.GlobalId)
        sets = [each.RelatingPropertyDefinition.Name for each in new.IsDefinedBy]
        assert len(sets) == len(set(sets))
        for name, properties in get_psets(old).items():
            assert properties.keys() <= get_psets(new)[name].keys()
