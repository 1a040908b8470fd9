import json
import time
from urllib.parse import unquote

import pytest

from ifc_adapters.archives import safe_name
from tests.harness.support import model, refusal


def test_a_job_goes_from_queued_to_done_and_gives_its_files(service):
    accepted = service.post(settings=b'code = "aisc360-22"', forces=b"Member,N")
    job = accepted.json()
    assert (accepted.status_code, job["status"], job["files"]) == (202, "queued", {})
    assert service.http.get(accepted.headers["location"]).json() == job
    assert "queued" in refusal(service.http.get(f"/v1/jobs/{job['id']}/files/ifc"), 409)

    service.work()
    job = service.job(job["id"])
    assert (job["status"], job["progress"], job["attempts"], job["format"]) == ("done", 1, 1, 1)
    assert (job["verdict"], job["summary"]["fail"], job["error"]) == ("fail", 3, None)
    assert service.http.get(job["files"]["results"]).json()["settings"] == 'code = "aisc360-22"'
    assert service.file(job["id"], "csv").text.endswith("forces.txt")
    policy = service.file(job["id"], "report").headers["content-security-policy"]
    assert policy.startswith("sandbox")
    assert "allow-same-origin" not in policy


def test_members_are_filtered_ordered_and_paged(service):
    job_id = service.done()

    def found(**query):
        page = service.http.get(f"/v1/jobs/{job_id}/members", params=query).json()
        return page["total"], [member["step_id"] for member in page["members"]]

    assert found(offset=10) == (12, [10, 11])
    assert found(status="fail", limit=2) == (3, [1, 5])
    assert found(role="beam", min_utilisation=0.8) == (2, [8, 10])
    assert found(name="VIGA 1") == (3, [1, 10, 11])
    assert found(name="%' OR 1 --") == (0, [])
    assert found(global_id=f"{7:022}") == (1, [7])
    assert found(order="utilisation")[1] == [10, 9, 8, 6, 5, 4, 2, 1, 0, 3, 7, 11]
    assert "limit" in refusal(service.http.get(f"/v1/jobs/{job_id}/members?limit=0"), 422)


def test_paging_neither_skips_nor_repeats_while_jobs_arrive(service):
    ids = [service.submit() for _ in range(4)]
    first = service.http.get("/v1/jobs?limit=2").json()
    service.submit()
    second = service.http.get("/v1/jobs", params={"limit": 2, "before": first["next"]}).json()
    assert [job["id"] for job in first["jobs"] + second["jobs"]] == ids[::-1]
    assert second["next"] is None
    assert service.http.get("/v1/jobs?status=done").json()["jobs"] == []


def test_an_idempotency_key_gives_one_job_even_when_the_queue_is_full(make_service):
    service = make_service(max_queued_jobs=1)
    assert service.submit(key="rev-7") == service.submit(key="rev-7")
    assert "different request" in refusal(service.post(model("bug"), key="rev-7"), 409)
    full = service.post(key="rev-8")
    assert "limit of 1 queued" in refusal(full, 429)
    assert full.headers["retry-after"]
    assert len(service.stored()) == 1


def test_a_new_run_keeps_what_is_not_sent_and_outlives_its_parent(service):
    parent = service.submit(name="torre.ifc", settings=b'language = "en"', forces=b"Member,N")
    other = {"settings": ("other.toml", b'language = "pt-BR"')}
    changed = service.http.post(f"/v1/jobs/{parent}/runs", files=other).json()
    same = service.http.post(f"/v1/jobs/{parent}/runs").json()
    assert "one of settings" in refusal(
        service.http.post(f"/v1/jobs/{parent}/runs", files={"model": model()}), 422
    )
    service.http.delete(f"/v1/jobs/{parent}")
    service.work()
    assert (changed["parent_id"], changed["name"]) == (parent, "torre.ifc")
    assert service.file(changed["id"], "results").json()["settings"] == 'language = "pt-BR"'
    assert service.file(same["id"], "results").json()["settings"] == 'language = "en"'
    assert service.file(changed["id"], "csv").text.endswith("forces.txt")


def test_a_cancelled_job_never_runs_and_an_ended_one_cannot_be_cancelled(service):
    cancelled = service.submit()
    for _ in range(2):
        assert service.http.post(f"/v1/jobs/{cancelled}/cancel").json()["status"] == "cancelled"
    done = service.done()
    assert service.job(cancelled)["attempts"] == 0
    assert "done" in refusal(service.http.post(f"/v1/jobs/{done}/cancel"), 409)


def test_deleting_leaves_no_file(service):
    job_id = service.done()
    assert service.http.delete(f"/v1/jobs/{job_id}").status_code == 204
    assert refusal(service.http.get(f"/v1/jobs/{job_id}"), 404)
    assert service.stored() == []


@pytest.mark.parametrize(("days", "kept"), [(None, 2), (2, 1), (4, 2)])
def test_retention_removes_only_jobs_that_ended_long_enough_ago(
    make_service, monkeypatch, days, kept
):
    service = make_service(retention_days=days)
    service.http.post(f"/v1/jobs/{service.submit()}/cancel")
    service.submit()
    later = time.time() + 3 * 86_400
    monkeypatch.setattr(time, "time", lambda: later)
    service.backend.jobs.expire()
    service.backend.jobs.collect_litter()
    assert len(service.http.get("/v1/jobs").json()["jobs"]) == len(service.stored()) == kept


def test_a_name_stays_text_in_json_and_in_headers(service):
    name = "../Edifício 東京 <b>; x=[*].ifc"
    job_id = service.done(name=name)
    assert service.job(job_id)["name"] == name
    manner, fallback, full = service.file(job_id, "ifc").headers["content-disposition"].split("; ")
    assert (manner, fallback) == ("attachment", 'filename="Edif_cio __ _b__ x____.checked.ifc"')
    assert unquote(full) == "filename*=UTF-8''Edifício 東京 _b__ x____.checked.ifc"


@pytest.mark.parametrize(
    ("given", "safe"),
    [
        ("C:\\obras\\Galpão (rev 2).ifc", "Galpão (rev 2).ifc"),
        ("Galpa\u0303o.ifc", "Galpão.ifc"),
        ('a"\r\nSet-Cookie: b\0.ifc', "a___Set-Cookie_ b_.ifc"),
        ("..", "file"),
        ("nul.ifc", "_nul.ifc"),
        ("ç" * 300 + ".ifc", "ç" * 80 + ".ifc"),
    ],
)
def test_safe_names(given, safe):
    assert safe_name(given) == safe


@pytest.mark.slow
def test_a_calculation_answers_in_si_units(service):
    listed = {each["name"]: each for each in service.http.get("/v1/calc").json()["calculations"]}
    assert "v0" in listed["wind-pressure"]["inputs"]["required"]
    given = {"v0": "144 km/h", "terrain": "II", "height": "10 m", "size": "10 m"}
    answer = service.http.post("/v1/calc/wind-pressure", json=given).json()
    assert answer["values"]["q"] == pytest.approx(0.613 * 40**2)  # S2 is 1 there, by definition
    assert answer["units"]["q"] == "Pa"
    for body, status, words in [
        (json.dumps(given | {"heigth": "1 m"}), 422, '"height"'),
        ("[]", 422, "JSON object"),
        ("{", 400, "not JSON"),
        (" " * 100_001, 413, "limit"),
    ]:
        assert words in refusal(service.http.post("/v1/calc/wind-pressure", content=body), status)
    assert "wind-pressure" in refusal(service.http.post("/v1/calc/wind-presure", json={}), 404)


def test_readiness_and_metrics(service):
    service.submit()
    assert service.http.get("/healthz").json() == service.http.get("/readyz").json()
    metrics = service.http.get("/metrics").text
    assert 'esteio_jobs{status="queued"} 1.0' in metrics
    assert 'esteio_http_request_seconds_count{operation="submit_job",status="202"} 1.0' in metrics

    with service.backend.sessions.begin() as session:
        session.connection().exec_driver_sql("ALTER TABLE jobs RENAME TO elsewhere")
    assert "database" in refusal(service.http.get("/readyz"), 503)
    assert "try again" in refusal(service.http.get("/v1/jobs"), 503)
    assert service.http.get("/healthz").status_code == 200
