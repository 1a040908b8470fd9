"""What a platform's pages and programs ask of the gateway."""

import gzip

import pytest

from tests.builders.federations import SETTINGS, split
from tests.harness.support import model, refusal

APP = "https://app.example"


def test_downloads_are_compressed_for_those_who_ask(service):
    job_id = service.done()
    for route in ("files/results", "members"):
        address, sent = f"/v1/jobs/{job_id}/{route}", {}
        for offer in ("br, gzip;q=0.5", "gzip;q=0", "identity"):
            with service.http.stream("GET", address, headers={"accept-encoding": offer}) as answer:
                sent[offer] = answer.headers.get("content-encoding"), b"".join(answer.iter_raw())
        (encoding, packed), refused, plain = sent.values()
        assert (encoding, refused, plain[0]) == ("gzip", plain, None)
        assert gzip.decompress(packed) == plain[1]
        assert len(packed) < len(plain[1]) / 2


def test_only_allowed_origins_may_read_answers_and_refusals(make_service):
    service = make_service(allowed_origins=f"{APP}/")
    asking = {"access-control-request-method": "POST"}
    asking["access-control-request-headers"] = "authorization, idempotency-key"

    def allowed(method, path, origin, **headers):
        answer = service.http.request(method, path, headers={"origin": origin} | headers)
        return answer.status_code, answer.headers.get("access-control-allow-origin")

    assert allowed("OPTIONS", "/v1/jobs", APP, **asking) == (200, APP)
    assert allowed("GET", "/v1/jobs", APP) == (200, APP)
    assert allowed("GET", "/v1/jobs", "https://other.example") == (403, None)
    service.backend.keys.create("a key")
    assert allowed("GET", "/v1/jobs", APP) == (401, APP)
    assert allowed("GET", "/v1/jobs", "https://other.example") == (401, None)


def test_with_no_key_a_wildcard_admits_no_site(make_service):
    service = make_service(allowed_origins="*")
    assert refusal(service.http.get("/v1/jobs", headers={"origin": APP}), 403)


def test_of_several_models_a_refusal_names_the_bad_one(service):
    parts = [("model", ("a.ifc", model())), ("model", ("b.ifc", model()[:-30]))]
    assert refusal(service.http.post("/v1/jobs", files=parts), 422).startswith("b.ifc: ")
    assert "at most 50" in refusal(service.http.post("/v1/jobs", files=parts[:1] * 51), 422)


@pytest.mark.slow
def test_several_model_parts_are_one_structure_and_each_comes_back(service, tmp_path):
    parts = [("model", (path.name, path.read_bytes())) for path in split(tmp_path)]
    first = service.http.post("/v1/jobs", files=[*parts, ("settings", SETTINGS.encode())]).json()
    service.http.post(f"/v1/jobs/{first['id']}/cancel")
    job_id = service.http.post(f"/v1/jobs/{first['id']}/runs").json()["id"]
    service.work()
    job = service.job(job_id)
    assert sum(job["summary"].values()) == 26
    assert job["file_names"]["ifc2"] == "steel.checked.ifc"
    texts = [service.http.get(job["files"][kind]).text for kind in ("ifc", "ifc2", "ifc3")]
    assert [text.count("'Esteio_Verification'") for text in texts] == [13, 13, 0]
    found = service.http.get(f"/v1/jobs/{job_id}/members", params={"name": "SB5"}).json()
    assert found["members"][0]["file"] == "steel.ifc"
